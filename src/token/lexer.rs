//! Cuts each cell into tokens.

use std::collections::HashMap;

use rust_decimal::Decimal;

use super::concept::{Concept, Concepts};
use super::notation::{self, Notation};
use super::spelling::fold;
use super::tokens::{Kind, Token, Word};
use super::vocabulary::Vocabulary;
use super::word_class::{WordClass, WordClasses};
use super::{date, number};
use crate::layout::characters::is_superscript;
use crate::model::{MeterSizes, Repair, Unit};
use crate::transcript::{Cell, Row, RowKind, Transcript};

/// Fewer dots stand for an open end.
const SHORTEST_LEADER: usize = 5;

/// A document's tokens, in reading order.
#[derive(Default)]
pub(crate) struct Lexed {
    pub body: Vec<Token>,
    /// Page headers and footers, kept apart so that they interrupt nothing.
    pub furniture: Vec<Token>,
    pub repairs: Vec<Repair>,
    /// German and English numbers are both in real use.
    pub mixed_notation: bool,
}

struct Lexer<'a> {
    vocabulary: &'a Vocabulary,
    notation: Notation,
    words: HashMap<&'a str, (String, Option<String>, WordClasses)>,
    repairs: Vec<Repair>,
    /// Brackets left open. Without one, `12,501)` has a footnote mark.
    open_brackets: usize,
    /// The number that the last row started with, if it may be a tier's.
    row_number: Decimal,
    /// That number followed a label.
    is_row_labelled: bool,
    /// The last section or item number.
    section: &'a str,
}

pub(crate) fn lex(document: &Transcript, vocabulary: &Vocabulary) -> Lexed {
    let (notations, mixed_notation) = notation::of_rows(document);
    let mut lexer = Lexer {
        vocabulary,
        notation: Notation::default(),
        words: HashMap::new(),
        repairs: Vec::new(),
        open_brackets: 0,
        row_number: Decimal::ZERO,
        is_row_labelled: false,
        section: "",
    };
    let mut lexed = Lexed { mixed_notation, ..Lexed::default() };
    for (index, row) in document.rows.iter().enumerate() {
        let tokens = if row.kind == RowKind::Furniture { &mut lexed.furniture } else { &mut lexed.body };
        let carried = lexer.open_brackets;
        lexer.notation = notations[index];
        for cell in 0..row.cells.len() {
            lexer.cell(row, (index, cell), tokens);
        }
        // A bracket stays open for one more line at most.
        lexer.open_brackets = lexer.open_brackets.saturating_sub(carried);
    }
    for tokens in [&mut lexed.body, &mut lexed.furniture] {
        vocabulary.tag(tokens);
        refine(tokens);
    }
    lexed.repairs = lexer.repairs;
    lexed
}

pub(crate) fn lex_line(text: &str, vocabulary: &Vocabulary) -> Vec<Token> {
    let row = Row {
        cells: vec![Cell { text: text.into(), ..Cell::default() }],
        excerpt: text.into(),
        ..Row::default()
    };
    lex(&Transcript { rows: vec![row], ..Transcript::default() }, vocabulary).body
}

impl<'a> Lexer<'a> {
    fn cell(&mut self, row: &'a Row, (row_index, cell): (usize, usize), tokens: &mut Vec<Token>) {
        let text = &row.cells[cell].text;
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let start = text.len() - rest.len();
            let position =
                Position { before: &text[..start], first_cell: cell == 0, lone_cell: row.cells.len() == 1 };
            let (mut after, mut kind) = self.token(rest, position);
            let range = start..text.len() - after.len();
            let mut repair = |range: std::ops::Range<usize>, read_as: String| {
                self.repairs.push(Repair {
                    printed: text[range.clone()].into(),
                    read_as,
                    place: row.place(cell, range),
                });
            };
            match &mut kind {
                Kind::Number(..) if is_year_in_header(row, position, &text[range.clone()]) => {}
                Kind::Number(_, slot) => {
                    let unit_text = after.trim_start_matches(|c: char| c == ' ' || is_superscript(c));
                    if let Some((end, found)) = self.vocabulary.units().parse(unit_text) {
                        (*slot, after) = (Some(found.unit), end);
                        if found.damaged {
                            repair(
                                text.len() - unit_text.len()..text.len() - end.len(),
                                found.unit.to_string(),
                            );
                        }
                    }
                }
                Kind::Unit(unit)
                    if self.vocabulary.units().parse(rest).is_some_and(|(_, found)| found.damaged) =>
                {
                    repair(range.clone(), unit.to_string());
                }
                Kind::Word(Word { repaired: Some(right), .. }) => repair(range.clone(), right.clone()),
                _ => {}
            }
            if let Kind::Word(word) = &mut kind
                && let Some(next) =
                    after.strip_prefix('-').filter(|next| !next.starts_with(|c: char| c.is_ascii_digit()))
            {
                (word.hyphen, after) = (true, next);
            }
            let end = text.len() - after.len();
            tokens.push(Token {
                kind,
                row: row_index,
                cell,
                range,
                end,
                concepts: Concepts::default(),
                continues: false,
            });
            rest = after.trim_start();
        }
    }

    fn token(&mut self, input: &'a str, position: Position) -> (&'a str, Kind) {
        let first = input.chars().next().unwrap_or(' ');
        if position.starts_row()
            && let Some(found) = numbering(input, self.section)
        {
            self.section = &input[..input.len() - found.0.len()];
            return found;
        }
        if let Some(rest) = number::garbled_amount(input) {
            return (rest, Kind::Code);
        }
        if first.is_ascii_digit() {
            return date::date(input)
                .map_or_else(|_| self.number(input, position), |(rest, day)| (rest, Kind::Date(day)));
        }
        if is_superscript(first) {
            return (input.trim_start_matches(|c| is_superscript(c) || c == ')'), Kind::Mark);
        }
        if let Ok((rest, size)) = number::meter_size(input) {
            return (rest, Kind::Meter(size));
        }
        // `EVA` is an acronym, however much it looks like a damaged `€/a`.
        let is_acronym = |rest: &str| input[..input.len() - rest.len()].chars().all(char::is_uppercase);
        if let Some((rest, found)) = self.vocabulary.units().parse(input)
            && !(found.damaged && is_acronym(rest))
        {
            return (rest, Kind::Unit(found.unit));
        }
        if first.is_alphabetic() {
            let month = first.is_uppercase().then(|| date::month_and_year(input).ok()).flatten();
            return month.map_or_else(|| self.word(input, position), |(rest, day)| (rest, Kind::Date(day)));
        }
        self.sign(input, first, position)
    }

    fn number(&mut self, input: &'a str, position: Position) -> (&'a str, Kind) {
        let Ok((plain_rest, plain)) = number::digits(input) else { return (&input[1..], Kind::Code) };
        let small = number::value_of(plain, self.notation).filter(|_| plain.len() <= 2);
        let counts_rows =
            position.lone_cell && position.before.len() < 12 && !position.before.contains(char::is_numeric);
        let is_next_row = counts_rows
            && self.is_row_labelled != position.before.is_empty()
            && small == Some(self.row_number + Decimal::ONE)
            && !plain_rest.starts_with(" 0");
        if counts_rows {
            (self.row_number, self.is_row_labelled) =
                (small.unwrap_or_default(), !position.before.is_empty());
        }
        let is_value = position.before.is_empty() || position.before.ends_with(": ");
        let alone = is_value.then(|| number::lone_spaced_digits(input, self.notation));
        let spaced = alone.flatten().or(number::spaced_digits(input, self.notation, position.lone_cell).ok());
        let (mut rest, mut digits) = spaced
            .filter(|_| alone.flatten().is_some() || !(is_next_row && self.row_number > Decimal::ONE))
            .unwrap_or((plain_rest, plain));
        if let Some(after) = number::parted_decimals(digits, rest, is_value) {
            (rest, digits) = (after, &input[..input.len() - after.len()]);
        }
        if rest.starts_with(')') && self.open_brackets == 0 {
            if digits.len() == 1 {
                return (&rest[1..], Kind::Mark);
            }
            let has_cents = digits.rfind(',').is_some_and(|comma| digits.len() - comma == 3);
            if digits[..digits.len() - 1].ends_with(|c: char| c.is_ascii_digit())
                && digits.len() > 3
                && !has_cents
            {
                digits = &digits[..digits.len() - 1];
                rest = &input[digits.len()..];
            }
        }
        let Some((rest, value)) =
            number::value_of(digits, self.notation).and_then(|value| number::with_suffix(rest, value))
        else {
            return (rest, Kind::Code);
        };
        let glued = rest.starts_with(|c: char| c.is_alphabetic() && !is_superscript(c));
        if glued
            && self.vocabulary.units().parse(rest).is_none()
            && !rest.starts_with(['x', 'X'])
            && !rest.starts_with("bis")
        {
            return (rest.trim_start_matches(char::is_alphanumeric), Kind::Code);
        }
        (rest, Kind::Number(value, None))
    }

    /// What follows the letters of the first word.
    fn after_letters(&self, input: &'a str) -> &'a str {
        let mut rest = input.trim_start_matches(is_letter);
        // OCR takes an umlaut for a sign, as in `gr&ßer`.
        if let Some(end) = rest.strip_prefix(['&', '@']).map(|end| end.trim_start_matches(is_letter))
            && self
                .vocabulary
                .repairs()
                .repair(&input[..input.len() - end.len()])
                .is_some_and(|word| !word.contains(['&', '@']))
        {
            rest = end;
        }
        // `G6bisG 25` and `BalgenzählerG4` have lost their spaces.
        if let Some(word) = input[..input.len() - rest.len()].strip_suffix('G')
            && (word.len() > 2 || word == "a")
            && word.ends_with(char::is_lowercase)
            && number::meter_size(&input[word.len()..]).is_ok_and(|(_, size)| MeterSizes::is_standard(size))
        {
            rest = &input[word.len()..];
        }
        // So has `mitLeistungsmessung`.
        if let Some(noun) = ["mit", "ohne", "für"].iter().find_map(|small| input.strip_prefix(small))
            && (noun.starts_with(char::is_uppercase) || noun.starts_with("leistungs"))
        {
            rest = noun;
        }
        rest
    }

    fn word(&mut self, input: &'a str, position: Position) -> (&'a str, Kind) {
        let mut rest = self.after_letters(input);
        let letters = &input[..input.len() - rest.len()];
        if let Some(spaced) = letter_spaced(input) {
            let (folded, capitalised) =
                (fold(&spaced.replace(' ', "")), spaced.starts_with(char::is_uppercase));
            let classes = self.vocabulary.classes(&folded);
            return (
                &input[spaced.len()..],
                Kind::Word(Word { folded, repaired: None, capitalised, hyphen: false, classes }),
            );
        }
        let before_digit = rest.starts_with(|c: char| c.is_ascii_digit());
        if letters.eq_ignore_ascii_case("x")
            && (before_digit || rest.is_empty() || rest.starts_with([' ', '(']))
        {
            return (rest, Kind::Sign('*'));
        }
        // `LA1` is a name, but `bis1.000` has lost a space and `Preis1)` has a mark.
        let is_mark = before_digit && rest[1..].starts_with(')') && self.open_brackets == 0;
        if before_digit && !is_mark && !["bis", "ab", "von", "über"].contains(&letters) {
            rest = rest.trim_start_matches(|c: char| is_letter(c) || c.is_ascii_digit());
        }
        let text = &input[..input.len() - rest.len()];
        let (folded, repaired, classes) = self.words.entry(text).or_insert_with(|| {
            let repaired = self.vocabulary.repairs().repair(text);
            let folded = fold(repaired.as_deref().unwrap_or(text));
            let classes = self.vocabulary.classes(&folded);
            (folded, repaired, classes)
        });
        let opens_sentence =
            position.before.trim_end().chars().next_back().is_none_or(|last| ".:!".contains(last));
        let is_shouted =
            !opens_sentence && !text.contains(char::is_lowercase) && classes.has(WordClass::SmallWord);
        let capitalised = text.starts_with(char::is_uppercase) && !is_shouted;
        (
            rest,
            Kind::Word(Word {
                folded: folded.clone(),
                repaired: repaired.clone(),
                capitalised,
                hyphen: false,
                classes: *classes,
            }),
        )
    }

    fn sign(&mut self, input: &'a str, first: char, position: Position) -> (&'a str, Kind) {
        let rest = &input[first.len_utf8()..];
        let after_dots = input.trim_start_matches(['.', '…', '_', ' ']);
        let dots = input[..input.len() - after_dots.len()].chars().map(|c| match c {
            '…' => 3,
            ' ' => 0,
            _ => 1,
        });
        if dots.sum::<usize>() >= SHORTEST_LEADER {
            return (after_dots, Kind::Sign('⋯'));
        }
        let sign = match first {
            '<' | '>' if rest.starts_with('=') => {
                return (&rest[1..], Kind::Sign(if first == '<' { '≤' } else { '≥' }));
            }
            '*' if is_footnote_star(position, rest) => {
                let rest = rest.trim_start_matches('*');
                return (
                    rest.strip_prefix(')').filter(|_| self.open_brackets == 0).unwrap_or(rest),
                    Kind::Mark,
                );
            }
            '–' | '—' | '−' | '‒' | '…' => '-',
            '×' | '·' | '∙' | '⋅' | '∗' => '*',
            '•' if !position.starts_row() => '*',
            '÷' => '/',
            '≈' => '=',
            '≦' | '⩽' => '≤',
            '≧' | '⩾' => '≥',
            '„' | '“' | '”' | '\'' | '’' | '‘' => '"',
            '(' | '[' | '{' => {
                self.open_brackets += 1;
                '('
            }
            ')' | ']' | '}' => {
                self.open_brackets = self.open_brackets.saturating_sub(1);
                ')'
            }
            other => other,
        };
        (rest, Kind::Sign(sign))
    }
}

#[derive(Clone, Copy)]
struct Position<'a> {
    /// The cell's text so far.
    before: &'a str,
    first_cell: bool,
    lone_cell: bool,
}

impl Position<'_> {
    fn starts_row(self) -> bool {
        self.first_cell && self.before.is_empty()
    }
}

/// `Messstellenbetrieb 2025 €/a`, in a row of several cells without prices.
fn is_year_in_header(row: &Row, position: Position, digits: &str) -> bool {
    let has_decimals =
        |cell: &Cell| cell.text.as_bytes().windows(2).any(|pair| pair[0] == b',' && pair[1].is_ascii_digit());
    digits.parse::<u16>().is_ok_and(|year| (2005..2050).contains(&year))
        && !position.first_cell
        && position
            .before
            .trim_end_matches([' ', '('])
            .chars()
            .rev()
            .take(5)
            .filter(|c| c.is_alphabetic())
            .count()
            == 5
        && !row.cells.iter().any(has_decimals)
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() && !is_superscript(c) || c == char::REPLACEMENT_CHARACTER
}

/// `o h n e`, as typists stress a word. `A B C D` are four symbols.
fn letter_spaced(input: &str) -> Option<&str> {
    let is_lone_letter =
        |word: &&str| word.len() <= 2 && word.chars().count() == 1 && word.starts_with(char::is_alphabetic);
    let letters: Vec<&str> = input.split(' ').take(40).take_while(is_lone_letter).collect();
    let is_word = letters.len() > 4 || letters == ["m", "i", "t"] || letters == ["o", "h", "n", "e"];
    is_word.then(|| &input[..letters.iter().map(|letter| letter.len() + 1).sum::<usize>() - 1])
}

/// A star multiplies only where an operand follows and the spaces around it are even, or between a price and a quantity.
fn is_footnote_star(position: Position, rest: &str) -> bool {
    let operand_follows = rest.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '(');
    let stuck_to_left = !position.before.is_empty() && !position.before.ends_with(' ');
    let is_between_units = position.before.ends_with("/kWh")
        && operand_follows
        && rest.split(' ').take(3).any(|word| word.starts_with(['k', 'K']));
    match stuck_to_left {
        _ if is_between_units => false,
        true => !operand_follows && !rest.starts_with(char::is_alphabetic) || rest.starts_with(' '),
        false => {
            let follows_price =
                rest.is_empty() && position.before.ends_with("€ ") && !position.before.contains('=');
            rest.starts_with(['*', ')']) || position.starts_row() && !operand_follows || follows_price
        }
    }
}

/// `1.`, `2.3`, `1.1.2.`, `IV)` or `b)` at the start of a row.
fn numbering<'a>(input: &'a str, previous: &str) -> Option<(&'a str, Kind)> {
    let length = input.find(' ').unwrap_or(input.len());
    let (label, rest) = input.split_at(length);
    let bare = label.strip_suffix(['.', ')']).unwrap_or(label);
    let bare = bare.strip_suffix('.').unwrap_or(bare);
    let closed = bare.len() < label.len();
    let is_part =
        |part: &str| (1..=2).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_roman = |part: &str| (1..=4).contains(&part.len()) && part.chars().all(|c| "IVX".contains(c));
    let is_capital = |part: &str| part.len() == 1 && part.starts_with(|c: char| ('A'..='F').contains(&c));
    let parts: Vec<&str> = bare.split('.').collect();
    let title = rest.trim_start();
    let titled = title.starts_with(|c: char| c.is_alphabetic() && !is_superscript(c));
    let is_amount = ["EUR", "Euro", "ct", "Ct", "Cent", "Mio", "kW", "MW", "GW"]
        .iter()
        .any(|unit| title.starts_with(unit));
    let depth = match parts[..] {
        _ if date::date(input).is_ok() || is_amount || bare.starts_with('0') => return None,
        [_] if !closed => return None,
        [part] if is_part(part) && label.ends_with(')') && !titled => return None,
        [part] if is_part(part) || is_roman(part) || is_capital(part) => 1,
        [part] if part.len() == 1 && label.ends_with(')') && part.starts_with(char::is_lowercase) => 4,
        [first, ref others @ ..] if !others.is_empty() && others.iter().all(|part| is_part(part)) => {
            let may_be_decimal = parts.len() == 2 && !closed && others[0].len() == 2;
            let counts_on = others[0]
                .parse::<u8>()
                .is_ok_and(|item| previous == format!("{first}.{}", item.saturating_sub(1)));
            if may_be_decimal && !titled && !counts_on
                || !(is_part(first) || is_roman(first) || is_capital(first))
                || title.starts_with(char::is_numeric)
            {
                return None;
            }
            parts.len()
        }
        _ => return None,
    };
    Some((rest, Kind::Numbering(depth)))
}

/// What needs a token's neighbours: references, signs of amounts, and units in a cell of their own.
fn refine(tokens: &mut [Token]) {
    for index in 0..tokens.len() {
        // `Preisblatt G3`
        let is_named = index > 0
            && tokens[index - 1].is_in_cell_of(&tokens[index])
            && tokens[index - 1].is_any(&[WordClass::SectionWord, WordClass::Annex, WordClass::CaptionWord]);
        if is_named && matches!(tokens[index].kind, Kind::Meter(_)) {
            tokens[index].kind = Kind::Code;
        }
        let Kind::Number(mut value, mut unit) = tokens[index].kind else { continue };
        let token = &tokens[index];
        let at = |offset: isize| tokens.get(index.checked_add_signed(offset)?);
        let in_cell = |offset: isize| at(offset).filter(|other| other.is_in_cell_of(token));
        let introducer = in_cell(-1).filter(|before| !before.is_sign(".:")).or_else(|| in_cell(-2));
        let is_reference = introducer.is_some_and(|word| word.is_sign("§") || word.has(Concept::Reference));
        let starts_range = in_cell(1).is_some_and(|next| {
            next.is_sign("-") || next.is(WordClass::Conjunction) || next.has(Concept::UpTo)
        });
        let is_other_measure =
            in_cell(if starts_range { 3 } else { 1 }).is_some_and(|next| next.is(WordClass::OtherMeasure));
        if unit.is_none() && (is_other_measure || is_reference && (value.scale() < 2 || value.is_integer())) {
            tokens[index].kind = Kind::Code;
            continue;
        }
        let is_alone =
            |other: &Token, next: Option<&Token>| next.is_none_or(|next| !next.is_in_cell_of(other));
        // A sentence may wrap between a figure and its unit.
        let wraps = |next: &Token| {
            next.row != token.row && at(2).is_some_and(|after| after.is_lower_case() || after.is_sign(".,;("))
        };
        let unit_cell = at(1).filter(|next| {
            next.range.start == 0
                && matches!(next.kind, Kind::Unit(_))
                && (is_alone(next, at(2)) || wraps(next))
        });
        let prefix = in_cell(-1).filter(|before| before.kind == Kind::Unit(Unit::Eur) && value.scale() == 2);
        let unit_cell =
            unit_cell.filter(|next| next.row == token.row || token.cell == 0 && token.range.start > 0);
        unit = unit.or(unit_cell.or(prefix).and_then(Token::unit));
        let minus = in_cell(-1)
            .filter(|sign| sign.is_sign("-") && sign.range.start == 0 && sign.end == token.range.start);
        if minus.is_some() && value.scale() > 0 && token.cell > 0 && !value.is_zero() {
            value = -value;
        }
        tokens[index].kind = Kind::Number(value, unit);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::token::tokens_of;

    fn numbers(text: &str) -> String {
        let numbers: Vec<String> =
            tokens_of(text).iter().filter_map(Token::value).map(|value| value.to_string()).collect();
        numbers.join(" ")
    }

    #[test]
    fn figures_are_told_from_other_digits() {
        assert_eq!(numbers("LA1 0 1,5 Mio. 0,450 LV1 3.577.000kWh 1kwh"), "0 1500000 0.450 3577000 1");
        assert_eq!(numbers("1.2 Nach § 20 Abs. 2 und § 21b ab 01.01.2025 für G 4"), "");
        assert_eq!(numbers("Preis 12,501) 3,20¹⁾ 4,10* (3 x 1,50)"), "12.50 3.20 4.10 3 1.50");
    }

    #[test]
    fn both_ends_of_a_range_share_their_millions() {
        assert_eq!(numbers("über 2,5 bis 6 Mio. kWh"), "2500000 6000000");
        assert_eq!(numbers("500.000 bis 1,5 Mio. kWh"), "500000 1500000");
    }

    #[test]
    fn groups_parted_by_spaces() {
        assert_eq!(numbers("50 001 300 000 144,00 1,0452"), "50001 300000 144.00 1.0452");
        assert_eq!(numbers("1 500 001 2 000 000 14 171,40"), "1500001 2000000 14171.40");
        assert_eq!(numbers("2 501 800 4.970,00"), "2 501 800 4970.00");
    }

    #[test]
    fn english_notation_when_the_text_uses_it() {
        assert_eq!(numbers("Zone 1,500 1,500,000 0.327 1.342"), "1500 1500000 0.327 1.342");
    }
}
