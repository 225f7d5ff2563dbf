# The same invented operator a year later: zones for SLP, sigmoids for RLM, and a sub-network.
schema_version: 1
operator: Gasnetz Beispielstadt GmbH
valid_from: 2025-01-01
slp:
  model: zones
  units: { quantity: kWh, price: EUR/MWh }
  base_price: { price: "2.00", unit: EUR/month }
  tiers:
    - { up_to: "4000", price: "21.00" }
    - { up_to: "60000", price: "16.00" }
    - { up_to: "1500000", price: "13.00" }
rlm:
  energy:
    model: sigmoid
    units: { quantity: kWh, price: ct/kWh }
    sigmoid: { a: "0.3000", b: "5000000", c: "0.90", d: "0.2000", price_decimals: 4 }
  capacity:
    model: sigmoid
    units: { quantity: kW, price: EUR/kW }
    sigmoid: { a: "12.00", b: "2500", c: "1.10", d: "8.00" }
variants:
  - name: Teilnetz Süd
    slp:
      model: zones_with_base
      units: { quantity: kWh, base: EUR/month, price: ct/kWh }
      tiers:
        - { up_to: "12000", base: "1.00", covered: "0", price: "2.000" }
        - { base: "21.00", covered: "12000", price: "1.000" }
