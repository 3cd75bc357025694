//! Gathers the procedures' code, and drops what turns out not to be called.

use crate::buffer::{Buffer, Label, Unit};
use crate::m68000::{Labels, MachineCode, StackNeed};
use crate::optimiser::program::{Convention, Program};

struct Piece {
    procedure: usize,
    first_instruction: usize,
    first_name: usize,
}

pub struct Output {
    pub machine: MachineCode,
    pieces: Vec<Piece>,
    /// The procedures, routines and texts that the pieces name.
    names: Vec<Label>,
}

impl Output {
    pub fn new(unit: &Unit) -> Output {
        let machine = MachineCode { code: Buffer::with_capacity(unit.code.len()), ..MachineCode::default() };
        Output { machine, pieces: Vec::new(), names: Vec::new() }
    }

    pub fn begin(&mut self, procedure: usize) {
        self.pieces.push(Piece {
            procedure,
            first_instruction: self.machine.code.len(),
            first_name: self.names.len(),
        });
    }

    /// How many instructions the current procedure has.
    pub fn written(&self) -> usize {
        self.machine.code.len() - self.pieces.last().map_or(0, |piece| piece.first_instruction)
    }

    /// Forgets the current procedure.
    pub fn take_back(&mut self) {
        let piece = self.pieces.pop().expect("one has been begun");
        self.machine.code.truncate(piece.first_instruction);
        self.names.truncate(piece.first_name);
    }

    /// Notes that the current procedure needs what is at `label`, and gives the label as a parameter.
    pub fn name(&mut self, label: Label) -> i32 {
        self.names.push(label);
        label.0 as i32
    }

    /// A procedure whose every call was in dead code is found only now.
    pub fn finish(self, program: &Program) -> MachineCode {
        let mut machine = self.machine;
        machine.name(Labels::procedure(program.unit.main));
        // A callee comes before its callers unless they recurse, and only then is a second sweep needed.
        let mut kept = Vec::new();
        let mut ends = (machine.code.len(), self.names.len());
        let mut waiting: Vec<_> = self
            .pieces
            .iter()
            .rev()
            .map(|piece| {
                let (code_end, names_end) =
                    std::mem::replace(&mut ends, (piece.first_instruction, piece.first_name));
                (
                    Labels::procedure(piece.procedure),
                    piece.first_instruction..code_end,
                    piece.first_name..names_end,
                )
            })
            .collect();
        let mut count = usize::MAX;
        while std::mem::replace(&mut count, waiting.len()) > waiting.len() {
            waiting.retain(|(label, code, names)| {
                let is_needed = machine.is_named.get(*label);
                if is_needed {
                    self.names[names.clone()].iter().for_each(|&name| machine.is_named.set(name, true));
                    kept.push(code.clone());
                }
                !is_needed
            });
        }
        kept.sort_by_key(|code| code.start);
        let mut length = 0;
        for range in kept {
            if range.start != length {
                machine.code.instructions.copy_within(range.clone(), length);
                machine.code.positions.copy_within(range.clone(), length);
            }
            length += range.len();
        }
        machine.code.truncate(length);
        let need = |convention: &Option<Convention>| convention.as_ref()?.stack;
        machine.stack =
            StackNeed::of_program(program.unit, &program.conventions.iter().map(need).collect::<Vec<_>>());
        machine
    }
}
