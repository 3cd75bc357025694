//! `!=` begins a comment, so the errors that follow from it say nothing of their cause.

use crate::definitions::lexicon::Lexicon;
use crate::scanner::{Scanner, Token};
use crate::source::{Diagnostic, Report, Severity, Source, Span};

/// Names the first `!=` that follows some code, if the first error is on its line or the next.
pub fn point_out_not_equal(source: &Source, lexicon: &Lexicon, report: &mut Report) -> Option<()> {
    let first = report.kept.iter().find(|diagnostic| diagnostic.severity == Severity::Error)?;
    let line = source.line_of(first.span.start);
    let mut scanner = Scanner::new(lexicon, source.text());
    let not_equal = scanner.spelling(Token::NotEqual)?.to_owned();
    let mut previous = scanner.next_token();
    while previous.token != Token::End && source.line_of(previous.span.start) <= line {
        let next = scanner.next_token();
        let gap =
            source.slice(Span::at(previous.span.end).to(Span::at(next.span.start.max(previous.span.end))));
        let rest = gap.trim_start_matches([' ', '\t']);
        if rest.starts_with("!=")
            && !rest.starts_with("!==")
            && source.line_of(previous.span.start) + 1 >= line
        {
            let start = previous.span.end + (gap.len() - rest.len()) as u32;
            let message = format!("`!` begins a comment: write `{not_equal}` for \"not equal\"");
            *report = Report::of(Diagnostic::error(Span { start, end: start + 2 }, message));
            return Some(());
        }
        previous = next;
    }
    None
}
