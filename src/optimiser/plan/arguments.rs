//! Finds the parameters that every call gives the same constant or the same fixed address. The
//! procedure then takes that for granted, and its callers pass nothing.

use super::Plan;
use crate::buffer::{Flow, Instruction, Op, Unit};

#[derive(Clone, Copy, PartialEq)]
enum Argument {
    /// No call has been seen yet.
    Unseen,
    /// This instruction pushes it.
    Always(Instruction<Op>),
    Varies,
}

/// For each local that is such a parameter, the instruction that pushes its value. Callers are taken
/// first, so a parameter that is only handed on keeps what is known of it.
pub fn find_fixed(unit: &Unit, plan: &Plan) -> Vec<Option<Instruction<Op>>> {
    let mut arguments = vec![Argument::Unseen; unit.locals.len()];
    let mut is_changed = plan.is_in_memory[unit.globals.len()..].to_vec();
    unit.code
        .instructions
        .iter()
        .filter(|one| one.op == Op::StoreLocal)
        .for_each(|store| is_changed[store.index()] = true);
    for &number in plan.order.iter().rev() {
        let (procedure, fate) = (&unit.procedures[number], &plan.fates[number]);
        let parameters =
            procedure.locals.start..procedure.locals.start + procedure.signature.parameters.len();
        let code = &unit.code.instructions[procedure.code.clone()];
        if fate.is_standard {
            arguments[parameters.clone()].fill(Argument::Varies);
        }
        // Its calls of itself come first, for they bear on what it hands on.
        for is_own in [true, false] {
            for_each_call(unit, code, |callee, pushed| {
                let first = unit.procedures[callee].locals.start;
                for (parameter, pushed) in (first..).zip(pushed).filter(|_| (callee == number) == is_own) {
                    let given = match *pushed {
                        Some(Instruction { op: Op::Const | Op::GlobalAddress | Op::CodeAddress, .. }) => {
                            pushed.map_or(Argument::Varies, Argument::Always)
                        }
                        Some(load)
                            if load.op == Op::LoadLocal
                                && parameters.contains(&load.index())
                                && !is_changed[load.index()] =>
                        {
                            match is_own {
                                true if load.index() == parameter => continue,
                                true => Argument::Varies,
                                false => arguments[load.index()],
                            }
                        }
                        _ => Argument::Varies,
                    };
                    arguments[parameter] = if [Argument::Unseen, given].contains(&arguments[parameter]) {
                        given
                    } else {
                        Argument::Varies
                    };
                }
            });
        }
    }
    arguments
        .into_iter()
        .map(|argument| if let Argument::Always(push) = argument { Some(push) } else { None })
        .collect()
}

/// Gives each direct call's callee and, for each argument, the one instruction that pushed it.
fn for_each_call(
    unit: &Unit,
    code: &[Instruction<Op>],
    mut visit: impl FnMut(usize, &[Option<Instruction<Op>>]),
) {
    // Only what has been pushed since the last label or jump is known.
    let mut stack: Vec<Option<Instruction<Op>>> = Vec::new();
    for instruction in code {
        let (pops, pushes) = unit.stack_effect(instruction);
        stack.splice(..0, std::iter::repeat_n(None, pops.saturating_sub(stack.len())));
        let popped = stack.split_off(stack.len() - pops);
        if instruction.op == Op::Call {
            visit(instruction.index(), &popped);
        }
        // A procedure that does nothing but push something, such as an address, is as good as that.
        let body = (instruction.op == Op::Call)
            .then(|| &unit.code.instructions[unit.procedures[instruction.index()].code.clone()]);
        let pusher = if let Some([_, only, _]) = body { only } else { instruction };
        stack.extend(std::iter::repeat_n((pops == 0).then_some(*pusher), pushes));
        if instruction.op == Op::Label || instruction.op.flow() != Flow::Continues {
            stack.clear();
        }
    }
}
