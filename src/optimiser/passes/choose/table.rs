//! A chain of tests whose arms only pick constants becomes a look-up in a table.

use crate::buffer::{Relation, Text};
use crate::m68000::Size;
use crate::optimiser::ir::{BlockId, Comparison, Condition, Exit, Function, Link, Node, Op, Value, bits};
use crate::optimiser::passes::builder::Builder;

const FEWEST_ARMS: usize = 4;
const SPARSEST: i64 = 4;
/// The arms that do more are still tested for one by one.
const MOST_OTHER_ARMS: usize = 2;

fn empty_arm_join(function: &Function, arm: BlockId) -> Option<BlockId> {
    let block = &function.blocks[arm];
    let Exit::Jump(join) = block.exit else { return None };
    (block.has_one_way_in && block.code.is_empty() && join > arm).then_some(join)
}

pub fn make_table(function: &mut Function, head: BlockId) -> Option<()> {
    let chain: Vec<_> = function.chain(head, |block| function.code(block).is_empty()).collect();
    let &(test, _, [arm, rest]) = chain.iter().rfind(|link| empty_arm_join(function, link.2[0]).is_some())?;
    let join = empty_arm_join(function, arm)?;
    let arms =
        || chain.iter().map(|link| link.2[0]).filter(|&one| empty_arm_join(function, one) == Some(join));
    let is_like_arm =
        |phi, other| function.are_equal(function.input_from(phi, other), function.input_from(phi, arm));
    let phi = function.phis(join).find(|&phi| !arms().all(|other| is_like_arm(phi, other)))?;
    let pick = |way: BlockId| {
        (empty_arm_join(function, way)? == join
            && function.phis(join).all(|other| other == phi || is_like_arm(other, way)))
        .then_some(())?;
        function.as_constant(function.input_from(phi, way))
    };
    let chain = &chain[..=chain.iter().position(|link| link.0 == test)?];
    let (picking, others): (Vec<Link>, Vec<Link>) = chain.iter().partition(|link| pick(link.2[0]).is_some());
    let numbers = || picking.iter().map(|link| i64::from(link.1));
    let (low, high) = (numbers().min()?, numbers().max()?);
    let is_worth_it = picking.len() >= FEWEST_ARMS
        && others.len() <= MOST_OTHER_ARMS
        && high - low < SPARSEST * picking.len() as i64;
    (is_worth_it && pick(arm).is_some() && high - low < i8::MAX.into()).then_some(())?;
    let entry = |number| match chain.iter().find(|link| i64::from(link.1) == number) {
        Some(link) => Some(pick(link.2[0]).unwrap_or(0)),
        None => pick(rest),
    };
    // The first of two links for one number is the one that counts, so none may be passed over.
    others.iter().all(|other| picking.iter().all(|link| link.1 != other.1)).then_some(())?;
    let entries: Vec<_> = (low..=high).map(entry).collect::<Option<_>>()?;

    let [selector, _] = function.blocks[head].exit.operands();
    let (size, position) = (function[phi].size, function.blocks[test].position);
    let bytes =
        entries.iter().flat_map(|entry| entry.to_be_bytes().into_iter().skip(4 - bits(size) as usize / 8));
    function.tables.push(Text::new(bytes.collect(), true));
    let index = Builder::at_end(function, test, |builder| builder.with_constant(Op::Add, selector, -low));
    let looked_up = Builder::at_end(function, arm, |builder| {
        let table = builder
            .function
            .append(Node::new(Op::Table, Size::Long, position).numbered(builder.function.tables.len() - 1));
        let word = builder.resized(index, Size::Word, true);
        let offset = builder.with_constant(Op::Multiply, word, i64::from(bits(size) / 8));
        let address = builder.binary(Op::Index, table, offset);
        builder.sized(Op::Load, size, address, Value::NONE)
    });
    function.set_input(phi, arm, looked_up);
    picking.iter().for_each(|&(block, _, [_, next])| function.blocks[block].exit = Exit::Jump(next));
    let count = function.constant(function[selector].size, entries.len() as i32);
    let is_inside = Comparison { condition: Condition::new(Relation::Less, false), a: index, b: count };
    function.blocks[test].exit = Exit::Branch(is_inside, [arm, rest]);
    Some(())
}
