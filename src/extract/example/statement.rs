//! Reads an example's lines as statements: a customer's quantity, a repeated row, a step.

use std::ops::Range;

use rust_decimal::Decimal;

use crate::document::{Document, Text};
use crate::model::{Figure, Formula, Part, RepeatedRow, Step, Term, Unit, is_within_limits};
use crate::token::{Concept, Concepts, Expression, Kind, METER_CONCEPTS, Token, expressions};

pub(super) enum Statement {
    Quantity {
        /// In kWh or kW.
        figure: Figure,
        is_energy: bool,
        misprinted_unit: Option<String>,
        /// It stands among tiers or prices, so it may be a slice and not the customer's.
        is_aside: bool,
    },
    Row(RepeatedRow),
    Step(Step),
}

/// Each statement with the token of its last figure.
pub(super) fn statements(document: &Document, region: Range<usize>) -> Vec<(usize, Statement)> {
    let text = &document.text;
    let mut statements = Vec::new();
    let mut start = region.start;
    for end in region.start + 1..=region.end {
        if end == region.end || !wraps_into(text, start, end) {
            StatementReader { document, text, region: region.clone(), lines: start..end }
                .read(&mut statements);
            start = end;
        }
    }
    statements
}

/// Whether a sentence or a calculation that began in line `start` goes on in line `next`.
fn wraps_into(text: &Text, start: usize, next: usize) -> bool {
    let so_far = &text.tokens[text.span(start..next)];
    let first = &text.tokens[text.lines[next].tokens.start];
    let count = |sign: &str| so_far.iter().filter(|token| token.is_sign(sign)).count();
    let calculates =
        so_far.iter().any(|token| token.is_sign("*+")) && so_far.iter().any(|token| token.value().is_some());
    let has_result =
        so_far.iter().rev().take_while(|token| !token.is_sign("*+")).any(|token| token.is_sign("="));
    let is_unit =
        matches!(first.kind, Kind::Unit(_)) && so_far.last().is_some_and(|last| last.value().is_some());
    next - start < 30
        && (text.lines[next].continues_sentence
            || so_far.last().is_some_and(|last| last.is_sign("=+*/(") || last.is_sign("-") && calculates)
            || first.is_sign("=*/)")
            || calculates && !has_result && (count("(") > count(")") || first.is_sign("+-"))
            || is_unit)
}

struct StatementReader<'a> {
    document: &'a Document<'a>,
    text: &'a Text<'a>,
    region: Range<usize>,
    /// One line, or several that wrap.
    lines: Range<usize>,
}

impl StatementReader<'_> {
    fn read(&self, statements: &mut Vec<(usize, Statement)>) {
        let text = self.text;
        let span = text.span(self.lines.clone());
        let is_rate_of_tax = |expression: &Expression| {
            !expression.is_formula && text.tokens[expression.terms[0]].unit() == Some(Unit::Percent)
        };
        let found: Vec<Expression> = expressions(&text.tokens, span.clone())
            .into_iter()
            .filter(|expression| !is_rate_of_tax(expression))
            .collect();
        let mut label_start = span.start;
        let mut formulas: Vec<&Expression> = Vec::new();
        let mut label = Concepts::default();
        let mut index = 0;
        while let Some(expression) = found.get(index) {
            index += 1;
            let (first, last) = (expression.terms[0], expression.terms[expression.terms.len() - 1]);
            let is_equal = text.tokens[label_start..first].iter().any(|token| token.is_sign("="));
            let has_words = text.tokens[label_start..first].iter().any(Token::is_word);
            if has_words && (formulas.is_empty() || !is_equal) || label_start == span.start {
                formulas.clear();
                label = self.label(label_start..first);
            } else if formulas.is_empty() && !is_equal {
                label = self.label(span.start..found[0].terms[0]);
            }
            let previous_end = std::mem::replace(&mut label_start, last + 1);
            if let Some(row) = self.range(expression, found.get(index)) {
                index += usize::from(!expression.is_formula);
                label_start = found[index - 1].terms.last().map_or(label_start, |last| last + 1);
                statements.push((last, Statement::Row(row)));
            } else if expression.is_formula {
                // `Arbeitsentgelt 6.885,04 € + Leistungsentgelt 11.337,22 €` is the total.
                if label.has(Concept::Energy) && text.concepts(first..last).has(Concept::Capacity) {
                    label = label | Concept::Capacity.into();
                }
                formulas.push(expression);
            } else {
                let after = self.trailing(first, found.get(index).map_or(span.end, |next| next.terms[0]));
                statements.extend(
                    self.figure(first, label | after, previous_end, &std::mem::take(&mut formulas))
                        .into_iter()
                        .map(|statement| (first, statement)),
                );
            }
        }
    }

    /// What the words before a figure say. A formula in symbols after the first `=` is no label.
    fn label(&self, tokens: Range<usize>) -> Concepts {
        let text = self.text;
        let end = tokens.clone().find(|at| text.tokens[*at].is_sign("=")).unwrap_or(tokens.end);
        let sentence = tokens.clone().rfind(|at| *at < end && crate::token::ends_sentence(&text.tokens, *at));
        let own = sentence.map_or(tokens.start, |stop| stop + 1)..end;
        if own.start > text.lines[self.lines.start].tokens.start
            || text.tokens[own.clone()].iter().any(Token::is_word)
        {
            return text.concepts(own);
        }
        let above = self
            .lines
            .start
            .checked_sub(1)
            .filter(|above| *above >= self.region.start)
            .map(|above| &text.lines[above]);
        above.filter(|above| above.prices == 0 && above.cells <= 1).map_or_else(Concepts::default, |above| {
            text.concepts(
                above.tokens.start
                    ..above
                        .tokens
                        .clone()
                        .find(|at| text.tokens[*at].is_sign("="))
                        .unwrap_or(above.tokens.end),
            )
        })
    }

    /// `brutto` right after a figure, and what heads its column.
    fn trailing(&self, token: usize, next: usize) -> Concepts {
        let text = self.text;
        let after = text.tokens[token + 1..next.max(token + 1)].iter().find(|token| token.is_word());
        let is_gross = after.is_some_and(|word| word.has(Concept::Gross))
            && (next == text.span(self.lines.clone()).end
                || text.tokens[token + 1].is_word() && !text.tokens[next - 1].is_sign(":="));
        let column: Concepts = self.column(token).iter().map(|at| text.tokens[*at].concepts).collect();
        let is_unlabelled =
            !text.lines[self.lines.start].concepts.has_any(&[Concept::Charge, Concept::Total]);
        let inherited = if is_unlabelled {
            column
        } else if column.has(Concept::Gross) {
            Concept::Gross.into()
        } else {
            Concepts::default()
        };
        inherited | if is_gross { Concept::Gross.into() } else { Concepts::default() }
    }

    /// The header above a figure in a table, if that is part of the example.
    fn column(&self, token: usize) -> Vec<usize> {
        let mut header = self.document.header_above(token);
        header.retain(|at| self.text.line_of(*at) >= self.region.start);
        header
    }

    /// `4.001 - 50.000`, or two bounds in neighbouring cells.
    fn range(&self, expression: &Expression, next: Option<&Expression>) -> Option<RepeatedRow> {
        let tokens = &self.text.tokens;
        let terms: Vec<usize> =
            expression.terms.iter().copied().filter(|at| !tokens[*at].is_sign("()")).collect();
        let (from, up_to, is_joined) = match terms[..] {
            [from, dash, up_to] if tokens[dash].is_sign("-") => (from, up_to, true),
            [from] => {
                let up_to = next.filter(|next| !next.is_formula)?.terms[0];
                (
                    from,
                    up_to,
                    tokens[from + 1..up_to]
                        .iter()
                        .all(|token| token.has(Concept::UpTo))
                        .then_some(up_to > from + 1)?,
                )
            }
            _ => return None,
        };
        let is_bound = |token: &Token| {
            token
                .unit()
                .map_or(token.value().is_some_and(|value| [0, 3].contains(&value.scale())), Unit::is_quantity)
        };
        let line = &self.text.lines[self.text.line_of(from)];
        let units_agree = tokens[from].unit().zip(tokens[up_to].unit()).is_none_or(|(a, b)| a == b);
        let (low, high) = (self.text.value(from), self.text.value(up_to));
        (is_bound(&tokens[from])
            && is_bound(&tokens[up_to])
            && units_agree
            && (is_joined || line.prices > 0 || line.cells <= 2)
            && low < high
            && high >= 30.into()
            && (low >= 30.into() || low.is_zero() || is_joined && low <= Decimal::ONE))
            .then(|| RepeatedRow { from: self.text.figure(from), up_to: self.text.figure(up_to) })
    }

    /// A figure's own unit, or its label's or column's.
    fn unit(&self, token: usize, label_start: usize) -> Option<Unit> {
        let tokens = &self.text.tokens;
        let alone = |at: usize| if let Kind::Unit(unit) = tokens[at].kind { Some(unit) } else { None };
        let wrapped = || {
            tokens
                .get(token + 1)
                .filter(|next| {
                    next.row != tokens[token].row && token + 1 < self.text.span(self.lines.clone()).end
                })
                .and_then(|_| alone(token + 1))
        };
        let in_label =
            || (label_start..token).rev().take_while(|at| !tokens[*at].is_sign("*+/")).find_map(alone);
        tokens[token]
            .unit()
            .or_else(wrapped)
            .or_else(in_label)
            .or_else(|| self.column(token).into_iter().rev().find_map(alone))
    }

    fn figure(
        &self,
        token: usize,
        label: Concepts,
        label_start: usize,
        formulas: &[&Expression],
    ) -> Vec<Statement> {
        let text = self.text;
        let (value, unit) = (text.value(token), self.unit(token, label_start));
        let step = |part: Option<Part>, formula: Option<Formula>| {
            Statement::Step(Step { part, formula, result: text.figure(token), unit })
        };
        if !formulas.is_empty() {
            let part = part_of(label).filter(|_| unit.is_none_or(|unit| !unit.is_quantity()));
            return formulas.iter().map(|expression| step(part, Some(self.formula(expression)))).collect();
        }
        let line = &text.lines[text.line_of(token)];
        let before = text.tokens[line.tokens.start..token].iter().rev().find(|token| !token.is_sign(":"));
        let is_whole = value.scale() == 0 || value.scale() == 3 && value > Decimal::ONE_HUNDRED;
        let names_quantity = label.has_any(&[Concept::Energy, Concept::Capacity])
            && !label.has(Concept::Total)
            && is_whole
            && value >= 30.into();
        if unit.map_or(names_quantity, Unit::is_quantity) {
            let is_bound = before.is_some_and(|word| {
                word.concepts.has_any(&[Concept::Above, Concept::UpTo, Concept::Below, Concept::Further])
                    || word.opens_range()
            });
            if is_bound || label.has_any(&[Concept::Covered, Concept::TurningPoint]) {
                return Vec::new();
            }
            let is_labelled_capacity = label.has(Concept::Capacity) && !label.has(Concept::Energy);
            let is_misprinted = unit == Some(Unit::Kwh) && is_labelled_capacity && !line.is_prose;
            let value = unit
                .map(Unit::factor)
                .filter(|factor| *factor > Decimal::ONE)
                .map_or(value, |factor| (value * factor).normalize());
            let is_numbered = text.tokens[line.tokens.start..token]
                .iter()
                .any(|number| number.value().is_some_and(|value| value < 30.into()));
            let quantity = Statement::Quantity {
                figure: Figure { value, ..text.figure(token) },
                is_energy: unit.map_or(!is_labelled_capacity, Unit::is_energy) && !is_misprinted,
                misprinted_unit: is_misprinted
                    .then(|| text.printed_unit(token).to_owned())
                    .filter(|printed| !printed.is_empty()),
                is_aside: !line.is_prose
                    && (label.has(Concept::Tier)
                        || line.cells > 2
                            && is_numbered
                            && !label.has_any(&[Concept::Customer, Concept::Example])
                        || text.tokens[line.tokens.clone()]
                            .iter()
                            .any(|token| token.unit().is_some_and(Unit::is_rate))),
            };
            return is_within_limits(value).then_some(quantity).into_iter().collect();
        }
        if unit.is_none() && value.scale() == 0 {
            let is_choice = before.is_some_and(|word| word.has(Concept::Tier))
                && line.prices == 0
                && !line.concepts.has(Concept::Zones)
                && value < 30.into()
                && line.words > 1;
            let part = match (line.concepts.has(Concept::Energy), line.concepts.has(Concept::Capacity)) {
                (true, false) => Some(Part::EnergyTier),
                (false, true) => Some(Part::CapacityTier),
                _ => None,
            };
            return part.filter(|_| is_choice).map(|part| step(Some(part), None)).into_iter().collect();
        }
        vec![step(part_of(label), None)]
    }

    fn formula(&self, expression: &Expression) -> Formula {
        let term = |at: &usize| match Expression::sign(&self.text.tokens[*at]) {
            Some(sign) => Term::Sign(sign),
            None => Term::Number(self.text.figure(*at), self.text.tokens[*at].unit()),
        };
        Formula(expression.terms.iter().map(term).collect())
    }
}

fn part_of(label: Concepts) -> Option<Part> {
    let is_total = label.has(Concept::Total);
    let (energy, capacity) = (label.has(Concept::Energy), label.has(Concept::Capacity));
    [
        (label.has(Concept::Gross), Part::Gross),
        (label.has(Concept::Vat) && !is_total, Part::Vat),
        (label.has(Concept::Levy) && !is_total, Part::Levy),
        (
            label.has_any(&METER_CONCEPTS)
                && (!is_total || !label.has_any(&[Concept::Including, Concept::Title])),
            Part::Fee,
        ),
        (label.has(Concept::Base) && !(is_total && energy), Part::Base),
        (energy && !capacity, Part::Energy),
        (capacity && !energy, Part::Capacity),
        (is_total || energy && capacity, Part::Total),
    ]
    .into_iter()
    .find_map(|(applies, part)| applies.then_some(part))
}
