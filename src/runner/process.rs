//! A loaded program: its CPU, its memory, its stack, and the way into the libraries.

use super::dos::Dos;
use super::exec::Exec;
use super::memory::Memory;
use super::{Cause, Console};
use crate::hunk::read::Hunk;
use m68k::{CpuCore, CpuType};
use std::ops::Range;

/// Everything below this is the system's. A library's functions lie just below its base.
pub const SYSTEM_END: u32 = 0x2_0000;
pub const EXEC_BASE: u32 = 0x1_1000;
pub const DOS_BASE: u32 = 0x1_2000;
pub const BASIC_MATHS_BASE: u32 = 0x1_3000;
pub const TRANS_MATHS_BASE: u32 = 0x1_4000;
const LIBRARY_SPAN: u32 = 0x400;
/// The other libraries of `tables/amiga` can be opened, so that a program is stopped at a call that has a name.
const FIRST_EMPTY_BASE: u32 = 0x1_5000;
/// Where RawDoFmt's procedure returns to.
pub const NEXT_CHARACTER: u32 = RETURN_ADDRESS + 4;
const HEAP_START: u32 = SYSTEM_END + 0x1000;
/// Where the program returns to.
const RETURN_ADDRESS: u32 = 0x1_0000;
pub const TASK: u32 = 0x1_8000;
const TASK_SIZE: u32 = 228;
/// Workbench's, followed by its one argument, which has the lock of the program's drawer.
pub const STARTUP_MESSAGE: u32 = TASK + 0x400;
const STARTUP_ARGUMENT: u32 = STARTUP_MESSAGE + 40;
pub const DRAWER_LOCK: u32 = 0x200;
const SHELL_STACK: u32 = 4000;
/// What a library call is charged: the `rts` that would end it.
pub const CYCLES_TO_RETURN: u64 = 16;

/// Whether a program may read this part of the system: ExecBase's address, and the libraries.
pub fn is_public(address: u32) -> bool {
    (4..8).contains(&address) || (RETURN_ADDRESS..TASK).contains(&address)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    Shell,
    Workbench,
}

pub struct Process<'a> {
    pub cpu: CpuCore,
    pub memory: Memory,
    pub console: Console<'a>,
    pub exec: Exec,
    pub dos: Dos,
    pub start: Start,
    /// The stack in use.
    stack: Range<u32>,
    shell_stack: Range<u32>,
    /// Where the shell's stack stood when the program last used it.
    shell_sp: u32,
    blocks_at_start: usize,
}

impl<'a> Process<'a> {
    pub fn new(hunks: &[Hunk], console: Console<'a>, start: Start) -> Result<Process<'a>, String> {
        let mut memory = Memory::new(HEAP_START);
        let too_large = || "the executable does not fit in the 68000's 16 MB".to_owned();
        let stack = memory.allocate(SHELL_STACK).ok_or_else(too_large)?;
        let stack = stack..stack + SHELL_STACK;
        let arguments = memory.allocate(console.arguments.len() as u32 + 1).ok_or_else(too_large)?;
        memory.put(arguments, &[&console.arguments[..], &[0]].concat());
        let entry = load(&mut memory, hunks).ok_or_else(too_large)?;

        memory.set_owned(TASK..TASK + TASK_SIZE, true);
        memory.set_owned(STARTUP_MESSAGE..STARTUP_ARGUMENT + 8, start == Start::Workbench);
        let (argument_count, argument_list) = (STARTUP_MESSAGE + 28, STARTUP_MESSAGE + 36);
        let sp = stack.end - 8;
        let (this_task, sp_lower, sp_upper, cli) = (EXEC_BASE + 276, TASK + 58, TASK + 62, TASK + 172);
        let return_address = TASK + 176;
        let longs = [
            (4, EXEC_BASE),
            (this_task, TASK),
            (sp_lower, stack.start),
            (sp_upper, stack.end),
            (sp, RETURN_ADDRESS),
            (argument_count, 1),
            (argument_list, STARTUP_ARGUMENT),
            (STARTUP_ARGUMENT, DRAWER_LOCK),
            (sp + 4, SHELL_STACK),
            (return_address, sp + 4),
        ];
        let (input, output) = (TASK + 156, TASK + 160);
        let of_shell = [(cli, 1), (input, super::dos::STANDARD_INPUT), (output, super::dos::STANDARD_OUTPUT)];
        for (address, long) in longs.into_iter().chain(of_shell.into_iter().filter(|_| start == Start::Shell))
        {
            memory.put(address, &long.to_be_bytes());
        }

        let mut cpu = CpuCore::new();
        cpu.set_cpu_type(CpuType::M68000);
        cpu.set_sr(0);
        cpu.dar = std::array::from_fn(junk);
        cpu.set_sp(sp);
        cpu.set_a(0, arguments);
        cpu.set_d(0, console.arguments.len() as u32);
        let blocks_at_start = memory.block_count();
        let (exec, dos, shell_stack) = (Exec::default(), Dos::default(), stack.clone());
        let mut process = Process {
            cpu,
            memory,
            console,
            exec,
            dos,
            start,
            stack,
            shell_stack,
            shell_sp: sp,
            blocks_at_start,
        };
        process.start_exec().map_err(|cause| cause.to_string())?;
        process.go_to(entry);
        Ok(process)
    }

    pub fn go_to(&mut self, address: u32) {
        self.cpu.pc = address;
        self.cpu.invalidate_prefetch();
    }

    pub fn has_returned(&self) -> bool {
        self.cpu.pc == RETURN_ADDRESS
    }

    /// Does the work of the library function that the CPU has jumped to, and returns from it.
    pub fn call_library(&mut self) -> Result<(), Cause> {
        if self.cpu.pc == NEXT_CHARACTER && !self.exec.formats.is_empty() {
            return self.put_next_character();
        }
        let base = (self.cpu.pc / LIBRARY_SPAN + 1) * LIBRARY_SPAN;
        let offset = self.cpu.pc as i32 - base as i32;
        let mut low_half = junk(1);
        let result = match base {
            EXEC_BASE | DOS_BASE | BASIC_MATHS_BASE | TRANS_MATHS_BASE if self.cpu.a(6) != base => {
                Err(Cause::Misuse("a library is called without its base in a6"))
            }
            EXEC_BASE => self.call_exec(offset),
            DOS_BASE => self.call_dos(offset),
            BASIC_MATHS_BASE | TRANS_MATHS_BASE => self.call_maths(base, offset).map(|(high, low)| {
                low_half = low.unwrap_or(low_half);
                Some(high)
            }),
            _ => Err(match empty_libraries().find(|library| library.0 == base) {
                Some((_, library)) => Cause::MissingFunction { library, offset },
                None => Cause::BadAddress(self.cpu.pc),
            }),
        }?;
        self.cpu.set_d(1, low_half);
        for scratch in [8, 9] {
            self.cpu.dar[scratch] = junk(scratch);
        }
        self.cpu.set_d(0, result.unwrap_or(junk(0)));
        // The flags contradict the result, so that a program cannot lean on them.
        self.cpu.set_ccr(if self.cpu.d(0) == 0 { 0b01011 } else { 0b00111 });
        self.return_from_call()
    }

    pub fn return_from_call(&mut self) -> Result<(), Cause> {
        let sp = self.cpu.sp();
        self.go_to(self.memory.long(sp)?);
        self.cpu.set_sp(sp + 4);
        Ok(())
    }

    pub fn stack_left(&self) -> u32 {
        self.cpu.sp().saturating_sub(self.stack.start)
    }

    /// Follows the program on to a stack of its own and back, and stops it at the bottom of either.
    #[inline]
    pub fn watch_stack(&mut self) -> Result<(), Cause> {
        let sp = self.cpu.sp();
        if sp < self.stack.start || sp > self.stack.end {
            self.stack = match sp > self.stack.end {
                true => self.memory.block_around(sp).ok_or(Cause::BadAddress(sp))?,
                false if (self.shell_sp..=self.shell_stack.end).contains(&sp) => self.shell_stack.clone(),
                false => return Err(Cause::StackOverflow),
            };
        }
        if self.stack.start == self.shell_stack.start {
            self.shell_sp = sp;
        }
        Ok(())
    }

    pub fn leaks(&self) -> Vec<String> {
        let counts = [
            (self.memory.block_count().saturating_sub(self.blocks_at_start), "block(s) of memory not freed"),
            (self.exec.open_libraries.len(), "library(ies) not closed"),
            (self.dos.open_files(), "file(s) not closed"),
            (self.dos.locks.len(), "lock(s) not given back"),
            ((self.dos.current_folder != 0).into(), "current folder not restored"),
            (
                (self.start == Start::Workbench && !self.exec.has_replied()).into(),
                "Workbench message not answered",
            ),
        ];
        counts
            .into_iter()
            .filter(|&(count, _)| count > 0)
            .map(|(count, what)| format!("{count} {what}"))
            .collect()
    }
}

/// The base and the name of each.
pub fn empty_libraries() -> impl Iterator<Item = (u32, &'static str)> {
    let names = crate::amiga::LIBRARIES.iter().map(|library| &*library.name);
    (FIRST_EMPTY_BASE..TASK)
        .step_by(LIBRARY_SPAN as usize)
        .zip(names.filter(|name| name.ends_with(".library")))
}

/// An odd address that nothing owns.
fn junk(register: usize) -> u32 {
    0xBAD0_0101 + 0x1010 * register as u32
}

/// Gives the address of the first hunk.
fn load(memory: &mut Memory, hunks: &[Hunk]) -> Option<u32> {
    /// Kickstart 1.3 clears no more of a BSS hunk.
    const CLEARED: usize = 256 << 10;
    const MOST_HUNKS: usize = 1000;
    let allocate = |hunk: &Hunk| memory.allocate(u32::try_from(hunk.size.max(4)).ok()?);
    let addresses: Vec<u32> =
        hunks.get(..hunks.len().min(MOST_HUNKS))?.iter().map(allocate).collect::<Option<_>>()?;
    if addresses.len() < hunks.len() {
        return None;
    }
    for (hunk, &address) in hunks.iter().zip(&addresses) {
        match hunk.contents {
            Some(contents) => memory.put(address, contents),
            None => memory.put(address, &vec![0; hunk.size.min(CLEARED)]),
        }
        for &(offset, target) in &hunk.relocations {
            let relocated = memory.long(address + offset).ok()?.wrapping_add(addresses[target]);
            memory.put(address + offset, &relocated.to_be_bytes());
        }
    }
    addresses.first().copied()
}
