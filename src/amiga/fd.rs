//! Reads a function description (`.fd`) file, as Commodore's tools and Gray's `fdcompile` do.

use super::{BASE_REGISTER, Function, Library};
use crate::source::{Diagnostic, Source, Span};
use std::path::Path;

const VECTOR_BYTES: i32 = 6;
/// Open, Close, Expunge and one that is reserved come first.
const USUAL_BIAS: i32 = 30;

/// `Xxx_lib.fd` describes `Xxx.library`.
pub fn read(source: &Source) -> Result<Library, Diagnostic> {
    let stem = Path::new(source.name()).file_stem().unwrap_or_default().to_string_lossy();
    let title = stem
        .get(stem.len().saturating_sub(4)..)
        .filter(|end| end.eq_ignore_ascii_case("_lib"))
        .map_or(&*stem, |end| &stem[..stem.len() - end.len()]);
    let (mut functions, mut bias, mut is_public) = (Vec::new(), USUAL_BIAS, true);
    for (line, number) in source.text().lines().map(str::trim).zip(1..) {
        let mistake = |message| Diagnostic::error(source.words_of_line(number), message);
        match line
            .strip_prefix("##")
            .map(|directive| directive.split_whitespace().collect::<Vec<_>>())
            .as_deref()
        {
            _ if line.is_empty() || line.starts_with(['*', ';']) => {}
            Some(["end", ..]) => break,
            Some(["bias", rest @ ..]) => {
                let given =
                    rest.first().and_then(|bias| bias.parse::<i16>().ok()).map(|bias| i32::from(bias).abs());
                bias = given
                    .filter(|bias| bias % VECTOR_BYTES == 0 && *bias > 0)
                    .ok_or_else(|| mistake("a bias is a multiple of 6, such as 30"))?;
            }
            Some([kind @ ("public" | "private"), ..]) => is_public = *kind == "public",
            Some(_) => {}
            None => {
                let function = function(line, bias).map_err(mistake)?;
                functions.extend(is_public.then_some(function));
                bias += VECTOR_BYTES;
            }
        }
    }
    if functions.is_empty() {
        return Err(Diagnostic::error(Span::at(0), "this describes no public function"));
    }
    Ok(Library {
        title: title.to_owned().into(),
        name: format!("{title}.library").into(),
        functions: functions.into(),
    })
}

fn function(line: &str, bias: i32) -> Result<Function, &'static str> {
    const FORM: &str = "a function is described as in `Name(first,second)(a0,d0)`";
    let (name, rest) = line.split_once('(').ok_or(FORM)?;
    let (arguments, rest) = rest.split_once(')').ok_or(FORM)?;
    let list = match rest.trim() {
        "" if arguments.trim().is_empty() => "",
        rest => rest.strip_prefix('(').and_then(|rest| rest.split_once(')')).ok_or(FORM)?.0,
    };
    let words = list.split([',', '/']).map(str::trim).filter(|_| !list.trim().is_empty());
    let registers: Vec<_> =
        words.map(register).collect::<Option<_>>().ok_or("a register is one of d0 to d7 and a0 to a5")?;
    if (1..registers.len()).any(|at| registers[..at].contains(&registers[at])) {
        return Err("a register is named twice");
    } else if name.trim().is_empty() {
        return Err(FORM);
    }
    let offset = i16::try_from(-bias).map_err(|_| "this lies too far from the library's base")?;
    Ok(Function { name: name.trim().to_owned().into(), offset, registers: registers.into(), forgets: false })
}

fn register(word: &str) -> Option<u8> {
    match *word.to_ascii_lowercase().as_bytes() {
        [b'd', digit @ b'0'..=b'7'] => Some(digit - b'0'),
        [b'a', digit @ b'0'..=b'7'] => Some(8 + digit - b'0').filter(|&number| number < BASE_REGISTER),
        _ => None,
    }
}
