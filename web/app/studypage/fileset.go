package studypage

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"bankrisk/internal/data/layout"
	"bankrisk/internal/tools/study"
	"bankrisk/web/app/files"
)

// file is one of the user's, at its place among the others.
type file struct {
	*files.Listed
	path  string // no other file of its set has it
	role  layout.Role
	order int
}

// tables returns the file's.
func (f file) tables() []study.Table {
	tables := slices.Clone(f.Tables)
	for i := range tables {
		tables[i].File, tables[i].Role, tables[i].Order = f.path, f.role, f.order
	}
	return tables
}

// fileSet is all the files that some inputs name. It never changes, so that Back can return to it.
type fileSet struct {
	files   []file        // those that count more are later
	recipe  *loadedRecipe // that still lacks files, or nil
	wanted  *wanted       // by a link, if the set lacks some of them
	missing []string      // the tables that the recipe or the link needs, and that no file has
	digest  string        // by which a link names the set
}

var noFiles = &fileSet{}

func newFileSet(all []file, recipe *loadedRecipe, missing []string) *fileSet {
	if len(all) == 0 && missing == nil {
		return noFiles
	}
	slices.SortStableFunc(all, func(a, b file) int { return cmp.Compare(a.order, b.order) })
	var text []byte
	for _, f := range all {
		text = fmt.Appendln(text, f.path, f.Digest, f.role, f.order)
	}
	if recipe != nil {
		text = fmt.Appendln(text, recipe.digest)
	}
	text = fmt.Append(text, strings.Join(missing, "\n"))
	return &fileSet{files: all, recipe: recipe, missing: missing, digest: files.Digest(nil, 0, string(text))}
}

// tables returns those of all files, or nil if there are no files.
func (s *fileSet) tables() (tables []study.Table) {
	for _, f := range s.files {
		tables = append(tables, f.tables()...)
	}
	return tables
}

// names returns the text of the input for the files of a role.
func (s *fileSet) names(role layout.Role) string {
	var names []string
	for _, f := range s.files {
		if f.role == role {
			names = append(names, f.path)
		}
	}
	if names == nil && role == layout.AnyRole {
		names = s.missing
	}
	return study.FileNames(names)
}

// nextOrder returns the order of a file that counts more than all of these.
func (s *fileSet) nextOrder() int {
	if len(s.files) == 0 {
		return 0
	}
	return s.files[len(s.files)-1].order + 1
}
