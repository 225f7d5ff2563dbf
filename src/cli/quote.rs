//! The `quote` command.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use serde::de::DeserializeOwned;

use super::console::Console;
use super::outcome::{Failure, Outcome};
use super::read_args::ReadArgs;
use super::{files, sources};
use crate::model::{FeeKind, LevyClass, MeterType, Pressure, Reading, Sheet};
use crate::pricing::parse_levy_rate;
use crate::{Customer, Period, Quote, output, token};

const QUOTE_EXAMPLES: &str = "\
Examples:
  sheet2yaml quote preisblatt.pdf --kwh 20.000 --meter G4 --levy tariff
  sheet2yaml quote tariff.yaml --kwh '3,3 Mio' --kw 2300 --format json
  sheet2yaml quote tariff.yaml --kwh '3,3 Mio' --kw 2300 --meter G250 --device volume_converter --reading hourly
  sheet2yaml quote tariff.yaml --kwh 7.000 --from 01.01.2025 --to 31.03.2025 --annual-kwh 15.000

Quantities are read the German way: 20.000 is twenty thousand, and 797,873 has three decimals.";

#[derive(Args)]
#[command(after_help = QUOTE_EXAMPLES)]
pub(super) struct QuoteArgs {
    /// The sheet or saved model
    pub file: PathBuf,
    /// The energy delivered: in a year, or from --from to --to
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub kwh: String,
    /// Peak capacity; selects the RLM tariff
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub kw: Option<String>,
    /// The meter's size, such as G4; adds the meter fees
    #[arg(long, value_name = "SIZE")]
    pub meter: Option<String>,
    /// The meter's type, where the fees depend on it
    #[arg(long, value_name = "TYPE")]
    #[arg(value_parser = one_of::<MeterType>(&["diaphragm", "rotary", "turbine", "ultrasonic", "smart"]))]
    pub meter_type: Option<MeterType>,
    /// How often the meter is read [default: yearly for SLP, the least frequent on offer for RLM]
    #[arg(long, value_name = "INTERVAL")]
    #[arg(value_parser = one_of::<Reading>(&["yearly", "half-yearly", "quarterly", "monthly", "daily", "hourly"]))]
    pub reading: Option<Reading>,
    /// The pressure level, where the fees depend on it
    #[arg(long, value_name = "LEVEL", value_parser = one_of::<Pressure>(&["low", "medium", "high"]))]
    pub pressure: Option<Pressure>,
    /// Add an extra device; may be repeated
    #[arg(long, value_name = "KIND", value_delimiter = ',')]
    #[arg(value_parser = one_of::<FeeKind>(&["volume_converter", "data_logger", "modem", "other_device"]))]
    pub device: Vec<FeeKind>,
    /// Choose among fees by a part of their conditions or label, such as GSM; may be repeated
    #[arg(long, value_name = "WORDS")]
    pub with: Vec<String>,
    /// The supply contract's class; adds the concession levy
    #[arg(long, value_name = "CLASS", value_parser = one_of::<LevyClass>(&["cooking", "tariff", "special"]))]
    pub levy: Option<LevyClass>,
    /// The municipality's name, postcode, key or number of inhabitants, where the levy depends on it
    #[arg(long, value_name = "NAME", requires = "levy")]
    pub municipality: Option<String>,
    /// The concession levy in ct/kWh, where the sheet prints none; adds the levy
    #[arg(long, value_name = "CT", allow_negative_numbers = true)]
    pub levy_rate: Option<String>,
    /// Deduct the sheet's discount for a municipality's own use
    #[arg(long)]
    pub municipal_discount: bool,
    /// The sub-network or variant, where the sheet has several
    #[arg(long, value_name = "NAME")]
    pub variant: Option<String>,
    /// The first day to price, as 2025-01-01 or 01.01.2025
    #[arg(long, value_name = "DATE", requires = "to")]
    pub from: Option<String>,
    /// The last day to price
    #[arg(long, value_name = "DATE", requires = "from")]
    pub to: Option<String>,
    /// The energy of a whole year, which chooses the tier; required for part of a year
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub annual_kwh: Option<String>,
    /// The output's format
    #[arg(long, default_value = "human")]
    pub format: QuoteFormat,
    #[command(flatten)]
    pub read: ReadArgs,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum QuoteFormat {
    Human,
    Json,
}

pub(super) fn run(args: &QuoteArgs, console: &Console) -> Outcome {
    let customer = customer(args)?;
    let loaded = sources::load(&args.file, &sources::options(&args.read)?);
    let (sheet, _) = loaded.map_err(|cause| Failure::at(&args.file, cause))?;
    let quote = sheet.quote(&customer).map_err(|error| Failure::at(&args.file, error))?;
    console.show_findings(&files::name(&args.file), &sheet);
    match args.format {
        QuoteFormat::Human => {
            show_warnings(&sheet, &quote, console);
            console.print(&output::quote::human(&sheet, &customer, &quote))
        }
        QuoteFormat::Json => console.print(&output::quote::json(&sheet, &customer, &quote)),
    }
}

fn customer(args: &QuoteArgs) -> Outcome<Customer> {
    let (from, to) = (parsed("--from", &args.from, str::parse)?, parsed("--to", &args.to, str::parse)?);
    let period = from.zip(to).map(|(from, to)| Period::new(from, to)).transpose();
    Ok(Customer {
        kwh: token::parse_quantity(&args.kwh).map_err(|error| Failure(format!("--kwh: {error}")))?,
        kw: parsed("--kw", &args.kw, token::parse_quantity)?,
        meter: parsed("--meter", &args.meter, token::parse_meter_size)?,
        meter_type: args.meter_type,
        reading: args.reading,
        levy: args.levy,
        municipality: args.municipality.clone(),
        variant: args.variant.clone(),
        devices: args.device.clone(),
        pressure: args.pressure,
        with: args.with.clone(),
        municipal_discount: args.municipal_discount,
        levy_rate: parsed("--levy-rate", &args.levy_rate, parse_levy_rate)?,
        period: period.map_err(|error| Failure(format!("--to: {error}")))?,
        annual_kwh: parsed("--annual-kwh", &args.annual_kwh, token::parse_quantity)?,
    })
}

fn parsed<T>(flag: &str, text: &Option<String>, parse: fn(&str) -> crate::Result<T>) -> Outcome<Option<T>> {
    text.as_deref().map(parse).transpose().map_err(|error| Failure(format!("{flag}: {error}")))
}

/// The sheet's findings have just been shown in full, so those that touch the quote are only named.
fn show_warnings(sheet: &Sheet, quote: &Quote, console: &Console) {
    let mut rules: Vec<&str> = Vec::new();
    for warning in &quote.warnings {
        if !sheet.findings.iter().any(|finding| finding.message == warning.message) {
            console.warn(&warning.message);
        } else if !rules.contains(&warning.rule.as_str()) {
            rules.push(&warning.rule);
        }
    }
    if !rules.is_empty() {
        console.warn(&format!("findings above may affect this quote: {}", rules.join(", ")));
    }
}

/// Parses one of the model's enums. A hyphen and an underscore stand for each other.
fn one_of<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: DeserializeOwned + Clone + Send + Sync + 'static,
{
    let values = names.iter().map(|name| {
        let other_spellings = [
            ("half-yearly", "half_yearly"),
            ("volume_converter", "volume-converter"),
            ("data_logger", "data-logger"),
            ("other_device", "other-device"),
        ];
        let aliases = other_spellings.into_iter().filter(|(own, _)| own == name).map(|(_, alias)| alias);
        clap::builder::PossibleValue::new(*name).aliases(aliases)
    });
    PossibleValuesParser::new(values).try_map(|name| serde_json::from_value(name.replace('-', "_").into()))
}
