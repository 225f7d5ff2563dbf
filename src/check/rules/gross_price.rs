use std::cmp::Reverse;

use rust_decimal::Decimal;

use super::vat_rate::rates_of_the_year;
use crate::check::joint::precision;
use crate::check::ratio::Ratio;
use crate::check::subject::Subject;
use crate::check::{Context, Interval, Rule};
use crate::model::{Fee, Figure, Levy, Severity, Sheet, Unit, german, key_of};

pub(in crate::check) const RULE: Rule = Rule {
    name: "gross-price",
    explanation: "\
A gross price is not the net price plus VAT.

The rate is the one that the sheet states, or else the statutory one. A difference beyond rounding is
an error. An annual gross price may be twelve rounded monthly ones, and a service may carry no VAT.
Where the gross prices agree on a rate other than the stated one, there is one finding for the rate.

Example: net 34,40 € is printed with gross 40,836; 19 % gives 40,936.
",
    run,
};

/// What a pair of figures is the price of.
#[derive(Clone, Copy)]
enum Owner<'a> {
    Table(Subject<'a>),
    Tier(Subject<'a>, usize),
    Fee(&'a Fee),
    Levy(&'a Levy),
}

struct Pair<'a> {
    owner: Owner<'a>,
    /// From net to gross, without the VAT.
    ratio: Ratio<'a>,
    annual: bool,
}

fn run(sheet: &Sheet, context: &mut Context) {
    let pairs = pairs(sheet);
    let stated = sheet.vat_percent.as_ref();
    let lawful = rates_of_the_year(sheet);
    let support = |rate: &Decimal| pairs.iter().filter(|pair| pair.holds(*rate)).count();
    let rates = stated.map(|rate| rate.value).into_iter().chain(lawful.iter().copied());
    let Some(rate) = rates.min_by_key(|rate| Reverse(support(rate))) else { return };
    if let Some(stated) = stated.filter(|stated| stated.value != rate && !context.is_contradicted(stated)) {
        // Both rates had their time in this sheet's year, so a person must choose.
        let message =
            format!("VAT is given as {} %, but the gross prices include {rate} %", german(stated.value));
        context.blame(stated, Severity::Warning, message).expected(rate);
    }
    for pair in &pairs {
        if pair.holds(rate) {
            pair.ratio.confirm(context);
        } else {
            let [net, gross] = [pair.ratio.source, pair.ratio.derived].map(|figure| german(figure.value));
            let claim =
                format!("{}: gross {gross} is not net {net} plus {} % VAT", pair.owner.name(), german(rate));
            pair.with_vat(rate).report(&claim, context);
        }
    }
}

fn pairs(sheet: &Sheet) -> Vec<Pair<'_>> {
    let mut pairs = Vec::new();
    for subject in Subject::all(sheet) {
        let table = subject.table;
        let base_unit = table.units.base.unwrap_or(Unit::EurPerYear);
        if let Some(base) = &table.base_price {
            pairs.extend(Pair::of(Owner::Table(subject), &base.price, &base.gross, base.unit, false));
        }
        for (index, tier) in table.tiers.iter().enumerate() {
            let of =
                |net, gross, unit, summed| Pair::of(Owner::Tier(subject, index), net, gross, unit, summed);
            pairs.extend(
                tier.base.as_ref().and_then(|net| of(net, &tier.base_gross, base_unit, table.base_summed)),
            );
            pairs.extend(match (&tier.base_monthly, &tier.base) {
                (Some(net), _) => of(net, &tier.base_monthly_gross, Unit::EurPerMonth, table.base_summed),
                (None, Some(net)) => of(net, &tier.base_monthly_gross, Unit::EurPerMonth, table.base_summed)
                    .map(|pair| {
                        let (factor, divisor) = (base_unit.factor(), Unit::EurPerMonth.factor());
                        Pair { ratio: Ratio { factor, divisor, ..pair.ratio }, ..pair }
                    }),
                (None, None) => None,
            });
            pairs.extend(of(&tier.price, &tier.price_gross, table.units.price, table.price_summed));
        }
    }
    let taxed_services = sheet.services.iter().filter(|fee| fee.gross.as_ref() != Some(&fee.price));
    for fee in sheet
        .meters
        .iter()
        .chain(&sheet.devices)
        .chain(taxed_services)
        .filter(|fee| !fee.net_derived && !fee.vat_free)
    {
        pairs.extend(Pair::of(Owner::Fee(fee), &fee.price, &fee.gross, fee.unit, false));
        for other in &fee.equivalents {
            pairs.extend(Pair::of(Owner::Fee(fee), &other.price, &other.gross, other.unit, false));
        }
    }
    for levy in &sheet.concession_levy {
        pairs.extend(Pair::of(Owner::Levy(levy), &levy.price, &levy.gross, Unit::CtPerKwh, false));
    }
    pairs
}

impl<'a> Pair<'a> {
    fn of(
        owner: Owner<'a>,
        net: &'a Figure,
        gross: &'a Option<Figure>,
        unit: Unit,
        summed: bool,
    ) -> Option<Self> {
        let ratio = Ratio::new(net, gross.as_ref()?, Decimal::ONE, Decimal::ONE);
        let ratio = Ratio { precision: precision(net, summed), ..ratio };
        Some(Pair { owner, ratio, annual: unit == Unit::EurPerYear })
    }

    fn with_vat(&self, percent: Decimal) -> Ratio<'a> {
        let vat = Decimal::ONE.saturating_add(percent / Decimal::ONE_HUNDRED);
        Ratio { factor: self.ratio.factor.saturating_mul(vat), ..self.ratio }
    }

    fn holds(&self, percent: Decimal) -> bool {
        let ratio = self.with_vat(percent);
        ratio.holds() || (self.annual && is_twelve_rounded_months(&ratio))
    }
}

fn is_twelve_rounded_months(ratio: &Ratio<'_>) -> bool {
    let months = Unit::EurPerMonth.factor();
    let monthly_gross = ratio.derived.value / months;
    let half_cent = Interval { centre: monthly_gross, radius: Decimal::new(5, 3) };
    monthly_gross.normalize().scale() <= 2 && (half_cent * months).agrees(ratio.precision * ratio.factor)
}

impl Owner<'_> {
    fn name(self) -> String {
        match self {
            Owner::Table(subject) => format!("{}, base price", subject.name()),
            Owner::Tier(subject, index) => subject.tier(index),
            Owner::Fee(fee) => fee.describe(),
            Owner::Levy(levy) => format!("concession levy ({})", key_of(&levy.class)),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    fn fee(list: &str, net: &str, gross: &str) -> String {
        format!("{list}: [{{ kind: meter_operation, price: '{net}', gross: '{gross}', unit: EUR/a }}]")
    }

    #[test]
    fn gives_the_fitting_gross_at_its_printed_scale() {
        let sheet = checked(&fee("meters", "34.40", "40.836"));
        assert_eq!(findings(&sheet), ["error gross-price 40.836 -> 40.936"]);
        assert_quiet(&checked(&fee("meters", "34.40", "40.94")));
    }

    #[test]
    fn only_services_may_be_free_of_vat() {
        assert_quiet(&checked(&fee("services", "35.20", "35.20")));
        assert_eq!(
            findings(&checked(&fee("meters", "35.20", "35.20"))),
            ["error gross-price 35.20 -> 41.89"]
        );
    }

    #[test]
    fn months_and_years_may_be_derived_from_each_other() {
        assert_quiet(&checked(&fee("meters", "66.00", "78.60")));
        assert_quiet(&slp("steps", "base base_monthly base_monthly_gross price\n178.07 14.84 17.66 2.0"));
        assert_quiet(&slp("steps", "base base_monthly_gross price\n178.00 17.65 2.0"));
    }

    #[test]
    fn a_wrong_rate_is_one_finding() {
        let rows = table("zones", "up_to price price_gross\n1000 2.000 2.380\n- 1.000 1.190");
        assert_eq!(
            findings(&checked(&format!("vat_percent: '18'\nslp: {rows}"))),
            ["error vat-rate 18 -> 19"]
        );
        let sheet = checked(&format!("valid_from: 2023-01-01\nvat_percent: '7'\nslp: {rows}"));
        assert_eq!(findings(&sheet), ["warning gross-price 7 -> 19", "note vat-rate 7 -> 19"]);
    }
}
