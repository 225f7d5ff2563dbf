//! The figure within a word, and whether it is well formed.

/// What stands before the first figure of a word, the figure, and the rest.
pub(crate) fn parts(word: &str) -> Option<(&str, &str, &str)> {
    let start = word.find(|c: char| c.is_ascii_digit())?;
    let length = word[start..].find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',');
    let figure = word[start..length.map_or(word.len(), |length| start + length)].trim_end_matches(['.', ',']);
    Some((&word[..start], figure, &word[start + figure.len()..]))
}

pub(in crate::ocr) fn figure(word: &str) -> Option<&str> {
    parts(word).map(|(_, figure, _)| figure)
}

pub(in crate::ocr) fn is_number(figure: &str) -> bool {
    let (whole, fraction) = figure.split_once(',').unwrap_or((figure, "0"));
    let mut groups = whole.split('.');
    let is_first = |group: &str| (1..=3).contains(&group.len()) && !group.starts_with('0');
    let is_grouped = groups.next().is_some_and(is_first) && groups.all(|group| group.len() == 3);
    (is_grouped || !whole.contains('.')) && fraction.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a word has no figure, or one that is a German number, a date or a section number.
pub(in crate::ocr) fn is_well_formed(word: &str) -> bool {
    let Some((before, figure, after)) = parts(word) else { return true };
    let lengths: Vec<usize> = figure.split('.').map(str::len).collect();
    let is_date = matches!(lengths[..], [1 | 2, 1 | 2, 2 | 4])
        || matches!(lengths[..], [1 | 2, 1 | 2]) && after.starts_with('.');
    let is_section = lengths.iter().all(|&length| length == 1);
    // Letters within a figure, as in `1O0` or `S00`, are misread digits.
    let is_confused = |c: char| "OoIlSBit|?".contains(c);
    let goes_on = after.starts_with(is_confused) && !after[1..].starts_with(char::is_lowercase)
        || after.starts_with('§')
        || after.starts_with(['%', '&'])
            && after[1..].starts_with(|c: char| c == ',' || c.is_ascii_digit())
            && after.len() > 2
        || after.starts_with([':', '\'', '’']) && after.chars().nth(3).is_some_and(|c| c.is_ascii_digit());
    (is_number(figure) || !figure.contains(',') && (is_date || is_section))
        && !goes_on
        && !(before
            .strip_suffix(['.', ','])
            .is_some_and(|head| head.len() <= 2 && head.ends_with(is_confused))
            && figure.len() > 2)
        && !(before.ends_with(is_confused) && before.len() <= 3 && before != "bis")
}

/// The word with the last point of its figure as a comma, if that makes a number.
pub(in crate::ocr) fn with_comma(word: &str) -> Option<String> {
    let (before, figure, after) = parts(word)?;
    let (whole, fraction) = figure.rsplit_once('.')?;
    let figure = format!("{whole},{fraction}");
    is_number(&figure).then(|| format!("{before}{figure}{after}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_told_from_misreadings() {
        for word in ["1.500.000", "0,3704", "(2300", "31.12.2027", "01.01.", "1.2", "G2,5", "12,50€", "Zone"]
        {
            assert!(is_well_formed(word), "{word}");
        }
        for word in [
            "2.2804",
            "0.175",
            "17.733.00",
            "1,500,000",
            "S00",
            "1O0",
            "G1I0",
            "1:250.001",
            "0,21§ct",
            "53%,00",
            "l.143,12",
        ] {
            assert!(!is_well_formed(word), "{word}");
        }
        assert_eq!(with_comma("17.733.00€").as_deref(), Some("17.733,00€"));
        assert_eq!(with_comma("31.12.2027"), None);
    }
}
