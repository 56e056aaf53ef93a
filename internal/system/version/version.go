// Package version says which release of the program this is, so that a result can be cited.
package version

import "runtime/debug"

// Number rises with each release.
const Number = "1.1.0"

// String returns the Number and, if the program was built in a Git checkout, its commit.
func String() string {
	const shortHash = 7 // characters, as Git prints a commit
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return Number
	}
	commit, changed := "", ""
	for _, setting := range info.Settings {
		switch {
		case setting.Key == "vcs.revision":
			commit = setting.Value[:min(len(setting.Value), shortHash)]
		case setting.Key == "vcs.modified" && setting.Value == "true":
			changed = ", changed"
		}
	}
	if commit == "" {
		return Number
	}
	return Number + " (" + commit + changed + ")"
}
