//! Reads a CSV file record by record, in any of the encodings that people save it in.

use std::io::{self, BufReader, Read, Seek, SeekFrom};

use csv::{ByteRecord, Reader, ReaderBuilder};
use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::columns::{Header, MOST_TITLE_ROWS};
use crate::input::{Value, Visit, decode};
use crate::{Error, Result};

const DELIMITERS: [u8; 4] = [b';', b'\t', b',', b'|'];
/// The header is looked for in so many bytes.
const PROBE: u64 = 1 << 16;

pub(crate) trait Bytes: Read + Seek {}

impl<T: Read + Seek> Bytes for T {}

pub(super) struct Csv<'a> {
    bytes: Box<dyn Bytes + 'a>,
    pub delimiter: u8,
}

impl<'a> Csv<'a> {
    pub fn open(mut bytes: Box<dyn Bytes + 'a>) -> Result<Csv<'a>> {
        let utf16 = match probe(&mut bytes)?[..] {
            [0xff, 0xfe, ..] | [1..=0x7f, 0, _, 0, ..] => Some(UTF_16LE),
            [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, ..] => Some(UTF_16BE),
            _ => None,
        };
        if utf16.is_some() {
            let mut utf8 = tempfile::tempfile()?;
            bytes.rewind()?;
            io::copy(
                &mut DecodeReaderBytesBuilder::new().encoding(utf16).strip_bom(true).build(bytes),
                &mut utf8,
            )?;
            bytes = Box::new(utf8);
        }
        let start = probe(&mut bytes)?;
        if start.starts_with(b"%PDF") || decode(&start).is_err() {
            return Err(Error::Unreadable("the file is neither CSV nor XLSX; save it as one of them".into()));
        }
        let columns_named = |delimiter: &u8| {
            let records = reader(&start[..], *delimiter).into_byte_records().map_while(|record| record.ok());
            let rows = records.map(|record| values(&record)).filter(|row| !row.iter().all(Value::is_empty));
            Header::find(&rows.take(MOST_TITLE_ROWS).collect::<Vec<_>>()).map(|(named, _)| named)
        };
        let delimiter = DELIMITERS.into_iter().rev().max_by_key(columns_named).unwrap_or(b',');
        Ok(Csv { bytes, delimiter })
    }

    /// `width` is the number of columns, once it is known.
    pub fn visit(&mut self, width: Option<usize>, visit: &mut Visit<'_>) -> Result<()> {
        self.bytes.rewind()?;
        let mut reader = reader(&mut self.bytes, self.delimiter);
        let mut record = ByteRecord::new();
        while reader.read_byte_record(&mut record).map_err(io::Error::from)? {
            let line = record.position().map_or(0, csv::Position::line);
            let has_line_break = memchr::memchr2(b'\n', b'\r', record.as_slice()).is_some();
            if has_line_break && width.is_some_and(|width| is_run_on(&record, width, self.delimiter)) {
                record = first_line(&mut reader, &record, self.delimiter)?;
            }
            if visit(line, values(&record))?.is_break() {
                break;
            }
        }
        Ok(())
    }
}

fn probe(bytes: &mut dyn Bytes) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    bytes.rewind()?;
    bytes.take(PROBE).read_to_end(&mut start)?;
    Ok(start)
}

fn reader<R: Read>(bytes: R, delimiter: u8) -> Reader<R> {
    ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(bytes)
}

/// A quotation mark that is never closed takes the rows after it into its cell.
fn is_run_on(record: &ByteRecord, width: usize, delimiter: u8) -> bool {
    let pieces = |text: &[u8]| memchr::memchr_iter(delimiter, text).count() + 1;
    record.iter().enumerate().any(|(column, cell)| {
        let Some(end) = memchr::memchr2(b'\n', b'\r', cell) else { return false };
        // An address may have line breaks and commas too, but its first line does not complete the row.
        pieces(cell) >= width && (record.len() != width || column + pieces(&cell[..end]) == width)
    })
}

/// Reads a record's first line alone, with quotation marks as plain text, and goes on after that line.
fn first_line<R: Read + Seek>(
    reader: &mut Reader<R>,
    record: &ByteRecord,
    delimiter: u8,
) -> io::Result<ByteRecord> {
    let mut position = record.position().cloned().unwrap_or_else(csv::Position::new);
    reader.get_mut().seek(SeekFrom::Start(position.byte()))?;
    let (mut line, mut end) = (Vec::new(), position.byte());
    for byte in BufReader::new(reader.get_mut()).bytes() {
        match byte? {
            b'\n' | b'\r' if !line.is_empty() => break,
            b'\n' | b'\r' => {}
            byte => line.push(byte),
        }
        end += 1;
    }
    position.set_byte(end);
    reader.seek_raw(SeekFrom::Start(end), position)?;
    Ok(line.split(|byte| *byte == delimiter).collect())
}

fn values(record: &ByteRecord) -> Vec<Value> {
    let text = |cell: &[u8]| {
        let decoded = if cell.is_ascii() { None } else { decode(cell).ok() };
        Value::Text(decoded.unwrap_or_else(|| String::from_utf8_lossy(cell).into_owned()))
    };
    record.iter().map(text).collect()
}
