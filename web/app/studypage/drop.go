package studypage

import (
	"errors"
	"path"
	"slices"
	"strings"

	"bankrisk/components/action"
	"bankrisk/components/studyview"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/tools/study"
	"bankrisk/wasmworker/bookjob"
	"bankrisk/web/app"
	"bankrisk/web/app/files"
)

// drop is the files that the user has given at once. Drops join the page's files in the order in which they were made.
type drop struct {
	isOpened bool
	files    []file
	recipe   *loadedRecipe // that was among them, or nil
	problem  string
}

// takeDrop checks some new files against the limits, and finds their tables.
func (p *page) takeDrop(in action.Input) {
	offered := p.mayBeTables(app.ReadAllOffered(in))
	p.state.Loaded.Problem = ""
	if len(offered) == 0 {
		p.state.Loaded.Problem = "The folder has no " + cells.FormatNames + " file."
		return
	}
	paths := make([]string, len(offered))
	for i, f := range offered {
		paths[i] = f.Name
	}
	room, fileRoom := roomBeside(without(p.current.files, olderVersions(p.current.files, paths)))
	if len(offered) > fileRoom {
		p.state.Loaded.Problem = p.refuseDrop(study.PastFiles(calc.KeyFile, offered[fileRoom].Name))
		for _, f := range offered {
			p.Browser.ForgetFile(f.ID)
		}
		return
	}
	d := &drop{}
	p.drops, p.state.Loaded.Working = append(p.drops, d), true
	p.InBackground(func() func() {
		opened, err := p.openDrop(offered, room)
		return func() {
			*d, d.isOpened = opened, true
			if err != nil {
				d.problem = p.refuseDrop(err)
			}
			p.takeOpenedDrops()
			p.AddStep()
		}
	})
}

// mayBeTables returns the files that were given by themselves, and those in folders that may hold tables, by their paths.
func (p *page) mayBeTables(offered []app.Offered) (kept []app.Offered) {
	for _, f := range offered {
		_, inside, isInFolder := strings.Cut(f.Name, "/")
		isUnreadFolder := f.Problem != "" && path.Ext(f.Name) == ""
		f.Name = strings.TrimSpace(f.Name)
		if !isInFolder || isUnreadFolder || cells.MayBeTable(inside) {
			kept = append(kept, f)
		} else {
			p.Browser.ForgetFile(f.ID)
		}
	}
	slices.SortStableFunc(kept, func(a, b app.Offered) int { return strings.Compare(a.Name, b.Name) })
	return kept
}

// roomBeside returns what the limits allow beside some files, and how many more files.
func roomBeside(all []file) (room bookjob.Room, files int) {
	room = bookjob.Room{Bytes: study.InBrowser.Bytes, Tables: study.MaxTables}
	for _, f := range all {
		room.Bytes -= f.Bytes
		room.Tables -= len(f.Tables)
	}
	return room, study.MaxFiles - len(all)
}

// refuseDrop says why none of a drop's files is loaded.
func (p *page) refuseDrop(err error) string {
	const outcome = " None of the new files was loaded."
	if limit, ok := errors.AsType[*files.PastLimit](err); ok && limit.Tables {
		err = study.PastTables(calc.KeyFile, limit.Name)
	} else if ok {
		err = study.InBrowser.PastBytes(calc.KeyFile, limit.Name)
	}
	if refusal, ok := errors.AsType[*calc.FieldError](err); ok {
		return widget.Sentence("the file “"+calc.Quote(refusal.Value)+"” "+refusal.Problem) + outcome
	}
	return widget.Sentence("the files cannot be opened: "+err.Error()) + outcome
}

// openDrop lists the tables of some files, and reads the recipe among them. It waits for the browser, and does not touch the page.
func (p *page) openDrop(offered []app.Offered, room bookjob.Room) (d drop, err error) {
	listed, err := files.List(p.Browser, offered, room)
	var recipes []string
	for i := range listed {
		switch {
		case !listed[i].IsRecipe:
			d.files = append(d.files, file{Listed: &listed[i], path: offered[i].Name})
			continue
		case recipes == nil:
			d.recipe, d.problem = p.readRecipe(offered[i])
		}
		recipes = append(recipes, offered[i].Name)
		listed[i].Forget(p.Browser)
	}
	if len(recipes) > 1 {
		d.recipe = nil
		d.problem = "There are several recipes among the files: " + calc.Quoted(recipes, 3) + ". None is used; choose one with “Load a recipe”."
	}
	return d, err
}

// takeOpenedDrops adds the drops to the page's files, up to the first that is not opened yet or needs an answer.
func (p *page) takeOpenedDrops() {
	loaded := &p.state.Loaded
	wasAsked := loaded.Replacements != nil
	for len(p.drops) > 0 && p.drops[0].isOpened && p.replacements() == nil {
		p.addFirstDrop(nil)
	}
	loaded.Replacements = p.replacements()
	loaded.Working = slices.ContainsFunc(p.drops, func(d *drop) bool { return !d.isOpened })
	p.FormChanged()
	if loaded.Replacements != nil && !wasAsked {
		p.Focus(studyview.ReplaceID)
	}
}

// replacements returns the loaded files of which the oldest drop seems to have other versions.
func (p *page) replacements() []studyview.Replacement {
	if len(p.drops) == 0 {
		return nil
	}
	var paths []string
	for _, f := range p.drops[0].files {
		paths = append(paths, f.path)
	}
	return olderVersions(p.current.files, paths)
}

// answerDrop adds the drop that waits, in place of the older versions of its files or beside them.
func (p *page) answerDrop(replace bool) {
	replacements := p.state.Loaded.Replacements
	if replacements == nil {
		return
	}
	if !replace {
		replacements = nil
	}
	p.addFirstDrop(replacements)
	p.takeOpenedDrops()
}

func (p *page) discardDrop() {
	if p.state.Loaded.Replacements != nil {
		p.forget(p.drops[0].files)
		p.drops = p.drops[1:]
		p.takeOpenedDrops()
	}
}

func (p *page) forget(all []file) {
	for _, f := range all {
		f.Forget(p.Browser)
	}
}

// addFirstDrop makes the oldest drop a part of the page's files.
func (p *page) addFirstDrop(replacements []studyview.Replacement) {
	d := p.drops[0]
	p.drops = p.drops[1:]
	if d.problem != "" {
		p.state.Loaded.Problem = d.problem
	}
	if d.files == nil && d.recipe == nil {
		return
	}
	staying := without(p.current.files, replacements)
	if err := checkRoom(staying, d.files); err != nil {
		p.state.Loaded.Problem = p.refuseDrop(err)
		p.forget(d.files)
		return
	}
	replacements = keepFolders(d.files, replacements)
	sources := p.carryChoices(replacements)
	if replacements != nil {
		p.dropPositions()
		p.dropPence()
	}
	added := p.place(d.files, staying, replacements)
	if d.recipe != nil {
		p.useRecipe(d.recipe, slices.Concat(staying, added))
		return
	}
	if wanted := p.wantedFiles(); wanted != nil {
		p.useFiles(wanted.with(slices.Concat(staying, added), sources))
		return
	}
	p.useFiles(withFiles(p.current.recipe, staying, added, sources))
}

// dropPositions takes the entries that give a column's position out of the option columns, since a new file may have others there.
func (p *page) dropPositions() {
	all := strings.Split(p.Form.In.Text(calc.KeyColumns), ",")
	kept := slices.DeleteFunc(slices.Clone(all), func(entry string) bool {
		_, value, _ := strings.Cut(entry, "=")
		return cells.IsDigits(strings.TrimSpace(value))
	})
	if len(kept) < len(all) {
		p.setText(calc.KeyColumns, strings.Join(kept, ","))
		p.Notify("The positions under “Columns” were for the previous file, so they have been removed.")
	}
}

// checkRoom refuses new files that do not fit beside the others.
func checkRoom(staying, added []file) error {
	room, fileRoom := roomBeside(staying)
	for i, f := range added {
		room.Bytes -= f.Bytes
		room.Tables -= len(f.Tables)
		switch {
		case i == fileRoom:
			return study.PastFiles(calc.KeyFile, f.path)
		case room.Bytes < 0 || room.Tables < 0:
			return &files.PastLimit{Name: f.path, Tables: room.Tables < 0}
		}
	}
	return nil
}

// place gives new files their order, their roles, and paths that no other file has.
func (p *page) place(added, staying []file, replacements []studyview.Replacement) []file {
	taken, loaded, replaced := map[string]bool{}, map[string]file{}, map[string]file{}
	for _, f := range staying {
		taken[f.path] = true
	}
	for _, f := range p.current.files {
		loaded[f.path] = f
	}
	for _, r := range replacements {
		replaced[r.New] = loaded[r.Old]
	}
	for i := range added {
		f := &added[i]
		f.role, f.order = p.linkedRole(f.path), p.current.nextOrder()
		if old, isReplacement := replaced[f.path]; isReplacement {
			f.role, f.order = old.role, old.order
		}
		f.path = freePath(f.path, taken)
		taken[f.path] = true
	}
	return added
}

// linkedRole returns the role for which the link names a file.
func (p *page) linkedRole(file string) layout.Role {
	names := func(role layout.Role) bool {
		list := ", " + p.Form.In.Text(p.inputOf(role)) + ", "
		return strings.Contains(list, ", "+calc.Quote(file)+", ") || strings.Contains(list, ", "+calc.Quote(path.Base(file))+", ")
	}
	if i := slices.IndexFunc(roles, names); i >= 0 {
		return roles[i]
	}
	return layout.AnyRole
}
