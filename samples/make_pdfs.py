#!/usr/bin/env python3
"""Sets two of the text samples as PDF, with the same words and a page footer.

Run `python3 samples/make_pdfs.py` (needs reportlab). Every run writes the same bytes.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any, Literal
from xml.sax.saxutils import escape

from reportlab.lib import colors
from reportlab.lib.enums import TA_CENTER, TA_LEFT, TA_RIGHT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    Flowable,
    PageBreak,
    Paragraph,
    SimpleDocTemplate,
    Spacer,
    Table,
)

Rows = list[list[str]]
Command = tuple[Any, ...]

MARGIN = 42
WIDTH = A4[0] - 2 * MARGIN - 12  # reportlab's frame has 6 pt of padding on each side
PADDING = 3
REGULAR, BOLD = "Helvetica", "Helvetica-Bold"
BODY = ParagraphStyle("body", fontName=REGULAR, fontSize=9, leading=11.5, spaceAfter=4)
HEADING = ParagraphStyle("heading", BODY, fontName=BOLD, fontSize=10, spaceBefore=6, keepWithNext=True)
TITLE = ParagraphStyle("title", BODY, fontName=BOLD, fontSize=14, leading=18)
HEADING_LINE = re.compile(r"\d\.[\d ].*[^.]$|Anwendungsbeispiel|\w+ermittlung$|\* ")
FIGURE = re.compile(r"-$|[\d.,]+( ?(€|k|[cC]).*)?$")


@dataclass(frozen=True)
class Sample:
    """A text sample, and how its tables are ruled."""

    name: str
    rules: Callable[[Rows, int], list[Command]]


def markup(text: str) -> str:
    """Turns the text's HTML, Markdown and LaTeX leftovers into the type they stand for."""
    text = escape(text.strip())
    text = re.sub(r"&lt;(/?i)&gt;", r"<\1>", text)
    text = re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", text)
    text = re.sub(r"\^\{(.+?)\}", r"<super>\1</super>", text)
    plain = str.maketrans("¹²⁾", "12)")
    return re.sub(r"[¹²⁾]+", lambda m: f"<super>{m[0].translate(plain)}</super>", text)


def header_rows(rows: Rows) -> int:
    """Counts the rows above the first figure. A worked example has no header."""
    if any(re.search(r"=|:$", cell) for row in rows for cell in row):
        return 0
    return next(i for i, row in enumerate(rows) if any(map(FIGURE.match, row)))


def spans(rows: Rows, headers: int) -> list[tuple[int, int, int, int]]:
    """In a header of two rows, a cell covers the empty cells to its right or below it."""
    if headers != 2:
        return []
    top, below = rows[:2]
    starts = [i for i, cell in enumerate(top) if cell]
    return [(start, 0, end - 1, 0 if below[start] else 1) for start, end in pairwise([*starts, len(top)])]


def ruled(rows: Rows, headers: int) -> list[Command]:
    """A full grid with a shaded header; none for a worked example."""
    if not headers:
        return []
    return [
        ("BACKGROUND", (0, 0), (-1, headers - 1), colors.gainsboro),
        ("GRID", (0, 0), (-1, len(rows) - 1), 0.5, colors.black),
    ]


def half_ruled(rows: Rows, headers: int) -> list[Command]:
    """Horizontal rules only: around the table and under its header."""
    return [
        ("LINEABOVE", (0, 0), (-1, 0), 0.8, colors.black),
        ("LINEABOVE", (0, headers), (-1, headers), 0.4, colors.black),
        ("LINEBELOW", (0, len(rows) - 1), (-1, -1), 0.8, colors.black),
    ]


def column_widths(rows: Rows, headers: int, size: float) -> list[float]:
    """Fits each column to its figures and to its longest header word, so that headers wrap."""
    widths = []
    for column in zip(*rows, strict=True):
        words = [word for cell in column[:headers] for word in cell.split()]
        cells = [re.sub(r"<.*?>", "", markup(cell)) for cell in column[headers:]]
        needed = [stringWidth(word, BOLD, size) for word in words]
        needed += [stringWidth(cell, REGULAR, size) for cell in cells]
        widths.append(max(needed) + 2 * PADDING + 1)
    spare = WIDTH - sum(widths)
    if spare < 0:
        return [widths[0] + spare, *widths[1:]]
    return [width + min(spare / len(widths), 30) for width in widths]


def table(lines: list[str], sample: Sample) -> Flowable:
    """Sets a run of tab-separated lines."""
    rows = [line.split("\t") for line in lines]
    count = max(map(len, rows))
    rows = [row + [""] * (count - len(row)) for row in rows]
    headers = header_rows(rows)
    size = 6 if count > 7 else 8

    def cell(text: str, is_header: bool) -> Flowable:
        side: Literal[0, 2] = TA_RIGHT if headers and FIGURE.match(text) else TA_LEFT
        style = ParagraphStyle(
            "cell",
            fontName=BOLD if is_header else REGULAR,
            fontSize=size,
            leading=size + 2,
            alignment=TA_CENTER if is_header else side,
        )
        return Paragraph(markup(text), style)

    commands: list[Command] = [
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        ("TOPPADDING", (0, 0), (-1, -1), 1.5),
        ("BOTTOMPADDING", (0, 0), (-1, -1), 1.5),
        ("LEFTPADDING", (0, 0), (-1, -1), PADDING),
        ("RIGHTPADDING", (0, 0), (-1, -1), PADDING),
        *sample.rules(rows, headers),
        *(("SPAN", span[:2], span[2:]) for span in spans(rows, headers)),
    ]
    cells = [[cell(text, i < headers) for text in row] for i, row in enumerate(rows)]
    widths = column_widths(rows, headers, size)
    return Table(cells, widths, style=commands, hAlign="LEFT")


def story(lines: list[str], sample: Sample) -> Iterator[Flowable]:
    """Sets the lines. Each repeat of the first line, the title, starts a page."""
    titles = 0
    for is_table, run in groupby(lines, lambda line: "\t" in line):
        if is_table:
            yield table(list(run), sample)
            yield Spacer(0, 8)
            continue
        for line in filter(str.strip, run):
            if line == lines[0]:
                if titles:
                    yield PageBreak()
                titles += 1
                yield Paragraph(markup(line), TITLE)
            elif HEADING_LINE.match(line):
                yield Paragraph(markup(line), HEADING)
            else:
                yield Paragraph(markup(line), BODY)


def footer(canvas: Canvas, document: SimpleDocTemplate) -> None:
    """Draws the page number."""
    canvas.setFont(REGULAR, 8)
    canvas.drawRightString(A4[0] - MARGIN, 26, f"Seite {document.page}")


def main() -> None:
    """Writes each PDF beside its text."""
    folder = Path(__file__).parent
    for sample in (Sample("rendsburg-2024", ruled), Sample("rinteln-2025", half_ruled)):
        lines = (folder / f"{sample.name}.txt").read_text(encoding="utf-8").splitlines()
        document = SimpleDocTemplate(
            str(folder / f"{sample.name}.pdf"),
            pagesize=A4,
            leftMargin=MARGIN,
            rightMargin=MARGIN,
            topMargin=MARGIN,
            bottomMargin=MARGIN,
            title=lines[0],
            invariant=True,
        )
        flowables = list(story(lines, sample))
        document.build(flowables, onFirstPage=footer, onLaterPages=footer)


if __name__ == "__main__":
    main()
