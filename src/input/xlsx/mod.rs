//! Excel workbooks. The usual crates give a cell's value but not its number format, which holds the
//! printed decimals and often the unit.

mod address;
mod conditional;
mod drawing;
mod format;
mod package;
mod records;
mod sizes;
mod strings;
mod styles;
#[cfg(test)]
mod tests;
mod view;
mod workbook;
mod worksheet;

use self::address::Range;
use self::package::{Node, Package, broken, walk};
pub(crate) use self::records::Records;
use self::view::{Effort, View};
use self::workbook::Workbook;
use self::worksheet::Worksheet;
use super::grid::{Grid, GridCell, Origin};
use super::remarks;
use super::rows::{Rows, cell};
use crate::Result;
use crate::layout::characters::{normalise, squeeze};
use crate::model::{Doubt, DoubtKind};
use crate::transcript::{RowKind, Transcript};

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub(super) fn read(bytes: &[u8]) -> Result<Transcript> {
    let mut package = Package::open(bytes)?;
    let workbook = Workbook::read(&mut package)?;
    let (mut rows, mut doubts, mut effort) = (Rows::default(), Vec::new(), Effort::default());
    if workbook.is_stale {
        let text = "the workbook was saved before its formulas were calculated; open and save it in a spreadsheet program";
        doubts.push(Doubt::new(DoubtKind::Page, text, None));
    }
    for (page, (name, path)) in (1..).zip(&workbook.sheets) {
        let sheet = Worksheet::parse(&package.part(path)?.ok_or_else(broken)?, &workbook)?;
        let (view, comments) = view(&sheet, path, &workbook, &mut package, &mut effort)?;
        let notices =
            notices(&view).into_iter().chain(comments.into_iter().map(|text| (DoubtKind::Remark, text)));
        doubts
            .extend(notices.map(|(kind, text)| Doubt::new(kind, format!("worksheet {name}: {text}"), None)));
        if workbook.sheets.len() > 1 && is_chosen(name) {
            push_text(name, page, RowKind::Heading, &mut rows)?;
        }
        push_text(&sheet.header, page, RowKind::Furniture, &mut rows)?;
        push_cells(&view, &sheet, page, &mut rows)?;
        push_text(&view.floating.join("\n"), page, RowKind::Body, &mut rows)?;
        push_text(&sheet.footer, page, RowKind::Furniture, &mut rows)?;
    }
    Ok(Transcript { doubts, ..rows.finish() })
}

/// What a worksheet shows with the parts that belong to it, and the warnings for its comments.
fn view(
    sheet: &Worksheet,
    path: &str,
    workbook: &Workbook,
    package: &mut Package<'_>,
    effort: &mut Effort,
) -> Result<(View, Vec<String>)> {
    let relations = package.relations(path)?;
    let mut parts = |kind: &str| -> Result<Vec<String>> {
        relations.paths(kind).iter().map(|path| package.part(path).map(Option::unwrap_or_default)).collect()
    };
    let mut tables = Vec::new();
    for table in parts("table")? {
        walk(&table, |node| {
            if let Node::Open("table", table) = node {
                tables.extend(table.get("ref").and_then(|name| Range::parse(&name)));
            }
            Ok(())
        })?;
    }
    let mut view = View::of(sheet, &tables, workbook, effort)?;
    for drawing in parts("drawing")? {
        drawing::shapes(&drawing, &workbook.palette)?
            .iter()
            .try_for_each(|shape| view.lay(shape, &sheet.sizes, effort))?;
    }
    let mut warnings = Vec::new();
    for comments in parts("comments")? {
        let is_shown =
            |((row, column), _): &_| sheet.sizes.rows.shows(*row) && sheet.sizes.columns.shows(*column);
        for (at, text) in drawing::comments(&comments)?.into_iter().filter(is_shown) {
            warnings.extend(
                remarks::comment(&text).map(|warning| format!("cell {}: {warning}", address::name(at))),
            );
        }
    }
    Ok((view, warnings))
}

fn notices(view: &View) -> Vec<(DoubtKind, String)> {
    let mut notices = Vec::new();
    if !view.unread.is_empty() {
        let cells = remarks::quoted(&view.unread.join(", "));
        let text = format!(
            "the formulas in {cells} are without a saved result; open and save it in a spreadsheet program"
        );
        notices.push((DoubtKind::Page, text));
    }
    if !view.doubtful.is_empty() {
        let cells = remarks::quoted(&view.doubtful.join(", "));
        notices
            .push((DoubtKind::Remark, format!("a shape or a conditional format may hide the cells {cells}")));
    }
    if let Some(stamp) =
        view.floating.iter().find(|text| text.split_whitespace().count() <= 2 && remarks::says_draft(text))
    {
        notices.push((DoubtKind::Remark, format!("the page is stamped {}", remarks::quoted(stamp))));
    }
    if !view.struck.is_empty() {
        notices.push((DoubtKind::Omitted, remarks::struck(&view.struck.join(" "))));
    }
    notices
}

/// Whether somebody named the worksheet, as opposed to `Tabelle1`.
fn is_chosen(name: &str) -> bool {
    !["Tabelle", "Sheet", "Blatt", "Table"]
        .contains(&name.trim_end_matches(|c: char| c.is_ascii_digit()).trim())
}

/// Adds text that stands outside the cells.
fn push_text(text: &str, page: u32, kind: RowKind, rows: &mut Rows) -> Result<()> {
    rows.gap();
    for line in text.lines() {
        let origin = Origin { page: Some(page), line: 1, kind };
        rows.push(origin.row(vec![cell(squeeze(&normalise(line)), None, 0)]))?;
    }
    rows.gap();
    Ok(())
}

fn push_cells(view: &View, sheet: &Worksheet, page: u32, rows: &mut Rows) -> Result<()> {
    const MOST_HIDDEN_ROWS: usize = 100;
    let cells: Vec<_> = view.cells.iter().collect();
    let lines: Vec<_> = cells.chunk_by(|a, b| a.0.0 == b.0.0).collect();
    let mut grid = Grid::default();
    // The last row that holds text or lies under a merged cell.
    let mut covered = 0_u32;
    for (index, line) in lines.iter().enumerate() {
        let row = line[0].0.0;
        // A row that is struck out does not part its table.
        let is_blank = |row: u32| sheet.sizes.rows.shows(row) && !view.struck_rows.contains(&row);
        if (covered.saturating_add(1)..row).take(MOST_HIDDEN_ROWS).any(is_blank) {
            rows.gap();
        }
        let cells = line.iter().map(|&(at, text)| {
            let (last_row, last_column) = view.merged.get(at).copied().unwrap_or(*at);
            covered = covered.max(last_row).max(row);
            let height = lines[index..].partition_point(|below| below[0].0.0 <= last_row);
            GridCell::new(at.1 as usize, last_column.saturating_sub(at.1) as usize + 1, height, text)
        });
        grid.push(cells.collect(), Origin { page: Some(page), line: row, kind: RowKind::Body }, rows)?;
    }
    Ok(())
}
