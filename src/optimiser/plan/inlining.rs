//! Which calls are inlined, and so which procedures are still called.

use super::Plan;
use crate::buffer::Unit;

// Sizes are in abstract instructions.
/// No larger than the call that it replaces.
const TINY: usize = 20;
const LARGEST_IN_LOOP: usize = 120;
const LARGEST_CALLED_ONCE: usize = 150;
const LARGEST_CALLED_ONCE_IN_LOOP: usize = 800;
/// A caller grows by no more than its own size and this.
const MOST_GROWTH: usize = 2000;
/// Beyond this some of the caller's variables would stay in memory.
const MOST_VARIABLES: usize = 100;
/// A larger frame would weigh on every level of a caller's recursion.
const LARGEST_INLINED_FRAME: u32 = 256;

impl Plan {
    pub(super) fn choose_inlining(&mut self, unit: &Unit, is_allowed: bool) {
        let mut uses = vec![0; self.fates.len()];
        self.order
            .iter()
            .flat_map(|&procedure| self.calls_of(procedure))
            .for_each(|call| uses[call.callee] += 1);
        self.main_runs_once = uses[unit.main] == 0;
        self.fates[unit.main].is_called = true;
        let mut is_done = vec![false; self.fates.len()];
        // The size and the variables of each procedure after inlining, if it may be inlined itself.
        let mut bulk: Vec<Option<(usize, usize)>> = vec![None; self.fates.len()];
        for &number in &self.order {
            let procedure = &unit.procedures[number];
            let (mut size, mut variables) = (procedure.code.len(), procedure.locals.len());
            let is_busy = self.fates[number].frequency > 1.0 && self.is_small;
            for call in self.calls[self.fates[number].calls.clone()].iter_mut().rev() {
                let is_slow = self.fates[call.callee].is_slow;
                let is_hot = (call.weight > 1.0 || is_busy) && !is_slow;
                let largest = match (uses[call.callee] == 1, is_hot) {
                    _ if is_slow && !procedure.is_library => TINY,
                    (true, _) if self.is_small => LARGEST_CALLED_ONCE_IN_LOOP,
                    (true, true) => LARGEST_CALLED_ONCE_IN_LOOP,
                    (true, false) => LARGEST_CALLED_ONCE,
                    (false, true) => LARGEST_IN_LOOP,
                    (false, false) => TINY,
                };
                let has_room = |&(more_size, more_variables): &(usize, usize)| {
                    more_size <= largest
                        && size + more_size <= 2 * procedure.code.len() + MOST_GROWTH
                        && variables + more_variables <= MOST_VARIABLES
                };
                let fate = &mut self.fates[call.callee];
                if let Some((more_size, more_variables)) =
                    bulk[call.callee].filter(has_room).filter(|_| call.is_call)
                {
                    (size, variables, call.is_inlined) = (size + more_size, variables + more_variables, true);
                    fate.copies += 1;
                } else {
                    fate.is_called = true;
                    fate.is_standard |= !call.is_call || !is_done[call.callee] && call.callee != number;
                    self.takes_addresses |= !call.is_call;
                }
            }
            is_done[number] = true;
            let frame: u32 = unit.locals[procedure.locals.clone()].iter().map(|local| local.bytes).sum();
            let can_be_copied =
                is_allowed && !self.fates[number].calls_itself && frame <= LARGEST_INLINED_FRAME;
            self.fates[number].is_worth_keeping =
                can_be_copied && self.is_small && size <= LARGEST_IN_LOOP && !procedure.is_library;
            bulk[number] = can_be_copied.then_some((size, variables));
        }
    }
}
