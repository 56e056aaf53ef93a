package bondmarket

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/models/bailin"
	"bankrisk/models/bondmarket"
	"bankrisk/models/catalog/internal/source"
)

// subset is some quotes, by day, with the rows of the table that they come from.
type subset struct {
	quotes []bondmarket.Quote
	rows   []int32
}

func (s *subset) add(q bondmarket.Quote, row int32) {
	s.quotes = append(s.quotes, q)
	s.rows = append(s.rows, row)
}

// by splits the quotes by the levels of an attribute.
func (s subset) by(a *attribute) []subset {
	parts := make([]subset, len(a.levels))
	for i, row := range s.rows {
		parts[a.of[row]].add(s.quotes[i], row)
	}
	return parts
}

// sample is the quotes that the user's dates and conditions keep.
type sample struct {
	*listing
	byClass     [3]subset
	first, last float64     // of the days
	remarks     calc.Result // only its notes
}

func sampleOf(in calc.Values) (*sample, error) {
	l, err := listingOf(in)
	if err != nil {
		return nil, err
	}
	banksOnly := in.Bool("banks_only") && in.Holds(describesBonds)
	key := fmt.Sprintf("%p %v %q", l, banksOnly, []string{in.Text("from"), in.Text("until"), in.Text("keep"), in.Text("groups")})
	return calc.Remember(l.upload, "sample", key, func() (*sample, error) {
		s := &sample{listing: l} // this keeps the listing's address, the key, from being used again
		return s, s.choose(in, banksOnly)
	})
}

func (s *sample) choose(in calc.Values, banksOnly bool) error {
	entries, err := periodOf(in, s.entries)
	if err != nil {
		return err
	}
	if in.Has("groups") && in.Holds(describesBonds) {
		if _, err := s.ownGroups(in); err != nil {
			return err
		}
	}
	if banksOnly {
		test, err := s.bankTest()
		if err != nil {
			return err
		}
		entries, err = s.filter(entries, test, "banks_only", "the issuer has an SNP or a senior preferred bond")
		if err != nil {
			return err
		}
	}
	for _, condition := range conditions(in.Text("keep")) {
		test, words, err := s.testOf(in, condition)
		if err != nil {
			return err
		}
		entries, err = s.filter(entries, test, "keep", words)
		if err != nil {
			return err
		}
	}
	s.first, s.last = math.Inf(1), math.Inf(-1)
	for _, e := range entries {
		if e.Class >= 0 && e.flags&skipped == 0 {
			s.byClass[e.Class].add(e.Quote, e.row)
			s.first, s.last = min(s.first, e.Day), max(s.last, e.Day)
		}
	}
	if s.first > s.last {
		return s.refuseEmpty(entries)
	}
	s.noteClasses(entries, &s.remarks)
	if s.pricing != nil {
		s.pricing.note(entries, &s.remarks)
	}
	s.warnOfFlags(entries, &s.remarks)
	s.warnOfCurrencies()
	s.warnOfRepeats()
	s.warnOfOutliers()
	s.warnOfSectors(banksOnly)
	return nil
}

// periodOf returns the entries from the first date until the last, both included.
func periodOf(in calc.Values, entries []entry) ([]entry, error) {
	for _, key := range []string{"from", "until"} {
		if in.Text(key) == "" {
			continue
		}
		opens, closes, err := source.Period(in, key)
		if err != nil {
			return nil, err
		}
		first, last := entries[0].Day, entries[len(entries)-1].Day
		start := func(day float64) int {
			return sort.Search(len(entries), func(i int) bool { return entries[i].Day >= math.Floor(day) })
		}
		if key == "from" {
			entries = entries[start(opens):]
		} else {
			entries = entries[:start(closes+1)]
		}
		if len(entries) == 0 {
			return nil, calc.Refuse(key, "leaves no quotes: they run from %s to %s", cells.FormatDate(first), cells.FormatDate(last))
		}
	}
	return entries, nil
}

// filter returns the entries that pass a test of the input key, and says how many those are.
func (s *sample) filter(entries []entry, test rowTest, key, condition string) ([]entry, error) {
	kept := slices.DeleteFunc(slices.Clone(entries), func(e entry) bool { return !test(e.row) })
	if len(kept) == 0 {
		return nil, calc.Refuse(key, "leaves no quotes: there is none left where %s", condition)
	}
	s.remarks.Notef("Kept the %d of %d %s where %s.", len(kept), len(entries), s.rowsAre(), condition)
	return kept, nil
}

func (s *sample) refuseEmpty(entries []entry) error {
	if line, why := s.firstSkipReason(entries); why != nil {
		return calc.Refuse(calc.KeyFile, "has no quote that can be used. On line %d, for example, %s", line, why)
	}
	return calc.Refuse(calc.KeyFile, "has no Tier 2, SNP or senior quote among those that are kept")
}

// allRows returns the rows of all three classes.
func (s *sample) allRows() []int32 {
	return slices.Concat(s.byClass[bailin.Tier2].rows, s.byClass[bailin.SNP].rows, s.byClass[bailin.Senior].rows)
}
