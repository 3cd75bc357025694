//! Include lines. They are dealt with before the scanner starts: the included files go in front of
//! the program in one text, and the lines themselves are blanked.

use super::packing;
use crate::parser::Surroundings;
use crate::parser::library::{Flavour, drinc};
use crate::source::{Diagnostic, LARGEST_FILE, Position, Report, Source, SourceFile, Span, quoted};
use std::ops::Range;
use std::path::Path;

/// Links can make a circle of files whose names never repeat.
const DEEPEST: usize = 32;
const MOST_FILES: usize = 1000;
/// The assigns that lead to the built-in includes, unless they are given another meaning.
const SYSTEM_ASSIGNS: [&str; 2] = ["drinc", "include"];

/// Whether a file is one of toyc's own, whose names a program may take for itself.
pub fn is_built_in(file: &SourceFile) -> bool {
    file.name.starts_with("<drinc:") || file.name == Flavour::Cpm.header_name()
}

struct Gatherer<'a, 'b> {
    surroundings: &'a mut Surroundings<'b>,
    /// The name of the program's own file.
    program: &'a str,
    text: String,
    files: Vec<SourceFile>,
    /// The names of the files that are including, outermost first.
    open: Vec<String>,
    report: Report,
}

pub fn gather(source: Source, surroundings: &mut Surroundings) -> (Source, Report) {
    let source = packing::unpacked(source);
    if include_lines(source.text()).next().is_none() {
        return (source, Report::default());
    }
    let (text, files, open, report) = Default::default();
    let mut gatherer = Gatherer { surroundings, program: source.name(), text, files, open, report };
    gatherer.add(&source);
    (Source::joined(gatherer.files, gatherer.text), gatherer.report)
}

/// The file alone, as the scanner would see it.
pub fn blanked(source: Source) -> Source {
    let source = packing::unpacked(source);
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

impl Gatherer<'_, '_> {
    fn add(&mut self, source: &Source) {
        self.open.push(crate::parser::paths::tidied(Path::new(source.name())).display().to_string());
        let outcomes: Vec<_> = include_lines(source.text())
            .map(|(line, name)| (line, self.include(name, source.name())))
            .collect();
        self.open.pop();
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
        if name.is_empty() {
            return Err("the name of the file to include must follow at once".to_owned());
        }
        let source =
            self.find(name, includer).map_err(|why| format!("cannot include {}: {why}", quoted(name)))?;
        let is_util =
            |name: &str| [Flavour::Cpm, Flavour::Amiga].iter().any(|flavour| flavour.header_name() == name);
        if self.open.iter().any(|open| open == source.name()) {
            return Err(format!("{} includes itself: includes may not form a cycle", quoted(name)));
        } else if self
            .files
            .iter()
            .any(|file| file.name == source.name() || is_util(&file.name) && is_util(source.name()))
        {
            return Ok(());
        } else if self.open.len() >= DEEPEST
            || self.files.len() >= MOST_FILES
            || self.text.len() > LARGEST_FILE
        {
            return Err(format!(
                "the includes are over the limits: {DEEPEST} deep, {MOST_FILES} files, {} MB",
                LARGEST_FILE >> 20
            ));
        }
        self.add(&packing::unpacked(source));
        Ok(())
    }

    fn find(&mut self, name: &str, includer: &str) -> Result<Source, String> {
        if name.eq_ignore_ascii_case("util.g") {
            return Ok(Source::decoded(Flavour::Cpm.header_name().to_owned(), Flavour::Cpm.header()));
        }
        let assign = name.split_once(':').filter(|(assign, _)| self.surroundings.assigned(assign).is_none());
        if let Some((_, rest)) =
            assign.filter(|(assign, _)| SYSTEM_ASSIGNS.iter().any(|known| known.eq_ignore_ascii_case(assign)))
        {
            return built_in(rest).ok_or_else(|| {
                "toyc has no such include; `--assign drinc=DIR` gives it another set".to_owned()
            });
        }
        match self.surroundings.fetch(name, &[includer, self.program]) {
            Ok((path, bytes)) => {
                Source::new(path.display().to_string(), bytes).map_err(|why| why.to_string())
            }
            Err(why) => built_in(name).filter(|_| !name.contains('/')).ok_or(why),
        }
    }
}

fn built_in(name: &str) -> Option<Source> {
    if name.eq_ignore_ascii_case("util.g") {
        return Some(Source::decoded(Flavour::Amiga.header_name().to_owned(), Flavour::Amiga.header()));
    }
    drinc::named(name).map(|(name, text)| Source::decoded(format!("<drinc:{name}>"), text.to_owned()))
}
