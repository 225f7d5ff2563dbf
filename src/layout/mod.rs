//! Recovers a file's structure: `page/` makes rows of positioned words, and the rest makes blocks of rows.

mod blocks;
pub(crate) mod characters;
pub(crate) mod cut_words;
pub(crate) mod figures;
pub(crate) mod furniture;
mod order;
pub(crate) mod page;
mod prose;
mod run_on;
mod statistics;
mod table;

pub(crate) use blocks::document;
pub(crate) use order::as_meant;
pub(crate) use page::rows;
pub(crate) use prose::text;
pub(crate) use statistics::{median, quantile};
