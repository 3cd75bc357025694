//! Sequences and assignments, and where the parser recovers from a syntax error.

use super::Parser;
use super::names::Keyword;
use super::operand::{Base, Kind, Operand, Variable};
use crate::buffer::{Op, Scalar};
use crate::parser::tokens::Parse;
use crate::parser::types::{Class, Shape, Type};
use crate::scanner::Token;
use crate::source::{Diagnostic, Span};

#[inline]
pub fn ends_sequence(token: Token) -> bool {
    use Token::{Corp, Default, Do, Elif, Else, End, Esac, Fi, Incase, Od, Proc};
    matches!(token, Corp | Default | Do | Elif | Else | End | Esac | Fi | Incase | Od | Proc)
}

impl Parser<'_> {
    /// sequence = [ item ] { ";" [ item ] }
    ///
    /// `opener` began the enclosing construct.
    pub(super) fn sequence(&mut self, opener: Span) -> Operand {
        let mut last = Operand::value(Type::VOID, self.tokens.previous);
        let (open_blocks, can_return) = (self.open_blocks, self.body.can_return);
        while !ends_sequence(self.tokens.current.token) {
            if self.tokens.have(Token::Semicolon) {
                continue;
            }
            self.tokens.begin_statement(opener);
            self.body.statement_start = self.tokens.current.span.start;
            if self.item(&mut last).and_then(|()| self.after_item(&mut last)).is_err() {
                self.body.can_return = can_return;
                self.skip_statement(open_blocks);
                last = Operand::error(self.tokens.previous);
            }
        }
        last
    }

    #[inline]
    fn after_item(&mut self, item: &mut Operand) -> Parse<()> {
        if !ends_sequence(self.tokens.current.token) {
            self.body.previous_statement_end = self.tokens.previous.end;
            self.tokens.must_be(Token::Semicolon)?;
            if item.of != Type::VOID {
                *item = self.dropped_item(*item);
            }
        }
        Ok(())
    }

    fn dropped_item(&mut self, item: Operand) -> Operand {
        let next = self.tokens.current.token;
        let gives_no_result =
            next == Token::Od || next == Token::Corp && self.body.result == Some(Type::VOID);
        let semicolon = self.tokens.name(Token::Semicolon);
        let why = match next {
            _ if gives_no_result || !ends_sequence(next) => "assign it or write it",
            Token::Corp => &format!("to make it the result, remove the {semicolon} after it"),
            _ => &format!(
                "assign it or write it, or, if this arm is to give a value, remove the {semicolon} after it"
            ),
        };
        self.require_void(&item, why);
        Operand::value(
            if matches!(item.kind, Kind::Outcome { .. }) { Type::VOID } else { Type::ERROR },
            item.span,
        )
    }

    /// Notes that a construct with a closing word has begun. Gives what `end_block` needs.
    #[inline]
    pub(super) fn begin_block(&mut self, opener: Span) -> bool {
        self.open_blocks += 1;
        let could_return = self.body.can_return;
        self.body.can_return &= opener.start == self.body.statement_start;
        could_return
    }

    #[inline]
    pub(super) fn end_block(&mut self, closer: Token, opener: Span, could_return: bool) -> Parse<Span> {
        let closer = self.tokens.must_close(closer, opener)?.span;
        self.open_blocks -= 1;
        self.body.can_return = could_return;
        Ok(closer)
    }

    /// Skips to the end of the statement, and out of the blocks that it has opened.
    #[cold]
    pub(super) fn skip_statement(&mut self, outer_blocks: usize) {
        let mut open = std::mem::replace(&mut self.open_blocks, outer_blocks) - outer_blocks;
        loop {
            match self.tokens.current.token {
                Token::Corp | Token::Proc | Token::End => return,
                Token::Semicolon if open == 0 => return self.tokens.advance(),
                token if open == 0 && ends_sequence(token) => return,
                Token::If | Token::While | Token::For | Token::Case => open += 1,
                Token::Fi | Token::Od | Token::Esac => open -= 1,
                Token::Name => self.undeclared.excuse(self.tokens.current),
                _ => {}
            }
            self.tokens.skip();
        }
    }

    /// item = while | for | expression [ ":=" expression ]
    #[inline]
    fn item(&mut self, result: &mut Operand) -> Parse<()> {
        let first = self.tokens.current.span;
        match self.tokens.current.token {
            Token::While => self.nested(Self::while_loop)?,
            Token::For => self.nested(Self::for_loop)?,
            Token::Int | Token::Bool | Token::LeftBracket | Token::Type => {
                return self.late_declaration().map(|declared| *result = declared);
            }
            _ => {
                self.expression_into(result)?;
                if !self.tokens.at(Token::Assign) {
                    return Ok(());
                }
                self.assignment(result)?;
            }
        }
        *result = Operand::value(Type::VOID, first.to(self.tokens.previous));
        Ok(())
    }

    /// Reports a declaration among the statements, then honours it to spare its uses.
    #[cold]
    pub(super) fn late_declaration(&mut self) -> Parse<Operand> {
        let keyword = self.tokens.current.span;
        self.tokens.error(keyword, |_| {
            Diagnostic::error(keyword, "a declaration cannot follow a statement")
                .help("move it to the top of the procedure".to_owned())
        });
        self.declaration()?;
        Ok(Operand::value(Type::VOID, keyword))
    }

    #[inline]
    fn assignment(&mut self, target: &Operand) -> Parse<()> {
        let of = if matches!(target.kind, Kind::Variable(_)) || self.is_assignable(target) {
            target.of
        } else {
            Type::ERROR
        };
        self.tokens.advance();
        if let Kind::Variable(_) = target.kind {
            self.body.statement_start = self.tokens.current.span.start;
        }
        self.assign_with(target, |parser| {
            let mut value = Operand::PENDING;
            parser.expression_into(&mut value)?;
            parser.force_to(&value, of, |parser| {
                format!("a value for {} must be", parser.tokens.quote(target.span))
            });
            Ok(())
        })
    }

    /// Assigns to a target what `value` puts on the stack. The target's address is worked out first.
    #[inline]
    pub(super) fn assign_with<T>(&mut self, target: &Operand, value: impl FnOnce(&mut Self) -> T) -> T {
        let (position, layout) = (target.span.start, self.types.layout(target.of));
        let (op, a, scalar) = match target.kind {
            Kind::Variable(Variable::Global(index)) => (Op::StoreGlobal, index, layout.scalar),
            Kind::Variable(Variable::Local(index)) => (Op::StoreLocal, index, layout.scalar),
            _ if layout.class == Class::Aggregate => {
                self.force_address(target);
                (if layout.is_even { Op::CopyWords } else { Op::CopyBytes }, layout.bytes, Scalar::ALL[0])
            }
            _ => (Op::Store, self.force_base(target), layout.scalar),
        };
        let result = value(self);
        if matches!(op, Op::CopyWords | Op::CopyBytes) && self.is_operator_type(target.of) {
            self.move_by_package(target.of, "pop", target.span);
        } else {
            self.plant_scalar(op, a as i32, scalar, position);
        }
        result
    }

    #[inline]
    pub(super) fn is_assignable(&mut self, target: &Operand) -> bool {
        let problem = match target.kind {
            Kind::Variable(_) => return true,
            _ if matches!(self.types.shape(target.of), Shape::OpenArray { .. }) => {
                "is an open array, which cannot be assigned to as a whole"
            }
            Kind::Static { .. } | Kind::Place { .. } => return true,
            Kind::Address { base: Base::Procedure(_), .. } => "is a procedure: it cannot be assigned to",
            Kind::Constant { .. } | Kind::Float(_) | Kind::Address { .. } => {
                "is a constant: it cannot be assigned to"
            }
            _ => "is not a variable: it cannot be assigned to",
        };
        self.misuse(target, self.declaration_of(target), problem.to_owned());
        false
    }

    /// "return" [ expression ] | "ignore" expression | "fallthrough"
    pub(super) fn keyword_statement(&mut self, keyword: Keyword, span: Span) -> Parse<Operand> {
        match keyword {
            Keyword::Return => return self.return_statement(span),
            Keyword::Ignore => return self.expression().map(|value| self.discard(value)),
            Keyword::Fallthrough => {
                while self.tokens.have(Token::Semicolon) {}
                self.body.falls_through =
                    matches!(self.tokens.current.token, Token::Incase | Token::Default | Token::Esac);
                if !self.body.falls_through {
                    return Ok(self.error(
                        span,
                        format!(
                            "{} must be the last thing in an arm of a {}",
                            self.tokens.quote(span),
                            self.tokens.name(Token::Case)
                        ),
                    ));
                }
            }
            Keyword::Hint(_) | Keyword::Volatile => {
                return Ok(
                    self.error(span, format!("{} belongs before a declaration", self.tokens.quote(span)))
                );
            }
        }
        Ok(Operand::value(Type::VOID, span))
    }

    fn return_statement(&mut self, keyword: Span) -> Parse<Operand> {
        if !self.body.can_return || keyword.start != self.body.statement_start {
            self.error(
                keyword,
                format!("{} cannot be part of a larger expression", self.tokens.quote(keyword)),
            );
        }
        let has_value = !ends_sequence(self.tokens.current.token) && !self.tokens.at(Token::Semicolon);
        let value = if has_value { self.expression()? } else { Operand::value(Type::VOID, keyword) };
        self.force_result(&value);
        let exit = *self.body.exit.get_or_insert_with(|| self.unit.new_label());
        self.jump(exit, keyword.start);
        let unreached = self.unit.new_label();
        self.place(unreached, keyword.start);
        Ok(Operand { kind: Kind::Never, of: Type::VOID, span: keyword.to(self.tokens.previous) })
    }
}
