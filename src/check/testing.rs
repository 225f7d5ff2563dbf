//! Small models for the rules' tests.

use crate::model::{Sheet, Status};

/// Zones whose base amounts follow exactly from the printed prices.
pub const EXACT_ZONES: &str = "from up_to base covered price
    1 1250000 0 0 0.3704
    1250001 2000000 4630.00 1250000 0.3563
    2000001 4000000 7302.25 2000000 0.3426
    4000001 8000000 14154.25 4000000 0.3228
    8000001 30000000 27066.25 8000000 0.2908";

/// Zones whose base amounts were calculated from prices with more digits.
pub const ROUNDED_ZONES: &str = "from up_to base price
    0 1500000 0.00 0.484
    1500001 3000000 7261.27 0.415
    3000001 6000000 13479.51 0.348
    6000001 10000000 23930.07 0.284
    10000001 - 35287.04 0.219";

/// Continuous SLP steps.
pub const STEPS: &str = "from up_to base price
    0 1000 27.00 3.2142
    1001 4000 39.00 2.0142
    4001 50000 72.00 1.1892
    50001 300000 144.00 1.0452
    300001 - 267.00 1.0042";

/// Checks a model with an operator and, unless the YAML has one, a date.
pub fn checked(yaml: &str) -> Sheet {
    let date = if yaml.contains("valid_from") { "" } else { "valid_from: 2025-01-01\n" };
    let yaml = format!("schema_version: 1\noperator: Netz GmbH\n{date}{yaml}");
    let mut sheet: Sheet = serde_saphyr::from_str(&yaml).unwrap();
    sheet.check();
    sheet
}

/// A table in ct/kWh as YAML, from a line of keys and lines of figures. A dash is no figure.
pub fn table(model: &str, rows: &str) -> String {
    let mut lines = rows.lines().map(str::split_whitespace);
    let keys: Vec<&str> = lines.next().unwrap().collect();
    let tiers: Vec<String> = lines
        .map(|cells| {
            let cells = keys.iter().zip(cells).filter(|(_, cell)| *cell != "-");
            let fields: Vec<String> = cells.map(|(key, cell)| format!("{key}: '{cell}'")).collect();
            format!("{{ {} }}", fields.join(", "))
        })
        .collect();
    format!("{{ model: {model}, units: {{ quantity: kWh, price: ct/kWh }}, tiers: [{}] }}", tiers.join(", "))
}

/// Checks a sheet with this SLP table.
pub fn slp(model: &str, rows: &str) -> Sheet {
    checked(&format!("slp: {}", table(model, rows)))
}

/// Each finding as `severity rule found -> expected`.
pub fn findings(sheet: &Sheet) -> Vec<String> {
    let brief = |finding: &crate::model::Finding| {
        let found = finding.found.as_ref().map(|found| format!(" {found}")).unwrap_or_default();
        let expected = finding.expected.as_ref().map(|fit| format!(" -> {fit}")).unwrap_or_default();
        format!("{} {}{found}{expected}", crate::model::key_of(&finding.severity), finding.rule)
    };
    sheet.findings.iter().map(brief).collect()
}

#[track_caller]
pub fn assert_quiet(sheet: &Sheet) {
    assert_eq!(sheet.findings, []);
}

/// The paths of the figures with this status.
pub fn figures(sheet: &Sheet, status: Status) -> Vec<String> {
    let mut paths = Vec::new();
    sheet.clone().visit_tariff(&mut |path, figure| {
        if figure.status == status {
            paths.push(path.to_string());
        }
    });
    paths
}

/// The findings on meter operation fees, each given as its sizes, its price and any further fields.
pub fn meters(fees: &[(&str, &str, &str)]) -> Vec<String> {
    let fee = |(sizes, price, more): &(&str, &str, &str)| {
        format!(
            "\n- {{ kind: meter_operation, unit: EUR/a, sizes: {{ {sizes} }}, price: '{price}', {more} }}"
        )
    };
    findings(&checked(&format!("meters:{}", fees.iter().map(fee).collect::<String>())))
}
