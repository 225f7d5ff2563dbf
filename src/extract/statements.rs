//! What a sheet says in words: provisional or final, upstream networks, VAT, the municipal discount.

use std::ops::Range;

use crate::document::Text;
use crate::law;
use crate::model::{Doubt, DoubtKind, Figure, Sheet, Unit};
use crate::token::{Concept, METER_CONCEPTS, Token, WordClass};

pub(super) fn read(text: &Text, furniture: &Text, sheet: &mut Sheet) {
    sheet.provisional = is_provisional(text, furniture);
    let mut inclusions =
        text.mentions(Concept::Upstream).filter_map(|at| includes_upstream(text, at)).peekable();
    sheet.upstream_included = inclusions.peek().is_some().then(|| inclusions.any(|included| included));
    let percentages = || (0..text.tokens.len()).filter(|at| percentage(text, *at).is_some());
    let about = |at: usize| {
        let sentence = text.sentence(at);
        let mut by_distance: Vec<usize> = sentence.collect();
        by_distance.sort_by_key(|other| other.abs_diff(at));
        let topics =
            [Concept::Vat, Concept::Gross, Concept::Discount, Concept::Alternative, Concept::Surcharge];
        by_distance
            .into_iter()
            // `Die Umsatzsteuer (19 %) wird zusätzlich berechnet` is about no surcharge.
            .filter(|other| {
                !(text.tokens[*other].has(Concept::Surcharge) && text.tokens[*other].is_lower_case())
            })
            .find_map(|other| topics.into_iter().find(|topic| text.tokens[other].has(*topic)))
            .or(text.concepts(text.sentence(at)).has(Concept::Net).then_some(Concept::Net))
    };
    let statutory = law::vat_percent(sheet.valid_from);
    let is_denied = |at: &usize| {
        text.value(*at) != statutory
            && text.tokens[text.sentence(*at)].iter().any(|word| word.is(WordClass::Negation))
    };
    let is_vat = |at: &usize| match about(*at) {
        Some(Concept::Net) => text.value(*at) == statutory,
        topic => matches!(topic, Some(Concept::Vat | Concept::Gross)),
    };
    // Of a reduced and the ordinary rate, the ordinary one is the sheet's.
    let vat = percentages().filter(|at| is_vat(at) && !is_denied(at));
    sheet.vat_percent = vat.min_by_key(|at| text.value(*at) != statutory).and_then(|at| percentage(text, at));
    let is_municipal = |at: &usize| {
        let own = text.sentence(*at);
        // A heading or the sentence before may name the discount.
        let before = own.start.checked_sub(1).map_or(own.start, |last| text.sentence(last).start);
        let is_named_before = about(*at).is_none_or(|topic| topic == Concept::Net)
            && text.concepts(before..own.start).has(Concept::Discount);
        let sentence = text.concepts(
            if is_named_before || about(*at) == Some(Concept::Discount) { before } else { own.start }
                ..own.end,
        );
        let is_discount = about(*at) == Some(Concept::Discount)
            || sentence.has(Concept::Discount) && !sentence.has(Concept::Vat);
        is_discount && sentence.has_any(&[Concept::Municipality, Concept::Levy, Concept::Alternative])
    };
    sheet.operator_code = [text, furniture].into_iter().find_map(operator_code);
    let discount = percentages().find(|at| is_municipal(at) && !is_withheld(text, *at));
    sheet.municipal_discount_percent = discount.and_then(|at| percentage(text, at));
    let others = percentages().filter(|at| !is_vat(at) && !is_municipal(at) && !is_withheld(text, *at));
    let mut doubts: Vec<Doubt> = others.filter_map(|at| change_by_percentage(text, at)).collect();
    doubts.dedup_by(|a, b| a.text == b.text);
    sheet.unread.extend(doubts);
}

/// `keinen Rabatt von 10 %`, `… wird nicht gewährt`, but not `…, nicht aber auf die Messung`.
fn is_withheld(text: &Text, at: usize) -> bool {
    let clause = &text.tokens[clause(text, at)];
    (0..clause.len()).any(|word| {
        let mut rest = clause[word + 1..].iter().filter(|token| token.is_word()).take(2);
        clause[word].has(Concept::Exempt)
            || clause[word].is(WordClass::Negation)
                && !clause[word].has(Concept::Slp)
                && rest.any(|next| next.has(Concept::Discount) || next.is(WordClass::Granting))
    })
}

/// A surcharge or reduction in per cent has no place in the model. One on meter fees could change an ordinary quote.
fn change_by_percentage(text: &Text, at: usize) -> Option<Doubt> {
    let sentence = text.sentence(at);
    let near = &text.tokens[sentence.start.max(at.saturating_sub(4))..sentence.end.min(at + 3)];
    let is_change = near.iter().any(|word| {
        word.has(Concept::Surcharge) && word.is_capitalised()
            || word.is_any(&[WordClass::Reduction, WordClass::ByAmount])
    });
    let concepts = text.concepts(sentence);
    let is_on_meters = concepts.has_any(&[Concept::MeterOperation, Concept::MeterCharge])
        && !concepts.has_any(&[Concept::Service, Concept::ExtraReading, Concept::Municipality]);
    is_change.then(|| text.doubt(if is_on_meters { DoubtKind::Line } else { DoubtKind::Aside }, at))
}

/// `10 %`, `zehn Prozent`, `10 vom Hundert`
fn percentage(text: &Text, at: usize) -> Option<Figure> {
    let token = &text.tokens[at];
    let is_percent = |token: &Token| token.unit() == Some(Unit::Percent) || token.has(Concept::PerHundred);
    let is_followed = token.unit().is_none()
        && text.tokens.get(at + 1).is_some_and(|next| next.value().is_none() && is_percent(next));
    let value = token.value().or_else(|| token.count().map(Into::into))?;
    (is_percent(token) || is_followed).then(|| Figure { value, ..text.figure(at) })
}

/// A DVGW code has 13 digits. Article numbers have as many, so its label must be near.
fn operator_code(text: &Text) -> Option<String> {
    let is_code = |printed: &&str| printed.len() == 13 && printed.bytes().all(|byte| byte.is_ascii_digit());
    let near = text.mentions(Concept::OperatorCode).flat_map(|label| (label..text.tokens.len()).take(8));
    near.map(|at| text.printed(at)).find(is_code).map(str::to_owned)
}

/// Whether the words around a mention of upstream networks say that the prices include them.
pub(super) fn includes_upstream(text: &Text, at: usize) -> Option<bool> {
    let sentence = text.sentence(at);
    let (before, after) = text.tokens[sentence.clone()].split_at(at - sentence.start);
    // `ohne Leistungsmessung` and `zzgl. USt` are about something else.
    let counts =
        |token: &&Token| !token.concepts.has_any(&[Concept::Slp, Concept::Rlm, Concept::Net, Concept::Gross]);
    let denies = |token: &Token| token.has(Concept::Excluding) || token.is(WordClass::Negation);
    let includes = |token: &Token| token.has(Concept::Including) || token.is(WordClass::Containing);
    let verdict = |token: &Token| (denies(token) || includes(token)).then(|| !denies(token));
    let earlier = || before.iter().rev().take_while(|token| !token.is_sign(";")).filter(counts);
    let later = || after.iter().filter(counts).filter(|token| !token.is(WordClass::Addition));
    let by_preposition = text.tokens[at]
        .has(Concept::Excluding)
        .then_some(false)
        .or_else(|| earlier().take(5).take_while(|token| !token.is_sign(",")).find_map(verdict));
    let predicate = || later().take_while(|token| !token.is_sign(",;"));
    let by_predicate = || {
        predicate().find_map(verdict).or(predicate().any(|token| token.is(WordClass::Apart)).then_some(false))
    };
    let is_other_cost = |token: &Token| {
        token.concepts.has_any(&[Concept::Vat, Concept::Levy]) || token.concepts.has_any(&METER_CONCEPTS)
    };
    let reach = earlier().position(is_other_cost).unwrap_or(usize::MAX);
    let reaches = |(far, token): &(usize, &Token)| {
        *far < 9 || token.is(WordClass::Containing) || *far < reach && token.has(Concept::Excluding)
    };
    let by_verb = || earlier().enumerate().filter(reaches).find_map(|(_, token)| verdict(token));
    let is_apart = || earlier().take(9).any(|token| token.is(WordClass::Apart)).then_some(false);
    // `Die Preise enthalten die vorgelagerten Netze nicht.`
    let is_denied_last =
        predicate().filter(|token| token.is_word()).last().is_some_and(|last| last.is(WordClass::Negation));
    let said = by_preposition.or_else(by_predicate).or_else(by_verb).or_else(is_apart);
    said.or_else(|| later().take(14).find_map(verdict)).map(|is_included| is_included && !is_denied_last)
}

/// Titles decide. A sentence counts only where no title says `endgültig`.
fn is_provisional(text: &Text, furniture: &Text) -> bool {
    let mut in_sentence = false;
    let mut is_final = false;
    for text in [text, furniture] {
        for at in text.mentions(Concept::Provisional).filter(|at| is_about_prices(text, *at)) {
            let line = &text.lines[text.line_of(at)];
            let sentence = text.concepts(text.sentence(at));
            let is_of_another_sheet = sentence.has_any(&[Concept::Replaces, Concept::Habitual])
                || sentence.has(Concept::Link) && !line.is_prose
                || line.is_prose && is_replaced_next(text, at);
            if !is_of_another_sheet && (line.is_prose || !sentence.has(Concept::Final)) {
                if !line.is_prose {
                    return true;
                }
                in_sentence = true;
            }
        }
        is_final |= text.mentions(Concept::Final).any(|at| {
            let sentence = clause(text, at);
            let is_present = text.tokens[sentence.clone()].iter().any(|word| word.is(WordClass::Declaring));
            let is_denied = text.tokens[sentence]
                .iter()
                .any(|word| word.is_any(&[WordClass::Negation, WordClass::Hedging]));
            is_about_prices(text, at) && !is_denied && (is_present || !text.lines[text.line_of(at)].is_prose)
        });
    }
    in_sentence && !is_final
}

/// `… hat vorläufige Entgelte veröffentlicht. Dieses Preisblatt ersetzt sie.`
fn is_replaced_next(text: &Text, at: usize) -> bool {
    let end = text.sentence(at).end;
    let next = if end < text.tokens.len() { &text.tokens[text.sentence(end)] } else { &[] };
    let is_past = text.tokens[text.sentence(at)].iter().any(|word| word.is(WordClass::Perfect));
    is_past
        && next.iter().any(|word| word.concepts.has_any(&[Concept::Replaces, Concept::Final]))
        && !next.iter().any(|word| word.is_any(&[WordClass::Hedging, WordClass::Negation]))
        && text.concepts(text.sentence(at)).has(Concept::Issued)
}

fn clause(text: &Text, at: usize) -> Range<usize> {
    let sentence = text.sentence(at);
    let parts = |other: &usize| text.tokens[*other].is_sign(";,");
    (sentence.start..at).rfind(parts).unwrap_or(sentence.start)
        ..(at..sentence.end).find(parts).unwrap_or(sentence.end)
}

/// `vorläufige Entgelte` and `(vorläufig)` are; `voraussichtliche Jahresmenge` is not.
fn is_about_prices(text: &Text, at: usize) -> bool {
    let sentence = text.sentence(at);
    let is_price_word = |token: &Token| {
        token.concepts.has_any(&[Concept::Title, Concept::Charge]) || token.is(WordClass::Edition)
    };
    let noun = text.tokens[at + 1..sentence.end]
        .iter()
        .take(4)
        .take_while(|token| token.is_word() && !token.is_function_word() && !token.has(Concept::Sentence))
        .find(|token| token.word().is_some_and(|word| word.capitalised));
    let is_predicate = at > 0 && text.tokens[at - 1].is(WordClass::Declaring);
    match noun {
        None if is_predicate => true,
        Some(noun) => is_price_word(noun) && !noun.has(Concept::Metering),
        None => !text.lines[text.line_of(at)].is_prose || text.tokens[sentence].iter().any(is_price_word),
    }
}
