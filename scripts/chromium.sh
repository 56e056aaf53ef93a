#!/bin/sh
# Makes sure that the browser tests will find Chromium, and installs it with apt if it can.
set -eu

if [ -n "${BANKRISK_CHROMIUM:-}" ]; then
	command -v "$BANKRISK_CHROMIUM" >/dev/null && exit 0
	echo "BANKRISK_CHROMIUM is $BANKRISK_CHROMIUM, which is not a program. Correct it or unset it." >&2
	exit 1
fi

# The same names as in web/browsertest/browser.go.
found() {
	for name in chromium chromium-browser google-chrome google-chrome-stable; do
		command -v "$name" >/dev/null && return 0
	done
	return 1
}
found && exit 0

sh "$(dirname "$0")/packages.sh" chromium chromium && exit 0

cat >&2 <<'END'

Elsewhere, install Chromium or Chrome, and put it on PATH or name it:

    export BANKRISK_CHROMIUM=/path/to/chromium
END
exit 1
