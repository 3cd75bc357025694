//! The C back end: one self-contained C99 file from a verified unit and its source text.
//!
//! Each procedure is lifted to a flat list of steps over expressions (`lift`), nested into C's own
//! statements (`structure`) and printed (`function`). The pieces of the run-time that the result
//! names go in front of it (`runtime`).

mod calls;
mod code;
mod expressions;
mod file;
mod function;
mod layout;
mod lift;
mod lines;
mod names;
mod quoting;
mod runtime;
mod selection;
mod stack;
mod steps;
mod structure;
#[cfg(test)]
mod tests;
mod tidy;
mod tree;

use crate::buffer::Unit;
use crate::buffer::provenance::Provenance;
use crate::source::Source;

#[derive(Clone, Copy)]
pub struct Wishes {
    /// In bytes of the 68000's stack.
    pub stack: Option<u32>,
    /// Whether to test each address, besides whatever tests the unit holds.
    pub checks: bool,
}

/// What is known of the whole program before any of it is printed.
struct Context<'a> {
    unit: &'a Unit,
    source: &'a Source,
    layout: layout::Layout,
    calls: calls::Calls,
    names: names::Names,
    lines: lines::Lines<'a>,
    provenance: Provenance,
}

/// Whether a file that begins so was made by `translate`.
pub fn is_translation(text: &str) -> bool {
    text.lines().next().is_some_and(|title| title.starts_with("//") && title.contains(file::SIGNATURE))
}

pub fn translate(unit: &Unit, source: &Source, wishes: Wishes) -> String {
    let layout = layout::Layout::new(unit);
    let calls = calls::Calls::new(unit, |procedure| layout.frame(procedure).is_some());
    let names = names::Names::new(unit, &layout, calls.dispatchers.len());
    file::print(
        &Context {
            unit,
            source,
            layout,
            calls,
            names,
            lines: lines::Lines::new(unit, source),
            provenance: Provenance::of(unit),
        },
        wishes,
    )
}
