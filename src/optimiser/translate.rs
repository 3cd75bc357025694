//! Reads a procedure's stack code into blocks of three-address values.
//!
//! The stack is run at compile time. What is on it when a block ends, such as the value of an `if`,
//! passes through variables, so no block uses another's values.

use super::ir::{Block, BlockId, Comparison, Condition, Exit, Function, Node, Op, Value, Variable, size_of};
use super::plan::Plan;
use crate::buffer::provenance::{Object, Provenance};
use crate::buffer::{self, Instruction, Operand, Relation, Scalar, Slot, Unit};
use crate::m68000::{Entry, Expansion, Size};
use crate::source::Position;
use rustc_hash::FxHashMap;

/// As a target, the block after this one.
const NEXT_BLOCK: BlockId = BlockId::MAX;

/// In bytes.
const LONGEST_INLINE_COPY: i32 = 24;
/// The `number` of a load or a store of which nothing more is known.
const PLAIN: i32 = 0;

/// The part of the stack that is held in variables: an index into `Translator::held`.
type Held = Option<u32>;

#[derive(Clone, Copy)]
struct Cell {
    variable: usize,
    depth: usize,
    under: Held,
}

#[derive(Clone, Copy, Default)]
struct LabelFacts {
    block: u32,
    stack: Held,
}

/// The jump table whose entries are being read.
#[derive(Default)]
struct Table {
    variable: usize,
    default: usize,
    next: i32,
}

pub struct Translator<'a> {
    unit: &'a Unit,
    plan: &'a Plan,
    provenance: &'a Provenance,
    /// The address of each structure whose class has been checked, and that class.
    classes: FxHashMap<Value, i32>,
    table: Table,
    labels: Vec<LabelFacts>,
    function: Function,
    /// The values pushed in this block, which lie on top of `bottom`.
    stack: Vec<Value>,
    bottom: Held,
    held: Vec<Cell>,
    /// The variable for each depth and size.
    stack_variables: FxHashMap<(usize, Size), usize>,
    block_start: usize,
    is_reachable: bool,
    first_local: usize,
    position: Position,
}

impl<'a> Translator<'a> {
    pub fn new(unit: &'a Unit, plan: &'a Plan, provenance: &'a Provenance) -> Translator<'a> {
        let globals = unit.globals.iter().enumerate().map(|(index, global)| Variable {
            size: global.scalar.map_or(Size::None, size_of),
            bytes: global.bytes,
            is_exposed: provenance.is_exposed(Object::Global(index)),
        });
        Translator {
            unit,
            plan,
            provenance,
            classes: FxHashMap::default(),
            table: Table::default(),
            labels: vec![LabelFacts::default(); unit.labels as usize],
            function: Function::new(0, 0, globals.collect()),
            stack: Vec::new(),
            bottom: None,
            held: Vec::new(),
            stack_variables: FxHashMap::default(),
            block_start: 0,
            is_reachable: true,
            first_local: 0,
            position: 0,
        }
    }

    pub fn translate(&mut self, number: usize) -> Function {
        let (unit, procedure) = (self.unit, &self.unit.procedures[number]);
        self.function = Function::new(number, procedure.code.len(), self.function.globals.clone());
        self.function.variables.extend(procedure.locals.clone().map(|index| {
            let (local, is_in_memory) =
                (unit.locals[index], self.plan.is_in_memory[unit.globals.len() + index]);
            Variable {
                size: local.scalar.filter(|_| !is_in_memory).map_or(Size::None, size_of),
                bytes: local.bytes.next_multiple_of(2),
                is_exposed: is_in_memory && self.provenance.is_exposed(Object::Local(index)),
            }
        }));
        self.classes.clear();
        (self.first_local, self.block_start, self.is_reachable) = (procedure.locals.start, 0, true);
        self.held.clear();
        self.stack_variables.clear();
        for at in procedure.code.clone() {
            self.position = unit.code.positions[at];
            self.instruction(unit.code.instructions[at], at);
        }
        // Until now a target was a label's number, or else the block after.
        for (id, block) in self.function.blocks.iter_mut().enumerate() {
            for target in block.exit.targets_mut() {
                *target = self.labels.get(*target).map_or(id + 1, |label| label.block as usize);
            }
        }
        let empty = Function::new(0, 0, self.function.globals.clone());
        std::mem::replace(&mut self.function, empty)
    }

    #[inline]
    fn instruction(&mut self, instruction: Instruction<buffer::Op>, at: usize) {
        use buffer::Op as Abstract;
        let (index, scalar) = (instruction.index(), Scalar::ALL[instruction.b as usize % Scalar::ALL.len()]);
        let (size, is_signed, position) = (size_of(scalar), scalar.is_signed(), self.position);
        let node = |op| Node::new(op, size, position);
        let address = |op, index| Node::new(op, Size::Long, position).numbered(index);
        let local = index.wrapping_sub(self.first_local);
        match instruction.op {
            Abstract::Enter => self.enter(index, at),
            Abstract::Leave => {
                let result =
                    if self.unit.signature(&instruction).result.is_some() { self.pop() } else { Value::NONE };
                self.end_block(Exit::Return(result));
            }
            Abstract::Call => self.call_procedure(Op::Call, instruction),
            Abstract::CallIndirect => self.call_procedure(Op::CallIndirect, instruction),
            Abstract::CallOutside => self.call_procedure(Op::CallOutside, instruction),
            Abstract::CallSystem => {
                self.widen_arguments(&self.unit.vectors[index].signature.parameters);
                self.call_procedure(Op::CallSystem, instruction)
            }
            Abstract::Const => self.push_constant(size, instruction.a),
            Abstract::Drop => _ = self.pop(),
            Abstract::LoadGlobal if self.plan.is_in_memory[index] => {
                self.load_from(address(Op::Global, index), size)
            }
            Abstract::LoadGlobal => self.push(node(Op::GetGlobal).numbered(index)),
            Abstract::LoadLocal if self.function.variables[local].size == Size::None => {
                self.load_from(address(Op::Frame, local), size)
            }
            Abstract::LoadLocal => self.push(node(Op::Get).numbered(local)),
            Abstract::StoreGlobal if self.plan.is_in_memory[index] => {
                self.store_to(address(Op::Global, index))
            }
            Abstract::StoreGlobal => self.set(Op::SetGlobal, index),
            Abstract::StoreLocal => self.store_local(local),
            Abstract::Text => self.push(address(Op::Text, index)),
            Abstract::GlobalAddress => self.push(address(Op::Global, index)),
            Abstract::LocalAddress => self.push(address(Op::Frame, local)),
            Abstract::CodeAddress => self.push(address(Op::Code, index)),
            Abstract::Index => {
                self.push_constant(Size::Word, instruction.a);
                self.binary(Node::new(Op::Multiply, Size::Word, position));
                self.binary(address(Op::Index, 0));
            }
            Abstract::Load => {
                let base = self.pop();
                self.load(base, instruction.a, size, self.kind_of_access(base, at));
            }
            Abstract::LoadConstant => {
                let base = self.pop();
                self.load(base, instruction.a, size, Node::UNCHANGING);
            }
            Abstract::CheckStack => self
                .call(Node::new(Op::Runtime(Entry::RecheckStack), Size::None, position).numbered(index), 0),
            Abstract::Store => {
                let (value, base) = (self.pop(), self.pop());
                self.store(base, instruction.a, value, self.kind_of_access(base, at));
            }
            Abstract::CopyWords if !self.provenance.may_touch_device(at) => self.copy(instruction.a),
            Abstract::Add => self.binary(node(Op::Add)),
            Abstract::Subtract => self.binary(node(Op::Subtract)),
            Abstract::Multiply => self.binary(node(Op::Multiply)),
            Abstract::Divide => self.binary(node(Op::Divide(is_signed))),
            Abstract::Remainder => self.binary(node(Op::Remainder(is_signed))),
            Abstract::And => self.binary(node(Op::And)),
            Abstract::Or => self.binary(node(Op::Or)),
            Abstract::Xor => self.binary(node(Op::Xor)),
            Abstract::ShiftLeft => self.binary(node(Op::ShiftLeft)),
            Abstract::ShiftRight => self.binary(node(Op::ShiftRight(false))),
            Abstract::Negate => self.unary(node(Op::Negate)),
            Abstract::Absolute => self.unary(node(Op::Absolute)),
            Abstract::Not => self.unary(node(Op::Not)),
            Abstract::To8 => self.resize(scalar, Size::Byte),
            Abstract::To16 => self.resize(scalar, Size::Word),
            Abstract::To32 => self.resize(scalar, Size::Long),
            Abstract::IsEq
            | Abstract::IsNe
            | Abstract::IsLt
            | Abstract::IsGe
            | Abstract::IsLe
            | Abstract::IsGt => {
                self.binary(Node::new(Op::Test(condition(instruction)), Size::Byte, position));
            }
            Abstract::Label => self.label(index),
            Abstract::Jump => {
                self.leave_for(index, Exit::Jump(index));
                self.is_reachable = false;
            }
            Abstract::JumpTrue | Abstract::JumpFalse => {
                self.push_constant(Size::Byte, 0);
                self.branch(
                    if instruction.op == Abstract::JumpTrue {
                        Condition::NOT_EQUAL
                    } else {
                        Condition::EQUAL
                    },
                    index,
                );
            }
            Abstract::JumpEq
            | Abstract::JumpNe
            | Abstract::JumpLt
            | Abstract::JumpGe
            | Abstract::JumpLe
            | Abstract::JumpGt => {
                self.branch(condition(instruction), index);
            }
            Abstract::JumpTable => {
                self.table =
                    Table { variable: self.function.new_variable(Size::Word), default: index, next: 0 };
                self.set(Op::Set, self.table.variable);
            }
            Abstract::TableEntry => self.table_entry(index),
            Abstract::Within
            | Abstract::WithinLocal
            | Abstract::NotNil
            | Abstract::Volatile
            | Abstract::Punned
            | Abstract::SeenAs => {}
            Abstract::CheckDivisor | Abstract::CheckPointer => {
                self.push_constant(
                    if instruction.op == Abstract::CheckPointer { Size::Long } else { size },
                    0,
                );
                self.check(Condition::NOT_EQUAL, instruction);
            }
            Abstract::CheckIndex => self.check(Condition::new(Relation::Less, false), instruction),
            Abstract::CheckClass => {
                if let [.., structure, _, class] = self.stack[..] {
                    self.classes
                        .extend(self.function.as_constant(class).map(|class| (structure, class & 0xFFFF)));
                }
                self.check(Condition::EQUAL, instruction)
            }
            _ => self.routine(instruction),
        }
    }

    fn enter(&mut self, procedure: usize, at: usize) {
        let parameters = &self.unit.procedures[procedure].signature.parameters;
        for (index, &parameter) in parameters.iter().enumerate() {
            self.push(Node::new(Op::Parameter, size_of(parameter), self.position).numbered(index));
        }
        for index in (0..parameters.len()).rev() {
            if let Some(&Some(push)) = self.plan.fixed_arguments.get(self.first_local + index) {
                self.pop();
                self.instruction(push, at);
            }
            self.store_local(index);
        }
    }

    #[inline]
    fn push_constant(&mut self, size: Size, number: i32) {
        let constant = self.function.constant(size, number);
        self.stack.push(constant);
    }

    #[inline]
    fn store_local(&mut self, local: usize) {
        match self.function.variables[local].size {
            Size::None => self.store_to(Node::new(Op::Frame, Size::Long, self.position).numbered(local)),
            _ => self.set(Op::Set, local),
        }
    }

    fn offset(&mut self, base: Value, offset: i32) -> Value {
        if offset == 0 {
            return base;
        }
        let offset = self.function.constant(Size::Long, offset);
        self.function.append(Node::new(Op::Add, Size::Long, self.position).with(base, offset))
    }

    /// The `number` for a load or a store.
    fn kind_of_access(&self, base: Value, at: usize) -> i32 {
        let class = self.classes.get(&base).copied().unwrap_or(PLAIN);
        if self.provenance.may_touch_device(at) { Node::DEVICE } else { class }
    }

    fn load(&mut self, base: Value, offset: i32, size: Size, kind: i32) {
        let address = self.offset(base, offset);
        self.push(Node::new(Op::Load, size, self.position).with(address, Value::NONE).numbered(kind));
    }

    fn load_from(&mut self, address: Node, size: Size) {
        let (kind, address) = (self.kind_of_variable(&address), self.function.append(address));
        self.load(address, 0, size, kind);
    }

    fn kind_of_variable(&self, address: &Node) -> i32 {
        if address.op == Op::Global && self.provenance.is_volatile(Object::Global(address.index())) {
            Node::DEVICE
        } else {
            PLAIN
        }
    }

    fn store(&mut self, base: Value, offset: i32, value: Value, kind: i32) {
        let address = self.offset(base, offset);
        self.function
            .append(Node::new(Op::Store, Size::None, self.position).with(address, value).numbered(kind));
    }

    fn store_to(&mut self, address: Node) {
        let (kind, value, address) =
            (self.kind_of_variable(&address), self.pop(), self.function.append(address));
        self.store(address, 0, value, kind);
    }

    /// By longs. A short copy is written out, in the order that the run-time's routine would take.
    fn copy(&mut self, bytes: i32) {
        if bytes > LONGEST_INLINE_COPY || bytes % 2 == 1 {
            self.push_constant(Size::Long, bytes);
            return self.call(Node::new(Op::Runtime(Entry::CopyLongs), Size::None, self.position), 3);
        }
        let (from, to) = (self.pop(), self.pop());
        let first = (bytes % 4 == 2).then_some((0, Size::Word));
        for (offset, size) in
            first.into_iter().chain((bytes % 4..bytes).step_by(4).map(|offset| (offset, Size::Long)))
        {
            self.load(from, offset, size, PLAIN);
            let value = self.pop();
            self.store(to, offset, value, PLAIN);
        }
    }

    fn resize(&mut self, from: Scalar, size: Size) {
        self.unary(Node::new(
            if size_of(from) < size { Op::Extend(from.is_signed()) } else { Op::Truncate },
            size,
            self.position,
        ));
    }

    /// A table is read as the tests that it stands for, and is found again when the code is written.
    fn table_entry(&mut self, label: usize) {
        self.table.next += 1;
        if label != self.table.default {
            self.push(Node::new(Op::Get, Size::Word, self.position).numbered(self.table.variable));
            self.push_constant(Size::Word, self.table.next - 1);
            self.branch(Condition::EQUAL, label);
        }
    }

    fn check(&mut self, condition: Condition, instruction: Instruction<buffer::Op>) {
        let (limit, value) = (self.pop(), self.pop());
        let check = Node::new(Op::Check(condition, routine_for(instruction)), Size::None, self.position);
        self.function.append(check.with(value, limit).numbered(instruction.a));
        self.stack.push(value);
    }

    #[inline]
    fn pop(&mut self) -> Value {
        self.stack.pop().unwrap_or_else(|| self.pop_held())
    }

    fn pop_held(&mut self) -> Value {
        let Cell { variable, under, .. } =
            self.held[self.bottom.expect("verified: the stack holds the operands") as usize];
        self.bottom = under;
        self.function.append(
            Node::new(Op::Get, self.function.variables[variable].size, self.position).numbered(variable),
        )
    }

    #[inline]
    fn push(&mut self, node: Node) {
        let value = self.function.append(node);
        self.stack.push(value);
    }

    fn unary(&mut self, node: Node) {
        let a = self.pop();
        self.push(node.with(a, Value::NONE));
    }

    #[inline]
    fn binary(&mut self, node: Node) {
        let (b, a) = (self.pop(), self.pop());
        self.push(node.with(a, b));
    }

    #[inline]
    fn set(&mut self, op: Op, index: usize) {
        let value = self.pop();
        self.function
            .append(Node::new(op, Size::None, self.position).with(value, Value::NONE).numbered(index));
    }

    fn call_procedure(&mut self, op: Op, instruction: Instruction<buffer::Op>) {
        let size = self.unit.signature(&instruction).result.map_or(Size::None, size_of);
        self.call(
            Node::new(op, size, self.position).numbered(instruction.a),
            self.unit.stack_effect(&instruction).0,
        );
    }

    /// A library takes whole registers.
    fn widen_arguments(&mut self, parameters: &[Scalar]) {
        let arguments: Vec<_> = parameters.iter().map(|_| self.pop()).collect();
        for (argument, &scalar) in arguments.into_iter().rev().zip(parameters) {
            self.stack.push(argument);
            if size_of(scalar) != Size::Long {
                self.resize(scalar, Size::Long);
            }
        }
    }

    fn call(&mut self, node: Node, arguments: usize) {
        if self.stack.len() < arguments {
            let held: Vec<_> = (self.stack.len()..arguments).map(|_| self.pop_held()).collect();
            self.stack.splice(..0, held.into_iter().rev());
        }
        let first = self.stack.len() - arguments;
        let node = self.function.listing(node, self.stack.drain(first..));
        let result = self.function.append(node);
        self.stack.extend((node.size != Size::None).then_some(result));
    }

    fn routine(&mut self, instruction: Instruction<buffer::Op>) {
        let entry = routine_for(instruction);
        let mut arguments = self.unit.stack_effect(&instruction).0;
        if instruction.op.operand() != Operand::None {
            self.push_constant(Size::Long, instruction.a);
            arguments += 1;
        }
        let size = match instruction.op.pushes() {
            [] => Size::None,
            [Slot::Fixed(Scalar::F64)] => Size::Long,
            [Slot::Fixed(scalar)] => size_of(*scalar),
            _ => size_of(instruction.scalar()),
        };
        self.call(Node::new(Op::Runtime(entry), size, self.position), arguments);
        if matches!(instruction.op.pushes(), [Slot::Fixed(Scalar::F64)]) {
            self.call(Node::new(Op::Runtime(Entry::LowHalf), Size::Long, self.position), 0);
        }
        if matches!(entry, Entry::Fail | Entry::ExitProgram) {
            self.hold_stack();
            self.end_block(Exit::Stop);
        }
    }

    fn branch(&mut self, condition: Condition, label: usize) {
        let (b, a) = (self.pop(), self.pop());
        self.leave_for(label, Exit::Branch(Comparison { condition, a, b }, [label, NEXT_BLOCK]));
    }

    /// A label always begins a new block, and a loop has an empty one before it for passes to fill.
    fn label(&mut self, label: usize) {
        if std::mem::replace(&mut self.is_reachable, true) {
            self.leave_for(label, Exit::Jump(NEXT_BLOCK));
        }
        if self.plan.heads_loop[label] {
            self.end_block(Exit::Jump(NEXT_BLOCK));
        }
        self.labels[label].block = self.function.blocks.len() as u32;
        self.bottom = self.labels[label].stack;
    }

    fn leave_for(&mut self, label: usize, exit: Exit) {
        self.hold_stack();
        self.labels[label].stack = self.bottom;
        self.end_block(exit);
    }

    #[inline]
    fn hold_stack(&mut self) {
        for value in self.stack.drain(..) {
            let (depth, size) =
                (self.bottom.map_or(0, |cell| self.held[cell as usize].depth + 1), self.function[value].size);
            let variable = *self
                .stack_variables
                .entry((depth, size))
                .or_insert_with(|| self.function.new_variable(size));
            self.function.append(
                Node::new(Op::Set, Size::None, self.position).with(value, Value::NONE).numbered(variable),
            );
            self.held.push(Cell { variable, depth, under: self.bottom });
            self.bottom = Some(self.held.len() as u32 - 1);
        }
    }

    fn end_block(&mut self, exit: Exit) {
        let code = self.block_start..self.function.schedule.len();
        self.block_start = code.end;
        self.function.blocks.push(Block::new(code, exit, self.position));
    }
}

fn condition(instruction: Instruction<buffer::Op>) -> Condition {
    Condition::new(
        Relation::of(instruction.op).expect("the instruction compares"),
        instruction.scalar().is_signed(),
    )
}

fn routine_for(instruction: Instruction<buffer::Op>) -> Entry {
    let scalar = (!instruction.op.types().is_empty()).then(|| instruction.scalar());
    Expansion::of(instruction.op, scalar)
        .and_then(|expansion| expansion.routine)
        .expect("the instruction is done by a routine")
}
