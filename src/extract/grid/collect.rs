//! Collects the numbers among which tier tables are looked for.

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use super::number::{MOST_COLUMNS, Number, Prefix};
use crate::document::Text;
use crate::extract::outline::Outline;
use crate::model::Unit;
use crate::token::{Concept, Kind, WordClass, is_name};
use crate::transcript::Extent;

/// The numbers that are no part of a calculation, a meter table or a sentence without prices.
pub(in crate::extract) fn numbers(text: &Text, outline: &Outline) -> Vec<Number> {
    let mut numbers: Vec<Number> = Vec::new();
    let (mut words, mut last_break) = (0, 0);
    // Under a header in GWh or MW, small numbers are bounds.
    let mut large_units: Vec<(Extent, Option<Unit>)> = Vec::new();
    for (index, line) in text.lines.iter().enumerate() {
        let tokens = &text.tokens[line.tokens.clone()];
        if line.is_prose
            || line.is_section_heading()
            || line.prices == 0 && index > 0 && text.lines[index - 1].prices > 0
        {
            large_units.clear();
        }
        if line.cells > 1 && tokens.iter().any(|token| matches!(token.kind, Kind::Unit(Unit::Gwh | Unit::Mw)))
        {
            let head = |at: usize| {
                Some((
                    text.extent(at)?,
                    text.tokens[at].unit().filter(|unit| matches!(unit, Unit::Gwh | Unit::Mw)),
                ))
            };
            large_units.extend(line.tokens.clone().filter_map(head).take(4 * MOST_COLUMNS));
        }
        // An example's heading ends a table, even where it has no number, and so does a row of meter sizes.
        let sizes = tokens.iter().filter(|token| matches!(token.kind, Kind::Meter(_))).count();
        if tokens[0].has(Concept::Example) && line.cells <= 1 || sizes > 2 && line.prices == 0 {
            last_break = index;
        }
        let multiplies = tokens.windows(3).any(|w| {
            w[0].value().is_some() && w[1].is_sign("*") && w[2].value().is_some() && w[0].is_in_cell_of(&w[2])
        });
        let calculates = multiplies
            || tokens.iter().any(|token| token.is_sign("="))
                && tokens.iter().any(|token| token.is_sign("*+"));
        let is_other = calculates
            || line.is_prose && line.prices == 0
            || line.concepts.has_any(&[Concept::Imprint, Concept::Inhabitants]);
        if is_other
            || line.is_section_heading() && line.is_marked_heading && line.prices == 0 && line.cells <= 1
        {
            words += line.words;
            continue;
        }
        let context = outline.contexts[index];
        let mut in_meter_table = false;
        for at in line.tokens.clone() {
            let token = &text.tokens[at];
            in_meter_table |= matches!(token.kind, Kind::Meter(_));
            words += usize::from(
                token.is_word() || matches!(token.kind, Kind::Unit(_)) && line.prices == 0 && line.words > 0,
            );
            let Kind::Number(value, unit) = token.kind else { continue };
            let is_year = line.prices == 0
                && line.words > 1
                && !tokens.iter().any(|token| matches!(token.kind, Kind::Unit(unit) if unit.is_quantity()))
                && unit.is_none()
                && token.range.len() == 4
                && (Decimal::from(2005)..Decimal::from(2050)).contains(&value);
            let is_postcode = line.prices == 0
                && unit.is_none()
                && token.range.len() == 5
                && value >= 10_000.into()
                && text.tokens.get(at + 1).is_some_and(|town| town.is_in_cell_of(token) && is_name(town));
            let is_section = at == line.tokens.start && line.depth.is_some() && tokens[1].is_sign(".");
            if in_meter_table || is_section || is_year || is_postcode || unit == Some(Unit::Percent) {
                continue;
            }
            let before = at
                .checked_sub(1)
                .map(|before| &text.tokens[before])
                .filter(|before| before.row == token.row && !before.is(WordClass::Beyond));
            // No customer draws hundreds of MW: such a header is misprinted or misread.
            let is_small = |unit: &Unit| value < if *unit == Unit::Mw { 300.into() } else { 10_000.into() };
            let unit = unit.or_else(|| unit_above(&large_units, text.extent(at)?).filter(is_small));
            let prefixes = [
                (Concept::Further, Prefix::Further),
                (Concept::Above, Prefix::Above),
                (Concept::From, Prefix::From),
                (Concept::UpTo, Prefix::UpTo),
                (Concept::Below, Prefix::UpTo),
            ];
            let prefix =
                before.and_then(|before| prefixes.into_iter().find(|(concept, _)| before.has(*concept)));
            let mut number = Number {
                token: at,
                value,
                unit,
                prefix: prefix.map(|(_, prefix)| prefix),
                line: index,
                thousandths: (value * Decimal::ONE_THOUSAND).to_i64().unwrap_or_default(),
                size: value.abs().to_f32().unwrap_or_default().max(1e-6).ln(),
                extent: text.extent(at),
                page: text.page(at),
                words_before: std::mem::take(&mut words),
                follows_dash: at > 0 && text.tokens[at - 1].is_sign("-"),
                is_name: before.is_some_and(|before| before.has(Concept::Tier))
                    && value < 60.into()
                    && value.scale() == 0,
                is_in_last_row: line.concepts.has_any(&[Concept::Above, Concept::Further]) && !line.is_prose,
                section: (context.section.max(last_break), context.class, context.area),
            };
            number.follows_dash &=
                number.extent.is_none() && numbers.last().is_none_or(|lower| !number.ends_range(lower));
            numbers.push(number);
        }
    }
    forget_slid_positions(&mut numbers);
    numbers
}

/// A converter may drop a row's empty cells, so that the rest slides left. Then only their order counts.
fn forget_slid_positions(numbers: &mut [Number]) {
    let is_counted =
        |number: &Number| number.extent.is_some_and(|cell| cell.bordered && cell.right - cell.left <= 1.0);
    let end =
        |row: &[Number]| row.last().filter(|last| is_counted(last)).and_then(|last| Some(last.extent?.right));
    let mut rows: Vec<&mut [Number]> = numbers.chunk_by_mut(|a, b| a.line == b.line).collect();
    let ends: Vec<(usize, Option<f32>)> = rows.iter().map(|row| (row[0].line, end(row))).collect();
    for (at, row) in rows.iter_mut().enumerate() {
        let is_longer =
            |(line, other): &(usize, Option<f32>)| line.abs_diff(row[0].line) == 1 && *other > ends[at].1;
        let has_no_hole = row
            .windows(2)
            .all(|pair| pair[0].extent.zip(pair[1].extent).is_some_and(|(a, b)| b.left <= a.right));
        if ends[at].1.is_some()
            && has_no_hole
            && ends[at.saturating_sub(1)..ends.len().min(at + 2)].iter().any(is_longer)
        {
            row.iter_mut().for_each(|number| number.extent = None);
        }
    }
}

/// The unit in the header cell above a figure. Without borders that may stand to its left.
fn unit_above(header: &[(Extent, Option<Unit>)], figure: Extent) -> Option<Unit> {
    let is_above = |cell: &Extent| cell.overlap(figure) > 0.0 || !figure.bordered && cell.left < figure.left;
    let cell =
        header.iter().map(|(cell, _)| *cell).filter(is_above).max_by(|a, b| a.left.total_cmp(&b.left))?;
    header.iter().filter(|(other, _)| other.overlap(cell) > 0.0).find_map(|(_, unit)| *unit)
}
