//! What a customer pays under a sheet.

mod bill;
mod charge;
mod choice;
mod customer;
mod devices;
mod doubts;
mod fees;
mod levy;
mod meters;
mod municipality;
mod names;
mod network;
mod period;
mod plausible;
mod pricer;
mod quote;
mod wording;

pub(crate) use bill::annual_kwh;
pub(crate) use charge::{Charge, cents, charge};
pub use customer::Customer;
pub(crate) use levy::parse_levy_rate;
pub use period::Period;
pub(crate) use period::{day_after, day_before};
pub(crate) use pricer::Pricer;
pub use quote::{Line, Quote, Warning};
