//! Reconciles the heading that a procedure is declared with and the one that it is defined with.

use super::Linker;
use super::writer::Writer;
use crate::buffer::{NO_POSITION, Op, Scalar, Signature, link};

/// Why a call made by the first signature cannot reach a procedure of the second.
pub fn conflict(declared: &Signature, defined: &Signature) -> Option<String> {
    let (given, taken) = (declared.parameters.len(), defined.parameters.len());
    let is_float = |scalar: &Scalar| *scalar == Scalar::F64;
    let mut pairs = declared.parameters.iter().zip(&defined.parameters);
    if given != taken {
        Some(format!("it is declared with {given} parameter(s), but takes {taken}"))
    } else if let Some(index) = pairs.position(|(one, other)| is_float(one) != is_float(other)) {
        Some(format!("parameter {} is a `float` in only one of them", index + 1))
    } else {
        match (declared.result, defined.result) {
            (Some(_), None) => Some("it is declared with a result, but gives none".to_owned()),
            (Some(one), Some(other)) if is_float(&one) != is_float(&other) => {
                Some("the result is a `float` in only one of them".to_owned())
            }
            _ => None,
        }
    }
}

impl Linker<'_> {
    /// Has each use of the first procedure of a pair reach the second. There is no `conflict` between them.
    pub(super) fn redirect(&mut self, pairs: &[(usize, usize)]) {
        let mut aliases = Vec::new();
        for &(declared, defined) in pairs {
            let [own, other] =
                [declared, defined].map(|number| self.unit.procedures[number].signature.clone());
            // A number's true is any byte but 0.
            let gives_bool =
                |number: usize| self.symbols.procedures.get(number).map(|symbol| symbol.gives_bool);
            let makes_bool = gives_bool(declared) == Some(true) && gives_bool(defined) == Some(false);
            if link::sizes(&own) == link::sizes(&other) && !makes_bool {
                aliases.push((declared, defined));
                continue;
            }
            let place = self.symbols.procedures.get(declared).and_then(|symbol| symbol.place);
            self.unit.procedures[declared].name =
                self.unit.new_name(&format!("{}.adapted", self.name_of(declared)));
            let mut writer =
                Writer::begin(&mut self.unit, declared, place.map_or(NO_POSITION, |place| place.start));
            other
                .parameters
                .iter()
                .enumerate()
                .for_each(|(index, &wanted)| _ = writer.parameter(index, wanted));
            writer.plant(Op::Call, defined).convert(other.result, own.result);
            if makes_bool {
                writer.typed(Op::Const, 0, Scalar::U8).typed(Op::IsNe, 0, Scalar::U8);
            }
            writer.end();
        }
        link::alias(&mut self.unit, aliases.into_iter().collect());
    }
}
