//! Finds the mistake behind a syntax error, by trying small edits and parsing again.
//!
//! The place where a parser fails is often not the place of the mistake, and skipping text from
//! there causes false errors. So each likely edit near the failure gets a trial parse, and the one
//! that goes furthest with the fewest errors is taken for what the author meant. The parser is fast
//! enough to start each trial from the top, which makes this the same for every grammar. The work is
//! capped; what is left when the budget runs out falls to the parser's own skipping.

mod candidates;
mod foreign_forms;
mod foreign_words;
mod wording;

use super::linker::Object;
use super::tokens::{Edit, Expected, Purpose, SyntaxError, Tokens};
use crate::definitions::lexicon::Lexicon;
use crate::scanner::{Scanned, Token};
use crate::source::{Position, Source, Span};
use candidates::{Change, Neighbourhood};
use std::cmp::Reverse;
use std::collections::VecDeque;

pub type Grammar = for<'a> fn(Tokens<'a>) -> (Object, Tokens<'a>);

/// Bytes of text that all the trials together may read: about half a second's worth.
/// A fuzzer's inputs are nearly all wrong, and would each use the whole of that.
const BUDGET: usize = if cfg!(fuzzing) { 100 << 10 } else { 60 << 20 };
/// What a trial costs before it reads anything, in the same unit.
const COST_OF_STARTING: usize = 1000;
const MOST_EDITS: usize = 50;
const TOKENS_BEHIND: usize = 600;
const TOKENS_AHEAD: usize = 40;

struct Search<'a> {
    source: &'a Source,
    lexicon: &'a Lexicon,
    grammar: Grammar,
    edits: Vec<Edit>,
    /// Syntax errors before this position could not be mended.
    unmended: Position,
    spent: usize,
}

struct Outcome {
    syntax_error: Option<SyntaxError>,
    errors: Vec<Position>,
    layout_oddities: usize,
    undeclared: Vec<Position>,
    abandoned: Vec<Position>,
}

impl Outcome {
    fn progress(&self) -> Position {
        self.syntax_error.map_or(Position::MAX, |error| error.found.span.start)
    }

    /// Greater is better.
    fn merit(&self) -> impl Ord + use<> {
        (self.progress(), Reverse(self.errors.len()), Reverse(self.layout_oddities))
    }
}

/// The edits that mend a text, in the order of the text.
pub fn find_edits(source: &Source, lexicon: &Lexicon, grammar: Grammar) -> Vec<Edit> {
    let mut search = Search { source, lexicon, grammar, edits: Vec::new(), unmended: 0, spent: 0 };
    while search.spent < BUDGET && search.edits.len() < MOST_EDITS {
        let failed = search.trial();
        let Some(error) = failed.syntax_error else { break };
        match search.best_edit(error, &failed) {
            Some(edit) => search.edits.push(edit),
            None => search.unmended = error.found.span.start + 1,
        }
    }
    search.edits
}

impl Search<'_> {
    fn trial(&mut self) -> Outcome {
        let purpose = Purpose::Trial { from: self.unmended };
        let (_, tokens) = (self.grammar)(Tokens::new(self.source, self.lexicon, &self.edits, purpose));
        let outcome = Outcome {
            syntax_error: tokens.syntax_error,
            errors: tokens.trial_errors,
            layout_oddities: tokens.layout_oddities,
            undeclared: tokens.undeclared,
            abandoned: tokens.abandoned,
        };
        self.spent += COST_OF_STARTING + self.source.text().len().min(outcome.progress() as usize);
        outcome
    }

    fn trial_with(&mut self, edit: Edit) -> Outcome {
        self.edits.push(edit);
        let outcome = self.trial();
        self.edits.pop();
        outcome
    }

    fn best_edit(&mut self, error: SyntaxError, failed: &Outcome) -> Option<Edit> {
        let mut reader = Tokens::new(self.source, self.lexicon, &[], Purpose::Compile);
        let around = self.neighbourhood(&mut reader, error, &failed.undeclared)?;
        if let Some(edit) = self
            .foreign_word(&around, &reader)
            .or_else(|| self.else_if(&around, &reader, failed.layout_oddities))
        {
            return Some(edit);
        }
        let unavoidable = self.edits.len() + 1;
        // A change that makes its statement wrong in a new way still spares what follows, but it is no advice.
        let source = self.source;
        let is_clean = |change: &Change, outcome: &Outcome| {
            let start = around.edit(change).span.start;
            let statement = source.line_span(source.line_of(start)).start..=around.end_of_statement();
            let new =
                outcome.errors.iter().filter(|at| statement.contains(at) && !failed.errors.contains(at));
            change.is_certain() || new.filter(|&&at| at != start).count() == 0
        };
        let mut best: Option<(Change, Outcome)> = None;
        for stage in [Neighbourhood::small_changes, Neighbourhood::large_changes] {
            for change in stage(&around, &reader) {
                if self.spent > BUDGET {
                    break;
                }
                let edit = around.edit(&change);
                let (span, outcome) = (edit.span, self.trial_with(edit));
                // Text that the parser skips because of the change has not been shown to be right.
                let is_skipped = outcome.abandoned.iter().any(|at| (span.start..=span.end).contains(at));
                let is_left_open = outcome.syntax_error.is_some_and(
                    |error| matches!(error.expected, Expected::Closer(_, opener) if opener == span),
                );
                let mends = outcome.progress() > around.must_pass(&change) && !is_skipped && !is_left_open;
                if mends && best.as_ref().is_none_or(|(_, best)| outcome.merit() > best.merit()) {
                    let is_flawless = outcome.syntax_error.is_none() && outcome.errors.len() <= unavoidable;
                    let is_certain = change.is_certain() || is_flawless && outcome.layout_oddities == 0;
                    best = Some((change, outcome));
                    if is_certain {
                        break;
                    }
                }
            }
            if best.as_ref().is_some_and(|(change, outcome)| {
                change.is_certain() || outcome.progress() > around.end_of_line() && is_clean(change, outcome)
            }) {
                break;
            }
        }
        let (change, outcome) = best?;
        let edit = around.edit(&change);
        reader.previous = Span::at(around.end_of_token_before(around.at));
        let advice = is_clean(&change, &outcome).then(|| wording::diagnostic(&around, &reader, &change));
        let diagnostic = advice.unwrap_or_else(|| wording::without_advice(&around, &reader));
        Some(Edit { diagnostic, ..edit })
    }

    /// The tokens round an error, back as far as the last edit at most.
    fn neighbourhood(
        &mut self,
        reader: &mut Tokens,
        error: SyntaxError,
        undeclared: &[Position],
    ) -> Option<Neighbourhood> {
        let (start, floor) = (error.found.span.start, self.edits.last().map_or(0, |edit| edit.span.end));
        self.spent += start as usize;
        if start < floor || error.found.span.start == error.found.span.end && error.found.token != Token::End
        {
            return None;
        }
        reader.scanner.seek(floor);
        let mut tokens: VecDeque<Scanned> = VecDeque::new();
        let mut before = floor;
        let mut next = reader.scanner.next_token();
        while next.span.start < start && next.token != Token::End {
            tokens.push_back(next);
            if tokens.len() > TOKENS_BEHIND {
                before = tokens.pop_front()?.span.end;
            }
            next = reader.scanner.next_token();
        }
        let at = tokens.len();
        tokens.push_back(next);
        tokens.extend((0..TOKENS_AHEAD).map(|_| reader.scanner.next_token()));
        let lines = tokens.iter().map(|token| self.source.line_of(token.span.start)).collect();
        Some(Neighbourhood { tokens: tokens.into(), lines, before, at, error, doubted: undeclared.to_vec() })
    }
}
