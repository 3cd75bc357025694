//! Writes single instructions. It finds their rows in the code library, and keeps track of the
//! stack pointer and of what the condition codes hold.

mod stepping;

use super::Output;
use super::place::Place;
use crate::m68000::{Flags, Mnemonic, Mode, Opcode, Size, packed};
use crate::optimiser::allocate::{Register, Registers};
use crate::optimiser::ir::stacked_bytes;
use crate::source::Position;
use stepping::LastUse;

/// What the condition codes are known to hold.
#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum Known {
    Nothing,
    /// The sign and zero of a place.
    Signs(Size, Place),
    /// Either of two places, which hold the same value, compared with zero.
    Tests(Size, [Place; 2]),
    /// The first place compared with the second.
    Compares(Size, [Place; 2]),
}

pub struct Writer<'a> {
    pub output: &'a mut Output,
    pub position: Position,
    pub known: Known,
    /// The bytes pushed below the frame, now and at most.
    pub pushed: i32,
    pub deepest: i32,
    /// For each address register, the last instruction to name it, if that could step it as well.
    last_uses: [Option<LastUse>; 8],
    /// Likewise, if that did nothing but step it: where it is, and the step.
    last_steps: [Option<(usize, i32)>; 8],
    /// The data registers that are known to be zero above their low byte.
    extended_bytes: Registers,
}

impl<'a> Writer<'a> {
    pub fn new(output: &'a mut Output, position: Position) -> Writer<'a> {
        Writer {
            output,
            position,
            known: Known::Nothing,
            pushed: 0,
            deepest: 0,
            last_uses: [None; 8],
            last_steps: [None; 8],
            extended_bytes: Registers::default(),
        }
    }

    /// What has been pushed so far is the frame.
    pub fn begin_frame(&mut self) {
        (self.pushed, self.deepest) = (0, 0);
    }

    /// The mode of a place, supposing that it is within reach.
    #[inline]
    fn mode(mnemonic: Mnemonic, size: Size, place: Place) -> Mode {
        match place {
            Place::None => Mode::None,
            Place::Register(register) => {
                if register.is_data() {
                    Mode::Dn
                } else {
                    Mode::An
                }
            }
            Place::Immediate(_) => match (mnemonic, size) {
                (
                    Mnemonic::Addq
                    | Mnemonic::Subq
                    | Mnemonic::Lsl
                    | Mnemonic::Rol
                    | Mnemonic::Ror
                    | Mnemonic::Lsr
                    | Mnemonic::Asr,
                    _,
                ) => Mode::Quick,
                (Mnemonic::Moveq, _) => Mode::Tiny,
                (_, Size::Byte) => Mode::ImmB,
                (_, Size::Word) => Mode::ImmW,
                _ => Mode::ImmL,
            },
            Place::Label(_) => Mode::Label,
            Place::Memory { index: Some((_, true)), .. } => Mode::IndexL,
            Place::Memory { index: Some(_), .. } => Mode::IndexW,
            Place::Frame(_) | Place::Global(_) | Place::Memory { .. } => Mode::Offset,
            Place::Push => Mode::Pre,
            Place::Pop => Mode::Post,
        }
    }

    /// Whether the 68000 has this instruction.
    #[inline]
    pub fn has(mnemonic: Mnemonic, size: Size, a: Place, b: Place) -> bool {
        Opcode::find(mnemonic, size, Self::mode(mnemonic, size, a), Self::mode(mnemonic, size, b)).is_some()
    }

    #[inline]
    fn operand(&mut self, mnemonic: Mnemonic, size: Size, place: Place, which: usize) -> (Mode, i32) {
        let parameter = match place {
            Place::None => 0,
            Place::Register(register) => register.number().into(),
            Place::Immediate(number) => number,
            Place::Label(label) => label,
            Place::Memory { base, index: Some((index, _)), offset } => {
                packed(offset.into(), index.0, base.number())
            }
            Place::Memory { base, offset, .. } => return self.based(base, offset.into(), which),
            Place::Frame(offset) => return self.based(Register::STACK, offset + self.pushed, which),
            Place::Global(offset) => return self.based(Register::GLOBALS, offset, which),
            Place::Push | Place::Pop => {
                self.note_pushed(if place == Place::Push { 1 } else { -1 } * stacked_bytes(size));
                Register::STACK.number().into()
            }
        };
        (Self::mode(mnemonic, size, place), parameter)
    }

    fn based(&mut self, base: Register, offset: i32, which: usize) -> (Mode, i32) {
        match i16::try_from(offset) {
            Ok(0) => (Mode::Indirect, base.number().into()),
            Ok(_) => (Mode::Offset, packed(offset, 0, base.number())),
            Err(_) => {
                let index = Register::FAR[which];
                self.raw(
                    Mnemonic::Movea,
                    Size::Long,
                    (Mode::ImmL, offset),
                    (Mode::An, index.number().into()),
                );
                (Mode::IndexL, packed(0, index.0, base.number()))
            }
        }
    }

    pub fn note_pushed(&mut self, bytes: i32) {
        self.pushed += bytes;
        self.deepest = self.deepest.max(self.pushed);
    }

    /// An instruction whose operands are given as modes and parameters. What is known of the flags
    /// is left to the caller.
    #[inline]
    pub fn raw(&mut self, mnemonic: Mnemonic, size: Size, a: (Mode, i32), b: (Mode, i32)) -> Opcode {
        let opcode = Opcode::find(mnemonic, size, a.0, b.0);
        let opcode =
            opcode.unwrap_or_else(|| panic!("m68000.def has no row for {mnemonic:?} {size:?} {a:?} {b:?}"));
        self.output.machine.code.push(opcode, a.1, b.1, self.position);
        self.extended_bytes = Registers::default();
        opcode
    }

    pub fn emit(&mut self, mnemonic: Mnemonic, size: Size, a: Place, b: Place) {
        let mut first = self.operand(mnemonic, size, a, 0);
        if (mnemonic, first.0) == (Mnemonic::Move, Mode::ImmL) && b.is_data_register() {
            first.0 = Mode::Large;
        }
        let mut second = self.operand(mnemonic, size, b, 1);
        let last = if b == Place::None { a } else { b };
        if a.is_memory_through_register()
            || b.is_memory_through_register()
            || a.is_address_register()
            || b.is_address_register()
        {
            self.take_in_steps(mnemonic, size, [a, b], [&mut first, &mut second]);
            self.note_uses(mnemonic, size, [a, b], [first.0, second.0]);
        }
        let untouched = if mnemonic == Mnemonic::Exg {
            Registers::default()
        } else {
            self.extended_bytes.without(last.registers())
        };
        let opcode = self.raw(mnemonic, size, first, second);
        self.extended_bytes = untouched;
        self.known = match opcode.flags() {
            Flags::Tests if mnemonic == Mnemonic::Move && matches!(a, Place::Register(_)) => {
                Known::Tests(size, [a, b])
            }
            Flags::Tests => Known::Tests(size, [last, last]),
            Flags::Signs => Known::Signs(size, last),
            Flags::Compares => Known::Compares(size, [b, a]),
            Flags::Keeps
                if mnemonic != Mnemonic::Exg
                    && last.is_address_register()
                    && !self.known.depends_on(last) =>
            {
                self.known
            }
            Flags::Keeps | Flags::Spoils => Known::Nothing,
        };
    }

    #[inline]
    pub fn unary(&mut self, mnemonic: Mnemonic, size: Size, place: Place) {
        self.emit(mnemonic, size, place, Place::None);
    }

    /// What follows may run without what came before, or may name any register.
    pub fn end_straight_line(&mut self) {
        (self.last_uses, self.last_steps) = ([None; 8], [None; 8]);
        self.extended_bytes = Registers::default();
    }

    /// A jump, a branch or a call.
    pub fn jump(&mut self, mnemonic: Mnemonic, label: i32) {
        self.end_straight_line();
        if self.raw(mnemonic, Size::None, (Mode::Label, label), (Mode::None, 0)).flags() != Flags::Keeps {
            self.known = Known::Nothing;
        }
    }

    pub fn place(&mut self, label: i32) {
        self.jump(Mnemonic::Place, label);
        self.known = Known::Nothing;
    }

    pub fn new_label(&mut self) -> i32 {
        self.output.machine.labels.fresh(1).0 as i32
    }

    /// Copies a value by the quickest means. A register's bits above `size` are left undefined.
    #[inline]
    pub fn copy(&mut self, size: Size, from: Place, to: Place) {
        if from != to {
            self.copy_elsewhere(size, from, to);
        }
    }

    /// Copies a value to a data register that it does not depend on, with zeros above it.
    pub fn extend_with_zeros(&mut self, size: Size, from: Place, to: Register) {
        if !self.extended_bytes.holds(to) {
            self.copy(Size::Long, Place::Immediate(0), Place::Register(to));
        }
        self.emit(Mnemonic::Move, size, from, Place::Register(to));
        if size == Size::Byte {
            self.extended_bytes = self.extended_bytes.with(to);
        }
    }

    fn copy_elsewhere(&mut self, size: Size, mut from: Place, to: Place) {
        // A value that has just been stored is still in its register.
        if let Known::Tests(
            stored,
            [register @ Place::Register(_), copy @ (Place::Frame(_) | Place::Global(_))],
        ) = self.known
            && (stored, copy) == (size, from)
        {
            from = register;
        }
        match from {
            _ if from == to => {}
            Place::Immediate(-128..=127) if to.is_data_register() => {
                self.emit(Mnemonic::Moveq, Size::None, from, to)
            }
            Place::Immediate(0) if to.is_address_register() => self.emit(Mnemonic::Suba, Size::Long, to, to),
            Place::Immediate(-32768..=32767) if to.is_address_register() => {
                self.emit(Mnemonic::Movea, Size::Word, from, to)
            }
            Place::Immediate(0) => self.unary(Mnemonic::Clr, size, to),
            _ => self.plain_move(size, from, to),
        }
    }

    /// One read and one write. `clr` would read its operand first.
    pub fn plain_move(&mut self, size: Size, from: Place, to: Place) {
        self.emit(if to.is_address_register() { Mnemonic::Movea } else { Mnemonic::Move }, size, from, to);
    }

    /// `lea`, or a plain move where there is nothing to add.
    pub fn address_into(&mut self, memory: Place, to: Place) {
        match memory {
            Place::Frame(offset) if offset + self.pushed == 0 => {
                self.copy(Size::Long, Place::Register(Register::STACK), to)
            }
            // No register is kept back for an address that is merely far off.
            Place::Global(offset) | Place::Frame(offset)
                if i16::try_from(offset.wrapping_add(self.pushed)).is_err()
                    || i16::try_from(offset).is_err() =>
            {
                let (base, pushed) = if matches!(memory, Place::Frame(_)) {
                    (Register::STACK, self.pushed)
                } else {
                    (Register::GLOBALS, 0)
                };
                self.copy(Size::Long, Place::Register(base), to);
                self.emit(Mnemonic::Adda, Size::Long, Place::Immediate(offset.wrapping_add(pushed)), to);
            }
            _ => self.emit(Mnemonic::Lea, Size::None, memory, to),
        }
    }

    /// Adds to the stack pointer.
    pub fn adjust_stack(&mut self, bytes: i32) {
        let (sp, stack) = (Place::Register(Register::STACK), Register::STACK.number());
        match bytes {
            0 => return,
            1..=8 => self.emit(Mnemonic::Addq, Size::Long, Place::Immediate(bytes), sp),
            -8..=-1 => self.emit(Mnemonic::Subq, Size::Long, Place::Immediate(-bytes), sp),
            -32768..=32767 => {
                _ = self.raw(
                    Mnemonic::Lea,
                    Size::None,
                    (Mode::Offset, packed(bytes, 0, stack)),
                    (Mode::An, stack.into()),
                )
            }
            _ => self.emit(Mnemonic::Adda, Size::Long, Place::Immediate(bytes), sp),
        }
        self.note_pushed(-bytes);
    }

    /// `movem` to the stack.
    pub fn push_all(&mut self, registers: Registers, size: Size) {
        self.end_straight_line();
        let list = (Mode::Reversed, registers.0.reverse_bits().into());
        self.raw(Mnemonic::Movem, size, list, (Mode::Pre, Register::STACK.number().into()));
        self.note_pushed(stacked_bytes(size) * registers.count() as i32);
    }

    /// `movem` from the stack, which leaves the flags as they are.
    pub fn pop_all(&mut self, registers: Registers, size: Size) {
        self.end_straight_line();
        self.raw(
            Mnemonic::Movem,
            size,
            (Mode::Post, Register::STACK.number().into()),
            (Mode::List, registers.0.into()),
        );
        self.note_pushed(-stacked_bytes(size) * registers.count() as i32);
        self.known = Known::Nothing;
    }
}

impl Known {
    fn depends_on(self, written: Place) -> bool {
        match self {
            Known::Nothing => false,
            Known::Signs(_, place) => place.depends_on(written),
            Known::Tests(_, places) | Known::Compares(_, places) => {
                places.iter().any(|place| place.depends_on(written))
            }
        }
    }
}
