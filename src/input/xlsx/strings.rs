//! Text in runs of different type, as in cells and text boxes.

use super::package::{Node, walk};
use crate::layout::characters::push_raised;
use crate::{Result, limits};

#[derive(Default)]
pub(super) struct RichText {
    text: String,
    run: Option<String>,
    is_raised: bool,
    /// Struck out, or a hint on pronunciation.
    is_unshown: bool,
}

impl RichText {
    pub fn visit(&mut self, node: Node<'_>) {
        match node {
            Node::Open("vertAlign", element) => {
                self.is_raised = element.get("val").as_deref() == Some("superscript")
            }
            Node::Open("strike", element) => {
                self.is_unshown = element.get("val").is_none() || element.is("val")
            }
            Node::Open("rPr", element) => {
                self.is_raised = element.number("baseline").is_some_and(|rise| rise > 0)
            }
            Node::Open("rPh", _) => self.is_unshown = true,
            Node::Close("r" | "rPh") => (self.is_raised, self.is_unshown) = (false, false),
            Node::Open("t", _) => self.run = Some(String::new()),
            Node::Text(text) => self.run.iter_mut().for_each(|run| run.push_str(text)),
            Node::Close("t") => match self.run.take().unwrap_or_default().replace("_x000D_", "") {
                _ if self.is_unshown => {}
                run if self.is_raised => {
                    push_raised(&mut self.text, &run);
                    self.text.push_str(&run[run.trim_end().len()..]);
                }
                run => self.text.push_str(&run),
            },
            Node::Close("br") => self.text.push('\n'),
            _ => {}
        }
    }

    pub fn take(&mut self) -> String {
        std::mem::take(self).text
    }
}

/// The text of each element called `item`.
pub(super) fn items(xml: &str, item: &str) -> Result<Vec<String>> {
    let (mut items, mut text) = (Vec::new(), RichText::default());
    walk(xml, |node| {
        text.visit(node);
        if matches!(node, Node::Close(name) if name == item) {
            items.push(text.take());
        }
        limits::CELLS.check(items.len())
    })?;
    Ok(items)
}

/// A page header without its codes for position, type and fields.
pub(super) fn plain_header(coded: &str) -> String {
    const COLOUR_LENGTH: usize = 6;
    let mut plain = String::new();
    let mut rest = coded.chars().peekable();
    while let Some(character) = rest.next() {
        match (character == '&').then(|| rest.next()).flatten() {
            None | Some('&') => plain.push(character),
            Some('L' | 'C' | 'R') => plain.push('\n'),
            Some('"') => _ = rest.find(|&c| c == '"'),
            Some('K') => _ = rest.nth(COLOUR_LENGTH - 1),
            Some('0'..='9') => _ = rest.next_if(char::is_ascii_digit),
            Some(_) => {}
        }
    }
    plain
}
