#!/usr/bin/env bash
# Installs what is missing, builds everything, and runs the tests. Arguments go to CTest.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$(realpath "$0")")/setup.sh"

install_build_packages
install_missing python3 pari-gp singular-ui texlive-latex-base texlive-pictures chromium
install_python_tools
build all -DTMESH_PYTHON=ON -DPython_EXECUTABLE="$root/build-python/bin/python"
exec ctest --test-dir "$root/build" --parallel "$jobs" --output-on-failure --no-tests=error "$@"
