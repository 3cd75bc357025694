//! What `toyc run` shows, reads and counts.

use crate::support::{Folder, HELLO, LEVELS, main_with, output_of};
use std::io::{Read, Write};
use std::process::Stdio;

#[test]
fn latin_1_is_shown_as_utf_8_unless_raw() {
    let folder = Folder::with(main_with(r#"write("Grüße \(155)1m\(0)é")"#));
    folder.toyc("p.t").succeeds();
    for file in ["p.t", "p"] {
        folder.toyc(&format!("run {file}")).prints("Grüße \x1b[1m\0é");
        folder.toyc(&format!("run {file} --raw")).prints(b"Gr\xfc\xdfe \x9b1m\0\xe9");
    }
}

#[test]
fn latin_1_that_looks_like_utf_8_is_still_latin_1() {
    Folder::with(main_with(r#"write("Ã©")"#)).toyc("run p.t").prints("Ã©");
}

#[test]
fn text_beyond_latin_1_is_stored_as_utf_8_with_a_warning() {
    // Long enough for a character to straddle two writes. The second byte of Л is 155.
    let text = "Л日本é😀".repeat(60);
    let folder = Folder::with(main_with(&format!(r#"write("{text}", "ü!")"#)));
    assert_eq!(
        folder.toyc("run p.t").exits(0, "an Amiga console cannot show `Л`").text(),
        format!("{text}ü!")
    );
    folder.toyc("p.t").exits(0, "stored as UTF-8");
    folder.toyc("run p").prints(format!("{text}ü!"));
    folder.toyc("run p --raw").prints([text.as_bytes(), b"\xfc!"].concat());
}

#[test]
fn each_prompt_comes_before_its_answer_is_awaited() {
    let folder = Folder::with(main_with(
        r#"int a, b; write("a? "); readln(a); write("b? "); readln(b); write(a * b)"#,
    ));
    for level in LEVELS {
        let mut command = folder.command(&format!("run p.t {level}"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        for (prompt, answer) in [(b"a? ", b"6\n"), (b"b? ", b"7\n")] {
            let mut shown = [0; 3];
            child.stdout.as_mut().unwrap().read_exact(&mut shown).unwrap();
            assert_eq!(&shown, prompt);
            child.stdin.as_mut().unwrap().write_all(answer).unwrap();
        }
        assert_eq!(child.wait_with_output().unwrap().stdout, b"42");
    }
}

const READS_THREE: &str = r#"int a, b, c; readln(a, b); readln(c); write(a, " ", b, " ", c)"#;

#[test]
fn readln_takes_numbers_as_people_type_them() {
    let long_line = format!("{0}1{0}-2{0}x\n003", " ".repeat(300));
    for input in ["1 -2\n3\n", "+1,-2\r\n3\r\n", "\t1 ,\t-2 4 dropped\n 3", &long_line] {
        assert_eq!(output_of(&main_with(READS_THREE), input), "1 -2 3", "{input:?}");
    }
    assert_eq!(output_of(&main_with(READS_THREE), "32767 -32768\n-0\n"), "32767 -32768 0");
}

#[test]
fn input_may_begin_with_a_byte_order_mark() {
    let folder = Folder::with(main_with(READS_THREE));
    let input = "\u{feff}1 2\r\n3\r\n";
    folder.toyc_reading("run p.t", input).prints("1 2 3");
    folder
        .toyc_reading("run p.t", input.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>())
        .prints("1 2 3");
}

#[test]
fn the_cycle_count_is_the_least_limit_that_lets_a_program_end() {
    let folder = Folder::with(HELLO);
    let ran = folder.toyc("run p.t --cycles");
    assert_eq!(ran.exits(0, " cycles\n").text(), "hello\n");
    let cycles: u64 = ran.stderr.trim_end_matches(" cycles\n").parse().unwrap();
    folder.toyc(&format!("run p.t --max-cycles {cycles}")).prints("hello\n");
    folder.toyc(&format!("run p.t --max-cycles {}", cycles - 1)).exits(20, "cycle limit");
}

const ECHO: &str = "while ~eof do { let line = read.a.line ; write line, length( line ), \"'n\" }";

#[test]
fn input_is_translated_as_output_is_unless_raw() {
    let folder = crate::salgol::with_program(&format!("i.w := 1 ; s.w := 0 ; {ECHO}"));
    folder.toyc_reading("run p.S", "Zoë\n\x1b[A\n").prints("Zoë3\n\x1b[A2\n");
    folder.toyc_reading("run p.S", b"Zo\xeb\n").prints("Zoë3\n");
    folder.toyc_reading("run p.S", "Лена\n").prints("Лена8\n");
    folder.toyc("p.S").succeeds();
    for file in ["p.S", "p"] {
        folder.toyc_reading(&format!("run {file}"), "€ «ÉTÉ»\n").prints("€ «ÉTÉ»9\n");
    }
    folder.toyc_reading("run p.S --raw", "Zoë\n").prints("Zoë4\n");
}

#[cfg(unix)]
#[test]
fn ctrl_c_keeps_the_output_so_far_and_names_the_line() {
    // The prompt is shown when the program first reads, so by then it is running.
    let interrupted = |waiting: &str| {
        let folder = Folder::with(main_with(&format!("int n; write(\"?\"); readln(n); {waiting}")));
        let mut command = folder.command("run p.t");
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        input.write_all(b"1\n").unwrap();
        let mut shown = vec![0; if waiting.contains("readln") { 5 } else { 1 }];
        child.stdout.as_mut().unwrap().read_exact(&mut shown).unwrap();
        let kill = format!("kill -INT {}", child.id());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        let ended = child.wait_with_output().unwrap();
        let said = String::from_utf8(ended.stderr).unwrap();
        (ended.status.code(), said, [shown, ended.stdout].concat())
    };
    for waiting in ["write(\"held\");\nwhile true do od", "write(\"held\");\nreadln(n)"] {
        // On a busy machine the signal can come before the first read has ended.
        let (code, said, shown) = (0..20).map(|_| interrupted(waiting)).find(|run| run.2 != b"?").unwrap();
        assert_eq!((code, &*said), (Some(20), "p.t:2: run-time error: stopped by Ctrl-C\n"));
        assert_eq!(shown, b"?held");
    }
}
