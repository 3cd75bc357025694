//! Finds the programs that come with their expected output.

use std::fs;
use std::path::{Path, PathBuf};

pub struct Case {
    pub source: PathBuf,
    pub input: Vec<u8>,
    pub output: Vec<u8>,
}

pub fn in_package(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// The source files of a folder, in any language.
pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let is_source =
        |path: &PathBuf| ["t", "d", "S"].iter().any(|&known| path.extension() == Some(known.as_ref()));
    entries(folder).into_iter().filter(is_source).collect()
}

/// Every program of `examples` and of each language's folder in `tests/cases`.
pub fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for folder in entries(&in_package("tests/cases")) {
        if !folder.is_dir() || folder.ends_with("errors") {
            continue;
        }
        let sources = if folder.ends_with("examples") { in_package("examples") } else { folder.clone() };
        cases.extend(files_in(&sources).into_iter().map(|source| Case::new(source, &folder)));
    }
    assert!(!cases.is_empty());
    cases
}

pub fn cases_in(folder: &str) -> Vec<Case> {
    let folder = in_package(folder);
    files_in(&folder).into_iter().map(|source| Case::new(source, &folder)).collect()
}

impl Case {
    /// Its `.in` and `.out` are in `folder`.
    pub fn new(source: PathBuf, folder: &Path) -> Case {
        let beside = |extension| fs::read(folder.join(source.file_name().unwrap()).with_extension(extension));
        let output = beside("out").unwrap_or_else(|_| panic!("{source:?} has no .out in {folder:?}"));
        Case { input: beside("in").unwrap_or_default(), output, source }
    }
}
