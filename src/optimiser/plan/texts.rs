//! Finds the texts that can never change, because their addresses go nowhere but straight to a load.

use crate::buffer::{Flow, Op, Unit};

pub fn find_constant(unit: &Unit) -> Vec<bool> {
    let mut is_constant = unit.texts.iter().map(|text| !text.is_chip).collect::<Vec<_>>();
    // For each value pushed since the last label or jump, the text that it points into.
    let mut stack: Vec<Option<usize>> = Vec::new();
    for instruction in &unit.code.instructions {
        let (pops, pushes) = unit.stack_effect(instruction);
        let mut popped = stack.split_off(stack.len().saturating_sub(pops));
        let is_whole = popped.len() == pops;
        let pushed = match instruction.op {
            Op::Text => Some(instruction.index()),
            Op::Index | Op::Add | Op::NotNil if is_whole => popped.first_mut().and_then(Option::take),
            Op::Load | Op::WriteText => popped.pop().and(None),
            _ => None,
        };
        stack.extend(std::iter::repeat_n(pushed, pushes));
        if instruction.op == Op::Label || instruction.op.flow() != Flow::Continues {
            popped.append(&mut stack);
        }
        popped.into_iter().flatten().for_each(|text| is_constant[text] = false);
    }
    is_constant
}
