//! Second thoughts: a web that is not where it would like to be takes that register, and those that were
//! there find other places. The change stays if they gain by it, all told.

use super::webs::{Partner, WebId, are_apart};
use super::{Allocator, Home, Register, Registers};

const ROUNDS: usize = 3;
const MOST_WEBS: usize = 1000;
const REGISTERS_TRIED: usize = 10;
const MOST_EVICTED: usize = 12;

impl Allocator {
    pub(super) fn improve(&mut self) {
        let mut ranking: Vec<_> = (1..self.homes.len()).collect();
        ranking.sort_by_key(|&id| std::cmp::Reverse(self.webs.all[id].cost_without_register()));
        for _ in (0..ROUNDS).take_while(|_| ranking.len() <= MOST_WEBS) {
            if ranking.iter().filter(|&&id| self.find_better_register(id)).count() == 0 {
                break;
            }
        }
    }

    /// What a web costs at a home, less what its partners save there. `share` weighs each partner's part.
    fn cost_at(&self, id: usize, home: Home, share: impl Fn(Partner) -> i64) -> i64 {
        let web = &self.webs.all[id];
        let Home::Register(register) = home else { return 2 * i64::from(web.cost_without_register()) };
        let met = self.webs.wishes(web).filter(|wish| self.register_of(wish.0) == Some(register));
        2 * i64::from(self.register_costs(web)[register.index()])
            - met.map(|(partner, gain)| share(partner) * i64::from(gain)).sum::<i64>()
    }

    /// A wish between two of them is on the lists of both.
    fn cost_of_all(&self, ids: &[usize]) -> i64 {
        let share = |partner| if ids.iter().any(|&id| partner == Partner::Web(id as WebId)) { 1 } else { 2 };
        ids.iter().map(|&id| self.cost_at(id, self.homes[id], share)).sum()
    }

    fn find_better_register(&mut self, id: usize) -> bool {
        let cost = |home| self.cost_at(id, home, |_| 2);
        let (now, allowed) = (cost(self.homes[id]), self.available & self.webs.all[id].allowed());
        let mut options: Vec<_> =
            allowed.iter().map(|register| (cost(Home::Register(register)), register)).collect();
        options.retain(|option| option.0 + 4 < now);
        options.sort_by_key(|option| option.0);
        options.into_iter().take(REGISTERS_TRIED).any(|(_, register)| self.try_taking(id, register))
    }

    fn try_taking(&mut self, id: usize, register: Register) -> bool {
        let is_in_the_way = |&other: &usize| {
            self.homes[other] == Home::Register(register)
                && !are_apart(&self.liveness, self.webs.all[id].stretches, self.webs.all[other].stretches)
        };
        let mut moved: Vec<_> =
            std::iter::once(id).chain((1..self.homes.len()).filter(is_in_the_way)).collect();
        if moved.len() > MOST_EVICTED {
            return false;
        }
        moved[1..].sort_by_key(|&other| std::cmp::Reverse(self.webs.all[other].cost_without_register()));
        let (before, homes): (_, Vec<_>) =
            (self.cost_of_all(&moved), moved.iter().map(|&one| self.homes[one]).collect());
        moved.iter().for_each(|&one| self.rehouse(one, Home::Nowhere));
        // A pinned global may still be in the way.
        if self.taken_during(&self.webs.all[id]) & register.into() == Registers::default() {
            self.rehouse(id, Home::Register(register));
            moved[1..].iter().for_each(|&other| self.place(other));
            if self.cost_of_all(&moved) < before {
                return true;
            }
            moved.iter().for_each(|&one| self.rehouse(one, Home::Nowhere));
        }
        moved.into_iter().zip(homes).for_each(|(one, home)| self.rehouse(one, home));
        false
    }
}
