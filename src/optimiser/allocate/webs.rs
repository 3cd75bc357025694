//! Webs: values that share one place. A phi is joined with its inputs wherever they are never live
//! together, so most variables of the source end up as one web again and their phis cost nothing.

use super::Scratch;
use super::costs::Costs;
use super::liveness::{Link, Liveness, Stretch};
use super::registers::{Register, Registers};
use crate::m68000::Size;
use crate::optimiser::ir::{Function, Op, Value};
use crate::optimiser::weights::{Cost, ONCE, Weights};

/// Web 0 is that of every value which needs no place.
pub type WebId = u32;

/// Joining two webs walks their stretches; this keeps a huge function from taking quadratic time.
const LONGEST_WALK: usize = 2000;

/// What becomes of a web that has no register.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// It has a slot in the frame.
    Value,
    /// It is used in place.
    Constant,
    /// It is taken afresh for each use.
    FixedAddress,
    /// It holds nothing, but keeps one of these registers free for a step, which otherwise borrows one.
    Scratch(Registers),
}

#[derive(Clone, Copy)]
pub struct Web {
    pub stretches: Link,
    pub size: Size,
    pub costs: Costs,
    pub kind: Kind,
    /// It holds a parameter or the result, so callers depend on its place.
    pub is_interface: bool,
    first_wish: u32,
}

impl Web {
    const EMPTY: Web = Web {
        stretches: 0,
        size: Size::None,
        costs: Costs { in_data: 0, in_address: 0, in_memory: 0 },
        kind: Kind::Value,
        is_interface: false,
        first_wish: 0,
    };

    #[inline]
    pub fn allowed(&self) -> Registers {
        match self.kind {
            Kind::Scratch(registers) => registers,
            _ if self.size == Size::Byte || self.kind == Kind::Constant => Registers::DATA,
            _ if self.is_interface => Registers::ALL.without(Registers::FAR),
            _ => Registers::ALL,
        }
    }

    #[inline]
    pub fn cost_without_register(&self) -> Cost {
        /// A frame has to be made and given up, even by a call that returns at once.
        const FOR_A_FRAME: Cost = 8 * ONCE;
        match self.kind {
            Kind::Value => self.costs.in_memory.saturating_add(FOR_A_FRAME),
            Kind::Constant | Kind::FixedAddress => self.costs.in_memory / 2,
            Kind::Scratch(_) => self.costs.in_memory,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Partner {
    Web(WebId),
    Register(Register),
}

/// What a web gains by being in the same place as a partner.
#[derive(Clone, Copy)]
struct Wish {
    partner: Partner,
    gain: Cost,
    next: u32,
}

pub struct Webs {
    pub of_value: Vec<WebId>,
    pub all: Vec<Web>,
    wishes: Vec<Wish>,
}

impl Webs {
    pub fn new(function: &Function, liveness: &mut Liveness, weights: &Weights) -> Webs {
        let mut leaders: Vec<u32> = (0..function.nodes.len() as u32).collect();
        let mut joins = Vec::new();
        for block in (0..function.blocks.len()).rev() {
            for phi in function.phis(block) {
                let inputs =
                    function.inputs(phi).rev().filter(|&(_, input)| liveness.first[input.index()] != 0);
                joins.extend(inputs.map(|(from, input)| {
                    ((from >= block, weights.of_way(function, from, block)), phi, input)
                }));
            }
        }
        // A move on the way round a loop would need a jump as well.
        joins.sort_by_key(|&((closes_loop, weight), ..)| std::cmp::Reverse(weight << u32::from(closes_loop)));
        for (_, phi, input) in joins {
            let (one, other) = (leader(&mut leaders, phi), leader(&mut leaders, input));
            if one != other && are_apart(liveness, liveness.first[one], liveness.first[other]) {
                let others = std::mem::take(&mut liveness.first[other]);
                liveness.first[one] = merged(liveness, liveness.first[one], others);
                leaders[other] = one as u32;
            }
        }

        let unused = Wish { partner: Partner::Web(0), gain: 0, next: 0 };
        let steps = liveness.starts[function.blocks.len()] as usize / 2;
        let (all, wishes) = (Vec::with_capacity(steps), Vec::with_capacity(3 * steps));
        let mut webs = Webs { of_value: vec![0; leaders.len()], all, wishes };
        webs.all.push(Web::EMPTY);
        webs.wishes.push(unused);
        for &value in (0..function.blocks.len()).flat_map(|block| function.code(block)) {
            let leader = leader(&mut leaders, value);
            let kind = match function[value].op {
                Op::Copy if function[function[value].a].op == Op::Constant => Kind::Constant,
                op if op.is_fixed_address() => Kind::FixedAddress,
                _ => Kind::Value,
            };
            if webs.of_value[leader] != 0 {
                webs.all[webs.of_value[leader] as usize].kind = Kind::Value;
            } else if liveness.first[leader] != 0 {
                webs.of_value[leader] = webs.all.len() as WebId;
                webs.all.push(Web {
                    stretches: liveness.first[leader],
                    size: function[value].size,
                    kind,
                    ..Web::EMPTY
                });
            }
            let web = webs.of_value[leader];
            webs.of_value[value.index()] = web;
            webs.all[web as usize].is_interface |= function[value].op == Op::Parameter;
        }
        webs.all[webs.of_value[function.result().index()] as usize].is_interface = true;
        webs
    }

    pub fn add_scratch(&mut self, wanted: Scratch, liveness: &mut Liveness) {
        /// A push and a pop.
        const BORROWING: Cost = 32;
        liveness.stretches.push(Stretch { from: wanted.point, to: wanted.point + 2, next: 0 });
        let costs = Costs { in_memory: BORROWING * wanted.weight, ..Costs::default() };
        let stretches = liveness.stretches.len() as Link - 1;
        self.all.push(Web { stretches, costs, kind: Kind::Scratch(wanted.among), ..Web::EMPTY });
    }

    #[inline]
    pub fn charge(&mut self, value: Value, more: Costs, weight: Cost) {
        let costs = &mut self.all[self.of_value[value.index()] as usize].costs;
        costs.in_data = costs.in_data.saturating_add(more.in_data * weight);
        costs.in_address = costs.in_address.saturating_add(more.in_address * weight);
        costs.in_memory = costs.in_memory.saturating_add(more.in_memory * weight);
    }

    #[inline]
    pub fn prefer(&mut self, value: Value, partner: Partner, gain: Cost) {
        let web = &mut self.all[self.of_value[value.index()] as usize];
        let next = std::mem::replace(&mut web.first_wish, self.wishes.len() as u32);
        self.wishes.push(Wish { partner, gain, next });
    }

    #[inline]
    pub fn pair(&mut self, one: Value, other: Value, gain: Cost) {
        let (one_web, other_web) = (self.of_value[one.index()], self.of_value[other.index()]);
        if one_web != other_web {
            self.prefer(one, Partner::Web(other_web), gain);
            // On a tie a value goes where it is wanted next, so a chain of them ends in the right place.
            self.prefer(other, Partner::Web(one_web), gain + 1);
        }
    }

    #[inline]
    pub fn wishes(&self, web: &Web) -> impl Iterator<Item = (Partner, Cost)> {
        let mut link = web.first_wish;
        std::iter::from_fn(move || {
            let wish = (link != 0).then(|| self.wishes[link as usize])?;
            link = wish.next;
            Some((wish.partner, wish.gain))
        })
    }
}

fn leader(leaders: &mut [u32], value: Value) -> usize {
    let mut at = value.index();
    while leaders[at] as usize != at {
        leaders[at] = leaders[leaders[at] as usize];
        at = leaders[at] as usize;
    }
    at
}

pub fn are_apart(liveness: &Liveness, mut one: Link, mut other: Link) -> bool {
    for _ in 0..LONGEST_WALK {
        if one == 0 || other == 0 {
            return true;
        }
        let (first, second) = (liveness.stretches[one as usize], liveness.stretches[other as usize]);
        if first.to <= second.from {
            one = first.next;
        } else if second.to <= first.from {
            other = second.next;
        } else {
            return false;
        }
    }
    false
}

/// Stretches that touch stay separate: one may end as an argument where the next begins as the result.
fn merged(liveness: &mut Liveness, mut one: Link, mut other: Link) -> Link {
    let stretches = &mut liveness.stretches;
    if stretches[other as usize].from < stretches[one as usize].from {
        (one, other) = (other, one);
    }
    let first = one;
    while other != 0 {
        let next = stretches[one as usize].next;
        if stretches[other as usize].from < stretches[next as usize].from {
            stretches[one as usize].next = other;
            (one, other) = (other, next);
        } else {
            one = next;
        }
    }
    first
}
