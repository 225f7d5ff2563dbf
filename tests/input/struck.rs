//! Lines through text, and lines that only come near it.

use crate::writer::{
    AS_PRINTED, CORRECTED, FEE, Page, SHEET, assert_outcomes, inspect, lines, outcome, pdf, rows, sheet, text,
};

const STRIKE: &str = "117 477 m 141 477 l S";

fn with(instructions: &str) -> Vec<u8> {
    pdf(&[Page::of(&format!("{} 0.6 w {instructions}", sheet()))])
}

/// The meter table's rules, at some height over each baseline.
fn rules(rise: f32) -> String {
    (0..5).map(|row| format!("26 {0} m 200 {0} l S ", 460.0 + 14.0 * row as f32 + rise)).collect()
}

#[test]
fn a_struck_price_gives_way_to_the_one_beside_it() {
    let new = text(146.0, FEE.1, 9.0, "35,70");
    let pieces: String =
        (0..5).map(|piece| format!("{} 476.5 4.6 0.6 re f ", 118.0 + 4.6 * piece as f32)).collect();
    let strikes = [
        ("a stroke", STRIKE),
        ("a thin box", "118 476.3 23 0.7 re f"),
        ("a box for each glyph", &pieces),
        ("a double line", "118 476 m 141 476 l 118 477.6 m 141 477.6 l S"),
        ("dashes", "118 476.5 4 1 re 126 476.5 4 1 re 134 476.5 7 1 re f"),
        ("a slash", "1 0 0 RG 117 473 m 142 481 l S"),
        ("a cross", "117 473 m 142 481 l 117 481 m 142 473 l S"),
        ("by hand", "0 0 1 RG 116 476 m 122 479 126 475 131 477 c 135 478 138 476 143 478 c S"),
        ("a felt pen", "2.5 w 1 0 0 RG 117 477 m 141 477 l S"),
        ("a picture of one pixel", "q 23 0 0 0.7 118 476.5 cm BI /W 1/H 1/BPC 8/CS/G/F/AHx ID 00> EI Q"),
    ];
    let expected = format!("{CORRECTED}; note unread-omitted");
    assert_outcomes(strikes.map(|(name, strike)| (name, with(&format!("{new} {strike}")))), &expected);
    let ruled = format!("{} 26 456 m 26 512 l 112 456 m 112 512 l 150 456 m 150 512 l S", rules(-4.0));
    let places = [
        ("in the margin", with(&format!("{ruled} {STRIKE} {}", text(156.0, FEE.1, 9.0, "35,70")))),
        ("above", with(&format!("{STRIKE} {}", text(135.0, FEE.1 + 7.0, 7.0, "35,70")))),
    ];
    assert_outcomes(places, &expected);
}

#[test]
fn a_struck_row_is_left_out_and_named() {
    let cases = [
        ("cell by cell", with(&format!("29 477 m 48 477 l S {STRIKE}"))),
        ("in one stroke", with("10 477 m 400 477 l S")),
        ("as long as the rules", with(&format!("{} 26 477 m 200 477 l S", rules(-4.0)))),
    ];
    assert!(inspect(&cases[0].1).err.contains("the struck-out text \"G10 31,50\""));
    assert_outcomes(cases, "14.00 162.00; note unread-omitted");
}

#[test]
fn the_next_column_does_not_take_a_struck_figures_place() {
    let row = |(cells, y): ([&str; 3], f32)| {
        text(30.0, y, 9.0, cells[0]) + &text(100.0, y, 9.0, cells[1]) + &text(140.0, y, 9.0, cells[2])
    };
    let table = [
        ["Größe", "MSB", "Messung"],
        ["G4", "13,00", "4,10"],
        ["G10", "29,00", "5,20"],
        ["G40", "88,00", "6,30"],
    ];
    let table: String = table.into_iter().zip([502.0, 488.0, 474.0, 460.0]).map(row).collect();
    let file = pdf(&[Page::of(&format!("{} {table} 99 477 m 124 477 l S", lines(600.0, &SHEET[..6])))]);
    let fees = sheet2yaml::read(&file, &Default::default()).unwrap().meters;
    let kind = |price: &str| fees.iter().find(|fee| fee.price.value.to_string() == price).map(|fee| fee.kind);
    assert_eq!(kind("29.00"), None);
    assert_eq!(kind("5.20"), Some(kind("4.10").unwrap()));
}

#[test]
fn other_lines_strike_nothing() {
    let cases = [
        ("an underline", with("118 472.8 m 141 472.8 l S")),
        ("a line on the baseline", with("100 474 m 200 474 l S")),
        ("rules just below", with(&rules(-0.5))),
        ("rules at the top of the digits", with(&rules(5.8))),
        ("a frame", with("116 472 27 9 re S")),
        ("a ring", with("114 477 m 114 486 145 486 145 477 c 145 468 114 468 114 477 c S")),
        ("a tick", with("144 477 m 147 474 l 153 483 l S")),
        ("a white line", with(&format!("1 G {STRIKE}"))),
        (
            "a line under the cell's fill",
            pdf(&[Page::of(&format!("{STRIKE} 0.9 g 110 470 60 14 re f 0 g {}", sheet()))]),
        ),
    ];
    assert_outcomes(cases, AS_PRINTED);
    let merged = format!(
        "{} {} {}",
        rules(-4.0),
        text(30.0, 481.0, 9.0, "G4 - G6"),
        lines(488.0, &["\t3,10", "\t4,20"])
    );
    assert!(rows(&pdf(&[Page::of(&merged)])).join(" ").contains("G4 - G6"));
}

#[test]
fn a_table_that_is_crossed_out_is_warned_of() {
    let warned = format!("{AS_PRINTED}; warning unread-remark");
    assert_eq!(outcome(&with("25 455 m 150 512 l 25 512 m 150 455 l S")), warned);
}
