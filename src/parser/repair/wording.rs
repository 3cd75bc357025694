//! Puts the chosen change into words.

use super::candidates::{CLAUSE_WORDS, Change, Neighbourhood};
use crate::definitions::lexicon::Kind;
use crate::definitions::text::nearest;
use crate::definitions::vocabulary::Language;
use crate::parser::synonyms;
use crate::parser::tokens::{Expected, Tokens, illegal};
use crate::scanner::{Scanned, Token};
use crate::source::{Diagnostic, Span};
use std::ops::Range;

/// Where one of these mends a text, any other would have done as well; and likewise for `OPERATORS`.
pub const TYPE_WORDS: [Token; 12] = {
    use Token::*;
    [Int, RealType, Bool, StringType, Pntr, File, Cint, Creal, Cbool, Cstring, Cpntr, Cfile]
};

const OPERATORS: [Token; 9] = {
    use Token::*;
    [Plus, Equal, And, Or, Less, Slash, Percent, Div, Join]
};

pub fn diagnostic(around: &Neighbourhood, reader: &Tokens, change: &Change) -> Diagnostic {
    match change {
        Change::Habit(edit) => edit.diagnostic.clone(),
        Change::Requote(_, unclosed) => illegal(&reader.scanner, &around.tokens[*unclosed]),
        Change::Swap(first) => {
            let [one, other] = [around.tokens[*first], around.tokens[first + 1]];
            let message = format!("expected {} before {}", reader.describe(other), reader.describe(one));
            Diagnostic::error(one.span.to(other.span), message).help("exchange the two".to_owned())
        }
        Change::Replace(range, tokens) if range.is_empty() => match (&tokens[..], around.tokens[range.start])
        {
            (&[Token::Semicolon, word], found) if CLAUSE_WORDS.contains(&word) => {
                reader.mismatch(found.span, Expected::Token(word), found)
            }
            _ => missing(around, reader, range.start, tokens[0]),
        },
        Change::Replace(range, tokens) => unwanted(around, reader, range, tokens.first().copied()),
    }
}

/// What can be said for certain: the parser's own words, unless it has just taken a word of another language.
pub fn without_advice(around: &Neighbourhood, reader: &Tokens) -> Diagnostic {
    let before = around.tokens[around.at.saturating_sub(1)];
    let foreign = around.doubted.contains(&before.span.start).then(|| foreign_word(reader, before)).flatten();
    let (mut own, found) = (reader.word(around.error), around.error.found);
    if own.span.range().is_empty()
        && found.token != Token::End
        && reader.source.line_of(own.span.start) == around.lines[around.at]
    {
        own.span = found.span;
    }
    foreign.unwrap_or(own)
}

fn foreign_word(reader: &Tokens, word: Scanned) -> Option<Diagnostic> {
    let hint =
        synonyms::foreign(reader, reader.source.slice(word.span)).filter(|_| word.token == Token::Name)?;
    Some(Diagnostic::error(word.span, format!("unexpected {}", reader.describe(word))).help(hint))
}

/// What to say was expected, given that `token` would do at `index`.
fn expectation(around: &Neighbourhood, index: usize, token: Token) -> Expected {
    match (around.error.expected, token) {
        (Expected::Phrase(phrase), Token::Name) if index == around.at => Expected::Phrase(phrase),
        (Expected::Token(expected), _) if expected == token && index == around.at => Expected::Token(token),
        _ if OPERATORS.contains(&token) => Expected::Phrase("an operator"),
        _ if TYPE_WORDS.contains(&token) => Expected::Phrase("a type"),
        (Expected::Phrase("the type of the result"), Token::Void) => around.error.expected,
        (_, Token::True | Token::False | Token::Nil) => Expected::Phrase("an expression"),
        _ => Expected::Token(token),
    }
}

/// A missing token is reported just after the one before it, unless it would have begun a line.
fn missing(around: &Neighbourhood, reader: &Tokens, index: usize, token: Token) -> Diagnostic {
    const ENDS_LINE: [Token; 5] = [Token::Semicolon, Token::Then, Token::Else, Token::Do, Token::Colon];
    const BEGINS_LINE: [Token; 9] = [
        Token::Name,
        Token::If,
        Token::Elif,
        Token::While,
        Token::Write,
        Token::Readln,
        Token::Proc,
        Token::Int,
        Token::Bool,
    ];
    let found = around.tokens[index];
    if token == Token::Name && found.token == Token::Name {
        return without_advice(around, reader);
    }
    let follows_break = index.checked_sub(1).is_none_or(|previous| {
        let token = around.tokens[previous].token;
        around.lines[previous] < around.lines[index] && (ENDS_LINE.contains(&token) || token == Token::Corp)
    });
    let begins_line = follows_break && BEGINS_LINE.contains(&token) && found.token != Token::End;
    let span = if begins_line { found.span } else { Span::at(around.end_of_token_before(index)) };
    reader.mismatch(span, expectation(around, index, token), found)
}

fn unwanted(
    around: &Neighbourhood,
    reader: &Tokens,
    range: &Range<usize>,
    meant: Option<Token>,
) -> Diagnostic {
    let (error, first) = (around.error, around.tokens[range.start]);
    if let Some(bad) = around.tokens[range.clone()].iter().find(|token| token.token == Token::Illegal) {
        let help = meant.filter(|&token| range.len() == 1 && token != Token::Name && token != Token::Plus);
        return illegal(&reader.scanner, bad)
            .help(help.map(|token| format!("{} would fit here", reader.name(token))));
    }
    if let Some(foreign) =
        foreign_word(reader, first).filter(|_| synonyms::lacks_synonym(reader.source.slice(first.span)))
    {
        return foreign;
    }
    // Almost any word can be replaced by a separator, so that explains nothing.
    match meant.filter(|&token| token != Token::Semicolon || first.token != Token::Name) {
        _ if range.len() > 1 && range.contains(&around.at) => {
            match around.at == 0 || around.lines[around.at - 1] == around.lines[around.at] {
                true => without_advice(around, reader),
                false => reader.mismatch(error.found.span, error.expected, error.found),
            }
        }
        None if range.start == around.at => {
            reader.mismatch(first.span, error.expected, first).help("remove it".to_owned())
        }
        Some(Token::Semicolon)
            if reader.scanner.kind(&first) == Some(Kind::Word)
                && around.lines[range.start] == around.lines[around.at] =>
        {
            reader.mismatch(error.found.span, error.expected, error.found)
        }
        Some(Token::Equal) if first.token == Token::Assign => {
            let compares = !matches!(error.expected, Expected::Token(Token::Equal));
            let help =
                compares.then(|| format!("{} assigns; it does not compare", reader.name(Token::Assign)));
            reader.mismatch(first.span, Expected::Token(Token::Equal), first).help(help)
        }
        // A word that the parser has taken is as likely to lack something as to be one too many.
        None if range.start + 1 == around.at
            && reader.scanner.kind(&first) == Some(Kind::Word)
            && !around.doubted.contains(&first.span.start) =>
        {
            let (after, word) = (Span::at(first.span.end), reader.describe(first));
            reader
                .mismatch(after, error.expected, error.found)
                .help(format!("or else remove the {word} before it"))
        }
        None => foreign_word(reader, first).unwrap_or_else(|| {
            Diagnostic::error(first.span, format!("unexpected {}", reader.describe(first)))
                .help("remove it".to_owned())
        }),
        Some(token) if first.token == Token::Name && misspelt(reader, first) == Some(token) => {
            let text = reader.source.slice(first.span).to_lowercase();
            let differs_in_case =
                reader.scanner.spelling(token).is_some_and(|spelling| spelling.to_lowercase() == text);
            let help = differs_in_case.then(|| "reserved words are case-sensitive".to_owned());
            reader.mismatch(first.span, Expected::Token(token), first).help(help)
        }
        Some(token) if first.token == Token::Name && TYPE_WORDS.contains(&token) => {
            unknown_type(reader, first)
        }
        Some(token) => reader.mismatch(first.span, expectation(around, range.start, token), first),
    }
}

fn unknown_type(reader: &Tokens, name: Scanned) -> Diagnostic {
    let types: &[Token] = match reader.scanner.lexicon.parser {
        Some(Language::Toy) => &[Token::Int, Token::Bool],
        Some(Language::Salgol) => &TYPE_WORDS[..6],
        _ => &[],
    };
    let names: Vec<_> = types.iter().map(|&token| reader.name(token)).collect();
    let list = names.split_last().map(|(last, others)| format!(": write {} or {last}", others.join(", ")));
    let is_text = ["string", "str", "char"]
        .iter()
        .any(|word| word.eq_ignore_ascii_case(reader.source.slice(name.span)));
    let help = (is_text && reader.scanner.lexicon.parser == Some(Language::Toy)).then(|| {
        format!("Toy has no variables for text, which can only be given to {}", reader.name(Token::Write))
    });
    Diagnostic::error(
        name.span,
        format!("{} is not a type{}", reader.describe(name), list.unwrap_or_default()),
    )
    .help(help)
}

/// The reserved word that a name looks like a slip for.
pub fn misspelt(reader: &Tokens, name: Scanned) -> Option<Token> {
    let spellings = &reader.scanner.lexicon.spellings;
    let near = nearest(reader.source.slice(name.span), spellings.iter().map(|spelling| &*spelling.text))?;
    spellings
        .iter()
        .position(|spelling| spelling.text == near)
        .map(|index| reader.scanner.spelled_tokens()[index])
}
