//! Tells whether two spellings name one operator.

use unicode_normalization::UnicodeNormalization;

/// Each way to write a legal form or a piece of one, without spaces and points, and its usual short form.
const LEGAL_FORMS: [(&str, &str); 25] = [
    ("gesellschaftmitbeschraenkterhaftung", "gmbh"),
    ("gesellschaftmbh", "gmbh"),
    ("gesmbh", "gmbh"),
    ("gmbh", "gmbh"),
    ("mitbeschraenkterhaftung", "gmbh"),
    ("mbh", "gmbh"),
    ("aktiengesellschaft", "ag"),
    ("ag", "ag"),
    ("kommanditgesellschaftaufaktien", "kgaa"),
    ("kgaa", "kgaa"),
    ("kommanditgesellschaft", "kg"),
    ("kg", "kg"),
    ("offenehandelsgesellschaft", "ohg"),
    ("ohg", "ohg"),
    ("eingetragenegenossenschaft", "eg"),
    ("eg", "eg"),
    ("anstaltdesoeffentlichenrechts", "aoer"),
    ("anstaltoeffentlichenrechts", "aoer"),
    ("adoer", "aoer"),
    ("aoer", "aoer"),
    ("kommunalunternehmen", "ku"),
    ("ku", "ku"),
    ("gku", "gku"),
    ("se", "se"),
    ("co", "co"),
];
/// No spelling of a legal form has more words: `G. m. b. H.`, `Gesellschaft mit beschränkter Haftung`.
const LONGEST_FORM: usize = 4;

/// An operator's name without what spelling changes: case, spaces, punctuation and the way of an umlaut.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct OperatorName {
    words: Vec<String>,
    legal_form: Vec<&'static str>,
}

impl OperatorName {
    pub fn of(name: &str) -> OperatorName {
        let mut words = words(name);
        let mut legal_form = Vec::new();
        while let Some((length, short)) = last_legal_form(&words) {
            words.truncate(words.len() - length);
            legal_form.push(short);
        }
        // "GmbH & Co. KG" is also written "GmbH & Co.KG" and "GmbH KG".
        legal_form.retain(|piece| *piece != "co");
        legal_form.reverse();
        OperatorName { words, legal_form }
    }

    /// The name without its legal form, to index by: two names of one operator have the same.
    pub fn key(&self) -> String {
        self.words.concat()
    }

    /// The name for a file, with its legal form: `stadtwerke-suederau-gmbh`.
    pub fn slug(&self) -> String {
        /// In characters, of up to four bytes each. File systems take 255 bytes.
        const LONGEST: usize = 50;
        let name: String = self.words.join("-").chars().take(LONGEST).collect();
        [&[name.trim_end_matches('-')], &self.legal_form[..self.legal_form.len().min(3)]].concat().join("-")
    }

    pub fn has_legal_form(&self) -> bool {
        !self.legal_form.is_empty()
    }

    /// The key with the legal form.
    pub fn full_key(&self) -> String {
        format!("{} {}", self.key(), self.legal_form.join(" "))
    }

    /// A name without a legal form fits any.
    pub fn is_same(&self, other: &OperatorName) -> bool {
        let (own, others) = (&self.legal_form, &other.legal_form);
        self.key() == other.key() && (own == others || own.is_empty() || others.is_empty())
    }
}

/// Whether two names differ in nothing but letter case, punctuation and the spelling of the legal form.
pub(crate) fn is_same_operator(one: &str, other: &str) -> bool {
    OperatorName::of(one).is_same(&OperatorName::of(other))
}

/// In lower case, with umlauts spelt out: Münster is not Munster. "und", "u." and "&" are all left out.
fn words(name: &str) -> Vec<String> {
    let lower = name.nfkc().collect::<String>().to_lowercase();
    let plain = lower.replace('ä', "ae").replace('ö', "oe").replace('ü', "ue").replace('ß', "ss");
    let words = plain.split(|character: char| !character.is_alphanumeric());
    words.filter(|word| !["", "und", "u"].contains(word)).map(str::to_owned).collect()
}

/// How many words at the end spell a legal form, and which. At least one word stays for the name.
fn last_legal_form(words: &[String]) -> Option<(usize, &'static str)> {
    (1..words.len().min(LONGEST_FORM + 1)).rev().find_map(|length| {
        let end = words[words.len() - length..].concat();
        LEGAL_FORMS.iter().find(|(spelling, _)| *spelling == end).map(|(_, short)| (length, *short))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_punctuation_and_the_spelling_of_the_legal_form_do_not_count() {
        for (one, other) in [
            ("Stadtwerke Süderau GmbH", "STADTWERKE SUEDERAU G.m.b.H."),
            ("Stadtwerke Su\u{308}derau GmbH", "Stadtwerke Süderau"),
            ("Netz Nord GmbH & Co. KG", "Netz-Nord GmbH und Co KG"),
            ("Netz Nord GmbH + Co.KG", "Netz Nord GmbH u. Co. Kommanditgesellschaft"),
            ("Gas- und Wasserwerk Au AG", "Gas & Wasserwerk Au Aktiengesellschaft"),
            ("Werke Au AöR", "Werke Au, Anstalt des öffentlichen Rechts"),
            ("Netzgesellschaft Au mbH", "Netzgesellschaft Au Gesellschaft mit beschränkter Haftung"),
        ] {
            assert!(is_same_operator(one, other), "{one} and {other}");
        }
    }

    #[test]
    fn another_word_or_another_legal_form_is_another_operator() {
        for (one, other) in [
            ("Stadtwerke Münster GmbH", "Stadtwerke Munster GmbH"),
            ("Stadtwerke Au GmbH", "Stadtwerke Au Netz GmbH"),
            ("Stadtwerke Au GmbH", "Stadtwerke Au AG"),
            ("Netz Au GmbH", "Netz Au GmbH & Co. KG"),
            ("GmbH", "AG"),
        ] {
            assert!(!is_same_operator(one, other), "{one} and {other}");
        }
    }
}
