//! Accounts for every number in a document. A price that nothing accounts for is reported as unread.

use std::collections::{HashMap, HashSet};

use rust_decimal::Decimal;

use crate::document::{Block, Content, Document, Text};
use crate::model::{DoubtKind, Figure, Sheet, Unit};
use crate::token::{Concept, Kind, is_price};

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Account {
    /// With its path in the model.
    Used(String),
    /// It says again what another token says.
    Restates(usize),
    /// With the name of the rule.
    Ignored(&'static str),
    Unread,
}

/// The rule for a tier table's figures that the model does not keep.
pub(super) const FOLLOWS_FROM_TIERS: &str = "follows-from-its-tier-table";

pub(super) struct Ledger {
    accounts: Vec<Option<Account>>,
    /// Figures to be reported even if they are in the model.
    doubtful: Vec<usize>,
}

impl Ledger {
    pub fn new(text: &Text) -> Ledger {
        Ledger { accounts: vec![None; text.tokens.len()], doubtful: Vec::new() }
    }

    /// Whether no part of the extractor has taken the token yet.
    pub fn is_open(&self, token: usize) -> bool {
        self.accounts[token].is_none()
    }

    pub fn account(&self, token: usize) -> Option<&Account> {
        self.accounts[token].as_ref()
    }

    /// The account holds unless the figure turns out to be in the model.
    pub fn enter(&mut self, token: usize, account: Account) {
        self.accounts[token] = Some(account);
    }

    /// Has the figure's line reported.
    pub fn doubt(&mut self, token: usize) {
        self.enter(token, Account::Unread);
        self.doubtful.push(token);
    }

    pub fn ignore(&mut self, tokens: impl IntoIterator<Item = usize>, rule: &'static str) {
        tokens.into_iter().for_each(|token| self.enter(token, Account::Ignored(rule)));
    }

    /// Books what is in the finished model as used, settles the rest, and reports each line that has something unread.
    pub fn close(&mut self, document: &Document, sheet: &mut Sheet) {
        let text = &document.text;
        let mut used: HashMap<Decimal, usize> = HashMap::new();
        let mut book = |path: std::fmt::Arguments<'_>, figure: &mut Figure| {
            if let Some(token) = figure.token.take() {
                self.accounts[token] = Some(Account::Used(path.to_string()));
                used.entry(figure.value).or_insert(token);
            }
        };
        sheet.visit_figures(&mut book);
        sheet.visit_conditions(&mut book);
        for cell in
            document.tables().flat_map(|table| table.cells()).filter(|cell| cell.content == Content::Broken)
        {
            let token =
                cell.tokens.iter().copied().find(|at| text.is_broken_price(*at)).unwrap_or(cell.tokens[0]);
            self.accounts[token] = Some(Account::Unread);
        }
        for token in (0..text.tokens.len()).filter(|token| is_number(text, *token)) {
            let repeated = || used.get(&text.value(token)).map(|first| Account::Restates(*first));
            self.accounts[token] = match self.accounts[token].take() {
                Some(Account::Ignored(FOLLOWS_FROM_TIERS)) => {
                    repeated().or(Some(Account::Ignored(FOLLOWS_FROM_TIERS)))
                }
                None => Some(by_shape(document, token)),
                settled => settled,
            };
        }
        let place = |token: usize| (text.page(token), text.transcript.rows[text.tokens[token].row].line);
        let doubted: HashSet<_> = sheet
            .unread
            .iter()
            .filter_map(|doubt| doubt.place.as_ref())
            .map(|at| (at.page, at.line))
            .collect();
        let mut unread: Vec<usize> =
            (0..text.tokens.len()).filter(|token| self.accounts[*token] == Some(Account::Unread)).collect();
        unread.append(&mut self.doubtful);
        unread.sort_unstable();
        unread.dedup_by_key(|token| text.line_of(*token));
        // In a sheet on one line, a doubt elsewhere says nothing of this place.
        let is_own_row = text.lines.len() <= text.transcript.rows.len();
        unread.retain(|token| !(is_own_row && doubted.contains(&place(*token))));
        sheet.unread.extend(unread.into_iter().map(|token| text.doubt(DoubtKind::Line, token)));
    }
}

/// Whatever has digits, but for words and footnote marks.
pub(super) fn is_number(text: &Text, token: usize) -> bool {
    matches!(
        text.tokens[token].kind,
        Kind::Number(..) | Kind::Date(_) | Kind::Meter(_) | Kind::Code | Kind::Numbering(_)
    ) || text.is_broken_price(token)
}

/// The account of a number that no part has taken.
fn by_shape(document: &Document, at: usize) -> Account {
    let text = &document.text;
    let (token, line) = (&text.tokens[at], text.line_of(at));
    let is_in_prose =
        matches!(document.blocks[document.block_at(line)], Block::Paragraph(_) | Block::Footnote(_));
    Account::Ignored(match token.kind {
        _ if text.lines[line].concepts.has(Concept::Imprint) && token.unit().is_none() => "imprint",
        _ if text.is_broken_price(at) => return Account::Unread,
        Kind::Numbering(_) => "section-number",
        Kind::Date(_) => "date",
        Kind::Meter(_) => "meter-size",
        Kind::Code => "reference-or-code",
        Kind::Number(_, None) if is_price(token) && is_in_prose => "bare-figure-in-prose",
        _ if is_price(token) => return Account::Unread,
        Kind::Number(_, Some(Unit::Percent)) => "percentage",
        Kind::Number(_, Some(_)) => "quantity",
        _ if token.year().is_some() => "year",
        _ => "count-or-name",
    })
}
