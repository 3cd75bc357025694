//! `toyc run`.

use super::arguments::{Emulation, Reading, Run, Running};
use super::{Failure, Outcome, files, interrupt, say};
use crate::driver::{Options, Program};
use crate::emulator::{self, End};
use crate::listing;
use crate::runner::{self, Cause, Console, Fault, Translation};
use crate::source::{printable, render::Format};
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::process::ExitCode;

pub fn run(run: &Run, reading: &Reading) -> Outcome<ExitCode> {
    let (running, file) = (&run.running, &*run.files[0]);
    running.check(reading)?;
    // A word that names no file was probably meant for the program.
    if let Some(stray) = run.files[1..].iter().find(|path| path.extension().is_none() && !path.exists()) {
        let advice =
            format!("the program's own arguments go after `--`: toyc run FILE -- {}", stray.display());
        return Err(reading.complain(Failure::Usage, stray, format!("there is no such file; {advice}")));
    }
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
    if run.emulation.amiga {
        let executable = match program {
            Runnable::Program(program) => program.executable(&run.generation.options()),
            Runnable::Executable(executable) => executable,
        };
        return emulate(&executable, run, console, reading);
    }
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

fn emulate(executable: &[u8], run: &Run, mut console: Console, reading: &Reading) -> Outcome<ExitCode> {
    const SECONDS_FOR_A_PICTURE: u32 = 10;
    let (Emulation { rom, screenshot, seconds, .. }, file) = (&run.emulation, &run.files[0]);
    if let Some(rom) = rom.as_ref().filter(|rom| !rom.is_file()) {
        return Err(reading.complain(Failure::Usage, rom, "--rom must name a file"));
    }
    let seconds = seconds.or(screenshot.as_ref().map(|_| SECONDS_FOR_A_PICTURE));
    let session = emulator::Session {
        rom: rom.as_deref(),
        folder: &run.running.dir,
        words: &run.running.words,
        wants_picture: screenshot.is_some(),
        time_limit: seconds.map(|seconds| std::time::Duration::from_secs(seconds.into())),
        input: if io::stdin().is_terminal() { Box::new(io::empty()) } else { Box::new(io::stdin()) },
        is_interrupted: &|| interrupt::IS_PRESSED.load(std::sync::atomic::Ordering::Relaxed),
    };
    let outcome = emulator::run(executable, session, &mut |bytes| console.write(bytes))
        .map_err(|why| reading.complain(Failure::Usage, file, why))?;
    console.finish().map_err(|error| reading.cannot_write_output(&error))?;
    if let Some((picture, path)) = outcome.picture.zip(screenshot.as_deref()) {
        reading.deliver(&picture, &super::Destination::new(Some(path), path.to_owned()))?;
    }
    let why = match outcome.end {
        End::Exit(code) => return Ok(ExitCode::from(code as u8)),
        End::OutOfTime if screenshot.is_some() => return Ok(ExitCode::SUCCESS),
        End::OutOfTime => "the time that --seconds gave is up",
        End::Stopped => "the Amiga was stopped before the program ended",
    };
    reading.complain(Failure::Input, file, why);
    Ok(ExitCode::from(runner::FAILURE as u8))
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
