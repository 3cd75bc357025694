//! The part of the run-time that is written in Draco.
//!
//! It is compiled only when a program calls into it, and only what that call reaches is linked.

pub mod drinc;

use super::Surroundings;
use super::tokens::{Purpose, Tokens};
use crate::buffer::Unit;
use crate::scanner::built_in::LIBRARY;
use crate::source::{Severity, Source};
use std::sync::OnceLock;

/// Some of Draco's library, and the other parts that it needs. The first is always needed.
struct Part {
    includes: &'static str,
    sources: &'static [&'static str],
    needs: &'static [usize],
}

const FLOATS: usize = 1;
const ITEMS: usize = 2;
const MATHS: usize = 3;
const PARTS: [Part; 8] = [
    Part {
        includes: "",
        sources: &[
            include_str!("memory.d"),
            include_str!("channels.d"),
            include_str!("text.d"),
            include_str!("files.d"),
            include_str!("util.d"),
        ],
        needs: &[],
    },
    Part { includes: "", sources: &[include_str!("decimal.d"), include_str!("floats.d")], needs: &[] },
    Part { includes: "", sources: &[include_str!("items.d")], needs: &[] },
    Part { includes: "", sources: &[include_str!("maths.d")], needs: &[] },
    Part { includes: "", sources: &[include_str!("complex.d")], needs: &[FLOATS, ITEMS, MATHS] },
    Part { includes: "", sources: &[include_str!("amiga_util.d")], needs: &[] },
    Part { includes: "", sources: &[include_str!("crt.d")], needs: &[] },
    Part {
        includes: "#drinc:exec/io.g\n#drinc:exec/memory.g\n#drinc:exec/tasks.g\n\
            #drinc:graphics/rastport.g\n#drinc:graphics/gels.g\n",
        sources: &[include_str!("amiga_lib.d")],
        needs: &[],
    },
];

const SALGOL_SOURCES: [&str; 9] = [
    include_str!("decimal.d"),
    include_str!("salgol/heap.d"),
    include_str!("salgol/objects.d"),
    include_str!("salgol/strings.d"),
    include_str!("salgol/formats.d"),
    include_str!("salgol/files.d"),
    include_str!("salgol/output.d"),
    include_str!("salgol/input.d"),
    include_str!("salgol/system.d"),
];

/// The two Dracos differ in the sizes that `util.g` deals in.
#[derive(Clone, Copy, PartialEq)]
pub enum Flavour {
    Cpm,
    Amiga,
}

impl Flavour {
    /// The name under which its `util.g` appears in a source.
    pub fn header_name(self) -> &'static str {
        match self {
            Flavour::Cpm => "<util.g>",
            Flavour::Amiga => "<drinc:util.g>",
        }
    }

    pub fn of(source: &Source) -> Flavour {
        if source.files().iter().any(|file| file.name == Flavour::Cpm.header_name()) {
            Flavour::Cpm
        } else {
            Flavour::Amiga
        }
    }

    /// The declarations that including `util.g` brings.
    pub fn header(self) -> String {
        match self {
            Flavour::Cpm => self.common_header(),
            Flavour::Amiga => self.common_header() + include_str!("amiga_util.g"),
        }
    }

    fn common_header(self) -> String {
        let sizes = match self {
            Flavour::Cpm => "type _Size = word, _Signed = int;\n",
            Flavour::Amiga => "type _Size = ulong, _Signed = long;\n",
        };
        [sizes, include_str!("util.g")].concat()
    }
}

/// As much of Draco's library as defines any of these procedures.
pub fn holding<'a>(flavour: Flavour, names: impl Iterator<Item = &'a str>) -> Option<&'static Unit> {
    static COMPILED: [[OnceLock<Unit>; 1 << PARTS.len()]; 2] = [const { [const { OnceLock::new() }; _] }; _];
    let home = |name| {
        let heading = format!("\nproc {name}(");
        PARTS.iter().position(|part| part.sources.iter().any(|source| source.contains(&heading)))
    };
    let bits = |part: usize| PARTS[part].needs.iter().fold(1 | 1 << part, |bits, need| bits | 1 << need);
    let set: usize = names.filter_map(home).map(bits).reduce(|one, other| one | other)?;
    Some(COMPILED[flavour as usize][set].get_or_init(|| {
        let parts =
            || PARTS.iter().enumerate().filter(|(index, _)| set >> index & 1 == 1).map(|(_, part)| part);
        let header = flavour.common_header();
        let texts = parts()
            .map(|part| part.includes)
            .chain([&*header])
            .chain(parts().flat_map(|part| part.sources.iter().copied()));
        compile(texts.collect())
    }))
}

pub fn salgol() -> &'static Unit {
    static COMPILED: OnceLock<Unit> = OnceLock::new();
    COMPILED.get_or_init(|| compile(SALGOL_SOURCES.concat()))
}

/// The include line that declares a procedure, a type or a constant of this name.
pub fn line_declaring(name: &str) -> Option<String> {
    let declares = |text: &str| ["(", " ="].iter().any(|after| text.contains(&format!(" {name}{after}")));
    if declares(include_str!("util.g")) {
        Some("\\util.g".to_owned())
    } else if declares(include_str!("amiga_util.g")) {
        Some("#drinc:util.g".to_owned())
    } else {
        drinc::declaring(name).map(|file| format!("#drinc:{file}"))
    }
}

fn compile(text: String) -> Unit {
    let mut no_files = |_: &_| Err(std::io::ErrorKind::NotFound.into());
    let (source, _) = super::draco::includes::gather(
        Source::decoded("library".to_owned(), text),
        &mut Surroundings::new(&mut no_files),
    );
    let (super::Object { unit, .. }, tokens) =
        super::draco::library(Tokens::new(&source, &LIBRARY, &[], Purpose::Compile));
    let report = &tokens.report;
    assert!(
        report.count(Severity::Error) == 0,
        "{}",
        crate::source::render::report(report, &source, crate::source::render::Format::Human)
    );
    unit
}
