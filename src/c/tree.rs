//! Expressions and statements, as they are recovered from the stack machine's code.

use crate::buffer::{Relation, Scalar};
use std::rc::Rc;

/// A scalar that is a C variable.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Variable {
    Global(usize),
    Local(usize),
    Temporary(usize),
}

/// Something that has an address.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Object {
    Procedure(usize),
    Text(usize),
    Global(usize),
    Local(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    /// Of reals, or by a constant with which C's own operator is safe, as is `Remainder`.
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    /// By a constant below the width, as is `ShiftRight`.
    ShiftLeft,
    ShiftRight,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Callee {
    Procedure(usize),
    /// The function that stands in for calls through an address, by its number in `Calls`.
    Dispatcher(usize),
    Runtime(String),
}

#[derive(Clone, PartialEq, Eq)]
pub enum Argument {
    /// With the type of its parameter.
    Value(Expression, Scalar),
    /// A source line, counted through all the files; 0 if there is none.
    Line(usize),
    /// A text, as a C string.
    Literal(usize),
    Dispatcher(usize),
}

#[derive(Clone, PartialEq, Eq)]
pub enum Form {
    Constant(i64),
    /// The bits of a finite real.
    Real(u64),
    Variable(Variable),
    /// `++` or `--` after a variable.
    Stepped(Variable, Operator),
    Address(Object),
    Negate(Expression),
    Invert(Expression),
    Binary(Operator, Expression, Expression),
    /// From the given view of the operand.
    Resize(Scalar, Expression),
    Compare(Relation, Scalar, Expression, Expression),
    /// `!` before a condition.
    Unless(Expression),
    Both(Expression, Expression),
    Either(Expression, Expression),
    Choice(Expression, Expression, Expression),
    Call(Callee, Vec<Argument>),
}

/// What evaluating something does, besides reading local variables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Effects {
    reads: bool,
    writes: bool,
    fails: bool,
}

impl Effects {
    pub const NONE: Effects = Effects { reads: false, writes: false, fails: false };
    pub const READS: Effects = Effects { reads: true, ..Effects::NONE };
    pub const FAILS: Effects = Effects { fails: true, ..Effects::NONE };
    pub const ANY: Effects = Effects { reads: true, writes: true, fails: true };

    pub fn with(self, other: Effects) -> Effects {
        Effects {
            reads: self.reads || other.reads,
            writes: self.writes || other.writes,
            fails: self.fails || other.fails,
        }
    }

    /// Whether it must happen exactly once.
    pub fn can_be_seen(self) -> bool {
        self.writes || self.fails
    }

    /// Whether the order of the two matters.
    pub fn clashes_with(self, other: Effects) -> bool {
        self.writes && other != Effects::NONE
            || other.writes && self != Effects::NONE
            || self.fails && other.fails
    }
}

pub type Expression = Rc<Node>;

/// No C compiler need take more than 63 levels of brackets, and a level here may print two.
pub const DEEPEST_EXPRESSION: usize = 24;

#[derive(PartialEq, Eq)]
pub struct Node {
    pub form: Form,
    pub scalar: Scalar,
    pub effects: Effects,
    pub depth: usize,
}

impl Form {
    fn operands(&self) -> Vec<&Expression> {
        match self {
            Form::Constant(_) | Form::Real(_) | Form::Variable(_) | Form::Stepped(..) | Form::Address(_) => {
                Vec::new()
            }
            Form::Negate(only) | Form::Invert(only) | Form::Unless(only) | Form::Resize(_, only) => {
                vec![only]
            }
            Form::Binary(_, left, right)
            | Form::Compare(_, _, left, right)
            | Form::Both(left, right)
            | Form::Either(left, right) => vec![left, right],
            Form::Choice(condition, yes, no) => vec![condition, yes, no],
            Form::Call(_, arguments) => arguments
                .iter()
                .filter_map(
                    |argument| if let Argument::Value(value, _) = argument { Some(value) } else { None },
                )
                .collect(),
        }
    }

    pub fn of(self, scalar: Scalar) -> Expression {
        let own = match self {
            Form::Variable(Variable::Global(_)) => Effects::READS,
            Form::Stepped(..) => Effects::ANY,
            _ => Effects::NONE,
        };
        self.with_effects(scalar, own)
    }

    pub fn with_effects(self, scalar: Scalar, own: Effects) -> Expression {
        let (effects, depth) = self
            .operands()
            .iter()
            .fold((own, 0), |(effects, depth), one| (effects.with(one.effects), one.depth.max(depth)));
        Rc::new(Node { form: self, scalar, effects, depth: depth + 1 })
    }
}

impl Node {
    pub fn mentions(&self, variable: Variable) -> bool {
        let mut is_found = false;
        self.for_each_variable(&mut |one| is_found |= one == variable);
        is_found
    }

    pub fn for_each_variable(&self, visit: &mut impl FnMut(Variable)) {
        if let Form::Variable(variable) | Form::Stepped(variable, _) = self.form {
            visit(variable);
        }
        self.form.operands().iter().for_each(|one| one.for_each_variable(visit));
    }

    /// The value of a constant, as the given type sees its bits.
    pub fn constant(&self, view: Scalar) -> Option<i64> {
        if let Form::Constant(value) = self.form { Some(view.wrap(value)) } else { None }
    }
}

pub fn constant(value: i64, scalar: Scalar) -> Expression {
    Form::Constant(scalar.wrap(value)).of(scalar)
}

/// The condition that a byte is not 0.
pub fn is_set(value: Expression) -> Expression {
    match value.form {
        Form::Compare(..) | Form::Unless(_) | Form::Both(..) | Form::Either(..) => value,
        _ => Form::Compare(Relation::NotEqual, Scalar::U8, value, constant(0, Scalar::U8)).of(Scalar::U8),
    }
}

pub fn opposite(condition: &Expression) -> Expression {
    let form = match &condition.form {
        Form::Unless(inner) => return inner.clone(),
        // A NaN is neither less than a number, nor greater or equal.
        Form::Compare(relation, Scalar::F64, ..)
            if !matches!(relation, Relation::Equal | Relation::NotEqual) =>
        {
            Form::Unless(condition.clone())
        }
        Form::Compare(relation, scalar, left, right) => {
            Form::Compare(relation.opposite(), *scalar, left.clone(), right.clone())
        }
        Form::Both(left, right) => Form::Either(opposite(left), opposite(right)),
        Form::Either(left, right) => Form::Both(opposite(left), opposite(right)),
        _ => Form::Compare(Relation::Equal, Scalar::U8, condition.clone(), constant(0, Scalar::U8)),
    };
    form.of(Scalar::U8)
}

pub type Label = usize;

/// A step that control passes through in the ordinary way, or leaves the procedure by.
#[derive(Clone)]
pub enum Action {
    Assign(Variable, Scalar, Expression),
    Evaluate(Expression),
    Return(Option<Expression>),
}

#[derive(Clone)]
pub struct Switch {
    pub selector: Expression,
    pub scalar: Scalar,
    pub cases: Vec<(i64, Label)>,
    pub default: Label,
}

/// A procedure is at first a flat list of these.
#[derive(Clone)]
pub enum Step {
    Do(Action),
    Label(Label),
    Goto(Label),
    Branch(Expression, Label),
    Switch(Switch),
}

impl Step {
    pub fn targets(&self) -> Vec<Label> {
        match self {
            Step::Do(_) | Step::Label(_) => Vec::new(),
            Step::Goto(label) | Step::Branch(_, label) => vec![*label],
            Step::Switch(switch) => switch.cases.iter().map(|case| case.1).chain([switch.default]).collect(),
        }
    }
}

/// With the source lines that it came from, counted through all the files.
#[derive(Clone)]
pub struct Lined<T> {
    pub item: T,
    pub lines: Vec<usize>,
}

pub type Block = Vec<Lined<Statement>>;

pub enum Statement {
    Do(Action),
    Label(Label),
    Goto(Label),
    Break,
    Continue,
    If(Expression, Block, Block),
    /// For ever, if there is no condition.
    While(Option<Expression>, Block),
    DoWhile(Block, Lined<Expression>),
    Switch(Expression, Scalar, Vec<Arm>),
}

pub struct Arm {
    pub values: Vec<i64>,
    pub is_default: bool,
    pub body: Block,
}
