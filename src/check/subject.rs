//! The sheet's tables, with the words by which findings name them.

use crate::model::{PriceModel, Sheet, Slot, Table, Variant};

/// A table under examination.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub variant: Option<&'a Variant>,
    pub slot: Slot,
    pub table: &'a Table,
}

impl<'a> Subject<'a> {
    pub fn all(sheet: &'a Sheet) -> impl Iterator<Item = Subject<'a>> {
        sheet.tables().map(|(variant, slot, table)| Subject { variant, slot, table })
    }

    pub fn under(model: PriceModel, sheet: &'a Sheet) -> impl Iterator<Item = Subject<'a>> {
        Subject::all(sheet).filter(move |subject| subject.table.model == model)
    }

    /// `RLM energy`, or `RLM energy (Netz Nord)`.
    pub fn name(self) -> String {
        match self.variant {
            Some(variant) => format!("{} ({})", self.slot, variant.name),
            None => self.slot.to_string(),
        }
    }

    /// `RLM energy, Zone 3`.
    pub fn tier(self, index: usize) -> String {
        format!("{}, {}", self.name(), self.table.tier_name(index))
    }
}
