//! Folds the step of an address register into an access just before or after it, as `(An)+` or `-(An)`.

use super::{Known, Writer};
use crate::m68000::{Mnemonic, Mode, Opcode, Size};
use crate::optimiser::allocate::Register;
use crate::optimiser::emit::place::Place;
use crate::optimiser::ir::bits;

#[derive(Clone, Copy)]
pub struct LastUse {
    at: usize,
    mnemonic: Mnemonic,
    size: Size,
    modes: [Mode; 2],
    which: usize,
    offset: i16,
}

impl Writer<'_> {
    pub(super) fn note_uses(&mut self, mnemonic: Mnemonic, size: Size, places: [Place; 2], modes: [Mode; 2]) {
        (places[0].registers() | places[1].registers())
            .iter()
            .filter(|register| !register.is_data())
            .map(|register| usize::from(register.number()))
            .for_each(|at| (self.last_uses[at], self.last_steps[at]) = (None, None));
        for which in 0..2 {
            if let Place::Memory { base, index: None, offset } = places[which]
                && !places[1 - which].registers().holds(base)
                && mnemonic != Mnemonic::Lea
                && matches!(modes[which], Mode::Indirect | Mode::Offset)
            {
                self.last_uses[usize::from(base.number())] = Some(LastUse {
                    at: self.output.machine.code.len(),
                    mnemonic,
                    size,
                    modes,
                    which,
                    offset,
                });
            }
        }
    }

    /// Adds to an address register, and leaves the flags alone. An access before or after may do that for nothing.
    pub fn step(&mut self, register: Register, step: i16) {
        if !(1..=8).contains(&step.unsigned_abs()) {
            self.address_into(Place::at(register, step), Place::Register(register));
        } else if !self.step_in_passing(register, step.into()) {
            let step = i32::from(step);
            let mnemonic = if step > 0 { Mnemonic::Addq } else { Mnemonic::Subq };
            self.emit(mnemonic, Size::Long, Place::Immediate(step.abs()), Place::Register(register));
            self.last_steps[usize::from(register.number())] =
                Some((self.output.machine.code.len() - 1, step));
        }
    }

    /// Has an instruction make the step that its operand's register has just been given, in place of that.
    pub(super) fn take_in_steps(
        &mut self,
        mnemonic: Mnemonic,
        size: Size,
        places: [Place; 2],
        operands: [&mut (Mode, i32); 2],
    ) {
        for which in 0..2 {
            let Place::Memory { base, index: None, offset } = places[which] else { continue };
            let Some((at, step)) = self.last_steps[usize::from(base.number())] else { continue };
            let mut modes = [operands[0].0, operands[1].0];
            modes[which] = if step > 0 { Mode::Post } else { Mode::Pre };
            if steps_by(size, step, i32::from(offset) + step)
                && !places[1 - which].registers().holds(base)
                && Opcode::find(mnemonic, size, modes[0], modes[1]).is_some()
            {
                *operands[which] = (modes[which], base.number().into());
                self.output.machine.code.instructions.remove(at);
                self.output.machine.code.positions.remove(at);
                let uses = self.last_uses.iter_mut().flatten().map(|last| &mut last.at);
                let steps = self.last_steps.iter_mut().flatten().map(|last| &mut last.0);
                uses.chain(steps).for_each(|later| *later -= usize::from(*later > at));
            }
        }
    }

    /// Has the last instruction that used an address register step it too, by `(An)+` or `-(An)`.
    fn step_in_passing(&mut self, register: Register, step: i32) -> bool {
        let Some(LastUse { at, mnemonic, size, mut modes, which, offset }) =
            self.last_uses[usize::from(register.number())].take()
        else {
            return false;
        };
        modes[which] = if step > 0 { Mode::Post } else { Mode::Pre };
        let fits = steps_by(size, step, offset.into());
        let Some(opcode) = Opcode::find(mnemonic, size, modes[0], modes[1]).filter(|_| fits) else {
            return false;
        };
        let instruction = &mut self.output.machine.code.instructions[at];
        instruction.op = opcode;
        self.last_uses
            .iter_mut()
            .flatten()
            .filter(|other| other.at == at)
            .for_each(|other| other.modes = modes);
        *[&mut instruction.a, &mut instruction.b][which] = register.number().into();
        if self.known.depends_on(Place::Register(register)) {
            self.known = Known::Nothing;
        }
        true
    }
}

/// Whether `(An)+` or `-(An)` is an access at this offset from the register, and this step.
fn steps_by(size: Size, step: i32, offset: i32) -> bool {
    size != Size::None && step.abs() == bits(size) as i32 / 8 && offset == step.min(0)
}
