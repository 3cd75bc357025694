//! Which calls are inlined, and so which procedures are still called.

use super::Plan;
use crate::buffer::calls::in_cycles;
use crate::buffer::{Op, Procedure, Unit};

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
// Frames are in bytes.
/// What copies may add to the frame of a procedure that has only one frame at a time.
const MOST_ADDED_TO_A_FRAME: u32 = 256;
/// A return address and a frame pointer.
const LINKAGE: u32 = 8;
/// More scalars than this may not all find registers.
const SCALARS_IN_REGISTERS: usize = 12;
/// A guess at how many need not be saved round a call, being dead or in registers that the callee leaves alone.
const KEPT_BY_A_CALL: usize = 2;

/// What a copy of a procedure brings with it, its own copies of others included.
#[derive(Clone, Copy)]
struct Bulk {
    size: usize,
    variables: usize,
    /// The bytes of the variables that have addresses.
    in_memory: u32,
    /// The most scalars that are in use at once.
    scalars: usize,
    /// The most values that may have to be kept in the frame while it makes a call. Only recursion heeds this.
    held: usize,
}

impl Bulk {
    fn of(unit: &Unit, procedure: &Procedure, is_in_memory: &[bool], has_recursion: bool) -> Bulk {
        let in_memory = || procedure.locals.clone().filter(|local| is_in_memory[unit.globals.len() + local]);
        let scalars = procedure.locals.len() - in_memory().count();
        let (mut depth, mut held) = (0, 0);
        for instruction in unit.code.instructions[procedure.code.clone()].iter().take_while(|_| has_recursion)
        {
            let (pops, pushes) = unit.stack_effect(instruction);
            depth = usize::saturating_sub(depth, pops);
            let registers = if matches!(instruction.op, Op::Call | Op::CallIndirect) {
                KEPT_BY_A_CALL
            } else {
                SCALARS_IN_REGISTERS
            };
            held = held.max((scalars + depth).saturating_sub(registers));
            depth += pushes;
        }
        Bulk {
            held,
            size: procedure.code.len(),
            variables: procedure.locals.len(),
            in_memory: in_memory().map(|local| unit.locals[local].bytes).sum(),
            scalars,
        }
    }

    fn frame(self) -> u32 {
        self.in_memory + 4 * self.scalars.saturating_sub(SCALARS_IN_REGISTERS) as u32
    }
}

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
        // Of each procedure that may be inlined.
        let mut bulk: Vec<Option<Bulk>> = vec![None; self.fates.len()];
        let is_recursive = self.find_recursive(unit);
        let has_recursion = is_recursive.contains(&true);
        for &number in &self.order {
            let procedure = &unit.procedures[number];
            let own = Bulk::of(unit, procedure, &self.is_in_memory, has_recursion);
            // A copy's frame is taken for the whole of its host's call, and so at every level of a recursion.
            let plain_frame =
                LINKAGE + unit.locals[procedure.locals.clone()].iter().map(|local| local.bytes).sum::<u32>();
            let largest_frame =
                own.frame() + if is_recursive[number] { plain_frame / 2 } else { MOST_ADDED_TO_A_FRAME };
            let mut total = own;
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
                let grown = |copy: Bulk| Bulk {
                    size: total.size + copy.size,
                    variables: total.variables + copy.variables,
                    in_memory: total.in_memory + copy.in_memory,
                    scalars: total.scalars.max(own.scalars + copy.scalars),
                    held: total.held.max(own.held + copy.held),
                };
                let has_room = |grown: &Bulk| {
                    grown.size <= 2 * own.size + MOST_GROWTH
                        && grown.variables <= MOST_VARIABLES
                        && grown.frame()
                            + if is_recursive[number] { 4 * (grown.held - own.held) as u32 } else { 0 }
                            <= largest_frame
                };
                let fate = &mut self.fates[call.callee];
                let copy = bulk[call.callee].filter(|copy| call.is_call && copy.size <= largest);
                if let Some(grown) = copy.map(grown).filter(has_room) {
                    (total, call.is_inlined) = (grown, true);
                    fate.copies += 1;
                } else {
                    fate.is_called = true;
                    fate.is_standard |= !call.is_call || !is_done[call.callee] && call.callee != number;
                    self.takes_addresses |= !call.is_call;
                }
            }
            is_done[number] = true;
            let can_be_copied = is_allowed && !self.fates[number].calls_itself;
            self.fates[number].is_worth_keeping = can_be_copied
                && self.is_small
                && total.size <= LARGEST_IN_LOOP
                && total.frame() == 0
                && !procedure.is_library;
            bulk[number] = can_be_copied.then_some(total);
        }
    }

    /// For each procedure, whether it may be called again before it returns.
    fn find_recursive(&self, unit: &Unit) -> Vec<bool> {
        // One more node stands for every call through an address.
        let indirect = self.fates.len();
        let mut calls = Vec::new();
        for &caller in &self.order {
            calls.extend(
                self.calls_of(caller)
                    .iter()
                    .map(|call| (if call.is_call { caller } else { indirect }, call.callee)),
            );
            calls.extend(self.fates[caller].calls_indirectly.then_some((caller, indirect)));
        }
        in_cycles(indirect + 1, unit.main, calls)
    }
}
