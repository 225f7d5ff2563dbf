use std::io::Cursor;

use image::{GrayImage, ImageFormat, imageops};
use tiff::encoder::{TiffEncoder, colortype};

use crate::support::{Folder, Run, assert_has, sample};
use crate::writer::{Page, lines, pdf, pdf_with, rows, scan};

const TABLE: [&str; 4] = [
    "Stufe\tMenge bis\tGrundpreis\tArbeitspreis",
    "Kochen\t4.000\t27,00\t3,2142",
    "Heizung\t50.000\t72,00\t1,1892",
    "Gewerbe\t300.000\t144,00\t1,0452",
];
const PROSE: [&str; 2] = [
    "Die folgenden Preise gelten für alle Kunden ohne Leistungsmessung im gesamten Netzgebiet.",
    "Sie enthalten die Kosten der vorgelagerten Netze und verstehen sich zuzüglich der Umsatzsteuer.",
];
/// Turns the page by 1.5 degrees.
const SKEW: &str = "0.9997 0.0262 -0.0262 0.9997 12 -8 cm\n";

fn expected() -> Vec<String> {
    PROSE.iter().chain(&TABLE).map(|line| line.replace('\t', " | ")).collect()
}

fn page(before: &str) -> Page {
    Page::of(&format!("{before}{}{}", lines(640.0, &PROSE), lines(600.0, &TABLE)))
}

fn scanned_page(before: &str) -> GrayImage {
    scan(pdf(&[page(before)])).remove(0)
}

fn encoded(image: &GrayImage, format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    image.write_to(&mut file, format).unwrap();
    file.into_inner()
}

fn tiff(pages: &[GrayImage]) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut file).unwrap();
    for page in pages {
        encoder.write_image::<colortype::Gray8>(page.width(), page.height(), page).unwrap();
    }
    file.into_inner()
}

/// A page of text whose table is a picture.
fn pictured_table() -> Page {
    let picture = imageops::crop_imm(&scanned_page(""), 0, 950, 1750, 300).to_image();
    Page::showing(&format!("{}420 0 0 72 0 542 cm /X Do", lines(640.0, &PROSE)), &picture)
}

fn without_tesseract(file: &[u8], options: &[&str]) -> Run {
    let folder = Folder::with(&[]);
    folder.write("file", file);
    folder.command(&[&["inspect", "file"], options].concat()).env("PATH", "").output().unwrap().into()
}

#[test]
fn without_tesseract_a_scan_says_how_to_install_it() {
    let image = scanned_page("");
    without_tesseract(&encoded(&image, ImageFormat::Png), &[]).refuses("apt install tesseract-ocr");
    without_tesseract(&pdf(&[Page::scanned(&image)]), &["--ocr", "never"]).refuses("turned off");
}

#[test]
fn without_tesseract_a_pictured_table_is_reported() {
    let run = without_tesseract(&pdf(&[pictured_table()]), &[]).exits(0);
    assert_has(&run.out, PROSE[0]);
    assert_has(&run.err, "page 1: reading a scan needs Tesseract");
}

#[test]
#[ignore = "needs tesseract"]
fn each_kind_of_image_is_read_whichever_way_it_lies() {
    let image = scanned_page(SKEW);
    assert_eq!(rows(&encoded(&imageops::rotate90(&image), ImageFormat::Png)), expected());
    assert_eq!(rows(&encoded(&imageops::rotate180(&image), ImageFormat::Jpeg)), expected());
    assert_eq!(rows(&tiff(&[imageops::rotate270(&image), image])), [expected(), expected()].concat());
}

#[test]
#[ignore = "needs tesseract"]
fn ruling_lines_and_a_dark_header_do_not_disturb() {
    let grid: String =
        (0..16).map(|cell| format!("{} {} 88 14 re S\n", 26 + cell % 4 * 88, 596 - cell / 4 * 14)).collect();
    let header = format!("26 596 352 14 re f 1 g {}", lines(600.0, &TABLE[..1]));
    let drawing = format!("{SKEW}0.5 w {grid}{}{}{header}", lines(640.0, &PROSE), lines(586.0, &TABLE[1..]));
    let image = scan(pdf(&[Page::of(&drawing)])).remove(0);
    assert_eq!(rows(&pdf(&[Page::scanned(&image)])), expected());
}

#[test]
#[ignore = "needs tesseract"]
fn each_page_is_read_in_the_way_it_needs() {
    let file = pdf(&[page(""), Page::scanned(&scanned_page(SKEW)), pictured_table()]);
    assert_eq!(rows(&file), [expected(), expected(), expected()].concat());
}

#[test]
#[ignore = "needs tesseract"]
fn a_table_goes_on_over_pages_that_differ_in_skew_and_type() {
    let head =
        ["Stadtwerke Talheim GmbH", "Preisblatt Netzentgelte Gas, gültig ab 01.01.2025", PROSE[0], PROSE[1]];
    let fees = [
        "2. Messentgelte",
        "Zähler\tMessstellenbetrieb\tMessung SLP\tMessung RLM",
        "G4\t14,38\t3,62\t361,08",
    ];
    let first = format!("{}{}{}", lines(700.0, &head), lines(600.0, &TABLE), lines(80.0, &fees));
    let large = crate::writer::text(
        30.0,
        600.0,
        12.0,
        "ALLE PREISE SIND NETTO UND GELTEN IM GANZEN NETZGEBIET DER STADT.",
    );
    let second = format!("{}{large}", lines(780.0, &["G10\t33,63\t3,62\t361,08"]));
    let pages = scan(pdf(&[Page::of(&first), Page::of(&format!("{SKEW}{second}"))]));
    let model = Folder::with(&[]).pipe(&["-", "--format", "json"], &tiff(&pages)).exits(0).json();
    let fee =
        |at: usize| ["kind", "class", "price"].map(|key| model["meters"][at][key].as_str().unwrap_or("-"));
    assert_eq!(
        [3, 4, 5].map(fee),
        [["meter_operation", "-", "33.63"], ["metering", "slp", "3.62"], ["metering", "rlm", "361.08"]]
    );
}

#[test]
#[ignore = "needs tesseract"]
fn a_text_layer_of_garbage_is_replaced() {
    let map = "1 begincodespacerange <00> <ff> endcodespacerange 1 beginbfrange <20> <ff> <e020> endbfrange";
    let garbled = Page { object: crate::writer::stream("", map.as_bytes()), ..page("") };
    assert_eq!(rows(&pdf_with(&[garbled], "/Encoding/WinAnsiEncoding/ToUnicode 6 0 R", "")), expected());
}

#[test]
#[ignore = "needs tesseract"]
fn a_scan_of_rinteln_2015_gives_the_tariff_of_its_text() {
    let source = sample("rinteln-2015.txt");
    let text = std::fs::read_to_string(&source).unwrap();
    let all: Vec<&str> = text.lines().collect();
    let pages: Vec<Page> =
        all.chunks(54).map(|part| Page::of(&format!("{SKEW}{}", lines(800.0, part)))).collect();
    let folder = Folder::with(&[]);
    folder.write("scan.pdf", pdf(&scan(pdf(&pages)).iter().map(Page::scanned).collect::<Vec<_>>()));
    folder.run(&["scan.pdf", "-o", "scan.yaml"]).exits(0);
    folder.run(&["diff", &source, "scan.yaml"]).exits(0);
    assert_has(&folder.read("scan.yaml"), "found: G65");
}

#[test]
#[ignore = "needs tesseract"]
fn a_scan_of_rendsburg_keeps_its_printed_typo() {
    let pages = scan(std::fs::read(sample("rendsburg-2024.pdf")).unwrap());
    let model = Folder::with(&[]).pipe(&["-", "--format", "json"], &tiff(&pages)).exits(0).json();
    let findings = model["findings"].as_array().unwrap();
    assert!(findings.iter().any(|f| f["found"] == "3330000" && f["expected"] == "3300000"), "{findings:?}");
}
