//! A PDF's text strings: comments, the values of form fields, ActualText and file names.

use hayro::hayro_syntax::object::{Dict, Object};

/// PDFDocEncoding from 0x80 to 0xa0. Its other codes are Latin-1.
const UPPER_CODES: &str = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\u{fffd}€";

pub(super) fn text(dictionary: &Dict<'_>, key: &str) -> Option<String> {
    text_of(dictionary.get(key)?)
}

pub(super) fn text_of(object: Object<'_>) -> Option<String> {
    match object {
        Object::String(string) => Some(decode(string.as_bytes())),
        Object::Stream(stream) => Some(decode(&stream.decoded_data().ok()?)),
        _ => None,
    }
}

fn decode(bytes: &[u8]) -> String {
    if let Some((encoding, mark)) = encoding_rs::Encoding::for_bom(bytes) {
        return encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned();
    }
    let upper = |byte: u8| UPPER_CODES.chars().nth(byte.checked_sub(0x80)?.into());
    bytes.iter().map(|&byte| upper(byte).unwrap_or(byte.into())).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_encoding_has_its_euro_sign() {
        for bytes in [&b"\xe4\xa0"[..], b"\xfe\xff\x00\xe4\x20\xac", "\u{feff}ä€".as_bytes()] {
            assert_eq!(super::decode(bytes), "ä€");
        }
    }
}
