//! The machine's moves over one lexeme, a character at a time.
//!
//! The scanner's own loop records nothing as it goes. What needs the moves replays them with this:
//! backing up, tracing, and checking a lexicon.

use super::lexicon::{Action, Class, Lexicon, StateId};

#[derive(Clone, Copy)]
pub struct Step {
    pub at: usize,
    /// `None` at the end of the input.
    pub character: Option<char>,
    pub class: Class,
    pub state: StateId,
    pub action: Action,
    pub next: StateId,
}

impl Step {
    /// Where the character ends.
    pub fn end(&self) -> usize {
        self.at + self.character.map_or(0, char::len_utf8)
    }
}

/// The steps from offset `at` in `state`, up to and with the one that completes a lexeme.
pub fn walk<'a>(
    lexicon: &'a Lexicon,
    text: &'a str,
    mut at: usize,
    state: StateId,
) -> impl Iterator<Item = Step> + 'a {
    let mut running = Some(state);
    let mut depth = 0_usize;
    std::iter::from_fn(move || {
        let state = running?;
        let character = text[at..].chars().next();
        let class = character.map_or(Class::END, |character| lexicon.classes.of(character));
        let (mut action, mut next) = lexicon.answer(state, class);
        match action {
            Action::Nest => depth += 1,
            Action::Unnest if depth > 1 => depth -= 1,
            Action::Unnest => (depth, action, next) = (0, Action::Skip, StateId::START),
            _ => {}
        }
        running = (!matches!(action, Action::Stop | Action::Last)).then_some(next);
        let step = Step { at, character, class, state, action, next };
        at = step.end();
        Some(step)
    })
}

/// The end and the state of the longest complete lexeme that the machine passes on its walk.
pub fn last_accepted(lexicon: &Lexicon, text: &str, at: usize, state: StateId) -> Option<(usize, StateId)> {
    let end = |step: &Step| if step.action == Action::Stop { step.at } else { step.end() };
    walk(lexicon, text, at, state)
        .take_while(|step| step.action != Action::Skip)
        .filter(|step| lexicon.state(step.next).accepts.is_some() && end(step) > at)
        .map(|step| (end(&step), step.next))
        .last()
}
