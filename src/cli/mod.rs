//! The `toyc` command. Only this module touches files and the terminal.

mod arguments;
mod examples;
mod explain;
mod files;
mod floppy;
mod input;
mod interrupt;
mod manual;
mod output;
mod program;
mod run;
mod tables;
mod usage;

use crate::listing;
use crate::optimiser;
use crate::source::Report;
use crate::source::render;
use arguments::{Build, Command, List, Reading, Stage, Target, Tokens};
use output::Destination;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

/// Why a command did not succeed. It has been reported.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Failure {
    Input = 1,
    /// A wrong call, or a file that cannot be read or written.
    Usage = 2,
}

type Outcome<T = ()> = Result<T, Failure>;

/// Runs the `toyc` command with this process's arguments.
pub fn command_line() -> ExitCode {
    let arguments = match usage::parse() {
        Ok(arguments) => arguments,
        Err(error) => {
            let has_failed = error.print().is_err() || error.use_stderr();
            return ExitCode::from(if has_failed { Failure::Usage as u8 } else { 0 });
        }
    };
    let reading = &arguments.reading;
    let outcome = match &arguments.command {
        Command::Run(run) => {
            return run::run(run, reading).unwrap_or_else(|failure| ExitCode::from(failure as u8));
        }
        Command::Build(build) => self::build(build, reading),
        Command::Check { files } => {
            files.iter().filter_map(|file| reading.check(file).err()).max().map_or(Ok(()), Err)
        }
        Command::Tokens(tokens) => self::tokens(tokens, reading),
        Command::List(list) => self::list(list, reading),
        Command::Explain(explain) => explain::explain(explain, reading),
        Command::Tables(tables) => tables::run(tables, reading),
        Command::Completions { shell } => reading.print(|out| manual::completions(*shell, out)),
        Command::Manual => reading.print(manual::page),
    };
    ExitCode::from(outcome.map_or_else(|failure| failure as u8, |()| 0))
}

/// If standard error is broken there is nobody left to tell.
fn say(text: &str) {
    let _ = anstream::stderr().write_all(text.as_bytes());
}

impl Reading {
    fn complain(&self, failure: Failure, file: &Path, message: impl std::fmt::Display) -> Failure {
        say(&render::file_error(&files::display_name(file), &message.to_string(), self.message_format));
        failure
    }

    /// Whoever closed a pipe has seen enough, and needs no message.
    fn cannot_write_output(&self, error: &io::Error) -> Failure {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return Failure::Usage;
        }
        self.complain(
            Failure::Usage,
            Path::new("standard output"),
            format!("cannot write: {}", files::reason(error)),
        )
    }

    fn print(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
        let mut out = io::BufWriter::new(io::stdout().lock());
        write(&mut out).and_then(|()| out.flush()).map_err(|error| self.cannot_write_output(&error))
    }
}

fn build(build: &Build, reading: &Reading) -> Outcome {
    let is_piped = files::is_standard_stream(&build.files[0]);
    if build.output.is_none() && is_piped && io::stdout().is_terminal() {
        return Err(reading.complain(Failure::Usage, &build.files[0], "name the output with -o"));
    }
    if let Some(added) = build.add.first().filter(|_| !matches!(build.target, Target::Adf)) {
        return Err(reading.complain(Failure::Usage, added, "--add goes with --target adf"));
    }
    let (options, given) = (build.generation.options(), reading.given(&build.files)?);
    let ((bytes, name), extension) = match build.target {
        Target::Amiga => (reading.executable(given, &options)?, ""),
        Target::Adf => {
            let (executable, name) = reading.executable(given, &options)?;
            ((reading.floppy(executable, &name.with(""), &build.add)?, name), "adf")
        }
        Target::Module => (reading.named_program(given).map(|(program, name)| (program.save(), name))?, ""),
        Target::C => {
            let (program, name) = reading.named_program(given)?;
            if let Some(obstacle) = program.obstacle_to_c() {
                say(&obstacle.render(reading.message_format));
                return Err(Failure::Input);
            }
            ((program.c_source(&options).into_bytes(), name), "c")
        }
    };
    reading.deliver(&bytes, &Destination::new(build.output.as_deref(), name.with(extension)))
}

fn tokens(tokens: &Tokens, reading: &Reading) -> Outcome {
    let lexicon = reading.lexicon(&tokens.file)?;
    let source = reading.source(&tokens.file, reading.read(&tokens.file)?)?;
    let source = crate::parser::without_includes(source, lexicon.tables());
    let mut report = Report::default();
    source.encoding_warnings().for_each(|warning| report.push(warning));
    let rows = listing::tokens::rows(&source, lexicon.tables(), tokens.trace, &mut report);
    let write = if tokens.json { listing::tokens::write_json } else { listing::tokens::write };
    reading.print(|out| write(rows, lexicon.tables(), out))?;
    say(&render::report(&report, &source, reading.message_format));
    if report.count(crate::source::Severity::Error) == 0 { Ok(()) } else { Err(Failure::Input) }
}

fn list(list: &List, reading: &Reading) -> Outcome {
    let (program, options) = (reading.program(&list.files)?, list.generation.options());
    if list.after.is_some() {
        let tuning = options.tuning(list.after);
        let (_, text) = optimiser::optimise(&program.prepared(&options).unit, &tuning);
        return reading.print(|out| {
            text.lines().try_for_each(|line| writeln!(out, "{}", crate::source::printable(line)))
        });
    }
    match list.stage {
        Stage::Abstract => {
            let program = program.prepared(&options);
            let write =
                if list.json { listing::abstract_code::write_json } else { listing::abstract_code::write };
            reading.print(|out| write(&program.unit, &program.source, out))
        }
        Stage::Machine => {
            let write =
                if list.json { listing::machine_code::write_json } else { listing::machine_code::write };
            reading.print(|out| write(&program.build(&options), out))
        }
    }
}
