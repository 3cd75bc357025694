//! Makes one variable of all that share a name and are not private.

use super::{Linker, Reach, Storage, VariableSymbol};
use crate::buffer::{Instruction, Op, Operand, Scalar};
use crate::source::{Diagnostic, quoted};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;

impl Linker<'_> {
    pub(super) fn join_variables(&mut self, has_several_files: bool) {
        let mut symbols = std::mem::take(&mut self.symbols.variables);
        if symbols.is_empty() {
            return;
        }
        symbols
            .sort_by(|one, other| (&one.name, Reverse(one.reach)).cmp(&(&other.name, Reverse(other.reach))));
        let used: FxHashSet<_> = self
            .unit
            .code
            .instructions
            .iter()
            .filter(|one| one.op.operand() == Operand::Global)
            .map(Instruction::index)
            .collect();
        let (mut globals, mut texts) = (FxHashMap::default(), FxHashMap::default());
        for group in symbols.chunk_by(|one, next| one.name == next.name) {
            let is_used = |symbol: &&VariableSymbol| matches!(symbol.storage, Storage::Global(index) if used.contains(&index));
            // Within one file, `extern` has always made the variable itself.
            if let Some(user) =
                group.iter().find(is_used).filter(|_| has_several_files && group[0].reach == Reach::Imported)
            {
                let help = "a variable is private to its file unless it is given a first value, as in `int n := 0`, or is declared in an include";
                let message = format!("{} is declared and used, but never defined", quoted(&user.name));
                self.report.push(Diagnostic::error(user.place, message).help(help.to_owned()));
            }
            for other in &group[1..] {
                match (self.merge(&group[0], other), other.storage) {
                    (Err(error), _) => self.report.push(error.note(group[0].place, "the other is here")),
                    (_, Storage::Global(index)) => _ = globals.insert(index, group[0].storage),
                    (_, Storage::Text(index)) => _ = texts.insert(index, group[0].storage),
                }
            }
        }
        for instruction in &mut self.unit.code.instructions {
            let moved = match instruction.op.operand() {
                Operand::Global => globals.get(&instruction.index()),
                Operand::Text => texts.get(&instruction.index()),
                _ => None,
            };
            (instruction.op, instruction.a) = match (moved, instruction.op) {
                (None, _) => continue,
                (Some(&Storage::Text(index)), _) => (Op::Text, index as i32),
                (Some(&Storage::Global(index)), Op::Text) => (Op::GlobalAddress, index as i32),
                (Some(&Storage::Global(index)), op) => (op, index as i32),
            };
        }
    }

    /// Its size, and its type if it is a single value.
    fn form(&self, storage: Storage) -> (u32, Option<Scalar>) {
        match storage {
            Storage::Global(index) => (self.unit.globals[index].bytes, self.unit.globals[index].scalar),
            Storage::Text(index) => (self.unit.texts[index].bytes.len() as u32, None),
        }
    }

    /// Gives `kept` room for both.
    fn merge(&mut self, kept: &VariableSymbol, other: &VariableSymbol) -> Result<(), Diagnostic> {
        let [(bytes, scalar), (other_bytes, other_scalar)] =
            [kept, other].map(|symbol| self.form(symbol.storage));
        let (name, here, there) = (quoted(&kept.name), self.file_of(other.place), self.file_of(kept.place));
        let kind = |scalar: Option<Scalar>| {
            scalar.map_or("an array or a record".to_owned(), |scalar| {
                format!("a value of {} byte(s)", scalar.bytes())
            })
        };
        if other.reach == Reach::Exported {
            return Err(Diagnostic::error(
                other.place,
                format!("{name} is given a first value in both {there} and {here}"),
            ));
        } else if scalar.map(Scalar::bytes) != other_scalar.map(Scalar::bytes) {
            return Err(Diagnostic::error(
                other.place,
                format!("{name} is {} in {here}, but {} in {there}", kind(other_scalar), kind(scalar)),
            ));
        }
        match kept.storage {
            Storage::Global(index) => self.unit.globals[index].bytes = bytes.max(other_bytes),
            Storage::Text(index) => self.unit.texts[index].bytes.resize(bytes.max(other_bytes) as usize, 0),
        }
        if let Storage::Global(index) = other.storage {
            (self.unit.globals[index].bytes, self.unit.globals[index].scalar) = (0, None);
        }
        Ok(())
    }
}
