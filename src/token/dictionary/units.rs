//! Restores units. Where the euro sign touches its slash, Tesseract reads the two as almost anything.

use crate::ocr::parts;

/// These stand for the euro sign wherever a denominator follows.
const EURO_SIGNS: &str = "€&@«“£¢";
/// These are letters too, so they count only before a slash or after an amount.
const EURO_LETTERS: &str = "EeCdKWVY%8";
const SLASHES: &str = "/liIv";
const DENOMINATORS: [&str; 8] = ["a", "h", "Jahr", "Monat", "Tag", "Vorgang", "kW", "MWh"];
const OPENING: &str = "([I1lf";
const CLOSING: &str = ")]Il.,:";
const SPECKS: [char; 7] = ['.', ':', '-', '\'', '’', '°', '‘'];

/// Takes the words of one line.
pub(super) fn restore<'a>(words: impl Iterator<Item = &'a mut String>) {
    let mut previous: Option<&mut String> = None;
    for word in words {
        let follows_amount =
            previous.as_ref().is_some_and(|previous| is_amount(previous.trim_end_matches('.')));
        *word = restored(word, follows_amount);
        // No sentence ends between a figure and its unit.
        let is_unit = follows_amount && is_price_unit(word) || word.starts_with("kW");
        let has_speck = |figure: &&mut String| {
            figure
                .strip_suffix('.')
                .is_some_and(|figure| figure.len() > 3 && figure.ends_with(char::is_numeric))
        };
        if let Some(figure) = previous.filter(has_speck).filter(|_| is_unit) {
            figure.pop();
        }
        previous = Some(word);
    }
}

fn is_amount(word: &str) -> bool {
    parts(word).is_some_and(|(_, figure, after)| figure.contains(',') && after.is_empty())
}

fn is_price_unit(word: &str) -> bool {
    word.starts_with('€') || word.starts_with(['c', 'C']) && word.contains("kW")
}

fn restored(word: &str, follows_amount: bool) -> String {
    if let Some(unit) = word.strip_suffix('x').filter(|unit| ["kW", "kWh"].contains(unit)) {
        return format!("{unit} x");
    }
    if let Some(unit) =
        word.strip_prefix(['i', 'l', 'I']).filter(|unit| unit.to_lowercase().starts_with("kw"))
    {
        return format!("1{unit}");
    }
    let word = match word {
        "c/a" | "0/a" | "0a" if follows_amount => "€/a".into(),
        "Jahr" if follows_amount => "€/Jahr".into(),
        // Dust above the `a`.
        _ if word.ends_with("/ä") || word.ends_with("€lä") => word.replace('ä', "a"),
        _ => with_slashes(word),
    };
    if let Some((before, figure, after)) = parts(&word).filter(|(_, figure, _)| figure.contains([',', '.'])) {
        let bare = after.trim_start_matches(SPECKS);
        let bare = if bare == "ca" { "€/a" } else { bare };
        // The euro sign was read as a further decimal.
        let cents = figure
            .strip_suffix(['0', '6', '8', '9'])
            .filter(|cents| cents.rsplit(',').next().is_some_and(|cents| cents.len() == 2));
        if let Some(cents) = cents.filter(|_| figure.contains(',') && ["/a", "a"].contains(&bare)) {
            return format!("{before}{cents}€/a");
        }
        let unit = euro_rate(bare, true)
            .or((is_price_unit(bare) || bare.starts_with("kW")).then(|| bare.to_owned()));
        return format!("{before}{figure}{}", unit.as_deref().unwrap_or(after));
    }
    if let Some(unit) =
        word.strip_prefix(['O', 'o']).filter(|unit| ["kwh", "kw"].contains(&unit.to_lowercase().as_str()))
    {
        return format!("0{unit}");
    }
    let sign = ["Jahr", "Monat"].into_iter().find_map(|period| word.strip_suffix(period));
    if let Some(sign) = sign.filter(|sign| {
        sign.len() <= 2 && sign.starts_with(char::is_uppercase) && !["MW", "W/"].contains(sign)
    }) {
        return format!("€/{}", &word[sign.len()..]);
    }
    let bracketed = || {
        let inner = word.strip_prefix(|c| OPENING.contains(c))?.strip_suffix([')', ']', 'I', 'l'])?;
        let (open, close) = if word.starts_with('(') { ('(', ')') } else { ('[', ']') };
        Some(format!("{open}{}{close}", euro_rate(inner, word.starts_with('['))?))
    };
    bracketed().or_else(|| euro_rate(&word, follows_amount)).unwrap_or(word)
}

/// `€/a` for `&a`, `da` or `Ela`, with what follows it.
fn euro_rate(word: &str, follows_amount: bool) -> Option<String> {
    let is_sign = |c: char| EURO_SIGNS.contains(c) || EURO_LETTERS.contains(c);
    let head = word.len() - word.trim_start_matches(|c| is_sign(c) || SLASHES.contains(c)).len();
    let (head, rest) = word.split_at(head);
    // `V` starts `Vorgang` too.
    let (head, rest) =
        if rest.starts_with("organg") { word.split_at(head.strip_suffix('V')?.len()) } else { (head, rest) };
    let is_euro = head.starts_with(is_sign)
        && head.chars().count() <= 3
        && (follows_amount
            || head.contains(|c| EURO_SIGNS.contains(c))
            || head.contains('/') && !head.contains(['8', 'W']));
    let is_whole = |denominator: &&str| {
        rest.strip_prefix(*denominator).is_some_and(|end| {
            end.starts_with('/')
                || end.chars().all(|c| CLOSING.contains(c)) && !end.starts_with(char::is_alphabetic)
        })
    };
    let denominator = DENOMINATORS.into_iter().find(is_whole)?;
    // `C/kW` is a price in cents that has lost its h, and `ca.` is a word.
    (is_euro && !(head.starts_with(['C', 'K']) && denominator == "kW")).then(|| format!("€/{rest}"))
}

/// The slash in a unit is read as a stroke, or as both.
fn with_slashes(word: &str) -> String {
    let mut word = word.to_owned();
    if !word.contains('W') {
        return word;
    }
    for (unit, stroke) in
        ["Wh", "kW"].into_iter().flat_map(|unit| ['l', 'i', 'j', 'I'].map(|stroke| (unit, stroke)))
    {
        for (read, right) in [("/", "/"), ("J", "/J"), ("a", "/a")] {
            word = word.replace(&format!("{unit}{stroke}{read}"), &format!("{unit}{right}"));
        }
    }
    word
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(text: &str) -> String {
        let mut words: Vec<String> = text.split(' ').map(str::to_owned).collect();
        restore(words.iter_mut());
        words.join(" ")
    }

    #[test]
    fn the_euro_sign_and_the_slash_come_back() {
        for (read, right) in [
            ("MWhl/Jahr [€lJahr] kWi/a: [€ikWla]", "MWh/Jahr [€/Jahr] kW/a: [€/kW/a]"),
            (
                "5.000.000. kWh 4,17 Jahr JaJahr «/Jahr @/Tag &h e/a &Vorgang I&/kWI",
                "5.000.000 kWh 4,17 €/Jahr €/Jahr €/Jahr €/Tag €/h €/a €/Vorgang [€/kW]",
            ),
            ("9,16 da 5,24 Wa 1,20 Cda 4,20 €la.", "9,16 €/a 5,24 €/a 1,20 €/a 4,20 €/a."),
            (
                "5,24e/ä 5,24Wa 1.143,12'&a 30,00°€ 1,5426. CvkWh OkWh",
                "5,24€/a 5,24€/a 1.143,12€/a 30,00€ 1,5426 CvkWh 0kWh",
            ),
        ] {
            assert_eq!(line(read), right);
        }
    }

    #[test]
    fn a_euro_sign_is_no_further_decimal() {
        assert_eq!(line("4,200/a 34,40 0a"), "4,20€/a 34,40 €/a");
    }

    #[test]
    fn words_and_cents_stay() {
        for text in [
            "da Eva Zahl/Jahr 8/a",
            "1,5 ca. 2,50 Etwa 1,20 je 0,61 C/kWh 0,61 C/kW",
            "12,50. Vorgang 1,5 a",
            "1.000 W/Jahr",
        ] {
            assert_eq!(line(text), text);
        }
    }
}
