//! Holds Tesseract's figures against the ink: the number of digits, and commas against points.

use super::sighting::{Fit, Sighting};
use super::typeface::Typeface;
use crate::layout::figures::is_wordy;
use crate::layout::median;
use crate::ocr::figures::{figure, is_number, is_well_formed, parts, with_comma};
use crate::ocr::image::blobs::Bounds;
use crate::ocr::segment::snippets::Snippet;

/// A separator's height plus its reach below the baseline, in heights of a digit.
const SURELY_COMMA: f32 = 0.36;
const SURELY_POINT: f32 = 0.21;
const UNDECIDED: f32 = f32::midpoint(SURELY_POINT, SURELY_COMMA);
/// Under digits of fewer pixels than this, a comma can lose its tail altogether.
pub(in crate::ocr) const SHARP_CAP: f32 = 22.0;

/// Millions with a speck among their points, as in `1,500:000` or `1.0.000.000`.
fn regrouped(word: &str) -> Option<String> {
    let groups: Vec<&str> = word.split(['.', ',', ':']).collect();
    let [head @ .., thousands, ones] = &groups[..] else { return None };
    let head = head.concat();
    let is_millions = (1..=3).contains(&head.len())
        && [thousands.len(), ones.len()] == [3, 3]
        && groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()));
    let has_speck = word.contains(':') || groups.len() > 3;
    (is_millions && has_speck && !word.ends_with(&format!(",{ones}")))
        .then(|| format!("{head}.{thousands}.{ones}"))
}

/// A speck below a thousands point, as in `111,940,00`.
fn with_one_comma(word: &str) -> Option<String> {
    let (whole, cents) =
        word.rsplit_once(',').filter(|(whole, cents)| whole.contains(',') && cents.len() == 2)?;
    let mended = format!("{},{cents}", whole.replace(',', "."));
    (figure(word) == Some(word) && is_number(&mended)).then_some(mended)
}

/// Writes each figure's separators as the ink has them, and notes how well the figure fits it.
pub(in crate::ocr) fn settle(words: &mut [Sighting], snippet: &Snippet, typeface: &Typeface) {
    for index in 0..words.len() {
        let is_time = words[index..].iter().take(4).any(|word| word.text.starts_with("Uhr"));
        let is_title = index == 0
            && words[0].text.len() <= "12.10".len()
            && words
                .get(1)
                .is_some_and(|next| is_wordy(&next.text) && next.text.len() > 5 && !next.text.contains('/'));
        let word = &mut words[index];
        let size = separate(word, snippet, typeface);
        if let Some(regrouped) = regrouped(&word.text) {
            word.text = regrouped;
            continue;
        }
        if let Some(mended) = with_one_comma(&word.text) {
            word.rival = Some(std::mem::replace(&mut word.text, mended));
            continue;
        }
        let is_point = size.is_some_and(|size| size < SURELY_POINT);
        word.has_open_separator = !is_point && size.is_none_or(|size| size < SURELY_COMMA);
        let is_tenths = word.figure().is_some_and(|figure| figure.len() == 3) && size.is_some() && !is_point;
        // A point where no German number has one is a comma without its tail.
        if (!is_well_formed(&word.text) || is_tenths)
            && !(is_point && snippet.cap >= SHARP_CAP || is_time || is_title)
            && let Some(mended) = with_comma(&word.text)
        {
            (word.text, word.has_open_separator) = (mended, false);
        }
    }
}

/// The glyphs above the baseline, with the halves of a digit whose thin strokes broke made one.
fn tall_glyphs(glyphs: &[Bounds], snippet: &Snippet) -> Vec<Bounds> {
    let mut tall: Vec<Bounds> = glyphs.iter().copied().filter(|glyph| !snippet.is_low(*glyph)).collect();
    tall.dedup_by(|half, glyph| {
        let is_half = (glyph.union(*half).width() as f32) < 0.76 * snippet.cap
            && ((half.left - glyph.right) as f32) < 0.22 * snippet.cap;
        if is_half {
            *glyph = glyph.union(*half);
        }
        is_half
    });
    tall
}

/// Digits that touch, cut apart. All digits are equally wide.
fn slices(glyph: Bounds, cap: f32) -> impl Iterator<Item = Bounds> {
    let count = ((glyph.width() as f32 / (0.76 * cap)).round() as i32).max(1);
    let edge = move |slice: i32| glyph.left + glyph.width() * slice / count;
    (0..count).map(move |slice| Bounds { left: edge(slice), right: edge(slice + 1), ..glyph })
}

/// Returns the size of the figure's last separator, if it was found.
fn separate(word: &mut Sighting, snippet: &Snippet, typeface: &Typeface) -> Option<f32> {
    let (before, figure, after) = parts(&word.text)?;
    let count = figure.bytes().filter(u8::is_ascii_digit).count();
    let glyphs = word.glyphs.get(before.chars().count()..).unwrap_or_default();
    let mut tall = tall_glyphs(glyphs, snippet);
    let is_bare = after.chars().all(|c| ".,:;'’°".contains(c));
    if is_bare && tall.len() < count {
        tall = tall.into_iter().flat_map(|glyph| slices(glyph, snippet.cap)).collect();
    }
    let is_digit = |glyph: &Bounds| {
        glyph.height() as f32 > 0.8 * snippet.cap && glyph.width() * 20 <= glyph.height() * 19
    };
    if tall.len() < count || !tall[..count].iter().all(is_digit) || is_bare && tall.len() > count {
        if is_bare && before.is_empty() && tall.iter().all(is_digit) {
            word.fit = Fit::Off;
        }
        return None;
    }
    let (mut inked, mut is_counted, mut last_size) = (String::new(), true, None);
    let widest = tall[..count].iter().map(|digit| digit.width()).max().unwrap_or_default() as f32;
    let pitches = tall[..count].windows(2).map(|pair| pair[1].centre().0 - pair[0].centre().0);
    let pitch = median(pitches).filter(|_| count > 3);
    let least_pitch = (1.42 * widest).min(snippet.cap).min(pitch.map_or(f32::INFINITY, |pitch| 1.25 * pitch));
    let mut read = figure.chars().peekable();
    for (index, &digit) in tall[..count].iter().enumerate() {
        inked.extend(read.next());
        let separator = std::iter::from_fn(|| read.next_if(|c| !c.is_ascii_digit())).min();
        let Some(&next) = tall[..count].get(index + 1) else { break };
        let is_between = |mark: &Bounds| {
            snippet.is_low(*mark)
                && mark.centre().0 > digit.right as f32 - 1.0
                && mark.centre().0 < next.left as f32 + 1.0
        };
        let mark = glyphs.iter().copied().filter(is_between).reduce(Bounds::union);
        let floor = (digit.bottom + next.bottom) as f32 / 2.0;
        let size =
            mark.map(|mark| (mark.height() as f32 + mark.bottom as f32 - floor) / digit.height() as f32);
        // The points of some typefaces are as large as the commas of others.
        let likeness = mark.map(|mark| typeface.compare(snippet, mark)).unwrap_or_default();
        let is_round = mark.is_some_and(|mark| mark.height() <= mark.width());
        let is_known_point = separator == Some('.') && (is_round || likeness.is_point());
        let size = size.map(|size| if is_known_point { size.min(UNDECIDED) } else { size });
        // Digits that stand this close have no room for a separator, so a mark between them is dust.
        let is_tight = ((next.left - digit.right) as f32) < 0.25 * snippet.cap
            || next.centre().0 - digit.centre().0 < least_pitch && !likeness.is_comma();
        let separator = separator.filter(|&read| !(is_tight && read == '.' && figure.len() == 3));
        if size.is_some() && !(is_tight && separator.is_none()) || separator.is_some() {
            is_counted &= size.is_some() || !is_tight;
            last_size = size;
            inked.push(if size.is_some_and(|size| size >= SURELY_COMMA) {
                ','
            } else {
                separator.unwrap_or('.')
            });
        }
    }
    let inked = format!("{before}{inked}{after}");
    if !is_well_formed(&inked) && with_comma(&inked).is_none() && is_well_formed(&word.text) {
        return None;
    }
    // Where Tesseract and the ink give different numbers, both stay in the running.
    let has_comma = figure.contains(',');
    let as_point = || format!("{before}{}{after}", figure.replace(',', "."));
    if !has_comma && inked.contains(',') && figure.contains('.') && is_number(figure) {
        (word.rival, word.digits, word.fit) = (Some(inked), tall[..count].to_vec(), Fit::Counted);
        return None;
    } else if has_comma
        && last_size.is_some_and(|size| size < SURELY_POINT)
        && is_number(&figure.replace(',', "."))
    {
        word.rival = Some(as_point());
    }
    (word.text, word.digits) = (inked, tall[..count].to_vec());
    word.fit = if is_counted { Fit::Counted } else { Fit::Unknown };
    last_size
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_speck_does_not_change_a_thousands_point() {
        assert_eq!(with_one_comma("111,940,00").as_deref(), Some("111.940,00"));
        assert_eq!(["1,500,000", "2,5,00", "12,50"].map(with_one_comma), [None, None, None]);
    }

    #[test]
    fn a_speck_in_millions_is_no_separator() {
        assert_eq!(regrouped("1,500:000").as_deref(), Some("1.500.000"));
        assert_eq!(regrouped("1.0.000.000").as_deref(), Some("10.000.000"));
        for word in ["1.000,000", "1.000.000.000", "1:000,000", "16:00"] {
            assert_eq!(regrouped(word), None, "{word}");
        }
    }
}
