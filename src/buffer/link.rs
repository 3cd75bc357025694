//! Copies into a unit what it needs of a library, and no more.

use super::{Instruction, NO_POSITION, Op, Operand, Procedure, Signature, Unit, Variable};
use rustc_hash::FxHashMap;

/// Why a procedure that is only declared cannot come from the library.
#[derive(Clone, Copy, PartialEq)]
pub enum Unresolved {
    Unknown,
    OtherSignature,
}

struct Linker<'a> {
    unit: &'a mut Unit,
    library: &'a Unit,
    /// From the library's numbers to the unit's.
    procedures: FxHashMap<usize, usize>,
    globals: FxHashMap<usize, usize>,
    texts: FxHashMap<usize, usize>,
    waiting: Vec<usize>,
    first_label: i32,
}

/// Each time that a unit's code names a procedure which it does not define.
pub fn undefined(unit: &Unit) -> impl Iterator<Item = usize> {
    let named = unit.code.instructions.iter().filter(|one| matches!(one.op, Op::Call | Op::CodeAddress));
    named.map(Instruction::index).filter(|&index| unit.procedures[index].code.is_empty())
}

/// Those procedures, once each.
pub fn wanted(unit: &Unit) -> Vec<usize> {
    if unit.procedures.iter().all(|procedure| !procedure.code.is_empty()) {
        return Vec::new();
    }
    let mut wanted: Vec<_> = undefined(unit).collect();
    wanted.sort_unstable();
    wanted.dedup();
    wanted
}

/// Defines the `wanted` procedures from those of the same names. One for which `is_trusted` holds
/// takes the library's signature; any other must have declared the same sizes.
pub fn link(
    unit: &mut Unit,
    library: &Unit,
    wanted: &[usize],
    is_trusted: impl Fn(usize) -> bool,
) -> Vec<(usize, Unresolved)> {
    let first_label = unit.labels as i32;
    unit.labels += library.labels;
    let [procedures, globals, texts] = Default::default();
    let mut linker = Linker { unit, library, procedures, globals, texts, waiting: Vec::new(), first_label };
    let mut aliases = FxHashMap::default();
    let mut unresolved = Vec::new();
    for &index in wanted {
        let declared = &linker.unit.procedures[index];
        let is_namesake = |defined: &Procedure| {
            !defined.code.is_empty() && library.name(defined.name) == linker.unit.name(declared.name)
        };
        match library.procedures.iter().position(is_namesake) {
            None => unresolved.push((index, Unresolved::Unknown)),
            Some(found)
                if !is_trusted(index)
                    && sizes(&declared.signature) != sizes(&library.procedures[found].signature) =>
            {
                unresolved.push((index, Unresolved::OtherSignature));
            }
            Some(found) => _ = aliases.insert(index, linker.procedure(found)),
        }
    }
    for instruction in linker
        .unit
        .code
        .instructions
        .iter_mut()
        .filter(|instruction| matches!(instruction.op, Op::Call | Op::CodeAddress))
    {
        instruction.a = aliases.get(&instruction.index()).map_or(instruction.a, |&alias| alias as i32);
    }
    while let Some(found) = linker.waiting.pop() {
        linker.copy(found);
    }
    unresolved
}

fn sizes(signature: &Signature) -> (Vec<u32>, Option<u32>) {
    (
        signature.parameters.iter().map(|scalar| scalar.bytes()).collect(),
        signature.result.map(|scalar| scalar.bytes()),
    )
}

impl Linker<'_> {
    fn procedure(&mut self, found: usize) -> usize {
        *self.procedures.entry(found).or_insert_with(|| {
            self.waiting.push(found);
            self.unit.procedures.push(Procedure::default());
            self.unit.procedures.len() - 1
        })
    }

    fn copy(&mut self, found: usize) {
        let (library, original) = (self.library, &self.library.procedures[found]);
        let (first_local, first_instruction) = (self.unit.locals.len(), self.unit.code.len());
        for local in &library.locals[original.locals.clone()] {
            let name = self.unit.new_name(library.name(local.name));
            self.unit.locals.push(Variable { name, ..*local });
        }
        for instruction in &library.code.instructions[original.code.clone()] {
            let (index, unit) = (instruction.index(), &mut *self.unit);
            let a = match instruction.op.operand() {
                Operand::None | Operand::Value | Operand::Line => instruction.a,
                Operand::Label => self.first_label + instruction.a,
                Operand::Local => (index - original.locals.start + first_local) as i32,
                Operand::Procedure => self.procedure(index) as i32,
                Operand::Signature => append(&mut unit.signatures, library.signatures[index].clone()) as i32,
                Operand::Text => *self
                    .texts
                    .entry(index)
                    .or_insert_with(|| append(&mut unit.texts, library.texts[index].clone()))
                    as i32,
                Operand::Global => *self.globals.entry(index).or_insert_with(|| {
                    let name = unit.new_name(library.name(library.globals[index].name));
                    append(&mut unit.globals, Variable { name, ..library.globals[index] })
                }) as i32,
            };
            self.unit.code.push(instruction.op, a, instruction.b, NO_POSITION);
        }
        self.unit.procedures[self.procedures[&found]] = Procedure {
            name: self.unit.new_name(library.name(original.name)),
            signature: original.signature.clone(),
            locals: first_local..self.unit.locals.len(),
            code: first_instruction..self.unit.code.len(),
            is_library: true,
        };
    }
}

fn append<T>(list: &mut Vec<T>, item: T) -> usize {
    list.push(item);
    list.len() - 1
}
