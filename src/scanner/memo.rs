//! Remembers what recent lexemes meant.
//!
//! A program says the same few things over and over, so for most lexemes one comparison stands for
//! all the second level's work: the trie, the table of names, the conversion of a number.

use super::Scanned;
use super::batch::LONG;
use crate::definitions::lexicon::StateId;
use crate::scanner::Token;
use crate::source::{Position, Span};

const ENTRIES: usize = 2048;

/// For each length, the bits that a lexeme's text fills. A long one has none, and is never remembered.
static MASKS: [u128; LONG + 1] = {
    let (mut masks, mut length) = ([0; LONG + 1], 1);
    while length < LONG {
        masks[length] = masks[length - 1] << 8 | 0xFF;
        length += 1;
    }
    masks
};

#[derive(Clone, Copy)]
struct Entry {
    /// The lexeme, padded with zero bytes, which no text holds.
    text: u128,
    value: u64,
    token: Token,
    states: (StateId, StateId),
}

/// Each text has one place, and a newcomer takes it over.
pub struct Memo {
    entries: Box<[Entry; ENTRIES]>,
}

/// A lexeme's padded text, and its place.
#[inline(always)]
fn key(text: &str, start: usize, length: usize) -> Option<(u128, usize)> {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    let padded = u128::from_le_bytes(*text.as_bytes().get(start..)?.first_chunk()?) & MASKS.get(length)?;
    let folded = padded as u64 ^ ((padded >> 64) as u64).rotate_left(13);
    Some((padded, (folded.wrapping_mul(GOLDEN_RATIO) >> (64 - ENTRIES.ilog2())) as usize))
}

impl Memo {
    pub fn new() -> Memo {
        let states = (StateId::START, StateId::START);
        let unused = Entry { text: u128::MAX, value: 0, token: Token::Illegal, states };
        Memo { entries: Box::new([unused; ENTRIES]) }
    }

    #[inline(always)]
    pub fn recall(&self, text: &str, start: usize, length: usize) -> Option<Scanned> {
        let (padded, place) = key(text, start, length)?;
        let Entry { text, value, token, states } = self.entries[place];
        let span = Span { start: start as Position, end: (start + length) as Position };
        (text == padded).then_some(Scanned { token, span, value, states })
    }

    pub fn remember(&mut self, text: &str, Scanned { token, span, value, states }: Scanned) {
        if let Some((text @ 1.., place)) = key(text, span.start as usize, span.range().len()) {
            self.entries[place] = Entry { text, value, token, states };
        }
    }
}
