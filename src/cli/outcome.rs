//! How a command ends.

use std::fmt::Display;
use std::path::Path;

use super::paths;

/// The exit status. Of several the highest counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    Done = 0,
    /// `check` found a fault, `diff` a difference, or `--check` an output that is out of date.
    Found = 1,
    /// The input or the request cannot be used.
    Unusable = 2,
}

/// Why a command cannot go on, in one line.
#[derive(Debug)]
pub(super) struct Failure(pub String);

pub(super) type Outcome<T = Exit> = Result<T, Failure>;

impl Failure {
    pub fn at(path: &Path, cause: impl Display) -> Failure {
        Failure(format!("{}: {cause}", paths::name(path)))
    }
}
