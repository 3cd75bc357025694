//! A function as text, for `toyc list --after`.

use super::ir::{Comparison, Condition, Exit, Function, Op, Value};
use crate::buffer::{Relation, Unit};
use crate::m68000::Size;
use std::fmt::Write;

pub fn function(function: &Function, unit: &Unit, text: &mut String) {
    let printer = Printer { function, unit };
    let mut line = |line: String| _ = writeln!(text, "{}", line.trim_end());
    line(format!("{}:", unit.name(unit.procedures[function.procedure].name)));
    for (id, block) in function.blocks.iter().enumerate().filter(|(_, block)| !block.is_dead()) {
        let copies = function.unrolled.iter().find(|unrolled| unrolled.header == id);
        line(format!(
            "  b{id}:{}",
            copies.map_or(String::new(), |unrolled| format!(
                "  ; a loop, written out {} times",
                unrolled.copies
            ))
        ));
        function.code(id).iter().for_each(|&value| line(format!("      {}", printer.node(value))));
        line(format!("      {}", printer.exit(block.exit)));
    }
    line(String::new());
}

struct Printer<'a> {
    function: &'a Function,
    unit: &'a Unit,
}

fn relation(condition: Condition) -> String {
    let symbol = match condition.relation {
        Relation::Equal => "=",
        Relation::NotEqual => "~=",
        Relation::Less => "<",
        Relation::GreaterEqual => ">=",
        Relation::LessEqual => "<=",
        Relation::Greater => ">",
    };
    format!("{symbol}{}", if condition.is_signed { "" } else { "u" })
}

impl Printer<'_> {
    fn value(&self, value: Value) -> String {
        match self.function.as_constant(value) {
            _ if value == Value::NONE => "-".to_owned(),
            Some(number) => number.to_string(),
            None => format!("v{}", value.0),
        }
    }

    fn comparison(&self, Comparison { condition, a, b }: Comparison) -> String {
        format!("{} {} {}", self.value(a), relation(condition), self.value(b))
    }

    fn exit(&self, exit: Exit) -> String {
        match exit {
            Exit::Jump(target) => format!("jump b{target}"),
            Exit::Branch(test, [one, other]) => {
                format!("if {} then b{one} else b{other}", self.comparison(test))
            }
            Exit::Return(Value::NONE) => "return".to_owned(),
            Exit::Return(result) => format!("return {}", self.value(result)),
            Exit::Stop | Exit::Dead => "stop".to_owned(),
        }
    }

    fn node(&self, value: Value) -> String {
        let (function, unit, node) = (self.function, self.unit, &self.function[value]);
        let locals = &unit.locals[unit.procedures[function.procedure].locals.clone()];
        let named = match node.op {
            op if op.names_variable() => Some(
                locals
                    .get(node.index())
                    .map_or(format!("t{}", node.number), |local| unit.name(local.name).to_owned()),
            ),
            Op::GetGlobal | Op::SetGlobal | Op::Global => {
                Some(unit.name(unit.globals[node.index()].name).to_owned())
            }
            Op::Call | Op::Code => Some(unit.name(unit.procedures[node.index()].name).to_owned()),
            Op::Runtime(entry) => Some(entry.name().to_owned()),
            _ if node.is_device_access() => Some("device".to_owned()),
            Op::Parameter | Op::Table | Op::Text | Op::Mode | Op::Bias => Some(node.number.to_string()),
            _ => None,
        };
        let operands: Vec<_> = match node.op {
            Op::Phi => function
                .inputs(value)
                .map(|(from, input)| format!("b{from}: {}", self.value(input)))
                .collect(),
            Op::Test(condition) | Op::Check(condition, _) => {
                vec![self.comparison(Comparison { condition, a: node.a, b: node.b })]
            }
            op if op.has_list() => {
                function.lists[node.list()].iter().map(|&argument| self.value(argument)).collect()
            }
            _ => [node.a, node.b]
                .into_iter()
                .filter(|&operand| operand != Value::NONE)
                .map(|operand| self.value(operand))
                .collect(),
        };
        let spelled = format!("{:?}", node.op);
        let (name, detail) = spelled.split_once('(').unwrap_or((&spelled, ""));
        let words = name
            .chars()
            .flat_map(|letter| letter.is_uppercase().then_some('_').into_iter().chain(letter.to_lowercase()));
        let sign = [("true)", "_signed"), ("false)", "_unsigned")]
            .iter()
            .find(|sign| sign.0 == detail)
            .map_or("", |sign| sign.1);
        let (result, size) = match node.size {
            Size::None => (String::new(), String::new()),
            size => (format!("v{} = ", value.0), format!(".{}", &format!("{size:?}").to_lowercase()[..1])),
        };
        let operands: Vec<_> = named.into_iter().chain(operands).collect();
        format!("{result}{}{sign}{size} {}", words.skip(1).collect::<String>(), operands.join(", "))
    }
}
