#!/usr/bin/env bash
# Makes a wheel of the Python module in dist/, with its libraries inside. It serves the Python that PYTHON names,
# by default python3, on any Linux whose C library is not older than this one's.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$(realpath "$0")")/setup.sh"

install_build_packages
install_missing python3 python3-venv python3-dev
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"${PYTHON:-python3}" -m venv "$scratch/tools"
PATH=$scratch/tools/bin:$PATH
export PIP_DISABLE_PIP_VERSION_CHECK=1
pip install --quiet auditwheel patchelf
pip wheel --no-deps --wheel-dir "$scratch/plain" "$root"
auditwheel repair --wheel-dir "$root/dist" "$scratch"/plain/*.whl
