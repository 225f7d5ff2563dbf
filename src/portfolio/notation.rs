//! Numbers as a file writes them. One notation holds for the whole file.

use rust_decimal::Decimal;

use crate::model::is_within_limits;

/// How a file writes its numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `1.234,5`
    German,
    /// `1,234.5`
    English,
}

impl Notation {
    pub(super) fn name(self) -> &'static str {
        match self {
            Notation::German => "German",
            Notation::English => "English",
        }
    }

    pub(super) fn other(self) -> Notation {
        match self {
            Notation::German => Notation::English,
            Notation::English => Notation::German,
        }
    }

    /// `units` may stand before or after the number. A minus may too, or brackets around it.
    pub(super) fn parse(self, text: &str, units: &[&str]) -> Option<Decimal> {
        let mut text = text.trim();
        if !text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.' || byte == b',') {
            let (rest, factor) = without_words(text, units);
            let number = self.digits(&rest)?.checked_mul(factor)?;
            return Some(if factor.abs() == Decimal::ONE { number } else { number.normalize() })
                .filter(|number| is_within_limits(*number));
        }
        if text.len() > 1 {
            text = text.strip_suffix(self.marks().1).unwrap_or(text);
        }
        self.digits(text).filter(|number| is_within_limits(*number))
    }

    /// The marks for thousands and for decimals.
    fn marks(self) -> (char, char) {
        match self {
            Notation::German => ('.', ','),
            Notation::English => (',', '.'),
        }
    }

    fn digits(self, text: &str) -> Option<Decimal> {
        const MOST_DECIMALS: u32 = 10;
        let (thousands, decimals) = self.marks();
        let (whole, fraction) = text.split_once(decimals).unwrap_or((text, ""));
        let mut groups = whole.split([thousands, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’']);
        let first = groups.next()?;
        let may_lead = (1..=3).contains(&first.len()) && !first.starts_with('0');
        if !groups.clone().all(|group| may_lead && group.len() == 3)
            || whole.is_empty() && fraction.is_empty()
        {
            return None;
        }
        let mut digits = first.bytes().chain(groups.flat_map(str::bytes)).chain(fraction.bytes());
        let mantissa = digits.try_fold(0_i128, |sum, digit| {
            digit.is_ascii_digit().then(|| sum.checked_mul(10)?.checked_add((digit - b'0').into()))?
        })?;
        let number = Decimal::try_from_i128_with_scale(mantissa, fraction.len().try_into().ok()?).ok()?;
        // Programs write binary fractions in full: 294.03000000000003.
        Some(if number.scale() > MOST_DECIMALS { number.round_dp(MOST_DECIMALS).normalize() } else { number })
    }
}

/// The digits of `-1.234,50 €` or `3,3 Mio. kWh`, and what to multiply them by.
fn without_words(text: &str, units: &[&str]) -> (String, Decimal) {
    let mut text = text.to_lowercase().replace(['−', '–'], "-");
    if let Some(unit) = units.iter().find(|unit| text.contains(**unit)) {
        text = text.replacen(unit, "", 1);
    }
    let text = text.trim();
    let text = text.strip_suffix(",-").unwrap_or(text);
    let negated = text
        .strip_prefix('-')
        .or(text.strip_suffix('-'))
        .or_else(|| text.strip_prefix('(')?.strip_suffix(')'));
    let sign = if negated.is_some() { Decimal::NEGATIVE_ONE } else { Decimal::ONE };
    let text = negated.or(text.strip_prefix('+')).unwrap_or(text).trim();
    match text.strip_suffix("mio").or(text.strip_suffix("mio.")) {
        Some(millions) => (millions.trim().to_owned(), sign * Decimal::from(1_000_000)),
        None => (text.to_owned(), sign),
    }
}

/// What a file's numbers say about its notation.
#[derive(Default)]
pub(super) struct Evidence {
    german: u64,
    english: u64,
    /// The first number that could be either, with its row.
    pub ambiguous: Option<(u64, String)>,
}

/// Whether the two notations give different numbers, as for `797.873`.
pub(super) fn is_ambiguous(text: &str, units: &[&str]) -> bool {
    let both = Notation::German.parse(text, units).zip(Notation::English.parse(text, units));
    both.is_some_and(|(german, english)| german != english)
}

impl Evidence {
    pub fn add(&mut self, row: u64, text: &str, units: &[&str]) {
        if !text.contains(['.', ',']) {
            return;
        }
        match (Notation::German.parse(text, units), Notation::English.parse(text, units)) {
            (Some(_), None) => self.german += 1,
            (None, Some(_)) => self.english += 1,
            (Some(german), Some(english)) if german != english && self.ambiguous.is_none() => {
                self.ambiguous = Some((row, text.trim().to_owned()));
            }
            _ => {}
        }
    }

    /// The notation of most numbers that can have only one.
    pub fn majority(&self) -> Option<Notation> {
        (self.german != self.english).then_some(if self.german > self.english {
            Notation::German
        } else {
            Notation::English
        })
    }

    pub fn is_mixed(&self) -> bool {
        self.german > 0 && self.english > 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_notation_reads_its_own_numbers_and_no_malformed_ones() {
        let both = |text: &str| {
            let read =
                |notation: Notation| notation.parse(text, &["€"]).map_or("-".into(), |n| n.to_string());
            format!("{} {}", read(Notation::German), read(Notation::English))
        };
        for (text, read) in [
            ("20000", "20000 20000"),
            ("797.873", "797873 797.873"),
            ("0.270", "- 0.270"),
            ("1.234,50 €", "1234.50 -"),
            ("€1,234.50", "- 1234.50"),
            ("1 500 000", "1500000 1500000"),
            ("12,50-", "-12.50 -"),
            ("(12.50)", "- -12.50"),
            ("3,3 Mio", "3300000 -"),
            ("294.03000000000003", "- 294.03"),
            ("1.50.000", "- -"),
            ("1,5E+06", "- -"),
            ("-", "- -"),
            ("9999999999999999999999999999999999999999999", "- -"),
        ] {
            assert_eq!(both(text), read, "{text}");
        }
    }
}
