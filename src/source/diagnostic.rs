//! Errors and warnings, as data. `render` puts them into words on a terminal.

use super::Span;

/// No more than this many errors, and as many warnings, are kept; the rest are counted.
const MOST_KEPT: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    /// The other place involved.
    pub note: Option<Note>,
    pub help: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Note {
    pub span: Span,
    pub message: String,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Error, span, message: message.into(), note: None, help: None }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(span, message) }
    }

    pub fn note(self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { note: Some(Note { span, message: message.into() }), ..self }
    }

    pub fn help(self, help: impl Into<Option<String>>) -> Diagnostic {
        Diagnostic { help: help.into(), ..self }
    }
}

/// The diagnostics of one file.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub kept: Vec<Diagnostic>,
    counts: [usize; 2],
}

impl Report {
    pub fn of(diagnostic: Diagnostic) -> Report {
        let mut report = Report::default();
        report.push(diagnostic);
        report
    }
    /// `make` is called only if the diagnostic will be kept, so that a flood costs little.
    pub fn add(&mut self, severity: Severity, make: impl FnOnce() -> Diagnostic) {
        self.counts[severity as usize] += 1;
        if self.counts[severity as usize] <= MOST_KEPT {
            self.kept.push(make());
        }
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.add(diagnostic.severity, || diagnostic);
    }

    /// Adds the diagnostics of a text that now begins at `start`.
    pub fn take_in(&mut self, other: Report, start: super::Position) {
        let moved = |span: Span| Span { start: span.start + start, end: span.end + start };
        let left_out = [Severity::Error, Severity::Warning].map(|severity| other.left_out(severity));
        for one in other.kept {
            let note = one.note.map(|note| Note { span: moved(note.span), ..note });
            self.push(Diagnostic { span: moved(one.span), note, ..one });
        }
        self.counts.iter_mut().zip(left_out).for_each(|(count, more)| *count += more);
    }

    /// Forgets all but the first error.
    pub fn keep_first_error(&mut self) {
        self.kept.retain(|diagnostic| diagnostic.severity == Severity::Error);
        self.kept.truncate(1);
        self.counts = [self.kept.len(), 0];
    }

    /// Whether the next diagnostic of this severity would only be counted.
    pub fn is_full(&self, severity: Severity) -> bool {
        self.count(severity) >= MOST_KEPT
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.counts[severity as usize]
    }

    pub fn left_out(&self, severity: Severity) -> usize {
        self.count(severity).saturating_sub(MOST_KEPT)
    }
}
