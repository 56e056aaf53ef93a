package study

import (
	"context"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/recipe"
)

// Files are a study's tables, and how they are to be read.
type Files struct {
	Tables     []Table
	Sources    []layout.Source // of a recipe; those among the inputs override them
	RecipeName string          // of the file that has them, or ""
	IsExample  bool            // the inputs that say how to read the user's files do not apply
	Limits     Limits
	Progress   func(share float64) // of the bytes that are read; may be nil
}

// Data is a study's tables as they were understood.
type Data struct {
	*dataset.Set
	Plan
	RecipeName string // as in Files
	IsExample  bool

	sources  *recipe.Index
	files    []Table          // from which the Set's tables were read
	requests []layout.Request // and how
}

// Load reads the tables, puts them together, and has the model prepare for them.
// With a refusal it still returns the Data, if all tables have been read.
func Load(ctx context.Context, crew Crew, in calc.Values, files Files) (*Data, error) {
	reading, steps := in, in.Calculator().Tabular
	if files.IsExample {
		reading = in.Calculator().Defaults()
	}
	stated, err := SourcesOf(reading)
	if err != nil {
		return nil, err
	}
	data := &Data{RecipeName: files.RecipeName, IsExample: files.IsExample, files: files.Tables, sources: recipe.NewIndex(slices.Concat(files.Sources, stated))}
	requests, err := requestsFor(reading, files.Tables, data.sources)
	if err != nil {
		return nil, err
	}
	options, err := assemblyOptions(in, reading)
	if err != nil {
		return nil, err
	}
	r := &reader{crew: crew, steps: steps, limits: files.Limits, tables: files.Tables, progress: files.meter()}
	tables, err := r.readAll(ctx, requests)
	if err != nil {
		return nil, err
	}
	data.requests = requests
	data.Set, err = dataset.Assemble(tables, options)
	reportIdleSources(data.Set, stated)
	if files.IsExample {
		data.Findings = slices.DeleteFunc(data.Findings, func(f finding.Finding) bool { return f.Kind != finding.Matched })
	}
	if lack := checkHoldings(steps, data.Set, requests); lack != nil && !data.HasQuestion() {
		return data, lack
	}
	if err == nil {
		data.Plan, err = crew.Prepare(ctx, data.Common)
	}
	return data, err
}

func (f Files) meter() func(bytes int64) {
	var total int64
	for _, t := range f.Tables {
		total += t.Size
	}
	return func(bytes int64) {
		if f.Progress != nil {
			f.Progress(float64(bytes) / float64(max(total, bytes, 1)))
		}
	}
}

// checkHoldings refuses tables without prices, and files that were given for accounts or rates and have none.
func checkHoldings(steps *calc.Tabular, set *dataset.Set, requests []layout.Request) error {
	if len(requests) > 0 {
		if err := checkEntries(set, requests[0].Options); err != nil {
			return err
		}
	}
	for _, role := range []layout.Role{layout.AnyRole, layout.AccountsRole, layout.RatesRole} {
		isRead := func(t dataset.Table) bool { return t.Role == role && !t.LeftOut() }
		if role == layout.AnyRole && set.Banks != nil || role != layout.AnyRole && slices.ContainsFunc(set.Tables, isRead) {
			continue
		}
		if lack := firstLack(set, role); lack != nil {
			return lack.Refusal().Of(KeyOf(steps, role), lack.Table).Adding(needs[role])
		}
		if role == layout.AnyRole {
			return calc.NewRefusal(steps.Main, "", "must have the banks' market values or closing prices, which no table has").
				OnPage(calc.Say("no table"), "has the banks' market values or closing prices. Add a file, or choose the right column in one of the tables")
		}
	}
	return nil
}

// needs follows the reason for which the tables of a role are left out.
var needs = [...]calc.Message{
	layout.AnyRole:      calc.Say(". No table has the banks' market values or closing prices, with their dates"),
	layout.AccountsRole: calc.Say(". The accounts need the banks' liabilities, and their dates"),
	layout.RatesRole:    calc.Say(". The rates need a date, and a rate or a market index"),
}

// firstLack returns the likeliest reason for which a role has no table, or nil.
func firstLack(set *dataset.Set, role layout.Role) (first *finding.Finding) {
	for i := range set.Tables {
		t := &set.Tables[i]
		k := slices.IndexFunc(t.Findings, finding.Finding.LeavesOut)
		if k < 0 || t.Role != role || t.Findings[k].Kind == finding.LeftOutByUser {
			continue
		}
		if f := t.Findings[k]; first == nil || f.Warns() && !first.Warns() || f.Item.IsPrice() && !first.Item.IsPrice() {
			first = &t.Findings[k]
		}
	}
	return first
}
