//! One small sheet for each layout and wording, with the right values.

mod document;
mod examples;
mod fees;
mod labels;
mod statements;
mod tables;

use sheet2yaml::model::{LevyClass, Reading, Severity};
use sheet2yaml::{Customer, Decimal, Options, Sheet};

const TITLE: &str = "Stadtwerke Talheim GmbH\nPreisblatt Netzentgelte Gas, gültig ab 01.01.2025\n";
/// 20.000 kWh cost 360,00 €.
const SLP: &str = "
Kunden ohne Leistungsmessung
von kWh\tbis kWh\tGrundpreis €/a\tArbeitspreis ct/kWh
0\t4.000\t20,00\t2,500
4.001\t50.000\t60,00\t1,500
50.001\t1.500.000\t210,00\t1,200
";
/// 3 GWh and 1.000 kW cost 13.000,00 € and 18.000,00 €.
const RLM: &str = "
Kunden mit Leistungsmessung
von kWh\tbis kWh\tSockelbetrag €/a\tArbeitspreis ct/kWh
0\t1.000.000\t0,00\t0,500
1.000.001\t5.000.000\t5.000,00\t0,400
5.000.001\t\t21.000,00\t0,300

von kW\tbis kW\tSockelbetrag €/a\tLeistungspreis €/kW
0\t500\t0,00\t20,00
501\t2.000\t10.000,00\t16,00
2.001\t\t34.000,00\t12,00
";

fn read(text: &str) -> Sheet {
    sheet2yaml::read(text.as_bytes(), &Options::default()).unwrap()
}

/// Reads the parts under a title, and wants no warning.
#[track_caller]
fn sound(parts: &[&str]) -> Sheet {
    let sheet = read(&format!("{TITLE}{}", parts.join("\n")));
    let alarms: Vec<_> = sheet.findings.iter().filter(|finding| finding.severity > Severity::Note).collect();
    assert!(alarms.is_empty(), "{alarms:#?}");
    sheet
}

fn household() -> Customer {
    Customer::slp(20_000)
}

fn factory() -> Customer {
    Customer::rlm(3_000_000, 1_000)
}

#[track_caller]
fn charge(sheet: &Sheet, customer: Customer) -> String {
    sheet.quote(&customer).unwrap().network_charge.to_string()
}

/// Meter operation, metering and billing, with a dash for what is not charged.
#[track_caller]
fn meter_fees(sheet: &Sheet, mut customer: Customer, size: u32, reading: Option<Reading>) -> String {
    (customer.meter, customer.reading) = (Some(size.into()), reading);
    let quote = sheet.quote(&customer).unwrap();
    let show = |fee: Option<Decimal>| fee.map_or("-".into(), |fee| fee.to_string());
    [quote.meter_operation, quote.metering, quote.billing].map(show).join(" ")
}

/// The household's levy in each class.
#[track_caller]
fn levies(sheet: &Sheet, municipality: Option<&str>) -> String {
    let levy = |class| {
        let mut customer = household();
        (customer.levy, customer.municipality) = (Some(class), municipality.map(str::to_owned));
        sheet.quote(&customer).unwrap().concession_levy.unwrap().to_string()
    };
    [LevyClass::Cooking, LevyClass::Tariff, LevyClass::Special].map(levy).join(" ")
}
