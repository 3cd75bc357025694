//! The code library, generated from `tables/m68000.def`.

include!(concat!(env!("OUT_DIR"), "/code_library.rs"));

/// A row of the library for one choice of addressing modes: an index into all its tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Opcode(pub u16);

/// The suffix of a mnemonic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Size {
    None,
    Byte,
    Word,
    Long,
    Short,
}

const SIZES: usize = Size::Short as usize + 1;

/// What the condition codes hold after an instruction.
#[derive(Clone, Copy, PartialEq)]
pub enum Flags {
    Keeps,
    Tests,
    Signs,
    Compares,
    Spoils,
}

/// How an opcode's parameters are checked and planted.
pub struct Params {
    /// Indexes into `LIMITS`.
    limits: [u8; 2],
    pub label: LabelUse,
    pub label_parameter: u8,
    first_field: u16,
    fields: u8,
    /// Otherwise the next opcode is an alternative with other limits.
    pub is_last: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum LabelUse {
    None,
    /// The opcode marks the label's place.
    Placed,
    /// The label is planted as a distance from this byte of the code.
    Relative {
        from: u8,
    },
    /// The label is planted as an address at this byte, which the loader must adjust.
    Relocated {
        at: u8,
    },
}

/// The values that `parameter >> shift` may take.
#[derive(Clone, Copy)]
pub struct Limit {
    pub shift: u8,
    pub min: i32,
    pub max: i32,
    pub except: (i32, i32),
}

impl Limit {
    #[inline]
    pub fn holds(&self, parameter: i32) -> bool {
        let value = parameter >> self.shift;
        (self.min <= value) & (value <= self.max) & ((value < self.except.0) | (self.except.1 < value))
    }
}

/// Some bits of a parameter, and their place in a word of the code.
pub struct Field {
    pub(super) parameter: u8,
    pub(super) from: u8,
    pub(super) mask: u16,
    pub(super) byte: u8,
    pub(super) to: u8,
}

/// One 68000 instruction of an opcode, for listings.
pub struct Part {
    pub mnemonic: Mnemonic,
    pub size: Size,
    pub length: u8,
    pub operands: [PartOperand; 2],
}

/// An operand whose packed value is `fixed`, with perhaps a parameter shifted into it.
pub struct PartOperand {
    pub mode: Mode,
    pub fixed: i32,
    pub parameter: Option<u8>,
    pub shift: u8,
}

/// The parameter for a mode that has an address register, a number and perhaps an index register.
pub fn packed(number: i32, index: u8, register: u8) -> i32 {
    number << 8 | i32::from(index) << 4 | i32::from(register)
}

impl Mode {
    pub fn text(self) -> &'static str {
        MODE_TEXT[self as usize]
    }
}

impl Opcode {
    /// The first alternative of the form with these operands, if the 68000 has one.
    #[inline]
    pub fn find(mnemonic: Mnemonic, size: Size, first: Mode, second: Mode) -> Option<Opcode> {
        let row = FORMS_BY_FIRST_MODE[mnemonic as usize * SIZES + size as usize][first as usize];
        let opcode = FORMS_BY_SECOND_MODE[usize::from(row)][second as usize];
        (opcode != u16::MAX).then_some(Opcode(opcode))
    }

    #[cfg(test)]
    pub fn all() -> impl Iterator<Item = Opcode> {
        (0..CODELEN.len() as u16).map(Opcode)
    }

    fn index(self) -> usize {
        self.0.into()
    }

    /// In bytes.
    #[inline]
    pub fn len(self) -> usize {
        CODELEN[self.index()].into()
    }

    #[inline]
    pub fn params(self) -> &'static Params {
        &CODEPARAMS[self.index()]
    }

    /// Whether its bytes depend on where a label is.
    #[inline]
    pub fn names_label(self) -> bool {
        !matches!(self.params().label, LabelUse::None | LabelUse::Placed)
    }

    pub(super) fn fields(self) -> &'static [Field] {
        &FIELDS[self.params().first_field.into()..][..self.params().fields.into()]
    }

    pub fn flags(self) -> Flags {
        FLAGS[self.index()]
    }

    #[inline]
    pub fn limit(self, parameter: usize) -> &'static Limit {
        &LIMITS[usize::from(self.params().limits[parameter])]
    }

    pub fn parts(self) -> &'static [Part] {
        &PARTS[FIRST_PART[self.index()].into()..FIRST_PART[self.index() + 1].into()]
    }

    /// The next alternative to try when this one's limits do not hold.
    pub fn wider(self) -> Opcode {
        assert!(!self.params().is_last, "no row of m68000.def can hold the parameters of {self:?}");
        Opcode(self.0 + 1)
    }

    /// Copies the code from `CODELIB` and plants the parameters. What follows the code is junk.
    #[inline]
    pub fn encode(self, parameters: [i32; 2], code: &mut [u8; LONGEST_CODE]) {
        code.copy_from_slice(&CODELIB[CODEOFFSET[self.index()] as usize..][..LONGEST_CODE]);
        let (first, count) = (usize::from(self.params().first_field), usize::from(self.params().fields));
        let mut plant = |field: &Field, is_wanted: bool| {
            let mask = field.mask * u16::from(is_wanted);
            let bits =
                ((parameters[usize::from(field.parameter & 1)] >> field.from) as u16 & mask) << field.to;
            let at = usize::from(field.byte) & (LONGEST_CODE - 2);
            let word = u16::from_be_bytes([code[at], code[at + 1]]) | bits;
            code[at..at + 2].copy_from_slice(&word.to_be_bytes());
        };
        // Planting nothing is quicker than a branch that could not be predicted.
        const USUAL: usize = 2;
        (0..USUAL).for_each(|at| plant(&FIELDS[(first + at).min(FIELDS.len() - 1)], at < count));
        (USUAL..count).for_each(|at| plant(&FIELDS[first + at], true));
    }
}
