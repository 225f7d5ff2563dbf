//! Workflow commands, which GitHub Actions turns into annotations.

use super::{Checked, located_message};
use crate::model::Severity;
use crate::output::printable;

pub(crate) fn render(file: &Checked) -> String {
    let path = property(&file.path);
    let mut out = String::new();
    if let Some(error) = &file.error {
        out += &format!("::error file={path},title=unreadable file::{}\n", data(error));
    }
    for finding in &file.findings {
        let command = match finding.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "notice",
        };
        let position = finding.place.as_ref().filter(|place| place.page.is_none()).map(|place| {
            let column = place.column();
            format!(",line={},col={column},endColumn={}", place.line, column + place.text().chars().count())
        });
        out += &format!(
            "::{command} file={path}{},title={}::{}\n",
            position.unwrap_or_default(),
            property(&finding.rule),
            data(&located_message(finding))
        );
    }
    out
}

/// On one line, so that no text of a sheet can start a command of its own.
fn data(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"))
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
