# The parts that units are made of. Case does not matter. docs/grammars.md explains the format.
units:
  euro: { words: '€, EUR, Euro', must: [€, Euro / a], must_not: [Europa] }
  cent: { words: 'ct, ct., Cent, €ct, €-Cent, Eurocent, Euro-Cent, ¢', must: [Ct./kWh], must_not: [Center] }
  kwh: { words: 'kWh, Kilowattstunde, Kilowattstunden', must: [KWH, ct je Kilowattstunde], must_not: [kW] }
  mwh: { words: 'MWh, Tsd. kWh, Megawattstunde, Megawattstunden', must: [€/MWh], must_not: [MwSt] }
  gwh: { words: 'GWh, Mio. kWh, Mio kWh, Millionen kWh, Gigawattstunde, Gigawattstunden', must: [GWh/a], must_not: [G4] }
  kw: { words: 'kW, kWa, Kilowatt', must: [€/kWa], must_not: [KWKG] }
  mw: { words: 'MW, Megawatt', must: [MW], must_not: [MWh] }
  percent: { words: '%, Prozent, v. H., v.H., vom Hundert', must: [Prozent], must_not: [prozentual] }
  year: { words: 'a, Jahr, anno, Kalenderjahr, Abrechnungsjahr, p.a., p. a., p.a, J.', must: [€/a, € p. a.], must_not: [€/Auftrag] }
  month: { words: 'Monat, Mon., Mon, Mt., Mt, Kalendermonat, p.M., p. M.', must: [€ pro Monat], must_not: [€/Montage] }
  day: { words: 'Tag, d', must: [€/Tag], must_not: [€/Tarif] }
  hour: { words: 'h, Stunde, Std., Std', must: [kWh/h], must_not: [€/Haus] }
  item:
    words: Zähler, Zählpunkt, Messstelle, Messlokation, Marktlokation, Abnahmestelle, Entnahmestelle, Ausspeisepunkt, Gerät, Stück, Stk., Kunde, Datensatz, Messeinrichtung, Anschluss
    must: [€/Abnahmestelle/Jahr, Euro je Zähler und Jahr]
    must_not: [€/Vorgang]
