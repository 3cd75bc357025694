//! A small procedure that calls itself gets copies of itself in place of those calls, as many levels deep
//! as a small budget allows. The calls that are left first try its base cases.
//!
//! Needs: named variables. Keeps: the order of blocks.

use super::is_own_call;
use crate::m68000::Size;
use crate::optimiser::ir::Function;
use crate::optimiser::passes::inline;
use crate::optimiser::program::Program;

/// In nodes.
const MOST_ADDED: usize = 110;

pub fn inline_into_itself(function: &mut Function, program: &Program) {
    if !program.plan.fates[function.procedure].calls_itself {
        return;
    }
    let (base_cases, body) = (function.base_cases.take(), function.clone());
    let calls = body.values().filter(|&value| is_own_call(&body, &body[value])).count();
    let (size, has_frame) = (body.values().count(), body.variables.iter().any(|one| one.size == Size::None));
    let (mut sites, mut added) = (calls, calls * size);
    while sites > 0 && added <= MOST_ADDED && !has_frame {
        inline::splice_all(function, |_, node| is_own_call(&body, node).then_some(&body));
        sites *= calls;
        added += sites * size;
    }
    if let Some(base_cases) = base_cases {
        inline::splice_all(function, |_, node| is_own_call(&body, node).then_some(&base_cases));
    }
}
