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

use crate::buffer::provenance::Provenance;
use crate::buffer::{Instruction, NO_POSITION, Op, Scalar, Unit};
use crate::source::{Diagnostic, Source, Span, quoted};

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

/// The first thing in a program that only an Amiga can do.
pub fn obstacle(unit: &Unit) -> Option<Diagnostic> {
    let code = &unit.code;
    let register = |one: &Instruction<Op>| {
        let is_address = one.op == Op::Const && one.scalar() == Scalar::Address;
        is_address.then(|| crate::amiga::chips::register_at(one.a.cast_unsigned())).flatten()
    };
    let is_amigas = |one: &Instruction<Op>| {
        matches!(one.op, Op::CallSystem | Op::CallOutside | Op::CallCode) || register(one).is_some()
    };
    let (mut at, mut instruction) = code
        .instructions
        .iter()
        .enumerate()
        .filter(|(_, one)| is_amigas(one))
        .min_by_key(|&(at, _)| code.positions[at])?;
    // In the library, the blame goes to the program's call of it.
    let mut seen = Vec::new();
    while code.positions[at] == NO_POSITION {
        seen.push(unit.procedures.iter().position(|procedure| procedure.code.contains(&at))?);
        let callers =
            code.instructions.iter().enumerate().filter(|(_, one)| {
                matches!(one.op, Op::Call | Op::CodeAddress) && seen.contains(&one.index())
            });
        let is_new =
            |&(at, _): &(usize, _)| !seen.iter().any(|&number| unit.procedures[number].code.contains(&at));
        let Some(caller) = callers.filter(is_new).min_by_key(|&(at, _)| code.positions[at]) else { break };
        (at, instruction) = caller;
    }
    let what =
        register(instruction).or(unit.name_in(instruction).map(quoted)).unwrap_or("machine code".to_owned());
    let place = Span::at(if code.positions[at] == NO_POSITION { 0 } else { code.positions[at] });
    let help = "build it for the Amiga, and run it with `toyc run --amiga`".to_owned();
    Some(
        Diagnostic::error(place, format!("{what} needs an Amiga, so this program cannot be translated to C"))
            .help(help),
    )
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
