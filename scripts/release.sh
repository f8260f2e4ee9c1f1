#!/usr/bin/env bash
# Builds lhc-VERSION-TARGET.tar.gz in FOLDER (default: target/dist), and prints its path.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
folder=${1:-$root/target/dist}
mkdir -p "$folder"
folder=$(cd "$folder" && pwd)
cd "$root"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cargo install --locked --quiet --no-track --path compiler/cli --root "$scratch/stage"
lhc=$scratch/stage/bin/lhc
strip "$lhc"
name=lhc-$("$lhc" --version | cut -d' ' -f2)-$(rustc --print host-tuple)

mkdir "$scratch/stage/completions"
"$lhc" completions bash >"$scratch/stage/completions/lhc.bash"
"$lhc" completions zsh >"$scratch/stage/completions/_lhc"
"$lhc" completions fish >"$scratch/stage/completions/lhc.fish"
cp -r README.md LICENSE-* docs examples "$scratch/stage"

mv "$scratch/stage" "$scratch/$name"
tar -C "$scratch" --owner=0 --group=0 --sort=name -czf "$folder/$name.tar.gz.part" "$name"
mv "$folder/$name.tar.gz.part" "$folder/$name.tar.gz"
echo "$folder/$name.tar.gz"
