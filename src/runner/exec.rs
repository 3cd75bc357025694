//! The functions of exec.library that programs call.

use super::Cause;
use super::format::Format;
use super::lists::TYPE;
use super::process::{
    BASIC_MATHS_BASE, DOS_BASE, EXEC_BASE, Process, STARTUP_MESSAGE, Start, TASK, TRANS_MATHS_BASE,
    empty_libraries,
};

const KICKSTART_VERSION: u32 = 34;
const MEMF_CLEAR: u32 = 1 << 16;
const MEMF_LARGEST: u32 = 1 << 17;
/// There is one kind of memory, which serves for any purpose.
const PUBLIC_CHIP: u32 = 0b11;
const MESSAGE_PORT: u32 = TASK + 92;
/// The public ports.
const PORTS: u32 = TASK + 0x200;
const SYSTEM_SIGNALS: u32 = 0xFFFF;
const SIGB_DOS: u8 = 8;
const NT_MESSAGE: u8 = 5;
const NT_FREEMSG: u8 = 6;
const NT_REPLYMSG: u8 = 7;

const LN_PRI: u32 = 9;
const LIB_VERSION: u32 = 20;
const MN_REPLY_PORT: u32 = 14;
const MP_FLAGS: u32 = 14;
const MP_SIG_BIT: u32 = 15;
const MP_SIG_TASK: u32 = 16;
const MP_MSG_LIST: u32 = 20;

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
    allocated_signals: u32,
    pub formats: Vec<Format>,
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
    pub(super) fn start_exec(&mut self) -> Result<(), Cause> {
        for base in [EXEC_BASE, DOS_BASE].into_iter().chain(empty_libraries().map(|library| library.0)) {
            self.memory.put(base + LIB_VERSION, &(KICKSTART_VERSION as u16).to_be_bytes());
        }
        self.memory.set_owned(PORTS..PORTS + 14, true);
        self.memory.new_list(PORTS)?;
        self.memory.new_list(MESSAGE_PORT + MP_MSG_LIST)?;
        self.memory.store(MESSAGE_PORT + MP_SIG_BIT, &[SIGB_DOS])?;
        self.memory.set_long(MESSAGE_PORT + MP_SIG_TASK, TASK)
    }

    /// Gives the function's result, if it has one.
    pub fn call_exec(&mut self, offset: i32) -> Result<Option<u32>, Cause> {
        let ([d0, d1], [a0, a1, a2]) = ([0, 1].map(|d| self.cpu.d(d)), [0, 1, 2].map(|a| self.cpu.a(a)));
        let name = super::function_name("exec.library", offset);
        if let Some(result) = self.exec_function(name, [d0, d1], [a0, a1])? {
            return Ok(Some(result));
        }
        match name {
            "Forbid" => self.exec.is_forbidden = true,
            "Permit" => self.exec.is_forbidden = false,
            "Disable" | "Enable" => {}
            "FreeMem" if self.memory.free(a1, d0) => {}
            "FreeMem" => {
                return Err(Cause::Misuse(
                    "FreeMem is given a block that AllocMem did not give, or the wrong size",
                ));
            }
            "CopyMem" | "CopyMemQuick" => {
                let bytes = self.memory.slice(a0, d0)?.to_vec();
                self.memory.store(a1, &bytes)?
            }
            "Insert" => self.memory.insert_after(if a2 == 0 { a0 } else { a2 }, a1)?,
            "AddHead" => self.memory.insert_after(a0, a1)?,
            "AddTail" => self.memory.add_tail(a0, a1)?,
            "Enqueue" => self.memory.enqueue(a0, a1)?,
            "Remove" | "RemPort" => _ = self.memory.remove(a1)?,
            "AddPort" => {
                self.memory.new_list(a1.wrapping_add(MP_MSG_LIST))?;
                self.memory.enqueue(PORTS, a1)?
            }
            "PutMsg" => self.put_message(a0, a1, NT_MESSAGE)?,
            "ReplyMsg" => self.reply(a1)?,
            "Signal" if a1 == TASK => self.exec.signals |= d0,
            "Signal" => return Err(Cause::Misuse("Signal is given what is not a task")),
            "FreeSignal" => self.exec.allocated_signals &= !1_u32.checked_shl(d0 & 0xFF).unwrap_or(0),
            "RawDoFmt" => self.begin_format()?,
            "CloseLibrary" => match self.exec.open_libraries.iter().rposition(|&base| base == a1) {
                Some(index) => _ = self.exec.open_libraries.remove(index),
                None => return Err(Cause::Misuse("CloseLibrary is given a library that is not open")),
            },
            _ => return Err(Cause::MissingFunction { library: "exec.library", offset }),
        }
        Ok(None)
    }

    /// The result of a function that gives one.
    fn exec_function(
        &mut self,
        name: &str,
        [d0, d1]: [u32; 2],
        [a0, a1]: [u32; 2],
    ) -> Result<Option<u32>, Cause> {
        let has_message =
            self.start == Start::Workbench && self.exec.message == Message::Waiting && a0 == MESSAGE_PORT;
        Ok(Some(match name {
            "AllocMem" => self.alloc_mem(d0, d1)?,
            "AvailMem" if d1 & MEMF_LARGEST != 0 => self.memory.largest_free(),
            "AvailMem" => self.memory.all_free(),
            "TypeOfMem" => self.memory.block_around(a1).map_or(0, |_| PUBLIC_CHIP),
            "RemHead" => self.memory.remove_head(a0)?,
            "RemTail" => self.memory.remove_tail(a0)?,
            "FindName" => self.memory.find_name(a0, a1)?,
            "FindPort" => self.memory.find_name(PORTS, a1)?,
            "FindTask" if a1 == 0 => TASK,
            "FindTask" => 0,
            "SetTaskPri" => {
                let old = self.memory.byte(a1.wrapping_add(LN_PRI))?;
                self.memory.store(a1 + LN_PRI, &[d0 as u8]).map(|()| old.into())?
            }
            "AllocSignal" => self.alloc_signal(d0 as i8),
            "SetSignal" => self.set_signal(d0, d1),
            "Wait" if self.exec.signals & d0 == 0 => return Err(Cause::Misuse("Wait would wait for ever")),
            "Wait" => self.set_signal(0, d0) & d0,
            "GetMsg" if has_message => {
                self.exec.message = Message::Taken;
                STARTUP_MESSAGE
            }
            "GetMsg" => self.memory.remove_head(a0.wrapping_add(MP_MSG_LIST))?,
            "WaitPort" if has_message => STARTUP_MESSAGE,
            "WaitPort" => {
                let first = self.memory.first(a0.wrapping_add(MP_MSG_LIST))?;
                first.ok_or(Cause::Misuse("WaitPort would wait for ever"))?
            }
            "OldOpenLibrary" => self.open_library(a1, 0)?,
            "OpenLibrary" => self.open_library(a1, d0)?,
            _ => return Ok(None),
        }))
    }

    fn put_message(&mut self, port: u32, message: u32, kind: u8) -> Result<(), Cause> {
        self.memory.add_tail(port.wrapping_add(MP_MSG_LIST), message)?;
        if self.memory.byte(port + MP_FLAGS)? == 0 && self.memory.long(port + MP_SIG_TASK)? == TASK {
            self.exec.signals |= 1 << (self.memory.byte(port + MP_SIG_BIT)? % 32);
        }
        self.memory.store(message + TYPE, &[kind])
    }

    fn reply(&mut self, message: u32) -> Result<(), Cause> {
        if message == STARTUP_MESSAGE {
            self.exec.message = Message::Answered;
            let too_soon = Cause::Misuse("ReplyMsg is called for Workbench's message without Forbid");
            return if self.exec.is_forbidden { Ok(()) } else { Err(too_soon) };
        }
        match self.memory.long(message.wrapping_add(MN_REPLY_PORT))? {
            0 => self.memory.store(message + TYPE, &[NT_FREEMSG]),
            port => self.put_message(port, message, NT_REPLYMSG),
        }
    }

    /// -1 asks for any, and is given if there is none.
    fn alloc_signal(&mut self, wanted: i8) -> u32 {
        let taken = self.exec.allocated_signals | SYSTEM_SIGNALS;
        let suits = |bit: &u32| taken >> bit & 1 == 0 && (wanted == -1 || *bit == wanted as u32);
        let Some(bit) = (0..u32::BITS).rev().find(suits) else { return u32::MAX };
        self.exec.allocated_signals |= 1 << bit;
        self.exec.signals &= !(1 << bit);
        bit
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
            "exec.library" => EXEC_BASE,
            name => match empty_libraries().find(|library| library.1 == name) {
                Some((base, _)) => base,
                None => return Ok(0),
            },
        };
        self.exec.open_libraries.push(base);
        Ok(base)
    }
}
