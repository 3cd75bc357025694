//! Declaring and finding names, and what is said when either goes wrong.

use super::draft::{ProcedureId, VariableId};
use super::operand::{Bounds, Constant, Kind, Operand};
use super::standard::{self, Standard};
use super::{Context, Parser};
use crate::parser::scope::Scope;
use crate::parser::synonyms;
use crate::parser::tokens::Parse;
use crate::parser::types::Type;
use crate::scanner::{Scanned, Symbol, Token};
use crate::source::Diagnostic;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy)]
pub enum Meaning {
    Constant(Constant, Type),
    Variable {
        id: VariableId,
        of: Type,
        is_constant: bool,
        calling: Calling,
        bounds: Bounds,
    },
    Procedure {
        id: ProcedureId,
        of: Type,
        calling: Calling,
    },
    Class(usize),
    Field {
        class: usize,
        index: usize,
    },
    Standard(Standard),
    /// The name has been reported.
    Unknown,
}

/// What the bare name of a procedure without parameters does.
#[derive(Clone, Copy, PartialEq)]
pub enum Calling {
    /// It calls it, as in S-algol.
    ByName,
    /// It is only its value, as in PS-algol.
    WithBrackets,
}

#[derive(Default)]
pub struct Undeclared {
    /// The symbols that are not to be reported again.
    excused: FxHashSet<u32>,
    /// Declarations whose name was missing. Each excuses one undeclared name.
    nameless: usize,
}

impl Undeclared {
    /// Whether this is news.
    pub fn excuse(&mut self, name: Scanned) -> bool {
        self.excused.insert(name.symbol().0)
    }
}

impl Parser<'_> {
    /// Parses in a new scope, whose variables end with it.
    pub(super) fn scoped<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let (outer, scope, first) = (self.context, self.scopes.open(), self.living.len());
        self.context = Context { scope, ..outer };
        let parsed = parse(self);
        let ended = self.living.split_off(first);
        self.release(ended, self.tokens.previous);
        self.scopes.close(scope);
        self.context = outer;
        parsed
    }

    pub(super) fn declare(&mut self, name: Scanned, mut meaning: Meaning) {
        if name.symbol() == Symbol::MISSING {
            self.undeclared.nameless += 1;
            return;
        }
        if let Some(first) = self.scopes.find_since(name.symbol(), self.context.scope).map(|first| first.name)
        {
            self.tokens.error(name.span, |tokens| {
                let message = format!("{} is already declared in this sequence", tokens.quote(name.span));
                Diagnostic::error(name.span, message).note(first, "first declared here")
            });
            meaning = Meaning::Unknown;
        }
        self.scopes.declare(name.symbol(), name.span, meaning);
    }

    /// What a name means, without reporting it.
    pub(super) fn meaning(&mut self, name: Scanned) -> Option<Meaning> {
        let declared = self.scopes.find(name.symbol()).map(|declaration| declaration.meaning);
        declared.or_else(|| self.standard_meaning(name).map(Meaning::Standard))
    }

    /// What a name means unless it is declared.
    pub(super) fn standard_meaning(&self, name: Scanned) -> Option<Standard> {
        let (text, ignore_case) =
            (self.tokens.source.slice(name.span), self.tokens.scanner.lexicon.ignore_case);
        let is_it = |word: &str| word == text || ignore_case && word.eq_ignore_ascii_case(text);
        standard::NAMES.iter().find(|entry| is_it(entry.0)).map(|entry| entry.1)
    }

    pub(super) fn look_up(&mut self, name: Scanned) -> Meaning {
        self.meaning(name).unwrap_or_else(|| self.report_undeclared(name))
    }

    /// Takes a name as an operand, without calling it.
    pub(super) fn named_operand(&mut self, meaning: Meaning) -> Operand {
        let span = self.tokens.take().span;
        match meaning {
            Meaning::Constant(constant, of) => Operand::constant(constant, of, span),
            Meaning::Variable { id, of, is_constant, bounds, .. } => {
                Operand { kind: Kind::Variable { id, is_constant }, of, span, bounds }
            }
            Meaning::Procedure { id, of, .. } => Operand::new(Kind::Procedure(id), of, span),
            Meaning::Field { .. } => {
                let (quoted, field) = (self.tokens.quote(span), self.tokens.source.slice(span));
                self.error(
                    span,
                    format!("{quoted} is a field: select it from a structure, as in `p({field})`"),
                )
            }
            Meaning::Class(_) | Meaning::Standard(_) | Meaning::Unknown => Operand::value(Type::ERROR, span),
        }
    }

    /// A name as a primary, with its arguments if it must have them.
    pub(super) fn name(&mut self) -> Parse<Operand> {
        match self.look_up(self.tokens.current) {
            Meaning::Class(class) => self.instance(class),
            Meaning::Standard(standard) => self.standard(standard),
            meaning @ (Meaning::Variable { calling: Calling::ByName, .. }
            | Meaning::Procedure { calling: Calling::ByName, .. }) => {
                let callee = self.named_operand(meaning);
                let is_value = !self.parameters(callee.of).is_empty() && !self.tokens.at(Token::LeftParen);
                if is_value { Ok(callee) } else { self.call(callee) }
            }
            meaning => Ok(self.named_operand(meaning)),
        }
    }

    #[cold]
    fn report_undeclared(&mut self, name: Scanned) -> Meaning {
        if name.symbol() == Symbol::MISSING || !self.undeclared.excuse(name) {
            return Meaning::Unknown;
        } else if self.undeclared.nameless > 0 {
            self.undeclared.nameless -= 1;
            return Meaning::Unknown;
        }
        self.tokens.undeclared.push(name.span.start);
        let (visible, is_assigned) =
            (self.scopes.since(Scope::OUTERMOST), self.tokens.peek() == Token::Assign);
        self.tokens.error(name.span, |tokens| {
            let text = tokens.source.slice(name.span);
            let words = visible.iter().rev().map(|declaration| tokens.source.slice(declaration.name));
            let words = words.chain(standard::NAMES.iter().map(|entry| entry.0));
            let hint = synonyms::hint(tokens, text, words);
            let help = is_assigned.then(|| format!("to declare it, begin with {}", tokens.name(Token::Let)));
            Diagnostic::error(name.span, format!("{} is not declared{hint}", tokens.quote(name.span)))
                .help(help)
        });
        Meaning::Unknown
    }
}
