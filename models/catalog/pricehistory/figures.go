package pricehistory

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/series"
	"bankrisk/models/history"
	"bankrisk/models/merton"
)

const (
	plotPoints  = 2600   // of one line: ten years of days stay whole
	rollingRows = 25_000 // in all the windows of a figure together
)

var figures = []calc.Figure{
	{
		ID: "assets", Title: "Assets and default risk through time", Draw: drawPair("assets", "pd"),
		Exempt:  "a history",
		Caption: "Each day's share price implies a market value of the assets. The closer this value comes to the liabilities, the more likely default is.",
	},
	{
		ID: "distance", Title: "Distance to default and equity", Draw: drawPair("distance", "equity"),
		Exempt:  "a history",
		Caption: "The distance counts the standard deviations between the assets expected at maturity and the liabilities.",
	},
	{
		ID: "volatility", Title: "Is the volatility steady?", Draw: drawVolatility,
		Exempt:  "a history",
		Caption: "The model takes the volatility as constant. Fits to a rolling window show whether it really is constant. The returns show which days moved the estimate.",
	},
}

// firmTrack is the fitted firm at some rows of the data.
type firmTrack struct {
	rows  []int
	firms []merton.Firm // with a Vol of zero where there is no fit
}

func (t *firmTrack) add(row int, firm merton.Firm) {
	t.rows = append(t.rows, row)
	t.firms = append(t.firms, firm)
}

// track returns the firm at each row, or with a window at each window's end.
func (fit *fitted) track(in calc.Values) (track firmTrack, err error) {
	if in.Has("window") {
		return fit.rolling(in, in.Int("window"))
	}
	for i := range fit.Assets {
		track.add(i, fit.books.Firm(fit.Estimate, i))
	}
	return track, nil
}

// countWindows returns how many windows a figure fits, if the last row has an index.
func countWindows(last, window int) int {
	const (
		rowsApart = 20 // about a month of trading days
		fewest    = 48 // for a smooth line
		most      = 250
	)
	possible := last - window + 1
	wanted := max(fewest, (last-window)/rowsApart)
	affordable := rollingRows / window
	return min(possible, wanted, affordable, most)
}

// rolling fits windows whose ends are evenly spread, the last row among them.
func (fit *fitted) rolling(in calc.Values, window int) (firmTrack, error) {
	return calc.Remember(priceFile.Upload(in), "rolling", in.Query(), func() (track firmTrack, _ error) {
		last := len(fit.Stamps) - 1
		count := countWindows(last, window)
		for _, back := range slices.Backward(calc.Linspace(0, float64(last-window), count)) {
			end := last - int(math.Round(back))
			part := fit.withSteps(in, fit.Window(end-window, end+1).Books)
			var firm merton.Firm
			if e, err := estimate(in, part); err == nil {
				firm = part.Firm(e, window)
			}
			track.add(end, firm)
		}
		return track, nil
	})
}

// line returns the series of f along a track, with gaps where there is no fit.
func (fit *fitted) line(name string, track firmTrack, f func(merton.Firm) float64) calc.Series {
	s := calc.Series{Name: name, X: make([]float64, len(track.rows)), Y: make([]float64, len(track.rows))}
	for i, row := range track.rows {
		s.X[i] = fit.Stamps[row]
		s.Y[i] = math.NaN()
		if track.firms[i].Vol > 0 {
			s.Y[i] = f(track.firms[i])
		}
	}
	if len(s.X) == 1 {
		s.Style = calc.Dots
	}
	return thinOf(s)
}

// observed returns the series of f at every row of the data.
func (fit *fitted) observed(name string, style calc.Style, f func(row int) float64) calc.Series {
	s := calc.Series{Name: name, Style: style, X: fit.Stamps, Y: make([]float64, len(fit.Stamps))}
	for i := range s.Y {
		s.Y[i] = f(i)
	}
	return thinOf(s)
}

// thinOf keeps at most plotPoints of a series.
func thinOf(s calc.Series) calc.Series {
	if len(s.X) <= plotPoints {
		return s
	}
	thin := calc.Series{Name: s.Name, Style: s.Style}
	for _, i := range series.Thin(s.Y, plotPoints) {
		thin.X = append(thin.X, s.X[i])
		thin.Y = append(thin.Y, s.Y[i])
	}
	return thin
}

func (fit *fitted) plot(title, name string, unit calc.Unit, series ...calc.Series) calc.Plot {
	x := calc.Axis{Name: "Time", Unit: calc.Years}
	if fit.Dated() {
		x = calc.Axis{Name: "Date", Unit: calc.Date}
	} else if fit.Table.Clock == layout.Rows {
		x = calc.Axis{Name: "Row"}
	}
	x.Min, x.Max = new(fit.Stamps[0]), new(fit.Stamps[len(fit.Stamps)-1])
	return calc.Plot{Title: title, X: x, Y: calc.Axis{Name: name, Unit: unit}, Series: series}
}

func (fit *fitted) plotOf(quantity string, track firmTrack) calc.Plot {
	rows := fit.Books.Rows
	switch quantity {
	case "assets":
		return fit.plot("Assets against liabilities", "Value", calc.Money,
			fit.line("Implied assets", track, func(f merton.Firm) float64 { return f.Assets }),
			fit.observed("Liabilities", calc.Dashed, func(i int) float64 { return rows[i].Liabilities }))
	case "pd":
		return fit.plot("Default probability ("+calc.RiskNeutral+")", "Default probability", calc.Percent, fit.line("Default probability", track, merton.Firm.DefaultProbability))
	case "distance":
		return fit.plot("Distance to default", "Standard deviations", calc.Plain, fit.line("Distance to default", track, merton.Firm.Distance))
	}
	return fit.plot("Market value of equity", "Equity", calc.Money, fit.observed("Equity", calc.Line, func(i int) float64 { return rows[i].Equity }))
}

func drawPair(left, right string) func(calc.Values) ([]calc.Plot, error) {
	return func(in calc.Values) ([]calc.Plot, error) {
		fit, err := fitOf(in)
		if err != nil {
			return nil, err
		}
		track, err := fit.track(in)
		return []calc.Plot{fit.plotOf(left, track), fit.plotOf(right, track)}, err
	}
}

func drawVolatility(in calc.Values) ([]calc.Plot, error) {
	fit, err := fitOf(in)
	if err != nil {
		return nil, err
	}
	rows := fit.Books.Rows
	// The usual window is a quarter of the rows, and at most a year of trading days.
	usualWindow := min(max(len(rows)/4, history.MinRows-1), 252)
	window := int(in.Or("window", float64(usualWindow)))
	equityReturn := func(row int) float64 {
		if row == 0 {
			return math.NaN()
		}
		return rows[row].Equity/rows[row-1].Equity - 1
	}
	track, err := fit.rolling(in, window)
	vol := fit.plot("Rolling fit to "+calc.Count.Brief(float64(window))+" returns", "Asset volatility", calc.Percent,
		fit.line("Asset volatility", track, func(f merton.Firm) float64 { return f.Vol }))
	vol.Y.Min = new(0.0)
	if !in.Has("window") {
		vol.Marks = []calc.Mark{calc.AtY("All rows", fit.Vol)}
	}
	returns := fit.plot("Returns on equity", "Return", calc.Percent, fit.observed("Return", calc.Line, equityReturn))
	row, _ := fit.books.LargestReturn(fit.Estimate)
	row += fit.first
	returns.Marks = []calc.Mark{calc.At("Largest weight", fit.Stamps[row], equityReturn(row))}
	return []calc.Plot{vol, returns}, err
}
