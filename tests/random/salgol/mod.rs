//! Seeded S-algol programs with classes, closures and plenty of garbage.
//!
//! S-algol checks everything, so any program of the right types is well defined. These also end: loops are
//! short, and a procedure calls only earlier ones, or itself with a count. What they should print is what
//! `-O0` makes them print.

mod expressions;

use crate::Case;
use crate::generator::dice::Dice;

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Int,
    Real,
    Text,
    Pointer,
    Vector,
    Closure,
}

const TYPES: [Type; 8] =
    [Type::Int, Type::Int, Type::Real, Type::Text, Type::Pointer, Type::Pointer, Type::Vector, Type::Closure];

impl Type {
    fn name(self) -> &'static str {
        ["int", "real", "string", "pntr", "*int", "proc( int -> int )"][self as usize]
    }
}

#[derive(Clone)]
struct Name {
    text: String,
    of: Type,
    is_variable: bool,
}

/// Every class's first field lies at one offset, whatever its type.
struct Class {
    name: String,
    fields: Vec<Name>,
}

struct Procedure {
    name: String,
    parameters: Vec<Type>,
    result: Type,
}

struct Writer {
    dice: Dice,
    classes: Vec<Class>,
    names: Vec<Name>,
    procedures: Vec<Procedure>,
    count: usize,
    /// How many loops and procedures are open.
    depth: usize,
    /// Any closure may be stored anywhere, so one that called another might never end.
    is_in_closure: bool,
}

const OPENING: &str = "\
let sum := 0
let a = readi ; let b = readi
procedure note( int n ) ; sum := sum * 31 + n
procedure cut( string s -> string ) ; if length( s ) > 12 then s( 3 | 9 ) else s
procedure wrap( int n ; *int v -> int ) ; lwb( v ) + b.and( n, 1023 ) rem ( upb( v ) - lwb( v ) + 1 )
";

pub fn generate(seed: u64) -> Case {
    let inputs = ["a", "b"].map(|text| Name { text: text.to_owned(), of: Type::Int, is_variable: false });
    let mut writer = Writer {
        dice: Dice::new(seed),
        classes: Vec::new(),
        names: inputs.into(),
        procedures: Vec::new(),
        count: 0,
        depth: 0,
        is_in_closure: false,
    };
    let mut lines: Vec<_> = (0..writer.dice.between(2, 4)).map(|_| writer.class()).collect();
    lines.extend(TYPES.map(|of| writer.declaration(of)));
    for _ in 0..writer.dice.between(2, 4) {
        lines.extend([
            writer.procedure(),
            writer.repetition(),
            writer.clause(),
            "write sum, \"'n\"".to_owned(),
        ]);
    }
    lines.extend(
        writer.names.clone().iter().map(|name| format!("write {}", writer.summary(&name.text, name.of, 2))),
    );
    let input = format!("{} {}\n", writer.dice.constant(), writer.dice.below(9));
    Case { source: format!("{OPENING}{}\n", lines.join("\n")), input: input.into() }
}

impl Writer {
    fn fresh(&mut self, stem: &str, of: Type, is_variable: bool) -> Name {
        self.count += 1;
        Name { text: format!("{stem}{}", self.count), of, is_variable }
    }

    fn any_type(&mut self) -> Type {
        self.dice.pick(&TYPES)
    }

    fn class(&mut self) -> String {
        let field = |writer: &mut Writer| {
            let of = writer.any_type();
            writer.fresh("field", of, true)
        };
        let fields: Vec<_> = (0..self.dice.between(1, 3)).map(|_| field(self)).collect();
        let name = self.fresh("class", Type::Pointer, false).text;
        let text = format!("structure {name}( {} )", declared(&fields));
        self.classes.push(Class { name, fields });
        text
    }

    fn declaration(&mut self, of: Type) -> String {
        let (value, is_variable) = (self.value(of, 2), self.dice.percent(75));
        let name = self.fresh("x", of, is_variable);
        let text = format!("let {} {} {value}", name.text, if is_variable { ":=" } else { "=" });
        self.names.push(name);
        text
    }

    /// Some clauses and then `last`, in a scope of their own that has these names.
    fn block(&mut self, names: &[Name], most: usize, last: impl FnOnce(&mut Writer) -> String) -> String {
        let outer = (self.names.len(), self.procedures.len());
        self.names.extend_from_slice(names);
        self.depth += 1;
        let item = |writer: &mut Writer| match (writer.dice.below(10), writer.any_type()) {
            (0..=2, of) => writer.declaration(of),
            (3, _) if writer.depth < 3 => writer.procedure(),
            _ => writer.clause(),
        };
        let mut items: Vec<_> = (0..self.dice.between(0, most)).map(|_| item(self)).collect();
        items.push(last(self));
        self.depth -= 1;
        self.names.truncate(outer.0);
        self.procedures.truncate(outer.1);
        format!("{{\n{}\n}}", items.join("\n"))
    }

    fn procedure(&mut self) -> String {
        let (result, other) = (self.any_type(), self.any_type());
        let name = self.fresh("f", result, false).text;
        let parameters = [self.fresh("n", Type::Int, false), self.fresh("p", other, true)];
        let body = self.block(&parameters, 2, |writer| {
            let (value, n) = (writer.value(result, 2), &parameters[0].text);
            match writer.dice.percent(30) {
                true => format!(
                    "if {n} < 1 or {n} > 3 then {value} else {name}( {n} - 1, {} )",
                    writer.value(other, 1)
                ),
                false => value,
            }
        });
        let text = format!("procedure {name}( {} -> {} )\n{body}", declared(&parameters), result.name());
        self.procedures.push(Procedure { name, parameters: vec![Type::Int, other], result });
        text
    }

    fn repetition(&mut self) -> String {
        let i = self.fresh("i", Type::Int, false);
        let vector = self.name(Type::Vector).filter(|_| self.dice.percent(40));
        let range = match (&vector, self.dice.below(3)) {
            (Some(vector), 0) => format!("upb( {vector} ) to lwb( {vector} ) by -1"),
            (Some(vector), _) => format!("lwb( {vector} ) to upb( {vector} )"),
            (None, 0) => "1 to b".to_owned(),
            (None, _) => {
                format!("{} to {} by {}", self.dice.below(3), self.dice.below(9), self.dice.between(1, 2))
            }
        };
        let body =
            self.block(std::slice::from_ref(&i), 2, |writer| match (&vector, writer.dice.percent(50)) {
                (Some(vector), true) => format!("note( {vector}( wrap( {}, {vector} ) ) )", i.text),
                _ => format!("if {} rem 3 = 0 do {}", i.text, writer.clause()),
            });
        format!("for {} = {range} do {body}", i.text)
    }

    fn clause(&mut self) -> String {
        let variables: Vec<_> = self.names.iter().filter(|name| name.is_variable).cloned().collect();
        let (pointer, vector) = (self.name(Type::Pointer), self.name(Type::Vector));
        match (self.dice.below(12), self.dice.pick_if_any(&variables), pointer, vector) {
            (0..=3, Some(variable), ..) => format!("{} := {}", variable.text, self.value(variable.of, 2)),
            (4 | 5, _, Some(pointer), _) => {
                let (class, field) = self.field();
                format!(
                    "if {pointer} is {class} do {pointer}( {} ) := {}",
                    field.text,
                    self.value(field.of, 1)
                )
            }
            (6, _, _, Some(vector)) => format!("{} := {}", self.element(&vector), self.value(Type::Int, 2)),
            (7, ..) if self.depth < 2 => self.repetition(),
            (8, ..) => {
                format!("if {} then {{ {} }} else {{ {} }}", self.condition(), self.clause(), self.clause())
            }
            _ => {
                let of = self.any_type();
                let name = self.fresh("t", of, false).text;
                format!("{{ let {name} = {} ; note( {} ) }}", self.value(of, 2), self.summary(&name, of, 1))
            }
        }
    }

    fn field(&mut self) -> (String, Name) {
        let class = &self.classes[self.dice.below(self.classes.len())];
        (class.name.clone(), self.dice.pick(&class.fields))
    }

    /// An int that depends on what a value holds.
    fn summary(&mut self, value: &str, of: Type, depth: usize) -> String {
        match of {
            Type::Int => value.to_owned(),
            Type::Real => format!("( if {value} > 1 then 1 else if {value} <= 1 then 2 else 3 )"),
            Type::Text => format!("length( {value} )"),
            Type::Vector => format!("( upb( {value} ) + {value}( lwb( {value} ) ) )"),
            Type::Closure if !self.is_in_closure => format!("{value}( 2 )"),
            Type::Pointer if depth > 0 => {
                let arm = |_| {
                    let (class, field) = self.field();
                    let summary = self.summary(&format!("{value}( {} )", field.text), field.of, depth - 1);
                    format!("if {value} is {class} then {summary} else ")
                };
                format!("( {}5 )", (0..2).map(arm).collect::<String>())
            }
            Type::Closure | Type::Pointer => "4".to_owned(),
        }
    }
}

fn declared(names: &[Name]) -> String {
    names.iter().map(|name| format!("{} {}", name.of.name(), name.text)).collect::<Vec<_>>().join(" ; ")
}
