//! The registers that are in use at each point.

use super::liveness::{Liveness, Point, takes_a_step};
use super::registers::{Register, Registers};
use crate::m68000::Size;
use crate::optimiser::ir::{Function, Op};
use crate::optimiser::program::Program;
use crate::optimiser::select::Selection;

/// Most stretches are this short, and are done in one go, without a loop.
const CHUNK: usize = 8;
/// For each number, that many words of ones.
const FIRST: [[u32; CHUNK]; CHUNK + 1] = {
    let (mut masks, mut count) = ([[0; CHUNK]; CHUNK + 1], 1);
    while count <= CHUNK {
        masks[count] = masks[count - 1];
        masks[count][count - 1] = !0;
        count += 1;
    }
    masks
};

/// For each point, a bit for each register, and in the upper half one for each that holds a long.
pub struct Busy(Vec<u32>);

impl Busy {
    /// At first only the registers of pinned globals are in use: from being set until the call or the
    /// return, and from the call or the entry until being read.
    pub fn with_pinned(
        function: &Function,
        selection: &Selection,
        program: &Program,
        liveness: &Liveness,
    ) -> Busy {
        let mut busy = vec![0; liveness.starts[function.blocks.len()] as usize + CHUNK];

        for block in (0..function.blocks.len()).filter(|_| function.pinned != Registers::default()) {
            let (start, end) = (liveness.starts[block] as usize, liveness.starts[block + 1] as usize);
            let steps =
                function.code(block).iter().filter(|&&value| takes_a_step(function, selection, value));
            let steps: Vec<_> = (start + 2..).step_by(2).zip(steps.map(|&value| &function[value])).collect();
            for (at, &(point, node)) in steps.iter().enumerate() {
                let Some(register) = program.pinned_register(node) else { continue };
                let points = match node.op {
                    Op::SetGlobal => {
                        point + 1
                            ..steps[at..]
                                .iter()
                                .find(|step| step.1.op.is_call())
                                .map_or(end, |call| call.0 + 1)
                    }
                    _ => {
                        steps[..at].iter().rfind(|step| step.1.op.is_call()).map_or(start, |call| call.0 + 1)
                            ..point + 1
                    }
                };
                busy[points].iter_mut().for_each(|busy| *busy |= 0x1_0001 << register.index());
            }
        }
        Busy(busy)
    }

    /// All those in use, and those of them that hold longs.
    #[inline]
    pub fn at(&self, point: Point) -> (Registers, Registers) {
        let bits = self.0[point as usize];
        (Registers(bits as u16), Registers((bits >> 16) as u16))
    }

    #[inline(always)]
    pub fn during(&self, from: Point, to: Point) -> Registers {
        let mut taken = [0; CHUNK];
        for_chunks(from, to, |start, wanted| {
            let points = &self.0[start..start + CHUNK];
            (0..CHUNK).for_each(|at| taken[at] |= points[at] & wanted[at]);
        });
        Registers(taken.into_iter().fold(0, |all, bits| all | bits) as u16)
    }

    #[inline(always)]
    pub fn toggle(&mut self, from: Point, to: Point, register: Register, size: Size) {
        let bits = (if size == Size::Long { 0x1_0001 } else { 1 }) << register.index();
        for_chunks(from, to, |start, wanted| {
            let points = &mut self.0[start..start + CHUNK];
            (0..CHUNK).for_each(|at| points[at] ^= bits & wanted[at]);
        });
    }
}

/// Gives `visit` where each chunk of a stretch begins, and which of its points are in the stretch.
#[inline(always)]
fn for_chunks(from: Point, to: Point, mut visit: impl FnMut(usize, &[u32; CHUNK])) {
    let (mut at, to) = (from as usize, to as usize);
    while at + CHUNK < to {
        visit(at, &FIRST[CHUNK]);
        at += CHUNK;
    }
    visit(at, &FIRST[to.saturating_sub(at)]);
}
