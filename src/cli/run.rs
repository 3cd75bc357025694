//! `toyc run`.

use super::arguments::{Reading, Run, Running};
use super::{Failure, Outcome, files, interrupt, say};
use crate::driver::{Options, Program};
use crate::listing;
use crate::runner::{self, Cause, Console, Fault, Translation};
use crate::source::{printable, render::Format};
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::process::ExitCode;

pub fn run(run: &Run, reading: &Reading) -> Outcome<ExitCode> {
    let (running, file) = (&run.running, &*run.files[0]);
    running.check(reading)?;
    let given = reading.given(&run.files)?;
    let program = match given.executable() {
        Some(_) if run.profile => {
            return Err(reading.complain(
                Failure::Usage,
                file,
                "--profile needs the program's source, or a module",
            ));
        }
        Some(bytes) => Runnable::Executable(bytes.to_vec()),
        None => Runnable::Program(Box::new(reading.named_program(given)?.0)),
    };

    let (mut input, mut output) = (interrupt::Input::default(), io::stdout().lock());
    let may_write_utf8 = !matches!(&program, Runnable::Program(program) if !program.unit.has_utf8);
    let console = running.console(&mut input, &mut output, may_write_utf8);
    // The code is the same with line hunks as without.
    let options = Options { debug: true, ..run.generation.options() };
    let run_plainly = |executable: Vec<u8>, console| {
        let outcome = runner::run(&executable, console, running.max_cycles)?;
        let summary = if run.cycles { format!("{} cycles\n", outcome.cycles) } else { String::new() };
        Ok((outcome, summary))
    };
    let (outcome, summary) = match program {
        Runnable::Program(program) if run.profile => program
            .profile(&options, console, running.max_cycles)
            .map(|(built, outcome, profile)| (outcome, listing::profile::text(&profile, &built.source))),
        Runnable::Program(program) => run_plainly(program.executable(&options), console),
        Runnable::Executable(executable) => run_plainly(executable, console),
    }
    .map_err(|why| reading.complain(Failure::Input, file, why))?;

    report(&outcome, file, reading)?;
    say(&summary);
    Ok(ExitCode::from(outcome.exit_code as u8))
}

enum Runnable {
    Program(Box<Program>),
    Executable(Vec<u8>),
}

impl Running {
    pub(super) fn check(&self, reading: &Reading) -> Outcome {
        match self.dir.is_dir() {
            true => Ok(()),
            false => Err(reading.complain(Failure::Usage, &self.dir, "--dir must name a folder")),
        }
    }

    /// The program is told that it has a terminal wherever this process has one.
    pub(super) fn console<'a>(
        &self,
        input: &'a mut dyn Read,
        output: &'a mut dyn Write,
        may_write_utf8: bool,
    ) -> Console<'a> {
        let mut console = Console::new(input, output).with_arguments(&self.words).with_folder(&self.dir);
        console.is_interrupted = interrupt::IS_PRESSED.clone();
        console.input_is_terminal = io::stdin().is_terminal();
        console.output_is_terminal = io::stdout().is_terminal();
        console.translation = match (self.raw, may_write_utf8) {
            (true, _) => Translation::Raw,
            (false, true) => Translation::Latin1OrUtf8,
            (false, false) => Translation::Latin1,
        };
        console
    }
}

/// Says what went wrong in a run, if anything did.
pub fn report(outcome: &runner::Outcome, file: &Path, reading: &Reading) -> Outcome {
    let file = files::display_name(file);
    match &outcome.fault {
        Some(Fault { cause: Cause::Output(error), .. }) => return Err(reading.cannot_write_output(error)),
        Some(fault) => say(&(printable(&describe(fault, &file, reading.message_format)) + "\n")),
        None => {}
    }
    for leak in &outcome.leaks {
        say(&(printable(&format!("{file}: warning: {leak}")) + "\n"));
    }
    Ok(())
}

fn describe(fault: &Fault, file: &str, format: Format) -> String {
    let is_overflow = fault.cause.to_string() == Cause::StackOverflow.to_string();
    let help = is_overflow.then_some("if the recursion does end, give it more room with --stack");
    if format == Format::Json {
        let file = fault.place.as_ref().map_or(file, |place| &place.0);
        let message = fault.cause.to_string();
        return serde_json::json!({ "file": file, "line": fault.line(), "severity": "error", "message": message, "help": help }).to_string();
    }
    let file = if fault.place.is_none() { format!("{file}: ") } else { String::new() };
    format!("{file}{fault}{}", help.map_or(String::new(), |help| format!("; {help}")))
}
