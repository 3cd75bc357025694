//! A small procedure that calls itself gets copies of itself in place of those calls, as many levels deep
//! as a small budget allows. The calls that are left first try its base cases.
//!
//! Needs: named variables. Keeps: the order of blocks.

use super::is_own_call;
use crate::m68000::Size;
use crate::optimiser::ir::Function;
use crate::optimiser::passes::inline;
use crate::optimiser::program::Program;

/// In nodes. A program with several such procedures has half of this for each.
const MOST_ADDED: usize = 110;

pub fn inline_into_itself(function: &mut Function, program: &Program) {
    if !program.plan.fates[function.procedure].calls_itself {
        return;
    }
    let (base_cases, body) = (function.base_cases.take(), function.clone());
    let calls = body.values().filter(|&value| is_own_call(&body, &body[value])).count();
    let (size, has_frame) = (body.values().count(), body.variables.iter().any(|one| one.size == Size::None));
    let (mut sites, mut added) = (calls, calls * size);
    let budget = if program.plan.recursive_procedures > 1 { MOST_ADDED / 2 } else { MOST_ADDED };
    while sites > 0 && added <= budget && !has_frame && !needs_its_registers(&body) {
        inline::splice_all(function, |_, node| is_own_call(&body, node).then_some(&body));
        sites *= calls;
        added += sites * size;
    }
    if let Some(base_cases) = base_cases {
        inline::splice_all(function, |_, node| is_own_call(&body, node).then_some(&base_cases));
    }
}

/// A loop without the call in it is likely to take most of the time. One with the call, and many
/// variables, would have to share the registers with its own copy.
fn needs_its_registers(function: &Function) -> bool {
    const MANY_VARIABLES: usize = 7;
    let calls = |block| function.code(block).iter().any(|&value| is_own_call(function, &function[value]));
    let is_crowded = function.variables.len() >= MANY_VARIABLES;
    let mut loop_ends = function.loop_ends().into_iter().enumerate();
    loop_ends.any(|(header, last)| last.is_some_and(|last| is_crowded || !(header..=last).any(calls)))
}
