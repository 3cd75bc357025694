//! A loop that tests `p*` or `a[i]` at its bottom and reads it again at its top carries the value round instead.

use super::pointers::DEEPEST;
use super::{Induction, Stepped};
use crate::optimiser::ir::{Node, Op, Value, bits};
use crate::optimiser::passes::builder::Builder;

impl Induction<'_> {
    pub(super) fn carry_loads(&mut self) {
        let (function, one) = (&*self.function, self.one);
        let undisturbed = |&value: &Value| !function.has_effect(&function[value]);
        let is_load = |&value: &Value| function[value].op == Op::Load;
        let tops = function.code(one.header).iter().copied().take_while(undisturbed).filter(is_load);
        let bottoms = function.code(one.latch).iter().copied().rev().take_while(undisturbed).filter(is_load);
        let reads_ahead = |top: Value, bottom: Value| {
            top != bottom
                && (function[top].size, function[top].number)
                    == (function[bottom].size, function[bottom].number)
                && self.becomes(function[top].a, function[bottom].a, DEEPEST)
        };
        let mut pairs =
            tops.filter_map(|top| Some((top, bottoms.clone().find(|&bottom| reads_ahead(top, bottom))?)));
        let Some((top, bottom)) = pairs.next() else { return };
        let load = self.function[top];
        let address = self.at_first(load.a, 0);
        let first = Builder::at_end(self.function, one.before, |builder| {
            builder.function.append(load.with(address, Value::NONE))
        });
        let phi = Node { op: Op::Phi, ..load }.numbered(one.header);
        self.function[top] =
            self.function.listing(phi, [Value(one.before as u32), first, Value(one.latch as u32), bottom]);
        self.function.retain(one.header, |_, value| value != top);
        self.function.surround(one.header, &[top], &[]);
        let pointer = self
            .stepped
            .iter()
            .copied()
            .find(|pointer| pointer.phi == load.a && pointer.step == bits(load.size) as i32 / 8);
        if let Some(Stepped { phi, step, .. }) =
            pointer.filter(|&pointer| self.is_only_read_through(pointer, bottom))
        {
            let ahead = self.at_first(phi, step);
            self.function[bottom].a = self.new_stepped(ahead, step).0;
        }
    }

    /// Whether a value of the header will on the next pass be what `later` is on this one.
    fn becomes(&self, value: Value, later: Value, depth: u32) -> bool {
        let (node, other) = (&self.function[value], &self.function[later]);
        match node.op {
            _ if !self.is_in_loop(value) => self.are_alike(value, later, depth),
            Op::Phi => self.function.input_from(value, self.one.latch) == later,
            op => {
                super::pointers::is_address_arithmetic(op)
                    && depth > 0
                    && (op, node.size, node.significant_number())
                        == (other.op, other.size, other.significant_number())
                    && self.becomes(node.a, other.a, depth - 1)
                    && self.becomes(node.b, other.b, depth - 1)
            }
        }
    }

    /// Then a pointer that is one step ahead can take its place, and be read with `(An)+`.
    fn is_only_read_through(&self, Stepped { phi, next, .. }: Stepped, load: Value) -> bool {
        let users = self.users_of(|value| value == phi || value == next);
        users.is_some_and(|users| users.iter().all(|user| [phi, next, load].contains(&user.1)))
    }
}
