#!/bin/sh
# Builds the wheel, installs it into a new environment, and runs its tests outside the checkout.
# Needs maturin. The dev profile reuses what `cargo test --workspace` has compiled.
set -eu

project=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cd "$project"
maturin build --profile dev --out "$scratch"
cd "$scratch"
python3 -m venv environment
environment/bin/pip install --quiet ./*.whl mypy pandas pytest
environment/bin/python -m pytest -p no:cacheprovider "$project/python/tests"
environment/bin/python -m mypy.stubtest sheet2yaml._native
