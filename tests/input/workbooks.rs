//! A workbook is read as Excel shows it.

use std::io::{Cursor, Read, Write};

use rust_xlsxwriter::{
    Color, ConditionalFormatCell, ConditionalFormatCellRule, ConditionalFormatFormula, Format, Formula, Note,
    Shape, Workbook, Worksheet, XlsxError,
};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::writer::{AS_PRINTED, CORRECTED, SHEET, assert_outcomes, outcome, rows};

/// The row of G10, from 0, and the first one under the sheet.
const FEE: u32 = 9;
const BELOW: u32 = 11;

type Edit<'a> = &'a dyn Fn(&mut Worksheet) -> Result<(), XlsxError>;

pub fn workbook(edit: impl Fn(&mut Worksheet) -> Result<(), XlsxError>) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    for (row, line) in (0..).zip(SHEET) {
        sheet.write_row(row, 0, line.split('\t')).unwrap();
    }
    edit(sheet).unwrap();
    workbook.save_to_buffer().unwrap()
}

fn edited<'a>(cases: &[(&'a str, Edit<'_>)]) -> Vec<(&'a str, Vec<u8>)> {
    cases.iter().map(|(name, edit)| (*name, workbook(edit))).collect()
}

fn money() -> Format {
    Format::new().set_num_format("0.00")
}

fn further_row(sheet: &mut Worksheet, format: Format) -> Result<&mut Worksheet, XlsxError> {
    sheet.write_with_format(BELOW, 0, "G160", &format)?.write_with_format(BELOW, 1, 480, &format)
}

fn when(sheet: &mut Worksheet, test: &str, format: Format) -> Result<(), XlsxError> {
    let rule = ConditionalFormatFormula::new().set_rule(test).set_format(format);
    sheet.add_conditional_format(8, 0, BELOW, 1, &rule).map(drop)
}

fn repacked(file: &[u8], change: impl Fn(&str, String) -> (String, String)) -> Vec<u8> {
    let (mut old, mut new) =
        (ZipArchive::new(Cursor::new(file)).unwrap(), ZipWriter::new(Cursor::new(Vec::new())));
    for index in 0..old.len() {
        let (mut part, mut text) = (old.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut text).unwrap();
        let (name, text) = change(str::from_utf8(part.name_raw()).unwrap(), text);
        new.start_file(name, SimpleFileOptions::default()).unwrap();
        new.write_all(text.as_bytes()).unwrap();
    }
    new.finish().unwrap().into_inner()
}

#[test]
fn a_row_that_cannot_be_seen_is_no_fee() {
    let white = || money().set_font_color(Color::White);
    let cases = edited(&[
        ("white", &|sheet| further_row(sheet, white()).map(drop)),
        ("the theme's white", &|sheet| {
            further_row(sheet, money().set_font_color(Color::Theme(0, 0))).map(drop)
        }),
        ("its fill's colour", &|sheet| {
            further_row(sheet, money().set_font_color(0xDDEEFF).set_background_color(0xDDEEFF)).map(drop)
        }),
        ("an empty format", &|sheet| further_row(sheet, Format::new().set_num_format(";;;")).map(drop)),
        ("a white format", &|sheet| {
            further_row(sheet, Format::new().set_num_format("[White]0.00;;;[White]@")).map(drop)
        }),
        ("no height", &|sheet| further_row(sheet, money())?.set_row_height(BELOW, 0.75).map(drop)),
        ("white by a rule", &|sheet| when(further_row(sheet, money())?, "=$B9=480", white())),
        ("under a box", &|sheet| {
            further_row(sheet, money())?
                .insert_shape(BELOW, 0, &Shape::textbox().set_width(128).set_height(20))
                .map(drop)
        }),
    ]);
    assert_outcomes(cases, AS_PRINTED);
}

#[test]
fn what_stands_out_is_read() {
    let fee =
        |sheet: &mut Worksheet, format: Format| sheet.write_with_format(FEE, 1, 31.5, &format).map(drop);
    let white = || money().set_font_color(Color::White);
    let cases = edited(&[
        ("white on blue", &|sheet| fee(sheet, white().set_background_color(Color::Navy))),
        ("white on a rule's fill", &|sheet| {
            fee(sheet, white()).and(when(
                sheet,
                "=MOD(ROW(),2)=0",
                Format::new().set_background_color(Color::Gray),
            ))
        }),
        ("underlined", &|sheet| fee(sheet, money().set_underline(rust_xlsxwriter::FormatUnderline::Single))),
        ("a dash for zero", &|sheet| fee(sheet, Format::new().set_num_format(r#"[=0]"-";#,##0.00"#))),
        ("white if zero", &|sheet| {
            let rule = ConditionalFormatCell::new()
                .set_rule(ConditionalFormatCellRule::EqualTo(0))
                .set_format(white());
            fee(sheet, money()).and(sheet.add_conditional_format(8, 1, 10, 1, &rule).map(drop))
        }),
        ("a formula with its result", &|sheet| {
            sheet.write_with_format(FEE, 1, Formula::new("=30*1.05").set_result("31.5"), &money()).map(drop)
        }),
        ("a comment without a figure", &|sheet| sheet.insert_note(FEE, 1, &Note::new("geprüft")).map(drop)),
    ]);
    assert_outcomes(cases, AS_PRINTED);
}

#[test]
fn struck_cells_are_left_out_with_a_note() {
    let struck = || money().set_font_strikethrough();
    let rows = edited(&[
        ("by style", &|sheet| further_row(sheet, struck()).map(drop)),
        ("by a rule", &|sheet| when(further_row(sheet, money())?, r#"=$A9="g160""#, struck())),
    ]);
    assert_outcomes(rows, &format!("{AS_PRINTED}; note unread-omitted"));
    let runs = workbook(|sheet| {
        sheet.write_rich_string(FEE, 1, &[(&struck(), "31,50 "), (&Format::new(), "35,70")]).map(drop)
    });
    assert_eq!(outcome(&runs), format!("{CORRECTED}; note unread-omitted"));
}

#[test]
fn a_box_over_a_price_replaces_it() {
    let correction = Shape::textbox().set_text("35,70").set_width(64).set_height(20);
    assert_eq!(outcome(&workbook(|sheet| sheet.insert_shape(FEE, 1, &correction).map(drop))), CORRECTED);
}

#[test]
fn what_cannot_be_decided_is_a_warning() {
    let cases = edited(&[
        ("a comment", &|sheet| sheet.insert_note(FEE, 1, &Note::new("ab Juli 35,70")).map(drop)),
        ("a rule with a function", &|sheet| when(sheet, "=TODAY()>$D9", money().set_font_strikethrough())),
        ("half covered", &|sheet| {
            sheet.insert_shape(FEE, 1, &Shape::textbox().set_width(30).set_height(20)).map(drop)
        }),
    ]);
    assert_outcomes(cases, &format!("{AS_PRINTED}; warning unread-remark"));
}

#[test]
fn a_placeholder_is_no_price() {
    let formula = |result: &str| {
        workbook(|sheet| sheet.write(FEE, 1, Formula::new("=B9*2.25").set_result(result)).map(drop))
    };
    for result in ["", "0", "#REF!"] {
        let outcome = outcome(&formula(result));
        assert!(outcome.starts_with("14.00 162.00;") && outcome.contains("warning unread-page"), "{outcome}");
    }
    let calculated =
        repacked(&formula("0"), |name, text| (name.into(), text.replace("fullCalcOnLoad=\"1\"", "")));
    assert!(rows(&calculated).contains(&"G10 | 0".to_owned()));
}

#[test]
fn texts_are_unescaped_and_formatted() {
    let monthly = Format::new().set_num_format(r#"@" €/Monat""#);
    let file = workbook(|sheet| sheet.write_with_format(FEE, 1, "2,60", &monthly).map(drop));
    let file =
        repacked(&file, |name, text| (name.into(), text.replace("werk Lind", "werk_x000a__x004C_ind")));
    let rows = rows(&file);
    assert_eq!((&*rows[0], &*rows[FEE as usize]), ("Gaswerk Lindach GmbH", "G10 | 2,60 €/Monat"));
}

#[test]
fn parts_are_found_under_any_spelling() {
    let file = workbook(|_| Ok(()));
    let moved = |text: &str| text.replace("xl/", "mappe/");
    let cases = [
        ("capitals", repacked(&file, |name, text| (name.to_uppercase(), text))),
        ("backslashes", repacked(&file, |name, text| (name.replace('/', "\\"), text))),
        ("another folder", repacked(&file, |name, text| (moved(name), moved(&text)))),
    ];
    assert_outcomes(cases, AS_PRINTED);
}

#[test]
fn a_merged_cell_hides_what_is_under_it() {
    let file = workbook(|sheet| further_row(sheet, money()).map(drop));
    let merged =
        r#"</sheetData><mergeCells><mergeCell ref="A11:A12"/><mergeCell ref="B11:B12"/></mergeCells>"#;
    assert_eq!(
        outcome(&repacked(&file, |name, text| (name.into(), text.replace("</sheetData>", merged)))),
        AS_PRINTED
    );
}
