//! Draco, rule by rule.

mod amiga_rules;
mod checks;
mod data;
mod diagnostics;
mod expressions;
pub mod files;
mod in_toy;
mod includes;
mod limits;
mod linking;
mod stack;
mod statements;
mod text_io;
mod util;
mod volatile;

use crate::support::{Folder, agreed_output};
use toyc::{Diagnostics, Lexicon, Program, Source};

/// A whole program from `declarations -- body of main`, or from a body alone.
fn program(parts: &str) -> String {
    let (declarations, body) = parts.split_once(" -- ").unwrap_or(("", parts));
    format!("{declarations}\nproc main() void: {body}\ncorp\n")
}

/// A folder that holds `p.d`.
fn folder_with(parts: &str) -> Folder {
    let folder = Folder::new();
    folder.write("p.d", program(parts));
    folder
}

fn compile(text: &str) -> (Option<Program>, Diagnostics) {
    toyc::compile(Source::new("p.d", text).unwrap(), &Lexicon::built_in("draco").unwrap())
}

/// What a program prints, or else its messages. Loading its module has the verifier check it.
fn output_of(parts: &str, input: &str) -> String {
    match compile(&program(parts)) {
        (Some(program), _) => agreed_output(&Program::load(&program.save()).unwrap(), input),
        (None, diagnostics) => diagnostics.to_string(),
    }
}

/// Tries every row, so that one failure does not hide the next.
#[track_caller]
fn check_rows<'a>(rows: impl IntoIterator<Item = (&'a str, &'a str, &'a str)>) {
    let wrong = rows.into_iter().filter_map(|(parts, input, expected)| {
        let found = std::panic::catch_unwind(|| output_of(parts, input)).unwrap_or("a panic".to_owned());
        (found != expected).then(|| format!("{parts}\nexpected {expected:?}, found {found:?}\n\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

/// Each row is a program, in the form that `program` takes, and what it prints.
#[track_caller]
fn check(rows: &[(&str, &str)]) {
    check_rows(rows.iter().map(|&(parts, expected)| (parts, "", expected)));
}
