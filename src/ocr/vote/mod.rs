//! Decides between the readings of a word.

pub(super) mod ballot;
pub(super) mod entry;
pub(super) mod known_words;
pub(super) mod passage;
pub(super) mod peers;
