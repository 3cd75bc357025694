//! Replaces variables by the values that they hold, with phis where ways meet: static single
//! assignment form. On the way it folds constants and branches, drops code that is never reached,
//! and reuses values already worked out.
//!
//! Needs: named variables; `simplify` repeats the walk on values. Keeps: the blocks' numbers. One walk in
//! block order is enough, because the only predecessors not yet seen are back edges.

mod again;
mod contents;
mod thread;
mod variables;

use super::fold::{self, Folded};
use super::numbering::Numbering;
use super::subscripts;
use crate::optimiser::Pass;
use crate::optimiser::ir::{BlockId, Comparison, Exit, Function, Node, Op, Value};
use crate::optimiser::memory::Access;
use crate::optimiser::program::Program;
use crate::optimiser::ranges;
use contents::{Contents, Place};
use std::ops::Range;
use variables::{Variables, members};

/// A way into a block, and the next such in a list that runs from the last predecessor to the first.
#[derive(Clone, Copy)]
struct Edge {
    from: BlockId,
    /// Where the values of the variables at that point begin in `Promoter::snapshots`.
    snapshot: usize,
    next: Option<u32>,
}

struct Promoter<'a> {
    function: &'a mut Function,
    program: &'a Program<'a>,
    round: Round,
    variables: Variables,
    /// The value of each chosen variable at this point.
    current: Vec<Value>,
    snapshots: Vec<Value>,
    edges: Vec<Edge>,
    last_edge: Vec<Option<u32>>,
    /// For each node of the function as it was, the value that stands for it.
    replacements: Vec<Value>,
    numbering: Numbering,
    contents: Contents,
    /// In later rounds: what memory held as each block ended.
    left: Vec<Contents>,
    /// In the schedule.
    block_start: usize,
    /// Phis of loop headers, to be finished at the end: the block, the variable and the phi.
    unfinished: Vec<(BlockId, usize, Value)>,
    /// Likewise for the phis that the function had.
    old_phis: Vec<Value>,
    inputs: Vec<Value>,
    /// The last block that was reached.
    previous: BlockId,
    /// The program is small enough to ask about the range of every value that is tested.
    is_thorough: bool,
}

pub fn variables_to_values(function: &mut Function, program: &Program) {
    walk(function, program, Round::First);
}

/// The same walk over a function that has its phis already.
pub fn fold_again(function: &mut Function, program: &Program) {
    walk(function, program, Round::Later);
}

#[derive(Clone, Copy, PartialEq)]
enum Round {
    First,
    Later,
}

fn walk(function: &mut Function, program: &Program, round: Round) {
    let variables = Variables::choose(function, program.tuning.runs(Pass::Promote), round == Round::First);
    let old_schedule = std::mem::take(&mut function.schedule);
    function.schedule.reserve(old_schedule.len());
    let mut promoter = Promoter {
        current: vec![Value::NONE; variables.count()],
        snapshots: Vec::with_capacity(variables.count() * function.blocks.len()),
        edges: Vec::with_capacity(2 * function.blocks.len()),
        last_edge: vec![None; function.blocks.len()],
        replacements: (0..function.nodes.len() as u32).map(Value).collect(),
        numbering: Numbering::new(program.plan.is_small),
        unfinished: Vec::new(),
        inputs: Vec::new(),
        previous: 0,
        is_thorough: program.plan.is_small,
        program,
        round,
        old_phis: Vec::new(),
        contents: Contents::default(),
        left: Vec::new(),
        block_start: 0,
        variables,
        function,
    };
    for block in 0..promoter.function.blocks.len() {
        promoter.block_start = promoter.function.schedule.len();
        let old_code = promoter.function.blocks[block].code.clone();
        promoter.function.blocks[block].exit = match promoter.enter(block) {
            true => promoter.rewrite(block, &old_schedule, old_code),
            false => Exit::Dead,
        };
        promoter.function.blocks[block].code = promoter.block_start..promoter.function.schedule.len();
        if round == Round::Later {
            promoter.left.push(promoter.contents.clone());
        }
    }
    for phi in std::mem::take(&mut promoter.old_phis) {
        promoter.renew_inputs(phi);
    }
    for (header, variable, phi) in std::mem::take(&mut promoter.unfinished) {
        promoter.gather_inputs(header, variable);
        promoter.function[phi] =
            promoter.function.listing(promoter.function[phi], promoter.inputs.drain(..).rev());
    }
}

impl Promoter<'_> {
    fn edges_into(&self, block: BlockId) -> impl Iterator<Item = &Edge> {
        let edge = |index: Option<u32>| Some(&self.edges[index? as usize]);
        std::iter::successors(edge(self.last_edge[block]), move |previous| edge(previous.next))
    }

    /// Leaves a phi's list in `inputs`, backwards.
    fn gather_inputs(&mut self, block: BlockId, variable: usize) {
        let mut inputs = std::mem::take(&mut self.inputs);
        inputs.extend(
            self.edges_into(block)
                .flat_map(|edge| [self.snapshots[edge.snapshot + variable], Value(edge.from as u32)]),
        );
        self.inputs = inputs;
    }

    /// Works out what the variables hold as a block begins. False if it is never reached.
    fn enter(&mut self, block: BlockId) -> bool {
        let live = self.variables.live_in(block);
        let Some(last) = self.edges_into(block).next().copied() else {
            // A variable that is read before it is written may hold anything.
            for variable in members(live).filter(|_| block == 0) {
                self.current[variable] = self.function.constant(self.variables.size(variable), 0);
            }
            return block == 0;
        };
        let count = self.current.len();
        self.current.copy_from_slice(&self.snapshots[last.snapshot..][..count]);
        let changed_in_loop = self.variables.written_in_loop(block);
        let is_join = last.next.is_some() || changed_in_loop.is_some();
        let predecessors = self.edges_into(block).map(|edge| edge.from);
        let dominator = predecessors.reduce(|one, other| self.function.common_dominator(one, other));
        let entered = &mut self.function.blocks[block];
        (entered.dominator, entered.has_one_way_in) = (dominator.unwrap_or(0) as u32, !is_join);
        if self.round == Round::Later && changed_in_loop.is_none() {
            self.contents = self.contents_on_every_way(block);
        } else if is_join || self.previous != last.from {
            self.contents.clear();
        }
        self.previous = block;
        for variable in members(if is_join { live } else { 0 }) {
            let differs = |edge: &Edge| self.snapshots[edge.snapshot + variable] != self.current[variable];
            if changed_in_loop.is_some_and(|changed| changed >> variable & 1 == 1)
                || self.edges_into(block).any(differs)
            {
                let mut phi =
                    Node::new(Op::Phi, self.variables.size(variable), self.function.blocks[block].position)
                        .numbered(block);
                phi.is_named = true;
                if changed_in_loop.is_some() {
                    self.unfinished.push((block, variable, Value(self.function.nodes.len() as u32)));
                } else {
                    self.gather_inputs(block, variable);
                    phi = self.function.listing(phi, self.inputs.drain(..).rev());
                }
                self.current[variable] = self.function.append(phi);
            }
        }
        true
    }

    fn rewrite(&mut self, block: BlockId, old_schedule: &[Value], code: Range<usize>) -> Exit {
        for at in code.clone() {
            let value = old_schedule[at];
            let next = old_schedule[..code.end].get(at + 1).map(|&next| &self.function[next]);
            let is_assigned = match self.round {
                Round::First => next.is_some_and(|next| next.op == Op::Set && next.a == value),
                Round::Later => self.function[value].is_named,
            };
            self.replacements[value.index()] = self.node(block, value, is_assigned);
        }
        let exit =
            self.function.blocks[block].exit.map_operands(|operand| self.replacements[operand.index()]);
        let exit = fold::exit(self.function, exit, self.function.blocks[block].position);
        let exit = match self.settled_by_ranges(block, exit) {
            Exit::Jump(target) if self.round == Round::First => {
                Exit::Jump(self.threaded(block, target, old_schedule))
            }
            exit => exit,
        };
        let snapshot = self.snapshots.len();
        self.snapshots.extend(&self.current);
        for &target in exit.targets() {
            let next = self.last_edge[target].replace(self.edges.len() as u32);
            self.edges.push(Edge { from: block, snapshot, next });
        }
        exit
    }

    fn settled_by_ranges(&self, block: BlockId, exit: Exit) -> Exit {
        let (Exit::Branch(test, targets), true) = (exit, self.is_thorough) else { return exit };
        let tests = [test, Comparison { condition: test.condition.opposite(), ..test }];
        tests.into_iter().position(|test| ranges::proves(self.function, test, block)).map_or_else(
            || Exit::Branch(self.as_equality(block, test), targets),
            |way| Exit::Jump(targets[way]),
        )
    }

    /// Schedules a node if it is still needed, and gives the value that stands for it.
    #[inline]
    fn node(&mut self, block: BlockId, value: Value, is_assigned: bool) -> Value {
        let mut node = self.function[value];
        if node.op == Op::Phi {
            return self.old_phi(block, value);
        } else if node.op.has_list() {
            self.function.lists[node.list()]
                .iter_mut()
                .for_each(|operand| *operand = self.replacements[operand.index()]);
            self.numbering.call();
            self.contents.clear();
            self.function.schedule.push(value);
            return value;
        }
        node = node.with(self.replacements[node.a.index()], self.replacements[node.b.index()]);
        if matches!(node.op, Op::Load | Op::Store) && !node.is_device_access() {
            let first_step = self.function.schedule.len();
            if let Some(narrowed) = subscripts::narrowed_address(self.function, &node) {
                [node.a] = self.numbering.number_steps(self.function, block, first_step, [narrowed]);
            }
        }
        match node.op {
            _ if node.is_device_access() => self.contents.forget_memory(),
            Op::Copy => return node.a,
            Op::Get | Op::Set => match self.variables.chosen(node.index()) {
                Some(variable) if node.op == Op::Get => {
                    let held = self.function[self.current[variable]];
                    if !held.op.is_fixed_address() || is_assigned {
                        return self.current[variable];
                    }
                    // A fixed address is cheaper to take again than to keep.
                    node = Node { position: node.position, is_named: false, ..held };
                    if let Some(earlier) =
                        self.numbering.find_or_add(self.function, block, value, node, false)
                    {
                        return earlier;
                    }
                }
                Some(variable) => {
                    self.current[variable] = node.a;
                    self.function[node.a].is_named = true;
                    return Value::NONE;
                }
                None => {}
            },
            Op::GetGlobal | Op::Load if !node.is_unchanging_load() => {
                let place = if node.op == Op::Load {
                    Place::Memory(Access::by(self.function, &node))
                } else {
                    Place::Global(node.index())
                };
                if let Some(known) = self.known_contents(block, node, place) {
                    return known;
                }
                self.contents.remember(place, value);
            }
            Op::SetGlobal => {
                self.function[node.a].is_named = true;
                self.contents.write(self.function, Place::Global(node.index()), node.a)
            }
            Op::Store => {
                self.function[node.b].is_named = true;
                let access = Access::by(self.function, &node);
                self.contents.write(self.function, Place::Memory(access), node.b)
            }
            Op::Parameter => {}

            _ => {
                let first_step = self.function.schedule.len();
                if let Some(phi) = self.folded_into_phi(block, node) {
                    return phi;
                }
                node = self.widened_sum(block, node).unwrap_or(node);
                node = match fold::node(self.function, node) {
                    Folded::Value(simpler) => {
                        return self.numbering.number_steps(self.function, block, first_step, [simpler])[0];
                    }
                    Folded::Node(node) => {
                        let [a, b] =
                            self.numbering.number_steps(self.function, block, first_step, [node.a, node.b]);
                        node.with(a, b)
                    }
                };
                if let Some(earlier) =
                    self.numbering.find_or_add(self.function, block, value, node, is_assigned)
                {
                    return earlier;
                }
            }
        }
        self.function[value] = node;
        self.function.schedule.push(value);
        value
    }
}
