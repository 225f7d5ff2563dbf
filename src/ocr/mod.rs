//! Page images to words and ruling lines, through Tesseract. Knows nothing of gas.
//!
//! A `scan` is cleaned in `image` and cut up in `segment`. `reading` has the `engine` read its snippets,
//! ties that to the ink in `glyphs`, and lets the readings `vote`. `page` hands the words to the layout.

mod dictionary;
mod engine;
mod figures;
mod glyphs;
mod image;
mod page;
#[cfg(test)]
mod pretend;
mod reading;
mod scan;
mod segment;
mod vote;

pub(crate) use dictionary::{Dictionary, Resemblance};
pub(crate) use figures::parts;
pub(crate) use scan::{Frame, Scan, Spot};
