//! The one form in which every input reaches the extractor.

mod blocks;
mod table;
mod text;

pub(crate) use blocks::{Block, Document};
pub(crate) use table::{Cell, Content, Table};
pub(crate) use text::{Line, Text};
