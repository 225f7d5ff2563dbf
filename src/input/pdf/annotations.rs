//! Form fields, comments and the marks of a reviewer's pen, as a viewer draws them.

use std::fmt::Write;

use hayro::hayro_interpret::RectExt;
use hayro::hayro_syntax::object::{self, Array, Dict, FromBytes, Name, Object, Stream};
use hayro::hayro_syntax::page::{Page, Resources};
use hayro::kurbo::{Affine, Rect};

use super::optional::OptionalContent;
use super::strings;

/// The flags Hidden and NoView.
const UNSHOWN: u32 = 1 << 1 | 1 << 5;
const MULTILINE: u32 = 1 << 12;
const PASSWORD: u32 = 1 << 13;
const OWN_RESOURCES: &[u8] =
    b"<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>>>>>";

pub(super) struct Annotation<'a> {
    keys: Dict<'a>,
    kind: Vec<u8>,
    /// In the page's own coordinates.
    pub bounds: Rect,
}

/// How an annotation is drawn.
pub(super) enum Appearance<'a> {
    /// A form, and what takes it to the page.
    Stored(Stream<'a>, Affine),
    /// Instructions that stand in for those that a viewer makes up, with their resources.
    Made(Vec<u8>, Box<Resources<'a>>),
}

pub(super) fn shown<'a>(page: &Page<'a>, optional: &OptionalContent) -> Vec<Annotation<'a>> {
    let Some(list) = page.raw().get::<Array<'_>>("Annots") else { return Vec::new() };
    let annotation = |keys: Dict<'a>| {
        let kind = keys.get::<Name<'_>>("Subtype").as_deref().unwrap_or_default().to_vec();
        let is_shown = keys.get::<u32>("F").unwrap_or(0) & UNSHOWN == 0
            && keys.get::<Dict<'_>>("OC").is_none_or(|group| optional.shows(&group))
            && !matches!(&kind[..], b"Link" | b"Popup");
        let bounds = keys.get::<object::Rect>("Rect")?.to_kurbo().abs();
        is_shown.then_some(Annotation { keys, kind, bounds })
    };
    // hayro's typed iterator would end at the first entry that is null.
    let entries = list.raw_iter().filter_map(|entry| match entry {
        object::MaybeRef::Ref(id) => page.xref().get::<Dict<'_>>(id.into()),
        object::MaybeRef::NotRef(object) => object.into_dict(),
    });
    entries.filter_map(annotation).collect()
}

impl<'a> Annotation<'a> {
    /// Its text is typed onto the page, not kept in a note.
    pub fn is_typed(&self) -> bool {
        self.kind == b"FreeText"
    }

    pub fn is_watermark(&self) -> bool {
        self.kind == b"Watermark"
    }

    /// It marks text to be blacked out, which has not been done yet.
    pub fn is_redaction(&self) -> bool {
        self.kind == b"Redact"
    }

    /// The name of a rubber stamp, such as `Draft`.
    pub fn stamp(&self) -> Option<String> {
        let name = self.keys.get::<Name<'_>>("Name").filter(|_| self.kind == b"Stamp")?;
        Some(String::from_utf8_lossy(&name).into_owned())
    }

    pub fn comment(&self) -> Option<String> {
        let without_tags = |rich: String| {
            rich.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text)).collect()
        };
        let plain = strings::text(&self.keys, "Contents").filter(|text| !text.trim().is_empty());
        plain.or_else(|| strings::text(&self.keys, "RC").map(without_tags)).filter(|_| self.kind != b"Widget")
    }

    /// `form` is the file's AcroForm, which may ask for its fields to be drawn anew.
    pub fn appearance(&self, form: &Dict<'a>) -> Option<Appearance<'a>> {
        let stored = self.stored();
        let is_stale = form.get("NeedAppearances") == Some(true) && self.value().is_some();
        if stored.is_some() && !is_stale {
            return stored;
        }
        let drawing = match &self.kind[..] {
            b"Widget" => {
                let looks: Dict<'_> = self.keys.get("MK").unwrap_or_default();
                self.filled(&looks, "BG")
                    + &self.value().map_or(String::new(), |value| self.typed(&value, form))
            }
            b"FreeText" => self.filled(&self.keys, "C") + &self.typed(&self.comment()?, form),
            b"Square" | b"Circle" => self.filled(&self.keys, "IC"),
            b"StrikeOut" => self.strikes(),
            b"Line" => stroked(self.keys.get("L")?),
            b"PolyLine" => stroked(self.keys.get("Vertices")?),
            b"Ink" => self.keys.get::<Array<'_>>("InkList")?.iter().map(stroked).collect(),
            _ => return None,
        };
        Some(Appearance::Made(
            drawing.into_bytes(),
            Box::new(Resources::new(Dict::from_bytes(OWN_RESOURCES)?)),
        ))
    }

    fn stored(&self) -> Option<Appearance<'a>> {
        let stream = match self.keys.get::<Dict<'_>>("AP")?.get("N")? {
            Object::Stream(stream) => stream,
            Object::Dict(states) => states.get(self.keys.get::<Name<'_>>("AS")?)?,
            _ => return None,
        };
        let matrix = stream.dict().get("Matrix").map_or(Affine::IDENTITY, Affine::new);
        let own = matrix.transform_rect_bbox(stream.dict().get::<object::Rect>("BBox")?.to_kurbo());
        let fitted = Affine::translate(-own.origin().to_vec2())
            .then_scale_non_uniform(self.bounds.width() / own.width(), self.bounds.height() / own.height())
            .then_translate(self.bounds.origin().to_vec2());
        Some(Appearance::Stored(stream, fitted * matrix))
    }

    /// A field's key, which it may have from the fields that it is a part of.
    fn inherited(&self, key: &str) -> Option<Object<'a>> {
        const DEEPEST: usize = 32;
        let fields = std::iter::successors(Some(self.keys.clone()), |field| field.get("Parent"));
        fields.take(DEEPEST).find_map(|field| field.get(key))
    }

    fn has_flag(&self, flag: u32) -> bool {
        self.inherited("Ff").and_then(Object::into_i32).is_some_and(|flags| flags.cast_unsigned() & flag != 0)
    }

    /// What a text field or a list shows.
    fn value(&self) -> Option<String> {
        let is_text =
            matches!(&*self.inherited("FT")?.into_name()?, b"Tx" | b"Ch") && !self.has_flag(PASSWORD);
        let value = strings::text_of(self.inherited("V").filter(|_| is_text)?)?;
        let label = |option: Object<'_>| {
            let option = option.into_array()?;
            let mut pair = option.iter().filter_map(strings::text_of);
            (pair.next()? == value).then(|| pair.next())?
        };
        let options = self.inherited("Opt").and_then(Object::into_array);
        Some(options.and_then(|options| options.iter().find_map(label)).unwrap_or(value))
    }

    fn filled(&self, owner: &Dict<'_>, key: &str) -> String {
        let colour: Vec<f32> = owner.get::<Array<'_>>(key).map_or(Vec::new(), |parts| parts.iter().collect());
        let colour = match colour[..] {
            _ if self.keys.get::<f32>("CA").is_some_and(|opacity| opacity < 1.0) => return String::new(),
            [grey] => format!("{grey} g"),
            [red, green, blue] => format!("{red} {green} {blue} rg"),
            [cyan, magenta, yellow, black] => format!("{cyan} {magenta} {yellow} {black} k"),
            _ => return String::new(),
        };
        let Rect { x0, y0, x1, y1 } = self.bounds;
        format!("q {colour} {x0} {y0} {} {} re f Q\n", x1 - x0, y1 - y0)
    }

    fn typed(&self, text: &str, form: &Dict<'_>) -> String {
        const USUAL_SIZE: f64 = 10.0;
        const PADDING: f64 = 2.0;
        let style = self.inherited("DA").and_then(strings::text_of).or_else(|| strings::text(form, "DA"));
        let style: Vec<&str> = style.as_deref().unwrap_or_default().split_whitespace().collect();
        let operands = |operator: &str, count: usize| {
            let end = style.iter().position(|word| *word == operator)?;
            style.get(end.checked_sub(count)?..end)
        };
        let size = operands("Tf", 1).and_then(|size| size[0].parse().ok()).filter(|size| *size > 0.0);
        let size: f64 = size.unwrap_or(USUAL_SIZE.min(0.8 * self.bounds.height()));
        let colour = [("g", 1), ("rg", 3), ("k", 4)].into_iter().find_map(|(operator, count)| {
            Some(format!("{} {operator}", operands(operator, count)?.join(" ")))
        });
        let alignment = self.inherited("Q").or_else(|| form.get("Q")).and_then(Object::into_u8).unwrap_or(0);
        let is_from_top = self.is_typed() || self.has_flag(MULTILINE);
        let top =
            if is_from_top { self.bounds.y1 - 1.05 * size } else { self.bounds.center().y - 0.33 * size };
        let mut drawing = format!("{} BT /F {size} Tf\n", colour.unwrap_or_default());
        for (row, line) in text.replace("\r\n", "\n").split(['\r', '\n']).enumerate() {
            let width = |c| if " ,./".contains(c) { 0.278 * size } else { 0.556 * size };
            let room = self.bounds.width() - 2.0 * PADDING - line.chars().map(width).sum::<f64>();
            let left = self.bounds.x0 + PADDING + room.max(0.0) * f64::from(alignment.min(2)) / 2.0;
            let _ = write!(drawing, "1 0 0 1 {left} {} Tm <", top - 1.2 * size * row as f64);
            for code in line.chars().map(windows_code) {
                let _ = write!(drawing, "{code:02x}");
            }
            drawing.push_str("> Tj\n");
        }
        drawing + "ET"
    }

    /// A line through the middle of each marked stretch of text.
    fn strikes(&self) -> String {
        let corners: Vec<f64> =
            self.keys.get::<Array<'_>>("QuadPoints").map_or(vec![], |all| all.iter().collect());
        let stretch = |quad: &[f64]| {
            Rect::new(quad[0], quad[1], quad[2], quad[3])
                .abs()
                .union(Rect::new(quad[4], quad[5], quad[6], quad[7]).abs())
        };
        let stretches = corners.chunks_exact(8).map(stretch).chain(corners.is_empty().then_some(self.bounds));
        stretches.map(|area| format!("{} {2} m {} {2} l S\n", area.x0, area.x1, area.center().y)).collect()
    }
}

/// A letter that the font lacks must not become the digits of a character reference.
fn windows_code(character: char) -> u8 {
    match *encoding_rs::WINDOWS_1252.encode(character.encode_utf8(&mut [0; 4])).0 {
        [code] => code,
        _ if character.is_whitespace() => b' ',
        _ => b'?',
    }
}

fn stroked(coordinates: Array<'_>) -> String {
    let coordinates: Vec<f64> = coordinates.iter().collect();
    let points = coordinates.chunks_exact(2).enumerate();
    points
        .map(|(at, point)| format!("{} {} {} ", point[0], point[1], if at == 0 { 'm' } else { 'l' }))
        .collect::<String>()
        + "S\n"
}
