//! Reads the arguments, and tells whoever gets them wrong what to type.

use super::arguments::Arguments;
use crate::definitions::text::nearest;
use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Command, CommandFactory, Error, Parser};
use std::ffi::OsString;
use std::path::Path;

/// What other tools call a thing, and how to ask toyc for it.
const OTHER_NAMES: [(&[&str], &str); 9] = [
    (&["compile", "make", "link"], "toyc build FILE"),
    (&["exec", "execute", "start"], "toyc run FILE"),
    (&["profile"], "toyc run FILE --profile"),
    (&["explore", "html"], "toyc explain FILE"),
    (&["asm", "dump", "disasm", "disassemble", "-S"], "toyc list FILE --stage machine"),
    (&["-c"], "toyc build FILE --target module"),
    (&["lex", "scan", "-E"], "toyc tokens FILE"),
    (&["man"], "toyc manual"),
    (&["version", "-v"], "toyc --version"),
];

/// Reads the arguments, taking `toyc FILE` as `toyc build FILE`.
pub fn parse() -> Result<Arguments, Error> {
    let mut words: Vec<OsString> = std::env::args_os().collect();
    let error = match Arguments::try_parse_from(&words) {
        Err(error) if error.use_stderr() && words.len() > 1 => error,
        parsed => return parsed,
    };
    let toyc = Arguments::command();
    let names = || toyc.get_subcommands().map(Command::get_name).chain(["help"]);
    let first = words[1].to_string_lossy().into_owned();
    let is_file = first.contains(['.', '/']) || Path::new(&first).exists();
    if let Some(name) = words[1..].iter().find_map(|word| names().find(|name| word == name)) {
        return Err(match error.kind() {
            ErrorKind::InvalidSubcommand if is_file && first != name => {
                with_tips(error, vec![format!("the command comes first: toyc {name} {first}")])
            }
            _ => advised(error, &toyc, name),
        });
    }
    if !is_file && !first.starts_with('-') {
        if let Some(tip) = other_name(&first) {
            return Err(with_tips(error, vec![tip]));
        } else if nearest(&first, names()).is_some() {
            return Err(error);
        } else if words.get(2).is_some_and(|second| !second.as_encoded_bytes().starts_with(b"-")) {
            let names = names().collect::<Vec<_>>().join(", ");
            return Err(with_tips(error, vec![format!("the commands are {names}")]));
        }
    }
    words.insert(1, "build".into());
    Arguments::try_parse_from(&words).map_err(|error| advised(error, &toyc, "build"))
}

fn other_name(word: &str) -> Option<String> {
    OTHER_NAMES.iter().find(|(names, _)| names.contains(&word)).map(|(_, call)| format!("type `{call}`"))
}

/// Adds advice to an error in the arguments of the command `name`.
fn advised(error: Error, toyc: &Command, name: &str) -> Error {
    let tips = match (error.kind(), error.get(ContextKind::InvalidArg)) {
        (ErrorKind::UnknownArgument, Some(ContextValue::String(word))) => {
            Vec::from_iter(advice_on_stray(word, toyc, name))
        }
        (ErrorKind::ValueValidation, Some(ContextValue::String(flag))) if flag.starts_with("-O") => {
            vec!["type -O0 or -O1; the default, -O1, does all that toyc can".to_owned()]
        }
        (ErrorKind::MissingRequiredArgument | ErrorKind::InvalidSubcommand, _) => {
            let help = toyc.find_subcommand(name).and_then(Command::get_after_help);
            let help = help.map(ToString::to_string).unwrap_or_default();
            let call =
                |line: &str| line.trim().split("  ").next().map(|call| format!("for example, `{call}`"));
            help.lines().skip(1).filter_map(call).collect()
        }
        _ => Vec::new(),
    };
    with_tips(error, tips)
}

fn advice_on_stray(word: &str, toyc: &Command, name: &str) -> Option<String> {
    if !word.starts_with('-') {
        return match name {
            "tokens" => Some("`toyc tokens` takes one file at a time".to_owned()),
            _ => None,
        };
    }
    let has_flag = |command: &&Command| {
        command.get_arguments().any(|flag| {
            flag.get_long().is_some_and(|long| word == format!("--{long}"))
                || flag.get_short().is_some_and(|short| word == format!("-{short}"))
        })
    };
    let owners: Vec<_> =
        toyc.get_subcommands().filter(has_flag).map(|owner| format!("`toyc {owner}`")).collect();
    if owners.is_empty() {
        other_name(word)
    } else {
        Some(format!("{word} goes with {}", owners.join(" or ")))
    }
}

/// Ours replace clap's guesses.
fn with_tips(mut error: Error, tips: Vec<String>) -> Error {
    if !tips.is_empty() {
        error.remove(ContextKind::SuggestedArg);
        error.remove(ContextKind::SuggestedSubcommand);
        let tips = tips.into_iter().map(StyledStr::from).collect();
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(tips));
    }
    error
}
