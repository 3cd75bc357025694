//! Turns a draft into a unit: closure conversion, and the roots that the collector needs.
//!
//! `captures` finds what each procedure uses of its surroundings and whether it can outlive them,
//! `effects` which procedures may collect garbage or recurse, `storage` where each variable lives,
//! and `emit` writes the code.

mod access;
mod captures;
mod effects;
mod emit;
mod storage;

use super::draft::Draft;
use crate::buffer::{Unit, link};
use crate::parser::library;
use crate::source::Source;

/// The program needs more instructions than a unit may have.
pub struct TooLong;

pub fn unit(draft: &Draft, source: &Source, unit: &mut Unit) -> Result<(), TooLong> {
    let captures = captures::Captures::find(draft);
    let effects = effects::Effects::find(draft, &captures);
    let storage = storage::Storage::choose(draft, &captures, &effects);
    emit::Emitter::new(draft, &captures, &effects, &storage, source, unit).program()?;
    let wanted = link::wanted(unit);
    if !wanted.is_empty() {
        let copies = link::import(unit, library::salgol(), &wanted);
        assert_eq!(copies.len(), wanted.len(), "the parser calls only what the library has");
        link::alias(unit, copies.into_iter().collect());
    }
    Ok(())
}
