//! `-O0` without keeping the program: each procedure is assembled as soon as it is parsed, so its
//! pseudo-instructions never leave the cache. The bytes are those that `Program::executable` gives.

use super::{Diagnostics, Lexicon, Options, parse};
use crate::assembler::Draft;
use crate::assembler::direct::Expander;
use crate::parser::{Goal, Surroundings};
use crate::source::Source;
use crate::{hunk, runtime};

impl Options {
    /// Whether anything has to see all the abstract code, or its positions.
    pub(crate) fn need_whole_program(&self) -> bool {
        self.optimise || self.debug || self.checks || self.heap.is_some() || self.collect_always
    }
}

/// For options that do not need the whole program.
pub fn executable_as_parsed(
    sources: Vec<Source>,
    lexicon: &Lexicon,
    surroundings: &mut Surroundings,
    options: &Options,
) -> (Option<Vec<u8>>, Diagnostics) {
    let (mut expander, mut draft) = (Expander::new(), Draft::default());
    draft.add_all(&runtime::opening());
    let (unit, diagnostics) =
        parse(sources, lexicon, surroundings, Goal::Drained(&mut |unit| expander.assemble(unit, &mut draft)));
    let file = unit.map(|unit| {
        expander.assemble(&unit, &mut draft);
        let (routines, texts) = runtime::link(&unit, &expander.finish(&unit), options.wishes());
        draft.add_all(&routines);
        hunk::write::executable(&mut draft.finish(&texts), &Default::default())
    });
    (file, diagnostics)
}
