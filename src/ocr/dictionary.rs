//! What the caller knows of the words on a page. All knowledge of their subject comes in through here.

/// A known word that a scanned one may be.
#[derive(Debug, PartialEq)]
pub(crate) struct Resemblance {
    pub word: String,
    /// The word is long, and the two differ only in letters that look alike.
    pub is_safe: bool,
    /// The two differ in the dots of an umlaut at most.
    pub differs_in_dots: bool,
}

pub(crate) trait Dictionary: Sync {
    fn lists(&self, word: &str) -> bool;

    /// Whether the word is listed, or starts with a long one that is.
    fn knows(&self, word: &str) -> bool;

    /// The known word that this one may be a misreading of.
    fn nearest(&self, word: &str) -> Option<Resemblance>;

    /// Whether a word starts with a unit of quantity.
    fn is_measure(&self, word: &str) -> bool;

    /// Whether a code of a letter and digits can have no decimals after it.
    fn is_whole_code(&self, word: &str) -> bool;

    /// Mends the misread units among the words of one line.
    fn restore_units(&self, words: &mut [&mut String]);

    /// Mends the misread codes among the words of one line.
    fn restore_codes(&self, words: &mut [&mut String]);
}
