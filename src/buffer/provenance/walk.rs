//! Runs the program's own code on a stack of pointers and numbers, and notes in the graph what it does.

use super::graph::{Graph, Origins, Pointer};
use super::{Object, View};
use crate::buffer::{Flow, Instruction, Op, Operand, Scalar, Signature, Unit};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq)]
enum Value {
    Nil,
    Number,
    Pointer(Pointer),
}

/// A place that holds a pointer and has no address.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Holder {
    Variable(Object),
    Result(usize),
    /// A parameter, or else the result, of any procedure that is called through its address and has
    /// addresses at these places in its signature.
    Indirect(Vec<bool>, usize),
}

/// The top of a stack, as an index into `Walker::cells`. Stacks share their bottoms.
type Stack = Option<usize>;

pub struct Walker<'a> {
    unit: &'a Unit,
    pub graph: Graph,
    pub objects: FxHashMap<Object, Pointer>,
    /// Each load, store or copy, with an address that it uses.
    pub accesses: Vec<(usize, Pointer)>,
    /// Each address that is given to the library, with the procedure that takes it.
    pub library_arguments: Vec<(usize, Pointer)>,
    /// Each instruction that takes a procedure's address or calls through one, with that address.
    pub procedure_values: Vec<(usize, Pointer)>,
    holders: FxHashMap<Holder, Pointer>,
    /// The addresses that have been taken of procedures.
    procedures: FxHashMap<usize, Pointer>,
    cells: Vec<(Value, Stack)>,
    stack: Stack,
    /// For each label that a jump has led to, the stack there.
    labels: Vec<Option<Stack>>,
}

impl<'a> Walker<'a> {
    pub fn through(unit: &'a Unit) -> Walker<'a> {
        let mut walker = Walker {
            unit,
            graph: Graph::default(),
            objects: FxHashMap::default(),
            accesses: Vec::new(),
            library_arguments: Vec::new(),
            procedure_values: Vec::new(),
            holders: FxHashMap::default(),
            procedures: FxHashMap::default(),
            cells: Vec::new(),
            stack: None,
            labels: vec![None; unit.labels as usize],
        };
        for procedure in unit.procedures.iter().filter(|procedure| !procedure.is_library) {
            walker.cells.clear();
            procedure.code.clone().for_each(|at| walker.instruction(at));
        }
        walker
    }

    fn instruction(&mut self, at: usize) {
        let instruction = self.unit.code.instructions[at];
        let (op, index) = (instruction.op, instruction.index());
        let is_address = !op.types().is_empty() && instruction.scalar() == Scalar::Address;
        let variable =
            if op.operand() == Operand::Global { Object::Global(index) } else { Object::Local(index) };
        match op {
            Op::Const => self.push(if is_address && instruction.a == 0 { Value::Nil } else { Value::Number }),
            Op::Text => self.push_address(Object::Text(index)),
            Op::GlobalAddress | Op::LocalAddress => self.push_address(variable),
            Op::CodeAddress => {
                let address =
                    self.procedures.get(&index).copied().unwrap_or_else(|| self.code_address(index));
                self.procedure_values.push((at, address));
                self.push(Value::Pointer(address));
            }
            Op::LoadGlobal | Op::LoadLocal => {
                let held = self.variable(variable);
                self.push(held.map_or(Value::Number, Value::Pointer));
            }
            Op::StoreGlobal | Op::StoreLocal => {
                let held = self.variable(variable);
                self.pop_into(held);
            }
            Op::Load | Op::LoadConstant => {
                let address = self.pop_accessed(at);
                let loaded = is_address.then(|| self.graph.load(address));
                self.push(loaded.map_or(Value::Number, Value::Pointer));
            }
            Op::Store => {
                let stored = is_address.then(|| self.graph.pointer(Origins::NONE));
                self.pop_into(stored);
                let address = self.pop_accessed(at);
                stored.into_iter().for_each(|stored| self.graph.store(address, stored));
            }
            Op::CopyBytes | Op::CopyWords => {
                let (from, to) = (self.pop_accessed(at), self.pop_accessed(at));
                self.graph.copy(to, from);
            }
            Op::Volatile | Op::Punned | Op::SeenAs => {
                let address = self.pop_address();
                self.push(Value::Pointer(address));
                self.mark(address, instruction);
            }
            Op::NotNil | Op::CheckPointer => {}
            Op::Index | Op::CheckClass => self.pop_into(None),
            Op::Add | Op::Subtract if is_address => {
                self.pointer_arithmetic(op, self.unit.code.instructions[at - 1])
            }
            Op::Call => self.call(index),
            Op::CallIndirect => self.call_indirect(&self.unit.signatures[index], at),
            Op::CallOutside => self.call_system(&self.unit.signatures[index], 1, false),
            Op::CallSystem => {
                self.call_system(&self.unit.vectors[index].signature, 0, self.unit.vectors[index].forgets)
            }
            Op::Leave if self.unit.procedures[index].signature.result.is_some() => {
                let result = self.result(index);
                self.pop_into(result);
            }
            _ => self.other(instruction),
        }
        if op.operand() == Operand::Label {
            self.meet_at_label(instruction);
        }
    }

    fn mark(&mut self, address: Pointer, instruction: Instruction<Op>) {
        match instruction.op {
            Op::Volatile => self.graph.add_origins(address, Origins::VOLATILE),
            Op::SeenAs => self.graph.see_as(address, View::from_parameter(instruction.a)),
            _ => {
                let contents = self.graph.contents(address);
                self.graph.add_origins(contents, Origins::NUMBER);
            }
        }
    }

    /// Anything that takes an address as a number exposes it.
    fn other(&mut self, instruction: Instruction<Op>) {
        let (pops, pushes) = self.unit.stack_effect(&instruction);
        if matches!(instruction.op, Op::Drop | Op::WriteText) {
            self.pop();
        } else if crate::buffer::Relation::of(instruction.op).is_none() || pops != 2 {
            (0..pops).for_each(|_| self.pop_into(None));
        } else if let (Value::Pointer(one), Value::Pointer(other)) = (self.pop(), self.pop()) {
            self.graph.compare(one, other);
        }
        (0..pushes).for_each(|_| self.push(Value::Number));
    }

    fn push(&mut self, value: Value) {
        self.cells.push((value, self.stack));
        self.stack = Some(self.cells.len() - 1);
    }

    fn pop(&mut self) -> Value {
        let value;
        (value, self.stack) = self.cells[self.stack.expect("verified: the stack holds the operands")];
        value
    }

    /// Gives a value to a pointer, or else takes it as a number.
    fn give(&mut self, value: Value, to: Option<Pointer>) {
        match (value, to) {
            (Value::Pointer(from), Some(to)) => self.graph.flow(from, to),
            (Value::Pointer(from), None) => self.graph.hand_out(from),
            (Value::Number, Some(to)) => self.graph.add_origins(to, Origins::NUMBER),
            (Value::Number, None) | (Value::Nil, _) => {}
        }
    }

    fn pop_into(&mut self, to: Option<Pointer>) {
        let value = self.pop();
        self.give(value, to);
    }

    fn pop_address(&mut self) -> Pointer {
        match self.pop() {
            Value::Pointer(pointer) => pointer,
            Value::Nil | Value::Number => self.graph.pointer(Origins::NUMBER),
        }
    }

    fn pop_accessed(&mut self, instruction: usize) -> Pointer {
        let address = self.pop_address();
        self.accesses.push((instruction, address));
        address
    }

    fn holder(&mut self, holder: Holder, scalar: Option<Scalar>) -> Option<Pointer> {
        (scalar == Some(Scalar::Address))
            .then(|| *self.holders.entry(holder).or_insert_with(|| self.graph.pointer(Origins::NONE)))
    }

    fn scalar_of(&self, object: Object) -> Option<Scalar> {
        match object {
            Object::Global(index) => self.unit.globals[index].scalar,
            Object::Local(index) => self.unit.locals[index].scalar,
            Object::Text(_) => None,
        }
    }

    /// `None` unless it is declared to hold an address; and likewise below.
    fn variable(&mut self, variable: Object) -> Option<Pointer> {
        self.holder(Holder::Variable(variable), self.scalar_of(variable))
    }

    fn result(&mut self, procedure: usize) -> Option<Pointer> {
        self.holder(Holder::Result(procedure), self.unit.procedures[procedure].signature.result)
    }

    /// The parameters and then any result.
    fn indirect(&mut self, signature: &Signature) -> Vec<Option<Pointer>> {
        let scalars = || signature.parameters.iter().chain(&signature.result).copied();
        let shape: Vec<_> = scalars().map(|scalar| scalar == Scalar::Address).collect();
        scalars()
            .zip(0..)
            .map(|(scalar, at)| self.holder(Holder::Indirect(shape.clone(), at), Some(scalar)))
            .collect()
    }

    fn push_address(&mut self, object: Object) {
        let address = self.objects.get(&object).copied().unwrap_or_else(|| self.new_object(object));
        self.push(Value::Pointer(address));
    }

    fn new_object(&mut self, object: Object) -> Pointer {
        let address = self.graph.pointer(Origins::OBJECT);
        self.objects.insert(object, address);
        if let Some(held) = self.variable(object) {
            self.graph.store(address, held);
            let loaded = self.graph.load(address);
            self.graph.flow(loaded, held);
        }
        address
    }

    /// A pointer that is moved keeps its origin. The distance between two can lead from one object to another.
    fn pointer_arithmetic(&mut self, op: Op, previous: Instruction<Op>) {
        /// No object is this large in practice, so such a step starts from `nil`.
        const LEAP: i32 = 8 << 20;
        let (right, left) = (self.pop(), self.pop());
        let result = match (left, right) {
            (Value::Pointer(from), _) if previous.op == Op::Const && previous.a >= LEAP => {
                let sum = self.graph.pointer(Origins::NUMBER);
                self.graph.flow(from, sum);
                Value::Pointer(sum)
            }
            (pointer @ Value::Pointer(_), Value::Nil | Value::Number) => pointer,
            (Value::Nil | Value::Number, pointer @ Value::Pointer(_)) if op == Op::Add => pointer,
            _ => {
                [left, right].into_iter().for_each(|side| self.give(side, None));
                Value::Number
            }
        };
        self.push(result);
    }

    fn call(&mut self, callee: usize) {
        let procedure = &self.unit.procedures[callee];
        let code = &self.unit.code.instructions[procedure.code.clone()];
        if procedure.is_library
            && !self.unit.vectors.is_empty()
            && code.iter().any(|one| one.op == Op::CallSystem)
        {
            return self.call_system(&procedure.signature, 0, false);
        } else if procedure.is_library {
            return self.call_library(callee);
        }
        for parameter in procedure.locals.clone().take(procedure.signature.parameters.len()).rev() {
            let held = self.variable(Object::Local(parameter));
            self.pop_into(held);
        }
        if procedure.signature.result.is_some() {
            let result = self.result(callee);
            self.push(result.map_or(Value::Number, Value::Pointer));
        }
    }

    /// The library may copy between the places that it is shown. An address that it gives is a new one.
    fn call_library(&mut self, callee: usize) {
        let (signature, mut previous) = (&self.unit.procedures[callee].signature, None);
        for &parameter in signature.parameters.iter().rev() {
            if parameter != Scalar::Address || self.stack.is_some_and(|top| self.cells[top].0 == Value::Nil) {
                self.pop_into(None);
                continue;
            }
            let address = self.pop_address();
            self.library_arguments.push((callee, address));
            if let Some(other) = previous.replace(address) {
                self.graph.copy(address, other);
                self.graph.copy(other, address);
            }
        }
        if let Some(result) = signature.result {
            let address = (result == Scalar::Address).then(|| self.graph.pointer(Origins::LIBRARY));
            self.push(address.map_or(Value::Number, Value::Pointer));
        }
    }

    /// `more` is the number of values under the arguments.
    fn call_system(&mut self, signature: &Signature, more: usize, forgets: bool) {
        // The base is no place to copy to.
        let (mut previous, base) = (None, usize::from(forgets));
        (0..base).for_each(|_| _ = self.pop());
        for _ in base..signature.parameters.len() + more {
            match self.pop() {
                Value::Pointer(address) if forgets => {
                    previous.replace(address).into_iter().for_each(|to| self.graph.copy(to, address));
                }
                value => self.give(value, None),
            }
        }
        if let Some(result) = signature.result {
            let address = (result == Scalar::Address).then(|| self.graph.pointer(Origins::LIBRARY));
            address.filter(|_| !forgets).into_iter().for_each(|address| self.graph.hand_out(address));
            self.push(address.map_or(Value::Number, Value::Pointer));
        }
    }

    fn call_indirect(&mut self, signature: &Signature, at: usize) {
        let mut passed = self.indirect(signature);
        let result = signature.result.and_then(|_| passed.pop());
        passed.into_iter().rev().for_each(|parameter| self.pop_into(parameter));
        let procedure = self.pop_address();
        self.procedure_values.push((at, procedure));
        result.into_iter().flatten().for_each(|result| self.graph.pass(procedure, result));
        result.into_iter().for_each(|result| self.push(result.map_or(Value::Number, Value::Pointer)));
    }

    /// Any call through an address, with a like signature, may be a call of this procedure.
    fn code_address(&mut self, procedure: usize) -> Pointer {
        let signature = &self.unit.procedures[procedure].signature;
        let mut passed = self.indirect(signature);
        let result = signature.result.and_then(|_| passed.pop());
        let address = self.graph.pointer(Origins::OBJECT);
        passed.iter().flatten().for_each(|&argument| self.graph.pass(address, argument));
        passed.into_iter().for_each(|argument| self.push(argument.map_or(Value::Number, Value::Pointer)));
        self.call(procedure);
        result.into_iter().for_each(|result| self.pop_into(result));
        self.procedures.insert(procedure, address);
        address
    }

    /// Joins the stack to those of the other ways to a label. After a jump the stack is empty.
    fn meet_at_label(&mut self, instruction: Instruction<Op>) {
        let met = match self.labels[instruction.index()] {
            Some(earlier @ Some(_)) if self.stack.is_none() => earlier,
            Some(earlier) => self.joined(earlier, self.stack),
            None => self.stack,
        };
        self.labels[instruction.index()] = Some(met);
        if instruction.op == Op::Label {
            self.stack = met;
        } else if instruction.op.flow() == Flow::Leaves {
            self.stack = None;
        }
    }

    fn joined(&mut self, mut one: Stack, mut other: Stack) -> Stack {
        let mut tops = Vec::new();
        while let Some((first, second)) = one.zip(other).filter(|_| one != other) {
            tops.push([self.cells[first].0, self.cells[second].0]);
            (one, other) = (self.cells[first].1, self.cells[second].1);
        }
        for values in tops.into_iter().rev() {
            let value = match values {
                [first, second] if first == second => first,
                _ => {
                    let either = self.graph.pointer(Origins::NONE);
                    values.into_iter().for_each(|value| self.give(value, Some(either)));
                    Value::Pointer(either)
                }
            };
            self.cells.push((value, one));
            one = Some(self.cells.len() - 1);
        }
        one
    }
}
