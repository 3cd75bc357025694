//! Gives every value a register or a slot in the frame.
//!
//! Each web takes the cheapest place that is free throughout its life. Short webs choose first,
//! since they are easy to fit and dear to spill; then the rest, the most needy first; then any web
//! may move once to join a partner. No register is out of bounds because a call changes it: the
//! cost of saving it round the call is weighed like any other.

mod busy;
pub mod copies;
mod costs;
mod improve;
mod liveness;
mod registers;
mod webs;

pub use liveness::{Point, takes_a_step};
pub use registers::{Register, Registers};

use super::ir::{BlockId, Function, Value};
use super::program::Program;
use super::select::Selection;
use super::weights::{Cost, Weights};
use crate::m68000::Size;
use busy::Busy;
use costs::Costs;
use liveness::Liveness;
use webs::{Kind, Partner, Web, Webs};

/// In points.
const SHORT: Point = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Home {
    Nowhere,
    Register(Register),
    /// Numbered from 0. Webs that are never live together may share one.
    Slot(u32),
}

/// A step that has been seen to need a register to work in.
#[derive(Clone, Copy)]
pub struct Scratch {
    pub point: Point,
    pub among: Registers,
    pub weight: Cost,
}

pub struct Allocation {
    webs: Webs,
    homes: Vec<Home>,
    busy: Busy,
    pub starts: Vec<Point>,
    pub weights: Weights,
    pub loop_ends: Vec<Option<BlockId>>,
    pub slots: Vec<Size>,
    /// The registers that values were allowed.
    pub available: Registers,
    pub used: Registers,
}

impl Allocation {
    #[inline]
    pub fn home(&self, value: Value) -> Home {
        self.homes[self.webs.of_value[value.index()] as usize]
    }

    /// Whether a fixed address shares its place with no other value.
    fn is_alone(&self, address: Value) -> bool {
        self.webs.all[self.webs.of_value[address.index()] as usize].kind == Kind::FixedAddress
    }

    pub fn busy(&self, point: Point) -> Registers {
        self.busy.at(point).0
    }

    pub fn busy_with_longs(&self, point: Point) -> Registers {
        self.busy.at(point).1
    }
}

struct Allocator {
    liveness: Liveness,
    webs: Webs,
    calls: costs::Calls,
    homes: Vec<Home>,
    busy: Busy,
    available: Registers,
}

pub fn allocate(
    function: &Function,
    selection: &Selection,
    program: &Program,
    available: Registers,
    scratch: &[Scratch],
) -> Allocation {
    let loop_ends = function.loop_ends();
    let weights = Weights::new(function, program, &loop_ends);
    let mut liveness = Liveness::new(function, selection, &loop_ends);
    let mut webs = Webs::new(function, &mut liveness, &weights);
    let calls = costs::assess(function, selection, program, &liveness, &weights, &mut webs);
    scratch.iter().for_each(|&wanted| webs.add_scratch(wanted, &mut liveness));
    let busy = Busy::with_pinned(function, selection, program, &liveness);
    let mut allocator =
        Allocator { homes: vec![Home::Nowhere; webs.all.len()], liveness, webs, calls, busy, available };

    let mut long_webs = Vec::with_capacity(allocator.homes.len());
    for id in 1..allocator.webs.all.len() {
        let web = &allocator.webs.all[id];
        let first = allocator.liveness.stretches[web.stretches as usize];
        if first.next == 0 && first.to - first.from <= SHORT && web.kind != Kind::Constant {
            allocator.place(id);
        } else {
            let Costs { in_data, in_address, in_memory } = web.costs;
            let need =
                if web.size == Size::Byte { in_memory } else { in_address.max(in_data).min(in_memory) };
            long_webs.push((
                if web.kind == Kind::Constant { 0 } else { need.saturating_add(in_memory / 2).max(1) },
                id,
            ));
        }
    }
    long_webs.sort_unstable_by(|one, other| other.cmp(one));
    long_webs.iter().for_each(|&(_, id)| allocator.place(id));
    (1..allocator.webs.all.len()).rev().for_each(|id| allocator.reconsider(id));

    if program.is_thorough_with(function) {
        allocator.improve();
    }
    let ids = 1..allocator.homes.len();
    ids.rev().take(scratch.len()).for_each(|id| allocator.rehouse(id, Home::Nowhere));
    let slots = allocator.share_slots();
    let Allocator { webs, homes, busy, liveness, .. } = allocator;
    let used = homes
        .iter()
        .filter_map(|home| if let Home::Register(register) = home { Some(*register) } else { None })
        .collect();
    Allocation { webs, homes, busy, starts: liveness.starts, weights, loop_ends, slots, available, used }
}

impl Allocator {
    #[inline]
    fn register_of(&self, partner: Partner) -> Option<Register> {
        match partner {
            Partner::Register(register) => Some(register),
            Partner::Web(web) => {
                if let Home::Register(register) = self.homes[web as usize] {
                    Some(register)
                } else {
                    None
                }
            }
        }
    }

    /// What each register would cost a web, with saving it round calls.
    fn register_costs(&self, web: &Web) -> [i32; 16] {
        let mut costs = web.costs.by_register();
        self.liveness
            .stretches_from(web.stretches)
            .for_each(|one| self.calls.charge(one.from, one.to, &mut costs));
        costs
    }

    #[inline]
    fn taken_during(&self, web: &Web) -> Registers {
        let stretches = self.liveness.stretches_from(web.stretches);
        stretches
            .fold(Registers::default(), |taken, stretch| taken | self.busy.during(stretch.from, stretch.to))
    }

    /// The cheapest register that is free throughout a web, unless memory is cheaper.
    #[inline]
    fn best_register(&self, web: &Web, own: Registers) -> Option<Register> {
        let free = self.available.without(self.taken_during(web).without(own)) & web.allowed();
        let mut stretches = self.liveness.stretches_from(web.stretches);
        let crosses_a_call = stretches.any(|stretch| self.calls.is_crossed(stretch.from, stretch.to));
        let mut costs = if crosses_a_call { self.register_costs(web) } else { web.costs.by_register() };
        // Unless a call or a partner sets them apart, the first of each kind is as good as the rest.
        let first_of_each = (free & Registers::DATA).first() | (free & Registers::ADDRESS).first();
        let mut candidates = if crosses_a_call { free } else { first_of_each | own };
        for (partner, gain) in self.webs.wishes(web) {
            if let Some(register) = self.register_of(partner) {
                costs[register.index()] = costs[register.index()].saturating_sub_unsigned(gain);
                candidates = candidates.with(register);
            }
        }
        // The register is the low part of the key, so that finding the least takes no branch.
        let key = |register: Register| {
            i64::from(costs[register.index()]) << 5
                | i64::from(!own.holds(register)) << 4
                | i64::from(register.0)
        };
        let best = (free & candidates).iter().map(key).min()?;
        (best >> 5 < web.cost_without_register().into()).then_some(Register(best as u8 & 15))
    }

    #[inline]
    fn toggle(&mut self, id: usize, register: Register) {
        let web = &self.webs.all[id];
        for stretch in self.liveness.stretches_from(web.stretches) {
            self.busy.toggle(stretch.from, stretch.to, register, web.size);
        }
    }

    #[inline]
    fn rehouse(&mut self, id: usize, new: Home) {
        if let Home::Register(old) = std::mem::replace(&mut self.homes[id], new) {
            self.toggle(id, old);
        }
        if let Home::Register(new) = new {
            self.toggle(id, new);
        }
    }

    fn place(&mut self, id: usize) {
        if let Some(register) = self.best_register(&self.webs.all[id], Registers::default()) {
            self.rehouse(id, Home::Register(register));
        }
    }

    fn reconsider(&mut self, id: usize) {
        let (web, Home::Register(old)) = (&self.webs.all[id], self.homes[id]) else { return };
        if self
            .webs
            .wishes(web)
            .any(|(partner, _)| self.register_of(partner).is_some_and(|register| register != old))
            && let Some(new) = self.best_register(web, old.into()).filter(|&new| new != old)
        {
            self.rehouse(id, Home::Register(new));
        }
    }

    /// Gives a slot to each web without a register, and gives the slots' sizes. A parameter's slot
    /// is where the caller left it, so that one is never shared.
    fn share_slots(&mut self) -> Vec<Size> {
        let mut events = Vec::new();
        for id in (1..self.homes.len()).filter(|&id| {
            self.homes[id] == Home::Nowhere
                && matches!(self.webs.all[id].kind, Kind::Value | Kind::FixedAddress)
        }) {
            let web = &self.webs.all[id];
            let first = self.liveness.stretches[web.stretches as usize];
            let last = self.liveness.stretches_from(web.stretches).last().unwrap_or(first);
            events.push((first.from, true, id));
            events.extend((!web.is_interface).then_some((last.to, false, id)));
        }
        events.sort_unstable();
        let (mut slots, mut spare) = (Vec::new(), [Vec::new(), Vec::new()]);
        for (_, begins, id) in events {
            let size = self.webs.all[id].size;
            let spare = &mut spare[usize::from(size == Size::Long)];
            if begins {
                self.homes[id] = spare.pop().unwrap_or_else(|| {
                    slots.push(size);
                    Home::Slot(slots.len() as u32 - 1)
                });
            } else {
                spare.push(self.homes[id]);
            }
        }
        slots
    }
}
