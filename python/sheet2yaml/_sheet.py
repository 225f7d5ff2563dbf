"""Reading a sheet, and what can be done with it."""

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from . import _native
from ._quote import Customer, Number, Quote, quote_of, request
from ._values import Row, cell, decimal, records, typed

if TYPE_CHECKING:
    from typing_extensions import Unpack

PathLike = str | os.PathLike[str]


class ReadOptions(TypedDict, total=False):
    """The keyword arguments of `read`."""

    operator: str | None
    valid_from: date | str | None
    ocr: Literal["auto", "always", "never"]
    grammars: Iterable[PathLike]


def native_options(options: ReadOptions) -> tuple[str | None, str | None, str, list[str]]:
    if unknown := options.keys() - ReadOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    grammars = [Path(path).read_text(encoding="utf-8-sig") for path in options.get("grammars", ())]
    valid_from = cell(options.get("valid_from"))[1] or None
    return options.get("operator"), valid_from, options.get("ocr", "auto"), grammars


@dataclass(frozen=True)
class Finding:
    """Something that a rule found, and where it stands in the source."""

    rule: str
    severity: Literal["note", "warning", "error"]
    message: str
    found: str | None
    expected: str | None
    page: int | None
    line: int | None
    column: int | None


@dataclass(frozen=True)
class Change:
    """One difference between two sheets. Numbers are Decimal."""

    path: str
    kind: Literal["changed", "added", "removed"]
    label: str
    old: Decimal | str | None
    new: Decimal | str | None
    unit: str | None
    percent: Decimal | None


@dataclass(frozen=True)
class Impact:
    """A typical customer's network charge under both sheets."""

    label: str
    variant: str | None
    kwh: Decimal
    kw: Decimal | None
    old: Decimal | None
    new: Decimal | None
    percent: Decimal | None


@dataclass(frozen=True)
class Diff:
    """What changed between two sheets, and what it costs."""

    impact: list[Impact]
    changes: list[Change]
    warnings: list[str]


def _impact(it: Any) -> Impact:
    kw, old, new, percent = (decimal(it.get(key)) for key in ("kw", "old", "new", "percent"))
    return Impact(it["label"], it.get("variant"), Decimal(it["kwh"]), kw, old, new, percent)


def _change(it: Any) -> Change:
    is_number = it.get("unit") or it.get("percent") or ".sigmoid." in it["path"]
    old, new = (decimal(it.get(key)) if is_number else it.get(key) for key in ("old", "new"))
    return Change(it["path"], it["kind"], it["label"], old, new, it.get("unit"), decimal(it.get("percent")))


class Sheet:
    """One operator's tariff, and what checking it found. `read` makes one."""

    def __init__(self, native: _native.Sheet, name: str) -> None:
        self._native = native
        self.name = name
        model = self.to_dict()
        self.operator: str | None = model["operator"]
        self.valid_from: date | None = model["valid_from"]
        self.valid_to: date | None = model.get("valid_to")
        self.provisional: bool = model["provisional"]

    def __repr__(self) -> str:
        return f"<Sheet of {self.operator}, from {self.valid_from}>"

    @cached_property
    def findings(self) -> list[Finding]:
        """What the rules found, the most serious first."""
        pairs = zip(json.loads(self.to_json())["findings"], self._native.positions(), strict=True)
        return [
            Finding(
                it["rule"],
                it["severity"],
                it["message"],
                it.get("found"),
                it.get("expected"),
                *(at or (None, None, None)),
            )
            for it, at in pairs
        ]

    def quote(self, kwh: Number, **customer: "Unpack[Customer]") -> Quote:
        """Prices a customer for a year, or from `start` to `end`. Raises UnpricedError if the sheet cannot."""
        return quote_of(self._native.quote(request(kwh, customer)))

    def diff(self, newer: "Sheet") -> Diff:
        """Compares this sheet with a newer one."""
        got = json.loads(self._native.diff(newer._native))
        return Diff(
            [_impact(it) for it in got["impact"]], [_change(it) for it in got["changes"]], got["warnings"]
        )

    def to_yaml(self) -> str:
        """The canonical model. `read` takes it back as bytes or as a file."""
        return self._native.to_yaml()

    def to_json(self) -> str:
        """The canonical model as JSON."""
        return self._native.to_json()

    def to_dict(self) -> dict[str, Any]:
        """The canonical model, with Decimal for each figure and date for each day."""
        model: dict[str, Any] = typed(json.loads(self.to_json()))
        return model

    def rows(self) -> list[Row]:
        """A row for each price, with the columns of the CSV export: `pandas.DataFrame(sheet.rows())`."""
        header, *rows = self._native.rows(self.name)
        flags = {"true": True, "false": False}
        return [{key: flags.get(it, it) for key, it in row.items()} for row in records(header, rows)]


def read(source: PathLike | bytes, **options: "Unpack[ReadOptions]") -> Sheet:
    """Reads and checks a sheet or a saved model, from a path or from bytes. Other threads run meanwhile."""
    if isinstance(source, bytes | bytearray | memoryview):
        return Sheet(_native.Sheet.of_bytes(bytes(source), native_options(options)), "<bytes>")
    # Python's own OSError names the file.
    open(source, "rb").close()
    return Sheet(_native.Sheet.of_file(source, native_options(options)), os.fspath(source))
