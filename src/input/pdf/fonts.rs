//! Whether a font still tells the characters that it shows.

use hayro::hayro_interpret::hayro_cmap::{self, BfString, CMap};
use hayro::hayro_syntax::object::{Array, Dict, Name, Object, Stream};

use super::streams;

/// How far the text of a page or of one of its resources can be trusted. Later is worse.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Health {
    Sound,
    /// It looks right, but its text layer has other characters.
    Mislabelled,
    Damaged,
}

impl Health {
    pub fn sound_if(is_sound: bool) -> Health {
        if is_sound { Health::Sound } else { Health::Damaged }
    }
}

pub(super) fn health(font: &Dict<'_>) -> Health {
    let descendant =
        font.get::<Array<'_>>("DescendantFonts").and_then(|fonts| fonts.iter::<Dict<'_>>().next());
    let face = descendant.as_ref().unwrap_or(font);
    let is_lost =
        |owner: &Dict<'_>, key: &str| owner.get_ref(key).is_some() && owner.get::<Object<'_>>(key).is_none();
    let descriptor: Dict<'_> = face.get("FontDescriptor").unwrap_or_default();
    let program = ["FontFile", "FontFile2", "FontFile3"].into_iter().find(|key| descriptor.contains_key(key));
    let is_intact =
        |key| descriptor.get::<Stream<'_>>(key).is_some_and(|data| streams::intact(&data).is_some());
    // A subset with codes of its own, named as in `ABCDEF+Carlito`, means nothing without its program.
    let needs_program = !font.contains_key("Encoding")
        && font.get::<Name<'_>>("BaseFont").is_some_and(|name| name.get(6) == Some(&b'+'));
    if ["Encoding", "ToUnicode", "Widths"].iter().any(|key| is_lost(font, key))
        || ["W", "FontDescriptor"].iter().any(|key| is_lost(face, key))
        || streams::is_zeroed(font)
        || lacks_widths(font)
        || !program.map_or(!needs_program, is_intact)
    {
        return Health::Damaged;
    }
    let Some(map) = font.get::<Stream<'_>>("ToUnicode") else { return Health::Sound };
    let Some(map) = streams::intact(&map) else { return Health::Damaged };
    // The viewer's own font shows the characters of a standard encoding, whatever the map says.
    let is_standard = matches!(
        font.get::<Name<'_>>("Encoding").as_deref(),
        Some(b"WinAnsiEncoding" | b"MacRomanEncoding" | b"StandardEncoding")
    );
    if is_standard && program.is_none() && changes_figures(&map) {
        Health::Mislabelled
    } else {
        Health::Sound
    }
}

/// A lost width moves all later ones, and with them the spaces between words.
fn lacks_widths(font: &Dict<'_>) -> bool {
    let codes = font.get::<usize>("FirstChar").zip(font.get::<usize>("LastChar"));
    let widths = font.get::<Array<'_>>("Widths").map(|widths| widths.iter::<f32>().count());
    codes.zip(widths).is_some_and(|((first, last), widths)| first.saturating_add(widths) <= last.min(255))
}

fn changes_figures(map: &[u8]) -> bool {
    let Some(map) = CMap::parse(map, hayro_cmap::load_embedded) else { return false };
    (b'!'..=b'~').map(char::from).any(|shown| match map.lookup_bf_string(shown.into()) {
        Some(BfString::Char(named)) => {
            named != shown
                && named.is_ascii_graphic()
                && (named.is_ascii_digit() || "0123456789,.".contains(shown))
        }
        _ => false,
    })
}
