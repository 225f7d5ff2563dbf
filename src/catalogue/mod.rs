//! Many sheets: whose they are, how parts merge, how years pair up, and which are signed off. It does no I/O.

mod contradictions;
pub(crate) mod corrections;
pub(crate) mod entry;
pub(crate) mod groups;
pub(crate) mod known;
pub(crate) mod merge;
pub(crate) mod operator;
pub(crate) mod rivals;
pub(crate) mod signature;
pub(crate) mod years;
