#!/bin/sh
# Usage: packages.sh 'PROGRAM…' 'PACKAGE…'
# Makes sure that all the programs are there, and installs Debian's packages with apt if it can.
set -eu

found() {
	for program in $1; do
		PATH=$PATH:/usr/sbin command -v "$program" >/dev/null || return 1
	done
}
found "$1" && exit 0

install="apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $2"
if command -v apt-get >/dev/null; then
	if [ "$(id -u)" -eq 0 ]; then
		sh -c "$install" || true
	elif sudo -n true 2>/dev/null; then
		sudo -n sh -c "$install" || true
	fi
	found "$1" && exit 0
fi

printf 'These tests need %s. On Debian, run:\n\n    sudo apt-get update && sudo apt-get install -y %s\n' "$1" "$2" >&2
exit 1
