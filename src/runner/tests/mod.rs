//! What the command line cannot arrange: other ways to start, a system that fails, and a watch on the bus.

mod devices;
mod dos;
mod start;

use super::process::{DOS_BASE, Process};
use super::{Cause, Console, Outcome, Runner, Start};
use crate::{Lexicon, Options, Source, compile};

const CYCLES: u64 = 10_000_000;

/// A program, and the Amiga that it meets.
#[derive(Clone, Copy)]
struct Trial<'a> {
    language: &'a str,
    text: &'a str,
    checks: bool,
    start: Start,
    /// Typed at a console.
    input: &'a str,
    command_line: &'a str,
}

struct Ran {
    outcome: Outcome,
    output: String,
    folder: tempfile::TempDir,
}

impl<'a> Trial<'a> {
    fn of(language: &'a str, text: &'a str) -> Trial<'a> {
        Trial { language, text, checks: false, start: Start::Shell, input: "", command_line: "\n" }
    }

    /// Runs it at both levels; `drive` gives the outcome.
    fn driven(self, mut drive: impl FnMut(&mut Runner) -> Outcome) -> [Ran; 2] {
        [false, true].map(|optimise| {
            let lexicon = Lexicon::built_in(self.language).unwrap();
            let (program, diagnostics) = compile(Source::new("p", self.text).unwrap(), &lexicon);
            let options = Options { optimise, checks: self.checks, ..Options::default() };
            let executable = program.unwrap_or_else(|| panic!("{diagnostics}")).executable(&options);
            let (mut input, mut output, folder) =
                (self.input.as_bytes(), Vec::new(), tempfile::tempdir().unwrap());
            let mut console = Console::new(&mut input, &mut output).with_folder(folder.path());
            (console.input_is_terminal, console.arguments) = (true, self.command_line.into());
            let outcome = drive(&mut Runner::load(&executable, console, self.start).unwrap());
            Ran { outcome, output: String::from_utf8(output).unwrap(), folder }
        })
    }

    fn run(self) -> [Ran; 2] {
        self.driven(|runner| runner.run(CYCLES))
    }

    /// `answer` sees each call of dos.library first, and may give its result instead.
    fn with_dos(self, mut answer: impl FnMut(i32, &mut Process) -> Option<u32>) -> [Ran; 2] {
        self.driven(|runner| {
            loop {
                let offset = runner.process.cpu.pc as i32 - DOS_BASE as i32;
                let result =
                    (-0x800..0).contains(&offset).then(|| answer(offset, &mut runner.process)).flatten();
                if result.is_some() {
                    runner.process.go_to(DOS_BASE.wrapping_add_signed(super::dos::IO_ERR));
                }
                match runner.execute(runner.cycles) {
                    Err(Cause::CycleLimit(_)) if runner.cycles < CYCLES => {}
                    ended => break runner.conclude(ended),
                }
                result.into_iter().for_each(|result| runner.process.cpu.set_d(0, result));
            }
        })
    }
}

impl Ran {
    #[track_caller]
    fn ends(&self, code: i32, output: &str) {
        assert!(self.outcome.fault.is_none() && self.outcome.leaks.is_empty(), "{:?}", self.outcome);
        assert_eq!((self.outcome.exit_code, &*self.output), (code, output));
    }
}
