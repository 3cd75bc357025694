//! Values that are known when the program is compiled, single and structured.

use super::Parser;
use super::operand::{Base, Kind, Operand, Variable};
use crate::parser::text;
use crate::parser::tokens::Parse;
use crate::parser::types::{Class, Shape, Type};
use crate::scanner::{Scanned, Token};
use crate::source::{Diagnostic, Span};
use std::ops::RangeInclusive;

/// In bytes, for all the structured constants of a program: they are kept in the executable.
const MOST_DATA: usize = 16 << 20;

impl Parser<'_> {
    /// A constant or a fixed address, converted to a type. `None` after an error.
    pub(super) fn constant_operand(&mut self, of: Type, what: &str) -> Parse<Option<Operand>> {
        let start = self.here();
        let value = self.expression().and_then(|value| self.as_on_cpm(value, of))?;
        self.unit.code.truncate(start);
        if !self.require(&value, of, |_| format!("{what} must be")) {
            return Ok(None);
        }
        let kind = match value.kind {
            Kind::Constant { value: number, .. } => {
                self.warn_if_cut(&value, of);
                Kind::Constant { value: self.types.scalar(of).wrap(number), is_fixed: false }
            }
            Kind::Float(_) => value.kind,
            Kind::Address { base, .. } if !matches!(base, Base::Variable(Variable::Local(_))) => value.kind,
            Kind::Static { base: Base::Text(_), .. } if self.types.class(of) == Class::Aggregate => {
                value.kind
            }
            _ => {
                let message =
                    format!("{what} must be a constant, but this is known only when the program runs");
                let help = (what == "a named constant").then(|| {
                    "for a variable, leave the value out and assign to it in a statement".to_owned()
                });
                self.tokens.error(value.span, |_| Diagnostic::error(value.span, message).help(help));
                return Ok(None);
            }
        };
        Ok(Some(Operand { kind, of, span: value.span }))
    }

    /// A constant too large for its 16-bit type is an error on the Amiga, so it was written for CP/M,
    /// where `~0 >> 1` is 32767. It is read again with a `~` of 16 bits.
    fn as_on_cpm(&mut self, value: Operand, of: Type) -> Parse<Operand> {
        let is_too_large = self.types.layout(of).bytes == 2 && self.cut_constant(&value, of).is_some();
        if !is_too_large || self.body.has_short_complement || self.tokens.has_errors() {
            return Ok(value);
        }
        let back = self.tokens.detour(value.span.start);
        self.body.has_short_complement = true;
        let again = self.expression();
        self.body.has_short_complement = false;
        self.tokens.come_back(back);
        again
    }

    pub(super) fn constant_of(&mut self, of: Type, what: &str) -> Parse<Option<i64>> {
        Ok(self.constant_operand(of, what)?.and_then(|constant| constant.as_constant()))
    }

    /// A constant within a range, or after an error the lowest that is.
    pub(super) fn count(&mut self, what: &str, range: RangeInclusive<i64>) -> Parse<u32> {
        let start = self.here();
        let value = self.expression()?;
        self.unit.code.truncate(start);
        let is_countable = self.types.class(value.of) == Class::Enumeration
            || self.require(&value, Type::LONG, |_| format!("{what} must be"));
        match value.as_constant() {
            Some(count) if is_countable && range.contains(&count) => return Ok(count as u32),
            _ if is_countable => {
                _ = self.error(
                    value.span,
                    format!("{what} must be a constant from {} to {}", range.start(), range.end()),
                )
            }
            _ => {}
        }
        Ok(*range.start() as u32)
    }

    /// "=" constant
    pub(super) fn named_constant(&mut self, name: Scanned, of: Type) -> Parse<Option<Kind>> {
        self.tokens.advance();
        if self.types.class(of) == Class::Aggregate {
            return self.structured_constant(of, name.span);
        }
        Ok(self.constant_operand(of, "a named constant")?.map(|constant| constant.kind))
    }

    /// type-name "(" ... ")"
    pub(super) fn constructor(&mut self, of: Type, name: Span) -> Parse<Operand> {
        if self.types.class(of) != Class::Aggregate || !self.tokens.at(Token::LeftParen) {
            let help = self.tokens.at(Token::LeftParen).then(|| {
                let written = self.tokens.source.slice(name);
                match self.types.class(of) {
                    Class::Real => "`flt` makes a float of an integer".to_owned(),
                    Class::Integer => format!(
                        "to convert an integer, write `make(value, {written})`, and for a float `fix(value)`"
                    ),
                    _ => format!("to convert a value, write `pretend(value, {written})`"),
                }
            });
            self.tokens.error(name, |tokens| {
                Diagnostic::error(name, format!("{} is a type, not a value", tokens.quote(name))).help(help)
            });
            return Ok(Operand::error(name));
        }
        let kind = self.structured_constant(of, name)?;
        let span = name.to(self.tokens.previous);
        Ok(kind.map_or(Operand::error(span), |kind| Operand { kind, of, span }))
    }

    fn structured_constant(&mut self, of: Type, name: Span) -> Parse<Option<Kind>> {
        let text = self.new_text(of, name)?;
        self.fill(of, text, 0)?;
        Ok(Some(Kind::Static { base: Base::Text(text as u32), offset: 0 }))
    }

    /// Room in the executable for a value, which starts as zeros.
    pub(super) fn new_text(&mut self, of: Type, name: Span) -> Parse<usize> {
        let layout = self.types.layout(of);
        self.type_facts.data_bytes += layout.bytes as usize;
        if self.type_facts.data_bytes > MOST_DATA {
            return Err(self.tokens.give_up(format!(
                "with {} the constants are over the limit of {} MB",
                self.tokens.quote(name),
                MOST_DATA >> 20
            )));
        }
        Ok(text::add(&mut self.unit, vec![0; layout.bytes as usize], layout.is_even))
    }

    /// constant = expression | string | "(" [ constant { "," constant } ] ")"
    ///
    /// Writes the constant into a text.
    pub(super) fn fill(&mut self, declared: Type, text: usize, offset: u32) -> Parse<()> {
        let is_named = self.tokens.at(Token::Name) && self.is_operator_type(declared);
        let of = if is_named && self.types.class(self.underlying(declared)) == Class::Aggregate {
            declared
        } else {
            self.underlying(declared)
        };
        let layout = self.types.layout(of);
        let (start, size) = (offset as usize, layout.bytes as usize);
        if layout.class == Class::Aggregate && self.tokens.at(Token::LeftParen) {
            return self.nested(|parser| parser.fill_list(of, text, offset));
        } else if self.tokens.at(Token::String)
            && matches!(self.types.shape(of), Shape::Array { element: Type::CHAR, .. })
        {
            let (first, bytes) = (self.tokens.current.span, self.strings()?);
            match self.unit.texts[text].bytes[start..][..size].get_mut(..bytes.len()) {
                Some(room) => room.copy_from_slice(&bytes),
                None => {
                    _ = self.error(
                        first.to(self.tokens.previous),
                        format!("this string is too long for {}", self.type_name(of)),
                    )
                }
            }
            return Ok(());
        }
        let Some(value) = self.constant_operand(of, "this item")? else { return Ok(()) };
        let bits = if let Kind::Float(float) = value.kind { Some(float.to_bits() as i64) } else { None };
        if let Some(number) = value.as_constant().or(bits) {
            self.unit.texts[text].bytes[start..][..size].copy_from_slice(&number.to_be_bytes()[8 - size..]);
        } else {
            let target = Operand { kind: Kind::Static { base: Base::Text(text as u32), offset }, ..value };
            self.linkage.initial_values.push((target, value));
        }
        Ok(())
    }

    fn fill_list(&mut self, of: Type, text: usize, offset: u32) -> Parse<()> {
        let opener = self.tokens.take().span;
        let mut given = 0;
        if !self.tokens.at(Token::RightParen) {
            self.each(|parser| {
                given += 1;
                match parser.item_of(of, given - 1) {
                    Some((item, more)) => parser.fill(item, text, offset + more),
                    None => parser.skip_item(),
                }
            })?;
        }
        let span = opener.to(self.tokens.must_close(Token::RightParen, opener)?.span);
        let wanted = self.item_count(of);
        if given != wanted {
            self.error(
                span,
                format!("{} takes {wanted} item(s), but this list has {given}", self.type_name(of)),
            );
        }
        Ok(())
    }

    /// A union takes one item, for its first member.
    fn item_count(&self, of: Type) -> u32 {
        match (self.types.shape(of), self.type_facts.fields(of)) {
            (Shape::Array { lengths, .. }, _) => lengths.iter().copied().fold(1, u32::saturating_mul),
            (_, [first, ..]) if first.is_in_union => 1,
            (_, fields) => fields.len() as u32,
        }
    }

    /// The type and offset of one item of a list.
    fn item_of(&self, of: Type, index: u32) -> Option<(Type, u32)> {
        (index < self.item_count(of)).then(|| match *self.types.shape(of) {
            Shape::Array { element, .. } => (element, index * self.types.layout(element).bytes),
            _ => {
                let field = self.type_facts.fields(of)[index as usize];
                (field.of, field.offset)
            }
        })
    }

    fn skip_item(&mut self) -> Parse<()> {
        if !self.tokens.at(Token::LeftParen) {
            return self.constant_operand(Type::ERROR, "").map(drop);
        }
        let opener = self.tokens.take().span;
        self.nested(|parser| parser.each(Self::skip_item))?;
        self.tokens.must_close(Token::RightParen, opener).map(drop)
    }
}
