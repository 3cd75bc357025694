//! Facts about the Amiga that several stages need: its libraries' functions, from `tables/amiga/libraries.def`
//! or a user's `.fd` file.

pub mod chips;
pub mod fd;
pub mod floppy;

use std::borrow::Cow::{self, Borrowed};

/// Registers are numbered from d0 to a7.
pub const GLOBALS_REGISTER: u8 = 12;
pub const BASE_REGISTER: u8 = 14;

#[derive(Clone, Debug)]
pub struct Library {
    /// As in `OpenXxxLibrary`.
    pub title: Cow<'static, str>,
    /// As `OpenLibrary` takes it.
    pub name: Cow<'static, str>,
    pub functions: Cow<'static, [Function]>,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Cow<'static, str>,
    pub offset: i16,
    pub registers: Cow<'static, [u8]>,
    /// It keeps no address that it is given or gives.
    pub forgets: bool,
}

include!(concat!(env!("OUT_DIR"), "/libraries.rs"));

/// A word of a command line: in quotes if it is empty, or has a blank, a quote or one of the `marks`.
pub fn shell_word(word: &str, marks: &[char]) -> String {
    match word.is_empty() || word.contains([' ', '\t', '\n', '"']) || word.contains(marks) {
        true => format!("\"{}\"", word.replace('*', "**").replace('"', "*\"").replace('\n', "*N")),
        false => word.to_owned(),
    }
}

pub fn library_named(name: &str) -> Option<&'static Library> {
    LIBRARIES.iter().find(|library| library.name == name)
}

impl Library {
    pub fn function_at(&self, offset: i32) -> Option<&Function> {
        self.functions.iter().find(|function| i32::from(function.offset) == offset)
    }
}
