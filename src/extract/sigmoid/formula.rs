//! Reads `a / (1 + (x / b)^c) + d` as a sheet prints it, with symbols or with numbers.

use std::ops::Range;

use super::parameters::{A, B, C, D};
use crate::document::Text;
use crate::token::{Kind, Token};

/// The tokens that stand for each parameter.
pub(super) struct Formula([Option<Range<usize>>; 4]);

/// What a sheet calls each parameter, in folded spelling without spaces.
pub(super) struct Symbols {
    names: [String; 4],
    pub lacks_constant: bool,
}

impl Default for Symbols {
    fn default() -> Symbols {
        Symbols { names: ["a", "b", "c", "d"].map(String::from), lacks_constant: false }
    }
}

/// A run of words or one number, or an operator.
#[derive(Clone, PartialEq)]
enum FormulaPart {
    Operand(Range<usize>),
    Sign(char),
}

fn pieces(text: &Text, tokens: Range<usize>) -> Vec<FormulaPart> {
    let mut pieces: Vec<FormulaPart> = Vec::new();
    for at in tokens {
        match (&text.tokens[at].kind, pieces.last_mut()) {
            (Kind::Sign('_' | ',' | '(' | ')') | Kind::Unit(_), _) => {}
            (Kind::Sign(sign), _) => pieces.push(FormulaPart::Sign(*sign)),
            (Kind::Word(_), Some(FormulaPart::Operand(run)))
                if text.tokens[run.start].is_word()
                    && !text.tokens[run.end..at].iter().any(|token| token.is_sign(")"))
                    && run.len() < 3 =>
            {
                run.end = at + 1
            }
            _ => pieces.push(FormulaPart::Operand(at..at + 1)),
        }
    }
    pieces
}

/// The formula on a line, unless it is an example's, which has a number for x.
pub(super) fn parse(text: &Text, line: usize) -> Option<Formula> {
    let tokens = text.lines[line].tokens.clone();
    if !text.tokens[tokens.clone()].iter().any(|token| token.is_sign("+")) {
        return None;
    }
    let pieces = pieces(text, tokens);
    let operand =
        |at: usize| if let FormulaPart::Operand(run) = pieces.get(at)? { Some(run.clone()) } else { None };
    let sign = |at: usize, signs: &str| matches!(pieces.get(at), Some(FormulaPart::Sign(sign)) if signs.contains(*sign));
    let is_one = |at: usize| operand(at).is_some_and(|run| text.tokens[run.start].value() == Some(1.into()));
    let one = (2..pieces.len())
        .find(|at| is_one(*at) && sign(at - 1, "/:") && sign(at + 1, "+") && sign(at + 3, "/:"))?;
    if text.tokens[operand(one + 2)?.start].value().is_some() {
        return None;
    }
    // OCR reads the caret as a star or a quotation mark, or loses it.
    let exponent = one + 5 + usize::from(sign(one + 5, "^*\"=")) + usize::from(sign(one + 6, "*"));
    let after = sign(exponent + 1, "+").then(|| operand(exponent + 2)).flatten();
    let before = (one >= 4 && sign(one - 3, "+")).then(|| operand(one - 4)).flatten();
    let mut parameters = [None, None, None, None];
    (parameters[A], parameters[B], parameters[C], parameters[D]) =
        (Some(operand(one - 2)?), Some(operand(one + 4)?), Some(operand(exponent)?), after.or(before));
    Some(Formula(parameters))
}

fn name_of(tokens: &[Token]) -> String {
    tokens.iter().filter_map(Token::word).map(|word| word.folded.as_str()).collect()
}

impl Formula {
    pub fn symbols(&self, text: &Text) -> Symbols {
        let names = self.0.clone().map(|run| run.map_or(String::new(), |run| name_of(&text.tokens[run])));
        Symbols { names, lacks_constant: self.0[D].is_none() }
    }

    /// The parameters that are written as numbers, each with its role.
    pub fn numbers(&self, text: &Text) -> Vec<(usize, usize)> {
        let tokens = self.0.iter().enumerate().filter_map(|(role, run)| Some((role, run.as_ref()?.start)));
        tokens.filter(|(_, token)| text.tokens[*token].value().is_some()).collect()
    }
}

impl Symbols {
    /// The parameter whose symbol starts at a token that opens a cell or is set equal to something.
    pub fn role(&self, text: &Text, at: usize) -> Option<usize> {
        let token = &text.tokens[at];
        let is_defined = text.tokens.get(at + 1).is_some_and(|next| next.is_sign("="))
            && (at == 0 || !text.tokens[at - 1].is_sign("_"));
        let is_label = at == text.lines[text.line_of(at)].tokens.start
            || token.word().is_some_and(|word| word.capitalised)
                && text.tokens.get(at + 1).is_some_and(|next| next.value().is_some());
        let is_item = at == text.lines[text.line_of(at)].tokens.start
            && text.tokens.get(at + 1).is_some_and(|next| next.is_sign(")"));
        if token.word().is_none_or(|word| word.hyphen)
            || is_item
            || token.range.start > 0 && !is_defined && !is_label
        {
            return None;
        }
        let end = text.lines[text.line_of(at)].tokens.end.min(at + 4);
        (at + 1..=end).rev().find_map(|end| {
            let name = name_of(&text.tokens[at..end]);
            self.names.iter().position(|symbol| *symbol == name)
        })
    }
}
