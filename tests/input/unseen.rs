//! Text that a viewer does not show does not count, and all that it shows does.

use crate::writer::{
    AS_PRINTED, CORRECTED, FEE, Page, assert_outcomes, lines, outcome, pdf_of, sheet, stream, text,
};

const RESOURCES: &str = "/ExtGState<</Clear<</ca 0/CA 0>>/Half<</ca 0.5>>/Marker<</BM/Multiply>>\
    /Black<</SMask<</S/Luminosity/G 7 0 R>>>>>>\
    /Shading<</Pale<</ShadingType 2/ColorSpace/DeviceGray/Coords[0 0 595 0]\
    /Function<</FunctionType 2/Domain[0 1]/N 1/C0[1]/C1[0.9]>>>>\
    /Dark<</ShadingType 2/ColorSpace/DeviceGray/Coords[0 0 595 0]\
    /Function<</FunctionType 2/Domain[0 1]/N 1/C0[0]/C1[0.4]>>>>>>\
    /Pattern<</Solid 8 0 R/Hatch 9 0 R>>/Properties<</Off 10 0 R/Print 11 0 R/Unless 12 0 R>>";
const LAYERS: &str = "/OCProperties<</OCGs[10 0 R 11 0 R 13 0 R]\
    /D<</OFF[10 0 R]/AS[<</Event/View/Category[/View]/OCGs[11 0 R]>>]>>>>";
/// Around the fee.
const BOX: &str = "115 471 40 12";

fn drawn(instructions: &str, object: Vec<u8>) -> Vec<u8> {
    let tile = |drawing: &[u8]| {
        stream("/PatternType 1/PaintType 1/TilingType 1/BBox[0 0 8 8]/XStep 8/YStep 8/Resources<<>>", drawing)
    };
    let more: [&[u8]; 8] = [
        &stream(
            "/Subtype/Form/BBox[0 0 595 842]/Group<</S/Transparency/CS/DeviceGray>>",
            b"0 g 0 0 595 842 re f",
        ),
        &tile(b"1 g 0 0 8 8 re f"),
        &tile(b"0.5 g 0 0 1 8 re f"),
        b"<</Type/OCG/Name(alt)>>",
        b"<</Type/OCG/Name(Druck)/Usage<</View<</ViewState/OFF>>>>>>",
        b"<</Type/OCMD/VE[/Not 13 0 R]>>",
        b"<</Type/OCG/Name(neu)>>",
        &stream("/Subtype/Image/Width 2/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray", &[255, 0]),
    ];
    pdf_of(Page { object, resources: RESOURCES, ..Page::of(instructions) }, LAYERS, &more)
}

fn picture(grey: u8, keys: &str) -> Vec<u8> {
    stream(
        &format!("/Subtype/Image/Width 2/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray{keys}"),
        &[grey; 2],
    )
}

fn further_row() -> String {
    lines(446.0, &["G160\t480,00"])
}

#[test]
fn a_row_that_cannot_be_seen_is_no_fee() {
    let case = |(name, before, after): (&'static str, &str, &str)| {
        (name, drawn(&format!("{} q {before} {} {after} Q", sheet(), further_row()), picture(255, "")))
    };
    let cases = [
        ("unpainted", "3 Tr", ""),
        ("only a clip", "7 Tr", "0 Tr"),
        ("transparent", "/Clear gs", ""),
        ("masked", "/Black gs", ""),
        ("white", "1 g", ""),
        ("white outline", "1 G 1 Tr", ""),
        ("no ink", "0 0 0 0 k", ""),
        ("nearly white", "0.99 0.99 0.98 rg", ""),
        ("the colour of its box", "0.8 0.9 1 rg 20 442 200 13 re f", ""),
        ("black on black", "0 g 20 442 200 13 re f 0 0 0 1 k", ""),
        ("white on a white picture", "q 595 0 0 842 0 0 cm 0 0 1 0.54 re W n /X Do Q 1 g", ""),
        ("microscopic", "0.05 0 0 0.05 100 420 cm", ""),
        ("off the page", "1 0 0 1 600 0 cm", ""),
        ("outside a slanted clip", "0 0 m 595 0 l 595 842 l h W n", ""),
        ("on a layer that is off", "/OC /Off BDC", "EMC"),
        ("on a layer for printing", "/OC /Print BDC", "EMC"),
        ("off by an expression", "/OC /Unless BDC", "EMC"),
        ("blacked out", "", "0 g 20 442 200 13 re f"),
        ("under a black marker", "", "/Marker gs 0 g 20 442 200 13 re f"),
    ];
    assert_outcomes(cases.map(case), AS_PRINTED);
}

#[test]
fn any_opaque_cover_gives_way_to_the_new_price() {
    let new = text(FEE.0, FEE.1, 9.0, "35,70");
    let covered = |cover: &str, object| drawn(&format!("{} q 1 g 1 G {cover} Q {new}", sheet()), object);
    let strips: String = (0..12).map(|strip| format!("115 {} 40 1 re f ", 471 + strip)).collect();
    let placed = "40 0 0 12 115 471 cm /X Do";
    let cases = [
        ("two boxes in one path", covered(&format!("{BOX} re 300 300 9 9 re f"), vec![])),
        ("a polygon", covered("114 471 m 156 470 l 158 483 l 113 484 l f", vec![])),
        (
            "a rounded box",
            covered(
                "115 471 m 150 471 l 160 471 160 483 150 483 c 115 483 l 105 483 105 471 115 471 c f",
                vec![],
            ),
        ),
        ("a turned box", covered("1 0.02 -0.02 1 115 470.5 cm 0 0 40 12 re f", vec![])),
        ("two halves", covered("115 471 13 12 re f 128 471 27 12 re f", vec![])),
        ("thin strips", covered(&strips, vec![])),
        ("a broad stroke", covered("12 w 115 477 m 155 477 l S", vec![])),
        ("a gradient", covered(&format!("{BOX} re W n /Pale sh"), vec![])),
        ("a pattern", covered(&format!("/Pattern cs /Solid scn {BOX} re f"), vec![])),
        (
            "a form",
            covered(
                "/X Do",
                stream(
                    "/Subtype/Form/BBox[0 0 595 842]/Group<</S/Transparency>>",
                    format!("{BOX} re f").as_bytes(),
                ),
            ),
        ),
        ("a picture", covered(placed, picture(255, ""))),
        (
            "the opaque half of a picture",
            covered("80 0 0 12 115 471 cm /X Do", picture(255, "/SMask 14 0 R")),
        ),
        ("a stencil", covered(placed, stream("/Subtype/Image/Width 8/Height 1/ImageMask true", &[0]))),
        ("an inline picture", covered("40 0 0 12 115 471 cm BI /W 1/H 1/BPC 8/CS/G/F/AHx ID ff> EI", vec![])),
    ];
    assert_outcomes(cases, CORRECTED);
}

#[test]
fn what_shines_through_or_stands_out_is_read() {
    let over = |instructions: &str, object| drawn(&format!("{} {instructions}", sheet()), object);
    let on = |ground: &str, object| drawn(&format!("q {ground} Q 1 g {}", sheet()), object);
    let page = "595 0 0 842 0 0 cm /X Do";
    let gradient: String = (0..400)
        .map(|strip| format!("0.{} g 0 {} 595 0.5 re f ", 100 + strip, 420.0 + strip as f32 / 2.0))
        .collect();
    let cases = [
        ("a highlighter", over(&format!("/Marker gs 1 1 0 rg {BOX} re f"), vec![])),
        ("a translucent box", over(&format!("/Half gs 1 g {BOX} re f"), vec![])),
        ("a masked box", over(&format!("/Black gs 1 g {BOX} re f"), vec![])),
        ("a box on a layer that is off", over(&format!("/OC /Print BDC 1 g {BOX} re f EMC"), vec![])),
        ("a frame", over(&format!("1 g 114 470 42 14 re {BOX} re f*"), vec![])),
        ("hatching", over(&format!("/Pattern cs /Hatch scn {BOX} re f"), vec![])),
        (
            "the clear half of a picture",
            over("120 0 0 12 35 471 cm 1 0 0 1 0.1 0 cm /X Do", picture(255, "/SMask 14 0 R")),
        ),
        ("a box clipped away", over(&format!("0 0 m 595 0 l 595 842 l h W n 1 g {BOX} re f"), vec![])),
        ("white on a dark box", on("0 0.2 0.5 rg 0 400 595 300 re f", vec![])),
        ("white on a broad stroke", on("300 w 0 550 m 595 550 l S", vec![])),
        ("white on a gradient", on("/Dark sh", vec![])),
        ("white on thin strips", on(&gradient, vec![])),
        ("white on a dark picture", on(page, picture(40, ""))),
        ("white with a black edge", drawn(&format!("1 g 2 Tr {}", sheet()), vec![])),
        ("on a letterhead", drawn(&format!("q {page} Q {}", sheet()), picture(250, ""))),
        ("with a shadow", drawn(&format!("q 0.8 g 1 0 0 1 1.2 -1.2 cm {0} Q {0}", sheet()), vec![])),
        ("light grey", drawn(&format!("0.75 g {}", sheet()), vec![])),
        (
            "painted through",
            drawn(
                &format!(
                    "q 7 Tr {} /Dark sh Q {}",
                    text(FEE.0, FEE.1, 9.0, "31,50"),
                    sheet().replace("33312c3530", "")
                ),
                vec![],
            ),
        ),
    ];
    assert_outcomes(cases, AS_PRINTED);
}

#[test]
fn a_picture_in_a_figures_place_needs_ocr() {
    let mut ink = [255; 40 * 12];
    (3..10)
        .for_each(|row| [4, 5, 10, 11, 16, 17, 22, 23].iter().for_each(|column| ink[40 * row + column] = 0));
    let patch = stream("/Subtype/Image/Width 40/Height 12/BitsPerComponent 8/ColorSpace/DeviceGray", &ink);
    let patched = |object| outcome(&drawn(&format!("{} 40 0 0 12 115 471 cm /X Do", sheet()), object));
    assert!(patched(patch).contains("warning unread-page"));
    assert!(!patched(picture(255, "")).contains("unread-page"));
}

#[test]
fn a_price_that_is_typed_over_another_is_warned_of() {
    let file = drawn(&(sheet() + &text(FEE.0, FEE.1, 9.0, "35,70")), vec![]);
    assert!(outcome(&file).contains("warning unread-remark"));
}

#[test]
fn a_watermark_stays_out_of_the_rows() {
    let marked = |style: &str, mark: String| drawn(&format!("q {style} {mark} Q {}", sheet()), vec![]);
    let tiled: String =
        (0..8).map(|row| text(100.0, 461.0 + 14.0 * row as f32, 11.0, "Kopie Kopie")).collect();
    let cases = [
        ("pale", marked("0.85 g", text(40.0, 474.0, 60.0, "KOPIE"))),
        ("translucent", marked("/Half gs 1 0.5 0.5 rg", text(40.0, 474.0, 60.0, "Intern"))),
        ("outlined", marked("1 Tr", text(20.0, 474.0, 60.0, "MUSTER"))),
        ("small and repeated", marked("0.85 g", tiled)),
        ("tagged", marked("/Artifact <</Subtype/Watermark>> BDC", text(150.0, 474.0, 9.0, "2") + "EMC")),
    ];
    assert_outcomes(cases, &format!("{AS_PRINTED}; note unread-omitted"));
    let drafts = [
        ("on a slant", marked("0.85 g 0.7 0.7 -0.7 0.7 100 300 cm", text(0.0, 0.0, 70.0, "Entwurf"))),
        ("from edge to edge", marked("0.85 g", text(20.0, 474.0, 90.0, "E n t w u r f"))),
        ("a red stamp", marked("1 0 0 rg 0.97 0.26 -0.26 0.97 400 700 cm", text(0.0, 0.0, 14.0, "UNGÜLTIG"))),
    ];
    assert_outcomes(drafts, &format!("{AS_PRINTED}; warning unread-remark"));
    assert_eq!(outcome(&marked("", text(30.0, 615.0, 24.0, "Preisblatt"))), AS_PRINTED);
}
