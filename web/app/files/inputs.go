package files

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"

	"bankrisk/components"
	"bankrisk/components/fileview"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/web/app"
)

const (
	// MostEarlier is the number of replaced tables that are kept for Back, for pins and for scenarios.
	MostEarlier = 8

	// PastedName is the name that static/js/events.js gives to every pasted table.
	PastedName = "pasted table"
)

// Inputs takes the files of a calculator's File inputs. A link, a scenario and a pin
// hold a file's name and its digest, and Inputs finds the table that they mean.
type Inputs struct {
	page  *app.Calculator
	store *Store
}

// NewInputs serves a calculator's File inputs. It starts with the table that came with the page's address, if any.
func NewInputs(c *app.Calculator, store *Store) Inputs {
	inputs := Inputs{c, store}
	store.Serve(inputs)
	c.Add(app.Tool{ID: components.PreviewID, Body: func() g.Node { return fileview.OfInput(c.State) }, Actions: AnswerActions(c.App)})
	around := c.Surroundings()
	for _, p := range calc.SplitQuery(around.Query) {
		if p.Key == calc.KeyFile && around.Table != "" && inputs.Takes(p.Key) {
			text := []byte(around.Table)
			table := unread(p.Key, app.Offered{ID: c.Browser.KeepFile(text), Name: p.Value, Size: int64(len(text))})
			table.Digest = DigestOfText(text)
			store.Put(p.Key, table)
		}
	}
	return inputs
}

// Takes reports whether a key is that of an input.
func (f Inputs) Takes(key string) bool {
	in := f.page.Calc.Input(key)
	return in != nil && in.Use == calc.ForModel
}

// Offer loads a file. Of the workbook that the link names, it takes the link's sheet.
func (f Inputs) Offer(key string, file app.Offered) {
	sheet := ""
	if key == calc.KeyFile && f.awaits(key, strings.TrimSpace(file.Name)) {
		sheet = f.page.View.Sheet
	}
	f.store.Load(key, file, sheet)
}

// Prepare makes a table of a file.
func (f Inputs) Prepare(key string, file app.Offered, sheet string) (Table, error) {
	return PrepareWhole(f.page.Browser, f.page.Calc.Input(key), file, sheet)
}

// SetOption changes one of the inputs that say how to read the file.
func (f Inputs) SetOption(option string, change func(string) string) {
	c := f.page
	c.Edit(func() { c.Form.Set(option, change(c.Form.Text(option))) })
}

// Replace makes a table that of an input.
func (f Inputs) Replace(key string, table Table) {
	c := f.page
	// Work that is under way may still send the old file to a worker.
	c.ResultsLane.Stop()
	c.FigureLane.Stop()
	c.TableChanged()
	awaited, expected := f.awaits(key, table.Name), c.View.Data.Of(key)
	sameName := table.Name != "" && table.Name == c.Form.In.Text(key)
	// A file that a link names comes with the link's way of reading it.
	isLinked := awaited || sameName && table.Digest == expected
	if key == calc.KeyFile && !isLinked {
		for _, option := range slices.Concat(components.ReadingOptions, []string{calc.KeyAnswers}) {
			if f.Takes(option) {
				c.Form.Reset(option)
			}
		}
	}
	if !isLinked {
		for _, option := range c.Calc.Input(key).ReadWith {
			c.Form.Reset(option)
		}
	}
	if table.Name == "" {
		f.store.Put(key, table)
		c.Form.Reset(key)
	} else {
		f.makeCurrent(table)
		c.Form.SetFrom(calc.FromFile, key, table.Name)
		c.FollowPin(table.Table)
	}
	if awaited && expected != "" && expected != table.Digest {
		warned := c.Files[key]
		warned.Warning = "The link or scenario was made with another file. Your file has the same name, but different content. The results come from your file."
		c.Files[key] = warned
	}
	c.State.Preview = nil
	c.Recompute()
	c.AddStep()
}

// Find returns the table that an input names. Without a digest, the loaded file of that name is taken for it.
func (f Inputs) Find(in calc.Values, key string, digests link.Digests) (app.Table, bool) {
	table, found := f.find(in, key, digests)
	return table.Table, found
}

func (f Inputs) find(in calc.Values, key string, digests link.Digests) (Table, bool) {
	name, digest := in.Text(key), digests.Of(key)
	current, isLoaded := f.store.Get(key)
	if digest == "" {
		return current, isLoaded && current.Name == name && name != PastedName
	}
	for _, table := range slices.Concat([]Table{current}, f.store.earlier) {
		if table.Key == key && table.Name == name && table.Digest == digest {
			return table, true
		}
	}
	return Table{}, false
}

// awaits reports whether the page's link names a file for an input, and the page lacks that table.
func (f Inputs) awaits(key, name string) bool {
	in := f.page.Form.In
	_, found := f.find(in, key, f.page.View.Data)
	return name != "" && name == in.Text(key) && !found
}

// FollowLink loads the table that an input of the link just opened names, if the page has it or its workbook.
func (f Inputs) FollowLink(key string) {
	in, view := f.page.Form.In, f.page.View
	if table, found := f.find(in, key, view.Data); found {
		f.makeCurrent(table)
		return
	}
	current, _ := f.store.Get(key)
	namesOtherSheet := view.Sheet != current.Sheet && slices.Contains(current.Sheets, view.Sheet)
	if key == calc.KeyFile && current.Name == in.Text(key) && namesOtherSheet {
		f.store.Load(key, current.Source, view.Sheet)
	}
}

// makeCurrent makes a table that of its input, and keeps the one before among the earlier ones.
func (f Inputs) makeCurrent(table Table) {
	c, s, key := f.page, f.store, table.Key
	before, hadOne := s.Get(key)
	s.tables[key], c.Files[key] = table, table.loading()
	c.View.Data = c.View.Data.With(key, table.Digest)
	if key == calc.KeyFile {
		c.View.Sheet = table.Sheet
	}
	if before.ID == table.ID {
		return
	}
	c.State.Preview = nil
	if hadOne {
		s.earlier = append(s.earlier, before)
	}
	var kept, dropped []Table
	for _, old := range slices.Backward(s.earlier) {
		same := old.Key == key && old.Name == table.Name && old.Digest == table.Digest
		if same || len(kept) == MostEarlier {
			dropped = append(dropped, old)
		} else {
			kept = slices.Insert(kept, 0, old)
		}
	}
	s.earlier = kept
	s.forget(dropped...)
}
