//! The program as a whole: its top level, its `main`, and what the linker must be told.

use super::operand::{Base, Operand};
use super::{Dialect, Parser};
use crate::buffer::{Op, Procedure, Signature, Unit, link};
use crate::definitions::lexicon::Lexicon;
use crate::parser::Drain;
use crate::parser::linker::{Object, ProcedureSymbol, Symbols};
use crate::parser::scope::Scope;
use crate::parser::tokens::Expected;
use crate::parser::types::Type;
use crate::scanner::{Scanner, Token};
use crate::source::{Diagnostic, Position, Source, Span};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub struct Linkage {
    pub symbols: Symbols,
    /// The type that each procedure was declared with.
    pub types: Vec<Type>,
    /// By symbol: what `extern` has announced, and is not defined yet.
    pub announced: FxHashMap<u32, (usize, Type)>,
    pub announced_variables: FxHashSet<u32>,
    pub primitives: FxHashMap<usize, Op>,
    /// The procedures that the parser calls of its own accord.
    from_library: FxHashMap<&'static str, usize>,
    from_packages: FxHashMap<String, usize>,
    /// Assignments to make before `main`: what a constant or an initialised variable starts with, if
    /// that is an address or is not kept in the executable.
    pub initial_values: Vec<(Operand, Operand)>,
    pub global_bytes: u64,
    /// Each `volatile` or `punned` that is still to be planted, and where it was called for.
    pub marks: Vec<(Base, (Op, i32), Position)>,
}

impl Linkage {
    pub fn new_procedure(&mut self, unit: &mut Unit, name: &str, place: Option<Span>) -> usize {
        let name = unit.new_name(name);
        unit.procedures.push(Procedure { name, ..Procedure::default() });
        self.symbols.procedures.push(ProcedureSymbol { place, ..ProcedureSymbol::default() });
        self.types.push(Type::ERROR);
        unit.procedures.len() - 1
    }

    pub fn library_procedure(&mut self, unit: &mut Unit, name: &'static str) -> usize {
        let number =
            self.from_library.get(name).copied().unwrap_or_else(|| self.new_procedure(unit, name, None));
        *self.from_library.entry(name).or_insert(number)
    }

    /// One that some file must define, though none need declare it.
    pub fn named_procedure(
        &mut self,
        unit: &mut Unit,
        name: String,
        signature: Signature,
        first_use: Span,
    ) -> usize {
        let number = self
            .from_packages
            .get(&name)
            .copied()
            .unwrap_or_else(|| self.new_procedure(unit, &name, Some(first_use)));
        unit.procedures[number].signature = signature;
        *self.from_packages.entry(name).or_insert(number)
    }

    pub fn place(&self, number: usize) -> Option<Span> {
        self.symbols.procedures[number].place
    }

    #[inline]
    pub fn primitive(&self, number: usize) -> Option<Op> {
        if self.primitives.is_empty() { None } else { self.primitives.get(&number).copied() }
    }
}

impl Parser<'_> {
    /// program = { declaration ";" | procedure }
    pub(super) fn program(&mut self, mut drain: Option<Drain>) {
        while !self.tokens.at(Token::End) {
            let is_procedure = self.tokens.at(Token::Proc) && self.tokens.peek() != Token::LeftParen;
            let parsed = match is_procedure {
                true => self.procedure(),
                false if self.at_declaration() => {
                    self.declaration().and_then(|()| self.tokens.must_be(Token::Semicolon).map(drop))
                }
                false => Err(self.tokens.expected(Expected::Phrase("a procedure or a declaration"))),
            };
            if parsed.is_err() {
                self.skip_to_declaration(is_procedure);
            } else if is_procedure {
                drain = drain.and_then(|drain| self.hand_over(drain));
            }
        }
        self.report_undefined_types();
        if self.dialect != Dialect::Library {
            self.find_main();
            self.warn_of_unused_variables(Scope::OUTERMOST);
            if !self.tokens.has_errors() && !self.tokens.is_trial() {
                self.plant_initial_values();
            }
        }
    }

    /// Code must stay in order, so once some has had to be kept, nothing more is drained.
    fn hand_over<'d>(&mut self, drain: Drain<'d>) -> Option<Drain<'d>> {
        if self.tokens.has_errors() || !self.is_toy() && link::undefined(&self.unit).next().is_some() {
            return None;
        }
        drain(&self.unit);
        self.room -= self.here();
        self.unit.code.truncate(0);
        Some(drain)
    }

    fn skip_to_declaration(&mut self, mut in_procedure: bool) {
        loop {
            match self.tokens.current.token {
                Token::Proc | Token::End => return,
                Token::Int | Token::Bool | Token::Type | Token::Extern if !in_procedure => return,
                Token::Corp => in_procedure = false,
                Token::Name => self.undeclared.excuse(self.tokens.current),
                _ => {}
            }
            self.tokens.skip();
        }
    }

    /// A Draco file may leave it to another.
    fn find_main(&mut self) {
        let ignores_case = self.tokens.scanner.lexicon.ignore_case;
        let found = defined_as(&self.unit, |name| name == "main")
            .or_else(|| main_in_any_case(&self.unit).filter(|_| ignores_case));
        let (place, message) = match found {
            Some(index) if self.unit.procedures[index].signature == Default::default() => {
                return self.linkage.symbols.main = found;
            }
            Some(index) => (self.linkage.place(index), "`main` must take no parameters and give no result"),
            None if self.tokens.had_trouble() || !self.is_toy() => return,
            None => (main_in_any_case(&self.unit).and_then(|index| self.linkage.place(index)), NO_MAIN),
        };
        let span = place.unwrap_or(Span::at(self.tokens.previous.end));
        self.tokens.error(span, |tokens| about_main(span, message, &tokens.scanner));
    }

    /// As a procedure that runs before `main`, if there is anything for it to do.
    fn plant_initial_values(&mut self) {
        let assignments = std::mem::take(&mut self.linkage.initial_values);
        let positions = assignments.iter().map(|assignment| assignment.0.span.start);
        let Some(position) = positions.chain(self.linkage.marks.iter().map(|mark| mark.2)).next() else {
            return;
        };
        let (number, start) = (self.linkage.new_procedure(&mut self.unit, "main.values", None), self.here());
        // These are plain copies, whatever the types.
        self.type_facts.operators.clear();
        self.plant(Op::Enter, number, position);
        for (target, value) in assignments {
            self.assign_with(&target, |parser| parser.force(&value));
        }
        self.plant_marks(position);
        self.plant(Op::Leave, number, position);
        let (locals, code) = (self.unit.locals.len(), start..self.here());
        let procedure = &mut self.unit.procedures[number];
        (procedure.locals, procedure.code) = (locals..locals, code);
        self.linkage.symbols.initialisers.push(number);
    }
}

const NO_MAIN: &str = "there is no procedure `main`";

fn defined_as(unit: &Unit, is_wanted: impl Fn(&str) -> bool) -> Option<usize> {
    unit.procedures.iter().position(|one| !one.code.is_empty() && is_wanted(unit.name(one.name)))
}

fn main_in_any_case(unit: &Unit) -> Option<usize> {
    defined_as(unit, |name| name.eq_ignore_ascii_case("main"))
}

fn about_main(span: Span, message: &str, scanner: &Scanner) -> Diagnostic {
    Diagnostic::error(span, message).help(format!("a program starts at `{}`", main_heading(scanner)))
}

/// The error for some files of which none has a `main`. Each comes with the start of its text.
pub fn lack_of_main(objects: &[(Object, Position)], source: &Source, lexicon: &Lexicon) -> Diagnostic {
    let misspelt = objects.iter().find_map(|(object, start)| {
        let place = object.symbols.procedures[main_in_any_case(&object.unit)?].place?;
        Some(Span { start: start + place.start, end: start + place.end })
    });
    about_main(
        misspelt.unwrap_or(Span::at(source.text().trim_end().len() as Position)),
        NO_MAIN,
        &Scanner::new(lexicon, ""),
    )
}

pub fn main_heading(scanner: &Scanner) -> String {
    let tokens = [Token::Proc, Token::LeftParen, Token::RightParen, Token::Void, Token::Colon];
    let [proc, open, close, void, colon] = tokens.map(|token| scanner.spelling(token).unwrap_or_default());
    format!("{proc} main{open}{close} {void}{colon}")
}
