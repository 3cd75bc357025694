//! A modern terminal's input, as an Amiga's keyboard would have given it.

use super::console::CSI;
use encoding_rs::{Decoder, Encoding, UTF_8};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

const ESCAPE: u8 = 27;

#[derive(Default)]
pub struct Keyboard {
    /// What the program has still to read.
    pub typed: VecDeque<u8>,
    /// The characters whose UTF-8 the program has been given, and so may write: true for one that was
    /// typed, and false for Latin-1 letters that only spell it by chance.
    pub was_typed: FxHashMap<char, bool>,
    /// The last few bytes of Latin-1.
    recent: [u8; 4],
    has_begun: bool,
    /// For input that began with a byte-order mark.
    decoder: Option<Decoder>,
    /// The start of what may be a UTF-8 sequence, or `ESC [`.
    held: Vec<u8>,
    follows_return: bool,
}

impl Keyboard {
    /// Takes more input; none is its end. UTF-8 becomes Latin-1 where it can, `ESC [` byte 155, and any line end LF.
    pub fn translate(&mut self, bytes: &[u8]) {
        let is_last = bytes.is_empty();
        if !std::mem::replace(&mut self.has_begun, true) {
            self.decoder = Encoding::for_bom(bytes).map(|_| UTF_8.new_decoder());
        }
        let mut pending = std::mem::take(&mut self.held);
        match &mut self.decoder {
            Some(decoder) => {
                let mut text = String::with_capacity(3 * bytes.len() + 16);
                let _ = decoder.decode_to_string(bytes, &mut text, false);
                pending.extend(text.bytes());
            }
            None => pending.extend(bytes),
        }

        let mut chunks = pending.utf8_chunks().peekable();
        while let Some(chunk) = chunks.next() {
            let (mut text, mut stray) = (chunk.valid(), chunk.invalid());
            if !is_last && chunks.peek().is_none() {
                if stray.is_empty() && text.ends_with(char::from(ESCAPE)) {
                    (text, self.held) = (&text[..text.len() - 1], vec![ESCAPE]);
                } else if str::from_utf8(stray).is_err_and(|error| error.error_len().is_none()) {
                    self.held = std::mem::take(&mut stray).to_vec();
                }
            }
            text.replace("\x1b[", &char::from(CSI).to_string())
                .chars()
                .for_each(|character| self.press(character));
            // What is not UTF-8 is Latin-1 already.
            stray.iter().for_each(|&byte| self.press(byte.into()));
        }
    }

    fn press(&mut self, character: char) {
        let was_return = std::mem::replace(&mut self.follows_return, character == '\r');
        match u8::try_from(character) {
            Ok(b'\n') if was_return => {}
            Ok(b'\r') => self.typed.push_back(b'\n'),
            Ok(byte) => {
                self.typed.push_back(byte);
                self.recent = [self.recent[1], self.recent[2], self.recent[3], byte];
                for spelt in (0..3)
                    .filter(|_| !byte.is_ascii())
                    .filter_map(|start| str::from_utf8(&self.recent[start..]).ok())
                {
                    spelt
                        .chars()
                        .next_back()
                        .into_iter()
                        .for_each(|spelt| _ = self.was_typed.entry(spelt).or_insert(false));
                }
            }
            Err(_) => {
                self.was_typed.insert(character, true);
                self.typed.extend(character.encode_utf8(&mut [0; 4]).bytes());
            }
        }
    }
}
