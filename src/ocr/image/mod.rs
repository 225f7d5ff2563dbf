//! A page image made clean and upright, and its patches of ink.

pub(super) mod blobs;
pub(super) mod ruling;
pub(super) mod shading;
pub(super) mod straighten;
