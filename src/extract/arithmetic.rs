//! Relations between printed figures that identify a column. The rules in `check` judge single figures.

use rust_decimal::Decimal;

use crate::law;

/// Half of the last printed digit.
pub(super) fn slack(value: Decimal) -> Decimal {
    Decimal::new(5, value.scale().min(20) + 1)
}

/// Whether `other` can be `value` times the factor, as printed.
pub(super) fn is_multiple(value: Decimal, factor: Decimal, other: Decimal) -> bool {
    let cents = |value: Decimal| slack(value).min(Decimal::new(5, 3));
    (value.saturating_mul(factor) - other).abs() <= cents(value).saturating_mul(factor) + cents(other)
}

pub(super) fn is_gross(net: Decimal, gross: Decimal) -> bool {
    gross > net
        && law::VAT_PERCENTS
            .into_iter()
            .any(|percent| is_multiple(net, Decimal::new(100 + i64::from(percent), 2), gross))
}

pub(super) fn is_vat(net: Decimal, vat: Decimal) -> bool {
    is_multiple(net, law::vat_percent(None) / Decimal::ONE_HUNDRED, vat)
}

pub(super) fn is_monthly(annual: Decimal, monthly: Decimal) -> bool {
    is_multiple(monthly, Decimal::from(12), annual)
}

pub(super) fn is_sum(parts: &[Decimal], total: Decimal) -> bool {
    let allowed: Decimal =
        parts.iter().chain([&total]).map(|value| slack(*value).min(Decimal::new(5, 3))).sum();
    (parts.iter().sum::<Decimal>() - total).abs() <= allowed
}

/// A way to print an open end.
pub(super) fn is_all_nines(bound: Decimal) -> bool {
    bound == Decimal::from(99_999_999) || bound >= Decimal::from(999_999_999)
}

/// Whether more than half of the rows that can be tested pass.
pub(super) fn mostly(rows: impl IntoIterator<Item = bool>) -> bool {
    let (passed, all) = tally(rows);
    2 * passed > all
}

/// How many pass, and how many there are.
pub(super) fn tally(rows: impl IntoIterator<Item = bool>) -> (usize, usize) {
    rows.into_iter().fold((0, 0), |(passed, all), row| (passed + usize::from(row), all + 1))
}
