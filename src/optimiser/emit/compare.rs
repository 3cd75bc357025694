//! Comparisons, which are left out when the flags already hold the answer.

use super::Emitter;
use super::place::Place;
use super::writer::{Known, Writer};
use crate::buffer::Relation;
use crate::m68000::{Entry, Labels, Mnemonic, Size};
use crate::optimiser::allocate::Register;
use crate::optimiser::ir::{Comparison, Condition, Node};
use crate::source::Position;

/// A test of the flags. Each stands next to its opposite.
#[derive(Clone, Copy)]
pub struct Flag(usize);

/// The branch on each test, the instruction that makes it a value, and the one that counts down unless it holds.
const TESTS: [(Mnemonic, Mnemonic, Mnemonic); 12] = {
    use Mnemonic::*;
    [
        (Jeq, Seq, Dbeq),
        (Jne, Sne, Dbne),
        (Jlt, Slt, Dblt),
        (Jge, Sge, Dbge),
        (Jle, Sle, Dble),
        (Jgt, Sgt, Dbgt),
        (Jmi, Smi, Dbmi),
        (Jpl, Spl, Dbpl),
        (Jcs, Scs, Dbcs),
        (Jcc, Scc, Dbcc),
        (Jls, Sls, Dbls),
        (Jhi, Shi, Dbhi),
    ]
};

impl Flag {
    const MINUS: Flag = Flag(6);
    const UNSIGNED: usize = 6;

    fn of(condition: Condition) -> Flag {
        Flag(condition.relation as usize + if condition.is_signed { 0 } else { Self::UNSIGNED })
    }

    pub fn opposite(self) -> Flag {
        Flag(self.0 ^ 1)
    }

    pub fn branch(self) -> Mnemonic {
        TESTS[self.0].0
    }

    pub fn count_down(self) -> Mnemonic {
        TESTS[self.0].2
    }

    pub fn set(self) -> Mnemonic {
        TESTS[self.0].1
    }
}

pub struct Failure {
    label: i32,
    routine: Entry,
    line: i32,
    position: Position,
}

impl Emitter<'_> {
    /// Sets the flags, and gives the test that says whether the comparison holds.
    pub(super) fn compare(&mut self, test: Comparison) -> Flag {
        self.compare_places(
            test.condition,
            self.function[test.a].size,
            self.place(test.a),
            self.place(test.b),
        )
    }

    pub(super) fn compare_places(&mut self, condition: Condition, size: Size, a: Place, b: Place) -> Flag {
        if let Some(flag) = already_known(self.writer.known, condition, size, a, b) {
            return flag;
        }
        let with_zero = b == Place::Immediate(0);
        if with_zero && Writer::has(Mnemonic::Tst, size, a, Place::None) {
            self.writer.unary(Mnemonic::Tst, size, a);
        } else if let Some(mnemonic) =
            comparer(size, a, b).filter(|_| !(with_zero && self.has_free_data_register()))
        {
            self.writer.emit(mnemonic, size, b, a);
        } else if let Some(mnemonic) = comparer(size, b, a).filter(|_| !with_zero) {
            self.writer.emit(mnemonic, size, a, b);
            return Flag::of(condition.swapped());
        } else {
            self.with_scratch(&[a, b], |emitter, scratch| {
                emitter.writer.copy(size, a, scratch);
                if !with_zero {
                    emitter.writer.emit(
                        comparer(size, scratch, b).expect("a data register compares with anything"),
                        size,
                        b,
                        scratch,
                    );
                }
            });
        }
        Flag::of(condition)
    }

    pub(super) fn check(&mut self, node: &Node, condition: Condition, routine: Entry) {
        let holds = self.compare(Comparison { condition, a: node.a, b: node.b });
        self.release_addresses();
        let label = self.writer.new_label();
        self.writer.jump(holds.opposite().branch(), label);
        self.failures.push(Failure { label, routine, line: node.number, position: node.position });
    }

    pub(super) fn failures(&mut self) {
        for Failure { label, routine, line, position } in std::mem::take(&mut self.failures) {
            self.writer.position = position;
            self.writer.place(label);
            self.writer.copy(Size::Long, Place::Immediate(line), Place::Register(Register::A1));
            let routine = self.writer.output.name(Labels::entry(routine));
            self.writer.jump(Mnemonic::Jra, routine);
        }
    }
}

/// The instruction that compares `a` with `b`. `cmpa.w` would compare the undefined upper half too.
fn comparer(size: Size, a: Place, b: Place) -> Option<Mnemonic> {
    let forms = [Mnemonic::Cmp, Mnemonic::Cmpi, Mnemonic::Cmpa];
    forms
        .into_iter()
        .find(|&form| Writer::has(form, size, b, a) && (form != Mnemonic::Cmpa || size == Size::Long))
}

fn already_known(known: Known, condition: Condition, size: Size, a: Place, b: Place) -> Option<Flag> {
    let with_zero = b == Place::Immediate(0);
    match known {
        Known::Compares(at, places) if at == size && places == [a, b] => Some(Flag::of(condition)),
        Known::Compares(at, places) if at == size && places == [b, a] => Some(Flag::of(condition.swapped())),
        Known::Tests(at, places) if at == size && with_zero && places.contains(&a) => {
            Some(Flag::of(condition))
        }
        // After arithmetic, overflow may be set, which the ordering branches would read.
        Known::Signs(at, place) if at == size && with_zero && place == a && condition.is_signed => {
            match condition.relation {
                Relation::Equal | Relation::NotEqual => Some(Flag::of(condition)),
                Relation::Less => Some(Flag::MINUS),
                Relation::GreaterEqual => Some(Flag::MINUS.opposite()),
                Relation::LessEqual | Relation::Greater => None,
            }
        }
        _ => None,
    }
}
