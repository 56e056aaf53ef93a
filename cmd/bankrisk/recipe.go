package main

import (
	"bytes"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/recipe"
	"bankrisk/internal/system/atomicfile"
	"bankrisk/internal/tools/study"
)

const recipeFlag = "recipe"

// addRecipe adds the tables that a recipe names. In the recipe that it returns, the paths start from the working directory.
func (l *tableLister) addRecipe(name string, c *calc.Calculator) (recipe.Recipe, error) {
	refuse := func(problem string) error {
		return &calc.FieldError{Key: "--" + recipeFlag, Value: name, Problem: problem}
	}
	if err := (destinations{stdout: l.written.stdout, stderr: l.written.stderr}).check("--"+recipeFlag, name, fileAt(name)); err != nil {
		return recipe.Recipe{}, err
	}
	text, err := readFile(name, l.cmd.InOrStdin())
	if err != nil {
		return recipe.Recipe{}, cannotRead("--"+recipeFlag, name, err)
	}
	r, err := recipe.Read(text)
	if err == nil {
		err = study.CheckRecipe(c, r)
	}
	if err != nil {
		return r, refuse(err.Error())
	}
	listed := map[string]bool{}
	for i := range r.Sources {
		s := &r.Sources[i]
		if !filepath.IsAbs(s.File) {
			s.File = path.Join(filepath.ToSlash(filepath.Dir(name)), s.File)
		}
		if err := l.addSource(*s, listed); err != nil {
			return r, err
		}
	}
	if unused := l.keepNamed(r.Sources); unused >= 0 {
		return r, refuse(fmt.Sprintf("has a source %d, %s, that is none of the tables; paths start from the recipe's folder", unused+1, calc.Quote(recipe.NameOf(r.Sources[unused]))))
	}
	return r, nil
}

// addSource adds the files of a source that are not listed yet.
func (l *tableLister) addSource(s layout.Source, listed map[string]bool) error {
	l.order++
	for _, file := range filesLike(s.File) {
		if listed[file] {
			continue
		}
		listed[file] = true
		l.names[l.steps.Main] = append(l.names[l.steps.Main], file)
		if err := checkInput(l.cmd, l.steps.Main, file); err != nil {
			return err
		}
		if err := l.addFile(l.steps.Main, file, file); err != nil {
			return err
		}
	}
	return nil
}

// filesLike returns the files that fit a path in which * stands for any part of a name.
func filesLike(pattern string) []string {
	if fileAt(pattern) != nil {
		return []string{pattern}
	}
	files, _ := filepath.Glob(strings.NewReplacer("[", "[[]", "?", "[?]").Replace(filepath.FromSlash(pattern))) // the pattern is well formed
	takesAny := strings.HasSuffix(pattern, "*")
	return slices.DeleteFunc(files, func(file string) bool {
		return fileAt(file) == nil || cells.IsHidden(filepath.Base(file)) || takesAny && !cells.MayBeTable(filepath.Base(file)) || isRecipe(file)
	})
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
		if !used[i] && !s.LeftOut && !problems[s.File] {
			return i
		}
	}
	return -1
}

// writeRecipe writes that of the data to a path, unless that is empty.
func writeRecipe(stderr io.Writer, name string, data *study.Data, in calc.Values) error {
	if name == "" {
		return nil
	}
	if info := fileAt(name); info != nil && info.Size() > 0 && !isRecipe(name) {
		return &calc.FieldError{Key: "--" + writeRecipeFlag, Value: name, Problem: "is a file that is no recipe, and would be lost; the recipe must go to another file"}
	}
	folder, _ := filepath.Abs(filepath.Dir(name)) // without a working directory no file has been read
	r := data.Recipe(in, func(file string) string {
		whole, _ := filepath.Abs(file)
		if relative, err := filepath.Rel(folder, whole); err == nil {
			return filepath.ToSlash(relative)
		}
		return filepath.ToSlash(whole)
	})
	if err := atomicfile.Write(name, bytes.NewReader(r.Write())); err != nil {
		return fmt.Errorf("the recipe %s was not written: %w", name, err)
	}
	fmt.Fprintf(stderr, "The recipe is in %s.\n", calc.Quote(name))
	return nil
}
