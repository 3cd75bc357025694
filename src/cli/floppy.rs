//! `toyc build --target adf`: gathers the files for the floppy.

use super::arguments::Reading;
use super::{Failure, Outcome, files};
use crate::amiga::floppy::{self, Entry, Folder, Name};
use std::path::{Path, PathBuf};

/// Links can make folders endless.
const DEEPEST: usize = 16;

impl Reading {
    /// The program and the volume are named after `program`.
    pub(super) fn floppy(&self, executable: Vec<u8>, program: &Path, added: &[PathBuf]) -> Outcome<Vec<u8>> {
        let name = self.name_on_floppy(if files::is_standard_stream(program) {
            Path::new("program")
        } else {
            program
        })?;
        let refuse = |why| self.complain(Failure::Input, program, why);
        let mut root = Folder::booting(&name, executable).map_err(refuse)?;
        let mut room = 16 * floppy::BYTES;
        added.iter().try_for_each(|path| self.add(&mut root, path, 0, &mut room))?;
        floppy::image(&name, &root).map_err(refuse)
    }

    fn name_on_floppy(&self, path: &Path) -> Outcome<Name> {
        let whole = if path.file_name().is_some() {
            path.to_owned()
        } else {
            path.canonicalize().unwrap_or_default()
        };
        Name::new(&whole.file_name().unwrap_or_default().to_string_lossy())
            .map_err(|why| self.complain(Failure::Usage, path, why))
    }

    /// `room` is far more than a floppy's, so that the message can mostly say how much too much there is.
    fn add(&self, folder: &mut Folder, path: &Path, depth: usize, room: &mut usize) -> Outcome {
        let unreadable =
            |error| self.complain(Failure::Usage, path, format!("cannot read: {}", files::reason(&error)));
        let facts = path.metadata().map_err(unreadable)?;
        let bytes =
            if facts.is_dir() { 512 } else { usize::try_from(facts.len()).unwrap_or(usize::MAX).max(512) };
        let left = room.checked_sub(bytes).filter(|_| depth < DEEPEST);
        *room = left.ok_or_else(|| self.complain(Failure::Input, path, "this is too much for a floppy"))?;
        let entry = if facts.is_dir() {
            let paths = path.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
            let (paths, mut inner): (Vec<_>, _) = (paths.map_err(unreadable)?, Folder::default());
            paths.iter().try_for_each(|path| self.add(&mut inner, path, depth + 1, room))?;
            Entry::Folder(inner)
        } else if facts.is_file() {
            self.inputs.borrow_mut().push(path.to_owned());
            Entry::File(std::fs::read(path).map_err(unreadable)?)
        } else {
            return Err(self.complain(Failure::Usage, path, "only files and folders can go on a floppy"));
        };
        folder.add(self.name_on_floppy(path)?, entry).map_err(|why| self.complain(Failure::Usage, path, why))
    }
}
