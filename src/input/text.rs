//! Plain text, Markdown and CSV to rows.

use std::borrow::Cow;
use std::ops::Range;

use super::delimited::{Dialect, Field};
use super::rows::{Rows, cell, columns};
use super::{html, markup};
use crate::layout::characters::normalise;
use crate::transcript::{Cell, Extent, Row, RowKind, Transcript};
use crate::{Result, limits};

/// A file needs this many lines with wide gaps to count as aligned by spaces.
const FEWEST_ALIGNED_LINES: usize = 3;
/// A quoted CSV cell may wrap over this many lines. Past that, the quote is taken as text.
const MOST_LINES_IN_RECORD: usize = 20;

struct NumberedLine<'a> {
    number: u32,
    text: Cow<'a, str>,
    is_page_break: bool,
}

pub(super) fn read(text: &str) -> Result<Transcript> {
    let lines = lines(text)?;
    let dialect = Dialect::detect(lines.iter().map(|line| &*line.text));
    let aligned = dialect == Dialect::Tabs
        && lines.iter().filter(|line| has_columns(&line.text)).count() >= FEWEST_ALIGNED_LINES;
    let mut rows = Rows::default();
    let (mut index, mut fields_above) = (0, 0);
    while let Some(line) = lines.get(index) {
        if line.is_page_break {
            rows.break_page();
        }
        if line.text.trim_start().starts_with("<table") {
            let last = lines[index..].iter().position(|line| line.text.contains("</table>"));
            let table = &lines[index..last.map_or(lines.len(), |last| index + last + 1)];
            html::read(
                &table.iter().map(|line| &*line.text).collect::<Vec<_>>().join("\n"),
                line.number,
                &mut rows,
            )?;
            index += table.len();
            continue;
        }
        let (source, used) = record(&lines[index..], dialect);
        let in_pipe_table = is_in_pipe_table(&lines, index);
        index += used;
        if is_rule(&source) || source.starts_with("sep=") {
            continue;
        }
        let mut kind = RowKind::Body;
        let fields = dialect.split(&source, fields_above).filter(|_| !in_pipe_table);
        fields_above = fields.as_ref().map_or(0, Vec::len);
        let cells = if let Some(fields) = fields {
            delimited_cells(&source, &fields)
        } else if let Some(start) = heading_start(&source) {
            kind = RowKind::Heading;
            vec![cell(markup::strip(source[start..].trim_end_matches([' ', '#'])), None, start)]
        } else if source.contains('|') {
            pipe_cells(&source, in_pipe_table)
        } else if aligned {
            aligned_cells(&source)
        } else {
            vec![cell_at(&source, 0..source.len(), None)]
        };
        let rank = source.bytes().take(9).take_while(|byte| *byte == b'#').count() as u8;
        rows.push(Row { cells, line: line.number, excerpt: source.into(), kind, rank, ..Row::default() })?;
    }
    Ok(rows.finish())
}

/// Lines end in LF, CRLF or CR. A form feed becomes an empty line that is not counted.
fn lines(text: &str) -> Result<Vec<NumberedLine<'_>>> {
    let mut lines = Vec::new();
    let physical = text.split('\n').flat_map(|line| line.trim_end_matches('\r').split(['\r', '\u{2028}']));
    for (number, line) in (1..).zip(physical) {
        for (page, part) in line.split('\x0c').enumerate() {
            if page > 0 {
                lines.push(NumberedLine { number, text: Cow::Borrowed(""), is_page_break: true });
            }
            lines.push(NumberedLine { number, text: normalise(part), is_page_break: false });
            // Room for an empty line after each row.
            limits::ROWS.check(lines.len() / 2)?;
        }
        limits::CELLS.check(line.bytes().filter(|byte| b"\t;,|".contains(byte)).count())?;
    }
    Ok(lines)
}

/// The first line, joined with those that a quoted cell wraps into, and the number of lines used.
fn record<'a>(lines: &'a [NumberedLine], dialect: Dialect) -> (Cow<'a, str>, usize) {
    let first = &*lines[0].text;
    if dialect.is_unfinished(first) {
        let mut joined = first.to_owned();
        for (index, line) in lines.iter().enumerate().take(MOST_LINES_IN_RECORD).skip(1) {
            // Text with tabs is seldom quoted, so there a stray quote must not swallow rows.
            if dialect == Dialect::Tabs && line.text.split('"').next().is_some_and(|s| s.contains('\t')) {
                break;
            }
            joined.extend([" ", &line.text]);
            if line.text.contains('"') && !dialect.is_unfinished(&joined) {
                if dialect.split(&joined, 0).is_some_and(|fields| fields.iter().any(|field| field.quoted)) {
                    return (joined.into(), index + 1);
                }
                break;
            }
        }
    }
    (first.into(), 1)
}

fn cell_at(line: &str, range: Range<usize>, extent: Option<Extent>) -> Cell {
    let text = line[range.clone()].trim_start();
    cell(markup::strip(text), extent, range.end - text.len())
}

fn delimited_cells(line: &str, fields: &[Field]) -> Vec<Cell> {
    let cells = fields.iter().enumerate().map(|(column, field)| {
        let mut cell = cell_at(line, field.range.clone(), columns(column, 1).filter(|_| fields.len() > 1));
        if field.quoted {
            cell.text = cell.text.replace("\"\"", "\"");
        }
        cell
    });
    cells.collect()
}

/// A line drawn with characters, such as the one under a Markdown table's header, or a code fence.
fn is_rule(line: &str) -> bool {
    let is_stroke = |c: char| matches!(c, '-' | '=' | '_' | '`' | '─'..='╿');
    line.chars().all(|c| is_stroke(c) || matches!(c, '|' | ':' | '+' | ' '))
        && line.chars().filter(|&c| is_stroke(c)).count() >= if line.contains(':') { 2 } else { 3 }
}

fn heading_start(line: &str) -> Option<usize> {
    let text = line.trim_start_matches('#');
    (text.len() < line.len() && text.starts_with(' ')).then(|| line.len() - text.trim_start().len())
}

fn pipes(line: &str) -> impl Iterator<Item = usize> {
    line.match_indices('|').map(|(at, _)| at).filter(|&at| !line[..at].ends_with('\\'))
}

/// OCR turns ruling lines into stray pipes, which say nothing of columns. In a table, neighbours agree.
fn is_in_pipe_table(lines: &[NumberedLine], index: usize) -> bool {
    let text = lines[index].text.trim();
    let count = pipes(text).count();
    let is_framed = |text: &str| text.starts_with('|') && text.ends_with('|');
    let agrees = |other: &NumberedLine| {
        let other = other.text.trim();
        pipes(other).count() == count || is_rule(other) || is_framed(text) && is_framed(other)
    };
    count > 0 && [index.wrapping_sub(1), index + 1].iter().filter_map(|&other| lines.get(other)).any(agrees)
}

fn pipe_cells(line: &str, in_table: bool) -> Vec<Cell> {
    let mut start = 0;
    let ranges = pipes(line).chain([line.len()]).map(|end| std::mem::replace(&mut start, end + 1)..end);
    let ranges = ranges.skip(usize::from(line.trim_start().starts_with('|')));
    ranges
        .enumerate()
        .map(|(column, range)| cell_at(line, range, columns(column, 1).filter(|_| in_table)))
        .collect()
}

/// One wide gap or two narrow ones. A single double space is more likely a slip of the typist.
fn has_columns(line: &str) -> bool {
    let line = line.trim();
    !line.contains(['|', '\t']) && (line.contains("   ") || line.matches("  ").count() > 1)
}

fn aligned_cells(line: &str) -> Vec<Cell> {
    let mut ranges: Vec<Range<usize>> = Vec::new();
    let mut offset = 0;
    for part in line.split("  ") {
        let start = offset + part.len() - part.trim_start().len();
        let range = start..start + part.trim().len();
        offset += part.len() + 2;
        match ranges.last_mut() {
            _ if range.is_empty() => {}
            // `o h n e` has two spaces around it.
            Some(last)
                if start == last.end + 2
                    && (are_letters(line[last.clone()].rsplit(' ')) || are_letters(part.split(' '))) =>
            {
                last.end = range.end
            }
            _ => ranges.push(range),
        }
    }
    let (mut counted, mut column) = (0, 0);
    let mut column_at = |byte: usize| {
        column += line[std::mem::replace(&mut counted, byte)..byte].chars().count();
        column as f32
    };
    let to_cell = |range: Range<usize>| {
        let extent = Extent { left: column_at(range.start), right: column_at(range.end), bordered: false };
        cell_at(line, range, Some(extent))
    };
    ranges.into_iter().map(to_cell).collect()
}

fn are_letters<'a>(words: impl Iterator<Item = &'a str>) -> bool {
    words.take(3).filter(|word| word.len() == 1 && word.starts_with(char::is_lowercase)).count() == 3
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each row as `text@left`, with `|` between the cells.
    fn rows(text: &str) -> Vec<String> {
        let show = |cell: &Cell| match cell.extent {
            Some(extent) => format!("{}@{}", cell.text, extent.left),
            None => cell.text.clone(),
        };
        let rows = read(text).unwrap().rows;
        rows.iter().map(|row| row.cells.iter().map(show).collect::<Vec<_>>().join("|")).collect()
    }

    #[test]
    fn tabs_keep_their_columns() {
        assert_eq!(rows("Preise;  netto\nZone 6\t\t7,12\t"), ["Preise; netto", "Zone 6@0|7,12@2"]);
    }

    #[test]
    fn markdown_tables_and_headings() {
        let text = "## Preise\n| a | | **b** |\n|---|:-:|---|\n| 1 | - | 2,5 |\n\nGmbH | Weg 1";
        assert_eq!(rows(text), ["Preise", "a@0|b@2", "1@0|-@1|2,5@2", "GmbH|Weg 1"]);
        assert_eq!(read(text).unwrap().rows[0].kind, RowKind::Heading);
    }

    #[test]
    fn semicolons_with_quotes_and_prose() {
        let text =
            "Zone;\"Preis\nnetto\"\n1;2,5\n2;\"a;\"\"b\"\"\"\n;;\nErst dies; dann das.\n\"Eins; zwei\"";
        let expected =
            ["Zone@0|Preis netto@1", "1@0|2,5@1", "2@0|a;\"b\"@1", "Erst dies; dann das.", "Eins; zwei"];
        assert_eq!(rows(text), expected);
    }

    #[test]
    fn commas_are_told_from_decimal_commas() {
        let csv = "Zone,bis,Preis\n1,1.000,\"2,50\"\n2,4000,2.25\nDas macht 12,50 €, netto.";
        assert_eq!(rows(csv)[1..], ["1@0|1.000@1|2,50@2", "2@0|4000@1|2.25@2", "Das macht 12,50 €, netto."]);
        let plain = "1 789 18,45 0,00\n2 1.025 14,87 2.824,62\n3 1,500,000 11,65 6,-\n0,51\n0,22\n0,03";
        assert_eq!(rows(plain), plain.lines().collect::<Vec<_>>());
    }

    #[test]
    fn aligned_text_has_character_extents() {
        let text = "          brutto\nGröße     Preis\nG 4       1,00\nG 6        2,00";
        assert_eq!(rows(text), ["brutto@10", "Größe@0|Preis@10", "G 4@0|1,00@10", "G 6@0|2,00@11"]);
    }

    #[test]
    fn lines_gaps_and_places_are_true() {
        let rows = read("a\r\n\r\nb\rc\n\x0cZähler\t<i>12,50</i>\nSeite 2").unwrap().rows;
        let seen: Vec<_> = rows.iter().map(|row| (row.line, row.gap_above)).collect();
        assert_eq!(seen, [(1, false), (3, true), (4, false), (5, true), (6, false)]);
        let place = rows[3].place(1, 0..5);
        assert_eq!((place.text(), place.column()), ("12,50", 11));
        assert_eq!(rows[4].kind, RowKind::Furniture);
    }
}
