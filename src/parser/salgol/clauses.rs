//! Clauses, and the two whose arms must agree on a type: `if` and `case`.

use super::Parser;
use super::draft::Step;
use super::operand::{Kind, Operand, Pushed};
use crate::buffer::{Op, Relation};
use crate::parser::tokens::Parse;
use crate::parser::types::Type;
use crate::scanner::Token;
use crate::source::Span;

struct Arm {
    value: Pushed,
    /// It is `abort`, or ends in that.
    never_ends: bool,
}

impl Parser<'_> {
    /// clause = if | case | while | repeat | for | write | output | out | expression
    pub(super) fn clause(&mut self) -> Parse<Operand> {
        let keyword = self.tokens.current;
        let void_clause = match keyword.token {
            Token::If => return self.nested(Self::if_clause),
            Token::Case => return self.nested(Self::case_clause),
            Token::While => Self::while_clause,
            Token::Repeat => Self::repeat_clause,
            Token::For => Self::for_clause,
            Token::Write | Token::Output => Self::write_clause,
            Token::OutByte | Token::Out16 | Token::Out32 => Self::out_clause,
            _ => return self.nested(Self::expression),
        };
        self.nested(void_clause)?;
        Ok(Operand::value(Type::VOID, self.since(keyword.span)))
    }

    /// if = "if" clause ( "do" clause | "then" clause "else" clause )
    fn if_clause(&mut self) -> Parse<Operand> {
        let keyword = self.tokens.take().span;
        let otherwise = self.test()?;
        if self.tokens.have(Token::Do) {
            let body = self.clause()?;
            self.require_void(&body, "there is no other arm to give one");
            self.place(otherwise, self.tokens.previous);
            return Ok(Operand::value(Type::VOID, self.since(keyword)));
        }
        let then = self.tokens.must_be(Token::Then)?.span;
        let (first, end) = (self.arm()?, self.unit.new_label());
        self.plant_label(Op::Jump, end, self.tokens.previous);
        self.place(otherwise, self.tokens.previous);
        if !self.tokens.at(Token::Else) && self.ends_here() {
            let [then_word, otherwise, only] =
                [Token::Then, Token::Else, Token::Do].map(|word| self.tokens.name(word));
            return Ok(
                self.error(then, format!("this {then_word} has no {otherwise}: for one arm, write {only}"))
            );
        }
        self.tokens.must_be(Token::Else)?;
        let second = self.arm()?;
        self.place([end], self.tokens.previous);
        Ok(self.join(&[first, second], keyword))
    }

    /// Whether the clause so far is plainly followed by something else.
    fn ends_here(&mut self) -> bool {
        match self.tokens.current.token {
            Token::End | Token::EndWord | Token::RightBrace => true,
            Token::Semicolon => self.tokens.peek() != Token::Else,
            _ => self.tokens.starts_line(),
        }
    }

    /// case = "case" clause "of" { clause { "," clause } ":" clause [ ";" ] } "default" ":" clause
    fn case_clause(&mut self) -> Parse<Operand> {
        let keyword = self.tokens.take().span;
        let selector = self.clause_with_value("a selector")?;
        let (of, span) = (selector.of, selector.span);
        let is_true = of == Type::BOOL && selector.as_whole() == Some(1);
        let id = self.keep(selector);
        self.tokens.must_be(Token::Of)?;
        let (mut arms, end) = (Vec::new(), self.unit.new_label());
        while !self.tokens.at(Token::Default) {
            use Token::{Else, End, EndWord, For, Let, RightBrace, While, Write};
            if matches!(
                self.tokens.current.token,
                End | EndWord | RightBrace | Else | Let | Write | For | While
            ) {
                self.tokens.must_close(Token::Default, keyword)?;
            }
            let mut matched = Vec::new();
            let otherwise = loop {
                let test = if is_true {
                    self.clause_of(Type::BOOL, "like the selector, a label")?
                } else {
                    self.load(id, span);
                    let selector = self.push(Operand::value(of, span));
                    let label = self.clause()?;
                    let demand = |_: &Self| "like the selector, a label must be".to_owned();
                    self.comparison(Relation::Equal, selector, label, demand)
                };
                if !self.tokens.have(Token::Comma) {
                    break self.jump_if(test, false);
                }
                matched.extend(self.jump_if(test, true));
            };
            let colon = self.tokens.must_be(Token::Colon)?.span;
            self.place(matched, colon);
            arms.push(self.arm()?);
            self.plant_label(Op::Jump, end, self.tokens.previous);
            self.place(otherwise, self.tokens.previous);
            while self.tokens.have(Token::Semicolon) {}
        }
        self.tokens.advance();
        self.tokens.must_be(Token::Colon)?;
        arms.push(self.arm()?);
        self.place([end], self.tokens.previous);
        self.release([id], self.tokens.previous);
        Ok(self.join(&arms, keyword))
    }

    fn arm(&mut self) -> Parse<Arm> {
        let clause = self.clause()?;
        Ok(Arm { never_ends: matches!(clause.kind, Kind::Never), value: self.push(clause) })
    }

    /// Gives the arms one type, which is real if some are ints and some reals.
    fn join(&mut self, arms: &[Arm], keyword: Span) -> Operand {
        let span = self.since(keyword);
        let types = || arms.iter().filter(|arm| !arm.never_ends).map(|arm| arm.value.of);
        let of = match types().next() {
            None => return Operand::new(Kind::Never, Type::VOID, span),
            _ if types().any(|of| self.is_in_error(of)) => return Operand::value(Type::ERROR, span),
            Some(Type::LONG) if types().any(|of| of == Type::REAL) => Type::REAL,
            Some(first) => first,
        };
        for &Arm { value, never_ends } in arms.iter().filter(|arm| arm.value.of != of) {
            if never_ends {
                self.steps()[value.step].0 = Step::constant(0, self.types.scalar(of));
            } else if (value.of, of) == (Type::LONG, Type::REAL) {
                self.widen(value);
            } else {
                match of {
                    Type::VOID => {
                        self.require_void(&Operand::value(value.of, value.span), "the first arm gives none")
                    }
                    _ => self.mismatch(value.of, value.span, of, |_| {
                        "like the first arm, this must be".to_owned()
                    }),
                }
                return Operand::value(Type::ERROR, span);
            }
        }
        Operand::value(of, span)
    }
}
