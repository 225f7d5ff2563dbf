//! Lines whose cells are parted by tabs, semicolons or commas.
//!
//! The `csv` crate does not serve here: each cell's place in its line is needed, and prose stands
//! unquoted between the tables.

use std::ops::Range;

/// A file needs this many delimited lines to count as CSV.
const FEWEST_RECORDS: usize = 3;

/// How a file parts its cells.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Tabs,
    /// `spaced` if a space follows each delimiter, as it does in prose.
    Semicolons {
        spaced: bool,
    },
    Commas,
}

/// A cell's bytes in its line, without the quotes around it.
pub(super) struct Field {
    pub range: Range<usize>,
    pub quoted: bool,
}

impl Dialect {
    pub fn detect<'a>(lines: impl Iterator<Item = &'a str>) -> Dialect {
        let (mut tabs, mut tight, mut spaced, mut commas, mut undelimited) = (0, 0, 0, 0, 0);
        for line in lines {
            if line.contains('\t') {
                tabs += 1;
            } else if has_tight_semicolon(line) {
                tight += 1;
            } else if is_spaced_record(line) {
                spaced += 1;
            } else if has_delimiting_comma(line) {
                commas += 1;
            } else if line.trim().contains("   ")
                || !line.starts_with('"') && line.split(' ').filter(|word| is_decimal(word)).count() > 1
            {
                undelimited += 1;
            }
        }
        if tight + spaced >= FEWEST_RECORDS.max(tabs).max(commas) {
            Dialect::Semicolons { spaced: spaced > tight }
        } else if commas >= FEWEST_RECORDS.max(tabs).max(undelimited) {
            Dialect::Commas
        } else {
            Dialect::Tabs
        }
    }

    pub fn delimiter(self) -> u8 {
        match self {
            Dialect::Tabs => b'\t',
            Dialect::Semicolons { .. } => b';',
            Dialect::Commas => b',',
        }
    }

    /// The line's fields, or `None` for prose. `fields_above` settles doubtful lines such as `G4,12`.
    pub fn split(self, line: &str, fields_above: usize) -> Option<Vec<Field>> {
        let (fields, _) = fields(line, self.delimiter());
        let is_record = match self {
            Dialect::Tabs => return (fields.len() > 1).then_some(fields),
            _ if fields.iter().any(|field| field.quoted) => true,
            _ if fields.len() == 1 => false,
            Dialect::Semicolons { spaced } => {
                has_tight_semicolon(line)
                    || is_spaced_record(line)
                    || (spaced || fields.len() == fields_above) && !line.ends_with('.')
            }
            Dialect::Commas => {
                has_delimiting_comma(line)
                    || fields.len() == fields_above && !line.contains(", ") && !line.ends_with('.')
            }
        };
        is_record.then_some(fields)
    }

    /// Whether the line ends inside a quoted cell, which then goes on in the next line.
    pub fn is_unfinished(self, line: &str) -> bool {
        line.contains('"') && fields(line, self.delimiter()).1
    }
}

/// The fields, and whether a quote was left open.
fn fields(line: &str, delimiter: u8) -> (Vec<Field>, bool) {
    let bytes = line.as_bytes();
    let next_delimiter = |from: usize| from + bytes[from..].iter().take_while(|&&b| b != delimiter).count();
    let skip_spaces = |from: usize| from + bytes[from..].iter().take_while(|&&b| b == b' ').count();
    let (mut fields, mut open, mut start) = (Vec::new(), false, 0);
    while start <= bytes.len() {
        let first = skip_spaces(start);
        if bytes.get(first) == Some(&b'"') && !open {
            match closing_quote(bytes, first + 1) {
                Some(close) if bytes.get(skip_spaces(close + 1)).is_none_or(|&b| b == delimiter) => {
                    fields.push(Field { range: first + 1..close, quoted: true });
                    start = skip_spaces(close + 1) + 1;
                    continue;
                }
                Some(_) => {}
                None => open = true,
            }
        }
        let end = next_delimiter(first);
        fields.push(Field { range: first..end, quoted: false });
        start = end + 1;
    }
    (fields, open)
}

fn closing_quote(bytes: &[u8], mut at: usize) -> Option<usize> {
    loop {
        match bytes.get(at..)? {
            [b'"', b'"', ..] => at += 2,
            [b'"', ..] => return Some(at),
            _ => at += 1,
        }
    }
}

/// A semicolon that no space follows, and that ends no sentence, HTML entity or LaTeX space.
fn has_tight_semicolon(line: &str) -> bool {
    const LONGEST_ENTITY: usize = 8;
    line.match_indices(';').any(|(at, _)| {
        let before = &line.as_bytes()[..at];
        let name =
            before.iter().rev().take(LONGEST_ENTITY).take_while(|b| b.is_ascii_alphanumeric() || **b == b'#');
        let is_entity = before[..at - name.count()].ends_with(b"&") || before.ends_with(b"\\");
        !is_entity && line.as_bytes().get(at + 1).is_some_and(|&next| next != b' ')
    })
}

/// Short cells parted by `; `.
fn is_spaced_record(line: &str) -> bool {
    const MOST_WORDS: usize = 5;
    !line.contains('&')
        && line.matches("; ").count() > 1
        && line.split(';').all(|field| field.split_whitespace().count() <= MOST_WORDS)
}

/// A comma that is neither punctuation nor a decimal comma.
fn has_delimiting_comma(line: &str) -> bool {
    let outside_quotes = line.split('"').step_by(2).collect::<Vec<_>>().join("\"");
    outside_quotes.split(' ').any(|word| {
        let word = word.strip_suffix(',').filter(|rest| !rest.ends_with([',', '"'])).unwrap_or(word);
        let parts: Vec<&str> = word.split(',').collect();
        match parts[..] {
            [_] => false,
            _ if word.contains(['\\', '{', '|']) => false,
            // `18,45/12,00` and `1,500,000` are figures.
            [_, ref inner @ .., _]
                if !inner.is_empty() && inner.iter().all(|part| is_inside_figures(part)) =>
            {
                false
            }
            [before, after] => {
                let is_figure = before.ends_with(|c: char| c.is_ascii_digit())
                    && after.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '–');
                let has_point = after.split_once('.').is_some_and(|(whole, rest)| {
                    whole.len() != 3 && rest.starts_with(|c: char| c.is_ascii_digit())
                });
                !is_figure || has_point
            }
            _ => true,
        }
    })
}

fn is_inside_figures(part: &str) -> bool {
    let digit = |c: char| c.is_ascii_digit();
    part.len() == 3 && part.chars().all(digit)
        || part.starts_with(digit) && part.ends_with(digit) && part.contains(['/', '*', '+', '-', '=', 'x'])
}

fn is_decimal(word: &str) -> bool {
    word.contains(',') && word.len() > 2 && word.bytes().all(|b| b.is_ascii_digit() || b == b',' || b == b'.')
}
