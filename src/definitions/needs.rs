//! The kinds of lexeme that a parser needs and that a lexicon can never deliver.

use super::lexicon::{Kind, Lexicon, StateId};
use super::vocabulary::Language;
use super::walk::walk;

pub struct Lack {
    /// Hardly a program can do without it.
    pub is_serious: bool,
    pub message: String,
    pub suggestion: String,
    /// The state that was likely meant to accept it.
    pub state: StateId,
}

/// Each kind's word in `fsm.def`, and how such a lexeme usually looks.
const KINDS: [(&str, &str); 5] =
    [("word", "a"), ("number", "1"), ("string", "\"a\""), ("real", "1.5"), ("character", "'a'")];
const SERIOUS_KINDS: usize = 2;

fn word_for(kind: Kind) -> &'static str {
    match kind {
        Kind::Word => "word",
        Kind::Symbol => "symbol",
        Kind::Number { .. } => "number",
        Kind::Real => "real",
        Kind::String => "string",
        Kind::Character => "character",
        Kind::Comment => "comment",
    }
}

pub fn lacks(lexicon: &Lexicon) -> Vec<Lack> {
    let needed = match lexicon.parser {
        None => 0,
        Some(Language::Toy) => 3,
        Some(Language::Salgol) => 4,
        Some(Language::Draco) => 5,
    };
    let sound_states = || lexicon.states.iter().filter(|state| state.error.is_none());
    let is_delivered = |word| sound_states().any(|state| state.accepts.map(word_for) == Some(word));
    let missing = KINDS[..needed].iter().enumerate().filter(|(_, kind)| !is_delivered(kind.0));
    let lack = |(rank, &(word, example)): (usize, &(&str, &str))| {
        let last = walk(lexicon, example, 0, StateId::START).last().map(|step| step.next);
        let idle = last.filter(|&state| state != StateId::START && lexicon.state(state).accepts.is_none());
        Lack {
            is_serious: rank < SERIOUS_KINDS,
            message: format!("no state accepts a {word}, so no program can hold one"),
            suggestion: match idle {
                Some(state) => format!("add `accepts {word}` to state `{}`", lexicon.state(state).name),
                None => format!("add a state with `accepts {word}`"),
            },
            state: idle.unwrap_or(StateId::START),
        }
    };
    missing.map(lack).collect()
}
