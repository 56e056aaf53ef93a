package bondmarket

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/table"
	"bankrisk/models/bond"
	"bankrisk/models/catalog/internal/curves"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/source"
)

const curveFile = "curve_file"

// priceInputs are those for a file that has prices in place of spreads.
func priceInputs() []calc.Input {
	frequency := field.Optional(field.Frequency(), "from a column of that name")
	frequency.Slider = calc.Slider{}
	all := slices.Concat([]calc.Input{
		curves.DateInput("settlement", "Date of the prices", "For a list of bonds without a column of dates.", "from the file"),
		frequency, curves.DayCountInput(), curves.FileInput(curveFile, "the curve below"),
		{
			Key: "curve", Label: "Riskless curve", Help: "For a file of prices: one rate, or one for each tenor.", Unset: "from the table",
			Kind: calc.List, MaxLen: 360, Unit: calc.Percent, Range: calc.Closed(-0.2, 1),
		},
		{Key: "tenors", Label: "Its tenors", Help: "Shortest first.", Unset: "a flat curve", Kind: calc.List, MaxLen: 360, Unit: calc.Years, Range: calc.Closed(0, 100)},
	}, curves.KindInputs(curveFile))
	for i := range all {
		in := &all[i]
		if in.Kind == calc.List {
			in.When = calc.Empty(curveFile)
		}
		in.Rare, in.When = true, calc.AllOf(calc.Given(calc.KeyFile), in.When)
	}
	return all
}

var priceKeys = sync.OnceValue(func() (keys []string) {
	for _, in := range priceInputs() {
		keys = append(keys, in.Key)
	}
	return keys
})

var priceFile = source.File{
	Roles: func(in calc.Values) []table.Role {
		price := func(key, label, insteadOf string) table.Role {
			return table.Role{Key: key, Label: label, Quantity: key, Positive: true, InsteadOf: insteadOf}
		}
		return append(classRole(in),
			table.Role{Key: "maturity", Label: "Maturity", Quantity: "maturity", Kind: table.Date, Required: true},
			table.Role{Key: "date", Label: "Date", Quantity: "settlement", Kind: table.Date},
			table.Role{Key: "coupon", Label: "Coupon", Quantity: "coupon", Unit: calc.Percent, Range: calc.Closed(0, 1), Usual: 0.2, Required: true},
			price("price", "Clean price", ""), price("bid", "Bid", "price"), price("ask", "Ask", "price"),
			table.Role{Key: "frequency", Label: "Coupons per year", Quantity: "frequency", Unit: calc.Count, Positive: true})
	},
	Needs:   quoteFile.Needs,
	Example: quoteFile.Example,
}

// overridden returns the inputs for a file of prices of which the user's file takes the place.
func overridden(in calc.Values, t *table.Table) []string {
	if source.IsExample(in) {
		return nil
	}
	if _, priced := fileOf(in); !priced {
		return priceKeys()
	}
	var keys []string
	if t.Column("date") != nil {
		keys = append(keys, "settlement")
	}
	if t.Column("frequency") != nil {
		keys = append(keys, "frequency")
	}
	return keys
}

// fileOf returns the way to read the file: by its spreads if it has them, or else by its coupons and prices.
func fileOf(in calc.Values) (file source.File, priced bool) {
	if upload := in.File(calc.KeyFile); upload != nil {
		priced, _ = calc.Remember(upload, "priced", fmt.Sprintf("%q", table.OptionsOf(in)), func() (bool, error) {
			t, _ := table.Read(upload.Bytes, priceFile.Roles(in), table.Options{Encoding: in.Text(calc.KeyEncoding)})
			chosen := func(role string) bool { return strings.Contains(in.Text(calc.KeyColumns), role+"=") }
			return !chosen("spread") && (chosen("price") || chosen("coupon") || t.Headed("quoted_spread") == nil && t.Headed("coupon") != nil), nil
		})
	}
	if priced {
		return priceFile, true
	}
	return quoteFile, false
}

// pricer turns the rows of a list of prices into durations and Z-spreads.
type pricer struct {
	in      calc.Values
	key     string // of the curve's input
	history *curves.History
	typed   bond.Curve
	zeros   map[[2]int]bond.Curve // by day and frequency
	oldest  int                   // the greatest age of a curve, in days
}

func newPricer(in calc.Values) (p *pricer, err error) {
	p = &pricer{in: in, key: "curve", zeros: map[[2]int]bond.Curve{}}
	switch {
	case in.Has(curveFile):
		p.key = curveFile
		p.history, err = curves.Read(in, curveFile)
	case !in.Has("curve"):
		err = calc.Refuse(curveFile, "must be given%s: the file has prices, and a spread needs a riskless curve",
			calc.Advise(", or else %s", calc.InputCalled("curve", "the curve typed")))
	case !in.Has("tenors") && len(in.List("curve")) == 1:
		p.typed = bond.Curve{Tenors: []float64{1}, Rates: in.List("curve")}
	default:
		p.typed, err = curves.Typed(in)
	}
	return p, err
}

func (p *pricer) zero(day float64, s bond.Stream) (c bond.Curve, err error) {
	key, age := [2]int{int(day), s.Frequency}, 0
	if c, known := p.zeros[key]; known {
		return c, nil
	}
	if c = p.typed; p.history != nil {
		if c, _, age, err = p.history.On(cells.DateOf(day)); err != nil {
			return c, err
		}
	}
	p.oldest = max(p.oldest, age)
	p.zeros[key], err = curves.Zero(p.in, p.key, c, s)
	return p.zeros[key], err
}

// columnOr returns a column's values, or else one for all rows.
func columnOr(t *table.Table, key string, value float64) []float64 {
	if c := t.Column(key); c != nil {
		return c.Values
	}
	return slices.Repeat([]float64{value}, t.Len())
}

// terms returns each row's date, clean price and frequency.
func terms(in calc.Values, t *table.Table) (days, prices, frequencies []float64, err error) {
	days, prices, frequencies = columnOr(t, "date", 0), columnOr(t, "price", 0), columnOr(t, "frequency", in.Float("frequency"))
	if bid, ask := t.Column("bid"), t.Column("ask"); bid != nil && ask != nil {
		for row := range prices {
			prices[row] = (bid.Values[row] + ask.Values[row]) / 2
		}
	} else if t.Column("price") == nil {
		return nil, nil, nil, calc.NewRefusal(calc.KeyColumns, "", "must say which column is the clean price, as price=heading; the file has %s", t.Headings()).
			OnPage(t.Role("price").Subject(), "was not found. If the file has it, choose it in the file's preview. The columns are %s", t.Headings())
	}
	switch {
	case t.Column("frequency") == nil && !in.Has("frequency"):
		err = calc.Refuse("frequency", "must be given for a file of prices: usually 2 for dollar and sterling bonds, and 1 for euro bonds")
	case t.Column("date") != nil:
	case !in.Has("settlement"):
		err = calc.Refuse("settlement", "must be given, as the file has no column of the prices' dates")
	default:
		date, dateErr := curves.Date(in, "settlement")
		days, err = columnOr(t, "date", float64(date.Unix()/86400)), dateErr
	}
	return days, prices, frequencies, err
}

// fromPrices gives the rows their days, durations and spreads. A row that has no spread gets NaN.
func (f *quotesRead) fromPrices(in calc.Values) error {
	t := f.table
	days, prices, frequencies, err := terms(in, t)
	if err != nil {
		return err
	}
	p, err := newPricer(in)
	if err != nil {
		return err
	}
	f.days, f.durations, f.spreads = days, make([]float64, t.Len()), slices.Repeat([]float64{math.NaN()}, t.Len())
	var lost []int
	for row, coupon := range t.Column("coupon").Values {
		schedule := bond.Schedule{Maturity: cells.DateOf(t.Column("maturity").Values[row]), Frequency: int(frequencies[row])}
		s, err := bond.Dated{Schedule: schedule, Coupon: coupon, DayCount: curves.DayCount(in)}.On(cells.DateOf(days[row]))
		if errors.Is(err, bond.ErrFrequency) || frequencies[row] != float64(schedule.Frequency) {
			return calc.Refuse("frequency", "must be 1, 2, 3, 4, 6 or 12, but is %s on line %d", calc.Plain.Brief(frequencies[row]), t.Line(row))
		} else if err != nil || coupon < 0 || coupon > 1 {
			lost = append(lost, row)
			continue
		}
		zero, err := p.zero(days[row], s)
		if err != nil {
			return err
		}
		if spread, ok := s.ZSpread(zero, prices[row], curves.SpreadRange.Min, curves.SpreadRange.Max); ok {
			f.spreads[row], f.durations[row] = spread, s.ModifiedDuration(s.Yield(zero, spread))
		} else {
			lost = append(lost, row)
		}
	}
	return f.notePrices(p, lost)
}

func (f *quotesRead) notePrices(p *pricer, lost []int) error {
	const why = "have matured, or have a coupon or a price per 100 that no spread from −50 % to 500 % fits"
	if len(lost) == f.table.Len() {
		return calc.Refuse(calc.KeyFile, "has only bonds that %s", why)
	}
	f.remarks.Notef("Z-spreads and modified durations are computed from the prices, to the final maturity, with the curve as %s. "+
		"A bond that is priced to a call gets a wrong spread.", map[bool]string{true: "par yields", false: "zero rates"}[curves.IsPar(p.in, p.key)])
	if lost != nil {
		f.remarks.Warnf("Skipped %d of the bonds, the first on line %d: they %s.", len(lost), f.table.Line(lost[0]), why)
	}
	if p.oldest > curves.StaleAfter {
		f.remarks.Warnf("The last curve on or before a price is up to %d days older than it.", p.oldest)
	}
	if p.history == nil && slices.Min(f.days) < slices.Max(f.days)-curves.StaleAfter {
		f.remarks.Warnf("One typed curve serves all dates, so moves of the riskless rate count as moves of the spreads.%s",
			calc.Advise(" Load a table of curves%s.", calc.Either("", calc.Messagef(" under %s", calc.InputName(curveFile)))))
	}
	return nil
}
