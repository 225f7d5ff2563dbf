schema_version: 1
operator: Stadtwerke Rhede GmbH
valid_from: 2021-01-01
provisional: true
upstream_included: true
vat_percent: "19"
slp:
  model: steps
  units: { quantity: kWh, base: EUR/a, price: ct/kWh }
  tiers:
    - { from: "0", up_to: "1000", base: "27.00", price: "3.2142" }
    - { from: "1001", up_to: "4000", base: "39.00", price: "2.0142" }
    - { from: "4001", up_to: "50000", base: "72.00", price: "1.1892" }
    - { from: "50001", up_to: "300000", base: "144.00", price: "1.0452" }
    - { from: "300001", base: "267.00", price: "1.0042" }
rlm:
  energy:
    model: steps
    units: { quantity: kWh, base: EUR/a, price: ct/kWh }
    tiers:
      - { from: "1", up_to: "1500000", base: "0.00", price: "0.4315" }
      - { from: "1500001", up_to: "2500000", base: "146.64", price: "0.4217" }
      - { from: "2500001", up_to: "3500000", base: "390.78", price: "0.4120" }
      - { from: "3500001", up_to: "5000000", base: "859.35", price: "0.3986" }
      - { from: "5000001", up_to: "10000000", base: "2680.57", price: "0.3622" }
      - { from: "10000001", up_to: "20000000", base: "9990.13", price: "0.2891" }
      - { from: "20000001", base: "25287.42", price: "0.2126" }
  capacity:
    model: steps
    units: { quantity: kW, base: EUR/a, price: EUR/kW }
    tiers:
      - { from: "0.001", up_to: "797.872", base: "0.00", price: "16.00" }
      - { from: "797.873", up_to: "1000.000", base: "231.66", price: "15.71" }
      - { from: "1000.001", up_to: "1500.000", base: "485.70", price: "15.46" }
      - { from: "1500.001", up_to: "2500.000", base: "1387.74", price: "14.86" }
      - { from: "2500.001", up_to: "3000.000", base: "2980.53", price: "14.22" }
      - { from: "3000.001", up_to: "5000.000", base: "6179.12", price: "13.16" }
      - { from: "5000.001", up_to: "10000.000", base: "18868.36", price: "10.62" }
      - { from: "10000.001", base: "39523.01", price: "8.55" }
meters:
  - { kind: metering, sizes: { from: "2", up_to: "6" }, reading: yearly, price: "6.26", unit: EUR/a }
  - { kind: metering, sizes: { from: "2", up_to: "6" }, reading: monthly, price: "75.12", unit: EUR/a }
  - { kind: meter_operation, sizes: { from: "2", up_to: "6" }, price: "11.56", unit: EUR/a }
  - { kind: metering, sizes: { from: "10", up_to: "25" }, reading: yearly, price: "6.26", unit: EUR/a }
  - { kind: metering, sizes: { from: "10", up_to: "25" }, reading: monthly, price: "75.12", unit: EUR/a }
  - { kind: meter_operation, sizes: { from: "10", up_to: "25" }, price: "26.40", unit: EUR/a }
  - { kind: metering, sizes: { from: "40", up_to: "100" }, reading: yearly, price: "6.26", unit: EUR/a }
  - { kind: metering, sizes: { from: "40", up_to: "100" }, reading: monthly, price: "75.12", unit: EUR/a }
  - { kind: meter_operation, sizes: { from: "40", up_to: "100" }, price: "150.48", unit: EUR/a }
  - { kind: metering, sizes: { from: "160", up_to: "160" }, reading: yearly, price: "6.26", unit: EUR/a }
  - { kind: metering, sizes: { from: "160", up_to: "160" }, reading: monthly, price: "75.12", unit: EUR/a }
  - { kind: meter_operation, sizes: { from: "160", up_to: "160" }, price: "191.80", unit: EUR/a }
  - { kind: metering, sizes: { from: "250", up_to: "250" }, reading: yearly, price: "6.26", unit: EUR/a }
  - { kind: metering, sizes: { from: "250", up_to: "250" }, reading: monthly, price: "75.12", unit: EUR/a }
  - { kind: meter_operation, sizes: { from: "250", up_to: "250" }, price: "255.77", unit: EUR/a }
  - { kind: metering, sizes: { from: "400", up_to: "400" }, reading: yearly, price: "6.26", unit: EUR/a }
  - { kind: metering, sizes: { from: "400", up_to: "400" }, reading: monthly, price: "75.12", unit: EUR/a }
  - { kind: meter_operation, sizes: { from: "400", up_to: "400" }, price: "336.56", unit: EUR/a }
  - { kind: metering, sizes: { from: "650", up_to: "650" }, reading: yearly, price: "6.26", unit: EUR/a }
  - { kind: metering, sizes: { from: "650", up_to: "650" }, reading: monthly, price: "75.12", unit: EUR/a }
  - { kind: meter_operation, sizes: { from: "650", up_to: "650" }, price: "417.35", unit: EUR/a }
  - { kind: metering, sizes: { from: "1000", up_to: "1000" }, reading: yearly, price: "6.26", unit: EUR/a }
  - { kind: metering, sizes: { from: "1000", up_to: "1000" }, reading: monthly, price: "75.12", unit: EUR/a }
  - { kind: meter_operation, sizes: { from: "1000", up_to: "1000" }, price: "581.23", unit: EUR/a }
devices:
  - { kind: volume_converter, label: Mengenumwerter, price: "438.00", unit: EUR/a }
  - { kind: data_logger, label: Datenlogger, price: "131.40", unit: EUR/a }
  - { kind: other_device, label: Zusatzleistung Impulsweitergabe, price: "52.56", unit: EUR/a }
concession_levy:
  - { class: tariff, inhabitants_up_to: "25000", price: "0.22" }
  - { class: special, inhabitants_up_to: "25000", price: "0.03" }
examples:
  - kwh: "20000"
    kw: null
    printed_total: "309.84"
    recomputed_total: "309.84"
    verdict: confirmed
    repeated_rows:
      - { from: "4001", up_to: "50000" }
    steps:
      - { part: energy, result: "1.1892", unit: ct/kWh }
      - { part: base, result: "72.00", unit: EUR/a }
      - { part: energy, result: "237.84", unit: EUR }
      - { part: base, result: "72.00", unit: EUR }
      - { part: total, result: "309.84", unit: EUR }
  - kwh: "2000000"
    kw: "1000"
    printed_total: "24522.30"
    recomputed_total: "24522.30"
    verdict: confirmed
    repeated_rows:
      - { from: "1500001", up_to: "2500000" }
      - { from: "797873", up_to: "1000000" }
    steps:
      - { part: energy, result: "0.4217", unit: ct/kWh }
      - { part: base, result: "146.64", unit: EUR/a }
      - { part: energy, result: "8580.64", unit: EUR }
      - { part: capacity, result: "15.71", unit: EUR/kW }
      - { part: base, result: "231.66", unit: EUR/a }
      - { part: capacity, result: "15941.66", unit: EUR }
      - { part: total, result: "24522.30", unit: EUR }
verification: { confirmed: 80, contradicted: 0, unchecked: 27 }
findings:
  - rule: example-row
    severity: warning
    message: the example for 2.000.000 kWh and 1.000 kW repeats the bounds 797,873 and 1.000,000 as 797.873 and 1.000.000
    found: "797873"
    expected: "797.873"
