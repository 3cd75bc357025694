//! Addresses. A mode wants its base in an address register and its index in a register; where the
//! allocator has put them elsewhere, the address is worked out in a scratch register first.

use super::Emitter;
use super::place::Place;
use crate::m68000::{Labels, Mnemonic, Size};
use crate::optimiser::allocate::{Register, Registers};
use crate::optimiser::ir::{Node, Op, Value};

impl Emitter<'_> {
    /// The memory that a mode names. It must have been settled.
    pub(super) fn memory(&self, mode: Value) -> Place {
        let settled = self.settled.iter().find(|settled| self.function.are_the_same_mode(settled.0, mode));
        settled
            .map(|settled| settled.1)
            .or_else(|| self.memory_as_it_is(mode))
            .expect("the address has been settled")
    }

    fn memory_as_it_is(&self, mode: Value) -> Option<Place> {
        let node = &self.function[mode];
        let base = match self.function[node.a] {
            _ if node.a == Value::NONE && node.b == Value::NONE => return Some(Place::Global(node.number)),
            _ if node.a == Value::NONE => Place::Register(Register::GLOBALS),
            frame @ Node { op: Op::Frame, .. } if self.selection.is_folded(node.a) => {
                return Some(Place::Frame(self.frame_offset(&frame).wrapping_add(node.number)));
            }
            _ => self.place(node.a),
        };
        let (offset, is_long) = (node.number as i16, self.function[node.b].size == Size::Long);
        match (base, (node.b != Value::NONE).then(|| self.place(node.b))) {
            (Place::Register(base), None) if !base.is_data() => Some(Place::at(base, offset)),
            (Place::Register(base), Some(Place::Register(index))) if !base.is_data() => {
                Some(Place::Memory { base, index: Some((index, is_long)), offset })
            }
            (Place::Register(index), Some(Place::Register(base))) if is_long && !base.is_data() => {
                Some(Place::Memory { base, index: Some((index, true)), offset })
            }
            _ => None,
        }
    }

    fn frame_offset(&self, address: &Node) -> i32 {
        self.frame.variables[address.index()].wrapping_add(self.function[address.b].number)
    }

    /// Gets ready the addresses that a step's operands use. `release_addresses` must follow the step.
    #[inline]
    pub(super) fn settle_addresses(&mut self, operands: [Value; 2], result: Place) {
        let is_compound = |operand: Value| {
            self.selection.is_folded(operand) && matches!(self.function[operand].op, Op::Mode | Op::Load)
                || self.is_worked_in_place(operand)
        };
        if operands.into_iter().any(is_compound) {
            let mut named = result.registers();
            for operand in operands {
                self.selection.for_sources(self.function, operand, &mut |source| {
                    named = named | self.place(source).registers()
                });
            }
            self.scratch = named;
            operands.into_iter().for_each(|operand| self.settle(operand));
        }
    }

    /// Whether a value is an operation that has been folded into the store of its result.
    pub(super) fn is_worked_in_place(&self, value: Value) -> bool {
        let node = &self.function[value];
        self.selection.is_folded(value) && node.a != Value::NONE && !matches!(node.op, Op::Mode | Op::Load)
    }

    fn settle(&mut self, value: Value) {
        let node = self.function[value];
        if !self.selection.is_folded(value) || node.op == Op::Constant {
            return;
        } else if node.op != Op::Mode {
            return [node.a, node.b].into_iter().for_each(|operand| self.settle(operand));
        } else if self.memory_as_it_is(value).is_some()
            || self.settled.iter().any(|settled| self.function.are_the_same_mode(settled.0, value))
        {
            return;
        }
        let base =
            if node.a == Value::NONE { Place::Register(Register::GLOBALS) } else { self.place(node.a) };
        let register = self.address_scratch();
        self.writer.copy(Size::Long, base, Place::Register(register));
        let size = self.function[node.b].size;
        let index = match self.place(node.b) {
            _ if node.b == Value::NONE => None,
            Place::Register(index) => Some((index, size == Size::Long)),
            index => {
                self.writer.emit(Mnemonic::Adda, size, index, Place::Register(register));
                None
            }
        };
        self.settled.push((value, Place::Memory { base: register, index, offset: node.number as i16 }));
    }

    /// An address register that is this step's until `release_addresses`.
    pub(super) fn address_scratch(&mut self) -> Register {
        let candidates = (Registers::ADDRESS & self.allocation.available).without(self.scratch);
        let register = (candidates & self.idle_registers()).iter().next().unwrap_or_else(|| {
            let register =
                Registers::ADDRESS.without(self.scratch).iter().next().expect("no step names them all");
            self.borrow(register, Registers::ADDRESS);
            self.borrowed.push(register);
            register
        });
        if !self.borrowed.contains(&register) {
            self.clobbers = self.clobbers.with(register);
        }
        self.scratch = self.scratch.with(register);
        register
    }

    /// Leaves the flags as they are.
    #[inline]
    pub(super) fn release_addresses(&mut self) {
        while let Some(register) = self.borrowed.pop() {
            self.writer.emit(Mnemonic::Movea, Size::Long, Place::Pop, Place::Register(register));
        }
        self.settled.clear();
        self.scratch = Registers::default();
    }

    /// The address of a text, a procedure, a global, a variable or an element.
    pub(super) fn take_address(&mut self, node: &Node, to: Place) {
        let a = if node.op == Op::AddressOf { self.memory(node.a) } else { self.place(node.a) };
        let b = self.place(node.b);
        self.scratch = self.scratch | a.registers() | b.registers() | to.registers();
        let is_usable = to.is_address_register()
            && (!b.depends_on(to) || a.is_address_register() && matches!(b, Place::Register(_)));
        let work = if is_usable { to } else { Place::Register(self.address_scratch()) };

        let mut named = |label| Place::Label(self.writer.output.name(label));
        let source = match (node.op, a, b) {
            (Op::Text, ..) => named(Labels::text(node.index())),
            (Op::Table, ..) => named(Labels::text(self.first_table + node.index())),
            (Op::AddressOf, ..) => a,
            (Op::Code, ..) => named(Labels::procedure(node.index())),
            (Op::Global, ..) => {
                Place::Global(self.program.offsets[node.index()].wrapping_add(self.function[node.b].number))
            }
            (Op::Frame, ..) => Place::Frame(self.frame_offset(node)),
            (_, Place::Register(base), Place::Register(index)) if !base.is_data() && a != work => {
                Place::Memory { base, index: Some((index, false)), offset: 0 }
            }
            _ => Place::None,
        };
        match source {
            Place::None => {
                self.writer.copy(Size::Long, a, work);
                self.writer.emit(Mnemonic::Adda, Size::Word, b, work);
            }
            Place::Label(_) => self.writer.emit(Mnemonic::Jlea, Size::None, source, work),
            _ => self.writer.address_into(source, work),
        }
        self.writer.copy(Size::Long, work, to);
    }
}
