use crate::support::assert_has;
use crate::writer::{Page, deflated, inspect, lines, pdf, pdf_with, rows, stream, text};

const TABLE: [&str; 2] = ["Zone 1\t1 500 000\t0,484", "Zone 2\t3 000 000\t0,415"];
const ROWS: [&str; 2] = ["Zone 1 | 1 500 000 | 0,484", "Zone 2 | 3 000 000 | 0,415"];

fn rows_of(instructions: &str) -> Vec<String> {
    rows(&pdf(&[Page::of(instructions)]))
}

#[test]
fn the_order_of_drawing_means_nothing() {
    let backwards: Vec<String> = lines(500.0, &TABLE).lines().rev().map(str::to_owned).collect();
    assert_eq!(rows_of(&backwards.join("\n")), ROWS);
}

#[test]
fn turned_pages_and_turned_text_are_read_upright() {
    let table = lines(500.0, &TABLE);
    assert_eq!(rows(&pdf(&[Page { keys: "/Rotate 90", ..Page::of(&table) }])), ROWS);
    assert_eq!(rows_of(&format!("0 1 -1 0 595 0 cm {table}")), ROWS);
}

#[test]
fn text_that_is_drawn_twice_is_read_once() {
    let table = lines(500.0, &TABLE);
    assert_eq!(rows_of(&format!("{table} 1 0 0 1 0.3 0.2 cm {table}")), ROWS);
}

#[test]
fn letter_spacing_keeps_a_word_whole() {
    assert_eq!(rows_of(&format!("2 Tc {}", text(50.0, 500.0, 10.0, "Preisblatt Gas"))), ["Preisblatt Gas"]);
}

#[test]
fn a_footnote_mark_is_no_digit() {
    assert_eq!(rows_of("BT /F 10 Tf 50 500 Td (12,50) Tj /F 6 Tf 4 Ts (1) Tj ET"), ["12,50¹"]);
}

#[test]
fn text_that_is_painted_over_or_clipped_away_is_not_read() {
    let (old, new) = (text(50.0, 500.0, 10.0, "99,99"), text(50.0, 500.0, 10.0, "12,50"));
    assert_eq!(rows_of(&format!("{old} 1 g 48 497 40 13 re f 0 g {new}")), ["12,50"]);
    assert_eq!(rows_of(&format!("q 0 0 9 9 re W n {old} Q {new}")), ["12,50"]);
}

#[test]
fn a_corrupt_page_is_reported_and_the_others_are_read() {
    let mut packed = deflated(lines(500.0, &TABLE).as_bytes());
    packed[20..30].fill(0xff);
    let corrupt = Page { content: stream("/Filter/FlateDecode", &packed), ..Page::default() };
    let missing = Page { content: "null".into(), ..Page::default() };
    let run = inspect(&pdf(&[Page::of(&lines(500.0, &TABLE)), corrupt, missing])).exits(0);
    assert_has(&run.out, ROWS[1]);
    assert_has(&run.err, "page 2: the PDF is broken");
    assert_has(&run.err, "page 3: the PDF is broken");
}

#[test]
fn files_that_cannot_be_read_get_one_line() {
    let key = "ab".repeat(32);
    let lock = format!("/ID[<01><01>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{key}>/U<{key}>>>");
    inspect(&pdf_with(&[Page::of("")], "", &lock)).refuses("password-protected");
    inspect(b"%PDF-1.7\n1 0 obj <<").refuses("broken");
    inspect(&pdf(&[Page::of("")])).refuses("no text");
    inspect(b"\x89PNG\r\n\x1a\n\0\0").refuses("image is broken");
    inspect(&(0..=255).cycle().take(4000).collect::<Vec<u8>>()).refuses("binary");
}

#[test]
fn ruled_fee_columns_under_the_same_header_are_not_guessed() {
    let tariff = [
        "Musterstadt Netz GmbH",
        "Netzentgelte Gas ab 01.01.2025",
        "Kunden ohne Leistungsmessung",
        "bis kWh\tGrundpreis €/a\tArbeitspreis ct/kWh",
        "4.000\t27,00\t3,2142",
        "50.000\t108,00\t1,1892",
        "3. Messung und Messstellenbetrieb",
    ];
    let daily = "Entgelt für Messung tägl. Datenübermittlung netto";
    let meters = [
        "Zählergruppen\tohne Leistungsmessung\t\t\t\tmit Leistungsmessung (alle Preise netto)",
        &format!(
            "\tMessstellenbetrieb netto\tMessstellenbetrieb brutto\tMessung Ableseverfahren jährlich netto\t\
            Messung Ableseverfahren jährlich brutto\tMessstellenbetrieb netto\t{daily}\t{daily}"
        ),
        "G4\t14,00 €/a\t16,66 €/a\t4,20 €/a\t5,00 €/a",
        "G100\t196,00 €/a\t233,24 €/a\t4,20 €/a\t5,00 €/a\t196,00 €/a\t1.143,12 €/a\t300,00 €/a",
        "G250\t\t\t\t\t660,00 €/a\t1.143,12 €/a\t300,00 €/a",
    ];
    let mut drawing = format!("0.3 0 0 0.3 0 500 cm {}", lines(600.0, &tariff));
    for (row, cells) in meters.iter().enumerate() {
        let y = 480.0 - 14.0 * row as f32;
        for (column, cell) in cells.split('\t').enumerate() {
            drawing += &text(30.0 + 230.0 * column as f32, y, 9.0, cell);
        }
        let edges = if row == 0 { vec![0, 1, 5, 8] } else { (0..=8).collect() };
        for edge in edges.windows(2) {
            drawing += &format!("{} {} {} 14 re S\n", 26 + 230 * edge[0], y - 4.0, 230 * (edge[1] - edge[0]));
        }
    }
    let sheet = sheet2yaml::read(&pdf(&[Page::of(&drawing)]), &Default::default()).unwrap();
    assert!(sheet.findings.iter().any(|finding| finding.rule == "unread-line"), "{}", sheet.to_yaml());
}
