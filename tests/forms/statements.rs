use sheet2yaml::Customer;

use crate::{RLM, SLP, TITLE, charge, household, read, sound};

#[test]
fn upstream_networks_in_ordinary_wordings() {
    for (sentence, included) in [
        ("Alle Entgelte schließen die vorgelagerten Netzebenen ein.", true),
        ("Die Kosten des vorgelagerten Netzes sind eingepreist.", true),
        ("Die Preise gelten zzgl. Umsatzsteuer; die Kosten der vorgelagerten Netze sind enthalten.", true),
        (
            "Die Preise für Kunden ohne Leistungsmessung umfassen alle Anlagen unseres Netzes sowie die Nutzung der vorgelagerten Netze.",
            true,
        ),
        ("Die Kosten der vorgelagerten Netze sind nicht enthalten.", false),
        ("Die Preise enthalten die vorgelagerten Netze nicht.", false),
        ("Die Kosten der vorgelagerten Netze kommen hinzu.", false),
        (
            "Die Preise verstehen sich zuzüglich der nach dem bekannten Modell auf unser Netz entfallenden anteiligen Kosten der vorgelagerten Netze.",
            false,
        ),
    ] {
        assert_eq!(sound(&[SLP, sentence]).upstream_included, Some(included), "{sentence}");
    }
}

#[test]
fn a_vat_rate_that_is_denied_is_not_the_sheets() {
    let denial = "Die Senkung der Umsatzsteuer auf 7 % gilt nicht für die Netznutzung.";
    assert_eq!(sound(&[SLP, denial]).vat_percent, None);
    let sheet = sound(&[SLP, denial, "Auf die Nettopreise erheben wir 19 %."]);
    assert_eq!(sheet.vat_percent.unwrap().to_string(), "19");
}

#[test]
fn the_municipal_discount_in_figures_and_words() {
    for sentence in [
        "Die Gemeinde erhält für ihren Eigenverbrauch einen Nachlass von 10\n% auf das Netzentgelt.",
        "Städtische Liegenschaften erhalten zehn Prozent Rabatt auf die Netznutzung.",
        "Kommunalrabatt\nFür Abnahmestellen der Stadt ermäßigt sich das Entgelt um 10 v. H.",
    ] {
        assert_eq!(sound(&[SLP, sentence]).municipal_discount_percent.expect(sentence).to_string(), "10");
    }
}

#[test]
fn a_stray_word_makes_no_sheet_provisional() {
    for line in [
        "Bei vorab angemeldeter kurzer Nutzung wird ein Anteil des Entgelts fällig.",
        "Archiv\nVorläufige Entgelte 2025 (PDF, 45 KB)",
        "Die vorläufigen Entgelte werden bis zum 15. Oktober eines Jahres bekannt gegeben.",
    ] {
        assert!(!sound(&[SLP, line]).provisional, "{line}");
    }
}

#[test]
fn a_company_in_another_role_is_not_the_operator() {
    let body = format!("Preisblatt Netzentgelte Gas, gültig ab 01.01.2025\n{SLP}\n");
    for other in [
        "Die Entgelte der Ferngas Nord GmbH als vorgelagertem Netzbetreiber sind enthalten.\n",
        "Marktgebietsverantwortlicher ist die Handelsnetz Europa GmbH.\n",
        "Persönlich haftende Gesellschafterin: Talheim Netz Verwaltungs GmbH\n",
    ] {
        let sheet = read(&format!("{body}{}\nStadtwerke Talheim GmbH", other.repeat(4)));
        assert_eq!(sheet.operator.unwrap(), "Stadtwerke Talheim GmbH", "{other}");
        assert!(
            read(&format!("{body}{other}")).findings[0].message.contains("may not be the operator"),
            "{other}"
        );
    }
    let split = read(&format!("{body}\nStadtwerke Talheim GmbH\n\nGemeindewerke Bergdorf GmbH"));
    assert!(split.findings[0].message.contains("the operator may be"));
}

#[test]
fn an_annex_is_read_without_its_contract() {
    let contract = "Lieferantenrahmenvertrag\nFür jede verspätete Meldung wird eine Pauschale von 250,00 € berechnet.\n\
        Die Entgelte sind vorläufig, bis die Behörde entschieden hat.\n\nAnlage 1: Preisblatt";
    let sheet = read(&format!("{contract}\n{TITLE}{SLP}"));
    assert!(sheet.services.is_empty() && !sheet.provisional);
    assert_eq!(sheet.findings.iter().map(|finding| &finding.rule).collect::<Vec<_>>(), ["unread-foreign"]);
}

#[test]
fn the_code_number_and_the_day_of_publication() {
    let sheet = sound(&["DVGW-Codenummer: 9870012300004\nStand: 12.12.2024", SLP]);
    assert_eq!(sheet.operator_code.unwrap(), "9870012300004");
    assert_eq!(sheet.published_on.unwrap().to_string(), "2024-12-12");
}

#[test]
fn a_sentence_may_continue_the_last_tier() {
    let large = || Customer::slp(2_000_000);
    assert!(sound(&[SLP]).quote(&large()).is_err());
    assert!(sound(&[SLP, "Über 1.500.000 kWh gilt die letzte Stufe nicht."]).quote(&large()).is_err());
    let sheet = sound(&[SLP, "* Für Mengen über 1.500.000 kWh gelten die Preise der letzten Stufe."]);
    assert_eq!(charge(&sheet, large()), "24210.00");
}

#[test]
fn a_variant_ends_with_its_section() {
    let discounted = "von kWh\tbis kWh\tSockelbetrag €/a\tArbeitspreis ct/kWh\n0\t1.000.000\t0,00\t0,450\n\
        1.000.001\t5.000.000\t4.500,00\t0,360\n5.000.001\t\t18.900,00\t0,270\n";
    let sheet = sound(&[
        "Preisblatt RLM: Netzentgelte",
        RLM,
        "Preisblatt RLM-K: Kunden mit Leistungsmessung, mit Kommunalrabatt",
        discounted,
        "Preisblatt SLP: Netzentgelte",
        SLP,
    ]);
    assert_eq!((charge(&sheet, household()), sheet.variants.len()), ("360.00".into(), 1));
}

#[test]
fn a_discount_that_is_withheld_is_none() {
    for (sentence, is_granted) in [
        ("Ein Kommunalrabatt von 10 % wird nicht gewährt.", false),
        ("Wir gewähren keinen Kommunalrabatt von 10 %.", false),
        ("Der Kommunalrabatt von 10 % entfällt.", false),
        ("Der Kommunalrabatt von 10 % gilt für das Netzentgelt, nicht für die Messung.", true),
        ("Kommunale Lieferstellen erhalten einen Rabatt von 10 Prozent.", true),
    ] {
        assert_eq!(sound(&[SLP, sentence]).municipal_discount_percent.is_some(), is_granted, "{sentence}");
    }
}

#[test]
fn a_name_is_whole_in_any_spelling_of_its_legal_form() {
    for name in [
        "Stadtwerke Talheim G.m.b.H.",
        "Stadtwerke Talheim Gesellschaft mit beschränkter Haftung",
        "Gasnetz Talheim e.G.",
        "Stadtwerke Talheim i.d.OPf.",
        "Stadtwerke Talheim a. d. Aisch",
        "Kommunalunternehmen Stadtwerke Talheim AöR",
    ] {
        let sheet = read(&format!("{}{SLP}", TITLE.replace("Stadtwerke Talheim GmbH", name)));
        assert_eq!((sheet.operator.as_deref(), sheet.findings.len()), (Some(name), 0));
    }
}
