//! Declarations of variables and constants.

use super::Parser;
use super::names::Meaning;
use super::operand::{Base, Kind, Operand, Variable};
use crate::buffer::{self, MOST_BYTES, Op};
use crate::parser::tokens::Parse;
use crate::parser::types::{Class, Type};
use crate::scanner::{Scanned, Token};
use crate::source::Diagnostic;

impl Parser<'_> {
    pub(super) fn at_declaration(&mut self) -> bool {
        let token = self.tokens.current.token;
        match token {
            Token::Type | Token::Extern => true,
            Token::Proc => self.tokens.peek() == Token::LeftParen,
            // Two names in a row begin nothing else, so the first was meant as a type, unless the second is in use.
            Token::Name if self.meaning(self.tokens.current).is_none() => {
                !self.is_toy() && self.tokens.peek() == Token::Name && {
                    let [second, third] = self.tokens.scan_several();
                    self.meaning(second).is_none() || third.token != Token::Assign
                }
            }
            Token::Name => self.is_type_word() && self.tokens.peek() != Token::LeftParen,
            Token::Star => !self.at_prefix_star(),
            _ => self.at_type(),
        }
    }

    /// declaration = "type" types | "extern" externs | type declarator { "," declarator }
    pub(super) fn declaration(&mut self) -> Parse<()> {
        if self.tokens.have(Token::Type) {
            return self.each(Self::type_definition);
        }
        let is_extern = self.tokens.have(Token::Extern);
        if is_extern && self.tokens.at(Token::Name) && self.tokens.peek() == Token::LeftParen {
            return self.each(Self::announcement);
        }
        let of = self.place_type()?;
        self.each(|parser| if is_extern { parser.extern_variable(of) } else { parser.declarator(of) })
    }

    /// item { "," item }
    pub(super) fn each(&mut self, mut item: impl FnMut(&mut Self) -> Parse<()>) -> Parse<()> {
        item(self)?;
        while self.tokens.have(Token::Comma) {
            item(self)?;
        }
        Ok(())
    }

    /// declarator = name [ "=" constant | ":=" constant | "@" ( name | constant ) ]
    fn declarator(&mut self, declared: Type) -> Parse<()> {
        let (name, of) = (self.tokens.must_be(Token::Name)?, self.types.plain(declared));
        let is_aggregate = self.types.class(of) == Class::Aggregate;
        let can_initialise = !self.is_toy() && !self.is_in_procedure();
        let token = self.tokens.current.token;
        let kind = match token {
            Token::Equal => self.named_constant(name, of)?,
            Token::Assign if can_initialise && is_aggregate => self.named_constant(name, of)?,
            Token::At => self.overlay(of)?,
            Token::LeftBracket => self.length_after_name(name, of)?,
            _ if self.defines_extern_variable(name, declared) => return Ok(()),
            _ => Some(self.variable(
                name,
                of,
                self.is_in_procedure() && !(is_aggregate && self.body.is_static),
            )),
        };
        let kind =
            kind.map(|kind| if of == declared { kind } else { self.as_volatile(kind, name.span.start) });
        self.declare(name, kind.map_or(Meaning::Unknown, |kind| Meaning::Operand(kind, of)));
        if let (Some(kind), true) = (kind, self.tokens.at(Token::Assign)) {
            self.initial_value(
                Operand { kind, of, span: name.span },
                can_initialise && token != Token::Equal,
            )?;
        }
        Ok(())
    }

    fn initial_value(&mut self, variable: Operand, is_allowed: bool) -> Parse<()> {
        let assign = self.tokens.take().span;
        if is_allowed {
            let value = self.constant_operand(variable.of, "an initial value")?;
            self.linkage.initial_values.extend(value.map(|value| (variable, value)));
            return Ok(());
        }
        self.tokens.error(assign, |_| {
            Diagnostic::error(assign, "this declaration cannot give a variable a value")
                .help("assign to it in a statement".to_owned())
        });
        self.expression().map(drop)
    }

    /// A scalar on the stack starts at zero, as Toy requires; so every build of a program agrees.
    fn variable(&mut self, name: Scanned, of: Type, is_local: bool) -> Kind {
        let layout = self.types.layout(of);
        let (list, total, variable): (_, _, fn(u32) -> Variable) = match is_local {
            true => (&mut self.unit.locals, &mut self.body.bytes, Variable::Local),
            false => (&mut self.unit.globals, &mut self.linkage.global_bytes, Variable::Global),
        };
        let variable = variable(list.len() as u32);
        let had_room = *total <= MOST_BYTES / 2;
        *total += u64::from(layout.bytes);
        let is_too_much = had_room && *total > MOST_BYTES / 2;
        let scalar = (layout.class != Class::Aggregate).then_some(layout.scalar);
        let entry = buffer::Variable {
            name: self.unit.new_name(self.tokens.source.slice(name.span)),
            scalar,
            bytes: layout.bytes,
        };
        if is_local {
            self.unit.locals.push(entry)
        } else {
            self.unit.globals.push(entry)
        }
        if is_too_much {
            self.error(
                name.span,
                format!("with this the variables are over the limit of {} MB", MOST_BYTES >> 21),
            );
        }
        if scalar.is_none() {
            return Kind::Static { base: Base::Variable(variable), offset: 0 };
        } else if is_local {
            self.plant_constant(0, layout.scalar, name.span.start);
            self.store(variable, of, name.span.start);
        }
        Kind::Variable(variable)
    }

    /// There is one file, so `extern T name` is the variable itself, and a later `T name` the same one.
    fn extern_variable(&mut self, declared: Type) -> Parse<()> {
        let (name, of) = (self.tokens.must_be(Token::Name)?, self.types.plain(declared));
        if !self.is_declared_as(name, declared) {
            let kind = self.variable(name, of, false);
            let kind = if of == declared { kind } else { self.as_volatile(kind, name.span.start) };
            self.declare(name, Meaning::Operand(kind, of));
            self.linkage.announced_variables.insert(name.symbol().0);
        }
        Ok(())
    }

    fn defines_extern_variable(&mut self, name: Scanned, declared: Type) -> bool {
        !self.is_in_procedure()
            && self.linkage.announced_variables.remove(&name.symbol().0)
            && self.is_declared_as(name, declared)
    }

    /// If so, and this declaration says that it is volatile, it is volatile from here on.
    fn is_declared_as(&mut self, name: Scanned, declared: Type) -> bool {
        let of = self.types.plain(declared);
        let Some(Meaning::Operand(kind, known)) = self.meaning(name) else { return false };
        let is_alike = self.types.are_alike(known, of);
        if is_alike && of != declared {
            let meaning = Meaning::Operand(self.as_volatile(kind, name.span.start), known);
            self.scopes.find(name.symbol()).into_iter().for_each(|earlier| earlier.meaning = meaning);
        }
        is_alike
    }

    fn overlay(&mut self, of: Type) -> Parse<Option<Kind>> {
        self.tokens.advance();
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
