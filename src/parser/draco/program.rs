//! The program as a whole: its top level, its `main`, and what it needs of the library.

use super::includes::flavour_of;
use super::operand::{Base, Operand};
use super::{Dialect, Parser};
use crate::buffer::link::{self, Unresolved};
use crate::buffer::{Op, Procedure, Unit};
use crate::parser::Drain;
use crate::parser::library::Flavour;
use crate::parser::scope::Scope;
use crate::parser::tokens::Expected;
use crate::parser::types::Type;
use crate::scanner::{Scanner, Token};
use crate::source::{Diagnostic, Position, Span};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub struct Linkage {
    /// Where each procedure is declared; nowhere, for one that only the parser itself calls.
    pub places: Vec<Option<Span>>,
    /// The type that each was declared with.
    pub types: Vec<Type>,
    /// By symbol: what `extern` has announced, and is not defined yet.
    pub announced: FxHashMap<u32, (usize, Type)>,
    pub announced_variables: FxHashSet<u32>,
    pub primitives: FxHashMap<usize, Op>,
    from_library: FxHashMap<&'static str, usize>,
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
        self.places.push(place);
        self.types.push(Type::ERROR);
        unit.procedures.len() - 1
    }

    pub fn library_procedure(&mut self, unit: &mut Unit, name: &'static str) -> usize {
        let number =
            self.from_library.get(name).copied().unwrap_or_else(|| self.new_procedure(unit, name, None));
        *self.from_library.entry(name).or_insert(number)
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
                self.start_with_initial_values();
                self.link();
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

    fn find_main(&mut self) {
        let unit = &self.unit;
        let named = |is_main: &dyn Fn(&str) -> bool| {
            unit.procedures.iter().position(|one| !one.code.is_empty() && is_main(unit.name(one.name)))
        };
        let in_any_case = || named(&|name| name.eq_ignore_ascii_case("main"));
        let found = named(&|name| name == "main")
            .or_else(|| in_any_case().filter(|_| self.tokens.scanner.lexicon.ignore_case));
        let (place, message) = match found {
            Some(index) if unit.procedures[index].signature == Default::default() => {
                return self.unit.main = index;
            }
            Some(index) => (self.linkage.places[index], "`main` must take no parameters and give no result"),
            None if self.tokens.had_trouble() => return,
            None => {
                (in_any_case().and_then(|index| self.linkage.places[index]), "there is no procedure `main`")
            }
        };
        let span = place.unwrap_or(Span::at(self.tokens.previous.end));
        self.tokens.error(span, |tokens| {
            Diagnostic::error(span, message)
                .help(format!("a program starts at `{}`", main_heading(&tokens.scanner)))
        });
    }

    /// Puts a procedure in front of `main`, if there is anything for it to do.
    fn start_with_initial_values(&mut self) {
        let assignments = std::mem::take(&mut self.linkage.initial_values);
        let positions = assignments.iter().map(|assignment| assignment.0.span.start);
        let Some(position) = positions.chain(self.linkage.marks.iter().map(|mark| mark.2)).next() else {
            return;
        };
        let (number, start) = (self.linkage.new_procedure(&mut self.unit, "main.start", None), self.here());
        self.plant(Op::Enter, number, position);
        for (target, value) in assignments {
            self.assign_with(&target, |parser| parser.force(&value));
        }
        self.plant_marks(position);
        self.plant(Op::Call, self.unit.main, position);
        self.plant(Op::Leave, number, position);
        let (locals, code) = (self.unit.locals.len(), start..self.here());
        let procedure = &mut self.unit.procedures[number];
        (procedure.locals, procedure.code, self.unit.main) = (locals..locals, code, number);
    }

    fn link(&mut self) {
        let wanted = link::wanted(&self.unit);
        if wanted.is_empty() {
            return;
        }
        let flavour =
            self.tokens.source.files().iter().find_map(|file| flavour_of(&file.name)).unwrap_or(Flavour::Cpm);
        let uses_floats = self.linkage.from_library.keys().any(|name| name.ends_with("_float"));
        let library = if uses_floats { flavour.library_with_floats() } else { flavour.library() };
        let places = &self.linkage.places;
        for (number, why) in link::link(&mut self.unit, library, &wanted, |number| places[number].is_none()) {
            let place = self.linkage.places[number].expect("the parser calls only what the library has");
            let problem = match why {
                Unresolved::Unknown => "is declared and used, but never defined",
                Unresolved::OtherSignature => {
                    "is in the library, but with other parameters or another result"
                }
            };
            self.error(place, format!("{} {problem}", self.tokens.quote(place)));
        }
    }
}

pub fn main_heading(scanner: &Scanner) -> String {
    let tokens = [Token::Proc, Token::LeftParen, Token::RightParen, Token::Void, Token::Colon];
    let [proc, open, close, void, colon] = tokens.map(|token| scanner.spelling(token).unwrap_or_default());
    format!("{proc} main{open}{close} {void}{colon}")
}
