//! Many delivery points under many operators' tariffs, and their invoices.

mod columns;
mod csv_in;
mod fields;
mod notation;
mod points;
mod row;
mod run;
mod sinks;
mod summary;
mod tariffs;
mod unheeded;

pub(crate) use fields::customer;
pub use notation::Notation;
pub(crate) use points::Points;
pub use run::{PriceFormat, PriceOptions};
pub use summary::Summary;
pub use tariffs::Tariffs;
