"""Turns German gas network price sheets into a verified tariff model, and prices customers under it.

Amounts and prices are Decimal, and days are datetime.date.
"""

from ._errors import Error, InvalidError, LimitError, NotASheetError, OcrError, UnpricedError, UnreadableError
from ._native import __version__
from ._quote import Line, Quote, QuoteWarning
from ._sheet import Change, Diff, Finding, Impact, Sheet, read
from ._tariffs import Priced, Summary, Tariffs

__all__ = [
    "Change",
    "Diff",
    "Error",
    "Finding",
    "Impact",
    "InvalidError",
    "LimitError",
    "Line",
    "NotASheetError",
    "OcrError",
    "Priced",
    "Quote",
    "QuoteWarning",
    "Sheet",
    "Summary",
    "Tariffs",
    "UnpricedError",
    "UnreadableError",
    "__version__",
    "read",
]
