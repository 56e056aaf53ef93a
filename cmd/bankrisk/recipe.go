package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/recipe"
	"bankrisk/internal/system/atomicfile"
	"bankrisk/internal/tools/study"
)

const recipeFlag = "recipe"

// readRecipe reads the one at a path, and checks its inputs.
func readRecipe(cmd *cobra.Command, c *calc.Calculator, name string) (recipe.Recipe, error) {
	if err := checkInput(cmd, "--"+recipeFlag, name); err != nil {
		return recipe.Recipe{}, err
	}
	text, err := readFile(name, cmd.InOrStdin(), cells.MaxBytes)
	if err != nil {
		return recipe.Recipe{}, cannotRead("--"+recipeFlag, name, err)
	}
	r, err := recipe.Read(text)
	if err == nil {
		err = study.CheckRecipe(c, r)
	}
	if err != nil {
		return r, &calc.FieldError{Key: "--" + recipeFlag, Value: name, Problem: err.Error()}
	}
	return r, nil
}

// addRecipe adds the tables that a recipe names. From then on, all names of files start from its folder.
func (l *tableLister) addRecipe(name string, c *calc.Calculator) (recipe.Recipe, error) {
	r, err := readRecipe(l.cmd, c, name)
	if err != nil {
		return r, err
	}
	l.base = filepath.Dir(name)
	for _, s := range r.Sources {
		if err := l.addSource(s); err != nil {
			return r, err
		}
	}
	if unused := l.keepNamed(r.Sources); unused >= 0 {
		return r, calc.NewRefusal("--"+recipeFlag, name, "has a source %d, %s, that matches no table; paths start from the recipe's folder",
			unused+1, calc.Quote(recipe.NameOf(r.Sources[unused])))
	}
	l.splitRoles(recipe.NewIndex(r.Sources))
	return r, nil
}

// splitRoles lists a table once for its accounts and once for its rates, if the recipe does.
func (l *tableLister) splitRoles(sources *recipe.Index) {
	var rates []study.Table
	for i, t := range l.tables {
		if sources.ListsTwice(t.Origin) {
			l.tables[i].Role, t.Role = layout.AccountsRole, layout.RatesRole
			rates = append(rates, t)
		}
	}
	l.tables = append(l.tables, rates...)
}

// addSource adds the files of a source that are not listed yet.
func (l *tableLister) addSource(s layout.Source) error {
	l.order++
	key, name := l.steps.Main, path.Clean(s.File)
	if _, isListed := l.paths[name]; isListed {
		return nil
	}
	if file := l.pathOf(name); fileAt(file) != nil {
		l.names[key] = append(l.names[key], name)
		if err := checkInput(l.cmd, key, file); err != nil {
			return err
		}
		return l.addFile(key, name, file)
	}
	before := len(l.tables)
	for _, found := range l.namesLike(name) {
		if _, isListed := l.paths[found]; isListed {
			continue
		}
		if err := l.addFound(key, found, l.pathOf(found)); err != nil {
			return err
		}
	}
	if len(l.tables) > before {
		l.names[key] = append(l.names[key], name)
	}
	return nil
}

// pathOf returns the path of a file that the recipe names.
func (l *tableLister) pathOf(name string) string { return pathInFolder(l.base, name) }

// pathInFolder returns the path of a file that is named from a folder. The system resolves its "..", as the folder may be a symbolic link.
func pathInFolder(folder, name string) string {
	if filepath.IsAbs(name) || folder == "." {
		return filepath.FromSlash(name)
	}
	return folder + string(filepath.Separator) + filepath.FromSlash(name)
}

// namesLike returns the names that fit one in which * stands for any part of a file's or a folder's name. It leaves out hidden ones.
func (l *tableLister) namesLike(pattern string) []string {
	star := strings.IndexByte(pattern, '*')
	if star < 0 {
		return nil
	}
	folder, _ := path.Split(pattern[:star])
	part, rest, _ := strings.Cut(pattern[len(folder):], "/")
	entries, _ := os.ReadDir(l.pathOf(cmp.Or(folder, "."))) // a folder that cannot be read has no names
	var names []string
	for _, entry := range entries {
		name := path.Join(folder, entry.Name(), rest)
		switch {
		case cells.IsHidden(entry.Name()) || !recipe.Matches(part, entry.Name()):
		case strings.Contains(rest, "*") && !strings.Contains(entry.Name(), "*"):
			names = append(names, l.namesLike(name)...)
		case rest != "" || !strings.HasSuffix(part, "*") || cells.MayBeTable(entry.Name()):
			names = append(names, name)
		}
	}
	return names
}

// keepNamed keeps the tables that some source is about. It returns the place of the first source that is about none, or -1.
func (l *tableLister) keepNamed(sources []layout.Source) (unused int) {
	index, used := recipe.NewIndex(sources), make([]bool, len(sources))
	problems := map[string]bool{} // the files that cannot be read, whose sheets are not known
	l.tables = slices.DeleteFunc(l.tables, func(t study.Table) bool {
		about := index.About(t.Origin)
		for _, i := range about {
			used[i] = true
		}
		isUnread := t.Problem != "" && t.Member+t.Sheet == ""
		problems[t.File] = problems[t.File] || isUnread
		return len(about) == 0 && !isUnread
	})
	for i, s := range sources {
		if !used[i] && !s.LeftOut && !problems[path.Clean(s.File)] {
			return i
		}
	}
	return -1
}

// pathFrom returns the path that leads from a folder to a file, with slashes. It is absolute if there is no other.
// It follows symbolic links only if it must, so that the folders keep the names under which the user knows them.
func pathFrom(folder, file string) string {
	from, _ := filepath.Abs(folder) // without a working directory no file has been read
	to, _ := filepath.Abs(file)
	relative, err := filepath.Rel(from, to)
	if err != nil || !os.SameFile(fileAt(folder+string(filepath.Separator)+relative), fileAt(file)) {
		relative, err = filepath.Rel(withoutLinks(folder), withoutLinks(file))
	}
	if err != nil {
		return filepath.ToSlash(withoutLinks(file))
	}
	return filepath.ToSlash(relative)
}

// withoutLinks returns the absolute path of a file or a folder, without symbolic links as far as they can be followed.
func withoutLinks(name string) string {
	if !filepath.IsAbs(name) {
		here, _ := os.Getwd() // as in pathFrom
		name = here + string(filepath.Separator) + name
	}
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		return resolved
	}
	return name
}

// writeRecipe writes that of the data to a path, unless that is empty.
func (l *tableLister) writeRecipe(name string, data *study.Data, in calc.Values) error {
	if name == "" {
		return nil
	}
	r := data.Recipe(in, func(file string) string { return pathFrom(filepath.Dir(name), l.paths[file]) })
	return saveRecipe(l.cmd.ErrOrStderr(), name, r)
}

func saveRecipe(stderr io.Writer, path string, r recipe.Recipe) error {
	if err := atomicfile.Write(path, bytes.NewReader(r.Write())); err != nil {
		return fmt.Errorf("the recipe %s was not written: %w", path, err)
	}
	fmt.Fprintf(stderr, "The recipe is in %s.\n", calc.Quote(path))
	return nil
}
