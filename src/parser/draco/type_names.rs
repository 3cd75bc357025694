//! Types in words, for messages.

use super::Parser;
use crate::buffer::Scalar;
use crate::parser::types::{Shape, Type};
use crate::scanner::Token;
use crate::source::quoted;

impl Parser<'_> {
    pub(super) fn type_name(&self, of: Type) -> String {
        /// A message shows no more of a type than this many levels.
        const DEEPEST: u32 = 5;
        quoted(&self.spelled(of, DEEPEST))
    }

    fn spelled(&self, of: Type, depth: u32) -> String {
        let word = |token: Token| self.tokens.scanner.spelling(token).unwrap_or(token.name()).to_owned();
        if let Some(&name) = self.type_facts.names.get(&of) {
            return self.tokens.source.slice(name).to_owned();
        }
        let inner = |of: Type| if depth == 0 { "...".to_owned() } else { self.spelled(of, depth - 1) };
        match *self.types.shape(of) {
            _ if of == Type::BOOL => word(Token::Bool),
            _ if of == Type::CHAR => "char".to_owned(),
            Shape::Void => word(Token::Void),
            Shape::Boid => "boid".to_owned(),
            Shape::Integer { scalar, .. } => match scalar {
                Scalar::U8 => "byte".to_owned(),
                Scalar::I8 => "short".to_owned(),
                Scalar::U16 => "word".to_owned(),
                Scalar::I16 => word(Token::Int),
                Scalar::I32 => "long".to_owned(),
                _ => "ulong".to_owned(),
            },
            Shape::Enumeration { .. } => format!("{} {{...}}", word(Token::Enum)),
            Shape::AnyPointer => "arbptr".to_owned(),
            Shape::Volatile(plain) => format!("volatile {}", inner(plain)),
            Shape::Pointer(target) => format!("*{}", inner(target)),
            Shape::Procedure { ref parameters, result } => {
                let parameters: Vec<_> =
                    parameters.iter().take(MOST_PARAMETERS).map(|&parameter| inner(parameter)).collect();
                format!("{}({}) {}", word(Token::Proc), parameters.join("; "), inner(result))
            }
            Shape::Array { element, ref lengths } => {
                format!(
                    "[{}] {}",
                    lengths.iter().map(u32::to_string).collect::<Vec<_>>().join(", "),
                    inner(element)
                )
            }
            Shape::OpenArray { element, rank } => {
                format!("[{}] {}", vec!["*"; rank as usize].join(", "), inner(element))
            }
            Shape::Record { .. } => format!("{} {{...}}", word(Token::Struct)),
            Shape::Channel { is_input, is_text, .. } => {
                let words = [
                    Token::Channel,
                    if is_input { Token::Input } else { Token::Output },
                    if is_text { Token::Text } else { Token::Binary },
                ];
                words.map(word).join(" ")
            }
            Shape::File { .. } => format!("{}()", word(Token::File)),
            Shape::Real => "float".to_owned(),
            Shape::Error | Shape::Forward { .. } | Shape::Managed(_) => "?".to_owned(),
        }
    }
}

/// More parameters would be cut from the message anyway.
const MOST_PARAMETERS: usize = 8;
