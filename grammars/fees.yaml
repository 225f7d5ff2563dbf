# Words of meter fees, devices, services and the concession levy. docs/grammars.md explains the format.
concepts:
  meter_operation:
    words: >-
      messstellenbetrieb, messstellenbetriebs*, messstellenbetriebes, messtellenbetrieb, messtellenbetriebs*,
      messstellen betrieb, messstellenbetr, messstellenb, messst betr*, msb entgelt*, messstellenentgelt*,
      messstellenpreis*, msb, zählermiete*, zählerbetrieb*, zählerpreis*, zählerentgelt*, zählerbereitstellung*,
      betrieb der messstelle*, betrieb der messeinrichtung*, betrieb des zählers, einbau * betrieb und wartung,
      messst, messstelle betrieb, mstb, msst betr*, messstellenbtr*, betrieb * zählers, bereitstellung und betrieb
    must: [Entgelt für Messstellenbetrieb, Meßstellenbetrieb, MSB]
    must_not: [Messstellenbetreiber, Messung]
  metering:
    words: >-
      messung, messungen, messdienst*, messentgelt*, messpreis*, messvorgang*, messart, mdl, ablesung*, auslesung*,
      ablesentgelt*, ableseentgelt*, ablesepreis*, zählerablesung*, ableseverfahren, messdaten*, messwert*,
      datenbereitstellung*, datenübermittlung*, datenübertragung, datenlieferung*, jahresablesung*, turnusablesung*,
      ablese*, messg, messdl, messdienstl, ablesg, abl, verrechnungspreis*, verrechnungsentgelt*, messkosten,
      messgebühr*, datenversand*, datenauslesung*, lastgangauslesung*, lastgangübermittlung*, lastgangbereitstellung*,
      datenabruf*, *übermittlung, *übersendung, standardauslesung*, stundenwertübermittlung*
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
    words: >-
      *zähler, *zählern, zählergr*, zählertyp*, zählerart*, messeinrichtung*, messwesen, messgerät*, baugröße*,
      nenngröße*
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
    words: stündli*, stündl, stdl*, stundenwerte, stundentakt, stundenrhythmus, stdi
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
      / messung, je messung, pro messung, / abrechnung, je abrechnung, pro abrechnung, je messvorgang, je fall,
      pro fall, / fall, je auftrag, / auftrag, einmalig*, je auslesung, pro auslesung, / auslesung, / ablesevorgang,
      / messvorgang, pro messvorgang, für jede ablesung, bei jeder ablesung, je einsatz, pro einsatz, / einsatz,
      pro auftrag, / kontakt, je kontakt, pro kontakt, je anfahrt, pro anfahrt, je schreiben, je mahnung, je rechnung,
      pro rechnung, / rechnung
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
    words: >-
      *logger*, datenspeicher*, *registriergerät*, messdatenregistriergerät*, messwertregistriergerät*,
      messwertspeicher*, mrg, tarifgerät*, lastgangspeicher*, lastgangregistriergerät*, mengenregistrier*,
      registriereinrichtung*, registrierung, lastgangschreiber*, höchstbelastungsanzeige*, datenregistrier*,
      messdatenspeicher*, datenerfassungsgerät*
    must: [Datenlogger, Messdatenregistriergerät]
    must_not: [Datenbereitstellung]
  modem:
    words: '*modem*, *fernauslesung*, *fernablesung*, *fernübertragung*, zfa, dfü, kommunikationseinrichtung*, kommunikationsmodul*, gsm, gprs, lte'
    must: [GSM-Modem, Zählerfernauslesung]
    must_not: [Auslesung]
  device:
    words: >-
      zusatzgerät*, zusatzausstattung*, zusatzeinrichtung*, zusatzkomponente*, gerät*, impuls*, encoder*,
      schnittstelle*, zusätzliche* gerät*, zusätzliche* ausstattung*, zubehör*, zusatzausrüstung*,
      zusätzliche* komponente*, zusätzliche* einrichtung*, *gateway*, smart meter gateway*, smgw*,
      kommunikationsadapter*, tariferfassung*, *impulsgeber*, *impulsausgang*, trennrelais, trennschaltverstärker*
    must: [Zusatzgeräte, Impulsweitergabe]
    must_not: [Zusatzvereinbarung]
  disconnection:
    words: >-
      sperrung*, sperren, sperrauftr*, unterbrechung*, außerbetriebnahme*, abschaltung*, *sperrung, sperrkosten,
      sperrpauschale*, sperrentgelt*, versorgungsunterbrechung*, einstellung der versorgung,
      einstellung der anschlussnutzung, unterbrechen, *sperre, schließung, abstellung, absperren, absperrung*, gassperr*,
      zählersperr*, einstellung der lieferung, einstellung der gasversorgung, einstellung der netznutzung,
      einstellung der belieferung, versorgungseinstellung*, liefereinstellung*
    must: [Sperrung des Netzzugangs]
    must_not: [Entsperrung]
  reconnection:
    words: >-
      entsperr*, wiederinbetrieb*, wiederherstellung*, wiederanschluss*, wiederaufnahme*, wiedereinschalt*,
      aufhebung der sperr*, aufhebung der unterbrechung, aufhebung einer sperr*, wiederöffnung*, wiederzuschaltung*,
      wiederherstellen, entsperrung, öffnung, öffnen, freischalt*, wiederfreigabe*, wiederfreischalt*, zuschaltung*,
      wiederversorgung*, aufsperr*, wiederinbetriebsetzung*, aufhebung der einstellung, aufhebung der anschlusssperr*,
      wiederaufnehmen
    must: [Wiederinbetriebnahme]
    must_not: [Sperrung]
  extra_reading:
    words: >-
      zusätzliche* ablesung*, zusätzliche* zählerablesung*, zusätzliche* messung*, zusatzablesung*, sonderablesung*,
      zwischenablesung*, kontrollablesung*, außerplanmäßige* ablesung*, außerturnus*, manuelle* ablesung*,
      manuelle* auslesung*, weitere ablesung*, ablesung auf *wunsch, ablesung außerhalb, ablesung vor ort,
      ablesung außer der reihe, zusätzlich gewünschte* *ablesung*, zusätzlich beauftragte* *ablesung*,
      handauslesung*, manuelle* *auslesung*, manuelle* *ablesung*, *auslesung vor ort, vor ort *auslesung*,
      vor ort *ablesung*, zusätzliche* *auslesung*, außerordentliche* ablesung*, zusatzmessung*, sonderauslesung*,
      außerplanmäßige* *ablesung*, außerplanmäßige* *auslesung*, zusätzliche* *ablesung*, sonderzählerstand*,
      stichtagsablesung*, nachablesung*, zweitablesung*, extra ablesung*, zusätzliche* zählerstand*,
      zusätzliche* messwert*, ersatzablesung*, ersatzauslesung*
    must: [Zusätzliche Ablesung]
    must_not: [jährliche Ablesung]
  late_payment:
    words: >-
      mahn*, je mahnung, *verzug*, inkasso*, nachinkasso*, rücklastschrift*, zahlungserinnerung*, zahlungsaufforderung*,
      rückläufer*, bankrückl*, rückbelastung*, einziehung*, forderungseinzug*
    must: [Mahnkosten, Zahlungsverzug]
    must_not: [Zahlungsziel]
  service:
    words: >-
      dienstleistung*, sonderleistung*, zusatzleistung*, serviceleistung*, nebenleistung*, sonstige* entgelt*,
      sonstige* leistungen, sonstiges, weitere leistungen, weitere entgelte, befundprüfung*, zählerprüfung*,
      zählerwechsel*, anfahrt*, rechnungskopie*, zweitschrift*, zwischenabrechnung*, zusätzliche* abrechnung*,
      inbetriebsetzung*, service, services, *einzelleistung*, zusätzliche* leistungen, zusätzliche* dienstleistung*,
      zusätzliche* entgelte, sonstige* dienstleistung*, sonstige* preise, zusatzdienstleistung*, zählerausbau*,
      zählereinbau*, zählertausch*, nachprüfung*, plombe*, plombier*, nachplombier*, duplikat*, zwischenrechnung*,
      rechnungskorrektur*, adressermittlung*, ratenzahlung*, ratenvereinbarung*, sonderabrechnung*, zusatzabrechnung*,
      weitere abrechnung*, gebrauchsfähigkeit*, druckprüfung*, dichtheitsprüfung*
    must: [Weitere Dienstleistungen]
    must_not: [Messdienstleistung]
  levy:
    words: >-
      konzessionsabgabe*, konzessionsentgelt*, konzessions abgabe*, ka, kav, konz abg*, konzessionsabg, konzess abg*
    must: [Konzessionsabgaben]
    must_not: [Konzessionsvertrag]
  cooking:
    words: >-
      warmwasser*, warmw, ww, nur kochen, wasser erwärmen, koch, kochen, kochens, kochgas*, kochzweck*, kochkunde*,
      kochtarif*, kochbedarf*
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
    words: >-
      gemeinde*, stadt, städte*, ort, orte, kommune*, markt, samtgemeinde*, ortsteil*, plz, ags, postleitzahl*,
      gemeindeschlüssel*, gemeindekennzahl*, gemeindekennziffer*, stadtgebiet*, konzessionsgemeinde*, städtische*,
      kommunale, kommunalen, kommunaler, gemeindliche*, stadteigene*
    must: [Gemeinde]
    must_not: [Stadtwerke]
  special_charge:
    words: >-
      sonderentgelt*, sondernetzentgelt*, gesonderte* netzentgelt*, individuelle* netzentgelt*,
      individuelle* entgelt*, direktleitung*, sonderformen der netznutzung, gesonderte* entgelt*, sonderformen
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
    must: [Umrechnungsfaktoren]
    must_not: [Faktura]
  per_day:
    words: pro tag, je tag, / tag, / d, tagespreis*
    must: [Preis je Tag]
    must_not: [Tag der Sperrung]
  per_hour:
    words: pro stunde, je stunde, / stunde, / std, je std, / h, je angefangene* stunde, stundensatz*
    must: [je angefangene Stunde]
    must_not: [stündlich]
  per_reading:
    words: >-
      / ablesung, je ablesung, pro ablesung, je ablesevorgang, pro ablesevorgang, / messung, je messung, pro messung,
      je messvorgang, je auslesung, pro auslesung, / auslesung, / ablesevorgang, / messvorgang, pro messvorgang,
      für jede ablesung, bei jeder ablesung
    must: [je Ablesung]
    must_not: [je Vorgang]
  multiplied:
    words: >-
      entsprechend der anzahl, entsprechend der zahl, vervielfach*, entsprechend oft, entsprechend mehrfach,
      entsprechend häufig*, mehrfach an, mehrfach berechnet, anzahl der ablesungen, zahl der ablesungen,
      anzahl der messungen, anzahl der vorgänge
    must: [Das Entgelt vervielfacht sich]
    must_not: [Anzahl der Zähler]
  within_year:
    words: >-
      unterjährig*, häufiger*, kürzere* *intervall*, kürzere* *turnus, abweichend von der jährlichen,
      mehrfachablesung*
    must: [unterjährige Ablesung]
    must_not: [jährliche Ablesung]
  unpriced:
    words: >-
      nach aufwand, nach *em aufwand, nach *en aufwand, nach zeitaufwand, auf anfrage, preis auf anfrage, a anfr,
      nach vereinbarung, nach angebot, individuell, individuelle* angebot, aufwandsabhängig, nach *en kosten,
      tatsächliche* aufwand, tatsächliche* kosten, gemäß angebot, n a
    must: [nach tatsächlichem Aufwand]
    must_not: [Aufwand]
  free:
    words: kostenlos, kostenfrei, unentgeltlich, entgeltfrei, ohne berechnung, gebührenfrei
    must: [kostenfrei]
    must_not: [Kosten]
  vat_free:
    words: >-
      umsatzsteuerfrei*, ust frei*, mwst frei*, mehrwertsteuerfrei*, steuerfrei*, nicht steuerbar*,
      nicht umsatzsteuerbar*, nicht umsatzsteuerpflichtig*, nicht der umsatzsteuer, keine umsatzsteuer,
      keiner umsatzsteuer, keine ust, keine mehrwertsteuer, nicht der mehrwertsteuer, von der umsatzsteuer befreit
    must: [umsatzsteuerfrei]
    must_not: [Umsatzsteuer]
  low_pressure:
    words: niederdruck*, nieder, nd
    must: [Nieder- und Mitteldruck]
    must_not: [Niederspannung]
  medium_pressure:
    words: mitteldruck*, mittel, md
    must: [Mitteldrucknetz]
    must_not: [Mittelspannung]
  high_pressure:
    words: hochdruck*, hd
    must: [Hochdruck]
    must_not: [Höchstleistung]
  failed:
    words: >-
      erfolglos*, vergeblich*, storn*, fehlgeschlagen*, abgebrochen*, nicht durchführbar*, nicht erfolgreich*,
      fehlfahrt*, fehlanfahrt*, leerfahrt*, rücknahme*, zurückgenommen*, zurückgezogen*, widerruf*, sperrversuch*,
      unterbrechungsversuch*, versuch*, *ankündigung*, *androhung*, kein zutritt, ohne zutritt, ohne erfolg,
      nicht angetroffen, nicht anwesend, zutrittsverweigerung*, zutritt verweigert, nicht ausgeführt*,
      nicht durchgeführt*, abbruch*, absage*, abgesagt*, scheiter*, gescheitert*, misslung*
    must: [Erfolglose Unterbrechung]
    must_not: [Unterbrechung]
  service_list:
    words: >-
      dienstleistung*, sonderleistung*, zusatzleistung*, serviceleistung*, nebenleistung*, sonstige* entgelt*,
      sonstige* leistungen, sonstiges, weitere leistungen, weitere entgelte, service, services, *einzelleistung*,
      zusätzliche* leistungen, zusätzliche* dienstleistung*, zusätzliche* entgelte, sonstige* dienstleistung*,
      sonstige* preise, zusatzdienstleistung*
    must: [Sonstige Entgelte]
    must_not: [Befundprüfung]
  device_list:
    words: >-
      zusatzgerät*, zusatzausstattung*, zusatzeinrichtung*, zusatzkomponente*, gerät*, zusätzliche* gerät*,
      zusätzliche* ausstattung*, zubehör*, zusatzausrüstung*, zusätzliche* komponente*, zusätzliche* einrichtung*
    must: [Zusatzgeräte]
    must_not: [Impulsweitergabe]
  meter_charge:
    words: messentgelt*, messpreis*, verrechnungspreis*, verrechnungsentgelt*, messkosten, messgebühr*
    must: [Messentgelte]
    must_not: [Messdienstleistung]
  sum:
    words: '*summe, gesamt, gesamtpreis*, gesamtentgelt*, gesamtbetrag, insgesamt, zusammen, total'
    must: [Summe]
    must_not: [Netzentgelt]
  other_charge:
    words: >-
      mehr und mindermenge*, mehr / mindermenge*, mindermenge*, mehrmenge*, biogasumlage*, biogas*wälzung*,
      marktraumumstellung*, vertragsstrafe*, pönale*, haftung*, haftet, sicherheitsleistung*, baukostenzuschu*,
      vermiedene* netz*, biogaseinspeis*, stammkapital, grundkapital, bilanzierungsumlage*, gasspeicherumlage*,
      erlösobergrenze*, schaden, schäden, sachschäden, vermögensschäden
    must: [Mehr- und Mindermengen]
    must_not: [Mehrkosten]
  article_number:
    words: artikel id*, artikelnummer*, artikel nr, art nr, artikelid*, artikel ids
    must: [Artikel-ID]
    must_not: [Artikel 3]
  postcode:
    words: plz, postleitzahl*
    must: [PLZ]
    must_not: [Platz]
  municipality_key:
    words: ags, gemeindeschlüssel*, gemeindekennzahl*, gemeindekennziffer*
    must: [Amtlicher Gemeindeschlüssel]
    must_not: [Gemeinde]
  monthly_capacity:
    words: >-
      monatsleistung*, monatliche* leistungspreis*, monatspreissystem*, monatshöchstleistung*, monatsfaktor*,
      monatsanteil*, monatskapazität*, unterjährige* netznutzung, unterjährige* kapazität*, unterjährige* nutzung
    must: [Monatsleistungspreise]
    must_not: [Jahresleistungspreis]
  size:
    words: zählergr*, baugröße*, nenngröße*, größe g
    must: [Zählergröße]
    must_not: [Zählertyp]
  previous:
    words: vorjahr*, bisher, alt, zum vergleich, vergleichswert*
    must: [Vorjahr]
    must_not: [neu]
  instead_of:
    words: statt, anstatt, anstelle, an stelle, stattdessen
    must: [anstelle des Messentgelts]
    must_not: [Stadt]
