//! Exec's RawDoFmt, which calls the program back with each character.

use super::Cause;
use super::memory::Memory;
use super::process::{NEXT_CHARACTER, Process};

/// A call that is under way.
pub struct Format {
    /// It ends with a zero.
    rest: std::vec::IntoIter<u8>,
    procedure: u32,
    /// The procedure may step a3 along a buffer, but the caller gets it back.
    first_a3: u32,
    data_end: u32,
}

impl Process<'_> {
    /// Leaves the stack so that the call returns into the first round.
    pub(super) fn begin_format(&mut self) -> Result<(), Cause> {
        let [pattern, mut data, procedure, first_a3] = [0, 1, 2, 3].map(|a| self.cpu.a(a));
        let text = formatted(&self.memory, &self.memory.text(pattern)?, &mut data)?;
        let rest = text.chars().map(|next| next as u8).chain([0]).collect::<Vec<_>>().into_iter();
        self.exec.formats.push(Format { rest, procedure, first_a3, data_end: data });
        self.push_return()
    }

    fn push_return(&mut self) -> Result<(), Cause> {
        self.cpu.set_sp(self.cpu.sp().wrapping_sub(4));
        self.memory.set_long(self.cpu.sp(), NEXT_CHARACTER)
    }

    pub(super) fn put_next_character(&mut self) -> Result<(), Cause> {
        let Some(mut format) = self.exec.formats.pop() else { return Ok(()) };
        let Some(next) = format.rest.next() else {
            self.cpu.set_a(3, format.first_a3);
            self.cpu.set_d(0, format.data_end);
            return self.return_from_call();
        };
        self.cpu.set_d(0, next.into());
        self.go_to(format.procedure);
        self.exec.formats.push(format);
        self.push_return()
    }
}

/// Each item is `%[-][0][width][.limit][l]` and one of `d x s c`; a number is a word unless it has the `l`.
fn formatted(memory: &Memory, pattern: &str, data: &mut u32) -> Result<String, Cause> {
    let (mut text, mut rest) = (String::new(), pattern.chars().peekable());
    while let Some(next) = rest.next() {
        if next != '%' {
            text.push(next);
            continue;
        }
        let number = |rest: &mut std::iter::Peekable<std::str::Chars>| {
            let digits = std::iter::from_fn(|| rest.next_if(char::is_ascii_digit)?.to_digit(10));
            usize::from(
                digits.fold(0_u16, |number, digit| number.wrapping_mul(10).wrapping_add(digit as u16)),
            )
        };
        let is_left = rest.next_if_eq(&'-').is_some();
        let fill = rest.next_if_eq(&'0').unwrap_or(' ');
        let width = number(&mut rest);
        let limit = rest.next_if_eq(&'.').map(|_| number(&mut rest)).filter(|&limit| limit > 0);
        let is_long = rest.next_if_eq(&'l').is_some();
        let mut take = |is_long: bool| {
            let bytes = memory.slice(*data, if is_long { 4 } else { 2 })?;
            *data += bytes.len() as u32;
            Ok(bytes.iter().fold(0, |long, &byte| long << 8 | u32::from(byte)))
        };
        let item = match rest.next() {
            Some('d') if is_long => take(true)?.cast_signed().to_string(),
            Some('d') => (take(false)? as i16).to_string(),
            Some('x') => format!("{:X}", take(is_long)?),
            Some('c') => char::from(take(is_long)? as u8).to_string(),
            Some('s') => {
                take(true).and_then(|at| if at == 0 { Ok(String::new()) } else { memory.text(at) })?
            }
            other => other.into_iter().collect(),
        };
        let item: Vec<_> = item.chars().take(limit.unwrap_or(usize::MAX)).collect();
        let padding = std::iter::repeat_n(fill, width.saturating_sub(item.len()));
        if is_left { text.extend(item.into_iter().chain(padding)) } else { text.extend(padding.chain(item)) }
    }
    Ok(text)
}
