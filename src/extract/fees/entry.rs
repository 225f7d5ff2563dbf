//! Cuts the unclaimed lines into sentences with prices, and tables of labelled rows under a header.

use std::ops::Range;

use super::conditions::kind_of;
use super::sizes;
use super::wrapping::{ends_label, take_label_from_above, wraps_from_above};
use crate::document::Text;
use crate::extract::grid::MOST_COLUMNS;
use crate::token::{Concept, Kind, Token, class_in, is_price};

const MOST_HEADER_LINES: usize = 20;

/// A label and the prices after it.
#[derive(Debug, Clone, Default)]
pub(super) struct Entry {
    pub label: Vec<usize>,
    /// A dash holds the place of a price.
    pub cells: Vec<usize>,
    /// The line above that heads this row and those after it, such as a meter type.
    pub group: Vec<usize>,
}

#[derive(Debug, Clone)]
pub(super) struct Block {
    /// The lines without prices above the first row.
    pub header: Range<usize>,
    pub entries: Vec<Entry>,
}

/// The tables, and the tokens of each sentence that has a price.
pub(super) fn scan(text: &Text, claimed: &[bool]) -> (Vec<Block>, Vec<Range<usize>>) {
    let mut blocks: Vec<Block> = Vec::new();
    let mut sentences: Vec<Range<usize>> = Vec::new();
    // The first line after the last price, and whether that price was a table row's.
    let (mut pending, mut in_block) = (0, false);
    let mut group: Vec<usize> = Vec::new();
    for (index, line) in text.lines.iter().enumerate() {
        let is_open = |at: usize| !claimed[at] && (is_price(&text.tokens[at]) || is_bare_price(text, at));
        if !line.tokens.clone().any(is_open)
            || line.concepts.has(Concept::Imprint) && !line.concepts.has(Concept::Charge) && line.words > 3
        {
            if line.tokens.clone().any(|at| claimed[at]) {
                (pending, in_block) = (index + 1, false);
            } else if in_block
                && pending == index
                && let Some(row) = blocks.last_mut().and_then(|block| block.entries.last_mut())
                && ends_label(text, row, index)
            {
                row.label.extend(line.tokens.clone());
                pending = index + 1;
            }
            continue;
        }
        if line.is_prose {
            for at in line.tokens.clone().filter(|at| is_open(*at)) {
                if sentences.last().is_none_or(|last| last.end <= at) {
                    let sentence = text.sentence(at);
                    sentences
                        .push(sentence.start.max(sentences.last().map_or(0, |last| last.end))..sentence.end);
                }
            }
            (pending, in_block) = (index + 1, false);
            continue;
        }
        let mut entries = entries(text, line.tokens.clone(), &is_open);
        let mut above = pending.max(index.saturating_sub(MOST_HEADER_LINES))..index;
        // Footnotes belong to the table above.
        let is_footnote = |line: &usize| {
            text.tokens[text.lines[*line].tokens.start].kind == Kind::Mark && text.lines[*line].words > 1
        };
        above.start = above.clone().find(|line| !is_footnote(line)).unwrap_or(above.end);
        if !has_label(text, &entries[0]) {
            let previous = blocks
                .last_mut()
                .and_then(|block| block.entries.last_mut())
                .filter(|_| in_block && line.cells == 1 && text.lines[index - 1].cells == 1);
            let dashes = above
                .clone()
                .map(|line| &text.lines[line].tokens)
                .all(|tokens| tokens.len() == 1 && text.tokens[tokens.start].is_sign("-"));
            if let Some(previous) = previous
                .filter(|previous| dashes && line.tokens.len() <= 2 && previous.cells.len() < MOST_COLUMNS)
            {
                previous.cells.extend(text.span(above).chain(entries.remove(0).cells));
                pending = index + 1;
                continue;
            }
            take_label_from_above(text, &mut entries[0], &mut above);
        } else if wraps_from_above(text, &entries[0], &above) {
            take_label_from_above(text, &mut entries[0], &mut above);
        }
        let row_above = blocks.last().and_then(|block| block.entries.last());
        let goes_on = is_merged_label(text, &above, row_above) || is_next_class(text, &above, &group);
        if !in_block || is_header(text, above.clone()) && !goes_on {
            let last = above
                .clone()
                .last()
                .filter(|last| above.len() > 1 && is_group(text, *last) && text.lines[last - 1].cells > 1);
            group = last.map_or(Vec::new(), |last| text.lines[last].tokens.clone().collect());
            blocks.push(Block { header: above.start..last.unwrap_or(above.end), entries: Vec::new() });
        } else if let Some(last) = above.last().filter(|last| is_group(text, *last)) {
            group = text.lines[last].tokens.clone().collect();
        }
        if let Some(block) = blocks.last_mut() {
            block.entries.extend(entries.into_iter().map(|entry| Entry { group: group.clone(), ..entry }));
        }
        (pending, in_block) = (index + 1, true);
    }
    (blocks, sentences)
}

/// A spreadsheet shows 12,50 as `12,5` and 14,00 as `14`. Such a cell counts in a column of prices.
fn is_bare_price(text: &Text, at: usize) -> bool {
    let token = &text.tokens[at];
    let line = text.line_of(at);
    let is_alone = token.cell > 0
        && token.range.start == 0
        && text.tokens.get(at + 1).is_none_or(|next| !next.is_in_cell_of(token));
    let Some((value, extent)) =
        token.value().zip(text.extent(at)).filter(|_| is_alone && token.unit().is_none())
    else {
        return false;
    };
    let is_sign_of_prices = |other: usize| {
        let token = &text.tokens[other];
        (is_price(token) || matches!(token.kind, Kind::Unit(unit) if unit.is_money()))
            && text.extent(other).is_some_and(|other| other.overlap(extent) > 0.0)
    };
    let is_row = |other: &usize| text.lines[*other].cells > 1;
    let rows = (0..line)
        .rev()
        .take(12)
        .take_while(is_row)
        .chain((line + 1..text.lines.len()).take(2).take_while(is_row));
    let is_tier_number = text.lines[line].prices == 0 && text.lines[line].concepts.has(Concept::Tier);
    extent.bordered
        && !is_tier_number
        && value < 10_000.into()
        && !sizes::is_size(&text.tokens, at)
        && rows.flat_map(|row| text.lines[row].tokens.clone()).any(is_sign_of_prices)
}

fn entries(text: &Text, tokens: Range<usize>, is_open: &dyn Fn(usize) -> bool) -> Vec<Entry> {
    let mut entries = vec![Entry::default()];
    let mut remark_end = 0;
    for at in tokens.clone() {
        let token = &text.tokens[at];
        if token.is_sign("(") && at > tokens.start && is_open(at - 1) {
            let closing =
                (at..tokens.end).take(20).find(|other| text.tokens[*other].is_sign(")") || is_open(*other));
            let is_remark = |end: &usize| {
                !is_open(*end) && !text.concepts(at..*end).has_any(&[Concept::Gross, Concept::Net])
            };
            remark_end = closing.filter(is_remark).map_or(0, |closing| closing + 1);
        }
        let next = text.tokens[at + 1..tokens.end].first();
        // Where the cells are known, a dash that ends a label or a price is a speck.
        let is_glued = || is_open(at - 1) && text.tokens[at - 1].end == token.range.start;
        let is_speck = token.range.start > 0
            && text.page(at).is_some()
            && at > tokens.start
            && next.map_or(token.cell > 0, |next| {
                !next.is_in_cell_of(token)
                    && (is_glued()
                        || matches!(
                            text.tokens[at - 1].kind,
                            Kind::Word(_) | Kind::Meter(_) | Kind::Sign('.' | ')')
                        ))
            });
        let is_dash = token.is_sign("-")
            && !is_speck
            && next.is_none_or(|next| {
                is_price(next)
                    || next.is_sign("-")
                    || !next.is_in_cell_of(token)
                        && token.range.start == 0
                        && !matches!(next.kind, Kind::Meter(_))
            });
        let Some(entry) = entries.last_mut() else { break };
        if at < remark_end {
            entry.label.push(at);
        } else if is_open(at) || is_dash && (at > tokens.start || token.cell > 0) {
            entry.cells.push(at);
        } else if entry.cells.iter().all(|cell| text.tokens[*cell].is_sign("-")) {
            entry.cells.clear();
            entry.label.push(at);
        } else if starts_entry(text, at..tokens.end, is_open) {
            entries.push(Entry { label: vec![at], ..Entry::default() });
        } else if !token.concepts.has_any(&[Concept::Gross, Concept::Net])
            && !token.is_sign("()/")
            && !text.tokens[at..tokens.end].iter().any(is_price)
            || token.has(Concept::PerOccasion)
        {
            entry.label.push(at);
        }
    }
    entries.retain(|entry| entry.cells.iter().any(|cell| is_open(*cell)));
    entries
}

/// Whether a label and a further price follow, and not just `netto`, a bracket or `je Vorgang`.
fn starts_entry(text: &Text, rest: Range<usize>, is_open: &dyn Fn(usize) -> bool) -> bool {
    let is_telling = |token: &Token| {
        let is_aside = token.concepts.has_any(&[
            Concept::Gross,
            Concept::Net,
            Concept::PerOccasion,
            Concept::PerYear,
            Concept::PerMonth,
        ]);
        matches!(token.kind, Kind::Meter(_))
            || token.word().is_some_and(|word| word.folded.len() > 1) && !is_aside
    };
    let first = &text.tokens[rest.start];
    let next_price = rest.clone().take(60).find(|at| is_open(*at));
    (is_telling(first) || first.is_sign("<>≤≥"))
        && next_price.is_some_and(|next| text.tokens[rest.start..next].iter().any(is_telling))
}

fn has_label(text: &Text, entry: &Entry) -> bool {
    entry.label.iter().any(|at| {
        *at < entry.cells[0]
            && (text.tokens[*at].is_word()
                || matches!(text.tokens[*at].kind, Kind::Meter(_) | Kind::Number(..)))
    })
}

/// Whether the lines between two rows start a new table.
fn is_header(text: &Text, lines: Range<usize>) -> bool {
    lines.into_iter().any(|line| {
        let (line, tokens) = (&text.lines[line], &text.tokens[text.lines[line].tokens.clone()]);
        let heads = |token: &Token| {
            kind_of(token).is_some()
                || matches!(token.kind, Kind::Unit(_))
                || token.has(Concept::Levy)
                || token.has(Concept::Charge)
                || line.concepts.has(Concept::Slp) && line.concepts.has(Concept::Rlm)
        };
        let is_unpriced_row = tokens.iter().any(|token| {
            matches!(token.kind, Kind::Meter(_))
                || token.is_one_of(&["anfrage", "aufwand", "kostenlos", "kostenfrei", "entfallt"])
        }) && line.cells <= 2;
        line.is_section_heading()
            || line.is_prose
            || !is_unpriced_row && tokens.iter().any(heads)
            || line.cells > 2 && line.words > 2 && !is_unpriced_row
    })
}

/// The text of a cell that is merged over several rows may stand between two of them, left of their labels.
fn is_merged_label(text: &Text, lines: &Range<usize>, row_above: Option<&Entry>) -> bool {
    let label = row_above.and_then(|row| text.extent(*row.label.first()?));
    let line = &text.lines[lines.start];
    lines.len() == 1
        && is_group(text, lines.start)
        && !line.is_section_heading()
        && text.extent(line.tokens.start).zip(label).is_some_and(|(own, label)| own.right <= label.left + 0.5)
}

/// After a group of rows for one class comes that for the other, under the same header.
fn is_next_class(text: &Text, lines: &Range<usize>, group: &[usize]) -> bool {
    let line = &text.lines[lines.start];
    let earlier = class_in(group.iter().map(|at| text.tokens[*at].concepts).collect());
    lines.len() == 1
        && is_group(text, lines.start)
        && !line.is_section_heading()
        && class_in(line.concepts).zip(earlier).is_some_and(|(own, earlier)| own != earlier)
}

fn is_group(text: &Text, line: usize) -> bool {
    let line = &text.lines[line];
    let first = line.tokens.start;
    line.cells == 1
        && !line.is_prose
        && line.words > 0
        && text.tokens[first].cell == 0
        && text
            .extent(first)
            .is_none_or(|extent| !extent.bordered || extent.left < 1.0 || text.page(first).is_some())
        && text.tokens[line.tokens.clone()].iter().all(|token| {
            !matches!(token.kind, Kind::Unit(_)) && !token.concepts.has_any(&[Concept::Net, Concept::Gross])
        })
}
