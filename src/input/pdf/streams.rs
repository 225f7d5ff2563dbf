//! Refuses streams that would unpack to more than the limit. hayro itself unpacks without one.

use std::borrow::Cow;
use std::io::Write;

use flate2::read::DeflateDecoder;
use hayro::hayro_syntax::object::Object;
use hayro::hayro_syntax::{Filter, Pdf};
use memchr::memmem;

use crate::{Result, limits};

/// The most that DEFLATE can unpack one byte to.
const DEFLATE_RATIO: usize = 1032;
const FILTERS: [(&[u8], Filter); 10] = [
    (b"FlateDecode", Filter::FlateDecode),
    (b"Fl", Filter::FlateDecode),
    (b"LZWDecode", Filter::LzwDecode),
    (b"LZW", Filter::LzwDecode),
    (b"ASCII85Decode", Filter::Ascii85Decode),
    (b"A85", Filter::Ascii85Decode),
    (b"ASCIIHexDecode", Filter::AsciiHexDecode),
    (b"AHx", Filter::AsciiHexDecode),
    (b"RunLengthDecode", Filter::RunLengthDecode),
    (b"RL", Filter::RunLengthDecode),
];

/// A stream's stored bytes and filters.
struct Packed<'a> {
    data: Cow<'a, [u8]>,
    filters: Vec<Filter>,
    is_image: bool,
}

/// Which streams are about to be unpacked.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Use {
    Text,
    Images,
}

/// Checks the file before it is parsed, which already unpacks some streams.
pub(super) fn check_stored(file: &[u8], purpose: Use) -> Result<()> {
    let mut streams = Vec::new();
    let (opening, closing) = (memmem::Finder::new("stream"), memmem::Finder::new("endstream"));
    let mut rest = file;
    while let Some(at) = opening.find(rest) {
        let header = &rest[memmem::rfind(&rest[..at], b" obj").unwrap_or(0)..at];
        let data = &rest[at + "stream".len()..];
        let data = data.strip_prefix(b"\r").unwrap_or(data);
        let data = data.strip_prefix(b"\n").unwrap_or(data);
        let end = closing.find(data).unwrap_or(data.len());
        let names = || {
            header
                .split(|&byte| byte == b'/')
                .map(|name| &name[..name.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count()])
        };
        let filters = names()
            .filter_map(|name| FILTERS.iter().find(|(known, _)| *known == name))
            .map(|(_, filter)| *filter);
        let mut filters: Vec<Filter> = filters.collect();
        let has = |key: &[u8]| names().any(|name| name == key);
        // The filter may be named in another object.
        if filters.is_empty() && has_zlib_header(data) {
            filters.push(Filter::FlateDecode);
        }
        streams.push(Packed {
            data: data[..end].into(),
            filters,
            is_image: has(b"Image") && has(b"Width") && has(b"Height"),
        });
        rest = data.get(end + "endstream".len()..).unwrap_or_default();
    }
    check(streams, purpose)
}

/// Checks an encrypted file, whose streams can be seen only through the parser.
pub(super) fn check_encrypted(pdf: &Pdf, purpose: Use) -> Result<()> {
    if memmem::find(pdf.data().as_ref(), b"/Encrypt").is_none() {
        return Ok(());
    }
    let streams = pdf.objects().into_iter().filter_map(Object::into_stream).map(|stream| Packed {
        data: stream.raw_data(),
        filters: stream.filters().to_vec(),
        is_image: stream.dict().contains_key(b"Width".as_slice()),
    });
    check(streams.collect(), purpose)
}

/// Text streams count together, since they stay in memory, and images one by one. Streams so small that
/// they cannot reach the limit are not unpacked.
fn check(mut streams: Vec<Packed<'_>>, purpose: Use) -> Result<()> {
    let most = limits::UNPACKED_SIZE.most;
    streams.retain(|stream| stream.is_image == (purpose == Use::Images));
    streams.sort_by_key(|stream| std::cmp::Reverse(stream.worst_case()));
    let mut unseen = streams.iter().fold(0_u128, |sum, stream| sum + stream.worst_case() as u128);
    let mut seen = 0;
    for stream in &streams {
        let at_most = if purpose == Use::Text { unseen + seen as u128 } else { stream.worst_case() as u128 };
        if at_most <= most as u128 {
            break;
        }
        unseen -= stream.worst_case() as u128;
        seen = stream.size(most) + if purpose == Use::Text { seen } else { 0 };
        limits::UNPACKED_SIZE.check(seen)?;
    }
    Ok(())
}

impl Packed<'_> {
    fn worst_case(&self) -> usize {
        self.filters.iter().fold(self.data.len(), |size, filter| match filter {
            Filter::FlateDecode | Filter::RunLengthDecode => size.saturating_mul(DEFLATE_RATIO),
            Filter::LzwDecode => size.saturating_mul(4 * DEFLATE_RATIO),
            Filter::Ascii85Decode => size.saturating_mul(4),
            _ => size,
        })
    }

    /// The largest size on the way through the filters, counted up to just past `most`.
    fn size(&self, most: usize) -> usize {
        let mut data = Cow::Borrowed(&*self.data);
        let mut largest = 0;
        for (index, filter) in self.filters.iter().enumerate() {
            let mut output = Output { kept: (index + 1 < self.filters.len()).then(Vec::new), size: 0, most };
            // A stream that breaks off is not our concern here: what came out until then counts.
            let _ = match filter {
                Filter::FlateDecode => std::io::copy(
                    &mut DeflateDecoder::new(&data[if has_zlib_header(&data) { 2 } else { 0 }..]),
                    &mut output,
                )
                .map(drop),
                Filter::LzwDecode => {
                    weezl::decode::Decoder::with_tiff_size_switch(weezl::BitOrder::Msb, 8)
                        .into_stream(&mut output)
                        .decode_all(&*data)
                        .status
                }
                Filter::RunLengthDecode => run_length(&data, &mut output),
                Filter::Ascii85Decode => ascii85(&data, &mut output),
                Filter::AsciiHexDecode => hexadecimal(&data, &mut output),
                _ => continue,
            };
            largest = largest.max(output.size);
            if largest > most {
                break;
            }
            data = output.kept.unwrap_or_default().into();
        }
        largest
    }
}

fn has_zlib_header(data: &[u8]) -> bool {
    matches!(*data, [first, second, ..] if first & 0xf == 8 && u16::from_be_bytes([first, second]) % 31 == 0)
}

/// Counts what is written, keeps it if another filter follows, and fails past the limit.
struct Output {
    kept: Option<Vec<u8>>,
    size: usize,
    most: usize,
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.size += bytes.len();
        if self.size > self.most {
            return Err(std::io::ErrorKind::FileTooLarge.into());
        }
        self.kept.iter_mut().for_each(|kept| kept.extend_from_slice(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

fn run_length(mut data: &[u8], output: &mut Output) -> std::io::Result<()> {
    while let [count @ (..=127 | 129..), rest @ ..] = data {
        let length = if *count < 128 { usize::from(*count) + 1 } else { 1 };
        let Some((bytes, after)) = rest.split_at_checked(length) else { break };
        output.write_all(&bytes.repeat(if *count < 128 { 1 } else { 257 - usize::from(*count) }))?;
        data = after;
    }
    Ok(())
}

fn ascii85(data: &[u8], output: &mut Output) -> std::io::Result<()> {
    let (mut value, mut digits) = (0_u32, 0);
    for &byte in data.iter().take_while(|&&byte| byte != b'~') {
        match byte {
            b'z' => digits = 5,
            b'!'..=b'u' => {
                (value, digits) = (value.wrapping_mul(85).wrapping_add(u32::from(byte - b'!')), digits + 1)
            }
            _ => {}
        }
        if digits == 5 {
            output.write_all(&value.to_be_bytes())?;
            (value, digits) = (0, 0);
        }
    }
    Ok(())
}

fn hexadecimal(data: &[u8], output: &mut Output) -> std::io::Result<()> {
    let digits: Vec<u8> =
        data.iter().filter_map(|&byte| char::from(byte).to_digit(16)).map(|digit| digit as u8).collect();
    output.write_all(&digits.chunks_exact(2).map(|pair| pair[0] << 4 | pair[1]).collect::<Vec<_>>())
}
