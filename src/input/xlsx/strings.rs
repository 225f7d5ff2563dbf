//! Text in runs of different type, as in cells, comments and text boxes.

use super::package::{Node, walk};
use super::styles::{Font, Palette};
use crate::layout::characters::push_raised;
use crate::{Result, limits};

#[derive(Debug, Clone, Default)]
pub(super) struct Run {
    pub text: String,
    /// `None` if it is the cell's.
    pub font: Option<Font>,
    is_raised: bool,
}

impl Run {
    pub fn plain(text: String) -> Run {
        Run { text, ..Run::default() }
    }

    pub fn push_to(&self, text: &mut String) {
        if self.is_raised {
            push_raised(text, &self.text);
            text.push_str(&self.text[self.text.trim_end().len()..]);
        } else {
            text.push_str(&self.text);
        }
    }
}

/// Collects the runs of one text.
#[derive(Default)]
pub(super) struct RichText {
    runs: Vec<Run>,
    open: Run,
    is_in_text: bool,
    is_in_font: bool,
    is_pronunciation: bool,
}

impl RichText {
    pub fn visit(&mut self, node: Node<'_>, palette: &Palette) {
        if let Some(font) = self.open.font.as_mut().filter(|_| self.is_in_font) {
            font.visit(node, palette);
        }
        match node {
            Node::Open("rPr", element) => {
                // A text box has these as attributes, and a cell as elements.
                let is_struck = element.get("strike").is_some_and(|strike| strike != "noStrike");
                self.open.font = Some(Font { is_struck, colour: None });
                self.open.is_raised = element.number("baseline").is_some_and(|rise| rise > 0);
                self.is_in_font = true;
            }
            Node::Close("rPr") => self.is_in_font = false,
            Node::Open("vertAlign", element) if self.is_in_font => {
                self.open.is_raised = element.get("val").as_deref() == Some("superscript");
            }
            Node::Open("rPh", _) => self.is_pronunciation = true,
            Node::Close("rPh") => self.is_pronunciation = false,
            Node::Open("t", _) => self.is_in_text = !self.is_pronunciation,
            Node::Text(text) if self.is_in_text => self.open.text.push_str(text),
            Node::Close("t") => {
                let run = std::mem::take(&mut self.open);
                self.runs.push(Run { text: unescape(&run.text), ..run });
                self.is_in_text = false;
            }
            Node::Close("br" | "p") => {
                self.open = Run::default();
                self.runs.push(Run::plain("\n".into()));
            }
            _ => {}
        }
    }

    pub fn take(&mut self) -> Vec<Run> {
        std::mem::take(self).runs
    }
}

/// The workbook's shared strings.
pub(super) fn shared(xml: &str, palette: &Palette) -> Result<Vec<Vec<Run>>> {
    let (mut items, mut text) = (Vec::new(), RichText::default());
    walk(xml, |node| {
        text.visit(node, palette);
        if matches!(node, Node::Close("si")) {
            items.push(text.take());
        }
        limits::CELLS.check(items.len())
    })?;
    Ok(items)
}

/// Undoes `_x000a_` and the like, which stand for characters that XML cannot hold. `_x005f_` is the
/// underscore itself.
pub(super) fn unescape(text: &str) -> String {
    const LENGTH: usize = "_x0000_".len();
    let (mut units, mut rest) = (Vec::new(), text);
    while let Some(at) = rest.find("_x") {
        let digits = rest.get(at + 2..at + LENGTH).and_then(|code| code.strip_suffix('_'));
        let unit = digits
            .filter(|digits| !digits.starts_with('+'))
            .and_then(|digits| u16::from_str_radix(digits, 16).ok());
        units.extend(rest[..if unit.is_some() { at } else { at + 1 }].encode_utf16().chain(unit));
        rest = &rest[at + if unit.is_some() { LENGTH } else { 1 }..];
    }
    (String::from_utf16_lossy(&units) + rest).replace("\r\n", "\n").replace(['\r', '\u{b}'], "\n")
}

/// A page header without its codes for position, type and fields, and without what is struck out.
pub(super) fn plain_header(coded: &str) -> String {
    const COLOUR_LENGTH: usize = 6;
    let (mut plain, mut is_struck) = (String::new(), false);
    let coded = unescape(coded);
    let mut rest = coded.chars().peekable();
    while let Some(character) = rest.next() {
        match (character == '&').then(|| rest.next()).flatten() {
            None | Some('&') => plain.extend((!is_struck).then_some(character)),
            Some('L' | 'C' | 'R') => {
                plain.push('\n');
                is_struck = false;
            }
            Some('S') => is_struck = !is_struck,
            Some('"') => _ = rest.find(|&c| c == '"'),
            Some('K') => _ = rest.nth(COLOUR_LENGTH - 1),
            Some('0'..='9') => _ = rest.next_if(char::is_ascii_digit),
            Some(_) => {}
        }
    }
    plain
}

#[cfg(test)]
mod tests {
    #[test]
    fn escapes_are_undone_once() {
        assert_eq!(super::unescape("a_x000D__x000a_b_x00e4_"), "a\nbä");
        assert_eq!(super::unescape("_x005F_x0041_ _xyz _x12_ _xD83D__xDE00_"), "_x0041_ _xyz _x12_ 😀");
    }
}
