//! Document to sheet. Tier tables are found by their numbers; every other price is read by its labels; and
//! the ledger accounts for what is left.

mod arithmetic;
mod example;
mod explain;
mod facts;
mod genre;
mod grid;
mod ledger;
mod meaning;
mod monthly;
mod operator;
mod outline;
mod prices;
mod sigmoid;
mod statements;
mod tariff;
mod tiers;
mod validity;
mod wording;

use ledger::{FOLLOWS_FROM_TIERS, Ledger};
use outline::Outline;

use crate::model::{Doubt, DoubtKind, Sheet};
use crate::token::{Lexed, lex};
use crate::transcript::Transcript;
use crate::{Options, Result, layout, limits};

pub(crate) fn extract(transcript: &Transcript, options: &Options) -> Result<Sheet> {
    read(transcript, options, None)
}

/// The blocks and the ledger, in words. A document that is refused has them too.
pub(crate) fn explain(transcript: &Transcript, options: &Options) -> Result<String> {
    let mut explanation = String::new();
    match read(transcript, options, Some(&mut explanation)) {
        Err(error) if explanation.is_empty() => Err(error),
        _ => Ok(explanation),
    }
}

fn read(transcript: &Transcript, options: &Options, explanation: Option<&mut String>) -> Result<Sheet> {
    let transcript = &*layout::cut_words::join(layout::as_meant(transcript), &options.vocabulary);
    let Lexed { body, furniture, repairs, mixed_notation } = lex(transcript, &options.vocabulary);
    let furniture = layout::text(transcript, &options.vocabulary, furniture);
    let mut sheet = Sheet { unread: transcript.doubts.clone(), ..Sheet::default() };
    sheet.source.repairs = transcript.repairs.iter().cloned().chain(repairs).collect();
    let (text, foreign) =
        genre::gas_part(layout::text(transcript, &options.vocabulary, body), &furniture, &mut sheet.unread)?;
    let document = layout::document(text);
    let text = &document.text;
    let outline = Outline::of(&document);
    let mut ledger = Ledger::new(text);

    let named_in = |text, doubts: &mut _| operator::find(text, &furniture, doubts);
    sheet.operator = options
        .operator
        .clone()
        .or_else(|| named_in(text, &mut sheet.unread).or_else(|| named_in(&foreign, &mut sheet.unread)));
    validity::read(text, &furniture, options.valid_from, &mut sheet);
    statements::read(text, &furniture, &mut sheet);
    sheet.monthly_capacity = monthly::read(&document, &mut ledger, &mut sheet.unread);

    let mut sigmoids = sigmoid::find(text, &outline);
    ledger.ignore(sigmoids.iter().flat_map(|draft| draft.figures.clone()), FOLLOWS_FROM_TIERS);
    let mut drafts = tiers::find(&document, &outline, &ledger)?;
    limits::TIER_TABLES.check(drafts.len() + sigmoids.len())?;
    example::drop_repeated_tables(text, &outline, &mut drafts);
    sigmoid::absorb(&mut sigmoids, &mut drafts);
    drafts.extend(sigmoids);
    drafts.sort_by_key(|draft| draft.lines.start);
    let mut tier_lines = vec![false; text.lines.len()];
    drafts.iter().for_each(|draft| tier_lines[draft.lines.clone()].fill(true));
    ledger.ignore(drafts.iter().flat_map(|draft| draft.figures.clone()), FOLLOWS_FROM_TIERS);

    let regions = example::regions(text, &tier_lines);
    ledger.ignore(regions.iter().flat_map(|lines| text.span(lines.clone())), "aside-in-an-example");
    sheet.unread.extend(example::swallowed_fees(text, &regions));
    let examples = example::read(&document, &outline, &regions, &mut sheet.unread);

    let facts = facts::find(&document, &tier_lines, &ledger).into_iter();
    let facts: Vec<_> =
        facts.map(|fact| (meaning::of(text, &fact), fact)).map(|(meaning, fact)| (fact, meaning)).collect();
    let components = prices::read(&document, &outline, &facts, &mut ledger, &mut sheet);
    tariff::assemble(text, &outline, drafts, components, &examples, &mut ledger, &mut sheet);
    let refusal = genre::refuse_look_alike(text, &furniture, &sheet);
    example::attach(examples, &mut sheet);
    ledger.close(&document, &mut sheet);
    if mixed_notation {
        let message = "German and English number notation are mixed, so 1.500 may be 1500 or 1.5";
        sheet.unread.push(Doubt::new(DoubtKind::Ambiguous, message, None));
    }
    if let Some(explanation) = explanation {
        *explanation = explain::render(
            &document,
            &ledger,
            &facts,
            &[(&furniture, "page-furniture"), (&foreign, "foreign-part")],
        );
    }
    refusal.map(|()| sheet)
}
