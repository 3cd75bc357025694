//! The front ends: one-pass parsers that check types and plant pseudo-instructions as they go.
//!
//! The modules here serve every language; each grammar has a folder of its own.

mod draco;
mod habits;
mod library;
mod linker;
pub mod paths;
mod repair;
mod salgol;
mod scope;
mod synonyms;
mod text;
mod tokens;
mod types;
mod whole;

pub use paths::Surroundings;
pub use tokens::illegal;
pub use whole::{Goal, parse};

use crate::buffer::Unit;
use crate::definitions::lexicon::Lexicon;
use crate::definitions::vocabulary::Language;
use crate::source::{Report, Severity, Source};
use linker::Object;
use tokens::{Purpose, Tokens};

/// How deep brackets, signs and statements may nest.
pub const DEEPEST_NESTING: usize = 1000;

/// Is shown the unit whenever its code is whole procedures that call only what has been defined. That
/// code is then dropped, so the unit that comes out in the end has only the rest.
pub type Drain<'a> = &'a mut (dyn FnMut(&Unit) + Send);

/// A source without the lines that `parse` keeps from the scanner.
pub fn without_includes(source: Source, lexicon: &Lexicon) -> Source {
    if lexicon.parser == Some(Language::Draco) { draco::includes::blanked(source) } else { source }
}

/// Parses one file, with its includes in front of it. There is an object only if the report holds no error.
fn parse_file(
    source: &Source,
    language: Language,
    lexicon: &Lexicon,
    drain: Option<Drain>,
) -> (Option<Object>, Report) {
    let grammar: repair::Grammar = match language {
        Language::Toy => draco::toy_program,
        Language::Draco => draco::draco_program,
        Language::Salgol => |tokens| {
            let (unit, tokens) = salgol::program(tokens);
            (Object { unit, ..Object::default() }, tokens)
        },
    };
    let tokens = Tokens::new(source, lexicon, &[], Purpose::Compile);
    let (object, tokens) = match (language, drain) {
        (Language::Toy | Language::Draco, Some(drain)) => draco::drained_program(tokens, language, drain),
        _ => grammar(tokens),
    };
    let mut report = tokens.report;
    if report.count(Severity::Error) == 0 {
        return (Some(object), report);
    }
    drop(object);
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
