//! The words above a column, where the cells' positions are known.

use std::ops::Range;

use crate::document::Text;
use crate::token::Concept;
use crate::transcript::Extent;

/// The tokens of one cell, and where it lies.
#[derive(Debug, Clone)]
pub(super) struct HeaderCell {
    pub tokens: Vec<usize>,
    pub extent: Extent,
}

/// The cells of the header lines, top down.
pub(super) struct Header {
    pub lines: Vec<Vec<HeaderCell>>,
}

impl Header {
    /// Takes the lines that belong to the table from the end of `lines`. A cell that reaches over
    /// the rows' labels (`stub`) heads no column.
    pub fn of(text: &Text, lines: Range<usize>, stub: Option<Extent>) -> Header {
        let mut header = Header { lines: Vec::new() };
        for line in text.lines[lines].iter().rev() {
            let mut start = line.tokens.start;
            let cells = text.tokens[line.tokens.clone()].chunk_by(|a, b| a.cell == b.cell).map(|cell| {
                start += cell.len();
                Some(HeaderCell {
                    tokens: (start - cell.len()..start).collect(),
                    extent: text.extent(start - 1)?,
                })
            });
            let Some(mut cells) = cells.collect::<Option<Vec<HeaderCell>>>() else { break };

            let over_stub = |cell: &HeaderCell| stub.is_some_and(|stub| cell.extent.left < stub.centre());
            let left = header.lines.iter().flatten().map(|cell| cell.extent.left).reduce(f32::min);
            let is_flush_left = over_stub(&cells[0])
                || left.is_some_and(|left| {
                    cells[0].extent.left <= left + 0.1 * (cells[0].extent.right - cells[0].extent.left)
                });
            let is_caption = line.cells == 1
                && (line.is_section_heading()
                    || is_flush_left && line.words > 2
                    || line.concepts.has(Concept::Reference));
            if line.is_prose || is_caption {
                break;
            }
            cells.retain(|cell| !over_stub(cell));
            header.lines.push(cells);
        }
        header.lines.reverse();
        header.join_wrapped(text);
        header
    }

    /// `Kunden ohne` above `Leistungsmessung` is one cell, whichever columns each line reaches.
    fn join_wrapped(&mut self, text: &Text) {
        for index in (1..self.lines.len()).rev() {
            let (upper, lower) = self.lines.split_at_mut(index);
            let is_open =
                |cell: &&mut HeaderCell| cell.tokens.last().is_some_and(|last| text.tokens[*last].dangles());
            for cell in upper[index - 1].iter_mut().filter(is_open) {
                let is_below = |other: &HeaderCell| other.extent.overlap(cell.extent) > 0.0;
                if lower[0].iter().filter(|other| is_below(other)).count() == 1
                    && let Some(at) = lower[0].iter().position(is_below)
                {
                    let rest = lower[0].remove(at);
                    cell.tokens.extend(rest.tokens);
                    cell.extent = cell.extent.union(rest.extent);
                }
            }
        }
    }

    /// Parts a cell that has a known word for each of three or more columns: their gaps were too narrow to see.
    pub fn part_crowded(&mut self, text: &Text, columns: &[Extent]) {
        let part = |cell: HeaderCell| {
            let below: Vec<Extent> =
                columns.iter().copied().filter(|column| cell.extent.overlap(*column) > 0.0).collect();
            let is_known = |at: &usize| !text.tokens[*at].concepts.is_empty() && !text.tokens[*at].continues;
            match !cell.extent.bordered
                && below.len() > 2
                && below.len() == cell.tokens.len()
                && cell.tokens.iter().all(is_known)
            {
                true => cell
                    .tokens
                    .iter()
                    .zip(below)
                    .map(|(token, extent)| HeaderCell { tokens: vec![*token], extent })
                    .collect(),
                false => vec![cell],
            }
        };
        for line in &mut self.lines {
            *line = std::mem::take(line).into_iter().flat_map(part).collect();
        }
    }

    pub fn is_empty(&self) -> bool {
        self.lines.iter().all(Vec::is_empty)
    }

    /// The tokens above a column, top down. `others` are all columns, this one included.
    pub fn above(&self, column: Extent, others: &[Extent]) -> Vec<usize> {
        let mut tokens = Vec::new();
        for (index, line) in self.lines.iter().enumerate() {
            if let Some(at) =
                others.iter().position(|other| *other == column).filter(|_| is_one_for_each(line, others))
            {
                tokens.extend(&line[at].tokens);
                continue;
            }
            let heads = |cell: &&HeaderCell| heads(cell.extent, column, others);
            let direct: Vec<&HeaderCell> = line.iter().filter(heads).collect();
            // Between delimiters, a merged cell is its text and then empty cells.
            let is_subdivided = self.lines[index + 1..].iter().flatten().any(|cell| heads(&cell));
            let spanning = line.iter().rfind(|cell| {
                cell.extent.bordered && cell.extent.right <= column.left && column.right - column.left <= 1.0
            });
            let spanning = spanning.filter(|cell| {
                direct.is_empty()
                    && is_subdivided
                    && others.iter().any(|other| cell.extent.overlap(*other) > 0.0)
            });
            tokens.extend(direct.into_iter().chain(spanning).flat_map(|cell| cell.tokens.clone()));
        }
        tokens
    }

    /// Of the cells that pass the test, the one nearest to the column.
    pub fn nearest(&self, column: Extent, test: impl Fn(&HeaderCell) -> bool) -> Option<&HeaderCell> {
        let distance = |cell: &HeaderCell| (cell.extent.centre() - column.centre()).abs();
        self.lines
            .iter()
            .flatten()
            .filter(|cell| test(cell))
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }
}

/// Whether each column has a cell of its own, however it is aligned.
fn is_one_for_each(line: &[HeaderCell], columns: &[Extent]) -> bool {
    line.len() == columns.len()
        && line.iter().zip(columns).all(|(cell, column)| !column.bordered && cell.extent.left < column.right)
        && line.iter().skip(1).zip(columns).all(|(cell, before)| cell.extent.centre() > before.right)
}

/// Text without borders may stand beside its figures: left-aligned over right-aligned ones.
fn heads(cell: Extent, column: Extent, others: &[Extent]) -> bool {
    let best = others.iter().map(|other| cell.overlap(*other)).fold(f32::MIN, f32::max);
    let overlap = cell.overlap(column);
    let width = column.right - column.left;
    match cell.bordered {
        true => overlap > 0.2 * width.min(cell.right - cell.left),
        false => overlap > 0.3 * width || overlap >= best && overlap > -2.0 * width,
    }
}
