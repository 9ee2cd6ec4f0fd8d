#!/usr/bin/env bash
# Installs what is missing, builds, and runs tmesh beside its peers; --help lists the sections and options.
# With `kernels` as the first argument it runs the Google Benchmark cases instead.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$(realpath "$0")")/../tools/setup.sh"

install_benchmark_packages
program=tmesh_compare
if [[ ${1:-} == kernels ]]; then
    program=tmesh_benchmarks
    shift
fi
build $program -DTMESH_BENCHMARKS=ON
exec "$root/build/benchmarks/$program" "$@"
