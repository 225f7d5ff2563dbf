schema_version: 1
operator: Oberland Spree Netz GmbH
valid_from: 2021-01-01
provisional: false
upstream_included: true
vat_percent: "19"
slp:
  model: steps
  units: { quantity: kWh, base: EUR/a, price: ct/kWh }
  tiers:
    - { label: "1", from: "0", up_to: "1000", base: "12.00", price: "2.488" }
    - { label: "2", from: "1001", up_to: "4000", base: "18.00", price: "1.888" }
    - { label: "3", from: "4001", up_to: "25000", base: "30.00", price: "1.588" }
    - { label: "4", from: "25001", up_to: "50000", base: "54.00", price: "1.492" }
    - { label: "5", from: "50001", up_to: "150000", base: "90.00", price: "1.420" }
    - { label: "6", from: "150001", up_to: "500000", base: "198.00", price: "1.348" }
    - { label: "7", from: "500001", up_to: "1500000", base: "498.00", price: "1.288" }
rlm:
  energy:
    model: steps
    units: { quantity: kWh, base: EUR/a, price: ct/kWh }
    tiers:
      - { label: "1", from: "0", up_to: "1500000", base: "0.00", price: "0.421" }
      - { label: "2", from: "1500001", up_to: "3000000", base: "1020.00", price: "0.353" }
      - { label: "3", from: "3000001", up_to: "6000000", base: "2970.00", price: "0.288" }
      - { label: "4", from: "6000001", up_to: "15000000", base: "7410.00", price: "0.214" }
      - { label: "5", from: "15000001", base: "15210.00", price: "0.162" }
  capacity:
    model: steps
    units: { quantity: kW, base: EUR/a, price: EUR/kW }
    tiers:
      - { label: "1", from: "0", up_to: "500", base: "0.00", price: "17.48" }
      - { label: "2", from: "501", up_to: "1200", base: "1230.00", price: "15.02" }
      - { label: "3", from: "1201", up_to: "2500", base: "4482.00", price: "12.31" }
      - { label: "4", from: "2501", up_to: "6000", base: "11357.00", price: "9.56" }
      - { label: "5", from: "6001", base: "24077.00", price: "7.44" }
variants:
  - name: zum Vergleich 2020
    slp:
      model: steps
      units: { quantity: kWh, base: EUR/a, price: ct/kWh }
      tiers:
        - { label: "1", from: "0", up_to: "1000", base: "12.00", price: "2.525" }
        - { label: "2", from: "1001", up_to: "4000", base: "18.00", price: "1.925" }
        - { label: "3", from: "4001", up_to: "25000", base: "30.00", price: "1.625" }
        - { label: "4", from: "25001", up_to: "50000", base: "54.00", price: "1.529" }
        - { label: "5", from: "50001", up_to: "150000", base: "90.00", price: "1.457" }
        - { label: "6", from: "150001", up_to: "500000", base: "198.00", price: "1.385" }
        - { label: "7", from: "500001", up_to: "1500000", base: "498.00", price: "1.325" }
meters:
  - { kind: meter_operation, sizes: { from: "2.5", up_to: "6" }, price: "11.68", unit: EUR/a }
  - { kind: meter_operation, sizes: { from: "10", up_to: "25" }, price: "29.93", unit: EUR/a }
  - { kind: meter_operation, sizes: { from: "40", up_to: "100" }, price: "161.33", unit: EUR/a }
  - { kind: meter_operation, sizes: { above: "100" }, price: "344.56", unit: EUR/a }
  - { kind: metering, class: slp, reading: yearly, price: "2.56", unit: EUR/a }
  - { kind: metering, class: rlm, reading: daily, price: "197.10", unit: EUR/a }
devices:
  - { kind: volume_converter, label: Mengenumwerter, price: "452.60", unit: EUR/a }
concession_levy:
  - { class: cooking, price: "0.51" }
  - { class: tariff, price: "0.22" }
  - { class: special, price: "0.03" }
examples:
  - kwh: "30000"
    kw: null
    printed_total: "501.60"
    recomputed_total: "501.60"
    verdict: confirmed
    steps:
      - { formula: "54.00 EUR + 30000 kWh * 1.492 ct/kWh", result: "501.60", unit: EUR/a }
  - kwh: "4200000"
    kw: "1500"
    printed_total: "38013.00"
    recomputed_total: "38013.00"
    verdict: confirmed
    steps:
      - { part: energy, formula: "2970.00 EUR + 4200000 kWh * 0.288 ct/kWh", result: "15066.00", unit: EUR }
      - { part: capacity, formula: "4482.00 EUR + 1500 kW * 12.31 EUR/kW", result: "22947.00", unit: EUR }
      - { part: total, result: "38013.00", unit: EUR/a }
verification: { confirmed: 94, contradicted: 0, unchecked: 11 }
findings: []
