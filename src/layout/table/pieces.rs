//! Cuts a line into labels and figures, where its cells do not already.

use std::ops::Range;

use crate::document::{Content, Text};
use crate::token::{Concept, Kind, LEADER, Token, is_price};
use crate::transcript::Extent;

/// What one line has of one cell.
#[derive(Debug, Clone)]
pub(super) struct Piece {
    pub tokens: Range<usize>,
    pub extent: Option<Extent>,
    pub content: Content,
    /// More than a single space sets it off from the piece before.
    pub is_set_off: bool,
    /// It only numbers its row.
    pub is_numbering: bool,
}

impl Piece {
    pub fn is_words(&self) -> bool {
        self.content == Content::Words
    }
}

pub(super) fn of_line(text: &Text, line: usize) -> Vec<Piece> {
    let all = text.lines[line].tokens.clone();
    let parts = |a: &Token, b: &Token| a.cell != b.cell || a.is_sign(LEADER) || b.is_sign(LEADER);
    let is_divided = text.tokens[all.start].cell != text.tokens[all.end - 1].cell;
    let mut pieces: Vec<Piece> = Vec::new();
    let mut start = all.start;
    for cell in text.tokens[all.clone()].chunk_by(|a, b| !parts(a, b)) {
        let range = start..start + cell.len();
        start = range.end;
        if cell[0].is_sign(LEADER) {
            continue;
        }
        let is_whole = is_divided && text.extent(range.start).is_some_and(|extent| extent.bordered);
        let cuts = if is_whole { vec![range.clone()] } else { cut(text, range.clone(), pieces.is_empty()) };
        for tokens in cuts {
            let content = content(text, tokens.clone());
            let extent = text.extent_of(tokens.clone());
            match pieces.last_mut() {
                // `12,00 | €/a`
                Some(last)
                    if last.content == Content::Price && is_only_unit(&text.tokens[tokens.clone()]) =>
                {
                    last.tokens.end = tokens.end;
                }
                _ => pieces.push(Piece {
                    is_set_off: tokens.start == range.start,
                    is_numbering: matches!(
                        text.tokens[tokens.clone()],
                        [Token { kind: Kind::Numbering(_), .. }]
                    ),
                    tokens,
                    extent,
                    content,
                }),
            }
        }
    }
    // A number or a dash before the row's words is a label too.
    let first_price = pieces.iter().position(|piece| piece.content == Content::Price).unwrap_or(pieces.len());
    let labels = pieces[..first_price].iter().rposition(Piece::is_words).map_or(0, |last| last + 1);
    let is_numbered = pieces.len() > 1 && pieces[0].content == Content::Number;
    let is_fraction = |piece: &Piece| piece.tokens.len() > 2;
    let labels = labels.max(usize::from(is_numbered && !is_fraction(&pieces[0])));
    for piece in &mut pieces[..labels] {
        let is_late_blank = piece.content != Content::Number && piece.tokens.start > all.start;
        piece.content = if is_late_blank { piece.content } else { Content::Words };
    }
    pieces
}

fn is_only_unit(tokens: &[Token]) -> bool {
    matches!(tokens[0].kind, Kind::Unit(_)) && tokens.iter().all(|token| is_tail(token) || token.is_sign("/"))
}

/// It says more about the price before it: `€`, `netto`, `je Vorgang`, a mark.
pub(super) fn is_tail(token: &Token) -> bool {
    matches!(token.kind, Kind::Unit(_) | Kind::Mark) || token.is_sign(")") || token.qualifies_price()
}

/// Parts `G4 - G6 14,00 €/a - 4,20 €/a` into a label, a price, a blank and a price.
fn cut(text: &Text, cell: Range<usize>, starts_line: bool) -> Vec<Range<usize>> {
    let tokens = &text.tokens;
    let is_figure = |at: usize| is_price(&tokens[at]) || text.is_broken_price(at);
    let Some(last_figure) = cell.clone().rfind(|at| is_figure(*at)) else {
        let terms = cell.clone().find(|at| tokens[*at].has(Concept::Unpriced));
        let ends_cell =
            |at: &usize| (*at..cell.end).all(|at| tokens[at].has(Concept::Unpriced) || is_tail(&tokens[at]));
        return match terms.filter(|at| starts_line && *at > cell.start && ends_cell(at)) {
            Some(at) => vec![cell.start..at, at..cell.end],
            None => vec![cell],
        };
    };
    let mut starts = vec![cell.start];
    let (mut depth, mut in_price, mut is_plain) = (0_usize, false, true);
    for at in cell.clone() {
        let token = &tokens[at];
        let start = starts[starts.len() - 1];
        let next = (at + 1 < cell.end).then(|| &tokens[at + 1]);
        let is_glued = at > cell.start && tokens[at - 1].end == token.range.start;
        let is_blank = token.is_sign("-")
            && at > cell.start
            && !is_glued
            && is_plain
            && next.is_none_or(|next| is_price(next) || next.is_sign("-"));
        if depth == 0 && is_plain && (is_figure(at) || is_blank) {
            let is_prefix =
                at > start && matches!(tokens[at - 1].kind, Kind::Unit(_)) && token.unit().is_some();
            let own = at - usize::from(is_prefix && !in_price);
            let is_label = starts_line && start == cell.start
                || tokens[start..own].iter().any(|word| !word.is_lower_case() && !word.is_sign("+"));
            if own > start && (in_price || is_label) {
                starts.push(own);
            }
            in_price = true;
        } else if in_price && depth == 0 && at < last_figure && is_plain && starts_label(token) {
            starts.push(at);
            in_price = false;
        } else if in_price && !is_tail(token) && depth == 0 && !token.is_sign("(") {
            is_plain = false;
        }
        depth = (depth + usize::from(token.is_sign("("))).saturating_sub(usize::from(token.is_sign(")")));
        // A bracket that a wrapped label left open does not hold the row's prices.
        if depth > 0 && !in_price && !(at..cell.end).take(LONGEST_REMARK).any(|at| tokens[at].is_sign(")")) {
            depth = 0;
        }
    }
    starts.push(cell.end);
    starts.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

const LONGEST_REMARK: usize = 20;

fn starts_label(token: &Token) -> bool {
    !is_tail(token)
        && (token.is_capitalised()
            || matches!(token.kind, Kind::Meter(_))
            || token.concepts.has_any(&[Concept::Above, Concept::Below, Concept::UpTo])
            || token.opens_range())
}

fn content(text: &Text, range: Range<usize>) -> Content {
    let tokens = &text.tokens[range.clone()];
    let is_remark = |at: usize| {
        let open = tokens[..at].iter().rposition(|token| token.is_sign("()"));
        open.is_some_and(|open| tokens[open].is_sign("(") && tokens[..open].iter().any(Token::is_word))
            && tokens[at..].iter().any(|token| token.is_sign(")"))
    };
    let first_price = tokens.iter().position(is_price);
    let bare: Vec<&Token> = tokens.iter().filter(|token| !is_tail(token)).collect();
    let has = |concept: Concept| bare.first().is_some_and(|first| first.has(concept));
    match bare[..] {
        _ if range.clone().any(|at| text.is_broken_price(at)) || tokens[0].is_sign("#") => Content::Broken,
        _ if first_price.is_some_and(|at| !is_remark(at)) => Content::Price,
        [number] if number.value().is_some() && number.year().is_none() => Content::Number,
        [share, slash, whole] if share.value().is_some() && slash.is_sign("/") && whole.value().is_some() => {
            Content::Number
        }
        [_, ..]
            if bare.iter().all(|token| token.is_sign("-./")) && !matches!(tokens[0].kind, Kind::Unit(_))
                || has(Concept::Exempt) && bare.len() == 1 =>
        {
            Content::Blank
        }
        _ if has(Concept::Unpriced) || has(Concept::Free) && bare.len() <= 3 => Content::Terms,
        _ => Content::Words,
    }
}
