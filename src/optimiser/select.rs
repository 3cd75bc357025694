//! Finds the values that need no register because an instruction can use them where they are.
//!
//! A load whose one use follows before any store becomes that instruction's memory operand, and
//! `x := x + y` on a variable in memory becomes one instruction.

use super::ir::{Exit, Function, Node, Op, Value};
use super::program::Program;

pub struct Selection {
    /// How often each value is used, up to 255.
    uses: Vec<u8>,
    is_folded: Vec<bool>,
}

impl Selection {
    pub fn new(function: &Function, program: &Program) -> Selection {
        let uses = function.count_uses();
        let is_folded =
            function.nodes.iter().map(|node| matches!(node.op, Op::Constant | Op::Mode)).collect();
        let mut selection = Selection { uses, is_folded };
        let (mut loads, mut as_base) = (Vec::new(), Vec::new());
        for block in 0..function.blocks.len() {
            selection.fold_block(function, program, block, &mut loads, &mut as_base);
        }
        // A variable's address needs no register if the stack pointer can serve wherever it is used.
        as_base.sort_unstable();
        for group in as_base.chunk_by(|one, other| one == other) {
            selection.is_folded[group[0].index()] =
                group.len() < u8::MAX.into() && usize::from(selection.uses[group[0].index()]) == group.len();
        }
        selection
    }

    /// `loads` holds those that memory still agrees with.
    fn fold_block(
        &mut self,
        function: &Function,
        program: &Program,
        block: usize,
        loads: &mut Vec<Value>,
        as_base: &mut Vec<Value>,
    ) {
        const MOST_WAITING: usize = 16;
        loads.clear();
        let mut previous = Value::NONE;
        for &value in function.code(block) {
            let node = &function[value];
            if node.op == Op::Mode {
                as_base.extend((function[node.a].op == Op::Frame && node.b == Value::NONE).then_some(node.a));
                continue;
            } else if node.op.is_call() {
                // The arguments' moves may overwrite the registers that an address needs.
                loads.retain(|&load| function[load].op != Op::Load);
            }
            if !loads.is_empty() {
                function.for_operands(value, |operand| self.fold_load(operand, loads));
            }
            match node.op {
                _ if node.is_device_access() => loads.retain(|&load| function[load].op != Op::Load),
                Op::Get | Op::GetGlobal | Op::Second | Op::Load
                    if self.uses[value.index()] == 1
                        && program.pinned_register(node).is_none()
                        && loads.len() < MOST_WAITING =>
                {
                    loads.push(value)
                }
                Op::Set | Op::SetGlobal | Op::Store => {
                    let stored = if node.op == Op::Store { node.b } else { node.a };
                    if stored == previous && self.uses[previous.index()] == 1 {
                        self.is_folded[previous.index()] |=
                            self.changes_in_place(function, previous, |load| {
                                reads_what_is_written(function, load, node)
                            });
                    }
                    loads.retain(|&load| {
                        !(reads_what_is_written(function, load, node)
                            || node.op == Op::Store && function[load].op == Op::Load)
                    });
                }
                // A load through a pointer is made before the pointer is stepped, so that one register does.
                Op::Add | Op::Subtract if node.is_named => {
                    loads.retain(|&load| {
                        function[load].op != Op::Load
                            || ![function[function[load].a].a, function[function[load].a].b].contains(&node.a)
                    });
                }
                op if op.is_call() => loads.clear(),
                _ => {}
            }
            previous = value;
        }
        if let exit @ Exit::Branch(..) = function.blocks[block].exit {
            exit.operands().into_iter().for_each(|operand| self.fold_load(operand, loads));
        }
    }

    fn fold_load(&mut self, operand: Value, loads: &mut Vec<Value>) {
        if let Some(at) = loads.iter().position(|&load| load == operand) {
            loads.swap_remove(at);
            self.is_folded[operand.index()] = true;
        }
    }

    fn changes_in_place(&self, function: &Function, value: Value, is_target: impl Fn(Value) -> bool) -> bool {
        let node = &function[value];
        let reads_target = |operand: Value| self.is_folded(operand) && is_target(operand);
        matches!(node.op, Op::Add | Op::Subtract | Op::Negate | Op::And | Op::Or | Op::Xor | Op::Not)
            && (reads_target(node.a) || node.op.is_commutative() && reads_target(node.b))
    }

    /// Whether the value is part of the instruction that uses it.
    #[inline]
    pub fn is_folded(&self, value: Value) -> bool {
        self.is_folded[value.index()]
    }

    pub fn is_used(&self, value: Value) -> bool {
        self.uses[value.index()] > 0
    }

    /// Visits the values in registers or slots that using `value` reads.
    #[inline]
    pub fn for_sources(&self, function: &Function, value: Value, visit: &mut impl FnMut(Value)) {
        if !self.is_folded(value) {
            visit(value);
        } else if function[value].a != Value::NONE || function[value].b != Value::NONE {
            self.for_folded_sources(function, value, visit);
        }
    }

    fn for_folded_sources(&self, function: &Function, value: Value, visit: &mut impl FnMut(Value)) {
        self.for_sources(function, function[value].a, visit);
        self.for_sources(function, function[value].b, visit);
    }
}

fn reads_what_is_written(function: &Function, load: Value, store: &Node) -> bool {
    let load = &function[load];

    match (load.op, store.op) {
        (Op::Get, Op::Set) | (Op::GetGlobal, Op::SetGlobal) => load.number == store.number,
        (Op::Load, Op::Store) => function.are_the_same_mode(load.a, store.a),
        _ => false,
    }
}
