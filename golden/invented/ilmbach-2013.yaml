schema_version: 1
operator: Ilmbacher Stadtwerke GmbH
valid_from: 2013-01-01
provisional: false
slp:
  model: steps
  units: { quantity: kWh, base: EUR/a, price: ct/kWh }
  tiers:
    - { label: "1", from: "0", up_to: "1682", base: "6.14", price: "2.402" }
    - { label: "2", from: "1683", up_to: "3692", base: "18.13", price: "1.689" }
    - { label: "3", from: "3693", up_to: "65189", base: "36.15", price: "1.201" }
    - { label: "4", from: "65190", up_to: "250000", base: "96.12", price: "1.109" }
    - { label: "5", from: "250001", up_to: "1500000", base: "276.12", price: "1.037" }
rlm:
  energy:
    model: zones_with_base
    units: { quantity: kWh, base: EUR/a, price: ct/kWh }
    tiers:
      - { label: "1", from: "0", up_to: "1200000", base: "0.00", covered: "0", price: "0.319" }
      - { label: "2", from: "1200001", up_to: "2800000", base: "3828.00", covered: "1200000", price: "0.268" }
      - { label: "3", from: "2800001", up_to: "6000000", base: "8116.00", covered: "2800000", price: "0.214" }
      - { label: "4", from: "6000001", up_to: "16000000", base: "14964.00", covered: "6000000", price: "0.161" }
      - { label: "5", from: "16000001", base: "31064.00", covered: "16000000", price: "0.122" }
  capacity:
    model: zones_with_base
    units: { quantity: kW, base: EUR/a, price: EUR/kW }
    tiers:
      - { label: "1", from: "0", up_to: "550", base: "0.00", covered: "0", price: "13.05" }
      - { label: "2", from: "551", up_to: "1250", base: "7177.50", covered: "550", price: "11.14" }
      - { label: "3", from: "1251", up_to: "2400", base: "14975.50", covered: "1250", price: "9.33" }
      - { label: "4", from: "2401", up_to: "5500", base: "25705.00", covered: "2400", price: "7.28" }
      - { label: "5", from: "5501", base: "48273.00", covered: "5500", price: "5.71" }
meters:
  - { kind: meter_operation, class: rlm, sizes: { up_to: "100" }, price: "182.50", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { above: "100" }, price: "334.10", unit: EUR/a }
  - { kind: metering, label: Messung, class: rlm, price: "156.00", unit: EUR/a }
  - { kind: billing, label: Abrechnung, class: rlm, price: "174.24", unit: EUR/a }
  - { kind: meter_operation, class: slp, sizes: { up_to: "6" }, price: "11.35", unit: EUR/a }
  - { kind: meter_operation, class: slp, sizes: { from: "10", up_to: "25" }, price: "27.90", unit: EUR/a }
  - { kind: meter_operation, class: slp, sizes: { from: "40" }, price: "129.60", unit: EUR/a }
  - { kind: metering, label: Messung, class: slp, price: "3.12", unit: EUR/a }
  - { kind: billing, label: Abrechnung, class: slp, price: "10.48", unit: EUR/a }
concession_levy:
  - { class: special, price: "0.03" }
  - { class: cooking, price: "0.51" }
  - { class: tariff, price: "0.22" }
examples:
  - kwh: "3000000"
    kw: "1500"
    printed_total: "25852.00"
    recomputed_total: "25852.00"
    verdict: confirmed
    steps:
      - { part: energy, formula: "8116.00 + 200000 * 0.214 / 100", result: "8544.00", unit: EUR }
      - { part: capacity, formula: "14975.50 + 250 * 9.33", result: "17308.00", unit: EUR }
      - { result: "25852.00", unit: EUR }
  - kwh: "30000"
    kw: null
    printed_total: "396.45"
    recomputed_total: "396.45"
    verdict: confirmed
    steps:
      - { formula: "36.15 + 30000 * 1.201 / 100", result: "396.45", unit: EUR }
verification: { confirmed: 66, contradicted: 0, unchecked: 14 }
findings: []
