//! The type table. Types are interned, so two are the same when their numbers are.

use crate::buffer::Scalar;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(u32);

impl Type {
    /// The type of anything that has been reported. It fits everywhere, which stops follow-on messages.
    pub const ERROR: Type = Type(0);
    pub const VOID: Type = Type(1);
    pub const BOOL: Type = Type(2);
    pub const CHAR: Type = Type(3);
    /// A `bool` result that the caller may drop.
    pub const BOID: Type = Type(4);
    /// Fits any pointer or procedure type.
    pub const ANY_POINTER: Type = Type(5);
    pub const STRING: Type = Type(6);
    const FIRST_INTEGER: u32 = 7;
    pub const BYTE: Type = Type::integer(Scalar::U8);
    pub const INT: Type = Type::integer(Scalar::I16);
    pub const ULONG: Type = Type::integer(Scalar::U32);
    pub const LONG: Type = Type::integer(Scalar::I32);
    pub const REAL: Type = Type::integer(Scalar::F64);
    const FIRST_MANAGED: u32 = Type::FIRST_INTEGER + Scalar::ALL.len() as u32;
    pub const HEAP_STRING: Type = Type(Type::FIRST_MANAGED);
    pub const PNTR: Type = Type(Type::FIRST_MANAGED + 1);
    pub const FILE: Type = Type(Type::FIRST_MANAGED + 2);

    pub const fn integer(scalar: Scalar) -> Type {
        Type(Type::FIRST_INTEGER + scalar as u32)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Error,
    Void,
    Boid,
    /// `range` is the bound that it was declared with, if any.
    Integer {
        scalar: Scalar,
        range: Option<u32>,
    },
    /// Each that is written out is a new type, which `identity` tells from the rest.
    Enumeration {
        members: u32,
        identity: u32,
    },
    Real,
    Managed(Managed),
    AnyPointer,
    Pointer(Type),
    Procedure {
        parameters: Vec<Type>,
        result: Type,
    },
    Array {
        element: Type,
        lengths: Vec<u32>,
    },
    /// A parameter whose lengths come with each call.
    OpenArray {
        element: Type,
        rank: u32,
    },
    /// Its fields are the parser's business.
    Record {
        bytes: u32,
        is_even: bool,
        identity: u32,
    },
    Channel {
        is_input: bool,
        is_text: bool,
        bytes: u32,
    },
    File {
        bytes: u32,
    },
    /// Only a declaration or a pointer's target has this. An array or a record is volatile as a whole if
    /// any part of it is.
    Volatile(Type),
    /// A name that a pointer has mentioned before its definition.
    Forward {
        identity: u32,
    },
}

/// The address of an object that a garbage collector looks after.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Managed {
    String,
    /// Of any class.
    Structure,
    File,
    Vector {
        element: Type,
        is_constant: bool,
    },
}

/// The kinds of type that operators tell apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Error,
    Void,
    Integer,
    Real,
    Enumeration,
    Pointer,
    Procedure,
    /// Lives in memory, and is handled by its address.
    Aggregate,
}

#[derive(Clone, Copy)]
pub struct Layout {
    pub class: Class,
    /// How the abstract machine holds a value of the type, or else its address.
    pub scalar: Scalar,
    /// `u32::MAX` stands for anything larger.
    pub bytes: u32,
    pub is_even: bool,
}

pub struct Types {
    shapes: Vec<Shape>,
    layouts: Vec<Layout>,
    numbers: FxHashMap<Shape, Type>,
    definitions: FxHashMap<Type, Type>,
}

impl Types {
    pub fn new() -> Types {
        let mut types = Types {
            shapes: Vec::new(),
            layouts: Vec::new(),
            numbers: FxHashMap::default(),
            definitions: FxHashMap::default(),
        };
        let enumerations = [2, 256].map(|members| Shape::Enumeration { members, identity: 0 });
        let basic = [Shape::Error, Shape::Void].into_iter().chain(enumerations).chain([
            Shape::Boid,
            Shape::AnyPointer,
            Shape::Pointer(Type::CHAR),
        ]);
        let number =
            |scalar| if scalar == Scalar::F64 { Shape::Real } else { Shape::Integer { scalar, range: None } };
        let managed = [Managed::String, Managed::Structure, Managed::File].map(Shape::Managed);
        for shape in basic.chain(Scalar::ALL.map(number)).chain(managed) {
            types.intern(shape);
        }
        types
    }

    /// A number that no type has as its identity yet.
    pub fn new_identity(&self) -> u32 {
        self.shapes.len() as u32
    }

    pub fn intern(&mut self, shape: Shape) -> Type {
        if let Some(&known) = self.numbers.get(&shape) {
            return known;
        }
        let added = Type(self.shapes.len() as u32);
        self.layouts.push(self.lay_out(&shape));
        self.shapes.push(shape.clone());
        self.numbers.insert(shape, added);
        added
    }

    fn lay_out(&self, shape: &Shape) -> Layout {
        let scalar = |class, scalar: Scalar| Layout {
            class,
            scalar,
            bytes: scalar.bytes(),
            is_even: scalar.bytes() > 1,
        };
        let aggregate =
            |bytes, is_even| Layout { class: Class::Aggregate, scalar: Scalar::Address, bytes, is_even };
        match *shape {
            Shape::Error | Shape::Forward { .. } => scalar(Class::Error, Scalar::U8),
            Shape::Void => scalar(Class::Void, Scalar::U8),
            Shape::Volatile(plain) => self.layout(plain),
            Shape::Boid => scalar(Class::Enumeration, Scalar::U8),
            Shape::Integer { scalar: integer, .. } => scalar(Class::Integer, integer),
            Shape::Enumeration { members, .. } => {
                scalar(Class::Enumeration, if members <= 256 { Scalar::U8 } else { Scalar::U16 })
            }
            Shape::Real => scalar(Class::Real, Scalar::F64),
            Shape::AnyPointer | Shape::Pointer(_) | Shape::Managed(_) => {
                scalar(Class::Pointer, Scalar::Address)
            }
            Shape::Procedure { .. } => scalar(Class::Procedure, Scalar::Address),
            Shape::Array { element, ref lengths } => {
                let element = self.layout(element);
                aggregate(
                    lengths.iter().fold(element.bytes, |bytes, &length| bytes.saturating_mul(length)),
                    element.is_even,
                )
            }
            Shape::OpenArray { element, .. } => aggregate(0, self.layout(element).is_even),
            Shape::Record { bytes, is_even, .. } => aggregate(bytes, is_even),
            Shape::Channel { bytes, .. } | Shape::File { bytes } => aggregate(bytes, true),
        }
    }

    pub fn shape(&self, of: Type) -> &Shape {
        &self.shapes[of.0 as usize]
    }

    #[inline]
    pub fn layout(&self, of: Type) -> Layout {
        self.layouts[of.0 as usize]
    }

    #[inline]
    pub fn class(&self, of: Type) -> Class {
        self.layout(of).class
    }

    #[inline]
    pub fn scalar(&self, of: Type) -> Scalar {
        self.layout(of).scalar
    }

    /// Says what a forward name has turned out to mean.
    pub fn define(&mut self, forward: Type, definition: Type) {
        if self.defined(definition) != forward {
            self.definitions.insert(forward, definition);
        }
    }

    /// What a pointer points at.
    pub fn target(&self, pointer: Type) -> Option<Type> {
        self.declared_target(pointer).map(|target| self.plain(self.defined(self.plain(target))))
    }

    pub fn points_at_volatile(&self, pointer: Type) -> bool {
        self.declared_target(pointer) != self.target(pointer)
    }

    /// A type without any `volatile`.
    #[inline]
    pub fn plain(&self, of: Type) -> Type {
        if let Shape::Volatile(plain) = *self.shape(of) { plain } else { of }
    }

    pub fn volatile_if(&mut self, is_volatile: bool, of: Type) -> Type {
        if is_volatile && of != Type::ERROR { self.intern(Shape::Volatile(self.plain(of))) } else { of }
    }

    fn declared_target(&self, pointer: Type) -> Option<Type> {
        let Shape::Pointer(target) = self.shape(pointer) else { return None };
        Some(self.defined(*target))
    }

    /// What a forward name or an `unknown` type has turned out to be.
    pub fn defined(&self, mut of: Type) -> Type {
        while let Some(&definition) = self.definitions.get(&of) {
            of = definition;
        }
        of
    }

    /// Whether two types are the same but for forward names and the bounds of integers.
    #[inline]
    pub fn are_alike(&self, one: Type, other: Type) -> bool {
        /// Types that point at themselves are alike if no difference shows within this many steps.
        const PATIENCE: u32 = 200;
        one == other || self.match_within(one, other, &mut { PATIENCE })
    }

    fn match_within(&self, one: Type, other: Type, patience: &mut u32) -> bool {
        let (one, other) = (self.defined(one), self.defined(other));
        if one == other || *patience == 0 {
            return true;
        }
        *patience -= 1;
        let mut alike = |one, other| self.match_within(one, other, patience);
        match (self.shape(one), self.shape(other)) {
            (Shape::Error, _) | (_, Shape::Error) => true,
            (Shape::Integer { scalar: one, .. }, Shape::Integer { scalar: other, .. }) => one == other,
            (Shape::Pointer(_), Shape::Pointer(_)) => {
                self.target(one).zip(self.target(other)).is_some_and(|(one, other)| alike(one, other))
            }
            (Shape::Array { element: one, lengths }, Shape::Array { element: other, lengths: others }) => {
                lengths == others && alike(*one, *other)
            }
            (Shape::OpenArray { element: one, rank }, Shape::OpenArray { element: other, rank: others }) => {
                rank == others && alike(*one, *other)
            }
            (
                Shape::Procedure { parameters, result },
                Shape::Procedure { parameters: others, result: other },
            ) => {
                parameters.len() == others.len()
                    && alike(*result, *other)
                    && parameters.iter().zip(others).all(|(&one, &other)| alike(one, other))
            }
            (Shape::File { .. }, Shape::File { .. }) => true,
            _ => false,
        }
    }
}
