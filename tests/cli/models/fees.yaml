# An invented tariff with every kind of condition on its fees. 2024 is a leap year.
schema_version: 1
operator: Musterland Netz GmbH
valid_from: 2024-01-01
slp:
  model: steps
  units: { quantity: kWh, base: EUR/a, price: ct/kWh }
  last_tier_continues: true
  tiers:
    - { up_to: "10000", base: "20.00", price: "2.000" }
    - { up_to: "1500000", base: "70.00", price: "1.500" }
rlm:
  energy: { model: zones, units: { quantity: kWh, price: ct/kWh }, tiers: [{ price: "0.400" }] }
  capacity: { model: zones, units: { quantity: kW, price: EUR/kW }, tiers: [{ price: "10.00" }] }
meters:
  - { kind: meter_operation, class: slp, sizes: { up_to: "6" }, price: "0.04", unit: EUR/day }
  - { kind: meter_operation, class: slp, sizes: { from: "10" }, price: "40.00", unit: EUR/a }
  - { kind: metering, class: slp, price: "3.00", unit: EUR }
  - { kind: meter_operation, class: rlm, sizes: { up_to: "100" }, price: "200.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { up_to: "100" }, includes: [data_logger], price: "290.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { up_to: "100" }, includes: [data_logger, volume_converter], price: "700.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "160", up_to: "400" }, price: "400.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, sizes: { from: "160", up_to: "400" }, pressure: high, price: "900.00", unit: EUR/a }
  - { kind: metering, class: rlm, price: "15.00", unit: EUR }
  - { kind: metering, class: rlm, reading: hourly, surcharge: true, conditions: [über Festnetz], price: "0.10", unit: EUR/h }
  - { kind: metering, class: rlm, reading: hourly, surcharge: true, conditions: [über GSM], price: "500.00", unit: EUR/a }
devices:
  - { kind: volume_converter, conditions: [Messstellenbetrieb], price: "450.00", unit: EUR/a }
  - { kind: volume_converter, conditions: [Messung], price: "30.00", unit: EUR/a }
  - { kind: data_logger, price: "100.00", unit: EUR/a }
  - { kind: data_logger, includes: [modem], price: "150.00", unit: EUR/a }
  - { kind: modem, price: "60.00", unit: EUR/a, vat_free: true }
  - { kind: modem, conditions: [GSM], price: "85.00", unit: EUR/a }
unpriced:
  - { kind: meter_operation, class: rlm, sizes: { from: "650" }, terms: nach Aufwand }
  - { kind: meter_operation, class: slp, sizes: { above: "100" }, terms: auf Anfrage }
  - { kind: other_device, label: Gaschromatograph, terms: nach Vereinbarung }
concession_levy:
  - { class: tariff, municipality: Stadt Mühlenburg, postcodes: ["24768"], municipality_keys: ["01058135"], inhabitants_up_to: "100000", price: "0.27" }
  - { class: tariff, municipality: "Aach, Oberau und Wiesental", inhabitants_up_to: "25000", price: "0.22" }
  - { class: tariff, price: "0.20" }
  - { class: special, variant: Netz Nord, price: "0.03" }
  - { class: special, variant: Netz Süd, price: "0.02" }
municipal_discount_percent: "10"
