//! The optimiser's form of a procedure: three-address values in flat arrays.
//!
//! Blocks are numbered in source order, which every pass keeps. So a jump to an earlier block is a
//! loop's back edge, a loop is a range of blocks entered only at its first, and a block comes after
//! every block that dominates it.

mod block;
mod chains;
mod forks;
mod function;
mod loops;
mod node;

pub use block::{Block, BlockId, Comparison, Exit};
pub use chains::Link;
pub use forks::Fork;
pub use function::{Function, Variable};
pub use loops::{Loop, Unrolled};
pub use node::{Condition, Node, Op, Value};

use crate::buffer::Scalar;
use crate::m68000::Size;

pub fn size_of(scalar: Scalar) -> Size {
    match scalar.bytes() {
        1 => Size::Byte,
        2 => Size::Word,
        _ => Size::Long,
    }
}

pub fn bits(size: Size) -> u32 {
    match size {
        Size::Byte => 8,
        Size::Word => 16,
        _ => 32,
    }
}

/// The bytes that a value takes on the stack.
pub fn stacked_bytes(size: Size) -> i32 {
    if size == Size::Long { 4 } else { 2 }
}

#[inline]
pub fn sign_extended(size: Size, number: i32) -> i32 {
    number << (32 - bits(size)) >> (32 - bits(size))
}

/// A constant as an operation of this size and sign sees it.
pub fn read_as(size: Size, is_signed: bool, number: i32) -> i64 {
    if is_signed { number.into() } else { (number as u32 & mask(size)).into() }
}

/// The bits that a size has.
#[inline]
pub fn mask(size: Size) -> u32 {
    u32::MAX >> (32 - bits(size))
}
