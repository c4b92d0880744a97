#!/usr/bin/env bash
# Builds the whole site into dist/. It needs only Go.
set -euo pipefail
cd "$(dirname "$0")/.."
exec go run ./scripts/site "$@"
