package checkup

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/onebank"
)

// measure is an amount by which banks are compared, as a share of their book assets.
type measure struct {
	title  string
	needs  string // for one who lacks it
	amount func(onebank.Bank) onebank.Figure
}

var measures = []measure{
	{"Book equity", "the liabilities", func(b onebank.Bank) onebank.Figure {
		return onebank.Figure{Value: b.Assets.Value - b.Liabilities.Value, Given: b.Liabilities.Given}
	}},
	{"Loss not in the books", "the loss not in the books, or what a shift in rates needs", onebank.Bank.WholeLoss},
	{"Uninsured deposits", "the uninsured deposits", func(b onebank.Bank) onebank.Figure { return b.Uninsured }},
	{"Equity after a full run", "some of the figures that the run test needs", func(b onebank.Bank) onebank.Figure {
		run, err := b.Run()
		return onebank.Figure{Value: run.Equity(1), Given: err == nil}
	}},
}

// of returns the measure of a bank, or NaN.
func (m measure) of(b onebank.Bank) float64 {
	amount := m.amount(b)
	if !amount.Given || !(b.Assets.Value > 0) {
		return math.NaN()
	}
	return amount.Value / b.Assets.Value
}

func (m measure) plot(x calc.Axis) calc.Plot {
	return calc.Plot{Title: m.title, X: x, Y: calc.Axis{Name: "Share of the assets", Unit: calc.Percent}}
}

func (m measure) lacking() calc.Plot {
	return calc.Plot{Title: m.title, Absent: "The files lack " + m.needs + "."}
}

const needsFiles = "This figure needs the files of accounts. Load them above. A link holds one bank's figures, and no file."

func drawPeers(in calc.Values) ([]calc.Plot, error) {
	sample, err := onebank.SampleOf(in)
	switch {
	case err != nil:
		return nil, err
	case sample == nil:
		return absent(needsFiles)
	case len(sample.Peers) == 0:
		return absent("The files have no other bank on the date of these accounts.")
	}
	bank := onebank.Of(in)
	var plots []calc.Plot
	for _, m := range measures {
		var others []float64
		for _, peer := range sample.Peers {
			if x := m.of(peer.Under(bank)); !math.IsNaN(x) {
				others = append(others, x)
			}
		}
		plots = append(plots, m.ranking(others, m.of(bank)))
	}
	return plots, nil
}

// ranking plots the other banks from the lowest to the highest, with the bank's own place among them. That may be NaN.
func (m measure) ranking(others []float64, own float64) calc.Plot {
	if len(others) == 0 {
		return m.lacking()
	}
	slices.Sort(others)
	n := len(others)
	p := m.plot(calc.Axis{Name: "Rank, from the lowest", Unit: calc.Percent, Min: new(0.0), Max: new(1.0)})
	p.Series = []calc.Series{rankedSeries(others)}
	p.Remark = fmt.Sprintf("The median of the other banks is %s.", calc.Percent.Show((others[(n-1)/2]+others[n/2])/2))
	if math.IsNaN(own) {
		return p
	}
	below := sort.SearchFloat64s(others, own)
	mark := calc.At("This bank", float64(below)/float64(n), own)
	mark.Current, mark.InPrint = true, true
	p.Marks = []calc.Mark{mark}
	p.Remark = fmt.Sprintf("This bank has %s, which is more than %d of the %d others. ", calc.Percent.Show(own), below, n) + p.Remark
	return p
}

// rankedSeries has a dot for each of a few sorted values. Of many it has the percentiles 1 to 99, so that no extreme bank sets the scale.
func rankedSeries(sorted []float64) calc.Series {
	const few = 100
	n := len(sorted)
	if n <= few {
		half := 0.5 / float64(n)
		return calc.Series{Name: "Other banks", Style: calc.Dots, X: calc.Linspace(half, 1-half, n), Y: sorted}
	}
	return calc.Trace("Other banks, percentiles 1 to 99", calc.Line, calc.Linspace(0.01, 0.99, 99), func(rank float64) float64 { return sorted[int(rank*float64(n))] })
}

func drawQuarters(in calc.Values) ([]calc.Plot, error) {
	sample, err := onebank.SampleOf(in)
	switch {
	case err != nil:
		return nil, err
	case sample == nil:
		return absent(needsFiles)
	case len(sample.Quarters) < 2:
		return absent("The files have this bank's accounts for fewer than two dates.")
	}
	bank := onebank.Of(in)
	var plots []calc.Plot
	for _, m := range measures {
		plots = append(plots, m.history(sample, bank))
	}
	return plots, nil
}

func (m measure) history(sample *onebank.Sample, bank onebank.Bank) calc.Plot {
	filed := calc.Series{Name: "As filed"}
	for _, quarter := range sample.Quarters {
		filed.X = append(filed.X, float64(quarter.Day))
		filed.Y = append(filed.Y, m.of(quarter.Under(bank)))
	}
	if !slices.ContainsFunc(filed.Y, func(y float64) bool { return !math.IsNaN(y) }) {
		return m.lacking()
	}
	p := m.plot(calc.Axis{Name: "Date", Unit: calc.Date})
	p.Series = []calc.Series{filed}
	if own := m.of(bank); !math.IsNaN(own) {
		mark := calc.At("This report", float64(sample.Day), own)
		mark.Current, mark.InPrint = true, true
		p.Marks = []calc.Mark{mark}
	}
	return p
}
