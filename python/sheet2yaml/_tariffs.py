"""Many operators' sheets, and lists of delivery points."""

import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._errors import InvalidError, with_keywords
from ._quote import Customer, Number, Quote, quote_of, request
from ._sheet import PathLike, ReadOptions, Sheet, native_options
from ._values import Cell, Row, cell, records

if TYPE_CHECKING:
    from typing_extensions import Unpack

Numbers = Literal["german", "english"] | None
Points = PathLike | Iterable[Mapping[Any, Any]]

# A column that keeps a row without any value from being passed over.
_ROW = "# of the record"


@dataclass(frozen=True)
class Summary:
    """The counts of rows, and sums in net euros, of a priced list."""

    priced: int
    warned: int
    failed: int
    agreeing: int
    overbilled_rows: int
    underbilled_rows: int
    net: Decimal
    overbilled: Decimal
    underbilled: Decimal
    unused_columns: list[str]


@dataclass(frozen=True)
class Priced:
    """Each row of a list with its amounts, `warnings` and `error`: `pandas.DataFrame(priced.rows)`."""

    rows: list[Row]
    summary: Summary


class Tariffs:
    """The sheets of any number of operators and years: either files and folders, or sheets already read."""

    def __init__(self, *sources: PathLike | Sheet, **options: "Unpack[ReadOptions]") -> None:
        sheets = [(it.name, it._native) for it in sources if isinstance(it, Sheet)]
        paths = [it for it in sources if not isinstance(it, Sheet)]
        if bool(sheets) == bool(paths):
            raise TypeError("Tariffs() takes either paths or sheets")
        for path in paths:
            os.stat(path)
        self._native = (
            _native.Tariffs.of_paths(paths, native_options(options))
            if paths
            else _native.Tariffs.of_sheets(sheets)
        )
        for warning in self._native.warnings:
            warnings.warn(warning, stacklevel=2)

    def quote(self, operator: str, kwh: Number, **customer: "Unpack[Customer]") -> Quote:
        """Prices a customer under the operator's tariffs. A period across a price change is split by days."""
        return quote_of(self._native.quote(operator, request(kwh, customer)))

    def price(self, points: Points, *, numbers: Numbers = None) -> Priced:
        """Prices a CSV or XLSX file, or records such as `frame.to_dict("records")`, which keep their values."""
        if isinstance(points, str | os.PathLike):
            (header, *rows), summary = self._price(points, None, numbers)
            return Priced(records(header, rows), summary)
        names, given = _table(points)
        (header, *rows), summary = self._price(_cells(names, given), None, numbers)
        headers = [name for _, name in header]
        start = headers.index(_ROW) + 1
        results = records(header[start:], [row[start:] for row in rows])
        # A column named like a result has been renamed, or dropped if it is one of an earlier run.
        renamed = {
            name: f"input_{name}" if f"input_{name}" in headers[:start] else name for name in headers[start:]
        }
        own = [name if f"input_{name}" in names else renamed.get(name, name) for name in names]
        pairs = zip(given, results, strict=True)
        return Priced([dict(zip(own, row, strict=True)) | result for row, result in pairs], summary)

    def price_file(
        self, points: PathLike, output: PathLike, *, excel: bool = False, numbers: Numbers = None
    ) -> Summary:
        """Writes the priced rows to an .xlsx or .csv file, as the `price` command does. `excel` is German CSV."""
        kind = "xlsx" if os.fspath(output).lower().endswith(".xlsx") else "excel" if excel else "csv"
        return self._price(points, (output, kind), numbers)[1]

    def _price(
        self, points: PathLike | list[list[Cell]], output: tuple[PathLike, str] | None, numbers: Numbers
    ) -> tuple[list[list[Cell]], Summary]:
        if not isinstance(points, list):
            os.stat(points)
        rows, counts, sums, unused, doubts = self._native.price(points, output, numbers)
        for doubt in doubts:
            warnings.warn(with_keywords(doubt), stacklevel=3)
        values: list[Any] = [*counts, *map(Decimal, sums), [name for name in unused if name != _ROW]]
        return rows, Summary(*values)


def _table(points: Iterable[Mapping[Any, Any]]) -> tuple[list[Any], list[list[Any]]]:
    given = list(points)
    if not all(isinstance(point, Mapping) for point in given):
        raise TypeError('points must be a path or mappings, such as frame.to_dict("records")')
    if not given:
        raise InvalidError("there are no delivery points")
    names = list(dict.fromkeys(name for point in given for name in point))
    return names, [[point.get(name) for name in names] for point in given]


def _cells(names: list[Any], rows: list[list[Any]]) -> list[list[Cell]]:
    header = [("text", str(name)) for name in [*names, _ROW]]
    return [header, *([cell(it) for it in [*row, number]] for number, row in enumerate(rows))]
