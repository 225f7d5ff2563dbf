schema_version: 1
operator: Lennetal Gasnetz GmbH
published_on: 2021-12-15
valid_from: 2022-01-01
provisional: false
upstream_included: true
slp:
  model: steps
  units: { quantity: kWh, base: EUR/a, price: ct/kWh }
  tiers:
    - { label: SLP Arbeitspreis Stufe 1, from: "0", up_to: "5000", base: "24.00", price: "1.9215" }
    - { label: SLP Arbeitspreis Stufe 2, from: "5001", up_to: "30000", base: "48.00", price: "1.4415" }
    - { label: SLP Arbeitspreis Stufe 3, from: "30001", up_to: "100000", base: "84.00", price: "1.3215" }
    - { label: SLP Arbeitspreis Stufe 4, from: "100001", up_to: "400000", base: "168.00", price: "1.2375" }
    - { label: SLP Arbeitspreis Stufe 5, from: "400001", up_to: "1500000", base: "408.00", price: "1.1775" }
rlm:
  energy:
    model: zones
    units: { quantity: kWh, price: ct/kWh }
    tiers:
      - { label: RLM Arbeitspreis Zone 1, from: "0", up_to: "2000000", price: "0.4402" }
      - { label: RLM Arbeitspreis Zone 2, from: "2000001", up_to: "4000000", price: "0.3615" }
      - { label: RLM Arbeitspreis Zone 3, from: "4000001", up_to: "8000000", price: "0.2871" }
      - { label: RLM Arbeitspreis Zone 4, from: "8000001", up_to: "16000000", price: "0.2140" }
      - { label: RLM Arbeitspreis Zone 5, from: "16000001", up_to: "32000000", price: "0.1588" }
      - { label: RLM Arbeitspreis Zone 6, from: "32000001", price: "0.1219" }
  capacity:
    model: zones
    units: { quantity: kW, price: EUR/kW }
    tiers:
      - { label: RLM Leistungspreis Zone 1, from: "0", up_to: "750", price: "17.6540" }
      - { label: RLM Leistungspreis Zone 2, from: "751", up_to: "1500", price: "14.8820" }
      - { label: RLM Leistungspreis Zone 3, from: "1501", up_to: "3000", price: "12.0410" }
      - { label: RLM Leistungspreis Zone 4, from: "3001", up_to: "6000", price: "9.3760" }
      - { label: RLM Leistungspreis Zone 5, from: "6001", up_to: "12000", price: "7.2850" }
      - { label: RLM Leistungspreis Zone 6, from: "12001", price: "6.0130" }
meters:
  - { kind: meter_operation, sizes: { from: "2.5", up_to: "6" }, price: "13.51", unit: EUR/a }
  - { kind: meter_operation, sizes: { from: "10", up_to: "25" }, price: "33.22", unit: EUR/a }
  - { kind: meter_operation, sizes: { from: "40", up_to: "100" }, price: "168.63", unit: EUR/a }
  - { kind: meter_operation, sizes: { from: "160", up_to: "1000" }, price: "391.28", unit: EUR/a }
  - { kind: metering, class: slp, reading: yearly, price: "3.29", unit: EUR/a }
  - { kind: metering, class: slp, reading: quarterly, price: "13.16", unit: EUR/a }
  - { kind: metering, class: slp, reading: monthly, price: "39.48", unit: EUR/a }
  - { kind: metering, class: rlm, reading: daily, price: "226.30", unit: EUR/a }
  - { kind: metering, class: rlm, reading: hourly, price: "781.10", unit: EUR/a }
devices:
  - { kind: volume_converter, label: RLM Mengenumwerter, class: rlm, price: "474.50", unit: EUR/a }
services:
  - { kind: disconnection, label: Sperrung, price: "59.00", unit: EUR }
  - { kind: reconnection, label: Entsperrung, price: "74.00", unit: EUR }
  - { kind: extra_reading, label: Sonderablesung, price: "31.00", unit: EUR }
concession_levy:
  - { class: cooking, municipality: Plettenau, price: "0.61" }
  - { class: tariff, municipality: Plettenau, price: "0.27" }
  - { class: special, municipality: Plettenau, price: "0.03" }
  - { class: cooking, municipality: Herscheide, price: "0.51" }
  - { class: tariff, municipality: Herscheide, price: "0.22" }
  - { class: special, municipality: Herscheide, price: "0.03" }
  - { class: cooking, municipality: Finnenrode, price: "0.51" }
  - { class: tariff, municipality: Finnenrode, price: "0.22" }
  - { class: special, municipality: Finnenrode, price: "0.03" }
examples: []
verification: { confirmed: 44, contradicted: 0, unchecked: 32 }
findings: []
