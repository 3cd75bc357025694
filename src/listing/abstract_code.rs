//! The abstract listing: each source line over its pseudo-instructions, with the stack's depth after each.

use super::{SourceLines, json_array, quoted_bytes};
use crate::buffer::verify::verify;
use crate::buffer::{NO_POSITION, Op, Operand, Signature, Unit};
use crate::source::{Position, Source, printable};
use serde_json::json;
use std::io::{self, Write};

pub struct Row {
    /// `None` in a library.
    pub position: Option<Position>,
    pub op: Op,
    pub scalar: Option<&'static str>,
    pub operand: Option<String>,
    pub depth: u32,
}

pub fn rows(unit: &Unit) -> impl Iterator<Item = Row> {
    let depths = verify(unit).expect("a program's unit is sound");
    let code = unit.code.instructions.iter().zip(&unit.code.positions);
    code.zip(depths).map(|((instruction, &position), depth)| Row {
        position: (position != NO_POSITION).then_some(position),
        op: instruction.op,
        scalar: (!instruction.op.types().is_empty()).then(|| instruction.scalar().name()),
        operand: match instruction.op.operand() {
            Operand::None => None,
            Operand::Value if instruction.op == Op::Const => {
                Some(instruction.scalar().wrap(instruction.a.into()).to_string())
            }
            Operand::Value | Operand::Line => Some(instruction.a.to_string()),
            Operand::Signature => Some(signature_text(unit.signature(instruction))),
            Operand::Label if instruction.op.has_count() => {
                Some(format!("L{} {}", instruction.a, instruction.b))
            }
            Operand::Label => Some(format!("L{}", instruction.a)),
            Operand::Text => Some(quoted_bytes(&unit.texts[instruction.index()].bytes)),
            Operand::Global | Operand::Local | Operand::Procedure | Operand::Vector => {
                unit.name_in(instruction).map(printable)
            }
        },
        depth,
    })
}

fn signature_text(signature: &Signature) -> String {
    let parameters: Vec<_> = signature.parameters.iter().map(|scalar| scalar.name()).collect();
    format!("({}){}", parameters.join(","), signature.result.map_or("", |result| result.name()))
}

pub fn write(unit: &Unit, source: &Source, out: &mut dyn Write) -> io::Result<()> {
    let mut lines = SourceLines::new(source);
    for Row { position, op, scalar, operand, depth } in rows(unit) {
        match position {
            Some(position) => lines.show_up_to(position, out)?,
            None if op == Op::Enter => writeln!(out, "; from the library")?,
            None => {}
        }
        let (scalar, operand) = (scalar.unwrap_or_default(), operand.unwrap_or_default());
        writeln!(out, "            {:<15}{scalar:<8}{operand:<20} depth {depth}", op.name())?;
    }
    Ok(())
}

pub fn write_json(unit: &Unit, source: &Source, out: &mut dyn Write) -> io::Result<()> {
    let object = |row: Row| json!({ "line": row.position.map(|position| source.locate(position).1), "op": row.op.name(), "type": row.scalar, "operand": row.operand, "depth": row.depth });
    json_array(rows(unit).map(object), out)
}
