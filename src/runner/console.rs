//! The Amiga's console, shown on a modern terminal.

use super::Cause;
use super::keyboard::Keyboard;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The one-byte form of `ESC [`.
pub(super) const CSI: u8 = 155;

/// How the bytes that a program writes are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Translation {
    /// Exactly as they are.
    Raw,
    /// As Latin-1, in UTF-8, with byte 155 as `ESC [`.
    Latin1,
    /// The same, but what is already UTF-8 is passed on.
    Latin1OrUtf8,
}

/// Where a program's input comes from and its output goes.
pub struct Console<'a> {
    input: &'a mut dyn Read,
    output: &'a mut dyn Write,
    pub(crate) translation: Translation,
    pub(crate) input_is_terminal: bool,
    pub(crate) output_is_terminal: bool,
    pub(super) arguments: Vec<u8>,
    pub(super) folder: Option<PathBuf>,
    /// The start of what may be a UTF-8 sequence.
    held: Vec<u8>,
    keyboard: Keyboard,
    /// Set from outside, to stop the program.
    pub(crate) is_interrupted: Arc<AtomicBool>,
}

impl<'a> Console<'a> {
    /// A console that passes the exact bytes each way.
    pub fn new(input: &'a mut dyn Read, output: &'a mut dyn Write) -> Console<'a> {
        Console {
            input,
            output,
            translation: Translation::Raw,
            input_is_terminal: false,
            output_is_terminal: false,
            arguments: b"\n".into(),
            folder: None,
            held: Vec::new(),
            keyboard: Keyboard::default(),
            is_interrupted: Arc::default(),
        }
    }

    /// Gives the program these words as its command line, quoted as an Amiga's shell would.
    pub fn with_arguments(mut self, words: &[impl AsRef<str>]) -> Console<'a> {
        let quoted = |word: &str| crate::amiga::shell_word(word, &[]);
        let words: Vec<_> = words.iter().map(|word| latin1_or_utf8(&quoted(word.as_ref()))).collect();
        let in_utf8 = words.iter().filter_map(|word| str::from_utf8(word).ok()).flat_map(str::chars);
        self.keyboard
            .was_typed
            .extend(in_utf8.filter(|character| !character.is_ascii()).map(|character| (character, true)));
        self.arguments = [words.join(&b' '), b"\n".into()].concat();
        self
    }

    /// Lets the program reach the files under a folder. Without one it can reach none.
    pub fn with_folder(mut self, folder: impl Into<PathBuf>) -> Console<'a> {
        self.folder = Some(folder.into());
        self
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.translation == Translation::Raw || self.held.is_empty() && bytes.is_ascii() {
            self.output.write_all(bytes)?;
        } else {
            self.held.extend(bytes);
            let knows_utf8 =
                self.translation == Translation::Latin1OrUtf8 || !self.keyboard.was_typed.is_empty();
            let shown = self.translate(knows_utf8, false);
            self.output.write_all(shown.as_bytes())?;
        }
        if self.output_is_terminal { self.output.flush() } else { Ok(()) }
    }

    pub(crate) fn finish(&mut self) -> io::Result<()> {
        let shown = self.translate(false, true);
        self.output.write_all(shown.as_bytes())?;
        self.output.flush()
    }

    /// Whether bytes that spell this in UTF-8 are meant so, and are not letters of Latin-1.
    fn is_utf8(&self, character: &str) -> bool {
        let was_typed =
            character.chars().next().and_then(|character| self.keyboard.was_typed.get(&character));
        was_typed.copied().unwrap_or(self.translation == Translation::Latin1OrUtf8)
    }

    /// Takes all of `held` but an unfinished sequence.
    fn translate(&mut self, knows_utf8: bool, is_last: bool) -> String {
        let (mut shown, mut rest) = (String::new(), &self.held[..]);
        while let [first, ..] = *rest {
            // Ü, Ý, Þ and ß before a sign such as « are far likelier than the scripts they would begin.
            let length = match first {
                0xC2..=0xDB if knows_utf8 => 2,
                0xE0..=0xEF if knows_utf8 => 3,
                0xF0..=0xF4 if knows_utf8 => 4,
                _ => 1,
            };
            match str::from_utf8(&rest[..length.min(rest.len())]) {
                Err(error) if length > 1 && error.error_len().is_none() && !is_last => break,
                Ok(character) if length == 1 || self.is_utf8(character) => {
                    shown += character;
                    rest = &rest[length..];
                }
                _ => {
                    if first == CSI {
                        shown += "\x1b["
                    } else {
                        shown.push(first.into())
                    }
                    rest = &rest[1..];
                }
            }
        }
        self.held = rest.to_vec();
        shown
    }

    /// Gives what has been typed, waiting only if there is nothing yet.
    pub(super) fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // A broken output is reported by the next write.
        let _ = self.output.flush();
        while self.keyboard.typed.is_empty() {
            let mut chunk = [0; 4096];
            let count = match self.input.read(&mut chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                count => count?,
            };
            match self.translation {
                Translation::Raw => self.keyboard.typed.extend(&chunk[..count]),
                _ => self.keyboard.translate(&chunk[..count]),
            }
            if count == 0 {
                break;
            }
        }
        self.keyboard.typed.read(buffer)
    }

    /// Input that is no terminal's is always there.
    pub(super) fn has_input_within(&mut self, time: std::time::Duration) -> bool {
        let _ = self.output.flush();
        !self.keyboard.typed.is_empty() || !self.input_is_terminal || super::terminal::has_key_within(time)
    }

    pub(super) fn heed_interrupt(&self) -> Result<(), Cause> {
        if self.is_interrupted.load(Ordering::Relaxed) { Err(Cause::Interrupted) } else { Ok(()) }
    }
}

fn latin1_or_utf8(text: &str) -> Vec<u8> {
    text.chars().map(u8::try_from).collect::<Result<_, _>>().unwrap_or_else(|_| text.into())
}
