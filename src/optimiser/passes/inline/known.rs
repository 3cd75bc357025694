//! Calls that can be inlined only because of what is known of their operands.

use crate::optimiser::ir::{Exit, Function, Node, Op, Value};

/// In nodes, before folding.
const LARGEST_UNFOLDED: usize = 700;
const DEEPEST_UNFOLDED: i32 = 8;

/// For each variable, the one value that it is ever given, apart from its own.
fn sole_values(function: &Function) -> Vec<Option<Value>> {
    let mut given = vec![(0, Value::NONE); function.variables.len()];
    for node in function.values().map(|value| &function[value]).filter(|node| node.op == Op::Set) {
        if (function[node.a].op, function[node.a].number) != (Op::Get, node.number) {
            given[node.index()] = (given[node.index()].0 + 1, node.a);
        }
    }
    given.into_iter().map(|(count, value)| (count == 1).then_some(value)).collect()
}

/// The node that a value has come from, through variables that are given nothing else.
fn origin<'a>(function: &'a Function, sole_values: &[Option<Value>], value: Value) -> &'a Node {
    const PATIENCE: usize = 16;
    let source = |&value: &Value| match function[value].op {
        Op::Get => sole_values[function[value].index()],
        Op::Copy => Some(function[value].a),
        _ => None,
    };
    &function[std::iter::successors(Some(value), source).take(PATIENCE).last().unwrap_or(value)]
}

/// Makes direct each call through an address that can only be one procedure's, and gives those calls.
pub fn find_callees(function: &mut Function, fits: impl Fn(usize, usize) -> bool) -> Vec<Value> {
    let mut calls: Vec<_> =
        function.values().filter(|&value| function[value].op == Op::CallIndirect).collect();
    let sole_values = if calls.is_empty() { Vec::new() } else { sole_values(function) };
    calls.retain(|&call| {
        let node = function[call];
        let target = *origin(function, &sole_values, function.lists[node.list().start]);
        let is_known = target.op == Op::Code && fits(target.index(), node.index());
        if is_known {
            function[call] =
                Node { op: Op::Call, number: target.number, list: (node.list.0 + 1, node.list.1), ..node };
        }
        is_known
    });
    calls
}

/// For the library, in a program that takes no procedure's address: it tests before it calls through
/// one, and that test can go only one way.
pub fn avoid_indirect_calls(function: &mut Function) {
    for block in 0..function.blocks.len() {
        let Exit::Branch(_, targets) = function.blocks[block].exit else { continue };
        let calls = |&target: &usize| {
            let is_label = function.code(target).is_empty()
                && matches!(function.blocks[target].exit, Exit::Jump(next) if next == target + 1);
            function
                .code(target + usize::from(is_label))
                .iter()
                .any(|&value| function[value].op == Op::CallIndirect)
        };
        if let Some(way) = targets.iter().position(calls) {
            function.blocks[block].exit = Exit::Jump(targets[1 - way]);
        }
    }
}

/// A procedure whose one call of itself steps a parameter toward a constant that it tests for.
#[derive(Clone, Copy)]
pub struct Countdown {
    parameter: usize,
    step: i32,
    end: i32,
    size: usize,
}

impl Countdown {
    pub fn of(function: &Function) -> Option<Countdown> {
        let mut calls = function
            .values()
            .filter(|&value| (function[value].op, function[value].index()) == (Op::Call, function.procedure));
        let (call, sole_values) = (calls.next().filter(|_| calls.next().is_none())?, sole_values(function));
        let is_parameter = |value: Value, index: usize| matches!(origin(function, &sole_values, value), Node { op: Op::Parameter, number, .. } if *number as usize == index);
        function.lists[function[call].list()].iter().enumerate().find_map(|(parameter, &argument)| {
            let node = &function[argument];
            let constant = function
                .as_constant(node.b)
                .filter(|_| matches!(node.op, Op::Add | Op::Subtract) && is_parameter(node.a, parameter))?;
            let ends = function.blocks.iter().filter_map(|block| match block.exit {
                Exit::Branch(test, _) if is_parameter(test.a, parameter) => function.as_constant(test.b),
                _ => None,
            });
            let step = if node.op == Op::Add { constant } else { constant.wrapping_neg() };
            let end = if step > 0 { ends.max() } else { ends.min() }?;
            Some(Countdown { parameter, step, end, size: function.values().count() })
        })
    }

    /// How deep a call with a constant for that parameter will go, if it is worth writing out.
    pub fn depth(&self, caller: &Function, call: &Node) -> Option<usize> {
        let first = caller.as_constant(caller.lists[call.list()][self.parameter])?;
        let steps = self
            .end
            .checked_sub(first)?
            .checked_div(self.step)
            .filter(|steps| (0..DEEPEST_UNFOLDED).contains(steps))?;
        Some(steps as usize + 1).filter(|depth| depth * self.size <= LARGEST_UNFOLDED)
    }
}
