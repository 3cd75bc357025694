//! Reads `tables/amiga/libraries.def`.

use super::rust::{list, table};
use crate::definitions::text::{File, Line, Mistake, none_of};

const REGISTERS: [&str; 15] =
    ["d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "a0", "a1", "a2", "a3", "a4", "a5", "a6"];
/// Each function's jump takes this many bytes of the table below its library's base.
const VECTOR_BYTES: i16 = 6;

#[derive(Default)]
struct Reader {
    /// Each one's title, whether it is a device, and its functions as Rust.
    libraries: Vec<(&'static str, bool, Vec<String>)>,
    names: Vec<&'static str>,
}

pub fn to_rust(file: File<'static>) -> Result<String, Vec<Mistake>> {
    let mut reader = Reader::default();
    none_of(file.lines().filter_map(|line| reader.line(&line).err()).collect())?;
    let libraries = reader.libraries.iter().map(|(title, is_device, functions)| {
        let name = format!("{}.{}", title.to_lowercase(), if *is_device { "device" } else { "library" });
        format!(
            "Library {{ title: Borrowed({title:?}), name: Borrowed({name:?}), functions: Borrowed(&{}) }}",
            list(functions)
        )
    });
    Ok(table("LIBRARIES", "Library", libraries))
}

impl Reader {
    fn line(&mut self, line: &Line<'static>) -> Result<(), Mistake> {
        let (name, offset, rest) = match line.words[..] {
            [kind @ ("library" | "device"), title] => {
                self.libraries.push((title, kind == "device", Vec::new()));
                return Ok(());
            }
            [name, offset, ref rest @ ..] => (name, offset, rest),
            _ => return Err(line.mistake("this function has no offset", "write NAME OFFSET REGISTER...")),
        };
        let offset = offset.parse::<i16>().ok().filter(|offset| *offset < 0 && offset % VECTOR_BYTES == 0);
        let offset = offset
            .ok_or_else(|| line.mistake("this is no library's offset", "give a negative multiple of 6"))?;
        let (words, forgets) = rest.strip_suffix(&["forgets"]).map_or((rest, false), |words| (words, true));
        let number = |word: &&str| {
            REGISTERS
                .iter()
                .position(|known| known == word)
                .ok_or_else(|| line.unknown("register", word, REGISTERS))
        };
        let registers = words.iter().map(number).collect::<Result<Vec<_>, _>>()?;
        if self.names.contains(&name)
            || (1..registers.len()).any(|at| registers[..at].contains(&registers[at]))
        {
            return Err(
                line.mistake(format!("`{name}`, or one of its registers, is given twice"), "remove one")
            );
        }
        self.names.push(name);
        let library = self
            .libraries
            .last_mut()
            .ok_or_else(|| line.mistake("this function is in no library", "put `library NAME` above it"))?;
        library.2.push(format!("Function {{ name: Borrowed({name:?}), offset: {offset}, registers: Borrowed(&{registers:?}), forgets: {forgets} }}"));
        Ok(())
    }
}
