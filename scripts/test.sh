#!/bin/sh
# Runs every test, those in a real browser included, and ends by saying how many were skipped, and why.
# Arguments go to go test.
set -eu
cd "$(dirname "$0")/.."
. scripts/tools.sh

# The tests prefer Chromium's headless shell, which is quicker. Any Chromium or Chrome will do in its place.
if [ -z "${RBMP_CHROMIUM:-}" ] && ! have chromium-headless-shell && ! apt_install chromium-headless-shell fonts-liberation &&
	! have chromium && ! have chromium-browser && ! have google-chrome; then
	apt_install chromium fonts-liberation ||
		fail "The browser tests need Chromium or Chrome. Install it, or set RBMP_CHROMIUM to its program; \"go test -short ./...\" runs without it."
fi

other_browsers || echo "WebKit or Firefox is not installed, so its short pass will be skipped." >&2

have ogr2ogr || apt_install gdal-bin proj-data ||
	echo "GDAL is not installed, so the tests of files that it writes will be skipped." >&2
have osmium || apt_install osmium-tool ||
	echo "osmium is not installed, so the tests of files that it writes will be skipped." >&2
have zbarimg || apt_install zbar-tools ||
	echo "ZBar is not installed, so the tests that scan QR codes will be skipped." >&2

if [ -z "${RBMP_AXE:-}" ]; then
	RBMP_AXE=$(npm_file axe-core 4.14.1 axe.min.js) ||
		fail "The accessibility test needs axe-core. Install npm, or set RBMP_AXE to a copy of axe.min.js."
	export RBMP_AXE
fi

compat_tools || echo "npm could not fetch MDN's data, so the check against the oldest browsers will be skipped." >&2

# A pipeline has the status of its last command, so that of go test is passed through a file.
status=$(mktemp)
trap 'rm -f "$status"' EXIT
echo 0 >"$status"
# -count=1, because the browser tests build the site, which the test cache cannot see.
{ go test -json -count=1 -timeout 30m "$@" ./... || echo $? >"$status"; } | go run ./scripts/testreport "$@"
exit "$(cat "$status")"
