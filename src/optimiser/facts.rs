//! What is known of a value on one path.

use crate::buffer::Relation;
use crate::m68000::Size;
use crate::optimiser::ir::{Condition, bits, mask, sign_extended};

/// The numbers from `first` to `first + span`, going round at the end of the size. So one form serves for
/// signed and unsigned bounds, for one number, and for all but one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Fact {
    first: u32,
    span: u32,
    size: Size,
}

impl Fact {
    pub fn exactly(size: Size, number: i32) -> Fact {
        Fact { first: number as u32 & mask(size), span: 0, size }
    }

    /// The numbers that stand in a relation to `limit`; `None` if there are none.
    pub fn satisfying(condition: Condition, size: Size, limit: i32) -> Option<Fact> {
        let lowest = if condition.is_signed { 1 << (bits(size) - 1) } else { 0 };
        let (all, below) = (mask(size), (limit as u32).wrapping_sub(lowest) & mask(size));
        let (first, span) = match condition.relation {
            Relation::Equal => (below, 0),
            Relation::NotEqual => (below.wrapping_add(1), all - 1),
            Relation::Less => (0, below.checked_sub(1)?),
            Relation::LessEqual => (0, below),
            Relation::GreaterEqual => (below, all - below),
            Relation::Greater => (below.wrapping_add(1), (all - below).checked_sub(1)?),
        };
        Some(Fact { first: first.wrapping_add(lowest) & all, span, size })
    }

    pub fn as_constant(self) -> Option<i32> {
        (self.span == 0).then(|| sign_extended(self.size, self.first as i32))
    }

    pub fn plus(self, number: i32) -> Fact {
        Fact { first: self.first.wrapping_add_signed(number) & mask(self.size), ..self }
    }

    /// How far `other` begins beyond this one's beginning.
    fn lead(self, other: Fact) -> u32 {
        other.first.wrapping_sub(self.first) & mask(self.size)
    }

    pub fn implies(self, wider: Fact) -> bool {
        u64::from(wider.lead(self)) + u64::from(self.span) <= wider.span.into()
    }

    /// What follows from both. If that is in two pieces, it is the narrower of the two facts.
    pub fn and(self, other: Fact) -> Fact {
        let from = |outer: Fact, inner: Fact| {
            outer.span.checked_sub(outer.lead(inner)).map(|left| Fact { span: left.min(inner.span), ..inner })
        };
        match (from(self, other), from(other, self)) {
            (Some(only), None) | (None, Some(only)) => only,
            _ => std::cmp::min_by_key(self, other, |fact| fact.span),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Relation::*;

    #[test]
    fn facts_about_a_byte_agree_with_counting() {
        let conditions = [Equal, NotEqual, Less, LessEqual, GreaterEqual, Greater]
            .into_iter()
            .flat_map(|relation| [false, true].map(|is_signed| Condition::new(relation, is_signed)));
        let tests: Vec<_> = conditions
            .flat_map(|one| [-128, -127, -1, 0, 1, 9, 126, 127].map(|limit| (one, limit)))
            .collect();
        let has = |fact: Fact, number| Fact::exactly(Size::Byte, number).implies(fact);
        for &(condition, limit) in &tests {
            let fact = Fact::satisfying(condition, Size::Byte, limit);
            assert!((-128..128).all(|x| fact.is_some_and(|fact| has(fact, x)) == condition.holds(x, limit)));
            let others =
                tests.iter().filter_map(|&(other, limit)| Fact::satisfying(other, Size::Byte, limit));
            for (one, other) in others.filter_map(|other| Some((fact?, other))) {
                assert!((-128..128).all(|x| !(has(one, x) && has(other, x)) || has(one.and(other), x)));
                assert!(!one.implies(other) || (-128..128).all(|x| !has(one, x) || has(other, x)));
            }
        }
    }
}
