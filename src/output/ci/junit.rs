//! JUnit XML: a suite for each file, a case for each finding.

use super::{Checked, proved};
use crate::model::{Finding, Severity, key_of};
use crate::output::{diagnostic, printable};

/// Findings of the severity `failing` or above are failures.
pub(crate) fn render(files: &[Checked], failing: Severity) -> String {
    let mut out = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    out += &format!("<testsuites name=\"sheet2yaml\" {}>\n", counts(files, failing));
    for file in files {
        let path = escaped(&file.path);
        out += &format!("  <testsuite name=\"{path}\" {}>\n", counts(std::slice::from_ref(file), failing));
        let reading = match &file.error {
            Some(error) => format!("<error message=\"{}\"/>", escaped(error)),
            None => format!("<system-out>{}</system-out>", proved(file.verification)),
        };
        out += &format!(
            "    <testcase name=\"read\" classname=\"{path}\" file=\"{path}\">{reading}</testcase>\n"
        );
        for (index, finding) in file.findings.iter().enumerate() {
            out += &case(&file.path, index + 1, finding, failing);
        }
        out += "  </testsuite>\n";
    }
    out + "</testsuites>\n"
}

fn counts(files: &[Checked], failing: Severity) -> String {
    let findings = || files.iter().flat_map(|file| &file.findings);
    format!(
        "tests=\"{}\" failures=\"{}\" errors=\"{}\"",
        files.len() + findings().count(),
        findings().filter(|finding| finding.severity >= failing).count(),
        files.iter().filter(|file| file.error.is_some()).count()
    )
}

/// The number keeps names distinct: GitLab shows only the first of two cases with one name.
fn case(path: &str, number: usize, finding: &Finding, failing: Severity) -> String {
    let (position, line) = match finding.place.as_ref().map(|place| (place.page, place.line)) {
        Some((Some(page), row)) => (format!(" at page {page}, row {row}"), String::new()),
        Some((None, line)) => (format!(" at line {line}"), format!(" line=\"{line}\"")),
        None => Default::default(),
    };
    let details: Vec<String> =
        diagnostic::finding(path, finding, false).trim_end().lines().map(escaped).collect();
    let details = details.join("\n");
    let body = if finding.severity >= failing {
        let (severity, message) = (key_of(&finding.severity), escaped(&finding.message));
        format!("<failure type=\"{severity}\" message=\"{message}\">{details}</failure>")
    } else {
        format!("<system-out>{details}</system-out>")
    };
    let (path, rule) = (escaped(path), escaped(&finding.rule));
    format!(
        "    <testcase name=\"{number}. {rule}{position}\" classname=\"{path}\" file=\"{path}\"{line}>{body}</testcase>\n"
    )
}

fn escaped(text: &str) -> String {
    quick_xml::escape::escape(printable(text)).into_owned()
}
