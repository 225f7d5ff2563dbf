//! Finds the scanned calculations that a speck or a misread sign broke. Their operands would go unchecked.

use std::collections::HashSet;

use crate::input::Pages;
use crate::layout::figures::is_number;
use crate::model::{Doubt, DoubtKind, Place, Sheet};
use crate::transcript::{Row, Transcript};

pub(super) fn doubts(sheet: &mut Sheet, document: &Transcript, pages: &Pages) -> Vec<Doubt> {
    let line_of = |place: &Place| (place.page, place.line);
    let mut known: HashSet<_> =
        sheet.unread.iter().filter_map(|doubt| doubt.place.as_ref()).map(line_of).collect();
    sheet.visit_figures(&mut |_, figure| known.extend(figure.place.as_ref().map(line_of)));
    let is_lost = |row: &&Row| {
        !known.contains(&(row.page, row.line))
            && ends_in_result(&row.excerpt)
            && numbers(&row.excerpt) > 2
            && [" + ", " x ", " * "].iter().any(|sign| row.excerpt.contains(sign))
    };
    let lost = document.rows.iter().filter(is_lost).map(|row| {
        let last = row.cells.len() - 1;
        row.place(last, 0..row.cells[last].text.len())
    });
    let steps = || sheet.examples.iter().flat_map(|example| &example.steps);
    let bare = steps().filter(|step| step.formula.is_none());
    let cut_off = bare.filter_map(|step| step.result.place.clone()).filter(follows_calculation);
    let formulas = steps().flat_map(|step| &step.formula);
    let starts = formulas.filter_map(|formula| formula.operands().next()?.0.place.clone());
    let broken = lost
        .chain(cut_off)
        .chain(starts.filter(follows_operand))
        .filter(|place| !pages.words_at(place).is_empty());
    broken.map(|place| Doubt::new(DoubtKind::Example, place.excerpt.to_string(), Some(place))).collect()
}

fn numbers(text: &str) -> usize {
    text.split(' ').filter(|word| is_number(word)).count()
}

/// Whether the line ends in an amount of money that is no operand.
fn ends_in_result(line: &str) -> bool {
    let mut words = line.rsplit(' ').filter(|word| *word != "|");
    words.next().is_some_and(|unit| unit.starts_with(['€', 'E']))
        && words.next().is_some_and(is_number)
        && words.next().is_some_and(|sign| !["+", "-", "x", "*", "/"].contains(&sign))
}

fn text_before(place: &Place) -> &str {
    place.excerpt.get(..place.range.start).unwrap_or_default().trim_end_matches([' ', '|'])
}

/// Whether a formula starts right after a number in a bracket, so that the sign between them is lost.
fn follows_operand(start: &Place) -> bool {
    let before = text_before(start);
    before.rsplit(' ').next().is_some_and(is_number)
        && before.matches('(').count() > before.matches(')').count()
}

fn follows_calculation(result: &Place) -> bool {
    let Some(side) = text_before(result).strip_suffix('=').and_then(|sides| sides.rsplit('=').next()) else {
        return false;
    };
    (side.contains(['+', '*', '%']) || side.contains(" x")) && numbers(side) > 1
}
