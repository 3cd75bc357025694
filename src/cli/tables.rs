//! `toyc tables`.

use super::arguments::{Reading, Tables};
use super::{Failure, Outcome, files, say};
use crate::definitions::needs;
use crate::driver::Lexicon;
use crate::listing;
use crate::scanner::built_in;
use crate::source::{Diagnostic, Report, Severity, render};
use std::path::Path;

pub fn run(command: &Tables, reading: &Reading) -> Outcome {
    match command {
        Tables::Export { language, dir } => export(language, dir, reading),
        Tables::Check { dir } => check(dir, reading),
        Tables::Show { lexicon } => reading
            .lexicon_named(lexicon)
            .and_then(|found| reading.print(|out| listing::tables::show(found.tables(), out))),
        Tables::Graph { lexicon } => reading
            .lexicon_named(lexicon)
            .and_then(|found| reading.print(|out| listing::tables::graph(found.tables(), out))),
    }
}

/// A lexicon that lacks a kind of lexeme still compiles the programs that do without, so only this reports it.
fn check(folder: &Path, reading: &Reading) -> Outcome {
    let lexicon = reading.lexicon_named(folder)?;
    let lacks = needs::lacks(lexicon.tables());
    if lacks.is_empty() {
        return Ok(());
    }
    let path = folder.join("fsm.def");
    let (source, mut report) = (reading.source(&path, reading.read(&path)?)?, Report::default());
    for lack in lacks {
        let heading = ["state", &*lexicon.tables().state(lack.state).name];
        let line = source.text().lines().position(|line| line.split_whitespace().take(2).eq(heading));
        let diagnostic = if lack.is_serious { Diagnostic::error } else { Diagnostic::warning };
        report.push(
            diagnostic(source.words_of_line(line.unwrap_or(0) + 1), lack.message).help(lack.suggestion),
        );
    }
    say(&render::report(&report, &source, reading.message_format));
    if report.count(Severity::Error) == 0 { Ok(()) } else { Err(Failure::Input) }
}

fn export(language: &str, folder: &Path, reading: &Reading) -> Outcome {
    let built_in = built_in::named(language).expect("clap offers only the built-in names");
    let wanted = || {
        Lexicon::FILES.map(|name| folder.join(name)).into_iter().zip([
            built_in.classes,
            built_in.fsm,
            built_in.lexemes,
        ])
    };
    if let Some((edited, _)) =
        wanted().find(|(path, text)| std::fs::read(path).is_ok_and(|old| old != text.as_bytes()))
    {
        return Err(reading.complain(
            Failure::Usage,
            &edited,
            "this file would be overwritten; remove it, or export to another folder",
        ));
    }
    let cannot_write = |path: &Path, error| {
        reading.complain(Failure::Usage, path, format!("cannot write: {}", files::reason(&error)))
    };
    std::fs::create_dir_all(folder).map_err(|error| cannot_write(folder, error))?;
    wanted().try_for_each(|(path, text)| {
        files::write_atomically(&path, text.as_bytes()).map_err(|error| cannot_write(&path, error))
    })
}
