//! Remembers recent values for `promote`, so that what has been worked out is not worked out again.
//!
//! It forgets on purpose. A value kept for long ties up a register, which costs more than most
//! operations do, and a short memory keeps the work in proportion to the function.

use crate::optimiser::ir::{BlockId, Function, Node, Op, Value};
use std::hash::BuildHasher;

/// Two values that share a slot are both forgotten, but more slots take longer to clear.
const SLOTS: usize = 128;
const SLOTS_IF_THOROUGH: usize = 1024;
/// In scheduled nodes: how far back a value may come from.
const CHEAP_REACH: u32 = 40;
const DEAR_REACH: u32 = 200;

#[derive(Clone, Copy)]
struct Entry {
    value: Value,
    block: u32,
    time: u32,
    calls: u32,
}

pub struct Numbering {
    entries: Vec<Entry>,
    calls: u32,
}

impl Numbering {
    pub fn new(is_thorough: bool) -> Numbering {
        let unused = Entry { value: Value::NONE, block: 0, time: 0, calls: 0 };
        Numbering { entries: vec![unused; if is_thorough { SLOTS_IF_THOROUGH } else { SLOTS }], calls: 0 }
    }

    /// Keeping a value across a call would cost more than fetching it again.
    pub fn call(&mut self) {
        self.calls += 1;
    }

    /// Drops those of the steps just scheduled that repeat earlier values, and gives what stands for `results`.
    #[inline]
    pub fn number_steps<const N: usize>(
        &mut self,
        function: &mut Function,
        block: BlockId,
        first: usize,
        results: [Value; N],
    ) -> [Value; N] {
        if first == function.schedule.len() {
            return results;
        }
        let mut repeats: Vec<(Value, Value)> = Vec::new();
        let current = |repeats: &[(Value, Value)], value| {
            repeats.iter().find(|pair| pair.0 == value).map_or(value, |pair| pair.1)
        };
        for step in function.schedule.split_off(first) {
            let node = function[step];
            function[step] = node.with(current(&repeats, node.a), current(&repeats, node.b));
            match self.find_or_add(function, block, step, function[step], false) {
                Some(earlier) => repeats.push((step, earlier)),
                None => function.schedule.push(step),
            }
        }
        results.map(|result| current(&repeats, result))
    }

    /// An earlier value equal to `node`; or else remembers that `value` is it.
    #[inline]
    pub fn find_or_add(
        &mut self,
        function: &mut Function,
        block: BlockId,
        value: Value,
        node: Node,
        is_assigned: bool,
    ) -> Option<Value> {
        let number = node.significant_number();
        let key = (std::mem::discriminant(&node.op), node.a.0.wrapping_add(node.b.0), number);
        let slot = rustc_hash::FxBuildHasher.hash_one(key) as usize & (self.entries.len() - 1);
        let (time, entry) = (function.schedule.len() as u32, self.entries[slot]);
        let known = &function[entry.value];
        let has_operands = (known.a, known.b) == (node.a, node.b)
            || node.op.is_commutative() && (known.b, known.a) == (node.a, node.b);
        if has_operands
            && (known.op, known.size) == (node.op, node.size)
            && known.significant_number() == number
        {
            let age = time - entry.time;
            let is_worth_it = match node.op {
                Op::Multiply
                    if function.as_constant(node.b).is_some_and(|factor| (0..=4).contains(&factor)) =>
                {
                    age <= CHEAP_REACH && entry.calls == self.calls
                }
                Op::Multiply | Op::Divide(_) | Op::Remainder(_) | Op::Check(..) => age <= DEAR_REACH,
                // A variable is best stepped in place, whatever else has the same value.
                _ => age <= CHEAP_REACH && entry.calls == self.calls && !(is_assigned && node.op == Op::Add),
            };
            if is_worth_it && function.dominates(entry.block as usize, block) {
                function[entry.value].absorb(node);
                return Some(entry.value);
            }
        }
        self.entries[slot] = Entry { value, block: block as u32, time, calls: self.calls };
        None
    }
}
