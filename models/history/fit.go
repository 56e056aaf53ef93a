package history

import "math"

// Iterative returns the volatility at which the implied assets have that same
// volatility: the fixed point of the iteration of Vassalou and Xing (2004).
func (s Series) Iterative() (Estimate, error) { return Books{Series: s}.Iterative() }

// Iterative is Series.Iterative on the returns that the books' rule gives.
func (b Books) Iterative() (Estimate, error) {
	p, err := b.Rolling().fitPath(0, len(b.Rows), b.Steps, false, noGuess)
	if err != nil {
		return Estimate{}, err
	}
	return p.estimate(), nil
}

// MaximumLikelihood returns the estimate of Duan (1994), which maximises the
// likelihood of the observed equity, with standard errors from its curvature.
func (s Series) MaximumLikelihood() (Estimate, error) { return Books{Series: s}.MaximumLikelihood() }

// MaximumLikelihood is Series.MaximumLikelihood on the returns that the books' rule gives.
func (b Books) MaximumLikelihood() (Estimate, error) {
	p, err := b.Rolling().fitPath(0, len(b.Rows), b.Steps, true, noGuess)
	if err != nil {
		return Estimate{}, err
	}
	e := p.estimate()

	// Fisher's information is the negative slope of the score, here by central differences.
	const step = 1e-3 // in the log of the volatility
	p.imply(e.Vol * math.Exp(step))
	scoreUp, driftUp := p.score(), p.drift()
	p.imply(e.Vol * math.Exp(-step))
	scoreDown, driftDown := p.score(), p.drift()
	returns := float64(len(b.Rows) - 1)
	information := (scoreDown - scoreUp) / (2 * step) * returns
	if information <= 0 || math.IsNaN(information) {
		return Estimate{}, ErrNoFit
	}
	logVolSE := 1 / math.Sqrt(information)
	e.VolSE = e.Vol * logVolSE

	// The drift has the error of a mean return, and also moves with the error of the volatility.
	meanSE := e.Vol / math.Sqrt(b.span())
	driftSlope := (driftUp - driftDown) / (2 * step)
	e.DriftSE = math.Hypot(meanSE, driftSlope*logVolSE)
	return e, nil
}

// PlainIteration is Iterative as papers write it: every row is inverted in
// every pass, until the volatility settles. It is the baseline of tests and benchmarks.
func (b Books) PlainIteration(tolerance float64) (vol float64) {
	const mostPasses = 1000
	last := b.Rows[len(b.Rows)-1]
	e := Estimate{
		Vol:    b.EquityVol() * last.Equity / (last.Equity + last.Liabilities), // as if the debt were riskless
		Assets: make([]float64, len(b.Rows)),
	}
	logs := make([]float64, len(b.Rows))
	for range mostPasses {
		for i, row := range b.Rows {
			e.Assets[i] = b.firm(i, e.Assets[i], e.Vol).ImpliedAssets(row.Equity)
		}
		vol = math.Sqrt(b.variance(b.logs(e, logs)))
		if math.Abs(vol/e.Vol-1) < tolerance {
			break
		}
		e.Vol = vol
	}
	return vol
}
