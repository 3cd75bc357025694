//! Turns string literals into the bytes that a program holds.

use super::tokens::Tokens;
use crate::buffer::{Text, Unit};
use crate::scanner::Letter;
use crate::source::{Diagnostic, Severity, Span};
use rustc_hash::FxHashMap;

/// The letters of the string or character that is the current token. Its flaws are reported.
pub fn letters(tokens: &mut Tokens) -> Vec<Letter> {
    let literal = tokens.current;
    let (mut letters, mut flaws) = (Vec::with_capacity(literal.span.range().len()), Vec::new());
    if tokens.scanner.kind(&literal).is_some() {
        tokens.scanner.letters(&literal, &mut letters, &mut flaws);
    }
    for flaw in flaws {
        match flaw.severity {
            Severity::Error => tokens.error(flaw.span, |_| flaw),
            Severity::Warning => tokens.warning(|_| flaw),
        }
    }
    letters
}

/// Stores a literal as Latin-1, the Amiga's character set, if that can hold it. The caller has
/// turned any expressions in it into bytes.
pub fn encode(letters: &[Letter], span: Span, tokens: &mut Tokens, unit: &mut Unit, bytes: &mut Vec<u8>) {
    let beyond = letters.iter().find_map(|&letter| match letter {
        Letter::Character(character) if u8::try_from(character).is_err() => Some(character),
        _ => None,
    });
    if let Some(character) = beyond {
        unit.has_utf8 = true;
        let message = format!(
            "an Amiga console cannot show `{character}`, which is not in Latin-1; this string is stored as UTF-8"
        );
        tokens.warning(|_| Diagnostic::warning(span, message));
    }
    for &letter in letters {
        match letter {
            Letter::Character(character) if beyond.is_some() => {
                bytes.extend(character.encode_utf8(&mut [0; 4]).bytes())
            }
            Letter::Character(character) => bytes.push(character as u8),
            Letter::Byte(byte) => bytes.push(byte),
            Letter::Expression(_) => {
                tokens.error(span, |_| Diagnostic::error(span, "this language has no expressions in strings"))
            }
        }
    }
}

/// Adds a text that the program may change, and gives its number.
pub fn add(unit: &mut Unit, bytes: Vec<u8>, is_even: bool) -> usize {
    unit.texts.push(Text::new(bytes, is_even));
    unit.texts.len() - 1
}

/// Texts that are only ever read, so that equal ones can be one.
#[derive(Default)]
pub struct SharedTexts(FxHashMap<Vec<u8>, usize>);

impl SharedTexts {
    pub fn number(&mut self, unit: &mut Unit, bytes: &[u8]) -> usize {
        self.0
            .get(bytes)
            .copied()
            .unwrap_or_else(|| *self.0.entry(bytes.to_vec()).or_insert(add(unit, bytes.to_vec(), false)))
    }
}
