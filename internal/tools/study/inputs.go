package study

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/recipe"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/data/vocabulary"
)

// The inputs of a study that say how its files are read, beside those of layout.OptionsOf and calc.Tabular.
const (
	KeyAccounts = "accounts" // files of which only the accounts are read
	KeyRates    = "rates"    // and only the rates and the index
	KeySources  = "sources"  // what the user says of single tables, as recipe.ReadSources reads it
	KeyWide     = "wide"

	KeyIndexDates   = "index_dates"
	KeyRate         = "rate"
	KeyMaturity     = "maturity"
	KeyDefaultPoint = "default_point"
)

// RoleOf returns that of the files of an input.
func RoleOf(key string) layout.Role {
	return map[string]layout.Role{KeyAccounts: layout.AccountsRole, KeyRates: layout.RatesRole}[key]
}

// KeyOf returns the input for the files of a role.
func KeyOf(t *calc.Tabular, role layout.Role) string {
	return [...]string{layout.AnyRole: t.Main, layout.AccountsRole: KeyAccounts, layout.RatesRole: KeyRates}[role]
}

// SourcesOf returns those of the input KeySources.
func SourcesOf(in calc.Values) ([]layout.Source, error) {
	sources, err := recipe.ReadSources(in.Text(KeySources))
	if err == nil {
		err = checkRoles(sources)
	}
	if err != nil {
		return nil, calc.Refuse(KeySources, "%s", err.Error())
	}
	return sources, nil
}

// checkRoles returns what is wrong with the roles of some sources, as the end of a sentence whose subject has them.
func checkRoles(sources []layout.Source) error {
	for i, s := range sources {
		if s.Role == layout.EventsRole || s.Role == layout.SpreadsRole {
			return fmt.Errorf("has a source %d whose role is for a backtest; here it must be accounts or rates", i+1)
		}
	}
	return nil
}

// requestsFor returns what each table's layout depends on.
func requestsFor(in calc.Values, tables []Table, sources *recipe.Index) ([]layout.Request, error) {
	options, err := layout.OptionsOf(in)
	if err != nil {
		return nil, err
	}
	options.Wide, _ = vocabulary.ItemOf(in.Text(KeyWide))
	requests := make([]layout.Request, len(tables))
	for i, t := range tables {
		source := sources.For(t.Origin)
		requests[i] = layout.Request{Origin: t.Origin, Source: source, Wish: layout.Wish{Rates: in.Calculator().Input(KeyRate).Range}}
		role := cmp.Or(source.Role, t.Role)
		options.HasAccounts = options.HasAccounts || role == layout.AccountsRole
		options.HasRates = options.HasRates || role == layout.RatesRole
	}
	if options.Columns == nil && options.Units == nil && options.Wide == vocabulary.NoItem { // nothing else depends on the roles, so a new file spares the others a second reading
		options.HasAccounts, options.HasRates = false, false
	}
	for i := range requests {
		requests[i].Options = options
	}
	return requests, nil
}

// assemblyOptions returns those of some inputs. Reading has the ones that are about the files.
func assemblyOptions(in, reading calc.Values) (dataset.Options, error) {
	key := in.Calculator().Tabular.Names
	policy, err := repair.PolicyOf(reading)
	return dataset.Options{
		NamesKey: key, Names: reading.Text(key), Maturity: in.Float(KeyMaturity), DebtServes: in.Text(KeyDefaultPoint) == "liabilities",
		Policy: policy, IndexDates: reading.Text(KeyIndexDates),
	}, err
}

// checkEntries refuses an entry of the options columns and units that is about no table.
func checkEntries(set *dataset.Set, options layout.Options) error {
	for _, e := range options.Units {
		isNamed := func(t dataset.Table) bool { return options.Names(e, t.Origin) }
		isCalled := func(b dataset.Bank) bool { return repair.Answer{Bank: e.Scope}.IsFor(b.Names()) }
		switch {
		case layout.IsRoleScope(e.Scope) || slices.ContainsFunc(set.Tables, isNamed):
		case !vocabulary.IsHundredths(e.Value):
			return calc.Refuse(calc.KeyUnits, "names %s, which is none of the files or sheets", calc.InputValue(calc.KeyUnits, e.Scope))
		case !slices.ContainsFunc(set.Banks, isCalled):
			return calc.Refuse(calc.KeyUnits, "names %s, which is none of the files, sheets or banks", calc.InputValue(calc.KeyUnits, e.Scope))
		}
	}
	for _, e := range options.Columns {
		isApplied := func(t dataset.Table) bool {
			return options.Concerns(e, t.Origin) && (slices.Contains(t.Applied, e.Role) || t.HasSeries(e.Value))
		}
		if slices.ContainsFunc(set.Tables, isApplied) || e.Value == "" || strings.EqualFold(e.Value, "none") {
			continue
		}
		i := slices.IndexFunc(set.Tables, func(t dataset.Table) bool { return options.Concerns(e, t.Origin) })
		switch {
		case i >= 0:
			return calc.Refuse(calc.KeyColumns, "gives %s the column %s, which no table has; %s has %s",
				calc.InputValue(calc.KeyColumns, e.Role), calc.Quote(e.Value), calc.Quote(set.Tables[i].Name()), calc.Quoted(set.Tables[i].Preview.Headings, 12))
		case !layout.IsRoleScope(e.Scope):
			return calc.Refuse(calc.KeyColumns, "names %s, which is none of the files or sheets", calc.InputValue(calc.KeyColumns, e.Scope))
		}
		set.Findings = append(set.Findings, finding.Finding{Kind: finding.NamesNothing, Role: calc.KeyColumns, Detail: e.Scope + "." + e.Role})
	}
	return nil
}

// reportIdleSources warns of choices that are for none of the tables.
func reportIdleSources(set *dataset.Set, sources []layout.Source) {
	index, used := recipe.NewIndex(sources), make([]bool, len(sources))
	for i := 0; i < len(set.Tables) && sources != nil; i++ {
		for _, place := range index.About(set.Tables[i].Origin) {
			used[place] = true
		}
	}
	var idle []string
	for i, s := range sources {
		if !used[i] && !s.LeftOut {
			idle = append(idle, recipe.NameOf(s))
		}
	}
	if idle != nil {
		set.Findings = append(set.Findings, finding.Finding{Kind: finding.NamesNothing, Role: KeySources, Detail: calc.Quoted(idle, 4)})
	}
}
