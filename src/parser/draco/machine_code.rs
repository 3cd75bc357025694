//! `code(...)`. Its items become a text that is called, so the optimiser need not understand them.
//!
//! The code has registers of its own, which last from one `code` to the next and into a call without arguments.
//! At first they are those that the system entered the procedure with. Its a6 leads to copies of the locals
//! that it names.

use super::Parser;
use super::operand::{Base, Kind, Operand, Variable};
use crate::buffer::{self, Op, Scalar};
use crate::parser::linker::{REGISTER_BYTES, REGISTERS_AT_ENTRY, Reach, Storage, VariableSymbol};
use crate::parser::text;
use crate::parser::tokens::Parse;
use crate::parser::types::{Class, Type};
use crate::source::{Position, Span};

const RTS: [u8; 2] = [0x4E, 0x75];
/// A displacement is a signed word.
const LARGEST_FRAME: u32 = i16::MAX as u32;

fn place(base: Base, offset: u32, of: Type, span: Span) -> Operand {
    Operand { kind: Kind::Static { base, offset }, of, span }
}

impl Parser<'_> {
    /// "code" "(" expression { "," expression } ")"
    pub(super) fn machine_code(&mut self, keyword: Span) -> Parse<Operand> {
        let (text, frame) = (text::add(&mut self.unit, Vec::new(), true), self.new_block("code.frame", 0));
        let (mut copies, mut frame_bytes) = (Vec::new(), 0);
        self.each(|parser| {
            let (start, length) = (parser.here(), parser.unit.texts[text].bytes.len());
            let item = parser.expression()?;
            parser.unit.code.truncate(start);
            let layout = parser.types.layout(item.of);
            let (value, bytes) = match item.kind {
                Kind::Constant { value, .. } => (value, parser.bytes_in_code(&item)),
                Kind::Variable(Variable::Local(_))
                | Kind::Static { base: Base::Variable(Variable::Local(_)), .. }
                    if frame_bytes + layout.bytes <= LARGEST_FRAME =>
                {
                    let name = |operand: &Operand| parser.tokens.source.slice(operand.span);
                    let known = copies
                        .iter()
                        .find(|(local, _)| name(local) == name(&item))
                        .map(|&(_, offset)| offset);
                    let offset = known.unwrap_or_else(|| {
                        copies.push((item, frame_bytes));
                        let end = frame_bytes + layout.bytes.next_multiple_of(2);
                        std::mem::replace(&mut frame_bytes, end)
                    });
                    (offset.into(), 2)
                }
                _ => {
                    parser.address_in_code(
                        item,
                        place(Base::Text(text as u32), length as u32, Type::ANY_POINTER, item.span),
                    );
                    (0, Scalar::Address.bytes())
                }
            };
            parser.unit.texts[text].bytes.extend(&value.to_be_bytes()[8 - bytes as usize..]);
            Ok(())
        })?;
        if self.unit.texts[text].bytes.len() % 2 == 1 {
            return Ok(self
                .error(keyword, "this code has an odd number of bytes, but instructions are made of words"));
        }
        self.unit.texts[text].bytes.extend(RTS);
        self.unit.locals[frame as usize].bytes = frame_bytes.max(2);

        let copy_of = |&(local, offset): &(Operand, u32)| {
            place(Base::Variable(Variable::Local(frame)), offset, local.of, local.span)
        };
        self.find_registers(keyword);
        copies.iter().for_each(|pair| self.assign_with(&copy_of(pair), |parser| parser.force(&pair.0)));
        self.plant(Op::Text, text, keyword.start);
        self.call_code(Some(frame), keyword.start);
        copies.iter().for_each(|pair| self.assign_with(&pair.0, |parser| parser.force(&copy_of(pair))));
        Ok(Operand::value(Type::VOID, keyword))
    }

    /// A constant has the size of its type. Folding has made all 32 bits wide, so the widest name in it decides.
    fn bytes_in_code(&mut self, item: &Operand) -> u32 {
        let back = self.tokens.detour(item.span.start);
        let mut widest = None;
        while self.tokens.current.span.start < item.span.end {
            let next = self.tokens.take();
            if let Some(super::names::Meaning::Operand(_, of) | super::names::Meaning::Type(of)) =
                (next.token == crate::scanner::Token::Name).then(|| self.meaning(next)).flatten()
            {
                widest = widest.max(Some(self.types.layout(of).bytes));
            }
        }
        self.tokens.come_back(back);
        let own = self.types.layout(item.of).bytes;
        if matches!(item.kind, Kind::Constant { is_fixed: true, .. }) {
            own
        } else {
            widest.map_or(own, |widest| widest.clamp(1, own))
        }
    }

    /// Has the address of an outer variable or a procedure put into the code before the program starts.
    fn address_in_code(&mut self, item: Operand, slot: Operand) {
        let (base, offset) = match (item.kind, slot.kind) {
            (_, Kind::Static { offset, .. }) if offset % 2 == 1 => {
                self.error(item.span, "an address must follow whole words of code");
                return;
            }
            (Kind::Variable(variable @ Variable::Global(_)), _) => (Base::Variable(variable), 0),
            (Kind::Static { base, offset } | Kind::Address { base, offset }, _)
                if !matches!(base, Base::Variable(Variable::Local(_))) =>
            {
                (base, offset)
            }
            _ => {
                self.misuse(&item, None, "cannot be part of the code, which takes constants, small locals, outer variables and procedures".to_owned());
                return;
            }
        };
        let position = item.span.start;
        // The code can do anything with it.
        self.mark(Kind::Static { base, offset }, Op::Volatile, position);
        let number = Operand { kind: Kind::Address { base, offset }, of: Type::ULONG, span: item.span };
        self.linkage.initial_values.push((Operand { of: Type::ULONG, ..slot }, number));
    }

    fn new_block(&mut self, name: &str, bytes: u32) -> u32 {
        let name = self.unit.new_name(name);
        self.unit.locals.push(buffer::Variable { name, scalar: None, bytes });
        self.unit.locals.len() as u32 - 1
    }

    /// Settles where the code's registers are, unless that has been done in this call.
    fn find_registers(&mut self, keyword: Span) {
        let (pointer, block) = self.body.registers.unwrap_or_else(|| {
            let pointer = self.new_local("code.pointer", Scalar::Address);
            (pointer, self.new_block("code.block", REGISTER_BYTES))
        });
        self.body.registers = Some((pointer, block));
        let at_entry = Operand::variable(self.registers_at_entry(keyword), Type::ANY_POINTER, keyword);
        let (pointer, position) =
            (Operand::variable(Variable::Local(pointer), Type::ANY_POINTER, keyword), keyword.start);
        let nil = Operand::constant(0, Type::ANY_POINTER, keyword);
        let done = self.unit.new_label();
        let leave_if_found = |parser: &mut Self| {
            [pointer, nil].iter().for_each(|side| parser.force(side));
            parser.plant_scalar(Op::JumpNe, done.0 as i32, Scalar::Address, position);
        };
        leave_if_found(self);
        self.assign_with(&pointer, |parser| parser.force(&at_entry));
        self.assign_with(&at_entry, |parser| parser.force(&nil));
        leave_if_found(self);
        self.assign_with(&pointer, |parser| parser.plant(Op::LocalAddress, block as usize, position));
        self.place(done, position);
    }

    fn registers_at_entry(&mut self, place: Span) -> Variable {
        let known = self.linkage.symbols.variables.iter().find(|symbol| symbol.name == REGISTERS_AT_ENTRY);
        if let Some(&VariableSymbol { storage: Storage::Global(index), .. }) = known {
            return Variable::Global(index as u32);
        }
        let (name, index) = (self.unit.new_name(REGISTERS_AT_ENTRY), self.unit.globals.len());
        self.unit.globals.push(buffer::Variable {
            name,
            scalar: Some(Scalar::Address),
            bytes: Scalar::Address.bytes(),
        });
        let symbol = VariableSymbol {
            name: REGISTERS_AT_ENTRY.to_owned(),
            place,
            storage: Storage::Global(index),
            reach: Reach::Shared,
        };
        self.linkage.symbols.variables.push(symbol);
        Variable::Global(index as u32)
    }

    /// Calls the address on the stack with the code's registers.
    fn call_code(&mut self, frame: Option<u32>, position: Position) {
        let (pointer, block) = self.body.registers.expect("the procedure has had `code`");
        self.plant_scalar(Op::LoadLocal, pointer as i32, Scalar::Address, position);
        self.plant(Op::LocalAddress, frame.unwrap_or(block) as usize, position);
        self.plant(Op::CallCode, 0, position);
    }

    /// Whether a call that is about to be parsed gets the registers that the last statement has loaded.
    pub(super) fn follows_code(&self, result: Type) -> bool {
        self.body.last_code_end == Some(self.body.previous_statement_end)
            && !matches!(self.types.class(result), Class::Real | Class::Aggregate)
    }

    /// For such a call, whose address is on the stack. Its result is in d0.
    pub(super) fn call_with_registers(&mut self, result: Type, span: Span) {
        self.call_code(None, span.start);
        if let Some((pointer, _)) = self.body.registers.filter(|_| result != Type::VOID) {
            let low_part = Scalar::U32.bytes() - self.types.layout(result).bytes;
            self.plant_scalar(Op::LoadLocal, pointer as i32, Scalar::Address, span.start);
            self.plant_typed(Op::Load, low_part as i32, result, span.start);
        }
    }

    /// The pointer to the registers starts as nil in each call.
    pub(super) fn clear_registers_pointer(&mut self, after_enter: usize, position: Position) {
        if let Some((pointer, _)) = self.body.registers {
            let code = [(Op::Const, 0), (Op::StoreLocal, pointer as i32)];
            self.unit.code.insert_all(&code.map(|(op, a)| {
                (after_enter, buffer::Instruction { op, a, b: Scalar::Address as i32 }, position)
            }));
        }
    }
}
