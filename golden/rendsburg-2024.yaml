schema_version: 1
operator: Stadtwerke Rendsburg GmbH
valid_from: 2024-01-01
provisional: false
upstream_included: true
vat_percent: "19"
slp:
  model: steps
  units: { quantity: kWh, base: EUR/a, price: ct/kWh }
  tiers:
    - { label: Kochgas, up_to: "2200", base: "57.00", price: "1.941", base_gross: "67.83", price_gross: "2.310" }
    - { label: Warmwasser, up_to: "6500", base: "66.00", price: "1.532", base_gross: "78.54", price_gross: "1.823" }
    - { label: Heizgas Einfamilienhaus, up_to: "50000", base: "90.00", price: "1.163", base_gross: "107.10", price_gross: "1.384" }
    - { label: Mehrfamilienhaus Kleingewerbe, up_to: "300000", base: "150.00", price: "1.043", base_gross: "178.50", price_gross: "1.241" }
    - { label: Mehrfamilienhaus Gewerbe, up_to: "800000", base: "228.00", price: "1.017", base_gross: "271.32", price_gross: "1.210" }
    - { label: "gewerblich, industrielle Anwendung", up_to: "1500000", base: "393.00", price: "0.996", base_gross: "467.67", price_gross: "1.185" }
rlm:
  energy:
    model: zones_with_base
    units: { quantity: kWh, base: EUR/a, price: ct/kWh }
    tiers:
      - { label: Zone 1, from: "1", up_to: "1250000", price: "0.3704" }
      - { label: Zone 2, from: "1250001", up_to: "2000000", base: "4630.00", covered: "1250000", price: "0.3563" }
      - { label: Zone 3, from: "2000001", up_to: "4000000", base: "7302.25", covered: "2000000", price: "0.3426" }
      - { label: Zone 4, from: "4000001", up_to: "8000000", base: "14154.25", covered: "4000000", price: "0.3228" }
      - { label: Zone 5, from: "8000001", up_to: "30000000", base: "27066.25", covered: "8000000", price: "0.2908" }
  capacity:
    model: zones_with_base
    units: { quantity: kW, base: EUR/a, price: EUR/kW }
    tiers:
      - { label: Zone 1, from: "1", up_to: "500", price: "9.94" }
      - { label: Zone 2, from: "501", up_to: "800", base: "4970.00", covered: "500.00", price: "9.64" }
      - { label: Zone 3, from: "801", up_to: "1200", base: "7862.00", covered: "800.00", price: "9.42" }
      - { label: Zone 4, from: "1201", up_to: "3100", base: "11630.00", covered: "1200.00", price: "8.87" }
      - { label: Zone 5, from: "3101", up_to: "10000", base: "28483.00", covered: "3100.00", price: "7.92" }
meters:
  - { kind: meter_operation, class: slp, meter_type: diaphragm, sizes: { from: "4", up_to: "6" }, price: "14.00", gross: "16.66", unit: EUR/a }
  - { kind: metering, class: slp, meter_type: diaphragm, sizes: { from: "4", up_to: "6" }, reading: yearly, price: "4.20", gross: "5.00", unit: EUR/a }
  - { kind: meter_operation, class: slp, meter_type: diaphragm, sizes: { from: "10", up_to: "25" }, price: "34.40", gross: "40.836", unit: EUR/a }
  - { kind: metering, class: slp, meter_type: diaphragm, sizes: { from: "10", up_to: "25" }, reading: yearly, price: "4.20", gross: "5.00", unit: EUR/a }
  - { kind: meter_operation, class: slp, meter_type: diaphragm, sizes: { from: "40", up_to: "100" }, price: "196.00", gross: "233.24", unit: EUR/a }
  - { kind: metering, class: slp, meter_type: diaphragm, sizes: { from: "40", up_to: "100" }, reading: yearly, price: "4.20", gross: "5.00", unit: EUR/a }
  - { kind: meter_operation, class: slp, meter_type: rotary, sizes: { from: "10", up_to: "25" }, price: "34.40", gross: "40.836", unit: EUR/a }
  - { kind: metering, class: slp, meter_type: rotary, sizes: { from: "10", up_to: "25" }, reading: yearly, price: "4.20", gross: "5.00", unit: EUR/a }
  - { kind: meter_operation, class: slp, meter_type: rotary, sizes: { from: "40", up_to: "100" }, price: "196.00", gross: "233.24", unit: EUR/a }
  - { kind: metering, class: slp, meter_type: rotary, sizes: { from: "40", up_to: "100" }, reading: yearly, price: "4.20", gross: "5.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, meter_type: rotary, sizes: { from: "40", up_to: "100" }, price: "196.00", unit: EUR/a }
  - { kind: metering, class: rlm, meter_type: rotary, sizes: { from: "40", up_to: "100" }, reading: hourly, price: "1143.12", unit: EUR/a }
  - { kind: metering, class: rlm, meter_type: rotary, sizes: { from: "40", up_to: "100" }, reading: daily, price: "300.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, meter_type: rotary, sizes: { from: "160", up_to: "250" }, price: "660.00", unit: EUR/a }
  - { kind: metering, class: rlm, meter_type: rotary, sizes: { from: "160", up_to: "250" }, reading: hourly, price: "1143.12", unit: EUR/a }
  - { kind: metering, class: rlm, meter_type: rotary, sizes: { from: "160", up_to: "250" }, reading: daily, price: "300.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, meter_type: rotary, sizes: { from: "400", up_to: "650" }, price: "780.00", unit: EUR/a }
  - { kind: metering, class: rlm, meter_type: rotary, sizes: { from: "400", up_to: "650" }, reading: hourly, price: "1143.12", unit: EUR/a }
  - { kind: metering, class: rlm, meter_type: rotary, sizes: { from: "400", up_to: "650" }, reading: daily, price: "300.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, meter_type: turbine, sizes: { from: "160", up_to: "250" }, price: "660.00", unit: EUR/a }
  - { kind: metering, class: rlm, meter_type: turbine, sizes: { from: "160", up_to: "250" }, reading: hourly, price: "1143.12", unit: EUR/a }
  - { kind: metering, class: rlm, meter_type: turbine, sizes: { from: "160", up_to: "250" }, reading: daily, price: "300.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, meter_type: turbine, sizes: { from: "400", up_to: "650" }, price: "780.00", unit: EUR/a }
  - { kind: metering, class: rlm, meter_type: turbine, sizes: { from: "400", up_to: "650" }, reading: hourly, price: "1143.12", unit: EUR/a }
  - { kind: metering, class: rlm, meter_type: turbine, sizes: { from: "400", up_to: "650" }, reading: daily, price: "300.00", unit: EUR/a }
devices:
  - { kind: volume_converter, label: Mengenumwerter ohne Modem, class: rlm, price: "530.00", unit: EUR/a }
  - { kind: data_logger, label: Datenlogger ohne Modem, class: rlm, price: "220.00", unit: EUR/a }
  - { kind: modem, label: Modem, class: rlm, price: "60.00", unit: EUR/a }
concession_levy:
  - { class: cooking, municipality: Rendsburg, postcodes: ["24768"], inhabitants_up_to: "100000", price: "0.61" }
  - { class: tariff, municipality: Rendsburg, postcodes: ["24768"], inhabitants_up_to: "100000", price: "0.27" }
  - { class: cooking, municipality: Büdelsdorf, postcodes: ["24782"], inhabitants_up_to: "25000", price: "0.51" }
  - { class: tariff, municipality: Büdelsdorf, postcodes: ["24782"], inhabitants_up_to: "25000", price: "0.22" }
  - { class: cooking, municipality: Rickert, postcodes: ["24782"], inhabitants_up_to: "25000", price: "0.51" }
  - { class: tariff, municipality: Rickert, postcodes: ["24782"], inhabitants_up_to: "25000", price: "0.22" }
  - { class: cooking, municipality: Borgstedt, postcodes: ["24782"], inhabitants_up_to: "25000", price: "0.51" }
  - { class: tariff, municipality: Borgstedt, postcodes: ["24782"], inhabitants_up_to: "25000", price: "0.22" }
examples:
  - kwh: "3300000"
    kw: "2300"
    misprinted_kw_unit: kWh/a
    printed_total: "33143.05"
    recomputed_total: "33143.05"
    verdict: mismatch
    steps:
      - { part: energy_tier, result: "3" }
      - { part: energy, formula: "7302.25 EUR + ( 3330000 - 2000000 ) * 0.3426 ct/kWh", result: "11756.05", unit: EUR }
      - { part: capacity_tier, result: "4" }
      - { part: capacity, formula: "11630.00 EUR + ( 2300 - 1200 ) * 8.87 EUR/kW", result: "21387.00", unit: EUR }
      - { part: total, result: "33143.05", unit: EUR }
  - kwh: "20000"
    kw: null
    printed_total: "322.60"
    recomputed_total: "322.60"
    verdict: confirmed
    steps:
      - { part: base, result: "90.00", unit: EUR }
      - { part: base, result: "90.00", unit: EUR }
      - { result: "1.16", unit: ct/kWh }
      - { result: "232.60", unit: EUR }
      - { part: total, result: "322.60", unit: EUR }
      - { part: gross, result: "383.89", unit: EUR }
verification: { confirmed: 96, contradicted: 4, unchecked: 23 }
findings:
  - rule: gross-price
    severity: error
    message: "meter operation (SLP, diaphragm, G10-G25): gross 40,836 is not net 34,40 plus 19 % VAT; 40,936 would fit in place of 40,836"
    found: "40.836"
    expected: "40.936"
  - rule: gross-price
    severity: error
    message: "meter operation (SLP, rotary, G10-G25): gross 40,836 is not net 34,40 plus 19 % VAT; 40,936 would fit in place of 40,836"
    found: "40.836"
    expected: "40.936"
  - rule: example-operand
    severity: error
    message: the example is for 3.300.000 kWh but calculates with 3.330.000; its result fits 3.300.000
    found: "3330000"
    expected: "3300000"
  - rule: example-unit
    severity: warning
    message: the example for 3.300.000 kWh and 2.300 kW gives the capacity in kWh/a, which is no unit of capacity
    found: kWh/a
    expected: kW
