//! Cuts a line into cells, at ruling lines and at gaps that are no spaces.

use super::words::{Lead, Rule, Rules, Word};
use crate::layout::figures::{continues_number, is_figure, is_number, is_wordy};
use crate::layout::statistics::median;

/// Words closer than this many font sizes are parts of one.
pub(super) const TOUCHING: f32 = 0.12;
/// A gap this wide parts cells, unless the line is justified.
const WIDE_GAP: f32 = 0.95;

/// The words of one cell that stand on one line.
#[derive(Debug, Clone)]
pub(super) struct Piece {
    /// Never empty.
    pub words: Vec<Word>,
    /// The ruling lines on its left and right, if it has the room between them to itself.
    pub borders: Option<(Rule, Rule)>,
}

impl Piece {
    pub fn left(&self) -> f32 {
        self.words[0].left
    }

    pub fn right(&self) -> f32 {
        self.words[self.words.len() - 1].right
    }

    /// The first word that stands on the baseline.
    pub fn main_word(&self) -> &Word {
        self.words.iter().find(|word| !word.raised).unwrap_or(&self.words[0])
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.words.iter().filter(|word| !word.raised).map(|word| word.text.as_str())
    }

    pub fn is_figure(&self) -> bool {
        is_figure(self.texts())
    }
}

/// What a line as a whole says about its gaps.
struct Texture {
    /// Mostly figures and units.
    tabular: bool,
    /// The width of a space, if the line is running text.
    prose_gap: Option<f32>,
}

pub(super) fn pieces(line: Vec<Word>, rules: &Rules) -> Vec<Piece> {
    let Some(sample) = line.iter().find(|word| !word.raised).or(line.first()) else { return Vec::new() };
    let verticals: Vec<Rule> = rules.beside(sample).collect();
    let texture = texture(&line);
    // Each piece with the number of ruling lines on its left.
    let mut pieces: Vec<(usize, Vec<Word>)> = Vec::new();
    for word in line {
        let slot = verticals.partition_point(|rule| rule.at < f32::midpoint(word.left, word.right));
        match pieces.last_mut() {
            Some((last_slot, words)) if !is_ruled_off(words, &word, &verticals, *last_slot, slot) => {
                if is_parted(words, &word, &texture) {
                    pieces.push((slot, vec![word]));
                } else {
                    words.push(word);
                }
            }
            _ => pieces.push((slot, vec![word])),
        }
    }
    attach_marker(&mut pieces);
    attach_units(&mut pieces, verticals.len());
    let slots: Vec<usize> = pieces.iter().map(|(slot, _)| *slot).collect();
    let pieces = pieces.into_iter().enumerate().map(|(index, (slot, words))| {
        let mut piece = Piece { words, borders: None };
        if slots.get(index.wrapping_sub(1)) != Some(&slot) && slots.get(index + 1) != Some(&slot) {
            piece.borders = borders(&piece, &verticals, rules);
        }
        piece
    });
    pieces.collect()
}

/// Text may run over a ruling line, as in a spreadsheet's overfull cell. Then the line parts nothing.
fn is_ruled_off(words: &[Word], next: &Word, verticals: &[Rule], slot: usize, next_slot: usize) -> bool {
    let last = &words[words.len() - 1];
    let is_in_gap =
        |rule: &Rule| rule.at > last.right - 0.3 * last.size && rule.at < next.left + 0.3 * last.size;
    verticals.get(slot..next_slot).unwrap_or_default().iter().any(is_in_gap)
}

fn texture(line: &[Word]) -> Texture {
    const FEWEST_PROSE_WORDS: usize = 4;
    let wordy = line.iter().filter(|word| is_wordy(&word.text)).count();
    let numbers = line.iter().filter(|word| is_number(&word.text)).count();
    let is_formula = line.iter().any(|word| word.text == "=");
    let gaps = || line.windows(2).map(|pair| pair[0].gap_to(&pair[1]));
    let prose_gap =
        (wordy >= FEWEST_PROSE_WORDS && wordy * 2 > line.len()).then(|| median(gaps())).flatten().filter(
            |usual| gaps().filter(|gap| (gap - usual).abs() <= 0.2 * usual).count() * 4 >= line.len() * 3 - 3,
        );
    Texture { tabular: numbers >= 2 && numbers >= wordy && !is_formula, prose_gap }
}

fn is_parted(words: &[Word], next: &Word, texture: &Texture) -> bool {
    let last = &words[words.len() - 1];
    let gap = last.gap_to(next);
    let widest_space = if next.lead == Lead::Space { 3.0 } else { 1.5 };
    if texture.prose_gap.is_some_and(|usual| gap <= 1.25 * usual && gap < widest_space) {
        return false;
    }
    if gap > WIDE_GAP {
        return true;
    }
    if next.raised || gap < TOUCHING {
        return false;
    }
    // Two headers that start alike may stand as close as words do.
    let starts_anew = words.len() <= 3 && [last, &words[0]].iter().any(|word| word.text == next.text);
    if starts_anew
        && next.text.len() > 6
        && next.text.starts_with(char::is_uppercase)
        && texture.prose_gap.is_none()
        && is_wordy(&next.text)
    {
        return true;
    }
    if continues_number(&last.text, &next.text) && !last.raised {
        return match next.lead {
            Lead::Space => gap > 0.65,
            Lead::Jump => gap > 0.24,
            Lead::Unknown => gap > 0.48,
        };
    }
    let starts_figure = is_number(&next.text);
    if starts_figure && is_number(&last.text) && !last.text.ends_with(['-', '–']) && texture.tabular {
        return !next.text.starts_with(['(', '-', '–']) || next.lead == Lead::Jump;
    }
    let follows_figure = is_figure(words.iter().take(8).map(|word| word.text.as_str()));
    // A unit, a prefix or a range's dash often stands a little apart from its figure.
    let is_sign = |word: &Word| !is_number(&word.text) && !is_wordy(&word.text);
    let ends_in_unit = follows_figure && !is_number(&last.text) && next.text.starts_with(char::is_uppercase);
    let is_apart = ends_in_unit && texture.tabular || !is_sign(next) && !is_sign(last);
    let is_meter_size = next.text.strip_prefix('G').is_some_and(|size| size.is_empty() || is_number(size));
    match next.lead {
        _ if ends_in_unit && texture.tabular && is_meter_size => true,
        Lead::Space => false,
        Lead::Jump if starts_figure && follows_figure => texture.tabular || gap > 0.5,
        Lead::Jump => gap > 0.6 && is_apart && texture.prose_gap.is_none(),
        Lead::Unknown => {
            texture.tabular && (starts_figure && follows_figure && gap > 0.45 || is_apart && gap > 0.65)
        }
    }
}

/// A section number, bullet or footnote mark belongs to the text after it.
fn attach_marker(pieces: &mut Vec<(usize, Vec<Word>)>) {
    let [(slot, first), (next_slot, text), rest @ ..] = &pieces[..] else { return };
    let [marker] = &first[..] else { return };
    let is_bullet = marker.raised || matches!(marker.text.as_str(), "•" | "▪" | "■" | "●" | "·");
    let is_count = |part: &str| part.len() <= 2 || part.chars().all(|c| "IVX*".contains(c));
    let is_numbering = rest.is_empty()
        && !marker.text.contains(',')
        && !marker.text.starts_with('G')
        && marker.text.split(['.', ')', '(']).all(is_count)
        && text[0].text.starts_with(char::is_alphabetic);
    if slot == next_slot && marker.gap_to(&text[0]) < 6.0 && (is_bullet || is_numbering) {
        let (_, text) = pieces.remove(1);
        pieces[0].1.extend(text);
    }
}

/// Between two ruling lines, a figure and a currency at the other end are one cell.
fn attach_units(pieces: &mut Vec<(usize, Vec<Word>)>, verticals: usize) {
    let is_currency = |words: &[Word]| matches!(words, [word] if word.text == "€" || word.text == "EUR");
    pieces.dedup_by(|(slot, words), (slot_before, before)| {
        let joins = slot == slot_before
            && (1..verticals).contains(slot)
            && is_currency(words)
            && before.last().is_some_and(|word| is_number(&word.text) || word.text == "-");
        if joins {
            before.append(words);
        }
        joins
    });
}

/// A table that is open at its sides ends where its horizontal lines do.
fn borders(piece: &Piece, verticals: &[Rule], rules: &Rules) -> Option<(Rule, Rule)> {
    let word = piece.main_word();
    let first = verticals.partition_point(|rule| rule.at < piece.left() + 0.3 * word.size);
    let last = verticals.partition_point(|rule| rule.at < piece.right() - 0.3 * word.size).max(first);
    let open_side = |inner: Rule, end: fn(Rule) -> f32| {
        let (left, right) = (piece.left().min(inner.at), piece.right().max(inner.at));
        let (above, below) = rules.around(word.middle(), left, right)?;
        ((end(above) - end(below)).abs() < word.size).then(|| Rule { at: end(above), ..inner })
    };
    match (verticals[..first].last().copied(), verticals.get(last).copied()) {
        (Some(left), Some(right)) => Some((left, right)),
        (Some(left), None) => Some((left, open_side(left, |rule| rule.to)?)),
        (None, Some(right)) => Some((open_side(right, |rule| rule.from)?, right)),
        (None, None) => None,
    }
}
