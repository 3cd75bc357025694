//! Rebuilds a function to a new graph, in which a block may have several versions or none. It puts
//! the blocks in order, gives each loop one way in and one way round, and adds the phis that the copies need.
//!
//! Needs: values in place of variables. Leaves phis that may have only one input, for `simplify`.

mod shape;

pub use shape::Shape;

use crate::optimiser::ir::{Block, BlockId, Exit, Function, Node, Op, Value};
use rustc_hash::FxHashMap;

/// A copy of a block. The first version of a graph is that of the first block.
#[derive(Clone)]
pub struct Version {
    pub block: BlockId,
    /// It has no code, and only leads to a version of `block`.
    is_approach: bool,
    /// Versions, one for each of the block's targets; or just one, if its test is settled.
    pub targets: Vec<usize>,
    /// What some of its values are known to be.
    pub constants: Vec<(Value, i32)>,
}

impl Version {
    fn is_version_of(&self, block: BlockId) -> bool {
        self.block == block && !self.is_approach
    }

    pub fn new(block: BlockId, targets: Vec<usize>, constants: Vec<(Value, i32)>) -> Version {
        Version { block, is_approach: false, targets, constants }
    }
}

pub fn graph_of(function: &Function) -> Vec<Version> {
    let version =
        |(id, block): (BlockId, &Block)| Version::new(id, block.exit.targets().to_vec(), Vec::new());
    function.blocks.iter().enumerate().map(version).collect()
}

/// Rebuilds a function to the graph that it has.
pub fn put_in_order(function: &mut Function) {
    rebuild(function, graph_of(function));
}

/// The same, but each way out of a loop first enters a block that has no other way in.
pub fn give_exits_own_blocks(function: &mut Function) {
    let mut graph = graph_of(function);
    let shape = Shape::of(&graph).expect("each loop has one header");
    for &from in &shape.sequence {
        let Some(header) = Some(from).filter(|&from| shape.heads_loop(from)).or(shape.enclosing[from]) else {
            continue;
        };
        let is_inside = |to| {
            std::iter::successors(Some(to), |&inner| shape.enclosing[inner]).any(|outer| outer == header)
        };
        for to in graph[from]
            .targets
            .clone()
            .into_iter()
            .filter(|&to| !is_inside(to) && shape.predecessors[to].len() > 1)
        {
            approach(&mut graph, &[from], to);
        }
    }
    rebuild(function, graph);
}

/// Each loop of the graph has one header, and the last block has at most one version.
pub fn rebuild(function: &mut Function, mut graph: Vec<Version>) {
    let shape_of = |graph: &[Version]| Shape::of(graph).expect("each loop has one header");
    let (shape, last) = (shape_of(&graph), function.blocks.len() - 1);
    add_approaches(&mut graph, &shape);
    let order = shape_of(&graph).order(&graph, last);
    let mut numbers = vec![0; graph.len()];
    order.iter().enumerate().for_each(|(number, &version)| numbers[version] = number);
    let renumbered = |&version: &usize| {
        let targets = graph[version].targets.iter().map(|&target| numbers[target]).collect();
        Version { targets, ..graph[version].clone() }
    };
    let graph: Vec<_> = order.iter().map(renumbered).collect();
    let mut shape = shape_of(&graph);
    shape.predecessors.iter_mut().for_each(|predecessors| predecessors.sort_unstable());
    Copier::new(&function.clone(), function, &graph, &shape).write_blocks();
    if !graph.last().is_some_and(|version| version.is_version_of(last)) {
        function.blocks.push(Block::new(0..0, Exit::Dead, 0));
    }
}

fn add_approaches(graph: &mut Vec<Version>, shape: &Shape) {
    for &header in shape.sequence.iter().filter(|&&version| shape.heads_loop(version)) {
        let (entries, latches): (Vec<_>, Vec<_>) =
            (shape.entries(header).collect(), shape.latches(header).collect());
        let has_own_entry = matches!(entries[..], [only] if graph[only].targets.len() == 1);
        let is_own =
            |latch| latch == header || shape.enclosing[latch] == Some(header) && !shape.heads_loop(latch);
        let has_own_latch = matches!(latches[..], [only] if is_own(only));
        for (sources, _) in
            [(entries, has_own_entry), (latches, has_own_latch)].into_iter().filter(|ways| !ways.1)
        {
            approach(graph, &sources, header);
        }
    }
}

/// Has some versions go to another through an empty block.
fn approach(graph: &mut Vec<Version>, sources: &[usize], target: usize) {
    let approach = graph.len();
    graph.push(Version { is_approach: true, ..Version::new(graph[target].block, vec![target], Vec::new()) });
    for &source in sources {
        graph[source].targets.iter_mut().filter(|to| **to == target).for_each(|to| *to = approach);
    }
}

struct Copier<'a> {
    old: &'a Function,
    new: &'a mut Function,
    graph: &'a [Version],
    shape: &'a Shape,
    /// For each old value, whether its block has several versions. Any other value stays itself.
    is_copied: Vec<bool>,
    /// What stands for an old value at the end of a version.
    copies: FxHashMap<(usize, Value), Value>,
    /// The phis that each version gains, and the fixed addresses that it takes again.
    gained: Vec<Vec<Value>>,
}

impl<'a> Copier<'a> {
    fn new(old: &'a Function, new: &'a mut Function, graph: &'a [Version], shape: &'a Shape) -> Copier<'a> {
        let mut counts = vec![0; old.blocks.len()];
        let with_code = || graph.iter().enumerate().filter(|(_, version)| !version.is_approach);
        with_code().for_each(|(_, version)| counts[version.block] += 1);
        let (mut is_copied, mut copies) = (vec![false; old.nodes.len()], FxHashMap::default());
        for (number, version) in with_code().filter(|(_, version)| counts[version.block] > 1) {
            for &value in old.code(version.block) {
                is_copied[value.index()] = true;
                copies.insert((number, value), new.add(old[value]));
            }
        }
        Copier { old, new, graph, shape, is_copied, copies, gained: vec![Vec::new(); graph.len()] }
    }

    fn write_blocks(mut self) {
        let written: Vec<_> = (0..self.graph.len()).map(|number| self.version(number)).collect();
        self.new.schedule.clear();
        self.new.blocks.clear();
        for (number, (code, exit)) in written.into_iter().enumerate() {
            let start = self.new.schedule.len();
            let (phis, others): (Vec<Value>, Vec<Value>) =
                self.gained[number].iter().chain(&code).partition(|&&value| self.new[value].op == Op::Phi);
            self.new.schedule.extend(phis.into_iter().chain(others));
            let position = self.old.blocks[self.graph[number].block].position;
            self.new.blocks.push(Block {
                dominator: self.shape.dominator[number] as u32,
                has_one_way_in: self.shape.predecessors[number].len() == 1,
                ..Block::new(start..self.new.schedule.len(), exit, position)
            });
        }
    }

    fn version(&mut self, number: usize) -> (Vec<Value>, Exit) {
        let (old, version) = (self.old, &self.graph[number]);
        let code = if version.is_approach { &[] } else { old.code(version.block) };
        let code = code.iter().map(|&value| self.copy(number, value)).collect();
        let exit = match (old.blocks[version.block].exit, &version.targets[..]) {
            (_, &[only]) => Exit::Jump(only),
            (Exit::Branch(test, _), &[one, other]) => Exit::Branch(test, [one, other]),
            (exit, _) => exit,
        };
        (code, exit.map_operands(|operand| self.at_end(number, operand)))
    }

    fn copy(&mut self, number: usize, value: Value) -> Value {
        let (node, copy) = (self.old[value], self.at_end(number, value));
        let known = self.graph[number].constants.iter().find(|known| known.0 == value);
        self.new[copy] = if node.op == Op::Phi {
            self.merging(number, node, |copier, from| copier.arriving(from, value))
        } else if let Some(&(_, constant)) = known {
            node.becomes(Op::Copy, self.new.constant(node.size, constant), Value::NONE)
        } else if node.op.has_list() {
            let list: Vec<_> =
                self.old.lists[node.list()].iter().map(|&one| self.at_end(number, one)).collect();
            self.new.listing(node, list)
        } else {
            node.with(self.at_end(number, node.a), self.at_end(number, node.b))
        };
        copy
    }

    /// A phi for a version, with the size of `like`.
    fn merging(&mut self, number: usize, like: Node, input: impl Fn(&mut Self, usize) -> Value) -> Node {
        let predecessors = self.shape.predecessors[number].iter();
        let list: Vec<_> = predecessors.flat_map(|&from| [Value(from as u32), input(self, from)]).collect();
        self.new.listing(Node { op: Op::Phi, is_named: true, ..like }.numbered(number), list)
    }

    /// What an old phi is given on the way from a version.
    fn arriving(&mut self, from: usize, phi: Value) -> Value {
        if !self.graph[from].is_approach {
            return self.at_end(from, self.old.input_from(phi, self.graph[from].block));
        } else if let [only] = self.shape.predecessors[from][..] {
            return self.arriving(only, phi);
        }
        let merged = self.merging(from, self.old[phi], |copier, earlier| copier.arriving(earlier, phi));
        let merged = self.new.add(merged);
        self.gained[from].push(merged);
        merged
    }

    fn at_end(&mut self, number: usize, value: Value) -> Value {
        if !self.is_copied[value.index()] {
            return value;
        } else if let Some(&known) = self.copies.get(&(number, value)) {
            return known;
        } else if let [only] = self.shape.predecessors[number][..] {
            return self.at_end(only, value);
        }
        // It is noted before its inputs are sought, since that search may come round a loop to here.
        let copy = self.new.add(self.old[value]);
        self.copies.insert((number, value), copy);
        self.gained[number].push(copy);
        if !self.old[value].op.is_fixed_address() {
            self.new[copy] = self.merging(number, self.old[value], |copier, from| copier.at_end(from, value));
        }
        copy
    }
}
