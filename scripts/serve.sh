#!/usr/bin/env bash
# Builds the site and serves it on loopback. Usage: scripts/serve.sh [PORT [OPTIONS OF build-wasm.sh]]
set -euo pipefail
exec "$(dirname "$0")/build-wasm.sh" -serve "${1:-${PORT:-8080}}" "${@:2}"
