//! A table on its way into the tariff.

use crate::model::{Sheet, Slot, Table, Variant};

/// A table with what tells it from others in the same slot.
pub(super) struct Placed {
    pub slot: Slot,
    pub table: Table,
    pub line: usize,
    pub area: Option<String>,
    /// Its name, if it is an alternative to the ordinary prices.
    pub alternative: Option<String>,
    pub upstream: Upstream,
    pub caption: String,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Upstream {
    Unsaid,
    Included,
    Excluded,
    /// The table prices the upstream networks alone.
    Only,
}

/// The variant of that name, added if it is new.
pub(super) fn variant<'a>(sheet: &'a mut Sheet, name: &str) -> &'a mut Variant {
    let index = sheet.variants.iter().position(|variant| variant.name == name).unwrap_or_else(|| {
        sheet.variants.push(Variant { name: name.to_owned(), ..Variant::default() });
        sheet.variants.len() - 1
    });
    &mut sheet.variants[index]
}
