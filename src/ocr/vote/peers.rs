//! Lets words learn from their peers: the same word elsewhere, and the figures above and below.

use std::collections::BTreeMap;

use super::ballot::Elected;
use super::entry::Entry;
use crate::ocr::figures::{is_well_formed, parts, with_comma};
use crate::ocr::glyphs::pattern::Pattern;
use crate::ocr::glyphs::separators::SHARP_CAP;
use crate::ocr::glyphs::sighting::Fit;
use crate::ocr::image::blobs::{Bounds, Index};

/// A word read with this confidence keeps its reading.
const SURE: f32 = 85.0;
/// Two prints of one word differ by less than this.
const SAME_WORD: f32 = 0.13;
const MOST_TWINS: usize = 60;
/// The figures of a column are looked for this many heights of a capital up and down.
const COLUMN_REACH: i32 = 12;

/// Gives words that look the same, above all units, the reading that most of them had.
pub(in crate::ocr) fn pool_words(entries: &mut [Entry], page_cap: f32) {
    const LONGEST: usize = 14;
    let is_short = |token: &Elected| (2..=LONGEST).contains(&token.word.glyphs.len());
    let is_word = |token: &Elected| {
        token.word.figure().is_none_or(|figure| {
            figure.len() == 1 && token.word.text.len() > 1 && token.word.confidence < 50.0
        })
    };
    let mut words: Vec<(Bounds, usize, usize)> = Vec::new();
    for (number, entry) in entries.iter().enumerate() {
        let tokens = entry.tokens.iter().enumerate().filter(|(_, token)| is_short(token) && is_word(token));
        words.extend(tokens.map(|(at, token)| (token.word.bounds(), number, at)));
    }
    words.sort_by_key(|(bounds, ..)| bounds.width());
    let patterns: Vec<_> = words.iter().map(|_| std::cell::OnceCell::new()).collect();
    let pattern = |at: usize| {
        patterns[at].get_or_init(|| Pattern::of_word(&entries[words[at].1].snippet, words[at].0, page_cap))
    };
    let word = |at: usize| &entries[words[at].1].tokens[words[at].2].word;
    let mut changes = Vec::new();
    for (own, (bounds, entry, token)) in words
        .iter()
        .copied()
        .enumerate()
        .filter(|(own, _)| word(*own).confidence < SURE && word(*own).strangers > 0)
    {
        let slack = 2 + bounds.width() / 40;
        let first = words.partition_point(|(other, ..)| other.width() < bounds.width() - slack);
        let near = (first..words.len()).take_while(|&at| words[at].0.width() <= bounds.width() + slack);
        let is_twin = |&at: &usize| {
            let (slips, length) =
                (strsim::levenshtein(&word(at).text, &word(own).text), word(at).text.chars().count());
            let is_read_alike = slips <= (2 * length / 3).min(2).max(length / 3);
            // Tesseract takes all of `€/a` for one sign.
            let is_fused = word(own).text == "%" && word(at).text.starts_with('€');
            // `€/h` looks much like `€/a`.
            let is_other_period = word(own).text.ends_with('h') && word(at).text.ends_with('a');
            !is_other_period
                && (words[at].0.height() - bounds.height()).abs() <= 3
                && (is_read_alike || is_fused)
                && pattern(at).distance(pattern(own)) < SAME_WORD
        };
        let mut votes: BTreeMap<&str, (f32, f32)> = BTreeMap::new();
        for twin in near.take(10 * MOST_TWINS).filter(is_twin).take(MOST_TWINS).map(word) {
            let (weight, confidence) = votes.entry(&twin.text).or_default();
            (*weight, *confidence) =
                (*weight + (0.1 + twin.confidence / 100.0).powi(2), confidence.max(twin.confidence));
        }
        let winner = votes
            .into_iter()
            .filter(|(text, _)| parts(text).is_none())
            .max_by(|a, b| a.1.0.total_cmp(&b.1.0));
        changes.extend(winner.map(|(text, (_, confidence))| (entry, token, text.to_owned(), confidence)));
    }
    for (entry, token, text, confidence) in changes {
        let token = &mut entries[entry].tokens[token];
        (token.word.text, token.word.confidence, token.is_doubtful) = (text, confidence, false);
    }
}

/// The number of digits after a figure's comma.
fn decimals(token: &Elected) -> Option<usize> {
    token.word.figure()?.split_once(',').map(|(_, fraction)| fraction.len())
}

/// A misreading hardly ever gives just the figure that the rows around it surely have.
fn is_repeated(token: &Elected, column: &[&Elected]) -> bool {
    let is_same = |other: &&&Elected| !other.is_doubtful && other.word.figure() == token.word.figure();
    token.word.figure().is_some_and(|figure| figure.len() > 3) && column.iter().filter(is_same).count() >= 2
}

/// The ink's reading, or one with other decimals from another look, if the column surely has just that one too.
fn twin(token: &Elected, column: &[&Elected]) -> Option<String> {
    let has = |text: &str| column.iter().any(|other| !other.is_doubtful && other.word.text == text);
    let is_odd = token.word.fit == Fit::Off && column.iter().all(|other| decimals(other) != decimals(token));
    let rival = token.word.rival.iter().filter(|rival| rival.len() > 4);
    let mut readings = rival.chain(token.alternatives.iter().filter(|_| is_odd));
    readings.find(|text| has(text)).filter(|_| !has(&token.word.text)).cloned()
}

/// A cell that is a Roman one, or else a misread digit.
fn is_stroke(entry: &Entry) -> bool {
    matches!(&entry.tokens[..], [token] if token.word.text == "I")
}

/// Settles what the ink left open, above all separators, by the other figures of the column.
pub(in crate::ocr) fn compare_columns(entries: &mut [Entry], page_cap: i32) {
    const MOST_WORDS_IN_CELL: usize = 3;
    let mut figures: Vec<(Bounds, usize, usize)> = Vec::new();
    for (number, entry) in
        entries.iter().enumerate().filter(|(_, entry)| entry.tokens.len() <= MOST_WORDS_IN_CELL)
    {
        let tokens = entry.tokens.iter().enumerate().filter(|(_, token)| {
            token.word.text.starts_with(|c: char| c.is_ascii_digit()) || is_stroke(entry)
        });
        figures.extend(tokens.map(|(at, token)| (token.word.bounds(), number, at)));
    }
    let index = Index::new(figures.iter().map(|(bounds, ..)| *bounds), 4 * page_cap);
    for &(bounds, entry, token) in &figures {
        let reach = bounds.grown(0, COLUMN_REACH * page_cap);
        let mut near: Vec<usize> = index.near(reach).collect();
        near.sort_unstable();
        near.dedup();
        let in_column = |(other, ..): &(Bounds, usize, usize)| {
            *other != bounds
                && other.overlap_y(reach) > 0
                && 2 * other.overlap_x(bounds) > bounds.width().min(other.width())
        };
        let column = near.into_iter().map(|at| figures[at]).filter(in_column);
        let column: Vec<&Elected> = column.map(|(_, entry, at)| &entries[entry].tokens[at]).collect();
        let peers: Vec<Option<usize>> = column.iter().copied().map(decimals).collect();
        let length = |token: &Elected| token.word.figure().map(str::len);
        let has_like = column.iter().any(|other| {
            length(other) == length(&entries[entry].tokens[token]) && decimals(other) == Some(3)
        });
        let has_twin = with_comma(&entries[entry].tokens[token].word.text).is_some_and(|decimal| {
            column.iter().any(|other| other.word.text == decimal) && !peers.contains(&None)
        });
        let is_one = is_stroke(&entries[entry])
            && column.iter().filter(|other| other.word.figure().is_some()).count() >= 2;
        let twin = twin(&entries[entry].tokens[token], &column);
        let is_repeated = is_repeated(&entries[entry].tokens[token], &column);
        let mostly = |count: Option<usize>| {
            peers.len() >= 2 && 2 * peers.iter().filter(|peer| **peer == count).count() >= peers.len()
        };
        let token = &mut entries[entry].tokens[token];
        if is_one {
            token.word.text = "1".into();
        }
        if let Some(twin) = twin {
            token.alternatives.retain(|other| *other != twin);
            (token.word.text, token.word.rival, token.is_doubtful) = (twin, None, false);
        }
        // Among decimals, a reading without the comma's tail is no rival.
        let as_point = token.word.text.replace(',', ".");
        let is_decimal = decimals(token) == Some(3)
            && token.alternatives == [as_point]
            && token.word.fit >= Fit::Counted
            && peers.len() >= 2
            && !peers.contains(&None);
        token.is_doubtful &= !is_repeated && !is_decimal;
        let Some((_, figure, after)) = parts(&token.word.text).filter(|(_, figure, _)| !figure.contains(','))
        else {
            continue;
        };
        if let Some(decimal) =
            with_comma(&token.word.text).filter(|_| has_twin || has_like && mostly(Some(3)))
        {
            if token.word.has_open_separator || has_twin && page_cap < SHARP_CAP as i32 {
                // The ink's own vote for the comma was the only reason for doubt.
                token.is_doubtful &= token.word.rival.as_ref() != Some(&decimal);
                token.alternatives.retain(|other| *other != decimal);
                token.word.text = decimal;
            } else if page_cap < SHARP_CAP as i32 {
                token.alternatives.push(decimal);
                token.is_doubtful = true;
            }
        } else if let Some(count) =
            (2..=4).find(|&count| figure.len() > count && !figure.contains('.') && mostly(Some(count)))
        {
            let (whole, fraction) = figure.split_at(figure.len() - count);
            token.alternatives.push(format!("{whole},{fraction}{after}"));
            // A comma can vanish without a trace, so the count of glyphs proves nothing here.
            token.is_doubtful = true;
        }
        token.alternatives.dedup();
    }
}

/// In small type, a blot can give a thousands point the tail of a comma, and a broken rule can leave a minus.
pub(in crate::ocr) fn offer_plainer_readings(entries: &mut [Entry]) {
    for token in entries.iter_mut().flat_map(|entry| &mut entry.tokens) {
        let unsigned =
            token.word.text.strip_prefix('-').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        token.alternatives.extend(unsigned.map(str::to_owned));
        // A comma before a point, as in `2,500.000`.
        let with_points = token.word.text.replace(',', ".");
        if !is_well_formed(&token.word.text)
            && is_well_formed(&with_points)
            && !token.alternatives.contains(&with_points)
        {
            token.alternatives.push(with_points);
        }
    }
    let unclear = entries.iter_mut().flat_map(|entry| {
        let is_blurred = entry.snippet.cap < SHARP_CAP;
        entry.tokens.iter_mut().filter(move |token| is_blurred || token.word.has_open_separator)
    });
    for token in unclear.filter(|token| decimals(token) == Some(3)) {
        let with_point = token.word.text.replacen(',', ".", 1);
        if is_well_formed(&with_point) && !token.alternatives.contains(&with_point) {
            token.alternatives.push(with_point);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::ocr::Scan;

    /// The doubtful words, each with its other readings.
    fn doubts(text: &str) -> Vec<String> {
        let mut scan = Scan::pretend(text);
        super::compare_columns(&mut scan.entries, 20);
        let doubtful = scan.entries.iter().flat_map(|entry| &entry.tokens).filter(|token| token.is_doubtful);
        doubtful.map(|token| format!("{}|{}", token.word.text, token.alternatives.join("|"))).collect()
    }

    #[test]
    fn a_figure_that_its_column_repeats_is_sure() {
        assert_eq!(doubts("313,56\n313,56?\n313,56\n318,56?\n313,56"), ["318,56|"]);
    }

    #[test]
    fn the_ink_and_a_twin_in_the_column_outweigh_tesseract() {
        let read = |twin: &str| {
            let mut scan = Scan::pretend(&format!("40,936?\n{twin}"));
            scan.entries[0].tokens[0].word.rival = Some("40,836".into());
            super::compare_columns(&mut scan.entries, 20);
            scan.entries[0].tokens[0].word.text.clone()
        };
        assert_eq!(["40,836", "41,836"].map(read), ["40,836", "40,936"]);
    }

    #[test]
    fn a_figure_that_fits_neither_its_ink_nor_its_column_yields_to_a_twin() {
        let read = |column: &str| {
            let mut scan = Scan::pretend(&format!("5,0|5,00?\n{column}"));
            scan.entries[0].tokens[0].word.fit = super::Fit::Off;
            super::compare_columns(&mut scan.entries, 20);
            scan.entries[0].tokens[0].word.text.clone()
        };
        assert_eq!(["5,00", "6,00", "5,00\n7,5"].map(read), ["5,00", "5,0", "5,0"]);
    }

    #[test]
    fn a_stroke_above_figures_is_a_one() {
        let first = |text: &str| {
            let mut scan = Scan::pretend(text);
            super::compare_columns(&mut scan.entries, 20);
            scan.entries[0].tokens[0].word.text.clone()
        };
        assert_eq!(["I\n501\n1.001", "I\nII\nIII"].map(first), ["1", "I"]);
    }

    #[test]
    fn a_figure_without_the_comma_of_its_column_is_doubtful() {
        assert_eq!(doubts("1548\t1500\n20,82\t2500\n52,08\t4000"), ["1548|15,48"]);
    }
}
