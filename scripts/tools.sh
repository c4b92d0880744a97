# Shared by test.sh and .ci/run, which source it.

# What they fetch is kept here, outside the checkout.
tools="${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/rbmp"

have() { command -v "$1" >/dev/null 2>&1; }

fail() {
	echo "$1" >&2
	exit 1
}

# apt_install fails where there is no apt, or it would need a password.
apt_install() {
	have apt-get || return 1
	as_root=
	[ "$(id -u)" = 0 ] || as_root="sudo -n"
	echo "Installing $* with apt." >&2
	$as_root apt-get update -qq && $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}
