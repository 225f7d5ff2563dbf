# An invented tariff with each of the model's rarer keys.
schema_version: 1
operator: Gasnetz Seltenau GmbH
operator_code: "9870012300004"
published_on: 2024-12-12
valid_from: 2025-01-01
slp:
  model: steps
  units: { quantity: kWh, base: EUR/a, price: ct/kWh }
  tiers:
    - { up_to: "4000", base: "12.00", price: "2.000" }
    - { up_to: "1500000", base: "32.00", price: "1.500" }
  last_tier_continues: true
rlm:
  energy: { model: zones, units: { quantity: kWh, price: ct/kWh }, tiers: [{ price: "0.400" }] }
  capacity: { model: zones, units: { quantity: kW, price: EUR/kW }, tiers: [{ price: "15.00" }] }
monthly_capacity:
  - { label: Winter, months: [1, 2, 12], factor: "1", divisor: "4" }
  - { months: [6, 7], up_to: "500", base: "10.00", price: "1.25" }
meters:
  - { kind: meter_operation, pressure: low, price: "14.00", unit: EUR/a, article: "9990001000649" }
  - { kind: meter_operation, pressure: high, includes: [volume_converter], price: "900.00", unit: EUR/a }
  - { kind: metering, price: "4.00", gross: "4.76", unit: EUR/a, net_derived: true }
devices:
  - { kind: modem, conditions: [Festnetz], price: "60.00", unit: EUR/a }
  - { kind: modem, conditions: [Mobilfunk], price: "90.00", unit: EUR/a }
services:
  - { kind: late_payment, price: "2.50", unit: EUR, vat_free: true }
  - { kind: extra_reading, price: "25.00", unit: EUR }
unpriced:
  - { kind: reconnection, label: Entsperrung, terms: nach Aufwand }
concession_levy:
  - { class: tariff, municipality: Seltenau, postcodes: ["01067", "01069"], municipality_keys: ["14612000"], variant: Nord, price: "0.22" }
special_charges:
  - { customer: Ziegelei, locations: ["50123456789"], price: "48000" }
