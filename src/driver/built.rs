//! An assembled program, with what is needed to name its parts.

use crate::assembler::{Assembly, Image};
use crate::buffer::{Instruction, Label, NO_POSITION, Unit};
use crate::hunk::{self, DebugInfo, LIBRARY_PREFIX, LineTable, RUNTIME_PREFIX};
use crate::m68000::{Entry, Labelled, Labels, Opcode};
use crate::source::{Position, Source};
use std::sync::Arc;

pub struct Built {
    pub assembly: Assembly,
    pub image: Image,
    pub unit: Unit,
    pub source: Arc<Source>,
}

impl Built {
    /// Each pseudo-instruction in its final form, with its address and source position.
    pub fn placed(&self) -> impl Iterator<Item = (u32, Instruction<Opcode>, Position)> {
        self.assembly.placed(&self.image)
    }

    /// The executable. The image's bytes become part of it.
    pub fn take_file(&mut self, with_debug_info: bool) -> Vec<u8> {
        let debug = if with_debug_info { self.debug_info() } else { DebugInfo::default() };
        hunk::write::executable(&mut self.image, &debug)
    }

    /// A dot keeps each made-up name apart from the program's own.
    pub fn label_name(&self, label: Label) -> String {
        match Labels::meaning(label) {
            Labelled::Runtime(name) => format!("{RUNTIME_PREFIX}{name}"),
            Labelled::Procedure(index) => {
                let procedure = &self.unit.procedures[index];
                format!(
                    "{}{}",
                    if procedure.is_library { LIBRARY_PREFIX } else { "" },
                    self.unit.name(procedure.name)
                )
            }
            Labelled::Text(index) => format!(".T{index}"),
            Labelled::Other(number) => format!(".L{number}"),
        }
    }

    /// Whether a procedure or a routine of the run-time starts at this label.
    pub fn begins_routine(&self, label: Label) -> bool {
        match Labels::meaning(label) {
            Labelled::Procedure(_) => true,
            Labelled::Runtime(name) => !name.contains('.'),
            Labelled::Text(_) | Labelled::Other(_) => false,
        }
    }

    fn debug_info(&self) -> DebugInfo {
        let named =
            (0..self.unit.procedures.len()).map(Labels::procedure).chain(Entry::ALL.map(Labels::entry));
        let mut symbols: Vec<_> =
            named.filter_map(|label| Some((self.label_name(label), self.image.address(label)?))).collect();
        // An empty name would end the symbol block.
        symbols.retain(|symbol| !symbol.0.is_empty());
        symbols.sort_by_key(|symbol| symbol.1);
        let code = self
            .placed()
            .filter(|&(_, instruction, position)| position != NO_POSITION && instruction.op.len() > 0);
        let source = &self.source;
        let mut files: Vec<_> = source
            .files()
            .iter()
            .map(|file| LineTable { file: file.name.clone(), lines: Vec::new() })
            .collect();
        let (mut last_position, mut last_line) = (NO_POSITION, 0);
        let mut starts = symbols.iter().map(|symbol| symbol.1).peekable();
        for (address, _, position) in code {
            // Each procedure begins a new entry, for library code may lie between two on one line.
            let begins_procedure =
                std::iter::from_fn(|| starts.next_if(|&start| start <= address)).count() > 0;
            if std::mem::replace(&mut last_position, position) != position || begins_procedure {
                let line = source.line_of(position);
                if std::mem::replace(&mut last_line, line) != line || begins_procedure {
                    files[source.file_of(position)].lines.push((source.locate(position).1 as u32, address));
                }
            }
        }
        files.retain(|table| !table.lines.is_empty());
        DebugInfo { symbols, files }
    }
}
