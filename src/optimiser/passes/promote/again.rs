//! What only the later rounds do, in which the function has phis already and ranges can see round loops.

use super::{Promoter, Round};
use crate::buffer::Relation;
use crate::optimiser::ir::{BlockId, Comparison, Condition, Node, Op, Value};
use crate::optimiser::passes::builder::Builder;
use crate::optimiser::passes::fold;
use crate::optimiser::ranges::{self, Interval};

impl Promoter<'_> {
    /// A phi that the function had before this round.
    pub(super) fn old_phi(&mut self, block: BlockId, phi: Value) -> Value {
        if self.variables.written_in_loop(block).is_some() {
            self.old_phis.push(phi);
        } else {
            self.renew_inputs(phi);
            let mut inputs = self.function.inputs(phi).map(|(_, input)| input);
            if let Some(only) =
                inputs.next().filter(|&first| inputs.all(|other| self.function.are_equal(first, other)))
            {
                return only;
            }
        }
        self.function.schedule.push(phi);
        phi
    }

    /// Leaves a phi the inputs whose ways are still taken.
    pub(super) fn renew_inputs(&mut self, phi: Value) {
        let input = |from| self.replacements[self.function.input_from(phi, from).index()];
        let list: Vec<_> = self
            .edges_into(self.function[phi].index())
            .flat_map(|edge| [input(edge.from), Value(edge.from as u32)])
            .collect();
        self.function[phi] = self.function.listing(self.function[phi], list.into_iter().rev());
    }

    /// Extending `x + c` is adding `c` to extended `x` if the sum cannot wrap; then `c` can join an address.
    #[inline]
    pub(super) fn widened_sum(&mut self, block: BlockId, node: Node) -> Option<Node> {
        let (Round::Later, Op::Extend(is_signed)) = (self.round, node.op) else { return None };
        let sum = self.function[node.a];
        let step = self.function.as_constant(sum.b).filter(|_| sum.op == Op::Add && !sum.is_named)?;
        let (range, all) =
            (ranges::of(self.function, sum.a, is_signed, block), Interval::all(sum.size, is_signed));
        (all.holds(range.low + i64::from(step)) && all.holds(range.high + i64::from(step))).then_some(())?;
        let wide =
            Builder { function: self.function, position: node.position }.resized(sum.a, node.size, is_signed);
        Some(node.becomes(Op::Add, wide, self.function.constant(node.size, step)))
    }

    /// After a subtraction the flags say whether the result is 0, but not whether it is above that.
    pub(super) fn as_equality(&self, block: BlockId, test: Comparison) -> Comparison {
        let condition = match test.condition.relation {
            Relation::Greater => Condition::NOT_EQUAL,
            Relation::LessEqual => Condition::EQUAL,
            _ => return test,
        };
        let is_count = self.round == Round::Later
            && self.function[test.a].op == Op::Add
            && self.function.as_constant(test.b) == Some(0);
        if is_count && ranges::of(self.function, test.a, true, block).low >= 0 {
            Comparison { condition, ..test }
        } else {
            test
        }
    }

    /// An operation on a choice among constants is a choice among its results.
    #[inline]
    pub(super) fn folded_into_phi(&mut self, block: BlockId, node: Node) -> Option<Value> {
        let (function, choice) = (&*self.function, self.function[node.a]);
        let is_here = self.round == Round::Later && (choice.op, choice.index()) == (Op::Phi, block);
        (is_here && self.variables.written_in_loop(block).is_none()).then_some(())?;
        let result = |(from, input)| {
            Some((
                from,
                fold::evaluate(
                    node.op,
                    choice.size,
                    function.as_constant(input)?,
                    function.as_constant(node.b)?,
                )?,
            ))
        };
        let results: Vec<_> = function.inputs(node.a).map(result).collect::<Option<_>>()?;
        let list: Vec<_> = results
            .into_iter()
            .flat_map(|(from, result)| [Value(from as u32), self.function.constant(node.size, result)])
            .collect();
        let phi = self.function.listing(Node { size: node.size, ..choice }, list);
        let phi = self.function.add(phi);
        self.function.schedule.insert(self.block_start, phi);
        Some(phi)
    }
}
