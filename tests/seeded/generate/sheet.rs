//! Puts a tariff's parts together, with titles, headings and prose.

use fastrand::Rng;
use sheet2yaml::Decimal;
use sheet2yaml::model::PriceModel::{Sigmoid, Zones};

use super::example::{self, Form};
use super::grid::{self, Grid};
use super::layout::{Layout, Shape};
use super::notation::Notation;
use super::tariff::{Network, Table, Tariff};
use super::{Case, one_in, pick};

struct Writer {
    random: Rng,
    layout: Layout,
    shape: Shape,
    notation: Notation,
    example: Option<Form>,
    sections: usize,
    text: String,
    example_totals: Vec<Decimal>,
}

pub fn write(tariff: Tariff, mut random: Rng) -> Case {
    use Layout::*;
    let layout = pick(
        &mut random,
        &[Tabs, Tabs, Markdown, Semicolons, Aligned, Aligned, Spaces, Spaces, CellPerLine, OneLine],
    );
    let shape = pick(&mut random, layout.shapes());
    let form = pick(
        &mut random,
        &[Form::Equations, Form::Equations, Form::Latex, Form::Labels, Form::Sentence, Form::Tabular],
    );
    let example = (!one_in(&mut random, 4)).then_some(form);
    let notation = Notation::random(&mut random, layout);
    let mut writer = Writer {
        random,
        layout,
        shape,
        notation,
        example,
        sections: 0,
        text: String::new(),
        example_totals: Vec::new(),
    };
    writer.title(&tariff);
    for network in &tariff.networks {
        writer.network(network);
    }
    writer.fees(&tariff);
    let text = if layout == OneLine {
        writer.text.split_whitespace().collect::<Vec<_>>().join(" ")
    } else {
        writer.text
    };
    Case {
        tariff,
        text,
        example_totals: writer.example_totals,
        forms: format!("{layout:?} {shape:?} {example:?}"),
    }
}

impl Writer {
    fn paragraph(&mut self, text: &str) {
        self.text += text.trim_end_matches('\n');
        self.text += "\n\n";
    }

    fn one_of(&mut self, choices: &[&str]) {
        let choice = pick(&mut self.random, choices);
        self.paragraph(choice);
    }

    fn heading(&mut self, choices: &[&str]) {
        self.sections += 1;
        let mark = if self.layout == Layout::Markdown { "## " } else { "" };
        let heading = format!("{mark}{}. {}", self.sections, pick(&mut self.random, choices));
        self.paragraph(&heading);
    }

    fn grid(&mut self, grid: &Grid, shape: Shape) {
        self.paragraph(&self.layout.table(grid, shape));
    }

    fn title(&mut self, tariff: &Tariff) {
        let title = pick(
            &mut self.random,
            &[
                "Preisblatt Netzentgelte Gas",
                "Entgelte für die Nutzung des Gasverteilnetzes",
                "Netznutzungsentgelte Erdgas",
            ],
        );
        let operator = &tariff.operator;
        self.one_of(&[
            &format!("{operator}\n{title}"),
            &format!("{title} der {operator}"),
            &format!("{title}\nNetzbetreiber: {operator}"),
        ]);
        let forms = [
            "gültig ab 01.01.#",
            "Gültig ab dem 1. Januar #",
            "gültig ab: 01. Jan #",
            "Gültig vom 01.01. bis 31.12.#",
            "Preise für das Jahr #",
        ];
        let validity = pick(&mut self.random, &forms).replace('#', &tariff.year.to_string());
        if self.random.bool() {
            self.paragraph(&format!("Stand: 14.10.{}", tariff.year - 1));
        }
        self.paragraph(&validity);
        match tariff.provisional {
            true => self.one_of(&[
                "Vorläufige Entgelte nach § 20 Abs. 1 Satz 2 EnWG",
                "Die genannten Entgelte sind vorläufig.",
            ]),
            false => self.one_of(&[
                "Diese Fassung tritt an die Stelle des vorläufigen Preisblatts.",
                "Grundlage ist die Gasnetzentgeltverordnung vom 25. Juli 2005.",
                "Die Kosten der vorgelagerten Netze sind enthalten.",
            ]),
        }
    }

    fn network(&mut self, network: &Network) {
        if let Some(name) = network.name {
            self.heading(&[&format!("Netzgebiet {name}"), &format!("Teilnetz {name}")]);
        }
        let slp_first = self.random.bool();
        for slp in [slp_first, !slp_first] {
            match (slp, &network.slp, &network.rlm) {
                (true, Some(table), _) => self.slp(table),
                (false, _, Some(tables)) => self.rlm(tables),
                _ => {}
            }
        }
    }

    fn slp(&mut self, table: &Table) {
        self.heading(&[
            "Kunden ohne Leistungsmessung",
            "Standardlastprofilkunden (SLP)",
            "Entgelte für nicht leistungsgemessene Ausspeisepunkte",
        ]);
        self.explain(table);
        self.table(table);
        self.example(&[table]);
    }

    fn rlm(&mut self, [energy, capacity]: &[Table; 2]) {
        self.heading(&[
            "Kunden mit Leistungsmessung",
            "Lastgangkunden (RLM)",
            "Entgelte für leistungsgemessene Ausspeisepunkte",
        ]);
        self.explain(energy);
        if self.shape == Shape::SideBySide && energy.model != Sigmoid {
            let (grids, footnotes): (Vec<Grid>, Vec<_>) = [energy, capacity]
                .into_iter()
                .map(|table| grid::tiers(table, self.notation, self.layout, &mut self.random))
                .unzip();
            self.grid(&grids.concat(), self.shape);
            footnotes.into_iter().flatten().for_each(|footnote| self.paragraph(footnote));
        } else {
            self.one_of(&["Arbeitsentgelt", "Entgelt für die Arbeit", "a) Arbeit"]);
            self.table(energy);
            self.one_of(&["Leistungsentgelt", "Entgelt für die Leistung", "b) Leistung"]);
            self.table(capacity);
        }
        self.example(&[energy, capacity]);
    }

    /// Says what the figures alone cannot.
    fn explain(&mut self, table: &Table) {
        match table.model {
            Zones => self.one_of(&[
                "Es gilt das Zonenmodell: Jede Teilmenge wird mit dem Preis ihrer Zone berechnet.",
                "Die Zonen werden nacheinander durchlaufen und die Beträge addiert.",
                "Zonenpreissystem",
            ]),
            Sigmoid => self.one_of(&[
                "Der Preis folgt der Formel P(x) = A / (1 + (x / B)^C) + D.",
                "Sigmoidfunktion: Entgelt = x * (A / (1 + (x/B)^C) + D)",
            ]),
            _ => {}
        }
    }

    fn table(&mut self, table: &Table) {
        if table.model == Sigmoid {
            let grid = grid::sigmoid(table, self.notation, &mut self.random);
            return self.grid(&grid, Shape::Rows);
        }
        let (grid, footnote) = grid::tiers(table, self.notation, self.layout, &mut self.random);
        self.grid(&grid, self.shape);
        footnote.into_iter().for_each(|footnote| self.paragraph(footnote));
    }

    fn example(&mut self, tables: &[&Table]) {
        if let Some(form) = self.example {
            let (text, total) = example::write(tables, form, self.notation, self.layout, &mut self.random);
            self.paragraph(&text);
            self.example_totals.push(total);
        }
    }

    fn fees(&mut self, tariff: &Tariff) {
        let everywhere = if tariff.networks.len() > 1 { " in allen Netzgebieten" } else { "" };
        if !tariff.meters.is_empty() {
            self.heading(&[
                &format!("Messstellenbetrieb und Messung{everywhere}"),
                &format!("Messentgelte{everywhere}"),
            ]);
            let grid = grid::meters(tariff, self.notation, &mut self.random);
            self.grid(&grid, Shape::Rows);
        }
        if !tariff.levy.is_empty() {
            self.heading(&["Konzessionsabgabe", "Konzessionsabgaben nach KAV"]);
            let grid = grid::levy(tariff, self.notation, &mut self.random);
            self.grid(&grid, Shape::Rows);
        }
        self.one_of(&[
            "Alle Preise verstehen sich zuzüglich 19 % Umsatzsteuer.",
            "Die gesetzliche Umsatzsteuer kommt hinzu.",
        ]);
    }
}
