#!/usr/bin/env bash
# On x86-64 Debian or Ubuntu, installs what building and testing aarch64 executables needs:
# a cross linker, qemu, and Rust's standard library for that target.
#
# The library comes from rustup if it can. Otherwise Debian's own rustc and library are unpacked
# into a private folder, where the build of lhc looks for them.
set -euo pipefail

target=aarch64-unknown-linux-gnu
folder=${1:-${XDG_DATA_HOME:-$HOME/.local/share}/lhc/cross}
root=$(cd "$(dirname "$0")/.." && pwd)

if ! command -v aarch64-linux-gnu-gcc >/dev/null || ! command -v qemu-aarch64 >/dev/null; then
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends \
        gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
fi

if [[ -x $folder/rustc || -d $(rustc --print target-libdir --target $target) ]]; then
    exit 0
fi
if timeout 120 rustup target add $target 2>/dev/null; then
    exit 0
fi

# Package lists of its own spare the system a second architecture.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$scratch/lists/partial" "$scratch/cache" "$folder"
folder=$(cd "$folder" && pwd)
apt=(-o APT::Architectures::=amd64 -o APT::Architectures::=arm64 -o "APT::Sandbox::User=$(id -un)"
    -o "Dir::State::Lists=$scratch/lists" -o "Dir::Cache=$scratch/cache")
apt-get "${apt[@]}" update -qq

# The packages that `package` depends on whose names match `pattern`.
dependencies() {
    local package=$1 pattern=$2
    apt-cache "${apt[@]}" depends "$package" | awk -v pattern="$pattern" '$1 ~ /Depends:/ && $2 ~ pattern { print $2 }'
}
library=$(dependencies libstd-rust-web-dev '^libstd-rust')
mapfile -t shared < <(dependencies "$library" '^lib(llvm|z3)')
cd "$scratch"
apt-get "${apt[@]}" download -qq rustc-web "$library" "${shared[@]}" libstd-rust-web-dev libstd-rust-web-dev:arm64
for package in ./*.deb; do
    dpkg -x "$package" "$folder"
done

cat >"$folder/rustc" <<'EOF'
#!/bin/sh
usr=$(dirname "$0")/usr
LD_LIBRARY_PATH=$usr/lib/x86_64-linux-gnu:$usr/lib exec "$usr/bin/rustc" --sysroot "$usr" "$@"
EOF
chmod +x "$folder/rustc"
"$folder/rustc" --version
# The next build of lhc has to look again.
touch "$root/compiler/codegen/build.rs"
