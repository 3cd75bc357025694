//! What people type when they come from C or Pascal, or from a word processor.
//!
//! These are looked for only at a syntax error, so a lexicon that gives `!=` a meaning never sees them.

use super::tokens::{Edit, Piece, Tokens};
use crate::definitions::vocabulary::Language;
use crate::scanner::{Scanned, Scanner, Token};
use crate::source::{Diagnostic, Position, Span, quoted};

/// A foreign operator, the token meant by it, and what that does.
const OPERATORS: [(&str, Token, &str); 12] = [
    ("==", Token::Equal, "to compare"),
    ("!=", Token::NotEqual, "for \"not equal\""),
    ("~=", Token::NotEqual, "for \"not equal\""),
    ("<>", Token::NotEqual, "for \"not equal\""),
    ("/=", Token::NotEqual, "for \"not equal\""),
    ("≠", Token::NotEqual, "for \"not equal\""),
    ("=<", Token::LessEqual, "for \"at most\""),
    ("≤", Token::LessEqual, "for \"at most\""),
    ("=>", Token::GreaterEqual, "for \"at least\""),
    ("≥", Token::GreaterEqual, "for \"at least\""),
    (":=", Token::Assign, "to assign"),
    (": =", Token::Assign, "to assign"),
];
const DASHES: [&str; 3] = ["−", "–", "—"];
/// Habits whose meaning only some lexicons can spell: the tokens meant, and what those do.
const WHERE_SPELLED: [(&str, &[Token], &str); 7] = [
    ("not ", &[Token::Tilde], "to negate"),
    ("step ", &[Token::By], "for the step"),
    ("&&", &[Token::And], "to require both"),
    ("||", &[Token::Or], "to require either"),
    ("!", &[Token::Not], "to negate"),
    ("mod ", &[Token::Percent], "for the remainder"),
    ("->", &[Token::Star, Token::Dot], "for a field through a pointer"),
];
const UPDATES: [&str; 8] = ["+=", "-=", "*=", "%=", "&=", "|=", "++", "--"];
/// The marks round a comment, and what shows the text between them to be code instead.
const BLOCK_COMMENTS: [(&str, &str, &[char]); 2] = [("(*", "*)", &[')', ';']), ("{", "}", &['(', ';', '='])];
/// No more than this many bytes are searched for the end of a comment.
const LONGEST_COMMENT: usize = 2000;
const LINE_COMMENTS: [&str; 3] = ["//", "# ", "-- "];
/// Opening and closing marks that do not make a string.
const QUOTES: [(char, &[char]); 8] = [
    ('"', &['"']),
    ('“', &['”', '“', '"']),
    ('”', &['”', '"']),
    ('„', &['“', '”']),
    ('«', &['»']),
    ('‘', &['’', '\'']),
    ('\'', &['\'']),
    ('`', &['`', '\'']),
];

/// The habit behind an error at `found`, which may have begun in the token before it.
pub fn at(tokens: &Tokens, previous: Span, found: Scanned) -> Option<Edit> {
    let reaches_found = |edit: &Edit| edit.span.end > found.span.start;
    [previous.start, found.span.start]
        .into_iter()
        .find_map(|start| starting_at(tokens, start).filter(reaches_found))
}

pub fn starting_at(tokens: &Tokens, start: Position) -> Option<Edit> {
    let line = tokens.source.line_span(tokens.source.line_of(start));
    let rest = tokens.source.slice(Span { start, end: line.end });
    let edit = |length: usize, meant: &[Token], message: String| {
        let span = Span { start, end: start + length as Position };
        let pieces = meant.iter().copied().map(Piece::Invented).collect();
        Some(Edit { span, pieces, diagnostic: Diagnostic::error(span, message) })
    };
    let is_foreign = |text: &str| {
        rest.starts_with(text)
            && tokens.scanner.lexicon.trie.exact_match(text.trim_end().as_bytes()).is_none()
    };

    if let Some(&(text, token, purpose)) = OPERATORS.iter().find(|habit| is_foreign(habit.0)) {
        return edit(
            text.len(),
            &[token],
            format!("`{text}` is not an operator: write {} {purpose}", tokens.name(token)),
        );
    }
    if let Some((length, message)) = foreign_number(tokens, start as usize) {
        return edit(length, &[Token::Number], message);
    }
    if let Some(dash) = DASHES.into_iter().find(|dash| is_foreign(dash)) {
        let message =
            format!("`{dash}` is a typographic dash: write {} to subtract", tokens.name(Token::Minus));
        return edit(dash.len(), &[Token::Minus], message);
    }
    for (text, meant, purpose) in WHERE_SPELLED.into_iter().filter(|habit| is_foreign(habit.0)) {
        if let Some(spelling) =
            meant.iter().map(|&token| tokens.scanner.spelling(token)).collect::<Option<String>>()
        {
            let text = text.trim_end();
            return edit(
                text.len(),
                meant,
                format!("`{text}` is not an operator: write `{spelling}` {purpose}"),
            );
        }
    }
    let (before, after) = tokens.source.text().split_at(start as usize);
    let follows_operand = before.ends_with(|last: char| last.is_alphanumeric() || "_]".contains(last));
    if let Some(text) =
        UPDATES.into_iter().find(|&text| is_foreign(text) && (text != "--" || follows_operand))
    {
        let (assign, operator) = (tokens.scanner.spelling(Token::Assign)?, &text[..1]);
        let amount = if "+-".contains(operator) { 1 } else { 2 };
        let message =
            format!("`{text}` is not an operator: write it out, as in `n {assign} n {operator} {amount}`");
        return edit(
            2,
            if text.ends_with('=') { &[Token::Assign] } else { &[Token::Assign, Token::Name] },
            message,
        );
    }
    if rest.starts_with("'#'")
        && first_token(tokens, "'\\#'") == Token::Character
        && first_token(tokens, "'#'") == Token::Illegal
    {
        return edit(3, &[Token::Character], "`#` begins an escape: write `'\\#'`".to_owned());
    }
    let line_comment = LINE_COMMENTS.into_iter().find(|text| is_foreign(text)).map(|text| (text, rest.len()));
    if let Some((text, length)) = line_comment.or_else(|| block_comment(tokens, before, after)) {
        let advice = comment_example(tokens).map_or(String::new(), |example| format!(": write `{example}`"));
        return edit(length, &[], format!("`{}` does not start a comment{advice}", text.trim_end()));
    }
    if let Some(word) = tokens.scanner.spelling(Token::Rem)
        && let Some(text) = ["%", "mod "].into_iter().find(|text| is_foreign(text)).map(str::trim_end)
    {
        return edit(
            text.len(),
            &[Token::Rem],
            format!("`{text}` is not an operator: for the remainder write `{word}`"),
        );
    }
    if is_foreign("%") {
        let message = "`%` is not an operator: for the remainder write `a - a / b * b`";
        return edit(1, &[Token::Star], message.to_owned());
    }
    if let Some(text) = ["&&", "||"].into_iter().find(|text| is_foreign(text)) {
        let message =
            format!("`{text}` is not an operator: put one {} inside another", tokens.name(Token::If));
        return edit(2, &[Token::Star], message);
    }
    let &(opening, closing) = QUOTES.iter().find(|(opening, _)| rest.starts_with(*opening))?;
    let inside = opening.len_utf8();
    let length = rest.ceil_char_boundary(inside + rest[inside..].find(closing)? + 1);
    let quote = string_quote(tokens).filter(|&quote| quote != opening)?;
    let kind = if opening.is_ascii() { "does not start a string" } else { "is a typographic quote" };
    edit(length, &[Token::String], format!("`{opening}` {kind}: write strings between two `{quote}`"))
}

/// The length of a real or a hexadecimal number at `start`, if the lexicon has no such thing, and what to say.
fn foreign_number(tokens: &Tokens, start: usize) -> Option<(usize, String)> {
    let rest = &tokens.source.text()[start..];
    let text = rest.split(|next: char| !next.is_ascii_alphanumeric() && next != '.').next()?;
    let lacks = |example: &str| {
        Scanner::new(tokens.scanner.lexicon, example).next_token().span.range().len() < example.len()
    };
    let is_real = text.contains('.') && text.parse::<f64>().is_ok();
    let message = if is_real && lacks("1.5") && tokens.scanner.lexicon.parser == Some(Language::Toy) {
        format!("{} is not a whole number, and Toy has no reals", quoted(text))
    } else {
        let value = u32::from_str_radix(text.strip_prefix("0x")?, 16).ok().filter(|_| lacks("0x1"))?;
        format!("numbers are decimal: for {} write `{value}`", quoted(text))
    };
    Some((text.len(), message))
}

/// The opening mark and the length of a comment that begins `after`.
fn block_comment(tokens: &Tokens, before: &str, after: &str) -> Option<(&'static str, usize)> {
    let (opening, closing, signs_of_code) =
        BLOCK_COMMENTS.into_iter().find(|marks| after.starts_with(marks.0))?;
    let (inside, _) = after[opening.len()..after.floor_char_boundary(LONGEST_COMMENT)].split_once(closing)?;
    let word_before = before.trim_end().rsplit(|letter: char| !letter.is_alphabetic()).next()?;
    let is_code = inside.contains(signs_of_code) && !after.starts_with("(* ")
        || matches!(first_token(tokens, word_before), Token::Struct | Token::Union | Token::Enum);
    let is_code = is_code || before.trim_end().ends_with('=') || !inside.contains(char::is_alphabetic);
    let is_native = first_token(tokens, &format!("{opening} {closing}")) == Token::End
        || opening == "{" && tokens.scanner.lexicon.parser == Some(Language::Salgol);
    (!is_code && !is_native).then_some((opening, opening.len() + inside.len() + closing.len()))
}

/// The first token of `text` under the lexicon in force.
fn first_token(tokens: &Tokens, text: &str) -> Token {
    Scanner::new(tokens.scanner.lexicon, text).next_token().token
}

fn comment_example(tokens: &Tokens) -> Option<&'static str> {
    let examples = ["/* ... */", "(* ... *)", "{ ... }", "// ...", "-- ...", "# ...", "! ..."];
    examples.into_iter().find(|example| first_token(tokens, example) == Token::End)
}

fn string_quote(tokens: &Tokens) -> Option<char> {
    ['"', '\'', '`']
        .into_iter()
        .find(|quote| first_token(tokens, &format!("{quote}ab{quote}")) == Token::String)
}
