//! Each public type of release 0.1.0 with its fields, variants and traits. The compiler is the judge.

use std::fmt::Debug;
use std::hash::Hash;

use schemars::JsonSchema;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sheet2yaml::model::{
    Amount, Class, Date, Doubt, DoubtKind, Example, Fee, FeeKind, Figure, Finding, Formula, Levy, LevyClass,
    MeterSizes, MeterType, Part, Place, PriceModel, Reading, RepeatedRow, Rlm, Severity, Sheet, Sigmoid,
    SpecialCharge, StatedDate, Status, Step, Table, Tier, Unit, Units, Variant, Verdict, Verification,
};
use sheet2yaml::{Change, ChangeKind, Customer, Decimal, Diff, Impact, Line, OcrMode, Options, Quote};

/// Each field can be read and set, and has this type.
macro_rules! fields {
    ($($name:ident { $($field:ident: $kind:ty,)* })*) => {
        $(const _: fn(&mut $name) = |value| { $(let _: &mut $kind = &mut value.$field;)* };)*
    };
}

/// A match on these variants is complete without a wildcard.
macro_rules! closed {
    ($($name:ident { $($variant:ident,)* })*) => {
        $(const _: fn($name) = |value| match value { $($name::$variant)|* => {} };)*
    };
}

/// These variants exist, and there may be more.
macro_rules! open {
    ($($name:ident { $($variant:ident,)* })*) => {
        $(const _: &[$name] = &[$($name::$variant,)*];)*
    };
}

macro_rules! traits {
    ($([$($bound:tt)*] { $($name:ident,)* })*) => {
        $(const _: () = {
            const fn holds<T: $($bound)*>() {}
            $(holds::<$name>();)*
        };)*
    };
}

fields! {
    Change {
        path: String, kind: ChangeKind, label: String, old: Option<String>, new: Option<String>,
        unit: Option<Unit>, percent: Option<Decimal>,
    }
    Impact {
        label: String, variant: Option<String>, kwh: Decimal, kw: Option<Decimal>, old: Option<Decimal>,
        new: Option<Decimal>, percent: Option<Decimal>,
    }
    Diff { impact: Vec<Impact>, changes: Vec<Change>, warnings: Vec<String>, }
    Example {
        class: Option<Class>, variant: Option<String>, kwh: Option<Figure>, kw: Option<Figure>,
        misprinted_kw_unit: Option<String>, printed_total: Option<Figure>, recomputed_total: Option<Figure>,
        verdict: Verdict, repeated_rows: Vec<RepeatedRow>, steps: Vec<Step>,
    }
    Step { part: Option<Part>, formula: Option<Formula>, result: Figure, unit: Option<Unit>, }
    RepeatedRow { from: Figure, up_to: Figure, }
    Fee {
        kind: FeeKind, label: Option<String>, variant: Option<String>, class: Option<Class>,
        meter_type: Option<MeterType>, sizes: Option<MeterSizes>, reading: Option<Reading>, surcharge: bool,
        price: Figure, gross: Option<Figure>, unit: Unit, equivalents: Vec<Amount>,
    }
    Amount { price: Figure, gross: Option<Figure>, unit: Unit, }
    MeterSizes { from: Option<Figure>, above: Option<Figure>, up_to: Option<Figure>, below: Option<Figure>, }
    Levy {
        class: LevyClass, municipality: Option<String>, inhabitants_up_to: Option<Figure>,
        inhabitants_above: Option<Figure>, kwh_up_to: Option<Figure>, kwh_above: Option<Figure>,
        price: Figure, gross: Option<Figure>,
    }
    SpecialCharge { customer: Option<String>, price: Figure, upstream: Option<Figure>, }
    Figure { value: Decimal, place: Option<Place>, status: Status, }
    Finding {
        rule: String, severity: Severity, message: String, found: Option<String>, expected: Option<String>,
        place: Option<Place>,
    }
    Doubt { kind: DoubtKind, text: String, }
    Place { page: Option<u32>, line: u32, }
    Sheet {
        schema_version: u32, operator: Option<String>, valid_from: Option<Date>, valid_to: Option<Date>,
        conflicting_dates: Vec<StatedDate>, provisional: bool, upstream_included: Option<bool>,
        vat_percent: Option<Figure>, slp: Option<Table>, rlm: Rlm, variants: Vec<Variant>, meters: Vec<Fee>,
        devices: Vec<Fee>, services: Vec<Fee>, concession_levy: Vec<Levy>,
        special_charges: Vec<SpecialCharge>, municipal_discount_percent: Option<Figure>,
        examples: Vec<Example>, unread: Vec<Doubt>, verification: Verification, findings: Vec<Finding>,
    }
    Rlm { energy: Option<Table>, capacity: Option<Table>, }
    Variant { name: String, slp: Option<Table>, rlm: Rlm, }
    StatedDate { date: Date, }
    Verification { confirmed: usize, contradicted: usize, unchecked: usize, }
    Table {
        model: PriceModel, units: Units, base_price: Option<Amount>, tiers: Vec<Tier>,
        sigmoid: Option<Sigmoid>, price_summed: bool, base_summed: bool,
    }
    Units {
        quantity: Unit, base: Option<Unit>, price: Unit, misprinted_price: Option<String>,
        misprinted_base: Option<String>,
    }
    Tier {
        label: Option<String>, from: Option<Figure>, up_to: Option<Figure>, base: Option<Figure>,
        covered: Option<Figure>, price: Figure, base_own: Option<Figure>, base_upstream: Option<Figure>,
        base_gross: Option<Figure>, base_monthly: Option<Figure>, base_monthly_gross: Option<Figure>,
        price_own: Option<Figure>, price_upstream: Option<Figure>, price_gross: Option<Figure>,
        price_monthly: Option<Figure>, full_zone: Option<Figure>,
    }
    Sigmoid { a: Figure, b: Figure, c: Figure, d: Figure, price_decimals: Option<u8>, }
    Options { operator: Option<String>, valid_from: Option<Date>, ocr: OcrMode, }
    Customer {
        kwh: Decimal, kw: Option<Decimal>, meter: Option<Decimal>, meter_type: Option<MeterType>,
        reading: Option<Reading>, levy: Option<LevyClass>, municipality: Option<String>,
        variant: Option<String>,
    }
    Quote {
        network_charge: Decimal, meter_operation: Option<Decimal>, metering: Option<Decimal>,
        billing: Option<Decimal>, concession_levy: Option<Decimal>, net: Decimal, vat_percent: Decimal,
        vat: Decimal, gross: Decimal, lines: Vec<Line>,
    }
    Line { label: String, calculation: String, amount: Decimal, }
}

closed! {
    ChangeKind { Changed, Added, Removed, }
    Verdict { Confirmed, Mismatch, Unchecked, }
    Class { Slp, Rlm, }
    LevyClass { Cooking, Tariff, Special, }
    Status { Unchecked, Confirmed, Contradicted, }
    Severity { Note, Warning, Error, }
    OcrMode { Auto, Always, Never, }
}

open! {
    Part { EnergyTier, CapacityTier, Base, Energy, Capacity, Fee, Levy, Total, Vat, Gross, }
    FeeKind {
        MeterOperation, Metering, MeterOperationAndMetering, Billing, VolumeConverter, DataLogger, Modem,
        OtherDevice, Disconnection, Reconnection, ExtraReading, LatePayment, OtherService,
    }
    MeterType { Diaphragm, Rotary, Turbine, Ultrasonic, Smart, }
    Reading { Yearly, HalfYearly, Quarterly, Monthly, Daily, Hourly, }
    DoubtKind { Table, Line, Example, Page, Figure, Ambiguous, Foreign, }
    PriceModel { Steps, ZonesWithBase, Zones, Sigmoid, }
    Unit {
        Kwh, Mwh, Gwh, Kw, Mw, Eur, EurPerYear, EurPerMonth, EurPerDay, EurPerHour, CtPerKwh, EurPerKwh,
        EurPerMwh, EurPerKw, EurPerKwMonth, CtPerKw, Percent,
    }
}

traits! {
    [Debug + Clone + Send + Sync + Unpin + 'static] {
        Change, Impact, Diff, Date, Example, Step, RepeatedRow, Fee, Amount, MeterSizes, Levy,
        SpecialCharge, Figure, Finding, Doubt, Formula, Place, Sheet, Rlm, Variant, StatedDate,
        Verification, Table, Units, Tier, Sigmoid, Options, Customer, Quote, Line, ChangeKind, Verdict,
        Part, FeeKind, Class, MeterType, Reading, LevyClass, Status, Severity, DoubtKind, PriceModel, Unit,
        OcrMode,
    }
    [PartialEq] {
        Change, Impact, Diff, Date, Example, Step, RepeatedRow, Fee, Amount, MeterSizes, Levy,
        SpecialCharge, Figure, Finding, Doubt, Formula, Place, Rlm, Variant, Verification, Table, Units,
        Tier, Sigmoid, Quote, Line, ChangeKind, Verdict, Part, FeeKind, Class, MeterType, Reading,
        LevyClass, Status, Severity, DoubtKind, PriceModel, Unit, OcrMode,
    }
    [Copy + Eq] {
        Date, Verification, ChangeKind, Verdict, Part, FeeKind, Class, MeterType, Reading, LevyClass,
        Status, Severity, DoubtKind, PriceModel, Unit, OcrMode,
    }
    [Ord] { Date, FeeKind, Class, MeterType, Reading, LevyClass, Status, Severity, Unit, }
    [Hash] { Date, FeeKind, Class, MeterType, Reading, LevyClass, Unit, }
    [Serialize] {
        Date, Example, Step, RepeatedRow, Fee, Amount, MeterSizes, Levy, SpecialCharge, Figure, Finding,
        Doubt, Formula, Sheet, Rlm, Variant, StatedDate, Verification, Table, Units, Tier, Sigmoid,
        ChangeKind, Verdict, Part, FeeKind, Class, MeterType, Reading, LevyClass, Status, Severity,
        DoubtKind, PriceModel, Unit,
    }
    [DeserializeOwned] {
        Date, Example, Step, RepeatedRow, Fee, Amount, MeterSizes, Levy, SpecialCharge, Figure, Finding,
        Doubt, Formula, Sheet, Rlm, Variant, StatedDate, Verification, Table, Units, Tier, Sigmoid, Verdict,
        Part, FeeKind, Class, MeterType, Reading, LevyClass, Severity, DoubtKind, PriceModel, Unit,
    }
    [JsonSchema] {
        Date, Example, Step, RepeatedRow, Fee, Amount, MeterSizes, Levy, SpecialCharge, Figure, Finding,
        Doubt, Formula, Sheet, Rlm, Variant, StatedDate, Verification, Table, Units, Tier, Sigmoid, Verdict,
        Part, FeeKind, Class, MeterType, Reading, LevyClass, Status, Severity, DoubtKind, PriceModel, Unit,
    }
    [Default] {
        Example, MeterSizes, Figure, Sheet, Rlm, Variant, Verification, Tier, Options, Customer, Quote,
        Verdict, Status, OcrMode,
    }
}
