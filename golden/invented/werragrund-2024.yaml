schema_version: 1
operator: Werragrund Netz GmbH
valid_from: 2024-01-01
provisional: false
upstream_included: true
slp:
  model: steps
  units: { quantity: kWh, base: EUR/a, price: ct/kWh }
  tiers:
    - { label: GS-01, from: "0", up_to: "4000", base: "30.00", price: "2.7360" }
    - { label: GS-02, from: "4001", up_to: "50000", base: "60.00", price: "1.9860" }
    - { label: GS-03, from: "50001", up_to: "300000", base: "156.00", price: "1.7940" }
    - { label: GS-04, from: "300001", up_to: "1500000", base: "522.00", price: "1.6720" }
rlm:
  energy:
    model: zones_with_base
    units: { quantity: kWh, base: EUR/a, price: ct/kWh }
    tiers:
      - { label: GA-01, from: "0", up_to: "1500000", base: "0.00", covered: "0", price: "0.5210" }
      - { label: GA-02, from: "1500001", up_to: "5000000", base: "7815.00", covered: "1500000", price: "0.4170" }
      - { label: GA-03, from: "5000001", up_to: "12000000", base: "22410.00", covered: "5000000", price: "0.3060" }
      - { label: GA-04, from: "12000001", up_to: "30000000", base: "43830.00", covered: "12000000", price: "0.2210" }
      - { label: GA-05, from: "30000001", base: "83610.00", covered: "30000000", price: "0.1730" }
  capacity:
    model: zones_with_base
    units: { quantity: kW, base: EUR/a, price: EUR/kW }
    tiers:
      - { label: GL-01, from: "0", up_to: "800", base: "0.00", covered: "0", price: "22.140" }
      - { label: GL-02, from: "801", up_to: "2000", base: "17712.00", covered: "800", price: "18.320" }
      - { label: GL-03, from: "2001", up_to: "4500", base: "39696.00", covered: "2000", price: "14.510" }
      - { label: GL-04, from: "4501", up_to: "10000", base: "75971.00", covered: "4500", price: "11.270" }
      - { label: GL-05, from: "10001", base: "137956.00", covered: "10000", price: "9.460" }
meters:
  - { kind: meter_operation, sizes: { from: "1.6", up_to: "6" }, price: "13.90", unit: EUR/a, equivalents: [{ price: "0.03798", unit: EUR/day }], article: "9990001000623" }
  - { kind: meter_operation, sizes: { from: "10", up_to: "25" }, price: "34.70", unit: EUR/a, equivalents: [{ price: "0.09481", unit: EUR/day }], article: "9990001000623" }
  - { kind: meter_operation, sizes: { from: "40", up_to: "100" }, price: "176.40", unit: EUR/a, equivalents: [{ price: "0.48197", unit: EUR/day }], article: "9990001000623" }
  - { kind: meter_operation, sizes: { above: "100" }, price: "402.10", unit: EUR/a, equivalents: [{ price: "1.09863", unit: EUR/day }], article: "9990001000623" }
  - { kind: metering, class: slp, reading: yearly, price: "3.80", unit: EUR/a, equivalents: [{ price: "0.01038", unit: EUR/day }], article: "9990001000615" }
  - { kind: metering, class: slp, reading: monthly, price: "45.60", unit: EUR/a, equivalents: [{ price: "0.12459", unit: EUR/day }], article: "9990001000615" }
  - { kind: metering, class: rlm, reading: daily, price: "233.00", unit: EUR/a, equivalents: [{ price: "0.63661", unit: EUR/day }], article: "9990001000615" }
  - { kind: metering, class: rlm, reading: hourly, price: "915.00", unit: EUR/a, equivalents: [{ price: "2.50000", unit: EUR/day }], article: "9990001000615" }
devices:
  - { kind: volume_converter, label: Mengenumwerter, price: "515.00", unit: EUR/a, equivalents: [{ price: "1.40710", unit: EUR/day }], article: "9990001000657" }
services:
  - { kind: disconnection, label: Unterbrechung der Anschlussnutzung in der regulären Arbeitszeit, price: "68.00", unit: EUR, article: "2-01-7-001" }
  - { kind: reconnection, label: Wiederherstellung der Anschlussnutzung in der regulären Arbeitszeit, price: "89.00", unit: EUR, article: "2-01-7-002" }
  - { kind: other_service, label: Erfolglose Unterbrechung, price: "42.00", unit: EUR, article: "2-01-7-003" }
  - { kind: other_service, label: Stornierung bis zum Vortag der Sperrung, price: "15.00", unit: EUR, article: "2-01-7-004" }
concession_levy:
  - { class: cooking, inhabitants_up_to: "25000", price: "0.51" }
  - { class: tariff, inhabitants_up_to: "25000", price: "0.22" }
  - { class: special, kwh_up_to: "5000000", price: "0.03" }
  - { class: special, kwh_above: "5000000", price: "0.00" }
examples:
  - kwh: "7500000"
    kw: "2400"
    printed_total: "75560.00"
    recomputed_total: "75560.00"
    verdict: confirmed
    steps:
      - { part: energy, formula: "22410.00 EUR + ( 7500000 - 5000000 ) * 0.3060 ct/kWh", result: "30060.00", unit: EUR }
      - { part: capacity, formula: "39696.00 EUR + ( 2400 - 2000 ) * 14.510 EUR/kW", result: "45500.00", unit: EUR }
      - { part: total, result: "75560.00", unit: EUR }
verification: { confirmed: 83, contradicted: 0, unchecked: 7 }
findings: []
