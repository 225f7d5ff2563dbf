# An invented tariff, written the way a person would: steps for SLP, zones with base for RLM.
schema_version: 1
operator: Gasnetz Beispielstadt GmbH
valid_from: 2024-01-01
provisional: true
slp:
  model: steps
  units: { quantity: kWh, base: EUR/a, price: ct/kWh }
  tiers:
    - { from: "0", up_to: "4000", base: "12.00", price: "2.000" }
    - { from: "4001", up_to: "50000", base: "32.00", price: "1.500" }
    - { from: "50001", up_to: "300000", base: "132.00", price: "1.300" }
    - { from: "300001", up_to: "1500000", base: "432.00", price: "1.200" }
rlm:
  energy:
    model: zones_with_base
    units: { quantity: kWh, base: EUR/a, price: ct/kWh }
    tiers:
      - { up_to: "1500000", base: "0.00", covered: "0", price: "0.4000" }
      - { up_to: "3000000", base: "6000.00", covered: "1500000", price: "0.3500" }
      - { up_to: "10000000", base: "11250.00", covered: "3000000", price: "0.3000" }
      - { base: "32250.00", covered: "10000000", price: "0.2000" }
  capacity:
    model: zones_with_base
    units: { quantity: kW, base: EUR/a, price: EUR/kW }
    tiers:
      - { up_to: "800", base: "0.00", price: "17.190" }
      - { up_to: "2000", base: "13752.00", price: "14.000" }
      - { base: "30552.00", price: "10.000" }
meters:
  - { kind: meter_operation, class: slp, sizes: { from: "4", up_to: "6" }, price: "14.00", gross: "16.66", unit: EUR/a }
  - { kind: meter_operation, class: slp, sizes: { from: "10", up_to: "25" }, price: "34.40", gross: "40.94", unit: EUR/a }
  - { kind: metering, class: slp, reading: yearly, price: "4.20", unit: EUR/a }
  - { kind: metering, class: slp, reading: half_yearly, price: "8.40", unit: EUR/a }
  - { kind: meter_operation, class: rlm, meter_type: rotary, sizes: { above: "25" }, price: "200.00", unit: EUR/a }
  - { kind: meter_operation, class: rlm, meter_type: turbine, sizes: { above: "25" }, price: "660.00", unit: EUR/a }
devices:
  - { kind: volume_converter, label: Mengenumwerter, price: "530.00", unit: EUR/a }
services:
  - { kind: disconnection, label: Sperrung, price: "45.00", unit: EUR }
  - { kind: other_service, label: Befundprüfung des Zählers, price: "120.00", unit: EUR }
concession_levy:
  - { class: cooking, inhabitants_up_to: "25000", price: "0.51" }
  - { class: tariff, inhabitants_up_to: "25000", price: "0.22" }
  - { class: special, price: "0.03" }
