"""Validates YAML models against `sheet2yaml schema`, with a YAML reader that is not ours.

Usage: validate_schema.py BINARY FOLDER
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import yaml  # type: ignore[import-untyped]
from jsonschema import Draft202012Validator  # type: ignore[import-untyped]


def run_json(*command: str) -> Any:
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def main(binary: str, folder: str) -> None:
    schema = run_json(binary, "schema")
    Draft202012Validator.check_schema(schema)
    validator = Draft202012Validator(schema)
    paths = sorted(Path(folder).rglob("*.yaml"))
    assert paths, f"no models in {folder}"
    for path in paths:
        # PyYAML makes date objects of dates, which JSON has no type for.
        model = json.loads(json.dumps(yaml.safe_load(path.read_bytes()), default=str))
        validator.validate(model)
        assert model == run_json(binary, str(path), "--format", "json"), f"{path}: YAML and JSON differ"
        validator.validate(run_json(binary, str(path), "--format", "json", "--provenance"))
        for fault in ({"vat_percent": 19}, {"schema_version": 2}, {"unknown": True}):
            assert not validator.is_valid(model | fault), f"the schema allows {fault}"
    print(f"{len(paths)} models are valid")


if __name__ == "__main__":
    main(*sys.argv[1:])
