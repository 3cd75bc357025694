//! Mistakes in definition files, each reported with its file, its line and a suggestion.

use crate::support::{Edit, Folder, HELLO};
use toyc::{Lexicon, Source};

/// An edit, text on the line that is blamed, part of the message, and part of the suggestion.
const MISTAKES: [(Edit, &str, &str, &str); 24] = [
    (("lexemes.def", "", "if Fi"), "if Fi", "`if` is given twice", "gives it to If"),
    (("lexemes.def", "While", "Whlie"), "Whlie", "unknown token `Whlie`", "`While`"),
    (("lexemes.def", "", "for For"), "for For", "unknown token `For`", "`new`"),
    (("lexemes.def", "", "lonely"), "lonely", "has no token", "after it"),
    (("lexemes.def", "while    While\n", ""), "GreaterEqual", "needs the token While", "add a line"),
    (("lexemes.def", "~=       NotEqual", "# NotEqual"), "# NotEqual", "needs the token", "'#'"),
    (("lexemes.def", "", "end-if Fi"), "end-if", "never deliver `end-if`", "stops at `-`"),
    (("lexemes.def", "", "(( LeftParen"), "((", "never deliver `((`", "class `open`"),
    (("lexemes.def", "", "/* Star"), "/* Star", "never deliver `/*`", "state `comment`"),
    (("lexemes.def", "", "42 True"), "42", "never deliver `42`", "state `number`"),
    (("classes.def", "", "dollar $"), "dollar", "already in class `operator`", "dollar within operator $"),
    (("classes.def", "", "hex within leter a-f"), "leter", "unknown class `leter`", "`letter`"),
    (("classes.def", "0-9", "9-0"), "9-0", "is empty", "lower character first"),
    (("classes.def", "0-9", "0123"), "0123", "not a character", "blanks between"),
    (("fsm.def", "letter digit ", "letter digti "), "digti", "unknown class `digti`", "`digit`"),
    (("fsm.def", "last     symbol", "last symbl"), "symbl", "unknown state `symbl`", "`symbol`"),
    (("fsm.def", "skip     start", "skpi start"), "skpi", "unknown action `skpi`", "`skip`"),
    (("fsm.def", "accepts word", "accepts wrod"), "wrod", "unknown kind `wrod`", "`word`"),
    (
        ("fsm.def", "word\n    else           stop", "word\n end stop"),
        "state word",
        "no answer for class",
        "else stop",
    ),
    (
        ("fsm.def", "comment_slash\n    end            stop", "comment_slash"),
        "state comment ",
        "end of input",
        "end stop",
    ),
    (("fsm.def", "", "state island\n else stop"), "island", "never be reached", "remove it"),
    (
        ("fsm.def", "again    operators", "again slash"),
        "again slash",
        "loop without consuming",
        "take the character",
    ),
    (("fsm.def", "last     symbol", "stop # here"), "# here", "loop without consuming", "`skip`"),
    (
        ("fsm.def", "newline end    stop", "newline end include string"),
        "end include",
        "loop without consuming",
        "`stop`",
    ),
];

#[test]
fn each_mistake_is_reported_where_it_is_with_a_suggestion() {
    for (edit, blamed, message, suggestion) in MISTAKES {
        let folder = Folder::with_tables(&[edit]);
        let ran = folder.toyc("tables check . --message-format short");
        let place = format!("{}:{}:", edit.0, folder.line_with(edit.0, blamed));
        let is_it = |line: &str| {
            let rest = line.split_once(&place).and_then(|(_, rest)| rest.split_once(message));
            rest.is_some_and(|(_, rest)| rest.contains(suggestion))
        };
        assert!(ran.code == Some(1) && ran.stderr.lines().any(is_it), "{edit:?} at {place}\n{}", ran.stderr);
    }
}

#[test]
fn one_mistake_does_not_hide_the_next_and_nothing_is_built() {
    let folder = Folder::with_tables(&[("lexemes.def", "While", "Whlie"), ("lexemes.def", "Then", "Tehn")]);
    folder.write("p.t", HELLO);
    folder.toyc("build p.t --tables .").exits(1, "`Whlie`").exits(1, "`Tehn`");
    assert!(!folder.path("p").exists());
}

#[test]
fn an_empty_or_missing_file_is_named() {
    for (file, saying) in
        [("classes.def", "unknown class"), ("fsm.def", "no states"), ("lexemes.def", "needs the token")]
    {
        let folder = Folder::with_tables(&[]);
        folder.write(file, "");
        folder.toyc("tables check .").exits(1, saying);
        std::fs::remove_file(folder.path(file)).unwrap();
        folder.toyc("tables check .").exits(2, &format!("{file}: cannot read"));
    }
}

#[test]
fn the_limits_of_the_tables_are_reported() {
    let lines = |count, line: &str| {
        (0..count).map(|n: u32| line.replace('@', &format!("{n:04}"))).collect::<String>()
    };
    for (file, more, saying) in [
        ("classes.def", lines(62, "c@ U+1@\n"), "more than 61 classes"),
        ("fsm.def", lines(256, "state s@\n"), "more than 256 states"),
        ("lexemes.def", lines(4096, "w@ If\n"), "more than 4096 spellings"),
        ("lexemes.def", "w".repeat(49) + " If", "within 48 bytes"),
        ("lexemes.def", "#".repeat(1 << 20), "at most 1 MB"),
    ] {
        Folder::with_tables(&[(file, "", &more)]).toyc("tables check .").exits(1, saying);
    }
}

#[test]
fn no_change_of_an_action_hangs_or_crashes_the_scanner() {
    const ACTIONS: [&str; 7] = [" skip ", " include ", " last ", " stop ", " again ", " nest ", " unnest "];
    let folder = Folder::with_tables(&[]);
    let [classes, fsm, lexemes] = ["classes.def", "fsm.def", "lexemes.def"].map(|file| folder.text(file));
    let text = "a1:=-12 /* é /* */ * / */ \"é\\n\\(65)\\(x\" ~ € /* \"";
    let (source, mut accepted) = (Source::new("p.t", text).unwrap(), 0);
    for (at, old) in ACTIONS.iter().flat_map(|action| fsm.match_indices(action)) {
        for new in ACTIONS {
            let changed = [&fsm[..at], new, &fsm[at + old.len()..]].concat();
            if let Ok(lexicon) = Lexicon::read(classes.as_bytes(), changed.as_bytes(), lexemes.as_bytes()) {
                assert!(lexicon.count_tokens(&source) <= text.chars().count(), "{changed}");
                accepted += 1;
            }
        }
    }
    assert!(accepted > 0);
}

#[test]
fn a_kind_of_lexeme_that_nothing_accepts_is_one_mistake() {
    for kind in ["word", "number"] {
        let folder = Folder::with_tables(&[(
            "fsm.def",
            &format!("state {kind} accepts {kind}"),
            &format!("state {kind}"),
        )]);
        let said = folder.toyc("tables check .").exits(1, &format!("add `accepts {kind}`")).stderr.clone();
        assert_eq!(said.matches("error").count(), 1, "{said}");
    }
}
