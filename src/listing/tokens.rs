//! The tokens of a source, and the moves of the machine that found them.

use super::json_array;
use crate::definitions::lexicon::Lexicon;
use crate::definitions::text::character_word;
use crate::definitions::walk::Step;
use crate::parser::illegal;
use crate::scanner::{Letter, Scanned, Scanner, Token};
use crate::source::{Diagnostic, Position, Report, Source, Span, column_after, printable};
use serde_json::{Value, json};
use std::io::{self, Write};

pub struct Row<'a> {
    pub line: usize,
    pub column: usize,
    pub span: Span,
    pub token: &'a str,
    pub text: &'a str,
    /// Of a literal.
    pub value: Value,
    pub steps: Vec<Step>,
}

/// Ends with the `End` token. What is wrong with any token goes into `report`.
pub fn rows<'a>(
    source: &'a Source,
    lexicon: &'a Lexicon,
    traces: bool,
    report: &'a mut Report,
) -> impl Iterator<Item = Row<'a>> {
    let mut scanner = Scanner::new(lexicon, source.text());
    // Carried along, since finding each column afresh would take quadratic time on a long line.
    let (mut line, mut column, mut reached): (usize, usize, Position) = (1, 1, 0);
    let mut has_ended = false;
    std::iter::from_fn(move || {
        let position = scanner.position();
        let scanned = (!has_ended).then(|| scanner.next_token())?;
        has_ended = scanned.token == Token::End;
        let passed = source.slice(Span { start: reached, end: scanned.span.start });
        line += passed.matches('\n').count();
        column = passed
            .rsplit_once('\n')
            .map_or_else(|| column_after(column, passed), |(_, last)| column_after(1, last));
        reached = scanned.span.start;
        let token = if scanned.token == Token::Foreign {
            &lexicon.spellings[scanned.value as usize].token
        } else {
            scanned.token.name()
        };
        let steps = if traces { scanner.trace(position, &scanned) } else { Vec::new() };
        Some(Row {
            line,
            column,
            span: scanned.span,
            token,
            text: source.slice(scanned.span),
            value: value(&scanner, &scanned, report),
            steps,
        })
    })
}

fn value(scanner: &Scanner, scanned: &Scanned, report: &mut Report) -> Value {
    match scanned.token {
        Token::Number if scanner.overflows(scanned) => {
            report.push(Diagnostic::warning(
                scanned.span,
                "this number is too large for 64 bits, so it is given no value",
            ));
            Value::Null
        }
        Token::Number => scanned.value.into(),
        Token::Real => f64::from_bits(scanned.value).into(),
        Token::String | Token::Character => {
            let (mut letters, mut flaws) = (Vec::new(), Vec::new());
            scanner.letters(scanned, &mut letters, &mut flaws);
            flaws.into_iter().for_each(|flaw| report.push(flaw));
            let character = |letter| match letter {
                Letter::Character(character) => character,
                Letter::Byte(byte) => char::from(byte),
                Letter::Expression(span) => {
                    scanner.text[span.range()].parse::<u8>().map_or(char::REPLACEMENT_CHARACTER, char::from)
                }
            };
            letters.into_iter().map(character).collect::<String>().into()
        }
        Token::Illegal => {
            report.add(crate::source::Severity::Error, || illegal(scanner, scanned));
            Value::Null
        }
        _ => Value::Null,
    }
}

/// The character, its class, the state, the action and the next state.
pub fn step_words(lexicon: &Lexicon, step: &Step) -> [String; 5] {
    [
        step.character.map_or(String::new(), character_word),
        lexicon.classes.name(step.class).to_owned(),
        lexicon.state(step.state).name.to_string(),
        super::tables::action_name(step.action).to_owned(),
        lexicon.state(step.next).name.to_string(),
    ]
}

pub fn write<'a>(
    rows: impl Iterator<Item = Row<'a>>,
    lexicon: &Lexicon,
    out: &mut dyn Write,
) -> io::Result<()> {
    for row in rows {
        for step in &row.steps {
            let [character, class, state, action, next] = step_words(lexicon, step);
            writeln!(
                out,
                "{}",
                printable(&format!("          {character:<8} {class:<12} {state:<14} {action:<8} -> {next}"))
            )?;
        }
        let value = row.value.to_string();
        let value =
            if row.value.is_null() || value == row.text { String::new() } else { format!("  = {value}") };
        let place = format!("{}:{}", row.line, row.column);
        writeln!(
            out,
            "{}",
            printable(&format!("{place:<9} {:<13} {}{value}", row.token, row.text)).trim_end()
        )?;
    }
    Ok(())
}

pub fn write_json<'a>(
    rows: impl Iterator<Item = Row<'a>>,
    lexicon: &Lexicon,
    out: &mut dyn Write,
) -> io::Result<()> {
    let step = |step: &Step| {
        let [_, class, state, action, next] = step_words(lexicon, step);
        json!({ "character": step.character, "class": class, "state": state, "action": action, "next": next })
    };
    let object = |row: Row| {
        let mut object = json!({ "line": row.line, "column": row.column, "token": row.token, "text": row.text, "value": row.value });
        if !row.steps.is_empty() {
            object["trace"] = row.steps.iter().map(step).collect();
        }
        object
    };
    json_array(rows.map(object), out)
}
