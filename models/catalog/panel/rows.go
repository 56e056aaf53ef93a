package panel

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/leverage"
	"bankrisk/internal/tools/study"
)

// leastEquityVol is the volatility below which the equity counts as constant.
const leastEquityVol = 1e-9

// fitter computes the results of one window after another.
type fitter struct {
	*bank
	*table
	in         calc.Values
	minRows    int
	likelihood bool // the method is maximum likelihood
	autoSteps  bool // the rule for steps in the accounts is chosen for each window
	quotes     dataset.Quotes
	logMarket  []float64 // for each row; nil if no output needs it
}

// rows computes a bank's part of the results.
func rows(in calc.Values, shared *calc.Upload, ask study.RowsAsked) (study.Part, error) {
	if ask.Later {
		return laterRows(ask), nil
	}
	c, err := commonOf(shared)
	if err != nil {
		return study.Part{}, err
	}
	b := bankOf(in, c, ask.Bank)
	windows := b.windows(in)
	part := study.Part{Lost: b.lost, Findings: b.findings}
	f := newFitter(in, c, b, newTable(&part, ask.Outputs, len(windows)))
	barred, slow := repair.Barred(b.findings), f.wants(cohortOutputs...)
	if slow {
		atlas().Learn(ask.Learned)
	}
	for i, w := range windows {
		part.Days = append(part.Days, b.days[w.end-1])
		part.Periods = append(part.Periods, w.period)
		f.row = i
		var basis cohortBasis
		if barred != nil {
			f.fail(i, inTwoCurrencies, calc.Say(barred.Currencies()))
		} else {
			basis = f.setQuick(w)
		}
		if ask.WithBasis {
			part.Basis = basis.appendTo(part.Basis)
		}
		if basis.isEmpty() {
			continue
		}
		if slow && (!ask.LastOnly || i == len(windows)-1) {
			f.setCohort(basis)
		}
		f.finish(i)
	}
	part.Lack = b.lackOf(&part)
	if slow {
		part.Learned = atlas().Learned()
	}
	return part, nil
}

func newFitter(in calc.Values, c *common, b *bank, t *table) *fitter {
	f := &fitter{
		bank:       b,
		table:      t,
		in:         in,
		minRows:    in.Int("min_rows"),
		likelihood: in.Text("method") == "mle",
		autoSteps:  in.Text("steps") == "auto",
		quotes:     c.Quotes,
	}
	if f.wants("beta", "srisk") {
		f.logMarket = make([]float64, len(b.rows))
		for i := range b.rows {
			f.logMarket[i] = math.Log(b.rows[i].Values[market])
		}
	}
	return f
}

// setQuick sets all outputs of a window but the cohort fit's, and returns what that fit needs.
// If the window has no results, it says why and returns an empty basis.
func (f *fitter) setQuick(w window) cohortBasis {
	if n := w.end - w.start; n < f.minRows {
		why := calc.Messagef("the window has %d of the %d rows that a fit needs (%s)", n, f.minRows, calc.InputName("min_rows"))
		f.fail(f.row, tooFewRows, why)
		return cohortBasis{}
	}
	timing, byInput := f.enter(w)
	equityVol := f.equityVol(w, timing)
	if equityVol < leastEquityVol {
		f.fail(f.row, neverMoves, calc.Say("the equity never moves in the window, so there is no volatility to fit"))
		return cohortBasis{}
	}

	// These run whichever outputs are asked for, so that the warnings are always the same.
	f.setMerton(w, timing, equityVol)
	f.setMarket(w, equityVol)
	f.warn(w, byInput)

	last := &f.rows[w.end-1].Values
	return cohortBasis{equity: last[equity], equityVol: equityVol, liabilities: last[liabilities], rate: f.Rows[w.end-1].Rate}
}

// warn notes what in a window suggests wrong data.
func (f *fitter) warn(w window, byInput bool) {
	if byInput {
		f.addUsual(usualNote{kind: inputRateNote}, func() calc.Note {
			return calc.NewWarning("%s files' rates do not cover the window, so %s serves for all of it.", sentenceStart("the"), calc.InputName("rate"))
		})
	}
	last := &f.rows[w.end-1].Values
	if last[liabilities] > 0 && !leverage.OneUnit(last[equity], last[liabilities]) {
		ratio := number.Display(last[equity]/last[liabilities], 2)
		f.add(calc.NewWarning("%s is %s times the liabilities; unless the bank is failing, check the units.", sentenceStart("equity"), ratio))
	}
	f.flag(w)
}
