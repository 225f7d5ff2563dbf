//! Transcript to sheet. Tables are found by their numbers first; the other parts share what is left.

mod arithmetic;
mod example;
mod fees;
mod genre;
mod grid;
mod header;
mod operator;
mod outline;
mod sigmoid;
mod statements;
mod tariff;
mod tiers;
mod validity;
mod wording;

use outline::Outline;

use crate::model::{Doubt, DoubtKind, SCHEMA_VERSION, Sheet};
use crate::token::{Lexed, lex};
use crate::transcript::Transcript;
use crate::{Options, Result, layout};

pub(crate) fn extract(document: &Transcript, options: &Options) -> Result<Sheet> {
    let document = &*layout::as_meant(document);
    let Lexed { body, furniture, repairs, mixed_notation } = lex(document, &options.vocabulary);
    let furniture = layout::text(document, &options.vocabulary, furniture);
    let mut sheet =
        Sheet { schema_version: SCHEMA_VERSION, unread: document.doubts.clone(), ..Sheet::default() };
    sheet.source.repairs = document.repairs.iter().cloned().chain(repairs).collect();
    let text =
        genre::gas_part(layout::text(document, &options.vocabulary, body), &furniture, &mut sheet.unread)?;
    let outline = Outline::of(&text);

    let mut sigmoids = sigmoid::find(&text, &outline);
    let mut drafts = tiers::find(&text, &outline, &sigmoids);
    example::drop_repeated_tables(&text, &outline, &mut drafts);
    sigmoid::absorb(&mut sigmoids, &mut drafts);
    drafts.extend(sigmoids);
    drafts.sort_by_key(|draft| draft.lines.start);
    let regions = example::regions(&text, &drafts);

    let mut claimed = vec![false; text.tokens.len()];
    let in_examples = regions.iter().flat_map(|lines| text.span(lines.clone()));
    drafts
        .iter()
        .flat_map(|draft| draft.figures.iter().copied())
        .chain(in_examples)
        .for_each(|token| claimed[token] = true);
    sheet.unread.extend(example::swallowed_fees(&text, &regions));
    let components = fees::read(&text, &outline, &claimed, &mut sheet);
    let examples = example::read(&text, &outline, &regions);
    statements::read(&text, &furniture, &mut sheet);
    tariff::assemble(&text, &outline, drafts, components, &examples, &mut sheet);
    genre::refuse_look_alike(&text, &furniture, &sheet)?;
    example::attach(examples, &mut sheet);

    sheet.operator = options.operator.clone().or_else(|| operator::find(&text, &furniture));
    validity::read(&text, &furniture, options.valid_from, &mut sheet);
    if mixed_notation {
        let message = "German and English number notation are mixed, so 1.500 may be 1500 or 1.5";
        sheet.unread.push(Doubt::new(DoubtKind::Ambiguous, message, None));
    }
    Ok(sheet)
}
