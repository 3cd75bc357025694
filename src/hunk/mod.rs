//! The AmigaDOS executable format: a writer for the compiler, and a reader for the runner.

pub mod read;
pub mod write;

const CODE: u32 = 0x3E9;
const DATA: u32 = 0x3EA;
const BSS: u32 = 0x3EB;
const RELOC32: u32 = 0x3EC;
const SYMBOL: u32 = 0x3F0;
const DEBUG: u32 = 0x3F1;
const END: u32 = 0x3F2;
const HEADER: u32 = 0x3F3;
/// A flag in a hunk's size.
const IN_CHIP_MEMORY: u32 = 1 << 30;
const LINE: u32 = u32::from_be_bytes(*b"LINE");

/// The symbols of the run-time's routines begin with this, which keeps them apart from a program's.
pub const RUNTIME_PREFIX: &str = "rt.";
/// And those of library procedures with this.
pub const LIBRARY_PREFIX: &str = "lib.";

/// What `-g` adds to a hunk.
#[derive(Default)]
pub struct DebugInfo {
    pub symbols: Vec<(String, u32)>,
    pub files: Vec<LineTable>,
}

pub struct LineTable {
    pub file: String,
    /// A line, and the offset at which its code begins.
    pub lines: Vec<(u32, u32)>,
}

pub fn is_executable(bytes: &[u8]) -> bool {
    bytes.starts_with(&HEADER.to_be_bytes())
}
