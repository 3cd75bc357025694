//! Two things in Gray's files that are no tokens: packed blanks, and lines that advise his code generator.

use crate::source::Source;
use encoding_rs::WINDOWS_1252;
use std::borrow::Cow;

/// `#A` grants another register. After `#C` a call pops its own arguments, which toyc allows for anyway.
const ADVICE: [&str; 2] = ["#A", "#C"];
/// No source but a packed one has the bytes for one, two or four blanks outside its quotes and comments.
const TELLING_COUNTS: [usize; 3] = [1, 2, 4];

pub fn unpacked(source: Source) -> Source {
    let text = with_blanks(source.text());
    match without_advice(&text).or(if let Cow::Owned(text) = text { Some(text) } else { None }) {
        Some(text) => Source::decoded(source.name().to_owned(), text),
        None => source,
    }
}

/// A byte from 0x80 up stands for as many blanks as its low bits say. By now it has been read as Windows-1252.
fn blanks(character: char) -> Option<usize> {
    let byte = u8::try_from(character).ok().or_else(|| {
        match *WINDOWS_1252.encode(character.encode_utf8(&mut [0; 4])).0 {
            [byte] => Some(byte),
            _ => None,
        }
    });
    byte?.checked_sub(0x80).map(usize::from)
}

fn with_blanks(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let (mut unpacked, mut is_packed) = (String::with_capacity(text.len()), false);
    let (mut quote, mut comments, mut previous) = (None, 0, ' ');
    for character in text.chars() {
        match blanks(character).filter(|_| quote.is_none()) {
            Some(count) => {
                is_packed |= comments == 0 && TELLING_COUNTS.contains(&count);
                unpacked.extend(std::iter::repeat_n(' ', count.max(1)));
            }
            None => unpacked.push(character),
        }
        let pair = (std::mem::replace(&mut previous, character), character);
        match (quote, pair) {
            (Some(_), (_, '\n')) => quote = None,
            (Some(_), ('\\' | '#', _)) => previous = ' ',
            (Some(open), _) => quote = quote.filter(|_| character != open),
            (None, ('/', '*')) => (comments, previous) = (comments + 1, ' '),
            (None, ('*', '/')) if comments > 0 => (comments, previous) = (comments - 1, ' '),
            (None, (_, '"' | '\'')) if comments == 0 => quote = Some(character),
            _ => {}
        }
    }
    if is_packed { unpacked.into() } else { text.into() }
}

fn without_advice(text: &str) -> Option<String> {
    let is_advice = |line: &str| ADVICE.contains(&line.trim_end());
    let has_advice = ADVICE
        .iter()
        .any(|advice| memchr::memmem::find(text.as_bytes(), format!("\n{advice}").as_bytes()).is_some());
    // At the top of a file, such a line includes a file of that name.
    let body = text
        .split_inclusive('\n')
        .take_while(|line| line.trim().is_empty() || line.trim_start().starts_with(['#', '\\']))
        .map(str::len)
        .sum();
    (has_advice && text[body..].lines().any(is_advice)).then(|| {
        let lines =
            text[body..].split_inclusive('\n').map(|line| if is_advice(line) { &line[2..] } else { line });
        std::iter::once(&text[..body]).chain(lines).collect()
    })
}
