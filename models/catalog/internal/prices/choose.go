package prices

import (
	"cmp"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// selection is the series of a table that are of the chosen bank.
type selection struct {
	classes []observe.Bank // of its shares; the chosen one is first
	name    string         // empty if the table has no other bank
	doubts  []calc.Note
}

// choose takes the series of the bank with a name or, with no name, of the only one.
func (t *Table) choose(name string) (s selection, err error) {
	var names []string
	for _, found := range t.Banks {
		names = append(names, found.Name)
	}
	named, list := t.called(name), calc.Quoted(names, 8)
	isOtherCompany := func(other observe.Bank) bool { return !dataset.AreOneCompany(t.Banks[0], other) }
	switch {
	case named != nil:
	case len(t.Banks) == 1 && (name == "" || names[0] == ""):
		named = t.Banks
	case len(t.Banks) == 1:
		named = t.Banks
		s.doubts = []calc.Note{calc.NewWarning("The file's only bank is called %s, not %s.", list, calc.Quote(name))}
	case name == "" && len(t.Banks) > 1 && !slices.ContainsFunc(t.Banks, isOtherCompany):
		named = []observe.Bank{slices.MinFunc(t.Banks, func(a, b observe.Bank) int { return cmp.Compare(a.Name, b.Name) })}
	case name != "" || !followEachOther(t.Banks):
		return s, calc.Refuse("bank", "must name one of the file's %d banks: %s", len(names), list)
	case len(t.Banks) > 1 && dataset.AreTwoFirms(t.Banks[0], t.Banks[1]):
		named = t.Banks
	default:
		named = t.Banks
		s.doubts = []calc.Note{calc.NewWarning("The file names %s, one after the other, and they are taken to be one bank.%s",
			list, calc.Advise(" If they are not, choose one under %s.", calc.InputCalled("bank", "“Bank”")))}
	}
	s.take(t, named)
	return s, nil
}

// take takes the latest of some banks, with those of them that can be the same firm, and with its other classes of shares.
func (s *selection) take(t *Table, named []observe.Bank) {
	if len(named) == 0 {
		return
	}
	latest := slices.MaxFunc(named, func(a, b observe.Bank) int { return cmp.Compare(spanOf(a).Last, spanOf(b).Last) })
	chosen, hasOtherFirm := latest, false
	chosen.Series = nil
	for _, b := range named {
		switch {
		case dataset.AreTwoFirms(b, latest):
			hasOtherFirm = true
		case b.Name == latest.Name || !dataset.AreOneCompany(b, latest):
			chosen.Series = append(chosen.Series, b.Series...)
		}
	}
	if hasOtherFirm {
		s.doubts = append(s.doubts, calc.NewWarning("Several firms in the file have one ticker, and differ in a stronger id. The latest is used.%s",
			calc.Advise(" For another, give its id under %s.", calc.InputCalled("bank", "“Bank”"))))
	}
	s.classes = []observe.Bank{chosen}
	if len(t.Banks) > 1 {
		s.name = chosen.Name
	}
	for _, b := range t.Banks {
		if b.Name != chosen.Name && dataset.AreOneCompany(b, chosen) {
			s.classes = append(s.classes, b)
		}
	}
}

// called returns the banks that have a name. Any of a bank's names will do: its ticker as well as its number.
func (t *Table) called(name string) (found []observe.Bank) {
	isCalled := func(id layout.ID) bool {
		return strings.EqualFold(id.Value, name) || strings.EqualFold(vocabulary.WithoutMarket(id.Value), name)
	}
	for _, test := range []func(observe.Bank) bool{
		func(b observe.Bank) bool { return strings.EqualFold(b.Name, name) },
		func(b observe.Bank) bool { return slices.ContainsFunc(b.IDs, isCalled) },
	} {
		for _, b := range t.Banks {
			if test(b) && (found == nil || b.Name == found[0].Name || dataset.AreTwoFirms(b, found[0])) {
				found = append(found, b)
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

func spanOf(b observe.Bank) observe.Series {
	first, last, _ := (&observe.Content{Common: b.Series}).Span()
	return observe.Series{First: first, Last: last}
}

// followEachOther reports whether no two banks have rows in the same time, as when one has changed its name.
func followEachOther(banks []observe.Bank) bool {
	var spans []observe.Series
	for _, b := range banks {
		if b.Series != nil {
			spans = append(spans, spanOf(b))
		}
	}
	slices.SortFunc(spans, func(a, b observe.Series) int { return cmp.Compare(a.First, b.First) })
	for i := 1; i < len(spans); i++ {
		if spans[i].First <= spans[i-1].Last {
			return false
		}
	}
	return true
}

// namesOf returns all by which the user may call a bank.
func namesOf(b observe.Bank) []string {
	names := []string{b.Name}
	for _, id := range b.IDs {
		names = append(names, id.Value)
	}
	return names
}
