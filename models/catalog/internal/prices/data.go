package prices

import (
	"fmt"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/catalog/internal/source"
	"bankrisk/models/history"
)

// Data is the chosen rows of a file, oldest first.
type Data struct {
	Table  *Table
	Books  history.Books // without their times, which each Window has for itself
	Stamps []float64     // of each row: its date in days, its time, or its number
	Shares []float64     // nil if the file gives the equity
	Notes  []calc.Note

	Overridden []string // the inputs of which the file takes the place

	days, calendar []int   // of dated rows; and those on which any bank of the file has a price
	perYear        float64 // if the user gives it
	lacksRate      []bool  // for each row: the file has rates, but none for it
	inputRate      float64 // which then serves for all of a window
	findings       []finding.Finding
	isExample      bool
}

// Dated reports whether the Stamps are dates.
func (d *Data) Dated() bool { return d.Table.Clock == layout.Dates }

// When names the time of a row.
func (d *Data) When(row int) string { return d.Table.format(d.Stamps[row]) }

func (d *Data) notef(warning bool, format string, args ...any) {
	note := calc.NewNote(format, args...)
	note.Warning = warning
	d.Notes = append(d.Notes, note)
}

// Read returns the series of a file. The values in example complete its example, and never a user's file.
func Read(from File, in calc.Values, example map[string]float64) (*Data, error) {
	t, err := from.Read(in)
	if err != nil {
		return nil, err
	}
	chosen, err := from.bankOf(in, t)
	if err != nil {
		return nil, err
	}
	b := chosen.bank
	if barred := repair.Barred(chosen.listed(b.findings)); barred != nil {
		return nil, calc.Refuse(calc.KeyFile, "cannot be fitted. %s", barred.Advised().Message().WithoutStop())
	}
	if !source.IsExample(in) {
		example = nil
	}
	d := &Data{Table: t, Stamps: b.stamps, Notes: slices.Clone(b.notes), inputRate: in.Or("rate", math.NaN()), calendar: t.Days, perYear: in.Or("periods_per_year", 0)}
	d.Books.Maturity = in.Float("maturity")
	d.isExample = source.IsExample(in)
	if err := d.fill(in, b, example); err != nil {
		return nil, err
	}
	if err := d.cut(in); err != nil {
		return nil, err
	}
	d.days = make([]int, len(d.Stamps))
	for i, stamp := range d.Stamps {
		d.days[i] = int(stamp)
	}
	if err := d.checkScales(); err != nil {
		return nil, err
	}
	d.findings = d.undoLaterSplits(b, slices.Clone(b.findings))
	d.findings = chosen.listed(append(d.findings, d.tooHigh(b)...))
	d.noteFindings(b)
	return d, d.checkRows(in.Calculator().Input("rate").Range)
}

// fill sets the rows of the series, less those before the first balance sheet.
func (d *Data) fill(in calc.Values, b *bank, example map[string]float64) error {
	const totalAssets = vocabulary.TotalAssets
	items := []vocabulary.Item{vocabulary.Shares, vocabulary.Rate, vocabulary.Liabilities}
	if b.item == vocabulary.Equity {
		items = items[1:]
		d.Overridden = append(d.Overridden, "shares")
		if in.Has("shares") {
			d.notef(false, "The file gives the equity, so the number of shares is not used.")
		}
	}
	if in.Text("steps") == "scale" {
		items = append(items, totalAssets)
		if b.held[totalAssets] == nil {
			return calc.Refuse("steps", "needs a column %s in the file; without one, choose %s", finding.ItemName(totalAssets), calc.InputValue("steps", "hold"))
		}
	}
	columns := map[vocabulary.Item][]float64{totalAssets: b.held[totalAssets]}
	start := 0 // the first row that has every item
	for _, item := range items {
		if item != totalAssets {
			column, err := d.column(in, item, b.held[item], example)
			if err != nil {
				return err
			}
			columns[item] = column
		}
		switch first := slices.IndexFunc(columns[item], func(x float64) bool { return !math.IsNaN(x) }); {
		case first < 0 && item == totalAssets:
			return calc.Refuse("steps", "needs %s, but no usable row of the file has them; choose %s", finding.ItemName(item), calc.InputValue("steps", "hold"))
		case first < 0:
			return calc.Refuse(item.Key(), "must be given, as no usable row of the file has it")
		case first > start:
			start = first
			d.notef(true, "The rows before %s are left out (%d), as they have no %s.", d.When(first), first, finding.ItemName(item))
		}
	}
	liabilities, rates := columns[vocabulary.Liabilities], columns[vocabulary.Rate]
	d.Shares = columns[vocabulary.Shares]
	d.Books.TotalAssets = columns[totalAssets]
	d.Books.Rows = make([]history.Observation, len(b.values))
	for i, equity := range b.values {
		if d.Shares != nil {
			equity *= d.Shares[i]
		}
		d.Books.Rows[i] = history.Observation{Equity: equity, Liabilities: liabilities[i], Rate: rates[i]}
	}
	d.lacksRate = make([]bool, len(d.Stamps))
	for i, rate := range b.held[vocabulary.Rate] {
		d.lacksRate[i] = math.IsNaN(rate)
	}
	d.keep(start, len(d.Stamps))
	return d.dropRowsWithoutRate()
}

// dropRowsWithoutRate leaves out those for which neither the file nor the input has a rate.
func (d *Data) dropRowsWithoutRate() error {
	lacking := slices.Clone(d.lacksRate)
	first := slices.Index(lacking, true)
	switch {
	case first < 0 || !math.IsNaN(d.inputRate):
		return nil
	case !slices.Contains(lacking, false):
		return calc.Refuse("rate", "must be given, as no usable row of the file has it")
	}
	when, before := d.When(first), len(d.Stamps)
	d.Stamps = withoutRows(d.Stamps, lacking)
	d.Shares = withoutRows(d.Shares, lacking)
	d.lacksRate = withoutRows(d.lacksRate, lacking)
	d.Books.Rows = withoutRows(d.Books.Rows, lacking)
	d.Books.TotalAssets = withoutRows(d.Books.TotalAssets, lacking)
	d.notef(true, "Rows for which the file's last rate is too old are left out: %d, first on %s.%s", before-len(d.Stamps), when,
		calc.Advise(" To use them, give %s.", calc.InputName("rate")))
	return nil
}

// withoutRows returns a copy of a column without the rows that are marked.
func withoutRows[T any](column []T, marked []bool) (kept []T) {
	for i, x := range column {
		if !marked[i] {
			kept = append(kept, x)
		}
	}
	return kept
}

// keep drops all but the rows from start up to end.
func (d *Data) keep(start, end int) {
	d.Stamps = d.Stamps[start:end]
	d.Books = d.Books.Slice(start, end)
	d.lacksRate = d.lacksRate[start:end]
	if d.Shares != nil {
		d.Shares = d.Shares[start:end]
	}
}

// column returns a quantity at each row: the file's, and the input's where the file has none.
func (d *Data) column(in calc.Values, item vocabulary.Item, inFile []float64, example map[string]float64) ([]float64, error) {
	key := item.Key()
	entered := in.Or(key, math.NaN())
	switch {
	case inFile != nil && !slices.ContainsFunc(inFile, math.IsNaN):
		d.Overridden = append(d.Overridden, key)
		if in.Has(key) {
			setNone := calc.Either("set columns to "+key+"=none", calc.Messagef("choose “No column” for %s in the file's preview", finding.ItemName(item)))
			d.notef(true, "The file's column gives %s, so the value entered is not used. To use it, %s.", calc.InputName(key), setNone)
		}
		return inFile, nil
	case inFile != nil || in.Has(key):
	case example != nil:
		entered = example[key]
	default:
		var why calc.Message
		for _, f := range d.Table.Findings {
			if f.Kind == finding.ItemNotUsed && roleOf(f.Item) == item {
				why = calc.Messagef(". %s", f.Sentences().WithoutStop())
			}
		}
		return nil, calc.Refuse(key, "must be given, as the file has no column for it%s", why)
	}
	values := slices.Repeat([]float64{entered}, len(d.Stamps))
	for i, x := range inFile {
		if !math.IsNaN(x) {
			values[i] = x
		}
	}
	return values, nil
}

// checkRows refuses rates and sizes that no fit could make sense of, and warns of doubtful ones.
func (d *Data) checkRows(allowed calc.Range) error {
	const (
		leastRatio = 1e-7 // of the equity to the liabilities; a smaller equity is lost in rounding
		huge       = 1e100
	)
	rows := d.Books.Rows
	unchanged := 0
	for i, row := range rows {
		if i > 0 && row.Equity == rows[i-1].Equity {
			unchanged++
		}
		if !allowed.Contains(row.Rate) {
			return d.refuseRate(i, allowed)
		}
		discounted := row.Liabilities * math.Exp(-row.Rate*d.Books.Maturity)
		ratio := row.Equity / discounted
		if tie.Below(ratio, leastRatio) || ratio > huge || max(row.Equity, row.Liabilities) > huge {
			return calc.Refuse("liabilities", "cannot be compared with the equity of %s on %s: discounted, they are %s; check that both are in the same unit",
				number.Display(row.Equity, 3), d.When(i), number.Display(min(discounted, math.MaxFloat64), 3))
		}
	}
	if steps := len(rows) - 1; 2*unchanged > steps {
		d.notef(true, "Equity does not change in %d of %d steps. Check that it is a market value, not a book value, and that the shares are traded.", unchanged, steps)
	}
	return nil
}

func (d *Data) refuseRate(row int, allowed calc.Range) error {
	reading := fmt.Sprintf("reads as %s, outside %s to %s", calc.Percent.Brief(d.Books.Rows[row].Rate), calc.Percent.Brief(allowed.Min), calc.Percent.Brief(allowed.Max))
	return calc.NewRefusal(calc.KeyUnits, "", "must be rate=%% if the file's rates are percentages: on %s the rate %s", d.When(row), reading).
		OnPage(calc.Messagef("the rate on %s", d.When(row)), "%s. If the file's rates are percentages, %s", reading, finding.SetPercent)
}
