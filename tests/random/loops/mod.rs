//! Seeded Draco programs in the shapes that loop passes look for, and just outside those shapes.
//!
//! They are well defined by construction: every subscript is masked or follows from a counter whose range
//! is known, and every loop is short. What they should print is what `-O0` makes them print.

mod aliases;
mod expressions;
mod idioms;
mod procedures;
mod statements;

use crate::Case;
use crate::generator::dice::Dice;

#[derive(Clone, Copy, PartialEq)]
struct Integer {
    name: &'static str,
    bytes: i64,
    is_signed: bool,
}

const INTEGERS: [Integer; 6] = [
    Integer { name: "byte", bytes: 1, is_signed: false },
    Integer { name: "short", bytes: 1, is_signed: true },
    Integer { name: "word", bytes: 2, is_signed: false },
    Integer { name: "int", bytes: 2, is_signed: true },
    Integer { name: "ulong", bytes: 4, is_signed: false },
    Integer { name: "long", bytes: 4, is_signed: true },
];
const WORD: Integer = INTEGERS[2];
const INT: Integer = INTEGERS[3];

impl Integer {
    fn lowest(self) -> i64 {
        if self.is_signed { -1 << (8 * self.bytes - 1) } else { 0 }
    }

    fn highest(self) -> i64 {
        self.lowest() + (1 << (8 * self.bytes)) - 1
    }
}

/// No array is shorter, so this many elements from either end are always there.
const WINDOW: i64 = 64;
const INPUTS: usize = 4;

#[derive(Clone)]
struct Array {
    name: String,
    element: Integer,
    length: i64,
}

/// A variable that the statements inside its loop read but never write.
#[derive(Clone)]
struct Counter {
    name: String,
    lowest: i64,
    highest: i64,
}

struct Writer {
    dice: Dice,
    has_checks: bool,
    arrays: Vec<Array>,
    /// The integers that may be read and written here.
    variables: Vec<String>,
    counters: Vec<Counter>,
    /// Procedures of two integers that give one.
    functions: Vec<String>,
    procedures: String,
    /// Of the procedure that is being written.
    locals: String,
    names: usize,
}

const SHARED: &str = "\
type Cell = struct { int a, b; byte c; long d; [6] word e; *Cell next };
type Both = union { long whole; [2] word halves; [4] byte bytes };
[8] Cell Cells;
[9, 12] int Grid;
Both Pun;
long Under;
[2] int Over @ Under;
volatile word Port;
float Real;
ulong Sum;
word In0, In1, In2, In3;

proc note(long n) void:
    Sum := Sum * 31 + n
corp
";

pub fn generate(seed: u64, has_checks: bool) -> Case {
    let mut writer = Writer {
        dice: Dice::new(seed),
        has_checks,
        arrays: Vec::new(),
        variables: Vec::new(),
        counters: Vec::new(),
        functions: Vec::new(),
        procedures: String::new(),
        locals: String::new(),
        names: 0,
    };
    let globals = writer.globals();
    (0..writer.dice.between(1, 3)).for_each(|_| writer.function());
    let parts: String = (0..writer.dice.between(3, 5)).map(|_| writer.part()).collect();
    let (mut start, mut finish) = (String::new(), String::new());
    for Array { name, length, .. } in writer.arrays.clone() {
        let (factor, far) = (writer.dice.between(1, 90), length - WINDOW);
        start += &format!("        {name}[i] := i * {factor} % 7 * In3; {name}[{far} + i] := i % 5;\n");
        finish += &format!("        note({name}[i]); note({name}[{far} + i]);\n");
    }
    let (procedures, last, variables) = (writer.procedures, WINDOW - 1, writer.variables.join(", ' ', "));
    let source = format!(
        "{SHARED}\n{globals}\n{procedures}proc main() void:\n    word i;\n    readln(In0, In1, In2, In3);\n    \
         for i from 0 upto 7 do Cells[i].next := &Cells[(i * 3 + 1) % 8] od;\n    \
         for i from 0 upto {last} do\n{start}    od;\n{parts}    for i from 0 upto {last} do\n{finish}        \
         note(Grid[i % 9, i % 12] + Cells[i % 8].a + Cells[i % 8].d + Cells[i % 8].e[i % 6])\n    od;\n    \
         writeln(Sum, ' ', Pun.whole, ' ', Under, ' ', {variables})\ncorp\n"
    );
    let input = (0..INPUTS).map(|_| format!("{} ", writer.dice.constant() as u16)).collect::<String>() + "\n";
    Case { source, input: input.into() }
}

impl Writer {
    fn between(&mut self, low: i64, high: i64) -> i64 {
        low + self.dice.below((high - low + 1) as usize) as i64
    }

    fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    fn local(&mut self, of: &str, stem: &str) -> String {
        let name = self.name(stem);
        self.locals += &format!("    {of} {name};\n");
        name
    }

    fn integer(&mut self) -> Integer {
        self.dice.pick(&[&INTEGERS[..], &[INT, INT, WORD]].concat())
    }

    fn array(&mut self) -> Array {
        self.dice.pick(&self.arrays)
    }

    /// Arrays come in pairs of one type. One is near the size at which a word can no longer index it.
    fn globals(&mut self) -> String {
        let mut text = String::new();
        for pair in 0..3 {
            let element = if pair == 0 { self.dice.pick(&INTEGERS[..4]) } else { self.integer() };
            let large =
                self.dice.pick(&[31_000, 31_996, 32_000, 32_004, 32_768, 33_000, 66_000]) / element.bytes;
            for length in [self.between(WINDOW, 140), if pair == 2 { large } else { WINDOW }] {
                let name = self.name("A");
                text += &format!("[{length}] {} {name};\n", element.name);
                self.arrays.push(Array { name, element, length });
            }
        }
        for _ in 0..4 {
            let (of, name) = (self.integer().name, self.name("G"));
            text += &format!("{of} {name};\n");
            self.variables.push(name);
        }
        text
    }
}
