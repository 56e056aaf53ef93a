package studypage

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"bankrisk/components/studyview"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/vocabulary"
)

// versionless returns a path without its ending, and without what marks any of its names as a copy.
func versionless(file string) string {
	names := strings.Split(cells.BareName(file), "/")
	for i, name := range names {
		names[i] = cmp.Or(vocabulary.WithoutVersion(name), name)
	}
	return strings.Join(names, "/")
}

// olderVersions returns the loaded files of which some new paths seem to be other versions. No file is in two of the pairs.
// A new file without a folder may be a version of one in any folder, if only one has its name.
func olderVersions(loaded []file, paths []string) (found []studyview.Replacement) {
	isLoaded, byPath, byName := map[string]bool{}, map[string][]string{}, map[string][]string{}
	for _, f := range loaded {
		key := versionless(f.path)
		name := path.Base(key)
		isLoaded[f.path] = true
		byPath[key] = append(byPath[key], f.path)
		byName[name] = append(byName[name], f.path)
	}
	isPaired, others := map[string]bool{}, []string(nil)
	pair := func(old, added string) {
		if !isPaired[old] {
			isPaired[old] = true
			found = append(found, studyview.Replacement{Old: old, New: added})
		}
	}
	for _, added := range paths {
		if isLoaded[added] {
			pair(added, added)
		} else {
			others = append(others, added)
		}
	}
	for i := 0; i < len(others) && len(loaded) > 0; i++ {
		key := versionless(others[i])
		if olds := byPath[key]; olds != nil {
			pair(olds[len(olds)-1], others[i])
		} else if olds := byName[key]; len(olds) == 1 {
			pair(olds[0], others[i])
		}
	}
	return found
}

// keepFolders puts each new file that has no folder into that of the file which it replaces, since a folder may name the bank.
func keepFolders(added []file, replacements []studyview.Replacement) []studyview.Replacement {
	replacements, moved := slices.Clone(replacements), map[string]string{}
	for i, r := range replacements {
		if !strings.Contains(r.New, "/") {
			replacements[i].New = path.Join(path.Dir(r.Old), r.New)
			moved[r.New] = replacements[i].New
		}
	}
	for i := range added {
		added[i].path = cmp.Or(moved[added[i].path], added[i].path)
	}
	return replacements
}

// without returns the files that are not replaced.
func without(loaded []file, replacements []studyview.Replacement) []file {
	isReplaced := map[string]bool{}
	for _, r := range replacements {
		isReplaced[r.Old] = true
	}
	return slices.DeleteFunc(slices.Clone(loaded), func(f file) bool { return isReplaced[f.path] })
}

// freePath returns a path as it is, or with a number after its name if it is taken.
func freePath(file string, taken map[string]bool) string {
	bare, free := cells.BareName(file), file
	for n := 2; taken[free]; n++ {
		free = fmt.Sprintf("%s (%d)%s", bare, n, file[len(bare):])
	}
	return free
}
