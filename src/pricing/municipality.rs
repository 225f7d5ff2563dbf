//! Finds a municipality's levy rates by its name, postcode, official key or size.

use rust_decimal::Decimal;

use super::bill::Bill;
use super::names::{Fit, choose, closest, differ, fit, listed};
use crate::model::{Levy, german};
use crate::token::fold;
use crate::{Error, Result};

const POSTCODE_DIGITS: usize = 5;
/// No German municipality has so many inhabitants, so a number of this length is an official key.
const KEY_DIGITS: usize = 8;

pub(super) fn rates<'a>(bill: &mut Bill, rates: &[&'a Levy], wanted: &str) -> Result<Vec<&'a Levy>> {
    let digits: String = wanted.chars().filter(|character| !matches!(character, '.' | ' ')).collect();
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return by_name(bill, rates, wanted);
    }
    let has_code = |levy: &&Levy| {
        let is_wanted = |key: &String| key.chars().filter(char::is_ascii_digit).eq(digits.chars());
        levy.postcodes.iter().any(|postcode| postcode == wanted)
            || levy.municipality_keys.iter().any(is_wanted)
    };
    let found: Vec<&Levy> = rates.iter().copied().filter(has_code).collect();
    if !found.is_empty() {
        return Ok(found);
    }
    // The sheet may print the codes beside only one of a municipality's rates.
    if let Some(name) =
        bill.sheet.concession_levy.iter().filter(has_code).find_map(|levy| levy.municipality.as_ref())
    {
        return by_name(bill, rates, name);
    }
    match digits.parse::<u32>() {
        Ok(inhabitants) if !digits.starts_with('0') && digits.len() < KEY_DIGITS => {
            by_size(bill, rates, wanted, inhabitants.into())
        }
        _ => elsewhere(bill, rates, wanted),
    }
}

/// "übrige Gemeinden" stands where a name would, but is none.
fn is_for_the_rest(levy: &Levy) -> bool {
    const REST: [&str; 6] = ["ubrige", "sonstige", "andere", "weitere", "restliche", "alle"];
    let is_rest = |word: &str| REST.contains(&word.strip_suffix('n').unwrap_or(word));
    match &levy.municipality {
        Some(name) => fold(name).split_whitespace().any(is_rest),
        None => levy.postcodes.is_empty() && levy.municipality_keys.is_empty(),
    }
}

fn by_name<'a>(bill: &mut Bill, rates: &[&'a Levy], wanted: &str) -> Result<Vec<&'a Levy>> {
    match closest(rates, |levy| fit(levy.municipality.as_deref()?, wanted)) {
        Some((Fit::Letters, found)) => {
            let name = found[0].municipality.as_deref().unwrap_or_default();
            // "Burg" may well be one of the other municipalities, and not "Rendsburg".
            if rates.iter().any(|levy| is_for_the_rest(levy)) {
                return Err(near_miss(wanted, name));
            }
            bill.warn("municipality", format!("{wanted:?} is taken for {name}"));
            Ok(found)
        }
        Some((_, found)) => Ok(found),
        None => {
            let names = rates.iter().filter_map(|levy| levy.municipality.as_deref()).flat_map(listed);
            match names.filter_map(|name| Some((slip(name, wanted)?, name))).min() {
                Some((_, name)) => Err(near_miss(wanted, name)),
                None => elsewhere(bill, rates, wanted),
            }
        }
    }
}

/// How many letters are mistyped, if the name was probably meant.
fn slip(name: &str, wanted: &str) -> Option<usize> {
    // "Stadt Rendsburg" for "Rendsburg"
    if fit(wanted, name).is_some_and(|fit| fit < Fit::Letters) {
        return Some(0);
    }
    let (name, wanted) = (fold(name), fold(wanted));
    let allowed = if wanted.chars().count() < 8 { 1 } else { 2 };
    let spellings = name.split_whitespace().chain([name.as_str()]);
    spellings.map(|spelling| strsim::osa_distance(spelling, &wanted)).min().filter(|slips| *slips <= allowed)
}

fn near_miss(wanted: &str, name: &str) -> Error {
    Error::Unpriced(format!(
        "the sheet does not list {wanted:?}; did you mean {name}? For another municipality, give its rate with --levy-rate"
    ))
}

fn by_size<'a>(
    bill: &mut Bill,
    rates: &[&'a Levy],
    wanted: &str,
    inhabitants: Decimal,
) -> Result<Vec<&'a Levy>> {
    let limit = |levy: &Levy| levy.inhabitants_up_to.as_ref().map_or(Decimal::MAX, |limit| limit.value);
    let fits = |levy: &Levy| {
        let floor = levy.inhabitants_above.as_ref();
        inhabitants <= limit(levy)
            && floor.map_or(levy.inhabitants_up_to.is_some(), |floor| inhabitants > floor.value)
    };
    let Some((_, found)) = closest(rates, |levy| fits(levy).then(|| limit(levy))) else {
        let sizeless = |levy: &&Levy| levy.inhabitants_up_to.is_none() && levy.inhabitants_above.is_none();
        let found = elsewhere(bill, &rates.iter().copied().filter(sizeless).collect::<Vec<_>>(), wanted);
        return found.map_err(|_| unlisted(rates, wanted));
    };
    let lists_postcodes = rates.iter().any(|levy| !levy.postcodes.is_empty());
    let may_be_postcode = wanted.len() == POSTCODE_DIGITS
        && !wanted.contains('.')
        && (lists_postcodes || !wanted.ends_with("00"));
    if may_be_postcode && differ(rates, |levy| &levy.price) {
        let count = german(inhabitants);
        let message = format!(
            "{wanted} is no postcode that the sheet lists, so it is taken as {count} inhabitants; write {count} to confirm that"
        );
        bill.warn("municipality", message);
    }
    Ok(found)
}

/// The rates for municipalities that the sheet does not list.
fn elsewhere<'a>(bill: &mut Bill, rates: &[&'a Levy], wanted: &str) -> Result<Vec<&'a Levy>> {
    let found: Vec<&Levy> = rates.iter().copied().filter(|levy| is_for_the_rest(levy)).collect();
    if found.is_empty() {
        return Err(unlisted(rates, wanted));
    }
    if found.len() < rates.len() {
        bill.warn(
            "municipality",
            format!("the sheet does not list {wanted:?}, so the rate for other municipalities is used"),
        );
    }
    Ok(found)
}

fn unlisted(rates: &[&Levy], wanted: &str) -> Error {
    let problem = format!(
        "there is no concession levy for {wanted:?}: give another --municipality, or the rate with --levy-rate"
    );
    let places =
        rates.iter().map(|levy| if levy.area().is_empty() { levy.postcodes.join(", ") } else { levy.area() });
    choose(&problem, places)
}
