//! Finds the calculations in a run of tokens.

use std::ops::Range;

use nom::branch::alt;
use nom::character::complete::{char, one_of};
use nom::combinator::{all_consuming, value};
use nom::multi::many0_count;
use nom::{IResult, Parser};

use super::tokens::{Kind, Token};
use crate::model::{Formula, Unit};

/// Deeper brackets than any sheet uses; docs/inputs.md lists the limit.
const MOST_OPEN_BRACKETS: usize = 16;

/// Numbers joined by operators, or one number alone.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Expression {
    /// Indices of the numbers, operators and brackets.
    pub terms: Vec<usize>,
    /// It is a calculation that can be evaluated: no operand is a symbol and the brackets match.
    pub is_formula: bool,
}

/// The expressions among the tokens in `range`. Words between their terms are labels.
pub(crate) fn expressions(tokens: &[Token], range: Range<usize>) -> Vec<Expression> {
    let mut found = Vec::new();
    let mut terms: Vec<usize> = Vec::new();
    let has_result = tokens[range.clone()].iter().any(|token| token.is_sign("="));
    for index in range.clone() {
        let token = &tokens[index];
        let after_operand =
            terms.last().is_some_and(|last| tokens[*last].value().is_some() || tokens[*last].is_sign(")"));
        let number_follows = tokens[index + 1..range.end].first().is_some_and(|next| next.value().is_some());
        let is_label_end = index > 0
            && tokens[index - 1].end == token.range.start
            && (tokens[index - 1].unit().is_some() || tokens[index - 1].is_capitalised());
        let divides = token.is_sign(":")
            && !is_label_end
            && after_operand
            && number_follows
            && is_divisor(&tokens[index + 1]);
        // OCR reads a caret as a quotation mark.
        let raises =
            token.is_sign("\"") && after_operand && number_follows && terms.last() == Some(&(index - 1));
        let is_empty_cell = !has_result
            && token.is_sign("-")
            && token.range.start == 0
            && tokens.get(index + 1).is_none_or(|next| !next.is_in_cell_of(token));
        let starts_operand = token.value().is_some() || token.is_sign("(");
        if token.is_sign(")") && terms.last().is_some_and(|last| tokens[*last].is_sign("(")) {
            terms.pop();
        } else if token.is_sign("(") && after_operand && !opens_calculation(&tokens[index..range.end]) {
            // A remark such as `(netto)` or `(Zone 3)` is skipped together with its closing bracket.
        } else if starts_operand && after_operand || token.is_sign("=:;") && !divides || is_empty_cell {
            found.extend(finish(tokens, std::mem::take(&mut terms)));
            terms.extend(starts_operand.then_some(index));
        } else if starts_operand
            || token.is_sign("+-*/^")
            || divides
            || raises
            || token.is_sign(")") && is_open(tokens, &terms)
        {
            terms.push(index);
        }
    }
    found.extend(finish(tokens, terms));
    found
}

fn is_divisor(token: &Token) -> bool {
    matches!(token.kind, Kind::Number(value, None) if [12, 100, 1000].map(Into::into).contains(&value) && value.scale() == 0)
}

fn opens_calculation(tokens: &[Token]) -> bool {
    tokens.iter().take(8).take_while(|token| !token.is_sign(")")).any(|token| token.value().is_some())
}

fn is_open(tokens: &[Token], terms: &[usize]) -> bool {
    let recent = &terms[terms.len().saturating_sub(Formula::MAX_TERMS)..];
    let count = |sign: &str| recent.iter().filter(|term| tokens[**term].is_sign(sign)).count();
    count("(") > count(")")
}

/// One expression if the terms are well formed, else each number alone.
fn finish(tokens: &[Token], mut terms: Vec<usize>) -> Vec<Expression> {
    // A dash before a label is a bullet, and one after the last number an empty cell.
    while terms.last().is_some_and(|last| tokens[*last].is_sign("-/(")) {
        terms.pop();
    }
    let bullets = terms.iter().take_while(|term| tokens[**term].is_sign("-")).count();
    terms.drain(..bullets);
    let shape: String = terms.iter().map(|term| shape_of(&tokens[*term])).collect();
    let numbers: Vec<usize> = terms.iter().copied().filter(|term| tokens[*term].value().is_some()).collect();
    // `4.200.000 kWh / 1.250 kW` names a customer.
    let has = |at: usize, test: fn(Unit) -> bool| tokens[numbers[at]].unit().is_some_and(test);
    let is_customer = numbers.len() == 2
        && has(0, Unit::is_quantity)
        && has(1, Unit::is_quantity)
        && has(0, Unit::is_energy) != has(1, Unit::is_energy);
    if numbers.len() > 1
        && !is_customer
        && terms.len() <= Formula::MAX_TERMS
        && all_consuming(|input| sum(input, 0)).parse(&shape).is_ok()
    {
        return vec![Expression { terms, is_formula: true }];
    }
    numbers.into_iter().map(|number| Expression { terms: vec![number], is_formula: false }).collect()
}

fn shape_of(token: &Token) -> char {
    match token.kind {
        Kind::Sign(':') => '/',
        Kind::Sign('"') => '^',
        Kind::Sign(sign) => sign,
        _ => 'n',
    }
}

fn sum(input: &str, depth: usize) -> IResult<&str, ()> {
    let operand = |input| operand(input, depth);
    value((), (operand, many0_count((one_of("+-*/^"), operand)))).parse(input)
}

fn operand(input: &str, depth: usize) -> IResult<&str, ()> {
    if depth >= MOST_OPEN_BRACKETS {
        return value((), char('n')).parse(input);
    }
    alt((value((), char('n')), value((), (char('('), |input| sum(input, depth + 1), char(')'))))).parse(input)
}

impl Expression {
    /// The operator or bracket that a term stands for.
    pub fn sign(token: &Token) -> Option<char> {
        Some(shape_of(token)).filter(|sign| *sign != 'n')
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::token::tokens_of;

    fn shapes(text: &str) -> Vec<String> {
        let tokens = tokens_of(text);
        let found = expressions(&tokens, 0..tokens.len());
        found
            .iter()
            .map(|expression| expression.terms.iter().map(|term| shape_of(&tokens[*term])).collect())
            .collect()
    }

    #[test]
    fn calculations_are_cut_from_their_labels_and_results() {
        assert_eq!(
            shapes("AP: 7302,25 € + (3.330.000 - 2.000.000) x 0,3426 ct / kWh = 11.756,05 €"),
            ["n+(n-n)*n", "n"]
        );
        assert_eq!(shapes("Preis (netto) (0,760 Cent/kWh*15.000 kWh/100) 114,00 €"), ["(n*n/n)", "n"]);
        assert_eq!(shapes("12 Monate × 2,50 € (netto) + Arbeit 10 € : 100 = 40 €"), ["n*n+n/n", "n"]);
    }

    #[test]
    fn symbols_and_deep_brackets_make_no_formula() {
        assert_eq!(shapes("SB + (W - 2.000) * 0,5"), ["n", "n"]);
        assert_eq!(shapes(&format!("Preis {}1 + 2{}", "(".repeat(500), ")".repeat(500))), ["n", "n"]);
    }
}
