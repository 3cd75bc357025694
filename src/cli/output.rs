//! Writes a command's result, but never over an input, nor unasked over a file that toyc did not make.

use super::arguments::Reading;
use super::{Failure, Outcome, files};
use crate::buffer::module::is_module;
use crate::{c, explorer, hunk, runtime};
use std::path::{Path, PathBuf};

pub enum Destination {
    /// By `-o`.
    Named(PathBuf),
    Default(PathBuf),
}

impl Destination {
    pub fn new(named: Option<&Path>, default: PathBuf) -> Destination {
        named.map_or(Destination::Default(default), |path| Destination::Named(path.to_owned()))
    }

    pub fn path(&self) -> &Path {
        let (Destination::Named(path) | Destination::Default(path)) = self;
        path
    }
}

/// Whether nothing would be lost with a file: it is empty, or is something that toyc writes.
fn is_replaceable(path: &Path) -> bool {
    const LARGEST_EXAMINED: usize = 256 << 20;
    const HEADING: usize = 4096;
    let limit = |start: &[u8]| {
        if hunk::is_executable(start) || start.starts_with(b"DOS") { LARGEST_EXAMINED } else { HEADING }
    };
    files::read(path, limit).is_ok_and(|bytes| {
        let heading = || String::from_utf8_lossy(&bytes);
        bytes.is_empty()
            || is_module(&bytes)
            || crate::amiga::floppy::is_untouched(&bytes)
            || match hunk::is_executable(&bytes) {
                true => runtime::is_part_of(&bytes),
                false => c::is_translation(&heading()) || explorer::is_page(&heading()),
            }
    })
}

impl Reading {
    pub(super) fn deliver(&self, bytes: &[u8], destination: &Destination) -> Outcome {
        let path = destination.path();
        if files::is_standard_stream(path) {
            return self.print(|out| out.write_all(bytes));
        }
        let refuse = |why: &str| Err(self.complain(Failure::Usage, path, why));
        if self.inputs.borrow().iter().any(|input| files::are_the_same(path, input)) {
            return refuse(
                "the output would overwrite the source, or a file that it needs; name another file with -o",
            );
        } else if matches!(destination, Destination::Default(_)) && path.is_file() && !is_replaceable(path) {
            return refuse(
                "the output would overwrite this file, which toyc did not make; name another with -o, or this one to replace it",
            );
        }
        files::write_atomically(path, bytes)
            .or_else(|error| refuse(&format!("cannot write: {}", files::reason(&error))))
    }
}
