//! What a person has just signed.

use super::{counted, printable};
use crate::model::{Review, key_of};

pub(crate) fn human(model: &str, review: &Review) -> String {
    let sources: Vec<&str> = review.sources.iter().map(|source| source.path.as_str()).collect();
    let mut lines =
        vec![format!("{model}: signed by {} on {} against {}", review.by, review.on, sources.join(", "))];
    lines.push(counted(review.corrections.len(), "correction"));
    lines.extend(review.corrections.iter().map(|correction| {
        let [read, value] =
            [&correction.read, &correction.value].map(|side| side.as_deref().unwrap_or("nothing"));
        format!("  {}: {read} -> {value}", correction.path)
    }));
    lines.push(format!("{} accepted", counted(review.accepted.len(), "finding")));
    lines.extend(
        review.accepted.iter().map(|it| format!("  {}[{}]: {}", key_of(&it.severity), it.rule, it.message)),
    );
    lines.iter().map(|line| printable(line) + "\n").collect()
}
