//! Notices a file that is not in a Western code page, which is how any that is not Unicode is read.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, WINDOWS_1252};

/// Fewer bytes beyond ASCII could be a few Western letters and signs.
const FEWEST_TELLING_BYTES: usize = 4;
const MOST_EXAMINED: usize = 1 << 20;

/// The encoding of a file, if that is plainly one for another script.
pub fn other_script(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = std::str::from_utf8(bytes).err()?.valid_up_to();
    let line_start = bytes[..start].iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
    let sample = &bytes[line_start..bytes.len().min(start + MOST_EXAMINED)];
    if Encoding::for_bom(bytes).is_some() || sample.contains(&0) {
        return None;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let is_other_letter = |letter: char| letter.is_alphabetic() && letter > '\u{24F}';
    let text = guess.decode_without_bom_handling(sample).0;
    // A word of another script has different such letters in a row; a Western word misread, or a rule, has not.
    let has_words = text
        .split(|letter| !is_other_letter(letter))
        .any(|word| word.chars().any(|letter| !word.starts_with(letter)));
    let is_telling = sample.iter().filter(|byte| !byte.is_ascii()).count() >= FEWEST_TELLING_BYTES;
    (guess != WINDOWS_1252 && !could_be_western(sample) && has_words && is_telling).then_some(guess)
}

/// Whether, read as Latin-1, its letters are those of one language, or are listed in order as in a table.
fn could_be_western(sample: &[u8]) -> bool {
    const ALPHABETS: [&str; 7] =
        ["äöüß", "àâæçéèêëîïôùûüÿ", "áéíóúñü", "áàâãçéêíóôõú", "àèéìòù", "åäæöøé", "áðéíóúýþæö"];
    let letters: Vec<_> =
        sample.iter().map(|&byte| char::from(byte)).filter(|&letter| letter > '\u{7F}').collect();
    let is_in = |alphabet: &str, letter: &char| {
        ('\u{A0}'..'À').contains(letter) || letter.to_lowercase().all(|small| alphabet.contains(small))
    };
    ALPHABETS.iter().any(|alphabet| letters.iter().all(|letter| is_in(alphabet, letter)))
        || letters.chunk_by(|one, next| one < next).all(|run| run.len() > 5)
}
