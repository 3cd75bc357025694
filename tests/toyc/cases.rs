//! The programs of `tests/cases` and `examples`.

use crate::support::{Folder, LEVELS, cases, files_in, finish, in_package};

/// Warnings and leaks go to standard error, which `prints` requires to be empty.
#[test]
fn every_case_prints_its_expected_output_at_both_levels() {
    let folder = Folder::new();
    for case in cases() {
        for options in LEVELS.into_iter().chain(["--checks"]) {
            let mut command = folder.command(&format!("run --raw --max-cycles 4000000000 {options}"));
            finish(command.arg(&case.source), &case.input).prints(&case.output);
        }
    }
}

/// At `-O0` a source file is assembled as it is parsed, and a module all at once.
#[test]
fn a_source_file_and_its_module_give_the_same_executable() {
    let folder = Folder::new();
    for case in cases() {
        finish(folder.command("build --target module -o saved").arg(&case.source), "").succeeds();
        let direct = finish(folder.command("build -O0 -o -").arg(&case.source), "");
        let saved = folder.toyc("build saved -O0 -o -");
        assert!(direct.succeeds().stdout == saved.succeeds().stdout, "{:?}", case.source);
    }
}

#[test]
fn each_marked_line_gets_one_error_and_no_other_line_any() {
    let files = files_in(&in_package("tests/cases/errors"));
    assert!(!files.is_empty());
    for file in files {
        let text = std::fs::read_to_string(&file).unwrap();
        let marked = (1..).zip(text.lines()).filter(|(_, line)| line.ends_with("/* error */"));
        let ran = finish(Folder::new().command("check --message-format json").arg(&file), "");
        let messages =
            ran.stderr.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
        let errors = messages.filter(|message| message["severity"] == "error");
        assert_eq!(
            errors.map(|error| error["line"].as_u64().unwrap()).collect::<Vec<_>>(),
            marked.map(|(number, _)| number).collect::<Vec<_>>(),
            "{}",
            ran.stderr
        );
        assert_eq!(ran.code, Some(1));
    }
}
