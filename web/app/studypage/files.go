package studypage

import (
	"slices"

	"bankrisk/components/checkview"
	"bankrisk/components/studyview"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/recipe"
	"bankrisk/internal/tools/study"
	"bankrisk/web/app"
	"bankrisk/web/app/files"
)

// The page keeps so many sets of files, as long as they have no more bytes than so many full ones.
const mostKeptSets, mostFullSets = 100, 2

var roles = []layout.Role{layout.AnyRole, layout.AccountsRole, layout.RatesRole}

func (p *page) inputOf(role layout.Role) string { return study.KeyOf(p.state.Steps, role) }

// namedSet returns the set that the inputs name, as far as the page has it.
func (p *page) namedSet() *fileSet {
	for _, role := range roles {
		key := p.inputOf(role)
		if !p.Form.In.Has(key) {
			continue
		}
		digest := p.View.Data.Of(key)
		for _, set := range slices.Backward(p.kept) {
			if (digest == "" || digest == set.digest) && set.names(role) == p.Form.In.Text(key) {
				return set
			}
		}
	}
	return noFiles
}

// followInputs makes the list of files, and what is said of their tables, those that the inputs name.
func (p *page) followInputs() {
	if text := p.Form.In.Text(study.KeySources); text != p.sources {
		p.sources, p.state.Sources = text, recipe.NewIndex(p.statedSources())
	}
	if p.naming() != p.named {
		p.showNamedFiles()
	}
}

// showNamedFiles lists the files that the inputs name. The tables and the results of the former files go.
func (p *page) showNamedFiles() {
	p.named = p.naming()
	p.FormChanged()
	set, loaded := p.namedSet(), &p.state.Loaded
	loaded.Files, loaded.Missing, loaded.Recipe = nil, slices.Clone(set.missing), ""
	if set.recipe != nil {
		loaded.Recipe = set.recipe.name
	}
	for _, f := range set.files {
		loaded.Files = append(loaded.Files, studyview.File{Path: f.path, Input: p.inputOf(f.role)})
	}
	for _, role := range roles {
		if text := p.Form.In.Text(p.inputOf(role)); text != "" && text != set.names(role) {
			loaded.Missing = append(loaded.Missing, text)
		}
	}
	if set == noFiles {
		loaded.Problem = ""
	}
	p.current = set
	loaded.Replacements = p.replacements()
	p.clearResults()
}

// naming is all that the link says of the files.
type naming [3]struct{ names, digest string }

func (p *page) naming() (n naming) {
	for i, role := range roles {
		if key := p.inputOf(role); p.Form.In.Has(key) {
			n[i].names, n[i].digest = p.Form.In.Text(key), p.View.Data.Of(key)
		}
	}
	return n
}

func (p *page) clearResults() {
	p.ResultsLane.Stop()
	p.state.Reading = studyview.Reading{}
	p.state.Table = studyview.Table{}
	p.state.SortBy, p.state.Falling = "", false
	p.state.Findings = studyview.Findings{}
	p.Shown = p.Calc.Defaults()
	p.Refusal, p.sketching = nil, nil
	p.Pages[studyview.TablesID], p.Pages[studyview.CoverageID], p.Pages[checkview.ID] = 0, 0, 0
	p.showTable()
}

// useFiles makes a set the one that the inputs name, and computes again. An input whose files a link still needs stays as it is.
func (p *page) useFiles(set *fileSet, sources []layout.Source) {
	for _, role := range roles {
		key, names := p.inputOf(role), set.names(role)
		switch {
		case names != "":
			p.Form.SetFrom(calc.FromFile, key, names)
			p.View.Data = p.View.Data.With(key, set.digest)
		case p.current.names(role) != "":
			p.Form.Reset(key)
		}
	}
	p.setText(study.KeySources, recipe.WriteSources(sources))
	p.ResultsLane.Stop() // before any file that it reads is forgotten
	p.keep(set)
	p.showNamedFiles()
	p.Recompute()
}

// keep adds a set to those that the page can return to, and frees the files that only the oldest ones have.
func (p *page) keep(set *fileSet) {
	if set == noFiles {
		return
	}
	all := slices.Concat(p.kept, []*fileSet{set})
	p.kept = nil
	isKept, digests := map[*files.Listed]bool{}, map[string]bool{}
	var bytes int64
	var dropped []*fileSet
	for _, older := range slices.Backward(all) {
		withIt := bytes
		for _, f := range older.files {
			if !isKept[f.Listed] {
				withIt += f.Bytes
			}
		}
		if digests[older.digest] || len(p.kept) == mostKeptSets || withIt > mostFullSets*study.InBrowser.Bytes {
			dropped = append(dropped, older)
			continue
		}
		p.kept, bytes, digests[older.digest] = append(p.kept, older), withIt, true
		for _, f := range older.files {
			isKept[f.Listed] = true
		}
	}
	slices.Reverse(p.kept)
	for _, older := range dropped {
		for _, f := range older.files {
			if !isKept[f.Listed] {
				f.Forget(p.Browser)
			}
		}
	}
}

func (p *page) removeFile(path string) {
	rest := slices.DeleteFunc(slices.Clone(p.current.files), func(f file) bool { return f.path == path })
	if len(rest) == 0 {
		p.removeFiles()
		return
	}
	sources := slices.DeleteFunc(p.statedSources(), func(s layout.Source) bool { return s.File == path })
	if p.current.wanted != nil {
		p.useFiles(p.current.wanted.with(rest, sources))
		return
	}
	p.useFiles(newFileSet(rest, p.current.recipe, p.current.missing), sources)
}

func (p *page) removeFiles() {
	for _, role := range roles {
		p.Form.Reset(p.inputOf(role))
	}
	for _, key := range []string{calc.KeyColumns, p.state.Steps.Names, calc.KeyAnswers, study.KeyIndexDates, study.KeyGroupBy} {
		p.Form.Reset(key)
	}
	p.useFiles(noFiles, nil)
}

// skipMissing goes on with the files that are loaded.
func (p *page) skipMissing() {
	if len(p.current.files) == 0 {
		p.removeFiles()
		return
	}
	for _, role := range roles {
		p.Form.Reset(p.inputOf(role))
	}
	p.useFiles(newFileSet(slices.Clone(p.current.files), nil, nil), p.statedSources())
}

func (p *page) atRisk() *app.Risk {
	if len(p.current.files) == 0 && len(p.drops) == 0 {
		return nil
	}
	return &app.Risk{What: "your files", Advice: "Open the link in a new tab, or remove the files first."}
}
