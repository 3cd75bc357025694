//! The executables on a whole emulated Amiga, with a real shell, file system and chips.

use crate::support::{
    Amiga, Case, Folder, HELLO, LEVELS, Machine, cases, cases_in, finish, hunk_file, in_package,
};

/// Builds the case as `name`, and gives the command that runs it.
fn install(amiga: &Amiga, case: &Case, options: &str, name: &str) -> String {
    finish(amiga.drive.command(&format!("build -o {name} {options}")).arg(&case.source), "").succeeds();
    amiga.drive.write(&format!("{name}.in"), &case.input);
    format!("HOST:{name} <HOST:{name}.in >HOST:{name}.out")
}

/// Runs `prelude` and then the cases at both levels, in one boot.
fn check(amiga: &Amiga, prelude: &[String], cases: &[Case]) {
    let codes = amiga.run(&[prelude, &installed(amiga, cases)].concat());
    compare(amiga, cases, &codes[prelude.len()..]);
}

/// Each case at each level, and the name of its executable.
fn runs(cases: &[Case]) -> impl Iterator<Item = (&Case, &str, String)> {
    let runs = cases.iter().flat_map(|case| LEVELS.map(|level| (case, level))).enumerate();
    runs.map(|(number, (case, level))| (case, level, format!("p{number}")))
}

fn installed(amiga: &Amiga, cases: &[Case]) -> Vec<String> {
    runs(cases).map(|(case, level, name)| install(amiga, case, level, &name)).collect()
}

fn compare(amiga: &Amiga, cases: &[Case], codes: &[i32]) {
    for ((case, level, name), &code) in runs(cases).zip(codes) {
        let [found, expected] = [&amiga.drive.read(&format!("{name}.out")), &case.output]
            .map(|bytes| bytes.escape_ascii().to_string());
        assert_eq!((code, found), (0, expected), "{:?} {level}", case.source);
    }
}

/// The ROM has no maths libraries.
fn opens_a_maths_library(case: &Case) -> bool {
    let built = finish(Folder::new().command("build -O0 -o -").arg(&case.source), "");
    built.stdout.windows(8).any(|bytes| bytes == b"mathieee")
}

#[test]
#[ignore = "needs fs-uae and Xvfb"]
fn every_case_without_reals_prints_the_same() {
    let cases: Vec<_> = cases().into_iter().filter(|case| !opens_a_maths_library(case)).collect();
    check(&Amiga::new(Machine::Fast), &[], &cases);
}

/// Each runs twice, since the system keeps some of what the first use of a library takes.
#[test]
#[ignore = "needs fs-uae and Xvfb"]
fn programs_that_use_the_system_work_and_give_all_memory_back() {
    let (amiga, own) = (Amiga::new(Machine::A500), in_package("tests/toyc/whole_amiga"));
    let mut cases = cases_in("tests/toyc/whole_amiga");
    cases.push(Case::new(own.join("stock/main.w"), &own.join("stock")));
    let is_plain = |case: &Case| !opens_a_maths_library(case) && !case.source.ends_with("crt.d");
    cases.extend(cases_in("tests/toyc/drinc").into_iter().filter(is_plain));
    finish(amiga.drive.command("build -o free").arg(own.join("tools/free_memory.d")), "").succeeds();

    let lines = installed(&amiga, &cases);
    let free = |number: usize| format!("HOST:free >HOST:free{number:02}");
    let watched = lines.iter().enumerate().flat_map(|(number, line)| [line.clone(), free(number + 1)]);
    let script: Vec<_> = [free(0)].into_iter().chain(lines.clone()).chain([free(0)]).chain(watched).collect();
    let codes = amiga.run(&script);
    compare(&amiga, &cases, &codes[lines.len() + 2..].iter().step_by(2).copied().collect::<Vec<_>>());
    let bytes = |number: usize| amiga.drive.text(&format!("free{number:02}")).trim().parse::<i32>().unwrap();
    let losses = runs(&cases)
        .enumerate()
        .map(|(number, (case, level, _))| (&case.source, level, bytes(number) - bytes(number + 1)));
    // AROS keeps 128 bytes for every task that is added, even one whose memory is all static.
    let kept = |source: &std::path::Path| if source.ends_with("callbacks.d") { 128 } else { 0 };
    assert_eq!(losses.filter(|loss| loss.2 != kept(loss.0)).collect::<Vec<_>>(), []);
}

#[test]
#[ignore = "needs fs-uae and Xvfb"]
fn a_floppy_boots_into_its_program_which_finds_its_data() {
    let mut amiga = Amiga::new(Machine::A500);
    let program = "proc main() void:
        file() f, g; channel input text data; channel output text sink; [20] char line;
        if open(data, f, \"data\") and readln(data; &line[0]) then
            open(sink, g, \"HOST:0.rc\"); writeln(sink; &line[0]); close(sink);
            open(sink, g, \"HOST:0.done\"); close(sink)
        fi
    corp";
    amiga.drive.write("echo.d", program);
    amiga.drive.write("data", "42\n");
    amiga.drive.toyc("build echo.d --target adf --add data").succeeds();
    amiga.floppy = Some("echo.adf");
    assert_eq!(amiga.run(&["Echo".to_owned()]), [42]);
}

#[test]
#[ignore = "needs fs-uae and Xvfb"]
fn the_run_command_passes_on_words_input_files_output_and_the_exit_code() {
    let folder = Folder::new();
    let program = "#drinc:util.g
        proc main() void: int n; readln(n); writeln(GetPar(), '/', GetPar()); FileCreate(\"made\"); exit(n) corp";
    folder.write("p.d", program);
    let ran = finish(folder.command("run --amiga p.d --").args(["a b", "c;d"]).env_remove("DISPLAY"), "33\n");
    assert_eq!(ran.exits(33, "").text(), "a b/c;d\n");
    assert_eq!(folder.names(), ["made", "p.d"]);
}

#[test]
fn a_missing_emulator_comes_with_advice() {
    let folder = Folder::with(HELLO);
    finish(folder.command("run --amiga p.t").env("PATH", folder.path("")), "").exits(2, "apt install");
}

/// Keeps memory until the largest free block is 107 KB.
#[rustfmt::skip]
const HOG: [u16; 16] = [
    0x2C78, 0x0004,         //         movea.l 4.w,a6
    0x7202, 0x4841,         // again:  moveq   #2,d1; swap d1, for MEMF_LARGEST
    0x4EAE, 0xFF28,         //         jsr     AvailMem(a6)
    0x0480, 0x0001, 0xAC00, //         subi.l  #107*1024,d0
    0x6F08,                 //         ble     done
    0x7200,                 //         moveq   #0,d1
    0x4EAE, 0xFF3A,         //         jsr     AllocMem(a6)
    0x60E8,                 //         bra     again
    0x7000, 0x4E75,         // done:   moveq   #0,d0; rts
];

#[test]
#[ignore = "needs fs-uae and Xvfb"]
fn recursion_starts_in_107_kilobytes() {
    let amiga = Amiga::new(Machine::A500);
    amiga.drive.write("hog", hunk_file(&HOG, &[]));
    let hanoi: Vec<_> = cases().into_iter().filter(|case| case.source.ends_with("hanoi.t")).collect();
    assert!(!hanoi.is_empty());
    amiga.drive.write("greedy.t", HELLO);
    amiga.drive.toyc("greedy.t --stack 128K").succeeds();
    check(&amiga, &["HOST:hog".to_owned(), "HOST:greedy >HOST:greedy.out".to_owned()], &hanoi);
    assert_eq!(amiga.drive.text("greedy.out"), "Not enough memory\n");
}
