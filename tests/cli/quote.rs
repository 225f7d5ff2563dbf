use crate::support::*;

fn quote(model: &str, args: &str) -> Run {
    let args: Vec<&str> = ["quote", "-"].into_iter().chain(args.split(' ')).collect();
    Folder::with(&[]).pipe(&args, model.as_bytes())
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
