//! Says so when an error comes from writing another language: Draco in a Toy program, or C in either.

use super::names::PREDECLARED;
use super::program::main_heading;
use crate::definitions::lexicon::Lexicon;
use crate::parser::tokens::{Purpose, Tokens};
use crate::scanner::{Scanner, Token, built_in};
use crate::source::{Diagnostic, Report, Severity, Source, Span, quoted};

/// Of a line, no more than this many bytes are looked at.
const LONGEST_LINE: usize = 400;
const ADVICE: &str = "to compile Draco, give the file the extension .d, or pass `--lang draco`";

/// What Toy has in place of some of Draco's words. Each word in braces is a token, to be spelt as in force.
const TOY_WAYS: [(&str, &str); 8] = [
    ("read", "in Toy read numbers with `{Readln}`"),
    ("and", "in Toy write `{If} a {Then} b {Else} {False} {Fi}`, or put one `{If}` inside another"),
    ("or", "in Toy write `{If} a {Then} {True} {Else} b {Fi}`"),
    ("not", "in Toy write `a {Equal} {False}`, or turn the comparison round"),
    ("for", "in Toy count with `{While}`"),
    ("case", "in Toy write `{If}` and `{Elif}`"),
    ("writeln", "in Toy use `{Write}`, and end a line with `\"\\n\"`"),
    ("float", "Toy has no reals"),
];

fn toy_way(word: &str, toy: &Lexicon) -> Option<String> {
    let (_, way) = TOY_WAYS.iter().find(|way| way.0 == word)?;
    Some(toy.spellings.iter().fold((*way).to_owned(), |way, spelling| {
        way.replace(&format!("{{{}}}", spelling.token), &spelling.text)
    }))
}

/// A `main` with its type before it leaves nothing else worth saying.
pub fn c_main(source: &Source, lexicon: &Lexicon) -> Option<Diagnostic> {
    let mut scanner = Scanner::new(lexicon, source.text());
    let mut last = [scanner.next_token(), scanner.next_token(), scanner.next_token()];
    while last[2].token != Token::End {
        let [of, name, opener] = last;
        if matches!(of.token, Token::Int | Token::Void)
            && source.slice(name.span) == "main"
            && opener.token == Token::LeftParen
            && source.line(source.line_of(of.span.start)).trim_start().starts_with(source.slice(of.span))
        {
            let corp = quoted(scanner.spelling(Token::Corp).unwrap_or_default());
            let message = format!(
                "this is how C begins a program: write `{}`, then the statements, then {corp}",
                main_heading(&scanner)
            );
            return Some(Diagnostic::error(of.span.to(name.span), message));
        }
        last = [name, opener, scanner.next_token()];
    }
    None
}

pub fn point_out_draco(source: &Source, toy: &Lexicon, report: &mut Report) {
    let draco = &built_in::named("draco").expect("Draco is built in").lexicon;
    let (_, as_draco) = super::draco_program(Tokens::new(source, draco, &[], Purpose::Trial { from: 0 }));
    // A trial ends at its first syntax error, so nothing is known from that line on.
    let first_unknown =
        as_draco.syntax_error.map_or(usize::MAX, |error| source.line_of(error.found.span.start));
    let mut wrong_lines: Vec<_> = as_draco.trial_errors.iter().map(|&at| source.line_of(at)).collect();
    wrong_lines.sort_unstable();
    for error in report.kept.iter_mut().filter(|diagnostic| diagnostic.severity == Severity::Error) {
        let Some(word) = draco_word(source, error.span, toy, draco) else { continue };
        let line = source.line_of(error.span.start);
        let is_draco = line < first_unknown && wrong_lines.binary_search(&line).is_err() || is_include(word);
        let hint = is_draco.then(|| format!("{} is Draco, not Toy: {ADVICE}", quoted(word)));
        let way = toy_way(word, toy);
        if let Some((fact, _)) = error.message.split_once(": did you mean").filter(|_| way.is_some()) {
            error.message = fact.to_owned();
        }
        let advice: Vec<_> = way.into_iter().chain(hint).collect();
        if !advice.is_empty() {
            let own_help = error.help.take().filter(|help| !help.contains("remove"));
            error.help = Some(own_help.into_iter().chain(advice).collect::<Vec<_>>().join("; "));
        }
    }

    // One hint is enough if the whole file is Draco, or begins as only Draco can.
    let is_hinted = |error: &Diagnostic| error.help.as_ref().is_some_and(|help| help.ends_with(ADVICE));
    let Some(first_hinted) = report.kept.iter().position(is_hinted) else { return };
    let is_draco = as_draco.syntax_error.is_none() && !as_draco.has_errors();
    if first_hinted == 0 && is_include(source.line(1)) || is_draco {
        report.kept.drain(..first_hinted);
        report.keep_first_error();
    }
}

fn is_include(line: &str) -> bool {
    line.starts_with(['\\', '#']) && line.split_whitespace().next().is_some_and(|word| word.ends_with(".g"))
}

/// The first thing on an error's line that means something in Draco alone. A Toy program may use
/// Draco's words as names, so a word counts only if it is the error's own, or begins its statement.
fn draco_word<'a>(source: &'a Source, error: Span, toy: &Lexicon, draco: &Lexicon) -> Option<&'a str> {
    let line = source.line_span(source.line_of(error.start));
    let text = source.slice(line);
    let text = &text[..text.floor_char_boundary(LONGEST_LINE)];
    if line.start == 0 && is_include(text) {
        return Some(text);
    }
    let mut scanner = Scanner::new(draco, text);
    let mut previous = Token::Semicolon;
    let mut current = scanner.next_token();
    while current.token != Token::End {
        let (word, next) = (&text[current.span.range()], scanner.next_token());
        let in_toy = Scanner::new(toy, word).next_token();
        let is_own = (line.start + current.span.start..=line.start + current.span.end).contains(&error.start)
            || line.start + current.span.start == error.end + 1;
        let is_word = current.token != Token::Name || PREDECLARED.iter().any(|entry| entry.0 == word);
        let is_draco = match in_toy.token {
            Token::Name => {
                is_word
                    && next.token != Token::Assign
                    && (is_own || previous == Token::Semicolon && next.token == Token::Name)
            }
            Token::Illegal => {
                is_own
                    && current.token != Token::Illegal
                    && !matches!(current.token, Token::LeftBrace | Token::RightBrace)
            }
            _ => false,
        };
        if is_draco {
            return Some(word);
        }
        (previous, current) = (current.token, next);
    }
    None
}
