//! A start from Workbench, in little memory or as a resident program, and Ctrl-C.

use super::{CYCLES, Runner, Start, Trial};

#[test]
fn a_start_from_workbench_opens_a_window_and_answers_the_message() {
    let hello = Trial::of("toy", r#"proc main()void: write("hello\n") corp"#);
    Trial { start: Start::Workbench, ..hello }.run().iter().for_each(|ran| ran.ends(0, "hello\n"));
}

#[test]
fn a_start_from_workbench_keeps_its_files_in_the_programs_drawer() {
    let draco = "\\util.g\nproc main()void: FileCreate(\"made\") corp";
    for trial in [Trial::of("draco", draco), Trial::of("salgol", r#"close( create( "made", 0 ) )"#)] {
        for ran in (Trial { start: Start::Workbench, ..trial }).run() {
            ran.ends(0, "");
            assert!(ran.folder.path().join("made").exists());
        }
    }
}

#[test]
fn ctrl_c_stops_a_checked_loop_and_everything_is_given_back() {
    let pressed = |runner: &mut Runner| {
        runner.process.exec.signals = 0x1000;
        runner.run(CYCLES)
    };
    let endless = Trial { checks: true, ..Trial::of("toy", "proc main()void: while true do od corp") };
    endless.driven(pressed).iter().for_each(|ran| ran.ends(20, "line 1: stopped by Ctrl-C\n"));
}

#[test]
fn a_resident_program_starts_afresh_and_leaves_its_code_alone() {
    let twice = |runner: &mut Runner| {
        let (entry, registers) = (runner.process.cpu.pc, runner.process.cpu.dar);
        let hunk = runner.process.memory.block_around(entry).unwrap();
        let code = |runner: &Runner| runner.process.memory.slice(entry, hunk.end - entry).unwrap().to_vec();
        let before = code(runner);
        runner.run(CYCLES);
        assert!(code(runner) == before);
        runner.process.cpu.dar = registers;
        runner.process.go_to(entry);
        runner.run(CYCLES)
    };
    for (language, text) in [
        ("toy", "int Runs; proc main()void: Runs := Runs + 1; write(Runs) corp"),
        (
            "draco",
            "[2] int T = (1, 2); [2] int C; proc main()void: C[0] := C[0] + T[C[1]]; write(C[0]); C := T corp",
        ),
        ("salgol", "let v = @1 of int[ 0 ] ; v( 1 ) := v( 1 ) + 1 ; write iformat( v( 1 ) ) ++ \"\""),
    ] {
        Trial::of(language, text).driven(twice).iter().for_each(|ran| ran.ends(0, "11"));
    }
}

#[test]
fn recursion_takes_the_stack_that_can_be_had() {
    let toy = "proc f(int n) int: if n = 0 then 0 else f(n - 1) / 1 + f(0) + 1 fi corp proc main()void: write(f(50)) corp";
    let salgol = "procedure f( int n -> string ) ; if n = 0 then \"\" else f( n - 1 ) ++ \"x\"\nwrite iformat( length( f( 50 ) ) )";
    let with_free = |bytes: u32| {
        move |runner: &mut Runner| {
            let memory = &mut runner.process.memory;
            let size = memory.largest_free() - bytes;
            memory.allocate(size).unwrap();
            let mut outcome = runner.run(CYCLES);
            assert_eq!(std::mem::take(&mut outcome.leaks), ["1 block(s) of memory not freed"]);
            outcome
        }
    };
    for (trial, least) in [(Trial::of("toy", toy), 8), (Trial::of("salgol", salgol), 48)] {
        for kilobytes in [least, 107, 150] {
            trial.driven(with_free(kilobytes << 10)).iter().for_each(|ran| ran.ends(0, "50"));
        }
        trial.driven(with_free(1000)).iter().for_each(|ran| ran.ends(20, "Not enough memory\n"));
    }
}

#[test]
fn the_command_line_is_split_as_the_shell_would() {
    let draco = "\\util.g\nproc main()void: *char p; while p := GetPar(); p ~= nil do write(p, '|') od corp";
    let salgol = "for i = 2 to upb( options ) do write options( i ), \"|\"";
    for trial in [Trial::of("draco", draco), Trial::of("salgol", salgol)] {
        let trial = Trial { command_line: "a\tb \t\"*E[1m*e\t*N**\" *E\n", ..trial };
        trial.run().iter().for_each(|ran| ran.ends(0, "a|b|\x1b[1m\x1b\t\n*|*E|"));
    }
}

#[test]
fn a_program_may_answer_workbench_itself() {
    let text = "#drinc:exec/tasks.g\n#drinc:libraries/dosextens.g\n#drinc:workbench/startup.g
        proc main() void:
            *Process_t me; *WBStartup_t startup;
            me := pretend(FindTask(nil), *Process_t);
            if me*.pr_CLI = 0 then
                ignore WaitPort(&me*.pr_MsgPort);
                startup := pretend(GetMsg(&me*.pr_MsgPort), *WBStartup_t);
                Forbid();
                ReplyMsg(&startup*.sm_Message);
                Exit(startup*.sm_NumArgs + 4)
            fi;
            writeln(\"shell\")
        corp";
    let trial = Trial::of("draco", text);
    trial.run().iter().for_each(|ran| ran.ends(0, "shell\n"));
    Trial { start: Start::Workbench, ..trial }.run().iter().for_each(|ran| ran.ends(5, ""));
}
