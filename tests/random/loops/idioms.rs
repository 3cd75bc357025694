//! Loops that some pass knows by their shape: fills, copies, searches, matches, products and flags.

use super::{Array, WINDOW, Writer};

impl Writer {
    pub(super) fn idiom(&mut self) -> String {
        match self.dice.below(16) {
            0..=2 => self.fill_or_copy(),
            3 | 4 => self.search(),
            5 | 6 => self.matching(),
            7 | 8 => self.products(),
            9 | 10 => self.flagged(),
            11 => self.state_machine(),
            12 => self.floats(),
            13 => self.insertion(),
            _ => self.used_on_one_way(),
        }
    }

    /// An array of the same type, which may be the same one.
    pub(super) fn like(&mut self, array: &Array) -> Array {
        let alike: Vec<_> =
            self.arrays.iter().filter(|other| other.element == array.element).cloned().collect();
        self.dice.pick(&alike)
    }

    fn fill_or_copy(&mut self) -> String {
        let to = self.array();
        let (from, i) = (self.like(&to), self.local("int", "i"));
        let last = if self.dice.percent(80) {
            self.between(7, 50).to_string()
        } else {
            format!("make({}, int) - 1", self.unknown(31))
        };
        let [target, source] = [&to, &from].map(|array| {
            format!("{}[{i} + {}]", array.name, self.dice.pick(&[0, 0, 0, 1, 2, 4, array.length - WINDOW]))
        });
        let target = if to.length > 32_767 { format!("{}[{i}]", to.name) } else { target };
        let value = match self.dice.below(5) {
            0 | 1 if from.length <= 32_767 => source,
            2 => self.variable(),
            _ => self.between(0, 120).to_string(),
        };
        let range = if self.dice.percent(80) { format!("0 upto {last}") } else { format!("{last} downto 0") };
        format!("for {i} from {range} do {target} := {value} od")
    }

    fn search(&mut self) -> String {
        let (array, of) = (self.array(), self.dice.pick(&["int", "word", "byte", "long"]));
        let (Array { name, element, .. }, i) = (&array, self.local(of, "i"));
        let (wanted, stop, start) = (self.between(0, 4), self.between(16, WINDOW - 1), self.unknown(15));
        match self.dice.below(3) {
            0 => {
                let limit = self.local(of, "n");
                format!(
                    "{limit} := {};\n{i} := 0;\nwhile {i} < {limit} and {name}[{i}] ~= {wanted} do {i} := {i} + 1 od;\n\
                     if {i} = {limit} then note(1) else note({i}) fi",
                    self.unknown(31)
                )
            }
            1 => format!(
                "{name}[{stop}] := {wanted};\n{i} := {start};\nwhile {name}[{i}] ~= {wanted} do {i} := {i} + 1 od;\nnote({i})"
            ),
            _ => {
                let p = self.local(&format!("*{}", element.name), "p");
                format!(
                    "{name}[{stop}] := 0;\n{p} := &{name}[{start}];\n{i} := {};\n\
                     while {p}* ~= 0 do {p} := {p} + {}; {i} := {i} {} 1 od;\nnote({i})",
                    self.leaf(),
                    element.bytes,
                    self.dice.pick(&['+', '-'])
                )
            }
        }
    }

    fn matching(&mut self) -> String {
        let text = self.array();
        let (pattern, [i, j]) = (self.like(&text).name, ["i", "j"].map(|stem| self.local("int", stem)));
        let (text, length) =
            (text.name, if self.dice.percent(50) { self.unknown(7) } else { "12".to_owned() });
        format!(
            "for {i} from 0 upto {} do\n{j} := 0;\nwhile {j} < {length} and {text}[{i} + {j}] = {pattern}[{j}] do {j} := {j} + 1 od;\n\
             Sum := Sum + {j}\nod",
            self.between(5, 40)
        )
    }

    fn products(&mut self) -> String {
        let (total, factor) = (self.variable(), self.input());
        self.for_loop(|writer| {
            let i = writer.counters[writer.counters.len() - 1].name.clone();
            let product = match writer.dice.below(4) {
                0 => format!("{i} * {i}"),
                1 => format!("({i} + 1) * ({i} + 1)"),
                2 => format!("{i} * {factor}"),
                _ => format!("{i} * {} + {}", writer.constant(), writer.constant()),
            };
            format!("{total} := {total} >< ({product})")
        })
    }

    fn flagged(&mut self) -> String {
        let (flag, condition) = (self.local("bool", "flag"), self.condition());
        let inner = self.for_loop(|writer| {
            let [one, other] = [(); 2].map(|()| format!("{} := {}", writer.variable(), writer.expression(1)));
            let change = if writer.dice.percent(30) {
                format!("; {flag} := {}", writer.condition())
            } else {
                String::new()
            };
            format!("if {flag} then {one} else {other}{change} fi")
        });
        format!("{flag} := {condition};\n{inner}")
    }

    fn state_machine(&mut self) -> String {
        let state = self.local("int", "state");
        let inner = self.for_loop(|writer| {
            let mut arm = || {
                let (total, next) = (writer.variable(), writer.between(0, 2));
                format!(
                    "{total} := {total} + {}; if {} then {state} := {next} fi",
                    writer.leaf(),
                    writer.condition()
                )
            };
            format!("if {state} = 0 then {}\nelif {state} = 1 then {}\nelse {} fi", arm(), arm(), arm())
        });
        format!("{state} := {};\n{inner};\nnote({state})", self.between(0, 2))
    }

    fn floats(&mut self) -> String {
        let x = self.local("float", "x");
        let inner = self.for_loop(|writer| {
            let [operator, other] = [(); 2].map(|()| writer.dice.pick(&['+', '-', '*', '/']));
            let relation = writer.dice.pick(&super::expressions::RELATIONS);
            format!(
                "{x} := {x} {operator} flt({});\nif {x} {relation} Real then Real := |{x} {other} 1.25 else note(fix({x})) fi",
                writer.leaf()
            )
        });
        format!("{x} := flt({}) / 4.0;\n{inner};\nnote(fix(Real * 8.0))", self.unknown(3))
    }

    fn insertion(&mut self) -> String {
        let Array { name, element, .. } = self.array();
        let ([i, j], x) = (["i", "j"].map(|stem| self.local("int", stem)), self.local(element.name, "x"));
        format!(
            "for {i} from 1 upto {} do\n{x} := {name}[{i}];\n{j} := {i};\n\
             while {j} > 0 and {name}[{j} - 1] > {x} do {name}[{j}] := {name}[{j} - 1]; {j} := {j} - 1 od;\n\
             {name}[{j}] := {x}\nod",
            self.unknown(15)
        )
    }

    fn used_on_one_way(&mut self) -> String {
        let of = self.integer().name;
        let x = self.local(of, "x");
        self.for_loop(|writer| {
            let (value, total) = (writer.expression(2), writer.variable());
            format!("{x} := {value} * 5 + 3;\nif {} then {total} := {total} + {x} fi", writer.condition())
        })
    }
}
