//! Plants the run-time tests of `--checks`.

use super::{Buffer, Instruction, NO_POSITION, Op, Operand, Scalar, Unit};
use crate::source::Source;

/// Tests each divisor and each promise, the stack as each procedure begins, and Ctrl-C on each pass
/// of a loop. A library is trusted, but its caller's line is noted in case it fails.
pub fn plant(unit: &mut Unit, source: &Source) {
    // The stack and the signals that the run-time knows are those of the main task.
    let (is_elsewhere, mut is_watched) = (unit.reached_from_entries(), true);
    let unchecked = std::mem::take(&mut unit.code);
    let mut code = Buffer::with_capacity(unchecked.len());
    let mut is_placed = vec![false; unit.labels as usize];
    for (&instruction, &position) in unchecked.instructions.iter().zip(&unchecked.positions) {
        let Instruction { op, a, b } = instruction;
        let check =
            |code: &mut Buffer<Op>, op, b| code.push(op, source.locate(position).1 as i32, b, position);
        match op {
            Op::Enter => {
                unit.procedures[instruction.index()].code.start = code.len();
                is_watched = !is_elsewhere[instruction.index()];
            }
            Op::Leave => unit.procedures[instruction.index()].code.end = code.len() + 1,
            Op::Label => is_placed[instruction.index()] = true,
            _ if position == NO_POSITION => {}
            Op::Divide | Op::Remainder => check(&mut code, Op::CheckDivisor, b),
            Op::NotNil => check(&mut code, Op::CheckPointer, 0),
            Op::Within => {
                code.push(Op::Const, a, b, position);
                check(&mut code, Op::CheckIndex, b);
            }
            Op::WithinLocal => {
                code.push(Op::LoadLocal, a, Scalar::U32 as i32, position);
                check(&mut code, Op::CheckIndex, Scalar::U32 as i32);
            }
            Op::ReadInt | Op::ReadLine => check(&mut code, Op::NoteLine, 0),
            Op::Call if unit.procedures[instruction.index()].is_library => check(&mut code, Op::NoteLine, 0),
            // Nothing may come between the parts of a jump table.
            _ if code
                .instructions
                .last()
                .is_some_and(|last| matches!(last.op, Op::JumpTable | Op::TableEntry)) => {}
            _ if op.operand() == Operand::Label && is_placed[instruction.index()] && is_watched => {
                check(&mut code, Op::CheckBreak, 0)
            }
            _ => {}
        }
        code.push(op, a, b, position);
        if op == Op::Enter && position != NO_POSITION && is_watched {
            check(&mut code, Op::CheckStack, 0);
        }
    }
    unit.code = code;
}
