//! The machine listing: the whole code hunk, as address, bytes and assembly text under each source line.

use super::{SourceLines, hex, json_array, quoted_bytes};
use crate::buffer::{Instruction, Label, NO_POSITION};
use crate::driver::Built;
use crate::m68000::{ByLabel, LabelUse, Labelled, Labels, Opcode, text};
use crate::source::{Position, printable};
use serde_json::json;
use std::io::{self, Write};

pub struct Row<'a> {
    /// Those placed here that begin a procedure or that something names.
    pub labels: Vec<Label>,
    pub address: u32,
    pub bytes: &'a [u8],
    pub text: String,
    pub position: Option<Position>,
    /// `None` for data.
    pub origin: Option<Origin>,
}

/// The pseudo-instruction that a row is part of.
#[derive(Clone, Copy)]
pub struct Origin {
    /// Counting through all the sections.
    pub index: usize,
    pub opcode: Opcode,
    pub part: usize,
}

pub fn rows(built: &Built) -> impl Iterator<Item = Row<'_>> {
    let mut is_named = ByLabel::default();
    for (_, Instruction { op, a, b }, _) in built.placed().filter(|one| one.1.op.names_label()) {
        is_named.set(Label([a, b][usize::from(op.params().label_parameter)] as u32), true);
    }
    let bytes = |address: u32, length: usize| &built.image.bytes[address as usize..][..length];
    let mut labels = Vec::new();
    let code = built.placed().enumerate().flat_map(move |(index, (mut address, instruction, position))| {
        let label = Label(instruction.a as u32);
        if instruction.op.params().label == LabelUse::Placed
            && (is_named.get(label) || !matches!(Labels::meaning(label), Labelled::Other(_)))
        {
            labels.push(label);
        }
        let position = (position != NO_POSITION).then_some(position);
        let parts = instruction.op.parts().iter().enumerate().map(|(number, part)| {
            let text = text::instruction(part, [instruction.a, instruction.b], &|label| {
                built.label_name(Label(label as u32))
            });
            let row = Row {
                labels: std::mem::take(&mut labels),
                address,
                bytes: bytes(address, part.length.into()),
                text,
                position,
                origin: Some(Origin { index, opcode: instruction.op, part: number }),
            };
            address += u32::from(part.length);
            row
        });
        parts.collect::<Vec<_>>()
    });
    let mut end = None;
    code.chain(built.assembly.texts.iter().flat_map(move |(label, text)| {
        let address = built.image.address(*label).expect("every text is placed");
        let row = |labels, address, length, text| Row {
            labels,
            address,
            bytes: bytes(address, length),
            text,
            position: None,
            origin: None,
        };
        let gap = end.replace(address + text.bytes.len() as u32 + 1).filter(|&end| end < address);
        let padding = gap.map(|end| row(Vec::new(), end, 1, ".even".to_owned()));
        padding.into_iter().chain([row(
            vec![*label],
            address,
            text.bytes.len() + 1,
            format!(".asciz  {}", quoted_bytes(&text.bytes)),
        )])
    }))
}

pub fn write(built: &Built, out: &mut dyn Write) -> io::Result<()> {
    const WIDEST: usize = 10;
    let mut lines = SourceLines::new(&built.source);
    for row in rows(built) {
        for &label in &row.labels {
            let name = built.label_name(label);
            writeln!(
                out,
                "{}{}:",
                if built.begins_routine(label) && row.address > 0 { "\n" } else { "" },
                printable(&name)
            )?;
        }
        row.position.map_or(Ok(()), |position| lines.show(position, out))?;
        for (index, chunk) in row.bytes.chunks(WIDEST).enumerate() {
            let words: Vec<_> = chunk.chunks(2).map(hex).collect();
            let text = if index == 0 { printable(&row.text) } else { String::new() };
            let shown =
                format!("{:06x}  {:<26}{text}", row.address as usize + index * WIDEST, words.join(" "));
            writeln!(out, "{}", shown.trim_end())?;
        }
    }
    Ok(())
}

pub fn write_json(built: &Built, out: &mut dyn Write) -> io::Result<()> {
    let object = |row: Row| {
        let labels: Vec<_> = row.labels.iter().map(|&label| built.label_name(label)).collect();
        json!({ "address": row.address, "labels": labels, "bytes": hex(row.bytes), "text": row.text, "line": row.position.map(|position| built.source.locate(position).1) })
    };
    json_array(rows(built).map(object), out)
}
