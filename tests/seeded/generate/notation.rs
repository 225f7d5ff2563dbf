//! How one sheet spells its numbers and units.

use fastrand::Rng;
use sheet2yaml::Decimal;

use super::layout::Layout;
use super::tariff::Table;
use super::{one_in, pick};

#[derive(Clone, Copy)]
pub struct Notation {
    thousands: &'static str,
    /// Round quantities are written as `1,5 Mio.` and `1 Mrd.`.
    millions: bool,
    /// Between a figure and its unit.
    space: &'static str,
    pub per_year: &'static str,
    pub per_month: &'static str,
    per_kwh: &'static str,
    per_kw: &'static str,
    kw: &'static str,
}

impl Notation {
    pub fn random(random: &mut Rng, layout: Layout) -> Notation {
        // Where spaces part the cells, not even a person can read `1 500 000`.
        let spaced = if layout.parts_cells_by_a_space() { "." } else { " " };
        let euro = usize::from(one_in(random, 3));
        let kw = pick(random, &["kW", "kW", "kW", "kWh/h"]);
        Notation {
            thousands: pick(random, &[".", ".", ".", ".", "", spaced]),
            millions: one_in(random, 8),
            space: if one_in(random, 8) { "" } else { " " },
            per_year: pick(
                random,
                &[["€/a", "€/Jahr", "€ / Jahr"], ["EUR/a", "EUR/Jahr", "Euro/Jahr"]][euro],
            ),
            per_month: ["€/Monat", "EUR/Monat"][euro],
            per_kwh: pick(random, &["ct/kWh", "Ct/kWh", "Cent/kWh", "ct / kWh"]),
            per_kw: match kw {
                "kW" => {
                    pick(random, &[["€/kW", "€/kW/a", "€/kW a"], ["EUR/kW", "EUR/kW/Jahr", "Euro/kW"]][euro])
                }
                _ => ["€/(kWh/h)", "EUR/(kWh/h)/a"][euro],
            },
            kw,
        }
    }

    pub fn number(&self, value: Decimal) -> String {
        let plain = value.to_string();
        let (whole, fraction) = plain
            .split_once('.')
            .map_or((&*plain, String::new()), |(whole, rest)| (whole, format!(",{rest}")));
        let groups: Vec<&str> =
            whole.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap()).collect();
        groups.join(self.thousands) + &fraction
    }

    pub fn quantity(&self, value: Decimal) -> String {
        for (size, word) in [(1_000_000_000, "Mrd."), (1_000_000, "Mio.")] {
            let count = (value / Decimal::from(size)).normalize();
            if self.millions && count >= Decimal::ONE && count.scale() <= 1 {
                return format!("{} {word}", self.number(count));
            }
        }
        self.number(value)
    }

    pub fn with_unit(&self, figure: &str, unit: &str) -> String {
        format!("{figure}{}{unit}", if figure.ends_with('.') { " " } else { self.space })
    }

    pub fn euros(&self, value: Decimal) -> String {
        format!("{} €", self.number(value))
    }

    pub fn energy_price_unit(&self) -> &'static str {
        self.per_kwh
    }

    pub fn quantity_unit(&self, table: &Table) -> &'static str {
        if table.is_capacity() { self.kw } else { "kWh" }
    }

    pub fn price_unit(&self, table: &Table) -> &'static str {
        if table.is_capacity() { self.per_kw } else { self.per_kwh }
    }
}
