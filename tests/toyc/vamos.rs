//! The executables under vamos, an Amiga emulator that shares nothing with our runner.

use crate::salgol;
use crate::support::{Folder, LEVELS, Ran, cases, finish};

/// Runs `p`. Each run has its own volumes, since runs that share them collide.
fn vamos(folder: &Folder, input: &[u8]) -> Ran {
    vamos_with_memory("8192", folder, input)
}

fn vamos_with_memory(kilobytes: &str, folder: &Folder, input: &[u8]) -> Ran {
    let mut command = crate::support::amitool("vamos");
    command.current_dir(folder.path("")).arg("--vols-base-dir").arg(folder.path("volumes"));
    finish(command.args(["-m", kilobytes, "p"]), input)
}

/// vamos logs leaks on standard error, which `prints` requires to be empty.
#[test]
#[ignore = "needs vamos, from amitools, in $VAMOS or on the PATH"]
fn every_case_prints_the_same_and_leaks_nothing() {
    for case in cases() {
        for options in LEVELS.into_iter().chain(["-g --checks"]) {
            let folder = Folder::new();
            finish(folder.command(&format!("build -o p {options}")).arg(&case.source), "").succeeds();
            vamos(&folder, &case.input).prints(&case.output);
        }
    }
}

#[test]
#[ignore = "needs vamos, from amitools, in $VAMOS or on the PATH"]
fn a_checked_executable_reports_its_own_faults() {
    for (program, input, line, cause) in crate::faults::FAULTS {
        for level in LEVELS {
            let folder = Folder::with(program);
            folder.toyc(&format!("build p.t --checks {level}")).succeeds();
            let ran = vamos(&folder, input.as_bytes());
            let expected = format!("before\nline {line}: {cause}\n");
            assert_eq!((ran.code, ran.text(), &*ran.stderr), (Some(20), expected, ""));
        }
    }
}

#[test]
#[ignore = "needs vamos, from amitools, in $VAMOS or on the PATH"]
fn relocated_code_loads() {
    let (program, expected) = crate::large_programs::distant_calls_and_texts();
    for level in LEVELS {
        let folder = Folder::with(&program);
        folder.toyc(&format!("build p.t {level}")).succeeds();
        vamos(&folder, b"1\n").prints(&expected);
    }
}

#[test]
#[ignore = "needs vamos, from amitools, in $VAMOS or on the PATH"]
fn an_s_algol_executable_reports_its_own_faults() {
    for (line, input, cause) in salgol::FAULTS {
        let folder = salgol::with_program(&salgol::faulty(line));
        folder.toyc("build p.S").succeeds();
        let ran = vamos(&folder, input.as_bytes());
        let expected = format!("before\nline {}: {cause}\n", salgol::FAULTY_LINE);
        assert_eq!((ran.code, ran.text(), &*ran.stderr), (Some(20), expected, ""));
    }
}

#[test]
#[ignore = "needs vamos, from amitools, in $VAMOS or on the PATH"]
fn a_hundred_megabytes_of_garbage_pass_through_512_kilobytes() {
    let folder = salgol::with_program(&salgol::churning(102_400));
    folder.toyc("build p.S").succeeds();
    vamos_with_memory("512", &folder, b"").prints("102351true");
}

#[test]
#[ignore = "needs vamos, from amitools, in $VAMOS or on the PATH"]
fn files_are_flushed_and_closed_on_every_way_out() {
    use crate::draco::files::{ROUND_TRIP_OUTPUT, round_trip, ways_out};
    for (folder, code) in ways_out() {
        folder.toyc("build p.d --checks").succeeds();
        let ran = vamos(&folder, b"");
        // vamos logs each request for memory that it must refuse.
        let complaints: Vec<_> = ran.stderr.lines().filter(|line| !line.contains("No memory")).collect();
        assert_eq!((ran.code, &*folder.text("log"), complaints), (Some(code), "kept", vec![]));
    }
    let folder = round_trip();
    folder.toyc("build p.d").succeeds();
    vamos(&folder, b"").prints(ROUND_TRIP_OUTPUT);
}
