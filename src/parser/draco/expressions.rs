//! Expressions: operators by how tightly they bind, and the primaries between them.

use super::Parser;
use super::arithmetic::{Sides, is_plain};
use super::operand::{Base, Kind, Operand};
use crate::buffer::{Op, Relation, Scalar};
use crate::parser::text;
use crate::parser::tokens::{Expected, Parse};
use crate::parser::types::Type;
use crate::scanner::{Letter, Scanned, Token};
use crate::source::{Diagnostic, Span};

#[derive(Clone, Copy)]
enum Operator {
    /// `or` is settled by a true left side, and `and` by a false one.
    SettledBy(bool),
    Compare(Relation),
    Arithmetic(Op),
}

/// How tightly operators bind, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Anything,
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Sign,
    BitOr,
    BitAnd,
    Tilde,
}

/// Looked up, since a jump on the token could not be predicted.
static BINARY_OPERATORS: [Option<(Operator, Level)>; Token::ALL.len()] = {
    let (mut operators, mut token) = ([None; _], 0);
    while token < operators.len() {
        operators[token] = binary_operator(Token::ALL[token]);
        token += 1;
    }
    operators
};

const fn binary_operator(token: Token) -> Option<(Operator, Level)> {
    use Operator::{Arithmetic, Compare, SettledBy};
    Some(match token {
        Token::Or => (SettledBy(true), Level::Or),
        Token::And => (SettledBy(false), Level::And),
        Token::Equal => (Compare(Relation::Equal), Level::Comparison),
        Token::NotEqual => (Compare(Relation::NotEqual), Level::Comparison),
        Token::Less => (Compare(Relation::Less), Level::Comparison),
        Token::LessEqual => (Compare(Relation::LessEqual), Level::Comparison),
        Token::Greater => (Compare(Relation::Greater), Level::Comparison),
        Token::GreaterEqual => (Compare(Relation::GreaterEqual), Level::Comparison),
        Token::Plus => (Arithmetic(Op::Add), Level::Sum),
        Token::Minus => (Arithmetic(Op::Subtract), Level::Sum),
        Token::Star => (Arithmetic(Op::Multiply), Level::Product),
        Token::Slash => (Arithmetic(Op::Divide), Level::Product),
        Token::Percent => (Arithmetic(Op::Remainder), Level::Product),
        Token::Bar => (Arithmetic(Op::Or), Level::BitOr),
        Token::Ampersand => (Arithmetic(Op::And), Level::BitAnd),
        Token::Xor => (Arithmetic(Op::Xor), Level::BitAnd),
        Token::ShiftLeft => (Arithmetic(Op::ShiftLeft), Level::BitAnd),
        Token::ShiftRight => (Arithmetic(Op::ShiftRight), Level::BitAnd),
        _ => return None,
    })
}

impl Parser<'_> {
    /// expression = operand { operator operand }, grouped by the operators' levels
    pub(super) fn expression(&mut self) -> Parse<Operand> {
        self.operators_above(Level::Anything)
    }

    /// The same, for where expressions are common: copying descriptors would take longer than parsing.
    #[inline(always)]
    pub(super) fn expression_into(&mut self, result: &mut Operand) -> Parse<()> {
        self.operand_and_operators(result, Level::Anything)
    }

    #[inline(never)]
    fn operators_above(&mut self, floor: Level) -> Parse<Operand> {
        let mut result = Operand::PENDING;
        self.operand_and_operators(&mut result, floor).map(|()| result)
    }

    #[inline(always)]
    fn operand_and_operators(&mut self, result: &mut Operand, floor: Level) -> Parse<()> {
        self.operand(result)?;
        if self.operator_above(floor).is_some() { self.apply_operators(result, floor) } else { Ok(()) }
    }

    #[inline(always)]
    fn operator_above(&self, floor: Level) -> Option<(Operator, Level)> {
        BINARY_OPERATORS[self.tokens.current.token as usize].filter(|found| found.1 > floor)
    }

    fn apply_operators(&mut self, left: &mut Operand, floor: Level) -> Parse<()> {
        while let Some((operator, level)) = self.operator_above(floor) {
            let symbol = self.tokens.current.span;
            self.tokens.advance();
            if let Operator::SettledBy(value) = operator {
                *left = self.short_circuit(value, symbol, *left, |parser| parser.operators_above(level))?;
                continue;
            }
            // A variable is read when it is reached, whatever the right side does to it.
            self.force(left);
            let (boundary, mut right) = (self.here(), Operand::PENDING);
            self.operand_and_operators(&mut right, level)?;
            match operator {
                Operator::Arithmetic(op) if is_plain(op, left, &right) => {
                    self.force(&right);
                    self.plant_scalar(op, 0, Scalar::I16, symbol.start);
                    (left.kind, left.span) = (Kind::Value, left.span.to(right.span));
                }
                Operator::Arithmetic(op) => {
                    *left = self.arithmetic(op, Sides { symbol, left, boundary, right: &right })
                }
                Operator::Compare(relation) => {
                    *left = self.comparison(relation, Sides { symbol, left, boundary, right: &right })
                }
                Operator::SettledBy(_) => unreachable!("dealt with above"),
            }
        }
        Ok(())
    }

    /// operand = prefix-operator expression | primary { selector }
    #[inline(always)]
    fn operand(&mut self, result: &mut Operand) -> Parse<()> {
        if self.tokens.at(Token::Name) {
            self.name(result)?;
            if self.may_select(result) {
                *result = self.selectors(*result)?;
            }
        } else if self.tokens.at(Token::Number) {
            self.number(false, result);
            if self.tokens.at(Token::Name) {
                self.special_float(result);
            }
        } else {
            *result = self.compound_operand()?;
        }
        Ok(())
    }

    #[inline(never)]
    fn compound_operand(&mut self) -> Parse<Operand> {
        match self.tokens.current.token {
            Token::Plus | Token::Minus | Token::Bar | Token::Tilde | Token::Not | Token::Ampersand => {
                self.nested(Self::prefix)
            }
            _ => {
                let primary = self.nested(Self::primary);
                if primary.as_ref().is_ok_and(|primary| self.may_select(primary)) {
                    self.selectors(primary?)
                } else {
                    primary
                }
            }
        }
    }

    fn prefix(&mut self) -> Parse<Operand> {
        if self.at_doubled_operator() {
            return Err(self.tokens.expected(Expected::Phrase("an expression")));
        }
        let Scanned { token, span, .. } = self.tokens.take();
        let (op, level) = match token {
            Token::Not => {
                return self.operators_above(Level::Not).map(|operand| self.negation(span, operand));
            }
            Token::Ampersand => {
                return self.operators_above(Level::Tilde).map(|operand| self.address_of(span, operand));
            }
            Token::Minus if self.is_toy() && self.tokens.at(Token::Number) => {
                let mut number = Operand::PENDING;
                self.number(true, &mut number);
                return Ok(self.prefixed(Some(Op::Negate), span, number));
            }
            Token::Minus => (Some(Op::Negate), Level::Sign),
            Token::Bar => (Some(Op::Absolute), Level::Sign),
            Token::Tilde => (Some(Op::Not), Level::Tilde),
            _ => (None, Level::Sign),
        };
        let operand = self.operators_above(level)?;
        Ok(self.prefixed(op, span, operand))
    }

    /// primary = name | number | string | character | "true" | "false" | "nil" | "(" expression ")"
    ///         | if | case | input-or-output | built-in
    fn primary(&mut self) -> Parse<Operand> {
        let Scanned { token, span, .. } = self.tokens.current;
        let constant =
            |parser: &mut Self, value, of| Ok(Operand::constant(value, of, parser.tokens.take().span));
        match token {
            Token::True | Token::False => constant(self, (token == Token::True).into(), Type::BOOL),
            Token::Nil => constant(self, 0, Type::ANY_POINTER),
            Token::Real => Ok(self.float_literal()),
            Token::Character => self.character(),
            Token::String => {
                let bytes = self.strings()?;
                Ok(self.string_value(bytes, span.to(self.tokens.previous)))
            }
            Token::LeftParen => self.bracketed(),
            Token::If => self.if_clause(),
            Token::Case => self.case_clause(),
            Token::Write | Token::Writeln => self.write(),
            Token::Read | Token::Readln => self.read(),
            Token::Open => self.open(),
            Token::Close => self.close(),
            Token::Ioerror => self.ioerror(),
            Token::Make
            | Token::Pretend
            | Token::Sizeof
            | Token::Dim
            | Token::Range
            | Token::New
            | Token::Free
            | Token::Error
            | Token::Code => self.built_in(),
            Token::Star if self.at_prefix_star() => Ok(self.prefix_star()),
            _ => Err(self.tokens.expected(Expected::Phrase("an expression"))),
        }
    }

    #[inline(always)]
    fn number(&mut self, is_negated: bool, result: &mut Operand) {
        let Scanned { span, value, .. } = self.tokens.current;
        self.tokens.advance();
        if value > i16::MAX as u64 {
            *result = self.large_number(value, span, is_negated);
        } else {
            *result =
                Operand::constant(value as i64, if self.is_toy() { Type::INT } else { Type::ULONG }, span);
        }
    }

    #[cold]
    fn large_number(&mut self, value: u64, span: Span, is_negated: bool) -> Operand {
        let quoted = self.tokens.quote(span);
        if !self.is_toy() {
            let too_large = |_| self.error(span, format!("{quoted} is too large: the limit is {}", u32::MAX));
            return u32::try_from(value)
                .map_or_else(too_large, |value| Operand::constant(value.into(), Type::ULONG, span));
        }
        let wrapped = Scalar::I16.wrap(value as i64);
        if value > u16::MAX.into() {
            return self.error(
                span,
                format!("{quoted} is too large: an {} holds -32768 to 32767", self.tokens.name(Token::Int)),
            );
        } else if value > i16::MAX as u64 + u64::from(is_negated) {
            self.tokens.warning(|_| {
                Diagnostic::warning(span, format!("{quoted} is over 32767, so it wraps to {wrapped}"))
            });
        }
        Operand::constant(wrapped, Type::INT, span)
    }

    fn bracketed(&mut self) -> Parse<Operand> {
        let opener = self.tokens.take().span;
        let mut inner = Operand::PENDING;
        self.expression_into(&mut inner)?;
        if self.is_toy() && matches!(inner.kind, Kind::Variable(_)) {
            self.force(&inner);
            inner.kind = Kind::Value;
        }
        Ok(Operand { span: opener.to(self.tokens.must_close(Token::RightParen, opener)?.span), ..inner })
    }

    /// Takes a string or a character, and appends its bytes.
    fn literal(&mut self, bytes: &mut Vec<u8>) -> Parse<()> {
        let span = self.tokens.current.span;
        let mut letters = text::letters(&mut self.tokens);
        for letter in &mut letters {
            if let Letter::Expression(inner) = *letter {
                let back = self.tokens.detour(inner.start);
                let code = self.nested(|parser| parser.count("a character's code", 0..=255));
                let closed = code.and_then(|code| self.tokens.must_be(Token::RightParen).map(|_| code));
                self.tokens.come_back(back);
                *letter = Letter::Byte(closed? as u8);
            }
        }
        text::encode(&letters, span, &mut self.tokens, &mut self.unit, bytes);
        self.tokens.advance();
        Ok(())
    }

    /// Takes a string and those that follow it at once, and gives their bytes.
    pub(super) fn strings(&mut self) -> Parse<Vec<u8>> {
        let mut bytes = Vec::new();
        while self.tokens.at(Token::String) {
            self.literal(&mut bytes)?;
        }
        Ok(bytes)
    }

    pub(super) fn string_value(&mut self, bytes: Vec<u8>, span: Span) -> Operand {
        let base = Base::Text(text::add(&mut self.unit, bytes, false) as u32);
        Operand { kind: Kind::Address { base, offset: 0 }, of: Type::STRING, span }
    }

    fn character(&mut self) -> Parse<Operand> {
        let (span, mut bytes) = (self.tokens.current.span, Vec::new());
        self.literal(&mut bytes)?;
        Ok(match bytes[..] {
            [byte] => Operand::constant(byte.into(), Type::CHAR, span),
            _ => self.error(
                span,
                "a character literal holds one Latin-1 character; a string goes between double quotes",
            ),
        })
    }
}
