//! Dates such as `01.01.2025`, `1. Januar 2017` and the `01.01.` of `01.01. bis 31.12.2017`.

use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while1};
use nom::character::complete::{char, digit1, one_of, satisfy, space0};
use nom::combinator::{map_opt, not, opt, peek, verify};
use nom::sequence::terminated;
use nom::{IResult, Parser};

use super::spelling::fold;
use crate::model::Date;

/// A date whose year may be left to the next one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Day {
    pub year: Option<i16>,
    pub month: i8,
    pub day: i8,
}

impl Day {
    pub fn in_year(self, fallback: Option<i16>) -> Option<Date> {
        Date::new(self.year.or(fallback)?, self.month, self.day)
    }
}

const MONTHS: [&str; 12] = [
    "januar",
    "februar",
    "marz",
    "april",
    "mai",
    "juni",
    "juli",
    "august",
    "september",
    "oktober",
    "november",
    "dezember",
];

fn up_to<'a>(most: i8) -> impl Parser<&'a str, Output = i8, Error = nom::error::Error<&'a str>> {
    map_opt(digit1, move |digits: &str| {
        digits.parse().ok().filter(|n| digits.len() <= 2 && (1..=most).contains(n))
    })
}

fn long_year(input: &str) -> IResult<&str, i16> {
    map_opt(digit1, |digits: &str| digits.parse().ok().filter(|year| (1900..2200).contains(year)))
        .parse(input)
}

/// The month that a folded word names or abbreviates, from 1.
pub(super) fn month_of(word: &str) -> Option<u8> {
    let name = if word == "mrz" { "mar" } else { word };
    (1..).zip(MONTHS).find(|(_, month)| name.len() >= 3 && month.starts_with(name)).map(|(number, _)| number)
}

fn month_name(input: &str) -> IResult<&str, i8> {
    let name = map_opt(take_while1(char::is_alphabetic), |name: &str| month_of(&fold(name))?.try_into().ok());
    terminated(name, opt(char('.'))).parse(input)
}

fn in_digits(input: &str) -> IResult<&str, Day> {
    let (rest, (day, _, _, month)) = (up_to(31), one_of("./"), space0, up_to(12)).parse(input)?;
    // `1.2.` is a section number unless a year or the end of a period follows.
    let padded = input.len() - rest.len() >= 5;
    let short_year =
        map_opt(digit1, |digits: &str| digits.parse::<i16>().ok().filter(|_| padded && digits.len() == 2));
    let period_end = peek((space0, alt((tag_no_case("bis"), tag("-"), tag("–"))), space0, digit1));
    let (rest, (_, year)) = (
        one_of("./"),
        alt((
            (space0, long_year).map(|(_, year)| Some(year)),
            terminated(short_year, not(one_of(".,"))).map(|year| Some(2000 + year)),
            period_end.map(|_| None),
            verify(not(satisfy(|c| c.is_ascii_digit())), |()| padded).map(|()| None),
        )),
    )
        .parse(rest)?;
    Ok((rest, Day { year, month, day }))
}

pub(super) fn date(input: &str) -> IResult<&str, Day> {
    let named = (up_to(31), opt(char('.')), space0, month_name, opt((space0, long_year)))
        .map(|(day, _, _, month, year)| Day { year: year.map(|(_, year)| year), month, day });
    let iso = (long_year, char('-'), up_to(12), char('-'), up_to(31)).map(|(year, _, month, _, day)| Day {
        year: Some(year),
        month,
        day,
    });
    alt((in_digits, named, iso)).parse(input)
}

/// `Januar 2025`
pub(super) fn month_and_year(input: &str) -> IResult<&str, Day> {
    (month_name, space0, long_year)
        .map(|(month, _, year)| Day { year: Some(year), month, day: 1 })
        .parse(input)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_in_every_form() {
        for text in ["01.01.2025", "1.1.2025", "1. Januar 2025", "01. Jan 2025", "01.01.25", "2025-01-01"] {
            assert_eq!(date(text).unwrap(), ("", Day { year: Some(2025), month: 1, day: 1 }), "{text}");
        }
        assert_eq!(date("1.7. bis 31.12.2020").unwrap().1, Day { year: None, month: 7, day: 1 });
        for other in ["1.2. Beispiel", "1.1.2", "10.10.000", "1.500.000", "2 Mio.", "12.10"] {
            assert!(date(other).is_err(), "{other}");
        }
    }
}
