"""Loads BO4E exports with the reference package, prices customers from them, and compares with `quote`.

Usage: price_from_bo4e.py BINARY MODEL_OR_FOLDER...
"""

import json
import subprocess
import sys
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path
from typing import Any

import bo4e  # type: ignore[import-not-found, unused-ignore]

CLASSES = {name.upper(): getattr(bo4e, name) for name in dir(bo4e) if name.startswith("Preisblatt")}
PERIODS_A_YEAR = {None: 1, "JAHR": 1, "MONAT": 12, "TAG": 365}
SLP = [(kwh, None) for kwh in ("900", "4000", "4000.6", "15000", "420000", "1500000", "2500000")]
RLM = [("1500000", "800"), ("3300000", "800.5"), ("5000000", "2500"), ("26000000", "9000")]


class NoPrice(Exception):
    pass


def extra(item: Any, name: str) -> Any:
    return next((it.wert for it in item.zusatz_attribute or [] if it.name == f"sheet2yaml.{name}"), None)


def assert_known_fields(item: Any) -> None:
    """The package accepts unknown keys, so a misspelt one would pass unseen."""
    if isinstance(item, list):
        for entry in item:
            assert_known_fields(entry)
    elif hasattr(item, "model_extra"):
        assert not item.model_extra, f"unknown to BO4E: {item.model_extra}"
        assert_known_fields([value for _, value in item])


def assert_numbers(written: Any, loaded: Any) -> None:
    """The package takes a string for a decimal, but the standard's JSON Schemas require a number."""
    if isinstance(loaded, Decimal):
        assert isinstance(written, int | Decimal), f"{written!r} is no JSON number"
    elif isinstance(written, dict):
        for key, value in written.items():
            assert_numbers(value, loaded[key])
    elif isinstance(written, list):
        for pair in zip(written, loaded, strict=True):
            assert_numbers(*pair)


def position_cost(position: Any, quantity: Decimal) -> Decimal:
    """In the position's own currency and period."""
    bands = position.preisstaffeln
    if position.berechnungsmethode == "SIGMOID":
        curve = bands[0].sigmoidparameter
        price = curve.A / (1 + (quantity / curve.B) ** curve.C) + curve.D
        step = extra(bands[0], "round_price_to")
        return Decimal(
            quantity * (price.quantize(Decimal(step).normalize(), ROUND_HALF_UP) if step else price)
        )
    tops = [band.staffelgrenze_bis for band in bands]
    index = next((index for index, top in enumerate(tops) if top is None or quantity <= top), None)
    if index is None:
        raise NoPrice
    floors = [Decimal(0), *tops]
    if position.leistungstyp.startswith("GRUNDPREIS"):
        return Decimal(bands[index].preis)
    if position.berechnungsmethode == "STUFEN":
        return Decimal(bands[index].preis * quantity)
    cost = Decimal(bands[index].preis * (quantity - floors[index]))
    if position.berechnungsmethode == "ZONEN":
        cost += sum(bands[zone].preis * (tops[zone] - floors[zone]) for zone in range(index))
    return cost


def network_charge(sheet: Any, quantities: dict[str, Decimal]) -> Decimal:
    total = Decimal(0)
    for measure, quantity in quantities.items():
        positions = [it for it in sheet.preispositionen if it.zonungsgroesse == measure]
        if not positions:
            raise NoPrice
        euros = Decimal(0)
        for position in positions:
            cost = position_cost(position, quantity) * PERIODS_A_YEAR[position.zeitbasis]
            euros += cost / 100 if position.preiseinheit == "CT" else cost
        total += euros.quantize(Decimal("0.01"), ROUND_HALF_UP)
    return total


def quoted(binary: str, path: Path, options: dict[str, str | None]) -> Decimal | None:
    flags = [f"--{flag}={value}" for flag, value in options.items() if value]
    done = subprocess.run([binary, "quote", path, "--format=json", *flags], capture_output=True, check=False)
    return None if done.returncode else Decimal(json.loads(done.stdout)["network_charge"])


def compare(binary: str, path: Path) -> set[str]:
    """Returns the calculation methods that priced a customer."""
    export = subprocess.run([binary, path, "--format=bo4e"], capture_output=True, check=True).stdout
    entries = json.loads(export, parse_float=Decimal)
    sheets = [CLASSES[entry["_typ"]].model_validate(entry) for entry in entries]
    assert_known_fields(sheets)
    assert_numbers(entries, [sheet.model_dump(by_alias=True) for sheet in sheets])
    methods: set[str] = set()
    for sheet in sheets:
        assert sheet.version == bo4e.__version__
        if not isinstance(sheet, bo4e.PreisblattNetznutzung):
            continue
        for kwh, kw in SLP if sheet.bilanzierungsmethode == "SLP" else RLM:
            quantities = {"WIRKARBEIT_TH": Decimal(kwh)} | ({"LEISTUNG_TH": Decimal(kw)} if kw else {})
            try:
                got: Decimal | None = network_charge(sheet, quantities)
                methods.update(str(position.berechnungsmethode) for position in sheet.preispositionen or [])
            except NoPrice:
                got = None
            options = {"kwh": kwh.replace(".", ","), "kw": kw and kw.replace(".", ",")}
            want = quoted(binary, path, options | {"variant": extra(sheet, "variant")})
            assert got == want, f"{path} at {options}: BO4E gives {got}, quote {want}"
    return methods


def main(binary: str, *names: str) -> None:
    paths = [
        path
        for name in map(Path, names)
        for path in (sorted(name.rglob("*.yaml")) if name.is_dir() else [name])
    ]
    methods = {method.rpartition(".")[2] for path in paths for method in compare(binary, path)}
    print(f"{len(paths)} models agree under", *sorted(methods))


if __name__ == "__main__":
    main(*sys.argv[1:])
