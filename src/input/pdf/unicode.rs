//! The text of a glyph, also where the PDF does not state it.

use std::collections::{HashMap, HashSet};

use hayro::hayro_interpret::font::{Glyph, OutlineGlyph};
use hayro::hayro_interpret::hayro_cmap::BfString;
use skrifa::{FontRef, MetadataProvider};

use super::shapes;

/// Stands for a glyph of unknown meaning, so that a figure cannot lose a digit unnoticed.
pub(super) const UNKNOWN: char = char::REPLACEMENT_CHARACTER;
/// A ligature has a few letters. More come only from a broken or hostile font.
const MOST_CHARACTERS: usize = 8;

#[derive(Default)]
pub(super) struct Decoder {
    /// Each embedded font's own character map, from glyph to character.
    fonts: HashMap<u128, HashMap<u32, char>>,
    text: String,
    /// The glyphs that are said to be digits and have been looked at.
    digits: HashSet<u128>,
    /// A 1, 2, 3, 5 or 7 encloses white.
    has_closed_open_digit: bool,
    /// A 0, 6, 8 or 9 encloses none.
    has_open_closed_digit: bool,
    contradicts_own_map: bool,
}

impl Decoder {
    pub fn text(&mut self, glyph: &Glyph<'_>, run_length: usize) -> &str {
        let previous = self.text.chars().next_back().unwrap_or(' ');
        self.text.clear();
        match glyph.as_unicode() {
            Some(BfString::Char(character)) if run_length <= 2 && is_dingbat(character, glyph) => {
                self.text.push('•')
            }
            Some(BfString::Char(character))
                if plain(character) != UNKNOWN && (!character.is_control() || character == '\t') =>
            {
                if let ('0'..='9', Glyph::Outline(outline)) = (character, glyph) {
                    self.inspect_digit(character, outline);
                }
                self.text.push(plain(character));
            }
            Some(BfString::String(text)) => self.text.extend(text.chars().take(MOST_CHARACTERS).map(plain)),
            _ => {
                let character = match glyph {
                    Glyph::Outline(outline) => self.look_up(outline, previous),
                    Glyph::Type3(_) => None,
                };
                self.text.push(character.map_or(UNKNOWN, plain));
            }
        }
        &self.text
    }

    /// Whether the digits so far do not look like what the PDF calls them. One odd shape may be the
    /// typeface's own, but a shuffled map gives both kinds.
    pub fn mislabels_digits(&self) -> bool {
        self.contradicts_own_map || self.has_closed_open_digit && self.has_open_closed_digit
    }

    fn inspect_digit(&mut self, digit: char, glyph: &OutlineGlyph) {
        if !self.digits.insert(glyph.identifier().cache_key()) {
            return;
        }
        match (digit, shapes::has_counter(&glyph.outline())) {
            ('1' | '2' | '3' | '5' | '7', Some(true)) => self.has_closed_open_digit = true,
            ('0' | '6' | '8' | '9', Some(false)) => self.has_open_closed_digit = true,
            _ => {}
        }
        let Some(font) = glyph.font_data() else { return };
        let Ok(map) = FontRef::new((*font.data).as_ref()).map(|font| font.charmap()) else { return };
        let is = |other: char| map.map(other).is_some_and(|id| id.to_u32() == glyph.glyph_id().to_u32());
        // The map of a subset may hold the PDF's own codes, but those do not reach up to €.
        self.contradicts_own_map |= map.map('€').is_some() && !is(digit) && ('0'..='9').any(is);
    }

    fn look_up(&mut self, glyph: &OutlineGlyph, previous: char) -> Option<char> {
        let mapped = glyph.font_data().and_then(|font| {
            let map = self.fonts.entry(font.cache_key).or_insert_with(|| reverse_map((*font.data).as_ref()));
            map.get(&glyph.glyph_id().to_u32()).copied()
        });
        mapped.or_else(|| {
            let outline = glyph.outline();
            if outline.is_empty() { Some(' ') } else { shapes::recognise(&outline, previous) }
        })
    }
}

/// The usual bullets of the Wingdings font, which pass for letters.
fn is_dingbat(character: char, glyph: &Glyph<'_>) -> bool {
    let Glyph::Outline(outline) = glyph else { return false };
    "lnquv§Øü".contains(character)
        && outline
            .font_data()
            .and_then(|font| font.postscript_name)
            .is_some_and(|name| name.contains("dings"))
}

fn reverse_map(font: &[u8]) -> HashMap<u32, char> {
    let mut map = HashMap::new();
    let Ok(font) = FontRef::new(font) else { return map };
    let charmap = font.charmap();
    for (code, glyph) in charmap.mappings().take(usize::from(u16::MAX)) {
        // A symbol map holds the PDF's own codes, of which only the upper half tends to be Windows-1252.
        let character = match u8::try_from(code & !0xf000) {
            _ if !charmap.is_symbol() => char::from_u32(code),
            Ok(byte @ 0x80..) => encoding_rs::WINDOWS_1252.decode(&[byte]).0.chars().next(),
            _ => None,
        };
        if let Some(character) = character.filter(|character| !character.is_control()) {
            map.entry(glyph.to_u32()).or_insert(character);
        }
    }
    map
}

/// Office programs map the Symbol and Wingdings fonts to private characters.
fn plain(character: char) -> char {
    match character {
        '\u{f020}'..='\u{f03e}' => char::from_u32(u32::from(character) - 0xf000).unwrap_or(UNKNOWN),
        '\u{f0a3}' => '≤',
        '\u{f0b3}' => '≥',
        '\u{f0b4}' => '×',
        '\u{f0d7}' => '·',
        '\u{f03f}'..='\u{f0ff}' => '•',
        '\u{e000}'..='\u{f8ff}' => UNKNOWN,
        // A soft hyphen that is drawn is a hyphen.
        '\u{ad}' => '-',
        _ if character.is_whitespace() => ' ',
        _ => character,
    }
}
