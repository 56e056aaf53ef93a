package layout

import (
	"cmp"
	"errors"
	"fmt"
	"hash/fnv"
	"slices"
	"strings"
	"unicode/utf8"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/vocabulary"
)

// Request is all that a layout depends on, beside the table's text.
type Request struct {
	Origin  Origin
	Source  Source
	Options Options
	Wish    Wish
	Learned Learned
}

// The rows that decide a layout, and those of them among which the headings are sought.
const sampleRows, mostHeadingRows = 400, 80

// guesser works out a layout. Its rows and columns are those of the grid, from 0.
type guesser struct {
	Layout
	options Options
	wish    Wish
	learned Learned

	grid        *cells.Grid
	rows, width int      // of the sample
	kinds       [][]kind // of its cells
	first       int      // its first row of numbers; those above are headings and titles
	shift       int      // the headings stand so many columns to the left of their cells

	without  map[string]bool // the roles to which the user gives no column
	onlyID   bool            // the user's column of banks is their only id
	hasTimes bool            // the user's column of dates holds times

	dateColumns    []int // each starts a block, if there are several
	dateRow        int   // or -1
	rivalDates     []int // the columns that could just as well hold the dates
	values, labels []int // the columns of numbers, and of text
	titles         []string
}

// Guess returns the layout of a table from the start of its text, which ends with a whole row. It also returns the cells of that start.
// Its error refuses an option. What is wrong with the table is among the layout's findings.
func Guess(start []byte, r Request) (Layout, *cells.Grid, error) {
	l := Layout{Origin: r.Origin, Source: r.Source.Clone()}
	l.Role = cmp.Or(r.Source.Role, l.Role)
	grid, err := l.split(start, r)
	if refusal, ok := errors.AsType[*calc.FieldError](err); ok && refusal.Key == calc.KeyFile {
		l.Find(finding.Finding{Kind: finding.Unreadable, Detail: refusal.Problem})
		return l, &grid, nil
	} else if err != nil {
		return l, &grid, err
	}
	unaided := l
	unaided.Source = Source{}
	plain := newGuesser(unaided, &grid, r).guessUnaided()
	l.Headings = plain.Headings
	said, isAll := l.Source.Under(l.Headings)
	l.Source = said.Clone()
	if !isAll {
		l.Find(finding.Finding{Kind: finding.ChoicesDropped})
	}
	g := newGuesser(l, &grid, r)
	g.kinds, g.first, g.shift = plain.kinds, plain.first, plain.shift
	g.applyUnits()
	g.applyColumns(&plain.Layout)
	if len(g.Findings) == len(plain.Findings) && g.saysNothing() {
		g = plain
	} else {
		g.guess()
	}
	g.leaveOutIfUnwanted(said)
	if g.LeftOut() { // one reason is enough, and no question is left
		reason := slices.IndexFunc(g.Findings, finding.Finding.LeavesOut)
		g.Findings = append(slices.DeleteFunc(slices.Clone(g.Findings), func(f finding.Finding) bool { return f.Asks() || f.LeavesOut() }), g.Findings[reason])
	}
	return g.Layout, &grid, nil
}

// saysNothing reports whether the user has said nothing that a guess depends on.
func (g *guesser) saysNothing() bool {
	return len(g.without) == 0 && len(g.Findings) == 0 && g.Source.IsEmpty()
}

// split decodes the start of a table, and cuts it into cells.
func (l *Layout) split(start []byte, r Request) (cells.Grid, error) {
	l.Encoding = cmp.Or(r.Source.Encoding, r.Options.Encoding)
	isUTF8 := utf8.Valid(start) && slices.ContainsFunc(start, func(b byte) bool { return b >= utf8.RuneSelf })
	switch {
	case cells.StatesEncoding(start):
		l.Encoding = ""
	case isUTF8 && r.Source.Encoding == "" && l.Encoding != "" && !r.Wish.Alone && !strings.EqualFold(vocabulary.Fold(l.Encoding), "utf8"):
		l.Find(finding.Finding{Kind: finding.OptionNotApplied, Role: calc.KeyEncoding, Detail: l.Encoding})
		l.Encoding = ""
	}
	text, err := cells.Decode(start, l.Encoding)
	if err != nil {
		return cells.Grid{}, err
	}
	if text.Garbled != nil {
		l.Find(finding.Finding{Kind: finding.Garbled, Message: text.Garbled})
	}
	grid, err := cells.Split(text.Content, vocabulary.IsKnown)
	l.Dialect, l.ReadAs, l.Format = grid.Dialect, text.Encoding, grid.Describe(text.Encoding)
	if err == nil && grid.Len() == 0 {
		err = calc.Refuse(calc.KeyFile, "is empty")
	}
	return grid, err
}

func newGuesser(l Layout, grid *cells.Grid, r Request) *guesser {
	g := &guesser{Layout: l, options: r.Options, wish: r.Wish, learned: r.Learned, grid: grid, rows: min(grid.Len(), sampleRows), without: map[string]bool{}}
	for row := range g.rows {
		g.width = max(g.width, grid.Width(row))
	}
	return g
}

// guessUnaided guesses the layout without what the user has said of this table, and takes the digest of its headings.
func (g *guesser) guessUnaided() *guesser {
	g.classify()
	g.guess()
	digest := fnv.New32a()
	for row := max(g.first-3, 0); row < g.first; row++ {
		for column, cell := range g.grid.Row(row) {
			if g.kindAt(row, column) == text {
				fmt.Fprintln(digest, g.grid.Line(row), column, cell)
			}
		}
	}
	g.Headings = fmt.Sprintf("%08x", digest.Sum32())
	if g.dateRow >= 0 {
		fmt.Fprintln(digest, g.grid.Row(g.dateRow))
		g.Headings += fmt.Sprintf("%s%08x", datesMark, digest.Sum32())
	}
	return g
}

func (g *guesser) guess() {
	g.shift = 0
	g.dateRow = -1
	g.NextDay = g.learned.NextDay
	g.Whole = g.learned.Whole
	g.Labels = Labels{Column: -1, Unit: -1, Statement: -1, Tenor: -1, PriceCurrency: -1, AccountsCurrency: -1}
	defer g.makePreview()
	if lacking := g.lackingPlace(); lacking != "" {
		g.first = 0
		g.Find(finding.Finding{Kind: finding.LacksPlace, Detail: lacking})
		return
	}
	g.findDates()
	if g.first >= g.rows {
		g.Find(finding.Finding{Kind: finding.LacksRows, Detail: " below its headings"})
		return
	}
	g.First = g.grid.Line(g.first)
	g.alignHeadings()
	g.sortColumns()
	g.findIDColumns()
	g.Texts = g.namesOf(g.labels)
	if g.wish.Scores != nil {
		g.findScores()
		g.settleDates()
		g.settleMarks()
		return
	}
	g.findItems()
	if !g.holdsItems() && g.findLinks() {
		return
	}
	g.findCurrencyRow()
	g.findTraps()
	g.settleDates()
	g.settleMarks()
	g.checkHoldings()
}

// lackingPlace names a place that the user has given, and that the table does not have.
func (g *guesser) lackingPlace() string {
	for _, p := range []Place{g.Source.Bank, g.Source.Date, g.Source.Item} {
		switch {
		case p.Column > g.width:
			return fmt.Sprintf("column %d", p.Column)
		case p.Row > 0 && g.rowOf(p.Row) < 0:
			return fmt.Sprintf("cells in row %d", p.Row)
		case p.Name != NoName && g.NameOf(p.Name) == "":
			return [...]string{SheetName: "sheet", FileName: "name", FolderName: "folder in its path"}[p.Name]
		}
	}
	return ""
}

// rowOf returns the row of the sample that starts on a line, or -1.
func (g *guesser) rowOf(line int) int {
	for row := range g.rows {
		if g.grid.Line(row) == line {
			return row
		}
	}
	return -1
}

func (g *guesser) holdsItems() bool {
	return g.Labels.Column >= 0 || slices.ContainsFunc(g.Columns, func(c Column) bool { return c.Item != vocabulary.NoItem })
}

// leaveOutIfUnwanted leaves out a table that the user does not want, and a hidden sheet that they have not named.
func (g *guesser) leaveOutIfUnwanted(s Source) {
	switch {
	case s.LeftOut:
		g.Findings = nil
		g.Find(finding.Finding{Kind: finding.LeftOutByUser})
	case s.IsEmpty() && g.Applied == nil && !g.wish.Alone && g.wish.Scores == nil && g.isResults():
		g.Findings = nil
		g.Find(finding.Finding{Kind: finding.HoldsNothing, Detail: "the results of an earlier run"})
	case g.Hidden && s.Sheet == "":
		g.Findings = nil
		g.Find(finding.Finding{Kind: finding.HiddenSheet})
	}
}

// isResults reports whether the table has the headings of a study's own results, which may have been saved beside its data.
func (g *guesser) isResults() bool {
	headings := g.grid.Row(0)
	note := slices.Index(headings, "note")
	return note > 2 && slices.Equal(headings[:2], []string{"bank", "date"}) && slices.Index(headings, "error") == note+1
}

// checkHoldings leaves out a table that holds nothing which is needed, or prices without their dates.
func (g *guesser) checkHoldings() {
	g.Seems = cmp.Or(g.seems(), g.Seems)
	needsDates := func(c Column) bool { return c.Item.IsPrice() || c.Item.IsCommon() || c.Item == vocabulary.Splits }
	if g.Clock == Undated || g.Clock == OneDate {
		if i := slices.IndexFunc(g.Columns, needsDates); i >= 0 && (g.countNumbers() > 2 || g.wish.Alone) && !g.LeftOut() && !slices.ContainsFunc(g.Columns, func(c Column) bool { return c.Item.IsAccounts() }) {
			g.Find(finding.Finding{Kind: finding.LacksDates, Item: g.Columns[i].Item})
		}
		g.Columns = slices.DeleteFunc(g.Columns, needsDates)
	}
	isUnaided := g.Source.IsEmpty() && g.Role == AnyRole && !g.wish.Alone
	isBlank := g.Clock != Dates && g.grid.Len() == g.rows && g.countNumbers() == 0
	isOther := vocabulary.IsOfOtherThings(g.Seems) && !slices.ContainsFunc(g.Columns, func(c Column) bool { return c.Item.IsAccounts() })
	if isUnaided && (isBlank || isOther) {
		g.Columns, g.Findings, g.Labels.Column = nil, nil, -1
	}
	if !g.holdsItems() && !g.LeftOut() && g.Question() == nil {
		g.Find(finding.Finding{Kind: finding.HoldsNothing, Detail: g.Seems})
	}
}

// seems says which of the vocabulary's kinds of table the headings show, or returns "".
func (g *guesser) seems() string {
	headings := map[string]bool{}
	for row := max(g.first-3, 0); row < g.first; row++ {
		for _, cell := range g.grid.Row(row) {
			headings[vocabulary.Normal(cell)] = true
		}
	}
	return vocabulary.Seems(func(quantity string) bool {
		return quantity == "date" && g.Clock == Dates || slices.ContainsFunc(vocabulary.NormalHeadings(quantity), func(text string) bool { return headings[text] })
	})
}
