//! The pipeline from a sheet's bytes to its checked model.
//!
//! For a scan it is a loop. The sheet's own arithmetic shows which figures OCR may have misread; those
//! are read again, and another reading wins only if it alone makes the sheet agree with itself.

mod broken_sums;
mod lost_cells;
mod odd_fees;

use crate::document::Document;
use crate::input::{self, Input, Pages, ScannedWord};
use crate::model::{Doubt, DoubtKind, Place, Repair, Severity, Sheet, Status};
use crate::{Options, Result, extract};

/// Each trial extracts the whole sheet again.
const MOST_TRIALS: usize = 100;

pub(crate) fn convert(bytes: &[u8], options: &Options) -> Result<Sheet> {
    options.vocabulary.prepare();
    match input::open(bytes, options)? {
        Input::Exact(document) => checked(&document, options),
        Input::Scanned(pages) => Proofreader { pages, options, trials: 0 }.run(),
    }
}

fn checked(document: &Document, options: &Options) -> Result<Sheet> {
    let mut sheet = extract::extract(document, options)?;
    sheet.check();
    Ok(sheet)
}

struct Proofreader<'a> {
    pages: Pages,
    options: &'a Options,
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
        let contradicted: Vec<ScannedWord> = contradicted.map(|used| used.word).collect();
        if !contradicted.is_empty() {
            self.pages.read_again(&contradicted, self.options)?;
            sheet = self.sheet()?;
        }
        let mut repairs = Vec::new();
        while let Some((repair, repaired)) = self.next_repair(&mut sheet) {
            repairs.push(repair);
            sheet = repaired;
        }
        for used in self.uses(&mut sheet) {
            if let Some(printed) = self.pages.mended_from(used.word)
                && !repairs.iter().any(|repair| repair.place == used.place)
            {
                repairs.push(Repair {
                    printed: printed.into(),
                    read_as: used.place.text().into(),
                    place: used.place,
                });
            }
        }
        sheet.source.repairs.extend(repairs);
        let doubtful = self
            .uses(&mut sheet)
            .into_iter()
            .filter(|used| used.status != Status::Confirmed && self.pages.is_doubtful(used.word));
        let doubts: Vec<Doubt> = doubtful
            .map(|used| Doubt::new(DoubtKind::Figure, used.place.text().to_owned(), Some(used.place)))
            .collect();
        sheet.unread.extend(doubts);
        let document = self.pages.document()?;
        let lost = lost_cells::doubts(&mut sheet, &document, &self.pages);
        sheet.unread.extend(lost);
        sheet.unread.extend(broken_sums::doubts(&sheet, &self.pages));
        let mut odd = odd_fees::doubts(&sheet, &self.pages, &self.options.vocabulary);
        odd.retain(|doubt| !sheet.unread.contains(doubt));
        sheet.unread.extend(odd);
        sheet.check();
        Ok(sheet)
    }

    fn sheet(&self) -> Result<Sheet> {
        checked(&self.pages.document()?, self.options)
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
                let printed = self.pages.replace(suspect.word, read_as.clone());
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

#[cfg(test)]
mod tests {
    use super::*;

    /// A sound sheet but for the third base amount, which is 10.500,00, and the last price.
    fn read(base: &str, last_price: &str) -> Sheet {
        let text = format!(
            "Musterstadt Netz GmbH\nPreisblatt Netzentgelte Gas gültig ab 01.01.2025\n\
            Kunden ohne Leistungsmessung\nbis kWh\tSockelbetrag €/a\tabgegoltene kWh\tArbeitspreis ct/kWh\n\
            200.000\t0,00\t0\t2,400\n500.000\t4.800,00\t200.000\t1,900\n\
            900.000\t{base}\t500.000\t1,500\n1.500.000\t16.500,00\t900.000\t{last_price}"
        );
        Proofreader { pages: Pages::pretend(&text), options: &Options::default(), trials: 0 }.run().unwrap()
    }

    fn base(sheet: &Sheet) -> String {
        sheet.slp.as_ref().unwrap().tiers[2].base.as_ref().unwrap().to_string()
    }

    #[test]
    fn the_one_reading_that_fits_is_taken_and_recorded() {
        let sheet = read("10.800,00|10.600,00|10.500,00?", "1,200");
        assert_eq!((base(&sheet).as_str(), alarms(&sheet)), ("10500.00", 0));
        let repair = sheet.source.repairs.last().unwrap();
        assert_eq!((repair.printed.as_str(), repair.read_as.as_str()), ("10.800,00", "10.500,00"));
    }

    #[test]
    fn a_figure_stays_a_finding_if_no_reading_or_two_fit() {
        for printed in ["10.800,00", "10.800,00|10.600,00", "10.800,00|10.500,00|10.500,06"] {
            let sheet = read(printed, "1,200");
            assert_eq!(base(&sheet), "10800.00");
            assert!(alarms(&sheet) > 0, "{printed}");
        }
    }

    #[test]
    fn a_meter_fee_unlike_its_neighbours_is_a_doubt() {
        let doubts = |row: &str| {
            let table = format!("3. Messstellenbetrieb\nG4\t12,00 €/a\n{row} €/a\nG400\t90,00 €/a");
            let sheet = read("10.500,00", &format!("1,200\n{table}"));
            sheet.unread.iter().filter(|doubt| doubt.kind == DoubtKind::Figure).count()
        };
        assert_eq!(["G10\t20,00", "G200\t20,00"].map(doubts), [0, 0]);
        assert_eq!(doubts("G6 - G10\t15,00 €/a\nG16 - Gzs\t20,00"), 1);
        assert_eq!(["G850\t20,00", "G A\t20,00", "G10\t2000"].map(doubts), [1, 1, 1]);
    }

    /// The doubts of a sound tariff that these lines follow.
    fn doubts_after(lines: &str) -> Vec<String> {
        read("10.500,00", &format!("1,200\n{lines}")).unread.into_iter().map(|doubt| doubt.text).collect()
    }

    #[test]
    fn a_range_of_sizes_that_lost_its_start_is_a_doubt() {
        let table = |start: &str| {
            format!("3. Messstellenbetrieb\nG4 bis G25\t12,00 €/a\n{start} bis G100\t90,00 €/a")
        };
        assert!(doubts_after(&table("G40")).is_empty());
        assert_eq!(doubts_after(&table("Ci40")), ["the meter size in Ci40 bis G100 | 90,00 €/a"]);
    }

    #[test]
    fn what_is_no_word_before_a_lone_size_is_a_doubt() {
        let doubts =
            |word: &str| doubts_after(&format!("3. Messstellenbetrieb\n{word} G100\t90,00 €/a")).len();
        assert_eq!(["Zähler", "größer", "für", "gr&eRer", "="].map(doubts), [0, 0, 0, 1, 1]);
    }

    #[test]
    fn a_cell_that_no_longer_looks_like_a_price_is_a_doubt() {
        let table = |price: &str| format!("4. Zusatzgeräte\nMengenumwerter\t530,00 €/a\nModem\t{price} €/a");
        assert!(doubts_after(&table("60,00")).is_empty());
        assert_eq!(doubts_after(&table("60,0()")), ["60,0() €/a"]);
        assert_eq!(doubts_after(&table("7")), ["7"]);
    }

    #[test]
    fn a_fee_of_no_known_kind_is_a_doubt_if_its_name_is_illegible_or_has_a_twin() {
        let table = |name: &str| format!("4. Zusatzgeräte\nDatenlogger\t220,00 €/a\n{name}\t220,00 €/a");
        assert!(doubts_after(&table("Impulsgeber")).is_empty());
        assert_eq!(doubts_after(&table("Mrngxwerl~")), ["Mrngxwerl | 220,00 €/a"]);
        assert_eq!(doubts_after(&table("latenIoqger")), ["latenIoqger | 220,00 €/a"]);
    }

    #[test]
    fn a_fee_without_the_class_of_its_neighbour_is_a_doubt() {
        let table = |head: &str| {
            format!(
                "3. Messentgelte mit und ohne Leistungsmessung\nZähler\tMessstellenbetrieb {head}\tMessstellenbetrieb RLM\nG4\t14,00 €/a\t14,00 €/a"
            )
        };
        assert!(doubts_after(&table("SLP")).is_empty());
        assert_eq!(
            doubts_after(&table("SIF")),
            ["a meter_operation fee names no class, unlike the one beside it"]
        );
    }

    #[test]
    fn a_calculation_that_a_speck_broke_is_a_doubt() {
        let example = |sign: &str| {
            format!(
                "3. Beispiel\nJahresarbeit: 100.000 kWh\nNetzentgelt: 100.000 kWh {sign} 2,400 ct/kWh = 2.400,00 €"
            )
        };
        assert!(doubts_after(&example("x")).is_empty());
        assert_eq!(doubts_after(&example("x;")).len(), 1);
    }

    #[test]
    fn a_figure_that_the_ink_mended_is_recorded() {
        let repairs = read("10.500,00<1050000", "1,200<1,200").source.repairs;
        let repairs: Vec<_> =
            repairs.iter().map(|repair| (repair.printed.as_str(), repair.read_as.as_str())).collect();
        assert_eq!(repairs, [("1050000", "10.500,00")]);
    }

    #[test]
    fn only_an_unconfirmed_doubtful_figure_is_a_doubt() {
        let sheet = read("10.500,00?", "1,200|1,260?");
        assert_eq!(sheet.unread, [Doubt::new(DoubtKind::Figure, "1,200", None)]);
    }
}
