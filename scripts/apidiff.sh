#!/bin/sh
# Fails if an exported name under models/ has changed in a way that breaks a program written for the last release.
set -eu
released=$(cat scripts/released)
apidiff=$(go tool -modfile=tools/go.mod -n apidiff)
api=.cache/api-$released-$(go env GOVERSION)
if [ ! -f "$api" ]; then
	if ! git cat-file -e "$released^{commit}" 2>/dev/null; then
		echo "apidiff: not compared, as this copy lacks commit $released" >&2
		exit 0
	fi
	old=$(mktemp -d)
	trap 'rm -rf "$old"' EXIT
	git archive "$released" go.mod go.sum internal models | tar -x -C "$old"
	(cd "$old" && "$apidiff" -m -w api bankrisk 2>/dev/null)
	mkdir -p .cache && mv "$old/api" "$api"
fi
"$apidiff" -m -incompatible "$api" bankrisk >.cache/api-changes 2>.cache/api-log || { cat .cache/api-log >&2; exit 1; }
if [ -s .cache/api-changes ]; then
	cat .cache/api-changes >&2
	exit 1
fi
echo "apidiff: the names of $released still hold"
