//! Random fee and levy tables give the same model in every kind of file. `CASES=500` runs more.

use fastrand::Rng;
use rust_xlsxwriter::{Format, Workbook};
use sheet2yaml::model::{Severity, Sheet};

use crate::writer::{Page, pdf, text};

const TITLE: [&str; 2] = ["Stadtwerke Talheim GmbH", "Preisblatt Netzentgelte Gas, gültig ab 01.01.2025"];
const UNKNOWN: &str = "Zwirbelposten";

/// A row's or a column's words, and what they mean in the model.
#[derive(Clone)]
struct Label {
    group: Option<&'static str>,
    words: &'static str,
    meaning: &'static [(&'static str, &'static str)],
}

const fn label(
    group: Option<&'static str>,
    words: &'static str,
    meaning: &'static [(&'static str, &'static str)],
) -> Label {
    Label { group, words, meaning }
}

const SIZES: [Label; 4] = [
    label(None, "G 2,5 bis G 6", &[("/sizes/from", "2.5"), ("/sizes/up_to", "6")]),
    label(None, "G 10 bis G 25", &[("/sizes/from", "10"), ("/sizes/up_to", "25")]),
    label(None, "G 40 bis G 100", &[("/sizes/from", "40"), ("/sizes/up_to", "100")]),
    label(None, "größer G 100", &[("/sizes/above", "100")]),
];
const FEES: [&[Label]; 3] = [
    &[
        label(None, "Entgelt für Messstellenbetrieb", &[("/kind", "meter_operation")]),
        label(None, "Entgelt für Messung", &[("/kind", "metering")]),
    ],
    &[
        label(
            Some("ohne Leistungsmessung"),
            "Messstellenbetrieb",
            &[("/kind", "meter_operation"), ("/class", "slp")],
        ),
        label(Some("ohne Leistungsmessung"), "Messung", &[("/kind", "metering"), ("/class", "slp")]),
        label(
            Some("mit Leistungsmessung"),
            "Messstellenbetrieb",
            &[("/kind", "meter_operation"), ("/class", "rlm")],
        ),
        label(Some("mit Leistungsmessung"), "Messung", &[("/kind", "metering"), ("/class", "rlm")]),
    ],
    &[
        label(
            Some("Messstellenbetrieb"),
            "Niederdruck",
            &[("/kind", "meter_operation"), ("/pressure", "low")],
        ),
        label(
            Some("Messstellenbetrieb"),
            "Hochdruck",
            &[("/kind", "meter_operation"), ("/pressure", "high")],
        ),
        label(Some("Messung"), "jährliche Ablesung", &[("/kind", "metering"), ("/reading", "yearly")]),
        label(Some("Messung"), "monatliche Ablesung", &[("/kind", "metering"), ("/reading", "monthly")]),
    ],
];
const TOWNS: [Label; 3] = [
    label(None, "bis 25.000 Einwohner", &[("/inhabitants_up_to", "25000")]),
    label(None, "bis 100.000 Einwohner", &[("/inhabitants_up_to", "100000")]),
    label(None, "bis 500.000 Einwohner", &[("/inhabitants_up_to", "500000")]),
];
const CUSTOMERS: [Label; 2] = [
    label(Some("Tarifkunden"), "Kochen und Warmwasser", &[("/class", "cooking")]),
    label(Some("Tarifkunden"), "sonstige Tariflieferungen", &[("/class", "tariff")]),
];

#[derive(Clone)]
struct Table {
    heading: &'static str,
    rows: Vec<Label>,
    columns: Vec<Label>,
    /// In hundredths, row by row.
    prices: Vec<Vec<u32>>,
    wraps: bool,
}

/// A cell's lines and where it stands.
struct Cell {
    row: usize,
    column: usize,
    rows: usize,
    columns: usize,
    lines: Vec<String>,
}

impl Table {
    fn random(rng: &mut Rng, is_levy: bool) -> Table {
        let (heading, rows, columns) = match is_levy {
            true => ("2. Konzessionsabgabe in ct/kWh", &TOWNS[..rng.usize(2..=3)], &CUSTOMERS[..]),
            false => ("1. Entgelte für Zähler in €/Jahr", &SIZES[..rng.usize(2..=4)], FEES[rng.usize(..3)]),
        };
        let mut price = |row: u32, column: usize| match is_levy {
            true => [40, 10][column] + 4 * row + rng.u32(..4),
            false => 2000 + 9000 * row + 1700 * column as u32 + rng.u32(..900),
        };
        let prices =
            (0..rows.len() as u32).map(|row| (0..columns.len()).map(|at| price(row, at)).collect()).collect();
        let table = Table { heading, rows: rows.into(), columns: columns.into(), prices, wraps: rng.bool() };
        if rng.bool() { table } else { table.transposed() }
    }

    fn transposed(self) -> Table {
        let prices =
            (0..self.columns.len()).map(|at| self.prices.iter().map(|row| row[at]).collect()).collect();
        Table { rows: self.columns, columns: self.rows, prices, ..self }
    }

    fn cells(&self) -> Vec<Cell> {
        let depth = |labels: &[Label]| 1 + usize::from(labels[0].group.is_some());
        let (top, left) = (depth(&self.columns), depth(&self.rows));
        let lines = |words: &str| match words.rsplit_once(' ').filter(|_| self.wraps && words.len() > 16) {
            Some((first, last)) => vec![first.to_owned(), last.to_owned()],
            None => vec![words.to_owned()],
        };
        let cell = |row, column, lines| Cell { row, column, rows: 1, columns: 1, lines };
        let mut cells = vec![cell(top - 1, 0, vec!["Position".to_owned()])];
        for (labels, is_header) in [(&self.columns, true), (&self.rows, false)] {
            let mut at = 0;
            for group in labels.chunk_by(|a, b| a.group == b.group) {
                cells.extend(group[0].group.map(|words| match is_header {
                    true => Cell { columns: group.len(), ..cell(0, left + at, vec![words.into()]) },
                    false => Cell { rows: group.len(), ..cell(top + at, 0, vec![words.into()]) },
                }));
                for label in group {
                    let (row, column) = if is_header { (top - 1, left + at) } else { (top + at, left - 1) };
                    cells.push(cell(row, column, lines(label.words)));
                    at += 1;
                }
            }
        }
        for (row, prices) in self.prices.iter().enumerate() {
            let printed = |price: &u32| vec![format!("{},{:02}", price / 100, price % 100)];
            cells.extend(
                prices.iter().enumerate().map(|(at, price)| cell(top + row, left + at, printed(price))),
            );
        }
        cells.sort_by_key(|cell| (cell.row, cell.column));
        cells
    }

    /// Each price with what its row and its column say.
    fn entries(&self) -> impl Iterator<Item = (String, [&Label; 2])> {
        self.rows.iter().zip(&self.prices).flat_map(|(row, prices)| {
            let printed = |price: &u32| format!("{}.{:02}", price / 100, price % 100);
            self.columns.iter().zip(prices).map(move |(column, price)| (printed(price), [row, column]))
        })
    }
}

fn rows(cells: &[Cell]) -> impl Iterator<Item = &[Cell]> {
    cells.chunk_by(|a, b| a.row == b.row)
}

fn width(cells: &[Cell]) -> usize {
    cells.iter().map(|cell| cell.column + 1).max().unwrap()
}

fn height(row: &[Cell]) -> usize {
    row.iter().map(|cell| cell.lines.len()).max().unwrap()
}

fn html(tables: &[Table]) -> Vec<u8> {
    let mut page =
        format!("<!doctype html><html><meta charset=utf-8><body><p>{}</p><h1>{}</h1>", TITLE[0], TITLE[1]);
    for table in tables {
        page += &format!("<h2>{}</h2><table>\n", table.heading);
        let cells = table.cells();
        for row in rows(&cells) {
            page += "<tr>";
            let mut next = 0;
            for Cell { row, column, rows, columns, lines } in row {
                let is_covered = |at: usize| {
                    cells.iter().any(|it| it.column == at && (it.row..it.row + it.rows).contains(row))
                };
                page += &"<td></td>".repeat((next..*column).filter(|at| !is_covered(*at)).count());
                page += &format!("<td rowspan={rows} colspan={columns}>{}</td>", lines.join("<br>"));
                next = column + columns;
            }
        }
        page += "</table>";
    }
    page.into()
}

fn xlsx(tables: &[Table]) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_column(0, 0, TITLE).unwrap();
    let mut top = 3;
    for table in tables {
        sheet.write(top, 0, table.heading).unwrap();
        let cells = table.cells();
        for cell in &cells {
            let (row, column, words) = (top + 1 + cell.row as u32, cell.column as u16, cell.lines.join("\n"));
            let (last_row, last_column) = (row + cell.rows as u32 - 1, column + cell.columns as u16 - 1);
            match words.replace(',', ".").parse::<f64>() {
                Ok(price) => {
                    sheet.write_with_format(row, column, price, &Format::new().set_num_format("0.00"))
                }
                Err(_) if cell.rows * cell.columns == 1 => sheet.write(row, column, words),
                Err(_) => sheet.merge_range(row, column, last_row, last_column, &words, &Format::new()),
            }
            .unwrap();
        }
        top += rows(&cells).count() as u32 + 2;
    }
    book.save_to_buffer().unwrap()
}

fn markdown(tables: &[Table]) -> Vec<u8> {
    let mut page = format!("{}\n\n# {}\n", TITLE[0], TITLE[1]);
    for table in tables {
        page += &format!("\n## {}\n\n", table.heading);
        let cells = table.cells();
        for (index, row) in rows(&cells).enumerate() {
            let mut line = vec![String::new(); width(&cells)];
            row.iter().for_each(|cell| line[cell.column] = cell.lines.join("<br>"));
            page += &format!("| {} |\n", line.join(" | "));
            if index == 0 {
                page += &format!("|{}\n", "---|".repeat(line.len()));
            }
        }
    }
    page.into()
}

/// Where a line starts, in columns: labels flush left, prices flush right and spanning headers centred.
fn start(cell: &Cell, line: &str, characters: f32) -> f32 {
    let free = cell.columns as f32 - (line.chars().count() as f32 + 2.0) / characters;
    let is_price = line.replace(',', "").parse::<u32>().is_ok();
    cell.column as f32
        + if is_price {
            free / 2.0
        } else if cell.columns > 1 {
            free / 2.0 - 0.1
        } else {
            0.0
        }
}

fn aligned(tables: &[Table]) -> Vec<u8> {
    const COLUMN: f32 = 34.0;
    let mut page = format!("{}\n{}\n", TITLE[0], TITLE[1]);
    for table in tables {
        page += &format!("\n{}\n\n", table.heading);
        for row in rows(&table.cells()) {
            for at in 0..height(row) {
                let mut line = String::new();
                for (cell, words) in row.iter().filter_map(|cell| Some((cell, cell.lines.get(at)?))) {
                    line = format!("{line:0$}{words}", (COLUMN * start(cell, words, COLUMN)) as usize);
                }
                page += &(line + "\n");
            }
        }
    }
    page.into()
}

fn drawn(tables: &[Table], is_ruled: bool) -> Vec<u8> {
    const COLUMN: f32 = 94.0;
    const LINE: f32 = 7.5;
    let mut page = text(16.0, 800.0, 9.0, TITLE[0]) + &text(16.0, 785.0, 9.0, TITLE[1]) + "0.3 w\n";
    let mut top = 760.0;
    for table in tables {
        page += &text(16.0, top, 8.0, table.heading);
        let cells = table.cells();
        let mut edges = vec![top - 10.0];
        rows(&cells).for_each(|row| edges.push(edges[edges.len() - 1] - 5.0 - LINE * height(row) as f32));
        for cell in &cells {
            for (at, line) in cell.lines.iter().enumerate() {
                page += &text(
                    18.0 + COLUMN * start(cell, line, 32.0),
                    edges[cell.row] - LINE * (at + 1) as f32,
                    6.0,
                    line,
                );
            }
            let (left, bottom) = (16.0 + COLUMN * cell.column as f32, edges[cell.row + cell.rows]);
            if is_ruled {
                page += &format!(
                    "{left} {bottom} {} {} re S\n",
                    COLUMN * cell.columns as f32,
                    edges[cell.row] - bottom
                );
            }
        }
        top = edges[edges.len() - 1] - 25.0;
    }
    pdf(&[Page::of(&page)])
}

fn models(tables: &[Table]) -> impl Iterator<Item = (String, Sheet)> {
    let files = [
        ("HTML", html(tables)),
        ("XLSX", xlsx(tables)),
        ("Markdown", markdown(tables)),
        ("aligned text", aligned(tables)),
        ("ruled PDF", drawn(tables, true)),
        ("unruled PDF", drawn(tables, false)),
    ];
    files.into_iter().map(|(kind, file)| {
        let name = format!("{kind}\n{}", String::from_utf8_lossy(&aligned(tables)));
        let sheet =
            sheet2yaml::read(&file, &Default::default()).unwrap_or_else(|error| panic!("{error}: {name}"));
        (format!("{name}{}", sheet.to_yaml()), sheet)
    })
}

fn entries_of(sheet: &Sheet) -> Vec<serde_json::Value> {
    let model: serde_json::Value = serde_json::from_str(&sheet.to_json()).unwrap();
    ["meters", "devices", "services", "concession_levy"]
        .iter()
        .filter_map(|key| model[key].as_array())
        .flatten()
        .cloned()
        .collect()
}

fn has_alarm(sheet: &Sheet) -> bool {
    sheet.findings.iter().any(|finding| finding.severity > Severity::Note)
}

fn cases() -> impl Iterator<Item = (Rng, [Table; 2])> {
    (0..std::env::var("CASES").map_or(24, |cases| cases.parse().unwrap())).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let tables = [false, true].map(|is_levy| Table::random(&mut rng, is_levy));
        (rng, tables)
    })
}

#[test]
fn every_kind_of_file_gives_the_same_fees_and_rates() {
    for (_, tables) in cases() {
        let mut first = None;
        for (name, sheet) in models(&tables) {
            let found = entries_of(&sheet);
            assert_eq!(found.len(), tables.iter().flat_map(Table::entries).count(), "{name}");
            for (price, labels) in tables.iter().flat_map(Table::entries) {
                let mut said = labels.iter().flat_map(|label| label.meaning);
                let entry = found.iter().find(|entry| entry["price"] == *price);
                assert!(
                    said.all(|(key, value)| entry
                        .and_then(|it| it.pointer(key))
                        .is_some_and(|it| it == value)),
                    "{price}: {name}"
                );
            }
            assert!(!has_alarm(&sheet), "{name}");
            assert_eq!(*first.get_or_insert(sheet.to_yaml()), sheet.to_yaml(), "{name}");
        }
    }
}

#[test]
fn a_price_under_an_unknown_header_keeps_that_word_or_is_warned_about() {
    for (mut rng, [mut fees, levy]) in cases() {
        let column = rng.usize(..fees.columns.len());
        fees.columns[column].words = UNKNOWN;
        for (name, sheet) in models(&[fees.clone(), levy]) {
            let found = entries_of(&sheet);
            let warnings: String =
                sheet.findings.iter().map(|finding| finding.message.replace(',', ".")).collect();
            for (price, [_, column]) in fees.entries() {
                let entry = found.iter().find(|entry| entry["price"] == *price);
                let is_told = |entry: &serde_json::Value| {
                    column.words != UNKNOWN || entry["conditions"].to_string().contains(UNKNOWN)
                };
                assert!(
                    entry.is_some_and(|entry| is_told(entry) || has_alarm(&sheet))
                        || warnings.contains(&price),
                    "{price}: {name}"
                );
            }
        }
    }
}
