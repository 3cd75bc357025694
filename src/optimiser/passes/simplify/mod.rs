//! Tidies a function whose blocks or values have changed: `promote` folds it again, now that it can see
//! round loops; and what that leaves unreached, unused or divided for no reason goes.
//!
//! Needs: values in place of variables. Keeps: nothing; the blocks are numbered afresh.

mod blocks;
mod cells;
mod stores;

use super::{promote, reshape, sweep};
use crate::optimiser::Pass;
use crate::optimiser::ir::{Function, Op, Value};
use crate::optimiser::program::Program;

const MOST_ROUNDS: usize = 3;

pub fn until_settled(function: &mut Function, program: &Program) {
    tidy(function, program);
    for _ in 0..MOST_ROUNDS {
        let size = function.size();
        if program.tuning.runs(Pass::Promote) {
            cells::split_frame_variables(function);
        }
        name_shared_values(function);
        promote::fold_again(function, program);
        tidy(function, program);
        if function.size() == size {
            break;
        }
    }
}

fn tidy(function: &mut Function, program: &Program) {
    blocks::drop_covered_tests(function);
    reshape::put_in_order(function);
    drop_needless_phis(function);
    stores::drop_overwritten(function);
    sweep::drop_unused_values(function, program);
    blocks::drop_pointless_branches(function);
    blocks::join_straight_runs(function);
}

/// A phi whose inputs are one value, or itself, is that value; and two with the same inputs are one.
fn drop_needless_phis(function: &mut Function) {
    let mut equals: Vec<_> = (0..function.nodes.len() as u32).map(Value).collect();
    let settled = |equals: &[Value], mut value: Value| {
        while equals[value.index()] != value {
            value = equals[value.index()];
        }
        value
    };
    let mut phis: Vec<_> = (0..function.blocks.len()).flat_map(|block| function.phis(block)).collect();
    let mut count = usize::MAX;
    while std::mem::replace(&mut count, phis.len()) > phis.len() {
        phis.retain(|&phi| {
            let mut inputs =
                function.inputs(phi).map(|(_, input)| settled(&equals, input)).filter(|&one| one != phi);
            let only = inputs.next().filter(|&first| inputs.all(|other| function.are_equal(first, other)));
            drop(inputs);
            let is_alike = |&twin: &Value| {
                let alike = |((_, one), (_, other))| {
                    function.are_equal(settled(&equals, one), settled(&equals, other))
                };
                equals[twin.index()] == twin
                    && function[twin].size == function[phi].size
                    && function.inputs(twin).zip(function.inputs(phi)).all(alike)
            };
            let only = only.or_else(|| {
                function.phis(function[phi].index()).take_while(|&twin| twin != phi).find(is_alike)
            });
            equals[phi.index()] = only.unwrap_or(phi);
            only.is_none()
        });
    }
    for block in 0..function.blocks.len() {
        function.retain(block, |_, value| equals[value.index()] == value);
    }
    function.map_all_operands(|value| settled(&equals, value));
}

/// Only a value that has to be kept in any case should stop folding from looking through it.
fn name_shared_values(function: &mut Function) {
    let uses = function.count_uses();
    let values: Vec<_> = function.values().collect();
    values.iter().filter(|value| uses[value.index()] < 2).for_each(|&value| function[value].is_named = false);
    for value in values {
        let kept: Vec<_> = match function[value].op {
            Op::Phi => function.inputs(value).map(|(_, input)| input).collect(),
            Op::Store => vec![function[value].b],
            Op::SetGlobal => vec![function[value].a],
            _ => continue,
        };
        kept.into_iter().for_each(|kept| function[kept].is_named = true);
    }
}
