//! Holds a scan against its own arithmetic. That shows which figures OCR may have misread; those are read
//! again, and another reading wins only if it alone makes the sheet agree with itself.

mod broken_sums;
mod lost_cells;
mod names;
mod odd_fees;
mod odd_tiers;
#[cfg(test)]
mod tests;

use crate::input::{Pages, ScannedWord};
use crate::model::{Doubt, DoubtKind, Place, Repair, Severity, Sheet, Status};
use crate::transcript::Transcript;
use crate::{Options, Result};

/// Each trial extracts the whole sheet again.
const MOST_TRIALS: usize = 100;

/// Extracts a sheet and checks it.
type Convert = fn(&Transcript, &Options) -> Result<Sheet>;

pub(crate) fn run(pages: Pages, options: &Options, convert: Convert) -> Result<Sheet> {
    Proofreader { pages, options, convert, trials: 0 }.run()
}

struct Proofreader<'a> {
    pages: Pages,
    options: &'a Options,
    convert: Convert,
    trials: usize,
}

/// A scanned word that is a figure of the sheet.
struct Use {
    word: ScannedWord,
    status: Status,
    place: Place,
}

impl Proofreader<'_> {
    fn run(mut self) -> Result<Sheet> {
        let mut sheet = self.sheet()?;
        let contradicted =
            self.uses(&mut sheet).into_iter().filter(|used| used.status == Status::Contradicted);
        let names = names::unsure(&sheet, &self.pages, &self.options.vocabulary);
        let names = names.into_iter().flat_map(|(_, prints)| prints);
        let suspects: Vec<ScannedWord> = contradicted.map(|used| used.word).chain(names).collect();
        if !suspects.is_empty() {
            self.pages.read_again(&suspects, self.options)?;
            sheet = self.sheet()?;
        }
        let mut repairs = Vec::new();
        while let Some((repair, repaired)) = self.next_repair(&mut sheet) {
            repairs.push(repair);
            sheet = repaired;
        }
        self.record(repairs, &mut sheet);
        self.add_doubts(&mut sheet)?;
        sheet.check();
        Ok(sheet)
    }

    /// Notes the repairs, and each other figure that is not as Tesseract read it.
    fn record(&self, mut repairs: Vec<Repair>, sheet: &mut Sheet) {
        for Use { word, place, .. } in self.uses(sheet) {
            if let Some(printed) = self.pages.mended_from(word)
                && !repairs.iter().any(|repair| repair.place == place)
            {
                repairs.push(Repair { printed: printed.into(), read_as: place.text().into(), place });
            }
        }
        sheet.source.repairs.extend(repairs);
    }

    fn add_doubts(&mut self, sheet: &mut Sheet) -> Result<()> {
        let alarms = alarms(sheet);
        self.trials = 0;
        for Use { word, status, place } in self.uses(sheet) {
            if self.pages.is_doubtful(word) && (status != Status::Confirmed || self.has_equal(word, alarms)) {
                sheet.unread.push(Doubt::new(DoubtKind::Figure, place.text().to_owned(), Some(place)));
            }
        }
        let document = self.pages.document()?;
        let mut doubts = lost_cells::doubts(sheet, &document, &self.pages);
        doubts.extend(broken_sums::doubts(sheet, &document, &self.pages));
        doubts.extend(odd_fees::doubts(sheet, &self.pages, &self.options.vocabulary));
        doubts.extend(odd_tiers::doubts(sheet, &self.pages));
        doubts.extend(names::doubts(sheet, &self.pages, &self.options.vocabulary));
        doubts.retain(|doubt| !sheet.unread.contains(doubt));
        sheet.unread.extend(doubts);
        Ok(())
    }

    /// Whether another reading of a word is confirmed as well, within a check's tolerance, or goes untried.
    fn has_equal(&mut self, word: ScannedWord, alarms: usize) -> bool {
        let readings = self.pages.alternatives(word);
        readings
            .into_iter()
            .any(|text| self.try_reading(word, text, alarms + 1).is_some() || self.trials > MOST_TRIALS)
    }

    fn sheet(&self) -> Result<Sheet> {
        (self.convert)(&self.pages.document()?, self.options)
    }

    /// Each word once, with the worst status of the figures that it gave.
    fn uses(&self, sheet: &mut Sheet) -> Vec<Use> {
        let mut uses = Vec::new();
        sheet.visit_figures(&mut |_, figure| {
            let Some(place) = &figure.place else { return };
            let words = self.pages.words_at(place).into_iter();
            uses.extend(words.map(|word| Use { word, status: figure.status, place: place.clone() }));
        });
        uses.sort_by_key(|used| (used.word, std::cmp::Reverse(used.status)));
        uses.dedup_by_key(|used| used.word);
        uses
    }

    fn next_repair(&mut self, sheet: &mut Sheet) -> Option<(Repair, Sheet)> {
        let before = alarms(sheet);
        if before == 0 {
            return None;
        }
        let mut suspects = self.uses(sheet);
        // One part of an example can confirm a quantity that another part does not fit.
        suspects.sort_by_key(|used| used.status == Status::Confirmed);
        for suspect in suspects {
            let readings = self.pages.alternatives(suspect.word).into_iter();
            let mut fitting: Vec<_> =
                readings.filter_map(|text| self.try_reading(suspect.word, text, before)).collect();
            if let Some((read_as, place, repaired)) = fitting.pop().filter(|_| fitting.is_empty()) {
                let printed = self.pages.settle(suspect.word, read_as.clone());
                return Some((Repair { printed, read_as, place }, repaired));
            }
        }
        None
    }

    /// The sheet under another reading of a word, if that is confirmed and leaves fewer alarms.
    fn try_reading(
        &mut self,
        word: ScannedWord,
        text: String,
        before: usize,
    ) -> Option<(String, Place, Sheet)> {
        self.trials += 1;
        if self.trials > MOST_TRIALS {
            return None;
        }
        let original = self.pages.replace(word, text);
        let trial = self.sheet();
        let text = self.pages.replace(word, original);
        let mut trial = trial.ok().filter(|trial| alarms(trial) < before)?;
        let used = self
            .uses(&mut trial)
            .into_iter()
            .find(|used| used.word == word && used.status == Status::Confirmed)?;
        Some((text, used.place, trial))
    }
}

fn alarms(sheet: &Sheet) -> usize {
    sheet.findings.iter().filter(|finding| finding.severity > Severity::Note).count()
}
