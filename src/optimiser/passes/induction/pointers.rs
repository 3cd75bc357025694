//! Addresses that move by a constant on each pass.
//!
//! Only an address that is used on every pass starts a pointer. Its index is then in bounds on every
//! pass, so a word index cannot have wrapped between two of them.

use super::Induction;
use crate::m68000::Size;
use crate::optimiser::ir::{BlockId, Function, Node, Op, Value, bits, sign_extended};
use crate::optimiser::memory::Access;
use crate::optimiser::passes::builder::Builder;
use crate::optimiser::ranges::{self, Interval, Where};

const MOST_POINTERS: usize = 4;
pub(super) const DEEPEST: u32 = 7;

/// An address and an offset, and the stepped value that stands for them.
type Pointer = (Value, i32, Value);

impl Induction<'_> {
    pub(super) fn step_pointers(&mut self) {
        if self.stepped.is_empty() {
            return;
        }
        let function = &*self.function;
        let accesses =
            self.one.blocks().flat_map(|block| function.code(block).iter().map(move |&value| (block, value)));
        let mut accesses: Vec<_> =
            accesses.filter(|&(_, value)| matches!(function[value].op, Op::Load | Op::Store)).collect();
        accesses.sort_by_key(|&(block, _)| !function.dominates(block, self.one.latch));
        let mut pointers: Vec<Pointer> = Vec::new();
        let bases: Vec<_> =
            accesses.iter().map(|&(block, access)| (block, split(function, function[access].a).0)).collect();
        for (block, access) in accesses {
            let (address, offset) = split(self.function, self.function[access].a);
            let known = pointers.iter().find(|known| self.are_alike(known.0, address, DEEPEST)).copied();
            let can_start = known.is_none()
                && pointers.len() < MOST_POINTERS
                && (self.function.dominates(block, self.one.latch)
                    || self.is_used_on_every_way(address, &bases));
            let started = can_start
                .then(|| self.start_pointer(address, offset, Access::of(self.function, access).size))
                .flatten();
            pointers.extend(started);
            let Some((_, own_offset, pointer)) = known.or(started) else {
                continue;
            };
            self.function.rewrite(block, |function, value| {
                if value == access {
                    let position = function[access].position;
                    function[access].a = Builder { function, position }.with_constant(
                        Op::Add,
                        pointer,
                        offset.wrapping_sub(own_offset).into(),
                    );
                }
                function.schedule.push(value);
            });
        }
    }

    /// Whether no way round the loop avoids all the blocks that use an address.
    fn is_used_on_every_way(&self, address: Value, bases: &[(BlockId, Value)]) -> bool {
        const MOST_ACCESSES: usize = 32;
        if bases.len() > MOST_ACCESSES || self.one.blocks().len() > u64::BITS as usize {
            return false;
        }
        let bit = |block: BlockId| {
            if self.one.blocks().contains(&block) { 1_u64 << (block - self.one.header) } else { 0 }
        };
        let users = bases.iter().filter(|base| self.are_alike(base.1, address, DEEPEST));
        let users = users.fold(0, |users, base| users | bit(base.0));
        let mut reached = bit(self.one.header);
        for block in self.one.blocks() {
            if reached & !users & bit(block) != 0 {
                self.function.blocks[block].exit.targets().iter().for_each(|&target| reached |= bit(target));
            }
        }
        reached & !users & bit(self.one.latch) == 0
    }

    fn start_pointer(&mut self, address: Value, offset: i32, size: Size) -> Option<Pointer> {
        let stride = self.stride(address, DEEPEST).filter(|&stride| stride != 0)?;
        let node = self.function[address];
        // A pointer of the program's own is stepped already, and an unscaled index costs next to nothing.
        let is_unscaled =
            self.stepped.iter().any(|stepped| stepped.phi == node.b) && !self.is_in_loop(node.a);
        let is_own = self.stepped.iter().any(|stepped| [stepped.phi, stepped.next].contains(&address));
        if is_own || is_unscaled && (size != Size::Byte || stride.unsigned_abs() != 1) {
            return None;
        }
        // `-(An)` steps first, so a pointer that goes down starts one beyond.
        let offset = if stride == -(bits(size) as i32 / 8) { offset.wrapping_sub(stride) } else { offset };
        let first = self.at_first(address, offset);
        Some((address, offset, self.new_stepped(first, stride).0))
    }

    /// Works out before the loop what a value will be on the first pass, plus an offset.
    pub(super) fn at_first(&mut self, whole: Value, offset: i32) -> Value {
        let mut expression = Vec::new();
        self.gather(whole, &mut expression);
        let phis = self.function.phis(self.one.header);
        let mut values: Vec<_> =
            phis.map(|phi| (phi, self.function.input_from(phi, self.one.before))).collect();
        Builder::at_end(self.function, self.one.before, |builder| {
            let at_first = |values: &[(Value, Value)], value| {
                values.iter().find(|pair| pair.0 == value).map_or(value, |pair| pair.1)
            };
            for value in expression {
                let node = builder.function[value];
                values.push((
                    value,
                    builder.node(node.with(at_first(&values, node.a), at_first(&values, node.b))),
                ));
            }
            builder.with_constant(Op::Add, at_first(&values, whole), offset.into())
        })
    }

    /// The nodes of the loop that a value is made of, operands first.
    fn gather(&self, value: Value, nodes: &mut Vec<Value>) {
        let node = &self.function[value];
        if self.is_in_loop(value) && node.op != Op::Phi && !nodes.contains(&value) {
            self.gather(node.a, nodes);
            self.gather(node.b, nodes);
            nodes.push(value);
        }
    }

    /// How much a value grows on each pass, at its own size.
    pub(super) fn stride(&self, value: Value, depth: u32) -> Option<i32> {
        if !self.is_in_loop(value) {
            return Some(0);
        }
        let (node, depth) = (&self.function[value], depth.checked_sub(1)?);
        let of = |operand| self.stride(operand, depth);
        let stride = match node.op {
            Op::Phi => self.stepped.iter().find(|stepped| stepped.phi == value)?.step,
            Op::Global | Op::Frame | Op::Text => 0,
            Op::Copy | Op::Truncate => of(node.a)?,
            Op::Add | Op::Index => of(node.a)?.wrapping_add(of(node.b)?),
            Op::Subtract => of(node.a)?.wrapping_sub(of(node.b)?),
            Op::Negate => of(node.a)?.wrapping_neg(),
            Op::Multiply => of(node.a)?.wrapping_mul(self.function.as_constant(node.b)?),
            Op::ShiftLeft => of(node.a)?.checked_shl(self.function.as_constant(node.b)? as u32)?,
            Op::Extend(is_signed) => {
                of(node.a).filter(|&stride| self.never_wraps(node.a, is_signed, stride))?
            }
            _ => return None,
        };
        Some(sign_extended(node.size, stride))
    }

    fn never_wraps(&self, value: Value, is_signed: bool, stride: i32) -> bool {
        let all = Interval::all(self.function[value].size, is_signed);
        let range = ranges::of(
            self.function,
            value,
            is_signed,
            Where { block: self.one.latch, leaving_for: Some(self.one.header) },
        );
        all.holds(range.low + i64::from(stride)) && all.holds(range.high + i64::from(stride))
    }

    pub(super) fn are_alike(&self, one: Value, other: Value, depth: u32) -> bool {
        let (first, second) = (&self.function[one], &self.function[other]);
        one == other
            || is_address_arithmetic(first.op)
                && depth > 0
                && (first.op, first.size, first.significant_number())
                    == (second.op, second.size, second.significant_number())
                && self.are_alike(first.a, second.a, depth - 1)
                && self.are_alike(first.b, second.b, depth - 1)
    }
}

pub(super) fn is_address_arithmetic(op: Op) -> bool {
    op.is_fixed_address()
        || matches!(
            op,
            Op::Constant | Op::Index | Op::Add | Op::Subtract | Op::Multiply | Op::ShiftLeft | Op::Extend(_)
        )
}

/// An address as a base and a displacement.
pub fn split(function: &Function, address: Value) -> (Value, i32) {
    match function[address] {
        Node { op: Op::Add, a, b, is_named: false, .. } => {
            function.as_constant(b).map_or((address, 0), |offset| (a, offset))
        }
        _ => (address, 0),
    }
}
