//! Channels on files, and the folder that a program is kept within.

use super::folder_with;
use crate::support::{Folder, LEVELS, finish};

/// Programs that leave `log` open and end in each possible way under `--checks`, with their exit codes.
pub fn ways_out() -> impl Iterator<Item = (Folder, i32)> {
    let endings = [
        ("", 0),
        ("exit(3)", 3),
        ("write(1 / n)", 20),
        ("a[n + 2] := 1", 20),
        ("p* := 1", 20),
        ("deep()", 20),
        ("while true do ignore Malloc(60000) od", 20),
    ];
    endings.into_iter().map(|(ending, code)| (leaving_log_open(ending), code))
}

fn leaving_log_open(ending: &str) -> Folder {
    let before = "\\util.g\nint n; [2] int a; *int p; proc deep() void: deep(); write(n / a[0], p*) corp \
        proc begin() void: channel output text c; file() f; open(c, f, \"log\"); write(c; \"kept\") corp";
    folder_with(&format!("{before} -- begin(); {ending}"))
}

#[test]
fn an_open_file_is_flushed_on_every_way_out() {
    for (folder, code) in ways_out() {
        for level in LEVELS {
            folder.toyc(&format!("build p.d --checks {level}")).succeeds();
            for call in ["run p", &format!("run p.d --checks {level}")] {
                folder.write("log", "");
                let ran = folder.toyc(call);
                assert_eq!(
                    (ran.code, &*folder.text("log")),
                    (Some(code), "kept"),
                    "{call}\n{}",
                    folder.text("p.d")
                );
                assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
            }
        }
    }
}

#[test]
fn so_is_one_of_a_program_that_the_runner_stops() {
    for ending in ["write(1 / n)", "p* := 1", "deep()", "while true do od"] {
        let folder = leaving_log_open(ending);
        for level in LEVELS {
            folder.write("log", "");
            folder.toyc(&format!("run p.d {level} --max-cycles 50000000")).exits(20, "run-time error");
            assert_eq!(folder.text("log"), "kept", "{ending} {level}");
        }
    }
}

/// Prints `ROUND_TRIP_OUTPUT`, and leaves no file behind.
pub fn round_trip() -> Folder {
    folder_with(
        r#"#drinc:util.g
         -- channel output text out; channel input text in; channel output binary put; channel input binary get;
        file(64) f, g; word i; long n, sum; struct { char c; long l } record;
        FileCreate("numbers");
        open(out, f, "numbers"); for i from 1 upto 1000 do writeln(out; i:5) od; close(out);
        open(in, f, "numbers"); open(put, g, "raw");
        while readln(in; n) do record.c := '\r'; record.l := n; write(put; record) od;
        write(ioerror(in), ' '); close(in); close(put); close(put);
        open(get, g, "raw"); while read(get; record) do sum := sum + record.l od; close(get);
        write(sum, ' ', FileDestroy("raw") - false, FileDestroy("numbers") - false, FileDestroy("raw") - false);
        if not open(in, f, "raw") then write(' ', ioerror(in), read(in; n) - false) fi"#,
    )
}

pub const ROUND_TRIP_OUTPUT: &str = "1 500500 110 30";

#[test]
fn what_is_written_can_be_read_back() {
    let folder = round_trip();
    LEVELS.iter().for_each(|level| folder.toyc(&format!("run p.d {level}")).prints(ROUND_TRIP_OUTPUT));
    assert_eq!(folder.names(), ["p.d"]);
}

#[test]
fn closing_a_copy_of_a_closed_channel_only_fails() {
    folder_with(
        r#"channel output text c, d; file() f; open(c, f, "log"); d := c; close(c); write(close(d) - false)"#,
    )
    .toyc("run p.d")
    .prints("0");
}

/// Its program tries to read, write and delete the file that it is given, and prints which worked.
fn prober() -> Folder {
    let folder = folder_with(
        "\\util.g\n -- channel input text i; channel output text o; file() f; *char name; name := GetPar(); \
         write(open(i, f, name) - false); close(i); write(open(o, f, name) - false); close(o); \
         write(FileDestroy(name) - false)",
    );
    std::fs::create_dir_all(folder.path("inside/deeper")).unwrap();
    ["outside", "inside/near", "inside/deeper/far"].iter().for_each(|name| folder.write(name, "text"));
    folder
}

fn probe(folder: &Folder, name: &str) -> String {
    finish(folder.command("run p.d --dir inside --").arg(name), "").succeeds().text()
}

#[test]
fn a_program_reaches_only_the_files_under_its_folder() {
    let folder = prober();
    let absolute = folder.path("outside").display().to_string();
    for name in [
        "../outside",
        "deeper/../../outside",
        "/outside",
        "deeper///outside",
        ":outside",
        &absolute,
        "",
        ".",
        "deeper",
    ] {
        assert_eq!(probe(&folder, name), "000", "{name}");
    }
    assert_eq!(folder.text("outside"), "text");
    assert_eq!(["near", "./deeper/far", "fresh"].map(|name| probe(&folder, name)), ["111", "111", "011"]);
    folder.toyc("run p.d -- outside").prints("111");
    folder.toyc("run p.d --dir nowhere -- near").exits(2, "nowhere");
}

#[cfg(unix)]
#[test]
fn a_link_does_not_lead_out_of_the_folder() {
    let folder = prober();
    for (link, target) in [("file", "../outside"), ("up", ".."), ("dangling", "../absent")] {
        std::os::unix::fs::symlink(target, folder.path("inside").join(link)).unwrap();
    }
    assert_eq!(["file", "up/outside", "dangling"].map(|name| probe(&folder, name)), ["000"; 3]);
    assert_eq!(folder.names(), ["inside", "outside", "p.d"]);
    assert_eq!(folder.text("outside"), "text");
}

/// What AmigaDOS refuses, in S-algol, which can say the most about files.
#[test]
fn a_new_file_is_locked_until_it_is_closed_and_has_no_place_past_its_end() {
    let locks = r#"let f = create( "f", 0 )
        write open( "f", 0 ) = nullfile, create( "f", 0 ) = nullfile ; close( f )
        write open( "f", 0 ) = nullfile, open( "f", 2 ) = nullfile, create( "f", 0 ) = nullfile"#;
    crate::salgol::with_program(locks).toyc("run p.S").prints("truetruefalsefalsetrue");
    let seeks = "let f = create( \"f\", 0 ) ; output f, \"abc\" ; seek( f, 3, 0 ) ; seek( f, -3, 2 )\nseek( f, 4, 0 )";
    crate::salgol::with_program(seeks)
        .toyc("run p.S")
        .exits(20, "p.S:2: run-time error: seek cannot go there");
}
