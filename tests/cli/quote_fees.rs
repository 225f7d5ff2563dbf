use crate::quote::{amounts, quote, warnings};
use crate::support::*;

const RLM: &str = "--kwh 2000000 --kw 900";

#[track_caller]
fn rlm(args: &str) -> String {
    amounts(FEES, &format!("{RLM} {args}"), "meter_operation metering devices")
}

fn refused(args: &str, cause: &str) {
    quote(FEES, &format!("{RLM} {args}")).refuses(cause);
}

fn with_meters(meters: &str) -> String {
    format!("{}meters:\n{meters}\n", FEES.split("meters:").next().unwrap())
}

#[test]
fn a_price_for_each_reading_counts_as_often_as_the_meter_is_read() {
    for (reading, metering) in [("yearly", "3.00"), ("quarterly", "12.00"), ("monthly", "36.00")] {
        assert_eq!(
            amounts(FEES, &format!("--kwh 9000 --meter G10 --reading {reading}"), "metering"),
            metering
        );
    }
    assert_eq!(rlm("--meter G100"), "200.00 180.00 -");
    assert_eq!(rlm("--meter G100 --reading daily"), "200.00 180.00 -");
}

#[test]
fn prices_by_the_day_or_hour_follow_the_calendar() {
    assert_eq!(amounts(FEES, "--kwh 9000 --meter G4", "meter_operation"), "14.64");
    let common_year = edited(FEES, "2024-01-01", "2025-01-01");
    assert_eq!(amounts(&common_year, "--kwh 9000 --meter G4", "meter_operation"), "14.60");
    assert_eq!(rlm("--meter G100 --reading hourly --with festnetz"), "200.00 1058.40 -");
}

#[test]
fn words_choose_among_conditions() {
    refused(
        "--meter G100 --reading hourly",
        "choose with --with; the sheet has: metering (RLM, hourly, über Festnetz)",
    );
    assert_eq!(rlm("--meter G100 --reading hourly --with GSM"), "200.00 680.00 -");
    assert_eq!(rlm("--meter G100 --device modem"), "200.00 180.00 60.00");
    assert_eq!(rlm("--meter G100 --device modem --with gsm"), "200.00 180.00 85.00");
    refused("--meter G100 --with Funk", "matches no fee");
    refused("--meter G100 --with GSM", "not in this quote");
}

#[test]
fn a_fee_without_a_pressure_serves_the_levels_that_have_none() {
    refused("--meter G250", "choose with --pressure;");
    assert_eq!(rlm("--meter G250 --pressure high"), "900.00 180.00 -");
    assert_eq!(rlm("--meter G250 --pressure medium"), "400.00 180.00 -");
}

#[test]
fn devices_come_in_the_best_bundle_and_the_rest_singly() {
    assert_eq!(rlm("--meter G100 --device data_logger"), "290.00 180.00 0.00");
    assert_eq!(rlm("--meter G100 --device data_logger --device volume_converter"), "700.00 180.00 0.00");
    assert_eq!(rlm("--meter G100 --device data_logger --device modem"), "290.00 180.00 60.00");
    assert_eq!(rlm("--meter G100 --device volume_converter"), "200.00 180.00 480.00");
    assert_eq!(rlm("--meter G250 --pressure low --device modem,data-logger"), "400.00 180.00 150.00");
    assert_eq!(rlm("--device data_logger"), "- - 100.00");
}

#[test]
fn a_bundle_with_more_will_do_where_the_sheet_has_nothing_less() {
    let no_bare_meter =
        with_meters("- { kind: meter_operation, includes: [modem, data_logger], price: '99', unit: EUR/a }");
    assert_eq!(amounts(&no_bare_meter, "--kwh 9000 --meter G4", "meter_operation"), "99.00");
    let no_single_logger = edited(FEES, "  - { kind: data_logger, price: \"100.00\", unit: EUR/a }\n", "");
    assert_eq!(amounts(&no_single_logger, "--kwh 9000 --device data_logger", "devices"), "150.00");
    quote(ZONES, "--kwh 9000 --device modem").refuses("no modem fee");
}

#[test]
fn a_fee_without_vat_stays_out_of_the_tax() {
    assert_eq!(amounts(FEES, "--kwh 4000 --device modem", "net vat gross"), "160.00 19.00 179.00");
}

#[test]
fn a_row_without_a_price_is_refused_in_its_own_words() {
    refused("--meter G650", "\"nach Aufwand\"");
    refused("--device other_device", "\"nach Vereinbarung\"");
    quote(FEES, "--kwh 9000 --meter G160").refuses("\"auf Anfrage\"");
    let hourly =
        format!("{ZONES}unpriced: [{{ kind: metering, label: Stündliche Auslesung, terms: auf Anfrage }}]\n");
    let args = format!("{RLM} --meter G100 --meter-type rotary");
    quote(&hourly, &args).exits(0);
    quote(&hourly, &format!("{args} --reading hourly")).refuses("\"auf Anfrage\"");
}

#[test]
fn a_quote_never_lacks_meter_operation() {
    let metering_only = with_meters("- { kind: metering, price: '4.00', unit: EUR/a }");
    quote(&metering_only, "--kwh 9000 --meter G4").refuses("no meter operation fee for SLP customers");
    let unread = format!("{metering_only}unread: [{{ kind: table, text: Messstellenbetrieb G4 12.00 }}]\n");
    quote(&unread, "--kwh 9000 --meter G4").refuses("not understood: \"Messstellenbetrieb G4 12.00\"");
    assert_has(&warnings(ZONES, &format!("{RLM} --meter G100 --meter-type rotary"))[0], "missing-metering");
}

#[test]
fn one_price_may_cover_operation_and_metering() {
    let model = with_meters(
        "- { kind: meter_operation_and_metering, price: '20.00', unit: EUR/a }\n\
         - { kind: metering, reading: monthly, surcharge: true, price: '2.00', unit: EUR }",
    );
    assert_eq!(amounts(&model, "--kwh 9000 --meter G4", "meter_operation metering"), "20.00 -");
    assert_eq!(
        amounts(&model, "--kwh 9000 --meter G4 --reading monthly", "meter_operation metering"),
        "20.00 24.00"
    );
    quote(&model, "--kwh 9000 --meter G4 --reading quarterly").refuses("--reading");
}
