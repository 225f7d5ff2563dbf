//! What the lines above a table say about all of its prices.

use super::conditions::{Conditions, What};
use super::entry::Block;
use crate::document::Text;
use crate::extract::outline::{Outline, Topic};
use crate::model::Unit;
use crate::token::Concept;

/// The nearest line counts most. `own` are the header's words that head no single column.
pub(super) fn conditions(text: &Text, outline: &Outline, block: &Block, own: &[Vec<usize>]) -> Conditions {
    let first = text.line_of(block.entries[0].cells[0]);
    let of_line =
        |line: usize| Conditions::of(text, &text.lines[line].tokens.clone().collect::<Vec<usize>>());
    let mut caption = own
        .iter()
        .rev()
        .fold(Conditions::default(), |caption, tokens| caption.or(&Conditions::of(text, tokens)));
    let is_apart = |line: &usize| {
        text.lines[*line].is_prose || text.lines[*line].is_section_heading() && text.lines[*line].cells <= 1
    };
    let lead =
        block.header.start..block.header.clone().rfind(is_apart).map_or(block.header.start, |line| line + 1);
    let lead_end = lead.end;
    for line in lead.rev() {
        let (conditions, line) = (of_line(line), &text.lines[line]);
        let introduces = text.tokens[line.tokens.end - 1].is_sign(":");
        let general = match line.is_prose {
            true if introduces => Conditions {
                what: conditions.what,
                class: conditions.class,
                unit: conditions.unit,
                period: conditions.period,
                inhabitants: conditions.inhabitants,
                ..Conditions::default()
            },
            true => Conditions {
                unit: conditions.unit.filter(|unit| *unit != Unit::Eur),
                period: conditions.period.filter(|_| line.words <= 6),
                inhabitants: conditions.inhabitants,
                ..Conditions::default()
            },
            false => Conditions {
                names: conditions.names.filter(|_| line.concepts.has(Concept::Municipality)),
                ..conditions
            },
        };
        caption = caption.or(&general);
        if line.is_section_heading() {
            break;
        }
    }
    let context = outline.contexts[first];
    for line in [context.heading, context.section]
        .into_iter()
        .filter(|line| text.lines[*line].may_be_heading() && *line < lead_end)
    {
        let heading = of_line(line);
        let class = heading.class.filter(|_| {
            matches!(heading.what, Some(What::Fee(_)))
                || context.topic == Topic::Meters && line == context.section
        });
        caption = caption.or(&Conditions {
            what: heading.what,
            class,
            unit: heading.unit,
            ..Conditions::default()
        });
    }
    Conditions {
        sizes: None,
        is_gross: None,
        has_quantity: false,
        kwh: None,
        levy_class: caption.levy_class.filter(|_| block.entries.len() == 1 || caption.inhabitants.is_none()),
        ..caption
    }
}
