//! What values a node can have at a given block, from how it is worked out and from the branches
//! that lead there. It is found on demand, with a limit on the effort, so it costs nothing until a
//! pass has a question.
//!
//! Needs: values in place of variables.

use super::ir::{BlockId, Comparison, Condition, Exit, Function, Op, Value, bits, read_as};
use crate::buffer::Relation;
use crate::m68000::Size;

/// Nodes looked at for one question, and branches looked back over for each.
const EFFORT: u32 = 24;
const BRANCHES_BACK: usize = 10;

#[derive(Clone, Copy, PartialEq)]
pub struct Interval {
    pub low: i64,
    pub high: i64,
}

impl Interval {
    pub fn all(size: Size, is_signed: bool) -> Interval {
        let low = if is_signed { -1 << (bits(size) - 1) } else { 0 };
        Interval { low, high: low + (1 << bits(size)) - 1 }
    }

    pub fn is_within(self, outer: Interval) -> bool {
        outer.low <= self.low && self.high <= outer.high
    }

    pub fn holds(self, value: i64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    fn of(values: [i64; 4]) -> Interval {
        Interval {
            low: values.into_iter().fold(i64::MAX, i64::min),
            high: values.into_iter().fold(i64::MIN, i64::max),
        }
    }

    fn joined(self, other: Interval) -> Interval {
        Interval { low: self.low.min(other.low), high: self.high.max(other.high) }
    }
}

/// A point in the code: in a block, or on its way out to another.
#[derive(Clone, Copy)]
pub struct Where {
    pub block: BlockId,
    pub leaving_for: Option<BlockId>,
}

impl From<BlockId> for Where {
    fn from(block: BlockId) -> Where {
        Where { block, leaving_for: None }
    }
}

/// The comparisons that are known to hold at a point, the nearest first.
fn facts(function: &Function, at: Where) -> impl Iterator<Item = Comparison> {
    let dominator = |&block: &BlockId| (block > 0).then(|| function.blocks[block].dominator as usize);
    let blocks = std::iter::successors(Some(at.block), dominator).take(BRANCHES_BACK);
    let edges = blocks
        .filter(|&block| function.blocks[block].has_one_way_in)
        .map(|block| (function.blocks[block].dominator as usize, block));
    at.leaving_for.map(|to| (at.block, to)).into_iter().chain(edges).filter_map(|(from, to)| {
        match function.blocks[from].exit {
            Exit::Branch(test, [if_so, _]) if if_so == to => Some(test),
            Exit::Branch(test, _) => Some(Comparison { condition: test.condition.opposite(), ..test }),
            _ => None,
        }
    })
}

/// The same, turned so that `value` is on the left.
fn facts_about(function: &Function, value: Value, at: Where) -> impl Iterator<Item = (Condition, Value)> {
    facts(function, at).filter_map(move |fact| match (fact.a == value, fact.b == value) {
        (true, _) => Some((fact.condition, fact.b)),
        (_, true) => Some((fact.condition.swapped(), fact.a)),
        _ => None,
    })
}

pub fn of(function: &Function, value: Value, is_signed: bool, at: impl Into<Where>) -> Interval {
    Question { function, effort: EFFORT }.range(value, is_signed, at.into())
}

/// Whether `a` is surely less than `b`, or at most `b`; or greater, or at least.
pub fn proves(function: &Function, Comparison { condition, a, b }: Comparison, at: impl Into<Where>) -> bool {
    let at = at.into();
    let implies = |known: Condition| {
        use Relation::{Greater, GreaterEqual, Less, LessEqual, NotEqual};
        let pair = (known.relation, condition.relation);
        known == condition
            || matches!(pair, (Less | Greater, NotEqual))
            || known.is_signed == condition.is_signed
                && matches!(pair, (Less, LessEqual) | (Greater, GreaterEqual))
    };
    if facts_about(function, a, at).any(|(known, other)| other == b && implies(known)) {
        return true;
    }
    let (left, right) = (of(function, a, condition.is_signed, at), of(function, b, condition.is_signed, at));
    match condition.relation {
        Relation::Less | Relation::LessEqual => condition.relation.holds(left.high, right.low),
        Relation::Greater | Relation::GreaterEqual => condition.relation.holds(left.low, right.high),
        Relation::NotEqual => left.high < right.low || right.high < left.low,
        Relation::Equal => false,
    }
}

struct Question<'a> {
    function: &'a Function,
    effort: u32,
}

impl Question<'_> {
    fn range(&mut self, value: Value, is_signed: bool, at: Where) -> Interval {
        let node = &self.function[value];
        let all = Interval::all(node.size, is_signed);
        if node.op == Op::Constant {
            let number = read_as(node.size, is_signed, node.number);
            return Interval { low: number, high: number };
        } else if self.effort == 0 {
            return all;
        }
        self.effort -= 1;
        // What does not fit has wrapped, or was seen with the other sign.
        let own = self.worked_out(value, is_signed, at).filter(|own| own.is_within(all)).unwrap_or(all);
        self.narrowed(value, own, is_signed, at)
    }

    fn narrowed(&mut self, value: Value, mut range: Interval, is_signed: bool, at: Where) -> Interval {
        let positive = Interval { low: 0, ..Interval::all(self.function[value].size, true) };
        for (condition, other) in facts_about(self.function, value, at) {
            let is_equality = matches!(condition.relation, Relation::Equal | Relation::NotEqual);
            let limit =
                self.range(other, if is_equality { is_signed } else { condition.is_signed }, at.block.into());
            let mut known = if is_equality || condition.is_signed == is_signed || range.is_within(positive) {
                range
            } else {
                Interval::all(self.function[value].size, condition.is_signed)
            };
            match condition.relation {
                Relation::Less => known.high = known.high.min(limit.high - 1),
                Relation::LessEqual => known.high = known.high.min(limit.high),
                Relation::Greater => known.low = known.low.max(limit.low + 1),
                Relation::GreaterEqual => known.low = known.low.max(limit.low),
                Relation::Equal => {
                    known = Interval { low: known.low.max(limit.low), high: known.high.min(limit.high) }
                }
                Relation::NotEqual if limit.low == limit.high && limit.low == known.low => known.low += 1,
                Relation::NotEqual if limit.low == limit.high && limit.high == known.high => known.high -= 1,
                Relation::NotEqual => {}
            }
            let both = Interval { low: range.low.max(known.low), high: range.high.min(known.high) };
            if both.low <= both.high
                && (is_equality || condition.is_signed == is_signed || known.is_within(positive))
            {
                range = both;
            }
        }
        range
    }

    fn worked_out(&mut self, value: Value, is_signed: bool, at: Where) -> Option<Interval> {
        let node = self.function[value];
        let constant = self.function.as_constant(node.b);
        let mut operand = |value, is_signed| self.range(value, is_signed, at);
        let corners = |a: Interval, b: Interval, op: fn(i64, i64) -> i64| {
            Interval::of([op(a.low, b.low), op(a.low, b.high), op(a.high, b.low), op(a.high, b.high)])
        };
        Some(match node.op {
            Op::Copy => operand(node.a, is_signed),
            Op::Extend(own_sign) => operand(node.a, own_sign),
            Op::Truncate => operand(node.a, true),
            Op::Test(_) => Interval { low: 0, high: 1 },
            Op::Add => corners(
                operand(node.a, is_signed),
                operand(node.b, is_signed || constant.is_some()),
                |a, b| a + b,
            ),
            Op::Subtract => corners(operand(node.a, is_signed), operand(node.b, is_signed), |a, b| a - b),
            Op::Multiply => {
                corners(operand(node.a, is_signed), operand(node.b, is_signed), i64::saturating_mul)
            }
            Op::MultiplyWide(own_sign) => {
                corners(operand(node.a, own_sign), operand(node.b, own_sign), |a, b| a * b)
            }
            Op::ShiftLeft => {
                corners(operand(node.a, is_signed), operand(node.b, false).within(0, 31)?, |a, count| {
                    a << count
                })
            }
            Op::ShiftRight(own_sign) => {
                corners(operand(node.a, own_sign), operand(node.b, false).within(0, 31)?, |a, count| {
                    a >> count
                })
            }
            Op::Divide(own_sign) => {
                corners(operand(node.a, own_sign), operand(node.b, own_sign).within(1, i64::MAX)?, |a, b| {
                    a / b
                })
            }
            Op::Remainder(own_sign) => {
                let (divisor, dividend) = (operand(node.b, own_sign), operand(node.a, own_sign));
                let most = (divisor.high.max(-divisor.low) - 1).max(0);
                Interval { low: dividend.low.clamp(-most, 0), high: dividend.high.clamp(0, most) }
            }
            Op::Least(own_sign) => corners(operand(node.a, own_sign), operand(node.b, own_sign), i64::min),
            Op::Greatest(own_sign) => corners(operand(node.a, own_sign), operand(node.b, own_sign), i64::max),
            Op::Absolute => {
                let Interval { low, high } = operand(node.a, true);
                Interval { low: 0, high: high.max(-low) }
            }
            Op::And => {
                Interval { low: 0, high: operand(node.b, false).high.min(operand(node.a, false).high) }
            }
            Op::Or | Op::Xor => Interval {
                low: 0,
                high: ((operand(node.a, false).high | operand(node.b, false).high) as u64 + 1)
                    .next_power_of_two() as i64
                    - 1,
            },
            Op::Phi => self.merged(value, is_signed)?,
            _ => return None,
        })
    }

    /// A value that a loop steps up never goes below where it began, provided it cannot wrap.
    fn merged(&mut self, phi: Value, is_signed: bool) -> Option<Interval> {
        const MOST_INPUTS: usize = 4;
        let function = self.function;
        let (node, all) = (&function[phi], Interval::all(function[phi].size, is_signed));
        if node.list().len() > 2 * MOST_INPUTS {
            return None;
        }
        let mut range: Option<Interval> = None;
        for (from, input) in function.inputs(phi) {
            let edge = Where { block: from, leaving_for: Some(node.index()) };
            let step = function
                .as_constant(function[input].b)
                .filter(|_| function[input].op == Op::Add && function[input].a == phi);
            let more = match (step.map(i64::from), range) {
                (Some(step), Some(first)) if node.list().len() == 4 && from >= node.index() => {
                    let (before, after) = (
                        self.narrowed(phi, all, is_signed, edge),
                        self.narrowed(input, all, is_signed, edge),
                    );
                    let stepped = match step > 0 {
                        true => Interval { high: after.high.min(before.high + step), ..first },
                        false => Interval { low: after.low.max(before.low + step), ..first },
                    };
                    let reach = first.joined(stepped);
                    let furthest =
                        if step > 0 { before.high.min(reach.high) } else { before.low.max(reach.low) };
                    if all.holds(furthest + step) { reach } else { after }
                }
                // Going round the loop again would only use up the effort.
                _ if from >= node.index() && function[input].op == Op::Phi => {
                    self.narrowed(input, all, is_signed, edge)
                }
                _ => self.range(input, is_signed, edge),
            };
            range = Some(range.map_or(more, |range| range.joined(more)));
            if range == Some(all) {
                break;
            }
        }
        range
    }
}

impl Interval {
    fn within(self, low: i64, high: i64) -> Option<Interval> {
        self.is_within(Interval { low, high }).then_some(self)
    }
}
