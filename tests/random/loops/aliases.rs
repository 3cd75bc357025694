//! Two ways to one place, and addresses that are worked out in roundabout ways.

use super::{Array, WINDOW, Writer};

impl Writer {
    pub(super) fn alias(&mut self) -> String {
        let array = self.array();
        match self.dice.below(8) {
            0 | 1 => self.pointer_beside_name(&array),
            2 => self.overlapping_walk(&array),
            3 => self.for_loop(|writer| {
                let [one, other, third] = [(); 3].map(|()| writer.punned_place());
                format!("{one} := {other} + {};\nnote({third})", writer.leaf())
            }),
            4 => self.record_walk(),
            5 => self.distant_pointer(&array),
            6 => self.distant_index(&array),
            _ => self.gap(&array),
        }
    }

    fn pointer(&mut self, array: &Array) -> String {
        self.local(&format!("*{}", array.element.name), "p")
    }

    fn pointer_beside_name(&mut self, array: &Array) -> String {
        let (p, scalar) = (self.pointer(array), self.local(array.element.name, "x"));
        let (other, element) = (self.like(array), self.element(array));
        let target = match self.dice.below(4) {
            0 => format!("if {} then &{scalar} else &{element} fi", self.condition()),
            1 => format!("pretend(pretend(&{element}, ulong), *{})", array.element.name),
            2 => format!("&{}[0] + {} * {}", other.name, self.unknown(7), array.element.bytes),
            _ => format!("&{}", self.element(&other)),
        };
        let inner = self.for_loop(|writer| {
            let places = [format!("{p}*"), scalar.clone(), element.clone(), writer.element(&other)];
            let mut place = || writer.dice.pick(&places);
            format!("{} := {} + 1;\n{p}* := {p}* + {};\nSum := Sum + {}", place(), place(), place(), place())
        });
        format!("{p} := {target};\n{inner}")
    }

    fn overlapping_walk(&mut self, array: &Array) -> String {
        let (to, from, n) = (self.pointer(array), self.pointer(array), self.local("word", "n"));
        let (other, size, sign) = (self.like(array).name, array.element.bytes, self.dice.pick(&['+', '-']));
        let count = if self.dice.percent(50) { self.unknown(15) } else { self.between(8, 24).to_string() };
        format!(
            "{to} := &{}[{}];\n{from} := &{other}[{}];\nfor {n} from 1 upto {count} do\n\
             {to}* := {from}*; {to} := {to} {sign} {size}; {from} := {from} {sign} {size}\nod",
            array.name,
            self.between(26, 34),
            self.between(26, 34)
        )
    }

    fn record_walk(&mut self) -> String {
        let (p, first) = (self.local("*Cell", "p"), self.index(8));
        let inner = self.for_loop(|writer| {
            let mut field = || {
                let record = if writer.dice.percent(70) {
                    format!("{p}*")
                } else {
                    format!("Cells[{}]", writer.index(8))
                };
                format!("{record}.{}", writer.dice.pick(&["a", "a", "b", "c", "d", "e[2]", "next*.a"]))
            };
            let change = format!("{} := {} + {} + 1", field(), field(), field());
            match writer.dice.below(4) {
                0 => format!("{change};\nCells[{}] := {p}*", writer.index(8)),
                1 => change,
                _ => format!("{change};\n{p} := {p}*.next"),
            }
        });
        format!("{p} := &Cells[{first}];\n{inner}")
    }

    /// A pointer may go anywhere, so long as it is back before it is followed.
    fn distant_pointer(&mut self, array: &Array) -> String {
        let (p, of) = (self.pointer(array), self.dice.pick(&["word", "int", "long"]));
        let (n, Array { name, element, .. }) = (self.local(of, "n"), array);
        let far = self.dice.pick(&[0, 200, 32_600, 40_000, 65_000]);
        let back = if of == "int" { i64::from(far as i16) } else { far };
        format!(
            "{n} := {} * {} + make({far}, {of});\n{p} := &{name}[0] + {n};\n\
             note(if {p} <= &{name}[{}] then 1 else 2 fi);\nnote({p} - &{name}[0]);\nnote((&{name}[0] + {n} - ({back}))*)",
            self.unknown(15),
            element.bytes,
            WINDOW - 1
        )
    }

    /// A subscript that is in bounds only once all its constants are taken off.
    fn distant_index(&mut self, array: &Array) -> String {
        let of = if array.length > 60_000 { "long" } else { "word" };
        let names = [(); 3].map(|()| self.local(of, "w"));
        let [first, second, third] =
            [(); 3].map(|()| self.dice.pick(&[1, 100, 250, 380, 500, 760, 2000]) / array.element.bytes);
        let ([address, offset, rest], name) = (&names, &array.name);
        format!(
            "{address} := {} + make({}, {of});\n{offset} := {address} - {first};\n{rest} := {offset} - {second};\n\
             {name}[{rest} - {third}] := {};\nnote({name}[{}])",
            self.unknown(3),
            array.length - 4 + first + second + third,
            self.leaf(),
            array.length - 2
        )
    }

    fn gap(&mut self, array: &Array) -> String {
        let (p, gap, other) = (self.pointer(array), self.local("long", "gap"), self.like(array).name);
        let (name, at) = (&array.name, self.between(0, 9));
        let distance = match self.dice.percent(50) {
            true => format!("&{other}[{at}] - &{name}[0]"),
            false => format!("pretend(&{other}[{at}], long) - pretend(&{name}[0], long)"),
        };
        format!(
            "{gap} := {distance};\n{p} := &{name}[0] + {gap};\n{other}[{at}] := 1;\n{p}* := {};\nnote({other}[{at}])",
            self.leaf()
        )
    }
}
