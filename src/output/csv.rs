//! One row for each price, for spreadsheets and databases.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use crate::catalogue::signature::Signature;
use crate::input::Value;
use crate::model::{
    Fee, Figure, Levy, MonthlyCapacity, PriceModel, Sheet, Slot, Table, Unit, UnpricedFee, key_of,
};
use crate::printable::defused;

const COLUMNS: [&str; 42] = [
    "file",
    "operator",
    "valid_from",
    "valid_to",
    "provisional",
    "variant",
    "section",
    "item",
    "label",
    "class",
    "model",
    "tier",
    "above",
    "up_to",
    "covered",
    "quantity_unit",
    "meter_type",
    "meter_sizes",
    "reading",
    "surcharge",
    "area",
    "net",
    "gross",
    "unit",
    "status",
    "worst_finding",
    "operator_code",
    "published_on",
    "pressure",
    "conditions",
    "includes",
    "vat_free",
    "net_derived",
    "article",
    "terms",
    "months",
    "divisor",
    "postcodes",
    "municipality_keys",
    "locations",
    "last_tier_continues",
    "signed",
];
/// How many columns every release has written.
const FIRST_COLUMNS: usize = 26;

#[derive(Clone)]
enum Cell {
    Text(String),
    Number(Decimal),
}

/// Cells by column. A missing one is empty.
#[derive(Clone, Default)]
struct Row(BTreeMap<&'static str, Cell>);

impl Row {
    fn text(mut self, column: &'static str, text: Option<impl ToString>) -> Row {
        self.0.extend(text.map(|text| (column, Cell::Text(text.to_string()))));
        self
    }

    fn number(mut self, column: &'static str, number: Option<Decimal>) -> Row {
        self.0.extend(number.map(|number| (column, Cell::Number(number))));
        self
    }

    fn list<T: ToString>(self, column: &'static str, items: impl IntoIterator<Item = T>) -> Row {
        let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
        self.text(column, (!items.is_empty()).then(|| items.join(" | ")))
    }

    fn figure(self, column: &'static str, figure: Option<&Figure>) -> Row {
        self.number(column, figure.map(|figure| figure.value))
    }

    /// A copy with a price filled in.
    fn priced(&self, item: &str, net: &Figure, gross: Option<&Figure>, unit: Option<Unit>) -> Row {
        self.clone()
            .text("item", Some(item))
            .figure("net", Some(net))
            .figure("gross", gross)
            .text("unit", unit)
            .text("status", Some(key_of(&net.status)))
    }
}

pub(crate) fn header(excel: bool) -> String {
    let mark = if excel { "\u{feff}" } else { "" };
    mark.to_owned() + &write([COLUMNS.map(str::to_owned)], excel)
}

/// Whether a file starts like one that a release has written.
pub(crate) fn is_export(start: &[u8]) -> bool {
    let start = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(start);
    [",", ";"].iter().any(|separator| start.starts_with(COLUMNS[..FIRST_COLUMNS].join(separator).as_bytes()))
}

pub(crate) fn rows(sheet: &Sheet, file: &str, excel: bool) -> String {
    let cells = |row: &Row| {
        COLUMNS.map(|column| match row.0.get(column) {
            Some(Cell::Text(text)) => defused(text),
            Some(Cell::Number(number)) => number.to_string().replace('.', if excel { "," } else { "." }),
            None => String::new(),
        })
    };
    write(price_rows(sheet, file).iter().map(cells), excel)
}

/// The header and the rows as they are, for programs that need no file.
pub(crate) fn values(sheet: &Sheet, file: &str) -> Vec<Vec<Value>> {
    let value = |row: &Row, column: &str| match (column, row.0.get(column).cloned()) {
        ("valid_from" | "valid_to" | "published_on", Some(Cell::Text(day))) => {
            day.parse().map_or(Value::Text(day), Value::Date)
        }
        (_, Some(Cell::Text(text))) => Value::Text(text),
        (_, Some(Cell::Number(number))) => Value::Number(number),
        (_, None) => Value::default(),
    };
    let rows =
        price_rows(sheet, file).into_iter().map(|row| COLUMNS.map(|column| value(&row, column)).into());
    std::iter::once(COLUMNS.map(|column| Value::Text(column.into())).into()).chain(rows).collect()
}

fn price_rows(sheet: &Sheet, file: &str) -> Vec<Row> {
    let common = Row::default()
        .text("file", Some(file))
        .text("operator", sheet.operator.as_ref())
        .text("valid_from", sheet.valid_from)
        .text("valid_to", sheet.valid_to)
        .text("provisional", Some(sheet.provisional))
        .text("operator_code", sheet.operator_code.as_ref())
        .text("published_on", sheet.published_on)
        .text("signed", Some(sheet.signature() == Signature::Valid))
        .text(
            "worst_finding",
            sheet.findings.iter().map(|finding| finding.severity).max().as_ref().map(key_of),
        );
    let section = |name: &str| common.clone().text("section", Some(name));
    let mut rows = Vec::new();
    for (variant, slot, table) in sheet.tables() {
        let row = section(slot.path())
            .text("variant", variant.map(|variant| &variant.name))
            .text("class", Some(if slot == Slot::Slp { "slp" } else { "rlm" }));
        rows.extend(table_rows(row, table));
    }
    for (name, fees) in sheet.fee_lists() {
        rows.extend(fees.iter().flat_map(|fee| fee_rows(section(name), fee)));
    }
    rows.extend(sheet.unpriced.iter().map(|fee| unpriced_row(section("unpriced"), fee)));
    rows.extend(sheet.monthly_capacity.iter().flat_map(|it| monthly_rows(section("monthly_capacity"), it)));
    rows.extend(sheet.concession_levy.iter().map(|levy| levy_row(section("concession_levy"), levy)));
    for charge in &sheet.special_charges {
        let row = section("special_charges")
            .text("label", charge.customer.as_ref())
            .list("locations", &charge.locations);
        let prices = [("price", Some(&charge.price)), ("price_upstream", charge.upstream.as_ref())];
        for (item, net) in prices {
            rows.extend(net.map(|net| row.priced(item, net, None, Some(Unit::EurPerYear))));
        }
    }
    for (name, rate) in
        [("municipal_discount", &sheet.municipal_discount_percent), ("vat", &sheet.vat_percent)]
    {
        rows.extend(rate.as_ref().map(|rate| section(name).priced("rate", rate, None, Some(Unit::Percent))));
    }
    rows
}

fn table_rows(row: Row, table: &Table) -> Vec<Row> {
    let units = &table.units;
    let row = row.text("model", Some(key_of(&table.model))).text("quantity_unit", Some(units.quantity));
    let (base_unit, price_unit) = (units.base.unwrap_or(Unit::EurPerYear), units.price);
    let mut rows = Vec::new();
    if let Some(base) = &table.base_price {
        rows.push(row.priced("base_price", &base.price, base.gross.as_ref(), Some(base.unit)));
    }
    if let Some(sigmoid) = &table.sigmoid {
        rows.push(row.priced("sigmoid_a", &sigmoid.a, None, Some(price_unit)));
        rows.push(row.priced("sigmoid_b", &sigmoid.b, None, Some(units.quantity)));
        rows.push(row.priced("sigmoid_c", &sigmoid.c, None, None));
        rows.push(row.priced("sigmoid_d", &sigmoid.d, None, Some(price_unit)));
        let decimals = sigmoid.price_decimals.map(|decimals| Figure::from(Decimal::from(decimals)));
        rows.extend(decimals.map(|decimals| row.priced("sigmoid_price_decimals", &decimals, None, None)));
    }
    for (index, tier) in table.tiers.iter().enumerate() {
        let row = row
            .clone()
            .text("label", tier.label.as_ref())
            .text("tier", Some(index + 1))
            .number("above", Some(table.start(index)))
            .figure("up_to", tier.up_to.as_ref())
            .text(
                "last_tier_continues",
                (index + 1 == table.tiers.len()).then_some(table.last_tier_continues),
            )
            .number("covered", (table.model == PriceModel::ZonesWithBase).then(|| table.covered(index)));
        let prices = [
            ("base", tier.base.as_ref(), tier.base_gross.as_ref(), base_unit),
            ("price", Some(&tier.price), tier.price_gross.as_ref(), price_unit),
            ("base_own", tier.base_own.as_ref(), None, base_unit),
            ("base_upstream", tier.base_upstream.as_ref(), None, base_unit),
            ("base_monthly", tier.base_monthly.as_ref(), tier.base_monthly_gross.as_ref(), Unit::EurPerMonth),
            ("price_own", tier.price_own.as_ref(), None, price_unit),
            ("price_upstream", tier.price_upstream.as_ref(), None, price_unit),
            ("price_monthly", tier.price_monthly.as_ref(), None, Unit::EurPerKwMonth),
            ("full_zone", tier.full_zone.as_ref(), None, Unit::EurPerYear),
        ];
        for (item, net, gross, unit) in prices {
            rows.extend(net.map(|net| row.priced(item, net, gross, Some(unit))));
        }
    }
    rows
}

fn fee_rows(row: Row, fee: &Fee) -> Vec<Row> {
    let row = row
        .text("variant", fee.variant.as_ref())
        .text("label", fee.label.as_ref())
        .text("class", fee.class.as_ref().map(key_of))
        .text("meter_type", fee.meter_type.as_ref().map(key_of))
        .text("meter_sizes", fee.sizes.as_ref())
        .text("reading", fee.reading.as_ref().map(key_of))
        .text("surcharge", Some(fee.surcharge))
        .text("pressure", fee.pressure.as_ref().map(key_of))
        .list("conditions", &fee.conditions)
        .list("includes", fee.includes.iter().map(key_of))
        .text("vat_free", Some(fee.vat_free))
        .text("net_derived", Some(fee.net_derived))
        .text("article", fee.article.as_ref());
    let kind = key_of(&fee.kind);
    let mut rows = vec![row.priced(&kind, &fee.price, fee.gross.as_ref(), Some(fee.unit))];
    for other in &fee.equivalents {
        rows.push(row.priced(
            &format!("{kind}_equivalent"),
            &other.price,
            other.gross.as_ref(),
            Some(other.unit),
        ));
    }
    rows
}

fn unpriced_row(row: Row, fee: &UnpricedFee) -> Row {
    row.text("item", Some(key_of(&fee.kind)))
        .text("label", fee.label.as_ref())
        .text("class", fee.class.as_ref().map(key_of))
        .text("meter_sizes", fee.sizes.as_ref())
        .text("terms", Some(&fee.terms))
}

fn monthly_rows(row: Row, entry: &MonthlyCapacity) -> Vec<Row> {
    let row = row
        .text("variant", entry.variant.as_ref())
        .text("label", entry.label.as_ref())
        .text("class", Some("rlm"))
        .list("months", &entry.months)
        .figure("up_to", entry.up_to.as_ref())
        .text("quantity_unit", Some(Unit::Kw));
    let factor = |factor| row.priced("factor", factor, None, None).figure("divisor", entry.divisor.as_ref());
    let rows = [
        entry.factor.as_ref().map(factor),
        entry.base.as_ref().map(|base| row.priced("base", base, None, Some(Unit::EurPerMonth))),
        entry.price.as_ref().map(|price| row.priced("price", price, None, Some(Unit::EurPerKwMonth))),
    ];
    rows.into_iter().flatten().collect()
}

fn levy_row(row: Row, levy: &Levy) -> Row {
    row.text("area", Some(levy.area()))
        .text("variant", levy.variant.as_ref())
        .list("postcodes", &levy.postcodes)
        .list("municipality_keys", &levy.municipality_keys)
        .figure("above", levy.kwh_above.as_ref())
        .figure("up_to", levy.kwh_up_to.as_ref())
        .text("quantity_unit", Some(Unit::Kwh))
        .priced(&key_of(&levy.class), &levy.price, levy.gross.as_ref(), Some(Unit::CtPerKwh))
}

fn write(records: impl IntoIterator<Item = [String; COLUMNS.len()]>, excel: bool) -> String {
    let (delimiter, terminator) =
        if excel { (b';', csv::Terminator::CRLF) } else { (b',', csv::Terminator::Any(b'\n')) };
    let mut writer =
        csv::WriterBuilder::new().delimiter(delimiter).terminator(terminator).from_writer(Vec::new());
    for record in records {
        writer.write_record(record).expect("records of one length can be written to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
