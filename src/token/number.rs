//! Numbers such as `1.500.000`, `1 500 000`, `1,5 Mio.` and `6,-`, and meter sizes.

use nom::branch::alt;
use nom::bytes::complete::{is_a, tag, tag_no_case, take_while_m_n};
use nom::character::complete::{char, digit1, one_of, satisfy, space0};
use nom::combinator::{all_consuming, map_opt, not, opt, recognize, value};
use nom::multi::many0_count;
use nom::sequence::{preceded, terminated};
use nom::{IResult, Parser};
use rust_decimal::Decimal;

use super::notation::{Notation, is_english};
use crate::model::{MeterSizes, is_within_limits};
use crate::{Error, Result};

/// Digits with separators between them, whatever they mean.
pub(super) fn digits(input: &str) -> IResult<&str, &str> {
    recognize((digit1, many0_count((one_of(".,'’"), digit1)))).parse(input)
}

/// The value of such digits, if they are well formed and within the limits.
pub(super) fn value_of(digits: &str, notation: Notation) -> Option<Decimal> {
    let english = is_english(digits).unwrap_or(notation.english);
    let (whole, fraction) = digits.split_once(if english { '.' } else { ',' }).unwrap_or((digits, ""));
    let (whole, fraction) = (whole.trim_end(), fraction.trim_start());
    let whole = whole.replace(" .", ".");
    let groups: Vec<&str> = whole.split([if english { ',' } else { '.' }, '\'', '’', ' ']).collect();
    let is_grouped = groups[0].len() <= 3 && groups[1..].iter().all(|group| group.len() == 3);
    // A leading zero marks a postcode or a telephone number.
    if groups.len() > 1 && !is_grouped || whole.len() > 2 && whole.starts_with('0') || digits.len() > 30 {
        return None;
    }
    let plain = if fraction.is_empty() { groups.concat() } else { format!("{}.{fraction}", groups.concat()) };
    Decimal::from_str_exact(&plain).ok().filter(|value| is_within_limits(*value))
}

fn spaced_group(input: &str) -> IResult<&str, &str> {
    let group = take_while_m_n(3, 3, |c: char| c.is_ascii_digit());
    let whole = terminated(group, not(satisfy(|c| c.is_ascii_digit())));
    preceded(char(' '), recognize((whole, opt((one_of(",."), digit1))))).parse(input)
}

/// Digits with the groups that follow after spaces. Where columns too are parted by single spaces
/// (`crowded`), a round group or a lower bound's `001` ends the number.
pub(super) fn spaced_digits(input: &str, notation: Notation, crowded: bool) -> IResult<&str, &str> {
    let (mut rest, mut last) = digits(input)?;
    let mut length = last.len();
    let mut grouped = false;
    while let Some((after, group)) = spaced_group(rest).ok().filter(|_| last.len() <= 3 && last != "0") {
        let is_round = |group: &str| group.starts_with('0');
        let round_follows = spaced_group(after).is_ok_and(|(_, next)| is_round(next));
        let ends_here = crowded
            && !is_round(group)
            && (last == "000" || last.ends_with("01") || grouped && group.len() > 3);
        let wanted = notation.spaced || is_round(group) || round_follows;
        if last.contains([',', '.']) || group.contains('.') && !notation.english || !wanted || ends_here {
            break;
        }
        (rest, last, length, grouped) = (after, group, length + group.len() + 1, true);
    }
    Ok((rest, &input[..length]))
}

/// Groups that are a cell's only digits are one number, however the rest of the document is written.
/// `501 800` without a unit may still be two bounds.
pub(super) fn lone_spaced_digits(cell: &str, notation: Notation) -> Option<(&str, &str)> {
    let (rest, digits) = spaced_digits(cell, Notation { spaced: true, ..notation }, false).ok()?;
    let is_pair = digits.len() == 7 && digits.find(' ') == Some(3) && !rest.starts_with(" kW");
    (!is_pair && !rest.contains(|c: char| c.is_ascii_digit())).then_some((rest, digits))
}

/// What follows the decimals that a space has parted from their figure: `42.891 ,20`. Only a figure that
/// `starts_cell` and ends it may be `42.891, 20`.
pub(super) fn parted_decimals<'a>(whole: &str, rest: &'a str, starts_cell: bool) -> Option<&'a str> {
    // A formula converter writes `5.000 .000`.
    if let Some(Ok((after, _))) = rest
        .strip_prefix(' ')
        .filter(|group| whole.contains('.') && group.starts_with('.') && goes_on_as_figure(group))
        .map(|group| digits(&group[1..]))
    {
        return Some(after);
    }
    let decimals = rest.strip_prefix(" ,").or(rest.strip_prefix(", ").filter(|_| starts_cell))?;
    let after = decimals.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_end = if rest.starts_with(',') {
        after.is_empty() || after.starts_with(" €")
    } else {
        !goes_on_as_figure(after)
    };
    ((2..=4).contains(&(decimals.len() - after.len())) && is_end && !whole.contains(',')).then_some(after)
}

fn multiplier(input: &str) -> IResult<&str, i64> {
    let million =
        alt((tag_no_case("millionen"), tag_no_case("million"), tag_no_case("mill"), tag_no_case("mio")));
    let billion = alt((tag_no_case("milliarden"), tag_no_case("milliarde"), tag_no_case("mrd")));
    let word =
        alt((value(1_000_000_000, billion), value(1_000_000, million), value(1000, tag_no_case("tsd"))));
    let end = alt((value((), char('.')), not(satisfy(|c| c.is_alphabetic() && c != 'k'))));
    preceded(space0, terminated(word, end)).parse(input)
}

/// Applies what follows the digits: `Mio.`, or the dash of `6,-`.
pub(super) fn with_suffix(input: &str, number: Decimal) -> Option<(&str, Decimal)> {
    if let Ok((rest, factor)) = multiplier(input) {
        let product = number.checked_mul(factor.into())?.normalize();
        return is_within_limits(product).then_some((rest, product));
    }
    // In `2,5 bis 6 Mio.` both are millions. `1 bis 2 Mio.` may start at one.
    let upper = (space0, alt((tag("bis"), tag("-"), tag("–"))), space0, digits, multiplier).parse(input).ok();
    let upper =
        upper.and_then(|(_, (.., digits, factor))| Some((value_of(digits, Notation::default())?, factor)));
    if let Some((_, factor)) = upper.filter(|(upper, _)| {
        number < *upper && number > Decimal::ONE || number < Decimal::ONE && !number.is_zero()
    }) {
        return Some((input, number.checked_mul(factor.into())?.normalize()))
            .filter(|(_, product)| is_within_limits(*product));
    }
    let no_cents: IResult<&str, _> = (char(','), alt((tag("--"), tag("-"), tag("–"), tag("—")))).parse(input);
    Some(match no_cents {
        Ok((rest, _)) if number.scale() == 0 => (rest, number * Decimal::new(100, 2)),
        _ => (input, number),
    })
}

/// A folded word that counts.
pub(super) fn count_word(word: &str) -> Option<u8> {
    const COUNTS: [&str; 12] =
        ["ein", "zwei", "drei", "vier", "funf", "sechs", "sieben", "acht", "neun", "zehn", "elf", "zwolf"];
    let word = word.strip_suffix("mal").or(word.strip_suffix("malige")).unwrap_or(word);
    let word = if ["eine", "einer"].contains(&word) { "ein" } else { word };
    (1..).zip(COUNTS).find(|(_, count)| *count == word).map(|(count, _)| count)
}

/// `G4`, `G 2,5`, `G2.5`, `G-1.000`
pub(super) fn meter_size(input: &str) -> IResult<&str, Decimal> {
    let size = map_opt(recognize((digit1, opt((one_of(".,"), digit1)))), |digits: &str| {
        let english = digits.len() > 4 && digits.ends_with("00") && digits.contains(',');
        value_of(digits, Notation { english, ..Notation::default() }).map(|size| size.normalize())
    });
    // `G 1 000`
    let thousands = map_opt(
        recognize((digit1, alt((tag(" 000"), tag(" 500"), tag(" 600"))), not(one_of(",.")))),
        |digits| value_of(digits, Notation::default()).filter(|size| MeterSizes::is_standard(*size)),
    );
    // `G 1oo`, from a typewriter or OCR.
    let typed = map_opt(
        terminated(recognize((digit1, is_a("oO0"))), not(satisfy(char::is_alphanumeric))),
        |digits: &str| {
            digits
                .replace(['o', 'O'], "0")
                .parse::<Decimal>()
                .ok()
                .filter(|size| MeterSizes::is_standard(*size))
        },
    );
    // `G.100` has a speck of dust, but `G.4` may number a section.
    let specked = map_opt(preceded(tag("G."), digit1), |digits: &str| {
        value_of(digits, Notation::default())
            .filter(|size| digits.len() > 1 && MeterSizes::is_standard(*size))
    });
    alt((preceded((one_of("Gg"), opt(one_of(" -"))), alt((thousands, typed, size))), specked)).parse(input)
}

/// Whether the text starts like the rest of a figure whose first digit is lost: `.143` or `,50`.
pub(crate) fn goes_on_as_figure(text: &str) -> bool {
    let digits = |separator: char| {
        text.strip_prefix(separator).map(|rest| rest.bytes().take_while(u8::is_ascii_digit).count())
    };
    digits('.') == Some(3) || digits(',') >= Some(2)
}

/// What follows an amount in which OCR took a digit for a letter, as in `l.143,12` or `8B,50`.
/// No part of it is the amount.
pub(crate) fn garbled_amount(input: &str) -> Option<&str> {
    const LONGEST: usize = 20;
    let is_look_alike = |c: char| "lIi|OoSBZDQ".contains(c) || c == 'G' && !input.starts_with('G');
    let is_part = |c: char| c.is_ascii_digit() || c == '.' || c == ',' || is_look_alike(c);
    let body = input.strip_prefix(['%', '&']).filter(|rest| goes_on_as_figure(rest)).unwrap_or(input);
    let length = body.chars().take(LONGEST).take_while(|c| is_part(*c)).count();
    let (amount, rest) = (body[..length].trim_end_matches(['.', ',']), &body[length..]);
    if body.len() < input.len() || amount.strip_prefix(is_look_alike).is_some_and(goes_on_as_figure) {
        return Some(rest);
    }
    let (whole, fraction) = amount.split_once(',')?;
    // A letter after the cents may be a footnote mark.
    let is_garbled = whole.contains(is_look_alike) || fraction.get(..2)?.contains(is_look_alike);
    let is_amount = !whole.is_empty()
        && (2..=4).contains(&fraction.len())
        && amount.bytes().filter(u8::is_ascii_digit).count() >= 2;
    (is_garbled && is_amount && !rest.starts_with(char::is_alphabetic)).then_some(rest)
}

/// A quantity as a user types it: `20000`, `20.000`, `797,873`, `3,3 Mio`.
pub(crate) fn parse_quantity(text: &str) -> Result<Decimal> {
    let notation = Notation { spaced: true, ..Notation::default() };
    let parsed = spaced_digits(text.trim(), notation, false).ok();
    match parsed.and_then(|(rest, digits)| with_suffix(rest, value_of(digits, notation)?)) {
        Some(("", quantity)) => Ok(quantity),
        _ => Err(Error::Invalid(format!("{text:?} is no quantity like 20000, 20.000, 797,873 or 3,3 Mio"))),
    }
}

/// A meter size as a user types it: `G4`, `G 2,5`, `4`.
pub(crate) fn parse_meter_size(text: &str) -> Result<Decimal> {
    let named = format!("G{}", text.trim().trim_start_matches(['G', 'g']));
    let size =
        all_consuming(meter_size).parse(&named).ok().map(|(_, size)| size).filter(|size| !size.is_zero());
    size.ok_or_else(|| Error::Invalid(format!("{text:?} is no meter size like G4 or G2,5")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantities_are_read_the_german_way() {
        for (text, plain) in [
            ("20000", "20000"),
            ("20.000", "20000"),
            ("797,873", "797.873"),
            ("1000.6", "1000.6"),
            ("3,3 Mio", "3300000"),
            ("1 Mrd.", "1000000000"),
            ("1 500 000", "1500000"),
            ("6,-", "6.00"),
        ] {
            assert_eq!(parse_quantity(text).unwrap().to_string(), plain);
        }
        for bad in ["", "-5", "1.50.000", "viel", "1e9", "9999999999999"] {
            assert!(parse_quantity(bad).is_err(), "{bad}");
        }
    }

    #[test]
    fn meter_sizes() {
        for (text, plain) in
            [("G4", "4"), ("g 2,5", "2.5"), ("G2.5", "2.5"), ("G 1.000", "1000"), ("65", "65")]
        {
            assert_eq!(parse_meter_size(text).unwrap().to_string(), plain);
        }
        assert!(parse_meter_size("Gas").is_err());
    }
}
