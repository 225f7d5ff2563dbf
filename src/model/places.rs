//! Visits the places that belong to no counted figure, with the paths of their values.

use super::{Figure, Place, Sheet, Slot};

type Visitor<'a> = dyn FnMut(String, &mut Option<Place>) + 'a;

impl Sheet {
    /// Meter sizes, bounds that only name a row, misprinted units, doubts and dates.
    pub(crate) fn visit_other_places(&mut self, visit: &mut Visitor<'_>) {
        let mut figures = |row: &str, figures: Vec<(&str, &mut Option<Figure>)>| {
            for (key, figure) in figures {
                figure.iter_mut().for_each(|figure| visit(format!("{row}.{key}"), &mut figure.place));
            }
        };
        let lists =
            [("meters", &mut self.meters), ("devices", &mut self.devices), ("services", &mut self.services)];
        let priced = lists.into_iter().flat_map(|(name, fees)| {
            fees.iter_mut().enumerate().map(move |(index, fee)| (name, index, &mut fee.sizes))
        });
        let unpriced =
            self.unpriced.iter_mut().enumerate().map(|(index, row)| ("unpriced", index, &mut row.sizes));
        for (name, index, sizes) in priced.chain(unpriced) {
            let Some(it) = sizes else { continue };
            let bounds = vec![
                ("from", &mut it.from),
                ("above", &mut it.above),
                ("up_to", &mut it.up_to),
                ("below", &mut it.below),
            ];
            figures(&format!("{name}[{index}].sizes"), bounds);
        }
        for (index, it) in self.monthly_capacity.iter_mut().enumerate() {
            figures(
                &format!("monthly_capacity[{index}]"),
                vec![("up_to", &mut it.up_to), ("divisor", &mut it.divisor)],
            );
        }
        for (index, it) in self.concession_levy.iter_mut().enumerate() {
            let bounds = vec![
                ("inhabitants_up_to", &mut it.inhabitants_up_to),
                ("inhabitants_above", &mut it.inhabitants_above),
                ("kwh_up_to", &mut it.kwh_up_to),
                ("kwh_above", &mut it.kwh_above),
            ];
            figures(&format!("concession_levy[{index}]"), bounds);
        }
        let variants = self.variants.iter_mut().enumerate();
        let variants = variants.map(|(index, it)| (format!("variants[{index}]."), &mut it.slp, &mut it.rlm));
        for (prefix, slp, rlm) in variants.chain([(String::new(), &mut self.slp, &mut self.rlm)]) {
            for slot in Slot::ALL {
                let Some(table) = slot.of_mut(slp, rlm) else { continue };
                let key = if table.units.misprinted_price.is_some() { "price" } else { "base" };
                visit(
                    format!("{prefix}{}.units.misprinted_{key}", slot.path()),
                    &mut table.units.misprint_place,
                );
            }
        }
        for (index, doubt) in self.unread.iter_mut().enumerate() {
            visit(format!("unread[{index}].text"), &mut doubt.place);
        }
        for (index, stated) in self.conflicting_dates.iter_mut().enumerate() {
            visit(format!("conflicting_dates[{index}].date"), &mut stated.place);
        }
    }

    /// Every place in the model.
    pub(crate) fn visit_places(&mut self, visit: &mut Visitor<'_>) {
        self.visit_figures(&mut |path, figure| visit(path.to_string(), &mut figure.place));
        self.visit_other_places(visit);
    }
}
