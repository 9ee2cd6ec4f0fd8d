#!/usr/bin/env bash
# Installs what is missing, builds build/tmesh, and runs it with these arguments.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$(realpath "$0")")/setup.sh"

install_build_packages
build tmesh_command
exec "$root/build/tmesh" "$@"
