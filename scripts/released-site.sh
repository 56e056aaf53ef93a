#!/bin/sh
# Builds the site of the last release, once, and prints its folder.
set -eu
folder=.cache/site-$(cat scripts/released)
if [ ! -d "$folder" ]; then
	old=$(mktemp -d)
	trap 'rm -rf "$old"' EXIT
	git archive "$(cat scripts/released)" | tar -x -C "$old"
	make -C "$old" quick-site >&2
	mkdir -p .cache && mv "$old/web/dist" "$folder"
fi
echo "$PWD/$folder"
