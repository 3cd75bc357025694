//! From a file's name to its source and its lexicon, reporting whatever stands in the way.

use super::arguments::Reading;
use super::{Failure, Outcome, files, say};
use crate::buffer::module::{LARGEST_MODULE, is_module};
use crate::driver::Lexicon;
use crate::hunk;
use crate::scanner::built_in::BUILT_IN;
use crate::source::{Diagnostic, LARGEST_FILE, Report, Source, render};
use std::path::Path;

const LARGEST_DEFINITION_FILE: usize = 1 << 20;

impl Reading {
    pub(super) fn read(&self, path: &Path) -> Outcome<Vec<u8>> {
        self.read_up_to(path, |start| if is_module(start) { LARGEST_MODULE } else { LARGEST_FILE })
    }

    fn read_up_to(&self, path: &Path, limit: impl Fn(&[u8]) -> usize) -> Outcome<Vec<u8>> {
        self.inputs.borrow_mut().push(path.to_owned());
        files::read(path, limit).map_err(|error| {
            let meant = files::namesake(path).filter(|_| error.kind() == std::io::ErrorKind::NotFound);
            let advice = meant.map_or(String::new(), |meant| format!("; did you mean {}?", meant.display()));
            self.complain(Failure::Usage, path, format!("cannot read: {}{advice}", files::reason(&error)))
        })
    }

    pub(super) fn source(&self, path: &Path, bytes: Vec<u8>) -> Outcome<Source> {
        if hunk::is_executable(&bytes) {
            return Err(self.complain(
                Failure::Input,
                path,
                "this is an Amiga executable, not source text; `toyc run` takes those",
            ));
        }
        Source::new(files::display_name(path), bytes).map_err(|why| self.complain(Failure::Input, path, why))
    }

    /// The lexicon for a source file: from `--tables`, `--lang` or its extension, in that order.
    pub(super) fn lexicon(&self, path: &Path) -> Outcome<Lexicon> {
        if let Some(name) = &self.tables {
            return self.lexicon_named(name);
        }
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let name = self.lang.as_deref().unwrap_or(match &*extension {
            "d" | "drc" | "draco" => "draco",
            "s" | "salgol" => "salgol",
            _ => "toy",
        });
        let unknown = format!(
            "its extension names the language {name}, which this toyc lacks; if it is Toy, add `--lang toy`"
        );
        Lexicon::built_in(name).ok_or_else(|| self.complain(Failure::Usage, path, unknown))
    }

    /// That of a folder of definition files, or else of a built-in language.
    pub(super) fn lexicon_named(&self, name: &Path) -> Outcome<Lexicon> {
        let is_folder = Lexicon::FILES.iter().any(|file| name.join(file).exists());
        match name.to_str().and_then(|name| Lexicon::built_in(&name.to_lowercase())) {
            Some(lexicon) if !is_folder => Ok(lexicon),
            None if !name.exists() => {
                let languages: Vec<_> = BUILT_IN.iter().map(|built_in| built_in.name).collect();
                Err(self.complain(
                    Failure::Usage,
                    name,
                    format!("this is neither a folder nor one of {}", languages.join(", ")),
                ))
            }
            _ => self.lexicon_in(name),
        }
    }

    fn lexicon_in(&self, folder: &Path) -> Outcome<Lexicon> {
        let mut contents = Vec::new();
        for name in Lexicon::FILES {
            let path = folder.join(name);
            let bytes = self.read_up_to(&path, |_| LARGEST_DEFINITION_FILE)?;
            if bytes.len() > LARGEST_DEFINITION_FILE {
                return Err(self.complain(Failure::Input, &path, "a definition file may hold at most 1 MB"));
            }
            contents.push(bytes);
        }
        let lexicon = Lexicon::read(&contents[0], &contents[1], &contents[2]);
        let mistakes = lexicon.as_ref().err().map_or(&[][..], |bad| &bad.0);
        for (name, bytes) in Lexicon::FILES.into_iter().zip(contents) {
            let source = self.source(&folder.join(name), bytes)?;
            let mut report = Report::default();
            source.encoding_warnings().for_each(|warning| report.push(warning));
            for mistake in mistakes.iter().filter(|mistake| mistake.file == name) {
                let error = Diagnostic::error(source.words_of_line(mistake.line), &*mistake.message);
                report.push(error.help(mistake.suggestion.clone()));
            }
            say(&render::report(&report, &source, self.message_format));
        }
        lexicon.map_err(|_| Failure::Input)
    }
}
