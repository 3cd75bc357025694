//! From the files that a command is given to their program.

use super::arguments::{Dialect, Reading};
use super::{Failure, Outcome, files, say};
use crate::amiga::{Library, fd};
use crate::buffer::module::is_module;
use crate::definitions::vocabulary::Language;
use crate::driver::{self, Diagnostics, Lexicon, Options, Program};
use crate::hunk;
use crate::parser::{Surroundings, paths};
use crate::source::{LARGEST_FILE, Report, Source, render};
use std::path::{Path, PathBuf};

/// The files of one program, read.
#[derive(Default)]
pub struct Given {
    /// There is at least one.
    sources: Vec<(PathBuf, Vec<u8>)>,
    libraries: Vec<Library>,
    /// What a link file calls the program.
    name: Option<PathBuf>,
}

/// The path that outputs are named after, without an extension.
pub struct Name(PathBuf);

impl Name {
    pub fn with(&self, extension: &str) -> PathBuf {
        if files::is_standard_stream(&self.0) {
            self.0.clone()
        } else {
            self.0.with_added_extension(extension)
        }
    }
}

impl Given {
    pub fn executable(&self) -> Option<&[u8]> {
        self.only().filter(|bytes| hunk::is_executable(bytes))
    }

    fn only(&self) -> Option<&[u8]> {
        if let [(_, bytes)] = &self.sources[..] { Some(bytes) } else { None }
    }
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

fn is_link_file(text: &str) -> bool {
    let is_part =
        |name: &&str| ["r", "o", "d"].iter().any(|extension| has_extension(Path::new(name), extension));
    !text.split(|next: char| next.is_whitespace() || next == ';').any(|word| word == "corp")
        && parts_listed(text).0.iter().any(is_part)
}

/// The objects that a file for BLink names, and the name of the program.
fn parts_listed(text: &str) -> (Vec<&str>, Option<&str>) {
    const WITH_NAMES: [&str; 8] = ["from", "root", "library", "lib", "to", "map", "xref", "with"];
    let lines = text.lines().map(|line| line.split(';').next().unwrap_or_default());
    let words = lines.flat_map(|line| line.split(|next: char| next.is_whitespace() || "+,".contains(next)));
    let (mut objects, mut name, mut keyword) = (Vec::new(), None, "from");
    for word in words.map(|word| word.trim_end_matches('*').trim_matches('"')).filter(|word| !word.is_empty())
    {
        match (WITH_NAMES.iter().find(|known| known.eq_ignore_ascii_case(word)), keyword) {
            (Some(known), _) => keyword = known,
            (None, "from" | "root") if word.contains('.') => objects.push(word),
            (None, "to") => (name, keyword) = (Some(word), ""),
            _ => {}
        }
    }
    (objects, name)
}

impl Reading {
    pub(super) fn given(&self, paths: &[PathBuf]) -> Outcome<Given> {
        let mut given = Given::default();
        for path in paths {
            let bytes = self.read(path)?;
            // A Toy program may have any extension.
            let is_listing = has_extension(path, "w")
                && Source::new("", bytes.clone()).is_ok_and(|source| is_link_file(source.text()))
                && self.lang.as_deref().is_none_or(|name| name == "draco");
            if has_extension(path, "fd") && paths.len() > 1 {
                given.libraries.push(self.library(path, bytes)?);
            } else if is_listing {
                self.add_listed(path, &self.source(path, bytes)?, &mut given)?;
            } else if given.sources.iter().any(|(other, _)| files::are_the_same(path, other)) {
                return Err(self.complain(Failure::Usage, path, "this file is named twice"));
            } else {
                given.sources.push((path.clone(), bytes));
            }
        }
        if given.sources.is_empty() {
            Err(self.complain(Failure::Usage, &paths[0], "no source file is named"))
        } else {
            Ok(given)
        }
    }

    fn library(&self, path: &Path, bytes: Vec<u8>) -> Outcome<Library> {
        let source = self.source(path, bytes)?;
        fd::read(&source).map_err(|error| {
            say(&render::report(&Report::of(error), &source, self.message_format));
            Failure::Input
        })
    }

    /// Each `x.r` was compiled from `x.d`. The run-time takes the place of Gray's start-up objects.
    fn add_listed(&self, path: &Path, listing: &Source, given: &mut Given) -> Outcome {
        let (objects, name) = parts_listed(listing.text());
        let beside = |name: &str| {
            paths::tidied(&path.with_file_name(paths::on_host(name.rsplit(':').next().unwrap_or(name))))
        };
        for object in objects.into_iter().filter(|object| !object.to_lowercase().contains("drstart")) {
            if !["r", "d"].iter().any(|extension| has_extension(Path::new(object), extension)) {
                return Err(self.complain(
                    Failure::Input,
                    path,
                    format!("this names `{object}`, but toyc links only Draco source"),
                ));
            }
            let source = files::in_any_case(&beside(object).with_extension("d"));
            given.sources.push((source.clone(), self.read(&source)?));
        }
        given.name = name.and_then(|name| Some(path.with_file_name(beside(name).file_name()?)));
        Ok(())
    }

    pub(super) fn program(&self, paths: &[PathBuf]) -> Outcome<Program> {
        Ok(self.named_program(self.given(paths)?)?.0)
    }

    pub(super) fn named_program(&self, given: Given) -> Outcome<(Program, Name)> {
        let path = &given.sources[0].0;
        match given.only().filter(|bytes| is_module(bytes)) {
            Some(module) => Program::load(module)
                .map(|program| (program, Name(path.with_extension(""))))
                .map_err(|why| self.complain(Failure::Input, path, why)),
            None => self.compiled(given, driver::compile_files),
        }
    }

    pub(super) fn executable(&self, given: Given, options: &Options) -> Outcome<(Vec<u8>, Name)> {
        if options.need_whole_program() || given.only().is_some_and(is_module) {
            return self.named_program(given).map(|(program, name)| (program.executable(options), name));
        }
        self.compiled(given, |sources, lexicon, surroundings| {
            driver::executable_as_parsed(sources, lexicon, surroundings, options)
        })
    }

    /// One file need not be a whole program, but a link file names one.
    pub(super) fn check(&self, path: &Path) -> Outcome {
        if has_extension(path, "fd") && self.lang.is_none() {
            return self.library(path, self.read(path)?).map(drop);
        }
        match self.given(&[path.to_owned()])? {
            given if given.sources[0].0 != path || given.only().is_some_and(is_module) => {
                self.named_program(given).map(drop)
            }
            given => self.compiled(given, driver::check).map(drop),
        }
    }

    fn compiled<T>(
        &self,
        given: Given,
        compile: impl FnOnce(Vec<Source>, &Lexicon, &mut Surroundings) -> (Option<T>, Diagnostics),
    ) -> Outcome<(T, Name)> {
        let paths: Vec<_> = given.sources.iter().map(|source| source.0.clone()).collect();
        let lexicon = self.lexicon(&paths[0])?;
        if lexicon.tables().parser.is_none() {
            let message = "this lexicon names no parser in its fsm.def, so only `toyc tokens` can use it";
            return Err(self.complain(Failure::Usage, self.tables.as_deref().unwrap_or(&paths[0]), message));
        }
        for (path, bytes) in given.sources.iter().filter(|_| paths.len() > 1) {
            if is_module(bytes) || self.lexicon(path)?.tables().parser != Some(Language::Draco) {
                let message = "only Draco source files can be joined into one program; a program's own arguments go after `--`";
                return Err(self.complain(Failure::Usage, path, message));
            }
        }
        let sources = given
            .sources
            .into_iter()
            .map(|(path, bytes)| self.source(&path, bytes))
            .collect::<Outcome<_>>()?;
        let mut read = |path: &Path| {
            let path = files::in_any_case(path);
            let bytes = files::read(&path, |_| LARGEST_FILE)?;
            self.inputs.borrow_mut().push(path.clone());
            Ok((path, bytes))
        };
        let (folders, assigns, is_original_dialect) =
            (&self.folders, &self.assigns, self.dialect == Dialect::Original);
        let (made, diagnostics) = compile(
            sources,
            &lexicon,
            &mut Surroundings {
                read: &mut read,
                folders,
                assigns,
                libraries: given.libraries,
                is_original_dialect,
            },
        );
        if !diagnostics.is_empty() {
            say(&diagnostics.render(self.message_format));
        }
        let with_main = paths
            .iter()
            .find(|path| files::display_name(path) == diagnostics.file_name())
            .unwrap_or(&paths[0]);
        Ok((made.ok_or(Failure::Input)?, Name(given.name.unwrap_or_else(|| with_main.with_extension("")))))
    }
}
