//! `toyc run --profile`.

use crate::support::{Folder, HELLO, LEVELS, assert_contains, cases, finish, main_with};

const PROGRAM: &str = "\
int Sum;
proc add(int n) void:
    Sum := Sum * n + 1
corp;
proc main() void:
    int i;
    readln(i);
    while i > 0 do
        add(i);
        i := i - 1
    od;
    write(Sum)
corp
";

/// The total, and the rows of the three tables as lists of words.
struct Report {
    total: u64,
    procedures: Table,
    lines: Table,
    routines: Table,
}

struct Table(Vec<Vec<String>>);

fn number(word: &str) -> u64 {
    if word == "-" { 0 } else { word.replace(',', "").parse().unwrap() }
}

impl Report {
    fn read(text: &str) -> Report {
        let parts: Vec<_> = text.split("\n\n").collect();
        let words = |row: &str| row.split_whitespace().map(str::to_owned).collect();
        let [procedures, lines, routines] =
            [1, 2, 3].map(|part| Table(parts[part].lines().skip(1).map(words).collect()));
        let total = number(parts[0].lines().last().unwrap().strip_suffix(" cycles").unwrap());
        Report { total, procedures, lines, routines }
    }
}

impl Table {
    fn cycles(&self) -> u64 {
        self.0.iter().map(|row| number(&row[0])).sum()
    }

    #[track_caller]
    fn row(&self, word: &str) -> &[String] {
        self.0
            .iter()
            .find(|row| row.last().unwrap() == word)
            .unwrap_or_else(|| panic!("{word}: {:?}", self.0))
    }
}

fn profile(program: &str, level: &str) -> Report {
    Report::read(
        &Folder::with(program)
            .toyc_reading(&format!("run p.t --profile {level}"), "40\n")
            .exits(0, "")
            .stderr,
    )
}

#[test]
fn a_profiled_run_is_the_same_run_and_every_cycle_is_counted_once() {
    let folder = Folder::new();
    for case in cases().iter().step_by(4) {
        for level in LEVELS {
            let run =
                |flag| finish(folder.command(&format!("run {level} {flag}")).arg(&case.source), &case.input);
            let (plain, profiled) = (run("--cycles"), run("--profile"));
            assert_eq!((profiled.code, &profiled.stdout), (plain.code, &plain.stdout), "{:?}", case.source);
            let report = Report::read(&profiled.stderr);
            assert_eq!(plain.stderr.lines().last().unwrap(), format!("{} cycles", report.total));
            assert_eq!(report.procedures.cycles(), report.total, "{:?}", case.source);
        }
    }
}

#[test]
fn a_line_pays_for_the_run_time_that_it_calls() {
    for level in LEVELS {
        let Report { total, procedures, lines, routines } = profile(PROGRAM, level);
        let overhead = number(&procedures.row("exit)")[0]);
        assert_eq!(lines.cycles() + overhead, total);
        let in_run_time = |line| number(&lines.row(line)[2]);
        assert_eq!(in_run_time("readln(i);") + in_run_time("write(Sum)") + overhead, routines.cycles());
        assert!(in_run_time("write(Sum)") >= number(&routines.row("rt.write_int")[0]));
        assert_eq!(routines.row("rt.write_int")[2], "1");
    }
}

#[test]
fn an_inlined_procedure_keeps_its_own_cycles() {
    for (level, calls) in [("-O0", "40"), ("-O1", "inlined")] {
        let report = profile(PROGRAM, level);
        let add = report.procedures.row("add");
        assert_eq!(add[3], calls);
        // A multiply takes at least 38 cycles.
        assert!(number(&add[0]) > 40 * 38, "{add:?}");
        let line = report.lines.0.iter().find(|row| row[3..].join(" ") == "3 Sum := Sum * n + 1").unwrap();
        assert!(number(&line[0]) > 40 * 38, "{line:?}");
    }
}

#[test]
fn library_code_counts_for_the_calling_line_in_whichever_file() {
    let folder = Folder::new();
    folder.write("show.g", "proc show(int n) void:\n    writeln(n:9)\ncorp;\n");
    folder.write(
        "p.d",
        "#show.g\nproc main() void:\n    int i;\n    for i from 1 upto 30 do show(i) od\ncorp\n",
    );
    for level in LEVELS {
        let report = Report::read(&folder.toyc(&format!("run p.d --profile {level}")).exits(0, "").stderr);
        assert_eq!(report.lines.0[0][3], "show.g:2");
        assert!(number(&report.procedures.row("show")[0]) > report.total * 9 / 10);
    }
    folder.toyc("run p.d --profile -O0").exits(0, "  lib.");
}

#[test]
fn a_run_that_is_stopped_still_has_its_profile() {
    let folder = Folder::with(main_with("while true do od"));
    let ran = folder.toyc("run p.t --profile --max-cycles 50000");
    assert_contains(&ran.exits(20, "p.t:1: run-time error: cycle limit of 50000").stderr, "1  proc main()");
}

#[test]
fn a_module_can_be_profiled_but_not_an_executable() {
    let folder = Folder::with(HELLO);
    folder.toyc("p.t --target module -o p.mod").succeeds();
    folder.toyc("run p.mod --profile").exits(0, HELLO);
    folder.toyc("p.t -g").succeeds();
    folder.toyc("run p --profile").exits(2, "needs the program's source");
}
