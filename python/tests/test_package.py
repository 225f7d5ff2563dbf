"""Tests of the installed wheel. They need only the samples from the checkout."""

import subprocess
import sys
import sysconfig
import threading
import time
from datetime import date
from decimal import Decimal
from pathlib import Path

import pandas as pd
import pytest
import sheet2yaml

CHECKOUT = Path(__file__).resolve().parents[2]
SAMPLES = CHECKOUT / "samples"
RINTELN = "Stadtwerke Rinteln GmbH"


@pytest.fixture(scope="module")
def rinteln():
    return sheet2yaml.read(SAMPLES / "rinteln-2025.pdf")


def test_the_package_is_the_installed_one():
    assert CHECKOUT / "python" not in Path(sheet2yaml.__file__).parents
    assert Path(sheet2yaml.__file__).with_name("py.typed").exists()


def test_the_command_is_installed_and_keeps_its_exit_status():
    def run(*arguments):
        command = Path(sysconfig.get_path("scripts")) / "sheet2yaml"
        return subprocess.run([command, *arguments], capture_output=True, encoding="utf-8", check=False)

    golden = (CHECKOUT / "golden" / "rendsburg-2024.yaml").read_text(encoding="utf-8")
    assert run(SAMPLES / "rendsburg-2024.pdf").stdout == golden
    assert run("check", SAMPLES / "rendsburg-2024.pdf").returncode == 1
    assert run("--no-such-option").returncode == 2
    assert run("--version").stdout == f"sheet2yaml {sheet2yaml.__version__}\n"


def test_a_model_has_decimals_and_dates(rinteln):
    assert (rinteln.operator, rinteln.valid_from, rinteln.provisional) == (RINTELN, date(2025, 1, 1), True)
    tier = rinteln.to_dict()["rlm"]["capacity"]["tiers"][0]
    assert (tier["label"], repr(tier["price"])) == ("Zone 1", "Decimal('17.190')")
    assert sheet2yaml.read(rinteln.to_yaml().encode()).to_dict() == rinteln.to_dict()
    renamed = sheet2yaml.read(rinteln.to_json().encode(), operator="Netz AG", valid_from=date(2026, 1, 1))
    assert (renamed.operator, renamed.valid_from) == ("Netz AG", date(2026, 1, 1))


def test_findings_say_where_they_are():
    findings = sheet2yaml.read(str(SAMPLES / "rendsburg-2024.txt")).findings
    (typo,) = [finding for finding in findings if finding.rule == "example-operand"]
    assert (typo.severity, typo.found, typo.expected) == ("error", "3330000", "3300000")
    line = (SAMPLES / "rendsburg-2024.txt").read_text(encoding="utf-8").splitlines()[typo.line - 1]
    assert line[typo.column - 1 :].startswith("3.330.000")


def test_quote(rinteln):
    quote = rinteln.quote(5_000_000, kw=2500.0, meter="G400", devices=["modem", "data_logger"])
    assert (quote.network_charge, quote.devices, quote.discount) == (
        Decimal("56969.56"),
        Decimal("203.30"),
        None,
    )
    assert sum(line.amount for line in quote.lines) == quote.net
    quarter = rinteln.quote(7000, start=date(2025, 1, 1), end="31.03.2025", annual_kwh=Decimal(15000))
    assert quarter.net == Decimal("127.60") and quarter.assumptions
    assert rinteln.quote(3_000_000, kw=797_873).warnings[0].rule == "implausible-customer"


def test_diff(rinteln):
    diff = sheet2yaml.read(SAMPLES / "rinteln-2015.txt").diff(rinteln)
    for impact in diff.impact:
        assert impact.new == rinteln.quote(impact.kwh, kw=impact.kw).network_charge
    changes = {change.path: change for change in diff.changes}
    assert diff.impact and changes["slp.tiers[0].price"].new == Decimal("2.076")
    assert rinteln.diff(rinteln).changes == []


def test_errors_are_exceptions_with_the_cause(rinteln, tmp_path):
    with pytest.raises(FileNotFoundError, match="lost.pdf"):
        sheet2yaml.read(tmp_path / "lost.pdf")
    with pytest.raises(sheet2yaml.UnreadableError, match="empty"):
        sheet2yaml.read(b"")
    with pytest.raises(sheet2yaml.NotASheetError):
        sheet2yaml.read(b"Sehr geehrte Damen und Herren")
    with pytest.raises(sheet2yaml.UnpricedError, match="`annual_kwh`"):
        rinteln.quote(7000, start="2025-01-01", end="2025-03-31")
    with pytest.raises(ValueError, match="none of cooking, tariff, special"):
        rinteln.quote(7000, levy="household")
    with pytest.raises(TypeError, match="notation"):
        rinteln.quote("20.000")
    with pytest.raises(TypeError, match="metre"):
        rinteln.quote(7000, metre="G4")


def test_other_threads_run_while_a_sheet_is_read():
    text = (SAMPLES / "rinteln-2025.txt").read_bytes() * 5
    reader = threading.Thread(target=sheet2yaml.read, args=[text])
    interval, turns = sys.getswitchinterval(), 0
    # Now a thread keeps the GIL until it gives it up itself.
    sys.setswitchinterval(1000)
    try:
        reader.start()
        while reader.is_alive():
            turns += 1
            time.sleep(0.001)
    finally:
        sys.setswitchinterval(interval)
    assert turns > 5


def test_prices_in_pandas(rinteln):
    prices = pd.DataFrame(rinteln.rows())
    slp = prices[(prices["section"] == "slp") & (prices["item"] == "price")]
    assert slp["net"].max() == Decimal("2.076")
    assert set(prices["valid_from"]) == {date(2025, 1, 1)}


def test_invoices_in_pandas():
    invoices = pd.DataFrame(
        {
            "id": [1, 2, 3, 4],
            "operator": [RINTELN, RINTELN, RINTELN, "Unbekannt"],
            "kwh": [7000, 15000, 5_000_000, 1],
            "kw": [None, None, 2500, None],
            "from": pd.to_datetime(["2025-01-01", None, None, None]),
            "to": pd.to_datetime(["2025-03-31", None, None, None]),
            "annual_kwh": pd.array([15000, None, None, None], dtype="Int64"),
            "billed": [127.60, 304.03, 56969.56, 1.0],
        }
    )
    tariffs = sheet2yaml.Tariffs(SAMPLES / "rinteln-2025.pdf")
    priced = tariffs.price(invoices.assign(net="theirs").to_dict("records"))
    assert tariffs.price(priced.rows).rows[1]["input_net"] == priced.rows[1]["input_net"] == "theirs"
    checked = pd.DataFrame(priced.rows)
    assert checked["difference"].tolist() == [Decimal("0.00"), Decimal("10.00"), Decimal("0.00"), None]
    assert checked.loc[checked["error"].notna(), "id"].tolist() == [4]
    assert (priced.summary.agreeing, priced.summary.overbilled) == (2, Decimal("10.00"))


def test_a_list_in_a_file(rinteln, tmp_path):
    tariffs = sheet2yaml.Tariffs(rinteln)
    assert tariffs.quote("stadtwerke rinteln", 15000).net == Decimal("294.03")
    points = tmp_path / "points.csv"
    points.write_text(f"Netzbetreiber;Verbrauch;Kunde\n{RINTELN};15.000;Mühle\n", encoding="cp1252")
    with pytest.warns(UserWarning, match="read as German"):
        summary = tariffs.price_file(points, tmp_path / "priced.xlsx")
    assert (summary.net, summary.unused_columns) == (Decimal("294.03"), ["Kunde"])
    (row,) = tariffs.price(tmp_path / "priced.xlsx").rows
    assert (row["Kunde"], row["Verbrauch"], row["net"], row["error"]) == (
        "Mühle",
        15000,
        Decimal("294.03"),
        None,
    )
    with pytest.raises(OSError, match="overwrite"):
        tariffs.price_file(points, points)


def test_the_example_in_the_manual(monkeypatch, capsys):
    manual = (CHECKOUT / "docs" / "python.md").read_text(encoding="utf-8")
    monkeypatch.chdir(CHECKOUT)
    names = {}
    exec(manual.split("```python")[1].split("```")[0], names)  # noqa: S102
    assert names["quote"].net == Decimal("133.08")
    assert names["checked"]["difference"].tolist() == [0, 10, 0, None]
