//! Sequences of declarations and clauses, and getting back on track within one.

use super::Parser;
use super::draft::{Role, Step};
use super::names::{Calling, Meaning};
use super::operand::{Kind, Operand};
use super::procedures::Announced;
use crate::parser::tokens::{Expected, Lost, Parse};
use crate::parser::types::Type;
use crate::scanner::Token;
use crate::source::Span;

impl Parser<'_> {
    pub(super) fn outermost_sequence(&mut self) {
        loop {
            let last = self.sequence(None);
            self.require_void(&last, "a program gives none");
            if self.at_end_of_program() {
                let ended = std::mem::take(&mut self.living);
                return self.release(ended, self.tokens.previous);
            }
            self.tokens.expected(Expected::Phrase("a declaration or a clause"));
            self.tokens.skip();
        }
    }

    /// A `?` that repair has supplied does not count, or it would mend every error.
    fn at_end_of_program(&self) -> bool {
        let is_written = self.tokens.scanner.kind(&self.tokens.current).is_some();
        self.tokens.at(Token::End) || self.tokens.at(Token::Question) && is_written
    }

    fn at_end_of_sequence(&self) -> bool {
        matches!(self.tokens.current.token, Token::EndWord | Token::RightBrace) || self.at_end_of_program()
    }

    /// block = "begin" sequence "end" | "{" sequence "}"
    pub(super) fn block(&mut self, closer: Token) -> Parse<Operand> {
        let opener = self.tokens.take().span;
        let last = self.scoped(|parser| {
            let last = parser.sequence(Some(opener));
            Ok(parser.force(last))
        })?;
        self.tokens.must_close(closer, opener)?;
        Ok(Operand { span: if last.of == Type::VOID { self.since(opener) } else { last.span }, ..last })
    }

    /// sequence = [ item ] { ( ";" | line-break ) [ item ] }
    ///
    /// Gives the last item, unforced.
    fn sequence(&mut self, opener: Option<Span>) -> Operand {
        let mut last = Operand::value(Type::VOID, self.tokens.current.span);
        let mut announced = Vec::new();
        loop {
            while self.tokens.have(Token::Semicolon) {}
            if self.at_end_of_sequence() {
                self.require_bodies(&mut announced);
                return last;
            }
            self.require_void(&last, "only the last clause of a block may give one");
            opener.inspect(|&opener| self.tokens.begin_statement(opener));
            let start = self.tokens.current.span;
            last = match self.item(&mut announced).and_then(|item| self.separator().map(|()| item)) {
                Ok(item) => item,
                Err(Lost) => {
                    self.skip_item(start);
                    Operand::value(Type::ERROR, start)
                }
            };
        }
    }

    fn separator(&mut self) -> Parse<()> {
        if self.tokens.at(Token::Semicolon) || self.at_end_of_sequence() || self.tokens.starts_line() {
            return Ok(());
        }
        Err(self.tokens.expected(Expected::Token(Token::Semicolon)))
    }

    /// Skips to where another item is likely to begin, taking whole blocks.
    fn skip_item(&mut self, start: Span) {
        let mut depth = 0_usize;
        while !self.at_end_of_program() {
            let current = self.tokens.current;
            let has_moved = current.span.start > start.start;
            match current.token {
                Token::EndWord | Token::RightBrace | Token::Semicolon if depth == 0 => return,
                Token::EndWord | Token::RightBrace => depth -= 1,
                Token::Begin | Token::LeftBrace => depth += 1,
                Token::Then | Token::Else | Token::Do | Token::Of | Token::Default => {}
                _ if depth == 0 && has_moved && self.tokens.starts_line() => return,
                Token::Name => _ = self.undeclared.excuse(current),
                _ => {}
            }
            self.tokens.skip();
        }
    }

    /// item = let | structure | procedure | forward | clause
    fn item(&mut self, announced: &mut Vec<Announced>) -> Parse<Operand> {
        let start = self.tokens.current.span;
        match self.tokens.current.token {
            Token::Structure => self.structure()?,
            Token::Procedure => self.procedure(announced)?,
            Token::Forward => announced.push(self.forward()?),
            Token::External => {
                return Err(self
                    .tokens
                    .refuse(start, "separate compilation is not supported: put the procedure in this file"));
            }
            token => {
                self.forbid_before_bodies(announced);
                if token != Token::Let {
                    return self.clause();
                }
                self.let_declaration()?;
            }
        }
        Ok(Operand::value(Type::VOID, self.since(start)))
    }

    /// let = "let" name ( "=" | ":=" ) clause
    fn let_declaration(&mut self) -> Parse<()> {
        self.tokens.advance();
        let name = self.tokens.must_be(Token::Name)?;
        let meaning = self.initial_value(name.span);
        self.declare(name, *meaning.as_ref().unwrap_or(&Meaning::Unknown));
        meaning.map(drop)
    }

    fn initial_value(&mut self, name: Span) -> Parse<Meaning> {
        let is_constant = self.tokens.have(Token::Equal);
        if !is_constant {
            self.tokens.must_be(Token::Assign)?;
        }
        let room = self.step(Step::Nothing, name);
        let value = self.clause_with_value("a declaration")?;
        let (of, calling) = (value.of, Calling::WithBrackets);
        Ok(match value.kind {
            _ if of == Type::ERROR => Meaning::Unknown,
            Kind::Constant(constant) if is_constant => Meaning::Constant(constant, of),
            Kind::Procedure(id) if is_constant => Meaning::Procedure { id, of, calling },
            _ => {
                let id = self.new_variable(Role::Named, of, name);
                self.steps()[room].0 = Step::Begin(id);
                let bounds = self.force(value).bounds.map(|bound| bound.filter(|_| is_constant));
                self.step(Step::Set(id), name);
                self.living.push(id);
                Meaning::Variable { id, of, is_constant, calling, bounds }
            }
        })
    }
}
