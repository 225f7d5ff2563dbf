//! Repairs words that OCR or a typist damaged. Digits of figures are never touched.

use super::grammar::Grammar;
use super::spelling::fold;

/// Shorter words have too many real neighbours: `Leitung` is no damaged `Leistung`.
const SHORTEST_NEAR_MISS: usize = 9;
const SHORTEST_FOR_TWO_SLIPS: usize = 15;
const LONGEST_WORD: usize = 40;

#[derive(Debug)]
pub(super) struct Repairs {
    stems: Vec<Stem>,
    letters: Vec<(char, Vec<String>)>,
}

/// The start of a word; endings and further parts of a compound are kept as printed.
#[derive(Debug)]
struct Stem {
    lower: String,
    folded: String,
    /// With `m` for its `rn`, as OCR reads it. That is one slip and not two.
    fused: Option<String>,
    letters: u32,
    /// Those that OCR is not known to mangle.
    sturdy_letters: u32,
}

impl Repairs {
    pub fn new(grammars: &[Grammar]) -> Repairs {
        let is_sturdy =
            |letter: &char| grammars.iter().all(|grammar| !grammar.damaged_letters.contains_key(letter));
        let fragile = letter_set(('a'..='z').filter(|letter| !is_sturdy(letter)));
        let stem = |word: &str| Stem {
            lower: word.to_lowercase(),
            folded: fold(word),
            fused: fold(word).contains("rn").then(|| fold(word).replace("rn", "m")),
            letters: letter_set(fold(word).chars()),
            sturdy_letters: letter_set(word.chars().map(|letter| letter.to_ascii_lowercase())) & !fragile,
        };
        let stems = grammars.iter().flat_map(|grammar| grammar.repairable.words()).map(stem).collect();
        let letters = grammars.iter().flat_map(|grammar| &grammar.damaged_letters);
        let letters =
            letters.map(|(letter, entry)| (*letter, entry.words().map(str::to_lowercase).collect()));
        Repairs { stems, letters: letters.collect() }
    }

    /// The right spelling, if the word is a damaged form of a listed one.
    pub fn repair(&self, word: &str) -> Option<String> {
        if !(3..=LONGEST_WORD).contains(&word.len()) {
            return None;
        }
        let (lower, folded) = (word.to_lowercase(), fold(word));
        let first = *lower.as_bytes().first()?;
        let stems = || self.stems.iter().filter(move |stem| stem.lower.as_bytes()[0] == first);
        let intact = stems().filter(|stem| lower.starts_with(&stem.lower)).map(|stem| stem.lower.len()).max();
        let longer = || stems().filter(|stem| stem.lower.len() > intact.unwrap_or(0));
        let present = letter_set(lower.chars());
        let mangled = longer().filter(|stem| stem.sturdy_letters & !present == 0).filter_map(|stem| {
            let ending = self.after_mangled(&stem.lower, &lower)?;
            // Short words take no ending: `für` must not repair `Furcht`.
            (stem.lower.len() > 5 || ending.is_empty()).then_some((stem, ending))
        });
        let (stem, ending) = mangled.max_by_key(|(stem, _)| stem.lower.len()).or_else(|| {
            let letters = letter_set(folded.chars());
            let close = longer().filter(|stem| (stem.letters & !letters).count_ones() <= 2);
            let misses = close.filter_map(|stem| Some((stem, after_near_miss(stem, &lower, &folded)?)));
            misses.max_by_key(|(stem, _)| stem.lower.len())
        })?;
        let mut letters = stem.lower.chars().chain(ending.chars());
        let repaired: String = match word.starts_with(char::is_uppercase) {
            true => letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect(),
            false => letters.collect(),
        };
        // `GRÖSSE` and `gueltig` are spellings, not damage.
        let spelt_out = repaired.to_lowercase().replace('ß', "ss");
        let transliterated = spelt_out.replace('ä', "ae").replace('ö', "oe").replace('ü', "ue");
        (lower != spelt_out && lower != transliterated).then_some(repaired)
    }

    /// The rest of `word`, if it starts with `stem` once its damaged letters are restored.
    fn after_mangled<'a>(&self, stem: &str, word: &'a str) -> Option<&'a str> {
        let Some(letter) = stem.chars().next() else { return Some(word) };
        let stem = &stem[letter.len_utf8()..];
        let intact = word.strip_prefix(letter).and_then(|rest| self.after_mangled(stem, rest));
        // An English OCR model has no letter for `ß`, and may leave it out.
        let intact = intact.or_else(|| self.after_mangled(stem, word).filter(|_| letter == 'ß'));
        intact.or_else(|| {
            let mut forms =
                self.letters.iter().filter(|(other, _)| *other == letter).flat_map(|(_, forms)| forms);
            forms.find_map(|form| self.after_mangled(stem, word.strip_prefix(form.as_str())?))
        })
    }
}

/// The rest of the word, if it starts with the stem but for a slip or two.
fn after_near_miss<'a>(stem: &Stem, lower: &'a str, folded: &str) -> Option<&'a str> {
    let length = stem.lower.chars().count();
    if length < SHORTEST_NEAR_MISS || folded.starts_with(&stem.folded) || stem.folded.starts_with(folded) {
        return None;
    }
    let allowed = if length < SHORTEST_FOR_TWO_SLIPS { 1 } else { 2 };
    let ends = lower.char_indices().map(|(at, _)| at).chain([lower.len()]);
    let ends = ends.skip(length - allowed).take(2 * allowed + 1);
    // Unless the word is long, its last letter must be right, or another ending would pass for a slip.
    let is_whole_long_word = allowed > 1 && lower.chars().count() == length;
    let ends = ends.filter(|end| {
        lower[..*end].chars().last() == stem.lower.chars().last() || is_whole_long_word && *end == lower.len()
    });
    let distance = |start: String| {
        let plain = strsim::osa_distance(&start, &stem.folded);
        stem.fused.as_ref().map_or(plain, |fused| plain.min(strsim::osa_distance(&start, fused) + 1))
    };
    let slips = ends.map(|end| (distance(fold(&lower[..end])), end));
    slips.min().filter(|(slips, _)| *slips <= allowed).map(|(_, end)| &lower[end..])
}

/// A bit for each of the letters a to z that occurs.
pub(super) fn letter_set(letters: impl Iterator<Item = char>) -> u32 {
    letters.filter(char::is_ascii_lowercase).fold(0, |set, letter| set | 1 << (letter as u8 - b'a'))
}

#[cfg(test)]
mod tests {
    use crate::token::Vocabulary;

    #[test]
    fn damage_is_repaired_by_kind() {
        let vocabulary = Vocabulary::default();
        for (damaged, right) in [
            ("Socketbetrag", "Sockelbetrag"),
            ("Sockelbstrag", "Sockelbetrag"),
            ("Tarifikunden", "Tarifkunden"),
            ("giltig", "gültig"),
            ("fiir", "für"),
            ("Zahlertypen", "Zählertypen"),
            ("gréRer", "größer"),
            ("Entgeit", "Entgelt"),
            ("Messstellenbetriel", "Messstellenbetrieb"),
            ("Femauslesung", "Fernauslesung"),
            ("Mengennumwerter", "Mengenumwerter"),
        ] {
            assert_eq!(vocabulary.repairs().repair(damaged).as_deref(), Some(right));
        }
    }
}
