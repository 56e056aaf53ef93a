package bondmarket

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/table"
	"bankrisk/internal/number"
	"bankrisk/models/bailin"
	"bankrisk/models/bondmarket"
)

// rowTest says whether to keep a row of the table.
type rowTest func(row int32) bool

const keepExample = "sector=Financial;callable=no"

// conditions splits the input keep at its semicolons. A comma separates two conditions too, if a relation follows it. Otherwise it belongs to a value.
func conditions(text string) []string {
	var all []string
	for part := range strings.SplitSeq(text, ";") {
		for i, piece := range strings.Split(part, ",") {
			if i > 0 && !strings.ContainsAny(piece, "=<>") {
				all[len(all)-1] += "," + piece
			} else {
				all = append(all, piece)
			}
		}
	}
	return slices.DeleteFunc(all, func(condition string) bool { return strings.TrimSpace(condition) == "" })
}

// relations has the words for each sign of a condition.
var relations = map[string]string{"=": "is", "!=": "is not", "<": "is below", "<=": "is at most", ">": "is above", ">=": "is at least"}

// testOf returns the test of one condition, such as "Rating=A|A+" or "Amount>=500000000", and the condition in words.
func (s *sample) testOf(in calc.Values, condition string) (test rowTest, words string, err error) {
	at := max(strings.IndexAny(condition, "!=<>"), 0)
	name, value := strings.TrimSpace(condition[:at]), strings.TrimLeft(condition[at:], "!=<>")
	relation := strings.TrimSuffix(condition[at:], value)
	if name == "" || relations[relation] == "" {
		return nil, "", calc.Refuse("keep", "must be conditions with =, !=, <, <=, > or >=, and semicolons between them, as in %s", calc.InputValue("keep", keepExample))
	}
	meant, err := s.named(in, "keep", name)
	if err != nil {
		return nil, "", err
	}
	words = "“" + calc.Quote(name) + "” " + relations[relation] + " " + calc.Quote(strings.ReplaceAll(strings.TrimSpace(value), "|", " or "))
	if relation != "=" && relation != "!=" {
		test, err = s.comparison(meant[len(meant)-1], relation, value)
		return test, words, err
	}
	var a *attribute
	for _, a = range meant {
		isListed, unmatched := a.listed(value)
		if !slices.Contains(isListed, true) {
			continue
		}
		if unmatched != nil {
			s.remarks.Warnf("No row has %s under “%s”.", calc.Quoted(unmatched, 6), calc.Quote(name))
		}
		return func(row int32) bool { return isListed[a.of[row]] == (relation == "=") }, words, nil
	}
	return nil, "", refuseLevel("keep", value, a)
}

// listed reports for each level whether it is among some values with bars between them. It also returns the values that match none.
func (a *attribute) listed(values string) (isListed []bool, unmatched []string) {
	isListed = make([]bool, len(a.levels))
	for value := range strings.SplitSeq(values, "|") {
		levels := a.matching(value)
		if levels == nil {
			unmatched = append(unmatched, strings.TrimSpace(value))
		}
		for _, level := range levels {
			isListed[level] = true
		}
	}
	return isListed, unmatched
}

// comparison returns the test of a column of numbers or dates against a limit. A row without a value fails it.
func (l *listing) comparison(a *attribute, relation, written string) (rowTest, error) {
	column := l.valuesOf(a)
	if column == nil {
		return nil, calc.Refuse("keep", "compares %s by size, but that column does not hold numbers or dates", calc.Quote(a.name))
	}
	limit, ok := l.limitOf(column, strings.TrimSpace(written))
	if !ok {
		return nil, calc.Refuse("keep", "compares %s with %s, which must be a number such as 500000 or 4%%, or for dates one such as 2030-12-31", calc.Quote(a.name), calc.Quote(written))
	}
	return func(row int32) bool {
		x := column.Values[row]
		switch relation {
		case "<":
			return x < limit
		case "<=":
			return x <= limit
		case ">":
			return x > limit
		default:
			return x >= limit
		}
	}, nil
}

// limitOf reads a limit for a column. A bare number is in the unit in which the column is written.
func (l *listing) limitOf(column *table.Column, written string) (limit float64, ok bool) {
	if column.Kind == table.Date {
		return cells.ParseDate(written)
	}
	if _, ownPower := number.CutUnit(written); ownPower != 0 {
		limit, err := number.Parse(written)
		return limit, err == nil
	}
	power := column.Scale.Power
	if row := slices.IndexFunc(column.Values, func(x float64) bool { return !math.IsNaN(x) }); row >= 0 && column.Index >= 0 {
		first, _ := numeral.Scan(l.table.Cell(row, column.Index))
		power = cmp.Or(numeral.RatePowers[first.Unit], power)
	}
	limit, err := number.ParseScaled(written, power)
	return limit / column.Scale.Period.PerYear(), err == nil
}

// valuesOf returns an attribute's column with its numbers or dates, or nil if it has none.
func (l *listing) valuesOf(a *attribute) *table.Column {
	if a.column < 0 && a.name == "Year" {
		years := make([]float64, len(a.of))
		for row := range years {
			years[row] = float64(cells.DateOf(l.dayOf(row)).Year())
		}
		return &table.Column{Index: -1, Values: years}
	}
	index := a.column
	if date := l.table.Column("date"); date != nil && index < 0 && a.name == "Date" {
		index = date.Index
	}
	for _, column := range l.table.Columns() {
		if column.Index == index && column.Values != nil {
			return column
		}
	}
	var column *table.Column
	var err error
	switch {
	case index < 0:
	case l.table.Holds(index, table.Date):
		column, err = l.table.ReadDates(index)
	case l.table.Holds(index, table.Number):
		column, err = l.table.ReadColumn(table.Role{}, index, "")
	}
	if err != nil {
		return nil
	}
	return column
}

// banks reports for each issuer whether it has an SNP or a senior preferred bond anywhere in the file. Only banks issue those.
// It returns nil if the file names no issuers, or none has such a bond.
func (l *listing) banks() []bool {
	issuers := l.attribute("issuer")
	if issuers == nil {
		return nil
	}
	onlyBanksIssue := make([]bool, len(l.classes))
	for level, class := range l.classes {
		name := l.classNames.levels[level]
		asNamed, _ := bondmarket.ParseClass(name)
		onlyBanksIssue[level] = class == bailin.SNP || asNamed == bailin.SNP || asNamed == bailin.Senior && bondmarket.IsPreferred(name)
	}
	isBank := make([]bool, len(issuers.levels))
	for row, issuer := range issuers.of {
		if onlyBanksIssue[l.classNames.of[row]] && issuers.levels[issuer] != emptyLevel {
			isBank[issuer] = true
		}
	}
	if !slices.Contains(isBank, true) {
		return nil
	}
	return isBank
}

// bankTest returns the test of the input banks_only.
func (l *listing) bankTest() (rowTest, error) {
	issuers, isBank := l.attribute("issuer"), l.banks()
	switch {
	case issuers == nil:
		return nil, calc.Refuse("banks_only", "needs a column of issuers, and the file has none")
	case isBank == nil:
		return nil, calc.Refuse("banks_only", "leaves no quotes: no issuer has an SNP or a senior preferred bond")
	}
	return func(row int32) bool { return isBank[issuers.of[row]] }, nil
}
