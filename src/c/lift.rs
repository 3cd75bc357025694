//! Turns a procedure's instructions into steps, by running them on a stack of expressions.

use super::Context;
use super::selection;
use super::stack::{Merges, Stack};
use super::tidy::tidy;
use super::tree::{Action, Argument, Callee, Effects, Expression, Form, Label, Lined, Object, Operator};
use super::tree::{Step, Switch, Variable, constant, is_set, opposite};
use crate::buffer::{Instruction, NO_POSITION, Op, Operand, Relation, Scalar, Slot};
use crate::source::Position;
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Lifted {
    pub steps: Vec<Lined<Step>>,
    pub temporaries: Vec<Scalar>,
}

#[derive(Clone, Copy, Default)]
struct LabelFacts {
    /// The first of the labels that mark the same place.
    first: Option<Label>,
    jumps: usize,
    is_loop: bool,
}

struct Lifter<'a> {
    context: &'a Context<'a>,
    labels: &'a FxHashMap<Label, LabelFacts>,
    /// The front end's own temporaries that it never reads.
    unwanted: &'a FxHashSet<usize>,
    stack: Stack,
    /// The instructions that are still to come.
    rest: &'a [Instruction<Op>],
    line: usize,
    is_live: bool,
}

pub fn lift(context: &Context, procedure: usize) -> Lifted {
    let range = context.unit.procedures[procedure].code.clone();
    let (code, positions) =
        (&context.unit.code.instructions[range.clone()], &context.unit.code.positions[range.clone()]);
    let (labels, mut merges) = (label_facts(code), Merges::default());
    let is_made_up = |&local: &usize| context.unit.name(context.unit.locals[local].name).starts_with("temp.");
    let mut unwanted: FxHashSet<_> =
        context.unit.procedures[procedure].locals.clone().filter(is_made_up).collect();
    for reader in code.iter().filter(|one| one.op.operand() == Operand::Local && one.op != Op::StoreLocal) {
        unwanted.remove(&reader.index());
    }
    loop {
        let mut lifter = Lifter {
            context,
            labels: &labels,
            unwanted: &unwanted,
            stack: Stack::new(&merges),
            rest: code,
            line: 0,
            is_live: true,
        };
        while let Some((&instruction, rest)) = lifter.rest.split_first() {
            let (at, from_here) = (code.len() - lifter.rest.len(), std::mem::replace(&mut lifter.rest, rest));
            if !lifter.is_live && instruction.op != Op::Label {
                continue;
            }
            lifter.line =
                if positions[at] == NO_POSITION { 0 } else { context.source.line_of(positions[at]) };
            if stands_for_its_line(instruction.op) {
                lifter.stack.steps.note_line(lifter.line);
            }
            if lifter.selection(from_here, &positions[at..]).is_none() {
                lifter.instruction(range.start + at);
            }
        }
        let Stack { steps, temporaries, new_merges, .. } = lifter.stack;
        if new_merges.is_empty() {
            return Lifted { steps: tidy(steps.finish()), temporaries };
        }
        merges.extend(new_merges);
    }
}

/// The others become braces, or are put where a closing word stands.
pub fn stands_for_its_line(op: Op) -> bool {
    !matches!(op, Op::Enter | Op::Leave | Op::Label | Op::Jump)
}

fn label_facts(code: &[Instruction<Op>]) -> FxHashMap<Label, LabelFacts> {
    let mut labels = FxHashMap::<Label, LabelFacts>::default();
    for instruction in code.iter().filter(|one| one.op.operand() == Operand::Label) {
        let facts = labels.entry(instruction.index()).or_default();
        if instruction.op == Op::Label {
            facts.first = Some(instruction.index());
        } else {
            facts.jumps += 1;
            facts.is_loop |= facts.first.is_some();
        }
    }
    for pair in code.windows(2).filter(|pair| pair.iter().all(|one| one.op == Op::Label)) {
        let before = labels[&pair[0].index()];
        if let Some(facts) =
            labels.get_mut(&pair[1].index()).filter(|facts| !facts.is_loop && !before.is_loop)
        {
            facts.first = before.first;
        }
    }
    labels
}

impl<'a> Lifter<'a> {
    fn instruction(&mut self, at: usize) {
        let instruction = self.context.unit.code.instructions[at];
        let (op, index, unit) = (instruction.op, instruction.index(), self.context.unit);
        let scalar = if op.types().is_empty() { Scalar::U32 } else { instruction.scalar() };
        let line = Argument::Line(self.line);
        match op {
            Op::Enter
            | Op::Within
            | Op::WithinLocal
            | Op::NotNil
            | Op::Volatile
            | Op::Punned
            | Op::SeenAs => {}
            Op::Leave => {
                let result =
                    unit.procedures[index].signature.result.and_then(|_| self.stack.pop_many(1).pop());
                self.stack.steps.push(Step::Do(Action::Return(result)));
            }
            Op::Call => {
                let line = self.context.calls.takes_line[index].then_some(line);
                self.call(instruction, Callee::Procedure(index), Effects::ANY, line);
            }
            Op::CallIndirect => {
                let dispatcher = self.context.calls.dispatcher(&unit.signatures[index]);
                self.call(instruction, Callee::Dispatcher(dispatcher), Effects::ANY, None);
            }

            Op::Const => self.stack.push(constant(instruction.a.into(), scalar)),
            Op::Drop => self.drop_top(),
            Op::StoreLocal if self.unwanted.contains(&index) => self.drop_top(),
            Op::LoadGlobal | Op::LoadLocal => {
                let value = self.variable(instruction);
                self.stack.push(value);
            }
            Op::StoreGlobal | Op::StoreLocal => {
                let [value] = self.stack.pop();
                match self.home(instruction) {
                    (Ok(variable), scalar) => self.stack.assign(variable, scalar, value),
                    (Err(address), scalar) => self.store(address, value, scalar),
                }
            }

            Op::Text if self.context.layout.address(Object::Text(index)).is_none() => {
                self.rest = &self.rest[1..];
                self.run("write_string", vec![Argument::Literal(index)]);
            }
            Op::Text => self.stack.push(address_of(Object::Text(index))),
            Op::GlobalAddress => self.stack.push(address_of(Object::Global(index))),
            Op::LocalAddress => self.stack.push(address_of(Object::Local(index))),
            Op::CodeAddress => self.stack.push(address_of(Object::Procedure(index))),
            Op::Index => {
                let [array, element] = self.stack.pop();
                let element = resized(element, Scalar::I16, Scalar::I32);
                let offset =
                    binary(Operator::Multiply, element, constant(index as i64, Scalar::I32), Scalar::I32);
                self.stack.push(binary(Operator::Add, array, offset, Scalar::Address));
            }
            Op::Load | Op::Store | Op::CopyBytes | Op::CopyWords
                if self.context.provenance.may_touch_device(at) =>
            {
                self.device_access(instruction, scalar)
            }
            Op::Load | Op::LoadConstant => {
                let [address] = self.stack.pop();
                self.stack.push(load(beyond(address, index), scalar));
            }
            Op::Store => {
                let [address, value] = self.stack.pop();
                self.store(beyond(address, index), value, scalar);
            }
            Op::CopyBytes | Op::CopyWords => {
                let count = Argument::Value(constant(index as i64, Scalar::U32), Scalar::U32);
                self.call(instruction, runtime("copy_bytes"), Effects::ANY, Some(count));
            }

            Op::Add => self.binary(Operator::Add, scalar),
            Op::Subtract => self.binary(Operator::Subtract, scalar),
            Op::Multiply => self.binary(Operator::Multiply, scalar),
            Op::And => self.binary(Operator::And, scalar),
            Op::Or => self.binary(Operator::Or, scalar),
            Op::Xor => self.binary(Operator::Xor, scalar),
            Op::Divide | Op::Remainder
                if self.stack.top().constant(scalar).is_none_or(|by| matches!(by, 0 | -1)) =>
            {
                self.call(instruction, typed(op.name(), scalar), Effects::FAILS, Some(line))
            }
            Op::Divide => self.binary(Operator::Divide, scalar),
            Op::Remainder => self.binary(Operator::Remainder, scalar),
            Op::Negate => self.unary(|value| Form::Negate(value).of(scalar)),
            Op::Not => self.unary(|value| Form::Invert(value).of(scalar)),
            Op::Absolute => self.call(instruction, typed("absolute", scalar), Effects::NONE, None),
            Op::ShiftLeft => self.shift(op, Operator::ShiftLeft, scalar),
            Op::ShiftRight => self.shift(op, Operator::ShiftRight, scalar),
            Op::To8 => self.unary(|value| resized(value, scalar, Scalar::U8)),
            Op::To16 => self.unary(|value| resized(value, scalar, Scalar::integer(2, scalar.is_signed()))),
            Op::To32 => self.unary(|value| resized(value, scalar, Scalar::integer(4, scalar.is_signed()))),
            Op::IsEq | Op::IsNe | Op::IsLt | Op::IsGe | Op::IsLe | Op::IsGt => self.compare(op, scalar),

            Op::RealFromBits => self.real_from_bits(instruction),
            Op::RealFromInt => self.unary(|value| match value.constant(Scalar::I32) {
                Some(whole) => Form::Real((whole as f64).to_bits()).of(Scalar::F64),
                None => Form::Resize(Scalar::I32, value).of(Scalar::F64),
            }),
            Op::RealAdd => self.binary(Operator::Add, Scalar::F64),
            Op::RealSubtract => self.binary(Operator::Subtract, Scalar::F64),
            Op::RealMultiply => self.binary(Operator::Multiply, Scalar::F64),
            Op::RealDivide => self.binary(Operator::Divide, Scalar::F64),
            Op::RealNegate => self.unary(|value| Form::Negate(value).of(Scalar::F64)),
            Op::RealToInt
            | Op::RealCompare
            | Op::RealAbsolute
            | Op::RealFloor
            | Op::RealSqrt
            | Op::RealSin
            | Op::RealCos
            | Op::RealAtan
            | Op::RealExp
            | Op::RealLn => self.call(instruction, runtime(op.name()), Effects::NONE, None),

            Op::Label => self.place(index),
            Op::Jump => {
                let target = self.target(index);
                self.stack.go_to(target);
                self.stack.steps.push(Step::Goto(target));
                self.is_live = false;
            }
            Op::JumpTrue => self.branch(index, is_set),
            Op::JumpFalse => self.branch(index, |value| opposite(&is_set(value))),
            Op::JumpEq | Op::JumpNe | Op::JumpLt | Op::JumpGe | Op::JumpLe | Op::JumpGt => {
                self.compare(op, scalar);
                self.branch(index, is_set);
            }
            Op::JumpTable => {
                let entries = self.rest[..instruction.b as usize].iter().map(Instruction::index);
                self.switch(Scalar::U16, (0..).zip(entries).collect(), index);
            }
            // The table before it has left it dead.
            Op::TableEntry => {}

            // A division tests its own divisor.
            Op::CheckDivisor if matches!(self.rest[0].op, Op::Divide | Op::Remainder) => {}
            Op::CheckDivisor | Op::CheckIndex | Op::CheckClass => {
                self.call(instruction, typed(op.name(), scalar), Effects::FAILS, Some(line))
            }
            Op::CheckPointer => self.call(instruction, runtime(op.name()), Effects::FAILS, Some(line)),
            // The stack is always checked, which leaves only Ctrl-C.
            Op::CheckStack | Op::CheckBreak => self.run("check_break", vec![line]),
            Op::NoteLine => self.run("note_line", vec![line]),

            Op::WriteInt => {
                let name = if scalar == Scalar::U32 { "write_unsigned" } else { "write_int" };
                self.call(instruction, runtime(name), Effects::ANY, None);
            }
            Op::ReadInt | Op::Fail => self.call(instruction, runtime(op.name()), Effects::ANY, Some(line)),
            Op::CallSystem | Op::CallOutside | Op::CallCode | Op::DosBase => {
                unreachable!("`obstacle` has refused the program")
            }
            Op::AtExit => {
                let dispatcher = Argument::Dispatcher(self.context.calls.dispatcher(&Default::default()));
                self.call(instruction, runtime(op.name()), Effects::ANY, Some(dispatcher));
            }
            Op::WriteText
            | Op::WriteChar
            | Op::ReadLine
            | Op::ReadChar
            | Op::OpenFile
            | Op::UpdateFile
            | Op::CloseFile
            | Op::ReadFile
            | Op::WriteFile
            | Op::SeekFile
            | Op::DeleteFile
            | Op::Allocate
            | Op::Release
            | Op::CommandLine
            | Op::ReadDate
            | Op::FlushOutput
            | Op::ReadTime
            | Op::ExitProgram => self.call(instruction, runtime(op.name()), Effects::ANY, None),
        }
    }

    /// Passes what the instruction pops, then `extra`, and pushes what it pushes.
    fn call(
        &mut self,
        instruction: Instruction<Op>,
        callee: Callee,
        effects: Effects,
        extra: Option<Argument>,
    ) {
        let scalars = |slots: &[Slot]| -> Vec<Scalar> {
            let signature = || self.context.unit.signature(&instruction);
            let expanded = slots.iter().flat_map(|slot| match slot {
                Slot::Fixed(scalar) => vec![*scalar],
                Slot::Typed => vec![instruction.scalar()],
                Slot::Arguments => signature().parameters.clone(),
                Slot::Result => signature().result.into_iter().collect(),
            });
            expanded.collect()
        };
        let (mut parameters, mut result) =
            (scalars(instruction.op.pops()), scalars(instruction.op.pushes()).pop());
        if let Callee::Dispatcher(number) = callee {
            let signature = &self.context.calls.dispatchers[number].signature;
            parameters.splice(1.., signature.parameters.iter().copied());
            result = signature.result;
        }
        let values = self.stack.pop_many(parameters.len()).into_iter().zip(parameters);
        let arguments = values.map(|(value, scalar)| Argument::Value(value, scalar)).chain(extra).collect();
        let call = Form::Call(callee, arguments).with_effects(result.unwrap_or(Scalar::U8), effects);
        if result.is_some() { self.stack.push(call) } else { self.stack.discard(call) }
    }

    /// A call that has every effect is made once, and in its turn.
    fn device_access(&mut self, instruction: Instruction<Op>, scalar: Scalar) {
        let (op, index) = (instruction.op, instruction.index());
        if matches!(op, Op::CopyBytes | Op::CopyWords) {
            let count = Argument::Value(constant(index as i64, Scalar::U32), Scalar::U32);
            return self.call(
                instruction,
                runtime(&format!("device_{}", op.name())),
                Effects::ANY,
                Some(count),
            );
        }
        let mut operands = self.stack.pop_many(op.pops().len()).into_iter();
        let address = operands.next().map(|base| Argument::Value(beyond(base, index), Scalar::Address));
        let arguments = address.into_iter().chain(operands.map(|value| Argument::Value(value, scalar)));
        let call = Form::Call(typed(&format!("device_{}", op.name()), scalar), arguments.collect());
        let call = call.with_effects(scalar, Effects::ANY);
        if op == Op::Load { self.stack.push(call) } else { self.stack.discard(call) }
    }

    fn run(&mut self, name: &str, arguments: Vec<Argument>) {
        self.stack.discard(Form::Call(runtime(name), arguments).with_effects(Scalar::U8, Effects::ANY));
    }

    /// The C variable that an instruction names, or else its address, and its declared type.
    fn home(&self, instruction: Instruction<Op>) -> (Result<Variable, Expression>, Scalar) {
        let (unit, index) = (self.context.unit, instruction.index());
        let (variable, object, declared) = match instruction.op.operand() {
            Operand::Global => (Variable::Global(index), Object::Global(index), unit.globals[index]),
            _ => (Variable::Local(index), Object::Local(index), unit.locals[index]),
        };
        let is_in_memory = self.context.layout.address(object).is_some();
        (
            if is_in_memory { Err(address_of(object)) } else { Ok(variable) },
            declared.scalar.unwrap_or(instruction.scalar()),
        )
    }

    fn variable(&self, instruction: Instruction<Op>) -> Expression {
        match self.home(instruction) {
            (Ok(variable), scalar) => Form::Variable(variable).of(scalar),
            (Err(address), scalar) => load(address, scalar),
        }
    }

    fn store(&mut self, address: Expression, value: Expression, scalar: Scalar) {
        let arguments = vec![Argument::Value(address, Scalar::Address), Argument::Value(value, scalar)];
        self.stack.discard(Form::Call(typed("store", scalar), arguments).with_effects(scalar, Effects::ANY));
    }

    fn drop_top(&mut self) {
        let [value] = self.stack.pop();
        self.stack.discard(value);
    }

    fn unary(&mut self, make: impl FnOnce(Expression) -> Expression) {
        let [value] = self.stack.pop();
        self.stack.push(make(value));
    }

    fn binary(&mut self, operator: Operator, scalar: Scalar) {
        let [left, right] = self.stack.pop();
        self.stack.push(binary(operator, left, right, scalar));
    }

    fn shift(&mut self, op: Op, operator: Operator, scalar: Scalar) {
        if self.stack.top().constant(Scalar::U8).is_some_and(|count| count < i64::from(8 * scalar.bytes())) {
            return self.binary(operator, scalar);
        }
        let [value, count] = self.stack.pop();
        let unsigned = Scalar::integer(scalar.bytes(), false);
        let arguments = vec![Argument::Value(value, unsigned), Argument::Value(count, Scalar::U8)];
        let shifted = Form::Call(runtime(op.name()), arguments).of(Scalar::U32);
        self.stack.push(resized(shifted, Scalar::U32, scalar));
    }

    fn compare(&mut self, op: Op, scalar: Scalar) {
        let relation = Relation::of(op).expect("only comparisons come here");
        let [left, right] = self.stack.pop();
        let compared = comparison_of_reals(relation, scalar, &left, &right);
        self.stack
            .push(compared.unwrap_or_else(|| Form::Compare(relation, scalar, left, right).of(Scalar::U8)));
    }

    fn real_from_bits(&mut self, instruction: Instruction<Op>) {
        let [high, low] = self.stack.pop();
        let bits = high
            .constant(Scalar::U32)
            .zip(low.constant(Scalar::U32))
            .map(|(high, low)| (high << 32 | low) as u64);
        if let Some(bits) = bits.filter(|&bits| f64::from_bits(bits).is_finite()) {
            return self.stack.push(Form::Real(bits).of(Scalar::F64));
        }
        let arguments = [high, low].map(|half| Argument::Value(half, Scalar::U32));
        self.stack.push(Form::Call(runtime(instruction.op.name()), arguments.into()).of(Scalar::F64));
    }

    fn target(&self, label: Label) -> Label {
        self.labels[&label].first.unwrap_or(label)
    }

    fn place(&mut self, label: Label) {
        let is_loop = self.labels[&label].is_loop;
        if self.target(label) != label {
            return;
        }
        if self.is_live && (is_loop || self.stack.is_awaited(label)) {
            self.stack.go_to(label);
        }
        self.is_live |= self.stack.resume_at(label, is_loop);
    }

    fn branch(&mut self, label: Label, condition: impl FnOnce(Expression) -> Expression) {
        let target = self.target(label);
        let decider = self.stack.pop_for_jump(&[target]);
        self.stack.steps.branch(condition(decider), target);
    }

    fn switch(&mut self, scalar: Scalar, mut cases: Vec<(i64, Label)>, default: Label) {
        let default = self.target(default);
        cases.iter_mut().for_each(|case| case.1 = self.target(case.1));
        cases.retain(|case| case.1 != default);
        let targets: Vec<_> = cases.iter().map(|case| case.1).chain([default]).collect();
        let selector = self.stack.pop_for_jump(&targets);
        self.stack.steps.push(Step::Switch(Switch { selector, scalar, cases, default }));
        self.is_live = false;
    }

    /// Takes a search for constants as one `switch`, if all of it comes from one place in the source.
    fn selection(&mut self, code: &'a [Instruction<Op>], positions: &[Position]) -> Option<()> {
        let load = code[0];
        (matches!(load.op, Op::LoadGlobal | Op::LoadLocal) && load.scalar() != Scalar::F64).then_some(())?;
        let found = selection::recognise(code, &|label| self.labels[&label].jumps == 1)?;
        (positions[0] == positions[found.length - 1]).then_some(())?;
        self.rest = &code[found.length..];
        self.stack.push(self.variable(load));
        self.switch(load.scalar(), found.cases, found.default);
        Some(())
    }
}

/// A test of what `real_compare` gives, as C's own operator or the opposite of that.
fn comparison_of_reals(
    test: Relation,
    view: Scalar,
    left: &Expression,
    right: &Expression,
) -> Option<Expression> {
    let Form::Call(callee, arguments) = &left.form else { return None };
    let [Argument::Value(one, _), Argument::Value(other, _)] = &arguments[..] else { return None };
    let constant = right.constant(view).filter(|_| *callee == runtime(Op::RealCompare.name()))? as i32;
    let compared = |test| {
        let relation = Relation::all().into_iter().find(|one| one.of_reals() == (test, constant, view))?;
        Some(Form::Compare(relation, Scalar::F64, one.clone(), other.clone()).of(Scalar::U8))
    };
    compared(test).or_else(|| compared(test.opposite()).map(|condition| opposite(&condition)))
}

fn runtime(name: &str) -> Callee {
    Callee::Runtime(name.to_owned())
}

fn typed(name: &str, scalar: Scalar) -> Callee {
    Callee::Runtime(super::runtime::typed_name(name, scalar))
}

fn address_of(object: Object) -> Expression {
    Form::Address(object).of(Scalar::Address)
}

fn load(address: Expression, scalar: Scalar) -> Expression {
    Form::Call(typed("load", scalar), vec![Argument::Value(address, Scalar::Address)])
        .with_effects(scalar, Effects::READS)
}

fn beyond(address: Expression, offset: usize) -> Expression {
    binary(Operator::Add, address, constant(offset as i64, Scalar::U32), Scalar::Address)
}

fn binary(operator: Operator, left: Expression, right: Expression, scalar: Scalar) -> Expression {
    match (operator, &right.form) {
        (Operator::Add | Operator::Subtract, Form::Constant(0)) | (Operator::Multiply, Form::Constant(1)) => {
            left
        }
        _ => Form::Binary(operator, left, right).of(scalar),
    }
}

fn resized(value: Expression, from: Scalar, to: Scalar) -> Expression {
    value.constant(from).map_or_else(|| Form::Resize(from, value.clone()).of(to), |known| constant(known, to))
}
