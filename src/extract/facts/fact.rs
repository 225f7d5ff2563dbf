//! A figure with all of its labels.

use std::rc::Rc;

use super::sense::Sense;
use crate::document::Text;

/// Where a label stands, seen from its figure.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::extract) enum Source {
    /// In the figure's own cell.
    Cell,
    Row,
    Column,
    /// The words of a sentence that go with this one of its prices.
    Clause,
    /// What the sentence says before that clause.
    Sentence,
    Subheading,
    /// The header of the rows' labels.
    Corner,
    /// The sentence that announces a table or a list.
    LeadIn,
    /// A footnote whose mark one of the other labels bears.
    Footnote,
    /// For a price in a footnote, the label that bears its mark. For one in a sentence, the words around that.
    Context,
    Heading,
    /// A heading that has tier tables under it. It may have ended unannounced.
    TariffHeading,
}

impl Source {
    /// It is about this figure, its row or its column, and not about a whole table.
    pub fn is_own(self) -> bool {
        matches!(self, Source::Cell | Source::Row | Source::Column | Source::Clause)
    }
}

#[derive(Debug, Clone)]
pub(in crate::extract) struct Label {
    pub source: Source,
    pub tokens: Rc<[usize]>,
    pub sense: Rc<Sense>,
    /// The words that head a row label's column.
    pub header: Rc<[usize]>,
}

impl Label {
    pub fn new(text: &Text, source: Source, tokens: impl IntoIterator<Item = usize>) -> Label {
        Label::under(text, source, tokens, Rc::default())
    }

    pub fn under(
        text: &Text,
        source: Source,
        tokens: impl IntoIterator<Item = usize>,
        header: Rc<[usize]>,
    ) -> Label {
        /// More than a label has. Reading it must not cost more than this.
        const MOST_TOKENS: usize = 150;
        let tokens: Rc<[usize]> = tokens.into_iter().take(MOST_TOKENS).collect();
        Label { source, sense: Rc::new(Sense::of(text, &tokens, &header)), tokens, header }
    }

    pub fn seen_as(&self, source: Source) -> Label {
        Label { source, ..self.clone() }
    }
}

#[derive(Debug, Clone, Default)]
pub(in crate::extract) struct Fact {
    /// The figure, or the first of the words that stand in its place.
    pub token: usize,
    /// Those words: `nach Aufwand`.
    pub terms: Option<String>,
    /// The nearest first.
    pub labels: Vec<Label>,
    pub block: usize,
    /// Its row in a table, or its sentence in a paragraph.
    pub row: usize,
    /// `None` in a paragraph.
    pub column: Option<usize>,
    /// The headers of its table's columns name different fees.
    pub has_kinds_as_columns: bool,
    /// Some labels of its table are meter sizes.
    pub is_among_sizes: bool,
}

impl Fact {
    pub fn own_labels(&self) -> impl Iterator<Item = &Label> {
        self.labels.iter().filter(|label| label.source.is_own())
    }

    pub fn labels_from(&self, source: Source) -> impl DoubleEndedIterator<Item = &Label> {
        self.labels.iter().filter(move |label| label.source == source)
    }

    pub fn is_in_row_of(&self, other: &Fact) -> bool {
        (self.block, self.row) == (other.block, other.row)
    }
}
