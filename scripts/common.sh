# shellcheck shell=bash
# What the commands in this folder share: installing packages, building, and starting Python.
set -euo pipefail

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
BUILD_DIR=$(realpath -m "${BUILD_DIR:-$root/build}")
export BUILD_DIR

# Debian's Python modules belong to the system's interpreter, whichever comes first in PATH.
python=$(PATH=/usr/bin:$PATH command -v python3 || echo /usr/bin/python3)

say() {
    echo "$(basename "$0"): $*" >&2
}

require_packages() { # PACKAGE...
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        say "this is not Debian; install your distribution's equivalents of: $*"
        return
    fi
    local package missing=() as_root=()
    for package; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -x installed \
            >/dev/null || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    say "installing ${missing[*]}"
    ((EUID == 0)) || as_root=(sudo)
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq
        -o DPkg::Lock::Timeout=600)
    "${apt[@]}" update >&2
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2
}

require_package_lists() { # FILE..., each relative to the top of the checkout
    local list packages
    list=$(cd "$root" && sed 's/#.*//' "$@" | xargs -n 1 | sort -u)
    mapfile -t packages <<<"$list"
    require_packages "${packages[@]}"
}

# Builds in $BUILD_DIR and reports on standard error. SKIP_BUILD=1 uses the folder as it is.
build() { # MESON_OPTION...
    [ -z "${SKIP_BUILD:-}" ] || return 0
    local applied=$BUILD_DIR/options-from-scripts
    if [ ! -f "$BUILD_DIR/build.ninja" ]; then
        meson setup "$@" "$BUILD_DIR" "$root" >&2
    elif [ "$(cat "$applied" 2>/dev/null)" != "$*" ]; then
        meson setup --reconfigure "$@" "$BUILD_DIR" "$root" >&2
    fi
    echo "$*" >"$applied"
    ninja -C "$BUILD_DIR" >&2
}

# The option for a build that only runs here: kernels that this processor lacks are left out.
simd_of_this_machine() {
    if grep -qw avx512vl /proc/cpuinfo; then echo -Dsimd=avx512; else echo -Dsimd=avx2; fi
}

devtool() { # MODULE [ARG...]
    PYTHONPATH=$root/scripts "$python" -m "devtools.$1" "${@:2}"
}

is_help() { # ARG...
    [[ " $* " = *" --help "* || " $* " = *" -h "* ]]
}

# Prints the comment that opens the running script.
print_usage() {
    sed -n '2,/^[^#]/ { /^# shellcheck/d; s/^# \?//p }' "$0"
}
