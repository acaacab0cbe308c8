# Shared by the scripts in this folder, which run from the top of the checkout.

golangci_version=v2.15.0
golangci_dir=${XDG_CACHE_HOME:-$HOME/.cache}/syngar/golangci-lint-$golangci_version

has() { command -v "$1" >/dev/null 2>&1; }

on_debian() { grep -qsx 'ID=debian' /etc/os-release; }

# lacking MESSAGE says what cannot be checked, and fails if skips are barred.
lacking() {
	echo "$1" >&2
	if [ "${SYNGAR_NO_SKIP:-}" = 1 ]; then
		echo "SYNGAR_NO_SKIP=1 forbids going on without it." >&2
		exit 1
	fi
}
