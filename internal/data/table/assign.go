package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
)

// The ways in which a column gets its role.
const (
	byChoice  = "choice"
	byName    = "name"
	byContent = "content"
)

// settings reads an option such as "close=Adj Close,date=1" into a map by role.
func (t *Table) settings(option, text string) (map[string]string, error) {
	settings := map[string]string{}
	lastKey := ""
	for part := range strings.SplitSeq(text, ",") {
		key, value, isPair := strings.Cut(part, "=")
		key = strings.ToLower(strings.TrimSpace(key))
		switch {
		case isPair && t.roleIndex(key) >= 0:
			settings[key] = strings.TrimSpace(value)
			lastKey = key
		case isPair:
			return nil, t.refuseKey(option, key)
		case key == "":
		case lastKey == "":
			return nil, calc.Refuse(option, "must be pairs such as %s, with commas between them", calc.InputValue(option, t.roles[0].Key+"=…"))
		default: // a heading with a comma in it
			settings[lastKey] += "," + part
		}
	}
	return settings, nil
}

// refuseKey refuses a key of an option that is no role's, and suggests the nearest that is.
func (t *Table) refuseKey(option, key string) error {
	keys := make([]string, len(t.roles))
	for i := range keys {
		keys[i] = t.roles[i].Key
	}
	nearest := calc.Nearest(key, keys)
	return calc.Refuse(option, "names %s, which is not read; did you mean %s?", calc.InputValue(option, key), calc.InputValue(option, nearest))
}

// assign gives each role its column: by the user's choice, then by name, then
// by content. It assigns all that it can, and returns the first refusal.
func (t *Table) assign(choices map[string]string) error {
	var refusal error
	pass := func(by string, find func(r *Role) (int, error)) {
		for i := range t.roles {
			r := &t.roles[i]
			_, isChosen := choices[r.Key]
			if !t.isOpenTo(by, r, isChosen) {
				continue
			}
			index, err := find(r)
			refusal = cmp.Or(refusal, err)
			if index >= 0 {
				t.setColumn(i, index, by)
			}
		}
	}
	pass(byChoice, func(r *Role) (int, error) { return t.chosen(r, choices[r.Key]) })
	pass(byName, t.named)
	if refusal == nil {
		pass(byContent, t.fitting)
	}
	t.leaveOutUnpaired()
	if refusal != nil {
		return refusal
	}
	return t.checkRequired()
}

// isOpenTo reports whether a role may get its column in a way. The user's choice rules out the other ways, even if it is "none".
func (t *Table) isOpenTo(by string, r *Role, isChosen bool) bool {
	if by == byChoice {
		return isChosen
	}
	return !isChosen && !r.ByCaller && !t.filled(r)
}

// setColumn gives a role the column at an index, with what the vocabulary knows of its heading.
func (t *Table) setColumn(role, index int, by string) {
	c := &Column{Role: t.roles[role], Index: index, by: by}
	names := t.roleNames[role]
	if i := slices.IndexFunc(names, func(n name) bool { return t.matches(index, &n) }); i >= 0 {
		c.heading = names[i].Names
	}
	t.columns[role] = c
}

// leaveOutUnpaired leaves out each column that lacks the one it needs (Role.Beside).
func (t *Table) leaveOutUnpaired() {
	for _, c := range t.Columns() {
		if c.Beside != "" && t.Column(c.Beside) == nil {
			t.LeaveOut(c)
			t.unpaired = append(t.unpaired, c)
		}
	}
}

// checkRequired refuses the first required role that has no column.
func (t *Table) checkRequired() error {
	for i := range t.roles {
		r := &t.roles[i]
		if r.Required && !t.filled(r) {
			return calc.NewRefusal(calc.KeyColumns, "", "must say which column is %s, as %s=heading or %s=position; the file has %s", r.Key, r.Key, r.Key, t.Headings()).
				OnPage(r.Subject(), "was not found. If the file has it, choose it in the file's preview. The columns are %s", t.Headings())
		}
	}
	return nil
}

// filled reports whether a role, or its alternative, has a column.
func (t *Table) filled(r *Role) bool {
	return slices.ContainsFunc(t.columns, func(c *Column) bool {
		return c != nil && (c.Key == r.Key || c.Key == r.InsteadOf || c.InsteadOf == r.Key)
	})
}

// where returns the indexes of the columns that pass a test.
func (t *Table) where(test func(index int) bool) []int {
	var found []int
	for i := range t.Header {
		if test(i) {
			found = append(found, i)
		}
	}
	return found
}

func (t *Table) unused(index int) bool {
	return !slices.ContainsFunc(t.columns, func(c *Column) bool { return c != nil && c.Index == index })
}

// chosen returns the column that the user names by its position or its heading, or -1 for "none".
func (t *Table) chosen(r *Role, choice string) (int, error) {
	if choice == "" || strings.EqualFold(choice, "none") {
		return -1, nil
	}
	if n, err := strconv.Atoi(choice); err == nil && n >= 1 && n <= len(t.Header) {
		return n - 1, nil
	}
	found := t.where(func(i int) bool { return strings.EqualFold(t.Header[i], choice) })
	name := vocabulary.Normal(choice)
	if len(found) == 0 && name != "" {
		found = t.where(func(i int) bool { return vocabulary.Normal(t.Header[i]) == name })
	}
	if len(found) == 0 {
		return -1, calc.NewRefusal(calc.KeyColumns, "", "names no column %s; the file has %s", calc.Quote(choice), t.Headings()).
			OnPage(r.Subject(), "is given as “%s”, but the file has no such column. Choose one in the file's preview. The columns are %s", calc.Quote(choice), t.Headings())
	}
	return t.only(r, found)
}

// named returns the column that has the best of a role's names, or -1.
func (t *Table) named(r *Role) (int, error) {
	for _, n := range t.roleNames[t.roleIndex(r.Key)] {
		found := t.candidates(r, &n)
		found = t.withoutRivals(r, n.text, found)
		if r.Kind == Date && (n.text == "quarter" || n.text == "month" || n.text == "day") { // it may hold only a part of a date
			found = slices.DeleteFunc(found, func(i int) bool { return !t.fits(i, Date, true) })
		}
		if r.Quantity == "bank" { // Datastream heads its dates "Name" or "Code"
			found = slices.DeleteFunc(found, func(i int) bool { return t.fits(i, Date, false) })
		}
		if len(found) == 0 {
			continue
		}
		takesFirst := r.Quantity == "bank" || r.MayBeEmpty && !r.Required
		if takesFirst {
			return found[0], nil
		}
		return t.only(r, found)
	}
	return -1, nil
}

// withoutRivals drops those of a role's columns to which another role with the same heading has a better claim.
func (t *Table) withoutRivals(r *Role, heading string, found []int) []int {
	for other := range t.roles {
		if len(found) == 0 {
			break
		}
		rival := &t.roles[other]
		if rival == r || !slices.ContainsFunc(t.roleNames[other], func(n name) bool { return n.text == heading }) {
			continue
		}
		if rival.Kind == r.Kind {
			if heading == vocabulary.Normal(rival.Key) || heading == vocabulary.Normal(rival.Label) {
				return nil
			}
			continue
		}
		// A heading such as "time" goes to the role that its content fits.
		// If it fits neither, an optional role keeps a column that is headed with its own key.
		isOwnKey := heading == vocabulary.Normal(r.Key) && r.InsteadOf == "" && !r.Required
		found = slices.DeleteFunc(found, func(i int) bool {
			if t.fits(i, r.Kind, true) {
				return false
			}
			return !isOwnKey || t.fits(i, rival.Kind, true)
		})
	}
	return found
}

// candidates returns the unused columns that have one of a role's names. The name itself comes before the name with a unit of time.
func (t *Table) candidates(r *Role, n *name) []int {
	found := t.where(func(i int) bool { return t.matches(i, n) && t.unused(i) })
	if len(found) > 0 && vocabulary.Find(r.Quantity).Present {
		found = slices.DeleteFunc(found, func(i int) bool { return vocabulary.OfOtherTime(t.Header[i]) })
	}
	exact := slices.DeleteFunc(slices.Clone(found), func(i int) bool { return t.names[i] != n.text })
	if n.ofTime && slices.ContainsFunc(exact, func(i int) bool { return t.fits(i, Number, true) }) {
		return exact
	}
	return found
}

// namingChoices returns a column whose heading only hints at a choice, as "Segment" does, if all its cells name one of the choice's values.
func (t *Table) namingChoices(r *Role) int {
	for index, heading := range t.Header {
		if !t.unused(index) || !vocabulary.HintsAt(heading, r.Quantity) || t.startsBlank(index) {
			continue
		}
		seen := map[string]bool{"": true}
		fits := true
		for row := 0; row < t.Len() && fits; row++ {
			cell := t.Cell(row, index)
			fits = seen[cell] || vocabulary.Choice(r.Quantity, cell) != ""
			seen[cell] = true
		}
		if fits {
			return index
		}
	}
	return -1
}

// fitting returns the only unused column whose content fits a role, or -1.
func (t *Table) fitting(r *Role) (int, error) {
	if r.Quantity == "exposure" && !r.Entered {
		return t.namingChoices(r), nil
	}
	if !r.Required && !r.Sought {
		return -1, nil
	}
	// A column that is headed as something else is not taken. Dates may stand under "index" or "name", though.
	found := t.where(func(i int) bool {
		if r.Kind == Date {
			return t.unused(i) && t.heads(i, "maturity") == nil && (t.fits(i, Date, false) || t.HoldsPackedDates(i))
		}
		return t.unused(i) && t.fits(i, r.Kind, false) && !t.isKnown(i) && !t.isCounter(i)
	})
	// Of several, "BAC.Close" is the close.
	narrowed := slices.DeleteFunc(slices.Clone(found), func(i int) bool {
		return !slices.Contains(vocabulary.Words(t.Header[i]), r.Key)
	})
	if len(narrowed) > 0 {
		return t.only(r, narrowed)
	}
	// Content cannot tell apart two required roles of one kind.
	hasRival := slices.ContainsFunc(t.roles, func(other Role) bool {
		return other.Key != r.Key && other.Required && other.Kind == r.Kind && !t.filled(&other)
	})
	if len(found) == 0 || hasRival {
		return -1, nil
	}
	return t.only(r, found)
}

// HoldsPackedDates reports whether all of a column's first cells are dates such as 20230308, and not all the same.
func (t *Table) HoldsPackedDates(index int) bool {
	rows := min(t.Len(), sampleRows)
	for row := range rows {
		cell := t.Cell(row, index)
		_, isDate := cells.NumericDate(cell, cells.ExcelEpoch)
		isPacked := isDate && len(cell) == len("20230308") && cells.IsDigits(cell)
		if !isPacked && !t.isFootnote(row) {
			return false
		}
	}
	return rows > 2 && t.Cell(0, index) != t.Cell(rows-1, index)
}

func (t *Table) isFootnote(row int) bool { return row > 0 && t.Width(row) < t.Width(0) }

// only returns the one column that was found, and refuses several.
func (t *Table) only(r *Role, found []int) (int, error) {
	if len(found) == 1 {
		return found[0], nil
	}
	return -1, calc.NewRefusal(calc.KeyColumns, "", "must say which column is %s, as in %s=%d: it could be %s", r.Key, r.Key, found[0]+1, t.list(found, "or")).
		OnPage(r.Subject(), "could be %s. Choose one in the file's preview", t.list(found, "or"))
}

// fits reports whether most of a column's first cells are of a kind. A number
// counts as a date only in a column that is named for one.
func (t *Table) fits(index int, kind Kind, named bool) bool {
	var filled, fitting int
	// In a column of terms, a large number counts days to come, and is no date.
	isTerm := index < len(t.Header) && t.heads(index, "maturity") != nil && vocabulary.HeadingTimeUnit(t.headingWithUnit(index)).Named
	for row := range min(t.Len(), sampleRows) {
		cell := t.Cell(row, index)
		if cells.IsBlank(cell) || named && vocabulary.IsPerpetual(cell) {
			continue
		}
		filled++
		found := Text
		_, isNumericDate := cells.NumericDate(cell, cells.ExcelEpoch)
		if cells.IsDate(cell) || isNumericDate && named && !isTerm {
			found = Date
		} else if numeral.IsNumber(cell) || named && isTime(cell) {
			found = Number
		}
		if found == kind {
			fitting++
		}
	}
	return 2*fitting > filled
}

// startsBlank reports whether a column's first cells are all blank, so that they fit no kind.
func (t *Table) startsBlank(index int) bool {
	for row := range min(t.Len(), sampleRows) {
		if !cells.IsBlank(t.Cell(row, index)) {
			return false
		}
	}
	return true
}
