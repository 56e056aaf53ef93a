// Package files loads the user's files, and holds them for whatever part of the page takes each. Only the full program has it.
package files

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/web/app"
)

// Table is a file, or a sheet of one, that is ready for the workers. The zero Table is none.
type Table struct {
	app.Table
	Source app.Offered // differs from the File for a workbook or an archive
	Sheets []string    // all that the Source has
}

// loading returns the table as the page shows it.
func (t Table) loading() components.Loading {
	return components.Loading{Name: t.Name, Sheet: t.Sheet, Sheets: t.Sheets}
}

// Receiver is a part of the page that takes the files under some keys.
type Receiver interface {
	Takes(key string) bool

	// Offer takes a file that the user has chosen for a key. It calls Store.Load.
	Offer(key string, file app.Offered)

	// Prepare makes a table of a file, or of one of its sheets. It runs in a goroutine of its own, and must not touch the page.
	Prepare(key string, file app.Offered, sheet string) (Table, error)

	// Replace puts a table under a key with Store.Put, and computes again. The zero Table removes the one that is there.
	Replace(key string, table Table)

	// SetOption changes an option for reading, through a function of its present value.
	SetOption(option string, change func(old string) string)
}

// Store holds a page's tables by their keys.
type Store struct {
	app       *app.App
	receivers []Receiver
	tables    map[string]Table
	earlier   []Table // that others have replaced, oldest first
	loads     int     // of files and sheets, so far
}

// NewStore gives a page the actions on files.
func NewStore(a *app.App) *Store {
	s := &Store{app: a, tables: map[string]Table{}}
	a.Add(app.Tool{ID: "files", Actions: []action.Row{
		action.OfferFile.Runs(func(key string, in action.Input) { s.receiver(key).Offer(key, app.ReadOffered(in)) }),
		action.ChooseSheet.Runs(s.chooseSheet),
		action.RemoveFile.Runs(func(key string) { s.receiver(key).Replace(key, Table{}) }),
		action.SetReading.Runs(s.setReading),
	}})
	return s
}

// Serve hands a receiver the files under its keys.
func (s *Store) Serve(r Receiver) { s.receivers = append(s.receivers, r) }

// receiver returns that of a key. The page's own controls give the keys, so there is one.
func (s *Store) receiver(key string) Receiver {
	return s.receivers[slices.IndexFunc(s.receivers, func(r Receiver) bool { return r.Takes(key) })]
}

// Get returns the table under a key.
func (s *Store) Get(key string) (Table, bool) {
	table, ok := s.tables[key]
	return table, ok
}

// WithPrefix returns the tables whose keys start with a prefix, in the order of those keys.
func (s *Store) WithPrefix(prefix string) []Table {
	var tables []Table
	for _, key := range slices.Sorted(maps.Keys(s.tables)) {
		if strings.HasPrefix(key, prefix) {
			tables = append(tables, s.tables[key])
		}
	}
	return tables
}

// Put puts a table in place of another, which is forgotten. The zero Table leaves none.
func (s *Store) Put(key string, table Table) {
	before := s.tables[key]
	s.tables[key], s.app.Files[key] = table, table.loading()
	if table.Name == "" {
		delete(s.tables, key)
		delete(s.app.Files, key)
	}
	s.forget(before)
}

func (s *Store) chooseSheet(key string, in action.Input) {
	if in.Final {
		s.Load(key, s.tables[key].Source, in.Value)
	}
}

// Load makes a file, or a sheet of it, the table for a key. If that fails, the one before stays.
func (s *Store) Load(key string, file app.Offered, sheet string) {
	a, receiver := s.app, s.receiver(key)
	s.loads++
	loading := a.Files[key]
	loading.Working, loading.Problem, loading.Awaited = true, "", s.loads
	a.Files[key] = loading
	linked := sheet != "" && !slices.Contains(loading.Sheets, sheet)
	a.InBackground(func() func() {
		table, err := receiver.Prepare(key, file, sheet)
		if err != nil && linked { // the workbook may have lost the sheet that the link names
			table, err = receiver.Prepare(key, file, "")
		}
		return func() {
			switch {
			case a.Files[key].Awaited != loading.Awaited: // a later file has taken its place
				s.forget(table)
			case err != nil:
				s.forget(table)
				loading.Working = false
				loading.Problem = widget.Sentence("the file “" + calc.Quote(file.Name) + "” " + s.problem(err))
				a.Files[key] = loading
			default:
				receiver.Replace(key, table)
			}
		}
	})
}

// problem completes a sentence whose subject is the file that could not be loaded.
func (s *Store) problem(err error) string {
	if refusal, ok := errors.AsType[*calc.FieldError](err); ok {
		return s.app.Words().Problem(refusal)
	}
	return "cannot be read: " + err.Error()
}

// forget frees the bytes of some files, except those that a table of the page still needs.
func (s *Store) forget(tables ...Table) {
	needed := map[int]bool{}
	for _, table := range slices.Concat(slices.Collect(maps.Values(s.tables)), s.earlier) {
		needed[table.ID], needed[table.Source.ID] = true, true
	}
	for _, table := range tables {
		for _, id := range []int{table.ID, table.Source.ID} {
			if !needed[id] {
				s.app.Browser.ForgetFile(id)
			}
		}
	}
}

func (s *Store) setReading(o action.FileOption, in action.Input) {
	if in.Final {
		s.receiver(o.File).SetOption(o.Option, func(old string) string { return WithEntry(old, o.Role, in.Value) })
	}
}

// WithEntry returns an option such as "rate=%,spread=bp" with another value for a role. Without a role, the value is the whole option.
func WithEntry(option, role, value string) string {
	if role == "" {
		return value
	}
	entries := slices.DeleteFunc(strings.Split(option, ","), func(entry string) bool {
		return entry == "" || strings.HasPrefix(strings.TrimSpace(entry), role+"=")
	})
	if value != "" {
		entries = append(entries, role+"="+value)
	}
	return strings.Join(entries, ",")
}
