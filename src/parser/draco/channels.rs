//! What reading and writing share, and `open`, `close` and `ioerror`.

use super::Parser;
use super::operand::{Kind, Operand, Variable};
use crate::buffer::{Label, Op, Scalar};
use crate::parser::tokens::Parse;
use crate::parser::types::{Class, Shape, Type};
use crate::scanner::Token;
use crate::source::{Position, Span};

/// One `read` or `write` while its items are being parsed.
pub struct Transfer {
    pub keyword: Span,
    /// The local that holds the channel's address, unless it is a standard one.
    pub channel: Option<Variable>,
    pub is_text: bool,
    /// Where to go when an item fails, which skips the rest.
    failed: Option<Label>,
    temporaries: usize,
}

impl Parser<'_> {
    /// keyword "(" [ ( channel | "*" ) ";" ] [ item { "," item } ] ")"
    ///
    /// `item` is given the operand that it begins with, if that had to be read to see that it is no channel.
    pub(super) fn transfer(
        &mut self,
        is_input: bool,
        item: impl Fn(&mut Self, &mut Transfer, Option<Operand>) -> Parse<()>,
        end_line: impl FnOnce(&mut Self, &mut Transfer),
    ) -> Parse<Operand> {
        let keyword = self.tokens.take();
        let opener = self.tokens.must_be(Token::LeftParen)?.span;
        let temporaries = self.body.temporaries_in_use();
        let mut transfer =
            Transfer { keyword: keyword.span, channel: None, is_text: true, failed: None, temporaries };
        let is_in_progress = !self.is_toy()
            && self.tokens.at(Token::Star)
            && matches!(self.tokens.peek(), Token::Semicolon | Token::RightParen);
        if is_in_progress {
            self.tokens.advance();
            self.tokens.have(Token::Semicolon);
            self.call_library("_channel_in_progress", opener.start);
            transfer.channel = Some(self.hold_in_temporary(&Operand::value(Type::ANY_POINTER, opener)));
        }
        let could_be_channel = !is_in_progress
            && !self.is_toy()
            && !matches!(self.tokens.current.token, Token::RightParen | Token::String);
        let mut first = could_be_channel.then(|| self.expression()).transpose()?;
        let is_channel = |operand: &mut Operand| {
            matches!(self.types.shape(operand.of), Shape::Channel { .. })
                || operand.of == Type::ERROR && self.tokens.at(Token::Semicolon)
        };
        if let Some(channel) = first.take_if(is_channel) {
            self.use_channel(&mut transfer, &channel, is_input);
            if !self.tokens.at(Token::RightParen) {
                self.tokens.must_be(Token::Semicolon)?;
            }
        }
        if first.is_some() || !self.tokens.at(Token::RightParen) {
            self.each(|parser| item(parser, &mut transfer, first.take()))?;
        }
        let span = keyword.span.to(self.tokens.must_close(Token::RightParen, opener)?.span);
        if matches!(keyword.token, Token::Writeln | Token::Readln) {
            if !transfer.is_text {
                self.error(keyword.span, "a binary channel has no lines");
            }
            end_line(self, &mut transfer);
        }
        Ok(self.end_transfer(transfer, span))
    }

    fn use_channel(&mut self, transfer: &mut Transfer, channel: &Operand, is_input: bool) {
        if let Shape::Channel { is_input: direction, is_text, .. } = *self.types.shape(channel.of) {
            transfer.is_text = is_text;
            if direction != is_input {
                self.misuse(
                    channel,
                    None,
                    format!(
                        "is {}, so {} cannot use it",
                        self.type_name(channel.of),
                        self.tokens.quote(transfer.keyword)
                    ),
                );
            }
        }
        self.force_channel(channel);
        transfer.channel = Some(self.hold_in_temporary(&Operand::value(Type::ANY_POINTER, channel.span)));
    }

    fn force_channel(&mut self, channel: &Operand) {
        self.force_address(channel);
        if matches!(self.types.shape(channel.of), Shape::Channel { is_input: true, .. }) {
            self.call_library("_input", channel.span.start);
        }
    }

    /// Calls a procedure of the library, and leaves the transfer unless that gives true.
    pub(super) fn call_or_fail(&mut self, transfer: &mut Transfer, name: &'static str, position: Position) {
        self.call_library(name, position);
        let failed = *transfer.failed.get_or_insert_with(|| self.unit.new_label());
        self.plant(Op::JumpFalse, failed.0 as usize, position);
    }

    fn end_transfer(&mut self, transfer: Transfer, span: Span) -> Operand {
        self.body.release_temporaries(transfer.temporaries);
        let Some(failed) = transfer.failed else { return self.outcome(None, span) };
        let end = self.unit.new_label();
        self.plant_constant(1, Scalar::U8, span.start);
        self.jump(end, span.start);
        self.place(failed, span.start);
        self.plant_constant(0, Scalar::U8, span.start);
        self.place(end, span.start);
        self.outcome_from_stack(span)
    }

    /// [ ":" letter ], giving the letter in lower case
    pub(super) fn format_code(&mut self) -> Option<char> {
        self.format_letter("iuxob")
    }

    pub(super) fn format_letter(&mut self, letters: &str) -> Option<char> {
        let next = (self.tokens.at(Token::Colon) && self.tokens.peek() == Token::Name)
            .then(|| self.tokens.scan_ahead())?;
        let code = self.tokens.source.slice(next.span).parse::<char>().ok()?.to_ascii_lowercase();
        letters.contains(code).then(|| (self.tokens.advance(), self.tokens.advance()))?;
        Some(code)
    }

    /// Pushes the address and the size of a scalar or an aggregate.
    pub(super) fn force_bytes(&mut self, item: &Operand) {
        let position = item.span.start;
        let item = &if self.is_operator_type(item.of) && matches!(item.kind, Kind::Value) {
            self.popped(item)
        } else {
            *item
        };
        let is_in_memory = matches!(item.kind, Kind::Variable(_) | Kind::Static { .. } | Kind::Place { .. });
        let place = if is_in_memory {
            *item
        } else {
            Operand::variable(self.hold_in_temporary(item), item.of, item.span)
        };
        self.force_address(&place);
        let (rank, element) = self.open_dimensions(item.of);
        self.plant_constant(self.types.layout(element).bytes.into(), Scalar::U32, position);
        for length in (1..=rank).filter_map(|dimension| self.length(*item, dimension)).collect::<Vec<_>>() {
            self.force(&length);
            self.plant_scalar(Op::Multiply, 0, Scalar::U32, position);
        }
    }

    /// A channel, and whether it is for input and for text.
    fn channel(&mut self) -> Parse<(Operand, bool, bool)> {
        let channel = self.expression()?;
        Ok(match *self.types.shape(channel.of) {
            Shape::Channel { is_input, is_text, .. } => (channel, is_input, is_text),
            _ => (self.misuse(&channel, None, "is not a channel".to_owned()), true, true),
        })
    }

    /// "open" "(" channel [ "," ( file "," expression | expression ) ] ")"
    pub(super) fn open(&mut self) -> Parse<Operand> {
        let keyword = self.tokens.take().span;
        let opener = self.tokens.must_be(Token::LeftParen)?.span;
        let (channel, is_input, is_text) = self.channel()?;
        self.force_address(&channel);
        let peer = self.tokens.have(Token::Comma).then(|| self.expression()).transpose()?;
        let routine = match peer {
            Some(peer)
                if matches!(self.types.shape(peer.of), Shape::File { .. })
                    || self.tokens.at(Token::Comma) =>
            {
                if !matches!(self.types.shape(peer.of), Shape::File { .. }) {
                    self.misuse(&peer, None, "is not a file".to_owned());
                }
                self.discard(peer);
                self.tokens.must_be(Token::Comma)?;
                let name = self.expression()?;
                self.force_to(&name, Type::STRING, |_| "a file's name must be".to_owned());
                self.plant_constant((!is_input).into(), Scalar::U8, keyword.start);
                "_open_file"
            }
            Some(peer) if self.types.class(peer.of) == Class::Procedure => {
                let item = if is_text { Type::CHAR } else { Type::BYTE };
                let (parameters, result) =
                    if is_input { (Vec::new(), item) } else { (vec![item], Type::VOID) };
                let wanted = self.types.intern(Shape::Procedure { parameters, result });
                self.force_to(&peer, wanted, |_| "a procedure for this channel must be".to_owned());
                if is_input {
                    self.plant_constant(is_text.into(), Scalar::U8, keyword.start);
                }
                if is_input { "_open_input_procedure" } else { "_open_output_procedure" }
            }
            _ if !is_text => {
                self.error(channel.span, "a binary channel can be opened only on a file or a procedure");
                "_open_standard"
            }
            Some(peer) => {
                self.force_to(&peer, Type::STRING, |_| {
                    "a channel is opened on a file, a procedure or".to_owned()
                });
                if is_input { "_open_input_string" } else { "_open_output_string" }
            }
            None => "_open_standard",
        };
        self.call_library(routine, keyword.start);
        let span = keyword.to(self.tokens.must_close(Token::RightParen, opener)?.span);
        Ok(self.outcome_from_stack(span))
    }

    /// "close" "(" channel ")"
    pub(super) fn close(&mut self) -> Parse<Operand> {
        let keyword = self.tokens.take().span;
        let opener = self.tokens.must_be(Token::LeftParen)?.span;
        let (channel, ..) = self.channel()?;
        self.force_address(&channel);
        self.call_library("_close", keyword.start);
        let span = keyword.to(self.tokens.must_close(Token::RightParen, opener)?.span);
        Ok(self.outcome_from_stack(span))
    }

    /// "ioerror" "(" [ channel ] ")"
    pub(super) fn ioerror(&mut self) -> Parse<Operand> {
        let keyword = self.tokens.take().span;
        let opener = self.tokens.must_be(Token::LeftParen)?.span;
        match (!self.tokens.at(Token::RightParen)).then(|| self.channel()).transpose()? {
            Some((channel, ..)) => self.force_channel(&channel),
            None => self.call_library("_standard_input", keyword.start),
        }
        self.call_library("_io_error", keyword.start);
        Ok(Operand::value(Type::BYTE, keyword.to(self.tokens.must_close(Token::RightParen, opener)?.span)))
    }
}

pub fn base_of(code: Option<char>) -> u32 {
    match code {
        Some('x') => 16,
        Some('o') => 8,
        Some('b') => 2,
        _ => 10,
    }
}
