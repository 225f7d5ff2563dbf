#!/usr/bin/env python3
"""Makes scans of the samples, judges what sheet2yaml reads from them, and times it.

Needs a release build, Tesseract with German, poppler-utils, reportlab and pillow.
Exits with 1 if fewer than 9 in 10 scans are right, or if one is wrong without a warning.
"""

import argparse
import importlib
import io
import json
import os
import random
import re
import resource
import statistics
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from functools import cache
from pathlib import Path
from typing import Any

from PIL import Image, ImageChops, ImageDraw, ImageFilter
from reportlab.lib.pagesizes import A4, landscape
from reportlab.pdfbase import pdfmetrics, ttfonts
from reportlab.platypus import SimpleDocTemplate

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "samples"
SHEETS = [
    "leine-solling-2025.md",
    "rendsburg-2024.txt",
    "rhede-2021.txt",
    "rinteln-2015.txt",
    "rinteln-2025.txt",
]
BUILT_IN_FONT = "Helvetica"
SEVERITIES = ["note", "warning", "error"]
NO_FACTS = ("label", "customer", "findings", "unread", "examples", "verification")

Json = dict[str, Any]


@dataclass(frozen=True)
class Scanner:
    """How a sheet is printed and scanned."""

    rules: str
    dpi: int
    bilevel: bool
    turn: int
    suffix: str

    @property
    def name(self) -> str:
        tone = "bilevel" if self.bilevel else "grey"
        return f"{self.rules}-{self.dpi}-{tone}-{self.turn}{self.suffix}"


SCANNERS = [
    Scanner("ruled", 300, bilevel=True, turn=0, suffix=".pdf"),
    Scanner("ruled", 200, bilevel=False, turn=90, suffix=".pdf"),
    Scanner("half-ruled", 300, bilevel=False, turn=180, suffix=".pdf"),
    Scanner("unruled", 200, bilevel=True, turn=0, suffix=".tif"),
    Scanner("unruled", 300, bilevel=True, turn=270, suffix=".tif"),
]


def source_lines(sheet: str) -> list[str]:
    """The sample's lines, with tabs between cells and without Markdown or LaTeX."""
    lines = []
    for line in (SAMPLES / sheet).read_text(encoding="utf-8").splitlines():
        if re.fullmatch(r"[-|: ]*-{3}[-|: ]*", line):
            continue
        if line.startswith("|") and sheet.endswith(".md"):
            line = "\t".join(cell.strip() for cell in line.strip()[1:-1].split("|"))
        line = re.sub(r"\\(?:text|mathbf)\{(.*?)\}", r"\1", line)
        for latex, plain in (("\\times", "×"), ("\\cdot", "·"), ("{,}", ","), ("$", "")):
            line = line.replace(latex, plain)
        lines.append(re.sub(r"^#+ ", "", line))
    return lines


@cache
def register(family: str) -> str:
    """Makes an installed font family known to reportlab, and returns the name of its bold face."""
    if family == BUILT_IN_FONT:
        return f"{family}-Bold"
    faces = [family, f"{family}:bold", f"{family}:italic", f"{family}:bold:italic"]
    for face in faces:
        found, _, path = run("fc-match", "--format=%{family}|%{file}", face)[0].stdout.partition("|")
        if family not in found:
            sys.exit(f"the font {family} is not installed")
        pdfmetrics.registerFont(ttfonts.TTFont(face, path))
    pdfmetrics.registerFontFamily(family, *faces)
    return faces[1]


def typeset(sheet: str, rules: str, font: str, target: Path) -> None:
    """Sets a sample in the way that samples/make_pdfs.py does."""
    sys.path.insert(0, str(SAMPLES))
    setter = importlib.import_module("make_pdfs")
    bold = register(font)
    vars(setter).update(REGULAR=font, BOLD=bold)
    setter.BODY.fontName, setter.HEADING.fontName, setter.TITLE.fontName = font, bold, bold
    styles = {"ruled": setter.ruled, "half-ruled": setter.half_ruled}
    sample = setter.Sample(sheet, styles.get(rules, lambda _rows, _headers: []))
    # Two tables side by side need a wide page.
    size = landscape(A4) if sheet.startswith("leine") else A4
    vars(setter)["WIDTH"] = size[0] - 2 * setter.MARGIN - 12
    margins = {f"{side}Margin": setter.MARGIN for side in ("left", "right", "top", "bottom")}
    document = SimpleDocTemplate(str(target), pagesize=size, **margins)
    story = list(setter.story(source_lines(sheet), sample))
    document.build(story, onFirstPage=setter.footer, onLaterPages=setter.footer)


def degrade(page: Image.Image, scanner: Scanner, rng: random.Random) -> Image.Image:
    """Skews by up to 2 degrees, blurs, and adds grey paper, noise and dust."""
    angle = scanner.turn + rng.uniform(-2, 2)
    page = page.rotate(angle, Image.Resampling.BICUBIC, expand=True, fillcolor=255)
    page = page.filter(ImageFilter.GaussianBlur(rng.uniform(0.3, 0.6)))
    page = page.point(lambda tone: 25 + tone * 0.85)
    noise = Image.frombytes("L", page.size, rng.randbytes(page.width * page.height))
    page = ImageChops.add(page, noise.point(lambda tone: tone // 10), offset=-13)
    pen = ImageDraw.Draw(page)
    for _ in range(150):
        x, y = rng.randrange(page.width), rng.randrange(page.height)
        pen.rectangle((x, y, x + rng.randrange(2), y + rng.randrange(2)), fill=60)
    if scanner.bilevel:
        cut = rng.randrange(145, 175)
        return page.point(lambda tone: 255 * (tone > cut), "1")
    return page


def scan(pdf: Path, scanner: Scanner, target: Path, seed: int) -> list[Path]:
    """Writes the scan, and each of its pages as a PNG of its own."""
    rng = random.Random(f"{seed} {target.name}")
    pages = []
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["pdftoppm", "-gray", "-r", str(scanner.dpi), pdf, f"{folder}/page"], check=True)
        for path in sorted(Path(folder).iterdir()):
            pages.append(degrade(Image.open(io.BytesIO(path.read_bytes())), scanner, rng))
    settings: Json = {"dpi": (scanner.dpi, scanner.dpi)}
    if scanner.suffix == ".tif":
        settings["compression"] = "group4"
    pages[0].save(target, save_all=True, append_images=pages[1:], **settings)
    singles = [target.with_suffix(f".{number}.png") for number in range(len(pages))]
    for page, single in zip(pages, singles, strict=True):
        page.save(single, compress_level=1)
    return singles


def run(*command: str | Path) -> tuple[subprocess.CompletedProcess[str], float]:
    """Runs a program, and takes the processor time of it and its children."""

    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    done = subprocess.run(command, capture_output=True, encoding="utf-8", env=environment, check=False)
    return done, spent() - before


def equal(got: object, wanted: object) -> bool:
    """Compares numbers by value and text without its spaces."""
    try:
        return Decimal(str(got)) == Decimal(str(wanted))
    except InvalidOperation:
        return "".join(str(got).split()) == "".join(str(wanted).split())


def has(items: list[Json], wanted: Json) -> bool:
    """Whether an item has all the wanted values, and at least the wanted severity."""

    def agrees(item: Json, key: str) -> bool:
        if key == "severity":
            return SEVERITIES.index(item[key]) >= SEVERITIES.index(wanted[key])
        return equal(item.get(key), wanted[key])

    return any(all(agrees(item, key) for key in wanted) for item in items)


def facts(node: object, path: str = "") -> list[str]:
    """Each value of the tariff with its path. A fee is one fact, wherever its list has it."""
    if isinstance(node, dict):
        own = [(key, value) for key, value in node.items() if key not in NO_FACTS]
        return [fact for key, value in own for fact in facts(value, f"{path}{key}.")]
    if isinstance(node, list) and path in ("meters.", "devices.", "services."):
        return [" ".join(facts(fee)) for fee in node]
    if isinstance(node, list):
        return [fact for at, value in enumerate(node) for fact in facts(value, f"{path}{at}.")]
    return [f"{path[:-1]}={node}"]


def alarms(model: Json) -> Counter[str]:
    """The rules that raised more than a note."""
    return Counter(f["rule"] for f in model["findings"] if f["severity"] != "note")


def differences(binary: Path, saved: Path, expected: Json, clean: Json) -> list[str]:
    """Where a saved model misses the sample's expectations or the tariff of its text."""
    model = json.loads(saved.read_text(encoding="utf-8"))
    faults = [
        f"{key} is {model[key]}"
        for key in ("operator", "valid_from", "provisional")
        if model[key] != expected[key]
    ]
    for part in ("examples", "findings"):
        faults += [f"lacks {item}" for item in expected[part] if not has(model[part], item)]
    for quote in expected["quotes"]:
        done, _ = run(binary, "quote", saved, *quote["args"].split(), "--format", "json")
        got = json.loads(done.stdout) if done.returncode == 0 else None
        if not (has([got], quote["want"]) if got and quote["want"] else got == quote["want"]):
            faults.append(f"quote {quote['args']}")
    read, printed = Counter(facts(model)), Counter(facts(clean))
    return (
        faults + [f"misread {fact}" for fact in read - printed] + [f"lost {fact}" for fact in printed - read]
    )


def judge(binary: Path, sheet: str, scanned: Path) -> tuple[str, list[str], float]:
    """The verdict (right, flagged or silent), its reasons, and the time taken."""
    done, seconds = run(binary, scanned, "--format", "json")
    if done.returncode:
        return "flagged", [done.stderr.strip()], seconds
    saved = scanned.with_suffix(".json")
    saved.write_text(done.stdout, encoding="utf-8")
    expected = json.loads((SAMPLES / f"{sheet}.expect.json").read_text(encoding="utf-8"))
    clean = json.loads(run(binary, SAMPLES / sheet, "--format", "json")[0].stdout)
    faults = differences(binary, saved, expected, clean)
    warnings = [f"warns of {rule}" for rule in alarms(json.loads(done.stdout)) - alarms(clean)]
    verdict = "flagged" if warnings else "silent" if faults else "right"
    return verdict, warnings + faults, seconds


def measure(binary: Path, folder: Path, seed: int, font: str, is_timed: bool) -> Counter[str]:
    """Prints a line for each scan and a summary."""
    verdicts: Counter[str] = Counter()
    ours, plain = [], []
    for sheet in SHEETS:
        for scanner in SCANNERS:
            scanned = folder / f"{Path(sheet).stem}-{scanner.name}"
            if not scanned.exists():
                typeset(sheet, scanner.rules, font, folder / "print.pdf")
                scan(folder / "print.pdf", scanner, scanned, seed)
            verdict, reasons, seconds = judge(binary, sheet, scanned)
            verdicts[verdict] += 1
            print(f"{verdict:8} {scanned.name}  {'; '.join(reasons[:4])}", flush=True)
            # Plain Tesseract does not turn a page, so only upright ones compare.
            if is_timed and scanner.turn == 0:
                pages = list(folder.glob(f"{scanned.stem}.*.png"))
                times = [run("tesseract", p, "-", "-l", "deu", "--psm", "6")[1] for p in pages]
                ours += [seconds / len(pages)] * len(pages)
                plain += times
    print(", ".join(f"{verdicts[name]} {name}" for name in ("right", "flagged", "silent")))
    if is_timed:
        own, other = statistics.mean(ours), statistics.mean(plain)
        print(
            f"processor time for a page, mean of {len(ours)}: {own:.2f} s, "
            f"plain Tesseract {other:.2f} s, ratio {own / other:.2f}"
        )
    return verdicts


def main() -> None:
    """Measures, and fails if the result is below the goal."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=ROOT / "target/release/sheet2yaml")
    parser.add_argument("--seed", type=int, default=1, help="of the skew, blur and noise")
    parser.add_argument("--font", default=BUILT_IN_FONT, help="an installed TrueType family")
    parser.add_argument("--keep", type=Path, help="keep the scans here, and reuse them")
    parser.add_argument("--untimed", action="store_true", help="do not run plain Tesseract")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        folder = (args.keep or Path(temporary)) / f"{args.font}-{args.seed}"
        folder.mkdir(parents=True, exist_ok=True)
        verdicts = measure(args.bin, folder, args.seed, args.font, not args.untimed)
    sys.exit(verdicts["silent"] > 0 or verdicts["right"] * 10 < verdicts.total() * 9)


if __name__ == "__main__":
    main()
