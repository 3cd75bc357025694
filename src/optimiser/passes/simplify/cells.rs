//! A variable in the frame whose address goes nowhere but to loads and stores of fixed parts of it, as
//! happens once the procedure that it was passed to is inlined, becomes a plain variable for each part.

use crate::m68000::Size;
use crate::optimiser::ir::{Function, Op, Value, bits};
use crate::optimiser::memory::Access;

const MOST_CELLS: usize = 8;

/// An offset and a size.
type Cell = (i32, Size);

pub fn split_frame_variables(function: &mut Function) {
    let mut cells: Vec<Option<Vec<Cell>>> = vec![Some(Vec::new()); function.variables.len()];
    let (mut other_uses, mut accesses) = (function.count_uses(), Vec::new());
    for value in function.values().filter(|&value| matches!(function[value].op, Op::Load | Op::Store)) {
        let Access { address, size, .. } = Access::of(function, value);
        if function[address].op == Op::Frame && !function[value].is_device_access() {
            let (variable, cell) = (function[address].index(), (function[function[address].b].number, size));
            other_uses[address.index()] -= u8::from(other_uses[address.index()] < u8::MAX);
            cells[variable] = cells[variable].take().and_then(|known| with_cell(known, cell));
            accesses.push((value, variable, cell));
        }
    }
    let escapes = |&value: &Value| function[value].op == Op::Frame && other_uses[value.index()] > 0;
    function.values().filter(escapes).for_each(|address| cells[function[address].index()] = None);
    let mut first_variables = vec![0; cells.len()];
    for (first, cells) in first_variables.iter_mut().zip(&cells) {
        *first = function.variables.len();
        cells.iter().flatten().for_each(|cell| _ = function.new_variable(cell.1));
    }
    for (value, variable, cell) in accesses {
        if let Some(which) = cells[variable].iter().flatten().position(|&known| known == cell) {
            let node = function[value];
            let op = if node.op == Op::Load { Op::Get } else { Op::Set };
            function[value] =
                node.becomes(op, node.b, Value::NONE).numbered(first_variables[variable] + which);
        }
    }
}

/// `None` if two would overlap, or there would be too many.
fn with_cell(mut cells: Vec<Cell>, new: Cell) -> Option<Vec<Cell>> {
    let ends_before =
        |one: Cell, other: Cell| i64::from(one.0) + i64::from(bits(one.1) / 8) <= other.0.into();
    if !cells.contains(&new) {
        cells.iter().all(|&old| ends_before(old, new) || ends_before(new, old)).then_some(())?;
        cells.push(new);
    }
    (cells.len() <= MOST_CELLS).then_some(cells)
}
