//! The two-level scanner: text in, tokens out.
//!
//! The first level (`machine`) finds lexemes by table look-up alone. The second, here, makes tokens
//! of them. Neither knows any language, and neither prints or stops: a bad lexeme is an `Illegal`
//! token, and the wording comes later.

mod batch;
pub mod built_in;
mod literal;
mod machine;
mod memo;
mod names;

pub use built_in::Token;
pub use literal::{Flaw, Letter};
pub use names::Symbol;

use crate::definitions::lexicon::{Kind, LONGEST_SPELLING, Lexicon, StateId};
use crate::definitions::walk::{Step, walk};
use crate::source::{Position, Span};
use batch::Batch;
use machine::Lexeme;
use memo::Memo;
use names::Names;

/// A token and where it stands.
#[derive(Clone, Copy, Debug)]
pub struct Scanned {
    pub token: Token,
    pub span: Span,
    /// A name's symbol, a number's value, or the index of a spelling in the lexicon.
    pub value: u64,
    /// The states in which the lexeme began and ended.
    pub states: (StateId, StateId),
}

impl Scanned {
    /// A token that is not in the text.
    pub fn invented(token: Token, span: Span) -> Scanned {
        Scanned { token, span, value: Symbol::MISSING.0.into(), states: (StateId::START, StateId::START) }
    }

    /// Whether it was invented to take the place of some text, and so says nothing of what was meant.
    pub fn stands_for_text(&self) -> bool {
        self.symbol() == Symbol::MISSING
            && self.states == (StateId::START, StateId::START)
            && self.span.start < self.span.end
    }

    pub fn symbol(&self) -> Symbol {
        Symbol(self.value as u32)
    }
}

pub struct Scanner<'a> {
    pub lexicon: &'a Lexicon,
    pub text: &'a str,
    /// Tokens found ahead of time, how many of them have been taken, and where the scan for the first began.
    ready: Vec<Scanned>,
    taken: usize,
    origin: Position,
    at: usize,
    /// The end of a long run of symbols that is being split.
    run_end: usize,
    /// The token of each spelling.
    tokens: Vec<Token>,
    names: Names,
    /// Only for a long text.
    shortcut: Option<(Box<Batch>, Memo)>,
}

impl<'a> Scanner<'a> {
    pub fn new(lexicon: &'a Lexicon, text: &'a str) -> Scanner<'a> {
        let known = |name: &str| built_in::TOKENS.get(name).copied().filter(|_| lexicon.parser.is_some());
        let tokens =
            lexicon.spellings.iter().map(|spelling| known(&spelling.token).unwrap_or(Token::Foreign));
        Scanner {
            lexicon,
            text,
            ready: Vec::new(),
            taken: 0,
            origin: 0,
            at: 0,
            run_end: 0,
            tokens: tokens.collect(),
            names: Names::default(),
            shortcut: Batch::new(lexicon, text).map(|batch| (batch, Memo::new())),
        }
    }

    /// Where the scan for the next token begins.
    pub fn position(&self) -> Position {
        self.ready[..self.taken].last().map_or(self.origin, |last| last.span.end)
    }

    pub fn seek(&mut self, position: Position) {
        // Going back over one token, as a peek does, loses none of those that are ready.
        self.taken = self.taken.saturating_sub(1);
        if self.position() != position {
            self.ready.clear();
            (self.taken, self.origin, self.at, self.run_end) = (0, position, position as usize, 0);
        }
    }

    /// The first spelling of a token in the lexicon in force.
    pub fn spelling(&self, token: Token) -> Option<&'a str> {
        let index = self.tokens.iter().position(|&spelled| spelled == token)?;
        Some(&self.lexicon.spellings[index].text)
    }

    /// Every token that has a spelling, once for each.
    pub fn spelled_tokens(&self) -> &[Token] {
        &self.tokens
    }

    #[inline(always)]
    pub fn next_token(&mut self) -> Scanned {
        loop {
            if let Some(&next) = self.ready.get(self.taken) {
                self.taken += 1;
                return next;
            }
            self.scan_ahead();
        }
    }

    /// Finds one token in full, and then as many as follow whose lexemes are in the batch and the memo.
    #[inline(never)]
    fn scan_ahead(&mut self) {
        (self.taken, self.origin) = (0, self.at as Position);
        let (lexeme, (token, value)) = loop {
            let lexeme = self.next_lexeme();
            if let Some(meaning) = self.work_out(lexeme) {
                break (lexeme, meaning);
            }
        };
        let span = Span { start: lexeme.start as Position, end: self.at as Position };
        let first = Scanned { token, span, value, states: (lexeme.first_state, lexeme.state) };
        let (mut ready, text) = (std::mem::take(&mut self.ready), self.text);
        ready.clear();
        ready.push(first);
        if let Some((batch, memo)) = &mut self.shortcut
            && self.at == lexeme.end
            && batch.agrees_with(text, lexeme)
        {
            memo.remember(text, first);
            batch.offer_lexemes(self.at, |start, length| {
                memo.recall(text, start, length).map(|scanned| ready.push(scanned)).is_some()
            });
            self.at = ready[ready.len() - 1].span.end as usize;
        }
        self.ready = ready;
    }

    /// The second level proper: the token and its value. A comment means nothing.
    fn work_out(&mut self, lexeme: Lexeme) -> Option<(Token, u64)> {
        self.at = lexeme.end;
        let state = self.lexicon.state(lexeme.state);
        Some(match state.accepts {
            _ if lexeme.start == self.text.len() => (Token::End, 0),
            _ if lexeme.start == lexeme.end => return None,
            _ if state.error.is_some() => (Token::Illegal, 0),
            Some(Kind::Word) if state.verbatim => self.word(&self.text[lexeme.start..lexeme.end]),
            Some(Kind::Word) => self.respelled_word(lexeme),
            Some(Kind::Symbol) => self.symbol(lexeme),
            Some(Kind::Number { base }) => match literal::number(self.lexicon, self.text, lexeme, base) {
                Ok(value) => (Token::Number, value.try_into().unwrap_or(u64::MAX)),
                Err(_) => (Token::Illegal, 0),
            },
            Some(Kind::Real) => match literal::real(self.lexicon, self.text, lexeme) {
                Ok(value) => (Token::Real, value.to_bits()),
                Err(_) => (Token::Illegal, 0),
            },
            Some(Kind::String) => (Token::String, 0),
            Some(Kind::Character) => (Token::Character, 0),
            Some(Kind::Comment) => return None,
            None => (Token::Illegal, 0),
        })
    }

    /// After each symbol of a run the machine starts afresh, so that a comment may begin inside the
    /// run. It is shown only a window of a long run, or a million `-` would take quadratic time.
    fn next_lexeme(&mut self) -> Lexeme {
        const WINDOW: usize = LONGEST_SPELLING + 4;
        if self.run_end > self.at + WINDOW {
            let window = &self.text[..self.text.floor_char_boundary(self.at + WINDOW)];
            let lexeme = machine::scan(self.lexicon, window, self.at);
            if lexeme.start == self.at && self.lexicon.state(lexeme.state).accepts == Some(Kind::Symbol) {
                return lexeme;
            }
        }
        machine::scan(self.lexicon, self.text, self.at)
    }

    fn word(&mut self, word: &str) -> (Token, u64) {
        let (token, value) = self.names.meaning(word, self.lexicon, &self.tokens);
        (token, value.into())
    }

    #[cold]
    fn respelled_word(&mut self, lexeme: Lexeme) -> (Token, u64) {
        match literal::respelled(self.lexicon, self.text, lexeme) {
            Ok(word) if !word.is_empty() => self.word(&word),
            _ => (Token::Illegal, 0),
        }
    }

    #[inline]
    fn symbol(&mut self, lexeme: Lexeme) -> (Token, u64) {
        match self.lexicon.trie.longest_match(&self.text.as_bytes()[lexeme.start..lexeme.end]) {
            Some((spelling, length)) => {
                self.run_end = self.run_end.max(lexeme.end);
                self.at = lexeme.start + length;
                (self.tokens[usize::from(spelling)], spelling.into())
            }
            None => self.unlisted_symbol(lexeme),
        }
    }

    /// A symbol such as `.EQ.` in another case, or else one illegal character.
    #[cold]
    fn unlisted_symbol(&mut self, lexeme: Lexeme) -> (Token, u64) {
        let text = &self.text[lexeme.start..lexeme.end];
        if self.lexicon.ignore_case {
            let folded = text[..text.floor_char_boundary(LONGEST_SPELLING)].to_ascii_lowercase();
            if let Some((spelling, length)) = self.lexicon.trie.longest_match(folded.as_bytes()) {
                self.at = lexeme.start + length;
                return (self.tokens[usize::from(spelling)], spelling.into());
            }
        }
        self.run_end = self.run_end.max(lexeme.end);
        self.at = self.text.ceil_char_boundary(lexeme.start + 1);
        (Token::Illegal, 0)
    }

    /// The value of a string or a character, with its escapes replaced.
    pub fn letters(&self, scanned: &Scanned, letters: &mut Vec<Letter>, flaws: &mut Vec<Flaw>) {
        literal::letters(self.lexicon, self.text, lexeme_of(scanned), letters, flaws);
    }

    /// Whether a `Number` is too large for its `value`, which is then the largest there is.
    pub fn overflows(&self, scanned: &Scanned) -> bool {
        let Some(Kind::Number { base }) = self.kind(scanned) else { return false };
        literal::number(self.lexicon, self.text, lexeme_of(scanned), base)
            .is_ok_and(|value| value > u64::MAX.into())
    }

    /// What is wrong with an `Illegal` token, if the tables have more to say than that it is unknown.
    pub fn why_illegal(&self, scanned: &Scanned) -> Option<String> {
        let (lexeme, state) = (lexeme_of(scanned), self.lexicon.state(scanned.states.1));
        match (&state.error, state.accepts) {
            (Some(message), _) => Some(message.to_string()),
            (_, Some(Kind::Number { base })) => literal::number(self.lexicon, self.text, lexeme, base).err(),
            (_, Some(Kind::Word)) => literal::respelled(self.lexicon, self.text, lexeme).err(),
            (_, Some(Kind::Real)) => literal::real(self.lexicon, self.text, lexeme).err(),
            _ => None,
        }
    }

    /// The first level's moves from `position`, over any comments, to the end of `token`'s lexeme.
    pub fn trace(&self, position: Position, token: &Scanned) -> Vec<Step> {
        let (mut at, mut steps) = (position as usize, Vec::new());
        let horizon = token.span.end as usize + LONGEST_SPELLING;
        loop {
            steps.extend(
                walk(self.lexicon, self.text, at, StateId::START).take_while(|step| step.at <= horizon),
            );
            let window = &self.text[..self.text.floor_char_boundary(horizon)];
            let lexeme = machine::scan(self.lexicon, window, at);
            if lexeme.end > token.span.start as usize || lexeme.start == window.len() {
                return steps;
            }
            at = lexeme.end;
        }
    }

    /// What the first level took a token for.
    pub fn kind(&self, scanned: &Scanned) -> Option<Kind> {
        self.lexicon.state(scanned.states.1).accepts
    }
}

fn lexeme_of(scanned: &Scanned) -> Lexeme {
    let (first_state, state) = scanned.states;
    Lexeme { start: scanned.span.start as usize, end: scanned.span.end as usize, first_state, state }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcut_finds_the_tokens_that_the_machine_does() {
        let line = "proc a_1(*char p)void: x:=-1..2.5e+3 /* a /* b */ it's */ 0x1F \"s\\\"\" 'c' a/b p*:=q*.r\n\
                    (* é *) {x} ! no\n$~=é 1. a_very_long_name_1 a_very_long_name_2 \"é (\" <= < = if";
        // The seams between lanes fall at every place in the line.
        let text: String = (0..1500).map(|count| format!("{line}{}\n", " a".repeat(count % 7))).collect();
        for lexicon in built_in::BUILT_IN.iter().map(|built_in| &built_in.lexicon) {
            let (mut quick, mut plain) = (Scanner::new(lexicon, &text), Scanner::new(lexicon, &text));
            plain.shortcut = None;
            let mut by_shortcut = 0;
            while plain.position() as usize != text.len() {
                assert_eq!(format!("{:?}", quick.next_token()), format!("{:?}", plain.next_token()));
                by_shortcut += usize::from(quick.taken > 1);
            }
            assert!(by_shortcut > text.len() / 20, "only {by_shortcut} tokens came by the shortcut");
        }
    }
}
