schema_version: 1
operator: Gasversorgung Schwalmgrund eG
valid_from: 2013-01-01
provisional: false
upstream_included: true
vat_percent: "19"
slp:
  model: steps
  units: { quantity: kWh, base: EUR/month, price: ct/kWh }
  tiers:
    - { from: "0", up_to: "2000", base: "0.50", price: "1.870" }
    - { from: "2001", up_to: "10000", base: "1.50", price: "1.270" }
    - { from: "10001", up_to: "50000", base: "3.00", price: "1.090" }
    - { from: "50001", up_to: "250000", base: "6.00", price: "1.018" }
    - { from: "250001", up_to: "1500000", base: "16.00", price: "0.970" }
rlm:
  energy:
    model: sigmoid
    units: { quantity: kWh, price: ct/kWh }
    sigmoid: { a: "0.1985", b: "7500000", c: "1.40", d: "0.1120" }
  capacity:
    model: sigmoid
    units: { quantity: kW, price: EUR/kW }
    sigmoid: { a: "7.9400", b: "3600", c: "1.40", d: "4.5300" }
meters:
  - { kind: meter_operation, sizes: { from: "4", up_to: "6" }, price: "12.60", unit: EUR/a, equivalents: [{ price: "1.05", unit: EUR/month }] }
  - { kind: meter_operation, sizes: { from: "10", up_to: "25" }, price: "31.20", unit: EUR/a, equivalents: [{ price: "2.60", unit: EUR/month }] }
  - { kind: meter_operation, sizes: { from: "40", up_to: "100" }, price: "150.00", unit: EUR/a, equivalents: [{ price: "12.50", unit: EUR/month }] }
  - { kind: meter_operation, sizes: { from: "160", up_to: "400" }, price: "288.00", unit: EUR/a, equivalents: [{ price: "24.00", unit: EUR/month }] }
  - { kind: metering, class: slp, price: "4.20", unit: EUR/a }
  - { kind: metering, class: rlm, price: "180.00", unit: EUR/a }
  - { kind: billing, class: slp, price: "9.00", unit: EUR/a }
  - { kind: billing, class: rlm, price: "108.00", unit: EUR/a }
concession_levy:
  - { class: cooking, price: "0.51" }
  - { class: tariff, price: "0.22" }
  - { class: special, price: "0.03" }
examples:
  - kwh: "35000"
    kw: null
    printed_total: "417.50"
    recomputed_total: "417.50"
    verdict: confirmed
    steps:
      - { part: energy, formula: "35000 kWh * 1.090 ct/kWh", result: "381.50", unit: EUR }
      - { formula: "12 * 3.00 EUR", result: "36.00", unit: EUR }
      - { part: total, result: "417.50", unit: EUR }
  - kwh: "2500000"
    kw: "1000"
    printed_total: "18222.26"
    recomputed_total: "18222.26"
    verdict: confirmed
    steps:
      - { part: total, formula: "6885.04 EUR + 11337.22 EUR", result: "18222.26", unit: EUR }
verification: { confirmed: 37, contradicted: 0, unchecked: 7 }
findings: []
