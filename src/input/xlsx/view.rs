//! A worksheet as Excel shows it: formatted, and without what is hidden, covered or struck out.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::address::{Address, Range, name};
use super::conditional::Rule;
use super::drawing::{Body, Corner, Shape};
use super::format;
use super::sizes::Sizes;
use super::strings::Run;
use super::styles::{Colour, Font, Style, WHITE};
use super::workbook::Workbook;
use super::worksheet::{Cell, Value, Worksheet};
use crate::{Result, limits};

#[derive(Default)]
pub(super) struct View {
    pub cells: BTreeMap<Address, String>,
    /// The last cell of each merged range, by its first.
    pub merged: HashMap<Address, Address>,
    /// The text of the shapes that stand for no cell.
    pub floating: Vec<String>,
    pub struck: Vec<String>,
    pub struck_rows: HashSet<u32>,
    /// Cells that should show a value, with what they have instead.
    pub unread: Vec<String>,
    /// Cells whose figure may not be seen.
    pub doubtful: Vec<String>,
}

/// Counts how many cells have been held against a range, which would otherwise grow as their product.
#[derive(Default)]
pub(super) struct Effort(usize);

impl Effort {
    fn spend(&mut self, cells: usize) -> Result<()> {
        self.0 += cells;
        limits::CELL_VISITS.check(self.0)
    }

    fn cells_in<T>(&mut self, cells: &BTreeMap<Address, T>, range: Range) -> Result<Vec<Address>> {
        let rows: Vec<Address> = cells.range(range.first..=range.last).map(|(at, _)| *at).collect();
        self.spend(rows.len())?;
        Ok(rows.into_iter().filter(|at| range.contains(*at)).collect())
    }
}

impl View {
    /// `tables` are the ranges that a table style paints.
    pub fn of(sheet: &Worksheet, tables: &[Range], workbook: &Workbook, effort: &mut Effort) -> Result<View> {
        let mut view = View::default();
        // Where each cell is shown, which for a merged one may be a later row or column.
        let mut places: BTreeMap<Address, Option<Address>> = BTreeMap::new();
        let Sizes { rows, columns } = &sheet.sizes;
        for &range in &sheet.merged {
            places.extend(effort.cells_in(&sheet.cells, range)?.into_iter().map(|at| (at, None)));
            if sheet.cells.contains_key(&range.first) {
                let place = rows
                    .first_shown(range.first.0, range.last.0)
                    .zip(columns.first_shown(range.first.1, range.last.1));
                places.insert(range.first, place);
                view.merged.extend(place.map(|place| (place, range.last)));
            }
        }
        let mut rules: HashMap<Address, Vec<&Rule>> = HashMap::new();
        for (rule, range) in
            sheet.rules.iter().flat_map(|rule| rule.ranges.iter().map(move |range| (rule, *range)))
        {
            effort
                .cells_in(&sheet.cells, range)?
                .into_iter()
                .for_each(|at| rules.entry(at).or_default().push(rule));
        }
        let mut size = 0;
        for (&at, cell) in &sheet.cells {
            let own_place = (rows.shows(at.0) && columns.shows(at.1)).then_some(at);
            let Some(place) = places.get(&at).copied().unwrap_or(own_place) else { continue };
            let mut style = workbook.styles.cells.get(cell.style).cloned().unwrap_or_default();
            effort.spend(tables.len())?;
            if style.fill.is_none() && (sheet.has_backdrop || tables.iter().any(|table| table.contains(at))) {
                style.fill = Some(Colour::Other(None));
            }
            let is_sure = apply(rules.get(&at).map_or(&[], Vec::as_slice), at, &mut style, sheet, workbook);
            let text = view.display(at, cell, &style, sheet, workbook);
            view.struck_rows.extend(style.font.is_struck.then_some(at.0));
            size += text.len();
            limits::TEXT_SIZE.check(size)?;
            if !is_sure && has_digit(&text) {
                view.doubtful.push(name(at));
            }
            if !text.trim().is_empty() {
                view.cells.insert(place, text);
            }
        }
        Ok(view)
    }

    fn display(
        &mut self,
        at: Address,
        cell: &Cell,
        style: &Style,
        sheet: &Worksheet,
        workbook: &Workbook,
    ) -> String {
        let code = style.format.as_deref().unwrap_or("General");
        let mut font = style.font;
        let runs = match &cell.value {
            Value::Number(stored)
                if sheet.hides_zeros && stored == "0" && !format::has_zero_section(code) =>
            {
                &[][..]
            }
            Value::Number(stored) => {
                let shown = format::display(stored, code, workbook.from_1904);
                font.colour = shown.is_white.map_or(font.colour, |is_white| is_white.then_some(WHITE));
                font.is_struck |= style.is_crossed;
                return self.seen(&[Run::plain(shown.text)], font, style.fill);
            }
            Value::Shared(index) => workbook.strings.get(*index).map_or(&[][..], Vec::as_slice),
            Value::Text(runs) => runs,
            Value::Uncomputed => {
                self.unread.push(name(at));
                &[]
            }
            Value::Error(error) => {
                let text = self.seen(&[Run::plain(error.clone())], font, style.fill);
                self.unread.extend((!text.is_empty()).then(|| format!("{} ({error})", name(at))));
                return text;
            }
        };
        let text = self.seen(runs, font, style.fill);
        if text.trim().is_empty() {
            return text;
        }
        let shown = format::display_text(&text, code);
        let font =
            Font { is_struck: false, colour: shown.is_white.and_then(|is_white| is_white.then_some(WHITE)) };
        self.seen(&[Run::plain(shown.text)], font, style.fill)
    }

    /// The runs that can be seen and are not struck out.
    fn seen(&mut self, runs: &[Run], font: Font, fill: Option<Colour>) -> String {
        const MOST_STRUCK: usize = 50;
        let mut text = String::new();
        for run in runs {
            let Font { is_struck, colour } = run.font.unwrap_or(font);
            if !is_struck && !colour.is_some_and(|colour| colour.vanishes_on(fill.unwrap_or(WHITE))) {
                run.push_to(&mut text);
                continue;
            }
            if is_struck && !run.text.trim().is_empty() && self.struck.len() < MOST_STRUCK {
                self.struck.push(run.text.clone());
            }
            // The words on either side must not run together.
            text.extend(run.text.chars().find(|c| c.is_whitespace()));
        }
        text
    }

    /// Lays a shape over the cells. The text of a box that covers one figure takes that one's place.
    pub fn lay(&mut self, shape: &Shape, sizes: &Sizes, effort: &mut Effort) -> Result<()> {
        let mut text =
            Some(self.seen(&shape.text, Font::default(), None)).filter(|text| !text.trim().is_empty());
        let place = |corner: Corner, (right, down): (u32, u32)| {
            let row = sizes.rows.position(corner.row, f64::from(corner.down) + f64::from(down));
            (row, sizes.columns.position(corner.column, f64::from(corner.right) + f64::from(right)))
        };
        let (top, left) = place(shape.from, (0, 0));
        let (bottom, right) = place(shape.to.unwrap_or(shape.from), shape.size.unwrap_or_default());
        let cell = |row: f64, column: f64| ((row + 1.0) as u32, (column + 1.0) as u32);
        let range = Range { first: cell(top, left), last: cell(bottom.max(top), right.max(left)) };
        let under =
            if shape.body == Body::Clear { Vec::new() } else { effort.cells_in(&self.cells, range)? };
        let share = |from: f64, to: f64, first: u32, last: u32| {
            let (start, end) = (f64::from(first) - 1.0, f64::from(last));
            (to.min(end) - from.max(start)) / (end - start)
        };
        let mut covered = Vec::new();
        for at in under {
            let last = self.merged.get(&at).copied().unwrap_or(at);
            let (high, wide) = (share(top, bottom, at.0, last.0), share(left, right, at.1, last.1));
            let is_level_line = bottom - top < 0.8 && (0.25..0.8).contains(&top.midpoint(bottom).fract());
            match shape.body {
                Body::Opaque if high > 0.7 && wide > 0.85 => covered.push(at),
                Body::Line if is_level_line && wide > 0.85 => {
                    self.struck.extend(self.cells.remove(&at));
                    self.struck_rows.insert(at.0);
                }
                _ if (high > 0.5 || shape.body == Body::Line && is_level_line) && wide > 0.25 => {
                    let is_figure = self.cells[&at].trim_start().starts_with(|c: char| c.is_ascii_digit());
                    self.doubtful.extend(is_figure.then(|| name(at)));
                }
                _ => {}
            }
        }
        covered.iter().for_each(|at| _ = self.cells.remove(at));
        if let [at] = covered[..] {
            self.cells.extend(text.take().map(|text| (at, text)));
        }
        self.floating.extend(text);
        Ok(())
    }
}

fn has_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

/// Changes a style as the rules say. Returns false if one that would hide the cell cannot be decided.
fn apply(rules: &[&Rule], at: Address, style: &mut Style, sheet: &Worksheet, workbook: &Workbook) -> bool {
    let mut is_sure = true;
    // The first rule has the last word.
    for rule in rules.iter().rev() {
        let Some(change) = rule.style.and_then(|index| workbook.styles.conditional.get(index as usize))
        else {
            continue;
        };
        let changed = Style {
            format: change.format.clone().or(style.format.clone()),
            font: Font {
                is_struck: style.font.is_struck || change.font.is_struck,
                colour: change.font.colour.or(style.font.colour),
            },
            fill: change.fill.or(style.fill),
            ..*style
        };
        match rule.holds(at, &|at| sheet.operand(at, workbook)) {
            Some(true) => *style = changed,
            Some(false) => {}
            None if hides(&changed) => is_sure &= hides(style),
            // White type is likelier to be meant for a fill than to be hidden.
            None => style.fill = if hides(style) { changed.fill } else { style.fill },
        }
    }
    is_sure
}

fn hides(style: &Style) -> bool {
    style.font.is_struck
        || style.font.colour.is_some_and(|colour| colour.vanishes_on(style.fill.unwrap_or(WHITE)))
        || style.format.as_deref().is_some_and(|code| code.starts_with(';'))
}
