use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Date, Finding, Place};

/// A person's signature under a model. `sheet2yaml sign` writes it.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Review {
    /// Who signed.
    pub by: String,
    /// The day of signing, in UTC.
    pub on: Date,
    /// The signer's remark.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// The files that the model was compared with.
    pub sources: Vec<ReviewedSource>,
    /// A SHA-256 of the model's values, without those that are recomputed on every read.
    pub tariff_digest: String,
    /// Where the model departs from what was read from the sources.
    #[serde(default)]
    pub corrections: Vec<Correction>,
    /// The errors and warnings that the signer has seen and accepts.
    #[serde(default)]
    pub accepted: Vec<Finding>,
    #[serde(skip)]
    pub(crate) place: Option<Place>,
}

/// A file as it was when the model was signed.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ReviewedSource {
    /// Its path from the model's folder, with forward slashes.
    pub path: String,
    /// The hash of its bytes, in hexadecimal.
    pub sha256: String,
    #[serde(skip)]
    pub(crate) state: SourceState,
    /// The hash of what is at the path now. Its line ends may differ though it is the same.
    #[serde(skip)]
    pub(crate) present_sha256: Option<String>,
    #[serde(skip)]
    pub(crate) place: Option<Place>,
}

impl ReviewedSource {
    pub(crate) fn new(path: String, sha256: String) -> ReviewedSource {
        ReviewedSource { path, sha256, state: SourceState::NotLookedAt, present_sha256: None, place: None }
    }
}

impl Review {
    /// The hashes of the files that were signed.
    pub(crate) fn hashes(&self) -> impl Iterator<Item = &str> {
        self.sources.iter().flat_map(|source| {
            let present = source.present_sha256.as_deref().filter(|_| source.state == SourceState::Same);
            present.into_iter().chain([source.sha256.as_str()])
        })
    }

    /// Whether the file with this hash was signed.
    pub(crate) fn covers(&self, sha256: &str) -> bool {
        self.hashes().any(|hash| hash == sha256)
    }

    /// Whether it was signed, or has since taken the place of one that was.
    pub(crate) fn names(&self, sha256: &str) -> bool {
        self.covers(sha256)
            || self.sources.iter().any(|source| source.present_sha256.as_deref() == Some(sha256))
    }
}

/// What has become of a source. Only a caller that knows the model's folder can tell.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum SourceState {
    #[default]
    NotLookedAt,
    Same,
    Changed,
    Missing,
}

/// A value that a person changed, added or removed.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Correction {
    /// Where it stands in the model, or stood in what was read if it was removed: `meters[2].gross`.
    pub path: String,
    /// What was read from the sources. `null` for what was added.
    pub read: Option<String>,
    /// What the model has. `null` for what was removed.
    pub value: Option<String>,
}
