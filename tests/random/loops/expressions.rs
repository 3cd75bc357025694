//! Integers of mixed widths, conditions, and subscripts that stay in bounds.

use super::{Array, INPUTS, WINDOW, Writer};

pub const RELATIONS: [&str; 6] = ["=", "~=", "<", "<=", ">", ">="];

impl Writer {
    pub(super) fn input(&mut self) -> String {
        format!("In{}", self.dice.below(INPUTS))
    }

    /// Something that the compiler cannot know, from 0 to a mask.
    pub(super) fn unknown(&mut self, mask: i64) -> String {
        format!("({} & {mask})", self.input())
    }

    pub(super) fn variable(&mut self) -> String {
        self.dice.pick(&self.variables)
    }

    pub(super) fn constant(&mut self) -> String {
        let constant = i64::from(self.dice.non_zero_constant());
        format!("({})", if self.dice.percent(8) { constant * 65_537 / 3 } else { constant })
    }

    /// Never a constant.
    pub(super) fn leaf(&mut self) -> String {
        match self.dice.below(10) {
            0..=2 if !self.counters.is_empty() => self.dice.pick(&self.counters).name,
            0..=5 => self.variable(),
            6 => self.input(),
            _ => self.place(),
        }
    }

    pub(super) fn place(&mut self) -> String {
        match self.dice.below(16) {
            0 => format!("Grid[{}, {}]", self.index(9), self.index(12)),
            1 => format!("Cells[{}].{}", self.index(8), self.dice.pick(&["a", "b", "c", "d", "next*.a"])),
            2 => format!("Cells[{}].e[{}]", self.index(8), self.index(6)),
            3 => self.punned_place(),
            _ => {
                let array = self.array();
                self.element(&array)
            }
        }
    }

    pub(super) fn punned_place(&mut self) -> String {
        match self.dice.below(6) {
            0 => "Pun.whole".to_owned(),
            1 => format!("Pun.halves[{}]", self.index(2)),
            2 => format!("Pun.bytes[{}]", self.index(4)),
            3 => "Under".to_owned(),
            4 => format!("Over[{}]", self.index(2)),
            _ => "Port".to_owned(),
        }
    }

    pub(super) fn element(&mut self, array: &Array) -> String {
        let index = self.index(WINDOW);
        match self.dice.below(5) {
            0 => format!("{}[make({index}, long) + {}]", array.name, array.length - WINDOW),
            1 if array.length < 32_767 => {
                format!("{}[{} - make({index}, int)]", array.name, array.length - 1)
            }
            _ => format!("{}[{index}]", array.name),
        }
    }

    /// From 0 to below a length.
    pub(super) fn index(&mut self, length: i64) -> String {
        let counter = self.dice.pick_if_any(&self.counters).filter(|one| one.highest - one.lowest < length);
        match (counter, self.dice.below(10)) {
            (Some(counter), 0..=7) => {
                let span = counter.highest - counter.lowest;
                let factor = self.between(1, ((length - 1) / span.max(1)).clamp(1, 3));
                let spare = self.between(0, (length - 1 - span * factor).min(5));
                // Widened, so that only the whole of it need be in range.
                let of = self.dice.pick(&["int", "int", "word", "long"]);
                let is_plain = counter.lowest == 0 && self.dice.percent(60);
                let own = if is_plain {
                    counter.name
                } else {
                    format!("make({} - ({}), {of})", counter.name, counter.lowest)
                };
                match (factor, self.dice.percent(20)) {
                    (_, true) => format!("{} - {own} * {factor}", span * factor + spare),
                    (1, _) => format!("{own} + {spare}"),
                    _ => format!("{own} * {factor} + {spare}"),
                }
            }
            (_, 0..=3) => self.between(0, length - 1).to_string(),
            _ => format!("make({}, word) % {length}", self.variable()),
        }
    }

    pub(super) fn expression(&mut self, depth: usize) -> String {
        if depth == 0 || self.dice.percent(20) {
            return self.leaf();
        }
        let left = self.expression(depth - 1);
        match self.dice.below(20) {
            0..=7 => format!(
                "({left} {} {})",
                self.dice.pick(&["+", "+", "-", "*", "&", "|", "><"]),
                self.expression(depth - 1)
            ),
            8..=11 => format!(
                "({left} {} {})",
                self.dice.pick(&["+", "-", "*", "&", "|", "/", "%"]),
                self.constant()
            ),
            12 => format!("({left} {} ({} | 1))", self.dice.pick(&["/", "%"]), self.leaf()),
            13 => format!("({left} {} {})", self.dice.pick(&["<<", ">>"]), self.between(0, 17)),
            14 => format!("({left} {} ({} & 15))", self.dice.pick(&["<<", ">>"]), self.leaf()),
            15 | 16 => format!("make({left}, {})", self.integer().name),
            17 => format!("({}{left})", self.dice.pick(&["-", "~", "|"])),
            18 if !self.functions.is_empty() && self.counters.len() < 2 => {
                format!("{}({left}, {})", self.dice.pick(&self.functions), self.leaf())
            }
            _ => format!("if {} then {left} else {} fi", self.condition(), self.leaf()),
        }
    }

    pub(super) fn condition(&mut self) -> String {
        let (left, relation) = (self.leaf(), self.dice.pick(&RELATIONS));
        match self.dice.below(8) {
            0 => format!("{left} >= 0 and {left} < {}", self.between(1, 100)),
            1 => format!("{left} % {} = {}", self.dice.pick(&[2, 3, 4, 8]), self.between(0, 1)),
            2 => format!("({} {} {})", self.condition(), self.dice.pick(&["and", "or"]), self.condition()),
            3 | 4 => format!("{left} {relation} {}", self.between(0, 9)),
            _ => format!("{left} {relation} {}", self.leaf()),
        }
    }
}
