//! The headings that reach a place. One with a level ends at the next of its level; one without ends at
//! the next that speaks of the same thing.

use super::fact::{Label, Source};
use super::sense::Sense;
use super::subject::Subject;

/// More than any sheet nests.
const DEEPEST: usize = 12;

#[derive(Clone)]
struct Open {
    label: Label,
    level: Option<usize>,
    has_prices: bool,
}

#[derive(Clone, Default)]
pub(super) struct Headings(Vec<Open>);

/// What a heading speaks of, the widest first.
fn aspects(sense: &Sense) -> [bool; 8] {
    [
        sense.subject.is_some_and(|subject| subject != Subject::Interval),
        sense.class.is_some(),
        sense.area.is_some(),
        !sense.pressures.is_empty(),
        !sense.meter_types.is_empty() || sense.sizes.is_some(),
        sense.levy_class.is_some(),
        sense.inhabitants.is_some(),
        !sense.readings.is_empty(),
    ]
}

impl Headings {
    pub fn open(&mut self, label: Label, level: Option<usize>) {
        let sibling = match level {
            Some(level) => self.0.iter().position(|open| open.level.is_some_and(|other| other >= level)),
            None => self.sibling(&label.sense),
        };
        match sibling {
            Some(sibling) => {
                // A caption right above has had no prices yet, so it heads this one.
                let is_fresh =
                    |open: &mut Open| level.is_none() && !open.has_prices && aspects(&open.label.sense)[0];
                let caption = self.0.pop_if(is_fresh);
                self.0.truncate(sibling);
                self.0.extend(caption);
            }
            None => {
                let is_spent = |open: &mut Open| {
                    open.level.is_none()
                        && open.has_prices
                        && (level.is_some() || !aspects(&open.label.sense).contains(&true))
                };
                while self.0.pop_if(is_spent).is_some() {}
            }
        }
        if self.0.len() == DEEPEST {
            let idle = self
                .0
                .iter()
                .position(|open| open.level.is_none() && !aspects(&open.label.sense).contains(&true));
            self.0.remove(idle.or(self.0.iter().position(|open| open.level.is_none())).unwrap_or(0));
        }
        self.0.push(Open { label, level, has_prices: false });
    }

    fn sibling(&self, sense: &Sense) -> Option<usize> {
        let own = aspects(sense);
        let widest = own.iter().position(|aspect| *aspect)?;
        let at = self.0.iter().rposition(|open| {
            open.level.is_none() && open.has_prices && aspects(&open.label.sense)[widest]
        })?;
        // `mit Leistungsmessung` ends only a part of `Messung ohne Leistungsmessung`.
        let is_wider = aspects(&self.0[at].label.sense)[..widest].contains(&true);
        Some(at + usize::from(is_wider))
    }

    /// Notes that prices, or a tier table, stand under all that are open.
    pub fn pass_prices(&mut self, are_tiers: bool) {
        for open in &mut self.0 {
            open.has_prices = true;
            if are_tiers && open.label.source == Source::Heading {
                open.label.source = Source::TariffHeading;
            }
        }
    }

    /// The nearest first.
    pub fn labels(&self) -> impl Iterator<Item = Label> {
        self.0.iter().rev().map(|open| open.label.clone())
    }
}
