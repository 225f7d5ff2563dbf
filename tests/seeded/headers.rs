//! Replaces and deletes the headers of the samples' tier tables. Units and arithmetic must do.

use std::ops::Range;

use sheet2yaml::model::{Figure, Table};
use sheet2yaml::{Decimal, Sheet};

use crate::{SAMPLES, cases, read, sample, tables};

#[test]
fn unknown_words_in_headers_give_the_same_tables() {
    let mut random = fastrand::Rng::with_seed(3);
    assert_same_tables(cases(12), |header| {
        let share = random.f32().max(0.3);
        replace_words(header, |word| match random.f32() < share {
            true => invented_word(&mut random),
            false => word.to_owned(),
        })
    });
}

#[test]
fn wholly_unknown_headers_give_the_same_tables() {
    let mut random = fastrand::Rng::with_seed(5);
    assert_same_tables(1, |header| replace_words(header, |_| invented_word(&mut random)));
}

#[test]
fn headers_with_only_units_give_the_same_tables() {
    assert_same_tables(1, |header| replace_words(header, |_| String::new()));
}

#[test]
fn deleted_headers_give_the_same_tables() {
    assert_same_tables(1, |_| String::new());
}

fn assert_same_tables(rounds: usize, mut rewrite: impl FnMut(&str) -> String) {
    let mut failures = Vec::new();
    for name in SAMPLES {
        let text = sample(name);
        let sound = read(&text).unwrap();
        for round in 0..rounds {
            let mut lines: Vec<String> = text.split_inclusive('\n').map(str::to_owned).collect();
            let mut headers = String::new();
            for index in
                tables(&sound).into_iter().flat_map(|table| header_lines(&text, table.as_ref().unwrap()))
            {
                lines[index] = rewrite(&lines[index]);
                headers += &lines[index];
            }
            let (wanted, got) = (charged(&sound), read(&lines.concat()).map(|sheet| charged(&sheet)));
            if got.as_ref().ok() != Some(&wanted) {
                failures.push(format!("{name}, round {round}:\n{headers}wanted {wanted:#?}\ngot {got:#?}"));
            }
        }
    }
    assert!(failures.is_empty(), "{} failures:\n{}", failures.len(), failures.join("\n\n"));
}

/// The lines above a table's first row, up to the heading or sentence before it.
fn header_lines(text: &str, table: &Table) -> Range<usize> {
    let first_row = table.tiers[0].price.place.as_ref().unwrap().line as usize - 1;
    let above: Vec<&str> = text.lines().take(first_row).collect();
    let is_header = |line: &&&str| {
        let is_sentence = line.ends_with('.') && line.len() > 50;
        let is_row = line
            .as_bytes()
            .windows(3)
            .any(|w| w[0].is_ascii_digit() && w[1] == b',' && w[2].is_ascii_digit());
        !is_sentence
            && !is_row
            && !line.starts_with(|c: char| c.is_ascii_digit() || c == '#')
            && **line != "Zonenpreismodell"
    };
    let start = first_row - above.iter().rev().take_while(is_header).count();
    let start = start + above[start..].iter().take_while(|line| line.is_empty()).count();
    assert!(start < first_row, "no header above line {first_row}");
    start..first_row
}

/// Replaces every word that is no part of a unit.
fn replace_words(line: &str, mut replace: impl FnMut(&str) -> String) -> String {
    const UNITS: [&str; 8] = ["kwh", "kw", "ct", "euro", "pro", "a", "jahr", "monat"];
    let characters: Vec<char> = line.chars().collect();
    let pieces = characters.chunk_by(|a, b| a.is_alphabetic() == b.is_alphabetic()).map(String::from_iter);
    let is_word =
        |piece: &str| piece.starts_with(char::is_alphabetic) && !UNITS.contains(&&*piece.to_lowercase());
    pieces.map(|piece| if is_word(&piece) { replace(&piece) } else { piece }).collect()
}

fn invented_word(random: &mut fastrand::Rng) -> String {
    let syllables = ["fol", "dru", "pix", "wam", "qui", "lob", "zep", "hux"];
    (0..random.usize(2..5)).map(|_| syllables[random.usize(..syllables.len())]).collect()
}

/// What the charges depend on. Which part of a total is the upstream one, only words can tell.
fn charged(sheet: &Sheet) -> [Option<String>; 3] {
    let value =
        |figure: &Option<Figure>| figure.as_ref().map_or(Decimal::ZERO, |figure| figure.value.normalize());
    tables(sheet).map(|table| {
        let table = table.as_ref()?;
        let rows = table
            .tiers
            .iter()
            .map(|tier| format!("; {} {} {}", value(&tier.up_to), value(&tier.base), tier.price));
        let base = table.units.base.unwrap_or(sheet2yaml::model::Unit::EurPerYear);
        Some(format!("{:?} {base} {}{}", table.model, table.units.price, rows.collect::<String>()))
    })
}
