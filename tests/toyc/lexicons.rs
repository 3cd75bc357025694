//! The lexicons that come with toyc, and their export.

use crate::support::{Folder, finish, in_package};
use std::fs;

#[test]
fn export_writes_the_packages_files_comments_and_all() {
    for (language, lexemes) in [("toy", ""), ("pascal", "tables/pascal")] {
        let (folder, tables) = (Folder::new(), format!("tables/{language}"));
        folder.toyc(&format!("tables export {language} new/mine")).prints("");
        for (home, file) in [(&*tables, "classes.def"), (&tables, "fsm.def"), (lexemes, "lexemes.def")] {
            assert_eq!(
                folder.read(&format!("new/mine/{file}")),
                fs::read(in_package(home).join(file)).unwrap()
            );
        }
        folder.toyc("tables show new/mine").prints(folder.toyc(&format!("tables show {language}")).stdout);
    }
}

#[test]
fn export_spares_edited_files() {
    let folder = Folder::with_tables(&[("lexemes.def", "", "endif Fi")]);
    folder.toyc("tables export toy .").exits(2, "would be overwritten");
    assert!(folder.text("lexemes.def").contains("endif"));
}

#[test]
fn pascal_is_scanned_alike_built_in_and_loaded() {
    let folder = Folder::new();
    folder.toyc("tables export pascal .").succeeds();
    for (text, expected) in [
        ("PROGRAM p; Begin end.", "Program Name Semicolon Begin EndWord Dot"),
        ("array[1..9]", "Array LeftBracket 1 DotDot 9 RightBracket"),
        ("a(.1.):=p^.x<>$1F", "Name LeftBracket 1 RightBracket Assign Name Caret Dot Name NotEqual 31"),
        ("3.25 1e3 2.5E-1 1e+", "3.25 1000.0 0.25 1 Name Plus"),
        (r"'It''s \n' ''", r#""It's \\n" """#),
        ("a{ { }+(* (* **)(b)", "Name Plus LeftParen Name RightParen"),
    ] {
        for lexicon in ["--lang pascal", "--tables ."] {
            assert_eq!(folder.toyc_reading(&format!("tokens - --json {lexicon}"), text).tokens(), expected);
        }
    }
    folder.toyc_reading("tokens - --lang pascal", "{ open").exits(1, "never closed");
}

#[test]
fn the_german_example_runs() {
    let expected = fs::read(in_package("tests/cases/examples/german/hanoi.out")).unwrap();
    let folder = Folder::new();
    let toyc = |call| finish(folder.command(call).current_dir(in_package("examples/german")), "");
    toyc("run hanoi.t --tables . -O0").prints(&expected);
    toyc("run hanoi.t --tables . -O1").prints(&expected);
    toyc("check hanoi.t").exits(1, "error");
}

#[test]
fn tables_takes_the_name_of_a_built_in_lexicon() {
    let folder = Folder::with(crate::support::HELLO);
    folder.toyc("run p.t --tables toy").prints("hello\n");
    folder.write("p.t", "begin { } end");
    folder.toyc("tokens p.t --tables pascal").prints(folder.toyc("tokens p.t --lang pascal").stdout);
}

#[test]
fn either_mark_ends_a_pascal_comment() {
    let folder = Folder::with("a { 1 *) b (* 2 } c { * ) **) d (* ) *} e");
    assert_eq!(folder.toyc("tokens p.t --lang pascal --json").tokens(), "Name Name Name Name Name");
}

#[test]
fn a_number_too_large_to_hold_has_no_value() {
    let ran = Folder::with("18446744073709551615 12345678901234567890123").toyc("tokens p.t --json");
    let values: Vec<_> = ran.exits(0, "too large").json().iter().map(|row| row["value"].as_u64()).collect();
    assert_eq!(values, [Some(u64::MAX), None, None]);
}
