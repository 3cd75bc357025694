//! Picks out of the C run-time the pieces that a program uses.
//!
//! Each paragraph of `runtime/*.c` is a piece. It defines one name, on its first line that is not a
//! comment, and may use only what comes before it. A piece that begins with an `#include` names
//! nothing, and is kept if any other piece of its file is. Where a piece's name ends in `_T`, it
//! stands for one piece for each integer type.

use super::code::type_name;
use crate::buffer::Scalar;
use rustc_hash::FxHashSet;
use std::sync::LazyLock;

const FILES: [&str; 11] = [
    include_str!("runtime/ending.c"),
    include_str!("runtime/checks.c"),
    include_str!("runtime/memory.c"),
    include_str!("runtime/arithmetic.c"),
    include_str!("runtime/reals.c"),
    include_str!("runtime/devices.c"),
    include_str!("runtime/mathematics.c"),
    include_str!("runtime/console.c"),
    include_str!("runtime/heap.c"),
    include_str!("runtime/files.c"),
    include_str!("runtime/clock.c"),
];

const INTEGERS: [Scalar; 6] = [Scalar::U8, Scalar::I8, Scalar::U16, Scalar::I16, Scalar::U32, Scalar::I32];

struct Piece {
    /// None for a file's includes.
    name: Option<String>,
    text: String,
    file: usize,
}

static PIECES: LazyLock<Vec<Piece>> = LazyLock::new(|| {
    let mut pieces = Vec::new();
    for (file, text) in FILES.iter().enumerate() {
        for paragraph in text.replace('\r', "").trim_end().split("\n\n") {
            let Some(first) = paragraph.lines().find(|line| !line.starts_with("//")) else { continue };
            let is_generic = name_in(first).is_some_and(|name| name.ends_with("_T"));
            let texts = if is_generic {
                INTEGERS.map(|scalar| instance(paragraph, scalar)).into()
            } else {
                vec![paragraph.to_owned()]
            };
            pieces.extend(texts.into_iter().map(|text| {
                let name =
                    text.lines().find(|line| !line.starts_with("//")).and_then(name_in).map(str::to_owned);
                Piece { name, text, file }
            }));
        }
    }
    pieces
});

/// The name that a line of C defines.
fn name_in(line: &str) -> Option<&str> {
    match line.split_once(' ')? {
        ("#include", _) => None,
        ("#define" | "#ifndef" | "#undef", rest) => words(rest).next(),
        _ => {
            let line = line.split_once("} ").map_or(line, |(_, after_members)| after_members);
            let end = line.replace("(*", "  ").find(['(', '[', '=', ';'])?;
            words(&line[..end]).last()
        }
    }
}

fn instance(generic: &str, scalar: Scalar) -> String {
    let replaced = generic.split_inclusive(|c| !is_in_word(c)).map(|part| {
        let word = part.trim_end_matches(|c| !is_in_word(c));
        let new = match word.strip_suffix("_T") {
            Some(stem) => typed_name(stem, scalar),
            None if word == "T" => type_name(scalar).to_owned(),
            None => word.to_owned(),
        };
        new + &part[word.len()..]
    });
    replaced.collect()
}

pub fn typed_name(stem: &str, scalar: Scalar) -> String {
    format!("{stem}_{}", if scalar == Scalar::Address { Scalar::U32 } else { scalar }.name())
}

fn is_in_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// The names and numbers in some C of ours, which has only `//` comments.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        loop {
            let first = rest.chars().next()?;
            let length = match first {
                '/' if rest.starts_with("//") => rest.find('\n'),
                '"' | '\'' => {
                    let mut is_escaped = true;
                    let is_closing = |next: char| {
                        let was_escaped = is_escaped;
                        is_escaped = !was_escaped && next == '\\';
                        !was_escaped && next == first
                    };
                    rest.find(is_closing).map(|end| end + 1)
                }
                _ if is_in_word(first) => rest.find(|next| !is_in_word(next)),
                _ => Some(first.len_utf8()),
            };
            let token;
            (token, rest) = rest.split_at(length.unwrap_or(rest.len()));
            if is_in_word(first) {
                return Some(token);
            }
        }
    })
}

/// What a program's names must keep clear of.
pub fn names() -> impl Iterator<Item = &'static str> {
    PIECES.iter().filter_map(|piece| piece.name.as_deref())
}

/// The part of the run-time that a program needs.
pub struct Needs<'a> {
    words: FxHashSet<&'a str>,
    /// Last first.
    pieces: Vec<&'static Piece>,
}

impl<'a> Needs<'a> {
    pub fn of(program: &'a str) -> Needs<'a> {
        let mut needs = Needs { words: words(program).collect(), pieces: Vec::new() };
        for piece in PIECES.iter().rev() {
            let is_file_used = needs.pieces.last().is_some_and(|later| later.file == piece.file);
            if piece.name.as_deref().map_or(is_file_used, |name| needs.words.contains(name)) {
                needs.words.extend(words(&piece.text));
                needs.pieces.push(piece);
            }
        }
        needs
    }

    pub fn includes(&self, name: &str) -> bool {
        self.words.contains(name)
    }

    /// The `#include` lines.
    pub fn headers(&self) -> String {
        let includes = self.pieces.iter().filter(|piece| piece.name.is_none());
        let headers: std::collections::BTreeSet<_> = includes.flat_map(|piece| piece.text.lines()).collect();
        headers.into_iter().flat_map(|line| [line, "\n"]).collect()
    }

    pub fn definitions(&self) -> String {
        self.pieces
            .iter()
            .rev()
            .filter(|piece| piece.name.is_some())
            .flat_map(|piece| [&*piece.text, "\n\n"])
            .collect()
    }
}
