//! What a PDF or a scan yields: words and ruling lines, in points from the top left of the upright page.

use crate::model::Area;

/// Ruling lines this close are one, and a line may fall this short of where it is meant to end.
pub(crate) const RULE_SLACK: f32 = 2.5;
/// Keeps the search for a word's borders cheap on pages full of drawings.
const MOST_VERTICALS: usize = 1000;
const MOST_RULES_SEARCHED: usize = 200;

#[derive(Debug, Clone, Default)]
pub(crate) struct Page {
    pub height: f32,
    pub words: Vec<Word>,
    pub rules: Rules,
    /// Text that runs in another direction than the page, each direction in its own frame.
    pub asides: Vec<Vec<Word>>,
    /// Its sizes were measured from ink, and may be off by a tenth.
    pub is_scanned: bool,
}

#[derive(Debug, Clone)]
pub(crate) struct Word {
    pub text: String,
    pub left: f32,
    pub right: f32,
    pub baseline: f32,
    /// The font size, which is the unit of all distances between words.
    pub size: f32,
    pub lead: Lead,
    /// Set as a superscript.
    pub raised: bool,
    pub area: Area,
}

/// How the writer got from the word before to this one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lead {
    /// By one space character.
    Space,
    /// By several spaces, or without one on a page that has space characters.
    Jump,
    /// The source has no space characters.
    Unknown,
}

impl Word {
    /// Halfway up a lower-case letter.
    pub fn middle(&self) -> f32 {
        self.baseline - 0.3 * self.size
    }

    /// The distance to a word on the right, in font sizes.
    pub fn gap_to(&self, next: &Word) -> f32 {
        (next.left - self.right) / self.size.max(next.size)
    }
}

/// A horizontal or vertical line.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Rule {
    pub at: f32,
    pub from: f32,
    pub to: f32,
}

impl Rule {
    pub fn covers(self, from: f32, to: f32) -> bool {
        self.from <= from + RULE_SLACK && self.to >= to - RULE_SLACK
    }
}

/// A page's ruling lines, in order of position.
#[derive(Debug, Clone, Default)]
pub(crate) struct Rules {
    horizontal: Vec<Rule>,
    vertical: Vec<Rule>,
}

impl Rules {
    /// Joins the strokes that continue each other, as tables are drawn cell by cell or dot by dot.
    pub fn new(horizontal: Vec<Rule>, vertical: Vec<Rule>) -> Rules {
        let mut vertical = join(vertical);
        if vertical.len() > MOST_VERTICALS {
            vertical.sort_by(|a, b| (b.to - b.from).total_cmp(&(a.to - a.from)));
            vertical.truncate(MOST_VERTICALS);
            vertical.sort_by(|a, b| a.at.total_cmp(&b.at));
        }
        Rules { horizontal: join(horizontal), vertical }
    }

    pub fn and(self, other: Rules) -> Rules {
        Rules::new([self.horizontal, other.horizontal].concat(), [self.vertical, other.vertical].concat())
    }

    /// The vertical lines that pass a word's height, left to right.
    pub fn beside(&self, word: &Word) -> impl Iterator<Item = Rule> + use<'_> {
        let (top, bottom) = (word.baseline - 0.55 * word.size, word.baseline - 0.05 * word.size);
        self.vertical.iter().copied().filter(move |rule| rule.from <= top && rule.to >= bottom)
    }

    /// Whether a horizontal line starts or ends at a vertical one, unlike an underline.
    pub fn is_border(&self, rule: Rule) -> bool {
        [rule.from, rule.to].into_iter().any(|end| {
            let near = &self.vertical[self.vertical.partition_point(|other| other.at < end - RULE_SLACK)..];
            near.iter()
                .take_while(|other| other.at <= end + RULE_SLACK)
                .any(|other| other.covers(rule.at, rule.at))
        })
    }

    /// The horizontal lines between two heights.
    pub fn between(&self, top: f32, bottom: f32) -> impl Iterator<Item = Rule> + use<'_> {
        let first = self.horizontal.partition_point(|rule| rule.at <= top);
        self.horizontal[first..].iter().copied().take_while(move |r| r.at < bottom).take(MOST_RULES_SEARCHED)
    }

    /// The nearest lines above and below a height that run all the way from `left` to `right`.
    pub fn around(&self, height: f32, left: f32, right: f32) -> Option<(Rule, Rule)> {
        let (above, below) = self.horizontal.split_at(self.horizontal.partition_point(|r| r.at <= height));
        let covers = |rule: &&Rule| rule.covers(left, right);
        let above = above.iter().rev().take(MOST_RULES_SEARCHED).find(covers)?;
        Some((*above, *below.iter().take(MOST_RULES_SEARCHED).find(covers)?))
    }
}

fn join(mut strokes: Vec<Rule>) -> Vec<Rule> {
    const SAME_LINE: f32 = 1.0;
    const SHORTEST: f32 = 5.0;
    strokes.sort_by(|a, b| a.at.total_cmp(&b.at));
    let mut rules: Vec<Rule> = Vec::new();
    let mut rest = &mut strokes[..];
    while let Some(&Rule { at, .. }) = rest.first() {
        let (line, after) = rest.split_at_mut(rest.partition_point(|rule| rule.at <= at + SAME_LINE).max(1));
        line.sort_by(|a, b| a.from.total_cmp(&b.from));
        let first = rules.len();
        for stroke in line {
            match rules[first..].last_mut() {
                Some(rule) if stroke.from <= rule.to + RULE_SLACK => rule.to = rule.to.max(stroke.to),
                _ => rules.push(Rule { at, ..*stroke }),
            }
        }
        rest = after;
    }
    rules.retain(|rule| rule.to - rule.from >= SHORTEST);
    rules
}
