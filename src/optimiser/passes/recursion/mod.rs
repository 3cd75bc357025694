//! Procedures that call themselves. Half of a recursion's calls may end at once, and each of the rest
//! saves and restores every register in use, so these passes make fewer calls.

mod base_cases;
pub mod tails;
pub mod unfold;

use crate::optimiser::ir::{Function, Node, Op};

fn is_own_call(function: &Function, node: &Node) -> bool {
    node.op == Op::Call && node.index() == function.procedure
}
