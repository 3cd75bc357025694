//! The functions of exec.library that programs call.

use super::Cause;
use super::process::{BASIC_MATHS_BASE, DOS_BASE, Process, STARTUP_MESSAGE, Start, TASK, TRANS_MATHS_BASE};

const FORBID: i32 = -132;
const PERMIT: i32 = -138;
const ALLOC_MEM: i32 = -198;
const FREE_MEM: i32 = -210;
const AVAIL_MEM: i32 = -216;
const FIND_TASK: i32 = -294;
const SET_SIGNAL: i32 = -306;
const GET_MSG: i32 = -372;
const REPLY_MSG: i32 = -378;
const WAIT_PORT: i32 = -384;
const OLD_OPEN_LIBRARY: i32 = -408;
const CLOSE_LIBRARY: i32 = -414;
const OPEN_LIBRARY: i32 = -552;

const KICKSTART_VERSION: u32 = 34;
const MEMF_CLEAR: u32 = 1 << 16;
const MESSAGE_PORT: u32 = TASK + 92;

#[derive(Clone, Copy, Default, PartialEq)]
enum Message {
    #[default]
    Waiting,
    Taken,
    Answered,
}

#[derive(Default)]
pub struct Exec {
    /// A base for each time that its library has been opened.
    pub open_libraries: Vec<u32>,
    pub signals: u32,
    /// From Workbench.
    message: Message,
    is_forbidden: bool,
}

impl Exec {
    pub fn has_replied(&self) -> bool {
        self.message == Message::Answered
    }

    pub fn has_taken_message(&self) -> bool {
        self.message != Message::Waiting
    }
}

impl Process<'_> {
    /// Gives the function's result, if it has one.
    pub fn call_exec(&mut self, offset: i32) -> Result<Option<u32>, Cause> {
        let ([d0, d1], [a0, a1]) = ([0, 1].map(|d| self.cpu.d(d)), [0, 1].map(|a| self.cpu.a(a)));
        let has_message =
            self.start == Start::Workbench && self.exec.message == Message::Waiting && a0 == MESSAGE_PORT;
        match offset {
            FORBID => self.exec.is_forbidden = true,
            PERMIT => self.exec.is_forbidden = false,
            ALLOC_MEM => return self.alloc_mem(d0, d1).map(Some),
            FREE_MEM if self.memory.free(a1, d0) => {}
            FREE_MEM => return Err(Cause::Misuse("FreeMem is given a block that AllocMem did not give")),
            AVAIL_MEM => return Ok(Some(self.memory.largest_free())),
            FIND_TASK => return Ok(Some(if a1 == 0 { TASK } else { 0 })),
            SET_SIGNAL => return Ok(Some(self.set_signal(d0, d1))),
            GET_MSG if has_message => {
                self.exec.message = Message::Taken;
                return Ok(Some(STARTUP_MESSAGE));
            }
            GET_MSG => return Ok(Some(0)),
            REPLY_MSG if self.exec.is_forbidden && a1 == STARTUP_MESSAGE => {
                self.exec.message = Message::Answered
            }
            REPLY_MSG => {
                return Err(Cause::Misuse(
                    "ReplyMsg is called without Forbid, or not for Workbench's message",
                ));
            }
            WAIT_PORT if has_message => return Ok(Some(STARTUP_MESSAGE)),
            WAIT_PORT => return Err(Cause::Misuse("WaitPort would wait for ever")),
            OLD_OPEN_LIBRARY => return self.open_library(a1, 0).map(Some),
            CLOSE_LIBRARY => match self.exec.open_libraries.iter().rposition(|&base| base == a1) {
                Some(index) => _ = self.exec.open_libraries.remove(index),
                None => return Err(Cause::Misuse("CloseLibrary is given a library that is not open")),
            },
            OPEN_LIBRARY => return self.open_library(a1, d0).map(Some),
            _ => return Err(Cause::MissingFunction { library: "exec.library", offset }),
        }
        Ok(None)
    }

    fn alloc_mem(&mut self, size: u32, flags: u32) -> Result<u32, Cause> {
        let Some(block) = self.memory.allocate(size) else { return Ok(0) };
        if flags & MEMF_CLEAR != 0 {
            self.memory.slice_mut(block, size)?.fill(0);
        }
        Ok(block)
    }

    fn set_signal(&mut self, signals: u32, mask: u32) -> u32 {
        let old = self.exec.signals;
        self.exec.signals = old & !mask | signals & mask;
        old
    }

    fn open_library(&mut self, name: u32, version: u32) -> Result<u32, Cause> {
        let base = match &*self.memory.text(name)? {
            _ if version > KICKSTART_VERSION => return Ok(0),
            "dos.library" => DOS_BASE,
            "mathieeedoubbas.library" => BASIC_MATHS_BASE,
            "mathieeedoubtrans.library" => TRANS_MATHS_BASE,
            _ => return Ok(0),
        };
        self.exec.open_libraries.push(base);
        Ok(base)
    }
}
