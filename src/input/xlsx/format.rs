//! Shows a cell's number as a German Excel does under its number format.

use jiff::Span;
use jiff::civil::{Date, date};
use rust_decimal::prelude::ToPrimitive;
use rust_decimal::{Decimal, RoundingStrategy};

use crate::model::german;

/// Excel's limit.
const LONGEST_FORMAT: usize = 255;
/// What `General` shows at most, which also drops the noise of binary fractions.
const GENERAL_DIGITS: u32 = 11;
const STORED_DIGITS: u32 = 15;

/// The code of a format that needs no definition in the file.
pub(super) fn built_in(id: u32) -> &'static str {
    match id {
        1 => "0",
        2 => "0.00",
        3 | 37 | 38 => "#,##0",
        4 | 39 | 40 => "#,##0.00",
        5 | 6 => "#,##0 €",
        7 | 8 => "#,##0.00 €",
        9 => "0%",
        10 => "0.00%",
        14..=16 | 22 => "dd.mm.yyyy",
        17 => "mmm yyyy",
        18..=21 => "hh:mm",
        41 => "#,##0;-#,##0;\"-\"",
        42 => "#,##0 €;-#,##0 €;\"-\" €",
        43 => "#,##0.00;-#,##0.00;\"-\"",
        44 => "#,##0.00 €;-#,##0.00 €;\"-\" €",
        _ => "General",
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Part {
    Literal(char),
    Code(char),
    General,
}

/// `stored` is the cell's value as the file has it. `from_1904` is the workbook's calendar.
pub(super) fn display(stored: &str, code: &str, from_1904: bool) -> String {
    let value = stored.parse::<Decimal>().or_else(|_| Decimal::from_scientific(stored));
    let Some(value) = value.ok().and_then(|value| value.round_sf(STORED_DIGITS)) else {
        return stored.to_owned();
    };
    let sections = sections(&code[..code.floor_char_boundary(LONGEST_FORMAT)]);
    // Sections under a condition such as `[>100]` differ in looks only, so the first will do.
    let has_condition = code.contains("[>") || code.contains("[<") || code.contains("[=");
    let (parts, value) = match &sections[..] {
        [_, _, zero, ..] if value.is_zero() && !has_condition => (zero, value),
        [_, negative, ..] if value < Decimal::ZERO && negative.contains(&Part::Literal('-')) => {
            (negative, -value)
        }
        _ => (&sections[0], value),
    };
    let is_date = parts.iter().any(|part| matches!(part, Part::Code('d' | 'm' | 'y' | 'h')));
    let shown = if is_date { moment(value, parts, from_1904) } else { number(value, parts) };
    shown.unwrap_or_else(|| general(value))
}

fn sections(code: &str) -> Vec<Vec<Part>> {
    let (mut sections, mut parts) = (Vec::new(), Vec::new());
    let mut rest = code.chars();
    while let Some(character) = rest.next() {
        match character.to_ascii_lowercase() {
            ';' => sections.push(std::mem::take(&mut parts)),
            '"' => parts.extend(rest.by_ref().take_while(|&c| c != '"').map(Part::Literal)),
            '\\' => parts.extend(rest.next().map(Part::Literal)),
            '_' | '*' => parts.extend(rest.next().map(|_| Part::Literal(' '))),
            '[' => {
                let inner: String = rest.by_ref().take_while(|&c| c != ']').collect();
                let currency = inner.strip_prefix('$').and_then(|inner| inner.split('-').next());
                parts.extend(currency.unwrap_or_default().chars().map(Part::Literal));
            }
            'g' if rest.as_str().get(..6).is_some_and(|word| word.eq_ignore_ascii_case("eneral")) => {
                rest.nth(5);
                parts.push(Part::General);
            }
            '@' => parts.push(Part::General),
            code @ ('0' | '#' | '?' | '.' | ',' | '%' | 'd' | 'm' | 'y' | 'h' | 's' | 'e' | '/') => {
                parts.push(Part::Code(code))
            }
            _ => parts.push(Part::Literal(character)),
        }
    }
    sections.push(parts);
    sections
}

fn general(value: Decimal) -> String {
    let rounded =
        if value.fract().is_zero() { value } else { value.round_sf(GENERAL_DIGITS).unwrap_or(value) };
    rounded.round_dp(10).normalize().to_string().replace('.', ",")
}

/// `None` for fractions and scientific notation.
fn number(value: Decimal, parts: &[Part]) -> Option<String> {
    let is_digit = |part: &Part| matches!(part, Part::Code('0' | '#' | '?') | Part::General);
    let literal = |parts: &[Part]| -> String {
        let text = parts.iter().filter_map(|part| match part {
            Part::Literal(c) | Part::Code(c @ ('%' | '/')) => Some(*c),
            _ => None,
        });
        text.collect()
    };
    let (Some(first), Some(last)) = (parts.iter().position(is_digit), parts.iter().rposition(is_digit))
    else {
        return Some(literal(parts));
    };
    let digits = &parts[first..=last];
    if digits.iter().any(|part| matches!(part, Part::Code('e' | '/'))) {
        return None;
    }
    let point = parts[..=last].iter().position(|part| *part == Part::Code('.'));
    let decimals = point.map_or(&[][..], |point| &parts[point + 1..=last]);
    let thousands = parts[last + 1..].iter().take_while(|part| **part == Part::Code(',')).count();
    let percent = if parts.contains(&Part::Code('%')) { Decimal::ONE_HUNDRED } else { Decimal::ONE };
    let value = (0..thousands)
        .try_fold(value.checked_mul(percent)?, |value, _| value.checked_div(Decimal::ONE_THOUSAND))?;
    let figure = if digits.contains(&Part::General) {
        general(value)
    } else if value.is_zero() && !digits.contains(&Part::Code('0')) {
        String::new()
    } else {
        let most = decimals.iter().filter(|part| is_digit(part)).count() as u32;
        let fewest = decimals.iter().filter(|part| **part == Part::Code('0')).count() as u32;
        let mut rounded =
            value.round_dp_with_strategy(most, RoundingStrategy::MidpointAwayFromZero).normalize();
        rounded.rescale(rounded.scale().max(fewest));
        if digits.contains(&Part::Code(',')) { german(rounded) } else { german(rounded).replace('.', "") }
    };
    Some(literal(&parts[..first]) + &figure + &literal(&parts[last + 1..]))
}

/// A date is written day first whatever the format's order, as that is how a German reads it.
fn moment(value: Decimal, parts: &[Part], from_1904: bool) -> Option<String> {
    let has = |code| parts.contains(&Part::Code(code));
    if has('h') && !has('y') {
        let minutes = (value.fract() * Decimal::from(24 * 60)).round().to_u32()?;
        return Some(format!("{:02}:{:02}", minutes / 60, minutes % 60));
    }
    let epoch: Date = if from_1904 { date(1904, 1, 1) } else { date(1899, 12, 30) };
    let day = epoch.checked_add(Span::new().try_days(value.to_i64()?).ok()?).ok()?;
    let shown = if has('d') || has('m') {
        format!("{:02}.{:02}.{}", day.day(), day.month(), day.year())
    } else {
        day.year().to_string()
    };
    let before = parts.iter().map_while(|part| if let Part::Literal(c) = part { Some(*c) } else { None });
    Some(before.collect::<String>() + &shown)
}

#[cfg(test)]
mod tests {
    use super::display;

    #[test]
    fn numbers_look_as_in_a_german_excel() {
        for (stored, code, shown) in [
            ("17.19", "0.000", "17,190"),
            ("1500000", "#,##0", "1.500.000"),
            ("1500000", "General", "1500000"),
            ("0.30000000000000004", "General", "0,3"),
            ("1.0049999999999999", "0.00", "1,01"),
            ("2.5E-2", "0.00##", "0,025"),
            ("4630", r#"#,##0.00\ "€/a""#, "4.630,00 €/a"),
            ("12.5", r"#,##0.00\ [$€-407];[Red]\-#,##0.00\ [$€-407]", "12,50 €"),
            ("-12.5", r"0.00;[Red]\-0.00", "-12,50"),
            ("0", r#"_-* #,##0.00\ "€"_-;\-* #,##0.00\ "€"_-;_-* "-"??\ "€"_-;_-@_-"#, "- €"),
            ("4", r#""G "General"#, "G 4"),
            ("1000", "\"bis \"#,##0\" kWh\"", "bis 1.000 kWh"),
            ("1500000", r#"0.0,," Mio.""#, "1,5 Mio."),
            ("0.19", "0%", "19%"),
            ("45658", "m/d/yyyy", "01.01.2025"),
            ("45658", r#""gültig ab "dd/mm/yy"#, "gültig ab 01.01.2025"),
            ("1234.5", "0.00E+00", "1234,5"),
            ("1E+300", "0.00", "1E+300"),
        ] {
            assert_eq!(display(stored, code, false).trim(), shown, "{code}");
        }
    }
}
