use sheet2yaml::model::{Class, Reading};

use crate::{RLM, SLP, TITLE, factory, household, levies, meter_fees, read, sound};

/// A meter is not quoted without its operation.
const OPERATION: &str = "Messstellenbetrieb\nZähler\t€/a\nG 4 - G 25\t12,00\nG 40 - G 100\t90,00";

#[test]
fn net_and_gross_may_share_a_cell() {
    let sheet = sound(&[
        SLP,
        RLM,
        "Messentgelte
Zählergruppe     Messstellenbetrieb     Messdienstleistung        Messdienstleistung mit
                 netto (brutto)         ohne Leistungsmessung     Leistungsmessung netto
                 [EUR/a]                netto (brutto) [EUR/a]    (brutto) [EUR/a]
G 2,5 – G 6      10,00 (11,90)          4,00 (4,76)               300,00 (357,00)
G 10 – G 100     30,00 (35,70)          4,00 (4,76)               300,00 (357,00)",
    ]);
    assert_eq!(meter_fees(&sheet, household(), 4, None), "10.00 4.00 -");
    assert_eq!(meter_fees(&sheet, factory(), 100, None), "30.00 300.00 -");
}

#[test]
fn a_heading_with_and_without_metering_holds_for_both_classes() {
    let sheet = sound(&[
        SLP,
        RLM,
        "3. Messstellenbetrieb mit und ohne Leistungsmessung\nG4\t9,16 €/a\nG100\t91,92 €/a",
    ]);
    assert_eq!(meter_fees(&sheet, household(), 4, None), "9.16 - -");
    assert_eq!(meter_fees(&sheet, factory(), 100, None), "91.92 - -");
}

#[test]
fn a_range_of_sizes_may_wrap() {
    let table = "3. Messstellenbetrieb\nBalgenzähler G 4\t9,16 €/a\n- G 25\nDrehkolbenzähler (G 40\t91,92 €/a\nbis G 250)\n\
        Turbinenradzähler G 400 -\nG 1000\t446,44 €/a";
    let sheet = sound(&[SLP, table]);
    assert_eq!(meter_fees(&sheet, household(), 16, None), "9.16 - -");
    assert_eq!(meter_fees(&sheet, household(), 160, None), "91.92 - -");
    assert_eq!(meter_fees(&sheet, household(), 650, None), "446.44 - -");
}

#[test]
fn a_merged_label_may_wrap_over_its_rows() {
    let sheet = sound(&[
        SLP,
        RLM,
        OPERATION,
        "Messung
Kundengruppe                    Turnus                          Messung €/Jahr
                                jährliche Ablesung                        5,00
Kunden ohne                     halbjährliche Ablesung                   10,00
Leistungsmessung                vierteljährliche Ablesung                20,00
                                monatliche Ablesung                      60,00
Kunden mit Leistungsmessung     tägliche Auslesung                      300,00",
    ]);
    assert_eq!(meter_fees(&sheet, household(), 4, Some(Reading::Monthly)), "12.00 60.00 -");
    assert_eq!(meter_fees(&sheet, factory(), 100, None), "90.00 300.00 -");
}

#[test]
fn a_header_of_devices_does_not_make_meters_devices() {
    let sheet = sound(&[SLP, "3. Messstellenbetrieb\nGerät\t€/a\nG 4 - G 6\t12,00\nG 10 - G 25\t30,00"]);
    assert_eq!(meter_fees(&sheet, household(), 16, None), "30.00 - -");
}

#[test]
fn a_sentence_takes_its_fee_from_the_heading() {
    let sheet = sound(&[
        SLP,
        RLM,
        OPERATION,
        "Entgelte für Messung\nFür Entnahmen ohne Lastgangzählung berechnen wir bei jährlicher Ablesung 4,85 EUR/a. \
         Für Entnahmen mit Lastgangzählung berechnen wir 276,00 EUR/a.",
    ]);
    assert_eq!(meter_fees(&sheet, factory(), 100, None), "90.00 276.00 -");
}

#[test]
fn remote_reading_in_brackets_is_no_modem() {
    let table = "3. Messdienstleistung\nArt\t€/Jahr\nStandardlastprofil\t5,20\nLeistungsmessung (Fernauslesung)\t310,00";
    assert_eq!(meter_fees(&sound(&[SLP, RLM, OPERATION, table]), factory(), 100, None), "90.00 310.00 -");
}

#[test]
fn levy_rates_are_read_in_any_shape() {
    for levy in [
        "Konz.-Abgabe\tct/kWh\tBemerkung\nKochen/WW\t0,51\nsonst. Tarifkd.\t0,22\nSondervertragskd.\t0,03\tentfällt über 5 Mio. kWh/a",
        "5. Konzessionsabgabe\nTarifkunden: 0,51 Cent/kWh (nur Kochen und Warmwasser) bzw. 0,22 Cent/kWh (sonstige)\nSondervertragskunden: 0,03 Cent/kWh",
        "5. Konzessionsabgabe\nfür Kochen und Warmwasser 0,51 Ct/kWh, für sonstige Tariflieferungen\n0,22 Ct/kWh, für Sondervertragskunden 0,03 Ct/kWh",
        "5. Abgaben\nDie Konzessionsabgabe beläuft sich damit auf\n- 0,51 ct/kWh (Kochen/Warmwasser)\n- 0,22 ct/kWh (übrige Tarifkunden)\n- 0,03 ct/kWh (Sondervertrag)",
    ] {
        assert_eq!(levies(&sound(&[SLP, levy]), None), "102.00 44.00 6.00", "{levy}");
    }
}

#[test]
fn other_municipalities_are_no_other_tariff_customers() {
    let sheet = sound(&[
        SLP,
        "5. Konzessionsabgabe
Gebiet\tEinwohner\tKochen/Warmwasser ct/kWh\tSonstige Tarifkunden ct/kWh\tSondervertrag ct/kWh
Talheim\tbis 100.000\t0,61\t0,27\t0,03
übrige Gemeinden\tbis 25.000\t0,51\t0,22\t0,03",
    ]);
    assert_eq!(levies(&sheet, Some("Talheim")), "122.00 54.00 6.00");
    assert_eq!(levies(&sheet, Some("20000")), "102.00 44.00 6.00");
}

#[test]
fn a_column_that_does_not_grow_with_the_meter_is_metering() {
    let sheet = sound(&[
        SLP,
        "3. Messstellenbetrieb und Messung
Zählergruppe   Messstellenbetrieb (€/Jahr)   jährlich (€/Jahr)   monatlich (€/Jahr)
bis G6                               12,60                4,20                50,40
G10 bis G25                          33,30                4,20                50,40",
    ]);
    assert_eq!(meter_fees(&sheet, household(), 6, None), "12.60 4.20 -");
}

#[test]
fn a_line_between_the_rows_names_class_and_interval() {
    let sheet = sound(&[
        SLP,
        RLM,
        "3. Messstellenbetrieb und Messung
Zählergröße\tMessstellenbetrieb €/Jahr\tMessung €/Jahr
ohne Leistungsmessung (jährliche Ablesung)
G 4 und G 6\t11,70\t3,10
G 40 bis G 100\t139,20\t3,10
mit Leistungsmessung (tägliche Auslesung)
G 40 bis G 100\t297,60\t186,00",
    ]);
    assert_eq!(meter_fees(&sheet, household(), 4, None), "11.70 3.10 -");
    assert_eq!(meter_fees(&sheet, factory(), 100, None), "297.60 186.00 -");
}

#[test]
fn monthly_ends_a_series_of_intervals_even_near_the_other_class() {
    let sheet = sound(&[
        SLP,
        RLM,
        "3. Messstellenbetrieb und Messung
Zählergröße     Messstellen-           Messung ohne Leistungsmessung                       Messung mit
                  betrieb                                                               Leistungsmessung
                              jährlich    halbjährlich    vierteljährlich    monatlich
G 4 - G 25           9,96       3,48          6,96             13,92           41,76               -
G 40 - G 100       118,20       3,48          6,96             13,92           41,76          214,80",
    ]);
    assert_eq!(meter_fees(&sheet, household(), 4, Some(Reading::Monthly)), "9.96 41.76 -");
    assert_eq!(meter_fees(&sheet, factory(), 100, None), "118.20 214.80 -");
}

#[test]
fn a_size_may_be_stuck_to_its_label_and_opening_hours_are_no_price() {
    let table = "3. Messstellenbetrieb\nDrehkolbenzählerG40 - G100\t196,00 €/a\n\nMo-Do 8.00 - 16.00 Uhr";
    assert_eq!(meter_fees(&sound(&[SLP, table]), household(), 40, None), "196.00 - -");
}

#[test]
fn a_speck_or_a_lost_space_does_not_hide_a_size_or_a_class() {
    let table = "3. Messstellenbetrieb\nGröße\tohneLeistungsmessung\tmitLeistungsmessung\n\
        bis G 100\t52,08 €/a\t60,00 €/a\n> G.100\t322,15 €/a\t400,00 €/a";
    let sheet = sound(&[SLP, table]);
    assert_eq!(meter_fees(&sheet, household(), 160, None), "322.15 - -");
    assert!(sheet.meters.iter().all(|fee| fee.class.is_some() && fee.sizes.is_some()));
}

#[test]
fn a_garbled_price_and_rates_that_nothing_tells_apart_are_warned_about() {
    for part in [
        "3. Zähler\nGröße\tMessstellenbetrieb\tMessung\nG4\t916€da\t5,24 €/a\nG6\t9,16 €/a\t5,24 €/a",
        "3. Zähler\nGröße\tMessstellenbetrieb\tMessung\nG4\tY16 €/a\t5,24 €/a\nG6\t9,16 €/a\t5,24 €/a",
        "3. Zähler\nGröße\tMessstellenbetrieb\tMessung\nG4\tY16€a\t5,24 €/a\nG6\t9,16 €/a\t5,24 €/a",
        "3. Zähler\nGröße\tMessstellenbetrieb\tMessung\nG4\t9,16 €/a\t5,24da\nG6\t9,16 €/a\t5,24 €/a",
        "3. Abrechnung\nG6 11,88 €/a G40 11,88 €/a\nG16 11,88 €/a G10011,88 €/a",
        "5. Konzessionsabgabe\nKochen\t0,51 ct/kWh\nKochen\t0,22 ct/kWh",
        "4. Sonstiges\nMahnung\t9999999999999,00 €",
        "4. Sonstiges\nLeistung\tEuro\nMahnung\t2.5.0,00",
        "4. Sonstiges\nEine Mahnung kostet 2,5,0 €.",
    ] {
        let sheet = read(&format!("{TITLE}{SLP}\n{part}"));
        assert!(sheet.findings.iter().any(|finding| finding.rule == "unread-line"), "{part}");
    }
}

#[test]
fn a_disconnection_under_an_annual_header_is_charged_each_time() {
    let sheet = sound(&[SLP, "3. Messstellenbetrieb\nLeistung\t€/Jahr\nG4\t12,00\nSperrung\t55,00"]);
    assert_eq!(sheet.services[0].unit.to_string(), "EUR");
}

#[test]
fn a_fee_in_a_sentence_outlives_its_currency() {
    let sheet = sound(&[SLP, "3. Sonstiges\nFür eine Sperrung werden 55,00 \u{fffd} je Vorgang berechnet."]);
    assert_eq!(sheet.services[0].price.to_string(), "55.00");
}

#[test]
fn a_device_whose_name_wraps_keeps_the_class_of_its_column() {
    for rows in
        ["Mengenumwerter\nohne Modem\t-\t-\t530,00 €/a", "Mengenumwerter ohne\t-\t-\t530,00 €/a\nModem"]
    {
        let table = format!(
            "3. Messentgelte\nZähler\tMessstellenbetrieb SLP\tMessung SLP\tMessstellenbetrieb RLM\n\
            G4 - G100\t14,00 €/a\t4,20 €/a\t196,00 €/a\n{rows}\nDatenlogger\t-\t-\t220,00 €/a"
        );
        let sheet = sound(&[SLP, RLM, &table]);
        let devices: Vec<_> =
            sheet.devices.iter().map(|fee| (fee.label.as_deref().unwrap(), fee.class)).collect();
        assert_eq!(
            devices,
            [("Mengenumwerter ohne Modem", Some(Class::Rlm)), ("Datenlogger", Some(Class::Rlm))]
        );
    }
}

#[test]
fn an_equivalent_in_the_unit_of_its_fee_is_reported() {
    let fee = |unit: &str| {
        format!("3. Stündliche Datenbereitstellung\nbeträgt\t1.927,20 €/a\ndies entspricht\t0,22 {unit}")
    };
    assert_eq!(sound(&[SLP, RLM, &fee("€/h")]).meters.len(), 1);
    let findings = read(&[TITLE, SLP, RLM, &fee("€/a")].concat()).findings;
    assert!(findings.iter().any(|finding| finding.rule == "unread-line"), "{findings:?}");
}

#[test]
fn a_price_with_a_letter_for_a_digit_is_reported() {
    let sheet = |price: &str| {
        read(&[TITLE, SLP, &format!("3. Messstellenbetrieb\nG4\t14,00 €/a\nG400\t{price} €/a")].concat())
    };
    for price in ["l.143,12", "BB,50", "1O,50", "2G3,88", "%,26", "88,S0", "12,5O", "1.O43,12"] {
        let sheet = sheet(price);
        assert_eq!(sheet.meters.len(), 1, "{price}");
        assert!(sheet.findings.iter().any(|finding| finding.rule == "unread-line"), "{price}");
    }
    assert_eq!(sheet("88,50").meters[1].price.to_string(), "88.50");
}
