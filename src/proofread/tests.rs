//! Pretended scans, with the repairs and doubts that they must give.

use super::*;
use crate::pipeline::checked;

/// A sound sheet but for the third base amount, which is 10.500,00, and the last price.
fn scan(base: &str, last_price: &str) -> Pages {
    Pages::pretend(&format!(
        "Musterstadt Netz GmbH\nPreisblatt Netzentgelte Gas gültig ab 01.01.2025\n\
        Kunden ohne Leistungsmessung\nbis kWh\tSockelbetrag €/a\tabgegoltene kWh\tArbeitspreis ct/kWh\n\
        200.000\t0,00\t0\t2,400\n500.000\t4.800,00\t200.000\t1,900\n\
        900.000\t{base}\t500.000\t1,500\n1.500.000\t16.500,00\t900.000\t{last_price}"
    ))
}

fn read(base: &str, last_price: &str) -> Sheet {
    Proofreader { pages: scan(base, last_price), options: &Options::default(), convert: checked, trials: 0 }
        .run()
        .unwrap()
}

fn base(sheet: &Sheet) -> String {
    sheet.slp.as_ref().unwrap().tiers[2].base.as_ref().unwrap().to_string()
}

#[test]
fn the_one_reading_that_fits_is_taken_and_recorded() {
    let sheet = read("10.800,00|10.600,00|10.500,00?", "1,200");
    assert_eq!((base(&sheet).as_str(), alarms(&sheet)), ("10500.00", 0));
    let repair = sheet.source.repairs.last().unwrap();
    assert_eq!((repair.printed.as_str(), repair.read_as.as_str()), ("10.800,00", "10.500,00"));
}

#[test]
fn a_figure_stays_a_finding_if_no_reading_or_two_fit() {
    for printed in ["10.800,00", "10.800,00|10.600,00", "10.800,00|10.500,00|10.500,06"] {
        let sheet = read(printed, "1,200");
        assert_eq!(base(&sheet), "10800.00");
        assert!(alarms(&sheet) > 0, "{printed}");
    }
}

#[test]
fn a_meter_fee_unlike_its_neighbours_is_a_doubt() {
    let doubts = |row: &str| {
        let table = format!("3. Messstellenbetrieb\nG4\t12,00 €/a\n{row} €/a\nG400\t90,00 €/a");
        let sheet = read("10.500,00", &format!("1,200\n{table}"));
        sheet.unread.iter().filter(|doubt| doubt.kind == DoubtKind::Figure).count()
    };
    assert_eq!(["G10\t20,00", "G200\t20,00"].map(doubts), [0, 0]);
    assert_eq!(doubts("G6 - G10\t15,00 €/a\nG16 - Gzs\t20,00"), 1);
    assert_eq!(["G850\t20,00", "G A\t20,00", "G10\t2000", "G10\t18,8"].map(doubts), [1; 4]);
}

/// The doubts of a sound tariff that these lines follow.
fn doubts_after(lines: &str) -> Vec<String> {
    read("10.500,00", &format!("1,200\n{lines}")).unread.into_iter().map(|doubt| doubt.text).collect()
}

#[test]
fn a_range_of_sizes_that_lost_its_start_is_a_doubt() {
    let table =
        |start: &str| format!("3. Messstellenbetrieb\nG4 bis G25\t12,00 €/a\n{start} bis G100\t90,00 €/a");
    assert!(doubts_after(&table("G40")).is_empty());
    assert_eq!(doubts_after(&table("Ci40")), ["the meter size in Ci40 bis G100 | 90,00 €/a"]);
}

#[test]
fn what_is_no_word_before_a_lone_size_is_a_doubt() {
    let doubts = |word: &str| doubts_after(&format!("3. Messstellenbetrieb\n{word} G100\t90,00 €/a")).len();
    assert_eq!(["Zähler", "größer", "für", "gr&eRer", "="].map(doubts), [0, 0, 0, 1, 1]);
}

#[test]
fn a_speck_that_reads_as_a_dash_moves_no_column() {
    for row in ["G10 - G25, Gew. -\t34,40\t4,20", "G10 - G25\t34,40-\t4,20", "G10 - G25\t34,40\t4,20 -"] {
        let table = format!("3. Messentgelte\nZähler\tMessstellenbetrieb\tMessung\nG4\t14,00\t4,20\n{row}");
        let sheet = read("10.500,00", &format!("1,200\n{table}"));
        let fees: Vec<String> =
            sheet.meters[2..].iter().map(|fee| format!("{:?} {}", fee.kind, fee.price)).collect();
        assert_eq!(fees, ["MeterOperation 34.40", "Metering 4.20"], "{row}");
    }
}

#[test]
fn a_cell_that_no_longer_looks_like_a_price_is_a_doubt() {
    let table = |price: &str| format!("4. Zusatzgeräte\nMengenumwerter\t530,00 €/a\nModem\t{price} €/a");
    assert!(doubts_after(&table("60,00")).is_empty());
    assert_eq!(doubts_after(&table("60,0()")), ["60,0() €/a"]);
    assert_eq!(doubts_after(&table("7")), ["7"]);
    assert_eq!(doubts_after(&table("%,26")).len(), 1);
}

#[test]
fn a_fee_of_no_known_kind_is_a_doubt_if_its_name_is_illegible_or_has_a_twin() {
    let table = |name: &str| format!("4. Zusatzgeräte\nDatenlogger\t220,00 €/a\n{name}\t220,00 €/a");
    assert!(doubts_after(&table("Impulsgeber")).is_empty());
    assert_eq!(doubts_after(&table("Mrngxwerl~")), ["Mrngxwerl | 220,00 €/a"]);
    assert_eq!(doubts_after(&table("latenIoqger")), ["latenIoqger | 220,00 €/a"]);
}

#[test]
fn a_fee_without_the_class_of_its_neighbour_is_a_doubt() {
    let table = "3. Messentgelte\nZähler\tMessung SLP\tMessung RLM\nG4\t4,00\t300,00";
    let (pages, options) = (scan("10.500,00", &format!("1,200\n{table}")), Options::default());
    let mut sheet = checked(&pages.document().unwrap(), &options).unwrap();
    assert!(odd_fees::doubts(&sheet, &pages, &options.vocabulary).is_empty());
    sheet.meters[0].class = None;
    assert_eq!(odd_fees::doubts(&sheet, &pages, &options.vocabulary)[0].kind, DoubtKind::Ambiguous);
}

#[test]
fn a_calculation_that_a_speck_broke_is_a_doubt() {
    let example = |sign: &str| {
        format!(
            "3. Beispiel\nJahresarbeit: 100.000 kWh\nNetzentgelt: 100.000 kWh {sign} 2,400 ct/kWh = 2.400,00 €"
        )
    };
    assert!(doubts_after(&example("x")).is_empty());
    assert_eq!(doubts_after(&example("x;")).len(), 1);
    let bracketed = |sign: &str| {
        format!(
            "3. Beispiel\nJahresarbeit: 300.000 kWh\nNetzentgelt: 4.800,00 € + (300.000{sign} 200.000) x 1,900 ct/kWh = 6.700,00 €"
        )
    };
    assert_eq!([" -", ""].map(|sign| doubts_after(&bracketed(sign)).len()), [0, 1]);
    let lost = "100.000 kWh x 2,400 ct/kWh^Z 2.400,00 €";
    let example = format!("3. Beispiel\nJahresarbeit: 100.000 kWh\n{lost}\nNetzentgelt gesamt: 2.400,00 €");
    assert_eq!(doubts_after(&example), [lost]);
}

#[test]
fn a_figure_that_the_ink_mended_is_recorded() {
    let repairs = read("10.500,00<1050000", "1,200<1,200").source.repairs;
    let repairs: Vec<_> =
        repairs.iter().map(|repair| (repair.printed.as_str(), repair.read_as.as_str())).collect();
    assert_eq!(repairs, [("1050000", "10.500,00")]);
}

#[test]
fn only_an_unconfirmed_doubtful_figure_is_a_doubt() {
    let sheet = read("10.500,00?", "1,200|1,260?");
    assert_eq!(sheet.unread, [Doubt::new(DoubtKind::Figure, "1,200", None)]);
}

#[test]
fn a_confirmation_must_rule_out_the_other_readings() {
    let doubts =
        |base: &str| read(base, "1,200").unread.into_iter().map(|doubt| doubt.text).collect::<Vec<_>>();
    assert!(doubts("10.500,00|10.800,00?").is_empty());
    assert_eq!(doubts("10.500,06|10.500,00?"), ["10.500,06"]);
}

#[test]
fn a_digit_that_is_left_over_in_a_tier_is_a_doubt() {
    let doubts = read("10.500,0 3", "1,200").unread;
    assert!(doubts.iter().any(|doubt| doubt.text.starts_with("one that is left over")), "{doubts:?}");
}

#[test]
fn a_tier_whose_number_swallowed_its_bound_is_a_doubt() {
    let table = |start: &str| {
        format!(
            "Kunden mit Leistungsmessung\nStufe\tLeistung kW\tLeistungspreis €/kW\tGrundpreis €/a\n\
            {start} - 500\t20,00\t0,00\n2\t501 - 1.000\t18,00\t1.000,00\n3\t1.001 - 2.000\t15,00\t4.000,00"
        )
    };
    let is_doubted =
        |start: &str| doubts_after(&table(start)).iter().any(|text| text.starts_with("the lower bound"));
    assert_eq!(["1\t0", "1.0"].map(is_doubted), [false, true]);
}

#[test]
fn an_hourly_fee_among_yearly_ones_is_a_doubt() {
    let table = |unit: &str| format!("3. Messstellenbetrieb\nG4\t1,20 €/a\nG10\t1,20 {unit}");
    assert!(doubts_after(&table("€/a")).is_empty());
    assert_eq!(doubts_after(&table("€/h")), ["the unit in G10 | 1,20 €/h"]);
}

#[test]
fn a_meter_type_without_the_size_that_it_has_elsewhere_is_a_doubt() {
    let table = |size: &str| {
        format!(
            "3. Messstellenbetrieb\nDrehkolbenzähler G40\t90,00 €/a\nModem\t60,00 €/a\nDrehkolbenzähler{size}\t120,00 €/a"
        )
    };
    assert_eq!([" G160", ""].map(|size| doubts_after(&table(size)).len()), [0, 1]);
}

#[test]
fn a_name_or_date_is_a_doubt_unless_one_print_is_sure() {
    let doubts = |title: &str| {
        let pages = Pages::pretend(&format!("{title}\n{TARIFF}"));
        let (options, pages) = (Options::default(), &pages);
        let sheet = checked(&pages.document().unwrap(), &options).unwrap();
        names::doubts(&sheet, pages, &options.vocabulary)
            .into_iter()
            .map(|doubt| doubt.text)
            .collect::<Vec<_>>()
    };
    const TARIFF: &str = "Kunden ohne Leistungsmessung\nbis kWh\tGrundpreis €/a\tArbeitspreis ct/kWh\n\
        1.000\t0,00\t2,400\n4.000\t5,00\t1,900";
    assert_eq!(
        doubts("Bargstedt? Netz GmbH\nNetzentgelte Gas gültig ab 01.01.2025?"),
        ["01.01.2025", "the name Bargstedt may be misread"]
    );
    assert!(doubts("Borgstedt? Netz GmbH\nNetzentgelte Gas in Borgstedt, gültig ab 01.01.2025").is_empty());
}
