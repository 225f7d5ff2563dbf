//! Removes what Markdown, HTML and LaTeX leave in a cell's text.

use super::latex;
use crate::layout::characters::{normalise, push_raised, squeeze};

/// Bounds the search for the end of a tag or link, so that time stays linear in the line's length.
const LONGEST_MARKUP: usize = 300;
const INLINE_TAGS: [&str; 16] = [
    "a", "b", "i", "u", "em", "strong", "span", "font", "small", "big", "sub", "sup", "mark", "code", "nobr",
    "math",
];
const BREAKING_TAGS: [&str; 19] = [
    "br", "p", "div", "li", "ul", "ol", "hr", "img", "center", "h1", "h2", "h3", "h4", "h5", "h6", "td",
    "th", "tr", "table",
];

pub(super) fn strip(text: &str) -> String {
    type Step = (&'static [char], fn(&str) -> String);
    const STEPS: [Step; 6] = [
        (&['<'], strip_tags),
        (&['&'], decode_entities),
        (&['['], strip_links),
        (&['*', '_', '`'], strip_emphasis),
        (&['$', '\\', '{'], latex::strip),
        (&['^'], raise_bracketed_marks),
    ];
    let mut text = std::borrow::Cow::Borrowed(text);
    for (signs, step) in STEPS {
        if text.contains(signs) {
            text = step(&text).into();
        }
    }
    squeeze(&text)
}

/// Copies the text, letting `replace` write something else at each `sign` and say how much it used up.
fn rewrite(text: &str, sign: char, replace: impl Fn(&str, &mut String) -> Option<usize>) -> String {
    let mut out = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(at) = rest.find(sign) {
        out.push_str(&rest[..at]);
        rest = &rest[at..];
        let used = replace(&rest[..rest.floor_char_boundary(LONGEST_MARKUP)], &mut out);
        if used.is_none() {
            out.push(sign);
        }
        rest = &rest[used.unwrap_or(sign.len_utf8())..];
    }
    out + rest
}

fn strip_tags(text: &str) -> String {
    rewrite(text, '<', |rest, out| {
        if rest.starts_with("<!--") {
            return Some(rest.find("-->")? + "-->".len());
        }
        let end = rest.find('>')? + 1;
        let name = rest[1..].trim_start_matches('/').split([' ', '/', '>']).next()?.to_ascii_lowercase();
        if rest.starts_with("<sup")
            && let Some((raised, _)) = rest[end..].split_once("</sup>")
            && !raised.contains("<sup")
        {
            push_raised(out, &strip_tags(raised));
            return Some(end + raised.len());
        }
        if BREAKING_TAGS.contains(&name.as_str()) {
            out.push(' ');
            return Some(end);
        }
        INLINE_TAGS.contains(&name.as_str()).then_some(end)
    })
}

fn decode_entities(text: &str) -> String {
    let decoded = rewrite(text, '&', |rest, out| {
        let end = rest.find(';')? + 1;
        let code = match rest[1..end - 1].strip_prefix('#') {
            Some(number) => match number.strip_prefix(['x', 'X']) {
                Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16).ok()?,
                None => number.parse().ok()?,
            },
            None => html5ever::data::NAMED_ENTITIES.get(&rest[1..end])?.0,
        };
        out.push(char::from_u32(code)?);
        Some(end)
    });
    normalise(&decoded).into_owned()
}

/// `[text](target)` gives its text, an image nothing, and `[^1]` a footnote mark.
fn strip_links(text: &str) -> String {
    rewrite(text, '[', |rest, out| {
        let (label, after) = rest[1..].split_once(']')?;
        if let Some(mark) = label.strip_prefix('^') {
            push_raised(out, mark);
            return Some(label.len() + 2);
        }
        let (target, _) = after.strip_prefix('(')?.split_once(')')?;
        if out.ends_with('!') {
            out.pop();
        } else if ["http", "www.", "mailto:", "#"].iter().any(|start| target.starts_with(start)) {
            out.push_str(label);
        } else {
            return None;
        }
        Some(label.len() + target.len() + 4)
    })
}

/// Removes paired marks only: a lone `*` is a product or a footnote mark.
fn strip_emphasis(text: &str) -> String {
    let mut text = text.to_owned();
    for mark in ["**", "__", "*", "_", "`"] {
        let sign = char::from(mark.as_bytes()[0]);
        text = rewrite(&text, sign, |rest, out| {
            let inner = rest.strip_prefix(mark)?;
            let opens = !out.ends_with(|c: char| c.is_alphanumeric() || c == '\\' || c == ')')
                && (mark.len() == 2 || !out.ends_with(sign))
                && inner.starts_with(|c: char| !" ){".contains(c) && (c != sign || mark.len() == 2));
            if !opens {
                return None;
            }
            let (length, _) = inner.match_indices(mark).find(|&(at, _)| {
                at > 0
                    && !inner[..at].ends_with([' ', '\\'])
                    && !inner[at + mark.len()..].starts_with(|c: char| c.is_alphanumeric() || c == '(')
            })?;
            out.push_str(&inner[..length]);
            Some(length + 2 * mark.len())
        });
    }
    text
}

/// `^(a)` and `^(1)` are footnote marks.
fn raise_bracketed_marks(text: &str) -> String {
    rewrite(text, '^', |rest, out| match rest.as_bytes() {
        [_, b'(', b'a'..=b'z' | b'1'..=b'9', b')', ..] if !out.ends_with(')') => {
            push_raised(out, &rest[1..4]);
            Some(4)
        }
        _ => None,
    })
}

#[cfg(test)]
mod tests {
    use super::strip;

    #[test]
    fn markup_is_removed() {
        for (marked, plain) in [
            ("<i>Grundpreis:</i> 4,00&nbsp;&euro;<sup>1)</sup>", "Grundpreis: 4,00 €¹⁾"),
            ("Preis<br/>f&#252;r", "Preis für"),
            ("**Summe:** _netto_ *12,00*", "Summe: netto 12,00"),
            ("[Preise](https://example.org) ![Logo](a.png)", "Preise"),
            (
                r"$$2.000 \text{ kWh} \times 1{,}5 \cdot 2 = \mathbf{60,00 €}$$",
                "2.000 kWh × 1,5 · 2 = 60,00 €",
            ),
            (r"$\frac{A}{1 + \left(\frac{W}{B}\right)^{1,4}} + D_{OT}$", "(A)/(1 + ((W)/(B))^1,4) + DOT"),
            ("Sperrung ^{1) 2.)}", "Sperrung ¹⁾ ²⁾"),
            ("Entgelt ^(a)", "Entgelt ⁽ᵃ⁾"),
            (r"12,00\* und 19 \%", "12,00* und 19 %"),
        ] {
            assert_eq!(strip(marked), plain);
        }
    }

    #[test]
    fn what_only_looks_like_markup_stays() {
        for text in [
            "< 1.000 kWh und > 500 kW",
            "<G 4 bis >G 100",
            "2 * 3 * 4 und 2*3*4 und (1+2)*3*(4)",
            "12,00* 13,00** *) Fußnote **) zweite",
            "Gas & Wasser; Preis [ct/kWh](netto)",
            "(W / B)^C",
        ] {
            assert_eq!(strip(text), text);
        }
    }
}
