//! Where a sheet that was pasted as one line most likely had its breaks.

use std::ops::Range;

use crate::token::{
    Concept, Kind, METER_CONCEPTS, Token, WordClass, concepts_of, ends_sentence, is_name, is_price,
};

/// More tokens than a heading has.
const LONGEST_HEADING: usize = 14;

pub(super) fn line_ends(tokens: &[Token], row: Range<usize>) -> Vec<usize> {
    let mut ends: Vec<usize> = Vec::new();
    for at in row.start + 1..row.end {
        let line = &tokens[ends.last().copied().unwrap_or(row.start)..at];
        let is_section_number = line.len() == 2 && line[1].is_sign(".");
        if ends_sentence(tokens, at - 1) && !is_section_number
            || ends_formula(line, &tokens[at])
            || ends_figures(tokens, at)
            || line.len() > 1 && starts_rows(tokens, at)
            || starts_part(tokens, at)
            || ends_heading(line, &tokens[at])
        {
            ends.push(at);
        }
    }
    ends.push(row.end);
    ends
}

fn is_capital(token: &Token) -> bool {
    token.word().is_some_and(|word| word.capitalised)
}

fn has_hyphen(token: &Token) -> bool {
    token.word().is_some_and(|word| word.hyphen)
}

/// A label follows the last figure of a row, a date or a name.
fn ends_figures(tokens: &[Token], at: usize) -> bool {
    let is_marked = at > 1 && tokens[at - 1].kind == Kind::Mark;
    let (before, token) = (&tokens[at - 1 - usize::from(is_marked)], &tokens[at]);
    let is_size = |token: &Token| matches!(token.kind, Kind::Meter(_));
    let opens = is_capital(token)
        || is_size(token)
        || !token.is_sign("-/,") && token.value().is_none() && tokens.get(at + 1).is_some_and(is_size);
    let ends_row = at > 1 && before.value().is_some() && tokens[at - 2].value().is_some();
    is_price(before)
        && token.kind != Kind::Mark
        && !token.is_sign(")")
        && (opens || token.is_word() && token.concepts.has_any(&[Concept::Slp, Concept::Rlm, Concept::Above]))
        || is_capital(token)
            && (matches!(before.kind, Kind::Date(_))
                || before.has(Concept::LegalForm) && !token.continues
                || before.unit().is_some()
                || ends_row)
}

fn ends_formula(line: &[Token], next: &Token) -> bool {
    let recent = &line[line.len().saturating_sub(LONGEST_HEADING)..];
    recent.last().is_some_and(|last| last.is_sign(")."))
        && recent.iter().any(|token| token.is_sign("^"))
        && is_capital(next)
}

/// A header ends where figures start to crowd. A row's label goes with them.
fn starts_rows(tokens: &[Token], at: usize) -> bool {
    let (before, token) = (&tokens[at - 1], &tokens[at]);
    if matches!(token.kind, Kind::Meter(_)) {
        return is_capital(before) || matches!(before.kind, Kind::Unit(_)) || before.is_sign(")");
    }
    let is_label = |token: &Token| token.concepts.has_any(&[Concept::Tier, Concept::From, Concept::UpTo]);
    let is_figure = |token: &&Token| token.value().is_some();
    let ahead = &tokens[at..tokens.len().min(at + 7)];
    let behind = &tokens[at.saturating_sub(5)..at];
    let ends_unit = |last: &Token| matches!(last.kind, Kind::Unit(_));
    let follows_units = ends_unit(before) && !token.is_sign(")")
        || before.is_sign(")") && at > 1 && ends_unit(&tokens[at - 2]);
    let is_named = is_name(token) && ahead.get(1).is_some_and(is_price);
    let mut prices = ahead.iter().take_while(|token| !ends_unit(token)).filter(|token| is_price(token));
    if follows_units && is_capital(token) && prices.next().is_some() {
        return true;
    }
    let opens = ahead.get(usize::from(is_label(token) || is_named)).is_some_and(|first| is_figure(&first))
        && !is_label(before)
        && !has_hyphen(before);
    (opens || follows_units && !ahead.iter().any(ends_unit))
        && ahead
            .iter()
            .take_while(|next| !is_capital(next) || std::ptr::eq(*next, token))
            .filter(is_figure)
            .count()
            >= 3
        && !behind.iter().any(|token| is_figure(&token))
        && !behind.iter().chain(ahead).any(|token| token.is_sign("=*+"))
}

/// A section number, or a word that opens a part of a sheet where no phrase leads up to it.
fn starts_part(tokens: &[Token], at: usize) -> bool {
    let (before, token) = (&tokens[at - 1], &tokens[at]);
    let next = |offset: usize, test: &dyn Fn(&Token) -> bool| tokens.get(at + offset).is_some_and(test);
    let is_count = token.is_roman_numeral()
        || token.value().is_some()
            && token.range.len() == 1
            && token.unit().is_none()
            && !before.has(Concept::Tier);
    let is_number = is_count && next(1, &|stop| stop.is_sign("."));
    let is_letter = token.word().is_some_and(|letter| letter.folded.len() == 1)
        && !is_capital(token)
        && next(1, &|bracket| bracket.is_sign(")"));
    if matches!(token.kind, Kind::Numbering(_)) || (is_number || is_letter) && next(2, &is_capital) {
        return true;
    }
    if token.kind == Kind::Mark {
        return token.range.start > before.end && next(1, &Token::is_word);
    }
    let is_junction = is_capital(before) && !has_hyphen(before) || before.is_sign(")");
    let is_title = token.concepts.has_any(&[Concept::Title, Concept::Charge])
        && next(1, &|word| {
            word.is(WordClass::Preposition)
                || word.concepts.has_any(&[Concept::Including, Concept::Excluding])
        })
        && token.is(WordClass::TitleNoun);
    is_capital(token)
        && !token.continues
        && (token.concepts.has_any(&[Concept::Example, Concept::Issued, Concept::ValidFrom])
            || token.is(WordClass::SentenceLead)
            || is_junction && (is_title || token.has(Concept::Meter) && is_capital(before))
            || token.has(Concept::Cooking) && before.is_sign(")")
            || token.has(Concept::Subnetwork) && before.is(WordClass::NetworkNoun) && next(1, &is_name)
            || before.has(Concept::Example) && next(1, &|colon| colon.is_sign(":")))
}

/// `Entgelte für Kunden ohne Leistungsmessung`, `Preise inkl. vorgelagerter Netze`, and then a noun.
fn ends_heading(line: &[Token], next: &Token) -> bool {
    let [.., before, last] = line else { return false };
    let is_short = line.len() <= LONGEST_HEADING
        && !line.iter().any(|token| token.unit().is_some() || is_price(token))
        && !concepts_of(line).has_any(&METER_CONCEPTS)
        && !concepts_of(line).has(Concept::Sentence);
    let names_subject = |token: &Token| token.concepts.has_any(&[Concept::Slp, Concept::Rlm, Concept::Levy]);
    let is_complete = names_subject(last)
        || names_subject(before) && (has_hyphen(before) || last.is_sign(")"))
        || line.iter().rev().take(3).any(|token| token.has(Concept::Upstream))
            && (is_capital(last) || last.is_sign(")"));
    is_short
        && is_complete
        && is_capital(next)
        && is_capital(if last.is_sign(")") { before } else { last })
        && !next.continues
        && !has_hyphen(last)
        && !next.has(Concept::Subnetwork)
}
