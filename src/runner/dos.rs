//! The functions of dos.library that programs call.

use super::Cause;
use super::locks::Lock;
use super::process::{DOS_BASE, Process, Start};
use same_file::Handle;
use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

const OPEN: i32 = -30;
const CLOSE: i32 = -36;
pub(super) const READ: i32 = -42;
pub(super) const WRITE: i32 = -48;
const INPUT: i32 = -54;
const OUTPUT: i32 = -60;
pub(super) const SEEK: i32 = -66;
const DELETE_FILE: i32 = -72;
pub(super) const IO_ERR: i32 = -132;
pub(super) const DATE_STAMP: i32 = -192;
const DELAY: i32 = -198;
const WAIT_FOR_CHAR: i32 = -204;
const IS_INTERACTIVE: i32 = -216;

pub const WRITE_VECTOR: u32 = DOS_BASE.wrapping_add_signed(WRITE);

const MODE_OLDFILE: u32 = 1005;
const MODE_NEWFILE: u32 = 1006;
const ERROR_OBJECT_IN_USE: u32 = 202;
const ERROR_OBJECT_EXISTS: u32 = 203;
const ERROR_OBJECT_NOT_FOUND: u32 = 205;
const ERROR_OBJECT_WRONG_TYPE: u32 = 212;
const ERROR_DIRECTORY_NOT_EMPTY: u32 = 216;
const ERROR_NO_MORE_ENTRIES: u32 = 232;
pub(super) const ERROR_SEEK_ERROR: u32 = 219;
const ERROR_DISK_FULL: u32 = 221;
pub(super) const TRUE: u32 = u32::MAX;
const FAILED: u32 = u32::MAX;
/// What a call takes of the caller's stack on Kickstart 1.3.
const STACK_FOR_A_CALL: u32 = 1500;

pub(super) const STANDARD_INPUT: u32 = 0x100;
pub(super) const STANDARD_OUTPUT: u32 = 0x101;
const STANDARD_FILES: usize = 2;

enum File {
    Console,
    /// The console, a key at a time.
    Raw {
        _keys: Option<super::terminal::Keys>,
    },
    Nil,
    /// A file that is opened afresh is locked against any other use.
    Disk {
        file: Handle,
        is_exclusive: bool,
    },
}

pub struct Dos {
    /// By handle; `None` once closed.
    files: Vec<Option<File>>,
    error: u32,
    /// A lock; 0 is the boot volume if Workbench started the program.
    pub current_folder: u32,
    pub locks: BTreeMap<u32, Lock>,
}

impl Default for Dos {
    fn default() -> Dos {
        Dos {
            files: vec![Some(File::Console), Some(File::Console)],
            error: 0,
            current_folder: 0,
            locks: BTreeMap::new(),
        }
    }
}

impl Dos {
    pub fn open_files(&self) -> usize {
        self.files[STANDARD_FILES..].iter().flatten().count()
    }

    fn file(&mut self, handle: u32) -> Result<&mut File, Cause> {
        let file = self.files.get_mut(handle.wrapping_sub(STANDARD_INPUT) as usize).and_then(Option::as_mut);
        file.ok_or(Cause::Misuse("dos.library is given a file that is not open"))
    }

    fn close(&mut self, handle: u32) -> Result<(), Cause> {
        let slot = self
            .files
            .get_mut(handle.wrapping_sub(STANDARD_INPUT) as usize)
            .filter(|_| handle > STANDARD_OUTPUT);
        slot.and_then(Option::take)
            .map(drop)
            .ok_or(Cause::Misuse("Close is given a file that the program has not opened"))
    }

    /// The result of a call, or `failed` with the error kept for IoErr.
    fn outcome(&mut self, result: io::Result<u32>, failed: u32) -> u32 {
        self.error = match result.as_ref().map_err(io::Error::kind) {
            Ok(_) => 0,
            Err(io::ErrorKind::StorageFull) => ERROR_DISK_FULL,
            Err(io::ErrorKind::ResourceBusy) => ERROR_OBJECT_IN_USE,
            Err(io::ErrorKind::NotSeekable) => ERROR_SEEK_ERROR,
            Err(io::ErrorKind::AlreadyExists) => ERROR_OBJECT_EXISTS,
            Err(io::ErrorKind::IsADirectory | io::ErrorKind::NotADirectory) => ERROR_OBJECT_WRONG_TYPE,
            Err(io::ErrorKind::DirectoryNotEmpty) => ERROR_DIRECTORY_NOT_EMPTY,
            Err(io::ErrorKind::UnexpectedEof) => ERROR_NO_MORE_ENTRIES,
            Err(_) => ERROR_OBJECT_NOT_FOUND,
        };
        result.unwrap_or(failed)
    }

    /// AmigaDOS lets any number of readers share a file, but none with one that replaces or deletes it.
    pub(super) fn check_lock(&self, path: &Path, wants_exclusive: bool) -> io::Result<()> {
        let Ok(wanted) = Handle::from_path(path) else { return Ok(()) };
        let clashes = |open: &File| matches!(open, File::Disk { file, is_exclusive } if *file == wanted && (*is_exclusive || wants_exclusive));
        let holds = |lock: &Lock| lock.path == path && (lock.is_exclusive || wants_exclusive);
        if self.files.iter().flatten().any(clashes) || self.locks.values().any(holds) {
            Err(io::ErrorKind::ResourceBusy.into())
        } else {
            Ok(())
        }
    }
}

impl Process<'_> {
    /// Gives the function's result, if it has one.
    pub fn call_dos(&mut self, offset: i32) -> Result<Option<u32>, Cause> {
        let [d1, d2, d3] = [1, 2, 3].map(|d| self.cpu.d(d));
        if self.stack_left() < STACK_FOR_A_CALL {
            return Err(Cause::StackOverflow);
        } else if self.start == Start::Workbench && !self.exec.has_taken_message() {
            return Err(Cause::Misuse("dos.library is called before Workbench's message is taken"));
        }
        let (result, failed) = match offset {
            OPEN => (self.open(&self.memory.text(d1)?, d2), 0),
            CLOSE => return self.dos.close(d1).map(|()| None),
            READ => (self.read(d1, d2, d3)?, FAILED),
            WRITE => (self.write(d1, d2, d3)?, FAILED),
            INPUT | OUTPUT if self.start == Start::Workbench => (Ok(0), 0),
            INPUT => (Ok(STANDARD_INPUT), 0),
            OUTPUT => (Ok(STANDARD_OUTPUT), 0),
            SEEK => (seek(self.dos.file(d1)?, d2 as i32, d3 as i32), FAILED),
            DELETE_FILE => (self.delete(&self.memory.text(d1)?), 0),
            DELAY => return self.delay(d1).map(|()| None),
            WAIT_FOR_CHAR => {
                let is_window = matches!(self.dos.file(d1)?, File::Console | File::Raw { .. });
                let has_key =
                    is_window && self.console.has_input_within(std::time::Duration::from_micros(d2.into()));
                self.console.heed_interrupt()?;
                (Ok(if has_key { TRUE } else { 0 }), 0)
            }
            IO_ERR => return Ok(Some(self.dos.error)),
            DATE_STAMP => {
                self.memory.slice_mut(d1, 12)?.copy_from_slice(
                    date_stamp(std::time::SystemTime::now()).map(u32::to_be_bytes).as_flattened(),
                );
                (Ok(d1), 0)
            }
            IS_INTERACTIVE => {
                let is_terminal = if d1 == STANDARD_INPUT {
                    self.console.input_is_terminal
                } else {
                    self.console.output_is_terminal
                };
                (
                    Ok(if matches!(self.dos.file(d1)?, File::Console | File::Raw { .. }) && is_terminal {
                        TRUE
                    } else {
                        0
                    }),
                    0,
                )
            }
            _ => (self.call_on_locks(offset)?, 0),
        };
        Ok(Some(self.dos.outcome(result, failed)))
    }

    fn delay(&mut self, ticks: u32) -> Result<(), Cause> {
        self.console.flush().map_err(Cause::Output)?;
        (0..ticks).try_for_each(|_| {
            std::thread::sleep(std::time::Duration::from_millis(20));
            self.console.heed_interrupt()
        })
    }

    fn delete(&self, name: &str) -> io::Result<u32> {
        let path = self.path(name)?;
        self.dos.check_lock(&path, true)?;
        let is_inner_folder = path.is_dir() && Some(&path) != self.console.folder.as_ref();
        if is_inner_folder { fs::remove_dir(path) } else { fs::remove_file(path) }.map(|()| TRUE)
    }

    fn open(&mut self, name: &str, mode: u32) -> io::Result<u32> {
        let file = match &*name.to_ascii_uppercase() {
            "NIL:" => File::Nil,
            device if device.starts_with("RAW:") => {
                let is_taken =
                    self.dos.files.iter().flatten().any(|file| matches!(file, File::Raw { _keys: Some(_) }));
                File::Raw {
                    _keys: (self.console.input_is_terminal && !is_taken)
                        .then(super::terminal::Keys::take)
                        .flatten(),
                }
            }
            device if device == "*" || device.starts_with("CON:") => File::Console,
            _ => {
                let is_exclusive = mode == MODE_NEWFILE;
                let path = if is_exclusive { self.path(name) } else { self.old_path(name) }?;
                if path.is_dir() {
                    return Err(io::ErrorKind::IsADirectory.into());
                }
                self.dos.check_lock(&path, is_exclusive)?;
                let mut options = fs::File::options();
                options.read(true).write(true).create(mode != MODE_OLDFILE).truncate(mode == MODE_NEWFILE);
                let read_only = |error| if mode == MODE_OLDFILE { fs::File::open(&path) } else { Err(error) };
                File::Disk { file: Handle::from_file(options.open(&path).or_else(read_only)?)?, is_exclusive }
            }
        };
        let files = &mut self.dos.files;
        let slot = files.iter().position(Option::is_none).unwrap_or_else(|| {
            files.push(None);
            files.len() - 1
        });
        files[slot] = Some(file);
        Ok(STANDARD_INPUT + slot as u32)
    }

    fn read(&mut self, handle: u32, buffer: u32, length: u32) -> Result<io::Result<u32>, Cause> {
        let buffer = self.memory.slice_mut(buffer, length)?;
        let count = match self.dos.file(handle)? {
            File::Console | File::Raw { .. } => self.console.read(buffer),
            File::Nil => Ok(0),
            File::Disk { file, .. } => file.as_file_mut().read(buffer),
        };
        if count.is_err() {
            self.console.heed_interrupt()?;
        }
        Ok(count.map(|count| count as u32))
    }

    /// A program cannot be told that its console is gone, so that stops it.
    fn write(&mut self, handle: u32, buffer: u32, length: u32) -> Result<io::Result<u32>, Cause> {
        let buffer = self.memory.slice(buffer, length)?;
        Ok(match self.dos.file(handle)? {
            File::Console | File::Raw { .. } => {
                Ok(self.console.write(buffer).map(|()| length).map_err(Cause::Output)?)
            }
            File::Nil => Ok(length),
            File::Disk { file, .. } => file.as_file_mut().write_all(buffer).map(|()| length),
        })
    }
}

/// Gives the position that the file had before. AmigaDOS goes no further than the end.
fn seek(file: &mut File, offset: i32, mode: i32) -> io::Result<u32> {
    let File::Disk { file, .. } = file else { return Err(io::ErrorKind::NotSeekable.into()) };
    let file = file.as_file_mut();
    let (before, size) = (file.stream_position()?, file.metadata()?.len());
    let origin = match mode {
        ..0 => 0,
        0 => before,
        1.. => size,
    };
    let place = origin.checked_add_signed(offset.into()).filter(|&place| place <= size);
    file.seek(SeekFrom::Start(place.ok_or(io::ErrorKind::NotSeekable)?))?;
    Ok(before as u32)
}

/// The days since 1978 began, the minutes of this day and the ticks of this minute, in UTC.
pub(super) fn date_stamp(time: std::time::SystemTime) -> [u32; 3] {
    const DAYS_FROM_1970: u128 = 2922;
    const TICKS_IN_A_MINUTE: u128 = 3000;
    const MINUTES_IN_A_DAY: u128 = 1440;
    let ticks = time.duration_since(std::time::UNIX_EPOCH).unwrap_or_default().as_millis() / 20;
    let minutes = ticks / TICKS_IN_A_MINUTE;
    let days = (minutes / MINUTES_IN_A_DAY).saturating_sub(DAYS_FROM_1970);
    [days, minutes % MINUTES_IN_A_DAY, ticks % TICKS_IN_A_MINUTE].map(|part| part as u32)
}
