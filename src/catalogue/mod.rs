//! Many sheets: whose they are, and which are signed off. It does no I/O.

pub(crate) mod digest;
pub(crate) mod known;
pub(crate) mod operator;
pub(crate) mod signature;
