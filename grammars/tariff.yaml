# Words of tariff tables and worked examples. docs/grammars.md explains the format.
concepts:
  slp:
    words: >-
      slp*, standardlast*, standard lastprofil*, lastprofil*, kleinkunde*, kleinverbraucher, nlm,
      ohne leistungsmess*, ohne lastgang*, ohne lm, ohne rlm, o lm, o leistungsmess*, nicht rlm, non rlm,
      ohne reg* leistung*, ohne reg* last*, ohne reg* mess*, ohne stündliche leistungsmess*, ohne leistungserfass*,
      ohne leistungs* / lastgangmess*, ohne leistungs bzw lastgangmess*, ohne eine leistungsmess*,
      nicht leistungsgemess*, nichtleistungsgemess*, nicht lastganggemess*, nichtlastganggemess*,
      nicht leistungs gemess*, nicht registrierend* gemess*, nicht gemessene* kunde*, keine leistungsmess*,
      keine registrierende leistungsmess*, ungemessene*, arbeitsgemess*, profilkunde*,
      mit und ohne leistungsmess*, ohne und mit leistungsmess*, mit oder ohne leistungsmess*,
      mit und ohne lastgang*, mit und ohne reg* leistung*
    must: [Kunden ohne Leistungsmessung, nicht-leistungsgemessene Ausspeisepunkte, SLP-Kunden, ohne registrierende Lastgangmessung]
    must_not: [Kunden mit Leistungsmessung, Datenlogger ohne Modem]
  rlm:
    words: >-
      rlm*, mit leistungsmess*, mit lastgang*, mit lm, m lm, mit reg* leistung*, mit reg* last*, mit reg* mess*,
      leistungsgemess*, leistungs gemess*, leistungsmessung*, leistungserfass*, lastgang*, großkunde*,
      registrierende* leistung*, registrierende* last*, registrierend gemess*, lgk, mit und ohne leistungsmess*,
      ohne und mit leistungsmess*, mit oder ohne leistungsmess*, mit und ohne lastgang*, mit und ohne reg* leistung*,
      lg, lg kunde*, lgm
    must: [leistungsgemessene Kunden, Lastgangkunden (RLM), mit registrierender Leistungsmessung, mit und ohne Leistungsmessung]
    must_not: [nicht leistungsgemessene Kunden, ohne Lastgangmessung]
  energy:
    words: >-
      arbeit, *arbeitspreis*, *arbeitsentgelt*, arbeitsbereich*, arbeitszone*, arbeitsstufe*, arbeitsmenge*,
      arbeitskosten, arbeitskomponente*, arbeitsanteil*, arbeitsabhängig*, arbeitsbezogen*, *jahresarbeit*,
      *verbrauch, verbraucht, verbrauchspreis*, verbrauchsmenge*, jahresmenge*, jahresabnahme*, jahresbezug*,
      abnahmemenge*, absatzmenge*, ausspeisemenge*, transportmenge*, energiemenge*, mengenpreis*, mengenentgelt*, ap,
      ae, mengenabhängig*, arbeitspr, arb preis*, arbeitsp, arbeits und leistungs*, arbeits bzw leistungs*,
      leistungs und arbeits*
    must: [Jahresarbeit, spez. Arbeitspreis, Netzentgelt AP]
    must_not: [Arbeitszeit, Mitarbeiter]
  capacity:
    words: >-
      leistung, *leistungspreis*, *leistungsentgelt*, leistungsbereich*, leistungszone*, leistungsstufe*,
      leistungskosten, leistungskomponente*, leistungsanteil*, leistungsabhängig*, leistungsbezogen*,
      *jahresleistung*, *höchstleistung*, *ausspeiseleistung*, *vorhalteleistung*, *spitzenleistung*,
      *stundenleistung*, anschlussleistung*, maximalleistung*, leistungsspitze*, *höchstlast*, spitzenlast*,
      kapazität, kapazitätspreis*, kapazitätsentgelt*, lp, le, leistungspr, leist preis*, arbeits und leistungs*,
      arbeits bzw leistungs*, leistungs und arbeits*
    must: [Jahreshöchstleistung, Leistungspreis]
    must_not: [Dienstleistung, Leistungsmessung]
  base:
    words: >-
      *grundpreis*, grundentgelt*, grundbetr*, grundgebühr*, sockel*, basiskomponente*, basispreis*, basisbetr*,
      basisentgelt*, vorzone*, kum* zonenpreis*, kum* vorzone*, kumuliert*, fixbetr*, festbetr*, festpreis*, fixpreis*,
      fixkomponente*, fixum, gp, sb, jahresgrundpreis*, monatsgrundpreis*, grundpr, grundp
    must: [Sockelbetrag, kum. Zonenpreis, Jahresgrundpreis, Monatsgrundpreis]
    must_not: [Grundversorgung, auf Basis der]
  covered:
    words: abgegolten*, abgedeckt*, enthaltene* menge, enthaltene* arbeit, enthaltene* leistung, sockelmenge*, vorzonenmenge*
    must: [durch Sockelbetrag abgegoltene Arbeit]
    must_not: [Sockelbetrag]
  charge:
    words: '*entgelt*, *preis*, *kosten, *betrag, *gebühr*, *pauschale*'
    must: [Entgelte, Nettopreis]
    must_not: [Zähler]
  tier:
    words: >-
      zone, zonen, stufe, stufen, staffel, bereich, gruppe, tarif, klasse, band, preisstufe, preiszone, preisgruppe,
      tarifstufe, tarifzone, tarifgruppe, tarifkürzel, mengenstufe, mengenzone, verbrauchsstufe, verbrauchszone,
      arbeitszone, leistungszone, arbeitsstufe, leistungsstufe, arbeitsbereich, leistungsbereich, preisstaffel
    must: [A-Zone 1, Preisstufe 3]
    must_not: [Tarifkunden]
  from:
    words: von, ab, ≥, mindestens, untergrenze*, größer gleich, größer oder gleich
    must: [ab 1.001, '>= 500']
    must_not: [Abrechnung]
  above:
    words: über, >, größer, größer als, mehr als, oberhalb, oberhalb von, darüber*
    must: ['> 1.000', gréRer G100, gr&Rer G100]
    must_not: [Übersicht]
  up_to:
    words: bis, bis zu, bis einschl*, bis max*, ≤, höchstens, obergrenze*, kleiner gleich, kleiner oder gleich, die ersten, erste
    must: [bis zu 1.000 kWh]
    must_not: [bisher]
  below:
    words: unter, bis unter, bis <, <, kleiner, kleiner als, weniger als
    must: ['< G 40']
    must_not: [Unterbrechung]
  further:
    words: weitere, weiteren, nächste, nächsten, folgenden
    must: [für die weiteren 500.000 kWh]
    must_not: [weitergeleitet]
  net:
    words: netto*, ohne ust*, ohne mwst*, ohne umsatzsteuer, ohne mehrwertsteuer, zzgl ust*, zzgl mwst*, exkl ust*, exkl mwst*
    must: [Nettopreis, ohne USt.]
    must_not: [Netz]
  gross:
    words: >-
      brutto*, inkl* ust*, inkl* mwst*, inkl* umsatzsteuer, inkl* mehrwertsteuer, incl ust*, incl mwst*, mit ust*,
      mit mwst*, mit umsatzsteuer, inkl* # ust*, inkl* # mwst*, inkl* # umsatzsteuer, einschl* umsatzsteuer, einschl* ust*
    must: [brutto, inkl. 19 % USt.]
    must_not: [zzgl. 19 % USt.]
  vat:
    words: umsatzsteuer*, mehrwertsteuer*, ust, mwst
    must: [MwSt., Umsatzsteuersatz]
    must_not: [Energiesteuer, USt-IdNr.]
  total:
    words: >-
      gesamt*, insgesamt, *summe, zusammen, total, ergebnis, netzentgelt*, netznutzungsentgelt*, jahresentgelt*,
      jahresnetzentgelt*, netzkosten, netznutzungskosten, jahreskosten, jahresbetrag, rechnungsbetrag, endbetrag,
      ausspeiseentgelt*, transportentgelt*, netzzugangsentgelt*, nne, ne, gesamt, gesamtpreis*, gesamtentgelt*,
      gesamtbetrag
    must: [Gesamtpreis, Netzentgelt Summe]
    must_not: [Grundpreis]
  upstream:
    words: vorgelagert*, vorg, vorgel, *wälzung*, gewälzt*, vornetz*, fremdnetz*
    must: [inkl. vorg. Netzkosten, Kostenwälzung]
    must_not: [vorgelegt]
  own:
    words: eigene* netz*, eigenanteil*, eigenes, örtliche* netz*, örtliche* verteil*, lokale* netz*
    must: [Arbeitspreis eigenes Netz]
    must_not: [Eigenverbrauch]
  including:
    words: inkl*, incl*, einschl*, mit, enthalten*, enthält, beinhalte*, berücksichtig*, umfass*, eingerechnet
    must: [inklusive, sind enthalten]
    must_not: [nicht enthalten]
  excluding:
    words: ohne, exkl*, excl*, zzgl, zuzüglich, nicht enthalten, nicht berücksichtigt, enthalten nicht, enthalten keine, vor wälzung
    must: [ohne vorgelagerte Netze]
    must_not: [mit vorgelagerten Netzen]
  thereof:
    words: davon, darin, hiervon, darunter
    must: [davon vorgelagertes Netz]
    must_not: [von]
  zones:
    words: >-
      durchlauf*, durchläuft, teilmenge*, teilleistung*, zonenmodell*, zonenpreismodell*, zonenpreissystem*,
      zonensystem*, zonenweise, zonenanteil*, mengenanteil*, gezont*, zonung, je zone, jede* zone, aller zonen,
      einzelnen zonen, auf die zonen, zonen aufgeteilt, zonen verteilt, nacheinander, der reihe nach, abschnittsweise,
      scheibenweise, bereiche aufgeteilt, stufen aufgeteilt, staffeln aufgeteilt, bereiche verteilt, stufen verteilt,
      zerlegt, jeder anteil, jeweilige* anteil*, anteilig auf die, aufteilung auf die, aufteilung der menge,
      nur für den teil, nur für den anteil, jede* staffel, einzelnen bereiche*, zonenbetr*, zonenentgelte,
      progressiv*, mengenzonung, entfallende* menge*, entfallende* anteil*, jede weitere, anteil der menge,
      anteil der jahres*, teil der menge, teil der jahres*, in die zone fallend*, in zone # fallend*
    must: [Die Entgelte aller durchlaufenen Zonen werden addiert, Zonenpreismodell]
    must_not: [Zone 1]
  steps:
    words: >-
      stufenmodell*, stufenpreismodell*, stufenpreissystem*, stufensystem*, linear*, gesamte* menge, gesamte* jahresmenge,
      gesamte* jahresarbeit, gesamte* arbeit, gesamte* verbrauch, gesamte* jahresverbrauch, gesamte* leistung,
      gesamte* jahreshöchstleistung, gesamte* jahresleistung, gesamte* abnahme*, gesamtmenge, ganze* menge,
      ganze* jahresmenge, volle* menge, ab der ersten, erreichte* stufe, erreichte* preisstufe, nicht durchlauf*, keine zonung
    must: [Der Preis gilt für die gesamte Menge]
    must_not: [Stufe 2]
  sigmoid:
    words: sigmoid*, *partizipationsfunktion*, netzentgeltfunktion*, entgeltfunktion*, preisfunktion*
    must: [Sigmoidfunktion]
    must_not: [Funktionsprüfung]
  distribution_stamp:
    words: >-
      ortsverteil*, ortsnetz, örtliche* verteil*, verteilnetzbriefmarke*, briefmarke verteil*, ov, ovn, bmov, bmovn,
      aeov, leov, apov, lpov
    must: [Briefmarke Ortsverteilnetz]
    must_not: [Briefmarke Ortstransportnetz]
  transport_stamp:
    words: >-
      ortstransport*, örtliche* transport*, transportnetzbriefmarke*, briefmarke transport*, ot, otl, otn, bmot, bmotl,
      aeot, leot, apot, lpot
    must: [Briefmarke Ortstransportnetz]
    must_not: [Transportkunde]
  turning_point:
    words: wendepunkt*, halbwert*, wp, wpa, wpl, hw, hwa, hwl
    must: [Wendepunkt Arbeit]
    must_not: [Ausspeisepunkt]
  exponent:
    words: '*exponent*'
    must: [Exponent Leistung]
    must_not: [Komponente]
  rounded:
    words: nachkommastelle*, dezimalstelle*, stellen nach dem komma, stellen hinter dem komma
    must: [auf vier Nachkommastellen gerundet]
    must_not: [Messstellen]
  subnetwork:
    words: >-
      netzgebiet, teilnetz, teilnetzgebiet, netzbereich, versorgungsgebiet, teilgebiet, tarifgebiet, preisgebiet,
      entgeltgebiet, konzessionsgebiet, netzregion, netzteil, gebiet, region, netz, ortsnetz, inselnetz
    must: [Teilnetz Nord]
    must_not: [Netzentgelt]
  alternative:
    words: >-
      monatsleistung*, monatliche* leistungspreis*, monatspreissystem*, unterbrechbar*, abschaltbar*, kommunalrabatt*,
      kommunale* abnahme*, kommunale* verbrauch*, kommunale* entnahme*, rabattiert*, nachrichtlich, vorjahr*,
      zum vergleich, vergleichswert*, bisher, alt, monatshöchstleistung*
    must: [Monatsleistungspreise, unterbrechbare Netznutzung]
    must_not: [Jahresleistungspreis]
  example:
    words: >-
      *beispiel, *beispiele, beispielrechnung*, beispielberechnung*, beispielhaft*, beispielkunde*, beispielfall*,
      musterrechnung*, musterberechnung*, musterkunde*, musterfall*, modellrechnung*, proberechnung*, bsp, so rechnen,
      so wird gerechnet, rechenweg*, rechengang, berechnungsweg*, veranschaulich*, exemplarisch*, fallbeispiel*,
      musterabrechnung*, musterfälle, kontrollrechnung*, beispielabrechnung*
    must: [Anwendungsbeispiel, Musterrechnung]
    must_not: [beispielsweise, zum Beispiel]
