//! A procedure's call of itself becomes a jump if nothing follows it but the return, or one sum or
//! product, which is then gathered in an accumulator.
//!
//! Needs: named variables. Keeps: the order of blocks.

use super::{base_cases, is_own_call};
use crate::m68000::Size;
use crate::optimiser::ir::{Block, BlockId, Exit, Function, Node, Op, Value};
use crate::optimiser::program::Program;

const LONGEST_TAIL: usize = 24;
/// The new loop comes after the block that takes the parameters, and an empty one.
const HEADER: BlockId = 2;

/// What is known of a value in the code after a call.
#[derive(Clone, Copy, PartialEq)]
enum Known {
    /// It had been worked out before the call.
    Earlier(Value),
    /// What a variable held at the call.
    Variable(usize),
    Result,
    /// The call's result, combined with the site's other operand.
    Combined,
}

struct Site {
    block: BlockId,
    /// The call's place in the block.
    at: usize,
    combination: Option<(Op, Known)>,
}

pub fn turn_into_loops(function: &mut Function, program: &Program) {
    if program.plan.fates[function.procedure].calls_itself && program.plan.is_small {
        let parameters = program.unit.procedures[function.procedure].signature.parameters.len();
        function.base_cases = base_cases::of(function, parameters).map(Box::new);
    }
    // A frame that may be pointed at has to outlive the call.
    if program.plan.fates[function.procedure].calls_itself
        && function.nodes.iter().all(|node| node.op != Op::Frame)
    {
        replace_tail_calls(function);
    }
}

fn replace_tail_calls(function: &mut Function) {
    let mut sites: Vec<_> =
        (0..function.blocks.len()).filter_map(|block| tail_call(function, block)).collect();
    let op = sites.iter().find_map(|site| site.combination).map(|combination| combination.0);
    sites.retain(|site| site.combination.is_none_or(|combination| Some(combination.0) == op));
    // Recursion with no way out is a mistake, and is better reported as a full stack than left to spin.
    if sites.is_empty() || !can_return(function, &sites) {
        return;
    }
    let (size, position) = (function[function.result()].size, function.blocks[0].position);
    let get = |function: &mut Function, variable: usize| {
        function.append(Node::new(Op::Get, function.variables[variable].size, position).numbered(variable))
    };
    let set = |function: &mut Function, variable: usize, value| {
        function.append(Node::new(Op::Set, Size::None, position).with(value, Value::NONE).numbered(variable))
    };
    let accumulator = op.map(|op| (op, function.new_variable(size)));
    let accumulated = |function: &mut Function, (op, variable): (Op, usize), value: Value| {
        let so_far = get(function, variable);
        function.append(Node::new(op, size, position).with(so_far, value))
    };

    let mut sets = vec![0; function.variables.len()];
    function.nodes.iter().filter(|node| node.op == Op::Set).for_each(|node| sets[node.index()] += 1);
    let is_changed: Vec<_> = sets.into_iter().map(|count| count > 1).collect();
    for site in &sites {
        let code = function.blocks[site.block].code.clone();
        let (call, start) = (function[function.schedule[code.start + site.at]], function.schedule.len());
        function.schedule.extend_from_within(code.start..code.start + site.at);
        if let Some(((_, other), accumulator)) = site.combination.zip(accumulator) {
            let other = match other {
                Known::Variable(variable) => get(function, variable),
                Known::Earlier(value) => value,
                Known::Result | Known::Combined => {
                    unreachable!("the other operand does not depend on the call")
                }
            };
            let sum = accumulated(function, accumulator, other);
            set(function, accumulator.1, sum);
        }
        for (parameter, at) in call.list().enumerate() {
            // Leaving out `p := p` shows that `p` does not change in the loop.
            let argument = function[function.lists[at]];
            if (argument.op, argument.index()) != (Op::Get, parameter) || is_changed[parameter] {
                set(function, parameter, function.lists[at]);
            }
        }
        function.blocks[site.block] = Block {
            code: start..function.schedule.len(),
            exit: Exit::Jump(0),
            ..function.blocks[site.block]
        };
    }

    // The parameters are taken, and then stored in their variables, the first one last.
    let stores_first = |&value: &Value| (function[value].op, function[value].number) == (Op::Set, 0);
    let taking = if function[function.code(0).first().copied().unwrap_or(Value::NONE)].op == Op::Parameter {
        function.code(0).iter().position(stores_first).map_or(0, |at| at + 1)
    } else {
        0
    };
    let (first, start) = (function.blocks[0].code.start, function.schedule.len());
    function.schedule.extend_from_within(first..first + taking);
    function.blocks[0].code.start += taking;
    if let Some((op, variable)) = accumulator {
        let nothing = function.constant(size, (op == Op::Multiply).into());
        set(function, variable, nothing);
    }
    let end = function.schedule.len();
    function
        .blocks
        .iter_mut()
        .flat_map(|block| block.exit.targets_mut())
        .for_each(|target| *target += HEADER);
    function.blocks.splice(
        ..0,
        [Block::new(start..end, Exit::Jump(1), position), Block::new(end..end, Exit::Jump(HEADER), position)],
    );
    if let Some(accumulator) = accumulator {
        let (last, result) = (function.blocks.len() - 1, function.result());
        function.surround(last, &[], &[]);
        function.blocks[last].exit = Exit::Return(accumulated(function, accumulator, result));
        function.blocks[last].code.end = function.schedule.len();
    }
}

fn can_return(function: &Function, sites: &[Site]) -> bool {
    let mut is_reached = vec![false; function.blocks.len()];
    is_reached[0] = true;
    let mut ends = sites.iter().map(|site| site.block).peekable();
    for (id, block) in function.blocks.iter().enumerate() {
        if ends.next_if_eq(&id).is_some() {
            is_reached[id] = false;
        } else if is_reached[id] {
            block.exit.targets().iter().for_each(|&target| is_reached[target] = true);
        }
    }
    is_reached[function.blocks.len() - 1]
}

/// Follows the code after a block's last call, to see whether it only passes the result on.
fn tail_call(function: &Function, block: BlockId) -> Option<Site> {
    let at = function.code(block).iter().rposition(|&value| function[value].op.is_call())?;
    let call = function.code(block)[at];
    if !is_own_call(function, &function[call]) {
        return None;
    }
    let (mut values, mut variables) = (vec![(call, Known::Result)], Vec::<(usize, Known)>::new());
    let mut site = Site { block, at, combination: None };
    let (mut current, mut code) = (block, &function.code(block)[at + 1..]);
    for _ in 0..LONGEST_TAIL {
        let known = |values: &[(Value, Known)], value: Value| {
            values.iter().find(|entry| entry.0 == value).map_or(Known::Earlier(value), |entry| entry.1)
        };
        for &value in code.get(..code.len().min(LONGEST_TAIL)).filter(|all| all.len() == code.len())? {
            let node = &function[value];
            let (a, b) = (known(&values, node.a), known(&values, node.b));
            let other = if a == Known::Result { b } else { a };
            match node.op {
                Op::Copy => values.push((value, a)),
                Op::Get => values.push((
                    value,
                    variables
                        .iter()
                        .rfind(|entry| entry.0 == node.index())
                        .map_or(Known::Variable(node.index()), |entry| entry.1),
                )),
                Op::Set => variables.push((node.index(), a)),
                Op::Add | Op::Multiply
                    if site.combination.is_none()
                        && [a, b].contains(&Known::Result)
                        && other != Known::Result =>
                {
                    site.combination = Some((node.op, other));
                    values.push((value, Known::Combined));
                }
                _ => return None,
            }
        }
        match function.blocks[current].exit {
            Exit::Jump(next) if next > current => (current, code) = (next, function.code(next)),
            Exit::Return(Value::NONE) => return Some(site),
            Exit::Return(result) => {
                return (known(&values, result)
                    == site.combination.map_or(Known::Result, |_| Known::Combined))
                .then_some(site);
            }
            _ => return None,
        }
    }
    None
}
