//! What each message says, and where it points.

use crate::support::{Folder, main_with};
use toyc::{Lexicon, Source};

fn messages(program: &str) -> String {
    toyc::compile(Source::new("p.t", program).unwrap(), &Lexicon::built_in("toy").unwrap()).1.to_string()
}

/// Each program gets one message, which holds all of its parts.
#[track_caller]
fn check(rows: impl IntoIterator<Item = (String, &'static [&'static str])>) {
    let wrong = rows.into_iter().filter_map(|(program, parts)| {
        let said = messages(&program);
        let is_right = said.lines().count() == 1 && parts.iter().all(|part| said.contains(part));
        (!is_right).then(|| format!("{program}\nexpected one message with {parts:?}, found:\n{said}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

/// Each row's statements begin line 2.
#[track_caller]
fn check_statements(rows: &[(&str, &'static [&'static str])]) {
    check(
        rows.iter().map(|&(text, parts)| (main_with(&format!("int a, b; readln(a, b);\n{text}\n")), parts)),
    );
}

#[track_caller]
fn check_programs(rows: &[(&str, &'static [&'static str])]) {
    check(rows.iter().map(|&(text, parts)| (text.to_owned(), parts)));
}

#[test]
fn habits_of_c_and_pascal_get_the_toy_spelling() {
    check_statements(&[
        ("if a == b then fi", &["2:6: error", "`==`", "write `=`"]),
        ("if a != b then fi", &["2:6: error", "`!=`", "write `~=`"]),
        ("if a <> b then fi", &["2:6: error", "`<>`", "write `~=`"]),
        ("a = 1;", &["2:1: error", "write `:=`"]),
        ("a = b + 1", &["2:1: error", "write `:=`"]),
        ("if a := b then fi", &["2:6: error", "`=`", "`:=`"]),
        ("a += 1;", &["2:3: error", "n := n + 1"]),
        ("a++;", &["2:2: error", "n := n + 1"]),
        ("a--;", &["2:2: error", "n := n - 1"]),
        ("while a := b do od", &["2:9: error", "write `=`"]),
        ("(* it's\n odd (very); *)\nwrite(a)", &["2:1: error", "`(*`", "/* ... */"]),
        ("a := b (*copy*);", &["2:8: error", "`(*`", "/* ... */"]),
        ("{ it's odd }\nwrite(a)", &["2:1: error", "`{`", "/* ... */"]),
        ("a := a % b;", &["2:8: error", "a - a / b * b"]),
        ("if a < b && b < 3 then fi", &["2:10: error", "`&&`", "`if`"]),
        ("// it's \"odd\nwrite(a)", &["2:1: error", "`//`", "/* ... */"]),
        ("a := 1; // set\nwrite(a)", &["2:9: error", "`//`", "/* ... */"]),
        ("a := 1 // set\n", &["2:8: error", "`//`", "/* ... */"]),
        ("if a < b then a := b end;", &["2:22: error", "`fi`", "`end`"]),
        ("while a < b do\n  a := b;\nend;\nwrite(a)", &["4:1: error", "`od`", "`end`"]),
        ("IF a < b then fi", &["2:1: error", "`if`", "`IF`"]),
        ("If a < b then a := b fi", &["2:1: error", "`if`", "`If`"]),
        ("if a < b THEN fi", &["2:10: error", "`then`", "`THEN`"]),
        ("if a < b then begin\n  write(a);\nfi", &["2:15: error: unexpected `begin`"]),
        ("return a;", &["2:1: error: unexpected `return`"]),
        ("writeln(a)", &["2:1: error", "`write`"]),
        ("write('hi')", &["2:7: error", "between two `\"`"]),
    ]);
    check_programs(&[
        ("proc main()void:\n  write(1);\nend;", &["3:1: error", "`corp`", "`end`"]),
        ("int end;\nproc main()void:\n  write(1)\n  end := 2\ncorp", &["3:11: error: expected `;`"]),
    ]);
}

#[test]
fn a_habit_that_runs_through_a_program_is_named_at_each_place() {
    for (body, meant) in [
        ("while true do\n if true then\n  write(1);\n end;\nend;", &["fi", "od"][..]),
        ("while true do\n if true then\n  write(1)\n end\nend", &["fi", "od"]),
        ("if true then\nend if;\nwhile true do\ndone;\nif true then\nendif;", &["fi", "od", "fi"]),
        ("IF 1 < 2\nTHEN\n WRITE(1);\nFI;", &["if", "then", "write", "fi"]),
    ] {
        let said = messages(&main_with(&format!("\n{body}\n")));
        let expected = said.lines().map(|line| line.split_once("expected `")?.1.split('`').next());
        assert_eq!(expected.map(Option::unwrap_or_default).collect::<Vec<_>>(), meant, "{said}");
    }
}

#[test]
fn a_word_processors_characters_are_named() {
    check_statements(&[
        ("write(“hi there”)", &["2:7: error", "typographic quote", "`\"`"]),
        ("write(„hi“)", &["2:7: error", "typographic quote"]),
        ("a := b – 1", &["2:8: error", "typographic dash", "`-`"]),
        ("if a ≤ b then fi", &["2:6: error", "`<=`"]),
        ("a := b × 2", &["2:8: error", "U+00D7"]),
    ]);
}

#[test]
fn a_message_says_what_was_found_and_what_was_expected() {
    check_statements(&[
        ("a := 1\nb := 2", &["2:7: error: expected `;`, found `b`"]),
        ("if a < b write(a) fi", &["2:9: error: expected `then`, found `write`"]),
        ("a := ;", &["error: expected an expression, found `;`"]),
        ("a := a < b", &["2:6: error", "must be `int`", "this is `bool`"]),
        ("while a do od", &["2:7: error", "must be `bool`", "this is `int`"]),
        ("if a < b ~= 3 then fi", &["2:13: error", "`bool`", "`int`"]),
        ("write(true)", &["2:7: error", "a string or `int`"]),
        ("readln(1)", &["2:8: error: expected a variable, found `1`"]),
        ("write a;", &["error: expected `(`, found `a`"]),
        ("a + 1; b := 1", &["2:1: error", "value is not used"]),
        ("int c;", &["2:1: error", "declaration cannot follow a statement"]),
    ]);
}

#[test]
fn the_other_place_involved_is_pointed_at() {
    check_programs(&[
        ("int n;\n\nbool n;\nproc main()void: corp", &["3:6: error", "line 1: first declared here"]),
        ("int n;\nproc f(int n)void: corp\nproc main()void: corp", &["2:12: error", "line 1: first"]),
        ("proc f()void: corp\nproc main()void: int f; corp", &["2:22: error", "line 1: first"]),
        ("proc f(int n)void: corp\nproc main()void: f() corp", &["2:18: error", "1 argument", "line 1"]),
        (
            "proc main()void: f() corp\nproc f()void: corp",
            &["1:18: error", "before its definition", "line 2"],
        ),
        ("proc main()void: n := 1 corp\nint n;", &["1:18: error", "before its declaration", "line 2"]),
        ("proc main()void:\n  write(1);\n", &["2:12: error", "line 1: this `proc` lacks its `corp`"]),
    ]);
    check_statements(&[
        ("if a < b then\n  a := b;", &["error", "line 2: this `if` lacks its `fi`"]),
        ("while a < b do\n  a := b;", &["error", "line 2: this `while` lacks its `od`"]),
        ("a := (a +\n  b;", &["3:4: error", "line 2: this `(` lacks its `)`"]),
        ("  /* outer\n/* inner */", &["2:3: error", "comment is never closed"]),
        ("write(\"open);", &["2:7: error", "string is not closed"]),
    ]);
}

#[test]
fn a_near_name_is_suggested() {
    check_programs(&[
        ("int count; proc main()void: cuont := 1; cuont := 2 corp", &["did you mean `count`?"]),
        ("int Count; proc main()void: count := 1 corp", &["did you mean `Count`?"]),
        ("proc main()void: wirte(1) corp", &["`write`"]),
        ("proc main()void: whlie true do od corp", &["`while`"]),
    ]);
}

#[test]
fn main_must_exist_take_nothing_and_be_void() {
    check_programs(&[
        ("", &["1:1: error: there is no procedure `main`"]),
        ("proc Main()void: corp", &["1:6: error: there is no procedure `main`"]),
        ("proc main(int _n)void: corp", &["1:6: error: `main` must take no parameters"]),
        ("proc main()int: 0 corp", &["1:6: error", "give no result"]),
    ]);
}

#[test]
fn literals_are_checked() {
    check_statements(&[
        ("a := 65536", &["2:6: error", "too large"]),
        ("a := 99999999999999999999999999", &["2:6: error", "too large"]),
        (r#"write("\(256)")"#, &["2:10: error", "0 to 255"]),
        (r#"write("\(x)")"#, &["2:10: error", "decimal number"]),
        ("a := ~b", &["2:6: error", "illegal character `~`"]),
    ]);
}

#[test]
fn doubtful_code_gets_a_warning() {
    check_statements(&[
        ("a := 32768", &["2:6: warning", "wraps to -32768"]),
        ("a := b - 32768", &["2:10: warning", "wraps"]),
        ("a := 65535", &["2:6: warning", "wraps to -1"]),
        ("a := b / 0", &["2:8: warning", "division by zero"]),
        ("a := 1 / (2 - 2)", &["2:8: warning", "division by zero"]),
        (r#"write("\q")"#, &["2:8: warning", "unknown escape"]),
        (r#"write("€")"#, &["2:7: warning", "Amiga console cannot show `€`"]),
    ]);
    check_programs(&[
        ("int idle; proc main()void: corp", &["1:5: warning: unused variable `idle`"]),
        ("proc main()void: bool idle; corp", &["1:23: warning: unused variable `idle`"]),
    ]);
    assert_eq!(messages(&main_with(r#"int _idle; write(32767, -32768, "ÿ")"#)), "");
}

#[test]
fn the_human_form_shows_both_places() {
    let folder =
        Folder::with("int n;\nproc main()void:\n\tbool n;\n\tif 1 == 2 then\n\t\twrite(40000);\ncorp\n");
    insta::assert_snapshot!(folder.toyc("check p.t").stderr);
}
