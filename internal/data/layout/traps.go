package layout

import (
	"math"
	"strconv"
	"strings"

	"bankrisk/internal/data/vocabulary"
)

// findTraps gives each column the trap that its other headings show, or the table as a whole.
func (g *guesser) findTraps() {
	if g.Labels.Column >= 0 {
		return
	}
	hasAdjusted := g.headed("adjclose", "adjustedclose", "adjusted") >= 0
	isYFinance := !hasAdjusted && (g.headed("dividends") >= 0 && g.headed("stocksplits") >= 0 || g.grid.Cell(0, 0) == "Price" && g.grid.Cell(1, 0) == "Ticker")
	for i := range g.Columns {
		c := &g.Columns[i]
		if c.Trap == vocabulary.NoTrap && c.Item.IsOwn() {
			c.Trap = g.trapInHeadings(c)
		}
		if c.Trap == vocabulary.NoTrap && c.Item == vocabulary.Close && (isYFinance || !hasAdjusted && g.isOffTick(c.Index)) {
			c.Trap = vocabulary.WithDividends
		}
	}
}

// trapInHeadings reads Datastream's two rows of headings: "BARCLAYS - TOTAL LIABILITIES" and "BARC(WC03351)".
func (g *guesser) trapInHeadings(c *Column) (trap vocabulary.Trap) {
	for _, row := range g.headingRows() {
		heading := g.cell(row, c.Index)
		if !strings.ContainsAny(heading, "(-") {
			continue
		}
		switch s, ok := vocabulary.Split(heading); {
		case !ok || !s.Marked || s.Item != c.Item:
		case s.Trap != vocabulary.NoTrap:
			return s.Trap
		case heading != strings.ToUpper(heading) || !strings.Contains(heading, " - ") || !g.headedBy(0, "name"):
		case c.Item.IsBalance():
			trap = vocabulary.FilledYearly
		case vocabulary.Normal(s.Label) == "numberofshares":
			trap = vocabulary.Unadjusted
		}
	}
	return trap
}

// isOffTick reports whether the first prices of a column are as yfinance adjusts them: numbers of single precision that no exchange quotes.
func (g *guesser) isOffTick(column int) bool {
	const looked, ticksPerUnit = 20, 200
	filled, offTick := 0, 0
	for row := g.first; row < g.rows && filled < looked; row++ {
		cell := g.grid.Cell(row, column)
		if cell == "" {
			continue
		}
		filled++
		x, err := strconv.ParseFloat(cell, 64)
		isSingle := err == nil && len(cell) > len("123.456789012") && math.Abs(float64(float32(x))/x-1) < 1e-13
		if isSingle && math.Abs(x*ticksPerUnit-math.Round(x*ticksPerUnit)) > 0.03 {
			offTick++
		}
	}
	return 4*offTick >= 3*looked
}
