//! `toyc explain`.

use super::arguments::{Explain, Reading};
use super::output::Destination;
use super::{Failure, Outcome, files, interrupt, run};
use crate::driver::{Options, Program};
use crate::explorer::{self, Level};
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;

pub fn explain(explain: &Explain, reading: &Reading) -> Outcome {
    let file = &explain.files[0];
    let is_piped = files::is_standard_stream(file);
    if explain.output.is_none() && is_piped && io::stdout().is_terminal() {
        return Err(reading.complain(Failure::Usage, file, "name the output with -o"));
    }
    let (program, name) = reading.named_program(reading.given(&explain.files)?)?;
    let output = Destination::new(explain.output.as_deref(), name.with("html"));
    // A module remembers the name of its source, and so its language.
    let lexicon = reading.lexicon(Path::new(program.source.name()))?;
    let options = explain.generation.options();
    let Program { unit, source } = program.clone().prepared(&options);
    if !explorer::fits(&source, lexicon.tables(), &unit) {
        let message = format!(
            "a page holds at most {} lines, tokens or instructions; `toyc list` has no such limit",
            explorer::MOST_ROWS
        );
        return Err(reading.complain(Failure::Input, file, message));
    }

    let other_options = Options { optimise: !options.optimise, ..options.clone() };
    let mut levels = if explain.profile {
        profile_both(explain, reading, program, [&options, &other_options], output.path())?
    } else {
        let level = |options| Level { built: program.clone().build(options), profile: None, fault: None };
        [&options, &other_options].map(level)
    };
    if options.optimise {
        levels.reverse();
    }
    let page = explorer::page(&source, lexicon.tables(), &unit, &levels, options.optimise.into());
    reading.deliver(page.as_bytes(), &output)
}

/// The first run is the one that the user sees. The second is given the same input, and is silent.
fn profile_both(
    explain: &Explain,
    reading: &Reading,
    program: Program,
    options: [&Options; 2],
    page: &Path,
) -> Outcome<[Level; 2]> {
    let running = &explain.running;
    running.check(reading)?;
    let profile = |options, input: &mut dyn Read, output: &mut dyn Write| {
        let console = running.console(input, output, program.unit.has_utf8);
        let (built, outcome, profile) = (program.clone().profile(options, console, running.max_cycles))
            .map_err(|why| reading.complain(Failure::Input, &explain.files[0], why))?;
        let fault = outcome.fault.as_ref().map(ToString::to_string);
        Ok((Level { built, profile: Some(profile), fault }, outcome))
    };
    let mut input = Recorder { input: interrupt::Input::default(), recorded: Vec::new() };
    let output: &mut dyn Write =
        if files::is_standard_stream(page) { &mut io::stderr() } else { &mut io::stdout() };
    let (first, outcome) = profile(options[0], &mut input, output)?;
    run::report(&outcome, &explain.files[0], reading)?;
    // If the first was cut short, the second may get further and want more.
    let more = input.input.take(if outcome.fault.is_some() { u64::MAX } else { 0 });
    let (second, _) = profile(options[1], &mut input.recorded.as_slice().chain(more), &mut io::sink())?;
    Ok([first, second])
}

struct Recorder {
    input: interrupt::Input,
    recorded: Vec<u8>,
}

impl Read for Recorder {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.recorded.extend(&buffer[..count]);
        Ok(count)
    }
}
