//! Calls: of a procedure by name, through a procedure value, and into the library.

use super::Parser;
use super::operand::{Base, Kind, Operand};
use crate::buffer::{Op, Scalar, Signature};
use crate::parser::tokens::Parse;
use crate::parser::types::{Class, Shape, Type};
use crate::scanner::Token;
use crate::source::{Diagnostic, Position, Span};

impl Parser<'_> {
    /// Before a `(`, anything but a name or a procedure more likely lacks an operator.
    pub(super) fn is_callable(&self, operand: &Operand) -> bool {
        self.types.class(operand.of) == Class::Procedure
            || operand.of == Type::ERROR
            || self.declaration_of(operand).is_some()
    }

    /// arguments = "(" [ expression { "," expression } ] ")"
    pub(super) fn call(&mut self, callee: Operand) -> Parse<Operand> {
        let declaration = self.declaration_of(&callee);
        let opener = self.tokens.take().span;
        let direct = match callee.kind {
            Kind::Address { base: Base::Procedure(number), .. } => Some(number as usize),
            _ => None,
        };
        // `pretend` may have given it another type.
        let direct = direct.filter(|&number| self.linkage.types[number] == callee.of);
        let result = if let Shape::Procedure { result, .. } = *self.types.shape(callee.of) {
            result
        } else {
            Type::ERROR
        };
        let passes_registers = self.tokens.at(Token::RightParen) && self.follows_code(result);
        if direct.is_none() || passes_registers {
            self.force(&callee);
            self.plant(Op::NotNil, 0, opener.start);
        }
        // Mistakes in the arguments' types are reported only once their number is known to be right.
        let first_misfit = self.arguments.len();
        let mut count = 0;
        let mut has_argument = !self.tokens.at(Token::RightParen);
        while has_argument {
            let mut argument = Operand::PENDING;
            self.expression_into(&mut argument)?;
            let wanted = self.parameters(callee.of).get(count).copied().unwrap_or(Type::ERROR);
            count += 1;
            if !self.pass(&argument, wanted) {
                self.arguments.push(Operand {
                    kind: Kind::Constant { value: count as i64, is_fixed: true },
                    ..argument
                });
            }
            has_argument = self.has_another_item();
        }
        let misfits = self.arguments.split_off(first_misfit);
        let span = callee.span.to(self.tokens.must_close(Token::RightParen, opener)?.span);
        let &Shape::Procedure { ref parameters, result } = self.types.shape(callee.of) else {
            return Ok(self.misuse(
                &callee,
                declaration,
                "is not a procedure, so it cannot be called".to_owned(),
            ));
        };
        if parameters.len() != count {
            let plural = if parameters.len() == 1 { "" } else { "s" };
            return Ok(self.misuse(
                &callee,
                declaration,
                format!("takes {} argument{plural}, but is given {count}", parameters.len()),
            ));
        }
        for misfit in misfits {
            let place = misfit.as_constant().unwrap_or(1);
            let wanted = self.parameters(callee.of)[place as usize - 1];
            self.require(&misfit, wanted, |parser| {
                format!("argument {place} of {} must be", parser.tokens.quote(callee.span))
            });
        }
        match direct {
            _ if passes_registers => self.call_with_registers(result, span),
            Some(number) => self.plant_call(number, callee.span.start),
            None => {
                let signature = self.signature(callee.of);
                self.unit.signatures.push(signature);
                self.plant(Op::CallIndirect, self.unit.signatures.len() - 1, callee.span.start);
            }
        }
        Ok(if result == Type::BOID { self.outcome_from_stack(span) } else { Operand::value(result, span) })
    }

    fn parameters(&self, procedure: Type) -> &[Type] {
        if let Shape::Procedure { parameters, .. } = self.types.shape(procedure) { parameters } else { &[] }
    }

    /// Forces an argument, if it fits.
    #[inline]
    fn pass(&mut self, argument: &Operand, wanted: Type) -> bool {
        if let Shape::OpenArray { .. } = self.types.shape(wanted) {
            return self.pass_open_array(*argument, wanted);
        }
        let fits = self.converts(argument.of, wanted);
        if fits {
            self.force_to(argument, wanted, |_| String::new());
        }
        fits
    }

    /// How the abstract machine sees a procedure type.
    pub(super) fn signature(&self, procedure: Type) -> Signature {
        let Shape::Procedure { parameters, result } = self.types.shape(procedure) else {
            return Signature::default();
        };
        let mut scalars = Vec::with_capacity(parameters.len());
        for &parameter in parameters.iter().filter(|&&of| !self.is_operator_type(of)) {
            scalars.push(self.types.scalar(parameter));
            scalars.extend((0..self.open_dimensions(parameter).0).map(|_| Scalar::U32));
        }
        Signature {
            parameters: scalars,
            result: (*result != Type::VOID && !self.is_operator_type(*result))
                .then(|| self.types.scalar(*result)),
        }
    }

    fn plant_call(&mut self, number: usize, position: Position) {
        match self.linkage.primitive(number) {
            Some(op) => self.plant(op, 0, position),
            None => self.plant(Op::Call, number, position),
        }
    }

    /// Calls a procedure of the library, whose arguments are on the stack.
    pub(super) fn call_library(&mut self, name: &'static str, position: Position) {
        let number = self.linkage.library_procedure(&mut self.unit, name);
        self.plant(Op::Call, number, position);
    }

    #[cold]
    pub(super) fn misuse(
        &mut self,
        operand: &Operand,
        declaration: Option<Span>,
        problem: String,
    ) -> Operand {
        if operand.of != Type::ERROR {
            self.tokens.error(operand.span, |tokens| {
                let error =
                    Diagnostic::error(operand.span, format!("{} {problem}", tokens.quote(operand.span)));
                declaration
                    .into_iter()
                    .fold(error, |error, declaration| error.note(declaration, "declared here"))
            });
        }
        Operand::error(operand.span)
    }
}
