//! Where each worked example starts and ends.

use std::ops::Range;

use crate::document::Text;
use crate::extract::outline::{Outline, Topic, topic_of};
use crate::extract::tiers::Draft;
use crate::model::{Doubt, DoubtKind, Unit};
use crate::token::{Concept, Kind, Token, class_in};

/// How many lines of fees may come before the sum that shows them to be an example's.
const MOST_FEE_LINES: usize = 14;
const MOST_LINES: usize = 400;

/// Drops the tables that only repeat another's rows for an example.
pub(in crate::extract) fn drop_repeated_tables(text: &Text, outline: &Outline, drafts: &mut Vec<Draft>) {
    let repeats = |index: usize| {
        let draft = &drafts[index];
        let section = outline.contexts[draft.lines.start].section;
        let previous = index.checked_sub(1).map_or(0, |previous| drafts[previous].lines.end);
        let lead = section
            .max(draft.lines.start.saturating_sub(40))
            .min(draft.header_start.saturating_sub(8).max(previous));
        let is_announced = text.concepts(text.span(lead..draft.lines.start)).has(Concept::Example);
        is_announced
            && drafts.iter().enumerate().any(|(other_index, other)| {
                let is_price = |token: &&usize| {
                    other.table.tiers.iter().any(|tier| tier.price.value == text.value(**token))
                };
                let is_original = (other.table.tiers.len(), index) > (draft.table.tiers.len(), other_index);
                is_original && draft.figures.iter().filter(is_price).count() >= draft.table.tiers.len().min(3)
            })
    };
    let mut repeated = (0..drafts.len()).map(repeats).collect::<Vec<bool>>().into_iter();
    drafts.retain(|_| !repeated.next().unwrap_or(false));
}

pub(in crate::extract) fn regions(text: &Text, is_table: &[bool]) -> Vec<Range<usize>> {
    let mut regions: Vec<Range<usize>> = Vec::new();
    let mut line = 0;
    while line < text.lines.len() {
        let floor = regions.last().map_or(0, |last| last.end);
        match start_at(text, line).filter(|_| !is_table[line]) {
            Some(start) => {
                let start = (start.max(floor)..line)
                    .rfind(|earlier| is_table[*earlier])
                    .map_or(start.max(floor), |table| table + 1);
                let end = without_trailing_fees(text, start..hard_end(text, line, is_table));
                regions.push(start..end.max(line + 1));
                line = end.max(line + 1);
            }
            None => line += 1,
        }
    }
    regions
}

/// An example has one meter. Several are a fee table that stands among its lines.
pub(in crate::extract) fn swallowed_fees(text: &Text, regions: &[Range<usize>]) -> Vec<Doubt> {
    let size = |line: usize| {
        let is_size = |at: &usize| matches!(text.tokens[*at].kind, Kind::Meter(_));
        text.lines[line].tokens.clone().find(is_size).filter(|_| text.lines[line].prices > 0)
    };
    let table = |region: &Range<usize>| {
        let sizes: Vec<Option<usize>> = region.clone().map(size).collect();
        let differ = |a: usize, b: usize| text.tokens[a].kind != text.tokens[b].kind;
        sizes
            .windows(2)
            .find_map(|pair| pair[0].filter(|first| pair[1].is_some_and(|second| differ(*first, second))))
    };
    regions.iter().filter_map(table).map(|token| text.doubt(DoubtKind::Table, token)).collect()
}

fn is_amount(token: &Token) -> bool {
    token.value().is_some() && token.unit().is_some_and(Unit::is_money)
}

fn is_equation(text: &Text, line: usize) -> bool {
    let tokens = &text.tokens[text.lines[line].tokens.clone()];
    let is_result_cell =
        |pair: &[Token]| pair[0].unit().is_some_and(Unit::is_rate) && !pair[0].is_in_cell_of(&pair[1]);
    tokens.windows(2).any(|pair| (pair[0].is_sign("=") || is_result_cell(pair)) && is_amount(&pair[1]))
        && tokens.iter().any(|token| token.is_sign("*"))
}

/// An example starts at its heading, or unannounced with a customer and what they pay.
fn start_at(text: &Text, line: usize) -> Option<usize> {
    let tokens = text.lines[line].tokens.clone();
    if text.lines[line].concepts.has(Concept::Example) {
        return Some(line);
    }
    let is_customer = |at: usize| {
        let is_bound = text.tokens[..at].last().is_some_and(|word| {
            word.concepts.has_any(&[Concept::Above, Concept::UpTo, Concept::Below]) || word.opens_range()
        });
        matches!(text.tokens[at].kind, Kind::Number(_, Some(unit)) if unit.is_quantity()) && !is_bound
    };
    if is_equation(text, line) && tokens.clone().any(is_customer) {
        // Its base price may come first.
        let is_base = |at: usize| {
            at + 1 == line && text.lines[at].prices == 1 && text.lines[at].concepts.has(Concept::Base)
        };
        let lead = (line.saturating_sub(3)..line).rev().take_while(|earlier| {
            (text.lines[*earlier].prices == 0 || is_base(*earlier))
                && !text.lines[*earlier].is_section_heading()
        });
        return Some(
            lead.filter(|earlier| text.lines[*earlier].tokens.clone().any(is_customer))
                .last()
                .unwrap_or(line),
        );
    }
    let announces_amounts = text.tokens[tokens.end - 1].is_sign(":")
        && text.lines[line].prices == 0
        && text
            .lines
            .get(line + 1)
            .is_some_and(|next| next.prices == 1 && is_amount(&text.tokens[next.tokens.end - 1]));
    let is_result = |at: &usize| is_amount(&text.tokens[*at]) || announces_amounts && *at + 1 == tokens.end;
    let sentence = text.sentence(tokens.clone().find(|at| is_result(at) && text.lines[line].is_prose)?);
    let concepts = text.concepts(sentence.clone());
    let is_about_network = topic_of(concepts).is_none_or(|topic| topic == Topic::Network)
        && (!concepts.has(Concept::Base) || concepts.has(Concept::Total));
    (is_about_network && sentence.clone().any(is_customer)).then(|| text.line_of(sentence.start))
}

/// The next table, or the next section that is no part of the example.
fn hard_end(text: &Text, start: usize, is_table: &[bool]) -> usize {
    let depth = text.lines[start].depth.unwrap_or(3);
    let last = text.lines.len().min(start + MOST_LINES);
    let ends_here = |line: &usize| {
        let heading = &text.lines[*line];
        if is_table[*line] || !heading.is_section_heading() || heading.concepts.has(Concept::Example) {
            return is_table[*line];
        }
        let section = || {
            (line + 1..last).take_while(|next| {
                !text.lines[*next].is_section_heading()
                    || text.lines[*next].concepts.has(Concept::Example) && heading.depth.is_none()
            })
        };
        let calculates =
            section().any(|next| is_equation(text, next)) && !section().any(|next| is_table[next]);
        let is_sum = heading.concepts.has(Concept::Total) && !heading.concepts.has(Concept::Title);
        let is_part = text.lines[start].is_marked_heading
            && heading.depth.is_none()
            && topic_of(heading.concepts).is_none_or(|topic| topic == Topic::Network)
            && heading.concepts.has_any(&[Concept::Slp, Concept::Rlm]);
        !(heading.depth.is_some_and(|other| other > depth) || calculates || is_sum || is_part)
    };
    let end = (start + 1..last).find(ends_here).unwrap_or(last);
    // An unnumbered heading may open the other class's tariff, with a base price above its table.
    let works_out = |line: &usize| {
        is_equation(text, *line)
            || text.lines[*line].concepts.has(Concept::Total) && text.lines[*line].prices > 0
    };
    let opens_tariff =
        |line: &usize| text.lines[*line].may_be_heading() && class_in(text.lines[*line].concepts).is_some();
    let result = (start..end).rfind(works_out).filter(|_| is_table.get(end) == Some(&true));
    let end = result.and_then(|result| (result + 1..end).find(opens_tariff)).unwrap_or(end);
    // A table's header and caption are not the example's.
    (start + 1..end).rfind(|line| text.lines[*line].prices > 0).map_or(start + 1, |priced| priced + 1)
}

/// Fees belong to an example only if a sum follows them.
fn without_trailing_fees(text: &Text, region: Range<usize>) -> usize {
    let is_fee =
        |line: &usize| topic_of(text.lines[*line].concepts).is_some_and(|topic| topic != Topic::Network);
    let is_sum = |line: usize| {
        let labelled = |line: usize| {
            text.lines[line].concepts.has_any(&[Concept::Total, Concept::Gross])
                && text.lines[line].cells <= 4
        };
        let has_sizes = text.tokens[text.lines[line].tokens.clone()]
            .iter()
            .any(|token| matches!(token.kind, Kind::Meter(_)));
        text.lines[line].prices > 0
            && !has_sizes
            && (labelled(line)
                || text.lines[line].words == 0 && labelled(line - 1)
                || is_equation(text, line))
    };
    let Some(first_price) = region.clone().find(|line| text.lines[*line].prices > 0) else {
        return region.end;
    };
    let is_summed = |line: &usize| (*line..region.end.min(line + MOST_FEE_LINES)).any(is_sum);
    let opens_fees = |line: &usize| {
        is_fee(line)
            && (!text.lines[*line].is_prose
                || text.lines[*line].prices > 0 && !text.lines[*line].continues_sentence)
    };
    (first_price + 1..region.end).filter(opens_fees).find(|line| !is_summed(line)).unwrap_or(region.end)
}
