//! Invents a tariff and writes its sheet. It shares no code and no word list with the reader.

mod example;
mod grid;
mod layout;
mod notation;
mod sheet;
mod tariff;

use fastrand::Rng;
use sheet2yaml::Decimal;
pub use tariff::{Network, Table, Tariff};

pub struct Case {
    pub tariff: Tariff,
    pub text: String,
    /// The net network charge of each worked example, in the sheet's order.
    pub example_totals: Vec<Decimal>,
    /// The main choices of form, for the message of a failure.
    pub forms: String,
}

pub fn generate(seed: u64) -> Case {
    let mut random = Rng::with_seed(seed);
    let tariff = Tariff::random(&mut random);
    sheet::write(tariff, random)
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

fn one_in(random: &mut Rng, times: u8) -> bool {
    random.u8(..times) == 0
}
