//! Rates, ceilings and dates that statutes set.

use rust_decimal::Decimal;

use crate::model::{Date, LevyClass};

/// Special contracts of more kWh a year than this pay no concession levy (KAV § 2 (5)).
pub(crate) const LEVY_FREE_ABOVE_KWH: i64 = 5_000_000;

/// The most that a municipality's discount may be, in per cent (KAV § 3).
pub(crate) const MAX_MUNICIPAL_DISCOUNT: Decimal = Decimal::TEN;

/// The first year without separate billing fees.
pub(crate) const BILLING_FEES_END: i16 = 2017;

/// Every VAT rate that a sheet may have used, in per cent.
pub(crate) const VAT_PERCENTS: [u8; 3] = [19, 16, 7];

/// The VAT rate on network charges, in per cent.
pub(crate) fn vat_percent(date: Option<Date>) -> Decimal {
    Decimal::from(match date.map(Date::ymd) {
        Some((..2007, ..) | (2020, 7.., _)) => 16,
        _ => 19,
    })
}

/// The reduced rate that applied at some time in the year from `date`: 16 % in the second half of
/// 2020, and the 7 % enacted for gas supply from October 2022 to March 2024.
pub(crate) fn reduced_vat_percent(date: Date) -> Option<Decimal> {
    match date.ymd() {
        (2020, ..) => Some(Decimal::from(16)),
        (2022 | 2023, ..) | (2024, ..=3, _) => Some(Decimal::from(7)),
        _ => None,
    }
}

/// The highest concession levy in ct/kWh (KAV § 2), for the largest cities if the size is unknown.
pub(crate) fn levy_ceiling(class: LevyClass, inhabitants: Option<Decimal>) -> Decimal {
    let limits = [25_000, 100_000, 500_000].map(Decimal::from);
    let size = inhabitants.map_or(limits.len(), |count| limits.partition_point(|limit| *limit < count));
    let hundredths = match class {
        LevyClass::Cooking => [51, 61, 77, 93],
        LevyClass::Tariff => [22, 27, 33, 40],
        LevyClass::Special => [3; 4],
    };
    Decimal::new(hundredths[size], 2)
}
