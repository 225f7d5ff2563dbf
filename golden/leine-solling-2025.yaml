schema_version: 1
operator: Stadtwerke Leine-Solling GmbH
valid_from: 2025-01-01
provisional: false
upstream_included: true
slp:
  model: steps
  units: { quantity: kWh, base: EUR/a, price: ct/kWh }
  tiers:
    - { label: Tarif 1 (Kochgaskunden), from: "1", up_to: "1000", base: "42.00", price: "3.229", base_monthly: "3.50" }
    - { label: Tarif 2 (Warmwasserkunden), from: "1001", up_to: "4000", base: "48.00", price: "2.629", base_monthly: "4.00" }
    - { label: Tarif 3 (Heizgaskunden), from: "4001", up_to: "50000", base: "66.00", price: "2.179", base_monthly: "5.50" }
    - { label: Tarif 4 (Vollversorgungskunden), from: "50001", up_to: "300000", base: "96.00", price: "2.119", base_monthly: "8.00" }
    - { label: Tarif 5 (Vollversorgungskunden), from: "300001", up_to: "1500000", base: "178.00", price: "2.092", base_monthly: "14.83" }
rlm:
  energy:
    model: zones_with_base
    units: { quantity: kWh, base: EUR/a, price: ct/kWh }
    tiers:
      - { label: Zone 1, from: "1", up_to: "1500000", price: "0.7225" }
      - { label: Zone 2, from: "1500001", up_to: "3000000", base: "10837.50", covered: "1500000", price: "0.6852" }
      - { label: Zone 3, from: "3000001", up_to: "5000000", base: "21115.50", covered: "3000000", price: "0.6557" }
      - { label: Zone 4, from: "5000001", up_to: "10000000", base: "34229.50", covered: "5000000", price: "0.6186" }
      - { label: Zone 5, from: "10000001", up_to: "100000000", base: "65159.50", covered: "10000000", price: "0.5361" }
  capacity:
    model: zones_with_base
    units: { quantity: kW, base: EUR/a, price: EUR/kW }
    tiers:
      - { label: Zone 1, from: "1", up_to: "500", price: "25.23" }
      - { label: Zone 2, from: "501", up_to: "1500", base: "12615.00", covered: "500", price: "23.89" }
      - { label: Zone 3, from: "1501", up_to: "3000", base: "36505.00", covered: "1500", price: "22.33" }
      - { label: Zone 4, from: "3001", up_to: "5000", base: "70000.00", covered: "3000", price: "20.97" }
      - { label: Zone 5, from: "5001", up_to: "25000", base: "111940.00", covered: "5000", price: "18.69" }
meters:
  - { kind: meter_operation, class: slp, sizes: { from: "2.5", up_to: "2.5" }, price: "9.16", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "2.5", up_to: "2.5" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "4", up_to: "4" }, price: "9.16", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "4", up_to: "4" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "6", up_to: "6" }, price: "9.16", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "6", up_to: "6" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "10", up_to: "10" }, price: "18.86", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "10", up_to: "10" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "16", up_to: "16" }, price: "18.86", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "16", up_to: "16" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "25", up_to: "25" }, price: "18.86", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "25", up_to: "25" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "40", up_to: "40" }, price: "91.92", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "40", up_to: "40" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "65", up_to: "65" }, price: "91.92", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "65", up_to: "65" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "100", up_to: "100" }, price: "91.92", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "100", up_to: "100" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "160", up_to: "160" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "160", up_to: "160" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "250", up_to: "250" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "250", up_to: "250" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "400", up_to: "400" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "400", up_to: "400" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "650", up_to: "650" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "650", up_to: "650" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "1000", up_to: "1000" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "1000", up_to: "1000" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "1600", up_to: "1600" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "1600", up_to: "1600" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "2500", up_to: "2500" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "2500", up_to: "2500" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "4000", up_to: "4000" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "4000", up_to: "4000" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "6500", up_to: "6500" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "6500", up_to: "6500" }, price: "5.24", unit: EUR }
  - { kind: meter_operation, class: rlm, sizes: { from: "2.5", up_to: "2.5" }, price: "9.16", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "2.5", up_to: "2.5" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "2.5", up_to: "2.5" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "4", up_to: "4" }, price: "9.16", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "4", up_to: "4" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "4", up_to: "4" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "6", up_to: "6" }, price: "9.16", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "6", up_to: "6" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "6", up_to: "6" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "10", up_to: "10" }, price: "18.86", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "10", up_to: "10" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "10", up_to: "10" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "16", up_to: "16" }, price: "18.86", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "16", up_to: "16" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "16", up_to: "16" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "25", up_to: "25" }, price: "18.86", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "25", up_to: "25" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "25", up_to: "25" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "40", up_to: "40" }, price: "91.92", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "40", up_to: "40" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "40", up_to: "40" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "65", up_to: "65" }, price: "91.92", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "65", up_to: "65" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "65", up_to: "65" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "100", up_to: "100" }, price: "91.92", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "100", up_to: "100" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "100", up_to: "100" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "160", up_to: "160" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "160", up_to: "160" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "160", up_to: "160" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "250", up_to: "250" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "250", up_to: "250" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "250", up_to: "250" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "400", up_to: "400" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "400", up_to: "400" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "400", up_to: "400" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "650", up_to: "650" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "650", up_to: "650" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "650", up_to: "650" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "1000", up_to: "1000" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "1000", up_to: "1000" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "1000", up_to: "1000" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "1600", up_to: "1600" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "1600", up_to: "1600" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "1600", up_to: "1600" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "2500", up_to: "2500" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "2500", up_to: "2500" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "2500", up_to: "2500" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "4000", up_to: "4000" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "4000", up_to: "4000" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "4000", up_to: "4000" }, price: "313.56", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "6500", up_to: "6500" }, price: "446.44", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "6500", up_to: "6500" }, reading: hourly, price: "1927.20", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { from: "6500", up_to: "6500" }, price: "313.56", unit: EUR/a }
  - { kind: metering, class: rlm, reading: hourly, surcharge: true, price: "1927.20", unit: EUR/a, equivalents: [{ price: "5.28", unit: EUR/day }, { price: "0.22", unit: EUR/h }] }
devices:
  - { kind: volume_converter, label: Mengenumwerter, price: "660.02", unit: EUR/a }
  - { kind: modem, label: Fernauslesung, price: "123.87", unit: EUR/a }
services:
  - { kind: extra_reading, label: "Wer halbjährlich, vierteljährlich oder monatlich ablesen lässt, zahlt zusätzlich je Vorgang.", price: "14.64", unit: EUR }
examples:
  - kwh: "3300000"
    kw: "2600"
    printed_total: "84150.60"
    recomputed_total: "84150.60"
    verdict: confirmed
    steps:
      - { part: total, result: "84150.60", unit: EUR }
      - { part: energy, formula: "21115.50 EUR + ( 3300000 kWh - 3000000 kWh ) * 0.6557", result: "23082.60", unit: EUR }
      - { part: capacity, formula: "36505.00 EUR + ( 2600 kW - 1500 kW ) * 22.33", result: "61068.00", unit: EUR }
  - kwh: "26000"
    kw: null
    printed_total: "632.54"
    recomputed_total: "632.54"
    verdict: confirmed
    steps:
      - { part: base, result: "66.00", unit: EUR/a }
      - { part: energy, result: "2.179", unit: ct/kWh }
      - { part: total, result: "632.54", unit: EUR }
verification: { confirmed: 69, contradicted: 0, unchecked: 98 }
findings: []
