//! Replaces multiplying and dividing by what the 68000 does faster, as far as constants and the
//! ranges of the operands allow: a multiply takes 38 to 70 cycles and a divide up to 158, where an
//! add takes 4, and neither exists for longs. It also drops the checks that ranges prove needless.
//!
//! Needs: values in place of variables. Keeps: the blocks, and the number of every value.

mod divide;
mod multiply;

use super::builder::Builder;
use crate::optimiser::ir::{BlockId, Comparison, Condition, Exit, Function, Op, Value};
use crate::optimiser::program::Program;
use crate::optimiser::ranges::{self, Interval};

struct Reducer<'a, 'b> {
    builder: Builder<'a>,
    block: BlockId,
    /// Recent divisions by constants: the block, the dividend, the divisor, and the quotient.
    quotients: &'b mut Vec<(BlockId, Value, i64, Value)>,
}

pub fn use_cheaper_operations(function: &mut Function, program: &Program) {
    let uses = program.is_thorough_with(function).then(|| uses_but_for_matches(function));
    let is_candidate = |op| matches!(op, Op::Multiply | Op::Divide(_) | Op::Remainder(_) | Op::Check(..));
    let mut quotients = Vec::new();
    // Questions of range are put to the code as it was, which says more than what replaces it.
    let mut replacements = Vec::new();
    for block in 0..function.blocks.len() {
        if !function.code(block).iter().any(|&value| is_candidate(function[value].op)) {
            continue;
        }
        function.rewrite(block, |function, value| {
            let node = function[value];
            let mut reducer = Reducer {
                builder: Builder { function, position: node.position },
                block,
                quotients: &mut quotients,
            };
            let result = match node.op {
                Op::Multiply => reducer.multiply(node.a, node.b),
                Op::Divide(is_signed) => reducer.divide(value, is_signed, false),
                Op::Remainder(is_signed) => {
                    let is_only_matched = uses.as_ref().is_some_and(|uses| uses[value.index()] == 0);
                    let masked = is_only_matched.then(|| reducer.sign_and_low_bits(node)).flatten();
                    masked.or_else(|| reducer.divide(value, is_signed, true))
                }
                Op::Check(condition, _)
                    if ranges::proves(function, Comparison { condition, a: node.a, b: node.b }, block) =>
                {
                    return;
                }
                _ => None,
            };
            let Some(result) = result else { return function.schedule.push(value) };
            Builder { function, position: node.position }.finish_as(value, result, false);
            quotients.iter_mut().filter(|known| known.3 == result).for_each(|known| known.3 = value);
            replacements.push((value, std::mem::replace(&mut function[value], node)));
        });
    }
    replacements.into_iter().for_each(|(value, node)| function[value] = node);
}

/// How often each value is used other than in a branch on whether it equals a positive constant.
fn uses_but_for_matches(function: &Function) -> Vec<u8> {
    let mut uses = function.count_uses();
    for block in &function.blocks {
        if let Exit::Branch(Comparison { condition: Condition::EQUAL | Condition::NOT_EQUAL, a, b }, _) =
            block.exit
            && function.as_constant(b).is_some_and(|constant| constant > 0)
            && uses[a.index()] != u8::MAX
        {
            uses[a.index()] -= 1;
        }
    }
    uses
}

impl Reducer<'_, '_> {
    fn range(&self, value: Value, is_signed: bool) -> Interval {
        ranges::of(self.builder.function, value, is_signed, self.block)
    }
}
