//! Word indexes. The word of an `Index` must not wrap, so its `number` keeps count of how far, in bytes,
//! folding may have taken it outside its object.

use super::builder::Builder;
use crate::buffer::LARGEST_INDEXED;
use crate::m68000::Size;
use crate::optimiser::ir::{Function, Node, Op, Value};

/// With the largest indexed object, an index that strays no further still fits a word.
pub const FURTHEST_STRAY: i32 = i16::MAX as i32 - LARGEST_INDEXED as i32;

/// How far an index may stray once a constant has been moved out of its address.
pub fn stray_without(index: &Node, constant: i32) -> i32 {
    index.number.saturating_add_unsigned(constant.unsigned_abs())
}

/// The address of an access, as a word index if it is a long sum on a small object. That the access is made
/// shows the sum to be within the object; the sum alone may point anywhere.
pub fn narrowed_address(function: &mut Function, access: &Node) -> Option<Value> {
    let outer = function[access.a];
    let (sum, offset) = match (outer.op, function.as_constant(outer.b)) {
        (Op::Add, Some(offset)) if !outer.is_named => (function[outer.a], offset),
        _ => (outer, 0),
    };
    let (object, distance) = (function[sum.a], function[sum.b]);
    let is_widened = |node: &Node| matches!(node.op, Op::Extend(_));
    let is_narrow = is_widened(&distance) || distance.op == Op::Multiply && is_widened(&function[distance.a]);
    (sum.op == Op::Add && is_narrow && !sum.is_named && !distance.is_named).then_some(())?;
    let (extent, start) = (function.object(&object)?, function[object.b].number.checked_add(offset)?);
    let is_in_reach = extent.bytes <= LARGEST_INDEXED && (-FURTHEST_STRAY..=i16::MAX.into()).contains(&start);
    (is_in_reach && !extent.is_exposed).then_some(())?;

    let mut builder = Builder { function, position: sum.position };
    let word = builder.resized(sum.b, Size::Word, true);
    let element = builder.node(sum.becomes(Op::Index, sum.a, word).numbered(start.abs()));
    Some(builder.with_constant(Op::Add, element, offset.into()))
}
