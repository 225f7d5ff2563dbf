//! Random tariffs under the four models, with arithmetic of their own.

use fastrand::Rng;
use rust_decimal::{Decimal, MathematicalOps, RoundingStrategy};
use sheet2yaml::model::PriceModel::{self, Sigmoid, Steps, Zones, ZonesWithBase};

use super::{one_in, pick};

pub struct Tariff {
    pub operator: String,
    pub year: i16,
    pub provisional: bool,
    pub networks: Vec<Network>,
    pub meters: Vec<Meter>,
    /// For SLP and for RLM.
    pub metering: [Decimal; 2],
    /// For cooking, other tariff supply and special contracts; or none.
    pub levy: Vec<Decimal>,
}

pub struct Network {
    /// Only sub-networks have one.
    pub name: Option<&'static str>,
    pub slp: Option<Table>,
    pub rlm: Option<[Table; 2]>,
}

pub struct Meter {
    pub smallest: Decimal,
    pub largest: Decimal,
    pub operation: Decimal,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Slp,
    Energy,
    Capacity,
}

pub struct Table {
    pub kind: Kind,
    pub model: PriceModel,
    pub tiers: Vec<Tier>,
    /// Base prices are for a month.
    pub monthly: bool,
    pub sigmoid: Option<[Decimal; 4]>,
}

pub struct Tier {
    /// The previous tier's upper bound.
    pub floor: Decimal,
    pub up_to: Option<Decimal>,
    pub base: Decimal,
    pub price: Decimal,
}

pub fn round(value: Decimal, decimals: u32) -> Decimal {
    let mut rounded = value.round_dp_with_strategy(decimals, RoundingStrategy::MidpointAwayFromZero);
    rounded.rescale(decimals);
    rounded
}

impl Tariff {
    pub fn random(random: &mut Rng) -> Tariff {
        let town = pick(
            random,
            &["Ahlenbrück", "Bad Tessow", "Oberwiehl", "Lütjenau", "Marlow-Eichen", "Großenried"],
        );
        let form = pick(
            random,
            &[
                "Stadtwerke # GmbH",
                "# Netz GmbH",
                "Gasversorgung # GmbH & Co. KG",
                "Energie # AG",
                "Netzgesellschaft # mbH",
            ],
        );
        let (slp, rlm) =
            pick(random, &[(true, true), (true, true), (true, true), (true, false), (false, true)]);
        let slp_model =
            pick(random, &[Steps, Steps, Steps, Steps, ZonesWithBase, ZonesWithBase, Zones, Sigmoid]);
        let rlm_model = pick(random, &[ZonesWithBase, ZonesWithBase, Steps, Zones, Sigmoid]);
        let names = if one_in(random, 12) { vec![Some("Nordheide"), Some("Talgrund")] } else { vec![None] };
        let network = |name| Network {
            name,
            slp: slp.then(|| Table::random(Kind::Slp, slp_model, random)),
            rlm: rlm
                .then(|| [Kind::Energy, Kind::Capacity].map(|kind| Table::random(kind, rlm_model, random))),
        };
        let networks = names.into_iter().map(network).collect();
        let sizes = [(25, 60, 900), (100, 250, 2500), (400, 1000, 12_000), (1600, 4000, 30_000)];
        let meters = sizes.map(|(smallest, largest, cents)| Meter {
            smallest: Decimal::new(smallest, 1).normalize(),
            largest: Decimal::new(largest, 1).normalize(),
            operation: Decimal::new(random.i64(cents..2 * cents), 2),
        });
        let levy = pick(random, &[[51, 22, 3], [61, 27, 3], [77, 33, 3]]).map(|rate| Decimal::new(rate, 2));
        Tariff {
            operator: form.replace('#', town),
            year: random.i16(2017..2028),
            provisional: one_in(random, 3),
            networks,
            meters: if one_in(random, 4) { Vec::new() } else { meters.into() },
            metering: [random.i64(200..800), random.i64(15_000..40_000)].map(|cents| Decimal::new(cents, 2)),
            levy: if one_in(random, 4) { Vec::new() } else { levy.into() },
        }
    }
}

impl Table {
    fn random(kind: Kind, model: PriceModel, random: &mut Rng) -> Table {
        let (mut price, decimals) = match kind {
            Kind::Slp => (Decimal::new(random.i64(1_800_000..4_000_000), 6), random.u32(3..=5)),
            Kind::Energy => (Decimal::new(random.i64(300_000..800_000), 6), random.u32(3..=5)),
            Kind::Capacity => (Decimal::new(random.i64(10_000_000..28_000_000), 6), random.u32(2..=4)),
        };
        let monthly = kind == Kind::Slp && model == Steps && one_in(random, 3);
        let mut table = Table { kind, model, tiers: Vec::new(), monthly, sigmoid: None };
        if model == Sigmoid {
            let turning_point = match kind {
                Kind::Slp => random.i64(20_000..200_000),
                Kind::Energy => random.i64(3_000_000..15_000_000),
                Kind::Capacity => random.i64(2000..8000),
            };
            let (transport, exponent) =
                (price * Decimal::new(random.i64(25..45), 2), Decimal::new(random.i64(80..160), 2));
            table.sigmoid =
                Some([round(price, decimals), turning_point.into(), exponent, round(transport, decimals)]);
            return table;
        }
        let hidden_digits = one_in(random, 3);
        let has_base_price = kind == Kind::Slp && model == Steps && !one_in(random, 4);
        let mut base = Decimal::from(if has_base_price { 6 * random.i64(1..8) } else { 0 });
        let (mut floor, mut previous) = (Decimal::ZERO, None);
        let bounds = bounds(kind, random);
        let largest_cut = 160 / bounds.len().max(6) as i64;
        for up_to in bounds {
            let used = if hidden_digits { price } else { round(price, decimals) };
            if let Some((previous_floor, previous_price)) = previous {
                base += match model {
                    Steps => table.euros(floor, previous_price - used),
                    ZonesWithBase => table.euros(floor - previous_floor, previous_price),
                    _ => Decimal::ZERO,
                };
            }
            let printed_base = round(if monthly { base / Decimal::from(12) } else { base }, 2);
            table.tiers.push(Tier { floor, up_to, base: printed_base, price: round(price, decimals) });
            previous = Some((floor, used));
            floor = up_to.unwrap_or_default();
            price *= Decimal::new(100 - random.i64(3..=largest_cut), 2);
        }
        table
    }

    pub fn is_capacity(&self) -> bool {
        self.kind == Kind::Capacity
    }

    pub fn euros(&self, quantity: Decimal, price: Decimal) -> Decimal {
        if self.is_capacity() { quantity * price } else { quantity * price / Decimal::ONE_HUNDRED }
    }

    pub fn tier(&self, quantity: Decimal) -> &Tier {
        self.tiers.iter().find(|tier| tier.up_to.is_none_or(|bound| quantity <= bound)).unwrap()
    }

    pub fn annual_base(&self, tier: &Tier) -> Decimal {
        tier.base * Decimal::from(if self.monthly { 12 } else { 1 })
    }

    /// The quantity in each zone that is reached, with its price.
    pub fn slices(&self, quantity: Decimal) -> Vec<(Decimal, Decimal)> {
        let reached = self.tiers.iter().filter(|tier| tier.floor < quantity);
        reached.map(|tier| (tier.up_to.unwrap_or(quantity).min(quantity) - tier.floor, tier.price)).collect()
    }

    pub fn charge(&self, quantity: Decimal) -> Decimal {
        let charge = match (self.model, self.sigmoid) {
            (_, Some([a, b, c, d])) => self.euros(quantity, a / (Decimal::ONE + (quantity / b).powd(c)) + d),
            (Zones, _) => {
                self.slices(quantity).into_iter().map(|(slice, price)| self.euros(slice, price)).sum()
            }
            (model, _) => {
                let tier = self.tier(quantity);
                let covered = if model == ZonesWithBase { tier.floor } else { Decimal::ZERO };
                self.annual_base(tier) + self.euros(quantity - covered, tier.price)
            }
        };
        round(charge, 2)
    }
}

/// Three to twenty upper bounds. A closed table ends at a limit that real ones have.
fn bounds(kind: Kind, random: &mut Rng) -> Vec<Option<Decimal>> {
    const LADDER: [i64; 22] = [
        10, 15, 20, 25, 30, 40, 50, 60, 75, 100, 125, 150, 200, 250, 300, 400, 500, 750, 1000, 1500, 2000,
        3000,
    ];
    let count = if one_in(random, 6) { random.usize(9..=20) } else { random.usize(3..=8) };
    let (scale, limit) = match kind {
        Kind::Slp => (pick(random, &[100, 200, 400]), 1_500_000),
        Kind::Energy => (100_000, pick(random, &[500_000_000, 1_000_000_000])),
        Kind::Capacity => (50, 200_000),
    };
    let mut rungs = LADDER;
    random.shuffle(&mut rungs);
    rungs[..count - 1].sort_unstable();
    let odd = kind != Kind::Energy && one_in(random, 5);
    let mut bound =
        |rung: &i64| Some(Decimal::from(rung * scale + if odd { random.i64(0..scale) } else { 0 }));
    let mut bounds: Vec<Option<Decimal>> = rungs[..count - 1].iter().map(&mut bound).collect();
    bounds.push(one_in(random, if kind == Kind::Slp { 2 } else { 4 }).then(|| limit.into()));
    bounds
}
