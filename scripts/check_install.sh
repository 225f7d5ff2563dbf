#!/bin/sh
# Installs the last commit in the ways that users do: with Cargo and with pip from a git URL, and from the
# packaged crate. It shows that each command converts a PDF outside the checkout.
#
#     scripts/check_install.sh [ARGUMENT OF cargo install]...
#
# All builds share CARGO_TARGET_DIR (default: target), so dependencies are not compiled for each.
# With --debug they reuse those of a development build.
set -eu

case " $* " in *" --debug "*) profile=dev ;; *) profile=release ;; esac
project=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
commit=$(git -C "$project" rev-parse HEAD)
target=${CARGO_TARGET_DIR:-$project/target}
mkdir -p "$target"
CARGO_TARGET_DIR=$(cd "$target" && pwd)
export CARGO_TARGET_DIR
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

git init --quiet source
git -C source fetch --quiet --update-shallow "$project" "$commit"
git -C source checkout --quiet -b install FETCH_HEAD
cp source/samples/rendsburg-2024.pdf sheet.pdf
cp source/golden/rendsburg-2024.yaml expected.yaml

# Cargo would take an earlier build of this crate for the one from git, whatever its commit.
cargo clean --quiet --manifest-path source/Cargo.toml --package sheet2yaml --profile "$profile"
cargo install --locked --root from-git --git "file://$scratch/source" sheet2yaml "$@"

python3 -m venv from-pip
MATURIN_PEP517_ARGS="--profile $profile" from-pip/bin/pip install --quiet "git+file://$scratch/source@install"

cargo package --locked --no-verify --manifest-path source/Cargo.toml
version=$(from-git/bin/sheet2yaml --version | cut -d ' ' -f 2)
mkdir unpacked
# With the time of unpacking, or cargo could take an earlier build in the target folder for fresh.
tar -xzmf "$CARGO_TARGET_DIR/package/sheet2yaml-$version.crate" -C unpacked --strip-components 1
cargo install --locked --root from-package --path unpacked "$@"

rm -rf source unpacked
for way in from-git from-pip from-package; do
    "$way/bin/sheet2yaml" sheet.pdf -o "$way.yaml" 2> "$way.log" || { cat "$way.log" >&2; exit 1; }
    diff expected.yaml "$way.yaml"
    echo "$way: converts the PDF to its golden model"
done
from-pip/bin/python -c 'import sheet2yaml; print(sheet2yaml.read("sheet.pdf").to_yaml(), end="")' | diff expected.yaml -
echo "from-pip: the package gives the same model"
