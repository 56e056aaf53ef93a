package loanportfolio

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"bankrisk/internal/numeric/qmc"
	"bankrisk/internal/sorting"
	"bankrisk/models/riskshifting"
)

// ErrWorthless means that equity is too small for a search to follow.
var ErrWorthless = errors.New("the bank's equity is almost worthless at any volatility that it may choose")

// Optimum is a choice of volatilities that maximises the bank's equity.
type Optimum struct {
	Vols []Estimate // one for each loan

	bank     Bank
	sampling Sampling
	paths    paths       // of the search
	repeats  [][]float64 // the log standard deviations found on each of its scrambles
}

// Best returns the volatilities that the bank's shareholders would choose freely.
func (b Bank) Best(s Sampling) (Optimum, error) { return b.optimum(make([]float64, len(b.Loans)), s) }

// Equilibrium returns those that they choose if no borrower accepts less than its Vol.
func (b Bank) Equilibrium(s Sampling) (Optimum, error) {
	floors := make([]float64, len(b.Loans))
	for i, l := range b.Loans {
		floors[i] = l.Vol
	}
	return b.optimum(floors, s)
}

// Value returns the claims at the optimum. Their errors include that of the volatilities.
func (o Optimum) Value() Claims {
	b := o.bank
	b.Loans = slices.Clone(b.Loans)
	for i, vol := range o.Vols {
		b.Loans[i].Vol = vol.Value
	}
	c := b.Value(o.sampling)
	if o.repeats == nil {
		return c
	}
	k, _ := b.book()
	var values [claimCount][]float64 // of each claim, at the optimum of each scramble
	for _, sd := range o.repeats {
		repeat := b.today(k, k.estimate(sd, o.paths))
		for j, e := range repeat.all() {
			if !e.Bound {
				values[j] = append(values[j], e.Value)
			}
		}
	}
	for j, e := range c.all() {
		if !e.Bound && len(values[j]) > 1 {
			_, se := qmc.MeanError(values[j])
			e.SE = math.Hypot(e.SE, se)
		}
	}
	return c
}

// box is the range of the search, in log standard deviations.
type box struct{ floor, width []float64 }

// box starts at floor. It ends at √(2 ln(face/forward)), above which more risk
// lowers a loan's repayment on every path.
func (k book) box(floor []float64) box {
	width := make([]float64, len(floor))
	for i := range floor {
		ceiling := math.Sqrt(max(0, 2*math.Log(k.face[i]/k.forward[i])))
		width[i] = max(0, ceiling-floor[i])
	}
	return box{floor, width}
}

// sd maps a point of the unit cube into the box.
func (b box) sd(x []float64) []float64 {
	sd := slices.Clone(b.floor)
	for i := range sd {
		sd[i] += x[i] * b.width[i]
	}
	return sd
}

// objective returns the log of equity over the box, which is well scaled however small equity is.
func (b box) objective(equity func(sd, slopes []float64) float64) objective {
	return func(x, slopes []float64) float64 {
		value := equity(b.sd(x), slopes)
		if !(value > 1e-200) {
			return math.Inf(-1)
		}
		for i := range slopes {
			slopes[i] *= b.width[i] / value
		}
		return math.Log(value)
	}
}

// starts returns points at which all borrowers take some risk, or only a few gamble.
func (b box) starts() [][]float64 {
	var free []int
	for i, width := range b.width {
		if width > 0 {
			free = append(free, i)
		}
	}
	ceiling := func(i int) float64 { return b.floor[i] + b.width[i] }
	sorting.Stable(free, func(i, j int) int { return cmp.Compare(ceiling(j), ceiling(i)) }) // weakest first
	var starts [][]float64
	// add puts the gamblers at the share risk of their range, and all others at the share rest.
	add := func(risk, rest float64, gamblers []int) {
		x := slices.Repeat([]float64{rest}, len(b.width))
		for _, i := range gamblers {
			x[i] = risk
		}
		starts = append(starts, x)
	}
	add(0.3, 0, free)
	add(0.9, 0, free)
	for count := 2; count < len(free); count *= 2 {
		add(0.8, 0.02, free[:count])
	}
	for i := range min(len(free), 3) {
		add(0.8, 0.02, free[i:i+1])
		add(0.15, 0, free[i:i+1])
	}
	return starts
}

// maximum climbs from the highest few starts. The floor wins a tie, for equity can be flat near it.
func (b box) maximum(h objective, climbs int, tolerance float64) iterate {
	var iterates []iterate
	for _, x := range b.starts() {
		iterates = append(iterates, h.at(x))
	}
	sorting.Stable(iterates, func(a, b iterate) int { return cmp.Compare(b.height, a.height) })
	best := h.at(make([]float64, len(b.width)))
	var tops []iterate
	for _, start := range iterates[:min(climbs, len(iterates))] {
		top := h.climb(start, tolerance, tops...)
		tops = append(tops, top)
		if top.height > best.height+10*tolerance {
			best = top
		}
	}
	return best
}

// optimum returns the best volatilities that are no lower than floors.
func (b Bank) optimum(floors []float64, s Sampling) (Optimum, error) {
	o := Optimum{Vols: make([]Estimate, len(floors)), bank: b, sampling: s}
	if len(floors) == 1 {
		l := b.Loans[0]
		one := riskshifting.Bank{Assets: l.Assets, LoanFace: l.Face, DebtFace: b.DebtFace, Rate: b.Rate, Maturity: b.Maturity}
		o.Vols[0].Value = max(floors[0], one.BestVol())
		return o, nil
	}
	k, _ := b.book()
	rootT := math.Sqrt(b.Maturity)
	floorSDs := plus(make([]float64, len(floors)), rootT, floors)
	space := k.box(floorSDs)
	top := iterate{x: make([]float64, len(floors))}
	switch {
	case slices.Max(space.width) == 0: // no loan gains from risk
	case len(floors) == 2:
		const climbs, tolerance = 6, 1e-10
		equity := func(sd, slopes []float64) float64 { return newPair(k, sd).equity(slopes) }
		top = space.maximum(space.objective(equity), climbs, tolerance)
		twins := k.forward[0] == k.forward[1] && k.face[0] == k.face[1] && floors[0] == floors[1]
		if twins && top.x[0] < top.x[1] {
			slices.Reverse(top.x) // of two mirror images, always the same one
		}
	default:
		top = o.search(k, space)
	}
	const worthless = 1e-9 // as a share of equity's greatest payoff
	if top.height < math.Log(worthless*(1-k.debt)) {
		return o, ErrWorthless
	}
	for i := range o.Vols {
		o.Vols[i].Value = floors[i] + top.x[i]*space.width[i]/rootT
		if o.repeats != nil {
			found := make([]float64, len(o.repeats))
			for r, sd := range o.repeats {
				found[r] = sd[i] / rootT
			}
			_, o.Vols[i].SE = qmc.MeanError(found)
		}
	}
	return o, nil
}

// search finds the top on shared paths, and then again on each scramble alone to learn its error.
func (o *Optimum) search(k book, space box) iterate {
	const tolerance = 1e-8
	on := func(all paths) objective {
		return space.objective(func(sd, slopes []float64) float64 { return k.sampledEquity(all, sd, slopes) })
	}
	climbs := 3
	if len(k.face) <= 8 && !o.sampling.Draft {
		climbs = 6
	}
	o.paths = k.searchPaths(o.sampling)
	top := space.maximum(on(o.paths), climbs, tolerance)
	for r := range o.paths {
		h := on(o.paths[r : r+1])
		repeat := h.climb(h.at(top.x), tolerance)
		o.repeats = append(o.repeats, space.sd(repeat.x))
	}
	return top
}
