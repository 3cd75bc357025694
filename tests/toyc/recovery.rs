//! Measures how often one wrong token gives exactly one error, in the right place and in true words.
//!
//! `cargo test --test toyc recovery -- --nocapture` prints the figures and each miss.

use crate::support::{Folder, cases, finish};
use std::ops::Range;
use toyc::{Lexicon, Source};

const MUTANTS_OF_EACH_KIND: usize = 400;

struct Token {
    bytes: Range<usize>,
    line: usize,
}

struct Valid {
    text: String,
    tokens: Vec<Token>,
}

/// A wrong program.
struct Mutant {
    text: String,
    /// On which its error may fairly be reported.
    lines: [usize; 2],
}

type Mutation = fn(&Valid, usize, &mut Dice) -> Mutant;

/// A linear congruential generator, so that the figure is the same everywhere.
struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % limit
    }
}

fn valid_programs(extension: &str) -> Vec<Valid> {
    let folder = Folder::new();
    let sources = cases().into_iter().map(|case| case.source);
    let read = |path| {
        let text = std::fs::read_to_string(&path).unwrap();
        let rows = finish(folder.command("tokens --json").arg(&path), "").succeeds().json();
        let token = |row: &serde_json::Value| {
            let [line, column] = ["line", "column"].map(|key| row[key].as_u64().unwrap() as usize);
            let start = offset_of(&text, line, column);
            Token { bytes: start..start + row["text"].as_str().unwrap().len(), line }
        };
        Valid { tokens: rows.iter().filter(|row| row["token"] != "End").map(token).collect(), text }
    };
    sources.filter(|path| path.extension() == Some(extension.as_ref())).map(read).collect()
}

fn offset_of(text: &str, line: usize, column: usize) -> usize {
    let start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
    let mut reached = 1;
    let is_there = |character| {
        let here = reached;
        reached += if character == '\t' { 8 - (here - 1) % 8 } else { 1 };
        here == column
    };
    text[start..].find(is_there).map_or(text.len(), |offset| start + offset)
}

impl Valid {
    fn spelling(&self, index: usize) -> &str {
        &self.text[self.tokens[index].bytes.clone()]
    }

    /// In a text that differs from this one at a token, the bytes from the token before it to the second after.
    fn surroundings(&self, index: usize, mutant: &str) -> Range<usize> {
        let after = &self.tokens[(index + 2).min(self.tokens.len() - 1)];
        self.tokens[index.saturating_sub(1)].bytes.start..after.bytes.end + mutant.len() - self.text.len()
    }

    /// The blanks keep the neighbours from joining into a new token.
    fn replaced(&self, bytes: Range<usize>, new: &str) -> String {
        let (before, after) = (&self.text[..bytes.start], &self.text[bytes.end..]);
        let blank_before = if before.ends_with(char::is_whitespace) { "" } else { " " };
        let blank_after = if new.is_empty() { "" } else { " " };
        format!("{before}{blank_before}{new}{blank_after}{after}")
    }

    /// A missing token may be reported just after the one before it.
    fn delete(&self, index: usize, _: &mut Dice) -> Mutant {
        let lines = [index, index.saturating_sub(1)].map(|index| self.tokens[index].line);
        Mutant { text: self.replaced(self.tokens[index].bytes.clone(), ""), lines }
    }

    fn insert(&self, index: usize, dice: &mut Dice) -> Mutant {
        let Token { ref bytes, line } = self.tokens[index];
        let stray = self.spelling(dice.below(self.tokens.len()));
        Mutant { text: self.replaced(bytes.start..bytes.start, stray), lines: [line; 2] }
    }

    fn swap(&self, index: usize, _: &mut Dice) -> Mutant {
        let index = index.min(self.tokens.len() - 2);
        let [first, second] = [&self.tokens[index], &self.tokens[index + 1]];
        let between = &self.text[first.bytes.end..second.bytes.start];
        let swapped = format!("{} {between}{}", self.spelling(index + 1), self.spelling(index));
        Mutant {
            text: self.replaced(first.bytes.start..second.bytes.end, &swapped),
            lines: [first.line, second.line],
        }
    }
}

#[test]
fn most_mistakes_give_one_true_error_in_the_right_place() {
    check("toy", "t", [98, 98, 97]);
}

#[test]
fn so_do_most_in_draco() {
    check("draco", "d", [96, 96, 95]);
}

#[test]
fn so_do_most_in_s_algol() {
    check("salgol", "S", [94, 92, 90]);
}

/// The one error of a program.
struct Said<'a> {
    text: &'a str,
    line: usize,
    offset: usize,
    message: &'a str,
}

impl<'a> Said<'a> {
    fn read(text: &'a str, report: &'a str) -> Option<Said<'a>> {
        let errors: Vec<_> = report.lines().filter_map(|line| line.split_once(": error: ")).collect();
        let [(place, message)] = errors[..] else { return None };
        let [line, column] = [1, 2].map(|part| place.split(':').nth(part).unwrap().parse().unwrap());
        Some(Said { text, line, offset: offset_of(text, line, column), message })
    }

    fn quoted_after(&self, word: &str) -> Option<&'a str> {
        Some(self.message.split_once(&format!("{word} `"))?.1.split_once('`')?.0)
    }

    /// Where the token that it names lies, which must be the next after its column.
    fn culprit(&self) -> Option<Range<usize>> {
        let name = self.quoted_after(", found").or(self.quoted_after("unexpected"))?.trim_end_matches('…');
        let mut rest = self.text[self.offset..].trim_start();
        while let Some((_, end)) = [("/*", "*/"), ("!", "\n")]
            .iter()
            .find(|marks| rest.starts_with(marks.0) && !rest.starts_with(name))
        {
            rest = rest.split_once(end).unwrap().1.trim_start();
        }
        let is_exchange = self.message.contains(" before ");
        assert!(
            rest.starts_with(name) || is_exchange,
            "{} is false at {:?}",
            self.message,
            rest.lines().next()
        );
        let start = self.text.len() - rest.len();
        Some(start..start + name.len())
    }

    /// The programs that a reader might make by taking its advice. There are none if it gives none.
    fn mends(&self) -> Vec<String> {
        let spliced = |bytes: Range<usize>, new| {
            format!("{} {new} {}", &self.text[..bytes.start], &self.text[bytes.end..])
        };
        let culprit = self.culprit();
        match self
            .quoted_after("expected")
            .filter(|_| self.message.starts_with("expected `") && self.message.contains(", found"))
        {
            _ if self.message.contains("or else remove") => {
                let word = self.quoted_after("remove the").unwrap();
                vec![spliced(self.offset - word.len()..self.offset, "")]
            }
            _ if self.message.contains("remove it") => {
                culprit.map(|bytes| spliced(bytes, "")).into_iter().collect()
            }
            Some(wanted) => [Some(self.offset..self.offset), culprit]
                .into_iter()
                .flatten()
                .map(|bytes| spliced(bytes, wanted))
                .collect(),
            None => Vec::new(),
        }
    }
}

/// How many of the mutants pass each test. Each test includes those before it.
#[derive(Debug, Default)]
struct Score {
    line: usize,
    /// Any advice mends the program.
    wording: usize,
    /// It is at the wrong token or beside it, or at another place where advice mends the program.
    column: usize,
}

/// Requires these percentages of `Score`'s tests.
fn check(language: &str, extension: &str, least: [usize; 3]) {
    let (programs, lexicon) = (valid_programs(extension), Lexicon::built_in(language).unwrap());
    let compile = |text: &str| toyc::compile(Source::new("p", text).unwrap(), &lexicon);
    let (mut dice, mut score) = (Dice(1989), Score::default());
    let kinds: [Mutation; 3] = [Valid::delete, Valid::insert, Valid::swap];
    for mutate in kinds {
        let mut tried = 0;
        while tried < MUTANTS_OF_EACH_KIND {
            let program = &programs[dice.below(programs.len())];
            let index = dice.below(program.tokens.len());
            let Mutant { text, lines } = mutate(program, index, &mut dice);
            let (None, diagnostics) = compile(&text) else { continue };
            tried += 1;
            let report = diagnostics.to_string();
            let miss = |what| println!("{what}: {}\n{report}", text.lines().nth(lines[0] - 1).unwrap_or(""));
            let Some(said) = Said::read(&text, &report).filter(|said| lines.contains(&said.line)) else {
                miss("line");
                continue;
            };
            score.line += 1;
            let mends = said.mends();
            if !mends.is_empty() && mends.iter().all(|mended| compile(mended).0.is_none()) {
                miss("wording");
                continue;
            }
            score.wording += 1;
            match !mends.is_empty() || program.surroundings(index, &text).contains(&said.offset) {
                true => score.column += 1,
                false => miss("column"),
            }
        }
    }
    let all = kinds.len() * MUTANTS_OF_EACH_KIND;
    println!("recovery in {language}, of {all}: {score:?}");
    let counts = [score.line, score.wording, score.column];
    assert!(counts.iter().zip(least).all(|(count, least)| 100 * count >= least * all), "{score:?} of {all}");
}
