//! Pointer provenance, for the whole program: which accesses may be to device memory, and which
//! objects' addresses have become numbers. `docs/architecture.md` has the memory model.
//!
//! The library's code is not looked into, or every pointer that is given to it would meet every other.

mod graph;
mod view;
mod walk;

pub use view::{View, Words};

use super::{Op, Unit};
use walk::Walker;

/// Something that has an address.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Object {
    Global(usize),
    Local(usize),
    Text(usize),
}

#[derive(Default)]
pub struct Provenance {
    /// The indexes of the loads, stores and copies that may touch device memory, in order.
    device_accesses: Vec<usize>,
    unexposed: rustc_hash::FxHashSet<Object>,
    volatile: rustc_hash::FxHashSet<Object>,
}

fn is_access(op: Op) -> bool {
    matches!(op, Op::Load | Op::Store | Op::CopyBytes | Op::CopyWords)
}

impl Provenance {
    pub fn of(unit: &Unit) -> Provenance {
        if !unit
            .code
            .instructions
            .iter()
            .any(|instruction| is_access(instruction.op) || instruction.op == Op::Volatile)
        {
            return Provenance::default();
        }
        let Walker { mut graph, objects, accesses, library_arguments, .. } = Walker::through(unit);
        graph.solve();
        let with_devices = |uses: Vec<(usize, graph::Pointer)>| {
            uses.into_iter().filter(|one| graph.may_be_device(one.1)).map(|one| one.0).collect()
        };
        let mut device_accesses: Vec<_> = with_devices(accesses);
        device_accesses.extend(accesses_of_calls(unit, with_devices(library_arguments)));
        device_accesses.sort_unstable();
        let volatile =
            objects.iter().filter(|object| graph.is_volatile(*object.1)).map(|object| *object.0).collect();
        let unexposed = objects.into_iter().filter(|object| !graph.is_exposed(object.1));
        Provenance { device_accesses, volatile, unexposed: unexposed.map(|object| object.0).collect() }
    }

    pub fn may_touch_device(&self, instruction: usize) -> bool {
        self.device_accesses.binary_search(&instruction).is_ok()
    }

    pub fn is_volatile(&self, object: Object) -> bool {
        self.volatile.contains(&object)
    }

    /// Whether its address may have become a number, from which any pointer can be led to it.
    pub fn is_exposed(&self, object: Object) -> bool {
        !self.unexposed.contains(&object)
    }
}

/// The instructions that take the address of a procedure which the system may get, or that call a procedure which
/// it may have given. Where a procedure's address reaches a call, the two agree.
pub fn crossings(unit: &Unit) -> Vec<usize> {
    let Walker { mut graph, procedure_values, .. } = Walker::through(unit);
    graph.solve();
    graph.follow_outside(procedure_values.iter().map(|value| value.1));
    procedure_values.into_iter().filter(|value| graph.is_outside(value.1)).map(|value| value.0).collect()
}

/// Every access in some procedures and in those that they call.
fn accesses_of_calls(unit: &Unit, mut worklist: Vec<usize>) -> Vec<usize> {
    let (mut accesses, mut is_seen) = (Vec::new(), vec![false; unit.procedures.len()]);
    while let Some(procedure) = worklist.pop() {
        if !std::mem::replace(&mut is_seen[procedure], true) {
            for at in unit.procedures[procedure].code.clone() {
                let instruction = unit.code.instructions[at];
                worklist.extend((instruction.op == Op::Call).then_some(instruction.index()));
                accesses.extend(is_access(instruction.op).then_some(at));
            }
        }
    }
    accesses
}
