//! A program written against release 0.1.0. It uses each public item, and must never need a change.

mod types;

use std::process::ExitCode;

use sheet2yaml::model::{Date, Figure, Formula, LevyClass, SCHEMA_VERSION, Status, Unit};
use sheet2yaml::{ChangeKind, Customer, Decimal, Diff, Error, OcrMode, Options, Quote, Result, Sheet};

const MODEL: &str = include_str!("../stored/model-v1.yaml");

const _: fn() -> ExitCode = sheet2yaml::cli::main;
const _: fn(&[u8], &Options) -> Result<Sheet> = sheet2yaml::read;
const _: fn(&mut Options, &str) -> Result<()> = Options::add_grammar;
const _: fn(&mut Sheet) = Sheet::check;
const _: fn(&Sheet, &Customer) -> Result<Quote> = Sheet::quote;
const _: fn(&Sheet, &Sheet) -> Diff = Sheet::diff;
const _: [fn(&Sheet) -> String; 2] = [Sheet::to_yaml, Sheet::to_json];
const _: fn(Sheet) -> sheet2yaml::model::Sheet = |sheet| sheet;
const _: [fn(String) -> Error; 6] =
    [Error::Unreadable, Error::Limit, Error::NotASheet, Error::Invalid, Error::Ocr, Error::Unpriced];

fn model() -> Sheet {
    let mut options = Options::default();
    options.ocr = OcrMode::Never;
    options.add_grammar("concepts: { slp: { words: 'kleinabnahme*' } }").unwrap();
    sheet2yaml::read(MODEL.as_bytes(), &options).unwrap()
}

#[test]
fn a_sheet_is_read_priced_and_written() {
    let sheet = model();
    let mut household = Customer::slp(20_000);
    (household.meter, household.levy) = (Some(4.into()), Some(LevyClass::Tariff));
    household.municipality = Some("Rendsburg".into());
    assert_eq!(sheet.quote(&household).unwrap().net.to_string(), "394.80");
    assert_eq!(sheet.quote(&Customer::rlm(3_300_000, 2300)).unwrap().network_charge.to_string(), "33143.05");
    for text in [sheet.to_yaml(), sheet.to_json()] {
        let again = sheet2yaml::read(text.as_bytes(), &Options::default()).unwrap();
        assert_eq!((again.schema_version, again.slp), (SCHEMA_VERSION, sheet.slp.clone()));
    }
}

#[test]
fn a_changed_figure_is_found_by_check_and_diff() {
    let mut newer = model();
    newer.rlm.energy.as_mut().unwrap().tiers[2].base = Some(Figure::from(Decimal::from(9000)));
    newer.check();
    assert_eq!(
        newer.rlm.energy.as_ref().unwrap().tiers[2].base.as_ref().unwrap().status,
        Status::Contradicted
    );
    assert_eq!(model().diff(&newer).changes[0].kind, ChangeKind::Changed);
}

#[test]
fn the_models_values_keep_their_methods_and_conversions() {
    let day = Date::new(2025, 1, 31).unwrap();
    assert_eq!(
        (day.ymd(), day.to_string(), String::from(day)),
        ((2025, 1, 31), "2025-01-31".into(), "2025-01-31".into())
    );
    assert_eq!(["31.01.2025".parse::<Date>().unwrap(), Date::try_from(day.to_string()).unwrap()], [day; 2]);
    let formula = Formula::try_from("2 EUR + 3 EUR".to_owned()).unwrap();
    assert_eq!([formula.to_string(), String::from(formula)], ["2 EUR + 3 EUR"; 2]);
    assert_eq!(Unit::CtPerKwh.to_string(), "ct/kWh");

    let fee = model().meters.remove(0);
    let (sizes, place) = (fee.sizes.unwrap(), fee.price.place.clone().unwrap());
    assert_eq!(
        (sizes.to_string(), sizes.contains(4.into()), sizes.contains(10.into())),
        ("G4-G6".into(), true, false)
    );
    let line = MODEL.lines().nth(place.line as usize - 1).unwrap();
    assert!(
        line[place.column() - 1..].starts_with(place.text()) && place.text().contains(&fee.price.to_string())
    );
}

#[test]
fn errors_are_standard_errors() {
    let error: Box<dyn std::error::Error + Send + Sync> =
        Box::new(Error::from(std::io::Error::other("full")));
    assert!(matches!(error.downcast_ref(), Some(Error::Io(cause)) if cause.to_string() == error.to_string()));
    assert!(matches!(sheet2yaml::read(b"", &Options::default()), Err(Error::Unreadable(_))));
    assert!(matches!(model().quote(&Customer::slp(-1)), Err(Error::Unpriced(_))));
}
