//! Types as they are written, and in words for messages.

use super::Parser;
use super::names::Calling;
use super::standard::Standard;
use crate::parser::tokens::{Expected, Parse};
use crate::parser::types::{Managed, Shape, Type};
use crate::scanner::{Scanned, Token};
use crate::source::{Span, quoted};

/// Each simple type, with its word and the word for a constant of it.
const SIMPLE: [(Type, [Token; 2]); 6] = [
    (Type::LONG, [Token::Int, Token::Cint]),
    (Type::REAL, [Token::RealType, Token::Creal]),
    (Type::BOOL, [Token::Bool, Token::Cbool]),
    (Type::HEAP_STRING, [Token::StringType, Token::Cstring]),
    (Type::PNTR, [Token::Pntr, Token::Cpntr]),
    (Type::FILE, [Token::File, Token::Cfile]),
];

/// A parameter or a field.
#[derive(Clone, Copy)]
pub struct Member {
    pub name: Scanned,
    pub of: Type,
    pub is_constant: bool,
    pub calling: Calling,
}

impl Parser<'_> {
    pub(super) fn vector_of(&mut self, element: Type, is_constant: bool) -> Type {
        match element {
            Type::ERROR => element,
            _ => self.types.intern(Shape::Managed(Managed::Vector { element, is_constant })),
        }
    }

    /// A vector's type of element, and whether that is constant.
    pub(super) fn element_of(&self, vector: Type) -> Option<(Type, bool)> {
        match *self.types.shape(vector) {
            Shape::Managed(Managed::Vector { element, is_constant }) => Some((element, is_constant)),
            _ => None,
        }
    }

    /// Whether a type, or one that it is plainly made of, has been reported.
    pub(super) fn is_in_error(&self, of: Type) -> bool {
        of == Type::ERROR
            || matches!(self.types.shape(of), Shape::Procedure { parameters, result }
                if *result == Type::ERROR || parameters.contains(&Type::ERROR))
    }

    /// type = simple | [ "c" ] "*" type | ( "proc" | "cproc" ) [ procedure-type ] | procedure-type
    ///
    /// Also gives whether it begins with `c`.
    pub(super) fn type_with_constancy(&mut self) -> Parse<(Type, bool)> {
        let word = self.tokens.current;
        if let Some(&(of, [_, constant])) = SIMPLE.iter().find(|simple| simple.1.contains(&word.token)) {
            self.tokens.advance();
            return Ok((if word.stands_for_text() { Type::ERROR } else { of }, word.token == constant));
        }
        self.nested(|parser| match (word.token, parser.standard_meaning(word)) {
            (Token::LeftParen, _) => Ok((parser.procedure_type()?, true)),
            (Token::Name, Some(Standard::Proc { is_constant })) => {
                parser.tokens.advance();
                Ok((parser.procedure_type()?, is_constant))
            }
            (Token::Star, _) => Ok((parser.vector_type()?, false)),
            (Token::Name, _) if parser.tokens.source.slice(word.span) == "c" => {
                parser.tokens.advance();
                Ok((parser.vector_type()?, true))
            }
            (Token::Name, _) if word.span.range().is_empty() => {
                parser.tokens.advance();
                Ok((Type::ERROR, false))
            }
            _ => Err(parser.tokens.expected(Expected::Phrase("a type"))),
        })
    }

    fn vector_type(&mut self) -> Parse<Type> {
        self.tokens.must_be(Token::Star)?;
        let (element, is_constant) = self.type_with_constancy()?;
        Ok(self.vector_of(element, is_constant))
    }

    /// procedure-type = [ "(" [ type { "," type } ] [ "->" type ] ")" ]
    pub(super) fn procedure_type(&mut self) -> Parse<Type> {
        let (mut parameters, mut result) = (Vec::new(), Type::VOID);
        if self.tokens.at(Token::LeftParen) {
            let opener = self.tokens.take().span;
            if !self.at_end_of_parameters() {
                self.each(|parser| parser.type_with_constancy().map(|(of, _)| parameters.push(of)))?;
            }
            result = self.result_type(opener)?;
        }
        Ok(self.types.intern(Shape::Procedure { parameters, result }))
    }

    fn at_end_of_parameters(&self) -> bool {
        self.tokens.at(Token::Arrow) || self.tokens.at(Token::RightParen)
    }

    /// [ "->" type ] ")"
    pub(super) fn result_type(&mut self, opener: Span) -> Parse<Type> {
        let mut result = Type::VOID;
        if self.tokens.have(Token::Arrow) {
            let (first, is_constant) = (self.tokens.current, &mut false);
            (result, *is_constant) = self.type_with_constancy()?;
            if *is_constant && first.token != Token::LeftParen {
                self.error(
                    self.since(first.span),
                    "a result is not a location, so its type cannot begin with `c`",
                );
            }
        }
        self.tokens.must_close(Token::RightParen, opener).map(|_| result)
    }

    /// members = type name { "," name } { ( ";" | line-break ) type name { "," name } }
    pub(super) fn members(&mut self) -> Parse<Vec<Member>> {
        let mut members = Vec::new();
        while !self.at_end_of_parameters() {
            let calling =
                if self.tokens.at(Token::LeftParen) { Calling::ByName } else { Calling::WithBrackets };
            let (of, is_constant) = self.type_with_constancy()?;
            self.each(|parser| {
                members.push(Member { name: parser.tokens.must_be(Token::Name)?, of, is_constant, calling });
                Ok(())
            })?;
            if !self.tokens.have(Token::Semicolon) && !self.tokens.starts_line() {
                break;
            }
        }
        Ok(members)
    }

    pub(super) fn type_name(&self, of: Type) -> String {
        /// A message shows no more of a type than this many levels.
        const DEEPEST: u32 = 4;
        quoted(&self.spelled(of, false, DEEPEST))
    }

    fn spelled(&self, of: Type, is_constant: bool, depth: u32) -> String {
        /// More would be cut from the message anyway.
        const MOST_PARAMETERS: usize = 8;
        if let Some((_, words)) = SIMPLE.iter().find(|simple| simple.0 == of) {
            let word = words[usize::from(is_constant)];
            return self.tokens.scanner.spelling(word).unwrap_or(word.name()).to_owned();
        }
        let prefix = if is_constant { "c" } else { "" };
        match *self.types.shape(of) {
            Shape::Managed(Managed::Vector { element, is_constant }) if depth > 0 => {
                format!("{prefix}*{}", self.spelled(element, is_constant, depth - 1))
            }
            Shape::Procedure { ref parameters, result } if depth > 0 => {
                let inner = |&of: &Type| self.spelled(of, false, depth - 1);
                let list = parameters.iter().take(MOST_PARAMETERS).map(inner).collect::<Vec<_>>().join(", ");
                let arrow =
                    if result == Type::VOID { String::new() } else { format!(" -> {}", inner(&result)) };
                format!("{prefix}proc({})", (list + &arrow).trim_start())
            }
            Shape::Void => "void".to_owned(),
            _ => "...".to_owned(),
        }
    }
}
