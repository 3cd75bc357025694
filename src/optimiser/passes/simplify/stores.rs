//! Dead stores: those that the same block overwrites before anything can read them.

use crate::optimiser::ir::{Function, Op, Value};
use crate::optimiser::memory::{self, Access};

const MOST_REMEMBERED: usize = 16;

pub fn drop_overwritten(function: &mut Function) {
    for block in 0..function.blocks.len() {
        let (mut later, mut dead) = (Vec::new(), Vec::new());
        for &value in function.code(block).iter().rev() {
            match function[value].op {
                _ if function[value].is_device_access() => later.clear(),
                Op::Store | Op::SetGlobal
                    if later.iter().any(|&store| are_the_same(function, store, value)) =>
                {
                    dead.push(value)
                }
                Op::Store | Op::SetGlobal => later.extend((later.len() < MOST_REMEMBERED).then_some(value)),
                _ if function.has_effect(&function[value]) => later.clear(),
                _ => later.retain(|&store| !may_read(function, value, store)),
            }
        }
        if !dead.is_empty() {
            dead.sort_unstable();
            function.retain(block, |_, value| dead.binary_search(&value).is_err());
        }
    }
}

fn are_the_same(function: &Function, one: Value, other: Value) -> bool {
    match (function[one].op, function[other].op) {
        (Op::SetGlobal, Op::SetGlobal) => function[one].number == function[other].number,
        (Op::Store, Op::Store) => {
            memory::are_the_same(function, Access::of(function, one), Access::of(function, other))
        }
        _ => false,
    }
}

fn may_read(function: &Function, reader: Value, store: Value) -> bool {
    match (function[reader].op, function[store].op) {
        (Op::GetGlobal, Op::SetGlobal) => function[reader].number == function[store].number,
        (Op::Load, Op::Store) => {
            memory::may_overlap(function, Access::of(function, reader), Access::of(function, store))
        }
        _ => false,
    }
}
