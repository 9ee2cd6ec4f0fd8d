# shellcheck shell=bash
# Sourced by the scripts that install and build. Writes nothing to standard output, and reads no input.

root=$(dirname "$(dirname "$(realpath "${BASH_SOURCE[0]}")")")
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

is_installed() {
    case $1 in
        *-dev | *-venv | texlive-*) [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]] ;;
        pari-gp) command -v gp >/dev/null ;;
        singular-ui) command -v Singular >/dev/null ;;
        ninja-build) command -v ninja >/dev/null ;;
        *) command -v "$1" >/dev/null ;;
    esac
}

# install_missing PACKAGE...: on Debian and its kin. Elsewhere CMake names what is missing.
install_missing() {
    command -v apt-get >/dev/null || return 0
    local package missing=() as_root=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Please run as root: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    {
        # One source that is out of reach need not stop the install.
        "${as_root[@]}" apt-get -qq update || true
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
            apt-get -qq -o DPkg::Lock::Timeout=120 install --no-install-recommends "${missing[@]}"
    } >&2 </dev/null
}

install_build_packages() {
    install_missing g++ cmake ninja-build libboost-dev libgmp-dev libflint-dev libfmt-dev libtbb-dev \
        libeigen3-dev libpugixml-dev zlib1g-dev nlohmann-json3-dev libcli11-dev doctest-dev
}

install_benchmark_packages() {
    install_build_packages
    install_missing libbenchmark-dev liblinbox-dev libntl-dev
}

# install_python_tools: from tools/requirements.txt, into build-python/, which goes first on the PATH.
install_python_tools() {
    local folder=$root/build-python
    if ! cmp -s "$root/tools/requirements.txt" "$folder/requirements.txt"; then
        install_missing python3 python3-venv python3-dev
        python3 -m venv "$folder"
        "$folder/bin/pip" install --quiet --disable-pip-version-check -r "$root/tools/requirements.txt"
        cp "$root/tools/requirements.txt" "$folder"
    fi >&2 </dev/null
    PATH=$folder/bin:$PATH
}

# configure FOLDER [OPTION...]: if it is new, or there are options to set.
configure() {
    local folder=$1
    shift
    if [[ ! -e $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        set -- -G Ninja "$@"
    fi
    if (($#)) || [[ ! -e $folder/cmake_install.cmake ]]; then
        cmake -S "$root" -B "$folder" --log-level=WARNING "$@" >&2 </dev/null
    fi
}

# build TARGET [OPTION...]: in build/, one script at a time.
build() {
    local target=$1
    shift
    mkdir -p "$root/build"
    {
        flock 9
        configure "$root/build" "$@"
        cmake --build "$root/build" --parallel "$jobs" --target "$target" </dev/null |
            sed -u '/^ninja: no work to do/d; /Re-checking globbed directories/d; /Built target /d' >&2
    } 9>"$root/build/.lock"
}
