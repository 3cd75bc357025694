//! The parser for Ron Morrison's S-algol, with the first-class procedures of PS-algol.
//! Each function parses the grammar rule written above it.
//!
//! It plants `draft::Step`s in one pass. Where a variable must live is known only when all its
//! uses have been seen, so `finish` then turns those steps into the abstract machine's.

mod calls;
mod clauses;
mod conditions;
mod constructors;
mod draft;
mod expressions;
mod finish;
pub mod hints;
mod layout;
mod loops;
mod names;
mod operand;
mod operators;
mod output;
mod procedures;
mod selectors;
mod sequences;
mod standard;
mod type_syntax;

use super::scope::{Scope, Scopes};
use super::tokens::{Parse, Tokens};
use super::types::{Type, Types};
use crate::buffer::{Instruction, Label, MOST_INSTRUCTIONS, Op, Scalar, Unit};
use crate::scanner::Token;
use crate::source::{Diagnostic, Position, Span};
use draft::{Draft, ProcedureId, Routine, Step, VariableId};
use operand::Operand;
use rustc_hash::FxHashMap;

struct Parser<'a> {
    tokens: Tokens<'a>,
    /// Its labels, texts and signatures are made here, and the rest by `finish`.
    unit: Unit,
    draft: Draft,
    types: Types,
    scopes: Scopes<names::Meaning>,
    undeclared: names::Undeclared,
    /// The innermost scope, procedure and count of loops.
    context: Context,
    /// The variables of the scopes that are open.
    living: Vec<VariableId>,
    /// The fields of each class.
    classes: Vec<Vec<constructors::Field>>,
    strings: FxHashMap<Vec<u8>, usize>,
}

#[derive(Clone, Copy)]
struct Context {
    scope: Scope,
    procedure: ProcedureId,
    /// This is in no procedure and no loop.
    runs_once: bool,
}

/// program = sequence [ "?" ]
pub fn program(tokens: Tokens) -> (Unit, Tokens) {
    let mut parser = Parser {
        tokens,
        unit: Unit::default(),
        draft: Draft::new(),
        types: Types::new(),
        scopes: Scopes::new(),
        undeclared: Default::default(),
        context: Context { scope: Scope::OUTERMOST, procedure: ProcedureId::MAIN, runs_once: true },
        living: Vec::new(),
        classes: Vec::new(),
        strings: FxHashMap::default(),
    };
    parser.outermost_sequence();
    let Parser { mut tokens, mut unit, draft, .. } = parser;
    if !tokens.has_errors() && !tokens.is_trial() && finish::unit(&draft, tokens.source, &mut unit).is_err() {
        tokens.give_up(format!("the program is over the limit of {MOST_INSTRUCTIONS} abstract instructions"));
    }
    (unit, tokens)
}

impl Parser<'_> {
    fn steps(&mut self) -> &mut Vec<(Step, Position)> {
        &mut self.draft[self.context.procedure].steps
    }

    /// Gives the step's index.
    fn step(&mut self, step: Step, at: Span) -> usize {
        self.steps().push((step, at.start));
        self.steps().len() - 1
    }

    fn plant(&mut self, op: Op, a: i32, scalar: Scalar, at: Span) {
        self.step(Step::Plain(Instruction { op, a, b: scalar as i32 }), at);
    }

    /// Plants an untyped instruction that has no operand, or whose operand is the source line.
    fn plant_bare(&mut self, op: Op, at: Span) {
        self.step(Step::bare(op), at);
    }

    fn plant_int(&mut self, value: i32, at: Span) {
        self.plant(Op::Const, value, Scalar::I32, at);
    }

    fn plant_label(&mut self, op: Op, label: Label, at: Span) {
        self.step(Step::Plain(Instruction { op, a: label.0 as i32, b: 0 }), at);
    }

    fn call_library(&mut self, routine: Routine, at: Span) {
        self.step(Step::Library(routine), at);
    }

    /// Parses something that may hold its own kind, within the limit on nesting.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let parsed = self.tokens.enter().and_then(|()| parse(self));
        self.tokens.leave();
        parsed
    }

    /// item { "," item }
    fn each(&mut self, mut item: impl FnMut(&mut Self) -> Parse<()>) -> Parse<()> {
        item(self)?;
        while self.tokens.have(Token::Comma) {
            item(self)?;
        }
        Ok(())
    }

    /// From `start` to the last token taken.
    fn since(&self, start: Span) -> Span {
        start.to(self.tokens.previous)
    }

    /// Reports an error, and gives an operand that will cause no more.
    #[cold]
    fn error(&mut self, span: Span, message: impl Into<String>) -> Operand {
        self.tokens.error(span, |_| Diagnostic::error(span, message));
        Operand::value(Type::ERROR, span)
    }
}
