//! The `quote` command.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use serde::de::DeserializeOwned;

use super::console::Console;
use super::read_args::ReadArgs;
use super::{Failure, Outcome, files, sources};
use crate::model::{LevyClass, MeterType, Reading};
use crate::{Customer, output, token};

const QUOTE_EXAMPLES: &str = "\
Examples:
  sheet2yaml quote preisblatt.pdf --kwh 20.000 --meter G4 --levy tariff
  sheet2yaml quote tariff.yaml --kwh '3,3 Mio' --kw 2300 --format json

Quantities are read the German way: 20.000 is twenty thousand, and 797,873 has three decimals.";

#[derive(Args)]
#[command(after_help = QUOTE_EXAMPLES)]
pub(super) struct QuoteArgs {
    /// The sheet or saved model
    pub file: PathBuf,
    /// Annual energy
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
    /// The supply contract's class; adds the concession levy
    #[arg(long, value_name = "CLASS", value_parser = one_of::<LevyClass>(&["cooking", "tariff", "special"]))]
    pub levy: Option<LevyClass>,
    /// The municipality's name or number of inhabitants, where the levy depends on it
    #[arg(long, value_name = "NAME", requires = "levy")]
    pub municipality: Option<String>,
    /// The sub-network or variant, where the sheet has several
    #[arg(long, value_name = "NAME")]
    pub variant: Option<String>,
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
    let quantity = |flag: &str, text: &str| {
        token::parse_quantity(text).map_err(|error| Failure(format!("{flag}: {error}")))
    };
    let meter = args.meter.as_deref().map(token::parse_meter_size).transpose();
    let customer = Customer {
        meter: meter.map_err(|error| Failure(format!("--meter: {error}")))?,
        meter_type: args.meter_type,
        reading: args.reading,
        levy: args.levy,
        municipality: args.municipality.clone(),
        variant: args.variant.clone(),
        kwh: quantity("--kwh", &args.kwh)?,
        kw: args.kw.as_deref().map(|kw| quantity("--kw", kw)).transpose()?,
        ..Customer::default()
    };
    let (sheet, _) = sources::load(&args.file, &sources::options(&args.read)?)
        .map_err(|cause| Failure::at(&args.file, cause))?;
    let quote = sheet.quote(&customer).map_err(|error| Failure::at(&args.file, error))?;
    console.show_findings(&files::name(&args.file), &sheet);
    console.print(&match args.format {
        QuoteFormat::Human => output::quote::human(&sheet, &customer, &quote),
        QuoteFormat::Json => output::quote::json(&sheet, &customer, &quote),
    })
}

/// Parses one of the model's enums. A name may also be spelt as the model does, with an underscore.
fn one_of<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: DeserializeOwned + Clone + Send + Sync + 'static,
{
    let values = names.iter().map(|name| {
        clap::builder::PossibleValue::new(*name).aliases((*name == "half-yearly").then_some("half_yearly"))
    });
    PossibleValuesParser::new(values).try_map(|name| serde_json::from_value(name.replace('-', "_").into()))
}
