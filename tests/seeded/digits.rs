//! Changes single digits in the samples' text, and counts the changes that the checks notice.

use rayon::prelude::*;
use sheet2yaml::model::{Figure, Status, Table, Tier};
use sheet2yaml::{Customer, Decimal, Sheet};

use crate::{SAMPLES, alarms, cases, read, sample, tables};

const COLUMNS: [&str; 5] = ["from", "up_to", "base", "covered", "price"];

struct Change {
    table: usize,
    tier: usize,
    column: usize,
    /// The byte of the text, and the digit that it becomes.
    offset: usize,
    digit: char,
    value: Decimal,
    status: Status,
}

#[derive(PartialEq)]
enum Outcome {
    /// No charge moves by more than 1 %.
    Harmless,
    /// The sound sheet shows the figure as unchecked.
    Unchecked,
    Noticed,
    Missed(String),
}

#[test]
fn wrong_digits_that_move_a_charge_are_noticed() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut outcomes = Vec::new();
    for name in SAMPLES {
        let text = sample(name);
        let sound = read(&text).unwrap();
        let mut changes = changes(&text, &sound);
        random.shuffle(&mut changes);
        changes.truncate(cases(200));
        outcomes.par_extend(changes.par_iter().map(|change| outcome(name, &text, &sound, change)));
    }
    let count = |wanted: Outcome| outcomes.iter().filter(|outcome| **outcome == wanted).count();
    let [harmless, unchecked, noticed] = [Outcome::Harmless, Outcome::Unchecked, Outcome::Noticed].map(count);
    let missed = outcomes.len() - harmless - unchecked - noticed;
    for outcome in &outcomes {
        if let Outcome::Missed(change) = outcome {
            println!("missed: {change}");
        }
    }
    println!(
        "{} changes: {harmless} harmless, {unchecked} unchecked, {noticed} noticed, {missed} missed",
        outcomes.len()
    );
    assert!(noticed > 4 * unchecked && noticed > outcomes.len() / 3, "too few figures are checked");
    assert!(100 * noticed >= 99 * (noticed + missed));
}

fn figure(tier: &mut Tier, column: usize) -> Option<&mut Figure> {
    let Tier { from, up_to, base, covered, price, .. } = tier;
    [from.as_mut(), up_to.as_mut(), base.as_mut(), covered.as_mut(), Some(price)].into_iter().nth(column)?
}

/// Every way to change one digit of a bound, base amount, covered quantity or price.
fn changes(text: &str, sheet: &Sheet) -> Vec<Change> {
    let mut changes = Vec::new();
    for (table, tiers) in tables(sheet).map(|table| table.clone().unwrap().tiers).iter_mut().enumerate() {
        for (tier, row) in tiers.iter_mut().enumerate() {
            for column in 0..COLUMNS.len() {
                let Some(figure) = figure(row, column) else { continue };
                let Some((start, printed)) = printed(text, figure) else { continue };
                for (index, old) in printed.char_indices().filter(|(_, old)| old.is_ascii_digit()) {
                    for digit in ('0'..='9').filter(|digit| *digit != old) {
                        let value = german(&format!("{}{digit}{}", &printed[..index], &printed[index + 1..]));
                        let (offset, status) = (start + index, figure.status);
                        changes.push(Change { table, tier, column, offset, digit, value, status });
                    }
                }
            }
        }
    }
    changes
}

/// Where a figure's digits start in the text, and how they are printed. `None` for a dash.
fn printed<'a>(text: &'a str, figure: &Figure) -> Option<(usize, &'a str)> {
    let place =
        figure.place.as_ref().filter(|place| place.text().starts_with(|c: char| c.is_ascii_digit()))?;
    let line: usize = text.split_inclusive('\n').take(place.line as usize - 1).map(str::len).sum();
    let start = line + text[line..].char_indices().nth(place.column() - 1).unwrap().0;
    let printed = text[start..].split(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').next().unwrap();
    assert_eq!(german(printed), figure.value, "the place of {figure} is wrong");
    Some((start, printed))
}

fn german(printed: &str) -> Decimal {
    printed.replace('.', "").replace(',', ".").parse().unwrap()
}

fn outcome(name: &str, text: &str, sound: &Sheet, change: &Change) -> Outcome {
    let mut text = text.to_owned();
    text.replace_range(change.offset..=change.offset, &change.digit.to_string());
    let as_read = read(&text);
    let mut as_printed = sound.clone();
    let table = [&mut as_printed.slp, &mut as_printed.rlm.energy, &mut as_printed.rlm.capacity];
    let tier = &mut table.into_iter().nth(change.table).unwrap().as_mut().unwrap().tiers[change.tier];
    let old = std::mem::replace(&mut figure(tier, change.column).unwrap().value, change.value);
    // A change also counts if it is small in itself but makes the reader go wrong.
    let moves = |sheet: &Sheet| moves_a_charge(sound, sheet, change.table);
    if !moves(&as_printed) && as_read.as_ref().is_ok_and(|sheet| !moves(sheet)) {
        return Outcome::Harmless;
    }
    if change.status == Status::Unchecked {
        return Outcome::Unchecked;
    }
    match as_read {
        Ok(sheet) if alarms(&sheet).any(|alarm| !alarms(sound).any(|old| old.message == alarm.message)) => {
            Outcome::Noticed
        }
        Ok(_) => {
            let cell =
                format!("table {}, tier {}, {}", change.table, change.tier + 1, COLUMNS[change.column]);
            Outcome::Missed(format!("{name}, {cell}: {old} to {}", change.value))
        }
        Err(refusal) => Outcome::Missed(format!("{name}: {old} to {} is refused: {refusal}", change.value)),
    }
}

fn moves_a_charge(sound: &Sheet, changed: &Sheet, table: usize) -> bool {
    let charge = |sheet: &Sheet, quantity: Decimal| {
        let customers = [Customer::slp(quantity), Customer::rlm(quantity, 0), Customer::rlm(0, quantity)];
        sheet.quote(&customers[table]).ok().map(|quote| quote.network_charge)
    };
    let both = [sound, changed].into_iter().filter_map(|sheet| tables(sheet)[table].as_ref());
    both.flat_map(quantities).any(|quantity| match (charge(sound, quantity), charge(changed, quantity)) {
        (Some(old), Some(new)) => (new - old).abs() * Decimal::ONE_HUNDRED > old,
        (old, new) => old != new,
    })
}

/// Both sides of every bound, and the middle of every tier. An open tier ends at twice its start.
fn quantities(table: &Table) -> Vec<Decimal> {
    let mut quantities = Vec::new();
    let mut floor = Decimal::ZERO;
    for tier in &table.tiers {
        let top = tier.up_to.as_ref().map_or(floor * Decimal::TWO, |bound| bound.value);
        quantities.extend([(floor + top) / Decimal::TWO, top, top + Decimal::ONE]);
        floor = top;
    }
    quantities
}
