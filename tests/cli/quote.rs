use crate::support::*;

pub fn quote(model: &str, args: &str) -> Run {
    let args: Vec<&str> = ["quote", "-"].into_iter().chain(args.split(' ')).collect();
    Folder::with(&[]).pipe(&args, model.as_bytes())
}

/// The values of these keys in a quote that succeeds, with a dash for one that is left out.
#[track_caller]
pub fn amounts(model: &str, args: &str, keys: &str) -> String {
    let got = quote(model, &format!("{args} --format json")).exits(0).json();
    keys.split(' ').map(|key| got[key].as_str().unwrap_or("-")).collect::<Vec<&str>>().join(" ")
}

/// The warnings of a quote that succeeds, each as `rule: message`.
#[track_caller]
pub fn warnings(model: &str, args: &str) -> Vec<String> {
    let got = quote(model, &format!("{args} --format json")).exits(0).json();
    let line = |warning: &serde_json::Value| {
        format!("{}: {}", warning["rule"].as_str().unwrap(), warning["message"].as_str().unwrap())
    };
    got["warnings"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn json_has_the_amounts_and_the_lines() {
    let got = quote(ZONES, "--kwh 20.000 --meter G4 --reading half-yearly --levy tariff --format json")
        .exits(0)
        .json();
    let keys =
        ["kwh", "network_charge", "meter_operation", "metering", "concession_levy", "net", "vat", "gross"];
    assert_eq!(
        keys.map(|key| &got[key]),
        ["20000", "332.00", "14.00", "8.40", "44.00", "398.40", "75.70", "474.10"]
    );
    assert_eq!((got.get("billing"), got["lines"].as_array().unwrap().len()), (None, 4));
}

#[test]
fn quantities_are_read_the_german_way_and_echoed() {
    let run = quote(ZONES, "--kwh 3,3Mio --kw 797,873").exits(0);
    assert_has(&run.out, "3.300.000 kWh and 797,873 kW");
    assert_has(&run.out, "25.865,44 EUR");
}

#[test]
fn meter_type_and_variant_settle_a_choice() {
    quote(ZONES, "--kwh 2000000 --kw 900 --meter G100").refuses("turbine");
    let got = quote(ZONES, "--kwh 2000000 --kw 900 --meter G100 --meter-type turbine --format json").json();
    assert_eq!(got["meter_operation"], "660.00");
    assert_eq!(quote(SIGMOID, "--kwh 5000 --variant süd --format json").json()["network_charge"], "112.00");
    quote(SIGMOID, "--kwh 5000 --variant Nord").refuses("Teilnetz Süd");
}

#[test]
fn findings_are_shown_but_do_not_fail_a_quote() {
    assert_has(&quote(&with_error(), "--kwh 1000").exits(0).err, "error[base-chain]");
}

#[test]
fn what_cannot_be_priced_is_refused() {
    quote(ZONES, "--kwh 1.500.001").refuses("ends at 1.500.000 kWh");
    quote(ZONES, "--kwh viel").refuses("--kwh");
    quote(ZONES, "--kwh -5").refuses("-5");
    quote(ZONES, "--kwh 1000 --meter G400").refuses("G10-G25");
    quote(SIGMOID, "--kwh 1000 --levy tariff").refuses("concession levy");
}

#[test]
fn a_finding_warns_only_of_the_quotes_that_use_its_figure() {
    assert_eq!(warnings(&with_error(), "--kwh 2000000 --kw 900"), [""; 0]);
    assert_has(&warnings(&with_error(), "--kwh 4000000 --kw 900")[0], "base-chain: ");
    assert_has(
        &quote(&with_error(), "--kwh 4000000 --kw 900").exits(0).err,
        "may affect this quote: base-chain",
    );
}

#[test]
fn an_unread_line_warns_unless_it_is_about_something_else() {
    let with_unread = |text: &str| format!("{ZONES}unread: [{{ kind: line, text: '{text}' }}]\n");
    assert_has(&warnings(&with_unread("Pauschale 12,00 €"), "--kwh 1000")[0], "unread-line: ");
    assert_eq!(warnings(&with_unread("Sperrung 45,00 €"), "--kwh 1000 --meter G4"), [""; 0]);
    assert_eq!(warnings(&with_unread("Messung 4,00 €"), "--kwh 1000"), [""; 0]);
    assert_eq!(warnings(&with_unread("Messung 4,00 €"), "--kwh 1000 --meter G4").len(), 1);
}

#[test]
fn an_implausible_customer_is_priced_as_typed_with_a_warning() {
    let args = "--kwh 3000000 --kw 797.873";
    assert_eq!(amounts(ZONES, args, "kw"), "797873");
    assert_has(
        &warnings(ZONES, args)[0],
        "3,8 full-load hours a year; a point groups thousands, so write 797,873",
    );
    assert_has(&quote(ZONES, args).exits(0).err, "warning: 3.000.000 kWh at 797.873 kW");
    assert_has(&warnings(ZONES, "--kwh 3000000 --kw 1,200")[0], "write 1.200");
    assert_has(&warnings(ZONES, "--kwh 20,000")[0], "write 20.000");
    assert_eq!(warnings(ZONES, "--kwh 3000000 --kw 797,873"), [""; 0]);
}

#[test]
fn prices_without_upstream_networks_are_not_the_whole_charge() {
    assert_has(
        &warnings(&format!("{ZONES}upstream_included: false\n"), "--kwh 1000")[0],
        "upstream-excluded",
    );
}

#[test]
fn a_last_tier_continues_only_where_the_sheet_says_so() {
    assert_eq!(amounts(FEES, "--kwh 2000000", "network_charge"), "30070.00");
    quote(ZONES, "--kwh 2000000").refuses("add --kw");
}

#[test]
fn monthly_capacity_is_never_quoted_as_a_year() {
    let capacity = FEES.lines().find(|line| line.contains("capacity:")).unwrap();
    let model = edited(FEES, capacity, "monthly_capacity: [{ price: '2.50' }]");
    quote(&model, "--kwh 2000000 --kw 900").refuses("monthly prices are no annual ones");
}

#[test]
fn the_municipal_discount_is_on_the_network_charge() {
    let args = "--kwh 20000 --meter G10 --municipal-discount";
    assert_eq!(amounts(FEES, args, "network_charge discount net"), "370.00 -37.00 376.00");
    assert_has(&warnings(FEES, &format!("{args} --pressure high"))[0], "low pressure only");
    quote(ZONES, args).refuses("states no municipal discount");
}

#[test]
fn a_municipality_is_found_by_name_postcode_key_or_size() {
    for (municipality, levy) in [
        ("Mühlenburg", "27.00"),
        ("muehlenburg", "27.00"),
        ("24768", "27.00"),
        ("01058135", "27.00"),
        ("24.768", "22.00"),
        ("Oberau", "22.00"),
        ("Wiesental", "22.00"),
    ] {
        let args = format!("--kwh 10000 --levy tariff --municipality {municipality}");
        assert_eq!(amounts(FEES, &args, "concession_levy"), levy, "{municipality}");
        assert_eq!(warnings(FEES, &args), [""; 0]);
    }
}

#[test]
fn a_municipality_that_is_not_listed_is_never_priced_in_silence() {
    let args = |municipality: &str| format!("--kwh 10000 --levy tariff --municipality {municipality}");
    quote(FEES, &args("Mühlenberg")).refuses("did you mean Stadt Mühlenburg?");
    quote(FEES, &args("Wiesenthal")).refuses("did you mean Wiesental?");
    quote(FEES, &args("Burg")).refuses("did you mean");
    assert_eq!(amounts(FEES, &args("Fernheim"), "concession_levy"), "20.00");
    assert_has(&warnings(FEES, &args("Fernheim"))[0], "the rate for other municipalities");
    assert_has(&warnings(FEES, &args("24782"))[0], "no postcode that the sheet lists");
    quote(FEES, "--kwh 10000 --levy tariff").refuses("--municipality");
}

#[test]
fn a_levy_may_depend_on_the_network_area_or_be_given() {
    quote(FEES, "--kwh 10000 --levy special").refuses("--variant");
    assert_eq!(amounts(FEES, "--kwh 10000 --levy special --variant süd", "concession_levy"), "2.00");
    quote(SIGMOID, "--kwh 10000 --levy tariff").refuses("--levy-rate");
    for rate in ["0,27", "0.27", "0.270"] {
        assert_eq!(amounts(SIGMOID, &format!("--kwh 10000 --levy-rate {rate}"), "concession_levy"), "27.00");
    }
    assert_has(&warnings(SIGMOID, "--kwh 10000 --levy tariff --levy-rate 27")[0], "above the legal ceiling");
    let large = "--kwh 6000000 --kw 2000 --levy special --levy-rate 0,03";
    assert_eq!(amounts(SIGMOID, large, "concession_levy"), "0.00");
    quote(SIGMOID, "--kwh 10000 --levy-rate -1").refuses("--levy-rate");
}

#[test]
fn part_of_a_year_is_prorated_and_says_how() {
    let rinteln = std::fs::read_to_string(project("golden/rinteln-2025.yaml")).unwrap();
    let args = "--kwh 7000 --from 01.01.2025 --to 2025-03-31 --annual-kwh 15000";
    assert_eq!(amounts(&rinteln, args, "from to network_charge"), "2025-01-01 2025-03-31 127.60");
    let run = quote(&rinteln, &format!("{args} --meter G4")).exits(0);
    for part in [
        "(90 days)",
        "43,68 EUR/a × 90/365 + 7.000 kWh × 1,669 ct/kWh",
        "Meter fees are prorated by the day.",
    ] {
        assert_has(&run.out, part);
    }
    // (6000 + 500000 × 0.35 ct) × 0.25 and 15152 × 91/366
    let rlm = "--kwh 500000 --kw 900 --from 2024-01-01 --to 2024-03-31 --annual-kwh 2000000";
    assert_eq!(amounts(ZONES, rlm, "network_charge"), "5704.80");
    assert_eq!(amounts(ZONES, "--kwh 20000 --from 2024-01-01 --to 2024-12-31", "network_charge"), "332.00");
}

#[test]
fn a_period_needs_the_annual_quantity_and_a_sheet_that_applies() {
    quote(ZONES, "--kwh 7000 --from 2024-01-01 --to 2024-03-31").refuses("--annual-kwh");
    quote(ZONES, "--kwh 7000 --annual-kwh 15000").refuses("--from and --to");
    quote(ZONES, "--kwh 7 --from 2024-12-01 --to 2025-01-01 --annual-kwh 70")
        .refuses("2024-01-01 to 2024-12-31");
    quote(ZONES, "--kwh 7 --from 2023-12-31 --to 2024-01-31 --annual-kwh 70").refuses("outside");
    quote(ZONES, "--kwh 7 --from 2024-02-01 --to 2024-01-31 --annual-kwh 70").refuses("before it starts");
    let longer = format!("{ZONES}valid_to: 2025-06-30\n");
    let run = quote(&longer, "--kwh 1000 --from 2024-12-01 --to 2025-01-31 --annual-kwh 5000").exits(0);
    assert_has(&run.out, "32,00 EUR/a × (31/366 + 31/365)");
}

#[test]
fn vat_follows_the_law_on_the_last_day() {
    let model = edited(ZONES, "2024-01-01", "2020-01-01");
    let vat = |to: &str| {
        amounts(&model, &format!("--kwh 7 --from 2020-06-01 --to {to} --annual-kwh 70"), "vat_percent")
    };
    assert_eq!([vat("2020-06-30"), vat("2020-07-31")], ["19", "16"]);
}
