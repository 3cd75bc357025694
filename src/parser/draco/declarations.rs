//! Declarations of variables and constants.

use super::Parser;
use super::names::{Hint, Keyword, Meaning};
use super::operand::{Base, Kind, Operand, Variable};
use crate::buffer::{self, MOST_BYTES};
use crate::parser::linker::{Reach, Storage, VariableSymbol};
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
        self.type_facts.hint = None;
        let of = self.place_type()?;
        self.each(|parser| if is_extern { parser.extern_variable(of) } else { parser.declarator(of) })
    }

    /// item { "," item } [ "," ]
    pub(super) fn each(&mut self, mut item: impl FnMut(&mut Self) -> Parse<()>) -> Parse<()> {
        item(self)?;
        while self.has_another_item() {
            item(self)?;
        }
        Ok(())
    }

    /// In Draco a comma may end a list.
    #[inline]
    pub(super) fn has_another_item(&mut self) -> bool {
        self.tokens.have(Token::Comma)
            && (self.is_toy()
                || !matches!(
                    self.tokens.current.token,
                    Token::Semicolon | Token::RightParen | Token::RightBrace
                ))
    }

    /// declarator = name [ "=" constant | ":=" [ "_chip" ] ( constant | file ) | "@" ( name | constant ) ]
    fn declarator(&mut self, declared: Type) -> Parse<()> {
        let (name, of) = (self.tokens.must_be(Token::Name)?, self.types.plain(declared));
        let is_aggregate = self.types.class(of) == Class::Aggregate;
        let (token, is_outer) = (self.tokens.current.token, !self.is_toy() && !self.is_in_procedure());
        let is_chip =
            self.type_facts.hint == Some(Hint::Chip) && (is_outer || is_aggregate && self.body.is_static);
        let is_variable = !matches!(token, Token::Equal | Token::At | Token::LeftBracket);
        let was_announced = is_outer && is_variable && self.takes_over_extern(name, of);
        self.note_register(name);
        let kind = match token {
            Token::Equal => self.named_constant(name, of)?,
            Token::Assign if is_outer => self.initialised(name, of, is_chip)?,
            Token::At => self.overlay(of)?,
            Token::LeftBracket => self.length_after_name(name, of)?,
            _ if is_chip => self
                .new_text(of, name.span)
                .map(|text| Some(Kind::Static { base: Base::Text(text as u32), offset: 0 }))?,
            _ => Some(self.variable(
                name,
                of,
                self.is_in_procedure() && !(is_aggregate && self.body.is_static),
            )),
        };
        if let (Some(Kind::Static { base: Base::Text(text), .. }), true) =
            (kind, is_chip && token != Token::At)
        {
            self.unit.texts[text as usize].is_chip = true;
        }
        let reach = match token {
            _ if !is_outer || !is_variable => None,
            _ if self.is_included(name.span) => Some(Reach::Shared),
            _ => (token == Token::Assign || was_announced).then_some(Reach::Exported),
        };
        let meaning = kind.map_or(Meaning::Unknown, |kind| {
            Meaning::Operand(self.as_declared(kind, declared, name, reach), of)
        });
        match self.scopes.find(name.symbol()).filter(|_| was_announced) {
            Some(announced) => announced.meaning = meaning,
            None => self.declare(name, meaning),
        }
        // Another file may use it.
        self.scopes.find(name.symbol()).into_iter().for_each(|own| own.is_used |= reach.is_some());
        if kind.is_some() && self.tokens.at(Token::Assign) { self.refuse_initial_value() } else { Ok(()) }
    }

    /// Tells the linker of a variable that is not private, and gives it as its type has it be reached.
    fn as_declared(&mut self, kind: Kind, declared: Type, name: Scanned, reach: Option<Reach>) -> Kind {
        let storage = match kind {
            Kind::Variable(Variable::Global(index))
            | Kind::Static { base: Base::Variable(Variable::Global(index)), .. } => {
                Some(Storage::Global(index as usize))
            }
            Kind::Static { base: Base::Text(index), .. } => Some(Storage::Text(index as usize)),
            _ => None,
        };
        let symbol = |(storage, reach)| VariableSymbol {
            name: self.tokens.source.slice(name.span).to_owned(),
            place: name.span,
            storage,
            reach,
        };
        self.linkage.symbols.variables.extend(storage.zip(reach).map(symbol));
        if self.types.plain(declared) == declared { kind } else { self.as_volatile(kind, name.span.start) }
    }

    fn initialised(&mut self, name: Scanned, of: Type, mut is_chip: bool) -> Parse<Option<Kind>> {
        self.tokens.advance();
        if self.tokens.at(Token::Name)
            && matches!(self.meaning(self.tokens.current), Some(Meaning::Keyword(Keyword::Hint(Hint::Chip))))
        {
            self.tokens.advance();
            is_chip = true;
        }
        if !is_chip && !self.tokens.at(Token::Read) && self.types.class(of) != Class::Aggregate {
            let variable = Operand { kind: self.variable(name, of, false), of, span: name.span };
            let value = self.constant_operand(of, "an initial value")?;
            self.linkage.initial_values.extend(value.map(|value| (variable, value)));
            return Ok(Some(variable.kind));
        }
        let text = self.new_text(of, name.span)?;
        self.unit.texts[text].is_chip = is_chip;
        if self.tokens.at(Token::Read) {
            self.fill_from_file(text)?
        } else {
            self.fill(of, text, 0)?
        }
        Ok(Some(Kind::Static { base: Base::Text(text as u32), offset: 0 }))
    }

    fn refuse_initial_value(&mut self) -> Parse<()> {
        let assign = self.tokens.take().span;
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

    pub(super) fn unnamed_local(&mut self, of: Type) -> Kind {
        let (name, bytes) = (self.unit.new_name("temp.value"), self.types.layout(of).bytes);
        self.unit.locals.push(buffer::Variable { name, scalar: None, bytes });
        self.body.bytes += u64::from(bytes);
        Kind::Static { base: Base::Variable(Variable::Local(self.unit.locals.len() as u32 - 1)), offset: 0 }
    }

    /// It is a variable of its own until the linker finds the definition.
    fn extern_variable(&mut self, declared: Type) -> Parse<()> {
        let (name, of) = (self.tokens.must_be(Token::Name)?, self.types.plain(declared));
        if !self.is_declared_as(name, declared) {
            let kind = self.variable(name, of, false);
            let kind = self.as_declared(kind, declared, name, Some(Reach::Imported));
            self.declare(name, Meaning::Operand(kind, of));
            self.scopes.find(name.symbol()).into_iter().for_each(|own| own.is_used = true);
            self.linkage.announced_variables.insert(name.symbol().0);
        }
        Ok(())
    }

    /// Whether a variable that is being defined is one that an `extern` in sight has announced.
    fn takes_over_extern(&mut self, name: Scanned, of: Type) -> bool {
        !self.linkage.announced_variables.is_empty()
            && self.linkage.announced_variables.remove(&name.symbol().0)
            && self.is_declared_as(name, of)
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
}
