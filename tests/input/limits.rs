use std::io::Cursor;

use image::{GrayImage, ImageFormat};

use crate::support::{Folder, assert_has, sample};
use crate::writer::{Page, deflated, inspect, pdf, stream};

fn bomb() -> Vec<u8> {
    deflated(&vec![b' '; 129 << 20])
}

#[test]
fn packed_streams_are_measured_before_they_are_unpacked() {
    let bomb = bomb();
    let twice = stream("/Filter[/FlateDecode/FlateDecode]", &deflated(&bomb));
    let picture = stream("/Subtype/Image/Width 9/Height 9/Filter/FlateDecode", &bomb);
    for page in [
        Page { content: stream("/Filter/FlateDecode", &bomb), ..Page::default() },
        Page { content: twice, ..Page::default() },
        Page { object: picture, ..Page::of("595 0 0 842 0 0 cm /X Do") },
    ] {
        inspect(&pdf(&[page])).refuses("decompressed size");
    }
}

#[test]
fn pages_and_their_content_are_limited() {
    inspect(&pdf(&vec![Page::of(""); 1001])).refuses("page count");
    inspect(&pdf(&[Page::of(&format!("BT /F 9 Tf ({}) Tj ET", "a".repeat(1_000_001)))]))
        .refuses("page content");
    let huge =
        stream("/Subtype/Image/Width 60000/Height 60000/BitsPerComponent 1/ColorSpace/DeviceGray", b"");
    inspect(&pdf(&[Page { object: huge, ..Page::of("595 0 0 842 0 0 cm /X Do") }])).refuses("image size");
}

#[test]
fn images_are_limited() {
    let mut png = Cursor::new(Vec::new());
    GrayImage::new(15_001, 1).write_to(&mut png, ImageFormat::Png).unwrap();
    inspect(png.get_ref()).refuses("image side");
}

#[test]
fn markup_is_limited() {
    inspect(format!("<html>{}", "<table><tr><td>".repeat(101)).as_bytes()).refuses("markup nesting");
    inspect(format!("<html><table><tr>{}", "<td>1".repeat(2002)).as_bytes()).refuses("table width");
    inspect(format!("<html><p {}>", "a=\"<\" ".repeat(5001)).as_bytes()).refuses("tag size");
}

#[test]
fn a_form_that_draws_itself_without_end_costs_one_file() {
    let form = stream(
        "/Subtype/Form/BBox[0 0 9 9]",
        format!("{} /X Do /X Do", "0 0 1 1 re f ".repeat(50)).as_bytes(),
    );
    let folder = Folder::with(&[]);
    folder.write("loop.pdf", pdf(&[Page { object: form, ..Page::of("/X Do") }]));
    let run = folder.run(&["loop.pdf", &sample("rinteln-2025.pdf"), "-o", "out/"]).exits(2);
    assert_has(&run.err, "loop.pdf: past the limit");
    assert!(!run.err.contains("panicked"), "{}", run.err);
    assert_eq!(folder.list("out").len(), 1);
}

#[test]
fn the_search_for_tables_is_limited_as_a_whole() {
    let folder = Folder::with(&[]);
    let table = "Netzgebiet Nord\nbis kWh\tGrundpreis €/a\tArbeitspreis ct/kWh\n\
                 4.000\t20,00\t2,500\n50.000\t60,00\t1,500\n300.000\t210,00\t1,200\n\n";
    for (text, limit) in
        [("1.000 2,5 ".repeat(200_000), "table search"), (table.repeat(2501), "tier table count")]
    {
        folder.write("many.txt", format!("Preisblatt Netzentgelte Gas\n{text}"));
        assert_has(&folder.run(&["many.txt"]).exits(2).err, limit);
    }
}
