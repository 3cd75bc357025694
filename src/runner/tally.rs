//! Counts where the cycles go. It steps the runner from outside, so an ordinary run pays nothing.

use super::process::Start;
use super::{Cause, Console, Damaged, Outcome, Runner};
use std::ops::{AddAssign, Range};

/// What was spent at one instruction, or at several.
#[derive(Clone, Copy, Default)]
pub struct Spent {
    pub runs: u64,
    /// How many of the runs began a call.
    pub calls: u64,
    pub own: u64,
    /// The cycles of the code without source lines that ran on its behalf.
    pub in_run_time: u64,
}

impl Spent {
    pub fn cycles(self) -> u64 {
        self.own + self.in_run_time
    }
}

impl AddAssign for Spent {
    fn add_assign(&mut self, other: Spent) {
        self.runs += other.runs;
        self.calls += other.calls;
        self.own += other.own;
        self.in_run_time += other.in_run_time;
    }
}

/// What was spent at each word of the code hunk.
pub struct Tally(Vec<Spent>);

impl Tally {
    /// Over a range of offsets in the hunk.
    pub fn within(&self, bytes: Range<u32>) -> Spent {
        let words = self.0.get(bytes.start as usize / 2..bytes.end as usize / 2);
        let mut sum = Spent::default();
        words.unwrap_or_default().iter().for_each(|&spent| sum += spent);
        sum
    }
}

/// A call that has not returned.
struct Call {
    sp: u32,
    payer: Option<usize>,
}

/// Like `run`, for an executable that has line hunks.
pub fn run_tallying(
    executable: &[u8],
    console: Console,
    max_cycles: Option<u64>,
) -> Result<(Outcome, Tally), Damaged> {
    let mut runner = Runner::load(executable, console, Start::Shell)?;
    let mut words = vec![Spent::default(); executable.len() / 2];
    let ended = runner.step_through(&mut words, max_cycles.unwrap_or(u64::MAX));
    Ok((runner.conclude(ended), Tally(words)))
}

impl Runner<'_> {
    fn step_through(&mut self, words: &mut [Spent], max_cycles: u64) -> Result<(), Cause> {
        let (base, length) = (self.process.cpu.pc, words.len());
        let word_at = |pc: u32| Some(pc.wrapping_sub(base) as usize / 2).filter(|&word| word < length);
        let mut calls: Vec<Call> = Vec::new();
        // The source instruction that is running, or that is waiting for the run-time.
        let mut payer = None;
        // A call of the system counts as part of the instruction that made it.
        let mut latest = 0;
        let mut has_called = false;
        loop {
            let (pc, sp, before) = (self.process.cpu.pc, self.process.cpu.sp(), self.cycles);
            // With no cycles to spare, this stops after one instruction.
            let stepped = self.execute(before);
            if let Some(word) = word_at(pc) {
                latest = word;
                words[word].runs += 1;
                words[word].calls += u64::from(has_called);
            }
            words[latest].own += self.cycles - before;
            if self.lines.covers(pc) {
                payer = Some(latest);
            } else if let Some(payer) = payer {
                words[payer].in_run_time += self.cycles - before;
            }
            match stepped {
                Err(Cause::CycleLimit(_)) if self.cycles <= max_cycles => {
                    self.process.console.heed_interrupt()?
                }
                Err(Cause::CycleLimit(_)) => return Err(Cause::CycleLimit(max_cycles)),
                ended => return ended,
            }
            while let Some(returned) = calls.pop_if(|call| call.sp < self.process.cpu.sp()) {
                payer = returned.payer;
            }
            has_called = self.has_called_from(pc, sp);
            if has_called {
                calls.push(Call { sp: self.process.cpu.sp(), payer });
            }
        }
    }

    /// Whether the instruction at `pc` has pushed the address of its own end and gone elsewhere.
    fn has_called_from(&self, pc: u32, old_sp: u32) -> bool {
        const LONGEST_CALL: u32 = 6;
        let (cpu, memory) = (&self.process.cpu, &self.process.memory);
        cpu.sp() == old_sp.wrapping_sub(4)
            && memory.long(cpu.sp()).is_ok_and(|pushed| {
                (pc + 2..=pc + LONGEST_CALL).contains(&pushed) && !(pc + 2..=pushed).contains(&cpu.pc)
            })
    }
}
