package studypage

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/layout"
)

// wanted is the files that a link names, while the user gives them again.
type wanted struct {
	names []string // of the first few
	count int
}

// wantedFiles returns those that the page's link still needs, or nil.
func (p *page) wantedFiles() *wanted {
	text := p.Form.In.Text(p.state.Steps.Main)
	if p.current != noFiles || text == "" {
		return p.current.wanted
	}
	w := &wanted{names: strings.Split(text, ", ")}
	w.count = len(w.names)
	var more int
	if _, err := fmt.Sscanf(w.names[w.count-1], "and %d more", &more); err == nil {
		w.names, w.count = w.names[:w.count-1], w.count-1+more
	}
	return w
}

// with returns the set of some files, which names the wanted ones that it lacks, and the link's sources with the paths of those files.
func (w *wanted) with(all []file, sources []layout.Source) (*fileSet, []layout.Source) {
	given, count := map[string]bool{}, 0
	for _, f := range all {
		given[calc.Quote(f.path)], given[path.Base(f.path)] = true, true
		if f.role == layout.AnyRole {
			count++
		}
	}
	missing := slices.DeleteFunc(slices.Clone(w.names), func(name string) bool { return given[name] || given[path.Base(name)] })
	if further := w.count - count - len(missing); further > 0 {
		missing = append(missing, fmt.Sprintf("%d more", further))
	}
	found := findPaths(sources, all)
	for i, s := range sources {
		if files := found[s.File]; len(files) == 1 {
			sources[i].File = files[0]
		}
	}
	if len(missing) == 0 {
		return newFileSet(all, nil, nil), sources
	}
	set := newFileSet(all, nil, missing)
	set.wanted = w
	return set, sources
}
