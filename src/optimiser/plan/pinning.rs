//! Which globals live in registers for the whole program.

use super::{Fate, Plan};
use crate::buffer::{Scalar, Unit};
use crate::optimiser::allocate::Register;

/// d6 carries the exit code while the library cleans up, and calls through addresses use up to d4.
const PINNED_DATA: [Register; 2] = [Register(7), Register(5)];
const PINNED_ADDRESS: [Register; 2] = [Register(11), Register(10)];
/// A global is pinned if its uses are at least this share of the instructions that are run.
const SHARE_TO_PIN: f32 = 0.02;

impl Plan {
    /// Within one procedure's loops a variable can stand in for a global. A register of its own pays
    /// only for a global that is used where calls keep coming and going.
    pub(super) fn choose_pinned(&mut self, unit: &Unit) {
        let mut is_in_main = vec![false; self.fates.len()];
        is_in_main[unit.main] = true;
        let (mut uses, mut all_work) = (vec![0.0_f32; unit.globals.len()], 0.0);
        for &procedure in self.order.iter().rev() {
            let fate @ &Fate { frequency, .. } = &self.fates[procedure];
            if unit.procedures[procedure].is_library {
                continue;
            }
            all_work += fate.work * frequency;
            let is_here = is_in_main[procedure] && (procedure == unit.main || !fate.is_called);
            self.calls_of(procedure)
                .iter()
                .for_each(|call| is_in_main[call.callee] |= is_here && call.is_inlined);
            let makes_calls = self.calls_of(procedure).iter().any(|call| !call.is_inlined);
            for &(global, weight) in self.accesses[fate.accesses.clone()].iter().filter(|_| !is_here) {
                uses[global as usize] += frequency * if makes_calls { weight } else { 1.0 };
            }
        }
        let mut ranking: Vec<_> = (0..uses.len())
            .filter(|&global| uses[global] > SHARE_TO_PIN * all_work && !self.is_in_memory[global])
            .collect();
        ranking.sort_by(|&one, &other| uses[other].total_cmp(&uses[one]));
        let is_spare =
            |register: &Register| unit.vectors.iter().all(|vector| !vector.registers.contains(&register.0));
        let (mut data, mut address) =
            (PINNED_DATA.into_iter().filter(is_spare), PINNED_ADDRESS.into_iter().filter(is_spare));
        let pin = |global: usize| match unit.globals[global].scalar? {
            Scalar::Address => Some((global, address.next()?)),
            scalar => Some((global, data.next().or_else(|| (scalar.bytes() > 1).then(|| address.next())?)?)),
        };
        self.pinned = ranking.into_iter().filter_map(pin).collect();
    }
}
