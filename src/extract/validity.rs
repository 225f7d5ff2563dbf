//! Finds when the prices apply. `Stand:` and the dates of statutes are no validity dates.

use rust_decimal::prelude::ToPrimitive;

use crate::document::Text;
use crate::model::{Date, Sheet, StatedDate};
use crate::token::{Concept, Kind, Token, WordClass};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Strength {
    /// `ab dem 01.01.2025` somewhere in a sentence.
    Aside,
    /// A year in a title.
    Year,
    /// A sentence says that prices apply from then.
    Sentence,
    Title,
}

struct Statement {
    strength: Strength,
    from: StatedDate,
    to: Option<Date>,
}

pub(super) fn read(text: &Text, furniture: &Text, given: Option<Date>, sheet: &mut Sheet) {
    let statements: Vec<Statement> = [text, furniture]
        .into_iter()
        .flat_map(|text| (0..text.tokens.len()).filter_map(|at| statement(text, at)))
        .take(1000)
        .collect();
    let strongest = statements.iter().map(|statement| statement.strength).max();
    let leading = || statements.iter().filter(|statement| Some(statement.strength) == strongest);
    let votes = |date: Date| {
        statements.iter().filter(|other| other.from.date == date && other.strength >= Strength::Year).count()
    };
    let chosen = leading()
        .rev()
        .max_by_key(|statement| votes(statement.from.date))
        .map(|statement| statement.from.date);
    sheet.valid_from = given.or(chosen);
    sheet.published_on = [text, furniture].into_iter().find_map(published_on);
    let Some(from) = sheet.valid_from else { return };
    let stated_end = text.mentions(Concept::ValidTo).find_map(|at| date_after(text, at));
    sheet.valid_to = statements
        .iter()
        .filter(|statement| statement.from.date == from)
        .find_map(|statement| statement.to)
        .or(stated_end)
        .filter(|to| *to > from);
    // A web page's menu names the sheets of several earlier years.
    let earlier = statements
        .iter()
        .filter(|other| other.strength == Strength::Year && other.from.date.ymd().0 < from.ymd().0);
    let has_archive = earlier.clone().zip(earlier.skip(1)).any(|(a, b)| a.from.date != b.from.date);
    for statement in statements.iter().filter(|_| given.is_none()) {
        let differs = match statement.strength {
            Strength::Title => statement.from.date != from,
            Strength::Year => statement.from.date.ymd().0 != from.ymd().0 && !has_archive,
            _ => false,
        };
        if differs && sheet.conflicting_dates.iter().all(|other| other.date != statement.from.date) {
            sheet.conflicting_dates.push(statement.from.clone());
        }
    }
}

/// `Stand: 10.10.2024`, `veröffentlicht am 15.10.2024`; not the day of an earlier edition or of a statute.
fn published_on(text: &Text) -> Option<Date> {
    text.mentions(Concept::Issued).find_map(|at| {
        let sentence = text.sentence(at);
        let is_other =
            text.concepts(sentence.clone()).has_any(&[Concept::Replaces, Concept::Link, Concept::Habitual])
                || text.lines[text.line_of(at)].is_prose
                    && text.concepts(sentence.start..at).has_any(&[
                        Concept::Levy,
                        Concept::GasNetwork,
                        Concept::Provisional,
                        Concept::Final,
                    ]);
        let is_lead = |token: &&Token| token.is_sign(":") || token.is(WordClass::DayLead) || token.continues;
        match text.tokens[at + 1..sentence.end].iter().find(|token| !is_lead(token))?.kind {
            Kind::Date(day) if !is_other && !text.tokens[at].has(Concept::ValidFrom) => day.in_year(None),
            _ => None,
        }
    })
}

fn date_after(text: &Text, at: usize) -> Option<Date> {
    text.tokens[at..]
        .iter()
        .take(6)
        .find_map(|token| if let Kind::Date(day) = token.kind { day.in_year(None) } else { None })
}

fn statement(text: &Text, at: usize) -> Option<Statement> {
    let token = &text.tokens[at];
    let year = token
        .value()
        .filter(|_| token.range.len() == 4 && token.unit().is_none())
        .and_then(|year| year.to_i16())
        .filter(|year| (2000..2100).contains(year));
    let is_coded_year = token.kind == Kind::Code && token.range.len() == 4;
    if year.is_none() && !is_coded_year && !matches!(token.kind, Kind::Date(_)) {
        return None;
    }
    let line = &text.lines[text.line_of(at)];
    let sentence = text.sentence(at);
    // A label may stand alone on the line above.
    let earliest = if at == sentence.start
        || text.tokens[sentence.start..at].iter().all(|token| token.has(Concept::From))
    {
        0
    } else {
        sentence.start
    };
    let lead: Vec<&Token> = text.tokens[earliest..at]
        .iter()
        .rev()
        .filter(|token| !token.is_sign(":.("))
        .take(7)
        .take_while(|token| !matches!(token.kind, Kind::Date(_)))
        .collect();
    let near = |concept: Concept, reach: usize| lead.iter().take(reach).any(|token| token.has(concept));
    let all = text.concepts(sentence.clone());
    if all.has(Concept::Link) && !line.is_prose {
        return None;
    }
    let is_past = text.concepts(sentence.start..at).has(Concept::Replaces)
        || !line.is_prose && all.has(Concept::Alternative);
    if is_past
        || near(Concept::Issued, 2) && !near(Concept::ValidFrom, 1) && !near(Concept::From, 1)
        || near(Concept::UpTo, 2)
        || near(Concept::ValidTo, 2)
    {
        return None;
    }
    let stated = |date: Date| StatedDate { date, place: Some(text.place(at)) };
    let Kind::Date(day) = token.kind else {
        let year =
            year.or_else(|| text.place(at).text().parse().ok().filter(|year| (2000..2100).contains(year)))?;
        let names_year = lead.first().is_some_and(|word| word.is(WordClass::YearWord));
        let is_titled = line.concepts.has_any(&[Concept::Title, Concept::ValidFrom])
            || names_year
            || line.tokens.len() == 1 && text.line_of(at) < 6;
        let is_title = !line.is_prose
            && line.prices == 0
            && (line.cells <= 3 || line.concepts.has(Concept::LegalForm))
            && is_titled
            && !line.concepts.has(Concept::Imprint);
        let strength =
            if is_title { Strength::Year } else { Some(Strength::Aside).filter(|_| names_year)? };
        return Some(Statement { strength, from: stated(Date::new(year, 1, 1)?), to: None });
    };
    let mut rest = text.tokens[at + 1..].iter().filter(|token| {
        !token.is(WordClass::DayLead)
            && !token.has(Concept::Including)
            && !token.is_sign(":")
            && !token.has(Concept::ValidFrom)
    });
    let until = rest
        .next()
        .filter(|next| next.is_sign("-") || next.concepts.has_any(&[Concept::UpTo, Concept::ValidTo]));
    let to = until.and_then(|_| {
        rest.take(2).find_map(|next| if let Kind::Date(end) = next.kind { end.in_year(None) } else { None })
    });
    let from = day.in_year(to.map(|to| to.ymd().0)).filter(|from| from.ymd().0 >= 2000)?;
    let ends_phrase = |next: &Token| next.is(WordClass::EndingRange) && next.is_in_cell_of(token);
    let is_opened = text.tokens.get(at + 1).is_some_and(ends_phrase)
        && from.ymd().2 == 1
        && (at + 2 >= sentence.end
            || !text.tokens[at + 2].is_capitalised() && !text.tokens[at + 2].is(WordClass::Article));
    // A line may break after the day.
    let is_statute =
        lead.iter().find(|word| word.is_word()).is_some_and(|word| word.is(WordClass::StatuteLead))
            && to.is_none()
            && !is_opened
            && !near(Concept::ValidFrom, 2);
    let starts = lead.iter().take(2).any(|word| word.has(Concept::From) || word.is(WordClass::DayLead))
        || to.is_some();
    let says_valid = near(Concept::ValidFrom, 7)
        || starts
            && all.has(Concept::ValidFrom)
            && !text.tokens[sentence.start..at].iter().any(|token| matches!(token.kind, Kind::Date(_)));
    let subject = if near(Concept::ValidFrom, 2) { text.concepts(sentence.start..at) } else { all };
    let is_about_else =
        subject.has_any(&[Concept::Vat, Concept::Levy, Concept::Billing]) && !all.has(Concept::Title);
    // `Preisstand` is either; prices change on the first of a month.
    let is_issue_date = lead.first().is_some_and(|word| word.is(WordClass::PriceLevel)) && from.ymd().2 != 1;
    let strength = match (line.is_prose && line.words > 9, says_valid) {
        _ if is_statute || is_about_else || is_issue_date => return None,
        (false, true) => Strength::Title,
        (false, false)
            if is_opened || near(Concept::From, 2) || to.is_some() || starts && all.has(Concept::Title) =>
        {
            if (all.has(Concept::Title) || text.line_of(at) < 8) && from.ymd().2 == 1 {
                Strength::Title
            } else {
                Strength::Aside
            }
        }
        (true, true) if starts => Strength::Sentence,
        (true, false) if is_opened || near(Concept::From, 2) || to.is_some() => Strength::Aside,
        _ => return None,
    };
    Some(Statement { strength, from: stated(from), to })
}
