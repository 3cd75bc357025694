//! Procedure values that cross between the program and the system.
//!
//! Outside the program a procedure is called in Gray's way: the arguments are pushed from left to right, the callee
//! pops them, and only d0, d1, a0 and a1 may change. It may also be entered from another task or an interrupt. So an
//! address that can get out is that of an entry, which finds the globals and then calls the procedure.

use super::Linker;
use super::writer::Writer;
use crate::buffer::{NO_POSITION, Op, Operand, Scalar, Signature, provenance};
use rustc_hash::FxHashMap;

/// The global that leads a procedure with `code` to the registers that it was entered with.
pub const REGISTERS_AT_ENTRY: &str = "code.registers";
/// An entry is given the address of d0 to a6, which are followed by two return addresses and the arguments.
pub const REGISTER_BYTES: u32 = 15 * 4;
const FIRST_ARGUMENT: usize = REGISTER_BYTES as usize + 8;

impl Linker<'_> {
    /// Gives the instruction for the address of each global or text that an entry names, which may therefore change
    /// at any time.
    pub(super) fn open_to_callbacks(&mut self) -> Vec<(Op, usize)> {
        let has_code = self.registers_global().is_some();
        if self.unit.vectors.is_empty() && !self.symbols.calls_fixed_address && !has_code {
            return Vec::new();
        }
        let mut entries = FxHashMap::default();
        for at in provenance::crossings(&self.unit) {
            let instruction = self.unit.code.instructions[at];
            // A float would come back in two registers. No such procedure is of use to the system.
            if self.unit.signature(&instruction).result == Some(Scalar::F64) {
                continue;
            } else if instruction.op == Op::CallIndirect {
                self.unit.code.instructions[at].op = Op::CallOutside;
            } else {
                let entry =
                    *entries.entry(instruction.index()).or_insert_with(|| self.entry_to(instruction.index()));
                self.unit.code.instructions[at].a = entry as i32;
            }
        }
        let reached = self.unit.reached_from_entries();
        let procedures = self
            .unit
            .procedures
            .iter()
            .zip(reached)
            .filter(|(procedure, is_reached)| *is_reached && !procedure.is_library);
        let code = procedures.flat_map(|(procedure, _)| &self.unit.code.instructions[procedure.code.clone()]);
        let named = code.filter(|one| one.op == Op::Text || one.op.operand() == Operand::Global);
        let mut named: Vec<_> = named.map(|one| (one.op == Op::Text, one.index())).collect();
        named.sort_unstable();
        named.dedup();
        named
            .into_iter()
            .map(|(is_text, index)| (if is_text { Op::Text } else { Op::GlobalAddress }, index))
            .collect()
    }

    fn registers_global(&self) -> Option<usize> {
        self.unit
            .globals
            .iter()
            .position(|global| global.scalar.is_some() && self.unit.name(global.name) == REGISTERS_AT_ENTRY)
    }

    /// An entry takes the address of the caller's registers, and gives the number of bytes to pop.
    fn entry_to(&mut self, target: usize) -> usize {
        use Scalar::{Address, I16, U32};
        let procedure = self.unit.procedures[target].clone();
        let has_code = self.unit.code.instructions[procedure.code].iter().any(|one| one.op == Op::CallCode);
        let registers = self.registers_global().filter(|_| has_code);
        let name = format!("{}.entry", self.name_of(target));
        let number = self.new_procedure(&name, Signature { parameters: vec![Address], result: Some(I16) });
        self.unit.procedures[number].is_entry = true;

        let stacked = |scalar: &Scalar| scalar.bytes().next_multiple_of(2) as usize;
        let bytes: usize = procedure.signature.parameters.iter().map(stacked).sum();
        // It has a place, so that its arguments are followed like any others.
        let position = self
            .symbols
            .procedures
            .get(target)
            .and_then(|symbol| symbol.place)
            .map_or(NO_POSITION, |place| place.start);
        let mut writer = Writer::begin(&mut self.unit, number, position);
        if let Some(global) = registers {
            // What was there waits on the stack, for this may have interrupted another entry.
            writer.typed(Op::LoadGlobal, global, Address).parameter(0, Address).typed(
                Op::StoreGlobal,
                global,
                Address,
            );
        }
        let sets_d0 = procedure.signature.result.is_some() || !has_code;
        if sets_d0 {
            writer.parameter(0, Address);
        }
        let mut offset = FIRST_ARGUMENT + bytes;
        for scalar in &procedure.signature.parameters {
            offset -= stacked(scalar);
            writer.parameter(0, Address).typed(Op::Load, offset, *scalar);
        }
        writer.plant(Op::Call, target);
        // Without a result it gives 0, which tells exec to go on to the next interrupt server.
        match procedure.signature.result {
            Some(result) => _ = writer.convert(Some(result), Some(U32)).typed(Op::Store, 0, U32),
            None if sets_d0 => _ = writer.typed(Op::Const, 0, U32).typed(Op::Store, 0, U32),
            None => {}
        }
        registers.into_iter().for_each(|global| _ = writer.typed(Op::StoreGlobal, global, Address));
        writer.typed(Op::Const, bytes, I16);
        writer.end();
        number
    }
}
