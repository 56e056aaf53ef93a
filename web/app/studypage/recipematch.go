package studypage

import (
	"path"
	"slices"
	"strings"

	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/recipe"
	"bankrisk/internal/tools/study"
)

// recipeMatch is a recipe's sources with the paths of the loaded files.
type recipeMatch struct {
	index   *recipe.Index
	orders  map[string]int // by a file's path: the place of the first source that names it
	sources int
	missing []string // the names of the sources that are about no table
}

func matchRecipe(sources []layout.Source, all []file) recipeMatch {
	m := recipeMatch{orders: map[string]int{}, sources: len(sources)}
	found := findPaths(sources, all)
	var placed []layout.Source
	var origins []int // of each placed source, among the recipe's
	for i, s := range sources {
		for _, file := range found[s.File] {
			if _, isKnown := m.orders[file]; !isKnown {
				m.orders[file] = i
			}
			own := s
			own.File = file
			placed, origins = append(placed, own), append(origins, i)
		}
	}
	m.index = recipe.NewIndex(placed)
	isUsed, isUnread := make([]bool, len(sources)), map[string]bool{}
	for _, f := range all {
		for _, t := range f.tables() {
			isUnread[f.path] = isUnread[f.path] || isWholeUnread(t)
			for _, i := range m.index.About(t.Origin) {
				isUsed[origins[i]] = true
			}
		}
	}
	for i, s := range sources {
		if !isUsed[i] && !s.LeftOut && !slices.ContainsFunc(found[s.File], func(file string) bool { return isUnread[file] }) {
			m.missing = append(m.missing, recipe.NameOf(s))
		}
	}
	return m
}

// isWholeUnread reports whether a table stands for a file that cannot be read, and whose sheets are therefore not known.
func isWholeUnread(t study.Table) bool { return t.Problem != "" && t.Member+t.Sheet == "" }

// orderOf returns a file's order, as the command line gives it.
func (m recipeMatch) orderOf(f file) int {
	if order, isNamed := m.orders[f.path]; isNamed {
		return order
	}
	return m.sources
}

// sourceOf returns all that the recipe says of a table. One that it does not name is left out.
func (m recipeMatch) sourceOf(t study.Table) layout.Source {
	s := m.index.For(t.Origin)
	isUnnamed := len(m.index.About(t.Origin)) == 0 && !isWholeUnread(t)
	s.LeftOut = s.LeftOut || isUnnamed || t.Hidden && s.Sheet == ""
	return about(s, t.Origin)
}

// findPaths returns the loaded files that each of a recipe's paths stands for. Either may have leading folders that the other lacks.
func findPaths(sources []layout.Source, all []file) map[string][]string {
	byTail := map[string][]string{}
	for _, f := range all {
		for _, tail := range tailsOf(f.path) {
			byTail[tail] = append(byTail[tail], f.path)
		}
	}
	known := map[string][]string{}
	ending := func(tail string) []string {
		if _, isKnown := known[tail]; !isKnown {
			known[tail] = endingIn(tail, byTail)
		}
		return known[tail]
	}
	found, claims := map[string][]string{}, map[string]int{}
	var shortened []string // the recipe's paths that fit only without their leading folders
	for _, s := range sources {
		if _, isKnown := found[s.File]; isKnown {
			continue
		}
		tails := tailsOf(s.File)
		files := ending(tails[0])
		for i := 1; i < len(tails) && files == nil; i++ {
			// A name alone is too little to tell a file in another folder.
			if files = ending(tails[i]); files != nil && depthOf(tails[i]) == 0 && depthOf(files[0]) > 0 {
				files = nil
			} else if files != nil {
				shortened = append(shortened, s.File)
			}
		}
		found[s.File] = files
		for _, file := range files {
			claims[file]++
		}
	}
	// A/accounts.csv and B/accounts.csv cannot both be the loaded accounts.csv.
	for _, written := range shortened {
		if !strings.Contains(written, "*") && claims[found[written][0]] > 1 {
			found[written] = nil
		}
	}
	return found
}

// tailsOf returns a path, and then each that is left without its first folders.
func tailsOf(file string) (tails []string) {
	for rest, more := strings.TrimLeft(path.Clean("/"+file), "/"), true; more; _, rest, more = strings.Cut(rest, "/") {
		tails = append(tails, rest)
	}
	return tails
}

func depthOf(file string) int { return strings.Count(file, "/") }

// endingIn returns the files in the fewest folders whose paths end in a pattern. A plain path that fits several stands for none.
func endingIn(pattern string, byTail map[string][]string) []string {
	files, isPlain := slices.Clone(byTail[pattern]), !strings.Contains(pattern, "*")
	if !isPlain {
		files = nil
		for tail, having := range byTail {
			if recipe.Matches(pattern, tail) {
				files = append(files, having...)
			}
		}
	}
	if len(files) == 0 {
		return nil
	}
	least := depthOf(slices.MinFunc(files, func(a, b string) int { return depthOf(a) - depthOf(b) }))
	files = slices.DeleteFunc(files, func(file string) bool { return depthOf(file) > least })
	if isPlain && len(files) > 1 {
		return nil
	}
	slices.Sort(files)
	return files
}
