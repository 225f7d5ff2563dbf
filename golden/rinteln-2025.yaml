schema_version: 1
operator: Stadtwerke Rinteln GmbH
valid_from: 2025-01-01
provisional: true
upstream_included: true
slp:
  model: steps
  units: { quantity: kWh, base: EUR/a, price: ct/kWh }
  tiers:
    - { from: "0", up_to: "3065", base: "13.68", price: "2.076", price_own: "1.564", price_upstream: "0.512" }
    - { from: "3066", up_to: "7585", base: "14.28", price: "2.056", price_own: "1.544", price_upstream: "0.512" }
    - { from: "7586", up_to: "27035", base: "43.68", price: "1.669", price_own: "1.157", price_upstream: "0.512" }
    - { from: "27036", up_to: "46867", base: "45.48", price: "1.662", price_own: "1.150", price_upstream: "0.512" }
    - { from: "46868", up_to: "1000000", base: "101.88", price: "1.542", price_own: "1.030", price_upstream: "0.512" }
    - { from: "1000001", up_to: "1500000", base: "263.88", price: "1.526", price_own: "1.014", price_upstream: "0.512" }
rlm:
  energy:
    model: zones_with_base
    units: { quantity: kWh, base: EUR/a, price: ct/kWh }
    tiers:
      - { label: Zone 1, from: "0", up_to: "1500000", base: "0.00", covered: "0", price: "0.484" }
      - { label: Zone 2, from: "1500001", up_to: "3000000", base: "7261.27", covered: "1500000", price: "0.415" }
      - { label: Zone 3, from: "3000001", up_to: "6000000", base: "13479.51", covered: "3000000", price: "0.348" }
      - { label: Zone 4, from: "6000001", up_to: "10000000", base: "23930.07", covered: "6000000", price: "0.284" }
      - { label: Zone 5, from: "10000001", up_to: "20000000", base: "35287.04", covered: "10000000", price: "0.219" }
      - { label: Zone 6, from: "20000001", base: "57145.05", covered: "20000000", price: "0.198" }
  capacity:
    model: zones_with_base
    units: { quantity: kW, base: EUR/a, price: EUR/kW }
    tiers:
      - { label: Zone 1, from: "0", up_to: "800", base: "0.00", covered: "0", price: "17.190" }
      - { label: Zone 2, from: "801", up_to: "1500", base: "13751.97", covered: "800", price: "14.785" }
      - { label: Zone 3, from: "1501", up_to: "2200", base: "24101.50", covered: "1500", price: "13.077" }
      - { label: Zone 4, from: "2201", up_to: "4000", base: "33255.55", covered: "2200", price: "10.915" }
      - { label: Zone 5, from: "4001", up_to: "7500", base: "52902.01", covered: "4000", price: "8.227" }
      - { label: Zone 6, from: "7501", base: "81697.27", covered: "7500", price: "7.123" }
meters:
  - { kind: metering, class: rlm, sizes: { from: "2.5", up_to: "40" }, price: "312.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "2.5", up_to: "40" }, price: "259.56", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { above: "40", up_to: "100" }, price: "312.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { above: "40", up_to: "100" }, price: "270.89", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { above: "100", up_to: "400" }, price: "312.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { above: "100", up_to: "400" }, price: "303.07", unit: EUR/a }
  - { kind: metering, class: rlm, sizes: { above: "400" }, price: "312.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { above: "400" }, price: "350.77", unit: EUR/a }
  - { kind: metering, class: rlm, reading: hourly, surcharge: true, price: "1456.22", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { from: "2.5", up_to: "6" }, price: "6.72", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { from: "2.5", up_to: "6" }, price: "15.48", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { above: "6", up_to: "25" }, price: "6.72", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { above: "6", up_to: "25" }, price: "20.82", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { above: "25", up_to: "100" }, price: "6.72", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { above: "25", up_to: "100" }, price: "52.08", unit: EUR/a }
  - { kind: metering, class: slp, sizes: { above: "100" }, price: "6.72", unit: EUR }
  - { kind: meter_operation, class: slp, sizes: { above: "100" }, price: "322.15", unit: EUR/a }
devices:
  - { kind: volume_converter, label: Mengenumwerter, price: "595.78", unit: EUR/a }
  - { kind: data_logger, label: Datenlogger, price: "101.65", unit: EUR/a }
  - { kind: modem, label: Modem, price: "101.65", unit: EUR/a }
services:
  - { kind: disconnection, label: Sperrungen des Netzzugangs mit Resultat/ohne Resultat, price: "35.20", unit: EUR }
  - { kind: other_service, label: Sperrauftrag mit Stornierung durch den Transportkunden vor Kundenbesuch, price: "30.00", unit: EUR }
  - { kind: reconnection, label: Wiederinbetriebnahme des Netzzugangs nach TRGI mit Resultat/ohne Resultat, price: "35.20", unit: EUR }
  - { kind: late_payment, label: Pauschales Entgelt bei Zahlungsverzug des Transportkunden, price: "3.00", unit: EUR }
  - { kind: extra_reading, label: Zusätzliche Ablesung, price: "88.50", unit: EUR }
concession_levy:
  - { class: cooking, price: "0.61" }
  - { class: tariff, price: "0.27" }
  - { class: special, price: "0.03" }
special_charges:
  - { customer: riha WeserGold Getränke GmbH & Co. KG, locations: [DE70009431737020000000000000030015, "70009431737020000000000000030304"], price: "437559.36", upstream: "251125.00" }
municipal_discount_percent: "10"
examples:
  - kwh: "5000000"
    kw: "2500"
    printed_total: "56969.56"
    recomputed_total: "56969.56"
    verdict: confirmed
    steps:
      - { part: energy, formula: "13479.51 EUR/a + 2000000 kWh * 0.348 ct/kWh / 100", result: "20439.51", unit: EUR/a }
      - { part: capacity, formula: "33255.55 EUR/a + 300 kW * 10.915 EUR/kW", result: "36530.05", unit: EUR/a }
      - { part: total, formula: "20439.51 EUR/a + 36530.05 EUR/a", result: "56969.56", unit: EUR/a }
  - kwh: "15000"
    kw: null
    printed_total: "294.03"
    recomputed_total: "294.03"
    verdict: confirmed
    steps:
      - { part: base, result: "43.68", unit: EUR }
      - { part: energy, formula: "15000 kWh * 1.669 ct/kWh / 100", result: "250.35", unit: EUR }
      - { part: total, formula: "43.68 EUR + 250.35 EUR", result: "294.03", unit: EUR }
verification: { confirmed: 93, contradicted: 0, unchecked: 32 }
findings: []
