//! What can stop a program, and the source line where it happened.

use crate::hunk::{DebugInfo, LIBRARY_PREFIX, RUNTIME_PREFIX};
use std::fmt;

const NEEDS_AN_AMIGA: &str = "which toyc does not supply; `toyc run --amiga` runs it on a whole Amiga";

/// A run-time error. It displays as `FILE:LINE: run-time error: cause`.
#[derive(Debug)]
pub struct Fault {
    pub(crate) cause: Cause,
    pub(crate) place: Option<(String, u32)>,
}

impl Fault {
    /// The source line, if the executable has line hunks.
    pub fn line(&self) -> Option<u32> {
        self.place.as_ref().map(|place| place.1)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some((file, line)) = &self.place {
            write!(f, "{file}:{line}: ")?;
        }
        write!(f, "run-time error: {}", self.cause)
    }
}

#[derive(Debug)]
pub enum Cause {
    DivisionByZero,
    StackOverflow,
    BadAddress(u32),
    OddAddress,
    IllegalInstruction(u16),
    Exception(u32),
    CycleLimit(u64),
    Interrupted,
    /// By the program's own run-time.
    Reported(String),
    MissingFunction {
        library: &'static str,
        offset: i32,
    },
    /// A call that would harm a real Amiga.
    Misuse(&'static str),
    Output(std::io::Error),
}

impl Cause {
    pub fn of_exception(vector: u32) -> Cause {
        match vector {
            3 => Cause::OddAddress,
            5 => Cause::DivisionByZero,
            _ => Cause::Exception(vector),
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Cause::DivisionByZero => f.write_str("division by zero"),
            Cause::StackOverflow => f.write_str("stack overflow"),
            Cause::BadAddress(address) => match crate::amiga::chips::register_at(*address) {
                Some(name) => write!(f, "the program uses {name} at ${address:06X}, {NEEDS_AN_AMIGA}"),
                None => write!(f, "bad address ${address:06X}: no memory of the program's is there"),
            },
            Cause::OddAddress => f.write_str("bad address: a word or a long at an odd one"),
            Cause::IllegalInstruction(word) => write!(f, "illegal instruction ${word:04X}"),
            Cause::Exception(vector) => write!(f, "68000 exception {vector}"),
            Cause::CycleLimit(limit) => write!(f, "cycle limit of {limit} reached"),
            Cause::Interrupted => f.write_str("stopped by Ctrl-C"),
            Cause::Reported(cause) => f.write_str(cause),
            Cause::MissingFunction { library, offset } => {
                match crate::amiga::library_named(library).and_then(|library| library.function_at(*offset)) {
                    Some(function) => write!(f, "the program calls {}", function.name),
                    None => write!(f, "the program calls the function at offset {offset}"),
                }?;
                write!(f, " of {library}, {NEEDS_AN_AMIGA}")
            }
            Cause::Misuse(what) => f.write_str(what),
            Cause::Output(error) => write!(f, "cannot write the output: {error}"),
        }
    }
}

/// The source line of each address.
pub struct Lines {
    files: Vec<String>,
    /// An address, a file and a line, in order of address.
    starts: Vec<(u32, usize, u32)>,
    base: u32,
    /// For each word of the code, whether it came from the source and not from a library.
    is_source: Vec<bool>,
}

impl Lines {
    pub fn new(debug: &DebugInfo, base: u32, size: usize) -> Lines {
        let tables = debug.files.iter().enumerate();
        let starts = tables.flat_map(|(file, table)| {
            table.lines.iter().map(move |&(line, offset)| (base.wrapping_add(offset), file, line))
        });
        let mut starts: Vec<_> = starts.collect();
        starts.sort_by_key(|start| start.0);
        let is_ours = |name: &str| name.starts_with(RUNTIME_PREFIX) || name.starts_with(LIBRARY_PREFIX);
        let mut edges: Vec<_> = debug
            .symbols
            .iter()
            .filter(|symbol| is_ours(&symbol.0))
            .map(|symbol| (symbol.1, false))
            .collect();
        edges.extend(starts.iter().map(|start| (start.0.wrapping_sub(base), true)));
        edges.sort_unstable();
        let (mut is_source, mut current) = (Vec::new(), false);
        for (offset, begins_source) in edges.into_iter().chain([(u32::MAX, false)]) {
            is_source.resize((offset as usize).min(size) / 2, std::mem::replace(&mut current, begins_source));
        }
        Lines { files: debug.files.iter().map(|table| table.file.clone()).collect(), starts, base, is_source }
    }

    #[inline]
    pub fn covers(&self, address: u32) -> bool {
        self.is_source.get(address.wrapping_sub(self.base) as usize / 2) == Some(&true)
    }

    pub fn find(&self, address: u32) -> Option<(String, u32)> {
        let (_, file, line) =
            self.starts[self.starts.partition_point(|start| start.0 <= address).checked_sub(1)?];
        Some((self.files[file].clone(), line))
    }
}
