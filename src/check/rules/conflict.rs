//! The rules about files that contradict each other.

use crate::check::{Context, Rule};
use crate::model::{DoubtKind, Severity, Sheet};

pub(in crate::check) const MERGED: Rule = Rule {
    name: "merge-conflict",
    explanation: "\
Two of the files that were merged into one model contradict each other.

The model has the value of the first file. It is an error, and stays under `unread` in a saved model:
remove the outdated file, or put the right value into the model and delete that entry.

Example: the SLP file prices a G4 meter at 14,00 €/a, and the file of meter fees at 15,00 €/a.
",
    run: merged,
};

pub(in crate::check) const BETWEEN_FILES: Rule = Rule {
    name: crate::model::FILE_CONFLICT_RULE,
    explanation: "\
Two files of one run give different prices for the same operator, first day and status.

Only one of them can be right, so the later file gets a warning. A signed model may differ from its own
sources, and parts that price different things do not conflict.

Example: a folder holds an operator's sheet and its corrected reissue.
",
    // One model cannot show it: the command that reads both files reports it.
    run: |_, _| {},
};

fn merged(sheet: &Sheet, context: &mut Context) {
    for doubt in sheet.unread.iter().filter(|doubt| doubt.kind == DoubtKind::Conflict) {
        let message = format!("the merged files contradict each other: {}", doubt.text);
        context.report(Severity::Error, message).at(doubt.place.as_ref());
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    #[test]
    fn a_conflict_stays_an_error_in_a_saved_model() {
        assert_eq!(findings(&checked("unread: [{ kind: conflict, text: VAT }]")), ["error merge-conflict"]);
    }
}
