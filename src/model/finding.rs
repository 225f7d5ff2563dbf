use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Figure, Place};

/// The rule that reports a broken signature.
pub(crate) const STALE_RULE: &str = "review-stale";
/// The rule that reports two files with different prices.
pub(crate) const FILE_CONFLICT_RULE: &str = "file-conflict";

/// Something that a rule found. Its message names no position, so that it survives a new layout.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Finding {
    /// The rule's stable name.
    pub rule: String,
    /// How serious it is.
    pub severity: Severity,
    /// What is wrong, in one sentence.
    pub message: String,
    /// What the sheet has: a plain decimal, or the printed text where it is no number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub found: Option<String>,
    /// What would fit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub expected: Option<String>,
    /// Where it stands in the source.
    #[serde(skip)]
    pub place: Option<Place>,
}

/// How serious a finding is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    /// Harmless.
    Note,
    /// A person should look, or something was not understood.
    Warning,
    /// The sheet contradicts itself or the law.
    Error,
}

/// Something that reading left open. It stays in the model, so that a saved model still warns.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Doubt {
    /// What kind of thing it is.
    pub kind: DoubtKind,
    /// The sheet's text, or a description.
    pub text: String,
    /// The figure in question, where it is one that the model has no other place for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub figure: Option<Figure>,
    #[serde(skip)]
    pub(crate) place: Option<Place>,
}

impl Doubt {
    pub(crate) fn new(kind: DoubtKind, text: impl Into<String>, place: Option<Place>) -> Doubt {
        Doubt { kind, text: text.into(), figure: None, place }
    }
}

impl PartialEq for Doubt {
    fn eq(&self, other: &Doubt) -> bool {
        (self.kind, &self.text) == (other.kind, &other.text)
    }
}

/// The kinds of doubt.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DoubtKind {
    /// A priced table, or a column of one, that was not understood.
    Table,
    /// A priced line that was not understood.
    Line,
    /// A worked example that was not understood.
    Example,
    /// A page or part of one that could not be read.
    Page,
    /// A figure that OCR read with doubt and that nothing confirms.
    Figure,
    /// One of several readings was chosen without proof.
    Ambiguous,
    /// A part of the file that is no gas network sheet was left out.
    Foreign,
    /// Struck-out text, a watermark or an attachment was left out.
    Omitted,
    /// A comment, a stamp or a stroke of the pen calls the figures into question.
    Remark,
    /// Two files that were merged contradict each other.
    Conflict,
    /// A printed sum of fees that is not what they add up to.
    Sum,
    /// A price that is no part of the tariff, such as a surcharge for biogas, was left out.
    Aside,
}
