//! From a program's files to its one unit: each is parsed alone, and then they are linked.

use super::linker::{self, Object};
use super::{Drain, Surroundings, draco, parse_file};
use crate::amiga::fd;
use crate::buffer::{Unit, answers};
use crate::definitions::lexicon::Lexicon;
use crate::definitions::vocabulary::Language;
use crate::scanner::{Scanner, Token};
use crate::source::{Diagnostic, Report, Severity, Source, Span};
use rustc_hash::FxHashSet;

/// Room for the deepest nesting even in an unoptimised build, whatever stack the caller has.
const STACK_BYTES: usize = 64 << 20;

pub enum Goal<'a> {
    Program,
    /// The same, for a caller that takes the code as it comes.
    Drained(Drain<'a>),
    /// Only the messages. A Draco file need not be a whole program.
    Check,
}

struct Parsed {
    source: Source,
    object: Option<Object>,
    report: Report,
}

/// There is a unit only if the report holds no error. The source that comes back holds all the files and their
/// includes, and ends with the one that has `main`. Only Draco may have several.
pub fn parse(
    sources: Vec<Source>,
    language: Language,
    lexicon: &Lexicon,
    surroundings: &mut Surroundings,
    goal: Goal,
) -> (Option<Unit>, Report, Source) {
    let (is_check, is_alone) = (matches!(goal, Goal::Check), sources.len() == 1);
    let mut drain = if let Goal::Drained(drain) = goal { Some(drain).filter(|_| is_alone) } else { None };
    let mut files: Vec<_> = sources
        .into_iter()
        .map(|source| one_file(source, language, lexicon, surroundings, drain.take()))
        .collect();
    files.sort_by_key(|file| file.object.as_ref().is_some_and(|object| object.symbols.main.is_some()));

    let (sources, parts): (Vec<_>, Vec<_>) =
        files.into_iter().map(|file| (file.source, (file.object, file.report))).unzip();
    let (source, starts) = Source::concatenated(sources);
    let (mut report, mut objects) = (Report::default(), Vec::new());
    for ((object, own), start) in parts.into_iter().zip(starts) {
        report.take_in(own, start);
        objects.extend(object.map(|object| (object, start)));
    }
    let unit = match language {
        _ if report.count(Severity::Error) > 0 || is_check && language == Language::Draco => None,
        Language::Salgol => objects.pop().map(|(object, _)| object.unit),
        Language::Toy | Language::Draco => link(objects, &source, lexicon, surroundings, &mut report),
    };
    source.encoding_warnings().for_each(|warning| report.push(warning));
    report.kept.sort_by_key(|diagnostic| diagnostic.span.start);
    // A mistake in an include is found again for each file that names it.
    let mut said = FxHashSet::default();
    report.kept.retain(|one| {
        is_alone
            || said.insert((
                source.locate(one.span.start),
                source.column_of(one.span.start),
                one.message.clone(),
            ))
    });
    (unit, report, source)
}

fn one_file(
    source: Source,
    language: Language,
    lexicon: &Lexicon,
    surroundings: &mut Surroundings,
    drain: Option<Drain>,
) -> Parsed {
    let (mut source, report) = match language {
        Language::Draco => draco::includes::gather(source, surroundings),
        Language::Toy | Language::Salgol => (source, Report::default()),
    };
    if report.count(Severity::Error) > 0 {
        return Parsed { source, object: None, report };
    }
    let mentions = |token| {
        Scanner::new(lexicon, "")
            .spelling(token)
            .is_some_and(|word| lexicon.ignore_case || source.text().contains(word))
    };
    // The linker may have to change code that has been parsed.
    let mut drain = drain.filter(|_| {
        language == Language::Toy
            || !mentions(Token::Extern) && !mentions(Token::Code) && source.files().len() == 1
    });
    if language == Language::Draco {
        source.attachments.data_files = draco::data_files::fetch_all(&source, lexicon, surroundings);
        source.attachments.is_original_dialect = surroundings.is_original_dialect;
    }
    let mut work = || parse_file(&source, language, lexicon, drain.take());
    let parsed = std::thread::scope(|scope| {
        let thread =
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &mut work).ok()?;
        Some(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    });
    let (object, report) = parsed.unwrap_or_else(work);
    Parsed { source, object, report }
}

fn link(
    objects: Vec<(Object, u32)>,
    source: &Source,
    lexicon: &Lexicon,
    surroundings: &mut Surroundings,
    report: &mut Report,
) -> Option<Unit> {
    if objects.last()?.0.symbols.main.is_none() {
        report.push(draco::lack_of_main(&objects, source, lexicon));
        return None;
    }
    let (libraries, mut mistakes) = (std::mem::take(&mut surroundings.libraries), Vec::new());
    let mut find = |title: &str| {
        let (path, bytes) = surroundings.fetch(&format!("{title}_lib.fd"), &[source.name()]).ok()?;
        let description = Source::new(path.display().to_string(), bytes).ok()?;
        let mistake = |error: Diagnostic| {
            mistakes.push(format!(
                "{}:{}: {}",
                path.display(),
                description.locate(error.span.start).1,
                error.message
            ))
        };
        fd::read(&description).map_err(mistake).ok()
    };
    let mut unit = linker::link(objects, source, &libraries, &mut find, report);
    mistakes.dedup();
    mistakes.into_iter().for_each(|mistake| {
        report.push(Diagnostic::error(Span::at(source.files().last().map_or(0, |own| own.start)), mistake))
    });
    // These routines work on what a file already holds.
    let adds_to_files = |unit: &Unit| {
        unit.procedures
            .iter()
            .any(|one| one.is_library && ["TextAppend", "RandomOut"].contains(&unit.name(one.name)))
    };
    // To empty a file late is to open it again, which is safe only if its name still means the same file.
    let moves_files = |unit: &Unit| {
        unit.vectors.iter().any(|vector| ["CurrentDir", "Rename"].contains(&unit.name(vector.name)))
    };
    match &mut unit {
        Some(unit) if surroundings.is_original_dialect || adds_to_files(unit) && moves_files(unit) => {
            answers::replace(unit, "_keeps_old_files", 1)
        }
        Some(unit) if adds_to_files(unit) => answers::replace(unit, "_empties_late", 1),
        _ => {}
    }
    unit.filter(|_| report.count(Severity::Error) == 0)
}
