//! The 68000's registers, and sets of them.

/// d0 to d7 are 0 to 7, and a0 to a7 are 8 to 15.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register(pub u8);

impl Register {
    pub const D0: Register = Register(0);
    pub const D1: Register = Register(1);
    pub const A0: Register = Register(8);
    pub const A1: Register = Register(9);
    pub const GLOBALS: Register = Register(12);
    /// Kept back, where memory lies beyond a 16-bit offset, for an instruction's two operands.
    pub const FAR: [Register; 2] = [Register(13), Register(14)];
    /// The base of a library that is being called.
    pub const LIBRARY: Register = Register(14);
    pub const STACK: Register = Register(15);

    pub fn is_data(self) -> bool {
        self.0 < 8
    }

    /// Its number within its kind.
    pub fn number(self) -> u8 {
        self.0 & 7
    }

    pub fn index(self) -> usize {
        usize::from(self.0 & 15)
    }
}

/// With the bits of a `movem` list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Registers(pub u16);

impl Registers {
    pub const DATA: Registers = Registers(0x00FF);
    pub const ADDRESS: Registers = Registers(0x6F00);
    pub const FAR: Registers = Registers(0x6000);
    /// All but the stack pointer and the globals' base.
    pub const ALL: Registers = Registers(0x6FFF);

    pub fn holds(self, register: Register) -> bool {
        self.0 >> register.index() & 1 == 1
    }

    pub fn with(self, register: Register) -> Registers {
        Registers(self.0 | 1 << register.index())
    }

    pub fn without(self, others: Registers) -> Registers {
        Registers(self.0 & !others.0)
    }

    /// The lowest alone, or none.
    pub fn first(self) -> Registers {
        Registers(self.0 & self.0.wrapping_neg())
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    pub fn iter(self) -> impl Iterator<Item = Register> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let lowest = (rest != 0).then(|| Register(rest.trailing_zeros() as u8))?;
            rest &= rest - 1;
            Some(lowest)
        })
    }
}

impl From<Register> for Registers {
    fn from(register: Register) -> Registers {
        Registers::default().with(register)
    }
}

impl FromIterator<Register> for Registers {
    fn from_iter<I: IntoIterator<Item = Register>>(registers: I) -> Registers {
        registers.into_iter().fold(Registers::default(), Registers::with)
    }
}

impl std::ops::BitOr for Registers {
    type Output = Registers;

    fn bitor(self, other: Registers) -> Registers {
        Registers(self.0 | other.0)
    }
}

impl std::ops::BitAnd for Registers {
    type Output = Registers;

    fn bitand(self, other: Registers) -> Registers {
        Registers(self.0 & other.0)
    }
}
