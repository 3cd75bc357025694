//! Checks a unit against `tables/abstract.def`, so that back ends can trust what they are given.
//!
//! Besides operands and stack effects, it checks that control flow is structured: loops (from a
//! label to the last jump back to it) nest, and are entered only at the top.

use super::{DEEPEST_LOOPS, LARGEST_INDEXED, LONGEST_JUMP_TABLE, MOST_BYTES, MOST_INSTRUCTIONS};
use super::{Flow, Instruction, Op, Operand, Procedure, Scalar, Signature, Slot, Unit, Variable, Vector};
use rustc_hash::FxHashMap;

#[derive(Debug, PartialEq)]
pub struct Invalid {
    pub instruction: usize,
    pub reason: &'static str,
}

impl std::fmt::Display for Invalid {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "instruction {}: {}", self.instruction, self.reason)
    }
}

/// The types on the stack, interned as a chain so that comparing two stacks takes one step.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Stack(u32);

const EMPTY: Stack = Stack(0);

#[derive(Clone, Copy, Default)]
struct LabelFacts {
    stack: Option<Stack>,
    placed: Option<usize>,
    first_jump: Option<usize>,
    last_jump: usize,
}

struct Verifier<'a> {
    unit: &'a Unit,
    /// For each stack: its top, what is under that, and its depth.
    cells: Vec<(Scalar, Stack, u32)>,
    stacks: FxHashMap<(Stack, Scalar), Stack>,
    labels: Vec<LabelFacts>,
    /// `None` after a jump, until the next label.
    stack: Option<Stack>,
    depths: Vec<u32>,
    table_end: usize,
}

type Checked<T = ()> = Result<T, &'static str>;

fn require(condition: bool, reason: &'static str) -> Checked {
    if condition { Ok(()) } else { Err(reason) }
}

/// Gives the depth of the stack after each instruction.
pub fn verify(unit: &Unit) -> Result<Vec<u32>, Invalid> {
    check_lists(unit).map_err(|reason| Invalid { instruction: 0, reason })?;
    let mut verifier = Verifier {
        unit,
        cells: vec![(Scalar::U8, EMPTY, 0)],
        stacks: FxHashMap::default(),
        labels: vec![LabelFacts::default(); unit.labels as usize],
        stack: None,
        depths: vec![0; unit.code.len()],
        table_end: 0,
    };
    for (number, procedure) in unit.procedures.iter().enumerate() {
        (verifier.stack, verifier.table_end) = (Some(EMPTY), 0);
        for at in procedure.code.clone() {
            verifier.step(number, at).map_err(|reason| Invalid { instruction: at, reason })?;
        }
        verifier.check_jumps(procedure)?;
    }
    Ok(verifier.depths)
}

fn check_lists(unit: &Unit) -> Checked {
    require(unit.code.positions.len() == unit.code.len(), "an instruction has no source position")?;
    require(unit.labels as usize <= MOST_INSTRUCTIONS, "there are too many labels")?;
    let is_sound = |variable: &Variable| {
        variable.scalar.is_none_or(|scalar| scalar.is_storable() && scalar.bytes() == variable.bytes)
    };
    require(
        unit.globals.iter().chain(&unit.locals).all(is_sound),
        "a variable has the wrong size for its type",
    )?;
    let fits = |variables: &[Variable]| {
        variables.iter().map(|variable| u64::from(variable.bytes)).sum::<u64>() <= MOST_BYTES
    };
    require(fits(&unit.globals), "the globals are too large")?;
    let signatures = unit.procedures.iter().map(|procedure| &procedure.signature).chain(&unit.signatures);
    let mut passed = signatures.flat_map(|signature| signature.parameters.iter().chain(&signature.result));
    require(
        passed.all(|scalar| scalar.is_storable()),
        "a parameter or a result has a type that cannot be stored",
    )?;

    require(unit.vectors.iter().all(is_callable), "a library's function has the wrong registers")?;
    let entry = Signature { parameters: vec![Scalar::Address], result: Some(Scalar::I16) };
    require(
        unit.procedures.iter().all(|one| !one.is_entry || one.signature == entry),
        "an entry has the wrong signature",
    )?;
    let mut defined: Vec<_> = unit.procedures.iter().filter(|procedure| procedure.code != (0..0)).collect();
    defined.sort_by_key(|procedure| procedure.code.start);
    let mut ends = (0, 0);
    for procedure in defined {
        require(
            procedure.code.start == ends.0 && procedure.locals.start >= ends.1,
            "the procedures are not laid end to end",
        )?;
        require(procedure.code.len() >= 2, "a procedure has no code")?;
        let locals =
            unit.locals.get(procedure.locals.clone()).ok_or("a procedure's locals are out of range")?;
        let parameters = procedure.signature.parameters.iter().map(|&scalar| Some(scalar));
        require(
            locals.iter().map(|local| local.scalar).take(parameters.len()).eq(parameters),
            "a procedure's first locals are not its parameters",
        )?;
        require(fits(locals), "a procedure's locals are too large")?;
        ends = (procedure.code.end, procedure.locals.end);
    }
    require(ends.0 == unit.code.len(), "some code belongs to no procedure")?;
    let main = unit
        .procedures
        .get(unit.main)
        .filter(|main| !main.code.is_empty())
        .ok_or("there is no main procedure")?;
    require(main.signature == Signature::default(), "the main procedure has parameters or a result")
}

fn is_callable(Vector { signature, registers, offset, .. }: &Vector) -> bool {
    use crate::amiga::{BASE_REGISTER, GLOBALS_REGISTER};
    let is_free = |at: usize| {
        registers[at] <= BASE_REGISTER
            && registers[at] != GLOBALS_REGISTER
            && !registers[..at].contains(&registers[at])
    };
    registers.len() == signature.parameters.len()
        && registers.last() == Some(&BASE_REGISTER)
        && (0..registers.len()).all(is_free)
        && *offset < 0
        && signature
            .parameters
            .iter()
            .chain(&signature.result)
            .all(|&scalar| scalar.is_storable() && scalar != Scalar::F64)
}

/// Integers and addresses of one size fit each other, so the stack holds this in place of each.
fn class(scalar: Scalar) -> Scalar {
    if scalar == Scalar::F64 { scalar } else { Scalar::integer(scalar.bytes(), false) }
}

impl Verifier<'_> {
    fn step(&mut self, procedure: usize, at: usize) -> Checked {
        let instruction = self.unit.code.instructions[at];
        let (op, code) = (instruction.op, &self.unit.procedures[procedure].code);
        require((op == Op::Enter) == (at == code.start), "`enter` must begin each procedure, and only that")?;
        require((op == Op::Leave) == (at == code.end - 1), "`leave` must end each procedure, and only that")?;
        self.check_operands(procedure, instruction)?;
        self.check_table(at)?;
        if op == Op::Label {
            let facts = &mut self.labels[instruction.index()];
            require(facts.placed.replace(at).is_none(), "a label is placed twice")?;
            self.stack = self.stack.or(facts.stack).or(Some(EMPTY));
        }
        let mut stack = self.stack.ok_or("code follows a jump without a label")?;
        for &slot in op.pops().iter().rev() {
            for scalar in self.scalars(slot, instruction).into_iter().rev() {
                require(stack != EMPTY, "the stack is empty")?;
                let (top, under, _) = self.cells[stack.0 as usize];
                require(top == scalar, "a value on the stack has the wrong type")?;
                stack = under;
            }
        }
        for &slot in op.pushes() {
            for scalar in self.scalars(slot, instruction) {
                stack = self.pushed(stack, scalar);
            }
        }
        if op.operand() == Operand::Label {
            let facts = &mut self.labels[instruction.index()];
            require(
                *facts.stack.get_or_insert(stack) == stack,
                "the stack differs between the ways to a label",
            )?;
            if op != Op::Label {
                facts.first_jump.get_or_insert(at);
                facts.last_jump = at;
            }
        }
        require(op != Op::Leave || stack == EMPTY, "values are left on the stack")?;
        self.depths[at] = self.cells[stack.0 as usize].2;
        self.stack = (op.flow() != Flow::Leaves).then_some(stack);
        Ok(())
    }

    fn check_operands(&self, procedure: usize, instruction: Instruction<Op>) -> Checked {
        let (unit, op, index) = (self.unit, instruction.op, instruction.index());
        let has_type = op.types().iter().any(|&scalar| scalar as i32 == instruction.b);
        require(
            has_type || op.has_count() || op.types().is_empty() && instruction.b == 0,
            "the instruction does not come in this type",
        )?;
        let suits = |variable: &Variable| match op {
            Op::GlobalAddress | Op::LocalAddress => true,
            Op::WithinLocal => variable.scalar == Some(Scalar::U32),
            _ => variable.scalar.map(class) == Some(class(instruction.scalar())),
        };
        let is_sound = match op.operand() {
            Operand::None => instruction.a == 0,
            Operand::Value => match op {
                Op::Const => instruction.scalar().wrap(instruction.a.into()) as i32 == instruction.a,
                Op::Index => index <= LARGEST_INDEXED as usize,
                Op::Within => instruction.scalar().holds(instruction.a.into()),
                Op::SeenAs => instruction.a >= 0,
                _ => index as u64 <= MOST_BYTES,
            },
            Operand::Line => instruction.a >= 0,
            Operand::Label => index < self.labels.len(),
            Operand::Text => index < unit.texts.len(),
            Operand::Vector => index < unit.vectors.len(),
            Operand::Signature => index < unit.signatures.len(),
            Operand::Global => unit.globals.get(index).is_some_and(suits),
            Operand::Local => {
                unit.procedures[procedure].locals.contains(&index) && suits(&unit.locals[index])
            }
            Operand::Procedure if matches!(op, Op::Enter | Op::Leave) => index == procedure,
            Operand::Procedure => unit
                .procedures
                .get(index)
                .is_some_and(|callee| !callee.code.is_empty() && (op == Op::CodeAddress || !callee.is_entry)),
        };
        require(is_sound, "the operand is out of range or of the wrong type")?;
        require(
            op != Op::CallOutside || unit.signature(&instruction).result != Some(Scalar::F64),
            "a real comes from outside the program",
        )
    }

    /// A table is followed by just its entries, and then by a jump to its own label.
    fn check_table(&mut self, at: usize) -> Checked {
        let code = &self.unit.code.instructions;
        let table = code[at];
        if table.op == Op::JumpTable {
            require((1..=LONGEST_JUMP_TABLE as i32).contains(&table.b), "a jump table is empty or too long")?;
            self.table_end = at + 1 + table.b as usize;
            require(
                code.get(self.table_end) == Some(&Instruction { op: Op::Jump, b: 0, ..table }),
                "a jump table does not end in its jump",
            )?;
            return require(
                code[at + 1..self.table_end].iter().all(|entry| entry.op == Op::TableEntry),
                "a jump table lacks entries",
            );
        }
        require(table.op != Op::TableEntry || at < self.table_end, "an entry is outside any jump table")
    }

    fn scalars(&self, slot: Slot, instruction: Instruction<Op>) -> Vec<Scalar> {
        let scalars = match slot {
            Slot::Fixed(scalar) => vec![scalar],
            Slot::Typed => vec![instruction.scalar()],
            Slot::Arguments => self.unit.signature(&instruction).parameters.clone(),
            Slot::Result => self.unit.signature(&instruction).result.into_iter().collect(),
        };
        scalars.into_iter().map(class).collect()
    }

    fn pushed(&mut self, under: Stack, top: Scalar) -> Stack {
        *self.stacks.entry((under, top)).or_insert_with(|| {
            self.cells.push((top, under, self.cells[under.0 as usize].2 + 1));
            Stack(self.cells.len() as u32 - 1)
        })
    }

    fn check_jumps(&self, procedure: &Procedure) -> Result<(), Invalid> {
        // The first and last instruction of each loop that is open, outermost first.
        let mut loops: Vec<(usize, usize)> = Vec::new();
        for at in procedure.code.clone() {
            let instruction = self.unit.code.instructions[at];
            if instruction.op.operand() != Operand::Label {
                continue;
            }
            while loops.pop_if(|&mut (_, last)| last < at).is_some() {}
            let facts = self.labels[instruction.index()];
            let (top, bottom) = loops.last().copied().unwrap_or((procedure.code.start, procedure.code.end));
            let checked = if instruction.op == Op::Label {
                if facts.last_jump > at {
                    loops.push((at, facts.last_jump));
                }
                require(
                    facts.first_jump.is_none_or(|first| first > top),
                    "a jump enters a loop in the middle",
                )
                .and(require(facts.last_jump < bottom, "two loops overlap"))
                .and(require(loops.len() <= DEEPEST_LOOPS, "loops are nested too deeply"))
            } else {
                require(
                    facts.placed.is_some_and(|place| procedure.code.contains(&place)),
                    "a jump leaves its procedure",
                )
            };
            checked.map_err(|reason| Invalid { instruction: at, reason })?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Lexicon, Source, compile};

    fn sound_unit() -> Unit {
        let text = "int G; proc main()void: int i; while i < 3 do i := i + G od corp";
        compile(Source::new("p.t", text).unwrap(), &Lexicon::built_in("toy").unwrap()).0.unwrap().unit
    }

    /// Why the unit is refused once the first instruction with this kind of operand is changed.
    fn refusal(operand: Operand, change: fn(&mut Instruction<Op>)) -> &'static str {
        let mut unit = sound_unit();
        change(unit.code.instructions.iter_mut().find(|one| one.op.operand() == operand).unwrap());
        verify(&unit).unwrap_err().reason
    }

    #[test]
    fn the_stack_is_empty_after_each_procedure() {
        let depths = verify(&sound_unit()).unwrap();
        assert_eq!((depths.iter().max(), depths.last()), (Some(&2), Some(&0)));
    }

    #[test]
    fn operands_must_name_what_exists() {
        for operand in [Operand::Global, Operand::Local, Operand::Label] {
            assert!(refusal(operand, |one| one.a = 99).contains("out of range"), "{operand:?}");
        }
    }

    #[test]
    fn no_instruction_can_be_left_out() {
        for at in 0..sound_unit().code.len() {
            let mut unit = sound_unit();
            unit.code.instructions.remove(at);
            unit.code.positions.remove(at);
            unit.procedures[0].code.end -= 1;
            // Without the jump back the code is another program, but a sound one.
            let was_a_jump = sound_unit().code.instructions[at].op == Op::Jump;
            assert_eq!(verify(&unit).is_ok(), was_a_jump, "without instruction {at}");
        }
    }
}
