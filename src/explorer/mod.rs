//! The explorer: one HTML page that shows a program at every stage, side by side.
//!
//! This side gathers the rows as JSON; the files in `page/` draw them. The JSON is the only part of
//! a page that depends on the program, and the scripts put its strings into the page only as text.

mod code;
mod definitions;
mod glossary;
mod text;

use crate::buffer::Unit;
use crate::definitions::lexicon::Lexicon;
use crate::driver::{Built, Profile};
use crate::source::Source;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use text::Text;

const SKELETON: &str = include_str!("page/page.html");
const STYLE: &str = include_str!("page/style.css");
/// In the order that they need each other.
const SCRIPTS: [&str; 5] = [
    include_str!("page/data.js"),
    include_str!("page/pane.js"),
    include_str!("page/rows.js"),
    include_str!("page/details.js"),
    include_str!("page/main.js"),
];

/// For lines, tokens and abstract instructions. A pane much longer is too tall for a browser.
pub const MOST_ROWS: usize = 250_000;

/// The program at one level of optimisation.
pub struct Level {
    pub built: Built,
    pub profile: Option<Profile>,
    /// What stopped the profiled run, if it did not end by itself.
    pub fault: Option<String>,
}

pub fn fits(source: &Source, lexicon: &Lexicon, unit: &Unit) -> bool {
    unit.code.len() <= MOST_ROWS && Text::fits(source, lexicon)
}

/// `levels` are `-O0` and `-O1`, and the page opens at `first_level`.
pub fn page(
    source: &Source,
    lexicon: &Lexicon,
    unit: &Unit,
    levels: &[Level; 2],
    first_level: usize,
) -> String {
    let text = Text::new(source, lexicon);
    let mut notes = Notes::default();
    let data = json!({
        "source": text.to_json(&mut notes),
        "abstract": code::abstract_rows(unit, &text, &mut notes),
        "levels": [
            code::level(&levels[0], Some(unit), &text, &mut notes),
            code::level(&levels[1], None, &text, &mut notes),
        ],
        "firstLevel": first_level,
        "routines": definitions::routine_comments(),
        "notes": notes.all,
    });
    // Without a `<`, nothing in the data can end its element. It goes in last, so it is never searched.
    let data = data.to_string().replace('<', "\\u003c");
    SKELETON
        .replace("/* STYLE */", STYLE)
        .replace("/* SCRIPTS */", &SCRIPTS.join("\n"))
        .replace("/* DATA */", &data)
}

/// The explanations that rows share, each stored once.
#[derive(Default)]
struct Notes {
    all: Vec<Value>,
    numbers: FxHashMap<Value, usize>,
}

impl Notes {
    fn number(&mut self, note: Value) -> usize {
        *self.numbers.entry(note).or_insert_with_key(|note| {
            self.all.push(note.clone());
            self.all.len() - 1
        })
    }
}

/// Whether a file that begins so was made by `page`, in this release or an earlier one.
pub fn is_page(text: &str) -> bool {
    text.starts_with("<!doctype html>") && text.contains("<title>toyc explorer</title>")
}
