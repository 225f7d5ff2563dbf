//! What a customer pays under a sheet.

mod charge;
mod fees;
mod levy;
mod quote;

pub(crate) use charge::{Charge, cents, charge};
pub use quote::{Customer, Line, Quote};

use crate::Error;

/// Picks the entries whose name is `wanted`, or else those whose name contains it.
fn by_name<'a, T>(entries: &[&'a T], wanted: &str, name: impl Fn(&T) -> String) -> Vec<&'a T> {
    let wanted = wanted.trim().to_lowercase();
    let matching = |test: &dyn Fn(&str) -> bool| -> Vec<&'a T> {
        entries.iter().copied().filter(|entry| test(&name(entry).to_lowercase())).collect()
    };
    let tests: [&dyn Fn(&str) -> bool; 3] = [
        &|name| name == wanted || name.split([',', ';', '/']).any(|part| part.trim() == wanted),
        &|name| name.split(|c: char| !c.is_alphanumeric()).any(|word| word == wanted),
        &|name| name.contains(&wanted),
    ];
    tests.into_iter().map(matching).find(|found| !found.is_empty()).unwrap_or_default()
}

/// A refusal that names what the user can choose from.
fn choose(problem: &str, choices: impl IntoIterator<Item = String>) -> Error {
    let mut distinct: Vec<String> = Vec::new();
    for choice in choices {
        if !choice.is_empty() && !distinct.contains(&choice) {
            distinct.push(choice);
        }
    }
    Error::Unpriced(match distinct.is_empty() {
        true => problem.to_owned(),
        false => format!("{problem}; the sheet has: {}", distinct.join("; ")),
    })
}
