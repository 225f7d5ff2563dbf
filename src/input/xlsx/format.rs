//! Shows a cell's number or text as a German Excel does under its number format.

use std::cmp::Ordering;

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
    /// `@`
    Text,
}

/// One of the parts of a format between semicolons.
#[derive(Default)]
struct Section {
    parts: Vec<Part>,
    /// Such as `[>=100]`.
    condition: Option<(String, Decimal)>,
    is_white: Option<bool>,
}

pub(super) struct Shown {
    pub text: String,
    /// `None` unless the format names a colour.
    pub is_white: Option<bool>,
}

pub(super) fn stored_number(stored: &str) -> Option<Decimal> {
    stored.parse::<Decimal>().or_else(|_| Decimal::from_scientific(stored)).ok()?.round_sf(STORED_DIGITS)
}

/// Whether the outcome of a comparison is what a sign such as `<=` asks for.
pub(super) fn satisfies(order: Ordering, sign: &str) -> Option<bool> {
    Some(match sign {
        "=" => order.is_eq(),
        "<>" => order.is_ne(),
        "<" => order.is_lt(),
        "<=" => order.is_le(),
        ">" => order.is_gt(),
        ">=" => order.is_ge(),
        _ => return None,
    })
}

/// Such a format shows a zero even where the worksheet hides them.
pub(super) fn has_zero_section(code: &str) -> bool {
    number_sections(code).len() > 2
}

/// `stored` is the cell's value as the file has it. `from_1904` is the workbook's calendar.
pub(super) fn display(stored: &str, code: &str, from_1904: bool) -> Shown {
    let Some(value) = stored_number(stored) else { return Shown { text: stored.to_owned(), is_white: None } };
    let sections = number_sections(code);
    let Some(section) = chosen(&sections, value) else {
        return Shown { text: general(value), is_white: None };
    };
    let parts = &section.parts;
    // A minus that is shown only by red or by brackets is still a minus.
    let has_own_sign = !std::ptr::eq(section, &sections[0]) && parts.contains(&Part::Literal('-'));
    let value = if has_own_sign { value.abs() } else { value };
    let is_date = parts.iter().any(|part| matches!(part, Part::Code('d' | 'm' | 'y' | 'h')));
    let shown = if is_date { moment(value, parts, from_1904) } else { number(value, parts) };
    Shown { text: shown.unwrap_or_else(|| general(value)), is_white: section.is_white }
}

/// A text under the fourth section, or under the one that has `@`.
pub(super) fn display_text(text: &str, code: &str) -> Shown {
    let sections = sections(code);
    let Some(section) = sections.get(3).or(sections.last().filter(|last| last.parts.contains(&Part::Text)))
    else {
        return Shown { text: text.to_owned(), is_white: None };
    };
    let mut shown = String::new();
    for part in &section.parts {
        match part {
            Part::Text | Part::General => shown.push_str(text),
            Part::Literal(character) | Part::Code(character) => shown.push(*character),
        }
    }
    Shown { text: shown, is_white: section.is_white }
}

fn number_sections(code: &str) -> Vec<Section> {
    let mut sections = sections(code);
    sections.truncate(3);
    if sections.len() > 1 {
        sections.pop_if(|last| last.parts.contains(&Part::Text));
    }
    sections
}

/// The first section whose condition holds. Without conditions they are for positive, negative and zero.
fn chosen(sections: &[Section], value: Decimal) -> Option<&Section> {
    let holds = |(index, section): &(usize, &Section)| match (&section.condition, index, sections.len()) {
        (Some((sign, bound)), ..) => satisfies(value.cmp(bound), sign) == Some(true),
        (None, 0, 2) => value >= Decimal::ZERO,
        (None, 0, 3) => value > Decimal::ZERO,
        (None, 1, 3) => value < Decimal::ZERO,
        _ => true,
    };
    sections.iter().enumerate().find(holds).map(|(_, section)| section)
}

fn sections(code: &str) -> Vec<Section> {
    let (mut sections, mut section) = (Vec::new(), Section::default());
    let mut rest = code[..code.floor_char_boundary(LONGEST_FORMAT)].chars();
    while let Some(character) = rest.next() {
        let parts = &mut section.parts;
        match character.to_ascii_lowercase() {
            ';' => sections.push(std::mem::take(&mut section)),
            '"' => parts.extend(rest.by_ref().take_while(|&c| c != '"').map(Part::Literal)),
            '\\' => parts.extend(rest.next().map(Part::Literal)),
            '_' | '*' => parts.extend(rest.next().map(|_| Part::Literal(' '))),
            '[' => section.add_bracket(&rest.by_ref().take_while(|&c| c != ']').collect::<String>()),
            'g' if rest.as_str().get(..6).is_some_and(|word| word.eq_ignore_ascii_case("eneral")) => {
                rest.nth(5);
                parts.push(Part::General);
            }
            '@' => parts.push(Part::Text),
            code @ ('0' | '#' | '?' | '.' | ',' | '%' | 'd' | 'm' | 'y' | 'h' | 's' | 'e' | '/') => {
                parts.push(Part::Code(code))
            }
            _ => parts.push(Part::Literal(character)),
        }
    }
    sections.push(section);
    sections
}

impl Section {
    /// A currency, a condition or a colour.
    fn add_bracket(&mut self, inner: &str) {
        const COLOURS: [&str; 8] = ["black", "blue", "cyan", "green", "magenta", "red", "yellow", "color"];
        let bound = inner.trim_start_matches(['<', '=', '>']);
        let name = inner.to_lowercase().replace(' ', "");
        if let Some(currency) = inner.strip_prefix('$').and_then(|inner| inner.split('-').next()) {
            self.parts.extend(currency.chars().map(Part::Literal));
        } else if bound.len() < inner.len() {
            let sign = &inner[..inner.len() - bound.len()];
            self.condition = stored_number(bound.trim()).map(|bound| (sign.to_owned(), bound));
        } else if name == "white" || COLOURS.iter().any(|colour| name.starts_with(colour)) {
            self.is_white = Some(name == "white" || name == "color2");
        }
    }
}

fn general(value: Decimal) -> String {
    let rounded =
        if value.fract().is_zero() { value } else { value.round_sf(GENERAL_DIGITS).unwrap_or(value) };
    rounded.round_dp(10).normalize().to_string().replace('.', ",")
}

/// `None` for fractions and scientific notation.
fn number(value: Decimal, parts: &[Part]) -> Option<String> {
    let is_digit = |part: &Part| matches!(part, Part::Code('0' | '#' | '?') | Part::General | Part::Text);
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
    let whole = point.unwrap_or(last + 1);
    let decimals = point.map_or(&[][..], |point| &parts[point + 1..=last]);
    let thousands = parts[last + 1..].iter().take_while(|part| **part == Part::Code(',')).count();
    let percent = if parts.contains(&Part::Code('%')) { Decimal::ONE_HUNDRED } else { Decimal::ONE };
    let value = (0..thousands)
        .try_fold(value.checked_mul(percent)?, |value, _| value.checked_div(Decimal::ONE_THOUSAND))?;
    let figure = if digits.contains(&Part::General) || digits.contains(&Part::Text) {
        general(value)
    } else if value.is_zero() && !digits.contains(&Part::Code('0')) {
        String::new()
    } else {
        let most = decimals.iter().filter(|part| is_digit(part)).count() as u32;
        let fewest = decimals.iter().filter(|part| **part == Part::Code('0')).count() as u32;
        let mut rounded =
            value.round_dp_with_strategy(most, RoundingStrategy::MidpointAwayFromZero).normalize();
        rounded.rescale(rounded.scale().max(fewest));
        let plain = german(rounded).replace('.', "");
        if digits.contains(&Part::Code(',')) {
            german(rounded)
        } else {
            interspersed(&plain, &parts[first.min(whole)..whole])
        }
    };
    // `0.\-\-` shows 12 as "12,--".
    let comma =
        if parts.get(last + 1..last + 3) == Some(&[Part::Code('.'), Part::Literal('-')]) { "," } else { "" };
    Some(literal(&parts[..first]) + &figure + comma + &literal(&parts[last + 1..]))
}

/// Puts the signs between the digits of a format such as `#\.###\.##0` into a figure's whole part.
fn interspersed(figure: &str, whole: &[Part]) -> String {
    let (digits, decimals) = figure.split_at(figure.find(',').unwrap_or(figure.len()));
    let (mut digits, mut backwards) = (digits.chars().rev().peekable(), Vec::new());
    for part in whole.iter().rev() {
        match part {
            Part::Literal(sign) => {
                backwards.extend(digits.peek().filter(|next| **next != '-').map(|_| *sign))
            }
            _ => backwards.extend(digits.next()),
        }
    }
    backwards.extend(digits);
    backwards.into_iter().rev().chain(decimals.chars()).collect()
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
    use super::{display, display_text};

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
            ("1500000", r"#\.###\.##0", "1.500.000"),
            ("12", r"0.\-\-", "12,--"),
            ("0.19", "0%", "19%"),
            ("45658", "m/d/yyyy", "01.01.2025"),
            ("45658", r#""gültig ab "dd/mm/yy"#, "gültig ab 01.01.2025"),
            ("1234.5", "0.00E+00", "1234,5"),
            ("1E+300", "0.00", "1E+300"),
        ] {
            assert_eq!(display(stored, code, false).text.trim(), shown, "{code}");
        }
    }

    #[test]
    fn conditions_choose_the_section() {
        let (dash, decimals) = (r#"[=0]"-";#,##0.00"#, "[>=10]0.00;0.0000");
        let scaled = r#"[>=1000000]0.0,," Mio.";[Red][>=1000]#,##0;0.00"#;
        for (stored, code, shown) in [
            ("0", dash, "-"),
            ("1213.5", dash, "1.213,50"),
            ("-2", dash, "-2,00"),
            ("12.345", decimals, "12,35"),
            ("1.2345", decimals, "1,2345"),
            ("1500000", scaled, "1,5 Mio."),
            ("4000", scaled, "4.000"),
            ("4", scaled, "4,00"),
            ("999999999", r#"[>99999999]"unbegrenzt";#,##0"#, "unbegrenzt"),
            ("5.5", "[<1]0.000", "5,5"),
            ("5", ";;;", ""),
            ("-5", "0;;0", ""),
            ("0", "0.00;@", "0,00"),
        ] {
            assert_eq!(display(stored, code, false).text, shown, "{code}");
        }
    }

    #[test]
    fn texts_have_formats_too() {
        for (code, shown) in [
            (r#"@" €/Monat""#, "1,50 €/Monat"),
            (r#"0;0;0;"ab "@"#, "ab 1,50"),
            (r#"0" €""#, "1,50"),
            (";;;", ""),
            (";;", "1,50"),
        ] {
            assert_eq!(display_text("1,50", code).text, shown, "{code}");
        }
    }
}
