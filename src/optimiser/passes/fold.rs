//! Rewrites of one node that never make it worse. A constant is moved to the right first, so that
//! each rule is written once. A rule that needs a further node adds it at the end of the schedule.

use super::builder::Builder;
use super::subscripts::{FURTHEST_STRAY, stray_without};
use crate::buffer::Relation;
use crate::m68000::Size;
use crate::optimiser::ir::{
    Comparison, Condition, Exit, Function, Node, Op, Value, bits, read_as, sign_extended,
};

/// Narrowing recurses, and an expression may be as long as a file.
const DEEPEST_NARROWED: u32 = 6;

pub enum Folded {
    /// The node is not needed: this value is its equal.
    Value(Value),
    Node(Node),
}

#[inline]
pub fn node(function: &mut Function, mut node: Node) -> Folded {
    match node.op {
        Op::Test(condition) | Op::Check(condition, _) => {
            return test(function, node, Comparison { condition, a: node.a, b: node.b });
        }
        Op::Text | Op::Table | Op::Code | Op::Global | Op::Frame | Op::Copy | Op::Load => {
            return Folded::Node(node);
        }
        op if op.is_commutative() && function[node.a].op == Op::Constant => node = node.with(node.b, node.a),
        _ => {}
    }
    let (left, right) = (function.as_constant(node.a), function.as_constant(node.b));
    if let Some(number) = left.zip(right).and_then(|(a, b)| evaluate(node.op, function[node.a].size, a, b)) {
        return Folded::Value(function.constant(node.size, number));
    }
    let simpler = match right {
        _ if node.b == Value::NONE => of_one(function, node),
        Some(constant) => with_constant(function, node, constant),
        None => of_two(function, node),
    };
    simpler.unwrap_or(Folded::Node(node))
}

/// `size` is that of the first operand.
pub fn evaluate(op: Op, size: Size, a: i32, b: i32) -> Option<i32> {
    let read = |is_signed, number| read_as(size, is_signed, number);
    Some(match op {
        Op::Add | Op::Index => a.wrapping_add(b),
        Op::Subtract => a.wrapping_sub(b),
        Op::Multiply => a.wrapping_mul(b),
        Op::MultiplyWide(is_signed) => (read(is_signed, a) * read(is_signed, b)) as i32,
        Op::Divide(is_signed) => read(is_signed, a).checked_div(read(is_signed, b))? as i32,
        Op::Remainder(is_signed) => read(is_signed, a).checked_rem(read(is_signed, b))? as i32,
        Op::Negate => a.wrapping_neg(),
        Op::Absolute => a.wrapping_abs(),
        Op::Least(is_signed) => read(is_signed, a).min(read(is_signed, b)) as i32,
        Op::Greatest(is_signed) => read(is_signed, a).max(read(is_signed, b)) as i32,
        Op::And => a & b,
        Op::Or => a | b,
        Op::Xor => a ^ b,
        Op::Not => !a,
        Op::ShiftLeft => (i64::from(a) << (b & 63)) as i32,
        Op::ShiftRight(is_signed) => (read(is_signed, a) >> (b & 63)) as i32,
        Op::Extend(is_signed) => read(is_signed, a) as i32,
        Op::Truncate => a,
        Op::Swap => a.rotate_left(16),
        _ => return None,
    })
}

fn again(function: &mut Function, like: Node, op: Op, a: Value, b: Value) -> Option<Folded> {
    Some(node(function, like.becomes(op, a, b)))
}

fn again_with(function: &mut Function, like: Node, op: Op, a: Value, constant: i32) -> Option<Folded> {
    let constant = function.constant(like.size, constant);
    again(function, like, op, a, constant)
}

/// `x + c` as its two parts, unless a variable holds it.
fn sum_with_constant(function: &Function, value: Value) -> Option<(Value, i32)> {
    let node = &function[value];
    Some((node.a, function.as_constant(node.b).filter(|_| node.op == Op::Add && !node.is_named)?))
}

/// Any value as `x + c`.
#[inline]
fn offset_of(function: &Function, value: Value) -> (Value, i32) {
    let node = &function[value];
    function.as_constant(node.b).filter(|_| node.op == Op::Add).map_or((value, 0), |offset| (node.a, offset))
}

#[inline]
fn with_constant(function: &mut Function, node: Node, c: i32) -> Option<Folded> {
    let (x, left) = (node.a, function[node.a]);
    let constant =
        |function: &mut Function, number| Some(Folded::Value(function.constant(node.size, number)));
    let inner = function.as_constant(left.b);
    match (node.op, c) {
        (Op::Add | Op::Subtract | Op::Or | Op::Xor, 0)
        | (Op::Multiply | Op::Divide(_), 1)
        | (Op::And, -1) => Some(Folded::Value(x)),
        (Op::Multiply | Op::And, 0) | (Op::Remainder(_), 1) | (Op::Remainder(true), -1) => {
            constant(function, 0)
        }
        (Op::Or, -1) => constant(function, -1),
        (Op::Multiply | Op::Divide(true), -1) => again(function, node, Op::Negate, x, Value::NONE),
        (Op::Xor, -1) => again(function, node, Op::Not, x, Value::NONE),
        (Op::Subtract, _) => again_with(function, node, Op::Add, x, c.wrapping_neg()),
        (Op::Index, _) => again_with(function, node, Op::Add, x, c),
        (Op::ShiftLeft | Op::ShiftRight(_), _) if c & 63 == 0 => Some(Folded::Value(x)),
        (Op::ShiftLeft | Op::ShiftRight(false), _) if (c & 63) as u32 >= bits(node.size) => {
            constant(function, 0)
        }
        // The offset joins the address that it is added to.
        (Op::Add, _) if matches!(left.op, Op::Global | Op::Frame) => Some(Folded::Node(Node {
            b: function.constant(Size::Long, c.wrapping_add(inner?)),
            position: node.position,
            is_named: false,
            ..left
        })),
        // (x + c) + d = x + (c + d), and likewise for the others
        (Op::Add | Op::Multiply | Op::And | Op::Or | Op::Xor, _) if left.op == node.op && !left.is_named => {
            again_with(function, node, node.op, left.a, evaluate(node.op, node.size, inner?, c)?)
        }
        // (x + c) * d = x * d + c * d, where the sum may then fold into an address
        (Op::Multiply, _) => {
            let (x, first) = sum_with_constant(function, x)?;
            let product =
                Builder { function, position: node.position }.with_constant(Op::Multiply, x, c.into());
            again_with(function, node, Op::Add, product, first.wrapping_mul(c))
        }
        _ => None,
    }
}

#[inline]
fn of_two(function: &mut Function, node: Node) -> Option<Folded> {
    let (x, y) = (node.a, node.b);
    let (left, right) = (function[x], function[y]);
    match (node.op, right.op) {
        (Op::Subtract | Op::Xor, _) if x == y => Some(Folded::Value(function.constant(node.size, 0))),
        (Op::And | Op::Or | Op::Least(_) | Op::Greatest(_), _) if x == y => Some(Folded::Value(x)),
        (Op::Subtract, _) if left.op == Op::Constant && left.number == 0 => {
            again(function, node, Op::Negate, y, Value::NONE)
        }
        // (x + c) - (x + d) = c - d
        (Op::Subtract, _) if offset_of(function, x).0 == offset_of(function, y).0 => {
            let difference = offset_of(function, x).1.wrapping_sub(offset_of(function, y).1);
            Some(Folded::Value(function.constant(node.size, difference)))
        }
        (Op::Add, Op::Negate) if !right.is_named => again(function, node, Op::Subtract, x, right.a),
        (Op::Subtract, Op::Negate) if !right.is_named => again(function, node, Op::Add, x, right.a),
        (Op::Subtract, Op::Multiply) => {
            let (op, dividend, divisor) = rounded_down(function, y)?;
            // x - x / y * y is the remainder, and w + x - x / y * y is w plus that.
            if dividend == x {
                return again(function, node, op, x, divisor);
            }
            let rest = [(left.a, left.b), (left.b, left.a)]
                .into_iter()
                .find(|pair| left.op == Op::Add && !left.is_named && pair.0 == dividend)?
                .1;
            let remainder = Builder { function, position: node.position }.binary(op, dividend, divisor);
            again(function, node, Op::Add, rest, remainder)
        }
        // A constant in an address moves outward, to become a displacement.
        (Op::Index, _) => {
            let (base, index, offset) = match (sum_with_constant(function, x), sum_with_constant(function, y))
            {
                (Some((base, offset)), _) => (base, y, offset),
                (_, Some((index, offset))) if stray_without(&node, offset) <= FURTHEST_STRAY => {
                    (x, index, offset)
                }
                _ => return None,
            };
            let inner = node.with(base, index).numbered(stray_without(&node, offset));
            let inner = Builder { function, position: node.position }.node(inner);
            again_with(function, node, Op::Add, inner, offset)
        }
        (Op::Add, Op::Add) if node.size == Size::Long => {
            let (index, offset) = sum_with_constant(function, y)?;
            let inner = Builder { function, position: node.position }.binary(Op::Add, x, index);
            again_with(function, node, Op::Add, inner, offset)
        }
        _ => None,
    }
}

/// For `x / y * y`: the operation that gives what it lacks of `x`, with `x` and `y`.
fn rounded_down(function: &Function, product: Value) -> Option<(Op, Value, Value)> {
    let node = &function[product];
    [(node.a, node.b), (node.b, node.a)].into_iter().find_map(|(quotient, factor)| match function[quotient] {
        Node { op: Op::Divide(is_signed), a, b, .. }
            if node.op == Op::Multiply && function.are_equal(b, factor) =>
        {
            Some((Op::Remainder(is_signed), a, b))
        }
        _ => None,
    })
}

fn of_one(function: &mut Function, node: Node) -> Option<Folded> {
    let inner = function[node.a];
    match (node.op, inner.op) {
        (Op::Negate, Op::Negate) | (Op::Not, Op::Not) | (Op::Swap, Op::Swap) => Some(Folded::Value(inner.a)),
        (Op::Extend(_), Op::Extend(false))
        | (Op::Extend(true), Op::Extend(true))
        | (Op::Truncate, Op::Truncate) => again(function, node, inner.op, inner.a, Value::NONE),
        (Op::Truncate, Op::Extend(is_signed)) => Some(Folded::Value(
            Builder { function, position: node.position }.resized(inner.a, node.size, is_signed),
        )),
        (Op::Truncate, _) if !inner.is_named => narrowed(function, node, inner),
        _ => None,
    }
}

/// An operation whose result is cut short, done at the smaller size.
fn narrowed(function: &mut Function, node: Node, inner: Node) -> Option<Folded> {
    let (left, is_shift) = (function[inner.a], matches!(inner.op, Op::ShiftLeft | Op::ShiftRight(_)));
    let is_narrow = |operand: Value| matches!(function[operand].op, Op::Extend(_) | Op::Constant);
    let op = match (inner.op, left.op) {
        (Op::Multiply, _) if node.size == Size::Byte => return None,
        // The low bits of these depend on the low bits alone.
        (Op::Add | Op::Subtract | Op::Multiply | Op::And | Op::Or | Op::Xor, _)
            if is_narrow(inner.a) || is_narrow(inner.b) =>
        {
            inner.op
        }
        (Op::ShiftLeft, _) if is_narrow(inner.a) => inner.op,
        // Only zeros can come down from above.
        (Op::ShiftRight(_), Op::Constant) if left.number >> bits(node.size) == 0 => Op::ShiftRight(false),
        (Op::ShiftRight(_), Op::Extend(false)) if function[left.a].size <= node.size => Op::ShiftRight(false),
        _ => return None,
    };
    if !is_shallow(function, node.a, DEEPEST_NARROWED) {
        return None;
    }
    let mut builder = Builder { function, position: node.position };
    let a = builder.resized(inner.a, node.size, false);
    let b = if is_shift { inner.b } else { builder.resized(inner.b, node.size, false) };
    again(function, node, op, a, b)
}

fn is_shallow(function: &Function, value: Value, depth: u32) -> bool {
    let node = &function[value];
    node.is_named
        || node.b == Value::NONE
        || depth > 0 && is_shallow(function, node.a, depth - 1) && is_shallow(function, node.b, depth - 1)
}

fn test(function: &mut Function, node: Node, test: Comparison) -> Folded {
    match (comparison(function, test, node.position), node.op) {
        (Ok(Comparison { condition, a, b }), Op::Check(_, routine)) => {
            Folded::Node(Node { op: Op::Check(condition, routine), a, b, ..node })
        }
        (Ok(Comparison { condition, a, b }), _) => Folded::Node(node.becomes(Op::Test(condition), a, b)),
        (Err(true), Op::Check(..)) => Folded::Value(Value::NONE),
        (Err(false), Op::Check(..)) => Folded::Node(node),
        (Err(holds), _) => Folded::Value(function.constant(node.size, holds.into())),
    }
}

#[inline]
pub fn exit(function: &mut Function, exit: Exit, position: u32) -> Exit {
    match exit {
        Exit::Branch(_, [one, other]) if one == other => Exit::Jump(one),
        Exit::Branch(test, targets) => match comparison(function, test, position) {
            Ok(test) => Exit::Branch(test, targets),
            Err(holds) => Exit::Jump(targets[usize::from(!holds)]),
        },
        _ => exit,
    }
}

/// A simpler comparison, or else its outcome.
fn comparison(function: &mut Function, test: Comparison, position: u32) -> Result<Comparison, bool> {
    let Comparison { condition, a, b } = test;
    let (left, right) = (function[a], function[b]);
    let is_equality = matches!(condition.relation, Relation::Equal | Relation::NotEqual);
    let with = |function: &mut Function, condition, a: Value, number| {
        let b = function.constant(function[a].size, number);
        comparison(function, Comparison { condition, a, b }, position)
    };
    if right.op != Op::Constant {
        let rounded = |product: Value, other: Value| {
            rounded_down(function, product).filter(|found| is_equality && found.1 == other)
        };
        return match (left.op, rounded(a, b).or_else(|| rounded(b, a))) {
            _ if a == b => Err(condition.holds(0, 0)),
            (Op::Constant, _) => {
                comparison(function, Comparison { condition: condition.swapped(), a: b, b: a }, position)
            }
            // x / y * y = x when the remainder is 0
            (_, Some((op, x, y))) => {
                let remainder = Builder { function, position }.binary(op, x, y);
                with(function, condition, remainder, 0)
            }
            (Op::Extend(is_signed), _)
                if right.op == left.op && function[left.a].size == function[right.a].size =>
            {
                Ok(Comparison {
                    condition: Condition::new(condition.relation, is_signed && condition.is_signed),
                    a: left.a,
                    b: right.a,
                })
            }
            _ => Ok(test),
        };
    }
    let (limit, inner) = (right.number, function.as_constant(left.b));
    let lowest = if condition.is_signed { i32::MIN >> (32 - bits(left.size)) } else { 0 };
    let ordered = |relation| Condition::new(relation, condition.is_signed);
    match (left.op, condition.relation, limit) {
        (Op::Constant, ..) => Err(condition.holds(left.number, limit)),
        (_, Relation::Less | Relation::GreaterEqual, _) if limit == lowest => {
            Err(condition.relation == Relation::GreaterEqual)
        }
        (_, Relation::Greater | Relation::LessEqual, _) if limit == !lowest => {
            Err(condition.relation == Relation::LessEqual)
        }
        // (x < y) ~= 0 is x < y
        (Op::Test(inner), _, 0 | 1) if is_equality => {
            let is_same = (condition.relation == Relation::Equal) == (limit == 1);
            Ok(Comparison { condition: if is_same { inner } else { inner.opposite() }, a: left.a, b: left.b })
        }
        // x + c = d is x = d - c
        (Op::Add, ..) if is_equality && !left.is_named && inner.is_some() => {
            with(function, condition, left.a, limit.wrapping_sub(inner.unwrap_or(0)))
        }
        // One bit is set when it is not clear.
        (Op::And, _, 1..) if is_equality && inner == Some(limit) && limit.count_ones() == 1 => {
            with(function, condition.opposite(), a, 0)
        }
        // Whatever the sign, a multiple of a power of two ends in zeros.
        (Op::Remainder(true), _, 0)
            if is_equality && inner.is_some_and(|divisor| divisor > 0 && divisor.count_ones() == 1) =>
        {
            let low_bits = Builder { function, position }.with_constant(
                Op::And,
                left.a,
                i64::from(inner.unwrap_or(1)) - 1,
            );
            with(function, condition, low_bits, 0)
        }
        (Op::Extend(is_signed), ..)
            if read_as(function[left.a].size, is_signed, sign_extended(function[left.a].size, limit))
                == i64::from(limit) =>
        {
            with(
                function,
                Condition::new(condition.relation, is_signed && condition.is_signed),
                left.a,
                limit,
            )
        }
        // A test against zero is shorter, and the flags may hold it already.
        (_, Relation::Less, 1) => with(function, ordered(Relation::LessEqual), a, 0),
        (_, Relation::GreaterEqual, 1) => with(function, ordered(Relation::Greater), a, 0),
        (_, Relation::Greater, 0) if !condition.is_signed => with(function, Condition::NOT_EQUAL, a, 0),
        (_, Relation::LessEqual, 0) if !condition.is_signed => with(function, Condition::EQUAL, a, 0),
        (_, Relation::Greater, -1) => with(function, ordered(Relation::GreaterEqual), a, 0),
        (_, Relation::LessEqual, -1) => with(function, ordered(Relation::Less), a, 0),
        _ => Ok(test),
    }
}
