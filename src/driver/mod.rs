//! Joins the stages. This is the library's public face; like the stages, it does no I/O.

mod built;
mod lexicon;
mod profile;
mod streamed;

pub use built::Built;
pub use lexicon::{BadDefinitions, Lexicon};
pub use profile::{Account, Profile};
pub use streamed::executable_as_parsed;

use crate::buffer::module::{self, BadModule};
use crate::buffer::{Unit, answers, checks, verify::verify};
use crate::optimiser::{Pass, Tuning};
use crate::parser::{Goal, Surroundings};
use crate::runtime::Wishes;
use crate::source::render::{self, Format};
use crate::source::{Diagnostic, Report, Severity, Source, Span};
use crate::{assembler, c, optimiser, parser, runtime};
use std::sync::Arc;

/// How to build an executable.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// `-O1` rather than `-O0`. On by default.
    pub optimise: bool,
    /// `-g`: add symbol and line hunks.
    pub debug: bool,
    /// `--checks`: plant tests for run-time errors, and answer Ctrl-C.
    pub checks: bool,
    /// `--stack`: the bytes of stack for the program, in place of the compiler's estimate.
    pub stack: Option<u32>,
    /// `--heap`: the most bytes that a garbage-collected heap may take, in place of all there are.
    pub heap: Option<u32>,
    /// `--collect-always`: collect garbage at every allocation, to test the collector.
    pub collect_always: bool,
    /// `--disable`: passes of the optimiser to leave out. Only those of `optional_passes` can be.
    pub disabled_passes: Vec<Pass>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            optimise: true,
            debug: false,
            checks: false,
            stack: None,
            heap: None,
            collect_always: false,
            disabled_passes: Vec::new(),
        }
    }
}

impl Options {
    /// The passes that code can be made without.
    pub fn optional_passes() -> impl Iterator<Item = Pass> {
        <Pass as clap::ValueEnum>::value_variants().iter().copied().filter(|pass| !pass.is_essential())
    }

    pub(crate) fn tuning(&self, shown_after: Option<Pass>) -> Tuning {
        Tuning { disabled: self.disabled_passes.clone(), shown_after }
    }

    fn wishes(&self) -> Wishes {
        Wishes { stack: self.stack, checks: self.checks }
    }
}

/// The errors and warnings of one file. They display as `FILE:LINE:COLUMN: error: text`, one a line.
#[derive(Debug)]
pub struct Diagnostics {
    report: Report,
    source: Arc<Source>,
}

impl Diagnostics {
    /// Whether there is neither an error nor a warning.
    pub fn is_empty(&self) -> bool {
        self.report.kept.is_empty()
    }

    /// The line of each error that is shown, in order.
    pub fn error_lines(&self) -> Vec<usize> {
        let errors = self.report.kept.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
        errors.map(|error| self.source.locate(error.span.start).1).collect()
    }

    /// That of the file with `main`.
    pub(crate) fn file_name(&self) -> &str {
        self.source.name()
    }

    pub(crate) fn render(&self, format: Format) -> String {
        render::report(&self.report, &self.source, format)
    }
}

impl std::fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.render(Format::Short))
    }
}

/// A correct program, as pseudo-instructions for the abstract machine.
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) unit: Unit,
    pub(crate) source: Arc<Source>,
}

/// Parses a program in the language that `lexicon` is for. There is a program unless there are errors.
///
/// It may include only the files that are built in.
pub fn compile(source: Source, lexicon: &Lexicon) -> (Option<Program>, Diagnostics) {
    compile_with_includes(source, lexicon, &mut |_| Err(std::io::ErrorKind::NotFound.into()))
}

/// The same, with `read` to fetch included files. Their paths start from the source's name.
pub fn compile_with_includes(
    source: Source,
    lexicon: &Lexicon,
    read: &mut dyn FnMut(&std::path::Path) -> std::io::Result<Vec<u8>>,
) -> (Option<Program>, Diagnostics) {
    let mut read = |path: &std::path::Path| Ok((path.to_owned(), read(path)?));
    compile_files(vec![source], lexicon, &mut Surroundings::new(&mut read))
}

/// There must be at least one source, and only Draco may have more.
pub fn compile_files(
    sources: Vec<Source>,
    lexicon: &Lexicon,
    surroundings: &mut Surroundings,
) -> (Option<Program>, Diagnostics) {
    let (unit, diagnostics) = parse(sources, lexicon, surroundings, Goal::Program);
    debug_assert_eq!(unit.as_ref().and_then(|unit| verify(unit).err()), None);
    (unit.map(|unit| Program { unit, source: diagnostics.source.clone() }), diagnostics)
}

/// Gives something if there is no error.
pub fn check(
    sources: Vec<Source>,
    lexicon: &Lexicon,
    surroundings: &mut Surroundings,
) -> (Option<()>, Diagnostics) {
    let (_, diagnostics) = parse(sources, lexicon, surroundings, Goal::Check);
    ((diagnostics.report.count(Severity::Error) == 0).then_some(()), diagnostics)
}

fn parse(
    sources: Vec<Source>,
    lexicon: &Lexicon,
    surroundings: &mut Surroundings,
    goal: Goal,
) -> (Option<Unit>, Diagnostics) {
    let (unit, report, source) = match lexicon.tables().parser {
        Some(language) => parser::parse(sources, language, lexicon.tables(), surroundings, goal),
        None => {
            let error = Diagnostic::error(
                Span::at(0),
                "this lexicon can only be scanned: its fsm.def names no parser",
            );
            (None, Report::of(error), Source::concatenated(sources).0)
        }
    };
    (unit, Diagnostics { report, source: Arc::new(source) })
}

impl Program {
    /// An AmigaDOS executable.
    pub fn executable(self, options: &Options) -> Vec<u8> {
        self.build(options).take_file(options.debug)
    }

    /// One C99 file that needs only the standard library. Only `checks` and `stack` affect it. For a program
    /// that needs an Amiga, it is an `#error` that says why.
    pub fn c_source(self, options: &Options) -> String {
        if let Some(obstacle) = c::obstacle(&self.unit) {
            return format!("#error {}\n", obstacle.message);
        }
        let Program { unit, source } = self.prepared(options);
        c::translate(&unit, &source, c::Wishes { stack: options.stack, checks: options.checks })
    }

    /// Why it cannot be translated to C, if it cannot.
    pub(crate) fn obstacle_to_c(&self) -> Option<Diagnostics> {
        c::obstacle(&self.unit)
            .map(|error| Diagnostics { report: Report::of(error), source: self.source.clone() })
    }

    /// A module, which holds the source text too.
    pub fn save(&self) -> Vec<u8> {
        module::save(&self.unit, &self.source)
    }

    /// Reads and verifies a module from this or any earlier release.
    pub fn load(module: &[u8]) -> Result<Program, BadModule> {
        module::load(module).map(|(unit, source)| Program { unit, source: Arc::new(source) })
    }

    /// The program as the back ends will see it.
    pub(crate) fn prepared(mut self, options: &Options) -> Program {
        if let Some(bytes) = options.heap {
            answers::replace(&mut self.unit, "_heap_limit", bytes);
        }
        if options.collect_always {
            answers::replace(&mut self.unit, "_collects_always", 1);
        }
        if options.checks {
            checks::plant(&mut self.unit, &self.source);
        }
        self
    }

    pub(crate) fn build(self, options: &Options) -> Built {
        let Program { mut unit, source } = self.prepared(options);
        let machine = if options.optimise {
            optimiser::optimise(&unit, &options.tuning(None)).0
        } else {
            assembler::direct::expand(&mut unit)
        };
        let (routines, texts) = runtime::link(&unit, &machine, options.wishes());
        let assembly = assembler::Assembly { sections: [runtime::opening(), machine.code, routines], texts };
        Built { image: assembly.assemble(), assembly, unit, source }
    }
}
