//! Text layers that do not say what the page shows.

use std::fmt::Write;

use crate::writer::{AS_PRINTED, FEE, Page, assert_outcomes, file, outcome, rows, sheet, stream, text};

/// A page whose font has a character map with these changes.
fn mapped(instructions: &str, encoding: &str, changes: impl IntoIterator<Item = (char, char)>) -> Vec<u8> {
    let mut map = "begincmap 1 begincodespacerange <00> <FF> endcodespacerange\n".to_owned();
    for (shown, named) in changes {
        writeln!(map, "1 beginbfchar <{:02x}> <{:04x}> endbfchar", u32::from(shown), u32::from(named))
            .unwrap();
    }
    let keys = format!("/Encoding{encoding}/ToUnicode 7 0 R");
    file(&[Page::of(instructions)], [&keys, "", ""], &[&stream("", format!("{map}endcmap").as_bytes())])
}

const STANDARD: &str = "/WinAnsiEncoding";
/// Such an encoding is not taken to say what the glyphs are.
const OWN: &str = "<</BaseEncoding/WinAnsiEncoding>>";

#[test]
fn a_map_that_lies_is_not_trusted() {
    let shifted = |by: i8| ('!'..='~').map(move |c| (c, char::from((c as u8).wrapping_add_signed(by))));
    let cases = [
        ("two digits swapped", mapped(&sheet(), STANDARD, [('3', '5'), ('5', '3')])),
        ("digits moved on", mapped(&sheet(), OWN, "0123456789".chars().zip("1234567890".chars()))),
        ("letters as digits", mapped(&sheet(), OWN, shifted(-29).filter(|(_, named)| *named > ' '))),
        ("digits as letters", mapped(&sheet(), OWN, shifted(29))),
        ("a digit unknown", mapped(&sheet(), OWN, [('3', '\u{e001}')])),
    ];
    assert_outcomes(cases, "refused: its text can be read only by OCR, which is turned off");
}

#[test]
fn leaders_need_no_ocr() {
    let led = |sign: &str| {
        sheet() + &text(50.0, FEE.1, 9.0, &sign.repeat(12)) + &text(30.0, 300.0, 9.0, &sign.repeat(100))
    };
    let cases = [
        ("unnamed dots", mapped(&led("."), OWN, [('.', '\u{fffd}')])),
        ("unnamed lines", mapped(&led("_"), OWN, [('_', '\u{e000}')])),
        (
            "a table of contents",
            mapped(&(sheet() + &text(30.0, 300.0, 4.0, &format!("Messung{}2", ".".repeat(300)))), OWN, []),
        ),
        ("stars", mapped(&(sheet() + &text(30.0, 300.0, 9.0, &"*".repeat(140))), OWN, [])),
    ];
    assert_outcomes(cases, AS_PRINTED);
}

#[test]
fn actual_text_names_what_the_font_does_not() {
    let span = |actual: &str, shown: &str| {
        format!("/Span <</ActualText({actual})>> BDC {} EMC", text(50.0, 500.0, 9.0, shown))
    };
    let read = |actual, shown| rows(&mapped(&span(actual, shown), OWN, [('q', '\u{e000}'), ('Q', 'Ɵ')]));
    assert_eq!(read("Netz", "Neqz"), ["Netz"]);
    assert_eq!(read("g\\374ltig", "gülQg"), ["gültig"]);
    assert_eq!(read("12,50", "12,q0"), ["12,50"]);
    assert_eq!(read("99,00", "12,50"), ["12,50"]);
    assert_eq!(read("Kilowattstunde", "kWh"), ["kWh"]);
    let outlines = "/Span <</ActualText(31,50)>> BDC 118 474 22 6.5 re f EMC ";
    assert_eq!(
        outcome(&mapped(&sheet().replace(&text(FEE.0, FEE.1, 9.0, "31,50"), outlines), OWN, [])),
        AS_PRINTED
    );
}
