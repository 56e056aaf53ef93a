package studyview

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/internal/tools/record"
)

// mostFilesInCommand is the number of files beyond which the command takes them from the recipe.
const mostFilesInCommand = 20

// RecipeName returns the name under which the recipe is saved.
func (p *Study) RecipeName() string { return p.Calc.ID + "-recipe.json" }

func (p *Study) commandNeedsRecipe() bool {
	return len(p.Loaded.Files) > mostFilesInCommand || slices.ContainsFunc(p.Shown.Pairs(), link.IsTooLong)
}

// Command returns the one that gives the table on show.
func (p *Study) Command() string {
	words := []string{"bankrisk", p.Calc.ID}
	if p.commandNeedsRecipe() {
		return strings.Join(append(words, "--recipe", p.RecipeName()), " ")
	}
	for _, file := range p.Loaded.Files {
		words = append(words, file.Input+"="+record.ShellWord(file.Path))
	}
	for _, pair := range p.Shown.Pairs() {
		if p.Calc.Input(pair.Key).Kind != calc.File {
			words = append(words, pair.Key+"="+record.ShellWord(pair.Value))
		}
	}
	return strings.Join(words, " ")
}
