//! Words of other languages, and what does their job in this one.

use super::tokens::Tokens;
use crate::definitions::text::nearest;
use crate::scanner::Token;

/// Some words, and tokens that may stand for them. A lexicon spells one of those at most.
const SYNONYMS: [(&[&str], &[Token]); 10] = [
    (&["writeln", "print", "println", "printf", "puts", "echo"], &[Token::Write]),
    (&["read", "scanf", "input"], &[Token::Readln]),
    (&["function", "func", "def", "fn", "sub", "procedure", "proc"], &[Token::Proc, Token::Procedure]),
    (&["var", "val", "const", "dim"], &[Token::Let]),
    (&["struct", "record", "class"], &[Token::Struct, Token::Structure]),
    (&["until", "upto", "to"], &[Token::Upto, Token::To]),
    (&["elseif", "elsif"], &[Token::Elif]),
    (&["step"], &[Token::By]),
    (&["otherwise", "else"], &[Token::Default]),
    (&["null"], &[Token::Nil]),
];

/// Words for which no other word will do, however alike it looks.
const WITHOUT_SYNONYM: [(&[&str], &str); 5] = [
    (&["return"], "a procedure's result is its last item, and it cannot leave early"),
    (&["break", "continue"], "only its condition ends a loop"),
    (&["goto"], "there are no jumps, only loops and choices"),
    (&["repeat", "loop"], "a loop begins with its condition"),
    (&["program"], "a program has no heading"),
];

fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|other| other.eq_ignore_ascii_case(word))
}

pub fn synonym(tokens: &Tokens, word: &str) -> Option<Token> {
    let (_, meant) = SYNONYMS.iter().find(|entry| is_among(word, entry.0))?;
    meant.iter().copied().find(|&token| tokens.scanner.spelling(token).is_some())
}

pub fn lacks_synonym(word: &str) -> bool {
    WITHOUT_SYNONYM.iter().any(|entry| is_among(word, entry.0))
}

/// What to say of a word, if it is another language's.
pub fn foreign(tokens: &Tokens, word: &str) -> Option<String> {
    let why = WITHOUT_SYNONYM.iter().find(|entry| is_among(word, entry.0)).map(|entry| entry.1.to_owned());
    why.or_else(|| Some(format!("did you mean {}?", tokens.name(synonym(tokens, word)?))))
}

/// What to add to the news that a word is not declared, given the names that are.
pub fn hint<'a>(tokens: &'a Tokens, word: &str, names: impl Iterator<Item = &'a str> + Clone) -> String {
    let words = names.chain(tokens.scanner.lexicon.spellings.iter().map(|spelling| &*spelling.text));
    let in_another_case = words.clone().find(|other| other.eq_ignore_ascii_case(word));
    let in_full = || words.clone().find(|other| word.len() > 2 && other.starts_with(word));
    let near = nearest(word, words.clone());
    let meant = near.filter(|near| near.len() >= word.len()).or_else(in_full).or(near);
    let foreign = foreign(tokens, word).filter(|_| in_another_case.is_none());
    foreign
        .or(meant.map(|meant| format!("did you mean `{meant}`?")))
        .map_or(String::new(), |hint| format!(": {hint}"))
}
