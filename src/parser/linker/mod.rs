//! Makes one program of the files that have been parsed.
//!
//! A name that a file leaves undefined is looked for in the other files, then in Draco's library, and then among
//! the Amiga's libraries. As in Gray's system the names must match but not the types, so a procedure that is
//! declared with other sizes than it is defined with is called through an adapter.

mod adapters;
mod callbacks;
mod procedures;
mod system;
mod variables;
mod writer;

use crate::amiga::Library;
use crate::buffer::{Op, Scalar, Signature, Unit, link};
use crate::source::{Diagnostic, Position, Report, Severity, Source, Span};
use writer::Writer;

pub use callbacks::{REGISTER_BYTES, REGISTERS_AT_ENTRY};

/// One parsed file.
#[derive(Default)]
pub struct Object {
    pub unit: Unit,
    pub symbols: Symbols,
}

#[derive(Default)]
pub struct Symbols {
    /// One for each procedure of the unit.
    pub procedures: Vec<ProcedureSymbol>,
    /// The variables that other files may know.
    pub variables: Vec<VariableSymbol>,
    pub main: Option<usize>,
    /// The procedures that give the variables their first values.
    pub initialisers: Vec<usize>,
    /// A procedure is declared at a fixed address.
    pub calls_fixed_address: bool,
    /// It picks these fields of a `Process`.
    pub reads_cli: bool,
    pub reads_return_address: bool,
}

#[derive(Clone, Copy, Default)]
pub struct ProcedureSymbol {
    /// Of its definition, or else its declaration; none for one that the parser itself calls.
    pub place: Option<Span>,
    /// It is declared by one of toyc's own includes.
    pub is_built_in: bool,
    /// It is defined in an include, so each file that names that has a copy.
    pub is_included: bool,
    pub gives_bool: bool,
    /// The index of its file among the objects.
    pub object: usize,
}

pub struct VariableSymbol {
    pub name: String,
    pub place: Span,
    pub storage: Storage,
    pub reach: Reach,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Storage {
    Global(usize),
    Text(usize),
}

/// In the order in which they give way to each other.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub enum Reach {
    /// By `extern`.
    Imported,
    /// By being declared in an include.
    Shared,
    /// By being given a first value.
    Exported,
}

/// Finds a user's description of the library with this title.
pub type FindLibrary<'a> = &'a mut dyn FnMut(&str) -> Option<Library>;

struct Linker<'a> {
    unit: Unit,
    symbols: Symbols,
    source: &'a Source,
    report: &'a mut Report,
}

/// Each object comes with the position at which its text starts in `source`. One of them has a `main`, and is last.
pub fn link(
    objects: Vec<(Object, Position)>,
    source: &Source,
    libraries: &[Library],
    find: FindLibrary,
    report: &mut Report,
) -> Option<Unit> {
    let has_several = objects.len() > 1;
    let mut objects = objects.into_iter();
    let (Object { unit, symbols }, _) = objects.next()?;
    let mut linker = Linker { unit, symbols, source, report };
    objects.zip(1..).for_each(|((object, start), index)| linker.append(object, start, index));
    linker.join_variables(has_several);
    linker.join_procedures();
    linker.take_from_library();
    let start_up = linker.bind_to_system(libraries, find);
    linker.check_limits();
    (linker.report.count(Severity::Error) == 0).then_some(())?;
    linker.unit.main = linker.symbols.main?;
    let shared = linker.open_to_callbacks();
    linker.start_with(start_up, &shared);
    Some(linker.unit)
}

impl Linker<'_> {
    fn append(&mut self, Object { unit, symbols }: Object, start: Position, object: usize) {
        let first = link::append(&mut self.unit, &unit, start);
        let moved = |span: Span| Span { start: span.start + start, end: span.end + start };
        let all = &mut self.symbols;
        all.procedures.extend(symbols.procedures.into_iter().map(|symbol| ProcedureSymbol {
            place: symbol.place.map(moved),
            object,
            ..symbol
        }));
        all.variables.extend(symbols.variables.into_iter().map(|symbol| {
            let storage = match symbol.storage {
                Storage::Global(index) => Storage::Global(first.global + index),
                Storage::Text(index) => Storage::Text(first.text + index),
            };
            VariableSymbol { place: moved(symbol.place), storage, ..symbol }
        }));
        all.main = symbols.main.map(|main| first.procedure + main).or(all.main);
        all.initialisers.extend(symbols.initialisers.iter().map(|number| first.procedure + number));
        all.calls_fixed_address |= symbols.calls_fixed_address;
        all.reads_cli |= symbols.reads_cli;
        all.reads_return_address |= symbols.reads_return_address;
    }

    /// Each file is within them, but together they may not be.
    fn check_limits(&mut self) {
        let bytes: u64 = self.unit.globals.iter().map(|global| u64::from(global.bytes)).sum();
        if bytes > crate::buffer::MOST_BYTES || self.unit.code.len() > crate::buffer::MOST_INSTRUCTIONS {
            self.report.push(Diagnostic::error(
                Span::at(0),
                "together the files have too much code, or too many variables",
            ));
        }
    }

    fn name_of(&self, procedure: usize) -> &str {
        self.unit.name(self.unit.procedures[procedure].name)
    }

    /// The file in which a place is, for a message that involves two.
    fn file_of(&self, place: Span) -> &str {
        self.source.locate(place.start).0
    }

    fn new_procedure(&mut self, name: &str, signature: Signature) -> usize {
        let name = self.unit.new_name(name);
        self.unit.procedures.push(crate::buffer::Procedure { name, signature, ..Default::default() });
        self.unit.procedures.len() - 1
    }

    /// Puts a procedure in front of `main`, if there is anything for it to do.
    fn start_with(&mut self, dos_base: Option<usize>, volatile: &[(Op, usize)]) {
        if self.symbols.initialisers.is_empty() && dos_base.is_none() && volatile.is_empty() {
            return;
        }
        let position = self.symbols.procedures[self.unit.main].place.map_or(0, |place| place.start);
        let (main, number) = (self.unit.main, self.new_procedure("main.start", Signature::default()));
        let mut writer = Writer::begin(&mut self.unit, number, position);
        if let Some(global) = dos_base {
            writer.plant(Op::DosBase, 0).typed(Op::StoreGlobal, global, Scalar::Address);
        }
        for &(address_of, index) in volatile {
            writer.plant(address_of, index).plant(Op::Volatile, 0).typed(Op::Drop, 0, Scalar::Address);
        }
        self.symbols
            .initialisers
            .iter()
            .chain([&main])
            .for_each(|&procedure| _ = writer.plant(Op::Call, procedure));
        writer.end();
        self.unit.main = number;
    }
}
