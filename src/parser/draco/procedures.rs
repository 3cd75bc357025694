//! Procedures: their headings, `extern`, and what is kept track of within a body.

use super::names::Meaning;
use super::operand::{Base, Kind, Operand, Variable};
use super::{Dialect, Parser};
use crate::buffer::{Label, OPS, Op, Scalar};
use crate::parser::linker::ProcedureSymbol;
use crate::parser::scope::Scope;
use crate::parser::tokens::{Expected, Parse};
use crate::parser::types::{Class, Shape, Type};
use crate::scanner::{Scanned, Token};
use crate::source::{Diagnostic, Position, Span};

/// The procedure that is being parsed.
#[derive(Default)]
pub struct Body {
    name: Span,
    pub result: Option<Type>,
    /// `nonrec`: its arrays and records need not be on the stack.
    pub is_static: bool,
    pub bytes: u64,
    /// Where `return` goes.
    pub exit: Option<Label>,
    /// Nothing is on the stack for the constructs that are open.
    pub can_return: bool,
    pub statement_start: Position,
    /// In an arm that a constant condition rules out.
    pub is_dead: bool,
    pub falls_through: bool,
    /// `~` of a literal has 16 bits, as on CP/M.
    pub has_short_complement: bool,
    /// Where the last index's promise is, and where the code for that index ends.
    pub last_promise: usize,
    pub last_index_end: usize,
    /// The locals that lead to the registers of `code`, and that may hold them.
    pub registers: Option<(u32, u32)>,
    /// Where the last `code` ends in the text, and where the statement before this one does.
    pub last_code_end: Option<Position>,
    pub previous_statement_end: Position,
    /// Hidden locals.
    busy_temporaries: Vec<u32>,
    spare_temporaries: Vec<u32>,
    outcome_local: Option<u32>,
}

impl Body {
    pub fn temporaries_in_use(&self) -> usize {
        self.busy_temporaries.len()
    }

    pub fn release_temporaries(&mut self, in_use_before: usize) {
        self.spare_temporaries.extend(self.busy_temporaries.drain(in_use_before..));
    }
}

pub struct Heading {
    parameters: Vec<(Scanned, Type)>,
    result: Type,
    pub of: Type,
}

impl Parser<'_> {
    /// procedure = "proc" [ "nonrec" ] name heading ":" body [ ";" ]
    pub(super) fn procedure(&mut self) -> Parse<()> {
        let opener = self.tokens.take().span;
        let is_static = self.tokens.have(Token::Nonrec);
        let name = self.tokens.must_be(Token::Name)?;
        let heading = self.heading().and_then(|heading| self.tokens.must_be(Token::Colon).map(|_| heading));
        let heading = heading.inspect_err(|_| self.undeclared.excuse(name))?;
        let number = self.define(name, heading.of);
        let (first_local, first_instruction) = (self.unit.locals.len(), self.here());
        self.plant(Op::Enter, number, opener.start);

        self.body = Body {
            name: name.span,
            result: Some(heading.result),
            is_static,
            can_return: true,
            ..Body::default()
        };
        self.scope = self.scopes.open();
        let (stacked, passed): (Vec<_>, Vec<_>) =
            heading.parameters.into_iter().partition(|&(_, of)| self.is_operator_type(of));
        passed.into_iter().for_each(|(name, of)| self.parameter(name, of));
        for (name, of) in stacked.into_iter().rev() {
            let local = self.popped(&Operand::value(of, name.span));
            self.declare(name, Meaning::Operand(local.kind, of));
        }
        let closer = self.procedure_body(opener);
        self.clear_registers_pointer(first_instruction + 1, opener.start);
        self.scopes.close(std::mem::replace(&mut self.scope, Scope::OUTERMOST));
        self.body = Body::default();
        let end = closer.as_ref().map_or(opener.start, |closer| closer.start);
        self.plant_marks(end);
        self.plant(Op::Leave, number, end);
        let (locals, code) = (first_local..self.unit.locals.len(), first_instruction..self.here());
        let procedure = &mut self.unit.procedures[number];
        (procedure.locals, procedure.code) = (locals, code);
        closer.map(|_| _ = self.tokens.have(Token::Semicolon))
    }

    pub(super) fn is_in_procedure(&self) -> bool {
        self.body.result.is_some()
    }

    /// Gives the procedure's number, which an `extern` may have settled already.
    fn define(&mut self, name: Scanned, of: Type) -> usize {
        let announced = self.linkage.announced.remove(&name.symbol().0);
        let announced = announced.filter(|&(number, earlier)| self.binds(name, of, number, earlier));
        let Some((number, announced_type)) = announced else {
            let number = self.new_procedure(name, of);
            self.declare(name, procedure_meaning(number, of));
            return number;
        };
        self.check_same_heading(name.span, of, number, announced_type);
        self.linkage.symbols.procedures[number] = self.symbol(name, of);
        if !self.stands_for(name, number) {
            self.declare(name, procedure_meaning(number, of));
        }
        number
    }

    /// Whether a new heading is of the same procedure as an earlier one. If that is out of sight, or built in, the
    /// two may differ, and the linker reconciles them.
    fn binds(&mut self, name: Scanned, of: Type, number: usize, earlier: Type) -> bool {
        let is_in_sight =
            self.stands_for(name, number) && self.scopes.find_since(name.symbol(), self.scope).is_some();
        self.linkage.place(number).is_some_and(|place| !self.is_built_in(place))
            && (is_in_sight || self.types.are_alike(of, earlier))
    }

    fn symbol(&self, name: Scanned, of: Type) -> ProcedureSymbol {
        let gives_bool =
            matches!(self.types.shape(of), Shape::Procedure { result: Type::BOOL | Type::BOID, .. });
        ProcedureSymbol {
            place: Some(name.span),
            is_built_in: self.is_built_in(name.span),
            is_included: self.is_included(name.span),
            gives_bool,
            object: 0,
        }
    }

    fn stands_for(&mut self, name: Scanned, number: usize) -> bool {
        matches!(self.meaning(name), Some(Meaning::Operand(Kind::Address { base: Base::Procedure(known), .. }, _)) if known as usize == number)
    }

    fn new_procedure(&mut self, name: Scanned, of: Type) -> usize {
        let number =
            self.linkage.new_procedure(&mut self.unit, self.tokens.source.slice(name.span), Some(name.span));
        self.unit.procedures[number].signature = self.signature(of);
        self.linkage.types[number] = of;
        self.linkage.symbols.procedures[number] = self.symbol(name, of);
        number
    }

    fn check_same_heading(&mut self, name: Span, of: Type, number: usize, earlier: Type) {
        if let Some(first) = self.linkage.place(number).filter(|_| !self.types.are_alike(of, earlier)) {
            let message = format!(
                "{} is {} here, but was {}",
                self.tokens.quote(name),
                self.type_name(of),
                self.type_name(earlier)
            );
            self.tokens.error(name, |_| Diagnostic::error(name, message).note(first, "first declared here"));
        }
    }

    /// name heading [ "@" constant ]
    pub(super) fn announcement(&mut self) -> Parse<()> {
        let name = self.tokens.must_be(Token::Name)?;
        let of = self.heading()?.of;
        if self.tokens.have(Token::At) {
            let value = self.count("an address", 0..=u32::MAX.into())?.into();
            self.linkage.symbols.calls_fixed_address = true;
            self.declare(name, Meaning::Operand(Kind::Constant { value, is_fixed: true }, of));
            return Ok(());
        } else if self.is_built_in(name.span) && self.scopes.find(name.symbol()).is_some() {
            return Ok(());
        }
        let known = match self.meaning(name) {
            Some(Meaning::Operand(Kind::Address { base: Base::Procedure(number), .. }, of)) => {
                Some((number as usize, of))
            }
            _ => self.linkage.announced.get(&name.symbol().0).copied(),
        };
        let known = known.filter(|&(number, earlier)| self.binds(name, of, number, earlier));
        let number = known.map_or_else(|| self.new_procedure(name, of), |known| known.0);
        match known {
            Some((_, earlier)) => self.check_same_heading(name.span, of, number, earlier),
            None => _ = self.linkage.announced.insert(name.symbol().0, (number, of)),
        }
        if let Some(&op) =
            OPS.get(self.tokens.source.slice(name.span)).filter(|_| self.dialect == Dialect::Library)
        {
            self.linkage.primitives.insert(number, op);
        }
        if !self.stands_for(name, number) {
            self.declare(name, procedure_meaning(number, of));
        }
        Ok(())
    }

    /// heading = "(" [ type name { "," name } { ";" type name { "," name } } ] ")" ( type | "void" )
    pub(super) fn heading(&mut self) -> Parse<Heading> {
        let opener = self.tokens.must_be(Token::LeftParen)?.span;
        let mut parameters = Vec::new();
        let mut has_group = !self.tokens.at(Token::RightParen);
        while has_group {
            if !self.at_type() {
                return Err(self.tokens.expected(Expected::Phrase("a parameter's type")));
            }
            self.type_facts.hint = None;
            let of = self.parameter_type()?;
            self.each(|parser| {
                let name = parser.tokens.must_be(Token::Name)?;
                parser.note_register(name);
                parameters.push((name, of));
                Ok(())
            })?;
            has_group =
                self.tokens.have(Token::Semicolon) && (self.is_toy() || !self.tokens.at(Token::RightParen));
        }
        self.tokens.must_close(Token::RightParen, opener)?;
        let first = self.tokens.current.span;
        let mut result = match self.tokens.have(Token::Void) {
            true => Type::VOID,
            false if self.at_type() => self.any_type().map(|of| self.types.plain(of))?,
            false => return Err(self.tokens.expected(Expected::Phrase("the type of the result"))),
        };
        if self.types.class(result) == Class::Aggregate && !self.is_operator_type(result) {
            result = self
                .error(
                    first.to(self.tokens.previous),
                    "a result cannot be an array or a record: pass one in to be filled",
                )
                .of;
        }
        let of = self.types.intern(Shape::Procedure {
            parameters: parameters.iter().map(|parameter| self.types.plain(parameter.1)).collect(),
            result,
        });
        Ok(Heading { parameters, result, of })
    }

    /// An array or a record comes as its address, and an open array's lengths follow that.
    fn parameter(&mut self, name: Scanned, declared: Type) {
        let (text, of) = (self.tokens.source.slice(name.span), self.types.plain(declared));
        let local = self.new_local(text, self.types.scalar(of));
        for dimension in 1..=self.open_dimensions(of).0 {
            self.new_local(&format!("{text}.dim{dimension}"), Scalar::U32);
        }
        let variable = Operand::variable(Variable::Local(local), Type::ANY_POINTER, name.span);
        let meaning = match (self.types.class(of), of == declared) {
            (Class::Aggregate, true) => Meaning::Reference(local, of),
            (Class::Aggregate, false) => {
                self.mark_referent_volatile(&variable);
                Meaning::Reference(local, of)
            }
            (_, true) => Meaning::Operand(variable.kind, of),
            (_, false) => Meaning::Operand(self.as_volatile(variable.kind, name.span.start), of),
        };
        self.declare(name, meaning);
    }

    /// body = { declaration ";" } sequence "corp"
    ///
    /// Gives the place of the `corp`.
    fn procedure_body(&mut self, opener: Span) -> Parse<Span> {
        let locals = self.scopes.open();
        while self.at_declaration() {
            if self.declaration().and_then(|()| self.tokens.must_be(Token::Semicolon)).is_err() {
                self.skip_statement(self.open_blocks);
            }
        }
        let last = self.sequence(opener);
        let closer = self.tokens.must_close(Token::Corp, opener)?.span;
        self.force_result(&last);
        if let Some(exit) = self.body.exit {
            self.place(exit, closer.start);
        }
        self.warn_of_unused_variables(locals);
        Ok(closer)
    }

    pub(super) fn force_result(&mut self, value: &Operand) {
        let name = self.body.name;
        match (self.body.result.unwrap_or(Type::ERROR), value.kind) {
            (Type::VOID, _) => self.require_void(value, "the procedure gives no result"),
            (result, Kind::Never) if self.is_operator_type(result) => {}
            (result, Kind::Never) => self.plant_constant(0, self.types.scalar(result), value.span.start),
            (result, _) => self.force_to(value, result, |parser| {
                format!("{} must end with its result, which is", parser.tokens.quote(name))
            }),
        }
    }

    pub(super) fn new_local(&mut self, name: &str, scalar: Scalar) -> u32 {
        let name = self.unit.new_name(name);
        self.unit.locals.push(crate::buffer::Variable { name, scalar: Some(scalar), bytes: scalar.bytes() });
        self.unit.locals.len() as u32 - 1
    }

    /// Forces a value into a hidden local, which stays taken until it is released.
    pub(super) fn hold_in_temporary(&mut self, value: &Operand) -> Variable {
        let scalar = self.types.scalar(value.of);
        // One that has held a number would make an address look like a device's.
        let kind = |scalar: Scalar| (scalar.bytes(), scalar == Scalar::Address);
        let fits = |&spare: &u32| self.unit.locals[spare as usize].scalar.map(kind) == Some(kind(scalar));
        let spare = self.body.spare_temporaries.iter().rposition(fits);
        let local = match spare {
            Some(at) => self.body.spare_temporaries.remove(at),
            None => self.new_local(
                &format!("temp.{}", self.body.busy_temporaries.len() + self.body.spare_temporaries.len()),
                scalar,
            ),
        };
        self.body.busy_temporaries.push(local);
        self.force(value);
        self.store(Variable::Local(local), value.of, value.span.start);
        Variable::Local(local)
    }

    /// The same for a value that is read before anything else can take a temporary.
    pub(super) fn borrow_temporary(&mut self, value: &Operand) -> Variable {
        let in_use = self.body.temporaries_in_use();
        let variable = self.hold_in_temporary(value);
        self.body.release_temporaries(in_use);
        variable
    }

    /// An outcome is fetched right where it is stored, if at all, so one local serves for all.
    pub(super) fn outcome_local(&mut self) -> u32 {
        let local = self.body.outcome_local.unwrap_or_else(|| self.new_local("temp.outcome", Scalar::U8));
        *self.body.outcome_local.insert(local)
    }
}

fn procedure_meaning(number: usize, of: Type) -> Meaning {
    Meaning::Operand(Kind::Address { base: Base::Procedure(number as u32), offset: 0 }, of)
}
