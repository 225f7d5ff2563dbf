//! Looks a page's drawing instructions over before hayro runs them.

use std::collections::HashSet;
use std::io::Read;

use flate2::read::ZlibDecoder;
use hayro::hayro_syntax::content::TypedIter;
use hayro::hayro_syntax::content::ops::TypedInstruction;
use hayro::hayro_syntax::object::{Array, Dict, Name, Object, ObjectIdentifier, Stream};
use hayro::hayro_syntax::page::Page;
use hayro::hayro_syntax::{Filter, Pdf};

use crate::{Result, limits};

/// Holds the instructions of a file's pages and forms to the limits. hayro builds a whole path or
/// string in memory, at a hundred times its size, before a device can object.
#[derive(Default)]
pub(super) struct Budget {
    /// Many pages may share one stream, and each keeps its own copy.
    spent: usize,
    forms: HashSet<ObjectIdentifier>,
}

impl Budget {
    pub fn check(&mut self, page: &Page<'_>) -> Result<()> {
        self.spend(page.page_stream().unwrap_or_default())?;
        let mut open = vec![page.resources().x_objects.clone()];
        while let Some(objects) = open.pop() {
            for stream in objects.keys().filter_map(|name| objects.get::<Stream<'_>>(name.as_ref())) {
                let is_form =
                    stream.dict().get::<Name<'_>>(b"Subtype").is_some_and(|kind| kind.as_str() == "Form");
                if is_form && self.forms.insert(stream.obj_id()) {
                    self.spend(&stream.decoded_data().unwrap_or_default())?;
                    open.extend(
                        stream
                            .dict()
                            .get::<Dict<'_>>(b"Resources")
                            .and_then(|own| own.get::<Dict<'_>>(b"XObject")),
                    );
                }
            }
        }
        Ok(())
    }

    fn spend(&mut self, instructions: &[u8]) -> Result<()> {
        self.spent += instructions.len();
        limits::UNPACKED_SIZE.check(self.spent)?;
        limits::PAGE_SIZE.check(instructions.len())?;
        if instructions.len() <= limits::PAGE_MARKS.most {
            return Ok(());
        }
        let mut instructions = TypedIter::new(instructions);
        while let Some(instruction) = instructions.next() {
            limits::PAGE_MARKS.check(match instruction {
                TypedInstruction::ShowText(text) => text.0.as_bytes().len(),
                TypedInstruction::NextLineAndShowText(text) => text.0.as_bytes().len(),
                TypedInstruction::ShowTextWithParameters(text) => text.2.as_bytes().len(),
                TypedInstruction::ShowTexts(texts) => texts
                    .0
                    .iter::<Object<'_>>()
                    .filter_map(Object::into_string)
                    .map(|text| text.as_bytes().len())
                    .sum(),
                _ => 0,
            })?;
        }
        Ok(())
    }
}

/// Whether a part of the page's content is missing or corrupt. hayro draws what it can without a word.
pub(super) fn is_damaged(page: &Page<'_>) -> bool {
    const CONTENTS: &[u8] = b"Contents";
    let is_corrupt = |stream: Stream<'_>| {
        let data = stream.raw_data();
        stream.filters()[..] == [Filter::FlateDecode]
            && data.len() > 8
            && std::io::copy(
                &mut ZlibDecoder::new(&*data).take(limits::UNPACKED_SIZE.most as u64),
                &mut std::io::sink(),
            )
            .is_err_and(|error| error.kind() != std::io::ErrorKind::UnexpectedEof)
    };
    match page.raw().get::<Array<'_>>(CONTENTS) {
        Some(parts) => {
            parts.iter::<Stream<'_>>().count() < parts.raw_iter().count() || parts.iter().any(is_corrupt)
        }
        None => {
            page.raw().contains_key(CONTENTS)
                && (page.page_stream().is_none() || page.raw().get(CONTENTS).is_some_and(is_corrupt))
        }
    }
}

/// Whether the file states more pages than could be found.
pub(super) fn lacks_pages(pdf: &Pdf) -> bool {
    let tree = pdf
        .xref()
        .get::<Dict<'_>>(pdf.xref().root_id())
        .and_then(|root| root.get::<Dict<'_>>(b"Pages".as_slice()));
    tree.and_then(|tree| tree.get::<usize>(b"Count".as_slice()))
        .is_some_and(|count| count > pdf.pages().len())
}
