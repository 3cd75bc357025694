//! Arithmetic and moves. Values have three addresses and the 68000 two, and any of them may be in
//! any kind of place; the code library says which forms exist, and a scratch register fills the gaps.

use super::Emitter;
use super::place::Place;
use super::writer::{Known, Writer};
use crate::m68000::{Entry, Mnemonic, Size};
use crate::optimiser::allocate::Home;
use crate::optimiser::ir::{Comparison, Node, Op, Value, bits};

impl Emitter<'_> {
    pub(super) fn instruction(&mut self, value: Value) {
        let node = &self.function[value];
        self.writer.position = node.position;
        if node.op == Op::Runtime(Entry::RecheckStack) {
            return self.check_stack(node.number);
        } else if node.op.is_call() {
            return self.call(value);
        }
        let to = if node.size == Size::None { Place::None } else { self.place(value) };
        self.settle_addresses([node.a, node.b], to);
        match node.op {
            Op::Load if node.is_device_access() => self.writer.plain_move(node.size, self.memory(node.a), to),
            Op::Store if node.is_device_access() => {
                self.writer.plain_move(self.function[node.b].size, self.place(node.b), self.memory(node.a))
            }
            Op::Check(condition, routine) => self.check(node, condition, routine),
            Op::Get | Op::GetGlobal | Op::Second => self.writer.copy(node.size, self.variable(value), to),
            Op::Set | Op::SetGlobal => self.store(node.a, self.variable(value)),
            Op::Load => self.writer.copy(node.size, self.memory(node.a), to),
            Op::Store => self.store(node.b, self.memory(node.a)),
            Op::Copy if self.allocation.home(value) == Home::Nowhere => {}
            Op::Copy => self.writer.copy(node.size, self.place(node.a), to),
            Op::Text | Op::Table | Op::AddressOf | Op::Code | Op::Global | Op::Frame | Op::Index => {
                self.take_address(node, to)
            }
            _ => self.operation(node, to),
        }
        self.release_addresses();
    }

    fn store(&mut self, value: Value, to: Place) {
        let node = &self.function[value];
        if self.is_worked_in_place(value) {
            self.operation(node, to)
        } else {
            self.writer.copy(node.size, self.place(value), to)
        }
    }

    fn operation(&mut self, node: &Node, to: Place) {
        let (size, mut a, mut b) = (node.size, self.place(node.a), self.place(node.b));
        match node.op {
            Op::Add | Op::Subtract | Op::And | Op::Or | Op::Xor => self.two_address(node.op, size, a, b, to),
            Op::Negate | Op::Not if a == to && !to.is_address_register() => self.steps(node, to, b),
            Op::Truncate => self.truncate(self.function[node.a].size, size, a, to),
            Op::Extend(true) if to.is_address_register() && self.function[node.a].size == Size::Word => {
                self.writer.emit(Mnemonic::Movea, Size::Word, a, to)
            }
            Op::Extend(false) if to.is_data_register() && !a.depends_on(to) => {
                let register = to.registers().iter().next().expect("it is a register");
                self.writer.extend_with_zeros(self.function[node.a].size, a, register)
            }
            Op::Test(condition) => {
                let holds = self.compare(Comparison { condition, a: node.a, b: node.b });
                self.writer.unary(holds.set(), Size::None, to);
                self.writer.unary(Mnemonic::Neg, Size::Byte, to);
            }
            op => {
                if op.is_commutative() && b.depends_on(to) && !matches!(b, Place::Immediate(_)) {
                    (a, b) = (b, a);
                }
                let is_shift = matches!(op, Op::ShiftLeft | Op::ShiftRight(_));
                let b_fits = if is_shift {
                    b.is_data_register() || matches!(b, Place::Immediate(_))
                } else {
                    !b.is_address_register() || matches!(op, Op::Least(_) | Op::Greatest(_))
                };
                let sizes = [self.function[node.a].size, self.function[node.b].size, size];
                self.in_data_register(sizes, [a, b, to], b_fits, |emitter, work, b| {
                    emitter.steps(node, work, b)
                });
            }
        }
    }

    fn truncate(&mut self, from: Size, size: Size, a: Place, to: Place) {
        match (a, size) {
            (Place::Register(_), Size::Byte) if a.is_address_register() => {
                self.in_data_register([Size::Word, size, size], [a, Place::None, to], true, |_, _, _| {})
            }
            _ => self.writer.copy(size, a.low_part(((bits(from) - bits(size)) / 8) as i16), to),
        }
    }

    /// Gets `a` into a data register, and `b` into another unless it fits as it is; has `steps` work on
    /// the first; and moves that to `to`. `sizes` are those of the three.
    fn in_data_register(
        &mut self,
        sizes: [Size; 3],
        [a, b, to]: [Place; 3],
        b_fits: bool,
        steps: impl FnOnce(&mut Self, Place, Place),
    ) {
        let finish = |emitter: &mut Self, work: Place| {
            emitter.writer.copy(sizes[0], a, work);
            let b = if b == a { work } else { b };
            if b_fits || b == work {
                steps(emitter, work, b);
            } else {
                emitter.with_scratch(&[work, b, to], |emitter, scratch| {
                    emitter.writer.copy(sizes[1], b, scratch);
                    steps(emitter, work, scratch);
                });
            }
            emitter.writer.copy(sizes[2], work, to);
        };
        let is_usable = |work: Place| work.is_data_register() && (!b.depends_on(work) || a == b);
        if is_usable(to) {
            finish(self, to);
        } else if is_usable(a) && self.dies_here(a) && !to.depends_on(a) {
            finish(self, a);
        } else {
            self.with_scratch(&[a, b, to], finish);
        }
    }

    fn dies_here(&self, place: Place) -> bool {
        matches!(place, Place::Register(register) if self.allocation.available.without(self.allocation.busy(self.point + 1)).holds(register))
    }

    fn two_address(&mut self, op: Op, size: Size, mut a: Place, mut b: Place, to: Place) {
        let would_lose_b = a != to && b.depends_on(to) && !a.depends_on(to);
        if op.is_commutative()
            && (b == to || would_lose_b || a != to && self.dies_here(b) && !matches!(to, Place::Register(_)))
        {
            (a, b) = (b, a);
        }
        let is_direct = form(op, size, b, to).is_some();
        let is_other_data_register = to.is_data_register() && !a.depends_on(to);
        match (op, a, b) {
            (Op::Add, Place::Register(base), Place::Immediate(step))
                if !base.is_data() && to.is_address_register() && i16::try_from(step).is_ok() =>
            {
                if a == to {
                    self.writer.step(base, step as i16);
                } else {
                    self.writer.address_into(Place::at(base, step as i16), to);
                }
            }
            _ if a == to && is_direct => self.combine(op, size, b, to),
            _ if a == to && !to.is_address_register() => self.with_scratch(&[b, to], |emitter, scratch| {
                emitter.writer.copy(size, b, scratch);
                emitter.combine(op, size, scratch, to);
            }),
            // `moveq` clears the upper bits, so the low byte is all there is to mask.
            (Op::And, _, Place::Immediate(0..=127)) if is_other_data_register && !a.is_address_register() => {
                self.writer.copy(size, b, to);
                self.writer.emit(Mnemonic::And, Size::Byte, a.low_part(bits(size) as i16 / 8 - 1), to);
                self.writer.known = Known::Tests(size, [to; 2]);
            }
            // `moveq` and the operation beat `move` and its immediate form.
            (_, _, Place::Immediate(small @ -128..=127))
                if op.is_commutative()
                    && is_other_data_register
                    && (op != Op::Add || small.abs() > 8)
                    && form(op, size, a, to).is_some() =>
            {
                self.writer.copy(size, b, to);
                self.combine(op, size, a, to);
            }
            _ if matches!(to, Place::Register(_)) && is_direct && !b.depends_on(to) => {
                self.writer.copy(size, a, to);
                self.combine(op, size, b, to);
            }
            (Op::Subtract, ..) if b == to && is_other_data_register => {
                self.writer.unary(Mnemonic::Neg, size, to);
                self.combine(Op::Add, size, a, to);
            }
            _ => {
                let b_fits =
                    form(op, size, b, Place::Register(crate::optimiser::allocate::Register::D0)).is_some();
                self.in_data_register([size; 3], [a, b, to], b_fits, |emitter, work, b| {
                    emitter.combine(op, size, b, work)
                });
            }
        }
    }

    /// `to := to op source`, which the 68000 must have a form for.
    pub(super) fn combine(&mut self, op: Op, size: Size, source: Place, to: Place) {
        let (mnemonic, source) = form(op, size, source, to).expect("the caller has checked");
        self.writer.emit(mnemonic, size, source, to);
    }
}

#[inline]
fn form(op: Op, size: Size, source: Place, to: Place) -> Option<(Mnemonic, Place)> {
    use Mnemonic::{Add, Adda, Addi, Addq, And, Andi, Eor, Eori, Or, Ori, Sub, Suba, Subi, Subq};
    let (plain, immediate) = match op {
        Op::Add if to.is_address_register() => (Adda, Adda),
        Op::Subtract if to.is_address_register() => (Suba, Suba),
        Op::Add => (Add, Addi),
        Op::Subtract => (Sub, Subi),
        Op::And => (And, Andi),
        Op::Or => (Or, Ori),
        _ => (Eor, Eori),
    };
    let (mnemonic, source) = match (op, source) {
        (Op::Add, Place::Immediate(1..=8)) => (Addq, source),
        (Op::Add, Place::Immediate(number @ -8..=-1)) => (Subq, Place::Immediate(-number)),
        (_, Place::Immediate(_)) => (immediate, source),
        _ => (plain, source),
    };
    Writer::has(mnemonic, size, source, to).then_some((mnemonic, source))
}
