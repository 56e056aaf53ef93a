package loanportfolio

import (
	"math"
	"slices"

	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/qmc"
)

// With n loans, borrower i's standard normal shock is a·y + eᵢ, where y is the
// mean shock, standardised, and eᵢ the deviation from it. This holds for negative
// correlations too. Only the deviations are sampled. Given them, the bank's assets
// rise with y, so it fails below one y and each claim has a closed form.

// paths holds the deviations: for each scramble, n for each path.
type paths [][]float64

// The numbers of scrambles. A search takes those that follow a full valuation's.
const (
	valuationScrambles = 16
	searchScrambles    = 8
)

func (k book) valuationPaths(s Sampling) paths {
	if s.Draft {
		return k.draw(s.Seed, 0, valuationScrambles/2, max(16, k.pathCount()/8))
	}
	return k.draw(s.Seed, 0, valuationScrambles, k.pathCount())
}

// searchPaths are independent of valuationPaths, so that a search cannot flatter its own result.
func (k book) searchPaths(s Sampling) paths {
	if s.Draft {
		const draftSize = 8
		return k.draw(s.Seed, valuationScrambles, searchScrambles/2, draftSize)
	}
	return k.draw(s.Seed, valuationScrambles, searchScrambles, k.pathCount()/4)
}

// pathCount is the size of a scramble. It falls with the number of loans, to limit the work.
func (k book) pathCount() int {
	switch n := len(k.face); {
	case n <= 8:
		return 256
	case n <= 20:
		return 128
	}
	return 64
}

// draw returns some scrambles of size paths each. The scrambles are numbered from first.
func (k book) draw(seed uint64, first, scrambles, size int) paths {
	n := len(k.face)
	all := make(paths, scrambles)
	for s := range all {
		all[s] = qmc.Normals(size, n, seed, first+s)
		for path := range slices.Chunk(all[s], n) {
			k.deviate(path)
		}
	}
	return all
}

// deviate turns independent standard normals into deviations, and returns their y.
func (k book) deviate(shocks []float64) (y float64) {
	var sum float64
	for _, e := range shocks {
		sum += e
	}
	n, scale := float64(len(shocks)), math.Sqrt(1-k.rho)
	for i := range shocks {
		shocks[i] = scale * (shocks[i] - sum/n)
	}
	return sum / math.Sqrt(n)
}

// loading returns a, the weight of the mean shock y in each borrower's shock.
func (k book) loading() float64 {
	n := float64(len(k.face))
	return math.Sqrt(max(0, 1+(n-1)*k.rho) / n)
}

// walker values one side of the default boundary, path by path. The other side follows by parity.
type walker struct {
	book
	sd       []float64
	insurer  bool      // the side of failure, not that of the shareholders
	a        float64   // the loading
	centre   []float64 // ln(assets/face) without any shock
	level    []float64 // the same on this path, at y = 0
	boundary float64   // the last one found, where the next search starts
}

func (k book) walker(sd []float64, insurer bool) *walker {
	w := &walker{book: k, sd: sd, insurer: insurer, a: k.loading(), centre: make([]float64, len(sd)), level: make([]float64, len(sd))}
	for i, s := range sd {
		w.centre[i] = math.Log(k.forward[i]/k.face[i]) - s*s/2
	}
	return w
}

// findBoundary returns the y below which the bank fails, by Newton's method inside a bracket.
func (w *walker) findBoundary() float64 {
	const (
		far       = 40 // the normal tail beyond it is no float64
		maxSteps  = 200
		tolerance = 1e-7
	)
	lo, hi := math.Inf(-1), math.Inf(1)
	y := w.boundary
	for range maxSteps {
		surplus, slope := -w.debt, 0.0
		for i, face := range w.face {
			b := w.a * w.sd[i]
			if x := w.level[i] + b*y; x < 0 {
				face *= math.Exp(x)
				slope += b * face
			}
			surplus += face
		}
		if surplus < 0 {
			lo = y
		} else {
			hi = y
		}
		if lo == far || hi == -far {
			return math.Copysign(math.Inf(1), y)
		}
		next := y - surplus/slope
		if !(next >= lo && next <= hi) {
			next = (lo + hi) / 2
		}
		next = min(max(next, -far), far)
		if math.Abs(next-y) < tolerance && math.Abs(next) < far {
			w.boundary = next
			return next
		}
		y = next
	}
	return y
}

// walk returns the chance of the walker's side and the expected payoff there,
// given one path. It adds the payoff's slopes in sd to slopes, unless that is nil.
func (w *walker) walk(path, slopes []float64) (chance, payoff float64) {
	for i, e := range path {
		w.level[i] = w.centre[i] + w.sd[i]*e
	}
	// The walker's side is the values of y from lo to hi.
	boundary := w.findBoundary()
	lo, hi := boundary, math.Inf(1)
	sign := 1.0
	if w.insurer {
		lo, hi = math.Inf(-1), boundary
		sign = -1
	}
	chance = normal.Interval(lo, hi)
	if chance == 0 {
		return 0, 0
	}
	payoff = -w.debt * chance
	for i, face := range w.face {
		b := w.a * w.sd[i]
		whole := -w.level[i] / b // the loan is repaid in full above this y
		if !(whole > lo) {
			payoff += face * chance
			continue
		}
		top := min(whole, hi)
		mean := face * math.Exp(w.level[i]+b*b/2) // of the borrower's assets, on this path
		recovered := mean * normal.Interval(lo-b, top-b)
		payoff += recovered
		if top < hi {
			payoff += face * normal.Interval(top, hi)
		}
		if slopes != nil {
			slopes[i] += sign * (recovered*(path[i]-w.sd[i]+w.a*b) + w.a*mean*(normal.PDF(lo-b)-normal.PDF(top-b)))
		}
	}
	return chance, max(0, sign*payoff)
}

// sampledEquity returns the shareholders' expected payoff on the paths, and sets its slopes in sd.
func (k book) sampledEquity(all paths, sd, slopes []float64) (equity float64) {
	// Parity removes the noise where a solvent bank's equity is flat. The side must not change during a search.
	solventWithoutRisk := k.assets(make([]float64, len(sd))) > k.debt
	w := k.walker(sd, solventWithoutRisk)
	count := 0.0
	clear(slopes)
	for _, scramble := range all {
		for path := range slices.Chunk(scramble, len(sd)) {
			_, payoff := w.walk(path, slopes)
			equity += payoff
			count++
		}
	}
	for i := range slopes {
		slopes[i] /= count
		if w.insurer { // add the slope of the assets
			d1, _ := normal.D(k.forward[i], k.face[i], sd[i])
			slopes[i] -= k.forward[i] * normal.PDF(d1)
		}
	}
	if w.insurer {
		return equity/count + k.assets(sd) - k.debt
	}
	return equity / count
}
