//! Declaring and finding names, and what is said when either goes wrong.

use super::operand::{Base, Kind, Operand, Variable};
use super::{Dialect, Parser};
use crate::buffer::Scalar;
use crate::parser::scope::{Declaration, Scope};
use crate::parser::tokens::Parse;
use crate::parser::types::Type;
use crate::parser::{library, synonyms};
use crate::scanner::{Scanned, Symbol, Token};
use crate::source::{Diagnostic, Span};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub enum Meaning {
    /// A variable, a constant or a procedure.
    Operand(Kind, Type),
    /// An array or a record whose address is in this local.
    Reference(u32, Type),
    Type(Type),
    Keyword(Keyword),
    /// `fix` or `flt`, which gives this type.
    Conversion(Type),
    /// The name has been reported.
    Unknown,
}

/// Words that are reserved on the Amiga, but that CP/M programs may use as names.
#[derive(Clone, Copy, PartialEq)]
pub enum Keyword {
    Return,
    Ignore,
    Fallthrough,
    Hint(Hint),
    Volatile,
}

/// Where to keep a variable.
#[derive(Clone, Copy, PartialEq)]
pub enum Hint {
    Register,
    Chip,
}

/// Draco's names that need no declaration. A program may declare them for itself.
pub const PREDECLARED: [(&str, Meaning); 19] = [
    ("char", Meaning::Type(Type::CHAR)),
    ("byte", Meaning::Type(Type::BYTE)),
    ("ushort", Meaning::Type(Type::BYTE)),
    ("short", Meaning::Type(Type::integer(Scalar::I8))),
    ("word", Meaning::Type(Type::integer(Scalar::U16))),
    ("uint", Meaning::Type(Type::integer(Scalar::U16))),
    ("long", Meaning::Type(Type::LONG)),
    ("ulong", Meaning::Type(Type::ULONG)),
    ("arbptr", Meaning::Type(Type::ANY_POINTER)),
    ("boid", Meaning::Type(Type::BOID)),
    ("return", Meaning::Keyword(Keyword::Return)),
    ("ignore", Meaning::Keyword(Keyword::Ignore)),
    ("fallthrough", Meaning::Keyword(Keyword::Fallthrough)),
    ("register", Meaning::Keyword(Keyword::Hint(Hint::Register))),
    ("_chip", Meaning::Keyword(Keyword::Hint(Hint::Chip))),
    ("volatile", Meaning::Keyword(Keyword::Volatile)),
    ("float", Meaning::Type(Type::REAL)),
    ("fix", Meaning::Conversion(Type::LONG)),
    ("flt", Meaning::Conversion(Type::REAL)),
];

#[derive(Default)]
pub struct Undeclared {
    /// The first use of each, so that it is reported once.
    reported: FxHashMap<u32, Span>,
    /// Declarations whose name was missing. Each excuses one undeclared name.
    nameless: usize,
    /// The last declared name that began an operand.
    last_name: Option<(Span, Symbol)>,
}

impl Undeclared {
    /// Text that recovery skips may have declared this name.
    pub fn excuse(&mut self, name: Scanned) {
        self.reported.entry(name.symbol().0).or_insert(name.span);
    }
}

impl Parser<'_> {
    pub(super) fn declare(&mut self, name: Scanned, mut meaning: Meaning) {
        if name.symbol() == Symbol::MISSING {
            self.undeclared.nameless += 1;
            return;
        }
        // Toy hides nothing. In Draco a program's own names may hide those of the built-in includes too.
        let scope = if self.is_toy() { Scope::OUTERMOST } else { self.scope };
        let first = self.scopes.find_since(name.symbol(), scope).map(|first| first.name);
        if let Some(first) = first.filter(|&first| !self.is_built_in(first)) {
            if self.is_built_in(name.span) {
                return;
            }
            self.redeclared(name.span, first);
            meaning = Meaning::Unknown;
        }
        if let Some(&first_use) = self.undeclared.reported.get(&name.symbol().0) {
            self.explain_early_use(first_use, name.span, meaning);
        }
        self.scopes.declare(name.symbol(), name.span, meaning);
    }

    #[cold]
    pub(super) fn redeclared(&mut self, name: Span, first: Span) {
        self.tokens.error(name, |tokens| {
            Diagnostic::error(name, format!("{} is already declared", tokens.quote(name)))
                .note(first, "first declared here")
                .help("a name has one meaning at a time, so choose another".to_owned())
        });
    }

    /// Whether a place is in one of toyc's own includes.
    pub(super) fn is_built_in(&self, place: Span) -> bool {
        let source = self.tokens.source;
        self.is_included(place) && super::includes::is_built_in(&source.files()[source.file_of(place.start)])
    }

    pub(super) fn is_included(&self, place: Span) -> bool {
        self.tokens.source.files().last().is_some_and(|own| place.start < own.start)
    }

    /// A name that was reported as undeclared turns out to be declared further down.
    #[cold]
    fn explain_early_use(&mut self, first_use: Span, declaration: Span, meaning: Meaning) {
        let name = self.tokens.quote(first_use);
        let message = match meaning {
            Meaning::Operand(Kind::Address { base: Base::Procedure(_), .. }, _) => {
                format!("{name} is called before its definition")
            }
            _ if self.scope == Scope::OUTERMOST => format!("{name} is used before its declaration"),
            _ => return,
        };
        if let Some(error) = self.tokens.report.kept.iter_mut().find(|kept| kept.span == first_use) {
            let help = "a name must be declared before it is used, so move the declaration up".to_owned();
            *error =
                Diagnostic::error(first_use, message).note(declaration, "it is declared here").help(help);
        }
    }

    /// What a name means, without counting that as a use or reporting it.
    #[inline]
    pub(super) fn meaning(&mut self, name: Scanned) -> Option<Meaning> {
        self.scopes
            .find(name.symbol())
            .map(|declaration| declaration.meaning)
            .or_else(|| self.predeclared(name))
    }

    fn predeclared(&self, name: Scanned) -> Option<Meaning> {
        let (text, ignore_case) =
            (self.tokens.source.slice(name.span), self.tokens.scanner.lexicon.ignore_case);
        let found = PREDECLARED
            .iter()
            .find(|(word, _)| *word == text || ignore_case && word.eq_ignore_ascii_case(text));
        found.filter(|_| self.dialect != Dialect::Toy).map(|entry| entry.1)
    }

    #[inline]
    pub(super) fn look_up(&mut self, name: Scanned) -> Meaning {
        let Some(declaration) = self.scopes.find(name.symbol()) else {
            return self.predeclared(name).unwrap_or_else(|| self.report_undeclared(name));
        };
        declaration.is_used = true;
        self.undeclared.last_name = Some((name.span, name.symbol()));
        declaration.meaning
    }

    /// Takes a name as an operand.
    #[inline(always)]
    pub(super) fn name(&mut self, result: &mut Operand) -> Parse<()> {
        let (span, symbol) = (self.tokens.current.span, self.tokens.current.symbol());
        if let Some(Declaration { meaning: Meaning::Operand(kind, of), is_used, .. }) =
            self.scopes.find(symbol)
        {
            result.kind = *kind;
            (result.of, result.span, *is_used) = (*of, span, true);
            self.undeclared.last_name = Some((span, symbol));
            self.tokens.advance();
        } else {
            *result = self.other_name()?;
        }
        Ok(())
    }

    #[inline(never)]
    fn other_name(&mut self) -> Parse<Operand> {
        let (span, meaning) = (self.tokens.current.span, self.look_up(self.tokens.current));
        if matches!(meaning, Meaning::Type(_))
            && span.start == self.body.statement_start
            && self.tokens.peek() == Token::Name
        {
            return self.late_declaration();
        }
        self.tokens.advance();
        match meaning {
            Meaning::Operand(kind, of) => Ok(Operand { kind, of, span }),
            Meaning::Reference(local, of) => {
                self.force(&Operand::variable(Variable::Local(local), Type::ANY_POINTER, span));
                Ok(Operand { kind: Kind::Place { offset: 0, lengths: local + 1, is_whole: true }, of, span })
            }
            Meaning::Type(of) => self.nested(|parser| parser.constructor(parser.types.plain(of), span)),
            Meaning::Keyword(keyword) => self.nested(|parser| parser.keyword_statement(keyword, span)),
            Meaning::Conversion(to) => self.nested(|parser| parser.conversion(to, span)),
            Meaning::Unknown => Ok(Operand::error(span)),
        }
    }

    #[cold]
    fn report_undeclared(&mut self, name: Scanned) -> Meaning {
        if name.symbol() == Symbol::MISSING || self.undeclared.reported.contains_key(&name.symbol().0) {
            return Meaning::Unknown;
        }
        self.undeclared.excuse(name);
        if self.undeclared.nameless > 0 {
            self.undeclared.nameless -= 1;
            return Meaning::Unknown;
        }
        self.tokens.undeclared.push(name.span.start);
        let is_toy = self.is_toy();
        let visible = self.scopes.since(Scope::OUTERMOST);
        self.tokens.error(name.span, |tokens| {
            let (source, text) = (tokens.source, tokens.source.slice(name.span));
            let declared = visible.iter().rev().map(|declaration| source.slice(declaration.name));
            let predeclared = PREDECLARED.iter().map(|entry| entry.0).filter(|_| !is_toy);
            let hint = match library::line_declaring(text).filter(|_| !is_toy) {
                Some(line) => format!(": begin the file with the line `{line}`"),
                None => synonyms::hint(tokens, text, declared.chain(predeclared)),
            };
            Diagnostic::error(name.span, format!("{} is not declared{hint}", tokens.quote(name.span)))
        });
        Meaning::Unknown
    }

    /// Where an operand was declared, if it is a name that has just been read.
    pub(super) fn declaration_of(&self, operand: &Operand) -> Option<Span> {
        let (_, symbol) = self.undeclared.last_name.filter(|last| last.0 == operand.span)?;
        self.scopes.place_of(symbol)
    }

    /// After an error a variable may only seem unused, so nothing is said then.
    pub(super) fn warn_of_unused_variables(&mut self, scope: Scope) {
        for declaration in self.scopes.since(scope).iter().filter(|declaration| !declaration.is_used) {
            let name = declaration.name;
            let is_variable = matches!(
                declaration.meaning,
                Meaning::Operand(Kind::Variable(_) | Kind::Static { base: Base::Variable(_), .. }, _)
            );
            let is_meant = self.tokens.source.slice(name).starts_with('_');
            if is_variable && !is_meant && !self.tokens.has_errors() {
                self.tokens.warning(|tokens| {
                    Diagnostic::warning(name, format!("unused variable {}", tokens.quote(name)))
                });
            }
        }
    }
}
