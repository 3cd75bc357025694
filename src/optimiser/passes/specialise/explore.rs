//! Runs a function on what is known of the tracked values, and finds the versions of its blocks that differ.

use super::Survey;
use super::tracking::Tracking;
use crate::optimiser::facts::Fact;
use crate::optimiser::ir::{BlockId, Comparison, Condition, Exit, Op, Value};
use crate::optimiser::memory;
use crate::optimiser::passes::fold;
use crate::optimiser::passes::reshape::Version;
use rustc_hash::FxHashMap;

/// A counter would otherwise give its loop a version for every value.
const MOST_FOR_A_LOOP: usize = 18;
const MOST_ADDED: usize = 500;

type Facts = Vec<(Value, Fact)>;

/// `None` if there are too many to follow, or if no test is settled.
pub fn versions(survey: &Survey, tracking: &Tracking) -> Option<Vec<Version>> {
    let function = survey.function;
    let (mut found, mut numbers) = (vec![(0, Facts::new())], FxHashMap::default());
    let (mut graph, mut counts) = (Vec::new(), vec![0; function.blocks.len()]);
    let mut settles_a_test = false;
    while let Some((block, facts)) = found.get(graph.len()).cloned() {
        counts[block] += 1;
        if survey.loop_ends[block].is_some() && counts[block] > MOST_FOR_A_LOOP
            || graph.len() > function.blocks.len() + MOST_ADDED
        {
            return None;
        }
        let mut path = Path { survey, facts };
        let constants = path.run(block);
        let ways = path.ways_out(block);
        settles_a_test |= ways.len() < function.blocks[block].exit.targets().len();
        let targets = ways.into_iter().map(|(target, learnt)| {
            let arrival = (target, path.carried(block, target, learnt, tracking));
            *numbers.entry(arrival).or_insert_with_key(|arrival| {
                found.push(arrival.clone());
                found.len() - 1
            })
        });
        graph.push(Version::new(block, targets.collect(), constants));
    }
    settles_a_test.then(|| merged(graph))
}

struct Path<'a> {
    survey: &'a Survey<'a>,
    facts: Facts,
}

impl Path<'_> {
    fn fact(&self, value: Value) -> Option<Fact> {
        let node = &self.survey.function[value];
        match node.op {
            Op::Constant => Some(Fact::exactly(node.size, node.number)),
            _ => self.facts.iter().find(|known| known.0 == value).map(|known| known.1),
        }
    }

    fn constant(&self, value: Value) -> Option<i32> {
        self.fact(value)?.as_constant()
    }

    /// Goes through a block's code, and gives the values that come out as constants.
    fn run(&mut self, block: BlockId) -> Vec<(Value, i32)> {
        let (function, mut constants) = (self.survey.function, Vec::new());
        for &value in function.code(block).iter().filter(|&&value| !function[value].op.has_list()) {
            if self.facts.is_empty() {
                break;
            } else if let Some(fact) = self.work_out(value) {
                self.facts.push((value, fact));
                constants.extend(fact.as_constant().map(|constant| (value, constant)));
            }
        }
        constants
    }

    fn work_out(&self, value: Value) -> Option<Fact> {
        let (function, node) = (self.survey.function, &self.survey.function[value]);
        let number = match node.op {
            Op::Add if function[node.b].op == Op::Constant => {
                return Some(self.fact(node.a)?.plus(function[node.b].number));
            }
            Op::Test(condition) => self.settles(Comparison { condition, a: node.a, b: node.b })?.into(),
            Op::Load => {
                memory::constant_at(function, self.survey.program, node, |index| self.constant(index))?
            }
            _ if node.a == Value::NONE => return None,
            op => fold::evaluate(op, function[node.a].size, self.constant(node.a)?, self.constant(node.b)?)?,
        };
        Some(Fact::exactly(node.size, number))
    }

    /// The values of `test.a` for which a condition holds.
    fn satisfying(&self, test: Comparison, condition: Condition) -> Option<Fact> {
        Fact::satisfying(condition, self.survey.function[test.a].size, self.constant(test.b)?)
    }

    fn settles(&self, test: Comparison) -> Option<bool> {
        let known = self.fact(test.a)?;
        let implies = |condition| self.satisfying(test, condition).is_some_and(|fact| known.implies(fact));
        [true, false]
            .into_iter()
            .find(|&holds| implies(if holds { test.condition } else { test.condition.opposite() }))
    }

    /// Each target that can be reached, and what going there shows.
    fn ways_out(&self, block: BlockId) -> Vec<(BlockId, Option<(Value, Fact)>)> {
        let exit = self.survey.function.blocks[block].exit;
        let Exit::Branch(test, targets) = exit else {
            return exit.targets().iter().map(|&to| (to, None)).collect();
        };
        if let Some(holds) = self.settles(test) {
            return vec![(targets[usize::from(!holds)], None)];
        }
        let learnt = |condition| {
            let fact = self.satisfying(test, condition)?;
            Some((test.a, self.fact(test.a).map_or(fact, |known| known.and(fact))))
        };
        vec![(targets[0], learnt(test.condition)), (targets[1], learnt(test.condition.opposite()))]
    }

    fn carried(
        &self,
        from: BlockId,
        to: BlockId,
        learnt: Option<(Value, Fact)>,
        tracking: &Tracking,
    ) -> Facts {
        let known = |&value: &Value| {
            let is_phi = self.survey.homes[value.index()] == to;
            let source = if is_phi { self.survey.function.input_from(value, from) } else { value };
            let fact = learnt.filter(|learnt| learnt.0 == source).map(|learnt| learnt.1);
            Some((value, fact.or_else(|| self.fact(source))?))
        };
        tracking.at(to).iter().filter_map(known).collect()
    }
}

/// Versions of a block that go the same ways ever after are one version, whatever was known in them.
fn merged(graph: Vec<Version>) -> Vec<Version> {
    let mut classes: Vec<_> = graph.iter().map(|version| version.block).collect();
    let (mut numbers, mut count) = (FxHashMap::default(), usize::MAX);
    while std::mem::replace(&mut count, numbers.len()) != numbers.len() {
        numbers.clear();
        let refined = graph.iter().zip(&classes).map(|(version, &class)| {
            let (targets, next) =
                ([0, 1].map(|way| version.targets.get(way).map(|&to| classes[to])), numbers.len());
            *numbers.entry((class, targets)).or_insert(next)
        });
        classes = refined.collect();
    }
    let mut merged: Vec<Version> = Vec::new();
    for (mut version, &class) in graph.into_iter().zip(&classes) {
        if let Some(first) = merged.get_mut(class) {
            first.constants.retain(|known| version.constants.contains(known));
        } else {
            version.targets.iter_mut().for_each(|target| *target = classes[*target]);
            merged.push(version);
        }
    }
    merged
}
