package backtesttool

import (
	"path"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/scores"
	"bankrisk/web/app"
	"bankrisk/web/app/files"
)

// files returns those that the inputs name.
func (t *tool) files() (all []scores.File) {
	in := t.page.Form.In
	for _, input := range t.page.Calc.Inputs {
		if input.Kind == calc.File && in.Has(input.Key) {
			all = append(all, scores.File{Key: input.Key, Path: in.Text(input.Key), Sheet: t.page.Files[input.Key].Sheet})
		}
	}
	return all
}

func (t *tool) saveRecipe() {
	if t.page.MayExport() {
		t.page.Browser.Download(t.page.Calc.ID+"-recipe.json", scores.Recipe(t.page.Shown, t.files()).Write())
	}
}

func (t *tool) loadRecipe(in action.Input) {
	c, offered := t.page, app.ReadOffered(in)
	c.InBackground(func() func() {
		defer c.Browser.ForgetFile(offered.ID)
		r, _, err := files.ReadRecipe(c.Browser, offered, c.Calc)
		var named []scores.File
		if err == nil {
			named, err = scores.FilesOf(r)
		}
		return func() {
			if err != nil {
				c.Notify(widget.Sentence("the recipe “"+calc.Quote(offered.Name)+"” "+err.Error()) + " It was not used.")
				return
			}
			t.useRecipe(r.Inputs, named)
			c.Notify("The options are now those of the recipe “" + calc.Quote(offered.Name) + "”.")
		}
	})
}

// useRecipe takes a recipe's inputs in place of the page's. A file of the same name that is loaded stays, and the form asks for the others.
func (t *tool) useRecipe(inputs []calc.Pair, named []scores.File) {
	c := t.page
	for _, input := range c.Calc.Inputs {
		c.Form.Reset(input.Key)
	}
	for _, p := range inputs {
		c.Form.Set(p.Key, p.Value)
	}
	for i, f := range named {
		named[i].Path = path.Base(f.Path)
		c.Form.SetFrom(calc.FromFile, f.Key, named[i].Path)
		if c.Files[f.Key].Name == named[i].Path {
			continue
		}
		c.View.Data = c.View.Data.With(f.Key, "")
		if f.Key == calc.KeyFile {
			c.View.Sheet = f.Sheet
		}
	}
	t.recipeFiles, c.Damage = named, nil
	c.TableChanged()
	c.Recompute()
	c.AddStep()
}

// sheetWarning says if a workbook that the recipe names is read from another sheet than it says.
func (t *tool) sheetWarning() string {
	for _, f := range t.recipeFiles {
		loaded := t.page.Files[f.Key]
		isLoaded := loaded.Name == f.Path && t.page.Form.In.Text(f.Key) == f.Path
		if isLoaded && f.Sheet != "" && loaded.Sheet != f.Sheet {
			return "The recipe reads the sheet “" + calc.Quote(f.Sheet) + "” of " + calc.Quote(f.Path) + ", but the page reads “" + calc.Quote(loaded.Sheet) + "”. Choose the sheet under the file's name."
		}
	}
	return ""
}
