//! Tells the lines of words between two rows apart: the end of the label above, a subheading, or the
//! start of the label below.

use std::ops::Range;

use super::strips::Strip;
use crate::document::Text;
use crate::token::Token;

/// Two subheadings that share a word this long are of a kind.
const TELLING_WORD: usize = 7;

/// How many of the lines go to the row above and how many to the row below. The rest are subheadings.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Share {
    pub up: usize,
    pub down: usize,
}

pub(super) struct Gap<'a> {
    pub above: Option<&'a Strip>,
    /// The lines that the row above took from above itself.
    pub taken: &'a [&'a Strip],
    pub lines: &'a [&'a Strip],
    pub below: Option<&'a Strip>,
    pub after_below: Option<&'a Strip>,
    /// The row has nothing in the lines' column.
    pub above_lacks_label: bool,
    pub below_lacks_label: bool,
    /// The table's title, corner and subheadings so far.
    pub headings: &'a [usize],
}

fn label(strip: &Strip) -> Option<Range<usize>> {
    strip
        .pieces
        .iter()
        .take_while(|piece| piece.is_words())
        .filter(|piece| !piece.is_numbering)
        .last()
        .map(|piece| piece.tokens.clone())
}

pub(super) fn share(text: &Text, gap: &Gap) -> Share {
    let Some(below) = gap.below else { return Share { up: gap.lines.len(), down: 0 } };
    let first = |strip: &Strip| &text.tokens[strip.tokens().start];
    let lacks_label = gap.below_lacks_label;
    let room = gap.lines.len().saturating_sub(usize::from(lacks_label));
    let mut up = 0;
    let over = |above: &Strip| Some(above.words_over(gap.lines.first()?)?.tokens.clone());
    let mut so_far =
        gap.above.and_then(|above| over(above).or(label(above)).or_else(|| label(gap.taken.last()?)));
    while let Some(line) =
        gap.lines.get(up).filter(|line| up < room && gap.above.is_some() && !line.gap_above)
    {
        let is_centred = up < gap.taken.len() && (gap.above_lacks_label || first(line).is_lower_case());
        let is_lower = (first(line).is_lower_case() || first(line).is_sign("("))
            && !is_like_heading(text, line, gap.headings);
        let starts_next = up > 0 && up + 1 == gap.lines.len() && text.runs_on(line.tokens(), below.tokens());
        if (starts_next || !is_centred && !is_lower)
            && !so_far.is_some_and(|so_far| text.runs_on(so_far, line.tokens()))
        {
            break;
        }
        (so_far, up) = (Some(line.tokens()), up + 1);
    }
    let mut down = usize::from(lacks_label && up < gap.lines.len());
    // `Messung` above `jährlich` and `monatlich` heads both.
    let starts_list = gap.after_below.is_some_and(|next| !first(next).is_capitalised() && next.has_label());
    while up + down < gap.lines.len() {
        let at = gap.lines.len() - down - 1;
        let (line, next) = (gap.lines[at], gap.lines.get(at + 1).copied().unwrap_or(below));
        let is_rest = first(next).is_lower_case()
            && (down > 0 || !starts_list)
            && !is_like_heading(text, line, gap.headings);
        let ends_in_colon = text.tokens[line.tokens().end - 1].is_sign(":");
        if next.gap_above || ends_in_colon || !is_rest && !text.runs_on(line.tokens(), next.tokens()) {
            break;
        }
        down += 1;
    }
    Share { up, down }
}

/// `mit Leistungsmessung` in a table that began with `ohne Leistungsmessung`.
fn is_like_heading(text: &Text, line: &Strip, headings: &[usize]) -> bool {
    let is_telling = |token: &&Token| token.is_capitalised() && token.range.len() >= TELLING_WORD;
    let spelling = |token: &Token| token.word().map(|word| word.folded.clone());
    let noun = text.tokens[line.tokens()].iter().find(is_telling).and_then(spelling);
    text.tokens[line.tokens().end - 1].is_sign(":")
        || noun.is_some() && headings.iter().any(|word| spelling(&text.tokens[*word]) == noun)
}
