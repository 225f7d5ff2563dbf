//! Joins the stages, from a sheet's bytes to its checked model.

use crate::input::{self, Input};
use crate::model::Sheet;
use crate::transcript::Transcript;
use crate::{Options, Result, extract, proofread};

pub(crate) fn convert(bytes: &[u8], options: &Options) -> Result<Sheet> {
    options.vocabulary.prepare();
    match input::open(bytes, options)? {
        Input::Exact(document) => checked(&document, options),
        Input::Scanned(pages) => proofread::run(pages, options, checked),
    }
}

pub(crate) fn checked(document: &Transcript, options: &Options) -> Result<Sheet> {
    let mut sheet = extract::extract(document, options)?;
    sheet.check();
    Ok(sheet)
}
