//! A test after a search, such as `if i = n`, only asks which way the loop was left. Where each way into
//! a block settles its test, the block tests a flag instead, and a flag can be tracked.

use crate::buffer::Relation;
use crate::m68000::Size;
use crate::optimiser::ir::{BlockId, Comparison, Condition, Exit, Function, Node, Op, Value};
use crate::optimiser::ranges::{self, Where};

const MOST_WAYS: usize = 4;
/// The phis that one proof may go back through.
const DEEPEST: usize = 1;

pub fn turn_into_flags(function: &mut Function) {
    let homes = function.homes();
    for block in 0..function.blocks.len() {
        let Exit::Branch(test, targets) = function.blocks[block].exit else { continue };
        let Some(outcomes) = (Prover { function, homes: &homes }).outcomes(block, test) else { continue };
        let list: Vec<_> = outcomes
            .into_iter()
            .flat_map(|(from, holds)| [Value(from as u32), function.constant(Size::Word, holds.into())])
            .collect();
        let node = Node::new(Op::Phi, Size::Word, function.blocks[block].position).numbered(block);
        let node = function.listing(node, list);
        let (a, b) = (function.add(node), function.constant(Size::Word, 0));
        function.surround(block, &[a], &[]);
        function.blocks[block].exit =
            Exit::Branch(Comparison { condition: Condition::NOT_EQUAL, a, b }, targets);
    }
}

struct Prover<'a> {
    function: &'a Function,
    /// The block of each value.
    homes: &'a [BlockId],
}

impl Prover<'_> {
    /// For each way into a block, how its test comes out.
    fn outcomes(&self, block: BlockId, test: Comparison) -> Option<Vec<(BlockId, bool)>> {
        let ways = self.ways_in(test).filter(|_| self.function[test.a].index() == block)?;
        let is_constant = |value| self.function.as_constant(value).is_some();
        if ways.iter().all(|(test, _)| is_constant(test.a) && is_constant(test.b)) {
            return None;
        }
        let outcome = |(test, way): (Comparison, Where)| {
            let opposite = Comparison { condition: test.condition.opposite(), ..test };
            let holds = self.proves(test, way, DEEPEST);
            (way.block < block && (holds || self.proves(opposite, way, DEEPEST)))
                .then_some((way.block, holds))
        };
        ways.into_iter().map(outcome).collect()
    }

    /// If a phi is compared with something older than itself: the same test on each way to the phi.
    fn ways_in(&self, test: Comparison) -> Option<Vec<(Comparison, Where)>> {
        let phi = &self.function[test.a];
        let is_older = || self.homes.get(test.b.index()).is_none_or(|&home| home < phi.index());
        (phi.op == Op::Phi && phi.list().len() <= 2 * MOST_WAYS && is_older()).then(|| {
            let way = |block| Where { block, leaving_for: Some(phi.index()) };
            self.function.inputs(test.a).map(|(from, a)| (Comparison { a, ..test }, way(from))).collect()
        })
    }

    fn proves(&self, test: Comparison, at: Where, depth: usize) -> bool {
        use Relation::{Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual};
        let ordered = |a, relation, is_signed| {
            self.proves(Comparison { condition: Condition::new(relation, is_signed), a, ..test }, at, depth)
        };
        let (node, is_signed) = (&self.function[test.a], test.condition.is_signed);
        let step = self.function.as_constant(node.b).filter(|_| node.op == Op::Add);
        ranges::proves(self.function, test, at)
            || match (test.condition.relation, step) {
                (Equal, _) => [false, true]
                    .into_iter()
                    .any(|sign| ordered(test.a, GreaterEqual, sign) && ordered(test.a, LessEqual, sign)),
                (NotEqual, _) => [false, true]
                    .into_iter()
                    .any(|sign| ordered(test.a, Less, sign) || ordered(test.a, Greater, sign)),
                (LessEqual, Some(1)) => ordered(node.a, Less, is_signed),
                (GreaterEqual, Some(-1)) => ordered(node.a, Greater, is_signed),
                _ => self.ways_in(test).filter(|_| depth > 0).is_some_and(|ways| {
                    ways.into_iter().all(|(test, way)| self.proves(test, way, depth - 1))
                }),
            }
    }
}
