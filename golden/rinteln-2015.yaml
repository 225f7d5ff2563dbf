schema_version: 1
operator: Stadtwerke Rinteln GmbH
valid_from: 2015-01-01
provisional: false
upstream_included: true
slp:
  model: steps
  units: { quantity: kWh, base: EUR/a, price: ct/kWh }
  tiers:
    - { from: "1", up_to: "3065", base: "1.80", price: "1.342", price_own: "1.168", price_upstream: "0.175" }
    - { from: "3066", up_to: "7585", base: "2.40", price: "1.323", price_own: "1.148", price_upstream: "0.175" }
    - { from: "7586", up_to: "27035", base: "31.80", price: "0.935", price_own: "0.760", price_upstream: "0.175" }
    - { from: "27036", up_to: "46867", base: "33.60", price: "0.928", price_own: "0.754", price_upstream: "0.175" }
    - { from: "46868", up_to: "1000000", base: "90.00", price: "0.808", price_own: "0.633", price_upstream: "0.175" }
    - { from: "1000001", up_to: "1500000", base: "252.00", price: "0.792", price_own: "0.617", price_upstream: "0.175" }
rlm:
  energy:
    model: zones_with_base
    units: { quantity: kWh, base: EUR/a, price: ct/kWh }
    tiers:
      - { label: Zone 1, from: "0", up_to: "1500000", base: "0", covered: "0", price: "0.265" }
      - { label: Zone 2, from: "1500001", up_to: "3000000", base: "3977.75", covered: "1500000", price: "0.224" }
      - { label: Zone 3, from: "3000001", up_to: "6000000", base: "7342.08", covered: "3000000", price: "0.185" }
      - { label: Zone 4, from: "6000001", up_to: "10000000", base: "12902.82", covered: "6000000", price: "0.147" }
      - { label: Zone 5, from: "10000001", up_to: "20000000", base: "18801.53", covered: "10000000", price: "0.109" }
      - { label: Zone 6, from: "20000001", base: "29705.37", covered: "20000000", price: "0.092" }
  capacity:
    model: zones_with_base
    units: { quantity: kW, base: EUR/a, price: EUR/kW }
    tiers:
      - { label: Zone 1, from: "0", up_to: "800", base: "0.00", covered: "0", price: "9.721" }
      - { label: Zone 2, from: "801", up_to: "1500", base: "7776.47", covered: "800", price: "8.261" }
      - { label: Zone 3, from: "1501", up_to: "2200", base: "13559.11", covered: "1500", price: "7.224" }
      - { label: Zone 4, from: "2201", up_to: "4000", base: "18616.14", covered: "2200", price: "5.912" }
      - { label: Zone 5, from: "4001", up_to: "7500", base: "29257.33", covered: "4000", price: "4.281" }
      - { label: Zone 6, from: "7501", base: "44239.39", covered: "7500", price: "3.690" }
meters:
  - { kind: metering, class: rlm, sizes: { above: "100" }, price: "312.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { above: "100" }, price: "1052.04", unit: EUR/a }
  - { kind: billing, class: rlm, sizes: { above: "100" }, price: "142.56", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "200", up_to: "200" }, price: "312.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "200", up_to: "200" }, price: "1052.04", unit: EUR/a }
  - { kind: billing, class: rlm, sizes: { from: "200", up_to: "200" }, price: "142.56", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "4", up_to: "4" }, price: "6.72", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "4", up_to: "4" }, price: "14.52", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "25", up_to: "25" }, price: "6.72", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "25", up_to: "25" }, price: "32.76", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "6", up_to: "6" }, price: "6.72", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "6", up_to: "6" }, price: "14.52", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "40", up_to: "40" }, price: "6.72", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "40", up_to: "40" }, price: "32.76", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "10", up_to: "10" }, price: "6.72", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "10", up_to: "10" }, price: "32.76", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "65", up_to: "65" }, price: "6.72", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "65", up_to: "65" }, price: "32.76", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "16", up_to: "16" }, price: "6.72", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "16", up_to: "16" }, price: "32.76", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "100", up_to: "100" }, price: "6.72", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "100", up_to: "100" }, price: "32.76", unit: EUR/a }
  - { kind: billing, class: slp, sizes: { from: "4", up_to: "4" }, price: "11.88", unit: EUR }
  - { kind: billing, class: slp, sizes: { from: "65", up_to: "65" }, price: "11.88", unit: EUR }
  - { kind: billing, class: slp, sizes: { from: "6", up_to: "6" }, price: "11.88", unit: EUR }
  - { kind: billing, class: slp, sizes: { from: "40", up_to: "40" }, price: "11.88", unit: EUR }
  - { kind: billing, class: slp, sizes: { from: "10", up_to: "10" }, price: "11.88", unit: EUR }
  - { kind: billing, class: slp, sizes: { from: "65", up_to: "65" }, price: "11.88", unit: EUR }
  - { kind: billing, class: slp, sizes: { from: "16", up_to: "16" }, price: "11.88", unit: EUR }
  - { kind: billing, class: slp, sizes: { from: "100", up_to: "100" }, price: "11.88", unit: EUR }
concession_levy:
  - { class: cooking, price: "0.61" }
  - { class: tariff, price: "0.27" }
  - { class: special, price: "0.03" }
examples:
  - kwh: "5000000"
    kw: "2500"
    printed_total: "31431.82"
    recomputed_total: "31431.82"
    verdict: confirmed
    steps:
      - { part: energy, formula: "7342.08 EUR/a + 2000000 kWh * 0.185 ct/kWh", result: "11042.08", unit: EUR/a }
      - { part: capacity, formula: "18616.14 EUR/a + 300 kW * 5.912 EUR/kW", result: "20389.74", unit: EUR/a }
      - { part: total, formula: "11042.08 EUR/a + 20389.74 EUR/a", result: "31431.82", unit: EUR/a }
  - kwh: "15000"
    kw: null
    printed_total: "172.05"
    recomputed_total: "172.05"
    verdict: confirmed
    repeated_rows:
      - { from: "7586", up_to: "27035" }
      - { from: "7586", up_to: "27035" }
    steps:
      - { part: base, result: "31.80", unit: EUR }
      - { part: energy, formula: "( 0.760 ct/kWh * 15000 kWh / 100 )", result: "114.00", unit: EUR }
      - { part: energy, formula: "( 0.175 ct/kWh * 15000 kWh / 100 )", result: "26.25", unit: EUR }
      - { part: total, result: "172.05", unit: EUR }
verification: { confirmed: 92, contradicted: 0, unchecked: 35 }
findings:
  - rule: meter-duplicate
    severity: warning
    message: billing lists G65 more than once
    found: G65
  - rule: meter-overlap
    severity: note
    message: "metering: G200 overlaps above G100, at the same price"
    found: G200
  - rule: meter-overlap
    severity: note
    message: "meter operation: G200 overlaps above G100, at the same price"
    found: G200
  - rule: meter-overlap
    severity: note
    message: "billing: G200 overlaps above G100, at the same price"
    found: G200
