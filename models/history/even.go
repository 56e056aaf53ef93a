package history

import (
	"math"

	"bankrisk/internal/numeric/root"
)

// Windows that overlap share most of their returns. So the returns are summed only once,
// at each volatility of a fixed grid, and a window's fit is interpolated between those volatilities.
const (
	gridStep  = 1.0 / 20 // in the log of the volatility
	gridTerms = 8        // the number of volatilities from which a fit is interpolated
	mostMoves = 16       // along the grid, from the last window's fit

	// mostShare is the largest share of the variance that one return may have in FitEven.
	mostShare = 0.2
	// leastPart is the smallest part of a running sum that a window may have. Below it, rounding would show.
	leastPart = 1e-4
)

// gridPlaces are the volatilities of an interpolation, in steps from their middle.
var gridPlaces = [gridTerms]float64{-3.5, -2.5, -1.5, -0.5, 0.5, 1.5, 2.5, 3.5}

// FitEven is a quicker Fit by iteration, for rows that are each 1/perYear years apart. It does not read their times,
// and does not set Largest and Share. It reports false if the window needs Fit: as the first one does,
// or one that is far from the last, or one in which a single return has more than a fifth of the variance.
func (r *Rolling) FitEven(i, j int, steps Steps, perYear float64) (Window, bool) {
	if r.lastVol == noGuess || j-i < MinRows {
		return Window{}, false
	}
	if r.grids[steps] == nil {
		r.grids[steps] = r.newGrid(steps)
	}
	w := evenWindow{grid: r.grids[steps], first: i, last: j - 1, perYear: perYear}
	below, found := w.bracket(math.Log(r.lastVol))
	if !found || w.hasLargeReturn(below) {
		return Window{}, false
	}
	logVol, growth, found := w.interpolate(below)
	if !found {
		return Window{}, false
	}
	r.lastVol = math.Exp(logVol)
	assets := r.books.discounted(r.books.Rows[w.last]) * math.Exp(w.logCover(w.last, logVol))
	return Window{Firm: r.books.firm(w.last, assets, r.lastVol), Growth: growth}, true
}

// EvenEquityVol is EquityVol for rows that are each 1/perYear years apart. It does not read their times.
func (r *Rolling) EvenEquityVol(i, j int, perYear float64) float64 {
	if r.equitySquares == nil {
		r.equitySquares = runningSquares(r.logEquities)
	}
	logs, running := r.logEquities[i:j], r.equitySquares[i:j]
	returns := len(logs) - 1
	total := logs[returns] - logs[0]
	mean := total / float64(returns)
	squares := running[returns] - running[0] - mean*total
	if isPrecise := squares > leastPart*running[returns]; !isPrecise {
		squares = 0
		for k := range returns {
			residual := logs[k+1] - logs[k] - mean
			squares += residual * residual
		}
	}
	return math.Sqrt(squares / float64(returns) * perYear)
}

// runningSquares returns the sum of the squared changes in some logs, up to each row.
func runningSquares(logs []float64) []float64 {
	sums := make([]float64, len(logs))
	for k := 1; k < len(logs); k++ {
		change := logs[k] - logs[k-1]
		sums[k] = sums[k-1] + change*change
	}
	return sums
}

// grid holds the running sums of a bank's returns under one rule for steps, at each volatility that a window has needed.
type grid struct {
	path            // of all rows; it has no volatility of its own
	logRootMaturity float64
	nodes           map[int]*gridNode // by the log of the volatility, in steps
}

// gridNode holds the running sums at one volatility, for a run of rows.
type gridNode struct {
	logSD  float64
	curves []*polynomial // for each of the inverter's columns; nil until a row needs it
	first  int           // the row of sums[0]
	sums   []runningSum
	log    float64 // of the assets at the last row of the run
}

// runningSum adds up the log returns to a row, and their squares.
type runningSum struct{ returns, squares float64 }

func (r *Rolling) newGrid(steps Steps) *grid {
	g := &grid{logRootMaturity: math.Log(r.books.Maturity) / 2, nodes: map[int]*gridNode{}}
	g.inverter = &inverter{}
	r.setPoints(&g.path, 0, len(r.books.Rows), steps)
	g.inverter.reset(r.logRatios)
	return g
}

// logCover returns the log of a row's assets over its discounted liabilities, at any volatility.
func (g *grid) logCover(row int, logVol float64) float64 {
	p := g.inverter.points[row]
	var curve polynomial
	curve.set(g.inverter.columns[p.column], logVol+g.logRootMaturity)
	return curve.at(p.place)
}

// sums returns the running sums from one row to another, both included, at a volatility of the grid.
func (g *grid) sums(index, first, last int) []runningSum {
	node := g.nodes[index]
	if node == nil {
		node = &gridNode{logSD: float64(index)*gridStep + g.logRootMaturity, curves: make([]*polynomial, len(g.inverter.columns))}
		g.nodes[index] = node
	}
	if first < node.first || first >= node.first+len(node.sums) {
		node.first = first
		node.sums = append(node.sums[:0], runningSum{})
		node.log = g.logAssets(node, first)
	}
	if last >= node.first+cap(node.sums) {
		node.makeRoom(first, last)
	}
	if last >= node.first+len(node.sums) {
		g.extend(node, last)
	}
	return node.sums[first-node.first : last+1-node.first]
}

// makeRoom drops the sums before a window's first row, since windows move forward, and makes room up to its last.
func (n *gridNode) makeRoom(first, last int) {
	kept := n.sums[first-n.first:]
	if rows := last + 1 - first; cap(n.sums) < rows+rows/2 {
		n.sums = make([]runningSum, 0, 2*rows)
	}
	n.first = first
	n.sums = append(n.sums[:0], kept...)
}

// logAssets returns the log of the assets at a point of the path.
func (g *grid) logAssets(node *gridNode, point int) float64 {
	p := g.inverter.points[point]
	return g.logDebts[point] + g.curve(node, p.column).at(p.place)
}

// curve returns a node's polynomial for one of the inverter's columns.
func (g *grid) curve(node *gridNode, column int) *polynomial {
	if node.curves[column] == nil {
		node.curves[column] = &polynomial{}
		node.curves[column].set(g.inverter.columns[column], node.logSD)
	}
	return node.curves[column]
}

// extend continues a node's sums up to and including a row. Most of a panel's fitting is this loop.
func (g *grid) extend(node *gridNode, last int) {
	known := len(node.sums)
	from := node.first + known
	node.sums = node.sums[:last+1-node.first]
	added := node.sums[known:]
	points, logDebts, ends := g.inverter.points[from:last+1], g.logDebts[from:last+1], g.ends[from:last+1]
	sum, before := node.sums[known-1], node.log
	var curve *polynomial
	column := -1
	for k, p := range points {
		if p.column != column {
			curve, column = g.curve(node, p.column), p.column
		}
		now := logDebts[k] + curve.at(p.place)
		logReturn := now - before
		if ends[k] != from+k {
			logReturn = g.logAssets(node, ends[k]) - before
		}
		sum.returns += logReturn
		sum.squares += logReturn * logReturn
		added[k] = sum
		before = now
	}
	node.log = before
}

// evenWindow is the rows from first to last, both included, which are each 1/perYear years apart.
type evenWindow struct {
	*grid
	first, last int
	perYear     float64
}

// moments returns the mean of the returns at a volatility of the grid, and the sum of their squared residuals.
// That sum is NaN if rounding has spoilt it.
func (w *evenWindow) moments(index int) (mean, squares float64) {
	sums := w.sums(index, w.first, w.last)
	start, end := sums[0], sums[len(sums)-1]
	total := end.returns - start.returns
	mean = total / float64(w.last-w.first)
	squares = end.squares - start.squares - mean*total
	if squares <= leastPart*end.squares {
		return mean, math.NaN()
	}
	return mean, squares
}

// excess is that of a path at a volatility of the grid. It also returns the mean log growth per year.
func (w *evenWindow) excess(index int) (excess, growth float64) {
	mean, squares := w.moments(index)
	variance := squares / float64(w.last-w.first) * w.perYear
	return math.Log(variance)/2 - float64(index)*gridStep, mean * w.perYear
}

// bracket walks from a guess to the step of the grid in which the excess falls through zero, and returns its lower end.
func (w *evenWindow) bracket(logGuess float64) (below int, found bool) {
	below = int(math.Floor(logGuess / gridStep))
	for range mostMoves {
		low, _ := w.excess(below)
		if low < 0 {
			below--
			continue
		}
		high, _ := w.excess(below + 1)
		if high >= 0 {
			below++
			continue
		}
		logVol := float64(below) * gridStep
		return below, !math.IsNaN(low+high) && logVol > logMinVol && logVol+gridStep < logMaxVol
	}
	return 0, false
}

// hasLargeReturn reports whether one return has more than mostShare of the variance, at a volatility of the grid.
func (w *evenWindow) hasLargeReturn(index int) bool {
	mean, squares := w.moments(index)
	limit := math.Sqrt(mostShare * squares)

	// No return can be that far from the mean in a run of rows whose squares add up to less than this.
	const run = 16
	safe := max(limit-math.Abs(mean), 0)
	safe *= safe
	sums := w.sums(index, w.first, w.last)
	for start := 0; start < len(sums)-1; start += run {
		end := min(start+run, len(sums)-1)
		if sums[end].squares-sums[start].squares < safe {
			continue
		}
		for k := start; k < end; k++ {
			if math.Abs(sums[k+1].returns-sums[k].returns-mean) > limit {
				return true
			}
		}
	}
	return false
}

// interpolate returns the fit that lies in the step above a volatility of the grid. It reports false if the grid is too coarse there.
func (w *evenWindow) interpolate(below int) (logVol, growth float64, found bool) {
	var excesses, growths [gridTerms]float64
	for k := range gridTerms {
		excesses[k], growths[k] = w.excess(below + 1 - gridTerms/2 + k)
	}
	interpolate(excesses[:], gridPlaces[:])
	interpolate(growths[:], gridPlaces[:])

	// Without its last term the interpolation would differ by about this, at the middle of the step.
	const lastTermSize = 0.5 * 0.5 * 1.5 * 1.5 * 2.5 * 2.5 * 3.5
	doubt := math.Abs(lastTermSize * excesses[gridTerms-1] / excesses[1] * gridStep)
	if doubt > volTol || math.IsNaN(doubt) {
		return 0, 0, false
	}
	place := root.Rising(func(x float64) (value, slope float64) {
		value, slope = horner(excesses[:], x)
		return -value, -slope
	}, -1, 1, 0, volTol)
	growth, _ = horner(growths[:], place)
	return (float64(below) + 0.5 + place) * gridStep, growth, true
}
