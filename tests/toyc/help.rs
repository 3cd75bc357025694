//! What toyc says about itself: help, advice on a wrong call, completions and the manual.

use crate::support::{Folder, HELLO, assert_contains, in_package, page};

fn help(command: &str) -> String {
    Folder::new().toyc(&format!("{command} -h")).succeeds().text()
}

/// The lines under a heading of some help.
fn section<'a>(help: &'a str, heading: &str) -> impl Iterator<Item = &'a str> {
    help.split_once(heading).unwrap().1.lines().skip(1).take_while(|line| !line.is_empty()).map(str::trim)
}

fn commands() -> Vec<String> {
    let help = help("");
    let names = section(&help, "Commands:").flat_map(|line| line.split(' ').next());
    names.filter(|&name| name != "help").map(str::to_owned).collect()
}

fn flags(command: &str) -> Vec<String> {
    let help = help(command);
    let rows = help.lines().map(str::trim).filter(|line| line.starts_with('-'));
    let names = rows.flat_map(|row| {
        row.split([' ', ',']).filter(|word| !word.is_empty()).take_while(|word| word.starts_with('-'))
    });
    names.map(str::to_owned).collect()
}

#[test]
fn every_command_has_examples_and_they_work() {
    for command in commands().into_iter().chain([String::new()]) {
        let folder = Folder::new();
        for name in ["hanoi.t", "sum.t"] {
            folder.write(name, std::fs::read(in_package("examples").join(name)).unwrap());
        }
        let help = help(&command);
        for example in section(&help, "Examples:") {
            let call = ["  ", " >", " |"].iter().fold(example, |call, end| call.split(end).next().unwrap());
            folder.toyc(call.strip_prefix("toyc ").unwrap()).exits(0, "");
        }
    }
}

#[test]
fn a_wrong_call_is_told_what_to_type() {
    let folder = Folder::with(HELLO);
    for (call, saying) in [
        ("run", "for example, `toyc run hanoi.t`"),
        ("compile p.t", "type `toyc build FILE`"),
        ("frobnicate p.t", "the commands are build, run,"),
        ("p.t run", "the command comes first: toyc run p.t"),
        ("run p.t one", "toyc run FILE -- one"),
        ("p.t p.t", "named twice"),
        ("tokens p.t p.t", "takes one file at a time"),
        ("p.t --add p.t", "goes with --target adf"),
        ("run p.t --screenshot p.png", "--amiga"),
        ("p.t -S", "toyc list FILE --stage machine"),
        ("p.t -O3", "type -O0 or -O1"),
        ("p.t --profile", "goes with `toyc run` or `toyc explain`"),
        ("explain p.t --max-cycles 9", "--profile"),
        ("run p", "did you mean p.t?"),
        ("tables list", "for example, `toyc tables show mine`"),
        ("completions csh", "bash"),
    ] {
        assert_eq!(folder.toyc(call).exits(2, saying).stdout, b"", "{call}");
    }
}

#[test]
fn each_shell_can_complete_the_commands_and_their_flags() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = Folder::new().toyc(&format!("completions {shell}")).succeeds().text();
        ["explain", "max-cycles"].iter().for_each(|word| assert_contains(&script, word));
    }
}

#[test]
fn the_manual_and_the_reference_name_every_command_and_flag() {
    let manual = Folder::new().toyc("manual").succeeds().text().replace("\\-", "-");
    let reference = page("command-line.md");
    for command in commands() {
        for text in [&manual, &reference] {
            assert_contains(text, &format!("toyc {command}"));
            flags(&command).iter().for_each(|flag| assert_contains(text, flag));
        }
    }
}
