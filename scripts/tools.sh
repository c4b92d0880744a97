# Shared by the test scripts and .ci/run, which source it.

# What they fetch is kept here, outside the checkout.
tools="${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/rbmp"

have() { command -v "$1" >/dev/null 2>&1; }

fail() {
	echo "$1" >&2
	exit 1
}

# apt_install fails where there is no apt, it would need a password, or RBMP_NO_INSTALL is set.
apt_install() {
	[ -z "${RBMP_NO_INSTALL:-}" ] || return 1
	have apt-get || return 1
	as_root=
	[ "$(id -u)" = 0 ] || as_root="sudo -n"
	echo "Installing $* with apt." >&2
	$as_root apt-get update -qq && $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# npm_file NAME VERSION FILE prints the path of one file of an npm package, which it fetches the first time.
npm_file() {
	folder="$tools/${1##*/}-$2"
	if [ ! -s "$folder/$3" ]; then
		have npm || apt_install npm || return 1
		mkdir -p "$folder"
		(cd "$folder" && archive=$(npm pack --silent "$1@$2") && tar -xzf "$archive" --strip-components=1 "package/$3" && rm "$archive") || return 1
	fi
	echo "$folder/$3"
}

# compat_tools finds what the check against the oldest browsers needs: MDN's data, and a parser each for CSS and JavaScript.
compat_tools() {
	RBMP_COMPAT_DATA=$(npm_file @mdn/browser-compat-data 8.1.9 data.json) &&
		RBMP_CSSTREE=$(npm_file css-tree 3.2.1 dist/csstree.js) &&
		RBMP_ACORN=$(npm_file acorn 8.19.0 dist/acorn.js) &&
		export RBMP_COMPAT_DATA RBMP_CSSTREE RBMP_ACORN
}

# other_browsers installs WebKit and Firefox if they are absent. Their packages' names differ between releases of Debian and Ubuntu.
other_browsers() {
	absent=0
	have firefox-esr || have firefox || apt_install firefox-esr || absent=1
	have WebKitWebDriver || apt_install webkit2gtk-driver || apt_install webkitgtk-webdriver || absent=1
	have Xvfb || apt_install xvfb || absent=1
	return $absent
}
