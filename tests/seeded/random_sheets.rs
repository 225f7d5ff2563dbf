//! Invents tariffs, writes them in random layouts and words, and wants each back exactly.

use rayon::prelude::*;
use sheet2yaml::model::{self, LevyClass, PriceModel, Unit, Verdict};
use sheet2yaml::{Customer, Decimal, Sheet};

use crate::generate::{Case, Network, Table, generate};
use crate::{alarms, cases, read};

const USUAL: usize = 400;

/// `SEED=n` tries one sheet, and prints it. A longer run meets layouts that are only flagged, but none may be silent.
#[test]
fn random_tariffs_come_back_exactly() {
    let chosen: Option<u64> = std::env::var("SEED").ok().map(|seed| seed.parse().expect("SEED is a number"));
    let seeds = chosen.map_or(0..cases(USUAL) as u64, |seed| seed..seed + 1);
    let failure = |seed: u64| {
        let case = generate(seed);
        if chosen.is_some() {
            println!("{}", case.text);
        }
        let sheet = read(&case.text).map_err(|refusal| format!("FLAGGED refused: {refusal}"));
        let fault = sheet.and_then(|sheet| judge(&case, &sheet)).err()?;
        Some(format!("seed {seed} [{}]: {fault}", case.forms))
    };
    let failures: Vec<String> = seeds.clone().into_par_iter().filter_map(failure).collect();
    let count = seeds.count();
    println!("{} of {count} fail:\n{}", failures.len(), failures.join("\n"));
    assert!(failures.len() <= count.saturating_sub(USUAL) / 100);
    assert!(!failures.iter().any(|failure| failure.contains("]: SILENT")));
}

fn judge(case: &Case, sheet: &Sheet) -> Result<(), String> {
    match (compare(case, sheet), alarms(sheet).next()) {
        (Ok(()), None) => Ok(()),
        (Ok(()), Some(alarm)) => Err(format!("ALARM {}: {}", alarm.rule, alarm.message)),
        (Err(fault), Some(alarm)) => Err(format!("FLAGGED {fault} ({}: {})", alarm.rule, alarm.message)),
        (Err(fault), None) => Err(format!("SILENT {fault}")),
    }
}

fn same<T: PartialEq + std::fmt::Debug>(what: &str, got: T, wanted: T) -> Result<(), String> {
    if got == wanted { Ok(()) } else { Err(format!("{what} is {got:?}, not {wanted:?}")) }
}

fn compare(case: &Case, sheet: &Sheet) -> Result<(), String> {
    let tariff = &case.tariff;
    same("operator", sheet.operator.as_deref(), Some(&tariff.operator))?;
    same("valid_from", sheet.valid_from, model::Date::new(tariff.year, 1, 1))?;
    same("provisional", sheet.provisional, tariff.provisional)?;
    for network in &tariff.networks {
        compare_network(network, sheet)?;
    }
    let examples = sheet.examples.iter();
    let examples =
        examples.map(|example| (example.recomputed_total.as_ref().map(|total| total.value), example.verdict));
    let wanted = case.example_totals.iter().map(|total| (Some(*total), Verdict::Confirmed));
    same("examples", examples.collect::<Vec<_>>(), wanted.collect())?;
    let network = &tariff.networks[0];
    let mut customer = if network.slp.is_some() { Customer::slp(900) } else { Customer::rlm(900_000, 300) };
    customer.variant = network.name.map(str::to_owned);
    let quote = |customer: &Customer| sheet.quote(customer).map_err(|refusal| format!("quote: {refusal}"));
    for meter in &tariff.meters {
        for size in [meter.smallest, meter.largest] {
            let mut customer = customer.clone();
            customer.meter = Some(size);
            let (quote, metering) = (quote(&customer)?, tariff.metering[usize::from(customer.kw.is_some())]);
            let wanted = (Some(meter.operation), Some(metering));
            same(&format!("fees of G{size}"), (quote.meter_operation, quote.metering), wanted)?;
        }
    }
    for (class, rate) in
        [LevyClass::Cooking, LevyClass::Tariff, LevyClass::Special].into_iter().zip(&tariff.levy)
    {
        customer.levy = Some(class);
        same("levy", quote(&customer)?.concession_levy, Some(customer.kwh * rate / Decimal::ONE_HUNDRED))?;
    }
    Ok(())
}

fn compare_network(network: &Network, sheet: &Sheet) -> Result<(), String> {
    let variant = network.name.map(|name| {
        sheet.variants.iter().find(|variant| variant.name.contains(name)).ok_or(format!("no variant {name}"))
    });
    let variant = variant.transpose()?;
    let of_variant =
        variant.map_or([&None; 3], |variant| [&variant.slp, &variant.rlm.energy, &variant.rlm.capacity]);
    let rlm = network.rlm.as_ref();
    let wanted = [network.slp.as_ref(), rlm.map(|rlm| &rlm[0]), rlm.map(|rlm| &rlm[1])];
    for (index, name) in ["slp", "energy", "capacity"].into_iter().enumerate() {
        match (of_variant[index].as_ref().or(crate::tables(sheet)[index].as_ref()), wanted[index]) {
            (Some(got), Some(wanted)) => {
                compare_table(got, wanted).map_err(|fault| format!("{name} {fault}"))?
            }
            (got, wanted) => same(&format!("{name} present"), got.is_some(), wanted.is_some())?,
        }
    }
    Ok(())
}

fn compare_table(got: &model::Table, wanted: &Table) -> Result<(), String> {
    same("model", got.model, wanted.model)?;
    same("price unit", got.units.price, if wanted.is_capacity() { Unit::EurPerKw } else { Unit::CtPerKwh })?;
    let sigmoid = got.sigmoid.as_ref().map(|got| [&got.a, &got.b, &got.c, &got.d].map(|figure| figure.value));
    same("sigmoid", sigmoid, wanted.sigmoid)?;
    same("base price", got.base_price.is_some(), false)?;
    same("tier count", got.tiers.len(), wanted.tiers.len())?;
    if matches!(wanted.model, PriceModel::Steps | PriceModel::ZonesWithBase) {
        same("monthly base", got.units.base == Some(Unit::EurPerMonth), wanted.monthly)?;
    }
    for (got, wanted) in got.tiers.iter().zip(&wanted.tiers) {
        // A row of nines is a way to print an open end.
        let up_to =
            got.up_to.as_ref().map(|bound| bound.value).filter(|bound| *bound != Decimal::from(999_999_999));
        same("bound", up_to, wanted.up_to)?;
        same("base", got.base.as_ref().map_or(Decimal::ZERO, |base| base.value), wanted.base)?;
        same("price", got.price.to_string(), wanted.price.to_string())?;
    }
    Ok(())
}
