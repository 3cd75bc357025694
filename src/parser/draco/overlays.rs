//! Variables that are declared `@` another, or an address.

use super::Parser;
use super::names::{Hint, Meaning};
use super::operand::{Base, Kind, Operand, Variable};
use crate::buffer::{self, Op};
use crate::parser::tokens::Parse;
use crate::parser::types::{Class, Type};
use crate::scanner::{Scanned, Token};

const REGISTER_BYTES: u32 = 4;

impl Parser<'_> {
    pub(super) fn note_register(&mut self, name: Scanned) {
        if self.type_facts.hint == Some(Hint::Register) {
            self.type_facts.registers.insert(name.span.start);
        }
    }

    /// Over a `register` variable, any scalar shares the low end of a long. The first time, the variable moves to one.
    fn overlay_register(&mut self, of: Type) -> Option<Kind> {
        let name = self.tokens.current;
        let is_whole =
            name.token == Token::Name && matches!(self.tokens.peek(), Token::Comma | Token::Semicolon);
        let place = self
            .scopes
            .place_of(name.symbol())
            .filter(|place| is_whole && self.type_facts.registers.contains(&place.start))?;
        let Some(Meaning::Operand(kind, under)) = self.meaning(name) else { return None };
        let is_small =
            |of| self.types.class(of) != Class::Aggregate && self.types.layout(of).bytes <= REGISTER_BYTES;
        (is_small(of) && is_small(under)).then_some(())?;
        let base = match kind {
            Kind::Variable(Variable::Local(_)) if self.is_in_procedure() => {
                let Kind::Static { base, .. } = self.unnamed_local(Type::ULONG) else { return None };
                let whole = Operand { kind: Kind::Static { base, offset: 0 }, of: Type::ULONG, span: place };
                self.assign_with(&whole, |parser| {
                    parser.force_as(&Operand { kind, of: under, span: place }, buffer::Scalar::U32)
                });
                base
            }
            Kind::Static { base: base @ Base::Variable(Variable::Local(_)), .. } => base,
            _ => return None,
        };
        let low_end =
            |parser: &Self, of| Kind::Static { base, offset: REGISTER_BYTES - parser.types.layout(of).bytes };
        let moved = Meaning::Operand(low_end(self, under), under);
        self.scopes
            .find(name.symbol())
            .into_iter()
            .for_each(|declaration| (declaration.meaning, declaration.is_used) = (moved, true));
        if self.is_pun(of, under) {
            self.mark(low_end(self, of), Op::Punned, name.span.start);
        }
        self.tokens.advance();
        Some(low_end(self, of))
    }

    /// "@" ( name | constant )
    pub(super) fn overlay(&mut self, of: Type) -> Parse<Option<Kind>> {
        self.tokens.advance();
        if let Some(kind) = self.overlay_register(of) {
            return Ok(Some(kind));
        }
        let start = self.here();
        let other = self.expression()?;
        self.unit.code.truncate(start);
        let (base, offset) = match other.kind {
            Kind::Constant { value, .. } => {
                return Ok(Some(Kind::Static { base: Base::Zero, offset: value as u32 }));
            }
            Kind::Variable(variable) => (Base::Variable(variable), 0),
            Kind::Static { base, offset } => (base, offset),
            _ => {
                self.misuse(
                    &other,
                    None,
                    "cannot be overlaid: that takes a variable or an address".to_owned(),
                );
                return Ok(None);
            }
        };
        let (own, under) = (self.types.layout(of), self.types.layout(other.of));
        if own.bytes > under.bytes && of != Type::ERROR {
            self.misuse(
                &other,
                None,
                format!("has {} byte(s), too few for {}", under.bytes, self.type_name(of)),
            );
        } else if own.is_even && offset % 2 == 1 {
            self.misuse(
                &other,
                None,
                format!("is at an odd address, where {} cannot lie", self.type_name(of)),
            );
        } else if let Base::Text(text) = base {
            self.unit.texts[text as usize].is_even |= own.is_even;
        }
        if self.is_pun(of, other.of) {
            self.mark(other.kind, Op::Punned, other.span.start);
        }
        Ok(Some(Kind::Static { base, offset }))
    }
}
