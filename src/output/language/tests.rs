use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use rust_decimal::Decimal;

use super::*;
use crate::Options;

/// Whatever is worded here can reach a page.
const WORDED: [&str; 7] = [
    "check",
    "diff",
    "catalogue",
    "output/report",
    "output/workbook",
    "output/net_effect.rs",
    "output/diff.rs",
];
/// What is worded here can reach one as a doubt. Their other text is mostly the German of sheets.
const READERS_MARKS: [&str; 2] = ["Doubt::new", "DoubtKind::"];
/// An error that is worded in these costs one page, and becomes a doubt.
const PAGE_FAULTS: [&str; 5] =
    ["input/pages.rs", "input/pdf/mod.rs", "guard.rs", "raster.rs", "tesseract.rs"];
/// Statements with these hold no wording of a page.
const NO_WORDING: [&str; 9] = [
    "Error::",
    "refusal",
    "expect(",
    "env!(",
    "assert",
    "const IMPACT_HEADING",
    "No changes\\n",
    "Old: ",
    "<meta",
];
const COMMON_WORDS: &str =
    "the a is are and of not no has have with that be may for but or it its than from on to";

fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = walkdir::WalkDir::new(project(folder)).into_iter().map(|entry| entry.unwrap().into_path());
    paths.filter(|path| path.extension().is_some_and(|own| own == extension)).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphabetic()).filter(|word| !word.is_empty())
}

/// The string literals of Rust code before its tests, each with the code since the last statement.
fn literals(code: &str) -> Vec<(String, String)> {
    let code = code
        .split("#[cfg(test)]\n")
        .enumerate()
        .take_while(|(index, it)| *index == 0 || it.lines().next().unwrap().ends_with(';'));
    let code: String = code.map(|(_, it)| it).collect();
    let mut rest = &*code
        .replace("'\"'", "")
        .lines()
        .filter(|line| !line.trim().starts_with("//"))
        .collect::<Vec<_>>()
        .join("\n")
        .leak();
    let (mut found, mut statement) = (Vec::new(), String::new());
    while let Some((before, after)) = rest.split_once('"') {
        statement = (statement + before).rsplit(";\n").next().unwrap().to_owned();
        let mut is_escaped = false;
        let is_end = |character| {
            let is_end = character == '"' && !is_escaped;
            is_escaped = character == '\\' && !is_escaped;
            is_end
        };
        let end = after.find(is_end).unwrap_or(0);
        let joined: Vec<&str> = after[..end]
            .split("\\\n")
            .enumerate()
            .map(|(index, it)| if index == 0 { it } else { it.trim_start() })
            .collect();
        found.push((joined.concat(), statement.clone()));
        rest = after.get(end + 1..).unwrap_or_default();
    }
    found
}

/// The runs of words in a format string.
fn wordings(literal: &str) -> Vec<String> {
    let outside_gaps = literal
        .split('{')
        .enumerate()
        .map(|(index, part)| if index == 0 { part } else { part.split_once('}').map_or("", |it| it.1) });
    let lines = outside_gaps.flat_map(|part| part.split("\\n")).flat_map(|part| part.split(", "));
    let trimmed = lines.map(|part| part.trim_matches(|it: char| !it.is_alphanumeric()).replace("\\\"", "\""));
    trimmed
        .filter(|part| {
            words(part).any(|word| word.len() > 1 && !["kWh", "kW", "EUR", "ct", "SLP"].contains(&word))
        })
        .collect()
}

fn is_listed(wording: &str) -> bool {
    lines().any(|(english, _)| english.contains(wording))
}

#[test]
fn every_wording_in_the_code_has_a_german_form() {
    let common: HashSet<&str> = COMMON_WORDS.split(' ').collect();
    let (mut missing, mut count) = (BTreeSet::new(), 0);
    for path in
        files("src", "rs").iter().filter(|path| !path.ends_with("tests.rs") && !path.ends_with("testing.rs"))
    {
        let code = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        let is_worded = WORDED.iter().any(|part| path.starts_with(project("src").join(part)));
        let is_reader =
            READERS_MARKS.iter().any(|mark| code.contains(mark)) && !path.starts_with(project("src/pricing"));
        let has_page_faults = PAGE_FAULTS.iter().any(|name| path.ends_with(name));
        for (literal, statement) in
            literals(&code).into_iter().filter(|_| is_worded || is_reader || has_page_faults)
        {
            let is_prose =
                literal.contains(' ') && (is_worded || words(&literal).any(|word| common.contains(word)));
            let is_heading =
                path.starts_with(project("src/output")) && literal.starts_with(char::is_uppercase);
            let statement = if has_page_faults { statement.replace("Error::", "") } else { statement };
            let literal = literal.split(": `").next().unwrap().to_owned();
            let is_other = statement.trim_end().ends_with("explanation:")
                || NO_WORDING.iter().any(|mark| statement.contains(mark) || literal.contains(mark));
            for wording in wordings(&literal).into_iter().filter(|_| (is_prose || is_heading) && !is_other) {
                count += 1;
                missing
                    .extend((!is_listed(&wording)).then(|| {
                        format!("{}: {literal}", path.strip_prefix(project("")).unwrap().display())
                    }));
            }
        }
    }
    assert!(count > 300, "only {count} wordings were found");
    assert!(missing.is_empty(), "add these to src/output/language/findings.txt: {missing:#?}");
}

#[test]
fn every_word_of_the_page_has_a_german_form() {
    let page = fs::read_to_string(project("src/output/report/page.html")).unwrap();
    let texts: Vec<&str> = page.split("\"|t").filter_map(|before| before.rsplit('"').next()).collect();
    assert!(texts.len() > 40);
    for text in &texts[..texts.len() - 1] {
        assert!(PHRASES.whole.contains_key(text), "{text}");
    }
}

#[test]
fn every_limit_has_a_german_form() {
    let limits = literals(&fs::read_to_string(project("src/limits.rs")).unwrap());
    let terms =
        limits.iter().filter(|(_, code)| ["name:", "unit:"].iter().any(|key| code.trim_end().ends_with(key)));
    let missing: Vec<&String> =
        terms.map(|(term, _)| term).filter(|term| !PHRASES.whole.contains_key(term.as_str())).collect();
    assert!(
        limits.len() > 20 && missing.is_empty(),
        "add these to src/output/language/findings.txt: {missing:#?}"
    );
    let german = Language::German.say(&crate::limits::OCR_TIME.error().to_string());
    assert_eq!(german, "Grenze überschritten: die Dauer der Texterkennung liegt über 120 Sekunden");
}

#[test]
fn every_value_of_the_model_s_enums_has_a_german_form() {
    let schema: serde_json::Value = serde_json::from_str(&crate::output::schema::render()).unwrap();
    for name in [
        "FeeKind",
        "MeterType",
        "Reading",
        "Pressure",
        "LevyClass",
        "PriceModel",
        "Part",
        "Verdict",
        "Severity",
    ] {
        for value in schema["$defs"][name]["oneOf"].as_array().unwrap() {
            let term = value["const"].as_str().unwrap().replace('_', " ");
            assert!(PHRASES.whole.contains_key(&*term), "{name}: {term}");
        }
    }
}

#[test]
fn each_phrase_is_listed_once_and_uses_each_gap() {
    let mut seen = HashSet::new();
    for line in
        LISTS.iter().flat_map(|list| list.lines()).filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let (english, german) = line.split_once(" => ").unwrap_or_else(|| panic!("{line}"));
        assert!(seen.insert(english), "{english} is listed twice");
        let gaps: Vec<String> = (0..english.matches(GAP).count()).map(|index| format!("<{index}>")).collect();
        let filled = fill(german, &gaps);
        assert!(gaps.iter().all(|gap| filled.matches(gap).count() == 1), "{line}");
    }
}

/// The code puts messages together from pieces, and each piece must still be found in the whole.
#[test]
fn no_english_is_left_in_the_findings_and_changes_of_damaged_models() {
    let german: HashSet<String> =
        lines().flat_map(|(_, german)| words(german)).map(str::to_lowercase).collect();
    let english: HashSet<&str> = lines().flat_map(|(english, _)| words(english)).collect();
    let is_english = |word: &&str| english.contains(word) && !german.contains(&word.to_lowercase());
    let (mut messages, mut rules) = (BTreeSet::new(), BTreeSet::new());
    let mut random = fastrand::Rng::with_seed(1);
    for path in [files("golden", "yaml"), files("tests/cli/models", "yaml")].concat().iter().take(40) {
        let sound = crate::read(&fs::read(path).unwrap(), &Options::default()).unwrap();
        for _ in 0..25 {
            let mut sheet = sound.clone();
            sheet.visit_figures(&mut |_, figure| {
                let factors =
                    [Decimal::new(7, 1), Decimal::new(13, 1), Decimal::ONE_HUNDRED, Decimal::NEGATIVE_ONE];
                figure.value *= factors.get(random.usize(..100)).unwrap_or(&Decimal::ONE);
            });
            sheet.check();
            let diff = sound.diff(&sheet);
            rules.extend(sheet.findings.iter().map(|finding| finding.rule.clone()));
            messages.extend(sheet.findings.into_iter().map(|finding| finding.message));
            messages.extend(crate::output::diff::suspects(&diff));
            messages.extend(diff.changes.into_iter().map(|change| change.label).chain(diff.warnings));
        }
    }
    let translated = messages.iter().map(|message| Language::German.say(message));
    let left: Vec<String> =
        translated.filter(|text| words(text).any(|word| is_english(&word))).take(30).collect();
    assert!(rules.len() > 15, "{rules:?}");
    assert!(left.is_empty(), "{left:#?}");
}

#[test]
fn a_message_is_translated_with_its_pieces() {
    for (english, german) in [
        (
            "meter operation (SLP, diaphragm, above G25): gross 40,836 is not net 34,40 plus 19 % VAT; 40,936 would fit in place of 40,836",
            "Messstellenbetrieb (SLP, Balgengaszähler, über G25): 40,836 brutto ist nicht 34,40 netto zuzüglich 19 % Umsatzsteuer; statt 40,836 würde 40,936 passen",
        ),
        (
            "the sheet is valid from 2025-01-01, but also says 2024-01-01",
            "Das Preisblatt gilt ab 01.01.2025, nennt aber auch den 01.01.2024",
        ),
        (
            "a line with a price was not understood: Pauschale {2}, 12 €",
            "Eine Zeile mit einem Preis wurde nicht verstanden: Pauschale {2}, 12 €",
        ),
    ] {
        assert_eq!(Language::German.sentence(english), german);
    }
    let commas = "a, ".repeat(100_000);
    assert_eq!(Language::German.say(&commas), commas);
}
