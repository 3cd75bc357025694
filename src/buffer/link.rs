//! Moves code between units: all of one, or what is needed of a library and no more.

use super::{Instruction, NO_POSITION, Name, Op, Operand, Procedure, Signature, Unit, Variable};
use crate::source::Position;
use rustc_hash::FxHashMap;
use std::ops::Range;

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

/// Copies in the library's namesakes of the `wanted` procedures, and gives each that has one with its copy.
/// What the library itself leaves undefined is undefined in the unit.
pub fn import(unit: &mut Unit, library: &Unit, wanted: &[usize]) -> Vec<(usize, usize)> {
    let first_label = unit.labels as i32;
    unit.labels += library.labels;
    let [procedures, globals, texts] = Default::default();
    let mut linker = Linker { unit, library, procedures, globals, texts, waiting: Vec::new(), first_label };
    let copy = |&index: &usize| {
        let name = linker.unit.name(linker.unit.procedures[index].name);
        let found = library
            .procedures
            .iter()
            .position(|defined| !defined.code.is_empty() && library.name(defined.name) == name)?;
        Some((index, linker.procedure(found)))
    };
    let copies = wanted.iter().filter_map(copy).collect();
    while let Some(found) = linker.waiting.pop() {
        linker.copy(found);
    }
    copies
}

/// Has the code name each procedure's alias in its place.
pub fn alias(unit: &mut Unit, aliases: FxHashMap<usize, usize>) {
    for instruction in
        unit.code.instructions.iter_mut().filter(|one| matches!(one.op, Op::Call | Op::CodeAddress))
    {
        instruction.a = aliases.get(&instruction.index()).map_or(instruction.a, |&alias| alias as i32);
    }
}

/// Puts other code in the place of each instruction for which there is some.
pub fn rewrite<'a>(unit: &mut Unit, replacement: impl Fn(&Instruction<Op>) -> Option<&'a [Instruction<Op>]>) {
    let old = std::mem::take(&mut unit.code);
    for (instruction, position) in old.instructions.iter().zip(old.positions) {
        match instruction.op {
            Op::Enter => unit.procedures[instruction.index()].code.start = unit.code.len(),
            Op::Leave => unit.procedures[instruction.index()].code.end = unit.code.len() + 1,
            _ => {}
        }
        let code = replacement(instruction).unwrap_or(std::slice::from_ref(instruction));
        code.iter().for_each(|one| unit.code.push(one.op, one.a, one.b, position));
    }
}

/// The numbers that the first parts of one unit have in another.
pub struct Firsts {
    pub procedure: usize,
    pub global: usize,
    pub text: usize,
}

/// Adds the whole of a unit that calls no vector, and whose text now begins at `start`.
pub fn append(unit: &mut Unit, other: &Unit, start: Position) -> Firsts {
    let first =
        Firsts { procedure: unit.procedures.len(), global: unit.globals.len(), text: unit.texts.len() };
    let (local, signature, code, name) =
        (unit.locals.len(), unit.signatures.len(), unit.code.len(), unit.names.len() as u32);
    for (instruction, position) in other.code.instructions.iter().zip(&other.code.positions) {
        let more = match instruction.op.operand() {
            Operand::None | Operand::Value | Operand::Line | Operand::Vector => 0,
            Operand::Label => unit.labels as usize,
            Operand::Local => local,
            Operand::Global => first.global,
            Operand::Procedure => first.procedure,
            Operand::Signature => signature,
            Operand::Text => first.text,
        };
        unit.code.push(instruction.op, instruction.a + more as i32, instruction.b, position + start);
    }
    let renamed = |old: Name| Name { start: old.start + name, end: old.end + name };
    let moved = |range: &Range<usize>, by| range.start + by..range.end + by;
    unit.procedures.extend(other.procedures.iter().map(|one| Procedure {
        name: renamed(one.name),
        locals: moved(&one.locals, local),
        code: if one.code.is_empty() { 0..0 } else { moved(&one.code, code) },
        ..one.clone()
    }));
    unit.globals.extend(other.globals.iter().map(|&one| Variable { name: renamed(one.name), ..one }));
    unit.locals.extend(other.locals.iter().map(|&one| Variable { name: renamed(one.name), ..one }));
    unit.texts.extend_from_slice(&other.texts);
    unit.signatures.extend_from_slice(&other.signatures);
    unit.names += &other.names;
    unit.labels += other.labels;
    unit.has_utf8 |= other.has_utf8;
    first
}

pub fn sizes(signature: &Signature) -> (Vec<u32>, Option<u32>) {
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
                Operand::None | Operand::Value | Operand::Line | Operand::Vector => instruction.a,
                Operand::Label => self.first_label + instruction.a,
                Operand::Local => (index - original.locals.start + first_local) as i32,
                Operand::Procedure => self.procedure(index) as i32,
                Operand::Signature => pushed(&mut unit.signatures, library.signatures[index].clone()) as i32,
                Operand::Text => *self
                    .texts
                    .entry(index)
                    .or_insert_with(|| pushed(&mut unit.texts, library.texts[index].clone()))
                    as i32,
                Operand::Global => *self.globals.entry(index).or_insert_with(|| {
                    let name = unit.new_name(library.name(library.globals[index].name));
                    pushed(&mut unit.globals, Variable { name, ..library.globals[index] })
                }) as i32,
            };
            self.unit.code.push(instruction.op, a, instruction.b, NO_POSITION);
        }
        self.unit.procedures[self.procedures[&found]] = Procedure {
            name: self.unit.new_name(library.name(original.name)),
            signature: original.signature.clone(),
            locals: first_local..self.unit.locals.len(),
            code: if original.code.is_empty() { 0..0 } else { first_instruction..self.unit.code.len() },
            is_library: true,
            is_entry: false,
        };
    }
}

fn pushed<T>(list: &mut Vec<T>, item: T) -> usize {
    list.push(item);
    list.len() - 1
}
