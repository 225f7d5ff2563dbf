# Words of meter fees, devices, services and the concession levy. docs/grammars.md explains the format.
concepts:
  meter_operation:
    words: >-
      messstellenbetrieb, messstellenbetriebs*, messstellenbetriebes, messtellenbetrieb, messtellenbetriebs*,
      messstellen betrieb, messstellenbetr, messstellenb, messst betr*, msb entgelt*, messstellenentgelt*,
      messstellenpreis*, msb, zählermiete*, zählerbetrieb*, zählerpreis*, zählerentgelt*, zählerbereitstellung*,
      betrieb der messstelle*, betrieb der messeinrichtung*, betrieb des zählers, einbau * betrieb und wartung, messst,
      messstelle betrieb, mstb, msst betr*, messstellenbtr*
    must: [Entgelt für Messstellenbetrieb, Meßstellenbetrieb, MSB]
    must_not: [Messstellenbetreiber, Messung]
  metering:
    words: >-
      messung, messungen, messdienst*, messentgelt*, messpreis*, messvorgang*, messart, mdl, ablesung*, auslesung*,
      ablesentgelt*, ableseentgelt*, ablesepreis*, zählerablesung*, ableseverfahren, messdaten*, messwert*,
      datenbereitstellung*, datenübermittlung*, datenübertragung, datenlieferung*, jahresablesung*, turnusablesung*,
      ablese*, messg, messdl, messdienstl, ablesg, abl
    must: [Messdienstleistung, stündliche Datenbereitstellung]
    must_not: [Leistungsmessung, Messstellenbetrieb]
  meter_operation_and_metering:
    words: >-
      messstellenbetrieb* und messung, messstellenbetrieb* inkl* mess*, messstellenbetrieb* incl mess*,
      messstellenbetrieb* einschl* mess*, messstellenbetrieb* mit messung, messstellenbetrieb* & messung,
      messstellenbetrieb* + messung, messstellenbetrieb* / messung, messstellenbetrieb* und messdienst*,
      messstellenbetrieb* und die messung, messstellenbetrieb* und ablesung, messstellenbetrieb* inkl* ablesung,
      messstellenbetrieb* einschl* der messung, messung und messstellenbetrieb*, messung & messstellenbetrieb*,
      ablesung und messstellenbetrieb*, messung / messstellenbetrieb*, msb inkl* mess*, msb und messung, msb + messung
    must: [Messstellenbetrieb inkl. Messung]
    must_not: [Messstellenbetrieb ohne Messung]
  billing:
    words: >-
      abrechnung, abrechnungen, abrechnungsentgelt*, abrechnungspreis*, abrechnungspauschale*, abrechnungskosten,
      netzabrechnung, abrechng, abrechn, abrech, abr
    must: [Abrechnung je Vorgang]
    must_not: [Abrechnungsjahr]
  meter:
    words: '*zähler, *zählern, zählergr*, zählertyp*, zählerart*, messeinrichtung*, messwesen, messgerät*, baugröße*'
    must: [Zählergröße, Gaszähler]
    must_not: [Zählpunkt]
  diaphragm:
    words: balgen*, balgengaszähler*, balgenzähler*, bgz
    must: [Balgengaszähler]
    must_not: [Drehkolbengaszähler]
  rotary:
    words: drehkolben*, drehkolbengaszähler*, drehkolbenzähler*, dkz, dkgz
    must: [Drehkolbenzähler]
    must_not: [Turbinenradzähler]
  turbine:
    words: turbinen*, turbinenradgaszähler*, turbinenradzähler*, trz, trgz
    must: [Turbinenradgaszähler]
    must_not: [Balgengaszähler]
  ultrasonic:
    words: ultraschall*, usz
    must: [Ultraschallzähler]
    must_not: [Schalter]
  smart:
    words: edl*, smart meter*, smartmeter*, intelligente* mess*, intelligente* zähler*, moderne* mess*, elektronische* zähler*, elektronische* gaszähler*
    must: [EDL21, intelligente Messsysteme]
    must_not: [elektronische Rechnung]
  yearly:
    words: jährlich*, jährl, jahresablesung*, einmal im jahr, einmal pro jahr, einmal jährlich
    must: [jährliche Ablesung]
    must_not: [halbjährlich]
  half_yearly:
    words: halbjährl*, halb jährl*, zweimal jährlich, zweimal im jahr, halbjahr*, halbj, hj
    must: [halbjährlich]
    must_not: [jährlich]
  quarterly:
    words: vierteljährl*, viertel jährl*, quartal*, viermal jährlich, viermal im jahr, viertelj, vj
    must: [quartalsweise]
    must_not: [viertelstündlich]
  monthly:
    words: monatlich*, monatl, mtl, monatsablesung*, mon ablesung
    must: [monatliche Ablesung]
    must_not: [12 Monate]
  daily:
    words: >-
      *täglich*, tägl, tgl, am tag, tageswerte, tägi
    must: [zweimal täglich, tägl. Datenübermittlung]
    must_not: [nachträglich]
  hourly:
    words: stündli*, stündl, stdl*, stundenwerte, stdi
    must: [stdl. Datenübermittlung]
    must_not: [Stundensatz, Verzicht auf stündliche Daten]
  per_year:
    words: pro jahr, je jahr, im jahr, / jahr, / a, p a, und jahr, jahrespreis*, jahresentgelt*, jahresbetrag, jahresgrundpreis*
    must: [Preis pro Jahr]
    must_not: [Jahresarbeit]
  per_month:
    words: pro monat, je monat, im monat, / monat, und monat, monatspreis*, monatsentgelt*, monatsbetrag, monatsgrundpreis*
    must: [Grundpreis je Monat]
    must_not: [Monatsende]
  per_occasion:
    words: >-
      / vorgang, je vorgang, pro vorgang, / ablesung, je ablesung, pro ablesung, je ablesevorgang, pro ablesevorgang,
      / messung, je messung, pro messung, / abrechnung, je abrechnung, pro abrechnung, je messvorgang, je fall, pro fall,
      / fall, je auftrag, / auftrag, einmalig*
    must: [€/Vorgang, je Ablesung]
    must_not: [Ablesung]
  surcharge:
    words: zusätzlich*, *zuschlag*, *aufschlag*, aufpreis*, mehrpreis*, mehrkosten, zusatzentgelt*, erhöht sich
    must: [ein zusätzliches Messentgelt]
    must_not: [Zusatzgerät]
  equivalent:
    words: entspricht, entsprechend, das sind, umgerechnet
    must: [dies entspricht]
    must_not: [Widerspruch]
  volume_converter:
    words: '*umwerter*, *umwertung*, meuw, muw, zmu, mu'
    must: [Zustandsmengenumwerter, Mengennumwerter]
    must_not: [Menge]
  data_logger:
    words: '*logger*, datenspeicher*, *registriergerät*, messdatenregistriergerät*, messwertregistriergerät*, messwertspeicher*, mrg, tarifgerät*, lastgangspeicher*, lastgangregistriergerät*'
    must: [Datenlogger, Messdatenregistriergerät]
    must_not: [Datenbereitstellung]
  modem:
    words: '*modem*, *fernauslesung*, *fernablesung*, *fernübertragung*, zfa, dfü, kommunikationseinrichtung*, kommunikationsmodul*, gsm, gprs, lte'
    must: [GSM-Modem, Zählerfernauslesung]
    must_not: [Auslesung]
  device:
    words: zusatzgerät*, zusatzausstattung*, zusatzeinrichtung*, zusatzkomponente*, gerät*, impuls*, encoder*, schnittstelle*, zusätzliche* gerät*, zusätzliche* ausstattung*
    must: [Zusatzgeräte, Impulsweitergabe]
    must_not: [Zusatzvereinbarung]
  disconnection:
    words: sperrung*, sperren, sperrauftr*, sperrversuch*, unterbrechung*, außerbetriebnahme*, abschaltung*
    must: [Sperrung des Netzzugangs]
    must_not: [Entsperrung]
  reconnection:
    words: entsperr*, wiederinbetrieb*, wiederherstellung*, wiederanschluss*, wiederaufnahme*, wiedereinschalt*
    must: [Wiederinbetriebnahme]
    must_not: [Sperrung]
  extra_reading:
    words: >-
      zusätzliche* ablesung*, zusätzliche* zählerablesung*, zusätzliche* messung*, zusatzablesung*, sonderablesung*,
      zwischenablesung*, kontrollablesung*, außerplanmäßige* ablesung*, außerturnus*, manuelle* ablesung*,
      manuelle* auslesung*, weitere ablesung*, ablesung auf *wunsch, ablesung außerhalb, ablesung vor ort, handauslesung*
    must: [Zusätzliche Ablesung]
    must_not: [jährliche Ablesung]
  late_payment:
    words: mahn*, *verzug*, inkasso*, nachinkasso*, rücklastschrift*, zahlungserinnerung*
    must: [Mahnkosten, Zahlungsverzug]
    must_not: [Zahlungsziel]
  service:
    words: >-
      dienstleistung*, sonderleistung*, zusatzleistung*, serviceleistung*, nebenleistung*, sonstige* entgelt*,
      sonstige* leistungen, sonstiges, weitere leistungen, weitere entgelte, befundprüfung*, zählerprüfung*, zählerwechsel*, anfahrt*,
      stornierung*, rechnungskopie*, zweitschrift*, zwischenabrechnung*, zusätzliche* abrechnung*, inbetriebsetzung*
    must: [Weitere Dienstleistungen]
    must_not: [Messdienstleistung]
  levy:
    words: >-
      konzessionsabgabe*, konzessionsentgelt*, konzessions abgabe*, ka, kav, konz abg*, konzessionsabg, konzess abg*
    must: [Konzessionsabgaben]
    must_not: [Konzessionsvertrag]
  cooking:
    words: koch*, warmwasser*, warmw, ww
    must: [Kochen und Warmwasser, Kochgas]
    must_not: [Heizgas]
  tariff_supply:
    words: >-
      tarifkunde*, tariflief*, tarifierung*, tarifabnehmer*, tarifvertr*, sonstige*, übrige*, andere*, heizgas*,
      heizung, heizen, grundversorgung*, tarifkd*, tarif kd, sonst
    must: [Sonstige Tariflieferungen, Tarifikunden]
    must_not: [Tarifbezeichnung]
  special_contract:
    words: >-
      sondervertr*, sonderkunde*, sonderabnehmer*, sonderabkommen*, außerhalb der grundversorgung, svk, sonderkd*,
      sondervtr*, sv kunde*
    must: [Sondervertragskunden]
    must_not: [Sonderentgelt]
  exempt:
    words: entfällt, entfallen, befreit, befreiung, abgabenfrei, ausgenommen, keine abgabe, keine ka
    must: [entfällt über 5 Mio. kWh]
    must_not: [Abgabe]
  inhabitants:
    words: einwohner*, einw, ew
    must: [bis 25.000 Einwohner]
    must_not: [Wohnung]
  municipality:
    words: gemeinde*, stadt, städte*, ort, orte, kommune*, markt, samtgemeinde*, ortsteil*, plz, ags
    must: [Gemeinde]
    must_not: [Stadtwerke]
  special_charge:
    words: sonderentgelt*, sondernetzentgelt*, gesonderte* netzentgelt*, individuelle* netzentgelt*, individuelle* entgelt*, direktleitung*, sonderformen der netznutzung
    must: [Sonderentgelte gem. § 20 Abs. 2 GasNEV]
    must_not: [Sondervertrag]
  customer:
    words: netzkunde, kunde, letztverbraucher, anschlussnehmer, zählpunkt*, marktlokation*, malo
    must: ['Netzkunde: Muster AG']
    must_not: [Kundengruppe]
  discount:
    words: '*nachlass*, kommunalrabatt*, gemeinderabatt*, rabatt, eigenverbrauch*'
    must: [Preisnachlässe, Kommunalrabatt]
    must_not: [nachlesen]
  factor:
    words: '*faktor, *faktoren, brennwert*, zustandszahl*, gewichtung*, monatsanteil*'
    must: [Monatsfaktoren]
    must_not: [Faktura]
