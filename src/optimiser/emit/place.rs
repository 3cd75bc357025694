//! The operands of instructions.

use crate::optimiser::allocate::{Register, Registers};

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub enum Place {
    None,
    Register(Register),
    Immediate(i32),
    Label(i32),
    /// An offset from where the stack pointer stands when nothing is pushed.
    Frame(i32),
    Global(i32),
    /// The index comes with whether it is a long.
    Memory {
        base: Register,
        index: Option<(Register, bool)>,
        offset: i16,
    },
    Push,
    Pop,
}

impl Place {
    pub fn at(base: Register, offset: i16) -> Place {
        Place::Memory { base, index: None, offset }
    }

    #[inline]
    pub fn is_data_register(self) -> bool {
        matches!(self, Place::Register(register) if register.is_data())
    }

    #[inline]
    pub fn is_address_register(self) -> bool {
        matches!(self, Place::Register(register) if !register.is_data())
    }

    #[inline]
    pub fn is_memory_through_register(self) -> bool {
        matches!(self, Place::Memory { .. })
    }

    /// Those that it is or that it depends on.
    #[inline]
    pub fn registers(self) -> Registers {
        match self {
            Place::Register(register) | Place::Memory { base: register, index: None, .. } => register.into(),
            Place::Memory { base, index: Some((index, _)), .. } => Registers::from(base).with(index),
            _ => Registers::default(),
        }
    }

    /// Whether writing to `written` changes what this gives, as far as registers go.
    #[inline]
    pub fn depends_on(self, written: Place) -> bool {
        self == written || matches!(written, Place::Register(register) if self.registers().holds(register))
    }

    /// Where the low part of a value is, if that leaves out this many bytes.
    pub fn low_part(self, skipped: i16) -> Place {
        match self {
            Place::Frame(offset) => Place::Frame(offset + i32::from(skipped)),
            Place::Global(offset) => Place::Global(offset + i32::from(skipped)),
            Place::Memory { base, index, offset } => Place::Memory { base, index, offset: offset + skipped },
            _ => self,
        }
    }
}
