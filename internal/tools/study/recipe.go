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
	"bankrisk/internal/data/vocabulary"
)

// Recipe returns the one under which the same files give the same results. It has a source for each table,
// with what the user has said and what was guessed. Path gives a file's path from the recipe's folder.
func (d *Data) Recipe(in calc.Values, path func(file string) string) (r recipe.Recipe) {
	tables := make([]*dataset.Table, len(d.Tables))
	for i := range tables {
		tables[i] = &d.Tables[i]
	}
	slices.SortStableFunc(tables, func(a, b *dataset.Table) int { return cmp.Compare(a.Order, b.Order) })
	isGeneral := map[string]bool{} // by name: the table is given for no role, so all of it is read
	for _, t := range tables {
		isGeneral[t.Name()] = isGeneral[t.Name()] || t.Role == layout.AnyRole
	}
	moves := map[string]string{} // a table's path in the recipe, by its present one
	for _, t := range tables {
		if t.Role != layout.AnyRole && isGeneral[t.Name()] {
			continue
		}
		moved := t.Origin
		moved.File = path(t.File)
		moves[t.Path()] = moved.Path()
		source := d.sourceOf(t, in.Has(KeyGroupBy) && hasHeading(t, in.Text(KeyGroupBy)))
		source.File, source.Bank = moved.File, bankAfterMove(t, source.Bank, moved)
		r.Sources = append(r.Sources, source)
	}
	for _, p := range in.Pairs() {
		if p.Key == calc.KeyColumns || p.Key == calc.KeyUnits {
			p.Value = moveScopes(p.Value, moves)
		}
		if in.Calculator().Input(p.Key).Kind != calc.File && p.Key != KeySources {
			r.Inputs = append(r.Inputs, p)
		}
	}
	return r
}

// bankAfterMove returns the place of a table's bank under another path. It states the name if the place would now give another one.
func bankAfterMove(t *dataset.Table, bank layout.Place, moved layout.Origin) layout.Place {
	if bank.Name != layout.NoName && len(t.Banks) == 1 && moved.NameOf(bank.Name) != t.NameOf(bank.Name) {
		return layout.Place{Is: t.Banks[0].Name}
	}
	return bank
}

// moveScopes changes the paths in an option such as "raw/a.csv.equity=millions,rate=%".
func moveScopes(option string, moves map[string]string) string {
	entries := strings.Split(option, ",")
	for i, entry := range entries {
		name, _, isPair := strings.Cut(entry, "=")
		dot := strings.LastIndexByte(name, '.')
		if !isPair || dot < 0 {
			continue
		}
		if moved, isPath := moves[strings.TrimSpace(name[:dot])]; isPath {
			entries[i] = moved + entry[dot:]
		}
	}
	return strings.Join(entries, ",")
}

func (d *Data) sourceOf(t *dataset.Table, hasGroups bool) layout.Source {
	s, _ := d.sources.For(t.Origin).Under(t.Headings)
	s.File, s.Member, s.Sheet = t.File, t.Member, t.Sheet
	s.Role, s.LeftOut, s.Headings = t.Role, s.LeftOut || t.Found(finding.HiddenSheet), ""
	if len(s.Columns) > 0 {
		s.Headings = t.Headings // so that positions are not taken for those of a file that has changed
	}
	if t.LeftOut() && d.Method != nil && !hasGroups { // the run has done without it, so a later one need not have its file
		s.LeftOut = true
		return s
	}
	if t.Link != nil || t.LeftOut() && !t.Found(finding.LacksItem) {
		return s
	}
	s.Bank, s.Date = cmp.Or(s.Bank, t.Named, t.Bank), cmp.Or(s.Date, t.Date)
	if !t.IsCommon && !s.Item.Known() {
		item := t.Item
		isOwn := func(c layout.Column) bool { return !c.Item.IsCommon() && c.Item != vocabulary.NoItem }
		if i := slices.IndexFunc(t.Columns, isOwn); item.Is != "" && i >= 0 {
			item.Is = t.Columns[i].Item.Key()
		}
		s.Item = item
	}
	return s
}

// CheckRecipe returns what is wrong with a recipe's inputs, as the end of a sentence whose subject is the recipe.
func CheckRecipe(c *calc.Calculator, r recipe.Recipe) error {
	for _, p := range r.Inputs {
		if input := c.Input(p.Key); input != nil && (input.Kind == calc.File || p.Key == KeySources) {
			return fmt.Errorf("has %s among its inputs; files belong among its sources", p.Key)
		}
	}
	if _, refusals := c.Defaults().Apply(r.Inputs); len(refusals) > 0 {
		return fmt.Errorf("has an input that is refused: %s", refusals[0].Error())
	}
	if !Is(c) {
		return nil
	}
	return checkRoles(r.Sources)
}
