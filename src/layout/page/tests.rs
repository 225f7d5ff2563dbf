//! Pages drawn with characters: each is half a font size wide, `|` and `-` lines are ruling lines.

use super::words::{Lead, Page, Rule, Rules, Word};
use crate::model::Area;
use crate::transcript::{Row, RowKind};

const SIZE: f32 = 10.0;
const PITCH: f32 = 12.0;

fn word(text: &str, left: f32, baseline: f32, size: f32, lead: Lead) -> Word {
    let right = left + text.chars().count() as f32 * size / 2.0;
    let area = Area { left, top: baseline - size, right, bottom: baseline };
    Word { text: text.into(), left, right, baseline, size, lead, raised: false, area }
}

fn page(drawing: &str) -> Page {
    let (mut words, mut horizontal, mut vertical) = (Vec::new(), Vec::new(), Vec::new());
    for (row, line) in drawing.lines().enumerate() {
        let baseline = (row + 1) as f32 * PITCH;
        let (middle, mut column, mut lead) = (baseline - 3.0, 0, Lead::Jump);
        for part in line.split(' ') {
            let left = column as f32 * SIZE / 2.0;
            if !part.is_empty() && part.chars().all(|c| "+-|".contains(c)) && part != "-" {
                for (offset, stroke) in part.chars().enumerate() {
                    let at = left + offset as f32 * 5.0;
                    if stroke != '-' {
                        vertical.push(Rule { at, from: middle - 6.0, to: middle + 6.0 });
                    }
                    if stroke == '-' {
                        horizontal.push(Rule { at: middle, from: at - 5.0, to: at + 5.0 });
                    }
                }
            } else if !part.is_empty() {
                words.push(word(part, left, baseline, SIZE, lead));
            }
            lead = if part.is_empty() { Lead::Jump } else { Lead::Space };
            column += part.chars().count() + 1;
        }
    }
    Page { height: 800.0, words, rules: Rules::new(horizontal, vertical), ..Page::default() }
}

fn excerpts(page: Page) -> Vec<String> {
    super::rows(vec![page]).iter().map(|row| row.excerpt.to_string()).collect()
}

fn line(words: &[(&str, f32, f32, f32, Lead)]) -> Vec<String> {
    let words =
        words.iter().map(|&(text, left, baseline, size, lead)| word(text, left, baseline, size, lead));
    excerpts(Page { height: 800.0, words: words.collect(), ..Page::default() })
}

#[test]
fn wrapped_and_spanning_cells_of_a_ruled_table() {
    let drawing = "\
+----------+-----------------+
|          |      Preis      |
| Zähler-  +--------+--------+
| größe    | netto  | brutto |
+----------+--------+--------+
| G 4 bis  | 10,00  | 11,90  |
| G 6      |        |        |
+----------+--------+--------+
|          | 20,00  | 23,80  |
| G 10     +--------+--------+
|          | 30,00  | 35,70  |
+----------+--------+--------+";
    let expected = [
        "Zählergröße | Preis",
        "netto | brutto",
        "G 4 bis G 6 | 10,00 | 11,90",
        "G 10 | 20,00 | 23,80",
        "G 10 | 30,00 | 35,70",
    ];
    assert_eq!(excerpts(page(drawing)), expected);
    let rows = super::rows(vec![page(drawing)]);
    let extent = |row: usize, cell: usize| rows[row].cells[cell].extent.unwrap();
    assert_eq!(extent(0, 1), extent(1, 0).union(extent(1, 1)));
    assert!(extent(0, 1).bordered && rows[1..].iter().all(|row| !row.gap_above));
}

#[test]
fn a_label_spans_the_rows_whose_line_leaves_it_out() {
    let drawing = "\
-----------------------------------
             bis 25.000    0,51
 Kochen    ------------------------
             bis 100.000   0,61
-----------------------------------";
    assert_eq!(excerpts(page(drawing)), ["Kochen | bis 25.000 | 0,51", "Kochen | bis 100.000 | 0,61"]);
}

#[test]
fn rows_without_lines_between_them_stay_apart() {
    let drawing = "\
+---------+-------+
| Zone 1  | 1,50  |
| Zone 2  | 1,20  |
+---------+-------+";
    assert_eq!(excerpts(page(drawing)), ["Zone 1 | 1,50", "Zone 2 | 1,20"]);
}

#[test]
fn a_wrapped_label_between_horizontal_lines_is_joined() {
    let drawing = "\
 ---------------------------
 Mahnung            2,50
 ---------------------------
 Sperrung auf       40,00
 Wunsch
 ---------------------------";
    assert_eq!(excerpts(page(drawing)), ["Mahnung | 2,50", "Sperrung auf Wunsch | 40,00"]);
}

#[test]
fn narrow_gaps_part_figures_but_not_digit_groups() {
    let words = [
        ("1", 0.0, 20.0, SIZE, Lead::Jump),
        ("500", 7.8, 20.0, SIZE, Lead::Space),
        ("000", 25.6, 20.0, SIZE, Lead::Space),
        ("750", 43.6, 20.0, SIZE, Lead::Jump),
        ("1,25", 60.6, 20.0, SIZE, Lead::Jump),
    ];
    assert_eq!(line(&words), ["1 500 000 | 750 | 1,25"]);
}

#[test]
fn a_raised_mark_does_not_join_the_figure() {
    for rise in [2.5, 5.0] {
        let words = [("12,50", 0.0, 20.0, SIZE, Lead::Jump), ("1", 25.0, 20.0 - rise, 6.5, Lead::Jump)];
        assert_eq!(line(&words), ["12,50¹"]);
    }
}

#[test]
fn prose_beside_a_table_is_read_first_but_long_labels_keep_their_prices() {
    let beside = "\
Die Preise gelten für alle Kunden     Zone       Preis
im Netz und werden einmal im Jahr     Zone 1     1,50
neu bestimmt, sobald die Behörde      Zone 2     1,20
ihre Vorgaben dazu gemacht hat und    Zone 3     1,10
nichts dagegen spricht.";
    assert_eq!(excerpts(page(beside))[4..7], ["nichts dagegen spricht.", "Zone | Preis", "Zone 1 | 1,50"]);
    let labels = beside.replace("Zone 1", "  1,00").replace("Zone 2", "  2,00");
    assert_eq!(excerpts(page(&labels))[1], "im Netz und werden einmal im Jahr | 1,00 | 1,50");
}

#[test]
fn repeated_margins_are_furniture_but_a_repeated_table_header_is_not() {
    let drawing = |number| {
        format!(
            "Netz GmbH\n\nZone     Preis\n1        1,50\n2        1,20{}Weg 1, Ort\n\n- {number} -",
            "\n".repeat(56)
        )
    };
    let rows = super::rows(vec![page(&drawing(1)), page(&drawing(2))]);
    let furniture: Vec<&Row> = rows.iter().filter(|row| row.kind == RowKind::Furniture).collect();
    let texts: Vec<&str> = furniture.iter().map(|row| &*row.excerpt).collect();
    assert_eq!(texts, ["Weg 1, Ort", "- 1 -", "Netz GmbH", "Weg 1, Ort", "- 2 -"]);
}

#[test]
fn headers_that_start_alike_are_cells_however_close() {
    let words = [
        ("Messstellenbetrieb", 0.0, 100.0, SIZE, Lead::Unknown),
        ("Messstellenbetrieb", 95.0, 100.0, SIZE, Lead::Unknown),
    ];
    assert_eq!(line(&words), ["Messstellenbetrieb | Messstellenbetrieb"]);
}

#[test]
fn prose_among_small_tables_is_no_heading() {
    let kinds = |prose: &str, size: f32, is_scanned: bool| {
        let mut page = Page {
            is_scanned,
            ..page(&"\n".repeat(3).chars().chain("1   2   3   4\n".repeat(5).chars()).collect::<String>())
        };
        page.words
            .extend([word(prose, 0.0, 5.0, size, Lead::Jump), word("Beispiel", 0.0, 20.0, 12.0, Lead::Jump)]);
        super::rows(vec![page])[1].kind
    };
    assert_eq!(kinds("Gas", 10.0, false), RowKind::Heading);
    assert_eq!(kinds("gilt", 12.0, false), RowKind::Body);
    assert_eq!(kinds("Gas", 10.0, true), RowKind::Body);
}
