//! Whether two accesses to memory can touch the same bytes.

use super::ir::{Function, Node, Op, Value, bits, sign_extended};
use super::program::Program;
use crate::m68000::Size;

#[derive(Clone, Copy)]
pub struct Access {
    pub address: Value,
    pub size: Size,
    /// Of the structure whose field it is, or else 0. What a field of one class holds is no value for a
    /// field of another, even on a way that a test of the class rules out.
    class: i32,
}

impl Access {
    /// Of a load or a store.
    pub fn of(function: &Function, value: Value) -> Access {
        Access::by(function, &function[value])
    }

    pub fn by(function: &Function, node: &Node) -> Access {
        let size = if node.op == Op::Store { function[node.b].size } else { node.size };
        Access { address: node.a, size, class: node.number.max(0) }
    }

    pub fn at(self, address: Value) -> Access {
        Access { address, ..self }
    }
}

/// What an address is measured from: a value, or a whole global or variable.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Value(Value),
    Object(Op, i32),
}

fn split(function: &Function, address: Value) -> (Origin, i64) {
    let node = &function[address];
    match (node.op, function.as_constant(node.b)) {
        (Op::Global | Op::Frame | Op::Text | Op::Table, offset) => {
            (Origin::Object(node.op, node.number), offset.unwrap_or(0).into())
        }
        (Op::Add, Some(offset)) => (Origin::Value(node.a), offset.into()),
        _ => (Origin::Value(address), 0),
    }
}

/// The global, variable or text that an address lies in, if that can be seen.
fn object(function: &Function, mut address: Value) -> Option<Origin> {
    const PATIENCE: usize = 6;
    let (mut is_subscripted, mut offset) = (true, 0);
    for _ in 0..PATIENCE {
        let node = &function[address];
        match (node.op, function[node.b].op) {
            (Op::Global | Op::Frame | Op::Text | Op::Table, _) => {
                // The distance between two objects leads from one to the other, but only if it can be known.
                let offset = offset + i64::from(function.as_constant(node.b).unwrap_or(0));
                let stays = function.object(node).map_or(is_subscripted, |object| {
                    !object.is_exposed || is_subscripted && (0..object.bytes.into()).contains(&offset)
                });
                return stays.then_some(Origin::Object(node.op, node.number));
            }
            (Op::Index, _) => {}
            (Op::Add, Op::Constant) => offset += i64::from(function[node.b].number),
            (Op::Add, _) => is_subscripted = false,
            _ => return None,
        }
        address = node.a;
    }
    None
}

pub fn are_the_same(function: &Function, one: Access, other: Access) -> bool {
    (one.size, one.class) == (other.size, other.class)
        && split(function, one.address) == split(function, other.address)
}

pub fn may_overlap(function: &Function, one: Access, other: Access) -> bool {
    let ((origin, start), (other_origin, other_start)) =
        (split(function, one.address), split(function, other.address));
    if origin == other_origin {
        let end = |start: i64, size| start + i64::from(bits(size) / 8);
        return start < end(other_start, other.size) && other_start < end(start, one.size);
    }
    !are_in_different_objects(function, one.address, other.address)
}

pub fn are_in_different_objects(function: &Function, one: Value, other: Value) -> bool {
    object(function, one).zip(object(function, other)).is_some_and(|(one, other)| one != other)
}

/// What a load gives, if it is from a text that never changes and `constant` knows each index.
pub fn constant_at(
    function: &Function,
    program: &Program,
    load: &Node,
    constant: impl Fn(Value) -> Option<i32>,
) -> Option<i32> {
    let (mut base, mut offset) = (&function[load.a], 0_i32);
    while matches!(base.op, Op::Add | Op::Index) {
        (base, offset) = (&function[base.a], offset.checked_add(constant(base.b)?)?);
    }
    let text = match base.op {
        Op::Table => &function.tables[base.index()],
        Op::Text if *program.plan.is_constant_text.get(base.index())? => &program.unit.texts[base.index()],
        _ => return None,
    };
    let bytes = text.bytes.get(offset.try_into().ok()?..)?;
    let bytes = bytes.get(..bits(load.size) as usize / 8)?;
    Some(sign_extended(load.size, bytes.iter().fold(0, |number, &byte| number << 8 | i32::from(byte))))
}

/// Whether reading there can never fault.
pub fn is_surely_readable(function: &Function, load: &Node) -> bool {
    match split(function, load.a) {
        // A text may lie at an odd address.
        (Origin::Object(Op::Text, _), 0) => load.size == Size::Byte,
        (origin, offset) => matches!(origin, Origin::Object(..)) && offset == 0,
    }
}
