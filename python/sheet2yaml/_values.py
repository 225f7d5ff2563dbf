"""Python's types to the native module's text, and back."""

import functools
import json
import numbers
from collections.abc import Iterable
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from . import _native

Cell = tuple[str, str]
Row = dict[str, Any]


def cell(value: object) -> Cell:
    # pandas marks a missing value with NaN or NaT, which differ from themselves, or with NA.
    if value is None or type(value).__name__ == "NAType" or (value != value) is True:  # noqa: PLR0124
        return "text", ""
    if isinstance(value, bool):
        return "text", "yes" if value else "no"
    if isinstance(value, Decimal | numbers.Real):
        number = Decimal(str(value))
        return "number", format(number.normalize() if isinstance(value, float) else number, "f")
    if isinstance(value, datetime):
        return cell(value.date()) if value.time() == time() else ("text", value.isoformat())
    if isinstance(value, date):
        return "date", value.isoformat()
    if isinstance(value, list | tuple | set):
        return "text", "|".join(map(str, value))
    return "text", str(value)


def value(kind: str, text: str) -> Decimal | date | str | None:
    if kind == "number":
        return Decimal(text)
    return date.fromisoformat(text) if kind == "date" else text or None


def records(header: Iterable[Cell], rows: Iterable[list[Cell]]) -> list[Row]:
    names = [name for _, name in header]
    return [{name: value(*it) for name, it in zip(names, row, strict=True)} for row in rows]


def decimal(text: str | None) -> Decimal | None:
    return None if text is None else Decimal(text)


@functools.cache
def _schema() -> Any:
    return json.loads(_native.schema())


def typed(node: Any, schema: Any = None) -> Any:
    """A model's JSON with a Decimal or a date wherever its schema has a figure or a day."""
    schema = _schema() if schema is None else schema
    if node is None:
        return None
    if "anyOf" in schema:
        return typed(node, schema["anyOf"][0])
    if name := schema.get("$ref", "").rpartition("/")[2]:
        if name in ("Figure", "Date"):
            return value("number" if name == "Figure" else "date", node)
        return typed(node, _schema()["$defs"][name])
    if isinstance(node, list):
        return [typed(item, schema.get("items", {})) for item in node]
    if isinstance(node, dict):
        return {key: typed(item, schema.get("properties", {}).get(key, {})) for key, item in node.items()}
    return node
