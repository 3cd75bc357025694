//! Values of each type.

use super::{Type, Writer};

impl Writer {
    pub(super) fn name(&mut self, of: Type) -> Option<String> {
        let names: Vec<_> =
            self.names.iter().filter(|name| name.of == of).map(|name| name.text.clone()).collect();
        self.dice.pick_if_any(&names)
    }

    /// Now and then the index is left to chance.
    pub(super) fn element(&mut self, vector: &str) -> String {
        let index = self.value(Type::Int, 0);
        if self.dice.percent(2) {
            format!("{vector}( {index} )")
        } else {
            format!("{vector}( wrap( {index}, {vector} ) )")
        }
    }

    pub(super) fn condition(&mut self) -> String {
        match (self.dice.below(6), self.name(Type::Pointer)) {
            (0, Some(pointer)) => format!("{pointer} {} {}", self.dice.pick(&["is", "isnt"]), self.field().0),
            (1, _) => {
                format!("( {} {} {} )", self.condition(), self.dice.pick(&["and", "or"]), self.condition())
            }
            _ => {
                let of = self.dice.pick(&[Type::Int, Type::Int, Type::Real, Type::Text]);
                let relation = self.dice.pick(&["=", "~=", "<", "<=", ">", ">="]);
                format!("{} {relation} {}", self.value(of, 0), self.value(of, 0))
            }
        }
    }

    pub(super) fn value(&mut self, of: Type, depth: usize) -> String {
        if let Some(name) = self.name(of).filter(|_| self.dice.percent(if depth == 0 { 80 } else { 15 })) {
            return name;
        } else if depth == 0 {
            return self.literal(of);
        }
        let found = match self.dice.below(10) {
            0 => Some(format!(
                "( if {} then {} else {} )",
                self.condition(),
                self.value(of, depth - 1),
                self.value(of, 0)
            )),
            1 | 2 => self.call(of, depth - 1),
            3 | 4 => self.selection(of),
            _ => None,
        };
        found.unwrap_or_else(|| self.made(of, depth - 1))
    }

    fn literal(&mut self, of: Type) -> String {
        match of {
            Type::Int => format!("( {} )", self.dice.constant()),
            Type::Real => self.dice.pick(&["0.0", "1.5", "1e300", "0.25"]).to_owned(),
            Type::Text => self.dice.pick(&["\"\"", "\"a\"", "\"abc\""]).to_owned(),
            Type::Pointer => "nil".to_owned(),
            Type::Vector => "@0 of int[ 3, 1, 4 ]".to_owned(),
            Type::Closure => "( proc( int k -> int ) ; k + 1 )".to_owned(),
        }
    }

    fn call(&mut self, of: Type, depth: usize) -> Option<String> {
        let fitting: Vec<_> =
            (0..self.procedures.len()).filter(|&at| self.procedures[at].result == of).collect();
        let chosen = self.dice.pick_if_any(&fitting).filter(|_| !self.is_in_closure && self.depth < 3)?;
        let parameters = self.procedures[chosen].parameters.clone();
        let arguments: Vec<_> = parameters.into_iter().map(|of| self.value(of, depth)).collect();
        Some(format!("{}( {} )", self.procedures[chosen].name, arguments.join(", ")))
    }

    /// A field, nearly always behind a test of its class.
    fn selection(&mut self, of: Type) -> Option<String> {
        let (class, field) = (0..4).map(|_| self.field()).find(|found| found.1.of == of)?;
        let (pointer, field) = (self.name(Type::Pointer)?, field.text);
        Some(match self.dice.percent(2) {
            true => format!("{pointer}( {field} )"),
            false => {
                format!("( if {pointer} is {class} then {pointer}( {field} ) else {} )", self.value(of, 0))
            }
        })
    }

    fn made(&mut self, of: Type, depth: usize) -> String {
        let choice = self.dice.below(8);
        match of {
            Type::Int => self.arithmetic(depth),
            Type::Real if choice < 2 => format!("float( {} )", self.value(Type::Int, depth)),
            Type::Real => format!(
                "( {} {} {} )",
                self.value(of, depth),
                self.dice.pick(&['+', '-', '*', '/']),
                self.value(of, 0)
            ),
            Type::Text if choice < 2 => format!("iformat( {} )", self.value(Type::Int, depth)),
            Type::Text => format!("cut( {} ++ {} )", self.value(of, depth), self.value(of, depth)),
            Type::Vector => {
                let lower = self.dice.pick(&[0, 1, 1, -3, 40_000]);
                let more = if choice < 3 { "b".to_owned() } else { choice.to_string() };
                format!("( vector {lower} :: {lower} + {more} of {} )", self.value(Type::Int, depth))
            }
            Type::Pointer => {
                let class = self.dice.below(self.classes.len());
                let fields = self.classes[class].fields.clone();
                let values: Vec<_> = fields.iter().map(|field| self.value(field.of, depth)).collect();
                format!("{}( {} )", self.classes[class].name, values.join(", "))
            }
            Type::Closure if self.depth > 2 => self.literal(of),
            Type::Closure => {
                let parameter = self.fresh("k", Type::Int, true);
                let was_in_closure = std::mem::replace(&mut self.is_in_closure, true);
                let body =
                    self.block(std::slice::from_ref(&parameter), 1, |writer| writer.value(Type::Int, 1));
                self.is_in_closure = was_in_closure;
                format!("( proc( int {} -> int ) ; {body} )", parameter.text)
            }
        }
    }

    fn arithmetic(&mut self, depth: usize) -> String {
        let (left, other) = (self.value(Type::Int, depth), self.any_type());
        match (self.dice.below(12), self.name(other)) {
            (0..=2, Some(name)) if other == Type::Vector => self.element(&name),
            (0..=4, Some(name)) => self.summary(&name, other, 1),
            (5, _) => format!("( {left} {} {} )", self.dice.pick(&["div", "rem"]), self.dice.between(1, 20)),
            (6, _) => format!(
                "( {left} {} b.or( {}, b rem 2 ) )",
                self.dice.pick(&["div", "rem"]),
                self.value(Type::Int, 0)
            ),
            _ => format!("( {left} {} {} )", self.dice.pick(&['+', '-', '*']), self.value(Type::Int, depth)),
        }
    }
}
