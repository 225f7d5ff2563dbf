//! A page that has lost something says so.

use crate::writer::{AS_PRINTED, Page, assert_outcomes, deflated, file, inspect, lines, pdf, sheet, stream};

fn second_page(page: Page) -> Vec<u8> {
    pdf(&[Page::of(&sheet()), page])
}

fn holding(keys: &str, data: &[u8]) -> Vec<u8> {
    second_page(Page { content: stream(keys, data), ..Page::default() })
}

fn prose() -> String {
    lines(600.0, &["Hinweise zum Netzzugang", "finden Sie auf unserer Seite."])
}

#[test]
fn every_kind_of_damage_gives_a_warning() {
    let (prose, packed) = (prose(), deflated(prose().as_bytes()));
    let edited = |from: &str, to: &str| holding("", prose.replacen(from, to, 1).as_bytes());
    let mut wrong_sum = packed.clone();
    *wrong_sum.last_mut().unwrap() ^= 1;
    let form = |object| second_page(Page { object, ..Page::of("/X Do") });
    let hexadecimal: String = wrong_sum.iter().map(|byte| format!("{byte:02x}")).collect();
    let cases = [
        ("cut short", holding("/Filter/FlateDecode", &packed[..packed.len() / 2])),
        ("a wrong checksum", holding("/Filter/FlateDecode", &wrong_sum)),
        ("behind another filter", holding("/Filter[/ASCIIHexDecode/FlateDecode]", hexadecimal.as_bytes())),
        ("an unknown filter", holding("/Filter/FlateDecoda", &packed)),
        ("no filter", holding("", &packed)),
        ("ending in a string", holding("", &prose.as_bytes()[..prose.len() - 12])),
        ("ending in a text", holding("", &prose.as_bytes()[..prose.len() - 3])),
        ("an unknown operator", edited("Tj", "Tk")),
        ("a lost operand", edited("30 600", "30")),
        ("zeroed", edited("\n", &"\0".repeat(60))),
        ("a missing font", edited("/F", "/G")),
        ("a missing form", form(vec![])),
        ("a corrupt form", form(stream("/Subtype/Form/BBox[0 0 595 842]/Filter/FlateDecode", &wrong_sum))),
    ];
    assert_outcomes(cases, &format!("{AS_PRINTED}; warning unread-page"));
}

#[test]
fn a_damaged_font_gives_a_warning() {
    let mut program = deflated(&[7; 200]);
    program[8] ^= 1;
    let program = stream("/Filter/FlateDecode", &program);
    let cases = [
        "/FirstChar 32/LastChar 40/Widths[278 278]",
        "/FontDescriptor 9 0 R",
        "/FontDescriptor<</FontFile 7 0 R>>",
        "\0\0\0\0\0",
    ];
    for keys in cases {
        let font = format!("/Encoding/WinAnsiEncoding{keys}");
        let err = inspect(&file(&[Page::of(&sheet())], [&font, "", ""], &[&program])).err;
        assert!(err.contains("the PDF is broken"), "{keys}: {err}");
    }
}

#[test]
fn careless_writing_is_no_damage() {
    let (prose, packed) = (prose(), deflated(prose().as_bytes()));
    let cases = [
        ("no checksum", holding("/Filter/FlateDecode", &packed[..packed.len() - 4])),
        ("an empty stream", holding("/Filter/FlateDecode", b"")),
        ("an open state", holding("", format!("q q {prose}").as_bytes())),
        ("a newer operator", holding("", format!("BX 1 new EX {prose}").as_bytes())),
        ("a missing font that is not used", holding("", format!("BT /G 9 Tf ET {prose}").as_bytes())),
    ];
    assert_outcomes(cases, AS_PRINTED);
}
