#!/usr/bin/env bash
# Installs puzzlesat in the two ways that strangers do, and solves a puzzle with each binary.
set -euo pipefail
cd "$(dirname "$0")/.."
project=$PWD
cargo=${CARGO:-cargo}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# Shared, so that the solvers are compiled once.
export CARGO_TARGET_DIR=$project/target/install

install_and_solve() {
  local root=$scratch/$1
  shift
  "$cargo" install --locked --root "$root" "$@"
  mkdir "$root/empty"
  (cd "$root/empty" && env -i ../bin/puzzlesat solve sliding "8 1 3 4 0 2 7 6 5" --certify) |
    grep "^optimal, 14 moves"
}

"$cargo" package --locked --allow-dirty --no-verify
archive=$(find "$CARGO_TARGET_DIR/package" -maxdepth 1 -name '*.crate')
mkdir "$scratch/source"
tar --extract --file "$archive" --directory "$scratch/source" --strip-components 1
rm "$archive"
# Away from the project, its cargo configuration cannot help.
cd "$scratch"
install_and_solve from-package --path source
install_and_solve from-git --git "file://$project" puzzlesat
