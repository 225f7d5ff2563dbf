use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::read;
use crate::limits;

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, text) in parts {
        zip.start_file(*path, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn workbook(first_sheet: &str) -> Vec<u8> {
    let sheets = r#"<workbook><sheet name="SLP" r:id="a"/><sheet name="Alt" state="hidden" r:id="b"/>
        <sheet name="Tabelle3" r:id="b"/></workbook>"#;
    let relations = r#"<Relationships><Relationship Id="a" Type="x/worksheet" Target="a.xml"/>
        <Relationship Id="b" Type="x/worksheet" Target="/xl/b.xml"/>
        <Relationship Id="c" Type="x/styles" Target="styles.xml"/>
        <Relationship Id="d" Type="x/sharedStrings" Target="strings.xml"/></Relationships>"#;
    let styles = r#"<styleSheet><numFmt numFmtId="164" formatCode="0.000&quot; ct&quot;"/>
        <cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>"#;
    let strings = r#"<sst><si><t>Gas &amp; Netz</t></si>
        <si><r><t>12,50</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>1</t></r></si></sst>"#;
    zipped(&[
        ("xl/workbook.xml", sheets),
        ("xl/_rels/workbook.xml.rels", relations),
        ("xl/styles.xml", styles),
        ("xl/strings.xml", strings),
        ("xl/a.xml", first_sheet),
        ("xl/b.xml", r#"<worksheet><row><c t="inlineStr"><is><t>Ende</t></is></c></row></worksheet>"#),
    ])
}

#[test]
fn cells_are_read_as_displayed() {
    let sheet = r#"<worksheet><col min="4" max="4" hidden="1"/>
        <row r="1"><c r="A1" t="s"><v>0</v></c><c r="C1" s="1"><f>1+0.5</f><v>1.5</v></c><c r="D1"><v>7</v></c></row>
        <row r="2"><c r="C2" t="s"><v>1</v></c></row><row r="3" hidden="1"><c r="A3"><v>8</v></c></row>
        <row r="4"><c r="A4"><v>4</v></c></row><row r="6"><c r="A6"><v>6</v></c></row>
        <mergeCell ref="A1:B2"/><oddFooter>&amp;L&amp;"Arial,Fett"&amp;8Stand 2025</oddFooter></worksheet>"#;
    let document = read(&workbook(sheet)).unwrap();
    let seen: Vec<_> = document.rows.iter().map(|row| (&*row.excerpt, row.gap_above)).collect();
    let expected = [
        ("SLP", true),
        ("Gas & Netz | 1,500 ct", true),
        ("Gas & Netz | 12,50¹", false),
        ("4", false),
        ("6", true),
        ("Stand 2025", true),
        ("Ende", true),
    ];
    assert_eq!(seen, expected);
    let merged = document.rows[1].cells[0].extent.unwrap();
    assert_eq!((merged.right - merged.left, document.rows[6].page, document.doubts.len()), (2.0, Some(2), 0));
}

#[test]
fn a_formula_without_its_result_is_a_doubt() {
    let document = read(&workbook("<worksheet><row><c><f>A2*1.19</f><v/></c></row></worksheet>")).unwrap();
    assert!(document.doubts[0].text.contains("without a saved result"));
}

#[test]
fn other_archives_bombs_and_broken_files_are_named() {
    let message = |bytes: &[u8]| read(bytes).unwrap_err().to_string();
    assert!(message(&zipped(&[("word/document.xml", "")])).contains("Word"));
    assert!(message(&workbook("<worksheet><row>")).contains("broken"));
    assert!(message(&workbook("")[..200]).contains("broken"));
    assert!(message(&workbook(&" ".repeat(limits::UNPACKED_SIZE.most))).contains("decompressed size"));
}
