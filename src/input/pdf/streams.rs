//! Unpacks streams to see whether they are too large or corrupt. hayro has no limit, and keeps what it can
//! of a corrupt stream without a word.

use std::borrow::Cow;
use std::io::{self, ErrorKind, Write};

use flate2::read::{DeflateDecoder, ZlibDecoder};
use hayro::hayro_syntax::object::{Dict, Object, Stream};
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

/// Must pass before a picture is decoded.
pub(super) fn check_images(pdf: &Pdf) -> Result<()> {
    check_stored(pdf.data().as_ref(), Use::Images)?;
    check_encrypted(pdf, Use::Images)
}

/// The stream's data, unless it is corrupt, cut short or packed in an unknown way. A picture stays in
/// its own format.
pub(super) fn intact<'a>(stream: &Stream<'a>) -> Option<Cow<'a, [u8]>> {
    /// Encryption pads a stream, and careless writers count the end of the line.
    const LENGTH_SLACK: usize = 32;
    let (keys, filters, mut data) = (stream.dict(), stream.filters(), stream.raw_data());
    let named = match keys.get("Filter") {
        Some(Object::Array(names)) => names.raw_iter().count(),
        Some(Object::Null(_)) => 0,
        _ => usize::from(keys.contains_key("Filter")),
    };
    let is_short = keys.get::<usize>("Length").is_some_and(|length| length > data.len() + LENGTH_SLACK);
    if filters.len() < named
        || filters.is_empty() && (is_short || is_zeroed(keys) && !keys.contains_key("Width"))
    {
        return None;
    }
    for filter in filters {
        let mut output = Output { kept: Some(Vec::new()), size: 0, most: limits::UNPACKED_SIZE.most };
        match filter {
            _ if data.trim_ascii().is_empty() => break,
            Filter::Crypt => continue,
            Filter::DctDecode => return is_whole_jpeg(&data).then_some(data),
            Filter::CcittFaxDecode | Filter::Jbig2Decode | Filter::JpxDecode => return Some(data),
            Filter::FlateDecode if has_zlib_header(&data) => inflate_checked(&data, &mut output),
            _ => unpack(filter, &data, &mut output),
        }
        .ok()?;
        data = output.kept?.into();
    }
    if keys.contains_key("DecodeParms") && !keys.contains_key("Width") {
        stream.decoded_data().ok()
    } else {
        Some(data)
    }
}

/// Zeros count as white space, so they can wipe out keys and leave good syntax.
pub(super) fn is_zeroed(keys: &Dict<'_>) -> bool {
    memmem::find(keys.data(), &[0; 4]).is_some()
}

/// Some writers leave the checksum out, which loses nothing.
fn inflate_checked(data: &[u8], output: &mut Output) -> io::Result<()> {
    match io::copy(&mut ZlibDecoder::new(data), output) {
        Err(error) if error.kind() == ErrorKind::UnexpectedEof => {
            *output = Output { kept: Some(Vec::new()), size: 0, most: output.most };
            unpack(Filter::FlateDecode, data, output)
        }
        outcome => outcome.map(drop),
    }
}

/// Whether the marker for the end follows the last scan.
fn is_whole_jpeg(data: &[u8]) -> bool {
    memmem::rfind(data, b"\xff\xd9") > memmem::rfind(data, b"\xff\xda")
}

/// Filters that are for pictures only write nothing.
fn unpack(filter: Filter, data: &[u8], output: &mut Output) -> io::Result<()> {
    match filter {
        Filter::FlateDecode => {
            io::copy(&mut DeflateDecoder::new(&data[if has_zlib_header(data) { 2 } else { 0 }..]), output)
                .map(drop)
        }
        Filter::LzwDecode => {
            weezl::decode::Decoder::with_tiff_size_switch(weezl::BitOrder::Msb, 8)
                .into_stream(output)
                .decode_all(data)
                .status
        }
        Filter::RunLengthDecode => run_length(data, output),
        Filter::Ascii85Decode => ascii85(data, output),
        Filter::AsciiHexDecode => hexadecimal(data, output),
        _ => Ok(()),
    }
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
            if *filter == Filter::Crypt {
                continue;
            }
            let _ = unpack(*filter, &data, &mut output);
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
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.size += bytes.len();
        if self.size > self.most {
            return Err(ErrorKind::FileTooLarge.into());
        }
        self.kept.iter_mut().for_each(|kept| kept.extend_from_slice(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn run_length(mut data: &[u8], output: &mut Output) -> io::Result<()> {
    while let [count @ (..=127 | 129..), rest @ ..] = data {
        let length = if *count < 128 { usize::from(*count) + 1 } else { 1 };
        let (bytes, after) = rest.split_at_checked(length).ok_or(ErrorKind::UnexpectedEof)?;
        output.write_all(&bytes.repeat(if *count < 128 { 1 } else { 257 - usize::from(*count) }))?;
        data = after;
    }
    Ok(())
}

fn ascii85(data: &[u8], output: &mut Output) -> io::Result<()> {
    let (mut value, mut digits) = (0_u32, 0_usize);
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
    let padded = (digits..5).fold(value, |value, _| value.wrapping_mul(85).wrapping_add(84));
    output.write_all(&padded.to_be_bytes()[..digits.max(1) - 1])
}

fn hexadecimal(data: &[u8], output: &mut Output) -> io::Result<()> {
    let digits: Vec<u8> =
        data.iter().filter_map(|&byte| char::from(byte).to_digit(16)).map(|digit| digit as u8).collect();
    output.write_all(&digits.chunks_exact(2).map(|pair| pair[0] << 4 | pair[1]).collect::<Vec<_>>())
}
