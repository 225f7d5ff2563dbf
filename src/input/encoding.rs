//! Bytes to text, whatever encoding they were saved in.

use encoding_rs::{Encoding, MACINTOSH, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Error, Result, limits};

/// How many bytes at the start decide whether a file without a byte order mark is UTF-16.
const PROBE: usize = 4096;
/// Text has at most one control character among this many.
const CHARACTERS_PER_CONTROL: usize = 50;
/// First bytes of the UTF-8 sequences that German text has, as Windows-1252 shows them.
const MISREAD_LEADS: [char; 8] = ['Â', 'Ã', 'Å', 'Æ', 'Ë', 'Ì', 'â', 'ï'];

pub(crate) fn decode(bytes: &[u8]) -> Result<String> {
    let text = match Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| bare_utf16(bytes)) {
        Some(encoding) if encoding != encoding_rs::UTF_8 => encoding.decode(bytes).0.into_owned(),
        _ => {
            let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
            std::str::from_utf8(bytes).map_or_else(|_| single_byte(bytes), str::to_owned)
        }
    };
    if is_binary(&text) {
        return Err(Error::Unreadable(
            "the file is binary, and no PDF, image or XLSX workbook that can be read".into(),
        ));
    }
    limits::TEXT_SIZE.check(text.len())?;
    // Twice, for text that went through two programs with the same fault.
    Ok(undo_double_encoding(undo_double_encoding(text)))
}

fn bare_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(PROBE)].as_chunks::<2>().0;
    let mostly = |high: usize| {
        pairs.iter().filter(|pair| pair[high] == 0 && pair[1 - high] != 0).count() * 2 > pairs.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(high, _)| mostly(high)).map(|(_, encoding)| encoding)
}

/// Windows-1252, unless a Mac or DOS code page gives more German letters.
fn single_byte(bytes: &[u8]) -> String {
    let count = |letters: &[u8]| bytes.iter().filter(|byte| letters.contains(byte)).count();
    // äöü in each code page. DOS has „ and ” where Windows has its ä and ö, so only its ü counts.
    let (windows, mac, dos) = (count(b"\xe4\xf6\xfc\xc3"), count(b"\x8a\x9a\x9f"), count(b"\x81"));
    if dos > windows.max(mac) {
        bytes.iter().map(|&byte| dos_character(byte)).collect()
    } else {
        let encoding = if mac > windows { MACINTOSH } else { WINDOWS_1252 };
        encoding.decode_without_bom_handling(bytes).0.into_owned()
    }
}

fn dos_character(byte: u8) -> char {
    match byte {
        0..=0x7f => char::from(byte),
        0x81 => 'ü',
        0x84 => 'ä',
        0x8e => 'Ä',
        0x94 => 'ö',
        0x99 => 'Ö',
        0x9a => 'Ü',
        0xd5 => '€',
        0xe1 => 'ß',
        0xf5 => '§',
        0xfc => '³',
        0xff => ' ',
        _ => char::REPLACEMENT_CHARACTER,
    }
}

fn is_binary(text: &str) -> bool {
    let text = text.trim_end_matches(['\0', '\x1a']);
    let controls = text.bytes().filter(|byte| *byte < b' ' && !b"\t\n\r\x0b\x0c".contains(byte)).count();
    controls * CHARACTERS_PER_CONTROL > text.len()
}

/// Mends UTF-8 that was read as Windows-1252 (`Ã¼`, `â‚¬`), also where only a part of the text was.
fn undo_double_encoding(text: String) -> String {
    if !text.contains(MISREAD_LEADS) {
        return text;
    }
    let mut mended = String::with_capacity(text.len());
    let mut rest = text.as_str();
    while let Some(first) = rest.chars().next() {
        let (character, length) = misread_character(rest, first).unwrap_or((first, first.len_utf8()));
        mended.push(character);
        rest = &rest[length..];
    }
    mended
}

/// The character that the start of `text` stands for, and how many bytes it takes up there.
fn misread_character(text: &str, first: char) -> Option<(char, usize)> {
    if !MISREAD_LEADS.contains(&first) {
        return None;
    }
    let characters = text.chars().take(if first.is_lowercase() { 3 } else { 2 });
    let bytes: Vec<u8> = characters.clone().map(single_byte_of).collect::<Option<_>>()?;
    let character = std::str::from_utf8(&bytes).ok()?.chars().next()?;
    Some((character, characters.map(char::len_utf8).sum()))
}

/// The character's byte in Latin-1 or Windows-1252.
fn single_byte_of(character: char) -> Option<u8> {
    u8::try_from(character).ok().or_else(|| {
        let mut buffer = [0; 4];
        let (bytes, _, failed) = WINDOWS_1252.encode(character.encode_utf8(&mut buffer));
        bytes.first().copied().filter(|_| !failed)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "Zählergröße „G 4“ für 12,50 € gemäß § 20";

    #[test]
    fn every_encoding_gives_the_same_text() {
        let little: Vec<u8> = TEXT.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = TEXT.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let twice = WINDOWS_1252.decode(TEXT.as_bytes()).0.into_owned();
        let thrice = WINDOWS_1252.decode(twice.as_bytes()).0.into_owned();
        for bytes in [
            TEXT.as_bytes().to_vec(),
            [b"\xef\xbb\xbf", TEXT.as_bytes()].concat(),
            [b"\xff\xfe", &little[..]].concat(),
            [b"\xfe\xff", &big[..]].concat(),
            little,
            big,
            WINDOWS_1252.encode(TEXT).0.into_owned(),
            MACINTOSH.encode(TEXT).0.into_owned(),
            twice.into_bytes(),
            thrice.into_bytes(),
        ] {
            assert_eq!(decode(&bytes).unwrap(), TEXT, "{bytes:x?}");
        }
    }

    #[test]
    fn mixed_and_dos_encodings_are_read() {
        assert_eq!(decode(b"f\xc3\xbcr Z\xe4hler").unwrap(), "für Zähler");
        assert_eq!(decode(b"f\x81r Z\x84hlergr\x94\xe1e").unwrap(), "für Zählergröße");
    }

    #[test]
    fn binary_is_refused() {
        let bytes: Vec<u8> = (0..=255).collect();
        assert!(decode(&bytes).unwrap_err().to_string().contains("binary"));
    }
}
