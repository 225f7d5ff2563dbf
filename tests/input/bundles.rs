//! Several files in one.

use crate::workbooks::workbook;
use crate::writer::{
    AS_PRINTED, Page, SHEET, assert_outcomes, deflated, lines, outcome, pdf, pdf_of, sheet, stream,
};

fn halves() -> [Vec<u8>; 2] {
    [&SHEET[..6], &SHEET[6..]].map(|half| pdf(&[Page::of(&lines(600.0, half))]))
}

fn attaching(page: &str, keys: &str, files: &[(&str, &[u8])]) -> Vec<u8> {
    let names: String = (7..)
        .zip(files)
        .map(|(number, (name, _))| format!("({name})<</F({name})/EF<</F {number} 0 R>>>>"))
        .collect();
    let streams: Vec<Vec<u8>> =
        files.iter().map(|(_, bytes)| stream("/Filter/FlateDecode", &deflated(bytes))).collect();
    let catalog = format!("{keys}/Names<</EmbeddedFiles<</Kids[<</Names[{names}]>>]>>>>");
    pdf_of(Page::of(page), &catalog, &streams.iter().map(Vec::as_slice).collect::<Vec<_>>())
}

#[test]
fn joined_pdfs_are_all_read() {
    assert_outcomes(
        [("end to end", halves().concat()), ("with a line between", halves().join(&b"\r\n"[..]))],
        AS_PRINTED,
    );
}

#[test]
fn the_sheet_in_a_portfolio_or_behind_a_letter_is_read() {
    let (cover, whole) = (lines(700.0, &["Anbei erhalten Sie unser Blatt."]), pdf(&[Page::of(&sheet())]));
    let [tariff, meters] = halves();
    let cases = [
        ("one sheet", attaching(&cover, "/Collection<<>>", &[("a.pdf", &whole)])),
        ("two parts", attaching(&cover, "/Collection<<>>", &[("a.pdf", &tariff), ("b.pdf", &meters)])),
        ("a workbook", attaching(&cover, "/Collection<<>>", &[("a.xlsx", &workbook(|_| Ok(())))])),
        ("a letter", attaching(&cover, "", &[("a.pdf", &whole)])),
        ("a printer's settings", attaching(&sheet(), "", &[("press.joboptions", b"<< >>")])),
    ];
    assert_outcomes(cases, AS_PRINTED);
}

#[test]
fn an_attachment_that_is_not_read_is_named() {
    let whole = pdf(&[Page::of(&sheet())]);
    let portfolio = attaching("", "/Collection<<>>", &[("a.pdf", &whole), ("b.docx", b"PK")]);
    assert_eq!(outcome(&portfolio), format!("{AS_PRINTED}; warning unread-page"));
    assert_eq!(
        outcome(&attaching(&sheet(), "", &[("alt.pdf", &whole)])),
        format!("{AS_PRINTED}; note unread-omitted")
    );
}
