# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the top of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
jobs=$(getconf _NPROCESSORS_ONLN)

# Installs whatever is missing of the packages that tools/packages.txt lists for the given purposes.
install_packages() {
    local purpose names name missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian or Ubuntu, so nothing is installed. tools/packages.txt lists what is needed." >&2
        return
    fi
    while read -r purpose names; do
        [[ " $* " == *" $purpose "* ]] || continue
        for name in $names; do
            [[ $(dpkg-query -W -f '${db:Status-Abbrev}' "$name" 2>/dev/null) == *[ih]i\ * ]] || missing+=("$name")
        done
    done <tools/packages.txt
    ((${#missing[@]})) || return 0
    echo "Installing ${missing[*]}"
    ((EUID == 0)) || apt=(sudo "${apt[@]}")
    "${apt[@]}" update || echo "Some package lists could not be updated; trying with the others." >&2
    "${apt[@]}" -o DPkg::Lock::Timeout=300 install -y --no-install-recommends "${missing[@]}"
}

# configure FOLDER [CMAKE OPTION]...
configure() {
    cmake --log-level=WARNING -B "$@" >/dev/null
}

# build FOLDER [TARGET]...
build() {
    local folder=$1
    shift
    cmake --build "$folder" --parallel "$jobs" ${1:+--target} "$@"
}
