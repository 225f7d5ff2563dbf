//! Tables that only illustrate a sigmoid with some of its values.

use rust_decimal::Decimal;

use crate::extract::arithmetic::{mostly, slack};
use crate::extract::tiers::Draft;
use crate::pricing::charge;

/// Hands such a table's figures to its sigmoid, so that it is no tariff of its own.
pub(in crate::extract) fn absorb(sigmoids: &mut [Draft], tables: &mut Vec<Draft>) {
    for sigmoid in sigmoids.iter_mut().take(20) {
        let is_sample = |table: &mut Draft| {
            let points = table
                .table
                .tiers
                .iter()
                .filter_map(|tier| Some((tier.up_to.as_ref()?.value, tier.price.value)));
            mostly(points.map(|(quantity, printed)| {
                let price = charge(&sigmoid.table, quantity)
                    .ok()
                    .and_then(|charge| Some(charge.slices.first()?.price));
                price.is_some_and(|price| (price - printed).abs() <= Decimal::TWO * slack(printed))
            }))
        };
        let figures: Vec<usize> = tables.extract_if(.., is_sample).flat_map(|table| table.figures).collect();
        sigmoid.figures.extend(figures);
    }
}
