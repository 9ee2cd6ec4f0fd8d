#!/usr/bin/env bash
# Installs what is missing, builds, and runs tmesh beside its peers; --help lists the sections and options.
# With `kernels` as the first argument it runs the Google Benchmark cases instead, with `certificates` the checker,
# and with `dragging` the page.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$(realpath "$0")")/../tools/setup.sh"

if [[ ${1:-} == certificates ]]; then
    install_build_packages
    install_missing python3
    build tmesh_command
    exec python3 "$root/benchmarks/checking.py" "$root/build/tmesh" "${@:2}"
fi
if [[ ${1:-} == dragging ]]; then
    install_build_packages
    install_missing chromium
    install_python_tools
    build tmesh_command
    TMESH=$root/build/tmesh PYTHONPATH=$root/tests/web exec python3 -B "$root/benchmarks/dragging.py"
fi

install_benchmark_packages
program=tmesh_compare
if [[ ${1:-} == kernels ]]; then
    program=tmesh_benchmarks
    shift
fi
build $program -DTMESH_BENCHMARKS=ON
exec "$root/build/benchmarks/$program" "$@"
