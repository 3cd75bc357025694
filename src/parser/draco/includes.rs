//! Include lines. They are dealt with before the scanner starts: the included files go in front of
//! the program in one text, and the lines themselves are blanked.

use crate::parser::ReadFile;
use crate::parser::library::Flavour;
use crate::source::{Diagnostic, LARGEST_FILE, Position, Report, Source, SourceFile, Span, quoted};
use std::ops::Range;
use std::path::{Component, Path, PathBuf};

/// Links can make a circle of files whose names never repeat.
const DEEPEST: usize = 32;
const MOST_FILES: usize = 1000;

pub fn flavour_of(file_name: &str) -> Option<Flavour> {
    [Flavour::Cpm, Flavour::Amiga].into_iter().find(|flavour| flavour.header_name() == file_name)
}

struct Gatherer<'a> {
    read: ReadFile<'a>,
    text: String,
    files: Vec<SourceFile>,
    /// The files that are including, outermost first, and those that are done.
    open: Vec<PathBuf>,
    done: Vec<PathBuf>,
    report: Report,
}

pub fn gather(source: Source, read: ReadFile) -> (Source, Report) {
    if include_lines(source.text()).next().is_none() {
        return (source, Report::default());
    }
    let mut gatherer = Gatherer {
        read,
        text: String::new(),
        files: Vec::new(),
        open: Vec::new(),
        done: Vec::new(),
        report: Report::default(),
    };
    gatherer.add(&source);
    (Source::joined(gatherer.files, gatherer.text), gatherer.report)
}

/// The file alone, as the scanner would see it.
pub fn blanked(source: Source) -> Source {
    let mut text = source.text().to_owned();
    for (line, _) in include_lines(source.text()) {
        text.replace_range(line.clone(), &" ".repeat(line.len()));
    }
    Source::joined(source.files().to_vec(), text)
}

/// Each include line at the top of a text, and the name on it.
fn include_lines(text: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    let lines = text
        .split_inclusive('\n')
        .scan(0, |next, line| Some((std::mem::replace(next, *next + line.len()), line.trim_end())));
    lines.filter(|(_, line)| !line.is_empty()).map_while(|(start, line)| {
        let rest = line.trim_start().strip_prefix(['\\', '#'])?;
        Some((start..start + line.len(), rest.split(|c: char| c.is_whitespace() || c == ';').next()?))
    })
}

/// Without its `.` and `..`, so that one file has one name.
fn tidied(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for part in path.components().filter(|&part| part != Component::CurDir) {
        if !(part == Component::ParentDir && tidy.file_name().is_some() && tidy.pop()) {
            tidy.push(part);
        }
    }
    tidy
}

impl Gatherer<'_> {
    fn add(&mut self, source: &Source) {
        self.open.push(tidied(Path::new(source.name())));
        let outcomes: Vec<_> = include_lines(source.text())
            .map(|(line, name)| (line, self.include(name, source.name())))
            .collect();
        self.done.extend(self.open.pop());
        let start = self.text.len();
        self.files.push(SourceFile { start: start as Position, ..source.files()[0].clone() });
        self.text += source.text();
        for (line, outcome) in outcomes {
            let line = start + line.start..start + line.end;
            match outcome {
                Ok(()) => self.text.replace_range(line.clone(), &" ".repeat(line.len())),
                Err(message) => self.report.push(Diagnostic::error(
                    Span { start: line.start as Position, end: line.end as Position },
                    message,
                )),
            }
        }
        if !self.open.is_empty() && !self.text.ends_with('\n') {
            self.text.push('\n');
        }
    }

    fn include(&mut self, name: &str, includer: &str) -> Result<(), String> {
        let flavour = [("util.g", Flavour::Cpm), ("drinc:util.g", Flavour::Amiga)]
            .into_iter()
            .find(|known| known.0.eq_ignore_ascii_case(name));
        if let Some((_, flavour)) = flavour {
            if self.files.iter().all(|file| flavour_of(&file.name).is_none()) {
                self.add(&Source::decoded(flavour.header_name().to_owned(), flavour.header()));
            }
            return Ok(());
        }
        let path = tidied(&Path::new(includer).with_file_name(name));
        if name.is_empty() {
            return Err("the name of the file to include must follow at once".to_owned());
        } else if self.open.contains(&path) {
            return Err(format!("{} includes itself: includes may not form a cycle", quoted(name)));
        } else if self.done.contains(&path) {
            return Ok(());
        } else if self.open.len() >= DEEPEST
            || self.done.len() >= MOST_FILES
            || self.text.len() > LARGEST_FILE
        {
            return Err(format!(
                "the includes are over the limits: {DEEPEST} deep, {MOST_FILES} files, {} MB",
                LARGEST_FILE >> 20
            ));
        }
        let cannot = |why: &dyn std::fmt::Display| format!("cannot include {}: {why}", quoted(name));
        let bytes = (self.read)(&path).map_err(|error| match error.kind() {
            std::io::ErrorKind::NotFound => cannot(&"there is no such file"),
            kind => cannot(&kind),
        })?;
        self.add(&Source::new(path.display().to_string(), bytes).map_err(|why| cannot(&why))?);
        Ok(())
    }
}
