use crate::{RLM, SLP, TITLE, charge, factory, household, meter_fees, read, sound};

#[test]
fn operators_keep_their_whole_name() {
    for name in [
        "e-netz Dornhude an der Ilm GmbH",
        "nordmoor netz GmbH & Co. KG",
        "Licht- und Kraftwerke Lindau/Westf. GmbH",
        "Stadtwerke St. Aldegund GmbH",
        "Netzgesellschaft Fürstenau (Oder) mbH",
        "Gas- und Wasserversorgung Talheim AöR",
    ] {
        for lead in ["", "Netzbetreiber: ", "Preisblatt der "] {
            let sheet = read(&format!("{lead}{name}\nNetzentgelte Gas ab 01.01.2025\n{SLP}"));
            assert_eq!(sheet.operator.as_deref(), Some(name), "{lead}");
        }
    }
}

#[test]
fn a_misread_name_is_outvoted() {
    let names = ["Soiling", "Solling", "Solling"].map(|town| format!("Stadtwerke {town} GmbH"));
    let sheet =
        read(&format!("{}\nNetzentgelte Gas ab 01.01.2025\n{SLP}\n\n{}\n\n{}", names[0], names[1], names[2]));
    assert_eq!(sheet.operator.as_ref(), Some(&names[1]));
}

#[test]
fn other_dates_are_no_conflict() {
    for line in [
        "Die Abgabe wird gemäß der Verordnung vom 9.\nJanuar 1992 in der jeweils gültigen Fassung erhoben.",
        "Preisstand: 10.10.2024",
        "Preisblatt 2022 (PDF, 120 kB)",
    ] {
        assert_eq!(sound(&[line, SLP]).valid_from.unwrap().to_string(), "2025-01-01");
    }
}

#[test]
fn provisional_is_told_from_a_mention_of_it() {
    for (sentence, provisional) in [
        ("Die Entgelte sind vorläufig; die endgültigen folgen bis zum Jahresende.", true),
        ("Die endgültigen Entgelte können von diesen vorläufigen Entgelten abweichen.", true),
        ("Die im Oktober veröffentlichten vorläufigen Entgelte werden hiermit abgelöst.", false),
        ("Im Oktober hatten wir Ihnen vorläufige Entgelte mitgeteilt.", false),
        ("Abschläge werden nach der voraussichtlichen Jahresmenge berechnet.", false),
    ] {
        assert_eq!(sound(&[sentence, SLP]).provisional, provisional, "{sentence}");
    }
}

#[test]
fn an_operator_keeps_its_acronym_or_its_words_in_lower_case() {
    for name in ["EVA Energieversorgung Talheim GmbH", "e.wa talheim Netze GmbH"] {
        let sheet = read(&format!("Preisblatt Gas der {name}\ngültig ab 01.01.2025\n{SLP}"));
        assert_eq!(sheet.operator.as_deref(), Some(name));
    }
}

#[test]
fn sub_networks_keep_their_names_in_a_sheet_on_one_line() {
    let south = SLP.replace(",00", ",50");
    let text = format!("{TITLE}inklusive vorgelagerter Netze Netzgebiet Nord{SLP}Netzgebiet Süd{south}");
    let sheet = read(&text.replace(['\n', '\t'], " "));
    let names: Vec<_> = sheet.variants.iter().map(|variant| variant.name.as_str()).collect();
    assert_eq!(names, ["Netzgebiet Nord", "Netzgebiet Süd"]);
}

#[test]
fn a_part_without_upstream_networks_reaches_to_the_next_part() {
    let own = format!("{SLP}{RLM}").replace("0,300", "0,250").replace("1,200", "1,199");
    let sheet = sound(&[
        "Teil A: Entgelte ohne vorgelagerte Netze",
        &own,
        "Teil B: Entgelte einschließlich vorgelagerter Netze",
        SLP,
        RLM,
    ]);
    assert_eq!(charge(&sheet, factory()), "31000.00");
    assert_eq!(sheet.rlm.energy.unwrap().tiers[2].price.to_string(), "0.300");
}

#[test]
fn a_section_number_ends_an_example_in_a_sheet_on_one_line() {
    let rest = "Beispiel: Bei 20.000 kWh ergibt sich ein Netzentgelt von 60,00 € + 20.000 kWh × 1,500 ct/kWh \
        = 360,00 € netto. 2. Messstellenbetrieb Zählergröße netto €/a brutto €/a G 4 - G 6 15,00 17,85 \
        G 10 - G 25 36,50 43,44 3. Messung netto €/a brutto €/a jährliche Ablesung 4,80 5,71";
    let sheet = read(&format!("{TITLE}{SLP}{rest}").replace(['\n', '\t'], " "));
    assert_eq!(meter_fees(&sheet, household(), 4, None), "15.00 4.80 -");
}

#[test]
fn a_logo_above_the_name_is_no_part_of_it() {
    let name = "Energieversorgung Talheim Netz GmbH";
    let sheet = read(&format!("EVT Netz\n{name}\nPreisblatt Gas gültig ab 01.01.2025\n{SLP}\n{name}"));
    assert_eq!(sheet.operator.as_deref(), Some(name));
}

#[test]
fn one_umlaut_among_many_mentions_does_not_rename_the_operator() {
    let sheet = sound(&[
        SLP,
        "Es berät Sie die Stadtwerke Talheim GmbH.\nEs misst die Stadtwerke Talheim GmbH.\nDas Netz betreibt die Stadtwerke Tälheim GmbH.",
    ]);
    assert_eq!(sheet.operator.as_deref(), Some("Stadtwerke Talheim GmbH"));
}
