//! Puts a copy of the callee in place of each call that the plan chose.
//!
//! Needs: named variables. Keeps: the order of blocks. Constant arguments are folded through the
//! copy later, by `promote`.

mod known;

use crate::buffer::{NO_POSITION, Unit};
use crate::optimiser::ir::{Block, BlockId, Exit, Function, Node, Op, Value};
use crate::optimiser::plan::Plan;
use known::Countdown;

/// A function that has had this many nodes is not given copies that the plan did not foresee.
const LARGEST_GROWN: usize = 4000;

pub struct Inliner<'a> {
    unit: &'a Unit,
    plan: &'a Plan,
    bodies: Vec<Option<Box<Function>>>,
    /// How many copies of each the plan still wants.
    copies_left: Vec<u32>,
    countdowns: Vec<Option<Countdown>>,
}

impl<'a> Inliner<'a> {
    pub fn new(unit: &'a Unit, plan: &'a Plan) -> Inliner<'a> {
        let (count, copies_left) = (plan.fates.len(), plan.fates.iter().map(|fate| fate.copies).collect());
        Inliner { unit, plan, bodies: vec![None; count], copies_left, countdowns: vec![None; count] }
    }

    pub fn expand_calls(&mut self, function: &mut Function) {
        if self.unit.procedures[function.procedure].is_library && !self.plan.takes_addresses {
            known::avoid_indirect_calls(function);
        }
        self.expand_planned_calls(function);
        if self.plan.is_small {
            self.expand_known_calls(function);
        }
        if self.copies_left[function.procedure] > 0 || self.is_kept(function.procedure) {
            self.bodies[function.procedure] = Some(Box::new(function.clone()));
        }
    }

    fn is_kept(&self, procedure: usize) -> bool {
        let fate = &self.plan.fates[procedure];
        fate.is_standard && fate.is_worth_keeping
    }

    /// Keeps a recursive procedure that a caller may be able to write out to its full depth.
    pub fn note_recursion(&mut self, function: &Function) {
        if self.plan.is_small
            && self.plan.fates[function.procedure].calls_itself
            && function.nodes.iter().all(|node| node.op != Op::Frame)
        {
            self.countdowns[function.procedure] = Countdown::of(function);
            self.bodies[function.procedure] = Some(Box::new(function.clone()));
        }
    }

    fn expand_planned_calls(&mut self, function: &mut Function) {
        let (mut choices, mut copied) = (self.plan.inlined_calls(function.procedure), Vec::new());
        if self.plan.inlined_calls(function.procedure).any(|is_inlined| is_inlined) {
            splice_all(function, |_, call| {
                choices.next().filter(|&is_inlined| is_inlined)?;
                copied.push(call.index());
                Some(self.bodies[call.index()].as_ref().expect("a callee is translated first"))
            });
        }
        for callee in copied {
            self.copies_left[callee] -= 1;
            if self.copies_left[callee] == 0 && !self.is_kept(callee) {
                self.bodies[callee] = None;
            }
        }
    }

    fn expand_known_calls(&self, function: &mut Function) {
        let unit = self.unit;
        let direct = known::find_callees(function, |procedure, signature| {
            unit.procedures[procedure].signature == unit.signatures[signature]
        });
        if !direct.is_empty() && function.nodes.len() < LARGEST_GROWN {
            splice_all(function, |value, call| {
                self.bodies[call.index()]
                    .as_deref()
                    .filter(|_| direct.contains(&value) && self.is_kept(call.index()))
            });
        }
        for index in 0..function.nodes.len() as u32 {
            let (first, mut next) = (function[Value(index)], Value(index));
            let countdown = self
                .countdowns
                .get(first.index())
                .copied()
                .flatten()
                .filter(|_| first.op == Op::Call && function.nodes.len() < LARGEST_GROWN);
            for _ in 0..countdown.and_then(|countdown| countdown.depth(function, &first)).unwrap_or(0) {
                let added = function.nodes.len();
                splice_all(function, |value, call| {
                    self.bodies[call.index()].as_deref().filter(|_| value == next)
                });
                let is_next_level = |node: &Node| (node.op, node.number) == (Op::Call, first.number);
                next = function.nodes[added..]
                    .iter()
                    .position(is_next_level)
                    .map_or(Value::NONE, |at| Value((added + at) as u32));
            }
        }
    }
}

/// `body_for` is asked about each direct call, in order.
pub fn splice_all<'a>(
    function: &mut Function,
    mut body_for: impl FnMut(Value, &Node) -> Option<&'a Function>,
) {
    let (old_blocks, old_schedule) =
        (std::mem::take(&mut function.blocks), std::mem::take(&mut function.schedule));
    let mut first_piece = Vec::with_capacity(old_blocks.len());
    let mut last_pieces = Vec::with_capacity(old_blocks.len());
    let mut start = 0;
    for block in old_blocks {
        first_piece.push(function.blocks.len());
        for &value in &old_schedule[block.code.clone()] {
            let node = function[value];
            match (node.op == Op::Call).then(|| body_for(value, &node)).flatten() {
                Some(callee) => splice(function, value, callee, &mut start),
                None => function.schedule.push(value),
            }
        }
        last_pieces.push(function.blocks.len());
        let code = std::mem::replace(&mut start, function.schedule.len())..start;
        function.blocks.push(Block { code, ..block });
    }
    for piece in last_pieces {
        function.blocks[piece]
            .exit
            .targets_mut()
            .iter_mut()
            .for_each(|target| *target = first_piece[*target]);
    }
}

/// The callee's first block continues the one that began at `start`, and its last is left open.
fn splice(function: &mut Function, call: Value, callee: &Function, start: &mut usize) {
    let arguments = function[call].list();
    // A library's code has no line of its own, so a copy of it counts as the calling line.
    let call_position = function[call].position;
    let placed = |position| if position == NO_POSITION { call_position } else { position };
    let (first_block, first_variable) = (function.blocks.len(), function.variables.len());
    function.variables.extend(&callee.variables);
    let mut copies = vec![Value::NONE; callee.nodes.len()];
    let copy_of = |function: &mut Function, copies: &[Value], value: Value| match callee[value] {
        _ if value == Value::NONE => value,
        node if node.op == Op::Constant => function.constant(node.size, node.number),
        _ => copies[value.index()],
    };
    for (id, block) in callee.blocks.iter().enumerate() {
        for &value in callee.code(id) {
            let mut node = Node { position: placed(callee[value].position), ..callee[value] };
            if node.op == Op::Parameter {
                copies[value.index()] = function.lists[arguments.start + node.index()];
                continue;
            } else if node.op.has_list() {
                let list: Vec<_> = callee.lists[node.list()]
                    .iter()
                    .map(|&operand| copy_of(function, &copies, operand))
                    .collect();
                node = function.listing(node, list);
            } else {
                node = node.with(copy_of(function, &copies, node.a), copy_of(function, &copies, node.b));
            }
            if node.op.names_variable() {
                node = node.numbered(first_variable + node.index());
            }
            copies[value.index()] = function.append(node);
        }
        let mut exit = block.exit.map_operands(|operand| copy_of(function, &copies, operand));
        if let Exit::Return(result) = exit {
            function[call] = function[call].becomes(Op::Copy, result, Value::NONE);
            function.schedule.extend((result != Value::NONE).then_some(call));
            return;
        }
        exit.targets_mut().iter_mut().for_each(|target: &mut BlockId| *target += first_block);
        let code = std::mem::replace(start, function.schedule.len())..*start;
        // The first block holds what the caller had worked out before the call.
        function.blocks.push(Block {
            code,
            exit,
            position: placed(block.position),
            shares_values: id == 0 || block.shares_values,
            ..*block
        });
    }
}
