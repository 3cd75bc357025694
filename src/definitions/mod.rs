//! The reader of a language's three definition files, and the tables it makes of them.
//!
//! `build.rs` includes this module too, so it may import nothing else from the crate.

mod check;
mod classes;
mod fsm;
mod lexemes;
pub mod lexicon;
pub mod needs;
pub mod text;
pub mod trie;
pub mod vocabulary;
pub mod walk;

pub use fsm::ACTIONS;

use lexicon::Lexicon;
use text::{File, Mistake};

/// The text of a language's definition files.
#[derive(Clone, Copy)]
pub struct Files<'a> {
    pub classes: File<'a>,
    pub fsm: File<'a>,
    pub lexemes: File<'a>,
}

/// Builds the scanner's tables, or says what is wrong with the files.
pub fn read(files: Files) -> Result<Lexicon, Vec<Mistake>> {
    let classes = classes::read(files.classes)?;
    let machine = fsm::read(files.fsm, &classes)?;
    let rows = check::tabulate(files.fsm, &classes, &machine)?;
    let entries = lexemes::read(files.lexemes, machine.parser, machine.ignore_case)?;
    let lexicon = Lexicon {
        parser: machine.parser,
        ignore_case: machine.ignore_case,
        classes: classes.table,
        states: rows.states.into(),
        next: rows.next.into(),
        action: rows.action.into(),
        effect: rows.effect.into(),
        effects: rows.effects.into(),
        escapes: machine.escapes.clone().into(),
        escapes_anything: machine.escapes_anything,
        trie: trie::Trie::new(entries.iter().map(|entry| entry.key.as_bytes())),
        spellings: entries.iter().map(|entry| entry.spelling.clone()).collect(),
    };
    check::spellings_are_deliverable(files, &machine, &entries, &lexicon)?;
    Ok(lexicon)
}
