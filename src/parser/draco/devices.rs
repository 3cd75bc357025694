//! What the optimiser must be told about memory: which places are `volatile`, and which are seen both as
//! pointers and as numbers, so that a pointer read from them may be a device's address.

use super::Parser;
use super::operand::{Base, Kind, Operand};
use crate::buffer::{Op, Scalar};
use crate::parser::types::{Class, Shape, Type};
use crate::source::{Position, Span};

/// What the bytes of a type may hold.
#[derive(Clone, Copy, Default)]
pub struct Contents {
    pub pointers: bool,
    numbers: bool,
    /// Numbers that are wide enough to be addresses.
    longs: bool,
}

impl Contents {
    pub fn with(self, other: Contents) -> Contents {
        Contents {
            pointers: self.pointers || other.pointers,
            numbers: self.numbers || other.numbers,
            longs: self.longs || other.longs,
        }
    }
}

impl Parser<'_> {
    pub(super) fn contents(&self, mut of: Type) -> Contents {
        while let Shape::Array { element, .. } | Shape::OpenArray { element, .. } = *self.types.shape(of) {
            of = element;
        }
        let layout = self.types.layout(of);
        match layout.class {
            Class::Pointer => Contents { pointers: true, ..Contents::default() },
            Class::Aggregate => self.type_facts.contents.get(&of).copied().unwrap_or_default(),
            Class::Error | Class::Void | Class::Procedure => Contents::default(),
            _ => Contents { pointers: false, numbers: true, longs: layout.bytes >= 4 },
        }
    }

    /// Whether one of two types that share their bytes may hold a number where the other holds a pointer.
    pub(super) fn is_pun(&self, one: Type, other: Type) -> bool {
        let (first, second) = (self.contents(one), self.contents(other));
        let is_wide = |of| self.types.layout(of).bytes >= Scalar::Address.bytes();
        (first.pointers && second.numbers || second.pointers && first.numbers)
            && is_wide(one)
            && is_wide(other)
            && !self.types.are_alike(one, other)
    }

    /// The same for what two pointers point at. Records are often cut from a pool of bytes, or seen as the
    /// record that they begin with, so only a place that holds nothing but longs counts.
    pub(super) fn is_pun_by_pointer(&self, one: Type, other: Type) -> bool {
        let Some((one, other)) = self.types.target(one).zip(self.types.target(other)) else { return false };
        let holds_longs = |of| matches!(self.contents(of), Contents { longs: true, pointers: false, .. });
        self.is_pun(one, other) && (holds_longs(one) || holds_longs(other))
    }

    /// Plants `volatile` or `punned` for a place in memory.
    pub(super) fn mark(&mut self, place: Kind, op: Op, position: Position) {
        let base = match place {
            Kind::Place { .. } => return self.plant(op, 0, position),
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
            self.plant(op, 0, position);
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
