//! Fees that the known conditions do not tell apart. The words that do are kept; a fee that is printed
//! twice is kept once.

use std::collections::HashMap;

use super::fees::Listed;
use crate::document::Text;
use crate::extract::facts::{Sense, Source};
use crate::extract::ledger::{Account, Ledger};
use crate::model::{Fee, FeeFamily, FeeKind, MeterSizes};

/// A fee is held against so many earlier rivals.
const MOST_RIVALS: usize = 12;

fn share_a_size(a: &Fee, b: &Fee) -> bool {
    let holds = |fee: &Fee, size| fee.sizes.as_ref().is_none_or(|sizes| sizes.contains(size));
    a.sizes == b.sizes || MeterSizes::standard().any(|size| holds(a, size) && holds(b, size))
}

/// `Some(true)` if the known conditions are the same, `Some(false)` if one only leaves open what the other states.
fn rivalry(a: &Fee, b: &Fee) -> Option<bool> {
    fn meet<T: PartialEq>(a: &Option<T>, b: &Option<T>) -> Option<bool> {
        (a.is_none() || b.is_none() || a == b).then(|| a == b)
    }
    if (a.kind, a.surcharge, &a.includes) != (b.kind, b.surcharge, &b.includes) {
        return None;
    }
    let aspects = [
        meet(&a.class, &b.class)?,
        meet(&a.meter_type, &b.meter_type)?,
        meet(&a.reading, &b.reading)?,
        meet(&a.pressure, &b.pressure)?,
        meet(&a.variant, &b.variant)?,
        a.sizes.is_some() == b.sizes.is_some(),
        a.unit == b.unit,
    ];
    share_a_size(a, b).then(|| aspects.iter().all(|is_same| *is_same))
}

pub(super) fn tell_apart(text: &Text, fees: &mut Vec<Listed>, ledger: &mut Ledger) {
    // The words that each label was found to tell its prices apart by.
    let mut telling: HashMap<usize, String> = HashMap::new();
    let mut is_copy = vec![false; fees.len()];
    for at in 0..fees.len() {
        let earlier = (0..at)
            .rev()
            .filter(|other| !is_copy[*other] && fees[*other].price.token() != fees[at].price.token());
        let rivals: Vec<(usize, bool)> = earlier
            .filter_map(|other| Some((other, rivalry(&fees[other].fee, &fees[at].fee)?)))
            .take(MOST_RIVALS)
            .collect();
        if let Some((original, _)) =
            rivals.iter().find(|(other, _)| is_printed_again(text, &fees[*other], &fees[at]))
        {
            is_copy[at] = true;
            restate(&fees[at], fees[*original].price.token(), ledger);
            continue;
        }
        for (other, is_equal) in rivals {
            let (a, b) = (&fees[other], &fees[at]);
            let is_in_one_block = a.price.fact.block == b.price.fact.block;
            if !is_in_one_block && (a.fee.price == b.fee.price || !is_equal) {
                continue;
            }
            let words = [(a, b), (b, a)].map(|(own, rival)| {
                // The fee for all sizes is the special one beside those by size.
                let is_ordinary = own.fee.sizes.is_some() && rival.fee.sizes.is_none();
                // `Vorkassezähler` is known as a meter, but not as which.
                let is_special = own.fee.kind == FeeKind::MeterOperation
                    && rival.fee.sizes.is_some()
                    && own.price.fact.labels_from(Source::Row).all(|label| {
                        let Sense { sizes, class, meter_types, pressures, readings, .. } = &*label.sense;
                        sizes.is_none()
                            && class.is_none()
                            && meter_types.len() + pressures.len() + readings.len() == 0
                    })
                    && own.fee.sizes.is_none();
                own.price.telling_words(text, &rival.price, !is_equal && !is_special).filter(|_| !is_ordinary)
            });
            let is_untold = words.iter().all(Option::is_none) && is_equal && a.fee.price != b.fee.price;
            // A form has 0,00 where nothing is offered.
            let zero = [other, at].into_iter().find(|at| fees[*at].fee.price.value.is_zero());
            if let Some(zero) = zero.filter(|zero| {
                words[usize::from(*zero == at)].is_none()
                    && a.fee.price != b.fee.price
                    && a.price.fact.is_in_row_of(&b.price.fact)
                    && a.fee.class == b.fee.class
            }) {
                is_copy[zero] = true;
                ledger.ignore(
                    [fees[zero].price.token()].into_iter().chain(fees[zero].price.gross),
                    "empty-form",
                );
                continue;
            }
            if is_untold
                && (a.fee.sizes.is_none() || a.price.fact.is_in_row_of(&b.price.fact))
                && a.fee.kind.family() != FeeFamily::Service
            {
                ledger.doubt(b.price.token());
            }
            for (label, words) in words.into_iter().flatten() {
                telling.entry(label.tokens[0]).or_insert_with(|| text.spell(words));
            }
        }
    }
    let mut copies = is_copy.into_iter();
    fees.retain(|_| !copies.next().unwrap_or(false));
    for listed in fees {
        let fact = &listed.price.fact;
        // A header that no grammar knows may say anything, so it is kept even without a rival.
        let unknown = fact.labels_from(Source::Column).filter(|label| label.sense.is_wholly_unknown());
        let unknown = unknown.map(|label| text.spell(label.sense.unknown.iter().copied()));
        let found = fact.labels.iter().filter_map(|label| telling.get(label.tokens.first()?).cloned());
        for words in found.chain(unknown) {
            let fee = &mut listed.fee;
            let is_in_name = fee.kind.family() == FeeFamily::Service
                && fee.label.as_ref().is_some_and(|name| name.contains(&words));
            if !is_in_name && !words.is_empty() && !fee.conditions.iter().any(|known| known.contains(&words))
            {
                fee.conditions.push(words);
            }
        }
    }
}

fn restate(copy: &Listed, original: usize, ledger: &mut Ledger) {
    let others = copy.price.equivalents.iter().flat_map(|(net, gross, _)| [Some(*net), *gross]);
    for token in [Some(copy.price.token()), copy.price.gross].into_iter().chain(others).flatten() {
        ledger.enter(token, Account::Restates(original));
    }
}

/// A size printed twice in one table is a finding. A device or service printed twice, or a fee that a sentence repeats, is none.
fn is_printed_again(text: &Text, first: &Listed, second: &Listed) -> bool {
    let (a, b) = (&first.fee, &second.fee);
    let is_sentence = second.price.fact.column.is_none();
    let is_covered = |a: &Fee, b: &Fee| {
        (a.class.is_none() || a.class == b.class)
            && (a.pressure.is_none() || a.pressure == b.pressure)
            && a.variant == b.variant
    };
    if a.price != b.price || a.unit != b.unit || !b.equivalents.is_empty() && a.equivalents.is_empty() {
        return false;
    }
    if a.kind.family() == FeeFamily::Meter {
        return is_sentence
            && first.price.fact.block != second.price.fact.block
            && is_covered(a, b)
            && (b.reading.is_none() || a.reading == b.reading);
    }
    let is_named_alike = || {
        let letters = |fee: &Fee| crate::token::fold(fee.label.as_deref().unwrap_or_default());
        let is_in_one_block = first.price.fact.block == second.price.fact.block;
        let is_untold = first.price.telling_words(text, &second.price, false).is_none()
            && second.price.telling_words(text, &first.price, false).is_none();
        if is_in_one_block {
            is_untold
        } else {
            strsim::normalized_levenshtein(&letters(a), &letters(b)) > 0.75
                || is_sentence && !a.kind.is_other()
        }
    };
    is_covered(a, b) && a.sizes == b.sizes && is_named_alike()
}

/// A device or service that both classes have at one price holds for all.
pub(super) fn join_classes(fees: &mut Vec<Listed>, ledger: &mut Ledger) {
    let mut at = 0;
    while at < fees.len() {
        let own = &fees[at].fee;
        let is_twin = |other: &Listed| {
            let other = &other.fee;
            let label = |fee: &Fee| crate::token::fold(fee.label.as_deref().unwrap_or_default());
            other.class.is_some()
                && other.class != own.class
                && (
                    other.kind,
                    &other.price,
                    other.unit,
                    &other.sizes,
                    other.pressure,
                    &other.variant,
                    &other.includes,
                ) == (
                    own.kind,
                    &own.price,
                    own.unit,
                    &own.sizes,
                    own.pressure,
                    &own.variant,
                    &own.includes,
                )
                && strsim::normalized_levenshtein(&label(other), &label(own)) > 0.75
        };
        match fees[..at].iter().position(is_twin).filter(|_| own.kind.family() != FeeFamily::Meter) {
            Some(first) => {
                fees[first].fee.class = None;
                restate(&fees.remove(at), fees[first].price.token(), ledger);
            }
            None => at += 1,
        }
    }
}
