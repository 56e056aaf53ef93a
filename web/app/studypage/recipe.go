package studypage

import (
	"slices"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/recipe"
	"bankrisk/web/app"
	"bankrisk/web/app/files"
)

// loadedRecipe is a recipe that the user has given.
type loadedRecipe struct {
	recipe.Recipe
	name, digest string
}

// readRecipe returns a recipe, or else says why it cannot be used. It waits for the browser, and does not touch the page.
func (p *page) readRecipe(offered app.Offered) (_ *loadedRecipe, problem string) {
	r, digest, err := files.ReadRecipe(p.Browser, offered, p.Calc)
	if err != nil {
		return nil, widget.Sentence("the recipe “"+calc.Quote(offered.Name)+"” "+err.Error()) + " It was not used."
	}
	return &loadedRecipe{r, offered.Name, digest}, ""
}

// loadRecipe takes a recipe that comes by itself. It waits its turn among the drops.
func (p *page) loadRecipe(in action.Input) {
	offered, d := app.ReadOffered(in), &drop{}
	p.drops, p.state.Loaded.Problem = append(p.drops, d), ""
	p.InBackground(func() func() {
		defer p.Browser.ForgetFile(offered.ID)
		r, problem := p.readRecipe(offered)
		return func() {
			*d = drop{isOpened: true, recipe: r, problem: problem}
			p.takeOpenedDrops()
			p.AddStep()
		}
	})
}

// useRecipe takes a recipe's inputs in place of the page's, and reads some files as it says.
func (p *page) useRecipe(r *loadedRecipe, all []file) {
	for _, in := range p.Calc.Inputs {
		p.Form.Reset(in.Key)
	}
	for _, pair := range r.Inputs {
		p.setText(pair.Key, pair.Value)
	}
	for i := range all {
		all[i].role = layout.AnyRole // the recipe has the roles
	}
	p.Damage = nil
	p.useFiles(withFiles(r, nil, all, nil))
	p.Notify("The options and choices are now those of the recipe “" + calc.Quote(r.name) + "”.")
}

// withFiles returns the set of some files that stay and some new ones, and the sources with those for the new tables.
// Until a recipe has all its files, it says how the new ones are read, and leaves out the tables that it does not name.
func withFiles(r *loadedRecipe, staying, added []file, sources []layout.Source) (*fileSet, []layout.Source) {
	all := slices.Concat(staying, added)
	if r == nil {
		return newFileSet(all, nil, nil), sources
	}
	match := matchRecipe(r.Sources, all)
	for i := len(staying); i < len(all); i++ {
		all[i].order = match.orderOf(all[i])
		for _, t := range all[i].tables() {
			if source := match.sourceOf(t); !source.IsEmpty() || t.Hidden {
				sources = append(sources, source)
			}
		}
	}
	if match.missing == nil {
		r = nil
	}
	return newFileSet(all, r, match.missing), sources
}

func (p *page) saveRecipe() {
	reading := &p.state.Reading
	if reading.Data == nil || reading.IsExample || p.Invalid() || !reading.In.Equal(p.Form.In) {
		p.Notify("The tables have not been read with the present inputs, so there is no recipe yet.")
		return
	}
	r := reading.Data.Recipe(reading.In, func(file string) string { return file })
	p.Browser.Download(p.state.RecipeName(), r.Write())
}
