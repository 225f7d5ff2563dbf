use sheet2yaml::model::Verdict;

use crate::{RLM, SLP, sound};

#[track_caller]
fn confirmed_totals(example: &str) -> Vec<String> {
    let examples = sound(&[SLP, RLM, example]).examples;
    assert!(examples.iter().all(|example| example.verdict == Verdict::Confirmed));
    examples.iter().map(|example| example.recomputed_total.as_ref().unwrap().to_string()).collect()
}

#[test]
fn customers_may_stand_side_by_side() {
    let example = "Musterkunden
\tHaus\tBetrieb
Jahresarbeit\t20.000 kWh\t3.000.000 kWh
Jahreshöchstleistung\t–\t1.000 kW
Netzentgelt\t360,00 €\t31.000,00 €";
    assert_eq!(confirmed_totals(example), ["360.00", "31000.00"]);
}

#[test]
fn each_line_may_be_an_example() {
    let example = "Zwei Beispiele
Haus, 20.000 kWh: 12 × 5,00 € + 20.000 kWh × 1,500 ct/kWh = 360,00 €
Gasthof, 80.000 kWh: 12 × 17,50 € + 80.000 kWh × 1,200 ct/kWh = 1.170,00 €";
    assert_eq!(confirmed_totals(example), ["360.00", "1170.00"]);
}

#[test]
fn a_slash_between_quantities_is_no_division_and_a_cell_border_is_an_equals_sign() {
    let example = "Rechenweg (3.000.000 kWh / 1.000 kW)
Arbeit\t5.000,00 € + (3.000.000 − 1.000.000) kWh × 0,400 ct/kWh\t13.000,00 €
Leistung\t10.000,00 € + (1.000 − 500) kW × 16,00 €/kW\t18.000,00 €
Gesamtentgelt\t\t31.000,00 €";
    assert_eq!(confirmed_totals(example), ["31000.00"]);
}

#[test]
fn a_sentence_may_announce_an_example_without_the_word() {
    let example = "Ein Kunde mit einer Jahresarbeit von 3.000.000 kWh und einer Leistung von 1.000 kW zahlt:
Arbeit\t13.000,00 €\nLeistung\t18.000,00 €\nSumme netto\t31.000,00 €";
    assert_eq!(confirmed_totals(example), ["31000.00"]);
}

#[test]
fn a_star_between_a_price_and_a_quantity_multiplies() {
    let example =
        "Beispiel\nJahresarbeit: 20.000 kWh\nNetzentgelt: 60,00 € + 1,500 ct/kWh* 20.000 kWh = 360,00 €";
    let sheet = sound(&[SLP, example]);
    assert_eq!(sheet.examples[0].steps.len(), 1);
    assert!(sheet.examples[0].steps[0].formula.is_some());
}
