//! Files as people save them.

use crate::support::{Folder, assert_contains, executable};
use toyc::{Lexicon, Source};

const PROGRAM: &str =
    "/* Größe */\nint größe;\n\nproc main()void:\n\tgröße := 3;\n\twrite(\"é \", größe)\ncorp\n";

/// The same text, saved in each way.
fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let (marked, dos) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    vec![
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE", utf16(&format!("\u{feff}{dos}"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE without a mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE without a mark", utf16(text, u16::to_be_bytes)),
        ("Latin-1", text.chars().map(|c| u8::try_from(c).unwrap()).collect()),
        ("decomposed accents", text.replace('ö', "o\u{308}").replace('é', "e\u{301}").into()),
        ("CR LF", dos.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last newline", text.trim_end().into()),
        ("trailing blanks", text.replace('\n', " \t\n").into()),
        ("form feeds", text.replace("\n\n", "\n\x0c\n").into()),
        ("no-break spaces", text.replace(" := ", "\u{a0}:=\u{a0}").replace("  ", "\u{a0} ").into()),
        ("Ctrl-Z", format!("{dos}\x1a").into()),
    ]
}

#[test]
fn every_form_gives_the_same_executable() {
    for (form, bytes) in saved_forms(PROGRAM) {
        assert!(executable(bytes) == executable(PROGRAM), "{form}");
    }
}

#[test]
fn every_form_gives_the_same_line_and_column() {
    for (form, bytes) in saved_forms(&PROGRAM.replace("größe)", "true)")) {
        let said = Folder::with(bytes).toyc("check p.t --message-format short").stderr;
        assert!(said.starts_with("p.t:6:21: error") && said.lines().count() == 1, "{form}: {said}");
    }
}

#[test]
fn a_stray_byte_does_not_change_the_reading_of_the_rest() {
    let pasted_into_utf_8 = [PROGRAM.as_bytes(), b"/* \xa9 1989 */"].concat();
    assert_eq!(executable(pasted_into_utf_8), executable(PROGRAM));
    let latin_1_with_a_utf_8_pair = b"proc main()void: write(\"\xbbGr\xfc\xdf\xab\") corp";
    assert_eq!(executable(latin_1_with_a_utf_8_pair), executable("proc main()void: write(\"»Grüß«\") corp"));
}

#[test]
fn windows_1252_is_read_beyond_latin_1() {
    let windows = b"/* \x93price\x94 */ proc main()void: write(\"\x80 5\") corp";
    assert_eq!(executable(windows), executable("proc main()void: write(\"€ 5\") corp"));
}

#[test]
fn every_form_of_the_definition_files_gives_the_same_tables() {
    let folder = Folder::with_tables(&[("lexemes.def", "while ", "während ")]);
    let expected = folder.toyc("tables show .").succeeds().text();
    let forms = ["classes.def", "fsm.def", "lexemes.def"].map(|file| {
        let text = folder.text(file);
        let mut forms = saved_forms(&text);
        forms.push(("tabs", text.replace("  ", "\t").into()));
        (file, forms)
    });
    for index in 0..forms[0].1.len() {
        forms.iter().for_each(|(file, forms)| folder.write(file, &forms[index].1));
        assert_eq!(folder.toyc("tables show .").succeeds().text(), expected, "{}", forms[0].1[index].0);
    }
}

#[test]
fn every_byte_at_the_end_of_every_kind_of_lexeme_is_answered() {
    let lexicon = Lexicon::built_in("toy").unwrap();
    for start in ["", "a", "1", "~", "/", "/*", "/* *", "/* /", "\"", "\"\\", "\"\\(", "\"\\(1"] {
        for last in (1..=255).map(Some).chain([None]) {
            let bytes: Vec<u8> = start.bytes().chain(last).collect();
            let (_, diagnostics) = toyc::compile(Source::new("p.t", &*bytes).unwrap(), &lexicon);
            assert_eq!(diagnostics.error_lines().first(), Some(&1), "{}", bytes.escape_ascii());
        }
    }
}

#[test]
fn another_scripts_code_page_is_named_and_a_western_one_is_not() {
    let said = |comment: &[u8]| {
        Folder::with([b"/* ", comment, b" */ proc main()void: corp"].concat()).toyc("check p.t").stderr
    };
    let russian = b"\xcf\xf0\xe8\xe2\xe5\xf2, \xfd\xf2\xee \xef\xf0\xee\xe3\xf0\xe0\xec\xec\xe0";
    let japanese = b"\x82\xb1\x82\xf1\x82\xc9\x82\xbf\x82\xcd\x90\xa2\x8a\x45";
    assert_contains(&said(russian), "windows-1251");
    assert_contains(&said(japanese), "Shift_JIS");
    for western in [
        "Größe über Äußeres",
        "déjà été à Noël",
        "¡Año! ¿Qué? ©±°",
        "Þórður á Ísafirði",
        "Blåbærsyltetøy",
        "ÄÖÜäöüß",
        "áéíóúñ",
        "àéèêç",
        "àáâãäåæçèéêë",
        "««« »»» ·······",
    ] {
        assert_eq!(
            said(&western.chars().map(|letter| u8::try_from(letter).unwrap()).collect::<Vec<_>>()),
            "",
            "{western}"
        );
    }
}
