//! Reads `tables/abstract.def`, and writes the `Op` and `Scalar` enums and their tables.

use super::rust::{camel, enumeration, is_lower_case_name, list, name_map, table};
use crate::definitions::text::{File, Line, Mistake};

const OPERAND_KINDS: [&str; 10] =
    ["-", "value", "line", "signature", "label", "global", "local", "procedure", "text", "vector"];
const FLOWS: [&str; 2] = ["branches", "leaves"];

#[derive(Default)]
pub struct Machine {
    pub scalars: Vec<Scalar>,
    sets: Vec<(&'static str, Vec<&'static str>)>,
    pub ops: Vec<Op>,
}

pub struct Scalar {
    pub name: &'static str,
    bytes: u32,
    signed: bool,
}

pub struct Op {
    pub line: Line<'static>,
    pub name: &'static str,
    pub a: &'static str,
    /// The types that the second parameter may hold.
    pub types: Vec<&'static str>,
    pops: Vec<&'static str>,
    pushes: Vec<&'static str>,
    flow: &'static str,
    has_count: bool,
}

impl Op {
    /// Whether the type of its procedure's result chooses its expansion.
    pub fn has_result(&self) -> bool {
        self.pops.iter().chain(&self.pushes).any(|&slot| slot == "result")
    }
}

pub fn read(file: File<'static>) -> Result<Machine, Vec<Mistake>> {
    let mut machine = Machine::default();
    file.each_line(|line| match line.words[0] {
        "type" => machine.read_scalar(line),
        "types" => machine.read_set(line),
        _ => machine.read_op(line),
    })?;
    Ok(machine)
}

fn new_name<'a>(line: &Line, name: &str, mut taken: impl Iterator<Item = &'a str>) -> Result<(), Mistake> {
    if !is_lower_case_name(name) {
        return Err(line.mistake(format!("`{name}` cannot be a name"), "use small letters, digits and `_`"));
    }
    match taken.any(|other| camel(other) == camel(name)) {
        true => Err(line.mistake(format!("`{name}` is given twice"), "remove or rename one")),
        false => Ok(()),
    }
}

impl Machine {
    pub fn scalar_names(&self) -> impl Iterator<Item = &'static str> {
        self.scalars.iter().map(|scalar| scalar.name)
    }

    /// The types that variables and results may have.
    pub fn storable(&self) -> &[&'static str] {
        self.sets.first().map_or(&[], |(_, types)| types)
    }

    fn read_scalar(&mut self, line: &Line<'static>) -> Result<(), Mistake> {
        let [_, name, bytes @ ("1" | "2" | "4" | "8"), sign @ ("signed" | "unsigned")] = line.words[..]
        else {
            return Err(line.mistake("this is not a type", "write it like `type i16 2 signed`"));
        };
        new_name(line, name, self.scalar_names())?;
        self.scalars.push(Scalar {
            name,
            bytes: bytes.parse().expect("matched above"),
            signed: sign == "signed",
        });
        Ok(())
    }

    fn read_set(&mut self, line: &Line<'static>) -> Result<(), Mistake> {
        let [_, name, ref members @ ..] = line.words[..] else {
            return Err(line.mistake("this set has no name", "write it like `types integer i16`"));
        };
        new_name(line, name, self.sets.iter().map(|set| set.0))?;
        if let Some(unknown) = members.iter().find(|&&member| self.scalar_names().all(|name| name != member))
        {
            return Err(line.unknown("type", unknown, self.scalar_names()));
        }
        self.sets.push((name, members.to_vec()));
        Ok(())
    }

    /// MNEMONIC A B "(" { slot } "--" { slot } ")" [ FLOW ] ":" description
    fn read_op(&mut self, line: &Line<'static>) -> Result<(), Mistake> {
        let malformed =
            || line.mistake("this is not an instruction", "write it like `add - integer ( T T -- T ) : add`");
        let [name, a, b, "(", ref rest @ ..] = line.words[..] else { return Err(malformed()) };
        let split = |words: &[&'static str], mark| {
            let at = words.iter().position(|&word| word == mark).ok_or_else(malformed)?;
            Ok((words[..at].to_vec(), words[at + 1..].to_vec()))
        };
        let (pops, rest) = split(rest, "--")?;
        let (pushes, rest) = split(&rest, ")")?;
        let (flow, _) = split(&rest, ":")?;
        let flow = match flow[..] {
            [] => "continues",
            [flow] if FLOWS.contains(&flow) => flow,
            [flow, ..] => return Err(line.unknown("flow", flow, FLOWS)),
        };
        new_name(line, name, self.ops.iter().map(|op| op.name))?;
        if !OPERAND_KINDS.contains(&a) {
            return Err(line.unknown("operand kind", a, OPERAND_KINDS));
        }
        let types = match self.sets.iter().find(|set| set.0 == b) {
            Some((_, types)) => types.clone(),
            None if b == "-" || b == "count" => Vec::new(),
            None => return Err(line.unknown("set of types", b, self.sets.iter().map(|set| set.0))),
        };
        let mut slots: Vec<_> = self.scalar_names().collect();
        slots.extend((!types.is_empty()).then_some("T"));
        slots.extend(
            ["arguments", "result"].into_iter().filter(|_| ["procedure", "signature", "vector"].contains(&a)),
        );
        if let Some(unknown) = pops.iter().chain(&pushes).find(|slot| !slots.contains(slot)) {
            return Err(line.unknown("stack item", unknown, slots));
        }
        self.ops.push(Op { line: line.clone(), name, a, types, pops, pushes, flow, has_count: b == "count" });
        Ok(())
    }

    pub fn to_rust(&self) -> String {
        let scalars: Vec<_> = self.scalar_names().collect();
        let ops: Vec<_> = self.ops.iter().map(|op| op.name).collect();
        let slots = |slots: &[&str]| {
            list(slots.iter().map(|&slot| match slot {
                "T" => "Slot::Typed".to_owned(),
                "arguments" | "result" => format!("Slot::{}", camel(slot)),
                scalar => format!("Slot::Fixed(Scalar::{})", camel(scalar)),
            }))
        };
        let types = |types: &[&str]| list(types.iter().map(|name| format!("Scalar::{}", camel(name))));
        let rows = self.ops.iter().map(|op| {
            format!(
                "OpInfo {{ operand: Operand::{}, types: &{}, pops: &{}, pushes: &{}, flow: Flow::{}, has_count: {} }}",
                if op.a == "-" { "None".to_owned() } else { camel(op.a) },
                types(&op.types),
                slots(&op.pops),
                slots(&op.pushes),
                camel(op.flow),
 op.has_count
            )
        });
        [
            enumeration("Scalar", &scalars),
            name_map("SCALARS", "Scalar", &scalars),
            table(
                "SCALAR_LAYOUT",
                "(u32, bool)",
                self.scalars.iter().map(|scalar| format!("({}, {})", scalar.bytes, scalar.signed)),
            ),
            format!("pub static STORABLE: &[Scalar] = &{};\n", types(self.storable())),
            enumeration("Op", &ops),
            name_map("OPS", "Op", &ops),
            table("OP_INFO", "OpInfo", rows),
        ]
        .concat()
    }
}
