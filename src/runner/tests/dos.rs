//! dos.library as it really behaves: consoles, full disks and the faults of each Kickstart.

use super::super::dos::{DATE_STAMP, ERROR_SEEK_ERROR, IO_ERR, READ, SEEK, STANDARD_OUTPUT, WRITE};
use super::{CYCLES, Trial};

#[test]
fn no_part_of_a_line_is_left_for_the_shell() {
    for typed in ["x rest\nnext\n".to_owned(), format!("x{}\nnext\n", " rest".repeat(200))] {
        for (language, text) in [
            ("toy", "proc main()void: int n; readln(n) corp"),
            ("draco", "proc main()void: char c; read(c) corp"),
            ("salgol", "let c = read"),
        ] {
            Trial { input: &typed, ..Trial::of(language, text) }.driven(|runner| {
                let (outcome, mut left) = (runner.run(CYCLES), [0; 2000]);
                let count = runner.process.console.read(&mut left).unwrap();
                assert_eq!(String::from_utf8_lossy(&left[..count]), "next\n", "{language}");
                outcome
            });
        }
    }
}

#[test]
fn a_console_is_never_asked_for_more_than_it_may_have() {
    let trial =
        Trial { input: "12\n", ..Trial::of("toy", "proc main()void: int n; readln(n); write(n) corp") };
    let runs = trial.with_dos(|function, process| {
        assert!(function != READ || process.cpu.d(3) == 1);
        None
    });
    runs.iter().for_each(|ran| ran.ends(0, "12"));
}

#[test]
fn lost_output_gives_a_failing_return_code() {
    for result in [0, u32::MAX] {
        let trial = Trial::of("toy", r#"proc main()void: write("hello\n") corp"#);
        trial
            .with_dos(|function, _| (function == WRITE).then_some(result))
            .iter()
            .for_each(|ran| ran.ends(20, ""));
    }
}

#[test]
fn so_does_a_file_that_is_left_open_on_a_full_disk() {
    let draco = "proc main()void: channel output text c; file() f; open(c, f, \"log\"); write(c; 1) corp";
    let salgol = "let f = create( \"log\", 0 ) ; output f, 1";
    for trial in [
        Trial::of("draco", &format!("\\util.g\n{}", draco.replace("open", "FileCreate(\"log\"); open"))),
        Trial::of("salgol", salgol),
    ] {
        for result in [0, u32::MAX] {
            for ran in trial.with_dos(|function, process| {
                (function == WRITE && process.cpu.d(1) != STANDARD_OUTPUT).then_some(result)
            }) {
                assert_eq!((ran.outcome.exit_code, ran.outcome.leaks.len()), (20, 0));
                assert!(ran.output.ends_with("a file cannot be written\n"), "{}", ran.output);
            }
        }
    }
}

#[test]
fn a_draco_program_that_asks_why_a_write_failed_decides_its_own_return_code() {
    for (ending, code) in [
        ("close(c)", 20),
        ("for n from 1 upto 1023 do write(c; 0) od", 20),
        ("close(c); ignore ioerror(c)", 0),
    ] {
        let text = format!(
            "proc main()void: channel output text c; file() f; int n; open(c, f, \"log\"); write(c; 1); {ending} corp"
        );
        let runs = Trial::of("draco", &text).with_dos(|function, process| {
            (function == WRITE && process.cpu.d(1) != STANDARD_OUTPUT).then_some(0)
        });
        runs.iter().for_each(|ran| assert_eq!(ran.outcome.exit_code, code, "{ending}"));
    }
}

#[test]
fn a_seek_that_fails_as_on_kickstart_2_is_noticed() {
    let trial = Trial::of("salgol", "let f = create( \"log\", 0 ) ; seek( f, 0, 0 ) ; write \"moved\"");
    trial.run().iter().for_each(|ran| ran.ends(0, "moved"));
    let runs = trial.with_dos(|function, _| match function {
        SEEK => Some(0),
        IO_ERR => Some(ERROR_SEEK_ERROR),
        _ => None,
    });
    runs.iter().for_each(|ran| ran.ends(20, "line 1: seek cannot go there\n"));
}

#[test]
fn date_stamp_is_given_a_long_aligned_buffer() {
    let mut calls = 0;
    let text =
        "procedure f( bool a -> int ) ; { let b := a ; time }\nlet t = time + f( true ) ; let d = date";
    Trial::of("salgol", text).with_dos(|function, process| {
        calls += usize::from(function == DATE_STAMP);
        assert!(function != DATE_STAMP || process.cpu.d(1).is_multiple_of(4));
        None
    });
    assert_ne!(calls, 0);
}
