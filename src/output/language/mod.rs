//! The report and the workbook in German.
//!
//! Everything is worded in English first, since a saved model holds its doubts as English text. The phrase
//! lists beside this file then give each wording its German form. To add a message, add a line there.

#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::LazyLock;

use crate::model::Date;

const LISTS: [&str; 3] = [include_str!("findings.txt"), include_str!("terms.txt"), include_str!("pages.txt")];
const GAP: &str = "{}";
/// Wordings of up to so many bytes only join phrases, and are tried in the order of their list.
const JOINT: usize = 5;
/// No message nests its phrases this deep. A sheet's own text with many commas would.
const DEEPEST: usize = 24;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Language {
    #[default]
    #[value(name = "en")]
    English,
    #[value(name = "de")]
    German,
}

impl Language {
    /// What has no German form, such as a sheet's own words, stays as it is.
    pub fn say(self, english: &str) -> String {
        match self {
            Language::English => english.to_owned(),
            Language::German => PHRASES.translate(english, 0),
        }
    }

    /// The same for a message, which is a sentence in German.
    pub fn sentence(self, english: &str) -> String {
        let text = self.say(english);
        let mut letters = text.chars();
        match letters.next().filter(|_| self == Language::German) {
            Some(first) => first.to_uppercase().chain(letters).collect(),
            None => text,
        }
    }

    pub fn code(self) -> &'static str {
        match self {
            Language::English => "en",
            Language::German => "de",
        }
    }
}

struct Phrases {
    whole: HashMap<&'static str, &'static str>,
    /// The English text between the gaps, and the German form. The longest wording comes first.
    with_gaps: Vec<(Vec<&'static str>, &'static str)>,
}

static PHRASES: LazyLock<Phrases> = LazyLock::new(|| {
    let (with_gaps, whole): (Vec<_>, Vec<_>) = lines().partition(|(english, _)| english.contains(GAP));
    let mut with_gaps: Vec<(Vec<&str>, &str)> =
        with_gaps.into_iter().map(|(english, german)| (english.split(GAP).collect(), german)).collect();
    with_gaps
        .sort_by_key(|(pieces, _)| Reverse(pieces.iter().map(|piece| piece.len()).sum::<usize>().max(JOINT)));
    Phrases { whole: whole.into_iter().collect(), with_gaps }
});

/// Each English wording with its German form.
fn lines() -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = LISTS.iter().flat_map(|list| list.lines()).filter(|line| !line.starts_with('#'));
    lines.filter_map(|line| line.split_once(" => "))
}

impl Phrases {
    fn translate(&self, text: &str, depth: usize) -> String {
        if let Some(german) = self.whole.get(text) {
            return (*german).to_owned();
        }
        if let Some(date) =
            Some(text).filter(|text| text.contains('-')).and_then(|text| text.parse::<Date>().ok())
        {
            let (year, month, day) = date.ymd();
            return format!("{day:02}.{month:02}.{year}");
        }
        let phrases = || self.with_gaps.iter().filter(|_| depth < DEEPEST);
        let find = |fits| phrases().find_map(|(pieces, german)| Some((gaps(text, pieces, fits)?, german)));
        // A sheet's own words may leave a bracket open.
        let Some((gaps, german)) =
            find(is_balanced).or_else(|| find(|_| true).filter(|_| !is_balanced(text)))
        else {
            return text.to_owned();
        };
        fill(german, &gaps.iter().map(|gap| self.translate(gap, depth + 1)).collect::<Vec<String>>())
    }
}

/// What stands between the pieces, if the text is made of them and each gap `fits`.
fn gaps<'a>(text: &'a str, pieces: &[&str], fits: fn(&str) -> bool) -> Option<Vec<&'a str>> {
    /// How many occurrences of a piece are tried.
    const TRIES: usize = 20;
    let [first, inner @ .., last] = pieces else { return None };
    let mut rest = text.strip_prefix(first)?.strip_suffix(last)?;
    let mut gaps = Vec::new();
    for piece in inner {
        let (at, _) = rest.match_indices(piece).take(TRIES).find(|(at, _)| fits(&rest[..*at]))?;
        gaps.push(&rest[..at]);
        rest = &rest[at + piece.len()..];
    }
    gaps.push(rest);
    (fits(rest) && gaps.iter().all(|gap| !gap.is_empty())).then_some(gaps)
}

fn is_balanced(text: &str) -> bool {
    let depth = text.bytes().try_fold(0_usize, |depth, byte| match byte {
        b'(' => Some(depth + 1),
        b')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth == Some(0)
}

/// `{}` takes the next gap, and `{2}` the second.
fn fill(german: &str, gaps: &[String]) -> String {
    let mut parts = german.split('{');
    let mut out = parts.next().unwrap_or_default().to_owned();
    for (position, part) in parts.enumerate() {
        let (number, after) = part.split_once('}').unwrap_or(("", part));
        let index = number.parse::<usize>().map_or(position, |number| number.saturating_sub(1));
        out.extend([gaps.get(index).map_or("", String::as_str), after]);
    }
    out
}
