//! One rule for each kind of doubt that reading leaves in the model.

use crate::check::{Context, Rule};
use crate::model::{DoubtKind, Severity, Sheet};

pub(in crate::check) const TABLE: Rule = Rule {
    name: "unread-table",
    explanation: "\
A table with prices, or a column of one, was not understood.

Its figures are not in the model, so this is a warning. `inspect` shows how the table was read, and
`--grammar` adds words for its headers.

Example: a table has a column of amounts that no header, unit or arithmetic identifies.
",
    run: |sheet, context| report(DoubtKind::Table, "a table was not understood", sheet, context),
};

pub(in crate::check) const LINE: Rule = Rule {
    name: "unread-line",
    explanation: "\
A line with a price was not understood.

The price is not in the model, so this is a warning.

Example: \"0,12 ct/kWh\" stands in a line that does not say what it is for.
",
    run: |sheet, context| report(DoubtKind::Line, "a line with a price was not understood", sheet, context),
};

pub(in crate::check) const EXAMPLE: Rule = Rule {
    name: "unread-example",
    explanation: "\
A worked example was not understood.

It could not be recomputed, so it proves nothing about the tables. It is a warning.

Example: a calculation has a result but names no quantity.
",
    run: |sheet, context| report(DoubtKind::Example, "a worked example was not understood", sheet, context),
};

pub(in crate::check) const PAGE: Rule = Rule {
    name: "unread-page",
    explanation: "\
A page, or a part of one, could not be read.

Any prices on it are missing from the model, so this is a warning.

Example: one page of a PDF is a scan, and `--ocr never` is set.
",
    run: |sheet, context| report(DoubtKind::Page, "a page could not be read in full", sheet, context),
};

pub(in crate::check) const FIGURE: Rule = Rule {
    name: "unread-figure",
    explanation: "\
OCR was unsure of a figure, and nothing in the sheet confirms it.

It is a warning: compare the figure with the page.

Example: a smudged meter fee may be 18,86 or 16,86.
",
    run: |sheet, context| report(DoubtKind::Figure, "a figure may be misread", sheet, context),
};

pub(in crate::check) const AMBIGUOUS: Rule = Rule {
    name: "unread-ambiguous",
    explanation: "\
The sheet can be read in more than one way, and nothing in it decides.

The model has the likelier reading. It is a warning.

Example: a table has prices but no base amounts, and neither words nor an example say whether a price
applies to the whole quantity or to its zone's slice.
",
    run: |sheet, context| report(DoubtKind::Ambiguous, "more than one reading is possible", sheet, context),
};

pub(in crate::check) const FOREIGN: Rule = Rule {
    name: "unread-foreign",
    explanation: "\
A part of the file is no gas network sheet, and was left out.

It is a note.

Example: one PDF holds an operator's sheets for electricity and for gas.
",
    run: |sheet, context| report(DoubtKind::Foreign, "a part of the file was left out", sheet, context),
};

pub(in crate::check) const OMITTED: Rule = Rule {
    name: "unread-omitted",
    explanation: "\
Struck-out text, a watermark or an attachment was left out.

It is a note.

Example: the fee 13,90 is struck out, and 15,20 stands beside it. The model has 15,20.
",
    run: |sheet, context| report(DoubtKind::Omitted, "left out of the tariff", sheet, context),
};

pub(in crate::check) const REMARK: Rule = Rule {
    name: "unread-remark",
    explanation: "\
A comment, a stamp or a stroke of the pen calls the figures into question.

So does a date within the sheet's validity on a single fee.
The model has the figures as they are printed. It is a warning: look at the page.

Example: a sticky note says \"Preis ab Juli 15,90\", or \"Entwurf\" is stamped across the page.
",
    run: |sheet, context| report(DoubtKind::Remark, "the printed figures may not apply", sheet, context),
};

pub(in crate::check) const ASIDE: Rule = Rule {
    name: "unread-aside",
    explanation: "\
A price was understood to be no part of the tariff, and was left out.

It is a note. Such are the amounts of a contract, prices for excess and shortfall quantities,
individual rates for each kWh or kW, and surcharges or reductions in per cent.

Example: the sheet names the biogas surcharge that its prices include.
",
    run: |sheet, context| report(DoubtKind::Aside, "a price outside the tariff was left out", sheet, context),
};

pub(in crate::check) const SUM: Rule = Rule {
    name: "fee-sum",
    explanation: "\
A table prints a sum that its fees do not add up to.

The model has the single fees. One of them or the sum is misprinted, so this is a warning.

Example: 12,78 € for meter operation and 4,12 € for metering are summed as 19,60 €.
",
    run: |sheet, context| report(DoubtKind::Sum, "a sum is not what its fees add up to", sheet, context),
};

fn report(kind: DoubtKind, problem: &str, sheet: &Sheet, context: &mut Context) {
    let severity = if matches!(kind, DoubtKind::Foreign | DoubtKind::Omitted | DoubtKind::Aside) {
        Severity::Note
    } else {
        Severity::Warning
    };
    for doubt in sheet.unread.iter().filter(|doubt| doubt.kind == kind) {
        let report = context.report(severity, format!("{problem}: {}", doubt.text)).at(doubt.place.as_ref());
        doubt.figure.iter().fold(report, |report, figure| report.found(figure));
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    #[test]
    fn each_doubt_raises_its_own_rule_and_no_other() {
        assert_quiet(&checked("unread: []"));
        for kind in
            ["table", "line", "example", "page", "figure", "ambiguous", "foreign", "omitted", "remark"]
        {
            let sheet = checked(&format!("unread: [{{ kind: {kind}, text: Sonstiges 12 € }}]"));
            let severity = if matches!(kind, "foreign" | "omitted") { "note" } else { "warning" };
            assert_eq!(findings(&sheet), [format!("{severity} unread-{kind}")]);
            assert!(sheet.findings[0].message.ends_with(": Sonstiges 12 €"));
        }
    }
}
