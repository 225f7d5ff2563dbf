//! The files within a PDF file: several that were joined end to end, and attachments.

use std::collections::HashSet;

use hayro::hayro_syntax::object::{Array, Dict, Object, Stream};
use memchr::memmem;

use super::{streams, strings};

const HEADER: &[u8] = b"%PDF-";

pub(in crate::input) fn has_header(bytes: &[u8]) -> bool {
    const HEADER_REACH: usize = 1024;
    memmem::find(&bytes[..bytes.len().min(HEADER_REACH)], HEADER).is_some()
}

/// The PDFs that `cat` has joined. A parser reads from the end, and would find the last one only.
pub(super) fn split(bytes: &[u8]) -> Vec<&[u8]> {
    const TRAILING: usize = 1024;
    let mut starts = vec![0];
    let headers: Vec<usize> = memmem::find_iter(bytes, HEADER).skip(1).collect();
    for (index, &at) in headers.iter().enumerate() {
        let start = starts[starts.len() - 1];
        let before = &bytes[at.saturating_sub(TRAILING).max(start)..at];
        let follows_end = memmem::rfind(before, b"%%EOF")
            .is_some_and(|end| memmem::find(&before[end..], b"stream").is_none());
        let end = headers.get(index + 1).copied().unwrap_or(bytes.len());
        if follows_end && !is_revision(&bytes[start..end], at - start) {
            starts.push(at);
        }
    }
    let ends = starts[1..].iter().copied().chain([bytes.len()]);
    starts.iter().zip(ends).map(|(&start, end)| &bytes[start..end]).collect()
}

/// Some programs repeat the header when they add a revision, whose table counts from the file's start.
fn is_revision(file: &[u8], header: usize) -> bool {
    const KEYWORD: &[u8] = b"startxref";
    let Some(at) = memmem::rfind(&file[header..], KEYWORD) else { return true };
    let digits =
        file[header + at + KEYWORD.len()..].trim_ascii_start().split(|byte| !byte.is_ascii_digit()).next();
    let offset = digits.and_then(|digits| str::from_utf8(digits).ok()?.parse::<usize>().ok()).unwrap_or(0);
    let is_table = |data: &[u8]| {
        let opening = data.get(offset..).map_or(&[][..], |rest| &rest[..rest.len().min(20)]);
        opening.starts_with(b"xref")
            || opening.first().is_some_and(u8::is_ascii_digit) && memmem::find(opening, b" obj").is_some()
    };
    offset > header && is_table(file) && !is_table(&file[header..])
}

pub(super) struct Attachment {
    pub name: String,
    /// `None` if it is corrupt.
    pub bytes: Option<Vec<u8>>,
}

/// The files that are attached to the whole PDF, in the order of their names.
pub(super) fn attachments<'a>(catalog: &Dict<'a>) -> impl Iterator<Item = Attachment> + use<'a> {
    let root = catalog.get::<Dict<'_>>("Names").and_then(|names| names.get::<Dict<'_>>("EmbeddedFiles"));
    let (mut open, mut seen, mut files) = (Vec::from_iter(root), HashSet::new(), Vec::new());
    let dictionaries = |node: &Dict<'a>, key| -> Vec<Dict<'a>> {
        node.get::<Array<'_>>(key).map_or(vec![], |list| list.iter().filter_map(Object::into_dict).collect())
    };
    while let Some(node) = open.pop() {
        if seen.insert(node.data().as_ptr()) {
            files.extend(dictionaries(&node, "Names"));
            open.extend(dictionaries(&node, "Kids").into_iter().rev());
        }
    }
    files.into_iter().map(|file| {
        let stored = file
            .get::<Dict<'_>>("EF")
            .and_then(|forms| forms.get::<Stream<'_>>("UF").or_else(|| forms.get("F")));
        Attachment {
            name: strings::text(&file, "UF").or_else(|| strings::text(&file, "F")).unwrap_or_default(),
            bytes: stored.and_then(|stream| Some(streams::intact(&stream)?.into_owned())),
        }
    })
}
