//! Finds the operator's name: the company that the document names most and first, and in no other role.

use std::ops::Range;

use crate::document::Text;
use crate::model::{Doubt, DoubtKind};
use crate::token::{Concept, Kind, Token, WordClass, fold, is_name};

const LONGEST_NAME: usize = 12;
/// Of the best candidate's evidence.
const RIVAL_SHARE: f32 = 0.9;

struct Candidate {
    name: String,
    key: String,
    score: f32,
    /// It is named only in another role.
    is_other: bool,
    /// How many more mentions spell it as `name` does than otherwise.
    lead: usize,
    /// Of a name that wraps, the last line's words, if they could be a name by themselves.
    last_line: Option<String>,
}

/// Adds a doubt where another company has nearly as much evidence.
pub(super) fn find(text: &Text, furniture: &Text, doubts: &mut Vec<Doubt>) -> Option<String> {
    const MOST_CANDIDATES: usize = 100;
    let mut candidates: Vec<Candidate> = Vec::new();
    let mut spellings: Vec<String> = Vec::new();
    for (source, is_furniture) in [(text, false), (furniture, true)] {
        let with_form =
            source.mentions(Concept::LegalForm).filter_map(|form| before_legal_form(source, form));
        let without = source.mentions(Concept::Utility).filter_map(|word| after_utility_word(source, word));
        for (tokens, has_form) in
            with_form.map(|name| (name, true)).chain(without.map(|name| (name, false))).take(MOST_CANDIDATES)
        {
            let line = source.line_of(tokens.start);
            let sentence = source.sentence(tokens.start);
            // In a letterhead, `Ein Unternehmen der Stadt` may go on with `und der … AG` on the next line.
            let is_second = matches!(&source.tokens[..tokens.start], [.., and, the]
                if and.is(WordClass::Conjunction) && the.is(WordClass::Article));
            let floor =
                if is_second { source.lines[line.saturating_sub(1)].tokens.start } else { sentence.start };
            let reach = if is_second { 16 } else { 8 };
            let lead = source.concepts(floor.max(tokens.start.saturating_sub(reach))..tokens.start);
            let is_other = lead.has_any(&[
                Concept::Upstream,
                Concept::Customer,
                Concept::SpecialCharge,
                Concept::OtherParty,
            ]) || has_other_role(source, tokens.clone());
            let is_utility =
                source.concepts(tokens.clone()).has_any(&[Concept::Utility, Concept::Subnetwork]);
            let prominence = if is_furniture {
                1.5
            } else if line < 6 {
                3.0
            } else {
                1.0
            };
            let score = prominence
                * if is_other { 0.1 } else { 1.0 }
                * if is_utility { 1.0 } else { 0.6 }
                * if has_form { 1.0 } else { 0.1 };
            let mut name = source.spell(tokens.clone());
            if is_abbreviated(source, tokens.end - 1) {
                name.push('.');
            }
            // OCR cannot tell the sizes of an ö apart.
            if name.contains(char::is_lowercase) {
                name = name.replace(" AÖR", " AöR");
            }
            let key = key_of(&name);
            spellings.push(name.clone());
            match candidates.iter_mut().find(|other| other.key == key) {
                Some(other) => {
                    // However often a company is named in another role, that makes it no operator.
                    other.score += if is_other { 0.0 } else { score };
                    other.is_other &= is_other;
                    let is_alike = fold(&other.name) == fold(&name);
                    let is_outvoted = !is_alike && other.lead == 0;
                    other.lead = if is_alike || is_outvoted { other.lead + 1 } else { other.lead - 1 };
                    if is_outvoted
                        || is_alike && capitals(&name) < capitals(&other.name) && capitals(&other.name) > 6
                        || !other.name.contains(char::is_lowercase)
                        || other.name.is_ascii() && !name.is_ascii()
                    {
                        other.name = name;
                    }
                }
                None => {
                    let last = source.lines[source.line_of(tokens.end - 1)].tokens.start..tokens.end;
                    let is_name =
                        last.start > tokens.start && source.concepts(last.clone()).has(Concept::Utility);
                    let last_line = is_name.then(|| key_of(&source.spell(last)));
                    candidates.push(Candidate { name, key, score, is_other, lead: 1, last_line });
                }
            }
        }
    }
    // A logo's words may stand above the name, which the document then has without them too.
    let keys: Vec<String> = candidates.iter().map(|candidate| candidate.key.clone()).collect();
    candidates.retain(|candidate| candidate.last_line.as_ref().is_none_or(|line| !keys.contains(line)));
    // A name that lost its first words to a line break speaks for the whole name, and the other way
    // round where a title ran into it.
    let support = |candidate: &Candidate| {
        let related = candidates
            .iter()
            .filter(|other| other.key != candidate.key && candidate.key.ends_with(&other.key));
        candidate.score + related.map(|other| other.score.min(0.9 * candidate.score) * 0.5).sum::<f32>()
    };
    let best = candidates.iter().rev().max_by(|a, b| support(a).total_cmp(&support(b)))?;
    if best.is_other {
        doubts.push(Doubt::new(DoubtKind::Ambiguous, format!("{} may not be the operator", best.name), None));
    }
    let is_rival = |other: &&Candidate| {
        let is_same = other.key.contains(&best.key)
            || best.key.contains(&other.key)
            || strsim::normalized_levenshtein(&other.key, &best.key) > 0.8;
        !is_same && support(other) >= RIVAL_SHARE * support(best)
    };
    if let Some(rival) = candidates.iter().find(is_rival) {
        doubts.push(Doubt::new(
            DoubtKind::Ambiguous,
            format!("the operator may be {} or {}", best.name, rival.name),
            None,
        ));
    }
    Some(without_speck(&best.name, &spellings))
}

/// `Co.`, and the end of `G.m.b.H.` or `i.d.OPf.`
fn is_abbreviated(text: &Text, last: usize) -> bool {
    let tokens = &text.tokens;
    let is_point = |at: usize| tokens.get(at).is_some_and(|token| token.is_sign("."));
    let is_short = tokens[last].range.len() <= 3 && tokens[last].range.len() != 2;
    tokens[last].is(WordClass::Abbreviation)
        || is_short && last > 0 && is_point(last - 1) && is_point(last + 1)
}

fn capitals(name: &str) -> usize {
    name.chars().filter(|letter| letter.is_uppercase()).count()
}

/// `… als vorgelagertem Netzbetreiber`, `… für das vorgelagerte Netz`, `… (Transportkunde)`, `… Verwaltungs GmbH`
fn has_other_role(text: &Text, name: Range<usize>) -> bool {
    let after = &text.tokens[name.end..text.sentence(name.end - 1).end.max(name.end)];
    let is_apposition = after.first().is_some_and(|next| next.is_sign("(,") || next.is(WordClass::Role));
    let is_paid_for_upstream = after.first().is_some_and(|next| next.is(WordClass::ClauseLead));
    let names_role = |token: &Token| token.concepts.has_any(&[Concept::Upstream, Concept::OtherParty]);
    let role = after.iter().skip(1).find(|token| !token.is(WordClass::Article));
    is_apposition
        && role.is_some_and(|role| {
            names_role(role) && (role.has(Concept::Upstream) || !role.is(WordClass::Former))
        })
        || is_paid_for_upstream && role.is_some_and(|role| role.has(Concept::Upstream))
        || text.concepts(name).has(Concept::OtherParty)
}

/// An umlaut is more often lost than gained, but one among many mentions is a speck.
fn without_speck(name: &str, spellings: &[String]) -> String {
    let plain = name.replace('ä', "a").replace('ö', "o").replace('ü', "u");
    let count = |spelling: &str| spellings.iter().filter(|other| *other == spelling).count();
    if count(name) == 1 && count(&plain) > 2 { plain } else { name.to_owned() }
}

/// The same for all spellings of a name, also where OCR took an `l` for an `i`.
fn key_of(name: &str) -> String {
    fold(name).replace('l', "i")
}

fn is_capitalised(token: &Token) -> bool {
    token.word().is_some_and(|word| word.capitalised)
}

fn before_legal_form(text: &Text, form: usize) -> Option<Range<usize>> {
    let tokens = &text.tokens;
    let is_phrase = |at: &usize| tokens[*at].continues && tokens[*at].has(Concept::LegalForm);
    let end = (form + 1..tokens.len()).take_while(is_phrase).last().unwrap_or(form) + 1;
    if tokens[form]
        .word()
        .is_none_or(|word| !word.capitalised && word.folded.len() == 2 && word.folded != "eg")
    {
        return None;
    }
    let mut start = form;
    while start > 0 && form - start < LONGEST_NAME {
        let (token, next) = (&tokens[start - 1], &tokens[start]);
        let (line, next_line) = (text.line_of(start - 1), text.line_of(start));
        let wraps = line != next_line
            && (text.lines[next_line].continues_sentence
                || start == form
                || text.lines[line].words <= 2 && token.has(Concept::Utility)
                || token.has(Concept::Utility)
                    && text.lines[line].concepts.has(Concept::Title)
                    && start > 1
                    && tokens[start - 2].is(WordClass::PlaceArticle));
        let before = start.checked_sub(2).map(|at| &tokens[at]);
        let joins = || {
            token.is_any(&[WordClass::Conjunction, WordClass::PlaceJoint])
                && before.is_some_and(|word| {
                    is_name(word)
                        || word.has(Concept::Utility)
                        || word.has(Concept::Gas)
                        || word.has(Concept::Electricity)
                        || word.has(Concept::Neutral)
                        || word.is(WordClass::PlaceJoint)
                })
        };
        let is_article = token.is(WordClass::NameLead);
        let is_abbreviation = token.is_sign(".")
            && before.is_some_and(|word| {
                word.is_word() && (word.range.len() <= 2 || start == form) && !word.has(Concept::LegalForm)
            });
        let belongs = is_capitalised(token) && !is_article && (!token.has(Concept::LegalForm) || token.is(WordClass::Works))
            || joins()
            || token.is(WordClass::PlaceArticle)
                && before.is_some_and(|word| word.is(WordClass::PlaceJoint))
                && start > 2
                && is_name(&tokens[start - 3])
                && !is_common_noun(text, start - 3)
            || token.is_word()
                && !is_capitalised(token)
                && !is_article
                && !token.has(Concept::Sentence)
                && (start == form
                    || token.word().is_some_and(|word| word.hyphen)
                    || token.range.len() == 1 && next.is_sign("."))
            // `Wirtschaftsbetriebe der Stadt …`
            || token.is(WordClass::PlaceArticle) && before.is_some_and(|word| word.is(WordClass::Works)) && next.has(Concept::Municipality)
            || is_brand(text, start - 1)
            || token.is_sign("&/()+") && before.is_some_and(Token::is_word)
            || is_abbreviation;
        let is_title = token.concepts.has_any(&[
            Concept::Title,
            Concept::Charge,
            Concept::ValidFrom,
            Concept::Slp,
            Concept::Rlm,
            Concept::Customer,
        ]);
        if !belongs || is_title || !(token.is_in_cell_of(next) || wraps) {
            break;
        }
        start -= 1;
    }
    let follows_title =
        |at: usize| at > 0 && tokens[at - 1].has(Concept::Title) && text.line_of(at - 1) == text.line_of(at);
    if follows_title(start)
        && tokens[start].has(Concept::Gas)
        && !tokens[start].word().is_some_and(|word| word.hyphen)
        && start + 2 < form
    {
        start += 1;
    }
    // `Netze GmbH` names nobody, so the words before it belong to it however they are written.
    if start + 1 == form && tokens[start].is(WordClass::GenericUtility) {
        let opens = |at: &usize| {
            *at == 0 || !tokens[at - 1].is_in_cell_of(&tokens[*at]) || tokens[at - 1].is(WordClass::NameLead)
        };
        start = (start.saturating_sub(4)..=start).rfind(opens).unwrap_or(start);
    }
    let unbalanced = (start..form)
        .rfind(|at| tokens[*at].is_sign("(") && !tokens[*at..form].iter().any(|token| token.is_sign(")")));
    start = unbalanced.map_or(start, |at| at + 1);
    start = (start..form).find(|at| {
        tokens[*at].is_word()
            && !tokens[*at].is_any(&[WordClass::Conjunction, WordClass::PlaceJoint, WordClass::PlaceArticle])
    })?;
    Some(start..end)
}

/// A noun after an article is part of the sentence: `das Entgelt an der …`.
fn is_common_noun(text: &Text, token: usize) -> bool {
    token > 0 && !is_capitalised(&text.tokens[token - 1]) && !text.tokens[token - 1].has(Concept::Utility)
}

/// A word of a name that is written in lower case: `e-netz`, or the first of `nordmoor netz`.
fn is_brand(text: &Text, at: usize) -> bool {
    let (token, next) = (&text.tokens[at], &text.tokens[at + 1]);
    let Some(word) = token.word().filter(|word| !word.capitalised) else { return false };
    let opens = match at.checked_sub(1).map(|before| &text.tokens[before]) {
        Some(before) if before.is_in_cell_of(token) || text.lines[text.line_of(at)].continues_sentence => {
            before.is(WordClass::NameLead) || before.is_sign(":|-©")
        }
        _ => true,
    };
    let is_adjective = is_capitalised(next) && ["e", "en", "er"].iter().any(|end| word.folded.ends_with(end));
    let is_plain = token.concepts.is_empty()
        && !token.is(WordClass::NameLead)
        && !token.is_any(&[WordClass::Conjunction, WordClass::Preposition]);
    token.has(Concept::Utility) || is_plain && opens && next.has(Concept::Utility) && !is_adjective
}

/// `Stadtwerke Neustadt`, for operators that have no legal form in their name.
fn after_utility_word(text: &Text, word: usize) -> Option<Range<usize>> {
    let tokens = &text.tokens;
    let is_works = tokens[word].is(WordClass::Works);
    let is_part = |at: &usize| {
        let token = &tokens[*at];
        let is_joint = token.is(WordClass::PlaceJoint) && tokens.get(at + 1).is_some_and(is_name);
        token.is_in_cell_of(&tokens[word])
            && (is_name(token) && !matches!(token.kind, Kind::Code) || is_joint)
    };
    let mut last = (word + 1..tokens.len()).take(4).take_while(is_part).last()?;
    // `Weiden i.d.OPf.`
    let is_letter =
        |pair: &&[Token]| pair[0].is_lower_case() && pair[0].range.len() == 1 && pair[1].is_sign(".");
    let letters = tokens[last + 1..].chunks_exact(2).take(2).take_while(is_letter).count();
    let region = last + 1 + 2 * letters;
    if letters > 0 && region < tokens.len() && is_part(&region) {
        last = region;
    }
    let is_title = |at: &usize| {
        is_name(&tokens[*at])
            && tokens[*at].is_in_cell_of(&tokens[word])
            && !tokens[*at].is(WordClass::Article)
    };
    let first = (0..word).rev().take(2).take_while(is_title).last().unwrap_or(word);
    (is_works && is_capitalised(&tokens[word])).then_some(first..last + 1)
}
