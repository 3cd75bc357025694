//! The parser for Draco, and for Toy, which is Draco with fewer tokens and a few rules of its own.
//! Each function parses the grammar rule written above it.

mod arithmetic;
mod arms;
mod built_ins;
mod calls;
mod case;
mod channels;
mod conditions;
mod constants;
pub mod data_files;
mod declarations;
mod devices;
mod expressions;
mod floats;
pub mod hints;
pub mod includes;
mod input;
mod loops;
mod machine_code;
mod names;
mod open_arrays;
mod operand;
mod operator_types;
mod output;
mod overlays;
mod packing;
mod procedures;
mod program;
mod selectors;
mod slips;
mod statements;
mod type_names;
mod type_syntax;

pub use program::lack_of_main;

use super::Drain;
use super::linker::Object;
use super::scope::{Scope, Scopes};
use super::text::SharedTexts;
use super::tokens::{Parse, Tokens};
use super::types::{Type, Types};
use crate::buffer::{Label, MOST_INSTRUCTIONS, Op, Scalar, Unit};
use crate::definitions::vocabulary::Language;
use crate::source::{Diagnostic, Position, Span};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq)]
enum Dialect {
    Toy,
    Draco,
    /// Draco without a `main`, whose `extern`s may name abstract instructions.
    Library,
}

struct Parser<'a> {
    dialect: Dialect,
    tokens: Tokens<'a>,
    unit: Unit,
    scopes: Scopes<names::Meaning>,
    /// The innermost scope.
    scope: Scope,
    types: Types,
    type_facts: type_syntax::TypeFacts,
    texts: SharedTexts,
    undeclared: names::Undeclared,
    linkage: program::Linkage,
    body: procedures::Body,
    /// Results of I/O that nothing has asked for yet; see `Kind::Outcome`.
    outcomes: Vec<operand::Outcome>,
    /// A label that is to be placed along with another; see `Kind::Condition`.
    companions: FxHashMap<u32, Label>,
    /// The operands of the calls that are being parsed.
    arguments: Vec<operand::Operand>,
    /// How many constructs with a closing word are open, for recovery to skip out of.
    open_blocks: usize,
    /// How long the buffer may grow, given what has been drained from it.
    room: usize,
}

pub fn toy_program(tokens: Tokens) -> (Object, Tokens) {
    parse(tokens, Dialect::Toy, None)
}

pub fn draco_program(tokens: Tokens) -> (Object, Tokens) {
    parse(tokens, Dialect::Draco, None)
}

pub fn drained_program<'a>(tokens: Tokens<'a>, language: Language, drain: Drain) -> (Object, Tokens<'a>) {
    parse(tokens, if language == Language::Toy { Dialect::Toy } else { Dialect::Draco }, Some(drain))
}

pub fn library(tokens: Tokens) -> (Object, Tokens) {
    parse(tokens, Dialect::Library, None)
}

fn parse<'a>(tokens: Tokens<'a>, dialect: Dialect, drain: Option<Drain>) -> (Object, Tokens<'a>) {
    /// A guess that spares most programs any regrowing of the buffer.
    const BYTES_PER_INSTRUCTION: usize = 3;
    let capacity = if tokens.is_trial() || drain.is_some() {
        0
    } else {
        tokens.source.text().len() / BYTES_PER_INSTRUCTION
    };
    let mut parser = Parser {
        dialect,
        tokens,
        unit: Unit {
            code: crate::buffer::Buffer::with_capacity(capacity.min(MOST_INSTRUCTIONS)),
            ..Unit::default()
        },
        scopes: Scopes::new(),
        scope: Scope::OUTERMOST,
        types: Types::new(),
        type_facts: Default::default(),
        texts: SharedTexts::default(),
        undeclared: Default::default(),
        linkage: Default::default(),
        body: Default::default(),
        outcomes: Vec::new(),
        companions: FxHashMap::default(),
        arguments: Vec::new(),
        open_blocks: 0,
        room: MOST_INSTRUCTIONS,
    };
    parser.program(drain);
    (Object { unit: parser.unit, symbols: parser.linkage.symbols }, parser.tokens)
}

impl Parser<'_> {
    #[inline]
    fn is_toy(&self) -> bool {
        self.dialect == Dialect::Toy
    }

    /// Plants an untyped instruction.
    #[inline]
    fn plant(&mut self, op: Op, a: usize, position: Position) {
        self.plant_scalar(op, a as i32, Scalar::ALL[0], position);
    }

    #[inline]
    fn plant_typed(&mut self, op: Op, a: i32, of: Type, position: Position) {
        self.plant_scalar(op, a, self.types.scalar(of), position);
    }

    #[inline]
    fn plant_scalar(&mut self, op: Op, a: i32, scalar: Scalar, position: Position) {
        if self.here() == self.room {
            self.too_long();
        }
        self.unit.code.push(op, a, scalar as i32, position);
    }

    #[cold]
    fn too_long(&mut self) {
        self.tokens
            .give_up(format!("the program is over the limit of {MOST_INSTRUCTIONS} abstract instructions"));
    }

    fn plant_constant(&mut self, value: i64, scalar: Scalar, position: Position) {
        if scalar == Scalar::F64 {
            return self.plant_float(value as f64, position);
        }
        self.plant_scalar(Op::Const, scalar.wrap(value) as i32, scalar, position);
    }

    /// The index of the next instruction.
    #[inline]
    fn here(&self) -> usize {
        self.unit.code.len()
    }

    /// Places a label and its companions.
    #[inline]
    fn place(&mut self, label: Label, position: Position) {
        let mut next = Some(label);
        while let Some(label) = next {
            self.plant(Op::Label, label.0 as usize, position);
            next = if self.companions.is_empty() { None } else { self.companions.remove(&label.0) };
        }
    }

    fn jump(&mut self, label: Label, position: Position) {
        self.plant(Op::Jump, label.0 as usize, position);
    }

    /// Parses something that may hold its own kind, within the limit on nesting.
    #[inline]
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let parsed = self.tokens.enter().and_then(|()| parse(self));
        self.tokens.leave();
        parsed
    }

    /// Reports an error, and gives an operand that will cause no more.
    #[cold]
    fn error(&mut self, span: Span, message: impl Into<String>) -> operand::Operand {
        self.tokens.error(span, |_| Diagnostic::error(span, message));
        operand::Operand::error(span)
    }
}
