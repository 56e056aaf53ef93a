package panel

import (
	"errors"
	"math"
	"slices"
	"sort"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/leverage"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog/cohortfit"
	"bankrisk/models/catalog/internal/cohorts"
	"bankrisk/models/catalog/internal/prices"
	"bankrisk/models/cohort"
	"bankrisk/models/depositinsurance"
	"bankrisk/models/history"
	"bankrisk/models/measures"
	"bankrisk/models/merton"
)

// atlas serves the cohort fits of all banks, at cohort-fit's own defaults.
var atlas = sync.OnceValue(func() *cohort.Atlas {
	in := cohortfit.Calculator.Get().Defaults()
	return &cohort.Atlas{Terms: cohorts.Terms(in), Seed: uint64(in.Int("seed")), MaxVol: cohorts.VolInput().Range.Max}
})

// window is a bank's rows from start up to but not including end.
type window struct {
	start, end int
	period     int // the last day of the week, month, quarter or year in which it ends
}

// periodOf returns the last day of a day's week, month, quarter or year. A week ends on Sunday.
func periodOf(in calc.Values, day int) int {
	if in.Text("every") == "week" {
		return day + (7-int(calendar.Weekday(day)))%7
	}
	months := map[string]int{"month": 1, "quarter": 3, "year": 12}[in.Text("every")]
	return calendar.FirstDay((calendar.MonthOf(day)/months+1)*months) - 1
}

// windows returns one for each period in which the bank has a row.
func (b *bank) windows(in calc.Values) (all []window) {
	for end := 0; end < len(b.rows); {
		period := periodOf(in, b.days[end])
		end = sort.SearchInts(b.days, period+1)
		all = append(all, window{b.startOf(end, in.Int("window")), end, period})
	}
	return all
}

// startOf returns the first row of some calendar months, of which the last is that of the row before end.
func (b *bank) startOf(end, months int) int {
	return sort.SearchInts(b.days, calendar.FirstDay(calendar.MonthOf(b.days[end-1])-months+1))
}

// fitter computes one row of the table after another.
type fitter struct {
	*bank
	remarker
	in        calc.Values
	quotes    dataset.Quotes
	logMarket []float64
	columns   map[string][]float64 // of the outputs asked for
	row       int
}

func (f *fitter) wants(keys ...string) bool {
	return slices.ContainsFunc(keys, func(key string) bool { return f.columns[key] != nil })
}

func (f *fitter) set(key string, x float64) {
	if column := f.columns[key]; column != nil && !math.IsInf(x, 0) {
		column[f.row] = x
	}
}

// tail sets an output that is above zero, however far it underflows.
func (f *fitter) tail(key string, x float64) {
	f.set(key, max(x, calc.Tiny))
	if x < calc.Tiny && f.wants(key) {
		f.noteBound(key)
	}
}

// omit says why those of some outputs that are wanted have no value.
func (f *fitter) omit(reason string, keys ...string) {
	if keys = slices.DeleteFunc(keys, func(key string) bool { return !f.wants(key) }); len(keys) > 0 {
		f.noteOmission(reason, keys)
	}
}

func rows(in calc.Values, shared *calc.Upload, ask study.RowsAsked) (study.Part, error) {
	c, err := commonOf(shared)
	if err != nil {
		return study.Part{}, err
	}
	b := bankOf(in, c, ask.Bank)
	f, windows := &fitter{bank: b, in: in, quotes: c.Quotes, columns: map[string][]float64{}}, b.windows(in)
	part, barred := study.Part{Lost: b.lost}, repair.Barred(b.findings)
	if !ask.Later {
		part.Findings = b.findings
	}
	f.remarker = newRemarker(&part, len(windows))
	for _, key := range ask.Outputs {
		f.columns[key] = slices.Repeat([]float64{math.NaN()}, len(windows))
		part.Values = append(part.Values, f.columns[key])
	}
	for i := 0; i < len(b.rows) && f.wants("beta", "srisk"); i++ {
		f.logMarket = append(f.logMarket, math.Log(b.rows[i].Values[market]))
	}
	slow := f.wants("cohort_pd", "cohort_merton_pd")
	if slow {
		atlas().Learn(ask.Learned)
	}
	for i, w := range windows {
		part.Days, part.Periods = append(part.Days, b.rows[w.end-1].Day), append(part.Periods, w.period)
		if barred != nil {
			f.fail(i, inTwoCurrencies, calc.Say(barred.Currencies()))
			continue
		}
		if n := w.end - w.start; n < in.Int("min_rows") {
			f.fail(i, tooFewRows, calc.Messagef("the window has %d of the %d rows that a fit needs (%s)", n, in.Int("min_rows"), calc.InputName("min_rows")))
			continue
		}
		_, byInput := b.enter(w)
		equityVol := f.rolling.EquityVol(w.start, w.end)
		if equityVol < 1e-9 {
			f.fail(i, neverMoves, calc.Say("the equity never moves in the window, so there is no volatility to fit"))
			continue
		}
		f.row = i
		if !ask.Later { // whichever outputs are asked for, so that the warnings are the same
			f.setMerton(w, equityVol)
			f.setMarket(w, equityVol)
			f.warn(w, byInput)
		}
		if slow && (!ask.LastOnly || i == len(windows)-1) {
			f.setCohort(w, equityVol)
		}
		f.finish(i)
	}
	part.Lack = b.lackOf(&part)
	if slow {
		part.Learned = atlas().Learned()
	}
	return part, nil
}

func (f *fitter) setMerton(w window, equityVol float64) {
	last, point := f.Rows[w.end-1], f.points[w.end-1]
	f.set("equity", last.Equity)
	f.set("default_point", point)
	f.set("rate", last.Rate)
	f.set("equity_vol", equityVol)
	f.set("naive_distance", measures.NaiveDistance(last.Equity, equityVol, point, last.Equity/f.Rows[f.startOf(w.end, 12)].Equity-1, f.Maturity))
	distances := []string{"distance", "real_distance", "cri_distance"}
	fitted := slices.Concat(distances, []string{"vol", "assets", "pd", "linear_distance"})
	if point == 0 {
		f.omit("the default point is zero, so the distance has no limit", append(distances[:3:3], "naive_distance")...)
	}
	steps := prices.Steps(f.in, f.Slice(w.start, w.end), true)
	fit, err := f.rolling.Fit(w.start, w.end, steps, f.in.Text("method") == "mle")
	if err != nil {
		f.omit("no volatility of the assets fits the window", fitted...)
		return
	}
	if f.in.Text("steps") == "auto" && f.wants(fitted...) {
		f.noteSteps(steps)
	}
	if fit.Share > 0.25 && fit.Share*float64(w.end-w.start-2) > 16*(1-fit.Share) {
		before, now, cause := f.Rows[fit.Largest-1], f.Rows[fit.Largest], "market value"
		if now.Liabilities != before.Liabilities && steps != history.Hold && math.Abs(now.Equity/before.Equity-1) < 0.1 {
			cause = "accounts"
		}
		f.add(calc.NewWarning("%s jump in the %s on %s makes %.0f %% of the assets' variance.", sentenceStart("a"), cause, calendar.Format(f.rows[fit.Largest].Day), 100*fit.Share))
	}
	sd := fit.Vol * math.Sqrt(f.Maturity)
	f.set("vol", fit.Vol)
	f.set("assets", fit.Assets)
	f.set("linear_distance", (fit.Assets-point)/(fit.Assets*sd))
	if point == 0 {
		f.set("pd", 0)
		return
	}
	f.set("distance", fit.Distance())
	f.tail("pd", fit.DefaultProbability())
	f.set("real_distance", (math.Log(fit.Assets/point)+fit.Growth*f.Maturity)/sd)
	f.set("cri_distance", math.Log(fit.Assets/point)/sd)
}

// fewestMarketReturns is the number that a beta needs.
const fewestMarketReturns = 10

const noLiabilities = "the accounts do not give all liabilities"

func (f *fitter) setMarket(w window, equityVol float64) {
	v := &f.rows[w.end-1].Values
	f.set("leverage", v[liabilities]/(v[equity]+v[liabilities]))
	if !v.Has(liabilities) {
		f.omit(noLiabilities, "leverage")
	}
	if !(v[liabilities] > 0) {
		f.omit(noLiabilities, "premium", "srisk")
	} else if f.wants("premium") {
		insured, err := depositinsurance.Bank{Liabilities: v[liabilities], Maturity: 1}.Fit(v[equity], equityVol, depositinsurance.UsualForbearance)
		if err != nil {
			f.omit(err.Error(), "premium")
		} else {
			f.tail("premium", insured.Premium())
		}
	}
	if f.logMarket == nil {
		return
	}
	if f.quotes == dataset.OnUnknownDays {
		f.omit("it is not known for which days the quotes of the index are", "beta", "srisk")
		return
	}
	beta, returns := f.rolling.Beta(w.start, w.end, f.logMarket)
	if returns < fewestMarketReturns || !has(beta) || math.IsInf(beta, 0) {
		f.omit("the window has too few moves of a market index", "beta", "srisk")
		return
	}
	if f.set("beta", beta); v[liabilities] > 0 {
		f.set("srisk", measures.SRISK(v[equity], v[liabilities], beta, f.in.Float("capital_ratio"), f.in.Float("market_fall")))
	}
}

// warn notes what in a window suggests wrong data.
func (f *fitter) warn(w window, byInput bool) {
	if byInput {
		f.addUsual(usualNote{kind: inputRateNote}, func() calc.Note {
			return calc.NewWarning("%s files' rates do not cover the window, so %s serves for all of it.", sentenceStart("the"), calc.InputName("rate"))
		})
	}
	if v := &f.rows[w.end-1].Values; v[liabilities] > 0 && !leverage.OneUnit(v[equity], v[liabilities]) {
		f.add(calc.NewWarning("%s is %s times the liabilities; unless the bank is failing, check the units.", sentenceStart("equity"), number.Display(v[equity]/v[liabilities], 2)))
	}
	f.flag(w)
}

func (f *fitter) setCohort(w window, equityVol float64) {
	v, riskless, terms := &f.rows[w.end-1].Values, f.Rows[w.end-1].Rate, atlas().Terms
	if !(v[liabilities] > 0) {
		f.omit(noLiabilities, "cohort_pd", "cohort_merton_pd")
		return
	}
	firm, err := merton.Firm{Face: v[liabilities] * math.Exp(riskless*terms.Horizon), Rate: riskless, Maturity: terms.Horizon, Payout: terms.Payout}.Fit(v[equity], equityVol)
	if err != nil {
		f.omit(err.Error(), "cohort_pd", "cohort_merton_pd")
		return
	}
	if f.tail("cohort_merton_pd", firm.DefaultProbability()); !f.wants("cohort_pd") {
		return
	}
	pd, vol, err := atlas().DefaultProbability(cohort.Market{Equity: v[equity], EquityVol: equityVol, Liabilities: v[liabilities]}, riskless)
	if _, noFit := errors.AsType[*cohort.NoFitError](err); noFit {
		f.omit("no borrower volatility up to "+calc.Percent.Brief(atlas().MaxVol)+" gives this equity volatility", "cohort_pd")
	} else if err != nil {
		f.omit(err.Error(), "cohort_pd")
	} else if f.set("cohort_pd", pd); vol > terms.Vol {
		f.add(calc.NewNote("The cohort fit's borrower volatility is raised to %s.", calc.Percent.Brief(number.Round(vol, 2))))
	}
}
