#!/usr/bin/env python3
"""Times whole sheet2yaml processes: beside other PDF readers, on national years, a portfolio and growing input.

Needs Linux, a release build, poppler-utils, qpdf and pdfplumber.
"""

import argparse
import csv
import itertools
import json
import os
import random
import statistics
import string
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NATIONAL_YEAR = 1400
OPERATORS = 700
PORTFOLIO = 100_000
PDFPLUMBER = """
import sys, pdfplumber
for page in pdfplumber.open(sys.argv[1]).pages:
    page.extract_tables()
"""

Command = Sequence[str | Path]


@dataclass
class Cost:
    seconds: float
    megabytes: float


def run(command: Command) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1, 2):
        sys.exit(f"{command[0]} ended with {process.returncode} on {command[-1]}")
    return Cost(seconds, usage.ru_maxrss / 1024)


def side_by_side(commands: Sequence[Command], runs: int) -> list[Cost]:
    """Each command's median. They take turns, so that a busy machine slows all alike."""
    turns = [[run(command) for command in commands] for _ in range(runs)]
    return [
        Cost(statistics.median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))
        for costs in zip(*turns, strict=True)
    ]


def has_text_layer(pdf: Path) -> bool:
    return len(subprocess.run(["pdftotext", pdf, "-"], capture_output=True, check=False).stdout) > 200


def single_files(binary: Path, pdfs: Sequence[Path]) -> None:
    print(f"{'ms for one file':32} sheet2yaml  pdftotext  ratio  pdfplumber")
    rows = []
    for pdf in pdfs:
        ours, theirs = side_by_side([[binary, pdf], ["pdftotext", "-layout", pdf, "-"]], 21)
        (plumber,) = side_by_side([[sys.executable, "-c", PDFPLUMBER, pdf]], 1)
        row = [1000 * ours.seconds, 1000 * theirs.seconds, ours.seconds / theirs.seconds]
        rows.append((pdf.name, [*row, 1000 * plumber.seconds]))
    medians = [statistics.median(column) for column in zip(*(row for _, row in rows), strict=True)]
    for name, row in [*rows, (f"median of {len(rows)}", medians)]:
        print(f"{name:32} {row[0]:10.1f} {row[1]:10.1f} {row[2]:6.2f} {row[3]:11.0f}")


def national_year(binary: Path, pdfs: Sequence[Path], scratch: Path) -> None:
    folder = scratch / "year"
    folder.mkdir()
    for number, pdf in enumerate(itertools.islice(itertools.cycle(pdfs), NATIONAL_YEAR)):
        (folder / f"{number}.pdf").write_bytes(pdf.read_bytes())
    first, second, *_ = sorted(os.sched_getaffinity(0))
    cores = [f"{first}", f"{first},{second}"]
    one, two = side_by_side([["taskset", "-c", cpus, binary, "check", folder] for cpus in cores], 3)
    print(
        f"\ncheck on {NATIONAL_YEAR} PDFs: {one.seconds:.1f} s on one core, {two.seconds:.1f} s on two "
        f"({one.seconds / two.seconds:.2f} times as fast), {two.megabytes:.0f} MB"
    )


def two_years(binary: Path, scratch: Path) -> None:
    """Text is the cheapest input to convert, so it is the hardest case for the ratio."""
    folders = [scratch / "2015", scratch / "2025"]
    for folder in folders:
        folder.mkdir()
        text = (ROOT / "samples" / f"rinteln-{folder.name}.txt").read_text(encoding="utf-8")
        starts = itertools.product(string.ascii_uppercase, "aeiou", "bdgklmnrst")
        for letters in itertools.islice(starts, OPERATORS):
            town = "".join(letters) + "ingen"
            (folder / f"{town}.txt").write_text(text.replace("Rinteln", town), encoding="utf-8")
    diff: Command = [binary, "diff", *folders]
    ranking = subprocess.run([*diff, "--format", "json"], capture_output=True, check=False).stdout
    if len(json.loads(ranking)["operators"]) != OPERATORS:
        sys.exit("the folder diff did not pair every operator")
    formats = {"human": [], "json": ["--format", "json"], "xlsx": ["-o", str(scratch / "changes.xlsx")]}
    convert, *diffs = side_by_side([[binary, *folders], *([*diff, *more] for more in formats.values())], 5)
    print(f"\n{OPERATORS} operators' two years: converting takes {convert.seconds:.1f} s")
    for name, cost in zip(formats, diffs, strict=True):
        ratio = cost.seconds / convert.seconds
        print(f"diff as {name:6} {cost.seconds:5.1f} s ({ratio:.2f} times), {cost.megabytes:.0f} MB")


def growth(binary: Path, scratch: Path) -> None:
    sample = ROOT / "samples" / "rinteln-2025"
    text = sample.with_suffix(".txt").read_text(encoding="utf-8")

    def pages(path: Path, times: int) -> None:
        ranges = ",".join(["1-z"] * times)
        subprocess.run(
            ["qpdf", "--empty", "--pages", sample.with_suffix(".pdf"), ranges, "--", path], check=True
        )

    def rows(path: Path, times: int) -> None:
        path.write_text(text * times, encoding="utf-8")

    def line_length(path: Path, times: int) -> None:
        path.write_text(" ".join(text.split() * times), encoding="utf-8")

    print("\nA sheet 10 and 100 times over")
    makers: list[Callable[[Path, int], None]] = [pages, rows, line_length]
    for make in makers:
        paths = {times: scratch / f"{make.__name__}-{times}" for times in (10, 100)}
        for times, path in paths.items():
            make(path, times)
        small, large = side_by_side([[binary, path] for path in paths.values()], 5)
        print(
            f"{make.__name__:12} {1000 * small.seconds:5.0f} to {1000 * large.seconds:5.0f} ms "
            f"({large.seconds / small.seconds:4.1f} times), {small.megabytes:3.0f} to {large.megabytes:3.0f} MB"
        )


def names(count: int) -> list[str]:
    letters = itertools.product(string.ascii_uppercase, "aeiou", *["bdgklmnrst"] * 3)
    return ["".join(name) + "dorf" for name in itertools.islice(letters, count)]


def euros(cents: int) -> str:
    return f"{cents // 100:,}".replace(",", ".") + f",{cents % 100:02}"


def shapes(binary: Path, scratch: Path) -> None:
    """Inputs in which nearly every number could start a table."""
    sheet = (ROOT / "samples" / "rinteln-2025.txt").read_text(encoding="utf-8")

    def one_line(times: int) -> str:
        return "1.000 2,5 " * 50_000 * times

    def fees(times: int) -> str:
        rows = (f"Einsatz in {name}\t{euros(1000 + at)}\n" for at, name in enumerate(names(4000 * times)))
        return f"{sheet}\n9. Dienstleistungen\nLeistung\t€ je Vorgang\n{''.join(rows)}"

    def special(times: int) -> str:
        rows = (
            f"{name} GmbH\t{euros(1_000_000 + 100 * at)}\n" for at, name in enumerate(names(1600 * times))
        )
        return f"{sheet}\n9. Sonderentgelte nach § 20 Abs. 2 GasNEV\nKunde\t€/Jahr\n{''.join(rows)}"

    def tables(times: int, rise: int = 0) -> str:
        def table(at: int, name: str) -> str:
            bases = [euros(100 * (at + rise + more)) for more in (30, 60, 156)]
            return (
                f"Netzgebiet {name}\nvon kWh\tbis kWh\tGrundpreis €/Jahr\tArbeitspreis ct/kWh\n"
                f"0\t4.000\t{bases[0]}\t2,7360\n4.001\t50.000\t{bases[1]}\t1,9860\n"
                f"50.001\t300.000\t{bases[2]}\t1,7940\n"
            )

        return "Preisblatt Netzentgelte Gas\n" + "\n".join(
            itertools.starmap(table, enumerate(names(1000 * times)))
        )

    print("\nRegular shapes at 1 and 10 times their size")
    old, new = scratch / "old.txt", scratch / "new.txt"
    makers: list[Callable[[int], str]] = [one_line, fees, special, tables]
    for make, times in itertools.product(makers, (1, 10)):
        old.write_text(make(times), encoding="utf-8")
        command: Command = [binary, old]
        if make is tables:
            new.write_text(tables(times, rise=1), encoding="utf-8")
            command = [binary, "diff", old, new]
        (cost,) = side_by_side([command], 3)
        done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
        end = done.stderr.splitlines()[-1].split(": ")[-1] if done.returncode == 2 else "a result"
        print(f"{make.__name__:9} {times:2} {cost.seconds:5.2f} s {cost.megabytes:4.0f} MB  {end}")


def write_points(path: Path, rows: int) -> None:
    """Two operators' points with meters and invoices: a tenth RLM, and half of all for a quarter."""
    chance = random.Random(1)
    operators = [("Stadtwerke Rinteln GmbH", 2025), ("Stadtwerke Rendsburg GmbH", 2024)]
    with path.open("w", encoding="utf-8") as file:
        file.write("id;operator;kwh;kw;meter;levy;municipality;from;to;annual_kwh;billed\n")
        for number in range(rows):
            operator, year = chance.choice(operators)
            is_rlm, is_quarter = chance.random() < 0.1, chance.random() < 0.5
            annual = chance.randint(2_000_000, 9_000_000) if is_rlm else chance.randint(1000, 900_000)
            kind = f"{annual // 2500};G400;special" if is_rlm else ";G4;tariff"
            if is_rlm and year == 2024:
                kind = f"{annual // 2500};G400;"
            days = f"01.01.{year};31.03.{year};{annual}" if is_quarter else ";;"
            kwh = annual // 3 if is_quarter else annual
            file.write(f"{number};{operator};{kwh};{kind};Rendsburg;{days};{kwh // 60},00\n")


def portfolio(binary: Path, scratch: Path) -> None:
    models = [ROOT / "golden" / f"{name}.yaml" for name in ("rinteln-2025", "rendsburg-2024")]
    priced = scratch / "priced.csv"
    commands: list[Command] = []
    for rows in (10 * PORTFOLIO, PORTFOLIO):
        write_points(scratch / f"{rows}.csv", rows)
        commands.append([binary, "price", scratch / f"{rows}.csv", "--tariffs", *models, "-o", priced])
    (larger,) = side_by_side(commands[:1], 1)
    quote: Command = [binary, "quote", models[0], "--kwh", "20000", "--meter", "G4", "--levy", "tariff"]
    many, *singles = side_by_side([commands[1], *[quote] * 20], 5)
    with priced.open(encoding="utf-8") as file:
        if sum(not row["error"] for row in csv.DictReader(file)) != PORTFOLIO:
            sys.exit("price did not price every row")
    one = statistics.median(cost.seconds for cost in singles)
    print(
        f"\nprice on {PORTFOLIO} rows: {many.seconds:.2f} s, {1e6 * many.seconds / PORTFOLIO:.1f} µs for each; "
        f"quote: {1000 * one:.1f} ms ({one * PORTFOLIO / many.seconds:.0f} times as long); "
        f"{many.megabytes:.0f} MB, and {larger.megabytes:.0f} MB for ten times the rows"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, default=[ROOT / "samples"], help="folders of PDFs")
    parser.add_argument("--bin", type=Path, default=ROOT / "target" / "release" / "sheet2yaml")
    parser.add_argument("--portfolio", action="store_true", help="time only the pricing of a portfolio")
    args = parser.parse_args()
    if args.portfolio:
        with tempfile.TemporaryDirectory() as scratch:
            return portfolio(args.bin, Path(scratch))
    pdfs = [pdf for folder in args.folders for pdf in sorted(folder.rglob("*.pdf")) if has_text_layer(pdf)]
    if not pdfs:
        sys.exit("no PDFs with a text layer found")
    with tempfile.TemporaryDirectory() as scratch:
        single_files(args.bin, pdfs)
        national_year(args.bin, pdfs, Path(scratch))
        two_years(args.bin, Path(scratch))
        portfolio(args.bin, Path(scratch))
        growth(args.bin, Path(scratch))
        shapes(args.bin, Path(scratch))


if __name__ == "__main__":
    main()
