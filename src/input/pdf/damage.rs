//! Looks a page's instructions and resources over before hayro runs them. It draws what it can of a
//! damaged page without a word, and builds a path or a string at a hundred times its size in memory
//! before a device can object.

use std::collections::HashMap;

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::content::{Instruction, UntypedIter};
use hayro::hayro_syntax::object::{self, Array, Dict, Name, Object, ObjectIdentifier, Stream};
use hayro::hayro_syntax::page::{Page, Resources};

use super::fonts::{self, Health};
use super::streams;
use crate::{Result, limits};

/// Put after the last instruction: a parser that does not get here has given up on the way.
const END: &[u8] = b"\nEndOfInstructions";
/// hayro follows forms within forms no further.
const DEEPEST: usize = 50;

/// What is known of one file.
#[derive(Default)]
pub(super) struct Inspector {
    /// Bytes of instructions. Many pages may share one stream, and each costs its time.
    spent: usize,
    /// Of the forms and fonts that have been seen.
    known: HashMap<ObjectIdentifier, Health>,
    depth: usize,
}

impl Inspector {
    /// A page's instructions, as far as they can be unpacked.
    pub fn page(&mut self, page: &Page<'_>) -> Result<(Vec<u8>, Health)> {
        let resources = page.resources();
        let (parts, is_complete): (Vec<Stream<'_>>, bool) = match page.raw().get("Contents") {
            Some(Object::Stream(stream)) => (vec![stream], true),
            Some(Object::Array(parts)) => {
                let found: Vec<_> = parts.iter::<Object<'_>>().filter_map(Object::into_stream).collect();
                let is_complete = found.len() == parts.raw_iter().count();
                (found, is_complete)
            }
            // A page that is meant to be blank needs no fonts.
            _ => (
                Vec::new(),
                !page.raw().contains_key("Contents")
                    && (resources.fonts.is_empty() || page.raw().contains_key("Annots")),
            ),
        };
        let (instructions, health) = self.streams(&parts, resources)?;
        Ok((instructions, health.max(Health::sound_if(is_complete && !streams::is_zeroed(page.raw())))))
    }

    /// The instructions of streams that go on from each other.
    pub fn streams(&mut self, parts: &[Stream<'_>], resources: &Resources<'_>) -> Result<(Vec<u8>, Health)> {
        let (mut instructions, mut health) = (Vec::new(), Health::Sound);
        for part in parts {
            let intact = streams::intact(part);
            health = health.max(Health::sound_if(intact.is_some()));
            let data = intact.or_else(|| part.decoded_data().ok()).unwrap_or_default();
            self.spent += data.len();
            limits::UNPACKED_SIZE.check(self.spent)?;
            limits::PAGE_SIZE.check(instructions.len() + data.len())?;
            instructions.extend_from_slice(&data);
            instructions.push(b'\n');
        }
        health = health.max(Health::sound_if(!has_zeroed_stretch(&instructions)));
        instructions.extend_from_slice(END);
        health = health.max(self.instructions(&instructions, resources)?);
        Ok((instructions, health))
    }

    fn instructions(&mut self, instructions: &[u8], resources: &Resources<'_>) -> Result<Health> {
        let mut instructions = UntypedIter::new(instructions);
        let mut named: HashMap<(u8, Name<'_>), Health> = HashMap::new();
        let (mut health, mut font) = (Health::Sound, Health::Sound);
        let (mut is_in_text, mut is_lenient) = (false, false);
        while let Some(instruction) = instructions.next() {
            let operator: &[u8] = instruction.operator;
            match operands_fit(&instruction) {
                None if operator == &END[1..] => {
                    return Ok(
                        health.max(Health::sound_if(!is_in_text && instruction.operands().next().is_none()))
                    );
                }
                None if is_lenient => continue,
                None | Some(false) => health = Health::Damaged,
                Some(true) => {}
            }
            match operator {
                b"BT" | b"ET" => is_in_text = operator == b"BT",
                b"BX" | b"EX" => is_lenient = operator == b"BX",
                b"Tj" | b"TJ" | b"'" | b"\"" => {
                    let length = instruction.operands().map(text_length).sum();
                    limits::PAGE_MARKS.check(length)?;
                    health = health.max(if length > 0 { font } else { Health::Sound });
                }
                b"Tf" | b"Do" | b"gs" | b"scn" | b"SCN" => {
                    let Some(name) = instruction.operands().find_map(|operand| operand.clone().into_name())
                    else {
                        continue;
                    };
                    let key = (operator[0], name);
                    let resource = match named.get(&key) {
                        Some(known) => *known,
                        None => self.resource(operator, &key.1, resources)?,
                    };
                    named.insert(key, resource);
                    if operator == b"Tf" { font = resource } else { health = health.max(resource) }
                }
                _ => {}
            }
        }
        Ok(Health::Damaged)
    }

    fn resource(&mut self, operator: &[u8], name: &Name<'_>, resources: &Resources<'_>) -> Result<Health> {
        match operator {
            b"Tf" => {
                let Some(font) = resources.fonts.get::<Dict<'_>>(name) else { return Ok(Health::Damaged) };
                Ok(match resources.fonts.get_ref(name) {
                    Some(id) => *self.known.entry(id.into()).or_insert_with(|| fonts::health(&font)),
                    None => fonts::health(&font),
                })
            }
            b"Do" => {
                let Some(object) = resources.x_objects.get::<Stream<'_>>(name) else {
                    return Ok(Health::Damaged);
                };
                let keys = object.dict();
                match keys.get::<Name<'_>>("Subtype").as_deref() {
                    Some(b"Form") => self.form(&object, resources),
                    Some(b"Image") => {
                        Ok(Health::sound_if(keys.contains_key("Width") && keys.contains_key("Height")))
                    }
                    kind => Ok(Health::sound_if(kind == Some(b"PS"))),
                }
            }
            b"gs" => {
                let state = resources.ext_g_states.get::<Dict<'_>>(name);
                let mask = state.and_then(|state| state.get::<Dict<'_>>("SMask")?.get::<Stream<'_>>("G"));
                mask.map_or(Ok(Health::Sound), |mask| self.form(&mask, resources))
            }
            _ => resources
                .patterns
                .get::<Stream<'_>>(name)
                .map_or(Ok(Health::Sound), |tile| self.form(&tile, resources)),
        }
    }

    fn form(&mut self, form: &Stream<'_>, outer: &Resources<'_>) -> Result<Health> {
        if let Some(known) = self.known.get(&form.obj_id()) {
            return Ok(*known);
        }
        if self.depth >= DEEPEST {
            return Ok(Health::Damaged);
        }
        self.known.insert(form.obj_id(), Health::Sound);
        let own = form.dict().get("Resources").map(Resources::new);
        self.depth += 1;
        let inspected = self.streams(std::slice::from_ref(form), own.as_ref().unwrap_or(outer));
        self.depth -= 1;
        let health = inspected?.1.max(Health::sound_if(form.dict().get::<object::Rect>("BBox").is_some()));
        self.known.insert(form.obj_id(), health);
        Ok(health)
    }
}

/// Zeros count as white space, so they can wipe out instructions and leave good syntax.
fn has_zeroed_stretch(instructions: &[u8]) -> bool {
    let Some(at) = memchr::memmem::find(instructions, &[0; 12]) else { return false };
    // An inline picture may well have them.
    memchr::memmem::find(&instructions[..at], b"BI").is_none()
}

fn text_length(operand: &Object<'_>) -> usize {
    match operand {
        Object::String(text) => text.as_bytes().len(),
        // Its source is at least as long, and the parts need not be parsed again unless that is long.
        Object::Array(parts) if parts.data().len() <= limits::PAGE_MARKS.most => parts.data().len(),
        Object::Array(parts) => {
            parts.iter().filter_map(Object::into_string).map(|text| text.as_bytes().len()).sum()
        }
        _ => 0,
    }
}

/// `None` for an unknown operator.
fn operands_fit(instruction: &Instruction<'_, '_>) -> Option<bool> {
    // A number, a name, a string or an array for each operand.
    let wanted: &[u8] = match &**instruction.operator {
        b"q" | b"Q" | b"BT" | b"ET" | b"T*" | b"h" | b"S" | b"s" | b"f" | b"F" | b"f*" | b"B" | b"B*"
        | b"b" | b"b*" | b"n" | b"W" | b"W*" | b"EMC" | b"BX" | b"EX" => b"",
        b"Tc" | b"Tw" | b"Tz" | b"TL" | b"Tr" | b"Ts" | b"g" | b"G" => b"0",
        b"m" | b"l" | b"Td" | b"TD" => b"00",
        b"rg" | b"RG" => b"000",
        b"re" | b"v" | b"y" | b"k" | b"K" => b"0000",
        b"cm" | b"Tm" | b"c" => b"000000",
        b"Do" | b"gs" | b"cs" | b"CS" | b"sh" | b"BMC" => b"/",
        b"Tf" => b"/0",
        b"Tj" | b"'" => b"(",
        b"TJ" => b"[",
        b"\"" => b"00(",
        // These have many forms, or change nothing that is read.
        b"w" | b"J" | b"j" | b"M" | b"d" | b"ri" | b"i" | b"sc" | b"SC" | b"scn" | b"SCN" | b"BDC"
        | b"MP" | b"DP" | b"BI" | b"d0" | b"d1" => {
            return Some(!instruction.operands().any(|operand| matches!(operand, Object::String(_))));
        }
        _ => return None,
    };
    let kinds = instruction.operands().map(|operand| match operand {
        Object::Number(_) => b'0',
        Object::Name(_) => b'/',
        Object::String(_) => b'(',
        Object::Array(_) => b'[',
        _ => b'?',
    });
    Some(kinds.eq(wanted.iter().copied()))
}

/// Whether a picture on the page is corrupt. Unpacking it is worth the time only for a scan.
pub(super) fn has_broken_picture(page: &Page<'_>) -> bool {
    let objects = &page.resources().x_objects;
    let pictures = objects.keys().filter_map(|name| objects.get::<Stream<'_>>(name));
    pictures
        .filter(|stream| stream.dict().contains_key("Width"))
        .any(|picture| streams::intact(&picture).is_none())
}

/// Whether the file states more pages than could be found, or breaks off within a later revision.
pub(super) fn lacks_parts(pdf: &Pdf, catalog: &Dict<'_>) -> bool {
    let tree = catalog.get::<Dict<'_>>("Pages").unwrap_or_default();
    let kids = tree.get::<Array<'_>>("Kids").map_or(0, |kids| kids.raw_iter().count());
    let stated = tree.get::<usize>("Count").unwrap_or(kids);
    let file: &[u8] = pdf.data().as_ref();
    let after_end = memchr::memmem::rfind(file, b"%%EOF").map_or(&[][..], |end| &file[end..]);
    // Without the tree, hayro gathers what looks like a page.
    kids == 0 || stated > pdf.pages().len() || memchr::memmem::find(after_end, b" 0 obj").is_some()
}
