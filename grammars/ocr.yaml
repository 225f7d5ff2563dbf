# What OCR and typists make of units and words. Each repair is recorded. docs/grammars.md explains the format.
damaged_units:
  euro: { words: '£, €E, E€, E, &, €&', must: [£/a, E/kW, '&/a', €Jahr], must_not: [£] }
  cent: { words: 'c, cl, cf, Cenl, Cert, Gent, Cen', must: [c/kWh, CUkWh, CtkWh, CenvkWh], must_not: [c] }
  kwh: { words: 'kwWh, kWWh, kVVh, KWn, kwhh, kWih', must: [Ct/kwWh], must_not: [kwW] }
  kw: { words: 'kwW, kVV, kKW, kWhih, kWhlh', must: [€/kwW], must_not: [kV] }
damaged_letters:
  ä: { words: 'a, ae, e, é, á, à, â, d, ä, 4, i, &, @, �', must: [Zahlertypen, jéhrlich], must_not: [Zahlung] }
  ö: { words: 'o, oe, e, é, ä, ó, ò, d, 6, é6, &, @, �', must: [Jahreshéchstleistung, Jahresh@chstleistung], must_not: [Jahreshöchstleistung] }
  ü: { words: 'u, ue, ii, i, ti, li, ú, ù, iu, ui, �', must: [fiir, giiltig], must_not: [Furcht, gueltig] }
  h: { words: 'li, b, n', must: [oline, obne, jälirlich], must_not: [online] }
  l: { words: 'i', must: [Entgeit, Messstelien], must_not: [Leitung] }
  ß: { words: 'ss, b, r, 3, f, fs, s, 8, �', must: [ausschlieBlich, gréRer, gr��er], must_not: [GRÖSSER] }
# The starts of words. From nine letters on, one slip is repaired; from fifteen on, two.
repairable:
  words: >-
    für, ohne, über, gültig, endgültig, vorläufig, größer, jährlich, halbjährlich, vierteljährlich, stündlich, täglich,
    inkl, zzgl, monatlich, zusätzlich, zuzüglich, ausschließlich, einschließlich, beträgt, durchläuft, Zähler, Zählergröße,
    Zählertypen, Zählergruppe, Zusatzgerät, Tarifkürzel, Jahreshöchstleistung, Jahresarbeit, Jahresmenge,
    Jahresverbrauch, Jahresleistung, Sockelbetrag, Sockelbeträge, Grundpreis, Arbeitspreis, Arbeitsentgelt, Leistungspreis,
    Leistungsentgelt, Leistungsmessung, leistungsgemessen, Lastgangmessung, Lastgangkunde, Standardlastprofil,
    Basiskomponente, Vorzonenpreis, abgegolten, Untergrenze, Obergrenze, vorgelagert, Netzentgelt,
    Netznutzungsentgelt, Entgelt, Messstellen, Datenübermittlung, Preisblatt, Preisblätter, Messstellenbetrieb, Messstellenbetreiber, Messdienstleistung, Ablesungen, Ablesung,
    Abrechnung, Mengenumwerter, Datenlogger, Balgengaszähler, Drehkolbengaszähler, Turbinenradzähler,
    Konzessionsabgabe, Tarifkunden, Tariflieferung, Sondervertragskunden, Warmwasser, Umsatzsteuer, Mehrwertsteuer,
    Berechnungsbeispiel, Anwendungsbeispiel, Wendepunkt, Ortsverteilnetz, Ortstransportnetz, voraussichtlich, Einwohner,
    Wiederinbetriebnahme, Wiederherstellung, Unterbrechung, Sonderablesung, Fernauslesung, Datenspeicher, Gültigkeit, Beispielrechnung,
    Gasversorgung, Energieversorgung, Stadtwerke, Gemeindewerke, Netzgesellschaft
  must: [Socketbetrag, Sockelbstrag, Tarifikunden, Abrechnnng]
  must_not: [Sockelbetrags, Leitung, Berechnung, Messentgelt, Messstellenbetreiber, Jahresarbeit]
