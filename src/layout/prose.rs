//! Groups tokens into lines, and tells prose from tables.

use std::ops::Range;

use super::run_on;
use crate::document::{Line, Text};
use crate::token::{
    Concept, Kind, LEADER, Token, Vocabulary, WordClass, concepts_of, ends_sentence, is_price,
};
use crate::transcript::{RowKind, Transcript};

/// A row with this many figures among its words has lost its line breaks.
const MOST_PRICES_IN_ONE_CELL: usize = 13;

pub(crate) fn text<'a>(
    transcript: &'a Transcript,
    vocabulary: &'a Vocabulary,
    tokens: Vec<Token>,
) -> Text<'a> {
    let lines = split(transcript, &tokens);
    Text::new(transcript, vocabulary, tokens, lines)
}

fn split(transcript: &Transcript, tokens: &[Token]) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    let mut start = 0;
    for row in tokens.chunk_by(|a, b| a.row == b.row) {
        let source = &transcript.rows[row[0].row];
        let is_run_on = source.cells.len() == 1
            && (row.iter().filter(|token| is_price(token)).count() > MOST_PRICES_IN_ONE_CELL
                && row.iter().filter(|token| token.is_word()).count() > 12
                || transcript.rows.len() <= 2 && row.len() > 20);
        let whole = start..start + row.len();
        for end in if is_run_on { run_on::line_ends(tokens, whole) } else { vec![whole.end] } {
            let mut line = describe(tokens, start..end, source.kind == RowKind::Heading, source.gap_above);
            if let Some(previous) = lines.last_mut() {
                join_sentences(tokens, previous, &mut line);
            }
            lines.push(line);
            start = end;
        }
    }
    unmark_labels(tokens, &mut lines);
    lines
}

/// A label that wraps around its figures may have a verb, and yet belongs to its table.
fn unmark_labels(tokens: &[Token], lines: &mut [Line]) {
    const LONGEST_LABEL: usize = 4;
    let is_row = |line: &Line| !line.is_prose && line.prices > 0 && (line.cells > 1 || line.words == 0);
    let mut start = 1;
    while start < lines.len() {
        let end = (start..lines.len()).find(|at| !lines[*at].is_prose).unwrap_or(lines.len());
        let (above, run, below) = (&lines[start - 1], &lines[start..end], lines.get(end));
        let is_label = (1..=LONGEST_LABEL).contains(&run.len())
            && run.iter().all(|line| {
                let last = line.tokens.end - 1;
                line.prices == 0
                    && !line.gap_above
                    && !ends_sentence(tokens, last)
                    && !tokens[last].is_sign(":")
            });
        let needs_start = |row: &Line| {
            is_row(row) && !row.gap_above && (row.words == 0 || tokens[row.tokens.start].is_lower_case())
        };
        let is_in_table =
            lines[start.saturating_sub(3)..start].iter().any(|line| !line.is_prose && line.cells > 1);
        if is_label && (is_row(above) && above.words == 0 || is_in_table && below.is_some_and(needs_start)) {
            lines[start..end]
                .iter_mut()
                .for_each(|line| (line.is_prose, line.continues_sentence) = (false, false));
        }
        start = end + 1;
    }
}

fn describe(tokens: &[Token], range: Range<usize>, is_marked_heading: bool, gap_above: bool) -> Line {
    let line = &tokens[range.clone()];
    let concepts = concepts_of(line);
    let words = line.iter().filter(|token| token.is_word()).count();
    let is_bullet = |cell: &[Token]| {
        cell[0].cell == 0
            && cell.len() == 1
            && matches!(cell[0].kind, Kind::Numbering(_) | Kind::Sign(_) | Kind::Mark)
    };
    let mut cells = line.chunk_by(|a, b| a.cell == b.cell).filter(|cell| !is_bullet(cell)).count();
    cells += line.iter().filter(|token| token.is_sign(LEADER)).count();
    let prices = line.iter().filter(|token| is_price(token)).count();
    let is_small = |token: &Token| matches!(token.kind, Kind::Number(value, None) if value.scale() == 0 && value < 20.into());
    let depth = match line {
        [Token { kind: Kind::Numbering(depth), .. }, _, ..] => Some(*depth),
        [first, Token { kind: Kind::Code, .. }, _, ..]
            if (first.is_sign("§") || first.is(WordClass::SectionWord)) && prices == 0 =>
        {
            cells = if cells == 2 { 1 } else { cells };
            Some(1)
        }
        // `Preisblatt RLM-K: …`
        [first, name, rest @ ..]
            if first.is(WordClass::SectionWord)
                && name.is_capitalised()
                && name.range.len() <= 3
                && prices == 0
                && rest.iter().take(2).any(|token| token.is_sign(":")) =>
        {
            Some(1)
        }
        [first, count, _, ..]
            if first.is(WordClass::PartWord)
                && first.word().is_some_and(|word| word.capitalised)
                && (count.range.len() == 1 || count.is_roman_numeral())
                && prices == 0 =>
        {
            Some(0)
        }
        // Within a sheet on one line, a section's number is two tokens.
        [first, stop, title, ..]
            if is_small(first) && stop.is_sign(".") && title.is_word() && prices == 0 =>
        {
            Some(1)
        }
        [first, title, ..]
            if is_small(first)
                && title.is_word()
                && prices == 0
                && cells <= 2
                && !line[1..].iter().any(|token| token.value().is_some() && token.unit().is_some()) =>
        {
            cells = 1;
            title.word().is_some_and(|word| word.capitalised).then_some(1)
        }
        _ => None,
    };
    // In a header with units, a point ends an abbreviation.
    let is_header =
        prices == 0 && line.iter().filter(|token| matches!(token.kind, Kind::Unit(_))).count() > 1;
    let has_full_stop = range.clone().any(|at| {
        ends_sentence(tokens, at)
            && at > range.start + 2
            && tokens[at - 1].end == tokens[at].range.start
            && (!is_header || at + 1 == range.end)
    });
    let lists_prices = line.windows(2).any(|pair| {
        pair[0].is_sign(",;") && is_price(&pair[1]) || is_price(&pair[0]) && pair[1].is_sign(",;")
    });
    let goes_on_after_price =
        line.windows(3).any(|w| is_price(&w[0]) && w[1].is_sign(",") && w[2].is(WordClass::ClauseLead));
    let is_prose = cells <= 1
        && !is_marked_heading
        && (concepts.has(Concept::Sentence) && words >= 4
            || goes_on_after_price
            || words >= 8
                && !is_header
                && prices == 0
                && line[line.len() - 1].is_sign(":")
                && line.iter().any(|token| token.is(WordClass::Announcing))
            || (has_full_stop || lists_prices && prices > 1) && words >= 6);
    Line {
        tokens: range,
        concepts,
        words,
        prices,
        cells,
        depth,
        is_marked_heading,
        gap_above,
        is_prose,
        continues_sentence: false,
    }
}

fn join_sentences(tokens: &[Token], previous: &mut Line, line: &mut Line) {
    let last = &tokens[previous.tokens.end - 1];
    let first = &tokens[line.tokens.start];
    let is_lower = |token: &Token| token.word().is_some_and(|word| !word.capitalised);
    let is_open =
        !ends_sentence(tokens, previous.tokens.end - 1) && !last.is_sign(":") && previous.cells <= 1;
    let may_follow =
        line.cells <= 1 && !line.is_marked_heading && !previous.is_marked_heading && line.depth.is_none();
    if !is_open || !may_follow || line.gap_above && !is_lower(first) && !is_lower(last) {
        return;
    }
    let ends = ends_sentence(tokens, line.tokens.end - 1);
    let dangles = is_lower(last) || last.is_sign(",") || last.word().is_some_and(|word| word.hyphen);
    let is_long = previous.tokens.len() >= 9;
    let is_cut_before_price = is_price(first) && line.is_prose && last.is_word() && previous.prices > 0;
    if is_cut_before_price
        || previous.is_prose
            && (dangles || is_lower(first) && line.prices < 2 || is_long && (ends || line.is_prose))
        || line.is_prose
            && is_long
            && previous.words >= 7
            && previous.depth.is_none()
            && (dangles || is_lower(first))
    {
        (previous.is_prose, line.is_prose, line.continues_sentence) = (true, true, true);
    }
}
