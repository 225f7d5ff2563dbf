//! One worksheet as it is stored.

use std::collections::BTreeMap;

use super::address::{Address, Range, address};
use super::conditional::{Operand, Rule};
use super::format;
use super::package::{Element, Node, walk};
use super::sizes::Sizes;
use super::strings::{RichText, Run, plain_header, unescape};
use super::workbook::Workbook;
use crate::{Result, limits};

pub(super) enum Value {
    /// As the file spells it.
    Number(String),
    /// One of the workbook's strings.
    Shared(usize),
    Text(Vec<Run>),
    /// A formula that was saved without its result, or with a placeholder.
    Uncomputed,
    /// Such as `#REF!`.
    Error(String),
}

pub(super) struct Cell {
    pub value: Value,
    pub style: usize,
}

#[derive(Default)]
pub(super) struct Worksheet {
    pub cells: BTreeMap<Address, Cell>,
    pub merged: Vec<Range>,
    pub sizes: Sizes,
    pub rules: Vec<Rule>,
    pub hides_zeros: bool,
    /// It has a picture behind its cells.
    pub has_backdrop: bool,
    pub header: String,
    pub footer: String,
}

/// The cell that is being read.
#[derive(Default)]
struct OpenCell {
    kind: String,
    style: usize,
    has_formula: bool,
    result: Option<String>,
    inline: RichText,
}

impl Worksheet {
    pub fn parse(xml: &str, workbook: &Workbook) -> Result<Worksheet> {
        let mut sheet = Worksheet::default();
        let (mut at, mut cell, mut text) = ((0_u32, 0_u32), OpenCell::default(), String::new());
        let (mut ranges, mut rule, mut rule_ranges) = (Vec::new(), Rule::default(), 0);
        walk(xml, |node| {
            cell.inline.visit(node, &workbook.palette);
            match node {
                Node::Open("sheetView", view) => {
                    sheet.hides_zeros = view.get("showZeros").is_some() && !view.is("showZeros")
                }
                Node::Open("sheetFormatPr", format) => sheet.sizes.set_defaults(format),
                Node::Open("col", columns) => sheet.sizes.set_columns(columns),
                Node::Open("row", row) => {
                    at = (row.number("r").unwrap_or(at.0.saturating_add(1)), 0);
                    sheet.sizes.set_row(at.0, row);
                }
                Node::Open("c", element) => {
                    at = element
                        .get("r")
                        .and_then(|name| address(&name))
                        .unwrap_or((at.0, at.1.saturating_add(1)));
                    cell = OpenCell::new(element);
                }
                Node::Open("f", _) => cell.has_formula = true,
                Node::Open("v" | "formula" | "oddHeader" | "oddFooter", _) => text.clear(),
                Node::Text(more) => text.push_str(more),
                Node::Close("v") => cell.result = Some(text.trim().to_owned()),
                Node::Close("c") => {
                    sheet
                        .cells
                        .extend(cell.value(workbook).map(|value| (at, Cell { value, style: cell.style })));
                }
                Node::Open("mergeCell", merged) => {
                    sheet.merged.extend(merged.get("ref").and_then(|name| Range::parse(&name)))
                }
                Node::Open("conditionalFormatting", element) => {
                    ranges = element
                        .get("sqref")
                        .unwrap_or_default()
                        .split(' ')
                        .filter_map(Range::parse)
                        .collect();
                }
                Node::Open("cfRule", element) => rule = Rule::new(element),
                Node::Close("formula") => rule.formulas.push(text.clone()),
                Node::Close("cfRule") if rule.style.is_some() => {
                    rule.ranges.clone_from(&ranges);
                    rule_ranges += ranges.len();
                    sheet.rules.push(std::mem::take(&mut rule));
                }
                Node::Open("picture", _) => sheet.has_backdrop = true,
                Node::Close("oddHeader") => sheet.header = plain_header(&text),
                Node::Close("oddFooter") => sheet.footer = plain_header(&text),
                _ => {}
            }
            limits::CELLS.check(sheet.cells.len().max(sheet.merged.len()).max(rule_ranges))
        })?;
        Ok(sheet)
    }

    /// What a conditional format sees of a cell.
    pub fn operand(&self, at: Address, workbook: &Workbook) -> Option<Operand> {
        let runs = match &self.cells.get(&at)?.value {
            Value::Number(stored) => return format::stored_number(stored).map(Operand::Number),
            Value::Shared(index) => workbook.strings.get(*index)?,
            Value::Text(runs) => runs,
            Value::Uncomputed | Value::Error(_) => return None,
        };
        Some(Operand::Text(runs.iter().map(|run| run.text.to_lowercase()).collect()))
    }
}

impl OpenCell {
    fn new(element: Element<'_>) -> OpenCell {
        let style = element.number("s").unwrap_or_default() as usize;
        OpenCell { kind: element.get("t").unwrap_or_default(), style, ..OpenCell::default() }
    }

    fn value(&mut self, workbook: &Workbook) -> Option<Value> {
        let plain = |text: String| Some(Value::Text(vec![Run::plain(text)]));
        let is_placeholder = match self.result.as_deref() {
            None => self.kind != "inlineStr",
            Some("") => self.kind != "str" || workbook.recalculates,
            Some(result) => workbook.recalculates && self.kind != "s" && result == "0",
        };
        if self.has_formula && is_placeholder {
            return Some(Value::Uncomputed);
        }
        if self.kind == "inlineStr" {
            return Some(Value::Text(self.inline.take()));
        }
        let result = self.result.take().filter(|result| !result.is_empty())?;
        match self.kind.as_str() {
            "s" => result.parse().ok().map(Value::Shared),
            "b" => plain(if result == "1" { "WAHR" } else { "FALSCH" }.to_owned()),
            "d" => plain(result.split('T').next()?.rsplit('-').collect::<Vec<_>>().join(".")),
            "e" => Some(Value::Error(result)),
            "" | "n" => Some(Value::Number(result)),
            _ => plain(unescape(&result)),
        }
    }
}
