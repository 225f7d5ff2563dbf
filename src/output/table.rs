//! Tables for a terminal and for Markdown.

use super::printable;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Align {
    Left,
    Right,
}

/// A longer cell pushes its own row out of line instead of widening all.
const WIDEST_COLUMN: usize = 80;

pub(super) fn aligned<const N: usize>(columns: [Align; N], rows: &[[String; N]]) -> String {
    let widths: [usize; N] = std::array::from_fn(|column| {
        let widths = rows.iter().map(|row| row[column].chars().count());
        widths.filter(|width| *width <= WIDEST_COLUMN).max().unwrap_or(0)
    });
    let mut out = String::new();
    for row in rows {
        let cells = row.iter().zip(widths).zip(columns).map(|((cell, width), align)| match align {
            Align::Left => format!("{:<width$}", printable(cell)),
            Align::Right => format!("{:>width$}", printable(cell)),
        });
        out.extend([cells.collect::<Vec<String>>().join("  ").trim_end(), "\n"]);
    }
    out
}

/// The first row is the header.
pub(super) fn markdown<const N: usize>(columns: [Align; N], rows: &[[String; N]]) -> String {
    let line = |cells: [String; N]| format!("| {} |\n", cells.join(" | "));
    let mut lines = rows.iter().map(|row| line(row.each_ref().map(|cell| markdown_text(cell))));
    let rule = line(columns.map(|align| if align == Align::Left { "---" } else { "--:" }.into()));
    lines.next().into_iter().chain([rule]).chain(lines).collect()
}

/// Text that stays text in Markdown.
pub(super) fn markdown_text(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in printable(text).chars() {
        if "\\`*_[]<>|&~$#@".contains(character) {
            out.push('\\');
        }
        out.push(character);
    }
    out
}

pub(super) fn markdown_list(lines: &[String]) -> String {
    lines.iter().map(|line| format!("- {}\n", markdown_text(line))).collect()
}
