use sheet2yaml::Customer;

use crate::{RLM, SLP, charge, factory, household, meter_fees, sound};

#[test]
fn an_energy_table_below_a_capacity_table_is_a_table_of_its_own() {
    let sheet = sound(&["Kunden mit Leistungsmessung
Leistungsentgelt
Zone;Leistung [kW];Vorzonenentgelt [€/a];Leistungspreis [€/kW]
Zone 1;1 - 500;0,00;20,00
Zone 2;501 - 2.000;10.000,00;16,00
Zone 3;> 2.000;34.000,00;12,00
Arbeitsentgelt
Zone;Verbrauch [kWh];Vorzonenentgelt [€/a];Arbeitspreis [ct/kWh]
A 1;1 - 1.000.000;0,00;0,500
A 2;1.000.001 - 5.000.000;5.000,00;0,400
A 3;> 5.000.000;21.000,00;0,300"]);
    assert_eq!(charge(&sheet, factory()), "31000.00");
}

#[test]
fn a_base_column_may_stand_before_the_bounds() {
    let sheet = sound(&["Kunden ohne Leistungsmessung
Stufe   Grundpreis €/a   von kWh     bis kWh   Arbeitspreis ct/kWh
1                20,00         0       4.000                 2,500
2                60,00     4.001      50.000                 1,500
3               210,00    50.001   1.500.000                 1,200"]);
    assert_eq!(charge(&sheet, household()), "360.00");
}

const ZONES: &str = "bis kWh\tArbeitspreis ct/kWh\n4.000\t2,500\n50.000\t1,500\n1.500.000\t1,200";

#[test]
fn the_next_sections_words_do_not_set_a_tables_model() {
    let sheet = sound(&[
        "Kunden mit Leistungsmessung\nDie Zonen werden nacheinander durchlaufen.",
        "bis kW\tLeistungspreis €/kW\n500\t20,00\n2.000\t16,00\n9.000\t12,00\n",
        "bis kWh\tArbeitspreis ct/kWh\n1.000.000\t0,500\n5.000.000\t0,400\n90.000.000\t0,300\n",
        "Kunden ohne Leistungsmessung\nDer Preis der Stufe gilt für die gesamte Menge.",
        ZONES,
    ]);
    assert_eq!([charge(&sheet, factory()), charge(&sheet, household())], ["31000.00", "300.00"]);
}

#[test]
fn a_base_price_in_a_sentence_is_charged_even_after_an_example() {
    let sheet = sound(&[
        RLM,
        "Beispiel\nJahresarbeit: 3.000.000 kWh\nLeistung: 1.000 kW\nNetzentgelt gesamt: 31.000,00 €\n",
        "Kunden ohne Leistungsmessung",
        "Es gilt das Zonenmodell. Zusätzlich wird je Ausspeisepunkt ein Grundpreis von 21,50 €/Jahr erhoben.",
        ZONES,
    ]);
    assert_eq!(charge(&sheet, household()), "361.50");
}

#[test]
fn zone_widths_may_come_with_their_sums() {
    let sheet = sound(&["Kunden ohne Leistungsmessung
Zonenbreite kWh\tentspricht bis kWh\tArbeitspreis ct/kWh
die ersten 4.000\t4.000\t2,500
die weiteren 46.000\t50.000\t1,500
die weiteren 250.000\t300.000\t1,300
alle weiteren\t\t1,200"]);
    assert_eq!(charge(&sheet, household()), "340.00");
}

#[test]
fn a_base_amount_may_show_one_part_where_the_price_shows_both() {
    let sheet = sound(&[
        &RLM[..RLM.find("von kW\t").unwrap()],
        "von kW\tbis kW\tSockel ohne vorgel. Netz €/a\tSockel mit vorgel. Netz €/a\tLP eigenes Netz €/kW\tLP vorgel. Netz €/kW\tLP gesamt €/kW
0\t500\t0,00\t0,00\t18,00\t2,00\t20,00
501\t2.000\t9.000,00\t10.000,00\t14,00\t2,00\t16,00
2.001\t9.000\t30.000,00\t34.000,00\t10,00\t2,00\t12,00",
    ]);
    assert_eq!(charge(&sheet, factory()), "31000.00");
}

#[test]
fn the_first_zones_may_be_a_few_kilowatts_wide() {
    let sheet = sound(&[
        &RLM[..RLM.find("von kW\t").unwrap()],
        "Zone\tLeistung von kW\tLeistung bis kW\tGrundbetrag €/a\tenthaltene Leistung kW\tZonenpreis €/kW
L1\t1\t2\t0,00\t0\t30,0000
L2\t3\t5\t60,00\t2\t26,0000
L3\t6\t38\t138,00\t5\t23,0000
L4\t39\t176\t897,00\t38\t20,0000
L5\t177\t5.000\t3.657,00\t176\t18,0000",
    ]);
    assert_eq!(charge(&sheet, Customer::rlm(0, 2)), "60.00");
}

const SIGMOID: &str = "Kunden mit Leistungsmessung\nEntgelt = x * (A / (1 + (x / B)^C) + D)";

#[test]
fn sigmoid_values_may_follow_their_label_on_lines_of_their_own() {
    let cells = "Parameter|Arbeit|Leistung|Briefmarke Ortsverteilnetz (A)|0,4000 ct/kWh|12,00 EUR/kW|\
        Briefmarke Ortstransportnetz (D)|0,1000 ct/kWh|5,00 EUR/kW|Wendepunkt (B)|1.000.000 kWh|500 kW|\
        Exponent (C)|1,00|2,00";
    assert_eq!(charge(&sound(&[SIGMOID, &cells.replace('|', "\n")]), factory()), "13400.00");
}

#[test]
fn each_sigmoid_is_rounded_as_the_sheet_says() {
    let sheet = sound(&[
        SIGMOID,
        "A\t0,4000 ct/kWh\t12,00 €/kW\nB\t1.500.000 kWh\t700 kW\nC\t1,00\t1,00\nD\t0,1000 ct/kWh\t5,00 €/kW",
        "Der Arbeitspreis wird auf vier, der Leistungspreis auf zwei Nachkommastellen gerundet.",
    ]);
    // 3 GWh at 0,2333 ct and 1.000 kW at 9,94 €.
    assert_eq!(charge(&sheet, factory()), "16939.00");
}

#[test]
fn a_sheet_may_be_one_line_and_upper_case() {
    let text = format!("{}{SLP}{RLM}", crate::TITLE).replace(['\n', '\t'], " ");
    for text in [text.to_uppercase(), text] {
        let sheet = crate::read(&text);
        assert_eq!([charge(&sheet, household()), charge(&sheet, factory())], ["360.00", "31000.00"]);
    }
}

#[test]
fn item_numbers_go_on_past_nine() {
    let rows =
        (1..=11).map(|tier| format!("2.{tier}\t{}001\t{tier}.000\t12,00\t1,{}\n", tier - 1, 500 - tier));
    let table = "Kunden ohne Leistungsmessung, Stufenmodell\nNr.\tvon kWh\tbis kWh\tGrundpreis €/a\tArbeitspreis ct/kWh\n";
    let sheet = sound(&[&(table.to_owned() + &rows.collect::<String>().replace("\t0001", "\t1"))]);
    assert_eq!(charge(&sheet, Customer::slp(11_000)), "175.79");
}

#[test]
fn discounted_columns_need_no_aligned_header() {
    let sheet = sound(&["Kunden ohne Leistungsmessung
Jahresverbrauch Regelentgelt mit Kommunalrabatt
kWh Grundpreis €/a Arbeitspreis ct/kWh Grundpreis €/a Arbeitspreis ct/kWh
0 - 4.000 20,00 2,500 18,00 2,250
4.001 - 50.000 60,00 1,500 54,00 1,350
50.001 - 1.500.000 210,00 1,200 189,00 1,080"]);
    assert_eq!(charge(&sheet, household()), "360.00");
    assert_eq!(sheet.variants[0].name, "Kommunalrabatt");
}

#[test]
fn tiers_as_columns_end_at_a_row_of_meter_sizes() {
    let sheet = sound(&["Kunden ohne Leistungsmessung
\tStufe 1\tStufe 2\tStufe 3\tStufe 4
von kWh\t0\t4.001\t50.001\t300.001
bis kWh\t4.000\t50.000\t300.000\t1.500.000
Grundpreis €/a\t20,00\t60,00\t210,00\t510,00
Arbeitspreis ct/kWh\t2,50\t1,50\t1,20\t1,10

in €/Jahr\tG 4 - G 6\tG 10 - G 25\tG 40 - G 100
Messstellenbetrieb\t14,60\t35,00\t168,00
Messung\t2,40\t2,40\t2,40"]);
    assert_eq!(charge(&sheet, household()), "360.00");
    assert_eq!(meter_fees(&sheet, household(), 4, None), "14.60 2.40 -");
}

#[test]
fn a_table_for_households_is_slp_though_its_heading_is_lost() {
    let table = "\nvon kWh\tbis kWh\tGrundpreis €/a\tArbeitspreis ct/kWh\n0\t4.000\t20,00\t1,500\n\
        4.001\t50.000\t44,00\t0,900\n50.001\t1.500.000\t144,00\t0,700";
    assert_eq!(charge(&sound(&[RLM, table]), household()), "224.00");
}

#[test]
fn monthly_factors_directly_below_a_tier_table_leave_it_whole() {
    let months = "Januar bis März\t1/4\nApril bis September\t1/12\nOktober bis Dezember\t1/6\n";
    let sheet = crate::read(&format!("{}{RLM}{months}", crate::TITLE));
    assert_eq!(charge(&sheet, factory()), "31000.00");
    let months: Vec<usize> = sheet.monthly_capacity.iter().map(|rate| rate.months.len()).collect();
    assert_eq!(months, [3, 6, 3]);
}

#[test]
fn a_month_whose_factor_is_illegible_is_reported() {
    let factors = "\nMonatsleistungspreis\nJan\tFeb\tMrz\tApr\tMai\tJun\n1/3\t1/3\t1/4\t1/6\t1/12\t1/12\n";
    assert_eq!(sound(&[RLM, factors]).monthly_capacity.len(), 6);
    let sheet = crate::read(&format!("{}{RLM}{}", crate::TITLE, factors.replace("1/6", "V6")));
    assert!(sheet.findings.iter().any(|finding| finding.rule == "unread-table"));
}
