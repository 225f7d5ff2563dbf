//! A file as the extractor sees it.

mod text;

pub(crate) use text::{Line, Text};
