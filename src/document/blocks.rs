//! A file as headings, paragraphs, footnotes and tables.

use std::ops::Range;

use super::table::{Cell, Table};
use super::text::Text;

pub(crate) struct Document<'a> {
    pub text: Text<'a>,
    /// In reading order. Each line of `text` is in one.
    pub blocks: Vec<Block>,
}

#[derive(Debug, Clone)]
pub(crate) enum Block {
    /// The level counts from 1. A short line that is neither numbered nor set off as a heading has none.
    Heading {
        line: usize,
        level: Option<usize>,
    },
    Paragraph(Range<usize>),
    /// A paragraph that starts with a mark.
    Footnote(Range<usize>),
    Table(Table),
    /// What is none of these, such as a letterhead or a formula.
    Lines(Range<usize>),
}

impl Block {
    pub fn lines(&self) -> Range<usize> {
        match self {
            Block::Heading { line, .. } => *line..line + 1,
            Block::Paragraph(lines) | Block::Footnote(lines) | Block::Lines(lines) => lines.clone(),
            Block::Table(table) => table.lines.clone(),
        }
    }
}

impl Document<'_> {
    pub fn block_at(&self, line: usize) -> usize {
        self.blocks.partition_point(|block| block.lines().end <= line)
    }

    pub fn tables(&self) -> impl Iterator<Item = &Table> {
        self.blocks
            .iter()
            .filter_map(|block| if let Block::Table(table) = block { Some(table) } else { None })
    }

    /// The table and the cell that hold a token.
    pub fn cell_of(&self, token: usize) -> Option<(&Table, &Cell)> {
        let Block::Table(table) = self.blocks.get(self.block_at(self.text.line_of(token)))? else {
            return None;
        };
        Some((table, table.cell_of(token)?))
    }

    /// The words that head a token's column, top down.
    pub fn header_above(&self, token: usize) -> Vec<usize> {
        let Some((table, cell)) = self.cell_of(token) else { return Vec::new() };
        let heads: Vec<&Cell> = table.heads(cell.columns.start).collect();
        heads.into_iter().rev().flat_map(|head| head.tokens.iter().copied()).collect()
    }
}
