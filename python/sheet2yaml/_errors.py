"""Why a request cannot be served. A fault in a sheet is a finding, never an exception."""

import re

_KEYWORDS = {"from": "start", "to": "end", "with": "conditions", "device": "devices"}


def with_keywords(message: str) -> str:
    """The message with the command's options spelt as this package's keyword arguments."""
    return re.sub(
        r"(?<!\S)--([a-z-]+)", lambda it: f"`{_KEYWORDS.get(it[1], it[1].replace('-', '_'))}`", message
    )


class Error(Exception):
    """The base of this package's exceptions. A file that cannot be opened raises OSError."""

    def __init__(self, message: str) -> None:
        super().__init__(with_keywords(message))


class UnreadableError(Error):
    """The bytes are empty, broken, locked or of an unknown kind."""


class LimitError(Error):
    """The input is past one of the documented limits."""


class NotASheetError(Error):
    """The document is readable, but no gas network price sheet."""


class InvalidError(Error, ValueError):
    """A saved model, a grammar, a list of delivery points or an argument is not valid."""


class OcrError(Error):
    """A scan needs Tesseract, which is missing or failed."""


class UnpricedError(Error):
    """The sheet has no price for the request, or more than one."""
