//! Of several tables for one slot, tells the ordinary one from its variants.

use super::placed::{Placed, Upstream, variant};
use crate::model::{Doubt, DoubtKind, Sheet, Table, Tier};

const WITHOUT_UPSTREAM: &str = "ohne vorgelagerte Netze";

/// Stores the tables of one slot and sub-network. The ordinary one is what customers pay.
pub(super) fn store(mut rivals: Vec<Placed>, sheet: &mut Sheet) {
    let mut seen: Vec<Table> = Vec::new();
    rivals.retain(|rival| {
        !seen.contains(&rival.table) && {
            seen.push(rival.table.clone());
            true
        }
    });
    add_upstream_table(&mut rivals);
    let count = rivals.len();
    let is_ordinary = |rival: &Placed| {
        count == 1
            || rival.alternative.is_none() && matches!(rival.upstream, Upstream::Unsaid | Upstream::Included)
    };
    let has_included = rivals.iter().any(|rival| is_ordinary(rival) && rival.upstream == Upstream::Included);
    let ordinary = rivals
        .iter()
        .filter(|rival| is_ordinary(rival) && (!has_included || rival.upstream == Upstream::Included))
        .count();
    let captions: Vec<String> = rivals.iter().map(|rival| rival.caption.clone()).collect();
    for (index, rival) in rivals.into_iter().enumerate() {
        let is_main =
            is_ordinary(&rival) && (!has_included || rival.upstream == Upstream::Included) && ordinary == 1;
        let is_named = !rival.caption.is_empty()
            && captions.iter().filter(|caption| **caption == rival.caption).count() == 1;
        let name = match rival.alternative.clone() {
            _ if is_main => None,
            Some(name) => Some(name),
            None if rival.upstream == Upstream::Excluded => Some(WITHOUT_UPSTREAM.to_owned()),
            None if is_named => Some(rival.caption.clone()),
            None => {
                let message =
                    format!("there are several {} tables, and nothing tells them apart", rival.slot);
                let place = rival.table.tiers.first().and_then(|tier| tier.price.place.clone());
                sheet.unread.extend((index > 0).then(|| Doubt::new(DoubtKind::Ambiguous, message, place)));
                (index > 0).then(|| format!("Tabelle {}", index + 1))
            }
        };
        if is_main && rival.upstream == Upstream::Included {
            sheet.upstream_included = Some(true);
        }
        let name: Vec<String> = rival.area.into_iter().chain(name).collect();
        let target = match name.is_empty() {
            true => rival.slot.of_mut(&mut sheet.slp, &mut sheet.rlm),
            false => {
                let variant = variant(sheet, &name.join(", "));
                rival.slot.of_mut(&mut variant.slp, &mut variant.rlm)
            }
        };
        if target.is_some() {
            let place = rival.table.tiers.first().and_then(|tier| tier.price.place.clone());
            sheet.unread.push(Doubt::new(DoubtKind::Table, format!("a further {} table", rival.slot), place));
        } else {
            *target = Some(rival.table);
        }
    }
}

/// Adds a table for the upstream networks to the operator's own, if their tiers are the same.
fn add_upstream_table(rivals: &mut Vec<Placed>) {
    let Some(at) =
        rivals.iter().position(|rival| rival.upstream == Upstream::Only).filter(|_| rivals.len() == 2)
    else {
        return;
    };
    let (upstream, own) = (&rivals[at].table, &rivals[1 - at].table);
    let is_alike = own.units == upstream.units
        && own.model == upstream.model
        && own.tiers.iter().map(|tier| &tier.up_to).eq(upstream.tiers.iter().map(|tier| &tier.up_to));
    if !is_alike || own.tiers.is_empty() || rivals[1 - at].upstream == Upstream::Included {
        return;
    }
    let upstream = rivals.remove(at).table;
    let own = &mut rivals[0];
    (own.upstream, own.table.price_summed, own.table.base_summed) = (Upstream::Included, true, true);
    for (tier, other) in own.table.tiers.iter_mut().zip(upstream.tiers) {
        let base =
            [&tier.base, &other.base].into_iter().flatten().map(|base| base.value).reduce(|a, b| a + b);
        *tier = Tier {
            label: tier.label.take(),
            from: tier.from.take(),
            up_to: tier.up_to.take(),
            covered: tier.covered.take(),
            base: base.map(Into::into),
            price: (tier.price.value + other.price.value).into(),
            base_own: tier.base.take(),
            base_upstream: other.base,
            price_own: Some(tier.price.clone()),
            price_upstream: Some(other.price),
            ..Tier::default()
        };
    }
}
