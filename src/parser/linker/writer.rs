//! Writes the small procedures that the linker adds.

use crate::buffer::{NO_POSITION, Op, Scalar, Unit, Variable};
use crate::source::Position;

pub struct Writer<'a> {
    pub unit: &'a mut Unit,
    number: usize,
    position: Position,
}

impl<'a> Writer<'a> {
    /// Defines a procedure that has been declared. Without a position it counts as the library's.
    pub fn begin(unit: &'a mut Unit, number: usize, position: Position) -> Writer<'a> {
        let (first_local, first_instruction, name) =
            (unit.locals.len(), unit.code.len(), unit.new_name("argument"));
        let procedure = &mut unit.procedures[number];
        let local = |&scalar: &Scalar| Variable { name, scalar: Some(scalar), bytes: scalar.bytes() };
        unit.locals.extend(procedure.signature.parameters.iter().map(local));
        (procedure.locals, procedure.code.start) = (first_local..unit.locals.len(), first_instruction);
        procedure.is_library = position == NO_POSITION;
        let mut writer = Writer { unit, number, position };
        writer.plant(Op::Enter, number);
        writer
    }

    pub fn plant(&mut self, op: Op, a: usize) -> &mut Self {
        self.typed(op, a, Scalar::ALL[0])
    }

    pub fn typed(&mut self, op: Op, a: usize, scalar: Scalar) -> &mut Self {
        self.unit.code.push(op, a as i32, scalar as i32, self.position);
        self
    }

    /// Pushes a parameter, converted.
    pub fn parameter(&mut self, index: usize, wanted: Scalar) -> &mut Self {
        let procedure = &self.unit.procedures[self.number];
        let (local, own) = (procedure.locals.start + index, procedure.signature.parameters[index]);
        self.typed(Op::LoadLocal, local, own).convert(Some(own), Some(wanted))
    }

    /// Converts the top value as an assignment would, or drops it.
    pub fn convert(&mut self, from: Option<Scalar>, to: Option<Scalar>) -> &mut Self {
        match (from, to) {
            (Some(from), None) => self.typed(Op::Drop, 0, from),
            (Some(from), Some(to)) if from.bytes() != to.bytes() => {
                self.typed([Op::To8, Op::To16, Op::To32][to.bytes().ilog2() as usize], 0, from)
            }
            _ => self,
        }
    }

    pub fn end(mut self) {
        self.plant(Op::Leave, self.number);
        self.unit.procedures[self.number].code.end = self.unit.code.len();
    }
}
