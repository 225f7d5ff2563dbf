//! Runs of words within a snippet. A long line is read again only around its doubtful words.

use super::ballot::Version;
use crate::ocr::glyphs::sighting::Sighting;
use crate::ocr::image::blobs::Bounds;

/// A run of words with all its readings.
pub(in crate::ocr) struct Passage {
    pub bounds: Bounds,
    pub versions: Vec<Version>,
}

impl Passage {
    pub fn unread(bounds: Bounds) -> Passage {
        Passage { bounds, versions: Vec::new() }
    }

    /// Parts a passage that was read once into runs, and says which of them have the wanted words.
    /// Tesseract needs a word's neighbours to read it well, so they count as wanted too.
    pub fn parted(mut self, is_wanted: impl Fn(&Sighting) -> bool) -> Vec<(Passage, bool)> {
        let [words] = &mut self.versions[..] else { return vec![(self, false)] };
        let wanted: Vec<bool> = words.iter().map(is_wanted).collect();
        let is_near = |at: usize| wanted[at.saturating_sub(1)..wanted.len().min(at + 2)].contains(&true);
        if (0..wanted.len()).all(is_near) || !wanted.contains(&true) {
            return vec![(self, wanted.is_empty() || wanted.contains(&true))];
        }
        let mut runs: Vec<(Passage, bool)> = Vec::new();
        for (at, word) in words.drain(..).enumerate() {
            let bounds = word.bounds();
            match runs.last_mut().filter(|(_, is_wanted)| *is_wanted == is_near(at)) {
                Some((run, _)) => {
                    run.bounds = run.bounds.union(bounds);
                    run.versions[0].push(word);
                }
                None => runs.push((Passage { bounds, versions: vec![vec![word]] }, is_near(at))),
            }
        }
        runs
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The runs, with those to read again in brackets.
    fn parted(text: &str, times_read: usize) -> String {
        let word = |(at, text): (i32, &str)| Sighting {
            text: text.into(),
            glyphs: vec![Bounds { left: 20 * at, top: 0, right: 20 * at + 10, bottom: 9 }],
            ..Sighting::new(90.0)
        };
        let words: Version = (0..).zip(text.split_whitespace()).map(word).collect();
        let bounds = Bounds { left: 0, top: 0, right: 200, bottom: 9 };
        let runs = Passage { bounds, versions: vec![words; times_read] }.parted(|word| word.text == "?");
        let show = |(run, is_wanted): (Passage, bool)| {
            let text: String = run.versions[0].iter().map(|word| word.text.as_str()).collect();
            if is_wanted { format!("[{text}]") } else { text }
        };
        runs.into_iter().map(show).collect()
    }

    #[test]
    fn only_a_doubtful_word_and_its_neighbours_are_read_again() {
        assert_eq!(parted("a b ? c d e ?", 1), "a[b?c]d[e?]");
        assert_eq!(parted("a b c", 1), "abc");
        assert_eq!(parted("", 1), "[]");
        assert_eq!(parted("a ? c", 3), "a?c");
    }
}
