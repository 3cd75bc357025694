//! Converts literals, by going over the lexeme again and applying each rule's effect.

use super::machine::Lexeme;
use crate::definitions::lexicon::{Effect, Lexicon};
use crate::source::{Diagnostic, Position, Span};

/// One item of a string's value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Letter {
    Character(char),
    /// Given by its code, and stored as it is whatever the string's encoding.
    Byte(u8),
    /// A byte whose code is the value of this part of the source.
    Expression(Span),
}

/// Something wrong or doubtful inside a literal.
pub type Flaw = Diagnostic;

/// Each character of the lexeme with its place and its effect.
fn effects<'a>(
    lexicon: &'a Lexicon,
    text: &'a str,
    lexeme: Lexeme,
) -> impl Iterator<Item = (Span, char, &'a Effect)> {
    let mut state = lexeme.first_state;
    text[lexeme.start..lexeme.end].char_indices().map(move |(offset, character)| {
        let (class, start) = (lexicon.classes.of(character), (lexeme.start + offset) as Position);
        let effect = lexicon.effect_of(state, class);
        state = lexicon.answer(state, class).1;
        (Span { start, end: start + character.len_utf8() as Position }, character, effect)
    })
}

/// A value too large even for 128 bits comes out as the largest that fits.
#[inline]
pub fn number(lexicon: &Lexicon, text: &str, lexeme: Lexeme, mut base: u32) -> Result<u128, String> {
    let append = |value: u128, digit: char, base: u32| match digit.to_digit(base) {
        Some(digit) => Ok(value.saturating_mul(base.into()).saturating_add(digit.into())),
        None => Err(format!("`{digit}` is not a digit in base {base}")),
    };
    if lexicon.state(lexeme.state).verbatim {
        return text[lexeme.start..lexeme.end].chars().try_fold(0, |value, digit| append(value, digit, base));
    }
    let mut value = 0;
    // Digits before a `base` effect are decimal, so a bad one counts only if no such effect follows.
    let (mut decimal, mut bad_digit) = (0, None);
    for (_, character, effect) in effects(lexicon, text, lexeme) {
        let digit = match *effect {
            Effect::Keep | Effect::Restore | Effect::Escape | Effect::Digit(_) | Effect::Expression => {
                character
            }
            Effect::Put(digit) => digit,
            Effect::Drop => continue,
            Effect::Error(ref message) => return Err(message.to_string()),
            Effect::Base if (2..=36).contains(&decimal) => {
                (base, value, decimal, bad_digit) = (decimal as u32, 0, 0, None);
                continue;
            }
            Effect::Base => return Err("a number's base must be from 2 to 36".to_owned()),
        };
        decimal = append(decimal, digit, 10).unwrap_or(u128::MAX);
        match append(value, digit, base) {
            Ok(longer) => value = longer,
            Err(why) => bad_digit = bad_digit.or(Some(why)),
        }
    }
    bad_digit.map_or(Ok(value), Err)
}

/// The lexeme with its characters dropped and replaced as the rules say.
pub fn respelled(lexicon: &Lexicon, text: &str, lexeme: Lexeme) -> Result<String, String> {
    let mut spelled = String::new();
    for (_, character, effect) in effects(lexicon, text, lexeme) {
        match *effect {
            Effect::Drop | Effect::Base => {}
            Effect::Put(other) => spelled.push(other),
            Effect::Error(ref message) => return Err(message.to_string()),
            Effect::Keep | Effect::Restore | Effect::Escape | Effect::Digit(_) | Effect::Expression => {
                spelled.push(character)
            }
        }
    }
    Ok(spelled)
}

#[inline(never)]
pub fn real(lexicon: &Lexicon, text: &str, lexeme: Lexeme) -> Result<f64, String> {
    match respelled(lexicon, text, lexeme)?.parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(value),
        Ok(_) => Err("this real number is too large".to_owned()),
        Err(_) => Err("this is not a real number".to_owned()),
    }
}

pub fn letters(
    lexicon: &Lexicon,
    text: &str,
    lexeme: Lexeme,
    letters: &mut Vec<Letter>,
    flaws: &mut Vec<Flaw>,
) {
    // A character code whose digits are still coming, and where they stand.
    let mut code: Option<(u32, Span)> = None;
    let mut previous = Span::at(lexeme.start as Position);
    let closing = (Span::default(), ' ', &Effect::Drop);
    for (span, character, effect) in effects(lexicon, text, lexeme).chain([closing]) {
        if let Some((value, span)) = code.take_if(|_| !matches!(effect, Effect::Digit(_))) {
            match u8::try_from(value) {
                Ok(byte) => letters.push(Letter::Byte(byte)),
                Err(_) => flaws.push(Diagnostic::error(span, "a character's code must be from 0 to 255")),
            }
        }
        match *effect {
            Effect::Keep => letters.push(Letter::Character(character)),
            Effect::Restore => letters.extend(text[previous.to(span).range()].chars().map(Letter::Character)),
            Effect::Drop | Effect::Base => {}
            Effect::Put(other) => letters.push(Letter::Character(other)),
            Effect::Error(ref message) => flaws.push(Diagnostic::error(span, &**message)),
            Effect::Digit(base) => {
                let (value, first) = code.unwrap_or((0, span));
                let digit = character.to_digit(base).unwrap_or_else(|| {
                    flaws.push(Diagnostic::error(
                        span,
                        format!("`{character}` is not a digit in base {base}"),
                    ));
                    0
                });
                code = Some((value.saturating_mul(base).saturating_add(digit), first.to(span)));
            }
            Effect::Expression => match letters.last_mut() {
                Some(Letter::Expression(so_far)) if so_far.end == span.start => so_far.end = span.end,
                _ => letters.push(Letter::Expression(span)),
            },
            Effect::Escape => {
                let known = lexicon.escapes.iter().find(|escape| escape.0 == character);
                if known.is_none() && !lexicon.escapes_anything {
                    let escape = previous.to(span);
                    let message =
                        format!("unknown escape `{}`: it stands for `{character}`", &text[escape.range()]);
                    flaws.push(Diagnostic::warning(escape, message));
                }
                letters.push(Letter::Character(known.map_or(character, |escape| escape.1)));
            }
        }
        previous = span;
    }
}
