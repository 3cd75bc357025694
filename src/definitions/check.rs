//! Turns the rules into tables, and proves that the scanner cannot get stuck on them.
//!
//! Afterwards every state that reads a character has an answer for every class, every answer but
//! `stop` consumes one, and the end of the input always stops. So a scan always ends.

use super::Files;
use super::classes::Classes;
use super::fsm::{Machine, Rule};
use super::lexemes::Entry;
use super::lexicon::{Action, Class, Effect, Kind, Lexicon, MOST_CLASSES, Row, State, StateId};
use super::text::{File, Mistake, character_word, none_of};
use super::walk::{last_accepted, walk};

#[derive(Default)]
pub struct Rows {
    pub states: Vec<State>,
    pub next: Vec<Row<StateId>>,
    pub action: Vec<Row<Action>>,
    pub effect: Vec<Row<u16>>,
    pub effects: Vec<Effect>,
}

struct Checker<'a> {
    file: File<'a>,
    classes: &'a Classes,
    machine: &'a Machine,
    mistakes: Vec<Mistake>,
}

pub fn tabulate(file: File, classes: &Classes, machine: &Machine) -> Result<Rows, Vec<Mistake>> {
    let mut checker = Checker { file, classes, machine, mistakes: Vec::new() };
    let mut rows = Rows { effects: vec![Effect::Keep], ..Rows::default() };
    let reading = checker.reachable(|rule| !matches!(rule.action, Some(Action::Last | Action::Stop)));
    let reachable = checker.reachable(|_| true);
    for (index, rules) in machine.states.iter().enumerate() {
        if !reachable[index] {
            let message = format!("state `{}` can never be reached", rules.state.name);
            checker.report(rules.line, message, "name it as the next state of a rule, or remove it".into());
        }
        let state = StateId(index as u8);
        rows.states.push(rules.state.clone());
        rows.next.push([state; MOST_CLASSES]);
        rows.action.push([Action::Stop; MOST_CLASSES]);
        rows.effect.push([0; MOST_CLASSES]);
        rows.action[index][Class::WIDE.index()] = Action::Decode;
        if reading[index] {
            checker.check_coverage(state);
            checker.fill_row(state, &mut rows);
        }
    }
    mark_states_after_effects(&mut rows);
    checker.mistakes.sort_by_key(|mistake| mistake.line);
    none_of(checker.mistakes).map(|()| rows)
}

impl<'a> Checker<'a> {
    /// One mistake a line is enough: a bad `else` would otherwise be reported for every class.
    fn report(&mut self, line: usize, message: String, suggestion: String) {
        if self.mistakes.iter().all(|mistake| mistake.line != line) {
            self.mistakes.push(self.file.mistake(line, message, suggestion));
        }
    }

    fn rule(&self, state: StateId, class: Class) -> Option<&'a Rule> {
        let rules = &self.machine.states[state.index()];
        let own = self.classes.lineage(class).find_map(|class| rules.by_class[class.index()].as_ref());
        let covers = |rule: &&Rule| class != Class::END || matches!(rule.action, None | Some(Action::Stop));
        own.or(rules.otherwise.as_ref().filter(covers))
    }

    fn reachable(&self, follows: impl Fn(&Rule) -> bool) -> Vec<bool> {
        let mut seen = vec![false; self.machine.states.len()];
        let mut waiting = vec![StateId::START];
        while let Some(state) = waiting.pop() {
            if !std::mem::replace(&mut seen[state.index()], true) {
                let rules = self.classes.table.all().filter_map(|class| self.rule(state, class));
                waiting.extend(rules.filter(|rule| follows(rule)).map(|rule| rule.next));
            }
        }
        seen
    }

    fn check_coverage(&mut self, state: StateId) {
        let rules = &self.machine.states[state.index()];
        let unanswered: Vec<_> =
            self.classes.table.all().filter(|&class| self.rule(state, class).is_none()).collect();
        let (what, suggestion) = match unanswered[..] {
            [] => return,
            [Class::END] => ("the end of input".to_owned(), "add the rule `end stop`"),
            _ => {
                let names: Vec<_> = unanswered.iter().map(|&class| self.classes.table.name(class)).collect();
                (format!("class `{}`", names.join("`, `")), "add a rule, or end the state with `else stop`")
            }
        };
        self.report(
            rules.line,
            format!("state `{}` has no answer for {what}", rules.state.name),
            suggestion.into(),
        );
    }

    fn fill_row(&mut self, state: StateId, rows: &mut Rows) {
        for class in self.classes.table.all() {
            let Some((action, rule, effect)) = self.resolve(state, class) else { continue };
            let name = self.classes.table.name(class);
            if class == Class::END && action != Action::Stop {
                let message =
                    "this rule can loop without consuming: at the end of input there is nothing to take";
                self.report(rule.line, message.into(), "use `stop`".into());
            } else if class != Class::END && action == Action::Stop && state == StateId::START {
                let message = format!(
                    "this rule can loop without consuming: it stops at `{name}` before a lexeme has begun"
                );
                self.report(rule.line, message, "use `skip`, `include` or `last`".into());
            } else if action == Action::Last && accepts_nothing(self.machine, rule.next) {
                let next = &self.machine.states[rule.next.index()].state.name;
                let message = format!("`last` completes a lexeme in state `{next}`, which accepts nothing");
                self.report(rule.line, message, "add `accepts KIND` to that state's heading".into());
            }
            let known = rows.effects.iter().position(|known| known == effect);
            let effect = known.unwrap_or_else(|| {
                rows.effects.push(effect.clone());
                rows.effects.len() - 1
            });
            let (row, column) = (state.index(), class.index());
            rows.next[row][column] = rule.next;
            rows.action[row][column] = action;
            rows.effect[row][column] = effect as u16;
        }
    }

    /// Follows `again` to the rule that acts. The first effect on the way counts.
    fn resolve(&mut self, state: StateId, class: Class) -> Option<(Action, &'a Rule, &'a Effect)> {
        let mut rule = self.rule(state, class)?;
        let mut effect = &rule.effect;
        for _ in 0..=self.machine.states.len() {
            if let Some(action) = rule.action {
                return Some((action, rule, effect));
            }
            rule = self.rule(rule.next, class)?;
            if *effect == Effect::Keep {
                effect = &rule.effect;
            }
        }
        let name = self.classes.table.name(class);
        let message =
            format!("this rule can loop without consuming: `again` passes `{name}` round in a circle");
        self.report(rule.line, message, "make one state of the circle take the character or stop".into());
        None
    }
}

fn accepts_nothing(machine: &Machine, state: StateId) -> bool {
    machine.states[state.index()].state.accepts.is_none()
}

fn mark_states_after_effects(rows: &mut Rows) {
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for row in 0..rows.states.len() {
            for column in 0..MOST_CLASSES {
                let next = rows.next[row][column].index();
                let altered = rows.effect[row][column] != 0 || !rows.states[row].verbatim;
                if altered && rows.action[row][column] != Action::Skip {
                    changed |= std::mem::replace(&mut rows.states[next].verbatim, false);
                }
            }
        }
    }
}

pub fn spellings_are_deliverable(
    files: Files,
    machine: &Machine,
    entries: &[Entry],
    lexicon: &Lexicon,
) -> Result<(), Vec<Mistake>> {
    let mut failures: Vec<_> = entries
        .iter()
        .filter_map(|entry| Some((entry, why_undeliverable(&entry.spelling.text, lexicon)?)))
        .collect();
    let mut mistakes = Vec::new();
    // Spellings that fail for one cause are one mistake.
    while let Some((entry, cause)) = failures.first().cloned() {
        let others = failures.extract_if(.., |failure| failure.1 == cause).count() - 1;
        let text = &entry.spelling.text;
        let others = if others == 0 { String::new() } else { format!(", nor {others} more,") };
        let message = format!("the scanner can never deliver `{text}`{others} as one lexeme");
        mistakes.push(match cause {
            Undeliverable::EndsUnaccepted(state) => {
                let kind = if text.starts_with(char::is_alphabetic) { "word" } else { "symbol" };
                let name = &lexicon.state(state).name;
                let suggestion =
                    format!("it ends in state `{name}`, which accepts nothing: add `accepts {kind}` there");
                files.fsm.mistake(machine.states[state.index()].line, message, suggestion)
            }
            Undeliverable::Otherwise(suggestion) => files.lexemes.mistake(entry.line, message, suggestion),
        });
    }
    none_of(mistakes)
}

#[derive(Clone, PartialEq)]
enum Undeliverable {
    EndsUnaccepted(StateId),
    /// With what to do about it.
    Otherwise(String),
}

fn why_undeliverable(text: &str, lexicon: &Lexicon) -> Option<Undeliverable> {
    let accepted = last_accepted(lexicon, text, 0, StateId::START);
    let whole = accepted.filter(|&(end, _)| end == text.len()).map(|(_, state)| lexicon.state(state));
    if let Some(state) = whole {
        let deliverable = matches!(state.accepts, Some(Kind::Word | Kind::Symbol)) && state.error.is_none();
        let why = format!(
            "it ends in state `{}`, which is not for words or symbols: respell it or change fsm.def",
            state.name
        );
        return (!deliverable).then_some(Undeliverable::Otherwise(why));
    }
    let parting = walk(lexicon, text, 0, StateId::START)
        .find(|step| matches!(step.action, Action::Skip | Action::Stop | Action::Last))?;
    let state = &lexicon.state(parting.state).name;
    let Some(character) = parting.character else {
        return Some(Undeliverable::EndsUnaccepted(parting.state));
    };
    let does = match parting.action {
        Action::Skip => "skips",
        Action::Last => "ends the lexeme with",
        _ => "stops at",
    };
    let (character, class) = (character_word(character), lexicon.classes.name(parting.class));
    Some(Undeliverable::Otherwise(format!(
        "state `{state}` {does} `{character}`, of class `{class}`: give that character another class, or the state a rule to include it"
    )))
}
