//! The first level for a long text: it marks where the lexemes of a whole window begin and end, with
//! no branch to mispredict.
//!
//! The tables are joined into one, in which a stop and the next lexeme's first move are one step.
//! Only skips, includes and plain ends are joined; anything else is marked as trouble, and is left to
//! `machine::scan`. Each step waits for the one before, so four lanes of the window are run side by side.
//! Marks that follow trouble, or the start of a lane, are guesses until `machine::scan` finds a lexeme
//! that they agree with; from there on they are right.

use super::machine::Lexeme;
use crate::definitions::lexicon::{Action, Class, Lexicon, MOST_STATES, StateId};
use std::ops::Range;

const LANES: usize = 4;
const LANE: usize = 2048;
const WINDOW: usize = LANES * LANE;
/// A lexeme of this length or more is only known to be long.
pub const LONG: usize = size_of::<u128>();

const SKIPPED: u8 = 0;
const BEGINS: u8 = 1;
const CONTINUES: u8 = 2;
/// It joins the lexeme before, or begins one, and so makes a text that no sound lexeme has.
const TROUBLE: u8 = BEGINS | CONTINUES;

/// The next state in the high byte, and the byte's mark in the low one.
type Step = u16;

fn step(lexicon: &Lexicon, state: StateId, class: Class) -> Step {
    let is_inside = state != StateId::START;
    let included = if is_inside { CONTINUES } else { BEGINS };
    // A lexeme's text must be all that its meaning depends on, so a state may end it in one way only.
    let usual_stop =
        || lexicon.classes.all().map(|class| lexicon.answer(state, class)).find(|one| one.0 == Action::Stop);
    let (next, mark) = match lexicon.answer(state, class) {
        (Action::Skip, StateId::START) if !is_inside => (StateId::START, SKIPPED),
        (Action::Include, next) if next != StateId::START => (next, included),
        (Action::Last, _) => (StateId::START, included),
        stop @ (Action::Stop, last)
            if is_inside && lexicon.state(last).accepts.is_some() && usual_stop() == Some(stop) =>
        {
            return step(lexicon, StateId::START, class);
        }
        _ => (StateId::START, TROUBLE),
    };
    Step::from_be_bytes([next.0, mark])
}

pub struct Batch {
    /// By state and byte.
    steps: Box<[Step; MOST_STATES << 8]>,
    window: Range<usize>,
    marks: [u8; WINDOW + 64],
}

impl Batch {
    pub fn new(lexicon: &Lexicon, text: &str) -> Option<Box<Batch>> {
        if text.len() < WINDOW {
            return None;
        }
        let mut steps = vec![0; MOST_STATES << 8];
        for (state, row) in steps.chunks_mut(1 << 8).take(lexicon.states.len()).enumerate() {
            let by_class: Vec<_> =
                lexicon.classes.all().map(|class| step(lexicon, StateId(state as u8), class)).collect();
            for (step, class) in row.iter_mut().zip(lexicon.classes.of_byte) {
                *step = by_class.get(class.index()).copied().unwrap_or(TROUBLE.into());
            }
        }
        Some(Box::new(Batch { steps: steps.try_into().ok()?, window: 0..0, marks: [TROUBLE; _] }))
    }

    #[inline(never)]
    fn mark_from(&mut self, text: &str, at: usize) {
        let origin = at.min(text.len() - WINDOW);
        let bytes: &[u8; WINDOW] = text.as_bytes()[origin..].first_chunk().expect("the text is long enough");
        let (table, mut steps) = (&*self.steps, [0; LANES]);
        for offset in 0..LANE {
            for (lane, step) in steps.iter_mut().enumerate() {
                let at = lane * LANE + offset;
                *step = table[usize::from(*step) & 0xFF00 | usize::from(bytes[at])];
                self.marks[at] = *step as u8;
            }
        }
        (1..LANES).for_each(|lane| self.marks[lane * LANE..][..LONG].fill(TROUBLE));
        self.window = origin..origin + WINDOW;
    }

    /// Whether the marks show just this lexeme, which `machine::scan` has found.
    pub fn agrees_with(&mut self, text: &str, lexeme: Lexeme) -> bool {
        if !self.window.contains(&lexeme.start) {
            self.mark_from(text, lexeme.start);
        }
        let marks = self.marks[lexeme.start - self.window.start..].get(..=lexeme.end - lexeme.start);
        lexeme.first_state == StateId::START
            && matches!(marks, Some([BEGINS, rest @ .., SKIPPED | BEGINS]) if rest.iter().all(|&mark| mark == CONTINUES))
    }

    /// Offers `take` the start and the length of each lexeme from `at` on, until it declines one. It must
    /// decline any that is `LONG`, or whose text is not that of a lexeme which the marks agreed with.
    #[inline(always)]
    pub fn offer_lexemes(&self, at: usize, mut take: impl FnMut(usize, usize) -> bool) {
        const EACH_BYTE: u128 = u128::MAX / 0xFF;
        let origin = self.window.start;
        for first in (at - origin..WINDOW).step_by(64) {
            let mut starts = beginnings(self.marks[first..].first_chunk().expect("there are marks to spare"));
            while starts != 0 {
                let start = first + starts.trailing_zeros() as usize;
                let Some(&marks) = self.marks[start..].first_chunk() else { return };
                let ends = !u128::from_le_bytes(marks) & (EACH_BYTE * u128::from(CONTINUES)) << 8;
                if !take(origin + start, ends.trailing_zeros() as usize / 8) {
                    return;
                }
                starts &= starts - 1;
            }
        }
    }
}

/// A bit for each mark that begins a lexeme.
#[inline(always)]
fn beginnings(marks: &[u8; 64]) -> u64 {
    /// Multiplying by this gathers the low bit of each byte in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let eight = |marks: &[u8; 8]| (u64::from_le_bytes(*marks) & (u64::MAX / 0xFF)).wrapping_mul(GATHER) >> 56;
    u64::from_le_bytes(std::array::from_fn(|at| eight(&marks.as_chunks().0[at]) as u8))
}
