//! Findings as a compiler shows them.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{printable, printable_line};
use crate::model::{Finding, Place, Severity, german};

/// A line is not shown for a figure that stands further into it, in bytes: that would take time in
/// proportion to the line for each finding.
const LONGEST_LINE: usize = 20_000;
/// How many bytes are shown at most of what is marked, and of what follows it.
const LONGEST_PART: usize = 200;

fn renderer(colour: bool) -> Renderer {
    if colour { Renderer::styled() } else { Renderer::plain() }
}

fn page(place: &Place) -> Option<String> {
    place.page.map(|page| format!("page {page}"))
}

/// The part of a merged model that a finding is in, or else `path`.
fn file_of<'a>(finding: &'a Finding, path: &'a str) -> &'a str {
    finding.place.as_ref().and_then(|place| place.file.as_deref()).unwrap_or(path)
}

/// One finding with its source line, and an empty line after it.
pub(crate) fn finding(path: &str, finding: &Finding, colour: bool) -> String {
    let level = match finding.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let group = Group::with_title(level.primary_title(printable(&finding.message)).id(&finding.rule));
    let path = printable(file_of(finding, path));
    let group = match &finding.place {
        None => group.element(Origin::path(path)),
        Some(place) if place.range.start > LONGEST_LINE => group.element(
            Origin::path(path).section(page(place)).line(place.line as usize).char_column(place.column()),
        ),
        Some(place) => {
            let (before, marked, after) = excerpt(place, LONGEST_LINE);
            let label = finding.expected.as_deref().map(|value| format!("expected {}", as_printed(value)));
            let mark = AnnotationKind::Primary.span(before.len()..before.len() + marked.len()).label(label);
            let source = Snippet::source(before + &marked + &after).line_start(place.line as usize);
            group.element(source.path(path).section(page(place)).annotation(mark))
        }
    };
    renderer(colour).render(&[group]) + "\n\n"
}

/// An error or warning that has no place, on one line.
pub(crate) fn line(level: Level<'_>, message: &str, colour: bool) -> String {
    renderer(colour).render(&[Group::with_title(level.primary_title(printable(message)))]) + "\n"
}

/// A finding's value in the sheet's notation.
pub(super) fn as_printed(value: &str) -> String {
    value.parse().map_or_else(|_| printable(value), german)
}

/// The text before a place, at it and after it. At most `lead` bytes come before.
pub(super) fn excerpt(place: &Place, lead: usize) -> (String, String, String) {
    let line = &*place.excerpt;
    let start = line.floor_char_boundary(place.range.start);
    let end = line.ceil_char_boundary(place.range.end.clamp(start, start + LONGEST_PART));
    let left = line.floor_char_boundary(start.saturating_sub(lead));
    let right = line.ceil_char_boundary(end + LONGEST_PART);
    let cut = |is_cut: bool| if is_cut { "…" } else { "" };
    (
        format!("{}{}", cut(left > 0), printable_line(&line[left..start])),
        printable_line(&line[start..end]),
        format!("{}{}", printable_line(&line[end..right]), cut(right < line.len())),
    )
}
