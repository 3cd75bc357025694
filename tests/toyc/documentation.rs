//! The examples in the documentation.

use crate::support::{Folder, blocks, page};

#[cfg(unix)]
#[test]
fn the_walk_through_goes_as_written() {
    use std::process::Command;
    let (folder, page) = (Folder::new(), page("retargeting.md"));
    let transcript = format!("\n{}", blocks(&page, "console").concat());
    for step in transcript.trim_end().split("\n$ ").skip(1) {
        let (line, expected) = step.split_once('\n').unwrap_or((step, ""));
        let mut shell = Command::new("sh");
        shell.arg("-c").arg(format!("toyc() {{ \"$TOYC\" \"$@\"; }}; exec 2>&1; {line}"));
        shell.env("TOYC", env!("CARGO_BIN_EXE_toyc")).env("NO_COLOR", "1").current_dir(folder.path(""));
        assert_eq!(crate::support::finish(&mut shell, "").text().trim_end(), expected, "{line}");
    }
}

#[test]
fn the_programs_of_the_language_page_work() {
    let (page, expected) = (page("toy.md"), ["Two numbers? 6\n", "144\n"]);
    let run = |program| Folder::with(program).toyc_reading("run p.t", "12 18\n0\n").succeeds().text();
    assert_eq!(blocks(&page, "toy").into_iter().map(run).collect::<Vec<_>>(), expected);
}

#[test]
fn the_program_of_the_draco_page_prints_what_the_page_says() {
    let (folder, page) = (Folder::new(), page("draco.md"));
    folder.write("p.d", blocks(&page, "draco").concat());
    folder.toyc("run p.d").prints(blocks(&page, "text").concat());
}

#[test]
fn the_program_of_the_amiga_page_works() {
    let folder = Folder::new();
    folder.write("p.d", blocks(&page("amiga.md"), "draco").concat());
    folder.toyc("run p.d").prints("the first byte is 0\n");
}

#[test]
fn the_program_of_the_readme_works() {
    Folder::with(blocks(&page("../README.md"), "toy").concat())
        .toyc("run p.t")
        .prints("84 and 36 share 12\n");
}
