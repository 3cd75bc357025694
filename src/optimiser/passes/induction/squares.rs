//! The square of a stepped value grows by a difference that itself grows by a constant.

use super::{Induction, Stepped};
use crate::m68000::Size;
use crate::optimiser::ir::{BlockId, Op, Value};
use crate::optimiser::passes::builder::Builder;

impl Induction<'_> {
    pub(super) fn step_squares(&mut self) {
        self.stepped.clone().into_iter().for_each(|one| _ = self.step_square(one));
    }

    fn step_square(&mut self, Stepped { phi, first, next, step }: Stepped) -> Option<()> {
        let function = &*self.function;
        let squares_of = |root: Value| -> Vec<(BlockId, Value)> {
            let all = self
                .one
                .blocks()
                .flat_map(|block| function.code(block).iter().map(move |&value| (block, value)));
            all.filter(|&(_, value)| {
                (function[value].op, function[value].a, function[value].b) == (Op::Multiply, root, root)
            })
            .collect()
        };
        let (old, new) = (squares_of(phi), squares_of(next));
        let every_pass = |square: &&(BlockId, Value)| function.dominates(square.0, self.one.latch);
        let stepping = new.iter().find(every_pass).map(|square| square.1);
        (function[phi].size == Size::Word && (stepping.is_some() || old.iter().any(|one| every_pass(&one))))
            .then_some(())?;
        // (x + s)^2 = x^2 + s(2x + s)
        let (first_square, first_difference) = Builder::at_end(self.function, self.one.before, |builder| {
            let twice = builder.binary(Op::Add, first, first);
            let sum = builder.with_constant(Op::Add, twice, step.into());
            (
                builder.binary(Op::Multiply, first, first),
                builder.with_constant(Op::Multiply, sum, step.into()),
            )
        });
        let (square, next_square) = self.new_stepped(first_square, 0);
        let (difference, _) = self.new_stepped(first_difference, step.wrapping_mul(step).wrapping_mul(2));
        let function = &mut *self.function;
        function[next_square].b = difference;
        old.into_iter()
            .for_each(|(_, value)| function[value] = function[value].becomes(Op::Copy, square, Value::NONE));
        if let Some(stepping) = stepping {
            function[stepping] = function[next_square];
            function.set_input(square, self.one.latch, stepping);
        }
        Some(())
    }
}
