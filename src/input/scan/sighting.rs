//! A word as Tesseract read it once, tied to the glyphs it stands for.

use super::blobs::Bounds;
use super::montage::Reading;
use super::operators::sign;
use super::snippets::Snippet;
use crate::layout::quantile;

#[derive(Debug, Clone)]
pub(in crate::input) struct Sighting {
    pub text: String,
    /// From 0 to 100.
    pub(super) confidence: f32,
    /// Never empty.
    pub(super) glyphs: Vec<Bounds>,
    pub(super) fit: Fit,
    /// The glyphs of the figure's digits, if each has its own.
    pub(super) digits: Vec<Bounds>,
    /// The ink does not show whether the figure's last separator is a comma or a point.
    pub(super) has_open_separator: bool,
    /// What it reads if its digits are those that they look like on this page.
    pub(super) rival: Option<String>,
}

/// What the ink says about a word's figure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// It has more or fewer digits than were read.
    Off,
    /// There is no figure, or its glyphs touch.
    Unknown,
    /// It has one glyph for each digit and separator.
    Counted,
    /// Each digit also looks like the same digit elsewhere on the page.
    Matched,
}

impl Sighting {
    pub(super) fn bounds(&self) -> Bounds {
        self.glyphs.iter().copied().fold(self.glyphs[0], Bounds::union)
    }

    pub(super) fn figure(&self) -> Option<&str> {
        super::digits::figure(&self.text)
    }
}

/// Shares out the snippet's glyphs among its words. A word without ink is Tesseract's invention.
pub(super) fn sightings(snippet: &Snippet, mut words: Vec<Reading>) -> Vec<Sighting> {
    words.sort_by(|a, b| a.left.total_cmp(&b.left));
    let mut sightings: Vec<Sighting> = Vec::new();
    let mut start = 0;
    for (index, word) in words.iter().enumerate() {
        let end = words
            .get(index + 1)
            .map_or(snippet.glyphs.len(), |next| cut(snippet, start, word, next).max(start));
        let glyphs = snippet.glyphs[std::mem::replace(&mut start, end)..end].to_vec();
        let sighting = Sighting {
            text: tidied(&word.text),
            confidence: word.confidence,
            glyphs,
            fit: Fit::Unknown,
            digits: Vec::new(),
            has_open_separator: false,
            rival: None,
        };
        let is_stray = sighting.glyphs.is_empty() && !word.text.contains(char::is_alphanumeric);
        match sightings.last_mut() {
            _ if is_stray => {}
            Some(last) if is_one_word(last, &sighting, snippet) => {
                last.text.push_str(&sighting.text);
                last.confidence = last.confidence.min(sighting.confidence);
                last.glyphs.extend(sighting.glyphs);
            }
            _ => sightings.push(sighting),
        }
    }
    sightings.retain(|sighting| !sighting.glyphs.is_empty());
    let spaces: Vec<i32> = snippet.spaces().collect();
    let mut words: Vec<Sighting> = sightings
        .into_iter()
        .flat_map(|word| restore_sign(word, snippet, &spaces))
        .flat_map(|word| split(word, snippet.cap))
        .flat_map(|word| part_unit(word, snippet.cap))
        .collect();
    // Tesseract may have read a restored sign too, as the start of the next word.
    for index in 1..words.len() {
        if words[index - 1].text == "/" && words[index].text.len() > 1 && words[index].text.starts_with('/') {
            words[index].text.remove(0);
        }
        // The meter size G 4 looks like two letters.
        if words[index - 1].text == "G" && words[index].text == "A" {
            words[index].text = "4".into();
        }
    }
    words.dedup_by(|next, word| word.text == "=" && next.text == "=");
    if let [price, unit, ..] = &mut words[..]
        && price.figure().is_some_and(|figure| figure.contains(','))
        && is_fused_annual(&unit.text)
    {
        unit.text = "€/a".into();
    }
    let is_alone = words.len() == 1;
    words.iter_mut().for_each(|word| mend_lone_digit(word, is_alone, snippet.cap));
    words
}

/// Where the euro sign touches the slash, `€/a` is read as `da`, `Cda` or `€da`.
fn is_fused_annual(word: &str) -> bool {
    word.trim_end_matches('.').strip_suffix("da").is_some_and(|rest| ["", "C", "E", "€"].contains(&rest))
}

/// Replaces characters that no German sheet has in that place.
fn tidied(text: &str) -> String {
    let text = text.replace("==", "=").replace('—', "-").replace('$', "§");
    let is_digit = |c: char| c.is_ascii_digit();
    match text.split_once(';') {
        Some((whole, fraction)) if whole.ends_with(is_digit) && fraction.starts_with(is_digit) => {
            format!("{whole},{fraction}")
        }
        _ if text == "ı" => "1".into(),
        // One letter, read in both cases.
        _ if text.len() > 4 && ["sS", "vV", "wW", "zZ"].iter().any(|twice| text.starts_with(twice)) => {
            text[1..].into()
        }
        _ => text,
    }
}

/// Tesseract skips a sign between two words now and then, whose glyph has then gone to one of them.
/// It becomes a word of its own, without text if its shape does not tell what it is.
fn restore_sign(mut word: Sighting, snippet: &Snippet, spaces: &[i32]) -> Vec<Sighting> {
    let last = word.glyphs.len() - 1;
    // A slash has no margin of its own, so the spaces beside it look narrow.
    let is_apart = |at: usize| {
        let (before, after) = (word.glyphs[at - 1], word.glyphs[at]);
        has_space(spaces, before, after)
            || (after.left - before.right) as f32 > 0.3 * snippet.cap
                && [before, after].iter().any(|glyph| matches!(sign(*glyph, snippet), Some("/" | "+" | "=")))
    };
    if let Some(text) = sign(word.glyphs[0], snippet).filter(|text| last == 0 && "+=^".contains(text)) {
        word.text = text.into();
    }
    let is_missed = |glyph: Bounds, edge: Option<char>| match sign(glyph, snippet) {
        Some(text) => {
            edge.is_some_and(|c| c.is_alphanumeric() || "()[]€".contains(c))
                && (text != "*" || !word.text.contains(['*', 'x']))
        }
        None => {
            let digits = |glyph: &Bounds| super::digits::slices(*glyph, snippet.cap).count();
            let counts = [last, word.glyphs[..last].iter().map(digits).sum()];
            counts.contains(&word.text.chars().count()) && word.figure().is_some()
        }
    };
    let at = if last > 0 && is_apart(last) && is_missed(word.glyphs[last], word.text.chars().last()) {
        last
    } else if last > 0
        && is_apart(1)
        && sign(word.glyphs[0], snippet).is_some()
        && is_missed(word.glyphs[0], word.text.chars().next())
    {
        0
    } else {
        return vec![word];
    };
    let glyph = word.glyphs.remove(at);
    let text = sign(glyph, snippet).unwrap_or_default();
    let confidence = if text.is_empty() { 0.0 } else { word.confidence };
    let missed = Sighting { text: text.into(), confidence, glyphs: vec![glyph], ..word.clone() };
    if at == 0 { vec![missed, word] } else { vec![word, missed] }
}

fn has_space(spaces: &[i32], before: Bounds, after: Bounds) -> bool {
    spaces
        .get(spaces.partition_point(|&space| space < before.right))
        .is_some_and(|&space| space <= after.left)
}

/// Parts a word at a space that Tesseract overlooked, where it is clear which letter follows the space.
fn split(mut word: Sighting, cap: f32) -> Vec<Sighting> {
    let mut words = Vec::new();
    let letters: Vec<(usize, char)> = word.text.char_indices().collect();
    let is_single = |((_, letter), glyph): (&(usize, char), &Bounds)| {
        "mwMW%".contains(*letter) || (glyph.width() as f32) < 1.2 * cap
    };
    let is_aligned = letters.len() == word.glyphs.len() && letters.iter().zip(&word.glyphs).all(is_single);
    // The next cell's `G 4` or `0` may stand too close to a unit for a space.
    if word.text.len() > 3
        && (word.text.contains(['€', '/']) || word.text.starts_with("Ela"))
        && ["aG", "aO", "a0"].iter().any(|end| word.text.ends_with(end))
        && word.glyphs.len() > 1
    {
        let (text, glyphs) =
            (word.text.split_off(word.text.len() - 1), word.glyphs.split_off(word.glyphs.len() - 1));
        return vec![word.clone(), Sighting { text, glyphs, ..word }];
    }
    let gaps: Vec<f32> =
        word.glyphs.windows(2).map(|pair| (pair[1].left - pair[0].right) as f32 / cap).collect();
    let usual = quantile(gaps.iter().copied(), 0.3).filter(|_| gaps.len() > 2).unwrap_or(0.1).max(0.08);
    for at in (1..word.glyphs.len().min(letters.len())).rev().filter(|&at| is_aligned || at == 1) {
        let (before, (offset, after)) = (letters[at - 1].1, letters[at]);
        // How much further than other glyphs each stands from its neighbours.
        let bearing = |character: char| match character {
            '1' => 0.18,
            '.' | ',' | ':' | ';' | '!' => 0.08,
            '0'..='9' => 0.04,
            _ => 0.0,
        };
        let is_space = gaps[at - 1] >= usual + 0.24 + bearing(before) + 0.6 * bearing(after);
        let is_in_figure = ".,".contains(after)
            || ".,".contains(before)
                && at > 1
                && letters[at - 2].1.is_ascii_digit()
                && after.is_ascii_digit();
        let is_lone = "O0-=".contains(before) && !after.is_ascii_digit();
        if is_space && !is_in_figure && (is_aligned || is_lone) {
            let (text, glyphs) = (word.text.split_off(offset), word.glyphs.split_off(at));
            words.push(Sighting { text, glyphs, ..word.clone() });
        }
    }
    words.push(word);
    words.reverse();
    words
}

/// Parts a figure from a unit that was read as one word with it, so that each can be checked by itself.
fn part_unit(mut word: Sighting, cap: f32) -> Vec<Sighting> {
    let gap = |at: &usize| word.glyphs[*at].left - word.glyphs[at - 1].right;
    let cut = super::digits::parts(&word.text)
        .filter(|(before, figure, unit)| {
            before.is_empty() && figure.len() > 2 && unit.starts_with(['€', '%', '&', 'C', 'E', 'd'])
        })
        .and_then(|(_, figure, _)| {
            let at = (figure.len() - 1..word.glyphs.len().min(figure.len() + 2)).max_by_key(gap)?;
            (gap(&at) as f32 > 0.2 * cap).then_some((figure.len(), at))
        });
    let Some((offset, at)) = cut else { return vec![word] };
    let (text, glyphs) = (word.text.split_off(offset), word.glyphs.split_off(at));
    vec![word.clone(), Sighting { text, glyphs, ..word }]
}

/// Without neighbours to go by, Tesseract takes a digit for a letter or for two characters.
fn mend_lone_digit(word: &mut Sighting, is_alone: bool, cap: f32) {
    if word.text.starts_with(['i', 'l', 'I']) && word.text[1..].to_lowercase().starts_with("kw") {
        word.text.replace_range(..1, "1");
    }
    let [glyph] = word.glyphs[..] else { return };
    if !word.text.is_empty() && glyph.height() as f32 > 0.85 * cap && super::typeface::is_narrow(glyph) {
        if word.text.chars().all(|c| "Oo0".contains(c)) {
            word.text = "0".into();
        } else if is_alone
            && word.text.chars().all(|c| "l|]1".contains(c))
            && glyph.width() * 5 > glyph.height()
        {
            word.text = "1".into();
        }
    }
}

/// The first glyph of the next word. Tesseract's boxes are rough, so the widest gap near them wins.
fn cut(snippet: &Snippet, start: usize, word: &Reading, next: &Reading) -> usize {
    const REACH: usize = 3;
    let glyphs = &snippet.glyphs;
    let nearest = glyphs.partition_point(|glyph| glyph.centre().0 < next.left);
    let (from, to) = (word.right.min(next.left), next.left);
    // Tesseract reads a zero twice, as `O0`.
    let letters = word.text.chars().count() - word.text.matches("O0").count();
    let score = |&at: &usize| {
        let (left, right) = (glyphs[at - 1].right as f32, glyphs[at].left as f32);
        let has_a_glyph_for_each_letter = at == start + letters && right - left > 0.35 * snippet.cap;
        let bonus = if has_a_glyph_for_each_letter { snippet.cap } else { 0.0 };
        (10.0 * (right - left + bonus - 0.25 * (left - to).max(from - right).max(0.0))) as i32
    };
    (nearest.saturating_sub(REACH).max(1)..(nearest + REACH).min(glyphs.len()))
        .max_by_key(score)
        .unwrap_or(nearest)
}

/// Tesseract sees spaces where there are none, above all after a separator or a narrow `1`.
fn is_one_word(word: &Sighting, next: &Sighting, snippet: &Snippet) -> bool {
    let (Some(last), Some(first)) = (word.glyphs.last(), next.glyphs.first()) else { return true };
    let is_part = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
    let ones = u8::from(word.text.ends_with('1')) + u8::from(next.text.starts_with('1'));
    let is_in_figure =
        word.text.ends_with(is_part) && next.text.starts_with(is_part) && word.figure().is_some();
    let narrowest_space = if is_in_figure { 0.33 + 0.1 * f32::from(ones) } else { 0.15 };
    ((first.left - last.right) as f32) < snippet.cap * narrowest_space
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::scan::Scan;

    #[test]
    fn a_zero_that_was_read_twice_keeps_its_glyph() {
        let mut snippet = Scan::pretend("x").entries.remove(0).snippet;
        let edges = [(364, 374), (394, 412), (425, 442), (444, 478)];
        snippet.glyphs = edges.map(|(left, right)| Bounds { left, right, ..snippet.bounds }).into();
        let reading = |text: &str, left, right| Reading { text: text.into(), left, right, confidence: 90.0 };
        assert_eq!(cut(&snippet, 1, &reading("O0", 394.0, 412.0), &reading("kW", 425.0, 478.0)), 2);
    }
}
