//! Arguments, exit codes, and the care of files.

use crate::support::{Folder, HELLO, executable, main_with};

#[test]
fn a_bare_file_is_built_silently_under_its_name_without_the_extension() {
    for call in ["p.t", "build p.t", "-O1 p.t", "p.t --lang TOY"] {
        let folder = Folder::with(HELLO);
        folder.toyc(call).prints("");
        assert_eq!(folder.names(), ["p", "p.t"]);
        assert_eq!(folder.read("p"), executable(HELLO));
        folder.toyc("run p").prints("hello\n");
    }
}

#[test]
fn a_dash_is_standard_input_or_output() {
    let folder = Folder::with(HELLO);
    folder.toyc("build p.t -o -").prints(executable(HELLO));
    folder.toyc_reading("build -", HELLO).prints(executable(HELLO));
    folder.toyc_reading("run -", HELLO).prints("hello\n");
    folder.toyc_reading("run -", executable(HELLO)).prints("hello\n");
    folder.toyc_reading("check - --message-format short", "?").exits(1, "<stdin>:1:1: error: ");
    assert_eq!(folder.names(), ["p.t"]);
}

#[test]
fn toy_is_the_language_of_its_extensions_in_any_case_and_of_unknown_ones() {
    let folder = Folder::new();
    for (name, more) in [("a.T", ""), ("a.toy", ""), ("a.ToY", ""), ("a.txt", ""), ("a.d", "--lang toy")] {
        folder.write(name, HELLO);
        folder.toyc(&format!("run {name} {more}")).prints("hello\n");
    }
}

#[test]
fn a_wrong_call_or_an_unusable_file_exits_with_2() {
    let folder = Folder::with(HELLO);
    for (call, saying) in [
        ("", "Usage"),
        ("build", "<FILE>"),
        ("biuld p.t", "'build'"),
        ("build p.t -O2", "-O"),
        ("build p.t --target z80", "amiga"),
        ("build p.t --lang cobol", "toy"),
        ("build p.t --stack lots", "512K"),
        ("build p.t --stack 0", "512K"),
        ("run p.t --max-cycles many", "--max-cycles"),
        ("build p.t --lang pascal", "only `toyc tokens`"),
        ("absent.t", "absent.t: cannot read"),
        ("check .", "cannot read"),
        ("build p.t -o absent/p", "absent/p: cannot write"),
        ("build p.t -o .", "cannot write"),
        ("run p.t --tables absent", "neither a folder nor one of"),
        ("tables show absent", "neither a folder nor one of"),
    ] {
        assert_eq!(folder.toyc(call).exits(2, saying).stdout, b"", "{call}");
    }
    assert_eq!(folder.names(), ["p.t"]);
}

#[test]
fn help_and_version_are_results() {
    let folder = Folder::new();
    assert!(folder.toyc("--help").succeeds().text().contains("Usage: toyc"));
    folder.toyc("--version").prints(concat!("toyc ", env!("CARGO_PKG_VERSION"), "\n"));
}

#[test]
fn errors_in_the_input_exit_with_1_and_keep_the_old_output() {
    let folder = Folder::with(main_with("n := 1"));
    folder.write("p", "old");
    for call in ["build", "run", "check", "list"] {
        assert_eq!(folder.toyc(&format!("{call} p.t")).exits(1, "`n` is not declared").stdout, b"");
    }
    assert_eq!(folder.text("p"), "old");
    assert_eq!(folder.names(), ["p", "p.t"]);
}

#[test]
fn a_warning_does_not_stop_the_build() {
    let folder = Folder::with(main_with("int n;"));
    folder.toyc("p.t").exits(0, "warning: unused variable `n`");
    folder.toyc("run p").prints("");
}

#[test]
fn check_reads_every_file_and_writes_nothing() {
    let folder = Folder::with(HELLO);
    folder.write("a.t", main_with("a"));
    folder.write("b.t", main_with("b"));
    folder.toyc("check p.t p.t").prints("");
    folder.toyc("check a.t p.t b.t").exits(1, "`a` is not").exits(1, "`b` is not");
    folder.toyc("check absent.t b.t").exits(2, "`b` is not");
    assert_eq!(folder.names(), ["a.t", "b.t", "p.t"]);
}

#[test]
fn the_source_is_never_overwritten() {
    let folder = Folder::with(HELLO);
    folder.write("bare", HELLO);
    std::fs::hard_link(folder.path("p.t"), folder.path("linked")).unwrap();
    for call in ["bare", "p.t -o p.t", "p.t -o ./p.t", "p.t -o linked", "p.t -o p.t --target module"] {
        folder.toyc(call).exits(2, "would overwrite the source");
    }
    let from_stdin = std::fs::File::open(folder.path("p.t")).unwrap();
    assert_eq!(folder.command("build - -o p.t").stdin(from_stdin).output().unwrap().status.code(), Some(2));
    assert_eq!([folder.text("p.t"), folder.text("bare")], [HELLO; 2]);
}

#[test]
fn the_output_is_replaced_whole_rather_than_written_in_place() {
    let folder = Folder::with(HELLO);
    folder.write("p", "old");
    std::fs::hard_link(folder.path("p"), folder.path("reader")).unwrap();
    folder.toyc("p.t -o p").succeeds();
    assert_eq!((folder.read("p"), folder.read("reader")), (executable(HELLO), b"old".into()));
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_is_followed_but_not_to_the_source() {
    let folder = Folder::with(HELLO);
    folder.write("real", "");
    std::os::unix::fs::symlink("real", folder.path("p")).unwrap();
    std::os::unix::fs::symlink("p.t", folder.path("source")).unwrap();
    folder.toyc("p.t").succeeds();
    assert_eq!(folder.read("real"), executable(HELLO));
    folder.toyc("p.t -o source").exits(2, "would overwrite the source");
}

const PRINTING_CALLS: [&str; 10] = [
    "explain p.t -o -",
    "completions bash",
    "manual",
    "run p.t",
    "build p.t -o -",
    "tokens p.t",
    "list p.t",
    "list p.t --stage machine --json",
    "tables show toy",
    "tables graph toy",
];

fn closed_pipe() -> std::io::PipeWriter {
    std::io::pipe().unwrap().1
}

#[test]
fn a_closed_pipe_ends_even_an_endless_program_quietly() {
    let folder = Folder::with(main_with(r#"while true do write("y\n") od"#));
    // Another test's child may hold the pipe open for a moment, so a short output may succeed.
    for call in PRINTING_CALLS {
        let output = folder.command(call).stdout(closed_pipe()).output().unwrap();
        assert!(
            matches!(output.status.code(), Some(0 | 2)) && output.stderr.is_empty(),
            "{call}: {output:?}"
        );
    }
}

#[test]
fn closed_standard_error_leaves_the_exit_code_alone() {
    assert_eq!(Folder::with("?").command("p.t").stderr(closed_pipe()).status().unwrap().code(), Some(1));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    let folder = Folder::with(HELLO);
    for call in PRINTING_CALLS {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        crate::support::finish(folder.command(call).stdout(full), "").exits(2, "No space left");
    }
}
