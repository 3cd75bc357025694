//! `-O0`: each abstract instruction becomes the one opcode that `tables/m68000.def` expands it to.
//!
//! All that is left to do here is to turn variables into offsets and procedures into labels, and to
//! note how deep the stack goes.

use super::{Draft, system};
use crate::buffer::calls::callees_first;
use crate::buffer::{Buffer, Instruction, Op, Operand, Procedure, Scalar, Slot, Unit};
use crate::m68000::{Entry, Expansion, Labels, MachineCode, Opcode, StackNeed, Stencil};
use std::hint::select_unpredictable;
use std::ops::Range;

/// The return address and the saved a5 lie between the arguments and the locals.
const LINK_BYTES: i32 = 8;
const ADDRESS_BYTES: i32 = 4;
const COLUMNS: usize = Scalar::ALL.len().next_power_of_two();

/// What an instruction's first parameter is an index of. It is the index of that in `Expander::offsets`.
#[derive(Clone, Copy, PartialEq)]
enum Lookup {
    Nothing,
    Global,
    Local,
}

/// What an abstract instruction of one type becomes.
#[derive(Clone, Copy)]
struct Rule {
    /// `None` if there is more to do than to look up its parameter.
    opcode: Option<Opcode>,
    stencil: Stencil,
    lookup: Lookup,
    /// The change in the stack's depth.
    pushed_bytes: i8,
}

/// A call, or the taking of an address, and the depth of the stack there.
struct Reference {
    op: Op,
    index: usize,
    depth: u32,
}

pub struct Expander {
    rules: Box<[[Rule; COLUMNS]; Op::ALL.len()]>,
    machine: MachineCode,
    offsets: [Vec<i32>; 3],
    references: Vec<Reference>,
    /// For each procedure: its references, and the most that it pushes.
    summaries: Vec<(Range<usize>, u32)>,
    /// What must come before the opcode that has just been given.
    prelude: Vec<Instruction<Opcode>>,
    depth: i32,
    deepest: i32,
}

/// Takes the unit's code, so that the machine code can use the same memory.
pub fn expand(unit: &mut Unit) -> MachineCode {
    let Buffer { instructions, positions } = std::mem::take(&mut unit.code);
    let mut expander = Expander::new();
    expander.note_declarations(unit);
    let mut preludes = Vec::new();
    let expanded = instructions.into_iter().enumerate().map(|(at, instruction)| {
        let (rule, a) = expander.follow_rule(instruction);
        let opcode = rule.opcode;
        let expansion = expander.expansion(unit, opcode, Instruction { a, ..instruction });
        if !expander.prelude.is_empty() {
            preludes.extend(expander.prelude.drain(..).map(|one| (at, one, positions[at])));
        }
        expansion
    });
    let mut code = Buffer { instructions: expanded.collect(), positions };
    code.insert_all(&preludes);
    MachineCode { code, ..expander.finish(unit) }
}

fn stacked_bytes(scalar: Scalar) -> i32 {
    scalar.bytes().next_multiple_of(2) as i32
}

/// The rule for each type, or the same for all if the instruction has none.
fn rules_for(op: Op) -> [Rule; COLUMNS] {
    std::array::from_fn(|column| {
        let scalar = Scalar::ALL.get(column).copied().filter(|_| !op.types().is_empty());
        let bytes = |slots: &[Slot]| -> i32 {
            let scalars = slots.iter().filter_map(|slot| match *slot {
                Slot::Fixed(scalar) => Some(scalar),
                Slot::Typed => scalar,
                Slot::Arguments | Slot::Result => None,
            });
            scalars.map(stacked_bytes).sum()
        };
        let lookup = match op.operand() {
            Operand::Global => Lookup::Global,
            Operand::Local => Lookup::Local,
            _ => Lookup::Nothing,
        };
        let is_named = matches!(
            op.operand(),
            Operand::Label | Operand::Procedure | Operand::Signature | Operand::Vector | Operand::Text
        );
        let opcode = Expansion::of(op, scalar)
            .filter(|expansion| expansion.routine.is_none() && !is_named)
            .map(|expansion| expansion.opcode);
        let stencil = opcode.and_then(Stencil::of).unwrap_or_default();
        Rule { opcode, stencil, lookup, pushed_bytes: (bytes(op.pushes()) - bytes(op.pops())) as i8 }
    })
}

impl Expander {
    pub fn new() -> Expander {
        Expander {
            rules: Box::new(Op::ALL.map(rules_for)),
            machine: MachineCode::default(),
            offsets: [vec![0], Vec::new(), Vec::new()],
            references: Vec::new(),
            summaries: Vec::new(),
            prelude: Vec::new(),
            depth: 0,
            deepest: 0,
        }
    }

    /// Adds a unit's code to the draft. More of the same unit may follow.
    pub fn assemble(&mut self, unit: &Unit, draft: &mut Draft) {
        self.note_declarations(unit);
        for &instruction in &unit.code.instructions {
            let (rule, a) = self.follow_rule(instruction);
            match (rule.stencil.fill(a), rule.opcode) {
                (Some(code), _) => draft.add_code(code),
                (None, opcode) => {
                    let expansion = self.expansion(unit, opcode, Instruction { a, ..instruction });
                    self.prelude.drain(..).chain([expansion]).for_each(|one| draft.add(one));
                }
            }
        }
    }

    /// All that is known of the code but the code itself.
    pub fn finish(self, unit: &Unit) -> MachineCode {
        MachineCode { stack: self.stack_need(unit), ..self.machine }
    }

    /// Globals lie in the order of their declarations, so that code need not wait for the last of them.
    fn note_declarations(&mut self, unit: &Unit) {
        let [_, globals, locals] = &mut self.offsets;
        globals.extend(unit.globals[globals.len()..].iter().map(|global| self.machine.room_for(global)));
        locals.resize(unit.locals.len(), 0);
        self.summaries.resize(unit.procedures.len(), (0..0, 0));
    }

    /// Gives the rule and the first parameter, which for a variable is now its offset.
    #[inline(always)]
    fn follow_rule(&mut self, instruction: Instruction<Op>) -> (&Rule, i32) {
        let rule = &self.rules[instruction.op as usize][instruction.b as usize % COLUMNS];
        self.depth += i32::from(rule.pushed_bytes);
        self.deepest = self.deepest.max(self.depth);
        // Looking up whether or not it is wanted spares a branch that could not be predicted.
        let looks_up = rule.lookup != Lookup::Nothing;
        let offset =
            self.offsets[rule.lookup as usize][select_unpredictable(looks_up, instruction.index(), 0)];
        (rule, select_unpredictable(looks_up, offset, instruction.a))
    }

    #[inline]
    fn expansion(
        &mut self,
        unit: &Unit,
        opcode: Option<Opcode>,
        instruction: Instruction<Op>,
    ) -> Instruction<Opcode> {
        match opcode {
            Some(op) => Instruction { op, a: instruction.a, b: instruction.b },
            None => self.expansion_with_label(unit, instruction),
        }
    }

    fn expansion_with_label(&mut self, unit: &Unit, instruction: Instruction<Op>) -> Instruction<Opcode> {
        let (op, index) = (instruction.op, instruction.index());
        let scalar = match op {
            Op::Call | Op::CallIndirect | Op::CallOutside | Op::CallSystem | Op::Leave => {
                unit.signature(&instruction).result
            }
            _ => (!op.types().is_empty()).then(|| instruction.scalar()),
        };
        let expansion = Expansion::of(op, scalar).expect("the generator checks that every type has code");
        let (a, b) = match (expansion.routine, op.operand()) {
            (Some(routine), _) => (self.machine.name(Labels::entry(routine)), instruction.a),
            (None, Operand::Label) => (Labels::other(index).0 as i32, instruction.b),
            (None, Operand::Text) => (self.machine.name(Labels::text(index)), 0),
            (None, Operand::Signature) => {
                let arguments = self.call(unit, instruction);
                (arguments, arguments + ADDRESS_BYTES)
            }
            (None, Operand::Vector) => {
                self.call(unit, instruction);
                system::load_registers(&unit.vectors[index], &mut self.prelude);
                (unit.vectors[index].offset.into(), 0)
            }
            (None, _) if op == Op::Enter && unit.procedures[index].is_entry => {
                let routine = self.machine.name(Labels::entry(Entry::Enter));
                self.prelude.extend(system::begin_entry(Labels::procedure(index), routine));
                (Labels::other(unit.labels as usize + index).0 as i32, self.linkage(unit, instruction))
            }
            (None, _) => (Labels::procedure(index).0 as i32, self.linkage(unit, instruction)),
        };
        Instruction { op: expansion.opcode, a, b }
    }

    /// Gives the second parameter for an instruction that names a procedure.
    fn linkage(&mut self, unit: &Unit, instruction: Instruction<Op>) -> i32 {
        let index = instruction.index();
        match instruction.op {
            Op::Enter => {
                self.summaries[index].0.start = self.references.len();
                return self.lay_out_frame(unit, &unit.procedures[index]);
            }
            Op::Call => return self.call(unit, instruction),
            Op::Leave => {
                self.summaries[index] =
                    (self.summaries[index].0.start..self.references.len(), self.deepest as u32)
            }
            op => self.references.push(Reference { op, index, depth: 0 }),
        }
        0
    }

    /// Gives the size of the arguments.
    fn call(&mut self, unit: &Unit, instruction: Instruction<Op>) -> i32 {
        let signature = unit.signature(&instruction);
        let arguments = signature.parameters.iter().copied().map(stacked_bytes).sum();
        let depth = (self.depth + ADDRESS_BYTES).max(0) as u32;
        self.references.push(Reference { op: instruction.op, index: instruction.index(), depth });
        self.depth += signature.result.map_or(0, stacked_bytes) - arguments;
        arguments
    }

    /// Gives each local its offset from a5, and gives the lowest.
    fn lay_out_frame(&mut self, unit: &Unit, procedure: &Procedure) -> i32 {
        let parameters = &procedure.signature.parameters;
        let mut offset = LINK_BYTES + parameters.iter().copied().map(stacked_bytes).sum::<i32>();
        for (count, local) in procedure.locals.clone().enumerate() {
            if count == parameters.len() {
                offset = 0;
            }
            offset -= unit.locals[local].bytes.next_multiple_of(2).max(2) as i32;
            self.offsets[Lookup::Local as usize][local] = offset;
        }
        let lowest = offset.min(0);
        self.depth = LINK_BYTES / 2 - lowest;
        self.deepest = self.depth;
        lowest
    }

    fn stack_need(&self, unit: &Unit) -> StackNeed {
        let main = unit.main;
        let references = |procedure: usize| self.references[self.summaries[procedure].0.clone()].iter();
        let named = |procedure| {
            references(procedure).filter(|one| one.op.operand() == Operand::Procedure).map(|one| one.index)
        };
        let any_address_is_taken = self.references.iter().any(|one| one.op == Op::CodeAddress);
        let mut needs = vec![None; self.summaries.len()];
        for procedure in callees_first(needs.len(), main, named) {
            let mut need = StackNeed::default();
            need.reach(self.summaries[procedure].1);
            for reference in references(procedure) {
                match reference.op {
                    Op::Call => need.call(reference.depth, needs[reference.index]),
                    Op::CallIndirect if any_address_is_taken => need.call(reference.depth, None),
                    _ => {}
                }
            }
            needs[procedure] = Some(need);
        }
        StackNeed::of_program(unit, &needs)
    }
}
