//! What the optimiser must be told about memory: which places are `volatile`, and which are seen both as
//! pointers and as numbers, so that a pointer read from them may be a device's address.

use super::Parser;
use super::operand::{Base, Kind, Operand};
use crate::buffer::provenance::{View, Words};
use crate::buffer::{Op, Scalar};
use crate::parser::types::{Class, Shape, Type};
use crate::source::{Position, Span};

/// Which words of a type may hold what.
#[derive(Clone, Copy, Default)]
pub struct Contents {
    view: View,
    /// Of any width.
    numbers: Words,
}

impl Contents {
    /// With a part that begins so many bytes in.
    pub fn with(self, part: Contents, offset: u32) -> Contents {
        let addresses = self.view.addresses.with(part.view.addresses, offset);
        let longs = self.view.longs.with(part.view.longs, offset);
        Contents { view: View { addresses, longs }, numbers: self.numbers.with(part.numbers, offset) }
    }

    pub fn has_pointers(self) -> bool {
        self.view.addresses != Words::NONE
    }

    /// Of `bytes` bytes that are filled with such things, each of `stride` bytes.
    fn repeated(self, stride: u32, bytes: u32) -> Contents {
        let offsets = (0..bytes.min(Words::REACH + 2 * stride.min(1 << 24))).step_by(stride.max(1) as usize);
        offsets.fold(Contents::default(), |all, offset| all.with(self, offset))
    }
}

impl Parser<'_> {
    pub(super) fn contents(&self, whole: Type) -> Contents {
        let mut of = whole;
        while let Shape::Array { element, .. } | Shape::OpenArray { element, .. } = *self.types.shape(of) {
            of = element;
        }
        let layout = self.types.layout(of);
        let own = Words::first(layout.bytes);
        let element = match layout.class {
            Class::Pointer => {
                Contents { view: View { addresses: own, longs: Words::NONE }, numbers: Words::NONE }
            }
            Class::Aggregate => self.type_facts.contents.get(&of).copied().unwrap_or_default(),
            Class::Error | Class::Void | Class::Procedure => Contents::default(),
            _ => Contents {
                view: View {
                    addresses: Words::NONE,
                    longs: if layout.bytes >= 4 { own } else { Words::NONE },
                },
                numbers: own,
            },
        };
        if of == whole {
            element
        } else {
            element.repeated(layout.bytes, self.types.layout(whole).bytes.max(layout.bytes))
        }
    }

    /// What a pointer leads to. One to a scalar may be stepped along, and a procedure is seen as its signature.
    fn contents_behind(&self, pointer: Type) -> Contents {
        if let Shape::Procedure { parameters, result } = self.types.shape(pointer) {
            let passed = std::iter::once(result).chain(parameters).filter(|&&of| of != Type::VOID);
            let scalar = |of| if self.types.class(of) == Class::Aggregate { Type::ANY_POINTER } else { of };
            return passed.zip(0..).fold(Contents::default(), |all, (&of, place)| {
                all.with(self.contents(scalar(of)), 4 * place)
            });
        }
        let Some(target) = self.types.target(pointer) else { return Contents::default() };
        match self.types.layout(target) {
            // Records are often cut from a pool of bytes.
            layout if !layout.is_even => Contents::default(),
            layout if layout.class == Class::Aggregate => self.contents(target),
            layout => self.contents(target).repeated(layout.bytes, u32::MAX),
        }
    }

    /// Whether one of two types that share their bytes may hold a number where the other holds a pointer.
    pub(super) fn is_pun(&self, one: Type, other: Type) -> bool {
        let (first, second) = (self.contents(one), self.contents(other));
        let is_wide = |of| self.types.layout(of).bytes >= Scalar::Address.bytes();
        (first.has_pointers() && second.numbers != Words::NONE
            || second.has_pointers() && first.numbers != Words::NONE)
            && is_wide(one)
            && is_wide(other)
            && !self.types.are_alike(one, other)
    }

    /// Whether a pointer of the first type tells the optimiser anything as it becomes one of the second.
    pub(super) fn changes_view(&self, from: Type, to: Type) -> bool {
        let is_address = |of| matches!(self.types.class(of), Class::Pointer | Class::Procedure);
        is_address(from) && is_address(to) && !self.view_changes(from, to).is_empty()
    }

    /// Tells it that, of the pointer on top of the stack.
    pub(super) fn plant_change_of_view(&mut self, from: Type, to: Type, position: Position) {
        for (op, a) in self.view_changes(from, to) {
            self.plant_scalar(op, a, Scalar::ALL[0], position);
        }
    }

    fn view_changes(&self, from: Type, to: Type) -> Vec<(Op, i32)> {
        let mut changes = Vec::from_iter(self.types.points_at_volatile(from).then_some((Op::Volatile, 0)));
        if !self.types.are_alike(from, to) {
            let [first, second] = [from, to].map(|pointer| self.contents_behind(pointer));
            let views = [first.view, second.view].into_iter().filter(|&view| view != View::default());
            changes.extend(views.map(|view| (Op::SeenAs, view.as_parameter())));
            let is_pun =
                first.view.addresses.meets(second.numbers) || second.view.addresses.meets(first.numbers);
            changes.extend(is_pun.then_some((Op::Punned, 0)));
        }
        changes
    }

    /// Plants `volatile` or `punned` for a place in memory.
    pub(super) fn mark(&mut self, place: Kind, op: Op, position: Position) {
        self.mark_with(place, (op, 0), position);
    }

    /// The same for the place that a constant pointer leads to, as the pointer changes its type.
    pub(super) fn mark_change_of_view(&mut self, place: Kind, from: Type, to: Type, position: Position) {
        self.view_changes(from, to).into_iter().for_each(|mark| self.mark_with(place, mark, position));
    }

    fn mark_with(&mut self, place: Kind, op: (Op, i32), position: Position) {
        let base = match place {
            Kind::Place { .. } => return self.plant(op.0, 0, position),
            Kind::Variable(variable) => Base::Variable(variable),
            Kind::Static { base, .. } => base,
            _ => return,
        };
        // Code that is planted here may yet be dropped, or be outside any procedure.
        if !self.linkage.marks.iter().any(|mark| (mark.0, mark.1) == (base, op)) {
            self.linkage.marks.push((base, op, position));
        }
    }

    /// At the end of a procedure. A mark holds for the whole program, wherever it stands.
    pub(super) fn plant_marks(&mut self, position: Position) {
        for (base, op, _) in std::mem::take(&mut self.linkage.marks) {
            let span = Span::at(position);
            self.force_base(&Operand { kind: Kind::Static { base, offset: 0 }, of: Type::ERROR, span });
            self.plant_scalar(op.0, op.1, Scalar::ALL[0], position);
            self.plant_scalar(Op::Drop, 0, Scalar::Address, position);
        }
    }

    /// A declared place as a volatile one, which is always reached through its address.
    pub(super) fn as_volatile(&mut self, place: Kind, position: Position) -> Kind {
        self.mark(place, Op::Volatile, position);
        match place {
            Kind::Variable(variable) => Kind::Static { base: Base::Variable(variable), offset: 0 },
            _ => place,
        }
    }

    /// For an array or a record that is passed by reference.
    pub(super) fn mark_referent_volatile(&mut self, reference: &Operand) {
        self.force(reference);
        self.plant(Op::Volatile, 0, reference.span.start);
        self.plant_scalar(Op::Drop, 0, Scalar::Address, reference.span.start);
    }
}
