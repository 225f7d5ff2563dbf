//! How large an input may be. Each limit lies far above any real sheet; docs/inputs.md lists them.

use crate::{Error, Result};

/// The most of something that a file may have.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Limit {
    name: &'static str,
    unit: &'static str,
    pub most: usize,
}

const MEBIBYTE: usize = 1 << 20;

pub(crate) const FILE_SIZE: Limit = Limit { name: "file size", unit: "bytes", most: 100 * MEBIBYTE };
pub(crate) const TEXT_SIZE: Limit = Limit { name: "text size", unit: "bytes", most: 16 * MEBIBYTE };
pub(crate) const ROWS: Limit = Limit { name: "row count", unit: "rows", most: 200_000 };
pub(crate) const YAML_DEPTH: Limit = Limit { name: "YAML nesting", unit: "levels", most: 16 };
pub(crate) const YAML_ALIASES: Limit = Limit { name: "YAML alias count", unit: "aliases", most: 99 };
pub(crate) const YAML_VALUES: Limit = Limit { name: "model size", unit: "keys and values", most: 250_000 };
pub(crate) const CELLS: Limit = Limit { name: "cell count", unit: "cells", most: 1_000_000 };
pub(crate) const CELL_VISITS: Limit =
    Limit { name: "range size", unit: "cells in merged, formatted and covered ranges", most: 20_000_000 };
pub(crate) const COLUMNS: Limit = Limit { name: "table width", unit: "cells", most: 2000 };
pub(crate) const TABLE_COLUMNS: Limit = Limit { name: "price table width", unit: "columns", most: 40 };
pub(crate) const TABLE_SEARCH: Limit = Limit { name: "table search", unit: "cells tried", most: 1_000_000 };
pub(crate) const TIER_TABLES: Limit = Limit { name: "tier table count", unit: "tables", most: 2500 };
pub(crate) const FEES: Limit = Limit { name: "fee count", unit: "fees", most: 2000 };
pub(crate) const EXAMPLES: Limit = Limit { name: "example count", unit: "examples", most: 100 };
pub(crate) const NESTING: Limit = Limit { name: "markup nesting", unit: "levels", most: 100 };
pub(crate) const ATTRIBUTES: Limit = Limit { name: "tag size", unit: "attributes", most: 5000 };
pub(crate) const UNPACKED_SIZE: Limit =
    Limit { name: "decompressed size", unit: "bytes", most: 128 * MEBIBYTE };
pub(crate) const PAGES: Limit = Limit { name: "page count", unit: "pages", most: 1000 };
pub(crate) const GLYPHS: Limit = Limit { name: "text size", unit: "glyphs", most: 4_000_000 };
pub(crate) const PAGE_SIZE: Limit = Limit { name: "page content", unit: "bytes", most: 16 * MEBIBYTE };
pub(crate) const PAGE_MARKS: Limit =
    Limit { name: "page content", unit: "glyphs and shapes", most: 1_000_000 };
pub(crate) const IMAGE_PIXELS: Limit = Limit { name: "image size", unit: "pixels", most: 80_000_000 };
pub(crate) const IMAGE_SIDE: Limit = Limit { name: "image side", unit: "pixels", most: 15_000 };
pub(crate) const BLOBS: Limit = Limit { name: "image detail", unit: "spots of ink", most: 300_000 };
pub(crate) const SCANNED_GLYPHS: Limit = Limit { name: "image detail", unit: "glyphs", most: 25_000 };
pub(crate) const OCR_PAGES: Limit = Limit { name: "scanned page count", unit: "pages", most: 100 };
pub(crate) const OCR_TIME: Limit = Limit { name: "OCR time", unit: "seconds", most: 120 };
pub(crate) const DECODING_TIME: Limit = Limit { name: "decoding time", unit: "seconds", most: 30 };

impl Limit {
    /// Fails with a message that names the limit if `amount` is past it.
    pub fn check(self, amount: usize) -> Result<()> {
        if amount > self.most { Err(self.error()) } else { Ok(()) }
    }

    pub fn error(self) -> Error {
        Error::Limit(format!("{} is above {} {}", self.name, self.most, self.unit))
    }
}
