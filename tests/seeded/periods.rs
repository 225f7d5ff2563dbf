//! However a year is cut into periods, they add up to the year's quote.

use fastrand::Rng;
use sheet2yaml::model::{Date, LevyClass};
use sheet2yaml::{Customer, Decimal, Period};

use crate::{cases, read};

const MODELS: [&str; 4] = ["steps", "zones", "zones_with_base", "sigmoid"];

fn table(rng: &mut Rng, model: &str, quantity: &str, price: &str, top: i64) -> String {
    let base_unit = ["EUR/a", "EUR/month", "EUR/day"][rng.usize(..3)];
    let mut figure = || Decimal::new(rng.i64(100..9000), 3);
    let body = match model {
        "sigmoid" => {
            format!("sigmoid: {{ a: '{}', b: '{}', c: '0.9', d: '{}' }}", figure(), top / 3, figure())
        }
        _ => {
            let tiers = [top / 20, top / 4, top]
                .map(|up_to| format!("{{ up_to: '{up_to}', base: '{}', price: '{}' }}", figure(), figure()));
            format!("tiers: [{}]", tiers.join(", "))
        }
    };
    format!(
        "{{ model: {model}, units: {{ quantity: {quantity}, base: {base_unit}, price: {price} }}, \
         base_price: {{ price: '{}', unit: {base_unit} }}, {body} }}",
        figure()
    )
}

fn model(rng: &mut Rng, model: &str, year: i16) -> String {
    format!(
        "schema_version: 1\nvalid_from: {year}-01-01\nslp: {}\nrlm: {{ energy: {}, capacity: {} }}\n\
         meters:\n- {{ kind: meter_operation, price: '0.043', unit: EUR/day }}\n\
         - {{ kind: metering, price: '3.17', unit: EUR }}\n\
         concession_levy: [{{ class: special, price: '0.03' }}]\n",
        table(rng, model, "kWh", "ct/kWh", 10_000_000),
        table(rng, model, "kWh", "ct/kWh", 10_000_000),
        table(rng, model, "kW", "EUR/kW", 5000),
    )
}

#[test]
fn the_periods_of_a_year_add_up_to_its_quote_under_every_model() {
    for seed in 0..cases(200) {
        let mut rng = Rng::with_seed(seed as u64);
        let year = rng.i16(2023..=2024);
        let sheet = read(&model(&mut rng, MODELS[seed % MODELS.len()], year)).unwrap();
        let annual = rng.i64(1..10_000_000);
        let mut customer =
            if rng.bool() { Customer::slp(annual) } else { Customer::rlm(annual, rng.i64(1..5000)) };
        (customer.meter, customer.levy) = (Some(4.into()), Some(LevyClass::Special));
        let whole = sheet.quote(&customer).unwrap();

        let days: Vec<Date> =
            (1..=12).flat_map(|month| (1..=31).filter_map(move |day| Date::new(year, month, day))).collect();
        let periods: Vec<&[Date]> = days.chunk_by(|_, _| rng.usize(..60) > 0).collect();
        let (mut left, mut sum) = (annual, Decimal::ZERO);
        customer.annual_kwh = Some(annual.into());
        for (index, period) in periods.iter().enumerate() {
            let kwh = if index + 1 == periods.len() { left } else { rng.i64(0..=left) };
            left -= kwh;
            customer.kwh = kwh.into();
            customer.period = Some(Period::new(period[0], period[period.len() - 1]).unwrap());
            sum += sheet.quote(&customer).unwrap().net;
        }
        // Each line of each period, and of the year, is rounded by at most half a cent.
        let rounding = Decimal::new(5, 3) * Decimal::from(whole.lines.len() * (periods.len() + 1));
        assert!(
            (sum - whole.net).abs() <= rounding,
            "seed {seed}: {sum} in periods, {} as a year",
            whole.net
        );
    }
}
