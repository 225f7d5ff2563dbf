//! Prices that only their labels explain, and figures in unusual print.

use sheet2yaml::model::{Fee, Reading, Severity, Sheet, Verdict};

use crate::{RLM, SLP, TITLE, charge, factory, household, levies, meter_fees, read, sound};

const METERS: &str = "3. Zähler\nGröße\tMessstellenbetrieb €/a\tMessung €/a\nG 4 - G 25\t12,00\t4,00\nG 40 - G 100\t90,00\t4,00\n";

fn others(sheet: &Sheet) -> Vec<String> {
    let show = |fee: &Fee| format!("{:?} {} {}", fee.kind, fee.price, fee.unit);
    sheet.devices.iter().chain(&sheet.services).map(show).collect()
}

#[test]
fn a_label_may_wrap_around_its_figures() {
    let sheet = sound(&[
        SLP,
        "3. Messstellenbetrieb
                               €/a netto    €/a brutto
Balgengaszähler (G2,5
                                   10,00         11,90
bis G25)
Drehkolbenzähler    (G40
                                  300,00        357,00
bis G100)",
    ]);
    assert_eq!(meter_fees(&sheet, household(), 16, None), "10.00 - -");
    assert_eq!(meter_fees(&sheet, household(), 65, None), "300.00 - -");
}

#[test]
fn a_header_may_stand_apart_from_its_units() {
    let table = "3. Zähler\n\n                    Messstellenbetrieb    Messung\n\n\
        Zählergruppe                €/a               €/a\nG10-G25                    47,28              3,67";
    assert_eq!(meter_fees(&sound(&[SLP, table]), household(), 16, None), "47.28 3.67 -");
}

#[test]
fn a_row_or_a_sentence_names_its_own_fee() {
    for (part, fee) in [
        ("zzgl. Mengenumwerter\t420,00", "VolumeConverter 420.00 EUR/a"),
        ("\nJede außer der Reihe bestellte Ablesung kostet 38,50 €.", "ExtraReading 38.50 EUR"),
        ("\nWer monatlich ablesen lässt, zahlt zusätzlich 14,64 € je Vorgang.", "ExtraReading 14.64 EUR"),
        ("\n4. Sperrung\nÖffnung des Anschlusses\t52,10 €", "Reconnection 52.10 EUR"),
        ("\n4. Sperrung\nStornierung der Sperrung\t15,00 €", "OtherService 15.00 EUR"),
    ] {
        assert_eq!(others(&sound(&[SLP, &format!("{METERS}{part}")])), [fee], "{part}");
    }
}

#[test]
fn hourly_data_may_be_priced_by_the_hour_and_the_day() {
    let hourly = "4. Datenübermittlung\n\t€/Datensatz\t€/Datensatz\nstündlicher Datensatz\t0,13\t3,12";
    assert_eq!(
        meter_fees(&sound(&[SLP, RLM, METERS, hourly]), factory(), 100, Some(Reading::Hourly)),
        "90.00 1142.80 -"
    );
}

#[test]
fn rows_without_a_price_and_fees_without_vat_are_kept() {
    let sheet = sound(&[
        SLP,
        "4. Sonstige Entgelte\nMahnung*\t3,00 €\nBefundprüfung\tnach Aufwand\n* umsatzsteuerfrei",
    ]);
    assert!(sheet.services[0].vat_free);
    assert_eq!(sheet.unpriced[0].terms, "nach Aufwand");
}

#[test]
fn a_gross_price_alone_is_not_stored_as_net() {
    let fee = &sound(&[SLP, "4. Sonstige Entgelte\nLeistung\t€ brutto\nEntsperrung\t59,50"]).services[0];
    assert_eq!((fee.price.to_string(), fee.net_derived), ("50.00".into(), true));
}

#[test]
fn a_cell_without_a_price_and_a_wrong_sum_are_reported() {
    let rules = |part: &str| {
        read(&format!("{TITLE}{SLP}\n{part}"))
            .findings
            .into_iter()
            .map(|finding| finding.rule)
            .collect::<Vec<_>>()
    };
    for broken in ["#REF!", "#NV", "####"] {
        assert_eq!(rules(&METERS.replace("90,00", broken)), ["unread-line"], "{broken}");
    }
    let sums = "3. Zähler\nGröße\tMessstellenbetrieb €/a\tMessung €/a\tSumme €/a\nG 4\t12,00\t4,00\t16,00\nG 40\t90,00\t4,00\t49,00";
    assert_eq!(rules(sums), ["fee-sum"]);
}

#[test]
fn a_levy_under_a_heading_with_special_charges() {
    let table = "Preisblatt G4 – Konzessionsabgabe, Sonderentgelte\nct/kWh\tStadt Talheim\tübrige Gemeinden\n\
        Kochen und Warmwasser\t0,61\t0,51\nSonstige Tariflieferungen\t0,27\t0,22\nSondervertragskunden\t0,03\t0,03";
    assert_eq!(levies(&sound(&[SLP, table]), Some("Talheim")), "122.00 54.00 6.00");
}

#[test]
fn figures_in_unusual_print() {
    for (from, to) in [
        ("10.000,00\t16", "10.000 ,00\t16"),
        ("Sockelbetrag €/a", "Sockelbetrag 2025 €/a"),
        (
            "0\t500\t0,00\t20,00\n501\t2.000\t10.000,00\t16,00\n2.001\t\t34.000,00\t12,00",
            "0\t500\t0.00\t20.00\n501\t2,000\t10,000.00\t16.00\n2,001\t\t34,000.00\t12.00",
        ),
    ] {
        assert_eq!(charge(&sound(&[SLP, &RLM.replace(from, to)]), factory()), "31000.00", "{to}");
    }
    assert_eq!(
        meter_fees(&sound(&[SLP, &METERS.replace("G 40 - G 100", "G 4o - G 1oo")]), household(), 65, None),
        "90.00 4.00 -"
    );
}

#[test]
fn two_customers_in_columns_keep_their_totals_with_fees() {
    let example = "Anhang: Musterabrechnungen\n\tKunde A\tKunde B\nJahresarbeit\t20.000 kWh\t3.000.000 kWh\n\
        Jahresleistung\t–\t1.000 kW\nGrundpreis\t60,00 €\t–\nArbeitsentgelt\t300,00 €\t13.000,00 €\n\
        Leistungsentgelt\t–\t18.000,00 €\nMessstellenbetrieb\t12,00 €\t90,00 €\nSumme netto\t372,00 €\t31.090,00 €";
    let sheet = sound(&[SLP, RLM, METERS, example]);
    let totals: Vec<_> = sheet
        .examples
        .iter()
        .map(|it| (it.printed_total.as_ref().unwrap().to_string(), it.verdict))
        .collect();
    assert_eq!(totals, [("372.00".into(), Verdict::Confirmed), ("31090.00".into(), Verdict::Confirmed)]);
}

#[test]
fn an_example_may_use_digits_up_to_the_edge_of_rounding() {
    let tariff = RLM.replace("0,300", "0,224");
    let example = "Beispiel: 25.000.000 kWh, 1.000 kW\nArbeitsentgelt: 21.000,00 € + 20.000.000 kWh x 0,224 ct/kWh\n= 65.700,00 €\n\
        Leistungsentgelt: 18.000,00 €\nGesamt: 83.700,00 €";
    let sheet = sound(&[SLP, &tariff, example]);
    assert_eq!(sheet.examples[0].verdict, Verdict::Confirmed);
    assert_eq!(sheet.findings[0].rule, "example-rounding");
}

fn alarms(sheet: &Sheet) -> Vec<&str> {
    sheet.findings.iter().filter(|it| it.severity > Severity::Note).map(|it| it.rule.as_str()).collect()
}

#[test]
fn a_credit_or_reduction_is_no_fee() {
    for part in [
        "\nStellt der Kunde die Leitung, erhält er auf das Modem eine Gutschrift von 20,00 €/a.",
        "\nBei Selbstablesung verringert sich das Entgelt für die Messung um 2,00 €/a.",
        "\nDas Modem verbilligt sich um 20,00 €/a.",
        "\nFür einen eigenen Mengenumwerter werden 90,00 € im Jahr gutgeschrieben.",
        "\n4. Sonstige Entgelte\nLeistung\t€/a\nNachlass bei Selbstablesung\t2,00",
        "\nAuf die Messentgelte kommt bei Hochdruck ein Zuschlag von 25 %.",
    ] {
        let sheet = read(&format!("{TITLE}{SLP}\n{METERS}{part}"));
        assert_eq!(
            (alarms(&sheet), sheet.meters.len(), others(&sheet)),
            (vec!["unread-line"], 4, vec![]),
            "{part}"
        );
    }
}

#[test]
fn a_percentage_off_another_product_is_noted() {
    let sheet = sound(&[SLP, RLM, "Bei unterbrechbarer Nutzung sinkt der Leistungspreis um 40 %."]);
    assert_eq!(sheet.findings[0].rule, "unread-aside");
}

#[test]
fn a_past_price_is_no_fee() {
    for (part, fees) in [
        ("\nIm Vorjahr kostete der Mengenumwerter 480,00 €/a.", &[][..]),
        ("\nDas Modem kostet 60,00 €/a (bisher 55,00 €/a).", &["Modem 60.00 EUR/a"]),
        ("\nDas Modem kostet wie bisher 55,00 €/a.", &["Modem 55.00 EUR/a"]),
    ] {
        assert_eq!(others(&sound(&[SLP, METERS, part])), fees, "{part}");
    }
}

#[test]
fn a_fee_for_a_part_of_the_year_is_reported() {
    let from = |day: &str| read(&format!("{TITLE}{SLP}\n{METERS}\nAb dem {day} kostet das Modem 75,00 €/a."));
    assert_eq!(alarms(&from("01.07.2025")), ["unread-remark"]);
    assert!(alarms(&from("01.01.2025")).is_empty());
}

#[test]
fn a_gross_price_of_another_service_is_not_this_ones() {
    let sheet =
        sound(&[SLP, "Die Sperrung kostet 55,00 € (umsatzsteuerfrei), die Entsperrung 65,45 € brutto."]);
    assert_eq!(others(&sheet), ["Disconnection 55.00 EUR", "Reconnection 55.00 EUR"]);
    assert!(sheet.services[0].vat_free && sheet.services[1].net_derived);
}

#[test]
fn a_star_apart_from_its_price_is_a_footnote_mark() {
    let part = "4. Sonstiges\nMahnung\t2,50 € *\nEntsperrung\t46,22 €\n\n* Auf diesen Betrag fällt keine Umsatzsteuer an.";
    let sheet = sound(&[SLP, part]);
    assert_eq!(sheet.services.iter().map(|fee| fee.vat_free).collect::<Vec<_>>(), [true, false]);
}

#[test]
fn a_centred_header_may_stand_left_of_its_figures() {
    let table = "4. Konzessionsabgabe
                             Kochen und
       Gebiet                                 Sonstige Tarifkunden    Sonderkunden
                             Warmwasser
Stadt Talheim                         0,61 ct/kWh       0,27 ct/kWh       0,03 ct/kWh
Gemeinde Oberau                       0,51 ct/kWh       0,22 ct/kWh       0,03 ct/kWh";
    assert_eq!(levies(&sound(&[SLP, table]), Some("Oberau")), "102.00 44.00 6.00");
}

#[test]
fn a_caption_outlasts_the_sentence_before_it_and_the_class_below_it() {
    let table = "Die Konzessionsabgabe wird zusätzlich erhoben.\n\nTabelle 4: Messstellenbetrieb einschließlich Messung\n\
        Kunden ohne Leistungsmessung\nZähler\t€/Jahr\nG 4 - G 6\t17,80\nG 10 - G 25\t41,20";
    assert_eq!(format!("{:?}", sound(&[SLP, RLM, table]).meters[0].kind), "MeterOperationAndMetering");
}

#[test]
fn a_fee_that_happens_to_be_19_percent_of_another_is_no_vat() {
    let table = "3. Messentgelte\nZähler\tMessstellenbetrieb €/a\tMessung RLM €/a\nG 4 - G 6\t12,26\t231,72\nG 10 - G 25\t44,03\t231,72";
    assert_eq!(meter_fees(&sound(&[SLP, RLM, table]), factory(), 16, None), "44.03 231.72 -");
}
