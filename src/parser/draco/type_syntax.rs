//! Types as they are written, and `type` definitions.

use super::Parser;
use super::devices::Contents;
use super::names::{Hint, Keyword, Meaning};
use super::operand::Kind;
use crate::buffer::Scalar;
use crate::parser::tokens::{Expected, Parse};
use crate::parser::types::{Shape, Type};
use crate::scanner::{Scanned, Symbol, Token};
use crate::source::Span;
use rustc_hash::{FxHashMap, FxHashSet};

/// All that a 68000 can address.
const LARGEST_TYPE: u32 = 16 << 20;
/// The library's `Channel` must fit in this.
const CHANNEL_BYTES: u32 = 20;

#[derive(Clone, Copy)]
pub struct Field {
    pub name: Span,
    pub of: Type,
    pub offset: u32,
    pub is_in_union: bool,
}

/// What the parser knows of types, beyond the type table.
#[derive(Default)]
pub struct TypeFacts {
    fields: FxHashMap<Type, Vec<Field>>,
    by_name: FxHashMap<(Type, u32), Field>,
    pub names: FxHashMap<Type, Span>,
    /// By symbol: the names that pointers have mentioned, and that are not defined yet.
    forward: FxHashMap<u32, (Type, Scanned)>,
    pub data_bytes: usize,
    /// Of each record.
    pub contents: FxHashMap<Type, Contents>,
    /// The unions in which a pointer shares its bytes with a number.
    pub punning: FxHashSet<Type>,
    pub operators: FxHashMap<Type, super::operator_types::OperatorType>,
    /// The types that are declared `unknown`.
    opaque: FxHashSet<Type>,
    /// What came before the type that was parsed last.
    pub hint: Option<Hint>,
    /// Where each `register` variable is declared.
    pub registers: FxHashSet<crate::source::Position>,
}

impl TypeFacts {
    pub fn fields(&self, record: Type) -> &[Field] {
        self.fields.get(&record).map_or(&[], |fields| fields)
    }

    pub fn field(&self, record: Type, name: Symbol) -> Option<Field> {
        self.by_name.get(&(record, name.0)).copied()
    }
}

impl Parser<'_> {
    pub(super) fn at_type(&mut self) -> bool {
        use Token::*;
        match self.tokens.current.token {
            Int | Bool | Star | LeftBracket | Struct | Union | Enum | Signed | Unsigned | Unknown
            | Channel | File => true,
            Proc => self.tokens.peek() == LeftParen,
            Name => !self.is_toy(),
            _ => false,
        }
    }

    /// Whether the current name can begin a type.
    pub(super) fn is_type_word(&mut self) -> bool {
        matches!(
            self.meaning(self.tokens.current),
            Some(Meaning::Type(_) | Meaning::Keyword(Keyword::Hint(_) | Keyword::Volatile))
        )
    }

    /// A type that values can have.
    pub(super) fn sized_type(&mut self) -> Parse<Type> {
        self.place_type().map(|of| self.types.plain(of))
    }

    /// A type that variables can have. This and the next two may give one that is volatile.
    pub(super) fn place_type(&mut self) -> Parse<Type> {
        let first = self.tokens.current.span;
        let of = self.parameter_type()?;
        Ok(match self.types.shape(self.types.plain(of)) {
            Shape::OpenArray { .. } => {
                self.error(first.to(self.tokens.previous), "only a parameter can be an open array").of
            }
            _ => of,
        })
    }

    pub(super) fn parameter_type(&mut self) -> Parse<Type> {
        self.any_type().map(|of| if of == Type::BOID { Type::BOOL } else { of })
    }

    /// type = [ "volatile" ] name | "*" type | array | record | enumeration | "proc" heading
    ///      | ( "signed" | "unsigned" | "unknown" ) constant | channel | "file" "(" [ constant ] ")"
    #[inline]
    pub(super) fn any_type(&mut self) -> Parse<Type> {
        if self.tokens.have(Token::Int) {
            return Ok(Type::INT);
        } else if !self.at_type() {
            return Err(self.tokens.expected(Expected::Phrase("a type")));
        }
        let first = self.tokens.take();
        let of = self.nested(|parser| match first.token {
            Token::Bool => Ok(if first.stands_for_text() { Type::ERROR } else { Type::BOOL }),
            Token::Name => parser.named_type(first),
            Token::Star => parser.pointer_type(),
            Token::LeftBracket => parser.array_type(first.span),
            Token::Struct | Token::Union => parser.record_type(first.token == Token::Union),
            Token::Enum => parser.enumeration_type(),
            Token::Proc => parser.heading().map(|heading| heading.of),
            Token::Channel => parser.channel_type(),
            Token::File => parser.file_type(),
            _ => parser.counted_type(first.token),
        })?;
        if self.types.layout(of).bytes > LARGEST_TYPE {
            return Ok(self
                .error(
                    first.span.to(self.tokens.previous),
                    "this type is larger than the 16 MB that a 68000 can address",
                )
                .of);
        }
        Ok(of)
    }

    fn named_type(&mut self, name: Scanned) -> Parse<Type> {
        match self.look_up(name) {
            Meaning::Type(of) => Ok(of),
            Meaning::Keyword(Keyword::Hint(hint)) => {
                self.any_type().inspect(|_| self.type_facts.hint = Some(hint))
            }
            Meaning::Keyword(Keyword::Volatile) => {
                self.parameter_type().map(|of| self.types.volatile_if(true, of))
            }
            Meaning::Unknown => Ok(Type::ERROR),
            _ => Ok(self.error(name.span, format!("{} is not a type", self.tokens.quote(name.span))).of),
        }
    }

    fn pointer_type(&mut self) -> Parse<Type> {
        let is_volatile = self.at_volatile_before_forward_name();
        if is_volatile {
            self.tokens.advance();
        }
        let name = self.tokens.current;
        let target =
            if name.token == Token::Name && name.symbol() != Symbol::MISSING && self.is_forward_name(name) {
                self.tokens.advance();
                let forward =
                    || (self.types.intern(Shape::Forward { identity: self.types.new_identity() }), name);
                let (forward, _) = *self.type_facts.forward.entry(name.symbol().0).or_insert_with(forward);
                self.type_facts.names.insert(forward, name.span);
                forward
            } else {
                self.place_type()?
            };
        let target = self.types.volatile_if(is_volatile, target);
        Ok(if target == Type::ERROR { target } else { self.types.intern(Shape::Pointer(target)) })
    }

    /// As in `*volatile Node next`. Without the last name, `volatile` would be the type.
    fn at_volatile_before_forward_name(&mut self) -> bool {
        self.tokens.at(Token::Name)
            && matches!(self.meaning(self.tokens.current), Some(Meaning::Keyword(Keyword::Volatile)))
            && {
                let [second, third] = self.tokens.scan_several();
                (second.token, third.token) == (Token::Name, Token::Name) && self.meaning(second).is_none()
            }
    }

    /// A program may have a type of its own named `volatile`, and point at it before defining it.
    fn is_forward_name(&mut self, name: Scanned) -> bool {
        match self.meaning(name) {
            Some(Meaning::Keyword(Keyword::Volatile)) => match self.tokens.peek() {
                Token::Name => {
                    let [second, third] = self.tokens.scan_several();
                    !matches!(self.meaning(second), Some(Meaning::Type(_))) && third.token != Token::Name
                }
                next => matches!(next, Token::Comma | Token::Semicolon | Token::Colon | Token::RightParen),
            },
            meaning => meaning.is_none(),
        }
    }

    /// array = "[" ( constant { "," constant } | "*" { "," "*" } ) "]" type
    fn array_type(&mut self, opener: Span) -> Parse<Type> {
        let (is_open, mut lengths) = (self.tokens.at(Token::Star), Vec::new());
        self.each(|parser| {
            lengths.push(if is_open {
                parser.tokens.must_be(Token::Star).map(|_| 0)?
            } else {
                parser.count("a length", 0..=LARGEST_TYPE.into())?
            });
            Ok(())
        })?;
        self.tokens.must_close(Token::RightBracket, opener)?;
        let declared = if is_open { self.parameter_type()? } else { self.place_type()? };
        let array = match self.types.plain(declared) {
            Type::ERROR => Type::ERROR,
            element if is_open => self.types.intern(Shape::OpenArray { element, rank: lengths.len() as u32 }),
            element => self.types.intern(Shape::Array { element, lengths }),
        };
        Ok(self.types.volatile_if(self.types.plain(declared) != declared, array))
    }

    /// record = ( "struct" | "union" ) "{" { type name { "," name } [ ";" ] } "}"
    fn record_type(&mut self, is_in_union: bool) -> Parse<Type> {
        let opener = self.tokens.must_be(Token::LeftBrace)?.span;
        let (mut fields, mut bytes, mut is_even) = (Vec::new(), 0_u32, false);
        let mut is_volatile = false;
        while !self.tokens.at(Token::RightBrace) {
            let declared = self.place_type()?;
            let of = self.types.plain(declared);
            is_volatile |= of != declared;
            let layout = self.types.layout(of);
            is_even |= layout.is_even;
            self.each(|parser| {
                let name = parser.tokens.must_be(Token::Name)?;
                let offset = if is_in_union { 0 } else { bytes + bytes % 2 * u32::from(layout.is_even) };
                bytes = bytes.max(offset + layout.bytes).min(2 * LARGEST_TYPE);
                fields.push((name.symbol(), Field { name: name.span, of, offset, is_in_union }));
                Ok(())
            })?;
            if !self.tokens.have(Token::Semicolon) {
                break;
            }
        }
        self.tokens.must_close(Token::RightBrace, opener)?;
        let record = self.types.intern(Shape::Record {
            bytes: bytes + bytes % 2 * u32::from(is_even),
            is_even,
            identity: self.types.new_identity(),
        });
        for &(symbol, field) in &fields {
            if let Some(first) = self.type_facts.by_name.insert((record, symbol.0), field) {
                self.redeclared(field.name, first.name);
            }
        }
        let contents = fields
            .iter()
            .fold(Contents::default(), |all, (_, field)| all.with(self.contents(field.of), field.offset));
        self.type_facts.contents.insert(record, contents);
        let mut members = fields.iter().map(|field| field.1.of).filter(|_| is_in_union);
        if let Some(pointing) = members.clone().find(|&member| self.contents(member).has_pointers())
            && members.any(|member| self.is_pun(pointing, member))
        {
            self.type_facts.punning.insert(record);
        }
        self.type_facts.fields.insert(record, fields.into_iter().map(|entry| entry.1).collect());
        Ok(self.types.volatile_if(is_volatile, record))
    }

    /// enumeration = "enum" "{" name { "," name } [ "," ] "}"
    fn enumeration_type(&mut self) -> Parse<Type> {
        let opener = self.tokens.must_be(Token::LeftBrace)?.span;
        let mut members = vec![self.tokens.must_be(Token::Name)?];
        while self.tokens.have(Token::Comma) && !self.tokens.at(Token::RightBrace) {
            members.push(self.tokens.must_be(Token::Name)?);
        }
        let closer = self.tokens.must_close(Token::RightBrace, opener)?.span;
        if members.len() > 1 << 16 {
            return Ok(self.error(opener.to(closer), "an enumeration may have at most 65536 members").of);
        }
        let of = self.types.intern(Shape::Enumeration {
            members: members.len() as u32,
            identity: self.types.new_identity(),
        });
        for (value, member) in (0..).zip(members) {
            self.declare(member, Meaning::Operand(Kind::Constant { value, is_fixed: false }, of));
        }
        Ok(of)
    }

    fn counted_type(&mut self, keyword: Token) -> Parse<Type> {
        let is_signed = keyword == Token::Signed;
        let range = self.count("the bound", 0..=if is_signed { i32::MAX.into() } else { u32::MAX.into() })?;
        if keyword == Token::Unknown {
            let of = self.types.intern(Shape::Record {
                bytes: range,
                is_even: range % 2 == 0,
                identity: self.types.new_identity(),
            });
            self.type_facts.opaque.insert(of);
            return Ok(of);
        }
        let scalar = [1, 2, 4]
            .map(|bytes| Scalar::integer(bytes, is_signed))
            .into_iter()
            .find(|scalar| scalar.holds(range.into()));
        Ok(self.types.intern(Shape::Integer { scalar: scalar.unwrap_or(Scalar::U32), range: Some(range) }))
    }

    /// channel = "channel" ( "input" | "output" ) ( "text" | "binary" )
    fn channel_type(&mut self) -> Parse<Type> {
        let mut either = |one, other| {
            if self.tokens.have(other) { Ok(false) } else { self.tokens.must_be(one).map(|_| true) }
        };
        let (is_input, is_text) = (either(Token::Input, Token::Output)?, either(Token::Text, Token::Binary)?);
        Ok(self.types.intern(Shape::Channel { is_input, is_text, bytes: CHANNEL_BYTES }))
    }

    /// The library brings its own buffers, so a `file` needs no room.
    fn file_type(&mut self) -> Parse<Type> {
        let opener = self.tokens.must_be(Token::LeftParen)?.span;
        if !self.tokens.at(Token::RightParen) {
            self.count("a buffer's size", 0..=LARGEST_TYPE.into())?;
        }
        self.tokens.must_close(Token::RightParen, opener)?;
        Ok(self.types.intern(Shape::File { bytes: 2 }))
    }

    /// name "=" type
    pub(super) fn type_definition(&mut self) -> Parse<()> {
        let name = self.tokens.must_be(Token::Name)?;
        self.tokens.must_be(Token::Equal)?;
        let of = if self.tokens.at(Token::LeftParen) { self.operator_type()? } else { self.any_type()? };
        if !self.defines_again(name, of) {
            self.declare(name, Meaning::Type(of));
        }
        let plain = self.types.plain(of);
        if matches!(self.types.shape(plain), Shape::Record { .. } | Shape::Enumeration { identity: 1.., .. })
        {
            self.type_facts.names.entry(plain).or_insert(name.span);
        }
        if let Some((forward, _)) = self.type_facts.forward.remove(&name.symbol().0) {
            let is_open = matches!(self.types.shape(plain), Shape::OpenArray { .. });
            let of =
                if is_open { self.error(name.span, "nothing can point at an open array").of } else { of };
            self.types.define(forward, of);
        }
        Ok(())
    }

    /// A type may be defined twice if once is as `unknown`. The other definition holds, for earlier uses too.
    fn defines_again(&mut self, name: Scanned, of: Type) -> bool {
        let Some(earlier) =
            self.scopes.find_since(name.symbol(), self.scope).map(|earlier| (earlier.meaning, earlier.name))
        else {
            return false;
        };
        let (Meaning::Type(first), place) = earlier else { return false };
        let [was_opaque, is_opaque] = [first, of].map(|of| self.type_facts.opaque.contains(&of));
        let [before, now] = [first, of].map(|of| self.types.layout(of).bytes);
        if !was_opaque && !is_opaque
            || before != now && (self.is_built_in(place) || self.is_built_in(name.span))
        {
            return false;
        } else if before != now && ![first, of].contains(&Type::ERROR) {
            let message = format!("{} has {now} bytes here, but had {before}", self.tokens.quote(name.span));
            self.tokens.error(name.span, |_| {
                crate::source::Diagnostic::error(name.span, message).note(place, "first declared here")
            });
        } else if !is_opaque {
            self.types.define(first, self.types.plain(of));
            self.scopes
                .find(name.symbol())
                .into_iter()
                .for_each(|earlier| earlier.meaning = Meaning::Type(of));
        }
        true
    }

    /// A pointer may name a type that is never defined, but not something else.
    pub(super) fn report_undefined_types(&mut self) {
        let mut names: Vec<_> = self.type_facts.forward.values().map(|entry| entry.1).collect();
        names.sort_by_key(|name| name.span.start);
        for name in names {
            match self.meaning(name) {
                Some(Meaning::Keyword(_)) => {
                    _ = self.error(name.span, format!("{} is not a type", self.tokens.quote(name.span)))
                }
                Some(_) => _ = self.named_type(name),
                None => {}
            }
        }
    }
}
