//! Runs an AmigaDOS executable: the `m68k` crate is the CPU, and this is just enough of the rest.
//!
//! It is stricter than an Amiga. Memory starts as junk, library calls scramble their scratch
//! registers, and an odd or stray address or a full stack stops the program.

mod console;
mod dos;
mod exec;
mod fault;
mod folder;
mod format;
mod keyboard;
mod lists;
mod locks;
mod maths;
mod memory;
mod process;
mod tally;
mod terminal;
#[cfg(test)]
mod tests;

pub use console::{Console, Translation};
pub use fault::{Cause, Fault};
pub use tally::{Spent, Tally, run_tallying};

use crate::hunk;
use crate::m68000::layout;
use fault::Lines;
use m68k::StepResult;
use process::{Process, Start};
use std::ops::Range;

/// The exit code after a run-time error.
pub const FAILURE: i32 = 20;
/// For each step of winding up a program that has been stopped.
const MOST_CYCLES_TO_STOP: u64 = 20_000_000;

/// How a run ended.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The program's own code, or 20 after a fault.
    pub exit_code: i32,
    /// The 68000's clock cycles; the operating system takes none.
    pub cycles: u64,
    /// What stopped the program, if it did not end by itself.
    pub fault: Option<Fault>,
    /// What the program took from the system and did not give back.
    pub leaks: Vec<String>,
}

/// A file that cannot be loaded, and why.
#[derive(Debug)]
pub struct Damaged(String);

impl std::fmt::Display for Damaged {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Damaged {}

/// Loads an executable and runs it to its end, or for `max_cycles`.
///
/// A fault names its source line if the executable has line hunks.
pub fn run(executable: &[u8], console: Console, max_cycles: Option<u64>) -> Result<Outcome, Damaged> {
    Ok(Runner::load(executable, console, Start::Shell)?.run(max_cycles.unwrap_or(u64::MAX)))
}

struct Runner<'a> {
    process: Process<'a>,
    lines: Lines,
    /// The run-time's `fail` and `exit`, if the executable has symbols.
    fail: Option<u32>,
    exit: Option<u32>,
    /// Where the routines that fill and empty the output buffer lie.
    writers: Vec<Range<u32>>,
    /// The last instruction run that belongs to a source line.
    last_in_source: u32,
    cycles: u64,
    fault: Option<Fault>,
}

impl<'a> Runner<'a> {
    fn load(executable: &[u8], console: Console<'a>, start: Start) -> Result<Runner<'a>, Damaged> {
        let hunks = hunk::read::hunks(executable)
            .map_err(|why| Damaged(format!("the executable is damaged: {why}")))?;
        let process = Process::new(&hunks, console, start).map_err(Damaged)?;
        let (debug, base) = (&hunks[0].debug, process.cpu.pc);
        let routine = |name: &str| {
            let found =
                debug.symbols.iter().find(|symbol| symbol.0.strip_prefix(hunk::RUNTIME_PREFIX) == Some(name));
            found.map(|symbol| base.wrapping_add(symbol.1))
        };
        let (fail, exit) = (routine("fail"), routine("exit"));
        let extent = |start: u32| {
            let later =
                debug.symbols.iter().map(|symbol| base.wrapping_add(symbol.1)).filter(|&next| next > start);
            start..later.min().unwrap_or(start)
        };
        let writers =
            ["flush", "write_text", "write_char"].into_iter().filter_map(routine).map(extent).collect();
        let lines = Lines::new(debug, base, hunks[0].size);
        Ok(Runner { process, lines, fail, exit, writers, last_in_source: 0, cycles: 0, fault: None })
    }

    fn run(&mut self, max_cycles: u64) -> Outcome {
        /// Between looks for Ctrl-C.
        const SLICE: u64 = 1 << 20;
        let ended = loop {
            match self.execute(max_cycles.min(self.cycles + SLICE)) {
                Err(Cause::CycleLimit(_)) if self.cycles <= max_cycles => {}
                Err(Cause::CycleLimit(_)) => break Err(Cause::CycleLimit(max_cycles)),
                ended => break ended,
            }
            if let Err(cause) = self.process.console.heed_interrupt() {
                break Err(cause);
            }
        };
        self.conclude(ended)
    }

    fn conclude(&mut self, ended: Result<(), Cause>) -> Outcome {
        let leaks = if ended.is_ok() { self.process.leaks() } else { Vec::new() };
        if let Err(cause) = ended {
            let is_cut_short = matches!(cause, Cause::CycleLimit(_) | Cause::Interrupted);
            self.note_fault(cause);
            if is_cut_short {
                self.finish_flushing();
            }
            if !self.leave_in_good_order() {
                self.rescue_output();
            }
        }
        if let Err(error) = self.process.console.finish() {
            self.note_fault(Cause::Output(error));
        }
        let exit_code = if self.fault.is_some() { FAILURE } else { self.process.cpu.d(0) as i32 };
        Outcome { exit_code, cycles: self.cycles, fault: self.fault.take(), leaks }
    }

    /// The run-time's output routines hold what they have written in registers for a while, so a program that is
    /// stopped in one is let run to its end. That is not counted.
    fn finish_flushing(&mut self) {
        let cycles = self.cycles;
        let is_writing = |runner: &Runner| {
            let pc = runner.process.cpu.pc;
            pc == dos::WRITE_VECTOR || runner.writers.iter().any(|routine| routine.contains(&pc))
        };
        while is_writing(self)
            && self.cycles < cycles + MOST_CYCLES_TO_STOP
            && matches!(self.execute(self.cycles), Err(Cause::CycleLimit(_)))
        {}
        self.cycles = cycles;
    }

    /// Sends a stopped program through its own `exit`, which flushes its files. That is not counted.
    fn leave_in_good_order(&mut self) -> bool {
        let (Some(exit), cycles) = (self.exit, self.cycles) else { return false };
        (self.process.cpu.last_exception_vector, self.process.memory.stray) = (None, None);
        self.process.go_to(exit);
        let has_left = self.execute(cycles + MOST_CYCLES_TO_STOP).is_ok();
        self.cycles = cycles;
        has_left
    }

    fn note_fault(&mut self, cause: Cause) {
        self.fault.get_or_insert(Fault { cause, place: self.lines.find(self.last_in_source) });
    }

    fn execute(&mut self, max_cycles: u64) -> Result<(), Cause> {
        let (fail, exit) = self.fail.zip(self.exit).unwrap_or_default();
        loop {
            let pc = self.process.cpu.pc;
            if pc < process::SYSTEM_END {
                if self.process.has_returned() {
                    return Ok(());
                }
                self.process.call_library()?;
                self.cycles += process::CYCLES_TO_RETURN;
            } else if pc == fail && self.fault.is_none() {
                let cause = self.process.memory.text(self.process.cpu.a(0))?;
                self.note_fault(Cause::Reported(cause));
                self.process.cpu.set_d(6, FAILURE as u32);
                self.process.go_to(exit);
            } else {
                if self.lines.covers(pc) {
                    self.last_in_source = pc;
                }
                self.step()?;
            }
            if self.cycles > max_cycles {
                return Err(Cause::CycleLimit(max_cycles));
            }
        }
    }

    #[inline]
    fn step(&mut self) -> Result<(), Cause> {
        let process = &mut self.process;
        let before = process.cpu.dar;
        process.memory.check_code(process.cpu.pc)?;
        let StepResult::Ok { cycles } = process.cpu.step(&mut process.memory) else {
            return Err(Cause::IllegalInstruction(process.cpu.ir as u16));
        };
        self.cycles += cycles as u64;
        if let Some(vector) = process.cpu.last_exception_vector {
            process.cpu.dar = before;
            return Err(Cause::of_exception(vector));
        }
        process.watch_stack()?;
        process.memory.stray.take().map_or(Ok(()), |address| Err(Cause::BadAddress(address)))
    }

    /// Shows what a stopped program had left in its output buffer. Our run-time keeps that just
    /// below a4, and the end of it at a4; in any other program these will not agree.
    fn rescue_output(&mut self) {
        let (memory, base) = (&self.process.memory, self.process.cpu.a(4));
        let start = base.wrapping_add_signed(layout::OUTPUT_BUFFER);
        let end = memory
            .long(base.wrapping_add_signed(layout::OUTPUT_NEXT))
            .ok()
            .filter(|end| (start..=base).contains(end));
        if let Some(pending) = end.and_then(|end| memory.slice(start, end - start).ok()) {
            // The fault is what matters now; `finish` meets a broken output again.
            let _ = self.process.console.write(pending);
        }
    }
}

/// As `tables/amiga` has it, or nothing.
fn function_name(library: &str, offset: i32) -> &'static str {
    let function = crate::amiga::library_named(library).and_then(|library| library.function_at(offset));
    function.map_or("", |function| &function.name)
}
