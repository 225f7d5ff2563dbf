//! Decides between the readings of one snippet.

use crate::ocr::figures::{figure, is_well_formed};
use crate::ocr::glyphs::sighting::{Fit, Sighting};

/// With dust above it, a separator is read as a colon.
const SEPARATORS: [char; 4] = [',', '.', ';', ':'];

/// One reading of a whole snippet.
pub(in crate::ocr) type Version = Vec<Sighting>;

/// A word as it enters the document.
#[derive(Debug, Clone)]
pub(crate) struct Elected {
    pub word: Sighting,
    /// Readings with another figure that are likely too.
    pub alternatives: Vec<String>,
    /// Its figure may be misread, or the looks disagree on its letters.
    pub is_doubtful: bool,
    /// It is no known word, and was read without confidence.
    pub is_illegible: bool,
    /// What Tesseract read at its place, in each look.
    pub unmended: Vec<String>,
}

impl Elected {
    pub(in crate::ocr) fn new(word: Sighting) -> Elected {
        Elected {
            word,
            alternatives: Vec::new(),
            is_doubtful: false,
            is_illegible: false,
            unmended: Vec::new(),
        }
    }

    /// Whether its ink, its confidence or further looks vouch for it.
    pub fn is_sure(&self) -> bool {
        let is_plain = self.word.strangers == 0 || self.word.confidence >= 90.0;
        !self.is_doubtful && (is_plain || self.unmended.len() > 1)
    }

    /// Tesseract's reading, if in no look it saw the figure that the word now has.
    pub fn mended_from(&self) -> Option<&str> {
        let own = self.word.figure()?;
        let is_seen = self.unmended.iter().any(|text| figures(text).any(|figure| figure == own));
        (!self.unmended.is_empty() && !is_seen).then_some(&self.word.unmended)
    }
}

fn figures(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_digit() && !SEPARATORS.contains(&c))
        .map(|figure| figure.trim_matches(SEPARATORS))
}

/// Whether a word that has been read once needs no second look.
pub(in crate::ocr) fn is_sure(word: &Sighting, is_in_cell: bool) -> bool {
    let least_confidence = match word.fit {
        _ if word.text.is_empty() => return false,
        _ if word.figure().is_none() && is_in_cell && word.strangers > 0 => {
            if word.strangers == word.glyphs.len() { 65.0 } else { 40.0 }
        }
        _ if word.figure().is_none() => 0.0,
        _ if word.figure().is_some_and(|figure| is_mended(word, figure)) => return false,
        Fit::Off => return false,
        Fit::Unknown if is_in_cell => return false,
        Fit::Unknown | Fit::Counted => 90.0,
        Fit::Matched => 0.0,
    };
    is_well_formed(&word.text) && word.rival.is_none() && word.confidence >= least_confidence
}

/// Whether the ink alone gave a digit of an amount.
fn is_mended(word: &Sighting, figure: &str) -> bool {
    let digits = |figure: &str| figure.replace(SEPARATORS, "");
    figure.contains([',', '.']) && !figures(&word.unmended).any(|read| digits(read).contains(&digits(figure)))
}

fn weight(word: &Sighting) -> f32 {
    let form = if is_well_formed(&word.text) { 1.0 } else { 0.3 };
    let fit = match word.fit {
        Fit::Off => 0.3,
        _ if word.rival.is_some() => 0.6,
        Fit::Unknown => 1.0,
        Fit::Counted => 1.2,
        Fit::Matched => return form * (1.5 + word.confidence / 100.0),
    };
    (0.3 + word.confidence / 100.0) * form * fit
}

/// The best version says where the words are. Each word is then voted on by all versions.
pub(in crate::ocr) fn vote(versions: &[Version]) -> Vec<Elected> {
    let quality = |version: &&Version| {
        let words = version.iter().map(|word| weight(word).min(1.3) * word.glyphs.len() as f32);
        words.sum::<f32>() + 0.3 * version.len() as f32
    };
    let Some(best) = versions.iter().max_by(|a, b| quality(a).total_cmp(&quality(b))) else {
        return Vec::new();
    };
    let starting_at = |left: i32| {
        versions.iter().filter_map(move |version| {
            version.binary_search_by_key(&left, |word| word.glyphs[0].left).ok().map(|at| &version[at])
        })
    };
    best.iter().map(|word| elect(word, &starting_at(word.glyphs[0].left).collect::<Vec<_>>())).collect()
}

/// Whether `vote` has the figure of `text`, or has merely missed its separators.
fn backs(vote: &str, text: &str) -> bool {
    match (figure(vote), figure(text)) {
        (Some(seen), Some(figure)) => {
            let digits = |figure: &str| figure.replace([',', '.'], "");
            seen == figure || seen.len() < figure.len() && digits(seen) == digits(figure)
        }
        _ => vote == text,
    }
}

fn elect(own: &Sighting, votes: &[&Sighting]) -> Elected {
    let support = |agrees: &dyn Fn(&str) -> bool| {
        votes.iter().filter(|vote| agrees(&vote.text)).map(|vote| weight(vote)).sum::<f32>()
    };
    let rank = |vote: &Sighting| {
        if vote.text.is_empty() {
            return 0.0;
        }
        let form = if is_well_formed(&vote.text) { 1.0 } else { 0.5 };
        let by_ink = votes.iter().filter(|other| other.rival.as_ref() == Some(&vote.text)).count() as f32;
        0.5 * by_ink
            + form * support(&|other| backs(other, &vote.text))
            + 0.1 * support(&|other| other == vote.text)
    };
    let candidates = || votes.iter().copied().filter(|vote| vote.glyphs.len() == own.glyphs.len());
    let word = candidates().max_by(|a, b| rank(a).total_cmp(&rank(b))).unwrap_or(own).clone();
    let is_other =
        |text: &str| figure(text).is_some_and(|other| Some(other) != word.figure()) && is_well_formed(text);
    let as_read = Some(&word.unmended).filter(|_| word.is_recounted);
    let has_same_ink = |vote: &&&Sighting| {
        vote.glyphs.len() == own.glyphs.len() || vote.bounds().right == word.bounds().right
    };
    let others = votes.iter().filter(has_same_ink).map(|vote| &vote.text).chain(&word.rival).chain(as_read);
    let mut alternatives: Vec<String> = others.filter(|text| is_other(text)).cloned().collect();
    alternatives.sort_by(|a, b| figure(a).cmp(&figure(b)));
    alternatives.dedup_by(|a, b| figure(a) == figure(b));
    let won = support(&|other| backs(other, &word.text));
    let lost = support(&|other| is_other(other) && !backs(other, &word.text));
    // Broken strokes upset the count of glyphs too.
    let is_unanimous =
        votes.len() > 2 && votes.iter().all(|vote| vote.text == word.text && vote.confidence >= 90.0);
    let letters = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "");
    let agreed = support(&|other| letters(other) == letters(&word.text));
    let is_disputed = word.figure().is_none() && word.strangers > 0 && support(&|_| true) > 1.34 * agreed;
    let is_doubtful = is_disputed
        || word.figure().is_some()
            && (!is_well_formed(&word.text)
                || word.fit == Fit::Off && !is_unanimous
                || word.rival.is_some()
                || word.figure().is_some_and(|figure| votes.iter().all(|vote| is_mended(vote, figure)))
                || lost > 0.34 * won
                || won < 1.0);
    let unmended = votes.iter().map(|vote| vote.unmended.clone()).collect();
    Elected { alternatives, is_doubtful, unmended, ..Elected::new(word) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ocr::image::blobs::Bounds;

    fn elected(readings: &[(&str, f32)]) -> (String, Vec<String>, bool) {
        let version = |&(text, confidence): &(&str, f32)| {
            let glyphs = vec![Bounds { left: 0, top: 0, right: 9, bottom: 9 }];
            vec![Sighting {
                text: text.to_owned(),
                unmended: text.to_owned(),
                glyphs,
                ..Sighting::new(confidence)
            }]
        };
        let token = vote(&readings.iter().map(version).collect::<Vec<_>>()).remove(0);
        (token.word.text, token.alternatives, token.is_doubtful)
    }

    #[test]
    fn agreement_is_sure_and_a_split_vote_is_doubtful() {
        assert_eq!(elected(&[("3.330.000", 70.0); 3]), ("3.330.000".into(), vec![], false));
        assert_eq!(
            elected(&[("80,00", 85.0), ("60,00", 82.0), ("80,00", 70.0)]),
            ("80,00".into(), vec!["60,00".into()], true)
        );
    }

    #[test]
    fn a_digit_that_only_the_ink_shows_is_doubtful() {
        let is_doubtful = |unmended: &str| {
            let glyphs = vec![Bounds { left: 0, top: 0, right: 9, bottom: 9 }];
            let word = Sighting {
                text: "446,44".into(),
                unmended: unmended.into(),
                glyphs,
                fit: Fit::Matched,
                ..Sighting::new(90.0)
            };
            vote(&[vec![word]]).remove(0).is_doubtful
        };
        assert_eq!(["446,44", "44644", "446,4"].map(is_doubtful), [false, false, true]);
    }

    #[test]
    fn a_missed_comma_is_no_contradiction() {
        assert_eq!(
            elected(&[("420", 90.0), ("4,20", 60.0), ("420", 90.0)]),
            ("4,20".into(), vec!["420".into()], false)
        );
    }
}
