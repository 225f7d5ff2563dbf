//! The rules about a signed model.

use crate::check::{Context, Rule};
use crate::digest;
use crate::model::STALE_RULE;
use crate::model::{ReviewedSource, Severity, Sheet, SourceState};

pub(in crate::check) const STALE: Rule = Rule {
    name: STALE_RULE,
    explanation: "\
A signed model was edited, or one of its sources has changed, since it was signed.

The signature no longer says that a person compared the two, so this is an error, and the findings that
it accepted count again. Look at the change, then run `sheet2yaml sign` again.

Example: the operator replaces its PDF with a corrected one under the same name.
",
    run: stale,
};

pub(in crate::check) const SOURCE: Rule = Rule {
    name: "review-source",
    explanation: "\
A source of a signed model is not where the signature says.

Nothing can tell whether it has changed. The signature still holds for the tariff, so this is a note.

Example: a signed model is copied to a billing system without its PDF.
",
    run: |sheet, context| {
        for source in sources(sheet, SourceState::Missing) {
            let message = format!("the source {} was not found, so it could not be compared", source.path);
            context.report(Severity::Note, message).at(source.place.as_ref());
        }
    },
};

fn stale(sheet: &Sheet, context: &mut Context) {
    let Some(review) = &sheet.review else { return };
    let (by, on) = (&review.by, review.on);
    if review.tariff_digest != digest::of_tariff(sheet) {
        let message = format!("the tariff was edited after {by} signed it on {on}");
        context.report(Severity::Error, message).at(review.place.as_ref());
    }
    for source in sources(sheet, SourceState::Changed) {
        let message = format!("the source {} has changed since {by} signed the model on {on}", source.path);
        context.report(Severity::Error, message).at(source.place.as_ref());
    }
}

fn sources(sheet: &Sheet, state: SourceState) -> impl Iterator<Item = &ReviewedSource> {
    sheet.review.iter().flat_map(|review| &review.sources).filter(move |source| source.state == state)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::testing::*;

    fn signed(rows: &str) -> Sheet {
        let digest = digest::of_tariff(&slp("steps", STEPS));
        let sources = "[{ path: a.pdf, sha256: '00' }]";
        checked(&format!(
            "slp: {}\nreview: {{ by: Anna, on: 2025-10-20, sources: {sources}, tariff_digest: '{digest}' }}",
            table("steps", rows)
        ))
    }

    #[test]
    fn an_edit_breaks_the_signature() {
        assert_quiet(&signed(STEPS));
        assert_eq!(findings(&signed(&STEPS.replace("1.0042", "1.00420"))), ["error review-stale"]);
    }

    #[test]
    fn a_changed_source_is_an_error_and_a_missing_one_a_note() {
        for (state, finding) in
            [(SourceState::Changed, "error review-stale"), (SourceState::Missing, "note review-source")]
        {
            let mut sheet = signed(STEPS);
            sheet.review.as_mut().unwrap().sources[0].state = state;
            sheet.check();
            assert_eq!(findings(&sheet), [finding]);
        }
    }
}
