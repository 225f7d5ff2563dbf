//! Shows how a document was read: its blocks, and each number's labels and account.

use std::collections::HashMap;
use std::fmt::Write;

use super::facts::Fact;
use super::ledger::{Account, Ledger, is_number};
use super::meaning::Meaning;
use crate::document::{Block, Content, Document, Table, Text};

/// `aside` are the texts that were left out, each with the rule for its numbers.
pub(super) fn render(
    document: &Document,
    ledger: &Ledger,
    facts: &[(Fact, Meaning)],
    aside: &[(&Text, &str)],
) -> String {
    let text = &document.text;
    let facts: HashMap<usize, &(Fact, Meaning)> = facts.iter().map(|pair| (pair.0.token, pair)).collect();
    let mut out = String::new();
    for block in &document.blocks {
        let span = text.span(block.lines());
        let name = match block {
            Block::Heading { level: Some(level), .. } => format!("heading, level {level}"),
            Block::Heading { .. } => "heading".into(),
            Block::Paragraph(_) => "paragraph".into(),
            Block::Footnote(_) => "footnote".into(),
            Block::Lines(_) => "lines".into(),
            Block::Table(table) => {
                format!("table, {} header rows, {} stub columns", table.header_rows, table.stub_columns)
            }
        };
        _ = writeln!(out, "{name} ({})", position(text, span.start));
        match block {
            Block::Table(table) => grid(text, table, &mut out),
            _ => block
                .lines()
                .for_each(|line| _ = writeln!(out, "  {}", text.spell(text.lines[line].tokens.clone()))),
        }
        for token in
            span.filter(|token| is_number(text, *token) || ledger.account(*token) == Some(&Account::Unread))
        {
            let account = match ledger.account(token) {
                Some(Account::Used(path)) => format!("used as {path}"),
                Some(Account::Restates(other)) => {
                    format!("restates {} ({})", text.printed(*other), position(text, *other))
                }
                Some(Account::Ignored(rule)) => format!("ignored by {rule}"),
                Some(Account::Unread) => "unread".into(),
                None => "not accounted for".into(),
            };
            _ = write!(out, "    {}: {account}", text.printed(token));
            if let Some((fact, meaning)) = facts.get(&token) {
                _ = write!(out, "; {:?} by {}", meaning.purpose, meaning.rule);
                for label in &fact.labels {
                    _ = write!(
                        out,
                        "\n      {:?}: {}",
                        label.source,
                        text.spell(label.tokens.iter().copied())
                    );
                }
            }
            out.push('\n');
        }
    }
    for (text, rule) in aside {
        for token in (0..text.tokens.len()).filter(|token| is_number(text, *token)) {
            _ = writeln!(out, "    {}: ignored by {rule} ({})", text.printed(token), position(text, token));
        }
    }
    out
}

fn position(text: &Text, token: usize) -> String {
    let row = &text.transcript.rows[text.tokens[token].row];
    row.page.map_or(String::new(), |page| format!("page {page}, ")) + &format!("line {}", row.line)
}

/// `<` continues the cell on its left and `^` the one above.
fn grid(text: &Text, table: &Table, out: &mut String) {
    table
        .loose_header
        .clone()
        .for_each(|line| _ = writeln!(out, "  {}", text.spell(text.lines[line].tokens.clone())));
    for row in 0..table.body().end {
        let cell = |column: usize| match table.row(row).find(|cell| cell.columns.contains(&column)) {
            Some(cell) if cell.rows.start < row => "^".to_owned(),
            Some(cell) if cell.columns.start < column => "<".to_owned(),
            Some(cell) if cell.content == Content::Blank => "-".to_owned(),
            Some(cell) => text.spell(cell.tokens.iter().copied()),
            None => String::new(),
        };
        let cells: Vec<String> = (0..table.has_figures.len()).map(cell).collect();
        _ = writeln!(out, "  | {} |", cells.join(" | "));
        if row + 1 == table.header_rows {
            _ = writeln!(out, "  |{}", "---|".repeat(cells.len()));
        }
    }
}
