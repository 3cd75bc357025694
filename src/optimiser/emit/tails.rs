//! A short block is written again in place of a jump to it, where that jump would be taken often.

use super::Emitter;
use super::blocks::Route;
use super::early::Edge;
use super::writer::Known;
use crate::optimiser::ir::{BlockId, Exit};

const MOST_IN_A_ROW: usize = 3;
/// In steps.
const LONGEST: usize = 6;
const SHORT_LOOP_TAIL: usize = 3;
const SHORT_ENDING: usize = 1;
/// Each step that is copied takes a jump of this share of `Weights::yardstick` to pay for it.
const PRICE_OF_A_STEP: f32 = 0.013;

impl Emitter<'_> {
    pub(super) fn is_worth_copying(&self, (from, to): Edge, block: BlockId, route: &Route) -> bool {
        let (exit, steps) = (self.function.blocks[block].exit, self.steps_in(block));
        let pays = match exit {
            _ if self.program.plan.fates[self.function.procedure].is_slow => false,
            Exit::Return(_) if steps <= SHORT_ENDING => true,
            Exit::Branch(_, targets) if !self.program.is_thorough_with(self.function) => {
                route.copies == 0 && steps <= SHORT_LOOP_TAIL && targets.iter().any(|&target| target <= block)
            }
            _ => {
                let weights = &self.allocation.weights;
                let price = |steps| PRICE_OF_A_STEP * steps as f32 * weights.yardstick(from);
                self.program.is_thorough_with(self.function)
                    && self
                        .steps_to_save_a_jump(block, route.copies, route)
                        .is_some_and(|steps| weights.of_way(self.function, from, to) as f32 >= price(steps))
            }
        };
        pays && block != from && route.unrolling.is_none() && self.can_copy(block, route)
    }

    /// A copy that itself ends in a jump saves nothing, unless the original does too.
    fn steps_to_save_a_jump(&self, block: BlockId, copies: usize, route: &Route) -> Option<usize> {
        let steps = self.steps_in(block);
        let more = match self.function.blocks[block].exit {
            _ if steps > LONGEST || copies >= MOST_IN_A_ROW => return None,
            Exit::Branch(..) => 3,
            Exit::Return(_) => 2,
            Exit::Jump(target) => match route.layout.destination(target) {
                next if Some(next) == route.next || !route.layout.runs_into(block, next) => 1,
                next => self
                    .steps_to_save_a_jump(next, copies + 1, route)
                    .filter(|_| self.can_copy(next, route))?,
            },
            Exit::Dead | Exit::Stop => return None,
        };
        Some(steps + more).filter(|&all| all <= LONGEST + 3)
    }

    /// The copy must be able to go wherever the original does, whatever it leaves in the flags.
    fn can_copy(&self, block: BlockId, route: &Route) -> bool {
        let is_open = |&target: &BlockId| {
            let target = route.layout.destination(target);
            route.assumed[target]
                .map_or(route.layout.is_after(target, route.next), |known| known == Known::Nothing)
        };
        self.function.blocks[block].exit.targets().iter().all(is_open)
            && self.unrolled.iter().all(|unrolled| !(unrolled.header..=unrolled.latch).contains(&block))
            && !self.function.code(block).iter().any(|&value| self.function[value].op.is_call())
            && self.long_chain(block).is_none()
    }
}
