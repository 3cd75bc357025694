//! The front ends: one-pass parsers that check types and plant pseudo-instructions as they go.
//!
//! The modules here serve every language; each grammar has a folder of its own.

mod draco;
mod habits;
mod library;
mod repair;
mod salgol;
mod scope;
mod synonyms;
mod text;
mod tokens;
mod types;

pub use tokens::illegal;

use crate::buffer::Unit;
use crate::definitions::lexicon::Lexicon;
use crate::definitions::vocabulary::Language;
use crate::source::{Report, Severity, Source};
use tokens::{Purpose, Tokens};

/// How deep brackets, signs and statements may nest.
pub const DEEPEST_NESTING: usize = 1000;
/// Room for the deepest nesting even in an unoptimised build, whatever stack the caller has.
const STACK_BYTES: usize = 64 << 20;

/// Fetches an included file.
pub type ReadFile<'a> = &'a mut dyn FnMut(&std::path::Path) -> std::io::Result<Vec<u8>>;

/// Is shown the unit whenever its code is whole procedures that call only what has been defined. That
/// code is then dropped, so the unit that comes out in the end has only the rest.
pub type Drain<'a> = &'a mut (dyn FnMut(&Unit) + Send);

/// Parses a program. There is a unit only if the report holds no error. The source comes back with
/// the files that it includes.
pub fn parse(
    source: Source,
    language: Language,
    lexicon: &Lexicon,
    read: ReadFile,
    mut drain: Option<Drain>,
) -> (Option<Unit>, Report, Source) {
    let (source, report) = match language {
        Language::Draco => draco::includes::gather(source, read),
        Language::Toy | Language::Salgol => (source, Report::default()),
    };
    if report.count(Severity::Error) > 0 {
        return (None, report, source);
    }
    let mut work = || parse_here(&source, language, lexicon, drain.take());
    let parsed = std::thread::scope(|scope| {
        let thread =
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &mut work).ok()?;
        Some(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    });
    let (unit, mut report) = parsed.unwrap_or_else(work);
    source.encoding_warnings().for_each(|warning| report.push(warning));
    report.kept.sort_by_key(|diagnostic| diagnostic.span.start);
    (unit, report, source)
}

/// A source without the lines that `parse` keeps from the scanner.
pub fn without_includes(source: Source, lexicon: &Lexicon) -> Source {
    if lexicon.parser == Some(Language::Draco) { draco::includes::blanked(source) } else { source }
}

fn parse_here(
    source: &Source,
    language: Language,
    lexicon: &Lexicon,
    drain: Option<Drain>,
) -> (Option<Unit>, Report) {
    let grammar: repair::Grammar = match language {
        Language::Toy => draco::toy_program,
        Language::Draco => draco::draco_program,
        Language::Salgol => salgol::program,
    };
    let tokens = Tokens::new(source, lexicon, &[], Purpose::Compile);
    let (unit, tokens) = match (language, drain) {
        (Language::Toy | Language::Draco, Some(drain)) => draco::drained_program(tokens, language, drain),
        _ => grammar(tokens),
    };
    let mut report = tokens.report;
    if report.count(Severity::Error) == 0 {
        return (Some(unit), report);
    }
    drop(unit);
    if tokens.syntax_error.is_some() {
        let edits = repair::find_edits(source, lexicon, grammar);
        if !edits.is_empty() {
            report = grammar(Tokens::new(source, lexicon, &edits, Purpose::Compile)).1.report;
        }
    }
    report.kept.sort_by_key(|diagnostic| diagnostic.span.start);
    if language == Language::Salgol {
        salgol::hints::point_out_not_equal(source, lexicon, &mut report);
    } else if let Some(c_main) = draco::hints::c_main(source, lexicon) {
        report = Report::of(c_main);
    } else if language == Language::Toy {
        draco::hints::point_out_draco(source, lexicon, &mut report);
    }
    (None, report)
}
