//! Procedures: small ones to inline, recursive ones, and those that take arrays.

use super::{Array, Writer};

impl Writer {
    /// Writes a procedure, with a few variables of its own, round the statements that `body` gives.
    fn procedure(&mut self, heading: &str, body: impl FnOnce(&mut Writer) -> String) {
        let (outer_variables, outer_locals) = (self.variables.len(), std::mem::take(&mut self.locals));
        let mut start = String::new();
        for _ in 0..self.dice.between(1, 4) {
            let of = self.integer().name;
            let name = self.local(of, "v");
            start += &format!("{name} := {};\n", self.input());
            self.variables.push(name);
        }
        let body = body(self);
        let locals = std::mem::replace(&mut self.locals, outer_locals);
        self.procedures += &format!("proc {heading}:\n{locals}{start}{body}\ncorp\n\n");
        self.variables.truncate(outer_variables);
    }

    pub(super) fn function(&mut self) {
        let (name, [first, second, result]) = (self.name("f"), [(); 3].map(|()| self.integer().name));
        let outer_functions = std::mem::take(&mut self.functions);
        self.procedure(&format!("{name}({first} a; {second} b) {result}"), |writer| {
            writer.variables.extend(["a", "b"].map(str::to_owned));
            let effect = if writer.dice.percent(50) {
                format!("{0} := {0} + a;\n", writer.variable())
            } else {
                String::new()
            };
            effect + &writer.expression(2)
        });
        self.functions = outer_functions;
        self.functions.push(name);
    }

    /// Writes a procedure, and gives the lines of `main` that call it.
    pub(super) fn part(&mut self) -> String {
        let name = self.name("part");
        let call = match self.dice.below(10) {
            0..=2 => self.recursion(&name),
            3 => self.open_arrays(&name),
            _ => {
                self.procedure(&format!("{name}() void"), |writer| {
                    let first_own =
                        writer.variables.iter().position(|name| name.starts_with('v')).unwrap_or(0);
                    let piece = |_| match writer.dice.below(10) {
                        0..=4 => writer.idiom(),
                        5..=7 => writer.any_loop(),
                        _ => writer.alias(),
                    };
                    let pieces: Vec<_> = (0..3).map(piece).collect();
                    format!("{};\nnote({})", pieces.join(";\n"), writer.variables[first_own..].join(" + "))
                });
                format!("{name}()")
            }
        };
        let again = if self.dice.percent(50) { format!("    {call};\n") } else { String::new() };
        format!("    {call};\n{again}    writeln(Sum);\n")
    }

    fn recursion(&mut self, name: &str) -> String {
        let (of, global) = (self.integer().name, self.variable());
        let body = match self.dice.below(4) {
            0 => format!("if n <= 0 then k else n {} {name}(n - 1, k) fi", self.dice.pick(&['+', '*', '-'])),
            1 => format!("{global} := {global} + n;\nif n <= 0 then k else {name}(n - 1, k + {global}) fi"),
            2 => format!("if n < 2 then n + k else {name}(n - 1, k) + {name}(n - 2, k) fi"),
            _ => format!(
                "if n > 0 then\nignore {name}(n - 2, k);\n{global} := {global} * 3 + n;\nignore {name}(n - 1, k)\nfi;\n{global}"
            ),
        };
        self.procedures += &format!("proc {name}(int n; {of} k) {of}:\n{body}\ncorp\n\n");
        let depth = if self.dice.percent(30) { self.between(0, 6).to_string() } else { self.unknown(7) };
        format!(
            "note({name}({depth}, {}))",
            if self.dice.percent(60) { self.between(1, 9).to_string() } else { self.input() }
        )
    }

    /// The two arrays that it is given may be the same one.
    fn open_arrays(&mut self, name: &str) -> String {
        let one = self.array();
        let other = self.like(&one);
        self.procedure(&format!("{name}([*] {} x, y; int k) void", one.element.name), |writer| {
            let parameters = [("x", &one), ("y", &other)]
                .map(|(name, array)| Array { name: name.to_owned(), ..array.clone() });
            let outer = std::mem::replace(&mut writer.arrays, parameters.into());
            let body =
                format!("{};\n{};\nnote(k * {})", writer.idiom(), writer.any_loop(), writer.variable());
            writer.arrays = outer;
            body
        });
        format!("{name}({}, {}, {})", one.name, other.name, self.between(2, 9))
    }
}
