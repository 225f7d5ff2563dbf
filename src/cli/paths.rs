//! How the command line spells paths.

use std::path::{MAIN_SEPARATOR, Path};

/// `-` stands for standard input or output.
pub(super) fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The path as results show it: with forward slashes, and without the `./` that CI systems cannot match.
pub(super) fn name(path: &Path) -> String {
    if is_dash(path) {
        return "<stdin>".into();
    }
    let short = path.strip_prefix(".").ok().filter(|rest| !rest.as_os_str().is_empty());
    short.unwrap_or(path).to_string_lossy().replace(MAIN_SEPARATOR, "/")
}
