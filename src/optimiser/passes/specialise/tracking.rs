//! Which values are worth knowing about as each block begins: those that may settle a test soon enough.

use super::Survey;
use crate::optimiser::ir::{BlockId, Op, Value};
use rustc_hash::FxHashMap;

/// How far back from a test its value is followed.
#[derive(Clone, Copy)]
pub struct Reach {
    /// In nodes, all of which may have to be copied.
    pub distance: usize,
    pub crosses_loops: bool,
}

#[derive(Clone)]
pub struct Tracking(Vec<Vec<Value>>);

impl Tracking {
    pub fn nothing(survey: &Survey) -> Tracking {
        Tracking(vec![Vec::new(); survey.function.blocks.len()])
    }

    pub fn at(&self, block: BlockId) -> &[Value] {
        &self.0[block]
    }

    /// With `tested` followed back from the ends of these blocks; `None` if that crosses no new join.
    pub fn and(&self, survey: &Survey, tested: Value, blocks: &[BlockId], reach: Reach) -> Option<Tracking> {
        let function = survey.function;
        let (mut more, mut is_new, mut nearest) = (self.clone(), false, FxHashMap::default());
        let mut waiting: Vec<_> = blocks.iter().map(|&block| (block, tested, 0)).collect();
        while let Some((block, value, distance)) = waiting.pop() {
            let (node, is_here) = (&function[value], survey.homes[value.index()] == block);
            if node.op == Op::Constant || nearest.get(&(block, value)).is_some_and(|&known| known <= distance)
            {
                continue;
            }
            nearest.insert((block, value), distance);
            if is_here && node.op != Op::Phi {
                waiting.extend([(block, node.a, distance), (block, node.b, distance)]);
                continue;
            }
            let distance = distance + survey.sizes[block];
            if distance > reach.distance || survey.loop_ends[block].is_some() && !reach.crosses_loops {
                continue;
            }
            if !more.0[block].contains(&value) {
                more.0[block].push(value);
                is_new |= survey.predecessors[block].len() > 1;
            }
            let arriving = |from| if is_here { function.input_from(value, from) } else { value };
            waiting.extend(survey.predecessors[block].iter().map(|&from| (from, arriving(from), distance)));
        }
        is_new.then_some(more)
    }
}
