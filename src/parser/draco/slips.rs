//! Habits of other languages that only the grammar or the types give away. Each is reported, and then
//! read as it was meant.

use super::Parser;
use super::names::Meaning;
use super::operand::{Kind, Operand};
use crate::parser::tokens::Parse;
use crate::parser::types::{Class, Type};
use crate::scanner::{Scanned, Scanner, Token};
use crate::source::{Diagnostic, Span};

impl Parser<'_> {
    /// Whether the current token ends `&&` or `||`, which would otherwise pass for two operators.
    pub(super) fn at_doubled_operator(&self) -> bool {
        let both = self.tokens.previous.to(self.tokens.current.span);
        matches!(self.tokens.source.slice(both), "&&" | "||")
    }

    /// Whether a `*` comes next, and then a pointer variable.
    pub(super) fn at_prefix_star(&mut self) -> bool {
        let next = self.tokens.scan_ahead();
        self.tokens.at(Token::Star)
            && next.token == Token::Name
            && self.tokens.peek() == Token::Name
            && matches!(self.meaning(next), Some(Meaning::Operand(_, of)) if self.types.class(of) == Class::Pointer)
    }

    /// "*" name
    #[cold]
    pub(super) fn prefix_star(&mut self) -> Operand {
        let (star, name) = (self.tokens.take().span, self.tokens.take().span);
        let message = format!("`*` goes after a pointer: write `{}*`", self.tokens.source.slice(name));
        self.error(star.to(name), message)
    }

    /// "[" expression "]", after the name in a declaration
    #[cold]
    pub(super) fn length_after_name(&mut self, name: Scanned, of: Type) -> Parse<Option<Kind>> {
        let opener = self.tokens.take().span;
        self.count("a length", 0..=u32::MAX.into())?;
        let brackets = opener.to(self.tokens.must_close(Token::RightBracket, opener)?.span);
        let (source, element) = (self.tokens.source, self.type_name(of));
        let meant =
            format!("{} {} {}", source.slice(brackets), element.trim_matches('`'), source.slice(name.span));
        self.error(
            brackets,
            format!("an array's length comes first: write {}", crate::source::quoted(&meant)),
        );
        Ok(None)
    }

    /// "by" expression, after a loop's limit
    #[cold]
    pub(super) fn step_after_limit(&mut self) -> Parse<()> {
        let by = self.tokens.take().span;
        self.expression()?;
        self.error(by, format!("{} comes before the limit", self.tokens.quote(by)));
        Ok(())
    }

    /// Checks the last item of a loop's head, where an assignment parses but is no condition.
    #[inline]
    pub(super) fn require_loop_condition(&mut self, condition: &Operand) {
        let Some(symbol) =
            (condition.of == Type::VOID).then(|| self.assignment_symbol(condition.span)).flatten()
        else {
            self.require_condition(condition);
            return;
        };
        let (assign, equal) = (self.tokens.name(Token::Assign), self.tokens.name(Token::Equal));
        let message =
            format!("a loop's head must end in a condition, but {assign} assigns: write {equal} to compare");
        self.tokens.error(symbol, |_| Diagnostic::error(symbol, message));
    }

    /// Where the `:=` is, if an item is an assignment.
    #[cold]
    fn assignment_symbol(&self, item: Span) -> Option<Span> {
        let mut scanner = Scanner::new(self.tokens.scanner.lexicon, self.tokens.source.slice(item));
        let found = std::iter::repeat_with(|| scanner.next_token()).find(|scanned| {
            matches!(
                scanned.token,
                Token::Assign | Token::End | Token::If | Token::Case | Token::While | Token::For
            )
        })?;
        let span = Span { start: item.start + found.span.start, end: item.start + found.span.end };
        (found.token == Token::Assign).then_some(span)
    }
}
