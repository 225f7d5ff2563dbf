//! Lines to headings, paragraphs, footnotes and tables.

use std::ops::Range;

use super::table;
use crate::document::{Block, Document, Text};
use crate::token::{Kind, LEADER};

pub(crate) fn document(text: Text<'_>) -> Document<'_> {
    let mut blocks: Vec<Block> = Vec::new();
    let mut levels = Levels::default();
    let mut start = 0;
    while start < text.lines.len() {
        let (is_note, count) = (is_footnote(&text, start), text.lines.len());
        if is_note || text.lines[start].is_prose {
            let goes_on = |line: &usize| {
                let own = &text.lines[*line];
                let is_rest = is_note
                    && (text.lines[line - 1].words == 0
                        || own.cells <= 1
                            && text.runs_on(text.lines[line - 1].tokens.clone(), own.tokens.clone()));
                !is_footnote(&text, *line)
                    && (own.continues_sentence || is_rest || own.is_prose && !own.gap_above && !is_note)
            };
            let end = (start + 1..count).find(|line| !goes_on(line)).unwrap_or(count);
            blocks.push(if is_note { Block::Footnote(start..end) } else { Block::Paragraph(start..end) });
            start = end;
            continue;
        }
        let end = (start..count)
            .find(|line| text.lines[*line].is_prose || is_footnote(&text, *line))
            .unwrap_or(count);
        for table in table::find(&text, start..end) {
            add_lines(&text, start..table.lines.start, &mut levels, &mut blocks);
            start = table.lines.end;
            blocks.push(Block::Table(table));
        }
        add_lines(&text, start..end, &mut levels, &mut blocks);
        start = end;
    }
    Document { text, blocks }
}

/// A mark and then words. A mark alone is a footnote's only if a sentence follows.
fn is_footnote(text: &Text, index: usize) -> bool {
    let line = &text.lines[index];
    let starts_note = match line.tokens.len() {
        1 => text.lines.get(index + 1).is_some_and(|next| next.is_prose),
        _ => line.cells <= 1 && line.words > 0,
    };
    starts_note && text.note_mark(index).is_some()
}

fn add_lines(text: &Text, lines: Range<usize>, levels: &mut Levels, blocks: &mut Vec<Block>) {
    for index in lines {
        let line = &text.lines[index];
        // A line of the contents, or a legend.
        let is_list = text.tokens[line.tokens.clone()]
            .iter()
            .any(|token| token.is_sign(LEADER) || token.is_sign("=") && !line.is_section_heading());
        match blocks.last_mut() {
            _ if line.may_be_heading() && !is_list => {
                blocks.push(Block::Heading { line: index, level: levels.of(text, index) });
            }
            Some(Block::Lines(lines)) => lines.end = index + 1,
            _ => blocks.push(Block::Lines(index..index + 1)),
        }
    }
}

/// How a heading is numbered and set.
#[derive(Clone, Copy, PartialEq)]
struct Style {
    /// The kind of its first character, and its depth: `I.`, `1.`, `1.1`, `a)`, `Preisblatt 1`.
    numbering: Option<(char, usize)>,
    /// Its level in the markup, or by the size of its type.
    rank: Option<u8>,
}

/// The styles of the headings that are open. One in a new style opens a level below them.
#[derive(Default)]
struct Levels(Vec<Style>);

impl Levels {
    fn of(&mut self, text: &Text, index: usize) -> Option<usize> {
        let line = &text.lines[index];
        let first = &text.tokens[line.tokens.start];
        let family = match text.printed(line.tokens.start).chars().next() {
            _ if first.is_word() || first.is_sign("§") => '§',
            Some('I' | 'V' | 'X') if matches!(first.kind, Kind::Numbering(_)) => 'I',
            Some(letter) if letter.is_alphabetic() => {
                if letter.is_uppercase() {
                    'A'
                } else {
                    'a'
                }
            }
            Some('(') => '(',
            _ => '1',
        };
        let rank = line.is_marked_heading.then(|| text.transcript.rows[first.row].rank);
        let style = Style { numbering: line.depth.map(|depth| (family, depth)), rank };
        if !line.is_section_heading() {
            return None;
        }
        let is_closed = |open: &Style| match (open.numbering, style.numbering, open.rank.zip(style.rank)) {
            (Some((a, above)), Some((b, own)), _) if a == b => above >= own,
            (_, _, Some((above, own))) => {
                above > own
                    || above == own
                        && (open.numbering.is_none() == style.numbering.is_none()
                            || style.numbering.is_none())
            }
            (_, None, None) => open.rank.is_none(),
            // `Preisblatt 2` ends the `1.2` of `Preisblatt 1`, and `2.` the `a)` of `1.`.
            (Some((a, _)), Some((b, _)), None) => b == '§' && a != '§' && open.rank.is_none(),
            (None, Some(_), None) => false,
        };
        let level = self.0.iter().position(is_closed).unwrap_or(self.0.len());
        self.0.truncate(level);
        self.0.push(style);
        Some(level + 1)
    }
}
