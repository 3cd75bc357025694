//! What is wanted of a stepped value after its loop is worked out there, from whatever the loop has to
//! step in any case.
//!
//! Needs: what `induction` leaves. Keeps: nothing; the blocks are numbered afresh.

use super::{Induction, Stepped};
use crate::m68000::Size;
use crate::optimiser::ir::{BlockId, Op, Value, bits};
use crate::optimiser::memory::Access;
use crate::optimiser::passes::builder::Builder;

/// Each of them works it out afresh.
const MOST_USING_BLOCKS: usize = 4;

impl Induction<'_> {
    /// Nothing unused may be left in the function, and each way out of the loop must have a block of its own.
    pub(super) fn work_out_exit_values(&mut self, is_long_running: bool) {
        let uses = self.function.count_uses_in(self.one.blocks());
        let is_idle = |one: &Stepped| (uses[one.phi.index()], uses[one.next.index()]) == (1, 1);
        let measures = |one: &Stepped| match self.function[one.phi].size {
            // A whole word of it must be left above the step, for it may wrap.
            Size::Long => one.step.unsigned_abs().is_power_of_two() && one.step.unsigned_abs() <= 1 << 16,
            size => size == Size::Word && one.step.unsigned_abs() == 1,
        };
        // The count of a `dbra` is the last that was added, and the cheapest.
        let clocks = self.stepped.iter().copied().filter(|one| !is_idle(one) && measures(one));
        let clock = clocks.min_by_key(|one| (one.step.unsigned_abs(), self.function[one.phi].size));
        for one in self.stepped.clone() {
            let can_go = is_long_running
                && is_idle(&one)
                && one.step.unsigned_abs() == 1
                && self.function[one.phi].size != Size::Long;
            match clock.filter(|_| can_go) {
                Some(clock) => self.tell_by_clock(one, clock),
                None => self.use_latest(one, 0),
            };
        }
        self.stepped.clone().into_iter().for_each(|pointer| _ = self.run_ahead(pointer));
    }

    /// The last of a value's two forms that has been worked out by a block, and 1 if that is the stepped one.
    fn latest(&self, one: Stepped, block: BlockId) -> (Value, i32) {
        let home = self.one.blocks().find(|&home| self.function.code(home).contains(&one.next));
        if home.is_some_and(|home| self.function.dominates(home, block)) {
            (one.next, 1)
        } else {
            (one.phi, 0)
        }
    }

    /// The old value would have to be kept beside the new. `lead` is how many steps ahead both have been put.
    fn use_latest(&mut self, one: Stepped, lead: i32) -> Option<()> {
        self.replace_outside(one, |this, block, steps| {
            let (latest, made) = this.latest(one, block);
            move |builder| {
                builder.with_constant(Op::Add, latest, i64::from(steps - made - lead) * i64::from(one.step))
            }
        })
    }

    fn tell_by_clock(&mut self, one: Stepped, clock: Stepped) -> Option<()> {
        let size = self.function[one.phi].size;
        self.replace_outside(one, |this, block, steps| {
            let (now, made) = this.latest(clock, block);
            move |builder| {
                let [high, low] = if clock.step > 0 { [now, clock.first] } else { [clock.first, now] };
                let shift = clock.step.unsigned_abs().ilog2();
                let [high, low] =
                    [high, low].map(|end| if shift == 0 { builder.resized(end, size, false) } else { end });
                let distance = builder.binary(Op::Subtract, high, low);
                let passes = builder.with_constant(Op::ShiftRight(false), distance, shift.into());
                let passes = builder.resized(passes, size, false);
                let moved =
                    builder.binary(if one.step > 0 { Op::Add } else { Op::Subtract }, one.first, passes);
                builder.with_constant(Op::Add, moved, ((steps - made) * one.step).into())
            }
        })
    }

    /// A pointer that is stepped and then read is kept one step ahead, so that it can be read by `(An)+`.
    fn run_ahead(&mut self, pointer @ Stepped { phi, first, next, step }: Stepped) -> Option<()> {
        let function = &*self.function;
        let uses = function.count_uses_in(self.one.blocks());
        let block = self.one.blocks().find(|&block| function.code(block).contains(&next))?;
        let is_access =
            |&value: &Value| matches!(function[value].op, Op::Load | Op::Store) && function[value].a == next;
        let access = function.code(block).iter().copied().find(is_access)?;
        let fits = step == bits(Access::of(function, access).size) as i32 / 8;
        (fits && (uses[phi.index()], uses[next.index()]) == (1, 2)).then_some(())?;
        self.use_latest(pointer, 1)?;
        let ahead = Builder::at_end(self.function, self.one.before, |builder| {
            builder.with_constant(Op::Add, first, step.into())
        });
        self.function.set_input(phi, self.one.before, ahead);
        self.function[access].a = phi;
        self.function.retain(block, |_, value| value != next);
        let place = self.function.code(block).iter().take_while(|&&value| value != access).count();
        self.function.insert(block, place + 1, next);
        Some(())
    }

    /// Has each block after the loop that uses a stepped value begin by making its own. `recipe` is given
    /// the block, and 1 if it is the value after the step that is wanted.
    fn replace_outside<Make: FnOnce(&mut Builder) -> Value>(
        &mut self,
        one: Stepped,
        recipe: impl Fn(&Self, BlockId, i32) -> Make,
    ) -> Option<()> {
        let function = &*self.function;
        let uses = |block: BlockId, value: Value| {
            let mut is_used = function.blocks[block].exit.operands().contains(&value);
            let others = function.code(block).iter().filter(|&&user| function[user].op != Op::Phi);
            others.for_each(|&user| function.for_operands(user, |operand| is_used |= operand == value));
            let mut phis =
                function.blocks[block].exit.targets().iter().flat_map(|&target| function.phis(target));
            is_used || phis.any(|phi| function.input_from(phi, block) == value)
        };
        let after = (self.one.latch + 1..function.blocks.len())
            .flat_map(|block| [(block, one.phi, 0), (block, one.next, 1)]);
        let places: Vec<_> = after.filter(|&(block, value, _)| uses(block, value)).collect();
        let plans: Vec<_> = places.iter().map(|&(block, _, steps)| recipe(self, block, steps)).collect();
        (places.len() <= MOST_USING_BLOCKS).then_some(())?;
        // Each block's own uses are noted before anything is added that may use the same values.
        let users: Vec<Vec<Value>> = places.iter().map(|place| function.code(place.0).to_vec()).collect();
        let mut made = Vec::new();
        for (&(block, old, _), plan) in places.iter().zip(plans) {
            made.push((block, old, Builder::after_phis(self.function, block, plan)));
        }
        for (places, users) in made
            .chunk_by(|one, next| one.0 == next.0)
            .map(|all| (all, &users[made.partition_point(|one| one.0 < all[0].0)]))
        {
            let (function, block) = (&mut *self.function, places[0].0);
            let new = |value| places.iter().find(|place| place.1 == value).map_or(value, |place| place.2);
            for &user in users {
                if function[user].op != Op::Phi {
                    function.map_operands(user, |_, operand| new(operand));
                }
            }
            function.blocks[block].exit = function.blocks[block].exit.map_operands(new);
            let phis = function.blocks[block].exit.targets().iter().flat_map(|&target| function.phis(target));
            for phi in phis.collect::<Vec<_>>() {
                function.set_input(phi, block, new(function.input_from(phi, block)));
            }
        }
        Some(())
    }
}
