//! A table's headers and cells, before they are laid out.

use fastrand::Rng;
use sheet2yaml::Decimal;
use sheet2yaml::model::PriceModel::{Steps, Zones, ZonesWithBase};

use super::layout::Layout;
use super::notation::Notation;
use super::tariff::{Kind, Table, Tariff, Tier, round};
use super::{one_in, pick};

#[derive(Clone)]
pub struct Column {
    pub header: String,
    pub cells: Vec<String>,
}

pub type Grid = Vec<Column>;

/// Writes the columns of one table in one manner.
struct Columns {
    notation: Notation,
    units_in_cells: bool,
    /// How a header gives its unit, with `#` for the unit.
    unit_form: &'static str,
}

impl Columns {
    fn random(notation: Notation, random: &mut Rng) -> Columns {
        let unit_form = pick(random, &["in #", "[#]", "(#)", "#"]);
        Columns { notation, units_in_cells: one_in(random, 4), unit_form }
    }

    fn column(&self, header: &str, unit: &str, cells: impl IntoIterator<Item = String>) -> Column {
        if !self.units_in_cells {
            let header = format!("{header} {}", self.unit_form.replace('#', unit));
            return Column { header, cells: cells.into_iter().collect() };
        }
        let with_unit = |cell: String| match cell.contains(|c: char| c.is_ascii_digit()) {
            true => self.notation.with_unit(&cell, unit),
            false => cell,
        };
        Column { header: header.to_owned(), cells: cells.into_iter().map(with_unit).collect() }
    }

    fn figures(&self, header: &str, unit: &str, values: impl IntoIterator<Item = Decimal>) -> Column {
        self.column(header, unit, values.into_iter().map(|value| self.notation.number(value)))
    }
}

/// The columns of a tier table, and the footnote that one of its figures refers to, if any.
pub fn tiers(
    table: &Table,
    notation: Notation,
    layout: Layout,
    random: &mut Rng,
) -> (Grid, Option<&'static str>) {
    let columns = Columns::random(notation, random);
    let mut groups = vec![prices(table, &columns, random)];
    let mut footnote = None;
    if one_in(random, 10) && !columns.units_in_cells {
        let (mark, text) =
            pick(random, &[("*", "* auch bei unterjähriger Nutzung"), ("¹⁾", "¹⁾ auch für Baustellen")]);
        groups[0][0].cells[1] += mark;
        footnote = Some(text);
    }
    if table.model != Zones {
        groups.push(bases(table, &columns, random));
    }
    if table.model == ZonesWithBase && !one_in(random, 3) {
        let what = if table.is_capacity() { "Leistung" } else { "Arbeit" };
        let header =
            pick(random, &["durch Sockelbetrag abgegoltene #", "abgegoltene #", "im Sockel enthaltene #"]);
        let cells = table.tiers.iter().map(|tier| notation.quantity(tier.floor));
        groups.push(vec![columns.column(&header.replace('#', what), notation.quantity_unit(table), cells)]);
    }
    random.shuffle(&mut groups);
    let position = if one_in(random, 8) { random.usize(..=groups.len()) } else { 0 };
    groups.insert(position, bounds(table, &columns, layout, random));
    if !one_in(random, 3) {
        groups.insert(0, vec![labels(table, random)]);
    }
    (groups.concat(), footnote)
}

fn labels(table: &Table, random: &mut Rng) -> Column {
    let (zone, code) = if table.is_capacity() { ("P-Zone ", "LV") } else { ("A-Zone ", "LA") };
    // "Zone" heads step tables too, but a table without base amounts needs its words to be true.
    let (header, prefix) = match table.model {
        Steps => pick(
            random,
            &[("Stufe", ""), ("Preisstufe", "Stufe "), ("Zone", ""), ("Tarif", "T"), ("Staffel", "")],
        ),
        _ => pick(
            random,
            &[("Zone", ""), ("Bereich", "Zone "), ("Bereich", zone), ("Zone", code), ("Nr.", "")],
        ),
    };
    Column {
        header: header.into(),
        cells: (1..=table.tiers.len()).map(|number| format!("{prefix}{number}")).collect(),
    }
}

fn bounds(table: &Table, columns: &Columns, layout: Layout, random: &mut Rng) -> Grid {
    let (notation, unit) = (columns.notation, columns.notation.quantity_unit(table));
    let name = match table.kind {
        Kind::Capacity => {
            pick(random, &["Leistung", "Jahreshöchstleistung", "Höchstleistung", "Vorhalteleistung"])
        }
        _ => pick(random, &["Jahresarbeit", "Jahresverbrauch", "Jahresmenge", "Verbrauch"]),
    };
    let decimals = if table.is_capacity() && one_in(random, 6) { 3 } else { 0 };
    let step = Decimal::new(1, decimals);
    let write = |value: Decimal| notation.quantity(round(value, decimals));
    let first = if random.bool() { Decimal::ZERO } else { step };
    let from = |tier: &Tier| write(if tier.floor.is_zero() { first } else { tier.floor + step });
    let nines = notation.number(Decimal::from(999_999_999));
    let blank = if layout.keeps_empty_cells() { "" } else { "-" };
    let open_end = pick(random, &[blank, blank, "-", "unbegrenzt", &nines]).to_owned();
    let up_to = |tier: &Tier| tier.up_to.map_or(open_end.clone(), write);
    let above = |tier: &Tier| format!("über {}", write(tier.floor));
    let (lower, upper) =
        pick(random, &[("von", "bis"), ("Untergrenze", "Obergrenze"), ("ab", "bis einschließlich")]);
    let column = |word: &str, cell: &dyn Fn(&Tier) -> String| {
        columns.column(format!("{name} {word}").trim_end(), unit, table.tiers.iter().map(cell))
    };
    match random.u8(..8) {
        0 => vec![column("bis", &|tier| tier.up_to.map_or(above(tier), write))],
        1 => {
            let exceeding = |tier: &Tier| {
                if tier.floor.is_zero() { from(tier) } else { format!("> {}", write(tier.floor)) }
            };
            vec![column("von", &exceeding), column("bis", &up_to)]
        }
        2 => {
            let dash = pick(random, &[" - ", " – ", " bis ", "-"]);
            let range = |tier: &Tier| {
                tier.up_to.map_or(above(tier), |top| format!("{}{dash}{}", from(tier), write(top)))
            };
            vec![column("", &range)]
        }
        _ => vec![column(lower, &from), column(upper, &up_to)],
    }
}

fn gross(net: Decimal) -> Decimal {
    round(net * Decimal::new(119, 2), net.scale())
}

fn bases(table: &Table, columns: &Columns, random: &mut Rng) -> Grid {
    let notation = columns.notation;
    let header = match (table.model, table.kind) {
        (Steps, Kind::Slp) => pick(random, &["Grundpreis", "Grundpreis", "Grundentgelt", "GP"]),
        (Steps, _) => pick(random, &["Grundpreis", "Sockelbetrag", "Basiskomponente", "Fixbetrag"]),
        _ => pick(random, &["Sockelbetrag", "Sockelbetrag", "Vorzonenentgelt", "kumulierter Vorzonenpreis"]),
    };
    let unit = if table.monthly { notation.per_month } else { notation.per_year };
    let values = || table.tiers.iter().map(|tier| tier.base);
    match random.u8(..8) {
        0 if table.kind == Kind::Slp => vec![
            columns.figures(&format!("{header} netto"), unit, values()),
            columns.figures(&format!("{header} brutto"), unit, values().map(gross)),
        ],
        1 if table.kind == Kind::Slp && table.model == Steps && !table.monthly => {
            let monthly = values().map(|base| round(base / Decimal::from(12), 2));
            vec![
                columns.figures(header, unit, values()),
                columns.figures(header, notation.per_month, monthly),
            ]
        }
        2 | 3 => {
            let dashed = values().map(|base| if base.is_zero() { "-".into() } else { notation.number(base) });
            vec![columns.column(header, unit, dashed)]
        }
        _ => vec![columns.figures(header, unit, values())],
    }
}

fn prices(table: &Table, columns: &Columns, random: &mut Rng) -> Grid {
    let header = match table.kind {
        Kind::Capacity => pick(random, &["Leistungspreis", "Leistungspreis", "Leistungsentgelt", "LP"]),
        _ => pick(random, &["Arbeitspreis", "Arbeitspreis", "spez. Arbeitsentgelt", "AP"]),
    };
    let column = |words: &str, value: &dyn Fn(Decimal) -> Decimal| {
        let values = table.tiers.iter().map(|tier| value(tier.price));
        columns.figures(format!("{header} {words}").trim_end(), columns.notation.price_unit(table), values)
    };
    let lowest = table.tiers[table.tiers.len() - 1].price;
    let upstream = round(lowest * Decimal::new(3, 1), lowest.scale());
    match random.u8(..12) {
        0 | 1 if table.kind == Kind::Slp => vec![column("netto", &|price| price), column("brutto", &gross)],
        2 => vec![
            column("eigenes Netz", &|price| price - upstream),
            column("vorgelagertes Netz", &|_| upstream),
            column("gesamt", &|price| price),
        ],
        3 if table.model == Zones => vec![
            column("ohne vorgelagerte Netze", &|price| price - upstream),
            column("inkl. vorgelagerter Netze", &|price| price),
        ],
        _ => vec![column("", &|price| price)],
    }
}

pub fn sigmoid(table: &Table, notation: Notation, random: &mut Rng) -> Grid {
    let names = pick(
        random,
        &[
            ["Briefmarke Ortsverteilnetz", "Wendepunkt", "Exponent", "Briefmarke Ortstransportnetz"],
            ["A (Briefmarke OV)", "B (Wendepunkt)", "C (Exponent)", "D (Briefmarke OT)"],
            ["A", "B", "C", "D"],
        ],
    );
    let units = [notation.price_unit(table), notation.quantity_unit(table), "", notation.price_unit(table)];
    let values = table.sigmoid.unwrap().into_iter().zip(units);
    let values =
        values.map(|(value, unit)| format!("{} {unit}", notation.number(value)).trim_end().to_owned());
    vec![
        Column { header: "Parameter".into(), cells: names.map(String::from).into() },
        Column { header: "Wert".into(), cells: values.collect() },
    ]
}

pub fn meters(tariff: &Tariff, notation: Notation, random: &mut Rng) -> Grid {
    let columns = Columns::random(notation, random);
    let prefix = pick(random, &["G", "G "]);
    let size = |size: Decimal| format!("{prefix}{}", size.to_string().replace('.', ","));
    let (dash, form) = (pick(random, &[" - ", " bis ", " – "]), random.u8(..4));
    let types = if one_in(random, 5) {
        ["Balgengaszähler ", "Balgengaszähler ", "Drehkolbenzähler ", "Turbinenradzähler "]
    } else {
        [""; 4]
    };
    let range = |index: usize| {
        let (meter, last) = (&tariff.meters[index], index + 1 == tariff.meters.len());
        let below = index.checked_sub(1).map(|previous| size(tariff.meters[previous].largest));
        match (form, below) {
            (0, Some(below)) if last => format!("größer {below}"),
            (0, Some(below)) => format!("> {below} bis {}", size(meter.largest)),
            (1, _) if last => format!("ab {}", size(meter.smallest)),
            _ => format!("{}{dash}{}", size(meter.smallest), size(meter.largest)),
        }
    };
    let header = pick(random, &["Zählergröße", "Zählertyp", "Zählergruppe"]).into();
    let operation = tariff.meters.iter().map(|meter| meter.operation);
    let mut grid = vec![
        Column {
            header,
            cells: (0..tariff.meters.len())
                .map(|index| format!("{}{}", types[index], range(index)))
                .collect(),
        },
        columns.figures("Messstellenbetrieb", notation.per_year, operation),
    ];
    let headers = pick(
        random,
        &[
            ["Messung SLP", "Messung RLM"],
            ["Messung ohne Leistungsmessung", "Messung mit Leistungsmessung"],
            ["Messung SLP jährliche Ablesung", "Messung RLM tägliche Auslesung"],
        ],
    );
    let classes = [tariff.networks[0].slp.is_some(), tariff.networks[0].rlm.is_some()];
    for class in (0..2).filter(|class| classes[*class]) {
        let fees = tariff.meters.iter().map(|_| tariff.metering[class]);
        grid.push(columns.figures(headers[class], notation.per_year, fees));
    }
    grid
}

pub fn levy(tariff: &Tariff, notation: Notation, random: &mut Rng) -> Grid {
    let classes = pick(
        random,
        &[
            ["Kochen und Warmwasser", "Sonstige Tariflieferungen", "Sondervertragskunden"],
            ["Tarifkunden (nur Kochen/Warmwasser)", "übrige Tarifkunden", "Sonderverträge"],
        ],
    );
    vec![
        Column { header: "Kundengruppe".into(), cells: classes.map(String::from).into() },
        Columns::random(notation, random).figures(
            "Konzessionsabgabe",
            notation.energy_price_unit(),
            tariff.levy.clone(),
        ),
    ]
}
