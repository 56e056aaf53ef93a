// Package version says which release of the program this is, so that a result can be cited.
package version

import "runtime/debug"

// Number rises with each release.
const Number = "1.1.0"

// String returns the Number and, if the program was built in a Git checkout, its commit.
func String() string {
	commit, changed := "", ""
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			if s.Key == "vcs.revision" {
				commit = s.Value[:min(len(s.Value), 7)]
			} else if s.Key == "vcs.modified" && s.Value == "true" {
				changed = ", changed"
			}
		}
	}
	if commit == "" {
		return Number
	}
	return Number + " (" + commit + changed + ")"
}
