"""What is asked of a quote, and what it says."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, fields
from datetime import date
from decimal import Decimal
from typing import Literal, TypedDict

from ._errors import with_keywords
from ._values import Cell, cell, decimal

Number = int | Decimal | float
Device = Literal["volume_converter", "data_logger", "modem", "other_device"]


class Customer(TypedDict, total=False):
    """The keyword arguments of `quote`. `start`, `end` and `conditions` are --from, --to and --with."""

    kw: Number | None
    meter: str | Number | None
    meter_type: Literal["diaphragm", "rotary", "turbine", "ultrasonic", "smart"] | None
    reading: Literal["yearly", "half_yearly", "quarterly", "monthly", "daily", "hourly"] | None
    pressure: Literal["low", "medium", "high"] | None
    devices: Sequence[Device]
    conditions: Sequence[str]
    levy: Literal["cooking", "tariff", "special"] | None
    levy_rate: Number | None
    municipality: str | int | None
    municipal_discount: bool
    variant: str | None
    start: date | str | None
    end: date | str | None
    annual_kwh: Number | None


def request(kwh: Number, customer: Customer) -> list[tuple[str, Cell]]:
    given = {"kwh": kwh, **customer}
    for name, it in given.items():
        if name != "kwh" and name not in Customer.__annotations__:
            raise TypeError(f"quote() got an unexpected keyword argument {name!r}")
        if name in ("kwh", "kw", "annual_kwh") and isinstance(it, str):
            raise TypeError(f"{name} must be a number: the text {it!r} could be German or English notation")
    return [(name, cell(it)) for name, it in given.items()]


@dataclass(frozen=True)
class Line:
    """One item of a quote, in net euros."""

    label: str
    calculation: str
    amount: Decimal


@dataclass(frozen=True)
class QuoteWarning:
    """A reason to doubt a quote."""

    rule: str
    message: str


@dataclass(frozen=True)
class Quote:
    """What a customer pays, in euros. An amount that was not asked for is None."""

    network_charge: Decimal
    meter_operation: Decimal | None
    metering: Decimal | None
    billing: Decimal | None
    devices: Decimal | None
    discount: Decimal | None
    concession_levy: Decimal | None
    net: Decimal
    vat_percent: Decimal
    vat: Decimal
    gross: Decimal
    lines: list[Line]
    assumptions: list[str]
    warnings: list[QuoteWarning]


def quote_of(text: str) -> Quote:
    got = json.loads(text)
    got["lines"] = [Line(it["label"], it["calculation"], Decimal(it["amount"])) for it in got["lines"]]
    got["assumptions"] = [with_keywords(it) for it in got["assumptions"]]
    got["warnings"] = [QuoteWarning(it["rule"], with_keywords(it["message"])) for it in got["warnings"]]
    values = {field.name: got.get(field.name) for field in fields(Quote)}
    return Quote(**{name: it if isinstance(it, list) else decimal(it) for name, it in values.items()})  # type: ignore[arg-type]
