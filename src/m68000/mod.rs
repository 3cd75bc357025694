//! What the stages behind the buffer share: the code library, and the machine code they hand on.

mod expansion;
mod labels;
mod library;
mod stencil;
#[cfg(test)]
mod tests;
pub mod text;

pub use expansion::Expansion;
pub use labels::{ByLabel, Labelled, Labels};
pub use library::{Flags, LONGEST_CODE, LabelUse, Mnemonic, Mode, Opcode, Size, packed};
pub use runtime_tables::{Entry, layout};
pub use stencil::Stencil;

use crate::buffer::{Buffer, Label, Text, Unit, Variable};

/// The run-time's routines, assembled by `build.rs` from `src/runtime/*.s`.
pub mod runtime_tables {
    use super::Opcode;

    pub struct Item {
        /// Settings that must be on, or off, for this to be included.
        pub conditions: &'static [(Setting, bool)],
        pub content: Content,
    }

    pub enum Content {
        Code(Opcode, [Argument; 2]),
        Text(u32, &'static str),
    }

    #[derive(Clone, Copy)]
    pub enum Argument {
        Fixed(i32),
        Label(u32),
        Setting(Setting),
    }

    include!(concat!(env!("OUT_DIR"), "/runtime.rs"));
}

/// How much stack a procedure takes, with all that it calls.
#[derive(Clone, Copy, Default)]
pub struct StackNeed {
    /// Counting each recursive procedure once.
    pub bytes: u32,
    pub recurses: bool,
    /// The most that any one procedure takes for itself.
    pub largest_frame: u32,
}

impl StackNeed {
    const RETURN_ADDRESS: u32 = 4;

    /// The procedure has taken `depth` bytes for itself.
    pub fn reach(&mut self, depth: u32) {
        self.bytes = self.bytes.max(depth);
        self.largest_frame = self.largest_frame.max(depth);
    }

    /// The need of a whole program. A call that closes a circle, or goes through an address, may
    /// lead to any of the procedures, and the system may call an entry at any depth.
    pub fn of_program(unit: &Unit, needs: &[Option<StackNeed>]) -> StackNeed {
        let mut main = needs[unit.main].unwrap_or_default();
        let depth = main.bytes;
        let entries = unit
            .procedures
            .iter()
            .zip(needs)
            .filter(|(procedure, need)| procedure.is_entry && need.is_some());
        entries.for_each(|(_, &need)| main.call(depth, need));
        needs.iter().flatten().filter(|_| main.recurses).fold(main, |all, one| StackNeed {
            bytes: all.bytes.max(main.bytes.saturating_add(one.bytes)),
            largest_frame: all.largest_frame.max(one.largest_frame),
            ..all
        })
    }

    /// It makes a call from there; `callee` is `None` for a procedure that is not finished yet.
    pub fn call(&mut self, depth: u32, callee: Option<StackNeed>) {
        let callee = callee.unwrap_or(StackNeed { recurses: true, ..StackNeed::default() });
        self.reach(depth + Self::RETURN_ADDRESS);
        self.bytes = self.bytes.max(callee.bytes.saturating_add(depth + Self::RETURN_ADDRESS));
        self.recurses |= callee.recurses;
        self.largest_frame = self.largest_frame.max(callee.largest_frame);
    }
}

/// A program's own code, from either level of optimisation, before the run-time is added.
#[derive(Default)]
pub struct MachineCode {
    pub code: Buffer<Opcode>,
    pub labels: Labels,
    /// For the run-time's labels, procedures and texts: whether the code names each.
    pub is_named: ByLabel<bool>,
    /// Texts that the unit does not have. They are numbered after those that it does.
    pub tables: Vec<Text>,
    pub globals_size: u32,
    pub stack: StackNeed,
}

impl MachineCode {
    /// Notes that a routine or a text is needed, and gives its label as a parameter.
    pub fn name(&mut self, label: Label) -> i32 {
        self.is_named.set(label, true);
        label.0 as i32
    }

    /// Finds room for the globals, and gives the offset of each from a4. The small ones come first,
    /// so that most are within a 16-bit offset.
    pub fn lay_out_globals(&mut self, unit: &Unit) -> Vec<i32> {
        let mut order: Vec<_> = (0..unit.globals.len()).collect();
        order.sort_by_key(|&global| unit.globals[global].bytes.max(4));
        let mut offsets = vec![0; order.len()];
        order.into_iter().for_each(|global| offsets[global] = self.room_for(&unit.globals[global]));
        offsets
    }

    /// Gives the offset from a4 of one more global.
    pub fn room_for(&mut self, global: &Variable) -> i32 {
        let offset = layout::VARIABLES_SIZE + self.globals_size as i32;
        self.globals_size += global.bytes.next_multiple_of(2);
        offset
    }
}
