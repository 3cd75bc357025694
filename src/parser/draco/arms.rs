//! `if`, and what it shares with `case`: arms that must agree on a type.
//!
//! That type is known only after the last arm, so what an arm needs at its end, a constant or a
//! change of size, is inserted then.

use super::Parser;
use super::operand::{Kind, Operand, resizing};
use crate::buffer::{Instruction, Label, Op, Scalar};
use crate::parser::tokens::Parse;
use crate::parser::types::{Class, Type};
use crate::scanner::Token;
use crate::source::{Position, Span};

pub type Addition = (usize, Instruction<Op>, Position);

pub struct Arms {
    /// Where the construct's code and its outcomes begin.
    start: usize,
    first_outcome: usize,
    /// The arms that give a value or never end, each with where its code ends, unless it is dead.
    endings: Vec<(Operand, Option<usize>)>,
    has_void: bool,
    has_outcome: bool,
    has_error: bool,
}

impl Parser<'_> {
    #[inline]
    pub(super) fn begin_arms(&self) -> Arms {
        let (start, first_outcome) = (self.here(), self.outcomes.len());
        Arms {
            start,
            first_outcome,
            endings: Vec::new(),
            has_void: false,
            has_outcome: false,
            has_error: false,
        }
    }

    /// A dead arm is checked but leaves no code.
    #[inline]
    pub(super) fn arm(&mut self, opener: Span, arms: &mut Arms, is_dead: bool) {
        let (start, outcomes) = (self.here(), self.outcomes.len());
        let was_dead = self.body.is_dead;
        self.body.is_dead |= is_dead;
        let arm = self.sequence(opener);
        self.body.is_dead = was_dead;
        self.end_arm(arm, arms, is_dead);
        if is_dead {
            self.unit.code.truncate(start);
            self.outcomes.truncate(outcomes);
        }
    }

    #[inline]
    pub(super) fn end_arm(&mut self, arm: Operand, arms: &mut Arms, is_dead: bool) {
        match (arm.kind, arm.of) {
            (_, Type::ERROR) => arms.has_error = true,
            (Kind::Outcome { .. }, _) => arms.has_outcome = true,
            (Kind::Never | Kind::Constant { .. }, _) => {
                arms.endings.push((arm, (!is_dead).then_some(self.here())))
            }
            (_, Type::VOID) => arms.has_void = true,
            _ => {
                self.force(&arm);
                arms.endings.push((arm, (!is_dead).then_some(self.here())));
            }
        }
    }

    /// `lacking` names the arm that is missing, if there must be one. `additions` are further
    /// instructions to insert, before those for the arms.
    #[inline]
    pub(super) fn join_arms(
        &mut self,
        arms: Arms,
        lacking: Option<Token>,
        additions: Vec<Addition>,
        span: Span,
    ) -> Operand {
        let is_void = arms.has_void || lacking.is_some();
        if is_void && arms.endings.is_empty() && additions.is_empty() && !arms.has_error {
            self.outcomes.truncate(arms.first_outcome);
            return Operand::value(Type::VOID, span);
        }
        self.join_other_arms(arms, lacking, additions, span)
    }

    fn join_other_arms(
        &mut self,
        arms: Arms,
        lacking: Option<Token>,
        mut additions: Vec<Addition>,
        span: Span,
    ) -> Operand {
        let first_value = arms.endings.iter().map(|ending| ending.0).find(|arm| arm.of != Type::VOID);
        let of = match (first_value, lacking) {
            _ if arms.has_error => Type::ERROR,
            (Some(arm), Some(word)) if !arms.has_void => {
                self.dropped(&arm, &format!("there is no {} to give one", self.tokens.name(word)))
            }
            (Some(arm), _) if arms.has_void => self.dropped(&arm, "another arm gives none"),
            (Some(_), _) => self.common_type(&arms),
            (None, None) if arms.has_outcome && !arms.has_void => Type::BOID,
            (None, _) => Type::VOID,
        };
        if of == Type::BOID {
            let never = arms.endings.iter().filter_map(|ending| ending.1);
            self.outcomes.extend(never.map(|at| super::operand::Outcome { at, local: None }));
            self.outcomes[arms.first_outcome..].sort_by_key(|outcome| outcome.at);
            self.outcomes[arms.first_outcome..].iter_mut().for_each(|outcome| outcome.at += additions.len());
            self.unit.code.insert_all(&additions);
            return Operand {
                kind: Kind::Outcome { first: arms.first_outcome as u32 },
                of: Type::BOOL,
                span,
            };
        }

        let (scalar, outcomes) = (self.types.scalar(of), self.outcomes.split_off(arms.first_outcome));
        let constant =
            |value: i64| Instruction { op: Op::Const, a: scalar.wrap(value) as i32, b: scalar as i32 };
        if of != Type::VOID {
            let mut live = arms.endings.iter().filter_map(|&(arm, end)| Some((arm, end?)));
            if let Some(value) = live
                .clone()
                .next()
                .and_then(|(arm, _)| arm.as_constant())
                .filter(|_| self.here() == arms.start)
            {
                return Operand::constant(scalar.wrap(value), of, span);
            }
            for (arm, end) in live.clone().filter(|(arm, _)| of == Type::REAL && arm.of == Type::VOID) {
                let half = Instruction { op: Op::Const, a: 0, b: Scalar::U32 as i32 };
                additions.extend([(end, half, arm.span.start); 2]);
            }
            additions.extend(live.by_ref().filter_map(|(arm, end)| {
                let last = match arm.kind {
                    Kind::Constant { value, .. } => constant(value),
                    Kind::Never if of == Type::REAL => Instruction { op: Op::RealFromBits, a: 0, b: 0 },
                    Kind::Never => constant(0),
                    _ => resizing(self.types.scalar(arm.of), scalar)?,
                };
                Some((end, last, arm.span.start))
            }));
            let fetch = |local: Option<u32>| {
                local.map_or(constant(1), |local| Instruction {
                    op: Op::LoadLocal,
                    a: local as i32,
                    b: scalar as i32,
                })
            };
            additions.extend(outcomes.iter().map(|outcome| (outcome.at, fetch(outcome.local), span.start)));
            additions.sort_by_key(|addition| addition.0);
        }
        self.unit.code.insert_all(&additions);
        match self.types.class(of) {
            Class::Aggregate if !self.is_operator_type(of) => Operand::place(of, span),
            Class::Void if !arms.has_void && !arms.has_outcome && lacking.is_none() => {
                Operand { kind: Kind::Never, of, span }
            }
            _ => Operand::value(of, span),
        }
    }

    fn dropped(&mut self, arm: &Operand, why: &str) -> Type {
        self.require_void(arm, why);
        Type::ERROR
    }

    /// That of the first arm which is not a loose constant. If all are, or if a leading one
    /// would be cut, integers take 32 bits.
    fn common_type(&mut self, arms: &Arms) -> Type {
        let values = || arms.endings.iter().map(|ending| ending.0).filter(|arm| arm.of != Type::VOID);
        let is_loose = |arm: &Operand| {
            matches!(arm.kind, Kind::Constant { is_fixed: false, .. }) || arm.of == Type::ANY_POINTER
        };
        let first = values().next().map_or(Type::ERROR, |arm| arm.of);
        let holds_literals = |arm: &Operand| {
            let scalar = self.types.scalar(arm.of);
            !values().next().is_some_and(|first| is_loose(&first))
                || values()
                    .filter(is_loose)
                    .all(|literal| literal.as_constant().is_none_or(|value| scalar.holds(value)))
        };
        let of = match values()
            .find(|arm| !is_loose(arm) && self.converts(arm.of, first))
            .filter(holds_literals)
        {
            _ if arms.has_outcome => Type::BOOL,
            Some(arm) => arm.of,
            None if self.types.class(first) != Class::Integer || self.is_toy() => first,
            None if values().any(|arm| self.types.scalar(arm.of).is_signed()) => Type::LONG,
            None => Type::ULONG,
        };
        let misfit = values().find(|arm| !self.converts(arm.of, of));
        match misfit {
            Some(arm) if arms.has_outcome => self.dropped(&arm, "another arm gives none"),
            Some(arm) => {
                self.require(&arm, of, |_| "like the arms before it, this one must be".to_owned());
                Type::ERROR
            }
            None if matches!(self.types.shape(of), crate::parser::types::Shape::OpenArray { .. }) => {
                self.dropped(&arms.endings[0].0, "an open array cannot be an arm's value")
            }
            None => of,
        }
    }

    /// if = "if" expression "then" sequence { "elif" expression "then" sequence } [ "else" sequence ] "fi"
    ///
    /// A constant condition is conditional compilation.
    pub(super) fn if_clause(&mut self) -> Parse<Operand> {
        let opener = self.tokens.take().span;
        let could_return = self.begin_block(opener);
        let mut arms = self.begin_arms();
        let mut end: Option<Label> = None;
        // An earlier arm is certain to be taken.
        let mut is_settled = false;
        let has_else = loop {
            let start = self.here();
            let condition = self.expression()?;
            self.tokens.must_be(Token::Then)?;
            self.require_condition(&condition);
            let known = condition.as_constant().map(|value| value != 0);
            let mut next = known.is_none().then(|| self.jump_unless(&condition));
            if is_settled {
                self.unit.code.truncate(start);
                next = None;
            }
            self.arm(opener, &mut arms, is_settled || known == Some(false));
            is_settled |= known == Some(true);
            let keyword = self.tokens.current;
            if matches!(keyword.token, Token::Elif | Token::Else) {
                if next.is_some() {
                    let end = *end.get_or_insert_with(|| self.unit.new_label());
                    self.jump(end, self.tokens.previous.start);
                }
                self.tokens.must_close(keyword.token, opener)?;
            }
            if let Some(next) = next {
                self.place(next, keyword.span.start);
            }
            if keyword.token != Token::Elif {
                break keyword.token == Token::Else;
            }
        };
        if has_else {
            self.arm(opener, &mut arms, is_settled);
        }
        let closer = self.end_block(Token::Fi, opener, could_return)?;
        if let Some(end) = end {
            self.place(end, closer.start);
        }
        Ok(self.join_arms(arms, (!has_else).then_some(Token::Else), Vec::new(), opener.to(closer)))
    }
}
