//! The functions of dos.library that deal in locks and folders.

use super::Cause;
use super::dos::{TRUE, date_stamp};
use super::folder::{as_spelt_in, path_within};
use super::process::{DRAWER_LOCK, Process, Start};
use std::path::{Path, PathBuf};
use std::{fs, io};

const EXCLUSIVE_LOCK: i32 = -1;
const NOT_A_LOCK: Cause = Cause::Misuse("dos.library is given what is not a lock");

pub struct Lock {
    pub path: PathBuf,
    pub is_exclusive: bool,
}

/// The fields of a FileInfoBlock.
mod fib {
    pub const DISK_KEY: usize = 0;
    pub const DIR_ENTRY_TYPE: usize = 4;
    pub const FILE_NAME: usize = 8;
    pub const LONGEST_NAME: usize = 107;
    pub const PROTECTION: usize = 116;
    pub const ENTRY_TYPE: usize = 120;
    pub const SIZE: usize = 124;
    pub const NUM_BLOCKS: usize = 128;
    pub const DATE: usize = 132;
    pub const BYTES: usize = 260;
}

impl Process<'_> {
    pub(super) fn call_on_locks(&mut self, offset: i32) -> Result<io::Result<u32>, Cause> {
        let [d1, d2] = [1, 2].map(|d| self.cpu.d(d));
        Ok(match super::function_name("dos.library", offset) {
            "Lock" => self
                .old_path(&self.memory.text(d1)?)
                .and_then(|path| self.lock(path, d2 as i32 == EXCLUSIVE_LOCK)),
            "UnLock" if d1 == 0 => Ok(0),
            "UnLock" if d1 == self.dos.current_folder => {
                return Err(Cause::Misuse("UnLock is given the current folder"));
            }
            "UnLock" => self.dos.locks.remove(&d1).map(|_| Ok(0)).ok_or(NOT_A_LOCK)?,
            "DupLock" if d1 == 0 => Ok(0),
            "DupLock" => self.locked(d1)?.and_then(|path| self.lock(path, false)),
            "ParentDir" => self.locked(d1)?.and_then(|path| match self.parent(&path) {
                Some(parent) => self.lock(parent, false),
                None => Ok(0),
            }),
            "CurrentDir" => {
                self.locked(d1).map(|_| Ok(std::mem::replace(&mut self.dos.current_folder, d1)))?
            }
            "CreateDir" => self.path(&self.memory.text(d1)?).and_then(|path| {
                fs::create_dir(&path)?;
                self.lock(path, true)
            }),
            "Rename" => self.rename(&self.memory.text(d1)?, &self.memory.text(d2)?),
            "Examine" => self.locked(d1)?.and_then(|path| description(&path, 0)).map_or_else(
                |error| Ok(Err(error)),
                |block| self.memory.store(d2, &block).map(|()| Ok(TRUE)),
            )?,
            "ExNext" => {
                let last = (self.memory.long(d2)? != 0).then(|| self.memory.text(d2 + fib::FILE_NAME as u32));
                let last = last.transpose()?;
                match self.locked(d1)?.and_then(|folder| description(&entry_after(&folder, last)?, 1)) {
                    Ok(block) => self.memory.store(d2, &block).map(|()| Ok(TRUE))?,
                    Err(error) => Err(error),
                }
            }
            _ => return Err(Cause::MissingFunction { library: "dos.library", offset }),
        })
    }

    pub(super) fn path(&self, name: &str) -> io::Result<PathBuf> {
        self.follow(name, |_, part| part.to_owned())
    }

    /// Letter case is ignored, as on an Amiga, but only here, where no file of the host's can be lost by it.
    pub(super) fn old_path(&self, name: &str) -> io::Result<PathBuf> {
        self.follow(name, as_spelt_in)
    }

    /// A name starts at the current folder. A `/` with no name before it is a step up.
    fn follow(&self, name: &str, spelling: fn(&Path, &str) -> String) -> io::Result<PathBuf> {
        let start = self.locked(self.dos.current_folder).map_err(|_| io::ErrorKind::NotFound)??;
        let step = |path: PathBuf, part: &str| match part.trim_end_matches('/') {
            "" => self.parent(&path),
            part => path_within(&path, &spelling(&path, part)),
        };
        name.split_inclusive('/').try_fold(start, step).ok_or(io::ErrorKind::NotFound.into())
    }

    /// The program's own folder has none.
    fn parent(&self, path: &Path) -> Option<PathBuf> {
        path.parent().filter(|_| self.console.folder.as_deref() != Some(path)).map(Path::to_owned)
    }

    fn locked(&self, lock: u32) -> Result<io::Result<PathBuf>, Cause> {
        let path = match lock {
            0 if self.start == Start::Workbench => None,
            0 | DRAWER_LOCK => self.console.folder.clone(),
            _ => Some(self.dos.locks.get(&lock).ok_or(NOT_A_LOCK)?.path.clone()),
        };
        Ok(path.ok_or(io::ErrorKind::NotFound.into()))
    }

    fn lock(&mut self, path: PathBuf, is_exclusive: bool) -> io::Result<u32> {
        path.metadata()?;
        self.dos.check_lock(&path, is_exclusive)?;
        let lock = self.dos.locks.last_key_value().map_or(DRAWER_LOCK, |last| *last.0) + 1;
        self.dos.locks.insert(lock, Lock { path, is_exclusive });
        Ok(lock)
    }

    fn rename(&mut self, old: &str, new: &str) -> io::Result<u32> {
        let (old, new) = (self.path(old)?, self.path(new)?);
        if new.exists() {
            return Err(io::ErrorKind::AlreadyExists.into());
        } else if self.dos.locks.values().any(|lock| lock.path.starts_with(&old)) {
            return Err(io::ErrorKind::ResourceBusy.into());
        }
        fs::rename(old, new).map(|()| TRUE)
    }
}

/// In the order of their names, and without those that the program could not open.
fn entry_after(folder: &Path, last: Option<String>) -> io::Result<PathBuf> {
    let names = fs::read_dir(folder)?.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
    let is_latin_1 = |name: &String| name.chars().all(|next| u8::try_from(next).is_ok());
    let later = names.filter(|name| Some(name) > last.as_ref() && is_latin_1(name));
    let usable = later.filter(|name| name.chars().count() <= fib::LONGEST_NAME);
    let next = usable.filter(|name| path_within(folder, name).is_some()).min();
    next.map(|name| folder.join(name)).ok_or(io::ErrorKind::UnexpectedEof.into())
}

/// A FileInfoBlock. Its key says whether ExNext has filled it.
fn description(path: &Path, key: u32) -> io::Result<[u8; fib::BYTES]> {
    const BYTES_IN_A_BLOCK: u32 = 488;
    /// The bits that forbid writing and deleting.
    const READ_ONLY: u32 = 0b0101;
    let (facts, mut block) = (path.metadata()?, [0; fib::BYTES]);
    let (kind, size) = if facts.is_dir() { (2, 0) } else { (-3, facts.len().min(i32::MAX as u64) as u32) };
    let [days, minutes, ticks] = date_stamp(facts.modified()?);
    for (at, long) in [
        (fib::DISK_KEY, key),
        (fib::DIR_ENTRY_TYPE, i32::cast_unsigned(kind)),
        (fib::ENTRY_TYPE, i32::cast_unsigned(kind)),
        (fib::PROTECTION, if facts.permissions().readonly() { READ_ONLY } else { 0 }),
        (fib::SIZE, size),
        (fib::NUM_BLOCKS, size.div_ceil(BYTES_IN_A_BLOCK)),
        (fib::DATE, days),
        (fib::DATE + 4, minutes),
        (fib::DATE + 8, ticks),
    ] {
        block[at..][..4].copy_from_slice(&long.to_be_bytes());
    }
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    for (byte, next) in block[fib::FILE_NAME..][..fib::LONGEST_NAME].iter_mut().zip(name.chars()) {
        *byte = u8::try_from(next).unwrap_or(b'?');
    }
    Ok(block)
}
