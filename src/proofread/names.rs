//! Finds the scanned names and dates that may be misread. No arithmetic confirms them, only another print.

use std::collections::BTreeSet;

use crate::input::{Pages, ScannedWord};
use crate::model::{Doubt, DoubtKind, Sheet};
use crate::token::Vocabulary;

/// The words of the sheet's names and its dates, each with its prints, if none of those is sure.
pub(super) fn unsure(
    sheet: &Sheet,
    pages: &Pages,
    vocabulary: &Vocabulary,
) -> Vec<(String, Vec<ScannedWord>)> {
    let towns = sheet.concession_levy.iter().flat_map(|levy| &levy.municipality);
    let customers = sheet.special_charges.iter().flat_map(|charge| &charge.customer);
    let names = sheet.operator.iter().chain(towns).chain(customers).flat_map(|name| name.split(' '));
    let names = names.filter(|word| word.len() > 3 && !vocabulary.lexicon().knows(word)).map(str::to_owned);
    let dates = sheet.valid_from.iter().chain(&sheet.valid_to).map(|date| date.ymd());
    let dates = dates.map(|(year, month, day)| format!("{day:02}.{month:02}.{year}"));
    let words: BTreeSet<String> = names.chain(dates).collect();
    let with_prints = words.into_iter().map(|word| (pages.prints_of(&word), word));
    let unsure = with_prints
        .filter(|(prints, _)| !prints.is_empty() && !prints.iter().any(|print| pages.is_sure(*print)));
    unsure.map(|(prints, word)| (word, prints)).collect()
}

pub(super) fn doubts(sheet: &Sheet, pages: &Pages, vocabulary: &Vocabulary) -> Vec<Doubt> {
    let doubt = |(word, _): (String, _)| match word.starts_with(char::is_numeric) {
        true => Doubt::new(DoubtKind::Figure, word, None),
        false => Doubt::new(DoubtKind::Ambiguous, format!("the name {word} may be misread"), None),
    };
    unsure(sheet, pages, vocabulary).into_iter().map(doubt).collect()
}
