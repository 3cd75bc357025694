//! Hunk files: the size and shape of ours, and what the runner makes of damaged or foreign ones.

use crate::support::{Folder, HELLO, executable, hunk_file, in_package, longs};
use std::fs;
use toyc::Console;

#[test]
fn hello_is_at_most_450_bytes() {
    let size = executable(fs::read(in_package("examples/hello.t")).unwrap()).len();
    assert!(size <= 450, "{size} bytes");
}

#[test]
fn main_of_sum_is_at_most_79_bytes_with_its_strings() {
    let folder = Folder::with(fs::read(in_package("tests/cases/toy/sum.t")).unwrap());
    let rows = folder.toyc("list p.t --stage machine --json").succeeds().json();
    let is_text =
        |row: &serde_json::Value| row["labels"][0].as_str().is_some_and(|label| label.starts_with(".T"));
    let own = rows.iter().filter(|row| !row["line"].is_null() || is_text(row));
    let size: usize = own.map(|row| row["bytes"].as_str().unwrap().len() / 2).sum();
    assert!((1..=79).contains(&size), "{size} bytes");
}

#[test]
fn unused_procedures_and_their_routines_are_left_out() {
    let unused = r#"proc unused()void: int n; readln(n); write("never", n) corp"#;
    assert_eq!(executable(format!("{unused} {HELLO}")), executable(HELLO));
}

#[test]
fn debug_hunks_hold_the_names() {
    let folder = Folder::with(HELLO);
    for (options, has_names) in [("", false), ("-g", true)] {
        let file = folder.toyc(&format!("build p.t -o - {options}")).stdout;
        for name in [b"main", b"LINE", b"p.t\0"] {
            assert_eq!(longs(&file).contains(&u32::from_be_bytes(*name)), has_names);
        }
    }
}

const RTS: u16 = 0x4E75;

#[test]
fn run_exits_with_the_programs_code() {
    // moveq #5,d0
    let ran = Folder::with(hunk_file(&[0x7005, RTS], &[])).toyc("run p.t");
    assert_eq!((ran.code, &*ran.stderr), (Some(5), ""));
}

#[test]
fn what_a_foreign_executable_does_wrong_is_named() {
    let programs: [(&[u16], &str); 4] = [
        // movea.l 4.w,a6; jsr StackSwap(a6)
        (&[0x2C78, 4, 0x4EAE, -732_i16 as u16], "offset -732 of exec.library"),
        // tst.w $F00000
        (&[0x4A79, 0xF0, 0], "bad address $F00000"),
        // tst.w 1(sp)
        (&[0x4A6F, 1], "at an odd one"),
        // extb.l d0
        (&[0x49C0], "illegal instruction $49C0"),
    ];
    for (code, saying) in programs {
        Folder::with(hunk_file(&[code, &[RTS]].concat(), &[])).toyc("run p.t").exits(20, saying);
    }
}

#[test]
fn a_leak_is_reported() {
    // movea.l 4.w,a6; moveq #8,d0; moveq #0,d1; jsr AllocMem(a6); moveq #0,d0
    let code = [0x2C78, 4, 0x7008, 0x7200, 0x4EAE, -198_i16 as u16, 0x7000, RTS];
    Folder::with(hunk_file(&code, &[])).toyc("run p.t").exits(0, "not freed");
}

#[test]
fn damage_is_named() {
    let with_long = |index: usize, long: u32| {
        let mut file = hunk_file(&[RTS], &[]);
        file[4 * index..][..4].copy_from_slice(&long.to_be_bytes());
        file
    };
    for (file, saying) in [
        (executable(HELLO)[..100].to_vec(), "cut short"),
        (with_long(2, 2), "miscounts the hunks"),
        (with_long(5, 0), "larger than its header says"),
        (with_long(5, 0x3FFF_FFFF), "does not fit"),
        (with_long(6, 0x123), "unknown type $123"),
        (hunk_file(&[RTS], &[0x3EC, 1, 0, 400, 0]), "relocation"),
        (hunk_file(&[RTS], &[0x3EC, 1, 7, 0, 0]), "relocation"),
        (hunk_file(&[RTS], &[0x3F7, 0]), "Kickstart 1.3 cannot load"),
    ] {
        Folder::with(file).toyc("run p.t").exits(1, saying);
    }
}

#[test]
fn an_executable_cut_at_any_byte_is_refused() {
    let file = Folder::with(HELLO).toyc("build p.t -g -o -").succeeds().stdout.clone();
    for length in 0..file.len() {
        let outcome =
            toyc::run(&file[..length], Console::new(&mut std::io::empty(), &mut std::io::sink()), None);
        assert!(outcome.unwrap_err().to_string().contains("damaged"), "{length}");
    }
}
