//! The edits worth trying at a syntax error, the likeliest first.

use super::wording::TYPE_WORDS;
use crate::definitions::lexicon::Kind;
use crate::definitions::vocabulary::Language;
use crate::parser::habits;
use crate::parser::synonyms::synonym;
use crate::parser::tokens::{Edit, Expected, Piece, SyntaxError, Tokens};
use crate::scanner::{Scanned, Token};
use crate::source::{Diagnostic, Position, Span};
use std::ops::Range;

/// How many tokens before an error are tried with every kind of change.
const REACH: usize = 30;
/// The most tokens that one change drops on either side of an error.
const WIDEST_CUT: usize = 14;
/// The tokens most often forgotten. They win ties.
const OFTEN_MISSING: [Token; 5] =
    [Token::Semicolon, Token::Comma, Token::RightParen, Token::Name, Token::Plus];

/// The words that part and close constructs, which are easily taken for each other.
const PUNCTUATING_WORDS: [Token; 11] = {
    use Token::*;
    [Then, Do, Else, Elif, Fi, Od, Corp, Esac, Of, EndWord, Downto]
};
pub const CLAUSE_WORDS: [Token; 4] = [Token::Write, Token::If, Token::While, Token::For];

pub struct Neighbourhood {
    pub tokens: Vec<Scanned>,
    pub lines: Vec<usize>,
    /// Where the token before the first one ends.
    pub before: Position,
    /// The index of the token at which the parser failed.
    pub at: usize,
    pub error: SyntaxError,
    /// Where the parser had found names that are not declared.
    pub doubted: Vec<Position>,
}

#[derive(Clone)]
pub enum Change {
    Habit(Edit),
    /// Read a span as a string, because the one at this index is not closed.
    Requote(Span, usize),
    /// Read these tokens in place of those. Either may be empty.
    Replace(Range<usize>, Vec<Token>),
    /// Exchange a token with the next.
    Swap(usize),
}

impl Change {
    /// Whether it is the right explanation provided that it parses at all.
    pub fn is_certain(&self) -> bool {
        matches!(self, Change::Habit(_))
    }
}

impl Neighbourhood {
    pub fn end_of_token_before(&self, index: usize) -> Position {
        index.checked_sub(1).map_or(self.before, |previous| self.tokens[previous].span.end)
    }

    pub fn span(&self, range: &Range<usize>) -> Span {
        match range.is_empty() {
            true => Span::at(self.end_of_token_before(range.start)),
            false => self.tokens[range.start].span.to(self.tokens[range.end - 1].span),
        }
    }

    /// The change as an edit, without its wording.
    pub fn edit(&self, change: &Change) -> Edit {
        let invented = |tokens: &[Token]| tokens.iter().copied().map(Piece::Invented).collect();
        let moved = |index: usize| Piece::Moved(self.tokens[index].span.start);
        let (span, pieces) = match *change {
            Change::Habit(ref edit) => return edit.clone(),
            Change::Requote(span, _) => (span, invented(&[Token::String])),
            Change::Replace(ref range, ref tokens) => (self.span(range), invented(tokens)),
            Change::Swap(first) => (self.span(&(first..first + 2)), vec![moved(first + 1), moved(first)]),
        };
        Edit { span, pieces, diagnostic: Diagnostic::error(span, "") }
    }

    /// A trial must get beyond this position for its change to count as a mend.
    pub fn must_pass(&self, change: &Change) -> Position {
        let end = self.edit(change).span.end;
        if change.is_certain() {
            return end.saturating_sub(1).max(self.error.found.span.start);
        }
        let after = self.tokens.partition_point(|token| token.span.start < end).max(self.at);
        // A `case` can take in many tokens before it goes wrong.
        let opens = matches!(change, Change::Replace(_, tokens) if tokens.contains(&Token::Case));
        self.tokens[(after + if opens { REACH } else { 1 }).min(self.tokens.len() - 1)].span.start
    }

    /// The start of the last token on the error's line.
    pub fn end_of_line(&self) -> Position {
        self.tokens[self.line_range(self.at).end - 1].span.start
    }

    /// The start of the first separator from the error on, or else of the last token on its line.
    pub fn end_of_statement(&self) -> Position {
        let separator = self.tokens[self.at..].iter().find(|next| next.token == Token::Semicolon);
        separator.map_or(Position::MAX, |separator| separator.span.start).min(self.end_of_line())
    }

    fn line_range(&self, index: usize) -> Range<usize> {
        let line = self.lines[index];
        self.lines.partition_point(|&other| other < line)..self.lines.partition_point(|&other| other <= line)
    }

    /// Changes of one token, and known habits.
    pub fn small_changes(&self, reader: &Tokens) -> Vec<Change> {
        let expected = match self.error.expected {
            Expected::Token(token) | Expected::Closer(token, _) => token,
            Expected::Phrase(_) => Token::Name,
        };
        let mut all = vec![expected];
        for &token in OFTEN_MISSING.iter().chain(reader.scanner.spelled_tokens()) {
            if !all.contains(&token) && token != Token::Foreign {
                all.push(token);
            }
        }
        let insert = |index: usize, token| Change::Replace(index..index, vec![token]);
        let replace = |index: usize, tokens: &[Token]| Change::Replace(index..index + 1, tokens.to_vec());
        let first_near = self.line_range(self.at.saturating_sub(1)).start.max(self.at.saturating_sub(REACH));
        let near = || (first_near..=self.at).rev();
        let real = |index: &usize| self.tokens[*index].token != Token::End;

        let mut changes = self.habits(reader);
        changes.extend(self.foreign_forms(reader));
        changes.extend(self.requotes(reader));
        for index in near().filter(|&index| self.tokens[index].token == Token::Name) {
            let meant = super::wording::misspelt(reader, self.tokens[index]);
            changes.extend(meant.map(|token| replace(index, &[token])));
        }
        let is_doubted = |index: &usize| {
            self.tokens[*index].token == Token::Name && self.doubted.contains(&self.tokens[*index].span.start)
        };
        for index in (0..self.at).rev().filter(is_doubted).take(4) {
            changes.push(replace(index, &[]));
            if expected == Token::Semicolon {
                continue;
            }
            changes.extend([replace(index, &[expected]), replace(index, &[expected, Token::Semicolon])]);
            changes.push(Change::Replace(index..index + 2, vec![expected]));
        }
        changes.extend(all.iter().take(3).map(|&token| insert(self.at, token)));
        changes.extend(near().filter(real).map(|index| replace(index, &[])));
        for index in near() {
            changes.extend(all.iter().map(|&token| insert(index, token)));
        }
        // What is put in stands at the end of the line before, and in S-algol a line's end separates.
        if reader.scanner.lexicon.parser == Some(Language::Salgol) {
            let start = self.line_range(self.at).start;
            changes
                .extend(CLAUSE_WORDS.map(|word| Change::Replace(start..start, vec![Token::Semicolon, word])));
        }
        changes.extend(near().filter(|&index| real(&(index + 1))).map(Change::Swap));
        // A closing word may be missing, or one too many, a long way back.
        for index in (0..first_near.max(1) + 1).rev().filter(|&index| index < self.at) {
            let token = self.tokens[index].token;
            if matches!(self.error.expected, Expected::Closer(..))
                && (token == Token::Semicolon || self.line_range(index).start == index)
            {
                changes.push(insert(index, expected));
            }
            if reader.scanner.kind(&self.tokens[index]) == Some(Kind::Word) && token != Token::Name {
                changes.push(replace(index, &[]));
            }
        }
        for index in near().filter(real) {
            let others = all.iter().filter(|&&token| self.may_stand_for(index, token, reader));
            changes.extend(others.map(|&token| replace(index, &[token])));
        }
        changes
    }

    /// Whether someone who meant `meant` might have written the token at `index`. Many other replacements
    /// happen to parse, and would be absurd as advice.
    fn may_stand_for(&self, index: usize, meant: Token, reader: &Tokens) -> bool {
        let written = self.tokens[index];
        let is_word = reader.scanner.kind(&written) == Some(Kind::Word);
        let means_word =
            reader.scanner.spelling(meant).is_some_and(|text| text.starts_with(char::is_alphabetic));
        let is_wanted = matches!(self.error.expected, Expected::Token(token) | Expected::Closer(token, _) if token == meant);
        match meant {
            _ if meant == written.token => false,
            // An invented name fits anywhere, so it would hide what is wrong with the use of a reserved word.
            Token::Name => index == self.at || !is_word,
            _ if is_wanted || PUNCTUATING_WORDS.contains(&meant) => true,
            Token::If | Token::While if matches!(written.token, Token::If | Token::While) => true,
            _ if TYPE_WORDS.contains(&meant) => written.token == Token::Name,
            _ if means_word => synonym(reader, reader.source.slice(written.span)) == Some(meant),
            _ => !is_word || OFTEN_MISSING.contains(&meant),
        }
    }

    /// Changes of several tokens.
    pub fn large_changes(&self, reader: &Tokens) -> Vec<Change> {
        let mut changes = Vec::new();
        let found = usize::from(self.error.found.token != Token::End);
        if let Expected::Token(token) | Expected::Closer(token, _) = self.error.expected {
            for &second in reader.scanner.spelled_tokens().iter().rev() {
                changes.extend(
                    [0, found].map(|count| Change::Replace(self.at..self.at + count, vec![token, second])),
                );
            }
        }
        let line = self.line_range(self.at);
        let starts = line.start.max(self.at.saturating_sub(WIDEST_CUT))..=self.at;
        let ends = self.at + 1..=line.end.min(self.at + WIDEST_CUT);
        let mut cuts: Vec<_> = starts.flat_map(|start| ends.clone().map(move |end| start..end)).collect();
        cuts.sort_by_key(Range::len);
        for cut in cuts.into_iter().filter(|cut| self.tokens[cut.end - 1].token != Token::End) {
            changes.extend([vec![], vec![Token::Name]].map(|tokens| Change::Replace(cut.clone(), tokens)));
        }
        changes
    }

    fn habits(&self, reader: &Tokens) -> Vec<Change> {
        let nearest =
            (self.at.saturating_sub(2)..=self.at).filter(|&index| self.lines[index] == self.lines[self.at]);
        let habits = nearest.filter_map(|index| habits::starting_at(reader, self.tokens[index].span.start));
        habits.map(Change::Habit).collect()
    }

    /// If a string on this line is not closed, the places where it might have begun and ended.
    fn requotes(&self, reader: &Tokens) -> Vec<Change> {
        let is_unclosed = |index: &usize| {
            let token = &self.tokens[*index];
            token.token == Token::Illegal
                && matches!(reader.scanner.kind(token), Some(Kind::String | Kind::Character))
        };
        let line = self.line_range(self.at);
        let Some(unclosed) = (self.at..line.end).find(is_unclosed) else { return Vec::new() };
        let after_quote = |index: usize| {
            reader.source.text().ceil_char_boundary(self.tokens[index].span.start as usize + 1) as Position
        };
        let span = self.tokens[unclosed].span;
        let marks = reader.source.slice(span).rmatch_indices(|c: char| !c.is_alphanumeric()).take(REACH);
        let ends = std::iter::once(span.end)
            .chain(marks.map(|(at, _)| span.start + at as Position).filter(|&end| end > span.start));
        let closed_later = (unclosed + 1..self.tokens.len()).find(is_unclosed).map(after_quote);
        let mut spans: Vec<_> = ends.chain(closed_later).map(|end| Span { end, ..span }).collect();
        let starts = (line.start..unclosed).rev().take(REACH).map(|index| self.tokens[index].span.start);
        spans.extend(starts.map(|start| Span { start, end: after_quote(unclosed) }));
        spans.into_iter().map(|span| Change::Requote(span, unclosed)).collect()
    }
}
