//! Forms of other languages that take several tokens: `else if`, `a : int`, `int a, int b`, `v[i]` and the like.

use super::Search;
use super::candidates::{Change, Neighbourhood};
use super::wording::TYPE_WORDS;
use crate::definitions::vocabulary::Language;
use crate::parser::tokens::{Edit, Expected, Piece, Tokens};
use crate::scanner::{Scanned, Token};
use crate::source::Diagnostic;

impl Search<'_> {
    /// Each `else if` lacks a `fi`, and the parser fails only at the end of them all. So no one edit gets it
    /// further, and each is mended in its turn, provided that it does no harm.
    pub(super) fn else_if(
        &mut self,
        around: &Neighbourhood,
        reader: &Tokens,
        oddities: usize,
    ) -> Option<Edit> {
        matches!(around.error.expected, Expected::Closer(Token::Fi, _)).then_some(())?;
        (1..around.at).find_map(|index| {
            let [first, second] = [around.tokens[index - 1], around.tokens[index]];
            let is_on_one_line = around.lines[index - 1] == around.lines[index];
            (is_on_one_line && (first.token, second.token) == (Token::Else, Token::If)).then_some(())?;
            let edit = around.edit(&Change::Replace(index - 1..index + 1, vec![Token::Elif]));
            let outcome = self.trial_with(edit.clone());
            let [fi, elif] = [Token::Fi, Token::Elif].map(|token| reader.name(token));
            let message = format!("{} needs a second {fi}: write {elif}", reader.quote(edit.span));
            (outcome.progress() >= around.error.found.span.start && outcome.layout_oddities <= oddities)
                .then(|| Edit { diagnostic: Diagnostic::error(edit.span, message), ..edit })
        })
    }
}

impl Neighbourhood {
    pub(super) fn foreign_forms(&self, reader: &Tokens) -> impl Iterator<Item = Change> {
        let starts = self.at.saturating_sub(1)..=self.at;
        let forms = starts.flat_map(|start| {
            [type_after_name, star_after_type, comma_before_type, result_after_heading, square_subscript]
                .map(|form| form(&self.tokens[start..], reader))
        });
        let write = self.tokens[..self.at].iter().rposition(|earlier| earlier.token == Token::Write);
        let write = write.filter(|&start| self.lines[start] == self.lines[self.at]);
        forms
            .chain(write.map(|start| bracketed_write(&self.tokens[start..], reader)))
            .flatten()
            .map(Change::Habit)
    }
}

fn moved(scanned: &Scanned) -> Piece {
    Piece::Moved(scanned.span.start)
}

fn type_after_name(tokens: &[Scanned], reader: &Tokens) -> Option<Edit> {
    let [name, colon, of, ..] = tokens else { return None };
    let is_type = of.token == Token::Name || TYPE_WORDS.contains(&of.token);
    ((name.token, colon.token) == (Token::Name, Token::Colon) && is_type).then_some(())?;
    let (span, text) = (name.span.to(of.span), |part: &Scanned| reader.source.slice(part.span));
    let message = format!("the type comes before the name: write `{} {}`", text(of), text(name));
    Some(Edit { span, pieces: vec![moved(of), moved(name)], diagnostic: Diagnostic::error(span, message) })
}

fn star_after_type(tokens: &[Scanned], reader: &Tokens) -> Option<Edit> {
    let [of, star, name, ..] = tokens else { return None };
    (TYPE_WORDS.contains(&of.token) && (star.token, name.token) == (Token::Star, Token::Name))
        .then_some(())?;
    let (span, [of_text, star_text]) =
        (of.span.to(star.span), [of, star].map(|part| reader.source.slice(part.span)));
    let message = format!("`{star_text}` comes before the type: write `{star_text}{of_text}`");
    Some(Edit { span, pieces: vec![moved(star), moved(of)], diagnostic: Diagnostic::error(span, message) })
}

fn comma_before_type(tokens: &[Scanned], reader: &Tokens) -> Option<Edit> {
    let [comma, of, name, ..] = tokens else { return None };
    (comma.token == Token::Comma && TYPE_WORDS.contains(&of.token) && name.token == Token::Name)
        .then_some(())?;
    let message = format!(
        "expected {} before another type, found {}",
        reader.name(Token::Semicolon),
        reader.describe(*comma)
    );
    Some(Edit {
        span: comma.span,
        pieces: vec![Piece::Invented(Token::Semicolon)],
        diagnostic: Diagnostic::error(comma.span, message),
    })
}

/// `) : int` and `-> void )`, in S-algol.
fn result_after_heading(tokens: &[Scanned], reader: &Tokens) -> Option<Edit> {
    let (arrow, text) =
        (reader.scanner.spelling(Token::Arrow)?, |part: &Scanned| reader.source.slice(part.span));
    let [first, second, third, ..] = tokens else { return None };
    let (span, pieces, message) = match (first.token, second.token) {
        (Token::RightParen, Token::Colon | Token::Arrow) if TYPE_WORDS.contains(&third.token) => (
            first.span.to(third.span),
            vec![Piece::Invented(Token::Arrow), moved(third), moved(first)],
            format!(
                "the result's type goes inside the brackets: write `{arrow} {} {}`",
                text(third),
                text(first)
            ),
        ),
        (Token::Arrow, Token::Name) if text(second) == "void" => (
            first.span.to(second.span),
            Vec::new(),
            format!("a procedure without a result has no `{arrow}`: leave this out"),
        ),
        _ => return None,
    };
    Some(Edit { span, pieces, diagnostic: Diagnostic::error(span, message) })
}

/// In S-algol, the bracket that starts `tokens`, what it holds and its partner.
fn salgol_brackets<'a>(
    tokens: &'a [Scanned],
    [open, close]: [Token; 2],
    reader: &Tokens,
) -> Option<&'a [Scanned]> {
    (reader.scanner.lexicon.parser == Some(Language::Salgol) && tokens.first()?.token == open)
        .then_some(())?;
    let mut depth = 0;
    let last = tokens.iter().position(|next| {
        depth += i32::from(next.token == open) - i32::from(next.token == close);
        depth == 0
    })?;
    Some(&tokens[..=last])
}

fn bracketed_write(tokens: &[Scanned], reader: &Tokens) -> Option<Edit> {
    let [open, items @ .., close] =
        salgol_brackets(&tokens[1..], [Token::LeftParen, Token::RightParen], reader)?
    else {
        return None;
    };
    let (span, write) = (open.span.to(close.span), reader.source.slice(tokens[0].span));
    let message = format!("`{write}` takes no brackets round its list, as in `{write} a, b`");
    Some(Edit {
        span,
        pieces: items.iter().map(moved).collect(),
        diagnostic: Diagnostic::error(span, message),
    })
}

fn square_subscript(tokens: &[Scanned], reader: &Tokens) -> Option<Edit> {
    let tokens = salgol_brackets(tokens, [Token::LeftBracket, Token::RightBracket], reader)?;
    let rounded = |scanned: &Scanned| match scanned.token {
        Token::LeftBracket => Piece::Invented(Token::LeftParen),
        Token::RightBracket => Piece::Invented(Token::RightParen),
        _ => moved(scanned),
    };
    let span = tokens[0].span.to(tokens.last()?.span);
    let [open, close] = [Token::LeftParen, Token::RightParen].map(|token| reader.scanner.spelling(token));
    let follows_operand = reader.source.text()[..span.start as usize]
        .trim_end()
        .ends_with(|last: char| last.is_alphanumeric() || ")]".contains(last));
    let message = match follows_operand {
        true => format!("a subscript goes in round brackets, as in `v{} i {}`", open?, close?),
        false => {
            "a list of elements needs its lower bound and its type, as in `@1 of int[ 1, 2 ]`".to_owned()
        }
    };
    let pieces = if follows_operand {
        tokens.iter().map(rounded).collect()
    } else {
        vec![Piece::Invented(Token::Name)]
    };
    Some(Edit { span, pieces, diagnostic: Diagnostic::error(span, message) })
}
