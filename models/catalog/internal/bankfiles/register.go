package bankfiles

import (
	"cmp"
	"math"
	"path"
	"slices"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/tools/fill"
)

// register is all the banks of the files.
type register struct {
	banks    []*bank
	set      *dataset.Set // of the tables that are no source; nil if there are none
	unlinked []*bank      // prices that belong to none of the banks by name
	readings []fill.Reading
	warnings []tableWarning

	byID   map[identity]*bank // by idKind and id alone
	byName map[string][]*bank // by vocabulary.Fold
}

// tableWarning is a flaw of a table, or of them all.
type tableWarning struct {
	table string // its name, if the flaw matters only to the banks that it has
	text  string
}

// bank is one of them.
type bank struct {
	identity          // as on its latest row
	names    []string // all that it has had, as vocabulary.Fold writes them
	namedOn  int
	rows     []row         // oldest first; of two for one day, the later counts
	prices   *dataset.Bank // nil if it has none
	tables   []string      // the names of those in the set that have its numbers
}

// row is one of a source.
type row struct {
	source     *source
	index, day int
}

func newRegister() *register {
	return &register{byID: map[identity]*bank{}, byName: map[string][]*bank{}}
}

// add gives each row of a source to its bank.
func (r *register) add(s *source) {
	hasAccounts := slices.ContainsFunc(s.columns, func(column []float64) bool { return column != nil })
	for _, e := range s.entries {
		if e.id == "" && e.name == "" {
			e.name = cells.BareName(path.Base(s.name))
		}
		b := r.bankOf(e.identity)
		r.name(b, e)
		if hasAccounts {
			b.rows = append(b.rows, row{s, e.row, e.day})
		}
	}
}

// bankOf returns the bank with an id. Without one, it is the only bank of that name. It adds a bank that is new.
func (r *register) bankOf(who identity) *bank {
	key := identity{idKind: who.idKind, id: who.id}
	if b := r.byID[key]; b != nil {
		return b
	}
	if who.id == "" {
		namesakes := r.byName[vocabulary.Fold(who.name)]
		if i := slices.IndexFunc(namesakes, func(b *bank) bool { return b.id == "" || len(namesakes) == 1 }); i >= 0 {
			return namesakes[i]
		}
	}
	b := &bank{identity: key, namedOn: math.MinInt}
	r.banks = append(r.banks, b)
	if who.id != "" {
		r.byID[key] = b
	}
	return b
}

func (r *register) name(b *bank, e entry) {
	if e.name == "" || e.name == b.name && e.day <= b.namedOn {
		return
	}
	if e.name != b.name {
		r.addName(b, e.name)
	}
	if e.day >= b.namedOn {
		b.name = e.name
		b.city = cmp.Or(e.city, b.city)
		b.state = cmp.Or(e.state, b.state)
		b.namedOn = e.day
	}
}

func (r *register) addName(b *bank, name string) {
	if folded := vocabulary.Fold(name); folded != "" && !slices.Contains(b.names, folded) {
		b.names = append(b.names, folded)
		r.byName[folded] = append(r.byName[folded], b)
	}
}

// finish puts the rows in order, and sets apart the prices that have found no accounts. If no bank has any, they are the banks.
func (r *register) finish() {
	var withAccounts, withPrices []*bank
	for _, b := range r.banks {
		slices.SortStableFunc(b.rows, func(x, y row) int { return cmp.Compare(x.day, y.day) })
		if b.rows != nil {
			withAccounts = append(withAccounts, b)
		} else if b.prices != nil {
			withPrices = append(withPrices, b)
		}
	}
	r.banks, r.unlinked = withAccounts, withPrices
	if withAccounts == nil {
		r.banks, r.unlinked = withPrices, nil
	}
}

func (b *bank) addTable(name string) {
	if !slices.Contains(b.tables, name) {
		b.tables = append(b.tables, name)
	}
}

// remarksFor returns the warnings on the tables, except on those that have only other banks. The prices may be nil.
func (r *register) remarksFor(chosen *bank, prices *dataset.Bank) (all remarks) {
	isOwn := map[string]bool{}
	for _, b := range slices.Concat(r.banks, r.unlinked) {
		for _, name := range b.tables {
			isOwn[name] = isOwn[name] || b == chosen || prices != nil && b.prices == prices
		}
	}
	for _, w := range r.warnings {
		if own, hasBanks := isOwn[w.table]; own || !hasBanks {
			all.warnf("", "%s", w.text)
		}
	}
	return all
}

// days returns those of the bank's accounts, oldest first.
func (b *bank) days() []int {
	days := make([]int, len(b.rows))
	for i, r := range b.rows {
		days[i] = r.day
	}
	return slices.Compact(days)
}

// size returns the bank's last total assets in ones, or 0.
func (b *bank) size() float64 {
	for _, r := range slices.Backward(b.rows) {
		if column := r.source.columns[assets]; column != nil && column[r.index] > 0 {
			return column[r.index] * math.Pow10(r.source.unit.power)
		}
	}
	return 0
}

// label returns the bank's name with its number.
func (b *bank) label() string {
	switch {
	case b.id == "":
		return b.name
	case b.name == "":
		return "The bank with " + b.idKind + " " + b.id
	}
	return b.name + " (" + b.idKind + " " + b.id + ")"
}
