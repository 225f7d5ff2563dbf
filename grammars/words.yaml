# Single words by the part that they play in a sentence. A word may be in several classes, and keeps its concepts.
word_classes:
  # Articles and the words that stand in their place.
  article: >-
    der, die, das, den, dem, des, ein, eine, einer, einem, einen, eines, ihr, ihre, ihres, unser, unsere, unseren,
    unseres, diese, dieser, dieses, jede, jeder, jedes, jeden, alle, allen
  # Prepositions.
  preposition: >-
    für, von, durch, bei, beim, mit, ohne, zur, zum, zu, im, in, an, am, auf, aus, als, ab, bis, nach, vor, vom, laut,
    gemäß, je, pro, per, über, unter, inkl, incl, einschl, zzgl, außerhalb, innerhalb
  # They join two of a kind.
  conjunction: und, oder, bzw, u, sowie
  # They deny what follows.
  negation: nicht, kein, keine, keinen, keiner, keinem
  # Adjectives that need the noun after them.
  attribute: registrierende, registrierender, registrierendem
  # A company's name starts after them.
  name_lead: der, die, das, den, des, ihre, ihr, unsere, für, von, durch, bei
  # They join the parts of a place's name: Frankfurt am Main.
  place_joint: am, an, im, in, ob, vor
  # It follows such a word: Rothenburg ob der Tauber.
  place_article: der
  # With a legal form alone they name nobody.
  generic_utility: netz, netze, netzgesellschaft, stadtwerke
  # A name may start with them and have no legal form.
  works: '*werke, *werk, *betriebe, *versorgung, kommunalunternehmen'
  # They may follow the name of a sub-network, and are no part of it.
  customers: kunden, entnahmen, entnahmestellen, abnahmestellen
  # Before a noun they say nothing of what stands earlier in the sentence.
  addition: mit, ohne, zzgl, zuzüglich
  # They state what a thing is now.
  declaring: sind, ist, handelt, anbei, hiermit
  # They put a statement off, or in doubt.
  hedging: noch, erst, werden, wird, können, kann
  # Their subject is one thing.
  singular_verb: wird, ist
  # They stand for the sheet itself.
  edition: fassung, werte, charakter, stand
  # With a number they start a section.
  section_word: preisblatt, blatt, abschnitt
  # With a number it starts a part of several sections.
  part_word: teil
  # After a price and a comma they start the next clause.
  clause_lead: für, bei
  # Before a colon they announce a list.
  announcing: folgende, folgenden, folgender, folgendes, folgt
  # The point after them ends no sentence.
  abbreviation: >-
    abs, nr, gem, inkl, incl, exkl, zzgl, einschl, bzw, ca, ggf, vgl, vorg, spez, max, co, tägl, stdl, mtl, kum, lt,
    reg, abgeg, zt, zzt, sonst, konz, einw, gesetzl, zusätzl, vorgel, leist, jährl, monatl, stündl, halbjährl,
    vierteljährl, ziff
  # Short as they are, they are no abbreviations.
  short_word: an, ab, aus, zu, ein, vor, bei, dar, ist, mit, gas, kav
  # A number after them is a year.
  year_word: jahr, kalenderjahr, abrechnungsjahr, lieferjahr, für
  # A date after them is a first day.
  day_lead: zum, am, seit, vom
  # A date after it alone is that of a statute or a letter.
  statute_lead: vom
  # It dates either the prices or the document.
  price_level: preisstand
  # In a sheet without line breaks they start a sentence.
  sentence_lead: die, der, das, diese, alle, für, hinzu, es
  # In a sheet without line breaks they start a heading.
  title_noun: entgelte, preise, netzentgelte
  # It ends a phrase such as "inklusive vorgelagerter Netze".
  network_noun: netze, netzes
  # It starts a range, or only stands before an amount.
  genitive: von
  # It bounds a last tier without a figure.
  beyond: darüber
  # A number before them is no price and no quantity of gas.
  other_measure: uhr, bar, mbar, km
  # A number after it counts decimals.
  rounding_lead: auf
  # They deny that a price is rounded.
  unrounded: ungerundet*
  # They name the price of one kWh or kW, not the charge.
  unit_price: '*preis*, spezifisch*'
  # A sheet may define it as the name of the zone model.
  zone_word: zone
  # A sheet may define it as the name of the step model.
  step_word: stufe
  # With a number it starts a table's caption.
  caption_word: tabelle, tab
  # In a sheet that is all upper case, these are still no nouns or names.
  small_word: >-
    der, die, das, den, dem, des, und, oder, sowie, für, mit, ohne, von, bis, ab, über, je, pro, alle, gilt, gelten,
    ist, sind, wird, werden, beträgt, erhoben, mehr, zum, zur
  # In lower case and before a noun, they are adjectives.
  inflected: '*liche, *licher, *lichem, *lichen, *ige, *iger, *igen, *elle, *eller, *ierende, *ierender'
  # They mean those that no other row names.
  others: sonstig*, übrig*, ander*, heiz*, restlich*, weitere*
  # A device after them is how a meter is read, not what is priced.
  means: per, über, via, mittels, durch, bei
  # What follows them is not meant.
  instead: statt, anstatt, anstelle, ohne, exkl*, zzgl, zuzüglich
  # After a meter size they open its range upwards.
  open_above: größer, höher, darüber, aufwärts, mehr, ff
  # After a meter size they open its range downwards.
  open_below: kleiner, darunter
  # After a count they say how often.
  times: mal, fach, *mal, *malige
  # In a label they tell nothing apart and name no place.
  filler: >-
    zähler, gaszähler, zählern, zählergröße*, zählergruppe*, zählertyp*, zählerart*, größe*, baugröße*, typ, art,
    entgelt, entgelte, preis, preise, betrag, beträge, höhe, höchst*, satz, sätze, abgabe*, kunde, kunden*,
    *lieferung*, nutzung, verwendung*, zweck*, jahr, hinzu, nur, gas, erdgas, position, pos, nr, lfd, bezeichnung,
    leistung, einheit, entnahme*, ausspeisepunkt*, abnahmestelle*, messstelle*, zählpunkt*, messlokation*,
    marktlokation*, letztverbraucher*, netzkunde*, bemerkung*, hinweis*, anmerkung*, ausschließlich, es, wir, wer,
    wenn, falls, soweit, sofern, dabei, dies, hierfür, dafür, kosten, pauschale, bereich, gebiet, netzgebiet*,
    versorgungsgebiet*, konzessionsgebiet*, verbrauch*, jahresverbrauch*, stück, gruppe, tarif, amtliche*, std
  # What follows them comes with what stands before.
  inclusive: mit, inkl*, incl*, einschl*, samt, nebst
  # They say that a price covers something.
  containing: >-
    enthalten, enthält, beinhalte*, umfasst, umfassen, inbegriffen, eingeschlossen, abgegolten, inklusive,
    eingepreist, stecken, steckt, schließt, schließen, einbezogen, einkalkuliert, eingerechnet, eingeflossen, deckt,
    decken, abgedeckt, berücksichtigt, berücksichtigen, bestandteil, eingewälzt, integriert, bezahlt, miterfasst,
    mitbezahlt
  # They say that an amount is to be paid.
  charging: >-
    berechne*, erheben, erhoben, erhebt, kostet, fällig, *pauschale*, pauschal, rechnung, entrichten, *gebühr,
    *entgelt, fallen, fällt
  # A name after it is that of a place.
  place_lead: in
  # A cost is charged on top of the prices.
  apart: >-
    hinzu, zusätzlich, gesondert, separat, extra, obendrauf, hinzuzurechnen, hinzugerechnet, aufgeschlagen
  # It starts the heading of a contract's annex.
  annex: anlage, anhang
  # After a date, it says that something starts then: `vom 1. Januar an`.
  ending_range: an, ab
  # A quantity lies past the last tier.
  exceeding: darüber*, oberhalb, übersteig*, überschreit*, überschritt*, hinaus*, höhere*, größere*
  # The last tier is meant.
  last: letzte*, höchste*, oberste*
  # After a company, it introduces its role: `als vorgelagerter Netzbetreiber`.
  role: als
  # After a company, it introduces a second one: `(vormals …)`.
  former: vormals, ehemals, früher, rechtsnachfolger*, ein, tochter*, komplementär*, persönlich, pers
  # It starts the row of a fee that comes on top.
  plus: zzgl, zuzüglich
  # The amount is taken off another price.
  reduction: >-
    gutschrift, gutgeschrieben, *nachlass, abzug, abgezogen, abschlag, *ermäßigung, *reduzierung, *minderung, rabatt
  # After a verb of change, it leads the difference: `sinkt um 2,00 €`.
  by_amount: um
  # The price no longer applies.
  past: betrug, betrugen, kostete, kosteten, galt, galten
  # Before `bisher`, it says that a price stays.
  like: wie
  # A negation before them withholds a discount.
  granting: gewährt, eingeräumt, vereinbart, vorgesehen
  # They tell of what was done earlier.
  perfect: hat, haben, wurde, wurden
  # With a number they cite a numbered section.
  citing: ziffer, ziff, punkt, abschnitt
