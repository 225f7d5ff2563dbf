schema_version: 1
operator: Stadtwerke Birkenstein AG
valid_from: 2014-01-01
provisional: false
rlm:
  energy:
    model: zones
    units: { quantity: kWh, price: ct/kWh }
    tiers:
      - { label: Zone 1, up_to: "500000", price: "0.3412", full_zone: "1706.00" }
      - { label: Zone 2, up_to: "1500000", price: "0.3156", full_zone: "3156.00" }
      - { label: Zone 3, up_to: "3000000", price: "0.2803", full_zone: "4204.50" }
      - { label: Zone 4, up_to: "5000000", price: "0.2467", full_zone: "4934.00" }
      - { label: Zone 5, up_to: "7500000", price: "0.2181", full_zone: "5452.50" }
      - { label: Zone 6, up_to: "10000000", price: "0.1968", full_zone: "4920.00" }
      - { label: Zone 7, up_to: "15000000", price: "0.1754", full_zone: "8770.00" }
      - { label: Zone 8, up_to: "25000000", price: "0.1530", full_zone: "15300.00" }
      - { label: Zone 9, up_to: "50000000", price: "0.1327", full_zone: "33175.00" }
      - { label: Zone 10, price: "0.1204" }
  capacity:
    model: zones
    units: { quantity: kW, price: EUR/kW }
    tiers:
      - { label: Zone 1, up_to: "250", price: "13.94", full_zone: "3485.00" }
      - { label: Zone 2, up_to: "500", price: "13.21", full_zone: "3302.50" }
      - { label: Zone 3, up_to: "1000", price: "12.18", full_zone: "6090.00" }
      - { label: Zone 4, up_to: "1500", price: "11.05", full_zone: "5525.00" }
      - { label: Zone 5, up_to: "2500", price: "9.83", full_zone: "9830.00" }
      - { label: Zone 6, up_to: "4000", price: "8.52", full_zone: "12780.00" }
      - { label: Zone 7, up_to: "6000", price: "7.46", full_zone: "14920.00" }
      - { label: Zone 8, up_to: "10000", price: "6.55", full_zone: "26200.00" }
      - { label: Zone 9, price: "5.90" }
meters:
  - { kind: meter_operation, sizes: { from: "40", up_to: "100" }, price: "201.24", unit: EUR/a }
  - { kind: meter_operation, sizes: { from: "160", up_to: "400" }, price: "389.16", unit: EUR/a }
  - { kind: meter_operation, sizes: { from: "650", up_to: "2500" }, price: "702.00", unit: EUR/a }
  - { kind: metering, label: Messung alle Größen, price: "167.40", unit: EUR/a }
  - { kind: billing, label: Abrechnung alle Größen, price: "148.80", unit: EUR/a }
devices:
  - { kind: volume_converter, label: Mengenumwerter, price: "431.52", unit: EUR/a }
concession_levy:
  - { class: special, price: "0.03" }
examples:
  - kwh: "4200000"
    kw: "1250"
    printed_total: "27666.90"
    recomputed_total: "27666.90"
    verdict: confirmed
    steps:
      - { formula: "500000 kWh * 0.3412 ct/kWh", result: "1706.00", unit: EUR }
      - { formula: "1000000 kWh * 0.3156 ct/kWh", result: "3156.00", unit: EUR }
      - { formula: "1500000 kWh * 0.2803 ct/kWh", result: "4204.50", unit: EUR }
      - { formula: "1200000 kWh * 0.2467 ct/kWh", result: "2960.40", unit: EUR }
      - { part: energy, result: "12026.90", unit: EUR }
      - { formula: "250 kW * 13.94 EUR/kW", result: "3485.00", unit: EUR }
      - { formula: "250 kW * 13.21 EUR/kW", result: "3302.50", unit: EUR }
      - { formula: "500 kW * 12.18 EUR/kW", result: "6090.00", unit: EUR }
      - { formula: "250 kW * 11.05 EUR/kW", result: "2762.50", unit: EUR }
      - { part: capacity, result: "15640.00", unit: EUR }
      - { part: total, result: "27666.90", unit: EUR }
verification: { confirmed: 52, contradicted: 0, unchecked: 8 }
findings: []
