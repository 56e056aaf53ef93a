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
	"bankrisk/internal/tools/record"
)

// recordName is the name under which no role finds a column of our own record.
const recordName = "record"

// findHeader takes the header, and what else is not data, out of the rows.
func (t *Table) findHeader(known map[string]bool) error {
	if t.Len() == 0 {
		return calc.Refuse(calc.KeyFile, "is empty")
	}
	header, start := t.headerRow(known)
	for row := range start {
		if row != header {
			t.skip("above the header", t.Line(row), false)
			t.titles = append(t.titles, strings.TrimSpace(strings.Join(t.Row(row), " ")))
		}
	}
	room := 0 // the header's cells, with the empty ones at its end
	if header >= 0 {
		t.Header = t.Row(header)
		room = t.Written(header)
	}
	t.normaliseHeader()
	t.DropFirst(t.readLowerHeaders(header, start))
	t.dropNonData()
	t.placeExtraCell(room)
	t.nameBlankColumns(room)
	switch {
	case t.Len() == 0:
		return calc.Refuse(calc.KeyFile, "has a header but no rows below it")
	case t.Len() > cells.MaxRows:
		return cells.ErrTooManyRows
	}
	return nil
}

// normaliseHeader finds the forms in which the headings are matched.
func (t *Table) normaliseHeader() {
	t.names = make([]string, len(t.Header))
	t.suffixes = make([]string, len(t.Header))
	t.timeNames = make([][]string, len(t.Header))
	for i, heading := range t.Header {
		t.names[i] = vocabulary.Normal(heading)
		t.suffixes[i] = vocabulary.SuffixOf(heading)
		t.timeNames[i] = vocabulary.TimeNames(heading)
	}
	// The record of our own sweep or batch is not the user's data. Read by name, its inputs would override those entered now.
	for _, i := range record.Find(t.Header) {
		t.names[i] = recordName
		t.suffixes[i] = ""
		t.timeNames[i] = nil
	}
}

// headerRow returns the header, and the first row after it. The header is the row with the most known names,
// or else the fullest row of words above the values. If there is none, header is -1 and start is the row after the titles.
func (t *Table) headerRow(known map[string]bool) (header, start int) {
	header = -1
	seeksTenors := slices.ContainsFunc(t.roles, func(r Role) bool { return r.AmongTenors })
	var best cellCounts         // of the header so far
	var widest, firstWidest int // the most filled cells in a row with values, and the first such row
	for row := range min(t.Len(), sampleRows) {
		if seeksTenors && best.names < 2 && t.headsCurve(row) {
			return row, row + 1
		}
		n := t.countCells(row, known, seeksTenors)
		isFuller := n.filled > best.filled
		winsByNames := n.names > n.values && (n.names > best.names || n.names == best.names && isFuller)
		// Of several rows with one word, the last is the heading and the others are titles.
		followsTitle := n.filled == 1 && best.filled == 1
		winsByWords := n.values == 0 && best.names == 0 && n.filled > widest && (isFuller || followsTitle)
		switch {
		case winsByNames || winsByWords:
			header = row
			best = n
		case n.values > 0 && n.filled > widest:
			widest = n.filled
			firstWidest = row
		}
	}
	coversValues := 2*best.filled > widest && (header < firstWidest || widest < best.filled)
	if header >= 0 && (best.names > 0 || coversValues) {
		return header, header + 1
	}
	if t.headsValues(firstWidest) {
		return firstWidest, firstWidest + 1
	}
	for start < firstWidest && !slices.ContainsFunc(t.Row(start), cells.IsValue) {
		start++
	}
	return -1, start
}

// cellCounts says what a row holds.
type cellCounts struct {
	filled int
	values int // numbers and dates
	names  int // known headings
}

func (t *Table) countCells(row int, known map[string]bool, seeksTenors bool) cellCounts {
	isKnown := func(name string) bool { return known[name] }
	var n cellCounts
	tenors := 0
	for _, cell := range t.Row(row) {
		switch {
		case cell == "":
			continue
		case seeksTenors && isTenor(cell):
			tenors++
		case cells.IsValue(cell):
			n.values++
		case isKnown(vocabulary.Normal(cell)), slices.ContainsFunc(vocabulary.TimeNames(cell), isKnown):
			n.names++
		}
		n.filled++
	}
	switch {
	case n.values > 0: // beside a rate, a tenor is one of the row's values
		n.values += tenors
	case n.filled > 1: // alone, it is part of a title
		n.names += tenors
	}
	return n
}

// headsValues reports whether a row that has values is a header all the same, as
// "Date,1 Yr,2 Yr" is: its first cell, or most, are words above columns of values.
func (t *Table) headsValues(row int) bool {
	heads := func(i int) bool {
		isWord := !cells.IsBlank(t.Cell(row, i)) && !cells.IsValue(t.Cell(row, i))
		return isWord && cells.IsValue(t.Cell(row+1, i)) && cells.IsValue(t.Cell(row+2, i))
	}
	if row+2 >= t.Len() {
		return false
	}
	count := 0
	for i := range t.Width(row) {
		if heads(i) {
			count++
		}
	}
	return heads(0) || 2*count > t.Width(row)
}

// readLowerHeaders reads a row of units, or the further header rows that
// pandas writes for yfinance ("Price", "Ticker", "Date"), and returns the
// first row of data.
func (t *Table) readLowerHeaders(header, row int) int {
	if header < 0 || row == t.Len() {
		return row
	}
	tickers := -1
	if t.isTickerRow(row) {
		tickers = row
		row++
	} else if header > 0 && t.isTickerRow(header-1) {
		tickers = header - 1
	}
	if tickers >= 0 {
		t.Header[0] = "Date"
		if row < t.Len() && t.Width(row) == 1 && !cells.IsValue(t.Cell(row, 0)) {
			t.Header[0] = t.Cell(row, 0)
			row++
		}
		t.names[0] = vocabulary.Normal(t.Header[0])
		symbols := slices.Compact(t.Row(tickers)[1:])
		if len(symbols) > 1 { // each heading then needs its firm
			for i := 1; i < len(t.Header); i++ {
				t.Header[i] += " " + t.Cell(tickers, i)
			}
		}
		return row
	}
	if texts := t.Row(row); !slices.ContainsFunc(texts, func(cell string) bool { return !isUnit(cell) }) {
		t.units = texts
		t.skip("of units", t.Line(row), false)
		row++
	}
	return row
}

func (t *Table) isTickerRow(row int) bool {
	texts := t.Row(row)
	return len(texts) > 1 && len(texts) == len(t.Header) && vocabulary.Normal(texts[0]) == "ticker" && (t.names[0] == "price" || t.names[0] == "")
}

// isUnit reports whether a cell may stand in a row of units.
func isUnit(cell string) bool {
	const tooLong = 24
	cell = strings.ToLower(strings.Trim(cell, "()[] "))
	switch cell {
	case "", "-", "没有单位", "元": // the Chinese words are "no unit" and "yuan"
		return true
	}
	_, isPeriod := vocabulary.PeriodOf(strings.TrimPrefix(cell, "in "))
	if isPeriod && len(cell) > 1 || numeral.IsCurrency(cell) || numeral.RatePowers[cell] != 0 {
		return true
	}
	// Normal drops the units at the end of a heading, so a unit leaves nothing after the "x".
	return !numeral.IsNumber(cell) && len(cell) < tooLong && vocabulary.Normal("x "+cell) == "x"
}

// dropNonData drops comments, and the header where it comes again.
func (t *Table) dropNonData() {
	dropped := make([]bool, t.Len())
	for row := range dropped {
		first := t.Cell(row, 0)
		switch {
		case t.Width(row) == 1 && (strings.HasPrefix(first, "```") || strings.HasPrefix(first, "# ")):
			t.skip("of comment", t.Line(row), false)
		case t.Width(row) == len(t.Header) && first == t.Header[0] && slices.Equal(t.Row(row), t.Header):
			t.skip("repeating the header", t.Line(row), false)
		default:
			continue
		}
		dropped[row] = true
	}
	t.Drop(dropped)
}

// nameBlankColumns names the columns that have no heading. In a text file they
// must lie within the room that the header's separators make, as cells past
// that may be halves of 1,234.
func (t *Table) nameBlankColumns(room int) {
	var widest, usual int
	counts := make([]int, cells.MaxColumns+1) // of the rows with each width
	for row := range t.Len() {
		width := t.Width(row)
		counts[width]++
		if counts[width] > counts[usual] {
			usual = width
		}
		widest = max(widest, width)
	}
	if t.Sheet == "" {
		widest = min(widest, cmp.Or(room, usual))
	}
	for len(t.Header) < widest {
		t.insertBlankHeading(len(t.Header))
	}
	for i, heading := range t.Header {
		if heading == "" {
			t.Header[i] = "Column " + strconv.Itoa(i+1)
		}
	}
}

func (t *Table) insertBlankHeading(index int) {
	t.Header = slices.Insert(t.Header, index, "")
	t.names = slices.Insert(t.names, index, "")
	t.suffixes = slices.Insert(t.suffixes, index, "")
	t.timeNames = slices.Insert(t.timeNames, index, nil)
}
