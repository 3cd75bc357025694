//! Runs a program and shares its cycles out among its procedures and source lines.
//!
//! An instruction belongs to the line that it came from, and so to the procedure in which that line
//! was written, wherever the optimiser has copied it. A line also pays for the run-time it calls.

use super::{Built, Options, Program};
use crate::buffer::{Label, NO_POSITION, Unit};
use crate::m68000::{LabelUse, Labelled, Labels};
use crate::runner::{self, Console, Damaged, Outcome, Spent, Tally};
use crate::source::Position;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Each list holds only what ran, dearest first.
pub struct Profile {
    pub cycles: u64,
    pub procedures: Vec<Account>,
    /// Those of the run-time and the library. Their cycles are in the callers' accounts too.
    pub routines: Vec<Account>,
    /// Numbered through all the files.
    pub lines: Vec<(usize, Spent)>,
    pub tally: Tally,
}

pub struct Account {
    pub name: String,
    pub spent: Spent,
    /// Some of it ran as a copy inside another procedure.
    pub is_inlined: bool,
}

impl Profile {
    /// The cycles that no line asked for: those of starting and ending the program.
    pub fn overhead(&self) -> u64 {
        self.cycles - self.lines.iter().map(|(_, spent)| spent.cycles()).sum::<u64>()
    }
}

impl Program {
    pub(crate) fn profile(
        self,
        options: &Options,
        console: Console,
        max_cycles: Option<u64>,
    ) -> Result<(Built, Outcome, Profile), Damaged> {
        let authors = Authors::of(&self.unit);
        let mut built = self.build(options);
        // The listings show the bytes too.
        let bytes = built.image.bytes.clone();
        let (outcome, tally) = runner::run_tallying(&built.take_file(true), console, max_cycles)?;
        built.image.bytes = bytes;
        let profile = share_out(&built, &authors, tally, outcome.cycles);
        Ok((built, outcome, profile))
    }
}

/// The procedure in which each position was written.
struct Authors(BTreeMap<Position, usize>);

impl Authors {
    fn of(unit: &Unit) -> Authors {
        let positions = unit.procedures.iter().enumerate().flat_map(|(index, procedure)| {
            unit.code.positions[procedure.code.clone()].iter().map(move |&position| (position, index))
        });
        Authors(positions.collect())
    }

    fn at(&self, position: Position) -> Option<usize> {
        self.0.range(..=position).next_back().map(|(_, &procedure)| procedure)
    }
}

/// The procedure or routine that a stretch of the code is part of.
#[derive(Clone, Copy)]
enum Host {
    Procedure(usize),
    Routine,
}

fn share_out(built: &Built, authors: &Authors, tally: Tally, cycles: u64) -> Profile {
    let (unit, source) = (&built.unit, &built.source);
    let account = |name| Account { name, spent: Spent::default(), is_inlined: false };
    let mut procedures: Vec<_> =
        unit.procedures.iter().map(|procedure| account(unit.name(procedure.name).to_owned())).collect();
    let mut routines = Vec::new();
    let mut lines = BTreeMap::<usize, Spent>::new();
    let (mut host, mut position) = (Host::Routine, NO_POSITION);
    for (address, instruction, own_position) in built.placed() {
        if instruction.op.params().label == LabelUse::Placed {
            let label = Label(instruction.a as u32);
            match Labels::meaning(label) {
                Labelled::Procedure(index) if !unit.procedures[index].is_library => {
                    host = Host::Procedure(index)
                }
                _ if built.begins_routine(label) => {
                    host = Host::Routine;
                    routines.push(account(built.label_name(label)));
                }
                _ => {}
            }
        }
        if own_position != NO_POSITION {
            position = own_position;
        }
        let spent = tally.within(address..address + instruction.op.len() as u32);
        match (host, routines.last_mut()) {
            _ if spent.runs == 0 => {}
            (Host::Procedure(host), _) if position != NO_POSITION => {
                let author = authors.at(position).unwrap_or(host);
                procedures[host].spent.calls += spent.calls;
                procedures[author].spent += Spent { calls: 0, ..spent };
                procedures[author].is_inlined |= author != host;
                *lines.entry(source.line_of(position)).or_default() += spent;
            }
            (Host::Routine, Some(routine)) => routine.spent += spent,
            _ => {}
        }
    }
    for accounts in [&mut procedures, &mut routines] {
        accounts.retain(|account| account.spent.runs + account.spent.calls > 0);
        accounts.sort_by_key(|account| Reverse(account.spent.cycles()));
    }
    let mut lines: Vec<_> = lines.into_iter().collect();
    lines.sort_by_key(|(_, spent)| Reverse(spent.cycles()));
    Profile { cycles, procedures, routines, lines, tally }
}
