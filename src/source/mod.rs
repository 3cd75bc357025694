//! Source text, places in it, and what the compiler has to say about them.

mod code_pages;
pub(crate) mod decode;
mod diagnostic;
pub(crate) mod render;

pub use diagnostic::{Diagnostic, Report, Severity};

use encoding_rs::Encoding;
use std::sync::OnceLock;

/// The most bytes that a source file may hold.
pub const LARGEST_FILE: usize = 64 << 20;
const TAB_WIDTH: usize = 8;

/// A byte offset into a source's text.
pub type Position = u32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: Position,
    pub end: Position,
}

impl Span {
    pub fn at(position: Position) -> Span {
        Span { start: position, end: position }
    }

    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end.max(self.start) }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A program's text, decoded, with the name that messages give it.
#[derive(Clone, Debug)]
pub struct Source {
    /// The program's own file is the last; those that it includes come before it.
    files: Vec<SourceFile>,
    text: String,
    /// Found on demand: a successful build never needs them.
    line_starts: OnceLock<Vec<Position>>,
    pub(crate) attachments: Attachments,
}

/// What a parser needs besides the text.
#[derive(Clone, Debug, Default)]
pub struct Attachments {
    pub data_files: Vec<DataFile>,
    pub is_original_dialect: bool,
}

/// A file whose bytes a program takes in when it is compiled, or else why it cannot be had.
#[derive(Clone, Debug)]
pub struct DataFile {
    pub named_at: Position,
    pub contents: Result<Vec<u8>, String>,
}

/// One of the files whose text a source holds.
#[derive(Clone, Debug)]
pub struct SourceFile {
    pub name: String,
    /// At the start of a line.
    pub start: Position,
    /// The encoding that it seems to have been saved in, if it was read in another.
    pub misread: Option<&'static Encoding>,
}

/// Why a file cannot be source text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NotSource {
    /// It is over 64 MB.
    TooLarge,
    /// It holds zero bytes, as no text does.
    Binary,
}

impl std::fmt::Display for NotSource {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            NotSource::TooLarge => write!(f, "the file is over the limit of {} MB", LARGEST_FILE >> 20),
            NotSource::Binary => f.write_str("this is a binary file, not source text"),
        }
    }
}

impl std::error::Error for NotSource {}

impl Source {
    /// Decodes a file saved as UTF-8, UTF-16, Latin-1 or Windows-1252, with any kind of line end.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Result<Source, NotSource> {
        let bytes = bytes.into();
        if bytes.len() > LARGEST_FILE {
            return Err(NotSource::TooLarge);
        }
        let misread = code_pages::other_script(&bytes);
        let text = decode::decode(bytes);
        if memchr::memchr(0, text.as_bytes()).is_some() {
            return Err(NotSource::Binary);
        }
        Ok(Source::joined(vec![SourceFile { name: name.into(), start: 0, misread }], text))
    }

    pub(crate) fn decoded(name: String, text: String) -> Source {
        Source::joined(vec![SourceFile { name, start: 0, misread: None }], text)
    }

    /// `files` are in order, and the first starts at 0.
    pub(crate) fn joined(files: Vec<SourceFile>, text: String) -> Source {
        Source { files, text, line_starts: OnceLock::new(), attachments: Attachments::default() }
    }

    /// Also gives the position at which each part now starts.
    pub(crate) fn concatenated(parts: Vec<Source>) -> (Source, Vec<Position>) {
        let (mut files, mut text, mut starts) = (Vec::new(), String::new(), Vec::new());
        for part in parts {
            if starts.is_empty() {
                (files, text, starts) = (part.files, part.text, vec![0]);
                continue;
            }
            // A message at the very end of one part must not seem to be in the next.
            text.push('\n');
            let start = text.len() as Position;
            files.extend(part.files.into_iter().map(|file| SourceFile { start: start + file.start, ..file }));
            text += &part.text;
            starts.push(start);
        }
        (Source::joined(files, text), starts)
    }

    pub(crate) fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// One for each file that seems to have been read in the wrong encoding.
    pub(crate) fn encoding_warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.files.iter().filter_map(|file| {
            let encoding = file.misread?.name();
            let offset = self.text[file.start as usize..].find(|character: char| !character.is_ascii())?;
            let message = format!(
                "this file seems to be in {encoding}, but is read as Latin-1, which garbles its text"
            );
            let help = format!("save it as UTF-8, as `iconv -f {encoding} -t UTF-8` does");
            Some(Diagnostic::warning(Span::at(file.start + offset as Position), message).help(help))
        })
    }

    /// The index of the file that holds a position.
    pub(crate) fn file_of(&self, position: Position) -> usize {
        self.files.partition_point(|file| file.start <= position) - 1
    }

    /// The file and the line in it, as a user knows them.
    pub(crate) fn locate(&self, position: Position) -> (&str, usize) {
        let file = &self.files[self.file_of(position)];
        (&file.name, self.line_of(position) - self.line_of(file.start) + 1)
    }

    pub(crate) fn name(&self) -> &str {
        &self.files[self.files.len() - 1].name
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    fn line_starts(&self) -> &[Position] {
        self.line_starts.get_or_init(|| {
            let after_newlines = self.text.match_indices('\n').map(|(at, _)| at as Position + 1);
            std::iter::once(0).chain(after_newlines).collect()
        })
    }

    /// Lines count from 1, through all the files; `locate` gives the line to show.
    pub(crate) fn line_of(&self, position: Position) -> usize {
        self.line_starts().partition_point(|&start| start <= position)
    }

    /// A line without its line end.
    pub(crate) fn line_span(&self, line: usize) -> Span {
        let starts = self.line_starts();
        Span {
            start: starts[line - 1],
            end: starts.get(line).map_or(self.text.len() as Position, |next| next - 1),
        }
    }

    /// A line without the blanks at its ends.
    pub(crate) fn words_of_line(&self, line: usize) -> Span {
        let text = self.line(line);
        let start = self.line_span(line).end - text.trim_start().len() as Position;
        Span { start, end: start + text.trim().len() as Position }
    }

    pub(crate) fn line(&self, line: usize) -> &str {
        self.slice(self.line_span(line))
    }

    /// Columns count from 1, in characters, with a tab stop every 8.
    pub(crate) fn column_of(&self, position: Position) -> usize {
        let start = self.line_span(self.line_of(position)).start;
        column_after(1, self.slice(Span { start, end: position }))
    }
}

/// The column reached by going over `text`, which has no line end, from `column`.
pub fn column_after(column: usize, text: &str) -> usize {
    text.chars().fold(column, |column, character| match character {
        '\t' => (column - 1) / TAB_WIDTH * TAB_WIDTH + TAB_WIDTH + 1,
        _ => column + 1,
    })
}

/// A stand-in for a character that a terminal would obey instead of showing.
pub fn visible(character: char) -> char {
    match character {
        '\t' => '\t',
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(character)).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// `text` made safe to print.
pub fn printable(text: &str) -> String {
    text.chars().map(visible).collect()
}

/// `text` in backquotes for a message, cut short if it is long.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None => format!("`{text}`"),
    }
}
