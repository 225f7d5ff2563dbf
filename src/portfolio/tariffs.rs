//! Finds the tariff that applies to a delivery point on each day.

use std::cmp::Reverse;
use std::collections::HashMap;

use rayon::prelude::*;
use rust_decimal::Decimal;

use crate::catalogue::entry::{Entry, File};
use crate::catalogue::operator::OperatorName;
use crate::catalogue::signature::Signature;
use crate::catalogue::{groups, merge};
use crate::model::{Date, Sheet, Slot, german};
use crate::pricing::{Pricer, annual_kwh, day_after, day_before};
use crate::{Customer, Error, Period, Quote, Result, Warning};

/// The sheets of any number of operators and years.
///
/// ```
/// use sheet2yaml::{Customer, Options, Tariffs};
///
/// let sheet = sheet2yaml::read(&std::fs::read("samples/rinteln-2025.txt")?, &Options::default())?;
/// let tariffs = Tariffs::new([("rinteln-2025.txt".to_owned(), sheet)]);
/// let quote = tariffs.quote("STADTWERKE RINTELN", &Customer::slp(15_000))?;
/// assert_eq!(quote.net.to_string(), "294.03");
/// assert_eq!(quote.warnings[0].rule, "provisional");
/// # Ok::<(), sheet2yaml::Error>(())
/// ```
#[non_exhaustive]
pub struct Tariffs {
    /// The latest first, then final before provisional.
    tariffs: Vec<Tariff>,
    /// Indices by the operator's name without its legal form, and by its code number.
    by_operator: HashMap<String, Vec<usize>>,
}

pub(super) struct Tariff {
    pub name: String,
    operator: OperatorName,
    validity: Option<Period>,
    has_slp: bool,
    has_rlm: bool,
    sheet: Sheet,
    pricer: Pricer,
}

impl Tariffs {
    /// Takes each sheet with the name by which messages refer to it. Sheets of one operator, first day
    /// and status are merged, and a signed model takes the place of a fresh reading.
    pub fn new(sheets: impl IntoIterator<Item = (String, Sheet)>) -> Tariffs {
        let entry = |(name, sheet)| Entry { files: vec![File::new(name, &[])], sheet };
        Tariffs::of_entries(sheets.into_iter().map(entry).collect())
    }

    pub(crate) fn of_entries(entries: Vec<Entry>) -> Tariffs {
        let groups = groups::parts_of_sheets(entries).into_par_iter();
        let mut tariffs: Vec<Tariff> =
            groups.map(|parts| Tariff::new(merge::merge(trusted(parts)))).collect();
        tariffs.sort_by_key(|tariff| (Reverse(tariff.sheet.valid_from), tariff.sheet.provisional));
        let mut by_operator: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, tariff) in tariffs.iter().enumerate() {
            by_operator.entry(tariff.operator.key()).or_default().push(index);
        }
        // A code number stands for all sheets of that name, also those that do not print it.
        for tariff in &tariffs {
            if let Some(code) = &tariff.sheet.operator_code {
                let mut namesakes = by_operator[&tariff.operator.key()].clone();
                namesakes.retain(|index| tariffs[*index].operator.is_same(&tariff.operator));
                let indices = by_operator.entry(OperatorName::of(code).key()).or_default();
                indices.extend(namesakes);
                indices.sort_unstable();
                indices.dedup();
            }
        }
        Tariffs { tariffs, by_operator }
    }

    /// Prices a customer under an operator's tariffs, given by its name or code number. A period that
    /// crosses a price change is split by days. A customer without a period needs tariffs of one year only.
    ///
    /// # Errors
    /// [`Error::Unpriced`] for an unknown or unclear operator, for a day without a tariff, and as
    /// for [`Sheet::quote`].
    pub fn quote(&self, operator: &str, customer: &Customer) -> Result<Quote> {
        Ok(quote(&self.of_operator(Some(operator))?, customer, true)?.0)
    }

    /// `None` stands for the only operator that there is.
    pub(super) fn of_operator(&self, name: Option<&str>) -> Result<Vec<&Tariff>> {
        let wanted = name.map(OperatorName::of);
        let indices =
            wanted.as_ref().map(|wanted| self.by_operator.get(&wanted.key()).map_or(&[][..], Vec::as_slice));
        let mut found: Vec<&Tariff> = match indices {
            Some(indices) => indices.iter().map(|index| &self.tariffs[*index]).collect(),
            None => self.tariffs.iter().collect(),
        };
        if let Some(wanted) = &wanted {
            let is_by_code = found.iter().all(|tariff| tariff.operator.key() != wanted.key());
            found.retain(|tariff| is_by_code || tariff.operator.is_same(wanted));
            if found.is_empty() {
                return Err(self.unknown(name.unwrap_or_default(), wanted));
            }
            if is_by_code {
                return Ok(found);
            }
        }
        let is_one = found.iter().all(|one| found.iter().all(|other| one.operator.is_same(&other.operator)));
        match name {
            _ if is_one => Ok(found),
            Some(name) => {
                Err(Error::Unpriced(format!("{name:?} may be {}: add the legal form", owners(&found))))
            }
            None => {
                Err(Error::Unpriced(format!("the operator may be {}: add a column operator", owners(&found))))
            }
        }
    }

    fn unknown(&self, name: &str, wanted: &OperatorName) -> Error {
        let key = wanted.key();
        let is_near = |tariff: &&Tariff| {
            let own = tariff.operator.key();
            !own.is_empty()
                && (own.contains(&key)
                    || key.contains(&own)
                    || strsim::normalized_levenshtein(&own, &key) >= 0.75)
        };
        let near: Vec<&Tariff> = self.tariffs.iter().filter(is_near).collect();
        Error::Unpriced(match near.is_empty() {
            true => {
                format!("there is no tariff of {name:?}: add its sheet to the tariffs, or correct the name")
            }
            false => format!("there is no tariff of {name:?}; did you mean {}?", owners(&near)),
        })
    }
}

impl Tariff {
    fn new(entry: Entry) -> Tariff {
        let (name, sheet) = (entry.name(), entry.sheet);
        let has = |wanted: Slot| sheet.tables().any(|(_, slot, _)| slot == wanted);
        Tariff {
            name,
            operator: OperatorName::of(sheet.operator.as_deref().unwrap_or_default()),
            validity: Period::of_validity(&sheet),
            has_slp: has(Slot::Slp),
            has_rlm: has(Slot::RlmEnergy) || has(Slot::RlmCapacity),
            pricer: Pricer::new(&sheet),
            sheet,
        }
    }

    fn serves(&self, customer: &Customer) -> bool {
        if customer.kw.is_some() { self.has_rlm } else { self.has_slp }
    }

    fn applies_on(&self, day: Date) -> bool {
        self.validity.is_some_and(|validity| validity.contains(day))
    }

    fn describe(&self) -> String {
        let days = self.validity.map_or_else(|| "no first day".into(), |validity| validity.to_string());
        format!("{} ({days})", self.name)
    }

    fn quote(&self, customer: &Customer, explains: bool) -> Result<Quote> {
        let mut quote = self.pricer.quote(&self.sheet, customer, explains)?;
        if self.sheet.provisional {
            quote
                .warnings
                .push(Warning::new("provisional", format!("the prices of {} are provisional", self.name)));
        }
        Ok(quote)
    }
}

/// The parts of one sheet, without the readings of what a person has signed. The latest publication leads.
fn trusted(mut parts: Vec<Entry>) -> Vec<Entry> {
    parts.sort_by_key(|part| Reverse(part.sheet.published_on));
    let (mut signed, mut others): (Vec<Entry>, Vec<Entry>) =
        parts.into_iter().partition(|part| part.sheet.signature() == Signature::Valid);
    others.retain(|other| !signed.iter().any(|part| groups::share_a_table(&part.sheet, &other.sheet)));
    signed.extend(others);
    signed
}

fn owners(tariffs: &[&Tariff]) -> String {
    const MOST_LISTED: usize = 8;
    let mut names: Vec<&str> = tariffs
        .iter()
        .map(|tariff| tariff.sheet.operator.as_ref().unwrap_or(&tariff.name).as_str())
        .collect();
    names.sort_unstable();
    names.dedup();
    if names.len() > MOST_LISTED {
        names.truncate(MOST_LISTED);
        names.push("others");
    }
    names.join(" or ")
}

fn describe_all(tariffs: &[&Tariff]) -> String {
    tariffs.iter().rev().map(|tariff| tariff.describe()).collect::<Vec<String>>().join(", ")
}

/// The quote under one operator's tariffs, and those that it used.
pub(super) fn quote<'a>(
    all: &[&'a Tariff],
    customer: &Customer,
    explains: bool,
) -> Result<(Quote, Vec<&'a Tariff>)> {
    let mut tariffs: Vec<&Tariff> = all.iter().copied().filter(|tariff| tariff.serves(customer)).collect();
    if tariffs.is_empty() {
        // The sheet's own refusal says what it lacks.
        tariffs = all.iter().copied().take(1).collect();
    }
    let (mut quote, used) = match (customer.period, &tariffs[..]) {
        (Some(period), _) => split(&stretches(&tariffs, period)?, customer, period, explains)?,
        (None, [first, rest @ ..])
            if rest.iter().all(|other| other.sheet.valid_from == first.sheet.valid_from) =>
        {
            (first.quote(customer, explains)?, vec![*first])
        }
        (None, _) => {
            let year = only_year(&tariffs)?;
            split(&stretches(&tariffs, year)?, customer, year, explains)?
        }
    };
    // New meter fees that are published alone do not end the sheet before them.
    let last = used.last().and_then(|tariff| tariff.validity);
    let (start, end) = (last.map(Period::from), customer.period.or(last).map(Period::to));
    let is_passed_over = |tariff: &&&Tariff| {
        let first_day = tariff.sheet.valid_from;
        !tariff.has_slp && !tariff.has_rlm && first_day > start && first_day <= end
    };
    if let Some(later) =
        all.iter().find(is_passed_over).filter(|_| customer.meter.is_some() || customer.levy.is_some())
    {
        let message = format!("{} has later fees but no network charges, and is not used", later.describe());
        quote.warnings.push(Warning::new("later-sheet", message));
    }
    Ok((quote, used))
}

/// The calendar year that a customer without a period is priced for.
fn only_year(tariffs: &[&Tariff]) -> Result<Period> {
    let year = |tariff: &Tariff| Some(tariff.sheet.valid_from?.ymd().0);
    let only = tariffs
        .first()
        .and_then(|first| year(first))
        .filter(|first| tariffs.iter().all(|it| year(it) == Some(*first)));
    only.and_then(Period::of_year).ok_or_else(|| {
        let tariffs = describe_all(tariffs);
        Error::Unpriced(format!(
            "there are tariffs of several years, so give the days with --from and --to: {tariffs}"
        ))
    })
}

/// The period in runs of days, each with the tariff that applies to it.
fn stretches<'a>(tariffs: &[&'a Tariff], period: Period) -> Result<Vec<(Period, &'a Tariff)>> {
    let mut stretches = Vec::new();
    let mut next = Some(period.from());
    while let Some(from) = next.filter(|from| *from <= period.to()) {
        let tariff = tariffs.iter().find(|tariff| tariff.applies_on(from)).ok_or_else(|| {
            let known = describe_all(tariffs);
            Error::Unpriced(format!(
                "no tariff applies on {from}: add that sheet, or correct the days; there is {known}"
            ))
        })?;
        let later_starts =
            tariffs.iter().filter_map(|other| other.validity).map(Period::from).filter(|start| *start > from);
        let ends = later_starts.filter_map(day_before).chain(tariff.validity.map(Period::to));
        let to = ends.fold(period.to(), Date::min);
        stretches.push((Period::new(from, to)?, *tariff));
        next = day_after(to);
    }
    Ok(stretches)
}

fn split<'a>(
    stretches: &[(Period, &'a Tariff)],
    customer: &Customer,
    period: Period,
    explains: bool,
) -> Result<(Quote, Vec<&'a Tariff>)> {
    if let ([(_, tariff)], Some(_)) = (stretches, customer.period) {
        return Ok((tariff.quote(customer, explains)?, vec![*tariff]));
    }
    let mut part = Customer { annual_kwh: Some(annual_kwh(customer)?), ..customer.clone() };
    let (mut total, mut shares) = (None::<Quote>, Vec::new());
    let (mut days_so_far, mut kwh_so_far) = (0, Decimal::ZERO);
    for (days, tariff) in stretches {
        days_so_far += days.days();
        let share = customer.kwh.saturating_mul(days_so_far.into()) / Decimal::from(period.days());
        let kwh = if days.to() == period.to() { customer.kwh } else { share.round_dp(3).min(customer.kwh) };
        (part.kwh, part.period) = ((kwh - kwh_so_far).normalize(), Some(*days));
        kwh_so_far = kwh;
        let mut quote = tariff
            .quote(&part, explains)
            .map_err(|error| Error::Unpriced(format!("{}: {error}", tariff.name)))?;
        quote.lines.iter_mut().for_each(|line| line.label = format!("{days}: {}", line.label));
        shares.push(format!("{} kWh from {days}", german(part.kwh)));
        total = Some(match total {
            Some(total) => total.plus(quote),
            None => quote,
        });
    }
    let mut total = total.unwrap_or_default();
    if stretches.len() > 1 {
        let message =
            format!("the prices change within the period, so it is split by days: {}", shares.join(", "));
        total.warnings.push(Warning::new("price-change", message));
    }
    Ok((total, stretches.iter().map(|(_, tariff)| *tariff).collect()))
}
