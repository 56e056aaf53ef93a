package batch

import (
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
)

// checkColumns refuses a table that feeds no input, or has a column in which no cell can be what its heading says.
func checkColumns(c *calc.Calculator, t *table.Table, given []string) error {
	for _, column := range t.Columns() {
		if err := checkRange(c, t, column); err != nil {
			return err
		}
	}
	if len(t.Columns()) == 0 || isOtherTable(c, t, given) {
		return calc.Refuse(calc.KeyColumns, "must give %s; the file has %s",
			calc.Either("an input of "+c.ID+" a column, as in "+c.Inputs[0].Key+"=1", calc.Say("at least one input a column")), t.Headings())
	}
	doubtBookEquity(t)
	doubtNegativeLosses(t)
	for _, column := range t.Columns() {
		if column.Partial() {
			t.Warnf("%s is used as %s. A bank's “total debt” leaves out its deposits, but this input must include them.", t.Heading(column), calc.InputName(column.Key))
		}
	}
	return nil
}

// checkRange deals with a column in which no number is valid for its input. If its heading is the input's very key,
// it is refused. Otherwise the heading was misunderstood, and the column is left out.
func checkRange(c *calc.Calculator, t *table.Table, column *table.Column) error {
	const enough = 3 // cells; fewer may be single mistakes, which their own rows report
	if column.Kind != table.Number || column.Chosen() || slices.ContainsFunc(column.Values, column.Range.Contains) {
		return nil
	}
	var filled []int
	for row := 0; row < t.Len() && len(filled) < enough; row++ {
		if t.Cell(row, column.Index) != "" {
			filled = append(filled, row)
		}
	}
	in := c.Input(column.Key)
	if len(filled) < enough || in == nil {
		return nil
	}
	if strings.EqualFold(t.Header[column.Index], in.Key) {
		return calc.Refuse(calc.KeyColumns, "must give %s another column, or %s: it must be %s, which no cell of %s is; the first is %s",
			calc.InputName(column.Key), calc.Either(column.Key+"=none", calc.Say("none")), in.Allowed(), t.Heading(column), t.Place(filled[0], column))
	}
	t.LeaveOut(column)
	t.Doubtf("%s is not used as %s, which must be %s. No cell has such a value. The first is %s.", t.Heading(column), calc.InputName(in.Key), in.Allowed(), t.Place(filled[0], column))
	return nil
}

// isOtherTable reports whether a table seems to be of another kind, whose columns match inputs only by chance.
// A loan book's maturities alone make no batch of firms.
func isOtherTable(c *calc.Calculator, t *table.Table, given []string) bool {
	for _, column := range t.Columns() {
		if isMeant(c, t, column) {
			return false
		}
	}
	isOwnGiven := slices.ContainsFunc(c.Own, func(key string) bool { return slices.Contains(given, key) })
	return !isOwnGiven && t.Seems() != ""
}

// isMeant reports whether a column is clearly meant for a calculator.
func isMeant(c *calc.Calculator, t *table.Table, column *table.Column) bool {
	isOwn := slices.ContainsFunc(c.Own, func(keys string) bool { return slices.Contains(strings.Split(keys, "|"), column.Key) })
	heading := vocabulary.Fold(t.Header[column.Index])
	namesInput := strings.HasPrefix(heading, vocabulary.Fold(column.Key)) || strings.HasPrefix(heading, vocabulary.Fold(column.Label))
	return isOwn || column.Chosen() || namesInput
}

// leaveOutFalseSwitches takes the role from a column that only has a switch's usual heading, as "Default (%)" has: no cell says yes or no.
func leaveOutFalseSwitches(c *calc.Calculator, t *table.Table) {
	for _, column := range t.Columns() {
		in := c.Input(column.Key)
		if in == nil || in.Kind != calc.Switch || column.Chosen() || strings.EqualFold(t.Header[column.Index], in.Key) {
			continue
		}
		first, fits := -1, false
		for row := 0; row < t.Len() && !fits; row++ {
			cell := t.Cell(row, column.Index)
			fits = vocabulary.Switch(in.Key, cell) != ""
			if first < 0 && cell != "" {
				first = row
			}
		}
		if first >= 0 && !fits {
			t.LeaveOut(column)
			t.Doubtf("%s is not used as %s, which must be yes or no. No cell has such a value. The first is %s.", t.Heading(column), calc.InputName(in.Key), t.Place(first, column))
		}
	}
}

// doubtUnpaired warns of a column that would replace an input, but lacks the other input that this takes.
func doubtUnpaired(c *calc.Calculator, t *table.Table) {
	for _, column := range t.Unpaired() {
		if replaced := c.Input(column.Key).InsteadOf; replaced != "" {
			t.Doubtf("The column %s is not used as %s, since %s is not given.", t.Heading(column), calc.InputName(replaced), calc.InputName(column.Beside))
		}
	}
}

// doubtBookEquity warns of a column of equity that is the total assets less the liabilities.
func doubtBookEquity(t *table.Table) {
	const (
		sampled   = 200   // rows
		tolerance = 0.005 // as a share of the equity, for figures that were rounded
	)
	equity := t.Column("equity")
	assets := t.Headed("total_assets")
	liabilities := t.Headed("liabilities")
	if equity == nil || equity.Quantity == "" || assets == nil || liabilities == nil || t.Column("assets") != nil {
		return
	}
	rows := min(t.Len(), sampled)
	balanced := 0
	for row := range rows {
		at := func(index int) float64 {
			x, _ := t.Number(row, &table.Column{Role: equity.Role, Index: index})
			return x
		}
		stated := at(equity.Index)
		book := at(assets[0]) - at(liabilities[0])
		if math.Abs(book-stated) < tolerance*stated {
			balanced++
		}
	}
	if 2*balanced > rows {
		t.Doubtf("%s is the total assets less the liabilities, so it is the book value. The model needs the market value of the shares.", t.Heading(equity))
	}
}

// doubtNegativeLosses warns of a column of losses that has only gains. Accounts often write a loss with a minus.
func doubtNegativeLosses(t *table.Table) {
	losses := t.Column("loss")
	if losses == nil || losses.Unit != calc.Money || slices.ContainsFunc(losses.Values, func(x float64) bool { return x > 0 }) {
		return
	}
	if row := slices.IndexFunc(losses.Values, func(x float64) bool { return x < 0 }); row >= 0 {
		t.Doubtf("%s has no positive number, and a negative one such as %s counts as a gain. If they are losses, remove the minus signs in the file.",
			t.Heading(losses), t.Place(row, losses))
	}
}
