//! Saved web pages. Tokens are read as they come, as building a tree is quadratic on deep nesting.

use std::cell::RefCell;

use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{BufferQueue, Tag, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer};

use super::grid::{Grid, GridCell, Origin};
use super::rows::{Rows, cell};
use crate::layout::characters::{normalise, push_raised, squeeze};
use crate::transcript::{Row, RowKind};
use crate::{Error, Result, limits};

/// Elements whose content is not shown as text, or is struck out.
const UNSHOWN: [&str; 12] = [
    "script", "style", "title", "textarea", "template", "noscript", "svg", "select", "iframe", "del", "s",
    "strike",
];
const BLOCKS: [&str; 22] = [
    "p",
    "div",
    "br",
    "hr",
    "li",
    "ul",
    "ol",
    "dl",
    "dt",
    "section",
    "article",
    "aside",
    "header",
    "main",
    "address",
    "blockquote",
    "caption",
    "figcaption",
    "summary",
    "details",
    "button",
    "center",
];

/// Whether the text is a page or starts like a part of one, unlike Markdown with leftover tags.
pub(super) fn is_html(text: &str) -> bool {
    const PROBE: usize = 4096;
    let start = text.trim_start();
    let start = start[..start.floor_char_boundary(PROBE)].to_ascii_lowercase();
    start.starts_with('<')
        && (["<!doctype html", "<html", "<head", "<body", "<meta"].iter().any(|tag| start.contains(tag))
            || text.trim_end().ends_with('>')
                && ["</p>", "</div>", "</td>", "</h"].iter().any(|tag| start.contains(tag)))
}

/// Adds the rows of HTML that starts on line `first_line` of its file.
pub(super) fn read(html: &str, first_line: u32, rows: &mut Rows) -> Result<()> {
    check_attributes(html)?;
    let reader = HtmlReader { rows, line: first_line, start_line: first_line, state: State::default() };
    let tokenizer = Tokenizer::new(
        Sink { reader: RefCell::new(reader), first_line, error: RefCell::new(None) },
        Default::default(),
    );
    let input = BufferQueue::default();
    input.push_back(html.into());
    // The sink never pauses for a script, so one call reads everything.
    let _ = tokenizer.feed(&input);
    tokenizer.end();
    tokenizer.sink.error.into_inner().map_or(Ok(()), Err)
}

/// The tokenizer compares each attribute of a tag with all before it.
fn check_attributes(html: &str) -> Result<()> {
    // The attributes so far if within a tag, and the open quote.
    let (mut attributes, mut quote) = (None, None);
    for pair in html.as_bytes().windows(2) {
        match (&mut attributes, quote, pair) {
            (None, _, [b'<', name]) if name.is_ascii_alphabetic() => attributes = Some(0),
            (Some(_), Some(open), [_, next]) if *next == open => quote = None,
            (Some(_), None, [b'=', open @ (b'"' | b'\'')]) => quote = Some(*open),
            (Some(_), None, [_, b'>']) => attributes = None,
            (Some(count), None, [b' ' | b'\t' | b'\n' | b'/' | b'"' | b'\'', name])
                if name.is_ascii_alphanumeric() =>
            {
                *count += 1;
                limits::ATTRIBUTES.check(*count)?;
            }
            _ => {}
        }
    }
    Ok(())
}

struct Sink<'a> {
    reader: RefCell<HtmlReader<'a>>,
    first_line: u32,
    error: RefCell<Option<Error>>,
}

impl TokenSink for Sink<'_> {
    type Handle = ();

    fn process_token(&self, token: Token, line: u64) -> TokenSinkResult<()> {
        if self.error.borrow().is_some() {
            return TokenSinkResult::Continue;
        }
        let mut reader = self.reader.borrow_mut();
        reader.line = self.first_line.saturating_add(line as u32 - 1);
        let outcome = match &token {
            Token::CharacterTokens(text) => reader.text(text),
            Token::TagToken(tag) => reader.tag(tag),
            Token::EOFToken => reader.finish(),
            _ => Ok(()),
        };
        self.error.replace(outcome.err());
        match &token {
            Token::TagToken(tag) if tag.kind == TagKind::StartTag && !tag.self_closing => match &*tag.name {
                "script" => TokenSinkResult::RawData(RawKind::ScriptData),
                "style" | "title" | "textarea" | "noscript" | "iframe" => {
                    TokenSinkResult::RawData(RawKind::Rawtext)
                }
                _ => TokenSinkResult::Continue,
            },
            _ => TokenSinkResult::Continue,
        }
    }
}

struct HtmlReader<'a> {
    rows: &'a mut Rows,
    line: u32,
    /// Where the text or table row that is being collected began.
    start_line: u32,
    state: State,
}

#[derive(Default)]
struct State {
    text: String,
    raised: Option<String>,
    kind: RowKind,
    rank: u8,
    /// The unshown element that is open, and how many of its name.
    skipping: Option<(String, usize)>,
    preformatted: bool,
    tables: Vec<OpenTable>,
}

#[derive(Default)]
struct OpenTable {
    grid: Grid,
    cells: Vec<GridCell>,
    /// The width and height of the open cell.
    open: Option<(usize, usize)>,
}

impl HtmlReader<'_> {
    fn text(&mut self, text: &str) -> Result<()> {
        let state = &mut self.state;
        if state.skipping.is_some() {
            return Ok(());
        }
        if state.text.is_empty() && state.tables.last().is_none_or(|table| table.open.is_none()) {
            if text.trim().is_empty() {
                return Ok(());
            }
            self.start_line = self.line;
        }
        let keeps_lines = state.preformatted;
        let characters = text.chars().map(|c| if c == '\n' && !keeps_lines { ' ' } else { c });
        state.raised.as_mut().unwrap_or(&mut state.text).extend(characters);
        Ok(())
    }

    fn tag(&mut self, tag: &Tag) -> Result<()> {
        let (name, opens) = (&*tag.name, tag.kind == TagKind::StartTag);
        if let Some((skipped, depth)) = &mut self.state.skipping {
            if name == skipped {
                *depth = if opens { *depth + usize::from(!tag.self_closing) } else { *depth - 1 };
            }
            self.state.skipping.take_if(|(_, depth)| *depth == 0);
            return Ok(());
        }
        match name {
            _ if UNSHOWN.contains(&name) => {
                self.state.skipping = (opens && !tag.self_closing).then(|| (name.to_owned(), 1));
            }
            "sup" if opens => _ = self.state.raised.get_or_insert_default(),
            "sup" => self.lower(),
            "dd" => self.state.text.push(' '),
            "table" => self.table(opens)?,
            "tr" | "thead" | "tbody" | "tfoot" => self.end_row()?,
            "td" | "th" => self.cell(tag)?,
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => {
                self.part(opens, RowKind::Heading)?;
                self.state.rank = name.as_bytes()[1] - b'0';
            }
            "nav" => self.part(opens, RowKind::Furniture)?,
            "pre" | "footer" => {
                self.end_line()?;
                self.state.preformatted = opens && name == "pre";
            }
            _ if BLOCKS.contains(&name) => {
                self.end_line()?;
                if matches!(name, "p" | "hr") && self.state.tables.is_empty() {
                    self.rows.gap();
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn lower(&mut self) {
        if let Some(raised) = self.state.raised.take() {
            push_raised(&mut self.state.text, &normalise(&raised));
        }
    }

    fn origin(&self) -> Origin {
        Origin { page: None, line: self.start_line, kind: self.state.kind }
    }

    fn is_in_cell(&self) -> bool {
        self.state.tables.last().is_some_and(|table| table.open.is_some())
    }

    fn end_line(&mut self) -> Result<()> {
        self.lower();
        if self.is_in_cell() {
            self.state.text.push('\n');
            return Ok(());
        }
        self.flush()
    }

    fn flush(&mut self) -> Result<()> {
        for line in std::mem::take(&mut self.state.text).lines() {
            let text = squeeze(&normalise(line));
            if !text.is_empty() {
                self.rows
                    .push(Row { rank: self.state.rank, ..self.origin().row(vec![cell(text, None, 0)]) })?;
            }
        }
        Ok(())
    }

    fn part(&mut self, opens: bool, kind: RowKind) -> Result<()> {
        self.end_line()?;
        if !self.is_in_cell() {
            self.state.kind = if opens { kind } else { RowKind::Body };
            if opens {
                self.rows.gap();
            }
        }
        Ok(())
    }

    /// A cell that holds a table only lays out the page, so its text is ordinary text.
    fn table(&mut self, opens: bool) -> Result<()> {
        self.lower();
        if opens && let Some(outer) = self.state.tables.last_mut() {
            outer.open = None;
        }
        self.end_row()?;
        self.flush()?;
        self.rows.gap();
        self.state.kind = RowKind::Body;
        if opens {
            self.state.tables.push(OpenTable::default());
        } else {
            self.state.tables.pop();
        }
        limits::NESTING.check(self.state.tables.len())
    }

    fn cell(&mut self, tag: &Tag) -> Result<()> {
        const WIDEST_SPAN: usize = 1000;
        self.end_cell();
        self.flush()?;
        let span = |name: &str| {
            let value = tag.attrs.iter().find(|attribute| &*attribute.name.local == name);
            value.and_then(|attribute| attribute.value.trim().parse().ok()).unwrap_or(1).clamp(1, WIDEST_SPAN)
        };
        let Some(table) = self.state.tables.last_mut().filter(|_| tag.kind == TagKind::StartTag) else {
            return Ok(());
        };
        if table.cells.is_empty() {
            self.start_line = self.line;
        }
        table.open = Some((span("colspan"), span("rowspan")));
        limits::COLUMNS.check(table.cells.len())
    }

    fn end_cell(&mut self) {
        self.lower();
        let Some(table) = self.state.tables.last_mut() else { return };
        if let Some((width, height)) = table.open.take() {
            let column =
                table.grid.free_column(table.cells.last().map_or(0, |last| last.column + last.width));
            table.cells.push(GridCell::new(column, width, height, &std::mem::take(&mut self.state.text)));
        }
    }

    fn end_row(&mut self) -> Result<()> {
        self.end_cell();
        let origin = self.origin();
        match self.state.tables.last_mut() {
            Some(table) if !table.cells.is_empty() => {
                table.grid.push(std::mem::take(&mut table.cells), origin, self.rows)
            }
            _ => Ok(()),
        }
    }

    fn finish(&mut self) -> Result<()> {
        self.end_row()?;
        self.flush()
    }
}

#[cfg(test)]
mod tests {
    use crate::transcript::{Row, RowKind};

    fn rows(html: &str) -> Vec<Row> {
        crate::input::read(html.as_bytes(), &Default::default()).unwrap().rows
    }

    fn excerpts(html: &str) -> Vec<String> {
        rows(html).iter().map(|row| row.excerpt.to_string()).collect()
    }

    #[test]
    fn spans_keep_their_columns_and_labels_are_repeated() {
        let html = "<html><table>\n<tr><th rowspan=2>Typ<th colspan=2>Preis\n<tr><th>netto<th>brutto\n\
            <tr><td rowspan=2>Balgen-<br>z&auml;hler<td>1,00<sup>1</sup><td>1,19\n<tr><td><td>2,38</table>";
        let expected =
            ["Typ | Preis", "netto | brutto", "Balgenzähler | 1,00¹ | 1,19", "Balgenzähler | 2,38"];
        assert_eq!(excerpts(html), expected);
        let rows = rows(html);
        let columns =
            |row: usize, cell: usize| rows[row].cells[cell].extent.map(|e| (e.left, e.right)).unwrap();
        assert_eq!([columns(0, 1), columns(1, 0), columns(3, 1)], [(1.0, 3.0), (1.0, 2.0), (2.0, 3.0)]);
        assert_eq!(rows[2].line, 4);
    }

    #[test]
    fn only_shown_text_is_read() {
        let html = "<!DOCTYPE html><title>T</title><script>if (a<b) x='<td>9,99'</script><style>p{}</style>\
            <h2>Preise</h2><!-- 8,88 --><p>Nur <del>3,00</del>\n<b>2</b>,50&nbsp;&euro;<p>Ende";
        assert_eq!(excerpts(html), ["Preise", "Nur 2,50 €", "Ende"]);
        assert_eq!(rows(html)[0].kind, RowKind::Heading);
    }

    #[test]
    fn layout_tables_and_rows_typed_as_lines() {
        let html =
            "<body><table><tr><td><p>Titel</p><table><tr><td>G4<br>G6<td>1,00<br>2,00</table>Ende</table>";
        assert_eq!(excerpts(html), ["Titel", "G4 | 1,00", "G6 | 2,00", "Ende"]);
    }

    #[test]
    fn a_table_inside_markdown() {
        let text = "# Preise\n<table><tr><td>G4</td><td>1,00</td></tr>\n<tr><td>G6</td><td>2,00</td></tr></table>\nEnde";
        assert_eq!(excerpts(text), ["# Preise", "G4 | 1,00", "G6 | 2,00", "Ende"]);
    }
}
