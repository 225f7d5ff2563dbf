//! Units such as `ct/kWh`, `Euro pro kW und Jahr` and OCR's `€la`.

use nom::branch::alt;
use nom::bytes::complete::tag_no_case;
use nom::character::complete::{one_of, space0, space1};
use nom::combinator::{opt, value};
use nom::{IResult, Parser};

use super::grammar::{Atom, Grammar};
use crate::model::Unit;

#[derive(Debug)]
struct Spelling {
    text: String,
    atom: Atom,
    damaged: bool,
}

/// Every spelling of every atom, the longest first.
#[derive(Debug)]
pub(super) struct Spellings(Vec<Spelling>);

/// A unit as read.
pub(super) struct Found {
    pub unit: Unit,
    pub damaged: bool,
    atoms: Vec<Atom>,
}

/// What OCR makes of a slash.
const FALSE_SLASHES: [char; 6] = ['l', 'I', 'i', '1', 'v', 'f'];
const SMUDGES: &str = "/lIi1vfUuVYyJjN?'’&%";
const MOST_ATOMS: usize = 6;

#[derive(Clone, Copy, PartialEq)]
enum Joint {
    Per,
    /// `kW und Jahr`, `kW·a`: only within a denominator.
    And,
}

fn joint(input: &str) -> IResult<&str, Joint> {
    let word = |word: &'static str| (tag_no_case(word), space1);
    let per =
        alt((value((), one_of("/")), value((), alt((word("pro"), word("je"), word("per"), word("im"))))));
    let and = alt((value((), one_of("*·∙⋅•×")), value((), alt((word("und"), word("u."), word("x"))))));
    let (rest, (_, joint, _)) =
        (space0, alt((value(Joint::Per, per), value(Joint::And, and))), space0).parse(input)?;
    Ok((rest, joint))
}

fn open_bracket(input: &str) -> IResult<&str, bool> {
    opt((one_of("("), space0)).map(|bracket| bracket.is_some()).parse(input)
}

impl Spelling {
    fn first(&self) -> Option<u8> {
        self.text.bytes().next().map(|byte| byte.to_ascii_lowercase())
    }
}

impl Spellings {
    pub fn new(grammars: &[Grammar]) -> Spellings {
        let mut spellings = Vec::new();
        for grammar in grammars {
            for (entries, damaged) in [(&grammar.units, false), (&grammar.damaged_units, true)] {
                for (atom, entry) in entries {
                    spellings.extend(entry.words().map(|text| Spelling {
                        text: text.into(),
                        atom: *atom,
                        damaged,
                    }));
                }
            }
        }
        spellings.sort_by_key(|spelling| (spelling.first(), std::cmp::Reverse(spelling.text.len())));
        Spellings(spellings)
    }

    /// Whether the whole text is a unit with this atom in it.
    pub fn contains(&self, text: &str, atom: Atom) -> bool {
        self.parse(text).is_some_and(|(rest, found)| rest.is_empty() && found.atoms.contains(&atom))
    }

    fn starting<'s, 'a>(&'s self, input: &'a str) -> impl Iterator<Item = (&'a str, &'s Spelling)> {
        let first = input.bytes().next().map(|byte| byte.to_ascii_lowercase());
        let group = &self.0[self.0.partition_point(|spelling| spelling.first() < first)..];
        group.iter().take_while(move |spelling| spelling.first() == first).filter_map(move |spelling| {
            let (head, rest) = input.split_at_checked(spelling.text.len())?;
            head.eq_ignore_ascii_case(&spelling.text).then_some((rest, spelling))
        })
    }

    /// An atom that ends where its word ends.
    fn atom<'a>(&self, input: &'a str) -> Option<(&'a str, &Spelling)> {
        self.starting(input).find(|(rest, _)| !rest.starts_with(char::is_alphabetic))
    }

    fn after_false_slash<'a>(&self, input: &'a str) -> Option<(&'a str, &Spelling)> {
        let plain =
            input.strip_prefix(FALSE_SLASHES).and_then(|rest| self.atom(rest.trim_start_matches('/')));
        plain.or_else(|| self.after_smudge(input))
    }

    /// OCR loses a slash, or fuses it with the letter before: `CtkWh`, `CUkWh`, `€/?a`.
    fn after_smudge<'a>(&self, input: &'a str) -> Option<(&'a str, &Spelling)> {
        let smudge = input.char_indices().take(3).take_while(|(_, character)| SMUDGES.contains(*character));
        let ends = std::iter::once(0).chain(smudge.map(|(at, character)| at + character.len_utf8()));
        ends.filter_map(|end| self.atom(&input[end..]).filter(|(_, next)| end > 0 || next.text.len() > 1))
            .find(|(_, next)| matches!(next.atom, Atom::Kwh | Atom::Kw | Atom::Year | Atom::Month))
    }

    /// The unit at the start of the text, and the rest.
    pub fn parse<'a>(&self, input: &'a str) -> Option<(&'a str, Found)> {
        let (mut rest, head) = self.starting(input).find(|(rest, head)| {
            head.atom <= Atom::Percent
                && (!rest.starts_with(char::is_alphabetic)
                    || head.atom <= Atom::Cent && self.after_false_slash(rest).is_some())
        })?;
        let mut found = Found { unit: Unit::Eur, damaged: head.damaged, atoms: vec![head.atom] };
        let mut open = false;
        while found.atoms.len() < MOST_ATOMS && head.atom != Atom::Percent {
            let Some((after, next, bracket, damaged)) = self.denominator(rest, found.atoms.len()) else {
                break;
            };
            found.atoms.push(next.atom);
            found.damaged |= damaged || next.damaged;
            open |= bracket;
            rest = after;
            if let Some(after) = rest.trim_start().strip_prefix(')').filter(|_| open) {
                (rest, open) = (after, false);
            }
        }
        // A lone damaged `c` is a letter.
        if head.damaged && head.atom <= Atom::Cent && found.atoms.len() == 1 {
            return None;
        }
        found.unit = combine(&found.atoms)?;
        Some((rest, found))
    }

    /// The next atom, whether a bracket opens before it, and whether its slash is damaged.
    fn denominator<'a>(&self, input: &'a str, position: usize) -> Option<(&'a str, &Spelling, bool, bool)> {
        if let Ok((rest, (joint, bracket))) = (joint, open_bracket).parse(input) {
            let intact = self.atom(rest).map(|(rest, atom)| (rest, atom, bracket, false));
            let next = intact
                .or_else(|| self.after_false_slash(rest).map(|(rest, atom)| (rest, atom, bracket, true)))?;
            let is_time = matches!(next.1.atom, Atom::Year | Atom::Month);
            return (joint == Joint::Per || position > 1 && is_time).then_some(next);
        }
        let bare = self.atom(input.trim_start()).filter(|(_, next)| {
            next.atom >= Atom::Year && (next.text.starts_with("p.") || position > 1 && next.text == "a")
        });
        let bare = bare.map(|(rest, atom)| (rest, atom, false, false));
        bare.or_else(|| self.after_false_slash(input).map(|(rest, atom)| (rest, atom, false, true)))
    }
}

fn combine(atoms: &[Atom]) -> Option<Unit> {
    let per = |atom: Atom| atoms[1..].contains(&atom);
    let per_kw = per(Atom::Kw) || per(Atom::Kwh) && per(Atom::Hour);
    Some(match atoms[0] {
        Atom::Euro if per_kw && per(Atom::Month) => Unit::EurPerKwMonth,
        Atom::Euro if per_kw => Unit::EurPerKw,
        Atom::Euro if per(Atom::Kwh) => Unit::EurPerKwh,
        Atom::Euro if per(Atom::Mwh) => Unit::EurPerMwh,
        Atom::Euro if per(Atom::Year) => Unit::EurPerYear,
        Atom::Euro if per(Atom::Month) => Unit::EurPerMonth,
        Atom::Euro if per(Atom::Day) => Unit::EurPerDay,
        Atom::Euro if per(Atom::Hour) => Unit::EurPerHour,
        Atom::Euro => Unit::Eur,
        Atom::Cent if per_kw => Unit::CtPerKw,
        // Sheets count nothing but energy in cents.
        Atom::Cent => Unit::CtPerKwh,
        Atom::Kwh if per(Atom::Hour) => Unit::Kw,
        Atom::Mwh if per(Atom::Hour) => Unit::Mw,
        Atom::Kwh => Unit::Kwh,
        Atom::Mwh => Unit::Mwh,
        Atom::Gwh => Unit::Gwh,
        Atom::Kw => Unit::Kw,
        Atom::Mw => Unit::Mw,
        Atom::Percent => Unit::Percent,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::token::Vocabulary;

    #[test]
    fn units_and_what_follows_them() {
        let vocabulary = Vocabulary::default();
        for (text, unit, rest, damaged) in [
            ("ct / kWh / 100", Unit::CtPerKwh, " / 100", false),
            ("Euro pro kW und Jahr netto", Unit::EurPerKw, " netto", false),
            ("€/(kWh/h)/a", Unit::EurPerKw, "", false),
            ("€/(kW · Monat))", Unit::EurPerKwMonth, ")", false),
            ("EUR/Zähler/Jahr", Unit::EurPerYear, "", false),
            ("€ p. a.", Unit::EurPerYear, "", false),
            ("€/Vorgang", Unit::Eur, "/Vorgang", false),
            ("kWh/h", Unit::Kw, "", false),
            ("kWh x 1,2", Unit::Kwh, " x 1,2", false),
            ("€la", Unit::EurPerYear, "", true),
            ("€/la", Unit::EurPerYear, "", true),
            ("€/kwW", Unit::EurPerKw, "", true),
            ("CtvkWh", Unit::CtPerKwh, "", true),
            ("Ctv/kWh", Unit::CtPerKwh, "", true),
        ] {
            let (after, found) = vocabulary.units().parse(text).unwrap();
            assert_eq!((found.unit, after, found.damaged), (unit, rest, damaged), "{text}");
        }
        for word in ["Europa", "Center", "c", "MwSt", "Jahr"] {
            assert!(vocabulary.units().parse(word).is_none(), "{word}");
        }
    }
}
