//! The parser's view of the scanner: one token of look-ahead, `have` and `must_be`, and errors.
//!
//! The stream can be given edits, which mend the text as it is read; `repair` finds them.

use super::DEEPEST_NESTING;
use crate::definitions::lexicon::{Kind, Lexicon};
use crate::scanner::{Scanned, Scanner, Token};
use crate::source::{Diagnostic, Position, Report, Severity, Source, Span, column_after, quoted};

/// A syntax error has been reported, and the caller must skip to a safe place or pass this on.
pub struct Lost;
pub type Parse<T> = Result<T, Lost>;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Compile,
    /// Judge some edits: count errors without wording them, and halt at the first syntax error
    /// from this position on.
    Trial {
        from: Position,
    },
}

/// Tokens to read in place of a span of the text, and the error that this stands for.
#[derive(Clone)]
pub struct Edit {
    pub span: Span,
    pub pieces: Vec<Piece>,
    pub diagnostic: Diagnostic,
}

#[derive(Clone, Copy)]
pub enum Piece {
    Invented(Token),
    /// The token that the text has at this position.
    Moved(Position),
}

/// What the parser would have taken.
#[derive(Clone, Copy)]
pub enum Expected {
    Token(Token),
    /// The word that closes a construct, and the token that opened it.
    Closer(Token, Span),
    Phrase(&'static str),
}

#[derive(Clone, Copy)]
pub struct SyntaxError {
    pub found: Scanned,
    pub expected: Expected,
}

/// Where the stream stood before a detour.
pub struct Detour {
    current: Scanned,
    previous: Span,
    position: Position,
    watch: Position,
}

pub struct Tokens<'a> {
    pub source: &'a Source,
    pub scanner: Scanner<'a>,
    pub current: Scanned,
    pub previous: Span,
    pub report: Report,
    /// The first one that this parse is meant to find.
    pub syntax_error: Option<SyntaxError>,
    /// In a trial: where each error was, and how often the indentation belied the structure.
    pub trial_errors: Vec<Position>,
    pub layout_oddities: usize,
    /// Where each name was that is not declared.
    pub undeclared: Vec<Position>,
    /// Each place where the parser gave up on some text for another cause than its syntax.
    pub abandoned: Vec<Position>,
    purpose: Purpose,
    edits: &'a [Edit],
    /// Tokens of an edit that are still to come, last first.
    queued: Vec<Scanned>,
    /// A token that ends beyond this position needs `mend`.
    watch: Position,
    /// The last syntax error or edit. Errors in the same statement would only echo it.
    trouble: Option<Span>,
    nesting: usize,
    halted: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a Source, lexicon: &'a Lexicon, edits: &'a [Edit], purpose: Purpose) -> Tokens<'a> {
        let mut tokens = Tokens {
            source,
            scanner: Scanner::new(lexicon, source.text()),
            current: Scanned::invented(Token::End, Span::at(0)),
            previous: Span::at(0),
            report: Report::default(),
            syntax_error: None,
            trial_errors: Vec::new(),
            layout_oddities: 0,
            undeclared: Vec::new(),
            abandoned: Vec::new(),
            purpose,
            edits,
            queued: Vec::new(),
            watch: 0,
            trouble: None,
            nesting: 0,
            halted: false,
        };
        tokens.advance();
        tokens
    }

    /// Takes the current token.
    #[inline(always)]
    pub fn take(&mut self) -> Scanned {
        let taken = self.current;
        self.advance();
        taken
    }

    #[inline(always)]
    pub fn advance(&mut self) {
        self.previous = self.current.span;
        self.current = self.scanner.next_token();
        if self.current.span.end >= self.watch {
            self.mend();
        }
    }

    #[cold]
    fn mend(&mut self) {
        loop {
            let scanned = self.current.span;
            if self.halted {
                self.current = Scanned::invented(Token::End, Span::at(self.previous.end));
                return;
            } else if let Some(queued) = self.queued.pop() {
                self.scanner.seek(scanned.start);
                self.current = queued;
                self.watch = 0;
                return;
            }
            self.watch = self.edits.first().map_or(Position::MAX, |edit| edit.span.start);
            let Some((edit, rest)) = self.edits.split_first().filter(|_| scanned.start >= self.watch) else {
                return;
            };
            self.edits = rest;
            self.report_syntax(edit.span, |_| edit.diagnostic.clone());
            for &piece in edit.pieces.iter().rev() {
                self.queued.push(match piece {
                    Piece::Invented(token) => Scanned::invented(token, edit.span),
                    Piece::Moved(position) => {
                        self.scanner.seek(position);
                        self.scanner.next_token()
                    }
                });
            }
            self.scanner.seek(edit.span.end);
            self.current = self.scanner.next_token();
        }
    }

    #[inline]
    pub fn at(&self, token: Token) -> bool {
        self.current.token == token
    }

    /// Takes the current token if it is this one.
    #[inline]
    pub fn have(&mut self, token: Token) -> bool {
        let found = self.at(token);
        if found {
            self.advance();
        }
        found
    }

    #[inline(always)]
    pub fn must_be(&mut self, token: Token) -> Parse<Scanned> {
        if self.at(token) { Ok(self.take()) } else { Err(self.expected(Expected::Token(token))) }
    }

    /// `must_be` for the token that closes what `opener` began.
    #[inline]
    pub fn must_close(&mut self, token: Token, opener: Span) -> Parse<Scanned> {
        if !self.at(token) {
            return Err(self.expected(Expected::Closer(token, opener)));
        }
        if self.purpose != Purpose::Compile {
            self.check_layout(opener, |closer, opener| closer == opener);
        } else if self.current.span.start == self.current.span.end {
            self.point_at_opener(token, opener);
        }
        Ok(self.take())
    }

    /// An edit supplied this closer; only now is it known what it closes.
    #[cold]
    fn point_at_opener(&mut self, closer: Token, opener: Span) {
        let note = self.opener_note(closer, opener);
        let place = self.previous.end..=self.current.span.end;
        if let Some(missing) = self.report.kept.iter_mut().rfind(|kept| place.contains(&kept.span.start)) {
            *missing = missing.clone().note(opener, note);
        }
    }

    fn opener_note(&self, closer: Token, opener: Span) -> String {
        format!("this {} lacks its {}", quoted(self.source.slice(opener)), self.name(closer))
    }

    /// Notes that a statement of the construct begun by `opener` starts here.
    #[inline]
    pub fn begin_statement(&mut self, opener: Span) {
        if self.purpose != Purpose::Compile {
            self.check_layout(opener, |statement, opener| statement > opener);
        }
    }

    /// If the current token begins a line, compares its indentation with that of `opener`'s line.
    #[cold]
    fn check_layout(&mut self, opener: Span, is_usual: fn(usize, usize) -> bool) {
        let here = self.current.span;
        if here.start < here.end && here.start > self.previous.end && self.starts_line() {
            self.layout_oddities += usize::from(!is_usual(self.indentation(here), self.indentation(opener)));
        }
    }

    pub fn starts_line(&self) -> bool {
        self.source.slice(Span::at(self.previous.end).to(Span::at(self.current.span.start))).contains('\n')
    }

    fn indentation(&self, span: Span) -> usize {
        let line = self.source.line(self.source.line_of(span.start));
        column_after(1, &line[..line.len() - line.trim_start().len()])
    }

    /// The token after the current one. Only rare forms need this second token of look-ahead.
    pub fn peek(&mut self) -> Token {
        if let Some(queued) = self.queued.last() {
            return queued.token;
        }
        let next = self.scan_ahead();
        match self
            .edits
            .first()
            .filter(|edit| edit.span.start <= next.span.start)
            .and_then(|edit| edit.pieces.first())
        {
            Some(Piece::Invented(token)) => *token,
            _ => next.token,
        }
    }

    /// The token that the text has after the current one, whatever the edits say.
    pub fn scan_ahead(&mut self) -> Scanned {
        self.scan_several::<1>()[0]
    }

    pub fn scan_several<const N: usize>(&mut self) -> [Scanned; N] {
        let position = self.scanner.position();
        let next = std::array::from_fn(|_| self.scanner.next_token());
        self.scanner.seek(position);
        next
    }

    /// Starts reading tokens at an earlier position, inside the current token.
    pub fn detour(&mut self, position: Position) -> Detour {
        let back = Detour {
            current: self.current,
            previous: self.previous,
            position: self.scanner.position(),
            watch: self.watch,
        };
        self.watch = if self.halted { 0 } else { Position::MAX };
        self.scanner.seek(position);
        self.advance();
        back
    }

    pub fn come_back(&mut self, back: Detour) {
        if !self.halted {
            (self.current, self.previous, self.watch) = (back.current, back.previous, back.watch);
            self.scanner.seek(back.position);
        }
    }

    pub fn is_trial(&self) -> bool {
        self.purpose != Purpose::Compile
    }

    /// Counts one more level of nesting; `leave` undoes it.
    #[inline]
    pub fn enter(&mut self) -> Parse<()> {
        self.nesting += 1;
        if self.nesting > DEEPEST_NESTING {
            return Err(
                self.give_up(format!("this is nested more than {DEEPEST_NESTING} deep, which is the limit"))
            );
        }
        Ok(())
    }

    #[inline]
    pub fn leave(&mut self) {
        self.nesting -= 1;
    }

    /// Reports that a limit is passed, and ends the parse.
    #[cold]
    pub fn give_up(&mut self, message: String) -> Lost {
        self.trouble = None;
        let lost = self.refuse(self.current.span, message);
        self.halt();
        lost
    }

    /// Reports a construct that is not supported, which the caller is to skip.
    #[cold]
    pub fn refuse(&mut self, span: Span, message: impl Into<String>) -> Lost {
        self.error(span, |_| Diagnostic::error(span, message));
        self.abandoned.push(span.start);
        Lost
    }

    fn halt(&mut self) {
        (self.halted, self.watch) = (true, 0);
        self.scanner.seek(self.source.text().len() as Position);
        self.advance();
    }

    #[cold]
    pub fn expected(&mut self, expected: Expected) -> Lost {
        let error = SyntaxError { found: self.current, expected };
        let from = if let Purpose::Trial { from } = self.purpose { from } else { 0 };
        if !self.halted && self.syntax_error.is_none() && error.found.span.start >= from {
            self.syntax_error = Some(error);
            if self.purpose != Purpose::Compile {
                self.halt();
            }
        }
        // What is still open at the end of the text is no news after text has been skipped.
        if !(self.at(Token::End) && self.trouble.is_some_and(|trouble| trouble.end >= self.previous.end)) {
            self.report_syntax(error.found.span, |tokens| tokens.word(error));
        }
        Lost
    }

    /// What the parser itself can say of a syntax error.
    pub fn word(&self, SyntaxError { found, expected }: SyntaxError) -> Diagnostic {
        if let Some(habit) = super::habits::at(self, self.previous, found) {
            return habit.diagnostic;
        }
        match expected {
            _ if found.token == Token::Illegal => illegal(&self.scanner, &found),
            Expected::Phrase(_) if found.token != Token::End => self.mismatch(found.span, expected, found),
            Expected::Closer(closer, opener) => self
                .mismatch(Span::at(self.previous.end), expected, found)
                .note(opener, self.opener_note(closer, opener)),
            _ => self.mismatch(Span::at(self.previous.end), expected, found),
        }
    }

    pub fn mismatch(&self, span: Span, expected: Expected, found: Scanned) -> Diagnostic {
        let is_reserved = found.token != Token::Name && self.scanner.kind(&found) == Some(Kind::Word);
        let help = (is_reserved && span == found.span && matches!(expected, Expected::Token(Token::Name)))
            .then(|| format!("{} is a reserved word", self.describe(found)));
        let expected = match expected {
            Expected::Token(token) | Expected::Closer(token, _) => self.name(token),
            Expected::Phrase(phrase) => phrase.to_owned(),
        };
        Diagnostic::error(span, format!("expected {expected}, found {}", self.describe(found))).help(help)
    }

    /// Drops the current token as part of recovering from a syntax error.
    pub fn skip(&mut self) {
        self.trouble = Some(self.current.span);
        self.advance();
    }

    fn report_syntax(&mut self, span: Span, make: impl FnOnce(&Self) -> Diagnostic) {
        self.error(span, make);
        self.trouble = Some(span);
    }

    /// `make` is called only if the message will be shown.
    #[cold]
    pub fn error(&mut self, span: Span, make: impl FnOnce(&Self) -> Diagnostic) {
        if self.halted {
        } else if self.purpose != Purpose::Compile {
            self.trial_errors.push(span.start);
        } else if !self.trouble.is_some_and(|trouble| self.in_one_statement(trouble, span)) {
            self.add(Severity::Error, make);
        }
    }

    #[cold]
    pub fn warning(&mut self, make: impl FnOnce(&Self) -> Diagnostic) {
        if self.purpose == Purpose::Compile && !self.halted {
            self.add(Severity::Warning, make);
        }
    }

    fn add(&mut self, severity: Severity, make: impl FnOnce(&Self) -> Diagnostic) {
        let diagnostic = (!self.report.is_full(severity)).then(|| make(self));
        self.report.add(severity, || diagnostic.expect("made above unless the report is full"));
    }

    fn in_one_statement(&self, one: Span, other: Span) -> bool {
        const LONGEST_STATEMENT: usize = 200;
        let between =
            self.source.slice(Span::at(one.end.min(other.end)).to(Span::at(one.start.max(other.start))));
        let separator = self.scanner.spelling(Token::Semicolon).unwrap_or("\n");
        between.len() < LONGEST_STATEMENT && !between.contains('\n') && !between.contains(separator)
    }

    pub fn has_errors(&self) -> bool {
        self.halted || !self.trial_errors.is_empty() || self.report.count(Severity::Error) > 0
    }

    /// Whether some of the text was skipped or mended, so that what seems absent may not be.
    pub fn had_trouble(&self) -> bool {
        self.trouble.is_some()
    }

    /// A kind of token, in the spelling in force.
    pub fn name(&self, token: Token) -> String {
        match token {
            Token::End => "the end of the file".to_owned(),
            Token::Name => "a name".to_owned(),
            Token::Number => "a number".to_owned(),
            Token::String => "a string".to_owned(),
            Token::Character => "a character".to_owned(),
            _ => quoted(self.scanner.spelling(token).unwrap_or(token.name())),
        }
    }

    /// A token as it stands in the text.
    pub fn describe(&self, scanned: Scanned) -> String {
        match scanned.token {
            Token::End | Token::String => self.name(scanned.token),
            _ if scanned.span.start == scanned.span.end => self.name(scanned.token),
            _ => self.quote(scanned.span),
        }
    }

    pub fn quote(&self, span: Span) -> String {
        quoted(self.source.slice(span))
    }
}

/// The error for an `Illegal` token.
pub fn illegal(scanner: &Scanner, found: &Scanned) -> Diagnostic {
    let text = &scanner.text[found.span.range()];
    let first = text.chars().next().unwrap_or_default();
    if let Some(message) = scanner.why_illegal(found) {
        // An unclosed lexeme may run on for pages: point at where it opens.
        let opening = text.find(|c: char| c.is_whitespace() || c.is_alphanumeric()).filter(|&at| at > 0);
        let end = opening.map_or(found.span.end, |at| found.span.start + at as Position);
        return Diagnostic::error(Span { end, ..found.span }, message);
    }
    let message = match first {
        _ if text.len() > first.len_utf8() => format!("{} is incomplete", quoted(text)),
        '!'..='~' => format!("illegal character `{first}`"),
        _ => format!("illegal character `{first}` (U+{:04X})", u32::from(first)),
    };
    Diagnostic::error(found.span, message)
}
