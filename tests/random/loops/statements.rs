//! Loops whose counters run up to the ends of their types, and what goes inside them.

use super::{Counter, INT, WORD, Writer};

const DEEPEST_LOOPS: usize = 2;

impl Writer {
    pub(super) fn statements(&mut self, most: usize) -> String {
        (0..self.dice.between(1, most)).map(|_| self.statement()).collect::<Vec<_>>().join(";\n")
    }

    pub(super) fn statement(&mut self) -> String {
        let variable = self.variable();
        match self.dice.below(20) {
            0..=3 => format!("{variable} := {variable} + {}", self.expression(1)),
            4 | 5 => format!("{variable} := {}", self.expression(2)),
            6..=9 => format!("{} := {}", self.place(), self.expression(2)),
            10 => {
                let place = self.place();
                format!("{place} := {place} {} {}", self.dice.pick(&["+", "-", "|", "><"]), self.leaf())
            }
            11 => format!("if {} then {} fi", self.condition(), self.statement()),
            12 => {
                format!("if {} then\n{}\nelse\n{}\nfi", self.condition(), self.statement(), self.statement())
            }
            13 | 18 => self.choice(),
            14 => format!("note({})", self.expression(2)),
            15 if self.dice.percent(20) => self.fault(),
            15..=17 if self.counters.len() < DEEPEST_LOOPS => self.any_loop(),
            _ => format!("{variable} := {variable} >< {}", self.leaf()),
        }
    }

    /// One that may stop the program.
    fn fault(&mut self) -> String {
        let (variable, array) = (self.variable(), self.array());
        match self.dice.below(3) {
            0 if self.has_checks => format!("{variable} := {}[make({}, long) * 3]", array.name, self.leaf()),
            1 if self.has_checks => {
                let pointer = self.local("*Cell", "p");
                format!("if {} then {pointer} := &Cells[1] fi;\n{variable} := {pointer}*.a", self.condition())
            }
            _ => format!("{variable} := 1000 {} ({} & 7)", self.dice.pick(&["/", "%"]), self.leaf()),
        }
    }

    pub(super) fn within(&mut self, counter: Counter, body: impl FnOnce(&mut Writer) -> String) -> String {
        self.counters.push(counter);
        let body = body(self);
        self.counters.pop();
        body
    }

    pub(super) fn any_loop(&mut self) -> String {
        if self.dice.percent(75) {
            self.for_loop(|writer| writer.statements(3))
        } else {
            self.wrapping_loop()
        }
    }

    pub(super) fn for_loop(&mut self, body: impl FnOnce(&mut Writer) -> String) -> String {
        let of = if self.dice.percent(50) { self.dice.pick(&[INT, WORD]) } else { self.integer() };
        let span = self.dice.pick(&[0, 1, 3, 3, 7, 7, 8, 15, 20]);
        let lowest = match self.dice.below(8) {
            0 => of.lowest(),
            1 => of.highest() - span,
            2 => of.highest() / 2 - span / 2,
            3 => self.between(1, 9),
            _ => 0,
        };
        let (name, highest) = (self.local(of.name, "i"), lowest + span);
        // Either end may be drawn in by an unknown amount, so far that there is no pass at all.
        let mut end = |bound: i64, sign: char| match self.dice.percent(35) {
            true => format!("make({bound}, {}) {sign} make({}, {0})", of.name, self.unknown(span)),
            false => format!("({bound})"),
        };
        let (low, high) = (end(lowest, '+'), end(highest, '-'));
        let step = match self.dice.below(8) {
            0 => format!(" by {}", self.between(2, 5)),
            1 => format!(" by {} + 1", self.unknown(3)),
            _ => String::new(),
        };
        let range = if self.dice.percent(70) {
            format!("{low}{step} upto {high}")
        } else {
            format!("{high}{step} downto {low}")
        };
        let body = self.within(Counter { name: name.clone(), lowest, highest }, body);
        let after = if highest < of.highest() - 8 && lowest > of.lowest() + 8 {
            format!(";\nnote({name})")
        } else {
            String::new()
        };
        format!("for {name} from {range} do\n{body}\nod{after}")
    }

    /// Its counter may pass the end of its type on the way to its limit.
    fn wrapping_loop(&mut self) -> String {
        let of = self.integer();
        let (name, limit) = (self.local(of.name, "i"), self.local(of.name, "n"));
        let (step, sign) = (self.dice.pick(&[1, 1, 1, 2, 4]), self.dice.pick(&['+', '-']));
        let edge = self.dice.pick(&[of.lowest(), of.highest(), 0]);
        let start = format!(
            "{name} := {edge};\n{name} := {name} + {} - 8;\n{limit} := {name} {sign} {} * {step}",
            self.unknown(15),
            self.unknown(15)
        );
        let counter = Counter { name: name.clone(), lowest: of.lowest(), highest: of.highest() };
        let body = self.within(counter, |writer| writer.statements(2));
        format!(
            "{start};\nwhile {name} ~= {limit} do\n{body};\n{name} := {name} {sign} {step}\nod;\nnote({name})"
        )
    }

    fn choice(&mut self) -> String {
        let (target, one, other) = (self.variable(), self.variable(), self.leaf());
        let first = self.between(0, 3);
        let numbers = first..first + self.between(4, 8);
        match self.dice.below(5) {
            0 => format!(
                "if {other} {} {target} then {target} := {other} fi",
                self.dice.pick(&["<", ">", "<=", ">="])
            ),
            1 => format!("{target} := if {one} < 0 then -{one} else {one} fi"),
            2 => {
                let arms: String = numbers
                    .map(|number| format!("if {one} = {number} then {} el", self.between(0, 99)))
                    .collect();
                format!("{one} := {other} & 7;\n{target} := {arms}se 1 fi")
            }
            3 => {
                let arms: String =
                    numbers.map(|number| format!("incase {number}: {} ", self.between(0, 999))).collect();
                format!("{target} := case {other} & 7 {arms}default: 0 esac")
            }
            _ => {
                let arm = |number| format!("incase {number}: {target} := {}\n", self.expression(1));
                let arms: String = numbers.map(arm).collect();
                format!("case {other} & 15\n{arms}esac")
            }
        }
    }
}
