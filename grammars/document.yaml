# Words that tell what a document is, whose it is and when it applies. docs/grammars.md explains the format.
concepts:
  title:
    words: >-
      preisblatt*, preisblätter*, preisliste*, preisübersicht*, entgeltblatt*, entgeltübersicht*, netzentgelt*,
      netznutzungsentgelt*, netzzugangsentgelt*, gasnetzentgelt*, netznutzung, netzzugang*, entgelte, preise,
      gasverteilnetzes, gasverteilungsnetzes, gasnetzes, herausgeber*, netzbetreiber, veröffentlichung,
      netzbetreibers, netzbetreiberin, verteilnetzbetreiber*
    must: [Preisblatt Netzentgelte Gas]
    must_not: [Stadtwerke]
  valid_from:
    words: gültig*, gilt, gelten*, geltung*, in kraft, inkrafttreten, mit wirkung, wirksam*, preisstand, *zeitraum
    must: [gültig ab, giltig ab, Geltungszeitraum]
    must_not: [endgültig]
  valid_to:
    words: gültig bis, gilt bis, gelten bis, befristet bis
    must: [gültig bis 31.12.2025]
    must_not: [gültig ab]
  issued:
    words: stand, veröffentlicht, veröffentlichung*, herausgegeben, ausgabe*, datum, aktualisiert, erstellt, fassung vom, version, druckdatum
    must: ['Stand: 15.10.2024']
    must_not: [Standard]
  provisional:
    words: vorläufig*, voraussichtlich*, unverbindlich*, indikativ*, vorab*
    must: [Vorläufiges Preisblatt, vorlaufigen]
    must_not: [Vorbehalt]
  final:
    words: endgültig*, verbindlich*, final*, nicht vorläufig, nicht mehr vorläufig
    must: [Endgültige Entgelte]
    must_not: [nicht verbindlich]
  replaces:
    words: >-
      ersetz*, erse*zt, löst, lösen, ablös*, an die stelle, verlier*, entfallen, außer kraft, bisherig*, gegenüber,
      unverändert, identisch, entsprechen den, bestätig*, hinfällig, gegenstandslos, aufgehoben, hatte, hatten, zuvor,
      ursprünglich*, abgelöst, veröffentlichte* vorläufig*, mitgeteilte* vorläufig*
    must: [ersetzt die vorläufigen Entgelte]
    must_not: [Ersatzversorgung]
  legal_form:
    words: >-
      gmbh, mbh, ag, kg, kgaa, se, eg, aör, ku, gku, ohg, gmbh & co kg, mbh & co kg, ag & co kg, se & co kg, gmbh & co ohg,
      gmbh & co kgaa, gmbh und co kg, gmbh u co kg, gmbh + co kg, aktiengesellschaft, anstalt des öffentlichen rechts, kommunalunternehmen,
      g m b h, g m b h & co kg, e g, gesellschaft mit beschränkter haftung, gesellschaft mbh, eingetragene genossenschaft,
      kommanditgesellschaft, anstalt öffentlichen rechts
    must: [Netz GmbH & Co. KG, Stadtwerke AöR]
    must_not: [Gesellschafter]
  utility:
    words: >-
      stadtwerke, gemeindewerke, *werke, *werk, *netz, *netze, netzgesellschaft, netzbetrieb*, *versorgung, *betriebe, versorgungs*, energie*, netzdienste, netzservice
    must: [Stadtwerke, Gasversorgung]
    must_not: [Getränke]
  reference:
    words: >-
      abs, absatz, satz, nr, ziffer, ziff, seite, tabelle, tab, anlage, preisblatt, blatt, abschnitt, kapitel, punkt,
      artikel, art, anhang, beispiel, version, postfach, fußnote, arbeitsblatt, din
    must: [Abs. 2]
    must_not: [Zone 2]
  imprint:
    words: >-
      stammkapital, grundkapital, amtsgericht, registergericht, handelsregister, hrb, hra, iban, bic, geschäftsführ*,
      aufsichtsrat*, ust id*, steuernummer, telefon, tel, telefax, fax, bankverbindung
    must: [Amtsgericht, USt-IdNr.]
    must_not: [Telekommunikation]
  link:
    words: pdf, download*, archiv*, herunterladen, kb, mb
    must: ['Preisblatt 2022 (PDF, 120 kB)']
    must_not: [Preisblatt 2022]
  gas:
    words: gas, erdgas*, gasnetz*, gasverteil*, gasnetzentgelt*, gasverteilnetzes, gasverteilungsnetzes, gasnetzes, gasversorgungsnetz*
    must: [Netzentgelte Erdgas]
    must_not: [Gasse]
  gas_network:
    words: gasnev, gasnzv, ausspeisepunkt*, ausspeisestelle*, kov, kooperationsvereinbarung
    must: [§ 20 GasNEV]
    must_not: [StromNEV]
  electricity:
    words: strom*, *strom, elektrizität*, elektrische* energie
    must: [Stromverteilnetz, Haushaltsstrom]
    must_not: [Gas]
  voltage:
    words: '*spannung*, *benutzungsdauer*, benutzungsstunden, blindarbeit*, blindstrom*, kvarh, kv, kwkg, stromnev, *tarifzähler*, offshore*, wärmepumpe*, stromsteuer*'
    must: [Niederspannung, Jahresbenutzungsdauer]
    must_not: [Niederdruck]
  retail:
    words: >-
      grundversorgung*, ersatzversorgung*, energiesteuer*, erdgassteuer*, stromsteuer*, co2*, behg, gasspeicherumlage*,
      bilanzierungsumlage*, vertragslaufzeit*, mindestlaufzeit*, erstlaufzeit*, preisgarantie*, kündigungsfrist*, gasgvv,
      stromgvv, allgemeine* preis*, allgemeine* tarif*, *bonus, privathaushalt*, privatkunde*
    must: [Allgemeiner Preis, Energiesteuer]
    must_not: [Umsatzsteuer]
  transmission:
    words: >-
      einspeisepunkt*, einspeiseentgelt*, entry, exit, fzk, bfzk, dzk, frei zuordenbar*, grenzübergang*, fernleitung*,
      regent, margit, multiplikator*, kapazitätsprodukt*, jahreskapazität*, virtuelle* handelspunkt*
    must: [Entry, frei zuordenbare Kapazität]
    must_not: [Ferngas]
  sentence:
    words: >-
      ist, sind, wird, werden, wurde, wurden, beträgt, betragen, gilt, gelten, kann, können, erfolgt, erfolgen, kommt,
      kommen, sich, fällt, fallen, zahlt, zahlen, berechnen, berechnet, erheben, erhoben, wir, hat, haben, ergibt,
      kostet, kosten wir, erhält, erhalten, umfasst, beinhaltet, beinhalten, enthalten, enthält, ersetzt, muss, liegt,
      hatte, hatten, ihnen, bleibt, bleiben, steht, stehen, darf, dürfen, müssen, soll, sollen, erhebt, verstehen,
      zahlt, führen, weisen, gewähren, gewährt
    must: [Die Preise sind netto]
    must_not: [Preise für die Nutzung des Netzes]
  neutral:
    words: >-
      zum beispiel, nicht verbindlich*, verzicht auf stündlich*, verzicht auf die stündlich*, ohne stündlich*,
      verzicht auf stundenwerte, ohne stundenwerte,
      ohne messung, exkl* messung, zzgl messung, ohne modem, ohne mengenumwerter, ohne fernauslesung, ohne zfa,
      ohne konzessionsabgabe*, zzgl konzessionsabgabe*, exkl* konzessionsabgabe*, ohne messstellenbetrieb*,
      zzgl messstellenbetrieb*, ohne abrechnung, ohne zusatzgerät*, strom und gas, elektrizität und erdgas,
      elektrizität und gas, mitarbeit*, volumenstrom, gasstrom, setzt sich zusammen, jeweils gültig*, jeweils geltend*
    must: [Mengenumwerter ohne Modem]
    must_not: [mit Modem]
  other_party:
    words: >-
      marktgebietsverantwortlich*, marktgebiet*, komplementär*, persönlich haftend*, pers haftend*, rechtsvorgänger*,
      rechtsnachfolger*, vormals, ehemals, ehemalige*, früher*, bisherige* netzbetreiber*, vorherige* netzbetreiber*,
      transportkunde, gepachtet, verpächter*, eigentümer*, ein unternehmen der, tochter*, fernleitungsnetzbetreiber*,
      dienstleister*, betriebsführ*, verwaltungs, verwaltungsgesellschaft, beteiligungs, beteiligungsgesellschaft,
      geschäftsführungsgesellschaft, grundversorger, übernommen, gemeinschaftsunternehmen, gesellschafter,
      gesellschafterin, konzernmutter, muttergesellschaft
    must: [Marktgebietsverantwortlicher, persönlich haftende Gesellschafterin]
    must_not: [Netzbetreiber]
  contract:
    words: >-
      lieferantenrahmenvertrag*, netznutzungsvertrag*, ausspeisevertrag*, rahmenvertrag*, netzzugangsvertrag*,
      transportvertrag*
    must: [Lieferantenrahmenvertrag Gas]
    must_not: [Sondervertragskunden]
  habitual:
    words: >-
      eines jahres, jedes jahres, jeden jahres, jedes jahr, jeweils zum, jeweils bis, jeweils am, alljährlich
    must: [bis zum 15. Oktober eines Jahres]
    must_not: [für das Jahr]
  operator_code:
    words: >-
      dvgw code*, dvgw nummer*, dvgw nr, codenummer*, code nummer*, code nr, netzbetreibernummer*, netzbetreiber nr,
      netzbetreibercode*, marktpartner id*, mp id, iln, gln
    must: [DVGW-Codenummer]
    must_not: [DVGW-Arbeitsblatt]
  per_hundred:
    words: von hundert, prozentige*
    must: [zehn von Hundert]
    must_not: [hundert Euro]
