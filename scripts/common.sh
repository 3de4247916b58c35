# shellcheck shell=bash
# What the scripts share: the project's folder, its packages and its CMake builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
cores=$(getconf _NPROCESSORS_ONLN)
if command -v nproc >/dev/null; then cores=$(nproc); fi

build_packages=(build-essential cmake file ninja-build pkg-config libopenmpi-dev openmpi-bin
    libsundials-dev libsuitesparse-dev libcmocka-dev libyaml-dev libjansson-dev librandom123-dev
    libmetis-dev libutf8proc-dev zlib1g-dev libzip-dev libexpat1-dev python3)

is_installed() {
    dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -x installed >/dev/null
}

apt_get() {
    local command=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@")
    if ((EUID == 0)); then "${command[@]}"; else sudo "${command[@]}"; fi
}

# Installs those of the packages that are missing. Where that is impossible, as on a cluster with
# modules, the libraries may be there all the same, so CMake gets its chance.
install_packages() {
    if [[ -n ${HYWARP_NO_INSTALL:-} ]] || ! command -v apt-get >/dev/null; then return; fi
    local package missing=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    if ((${#missing[@]} == 0)); then return; fi
    if ((EUID == 0)) || command -v sudo >/dev/null; then
        echo "Installing ${missing[*]}" >&2
        # One broken source fails the update, though the others are enough.
        apt_get update || true
        if apt_get install --yes --no-install-recommends "${missing[@]}"; then return; fi
    fi
    echo "Going on without these packages. If that fails, run as root:" >&2
    echo "    apt-get install ${missing[*]}" >&2
}

# configure FOLDER [CMAKE_OPTION...] keeps an earlier configuration of the folder if it still works.
# It does not when the project has moved, or a compiler or library has gone.
configure() {
    local folder=$root/$1 generator=()
    shift
    local command=(cmake -S "$root" -B "$folder" --log-level=WARNING -DHYWARP_TESTS=ON "$@")
    install_packages "${build_packages[@]}"
    if [[ -f $folder/CMakeCache.txt ]] && "${command[@]}" >/dev/null 2>&1; then return; fi
    rm -rf "$folder/CMakeCache.txt" "$folder/CMakeFiles"
    if command -v ninja >/dev/null; then generator=(-G Ninja); fi
    "${command[@]}" "${generator[@]}"
}

configure_release() {
    configure build -DCMAKE_BUILD_TYPE=Release -DHYWARP_SANITIZE=OFF
}

# compile FOLDER [CMAKE_BUILD_OPTION...]
compile() {
    cmake --build "$root/$1" --parallel "$cores" "${@:2}"
}
