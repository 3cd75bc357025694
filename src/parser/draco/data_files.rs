//! `read "file"`, which fills a variable when the program is compiled. Like includes, the files are fetched first.

use super::Parser;
use crate::definitions::lexicon::Lexicon;
use crate::parser::Surroundings;
use crate::parser::tokens::Parse;
use crate::scanner::{Scanner, Token};
use crate::source::{DataFile, Source, Span, quoted};

fn name_in(source: &Source, literal: Span) -> &str {
    let text = source.slice(literal);
    text.get(1..text.len().saturating_sub(1)).unwrap_or_default()
}

pub fn fetch_all(source: &Source, lexicon: &Lexicon, surroundings: &mut Surroundings) -> Vec<DataFile> {
    let mut scanner = Scanner::new(lexicon, source.text());
    let is_before_quote = |word| {
        source
            .text()
            .match_indices(word)
            .any(|(at, _)| source.text()[at + str::len(word)..].trim_start().starts_with('"'))
    };
    if !lexicon.ignore_case && !scanner.spelling(Token::Read).is_some_and(is_before_quote) {
        return Vec::new();
    }
    let (mut files, mut previous) = (Vec::new(), Token::Semicolon);
    while previous != Token::End {
        let next = scanner.next_token();
        if (std::mem::replace(&mut previous, next.token), next.token) == (Token::Read, Token::String) {
            let contents = surroundings
                .fetch(name_in(source, next.span), &[source.locate(next.span.start).0, source.name()]);
            files.push(DataFile { named_at: next.span.start, contents: contents.map(|found| found.1) });
        }
    }
    files
}

impl Parser<'_> {
    /// "read" string [ [ "," ] constant ]
    ///
    /// Fills a text from a file, beginning at an offset in that.
    pub(super) fn fill_from_file(&mut self, text: usize) -> Parse<()> {
        self.tokens.advance();
        let (literal, source) = (self.tokens.must_be(Token::String)?.span, self.tokens.source);
        // A comma may also lead to the next variable, but that begins with a new name.
        if self.tokens.at(Token::Comma) && {
            let next = self.tokens.scan_ahead();
            next.token != Token::Semicolon && (next.token != Token::Name || self.meaning(next).is_some())
        } {
            self.tokens.advance();
        }
        let has_offset = !matches!(self.tokens.current.token, Token::Comma | Token::Semicolon);
        let offset = if has_offset { self.count("an offset", 0..=u32::MAX.into())? as usize } else { 0 };
        let (name, room) = (quoted(name_in(source, literal)), &mut self.unit.texts[text].bytes);
        let problem = match source
            .attachments
            .data_files
            .iter()
            .find(|file| file.named_at == literal.start)
            .map(|file| &file.contents)
        {
            None => return Ok(()),
            Some(Err(why)) => format!("cannot read {name}: {why}"),
            Some(Ok(bytes)) if bytes.len() < offset + room.len() => {
                format!(
                    "{name} has {} bytes, but {} are wanted from offset {offset}",
                    bytes.len(),
                    room.len()
                )
            }
            Some(Ok(bytes)) => {
                let length = room.len();
                room.copy_from_slice(&bytes[offset..][..length]);
                return Ok(());
            }
        };
        self.error(literal, problem);
        Ok(())
    }
}
