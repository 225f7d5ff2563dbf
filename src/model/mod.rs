//! The canonical tariff model. It does no I/O.

mod date;
mod example;
mod fee;
mod figure;
mod finding;
mod formula;
mod levy;
mod monthly;
mod place;
mod places;
mod review;
mod sheet;
mod table;
mod unit;
mod walk;

pub use date::Date;
pub use example::{Example, Part, RepeatedRow, Step, Verdict};
pub(crate) use fee::FeeFamily;
pub use fee::{Amount, Class, Fee, FeeKind, MeterSizes, MeterType, Pressure, Reading, UnpricedFee};
pub use figure::{Figure, Status};
pub(crate) use figure::{german, is_within_limits};
pub use finding::{Doubt, DoubtKind, Finding, Severity};
pub(crate) use finding::{FILE_CONFLICT_RULE, STALE_RULE};
pub use formula::Formula;
pub(crate) use formula::Term;
pub use levy::{Levy, LevyClass, SpecialCharge};
pub use monthly::MonthlyCapacity;
pub use place::Place;
pub(crate) use place::{Area, Repair, Source};
pub(crate) use review::SourceState;
pub use review::{Correction, Review, ReviewedSource};
pub(crate) use sheet::Slot;
pub use sheet::{Rlm, SCHEMA_VERSION, Sheet, StatedDate, Variant, Verification};
pub use table::{PriceModel, Sigmoid, Table, Tier, Units};
pub use unit::Unit;

/// The name that an enum value has in the YAML model.
pub(crate) fn key_of(value: &impl serde::Serialize) -> String {
    match serde_json::to_value(value) {
        Ok(serde_json::Value::String(key)) => key,
        _ => String::new(),
    }
}
