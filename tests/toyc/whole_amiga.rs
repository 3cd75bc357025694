//! The executables on a whole emulated Amiga, with a real shell, file system and chips.

use crate::support::{Amiga, Case, Folder, HELLO, LEVELS, Machine, cases, finish, hunk_file, in_package};

/// Builds the case as `name`, and gives the command that runs it.
fn install(amiga: &Amiga, case: &Case, options: &str, name: &str) -> String {
    finish(amiga.drive.command(&format!("build -o {name} {options}")).arg(&case.source), "").succeeds();
    amiga.drive.write(&format!("{name}.in"), &case.input);
    format!("HOST:{name} <HOST:{name}.in >HOST:{name}.out")
}

/// Runs `prelude` and then the cases at both levels, in one boot.
fn check(amiga: &Amiga, prelude: &[String], cases: &[Case]) {
    let runs = cases.iter().flat_map(|case| LEVELS.map(|level| (case, level))).enumerate();
    let runs: Vec<_> = runs.map(|(number, (case, level))| (case, level, format!("p{number}"))).collect();
    let commands = runs.iter().map(|(case, level, name)| install(amiga, case, level, name));
    let codes = amiga.run(&prelude.iter().cloned().chain(commands).collect::<Vec<_>>());
    for ((case, level, name), &code) in runs.iter().zip(&codes[prelude.len()..]) {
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

#[test]
#[ignore = "needs fs-uae and Xvfb"]
fn the_beam_is_seen_to_move() {
    let source = in_package("tests/toyc/whole_amiga/device_beam.d");
    let output = std::fs::read(source.with_extension("out")).unwrap();
    check(&Amiga::new(Machine::A500), &[], &[Case { source, input: Vec::new(), output }]);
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
