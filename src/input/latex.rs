//! LaTeX formulas, as PDF converters leave them, to plain text.

use crate::layout::characters::push_raised;

/// Groups nested deeper than this are kept as they are.
const DEEPEST_GROUP: usize = 16;

pub(super) fn strip(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut reader = LatexReader { rest: text };
    while !reader.rest.is_empty() {
        reader.item(&mut plain, 0);
    }
    plain
}

struct LatexReader<'a> {
    rest: &'a str,
}

impl LatexReader<'_> {
    fn next(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    /// Reads a character, a command or a group.
    fn item(&mut self, out: &mut String, depth: usize) {
        let Some(character) = self.next() else { return };
        match character {
            _ if depth > DEEPEST_GROUP => out.push(character),
            '$' => {}
            '~' => out.push(' '),
            '{' => {
                while !self.rest.is_empty() && !self.rest.starts_with('}') {
                    self.item(out, depth + 1);
                }
                self.next();
            }
            '^' if self.rest.starts_with('{') => {
                let raised = self.argument(depth);
                push_raised(out, &raised);
            }
            '_' if self.rest.starts_with('{') => out.push_str(&self.argument(depth)),
            '&' if self.rest.starts_with('=') => {}
            '\\' => self.command(out, depth),
            _ => out.push(character),
        }
    }

    fn argument(&mut self, depth: usize) -> String {
        self.rest = self.rest.trim_start();
        let mut argument = String::new();
        self.item(&mut argument, depth + 1);
        argument
    }

    fn command(&mut self, out: &mut String, depth: usize) {
        let (name, rest) = self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_alphabetic).count());
        self.rest = rest;
        match name {
            "" => match self.next() {
                Some(',' | ';' | ':' | ' ' | '\\') => out.push(' '),
                Some('!' | '(' | ')' | '[' | ']') | None => {}
                Some(escaped) => out.push(escaped),
            },
            "frac" | "dfrac" | "tfrac" => {
                let (above, below) = (self.argument(depth), self.argument(depth));
                out.extend(["(", above.trim(), ")/(", below.trim(), ")"]);
            }
            "textsuperscript" => {
                let raised = self.argument(depth);
                push_raised(out, &raised);
            }
            "begin" | "end" | "hspace" | "label" | "tag" => drop(self.argument(depth)),
            "times" => out.push('×'),
            "cdot" => out.push('·'),
            "ast" => out.push('*'),
            "div" => out.push('/'),
            "le" | "leq" => out.push('≤'),
            "ge" | "geq" => out.push('≥'),
            "lt" => out.push('<'),
            "gt" => out.push('>'),
            "approx" => out.push('≈'),
            "infty" => out.push('∞'),
            "euro" | "texteuro" | "EUR" => out.push('€'),
            "S" => out.push('§'),
            "quad" | "qquad" => out.push(' '),
            "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "displaystyle" | "rm" | "bf" | "hline" => {}
            // Commands of style, such as `\text` and `\mathbf`: only their argument counts.
            _ if self.rest.trim_start().starts_with('{') => self.rest = self.rest.trim_start(),
            _ => out.extend(["\\", name]),
        }
    }
}
