#!/usr/bin/env python3
"""Scans PDFs that have a text layer, and compares what sheet2yaml reads from the scans and from the layer.

Needs Tesseract with German, poppler-utils and pillow.
Exits with 1 if a scan is wrong without a warning.
"""

import argparse
import io
import json
import os
import random
import resource
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from PIL import Image, ImageChops, ImageDraw, ImageFilter

ROOT = Path(__file__).resolve().parent.parent
NO_FACTS = ("label", "customer", "conditions", "source", "findings", "unread", "examples", "verification")
FEE_LISTS = ("meters.", "devices.", "services.")
VERDICTS = ("right", "flagged", "silent")

Json = dict[str, Any]


@dataclass(frozen=True)
class Scanner:
    """How a sheet is scanned."""

    dpi: int
    bilevel: bool
    suffix: str

    @property
    def name(self) -> str:
        return f"{self.dpi}-{'bilevel' if self.bilevel else 'grey'}{self.suffix}"


SCANNERS = [
    Scanner(300, bilevel=True, suffix=".tif"),
    Scanner(200, bilevel=False, suffix=".pdf"),
    Scanner(200, bilevel=True, suffix=".tif"),
]


def degrade(page: Image.Image, scanner: Scanner, rng: random.Random) -> Image.Image:
    """Skews by up to 2 degrees, blurs, and adds grey paper, noise and dust."""
    angle = rng.uniform(-2, 2)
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


def scan(pdf: Path, scanner: Scanner, target: Path, seed: int) -> None:
    """Writes the scan, and beside it each of its pages as an image for plain Tesseract."""
    rng = random.Random(f"{seed} {target.name}")
    pages = []
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["pdftoppm", "-gray", "-r", str(scanner.dpi), pdf, f"{folder}/page"], check=True)
        for path in sorted(Path(folder).iterdir()):
            pages.append(degrade(Image.open(io.BytesIO(path.read_bytes())), scanner, rng))
    settings: Json = {"dpi": (scanner.dpi, scanner.dpi)}
    if scanner.suffix == ".tif":
        settings["compression"] = "group4"
    for number, page in enumerate(pages):
        page.save(target.with_suffix(f".{number:03}.pnm"))
    pages[0].save(target, save_all=True, append_images=pages[1:], **settings)


def run(*command: str | Path) -> tuple[subprocess.CompletedProcess[str], float]:
    """Runs a program, and takes the processor time of it and its children."""

    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    done = subprocess.run(command, capture_output=True, encoding="utf-8", env=environment, check=False)
    return done, spent() - before


def facts(node: object, path: str = "") -> list[str]:
    """Each value of the tariff with its path. A fee is one fact, wherever its list has it."""
    if isinstance(node, dict):
        own = [(key, value) for key, value in node.items() if key not in NO_FACTS]
        return [fact for key, value in own for fact in facts(value, f"{path}{key}.")]
    if isinstance(node, list) and path in FEE_LISTS:
        return [" ".join(facts(fee)) for fee in node]
    if isinstance(node, list):
        return [fact for at, value in enumerate(node) for fact in facts(value, f"{path}{at}.")]
    return [f"{path[:-1]}={node}"]


def alarms(model: Json) -> Counter[str]:
    """The rules that raised more than a note."""
    return Counter(f["rule"] for f in model["findings"] if f["severity"] != "note")


def convert(binary: Path, sheet: Path) -> tuple[Json | None, float]:
    """The model, unless the sheet is refused, and the time taken."""
    done, seconds = run(binary, sheet, "--format", "json")
    return None if done.returncode else json.loads(done.stdout), seconds


def convert_plainly(binary: Path, scanned: Path) -> tuple[Json | None, float]:
    """The model of the text that Tesseract alone makes of the pages."""
    options = ("-l", "deu", "--psm", "6", "-c", "preserve_interword_spaces=1")
    pages = sorted(scanned.parent.glob(f"{scanned.stem}.*.pnm"))
    runs = [run("tesseract", page, "-", *options) for page in pages]
    text = scanned.with_suffix(".txt")
    text.write_text("\n".join(done.stdout for done, _ in runs), encoding="utf-8")
    return convert(binary, text)[0], sum(seconds for _, seconds in runs)


def judge(model: Json | None, clean: Json) -> tuple[str, list[str]]:
    """The verdict, and its reasons: new warnings, and facts that are misread or lost."""
    read, printed = Counter(facts(model) if model else []), Counter(facts(clean))
    faults = [f"misread {fact}" for fact in read - printed] + [f"lost {fact}" for fact in printed - read]
    warnings = [f"warns of {rule}" for rule in alarms(model) - alarms(clean)] if model else ["refused"]
    return "flagged" if warnings else "silent" if faults else "right", warnings + faults


def measure(binary: Path, sheets: list[Path], folder: Path, seed: int, is_plain: bool) -> Counter[str]:
    """Prints a line for each scan and a summary."""
    counts: Counter[str] = Counter()
    spent = 0.0
    for sheet in sheets:
        clean, _ = convert(binary, sheet)
        if clean is None:
            sys.exit(f"{sheet} gives no tariff")
        for scanner in SCANNERS:
            scanned = folder / f"{sheet.stem}-{scanner.name}"
            if not scanned.exists():
                scan(sheet, scanner, scanned, seed)
            model, seconds = (convert_plainly if is_plain else convert)(binary, scanned)
            verdict, reasons = judge(model, clean)
            counts.update([verdict, *(reason.split()[0] for reason in reasons)])
            counts.update(facts=len(facts(clean)), pages=len(list(folder.glob(f"{scanned.stem}.*.pnm"))))
            spent += seconds
            print(f"{verdict:8} {scanned.name}  {'; '.join(reasons[:4])}", flush=True)
    print(", ".join(f"{counts[name]} {name}" for name in VERDICTS))
    print(f"of {counts['facts']} facts, {counts['lost']} are lost or misread")
    print(f"{spent / counts['pages']:.2f} s of processor time for each of {counts['pages']} pages")
    return counts


def main() -> None:
    """Measures, and fails if a scan is wrong in silence."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sheets", nargs="*", type=Path, default=sorted(ROOT.glob("samples/*.pdf")))
    parser.add_argument("--bin", type=Path, default=ROOT / "target/release/sheet2yaml")
    parser.add_argument("--seed", type=int, default=1, help="of the skew, blur and noise")
    parser.add_argument("--keep", type=Path, help="keep the scans here, and reuse them")
    parser.add_argument("--plain", action="store_true", help="measure plain Tesseract's text instead")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        folder = (args.keep or Path(temporary)) / str(args.seed)
        folder.mkdir(parents=True, exist_ok=True)
        counts = measure(args.bin, args.sheets, folder, args.seed, args.plain)
    sys.exit(counts["silent"] > 0)


if __name__ == "__main__":
    main()
