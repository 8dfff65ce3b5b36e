# Sourced by the scripts beside it. They all work from the top of the checkout.
set -euo pipefail
shopt -s extglob
export CALLED_FROM=$PWD
cd "$(dirname "${BASH_SOURCE[0]}")/.."
jobs=$(getconf _NPROCESSORS_ONLN)

# need PACKAGE...: installs what is missing of these and of what every build needs.
need() {
    local wanted=(gcc libc6-dev make ninja-build cmake pkg-config libfftw3-dev libgsl-dev libgmp-dev libcerf-dev
        libcsv-dev libcmocka-dev "$@") missing=() package become=()
    command -v gnuplot >/dev/null || wanted+=(gnuplot-nox)
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "No apt here. Install your system's equivalents of: ${wanted[*]}" >&2
        return
    fi
    local installed
    installed=$(dpkg-query -W -f '${Package} ${Status}\n' "${wanted[@]}" 2>/dev/null || true)
    for package in "${wanted[@]}"; do
        [[ $'\n'$installed == *$'\n'"$package "@(install|hold)" ok installed"* ]] || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    if [ "$(id -u)" != 0 ]; then
        command -v sudo >/dev/null || { echo "As root, run: apt-get install ${missing[*]}" >&2 && exit 2; }
        become=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    "${become[@]}" apt-get update -qq
    "${become[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

# build_in FOLDER CMAKE_OPTION...: configures and builds, and shows the log only on failure.
# TARGET limits what is built.
build_in() {
    local folder=$1
    shift
    echo "Building in $folder" >&2
    mkdir -p "$folder"
    # Ninja starts far fewer processes than make. A folder that exists keeps its own generator.
    if command -v ninja >/dev/null; then export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}; fi
    { cmake -B "$folder" "$@" && cmake --build "$folder" -j "$jobs" ${TARGET:+--target $TARGET}; } >"$folder/build.log" 2>&1 ||
        { tail -n 60 "$folder/build.log" >&2 && exit 1; }
}

# run_tests FOLDER NAME CTEST_OPTION...: runs ctest, and writes the results to FOLDER/NAME.xml as JUnit.
# Some tests mostly wait, for a kernel that hangs on purpose, so one more runs than there are cores.
run_tests() {
    local junit=$PWD/$1/$2.xml status=0
    rm -f "$junit"
    ctest -j $((jobs + 1)) --output-junit "$junit" "${@:3}" || status=$?
    [ ! -e "$junit" ] || python3 ci/results.py junit "$junit"
    return $status
}
