//! Turns a file, however it was saved, into clean text. `build.rs` uses this for definition files too.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// The text with LF line ends, composed accents, no byte-order mark and no closing Ctrl-Z.
pub fn decode(bytes: Vec<u8>) -> String {
    let mut text = to_unicode(bytes);
    if memchr::memchr(b'\r', text.as_bytes()).is_some() {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    if !text.is_ascii() && !is_nfc(&text) {
        text = text.nfc().collect();
    }
    let padding = text.trim_end_matches(['\x1a', '\n', '\0']).len();
    if let Some(end) = text[padding..].find('\x1a') {
        text.truncate(padding + end);
    }
    text
}

fn to_unicode(mut bytes: Vec<u8>) -> String {
    match Encoding::for_bom(&bytes).or_else(|| Some((unmarked_utf16(&bytes)?, 0))) {
        Some((encoding, mark)) if encoding == UTF_8 => drop(bytes.drain(..mark)),
        Some((encoding, mark)) => return encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned(),
        None => {}
    }
    String::from_utf8(bytes).unwrap_or_else(|error| not_all_utf8(error.as_bytes()))
}

/// Either Windows-1252, which holds every printable character of Latin-1 at the same place, or UTF-8
/// with some of that pasted in. The characters beyond ASCII vote.
fn not_all_utf8(bytes: &[u8]) -> String {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let (sound, stray) = bytes.utf8_chunks().fold((0, 0), |(sound, stray), chunk| {
        (sound + chunk.valid().chars().filter(|c| !c.is_ascii()).count(), stray + chunk.invalid().len())
    });
    if sound <= stray {
        return legacy(bytes).into_owned();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect()
}

/// Programs are mostly ASCII, so in UTF-16 one byte of most pairs is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).take(512);
    let mostly_zero = |half: usize| {
        pairs().filter(|pair| pair[half] == 0 && pair[1 - half] != 0).count() * 3 > pairs().count()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(half, _)| mostly_zero(half))
        .map(|(_, encoding)| encoding)
}
