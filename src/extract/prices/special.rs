//! Individual charges under GasNEV § 20 (2).

use super::price::Price;
use crate::document::Text;
use crate::extract::facts::Source;
use crate::extract::ledger::{Account, Ledger};
use crate::extract::outline::Outline;
use crate::model::{Doubt, DoubtKind, SpecialCharge, Unit};
use crate::token::{Concept, Kind, WordClass};

/// A customer's name and address stand at most so many lines above the charge.
const MOST_LINES_ABOVE: usize = 10;

pub(super) fn charges(
    text: &Text,
    outline: &Outline,
    prices: &[Price],
    ledger: &mut Ledger,
    doubts: &mut Vec<Doubt>,
) -> Vec<SpecialCharge> {
    let mut charges: Vec<SpecialCharge> = Vec::new();
    let is_share = |price: &&Price| {
        let concepts = price.meaning.concepts;
        concepts.has(Concept::Thereof)
            || concepts.has(Concept::Upstream)
                && !concepts.has_any(&[Concept::Including, Concept::Excluding])
                && price.fact.column.is_some()
    };
    let (shares, wholes): (Vec<&Price>, Vec<&Price>) =
        prices.iter().filter(|price| price.fact.terms.is_none()).partition(is_share);
    let mut owners: Vec<&Price> = Vec::new();
    for price in wholes {
        let (token, figure) = (price.token(), text.figure(price.token()));
        price
            .gross
            .into_iter()
            .chain(price.equivalents.iter().map(|other| other.0))
            .for_each(|other| ledger.enter(other, Account::Restates(token)));
        if figure.value.is_zero() {
            ledger.ignore([token], "empty-form");
        } else if price.meaning.unit.is_some_and(|unit| !matches!(unit, Unit::Eur | Unit::EurPerYear)) {
            ledger.ignore([token], "individual-rate");
            doubts.push(text.doubt(DoubtKind::Aside, token));
        } else {
            let words = words_about(text, outline, price);
            let locations = words
                .iter()
                .copied()
                .filter(|at| is_location(text, *at))
                .map(|at| text.printed(at).to_owned())
                .collect();
            charges.push(SpecialCharge {
                customer: customer(text, price, &words),
                locations,
                price: figure,
                upstream: None,
            });
            owners.push(price);
        }
    }
    for share in shares {
        let in_row = owners
            .iter()
            .position(|owner| owner.fact.is_in_row_of(&share.fact) && share.fact.column.is_some());
        let owner = in_row.or(owners.iter().rposition(|owner| owner.token() < share.token()));
        let figure = text.figure(share.token());
        match owner
            .map(|owner| &mut charges[owner])
            .filter(|charge| charge.upstream.is_none() && figure.value <= charge.price.value)
        {
            Some(charge) if share.meaning.concepts.has(Concept::Upstream) => charge.upstream = Some(figure),
            Some(charge) => {
                ledger.enter(share.token(), Account::Restates(charge.price.token.unwrap_or_default()))
            }
            None => {}
        }
    }
    charges
}

/// A market location has 11 digits, and a metering point 31 after its country.
fn is_location(text: &Text, at: usize) -> bool {
    let printed = text.printed(at);
    let digits = printed.bytes().filter(u8::is_ascii_digit).count();
    digits == 11 && printed.len() == 11
        || digits >= 16 && printed.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// Its row or clause. Where that names nobody, the lines from `Netzkunde:` on.
fn words_about(text: &Text, outline: &Outline, price: &Price) -> Vec<usize> {
    let labels =
        price.fact.labels.iter().filter(|label| matches!(label.source, Source::Row | Source::Clause));
    let mut own: Vec<usize> = labels.flat_map(|label| label.tokens.iter().copied()).collect();
    own.sort_unstable();
    let names_somebody =
        own.iter().any(|at| is_location(text, *at) || text.tokens[*at].has(Concept::LegalForm))
            || !price.meaning.concepts.has_any(&[Concept::SpecialCharge, Concept::Charge])
            || price.fact.labels_from(Source::Column).next().is_some();
    let line = text.line_of(price.token());
    let introduces = |line: &usize| {
        let line = &text.lines[*line];
        text.tokens[line.tokens.start].has(Concept::Customer)
            && line.tokens.len() > 1
            && !line.is_prose
            && line.cells <= 2
    };
    let above = (outline.contexts[line].section..line)
        .rev()
        .take(MOST_LINES_ABOVE)
        .take_while(|line| text.lines[*line].prices == 0);
    above
        .filter(introduces)
        .last()
        .filter(|_| !names_somebody)
        .map_or(own, |first| text.span(first..line).skip(1).collect())
}

fn customer(text: &Text, price: &Price, words: &[usize]) -> Option<String> {
    let token = |at: usize| &text.tokens[words[at]];
    let is_in_table = price.fact.column.is_some()
        && words.first().is_some_and(|first| {
            price.fact.labels_from(Source::Row).any(|label| label.tokens.contains(first))
        });
    let company = (0..words.len()).rfind(|at| token(*at).has(Concept::LegalForm)).map(|last| {
        let is_part = |at: &usize| {
            token(*at).is_capitalised() && !token(*at).is(WordClass::Article)
                || token(*at).has(Concept::LegalForm)
                || token(*at).is_sign("&.")
        };
        (0..=last).rev().take_while(is_part).last().unwrap_or(last)..last + 1
    });
    let first_line = 0..words.iter().take_while(|at| text.line_of(**at) == text.line_of(words[0])).count();
    let range = match company {
        _ if is_in_table => 0..words.len(),
        Some(name) if price.fact.column.is_none() => name,
        _ => first_line,
    };
    let is_count = |at: &usize| {
        text.tokens[*at].count().is_some()
            && matches!(text.tokens[*at].kind, Kind::Number(..))
            && *at == words[0]
    };
    Some(text.spell(words[range].iter().copied().filter(|at| !is_location(text, *at) && !is_count(at))))
        .filter(|name| !name.is_empty())
}
