//! Where the files that a program names are found. Their names are AmigaDOS paths.

use crate::amiga::Library;
use std::io;
use std::path::{Component, Path, PathBuf};

/// Fetches a file, and gives the path that it really has, which may be in other letter cases.
pub type ReadFile<'a> = &'a mut dyn FnMut(&Path) -> io::Result<(PathBuf, Vec<u8>)>;

/// What a compilation is given besides its source files.
pub struct Surroundings<'a> {
    pub read: ReadFile<'a>,
    /// `-I`
    pub folders: &'a [PathBuf],
    /// `--assign`
    pub assigns: &'a [(String, PathBuf)],
    /// From `.fd` files.
    pub libraries: Vec<Library>,
    /// `--dialect original`
    pub is_original_dialect: bool,
}

impl<'a> Surroundings<'a> {
    pub fn new(read: ReadFile<'a>) -> Surroundings<'a> {
        Surroundings { read, folders: &[], assigns: &[], libraries: Vec::new(), is_original_dialect: false }
    }

    pub fn assigned(&self, name: &str) -> Option<&'a Path> {
        self.assigns.iter().rev().find(|assign| assign.0.eq_ignore_ascii_case(name)).map(|assign| &*assign.1)
    }

    /// Looks beside each of some files, and then in the folders. The error says why it cannot be had.
    pub fn fetch(&mut self, name: &str, beside: &[&str]) -> Result<(PathBuf, Vec<u8>), String> {
        let assigned =
            name.split_once(':').and_then(|(assign, rest)| Some(self.assigned(assign)?.join(on_host(rest))));
        let homes =
            beside.iter().map(|file| Path::new(file).with_file_name("")).chain(self.folders.iter().cloned());
        let paths: Vec<_> = match assigned {
            Some(path) => vec![path],
            None => homes.flat_map(|home| [home.join(name), home.join(on_host(name))]).collect(),
        };
        for path in paths {
            match (self.read)(&tidied(&path)) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                found => return found.map_err(|error| error.kind().to_string()),
            }
        }
        Err(match name.split_once(':').filter(|(assign, _)| self.assigned(assign).is_none()) {
            Some((assign, _)) => {
                format!("there is no such file; say where `{assign}:` is with `--assign {assign}=DIR`")
            }
            None => "there is no such file".to_owned(),
        })
    }
}

/// In AmigaDOS a `/` that follows no name means the parent.
pub fn on_host(path: &str) -> PathBuf {
    path.split_inclusive('/')
        .map(|part| if part == "/" { ".." } else { part.trim_end_matches('/') })
        .collect()
}

/// Without its `.` and `..`, so that one file has one name.
pub fn tidied(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for part in path.components().filter(|&part| part != Component::CurDir) {
        if !(part == Component::ParentDir && tidy.file_name().is_some() && tidy.pop()) {
            tidy.push(part);
        }
    }
    tidy
}
