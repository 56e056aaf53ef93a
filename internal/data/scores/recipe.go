package scores

import (
	"errors"
	"fmt"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/recipe"
)

// File is where a backtest has one of its tables.
type File struct {
	Key   string // of its input
	Path  string
	Sheet string // of a workbook, or the file in an archive; empty for the usual one
}

var roles = map[string]layout.Role{calc.KeyFile: layout.AnyRole, KeyEvents: layout.EventsRole, KeySpreads: layout.SpreadsRole}

// Recipe returns the one under which some files give the results of some inputs.
func Recipe(in calc.Values, files []File) (r recipe.Recipe) {
	for _, f := range files {
		r.Sources = append(r.Sources, layout.Source{File: f.Path, Sheet: f.Sheet, Role: roles[f.Key]})
	}
	for _, p := range in.Pairs() {
		if in.Calculator().Input(p.Key).Kind != calc.File {
			r.Inputs = append(r.Inputs, p)
		}
	}
	return r
}

// FilesOf returns those that a recipe names. Its error completes a sentence whose subject is the recipe.
func FilesOf(r recipe.Recipe) ([]File, error) {
	var files []File
	keys := map[layout.Role]string{}
	for key, role := range roles {
		keys[role] = key
	}
	for i, s := range r.Sources {
		key, isFree := keys[s.Role]
		delete(keys, s.Role)
		s.Role = layout.AnyRole
		switch {
		case !isFree:
			return nil, fmt.Errorf("has a source %d whose role is already taken or does not fit; a backtest takes one table of scores, one with the role events and one with the role spreads", i+1)
		case !s.IsEmpty():
			return nil, fmt.Errorf("has a source %d that says where its numbers stand, as a panel's does; for a backtest a source has only a file, a sheet and a role", i+1)
		}
		if s.Sheet == "" {
			s.Sheet = s.Member
		}
		files = append(files, File{key, s.File, s.Sheet})
	}
	if _, lacksScores := keys[layout.AnyRole]; lacksScores {
		return nil, errors.New("names no table of scores; that is a source without a role")
	}
	return files, nil
}
