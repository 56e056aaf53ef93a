package panel

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/models/catalog/internal/prices"
	"bankrisk/models/history"
	"bankrisk/models/measures"
)

// fittedOutputs are those that need the fit of Merton's model.
var fittedOutputs = []string{"distance", "real_distance", "cri_distance", "vol", "assets", "pd", "linear_distance"}

// setMerton sets the outputs that depend on the default point.
func (f *fitter) setMerton(w window, timing calendar.Timing, equityVol float64) {
	last, point := f.Rows[w.end-1], f.points[w.end-1]
	f.set("equity", last.Equity)
	f.set("default_point", point)
	f.set("rate", last.Rate)
	f.set("equity_vol", equityVol)
	yearReturn := last.Equity/f.Rows[w.yearStart].Equity - 1
	f.set("naive_distance", measures.NaiveDistance(last.Equity, equityVol, point, yearReturn, f.Maturity))
	if point == 0 {
		f.omit("the default point is zero, so the distance has no limit", "distance", "real_distance", "cri_distance", "naive_distance")
	}

	steps := prices.Steps(f.in, f.Slice(w.start, w.end), true)
	fit, err := f.fit(w, timing, steps, f.likelihood)
	if err != nil {
		f.omit("no volatility of the assets fits the window", fittedOutputs...)
		return
	}
	if f.autoSteps && f.wants(fittedOutputs...) {
		f.noteSteps(steps)
	}
	f.warnOfJump(w, fit, steps)

	sd := fit.Vol * math.Sqrt(f.Maturity)
	f.set("vol", fit.Vol)
	f.set("assets", fit.Assets)
	f.set("linear_distance", (fit.Assets-point)/(fit.Assets*sd))
	if point == 0 {
		f.set("pd", 0)
		return
	}
	logCover := math.Log(fit.Assets / point)
	f.set("distance", fit.Distance())
	f.setPositive("pd", fit.DefaultProbability())
	f.set("real_distance", (logCover+fit.Growth*f.Maturity)/sd)
	f.set("cri_distance", logCover/sd)
}

// A return is a jump if it has more than jumpShare of the variance, and is more than jumpSize standard deviations of the other returns.
// FitEven, which gives no share, leaves all such windows to Fit.
const (
	jumpShare = 0.25
	jumpSize  = 4
)

// warnOfJump warns if one return makes much of a fit's variance.
func (f *fitter) warnOfJump(w window, fit history.Window, steps history.Steps) {
	otherReturns := float64(w.end - w.start - 2)
	isJump := fit.Share > jumpShare && fit.Share*otherReturns > jumpSize*jumpSize*(1-fit.Share)
	if !isJump {
		return
	}
	const calmMove = 0.1 // of the equity, which then cannot explain the jump
	before, now := f.Rows[fit.Largest-1], f.Rows[fit.Largest]
	cause := "market value"
	if now.Liabilities != before.Liabilities && steps != history.Hold && math.Abs(now.Equity/before.Equity-1) < calmMove {
		cause = "accounts"
	}
	day := calendar.Format(f.days[fit.Largest])
	f.add(calc.NewWarning("%s jump in the %s on %s makes %.0f %% of the assets' variance.", sentenceStart("a"), cause, day, 100*fit.Share))
}
