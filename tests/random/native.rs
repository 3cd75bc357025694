//! The C target as a third opinion: built strictly by gcc, and run under its sanitisers.

use crate::{Behaviour, options_for};
use std::process::Command;
use toyc::Program;

const GCC_OPTIONS: &str =
    "-std=c99 -Wall -Wextra -Werror -fsanitize=undefined,address -fno-sanitize-recover=all";

pub fn agrees(program: Program, input: &[u8], seed: u64, expected: &Behaviour) -> Result<(), String> {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    let options = options_for(seed);
    std::fs::write(path("p.c"), program.c_source(&options)).unwrap();
    std::fs::write(path("input"), input).unwrap();
    let mut gcc = Command::new("gcc");
    let built = gcc
        .args(GCC_OPTIONS.split(' '))
        .args(["p.c", "-o", "p", "-lm"])
        .current_dir(&folder)
        .output()
        .expect("cannot run gcc");
    if !built.status.success() {
        return Err(String::from_utf8_lossy(&built.stderr).into_owned());
    }
    let ran = Command::new(path("p")).stdin(std::fs::File::open(path("input")).unwrap()).output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let found = (text(&ran.stdout), text(&ran.stderr), ran.status.code());
    let (errors, code) = expected.fault.clone().map_or((String::new(), 0), |fault| (fault + "\n", 20));
    let wanted = (expected.output.clone(), errors, Some(code));
    if found == wanted {
        Ok(())
    } else {
        Err(format!("in C, {options:?}\n found: {found:?}\nwanted: {wanted:?}"))
    }
}
