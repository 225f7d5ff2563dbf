//! Form fields, comments and a reviewer's marks.

use crate::writer::{AS_PRINTED, CORRECTED, FEE, Page, assert_outcomes, pdf_of, sheet, stream, text};

const AT_FEE: &str = "/Rect[116 471 160 483]";

/// Object 8 shows a new fee on white, 9 is a layer that is off, and 10 a field with parts.
fn annotated(instructions: &str, keys: &str, form: &str) -> Vec<u8> {
    let appearance = format!("1 g 0 0 44 12 re f 0 g {}", text(2.0, 3.0, 9.0, "35,70"));
    let more: [&[u8]; 4] = [
        &format!("<<{keys}>>").into_bytes(),
        &stream("/Subtype/Form/BBox[0 0 44 12]/Resources<</Font<</F 3 0 R>>>>", appearance.as_bytes()),
        b"<</Type/OCG/Name(alt)>>",
        b"<</FT/Tx/V<feff00330031002c00350030>>>",
    ];
    let catalog =
        format!("/OCProperties<</OCGs[9 0 R]/D<</OFF[9 0 R]>>>>/AcroForm<</DA(/Helv 0 Tf 0 g){form}>>");
    pdf_of(Page { keys: "/Annots[null 7 0 R]", ..Page::of(instructions) }, &catalog, &more)
}

fn on_sheet(keys: &str) -> Vec<u8> {
    annotated(&sheet(), &format!("{AT_FEE}{keys}"), "")
}

#[test]
fn a_form_field_is_read_like_print() {
    let blank = sheet().replace(&text(FEE.0, FEE.1, 9.0, "31,50"), "");
    let field = |keys: &str, form| annotated(&blank, &format!("/Subtype/Widget{AT_FEE}{keys}"), form);
    let cases = [
        ("by its value", field("/FT/Tx/V(31,50)/DA(/Helv 9 Tf)", "")),
        ("as a part of a field", field("/Parent 10 0 R", "")),
        ("a list", field("/FT/Ch/V(b)/Opt[[(a)(29,00)][(b)(31,50)]]", "")),
        ("drawn anew", field("/FT/Tx/V(31,50)/AP<</N 8 0 R>>", "/NeedAppearances true")),
    ];
    assert_outcomes(cases, AS_PRINTED);
    assert_outcomes([("by its appearance", field("/FT/Tx/V(35.7)/AP<</N 8 0 R>>", ""))], CORRECTED);
}

#[test]
fn a_box_over_a_price_replaces_it_unless_it_is_hidden() {
    let typed = "/Subtype/FreeText/Contents(35,70)/AP<</N 8 0 R>>";
    let shown = [
        ("typed", on_sheet(typed)),
        (
            "typed without an appearance",
            on_sheet("/Subtype/FreeText/Contents(35,70)/C[1 1 1]/DA(/Helv 9 Tf 1 0 0 rg)"),
        ),
        ("a stamp", on_sheet("/Subtype/Stamp/AP<</N 8 0 R>>")),
        ("a filled field", on_sheet("/Subtype/Widget/FT/Tx/V(35,70)/MK<</BG[1]>>")),
    ];
    assert_outcomes(shown, CORRECTED);
    let hidden = ["/F 2", "/F 32", "/OC 9 0 R", "/OC<</Type/OCMD/OCGs[9 0 R]>>"];
    assert_outcomes(hidden.map(|keys| (keys, on_sheet(&format!("{typed}{keys}")))), AS_PRINTED);
}

#[test]
fn a_reviewers_strike_counts_without_an_appearance() {
    let corrected = sheet() + &text(146.0, FEE.1, 9.0, "35,70");
    let marks = [
        "/Subtype/StrikeOut/QuadPoints[118 482 141 482 118 472 141 472]",
        "/Subtype/Line/L[117 477 142 477]",
        "/Subtype/Ink/InkList[[117 476 125 478 133 476 142 478]]",
    ];
    let cases = marks.map(|keys| (keys, annotated(&corrected, &format!("{AT_FEE}{keys}"), "")));
    assert_outcomes(cases, &format!("{CORRECTED}; note unread-omitted"));
}

#[test]
fn a_comment_with_a_figure_is_a_warning() {
    let loud = [
        "/Subtype/Text/Contents(richtig ist 35,70)",
        "/Subtype/Highlight/RC(<body style=\"font-size:10pt\"><p>neu 36 Euro</p></body>)",
        "/Subtype/Stamp/Name/Draft",
        "/Subtype/Redact",
    ];
    assert_outcomes(loud.map(|keys| (keys, on_sheet(keys))), &format!("{AS_PRINTED}; warning unread-remark"));
    let quiet = [
        "/Subtype/Text/Contents(freigegeben am 12.10.2024)",
        "/Subtype/Highlight/RC(<body style=\"font-size:10pt\"><p>gut</p></body>)",
        "/Subtype/Link/Contents(Seite 2)",
        "/Subtype/Square/C[1 0 0]",
    ];
    assert_outcomes(quiet.map(|keys| (keys, on_sheet(keys))), AS_PRINTED);
}
