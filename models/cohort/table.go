package cohort

import "math"

// repaid returns the share of its face that a cohort is expected to repay, and
// the derivative by y, when its collateral has the mean eʸ faces and the log standard deviation sd.
func repaid(y, sd float64) (share, slope float64) {
	switch {
	case y >= reach(sd):
		return 1, 0
	case y <= -reach(sd):
		share = exp(y)
		return share, share
	}
	// This is normal.Capped(eʸ, 1, sd). Its first term is also its derivative by y.
	slope = exp(y) * below(-y/sd-sd/2)
	return slope + below(y/sd-sd/2), slope
}

// reach returns the size of y beyond which all borrowers repay, or none, to double precision.
func reach(sd float64) float64 {
	const tail = 8.3 // Φ(−8.3) is lost in the rounding of 1
	return sd * (sd/2 + tail)
}

// table holds repaid(y, sd) over the reach of sd, as cubic Hermite pieces.
type table struct {
	sd, low, step float64
	pieces        []piece
}

// piece is a cubic in the distance from its node, in steps.
type piece struct{ value, slope, square, cube float64 }

// at returns the cubic's value.
func (c *piece) at(t float64) float64 { return c.value + t*(c.slope+t*(c.square+t*c.cube)) }

// rise returns the cubic's derivative.
func (c *piece) rise(t float64) float64 { return c.slope + t*(2*c.square+3*t*c.cube) }

// split returns the node at or below a position, and the distance from it. A negative node wraps around.
func split(position float64) (node uint, distance float64) {
	below := math.Floor(position)
	return uint(int(below)), position - below
}

// newTable returns a table with density nodes for each standard deviation.
func newTable(sd, density float64) table {
	if sd < 1e-9 { // a kink, which repaid gives as cheaply
		return table{sd: sd, step: 1}
	}
	t := table{sd: sd, low: -reach(sd), step: min(sd, 2) / density}
	t.pieces = make([]piece, int(2*reach(sd)/t.step)+1)
	value, slope := t.exact(0)
	for i := range t.pieces {
		next, nextSlope := t.exact(float64(i + 1))
		// The cubic has the right value and slope at both of its nodes.
		cube := slope + nextSlope - 2*(next-value)
		square := next - value - slope - cube
		t.pieces[i] = piece{value, slope, square, cube}
		value, slope = next, nextSlope
	}
	return t
}

// exact returns the function and its slope at a position counted in steps.
func (t *table) exact(position float64) (value, slope float64) {
	value, slope = repaid(t.low+position*t.step, t.sd)
	return value, slope * t.step
}

// tables has a table for each loan. They depend on no rate, amount or
// loan-to-value ratio, which only shift the positions at which they are read.
type tables []table

type tableKey struct {
	calendar
	vol, correlation, density float64
}

var sharedTables = cache[tableKey, tables]{build: newTables}

func newTables(key tableKey) tables {
	bank := Bank{Vol: key.vol, Correlation: key.correlation, LoanMaturity: key.maturity}
	matured := newTable(bank.sd(0), key.density)
	var all tables
	for _, l := range key.loans() {
		if l.left == 0 {
			all = append(all, matured)
		} else {
			all = append(all, newTable(bank.sd(l.left), key.density))
		}
	}
	return all
}

// bytes counts shared pieces more than once, which errs on the safe side.
func (all tables) bytes() (n int) {
	const tableBytes, pieceBytes = 48, 32
	for _, t := range all {
		n += tableBytes + pieceBytes*len(t.pieces)
	}
	return n
}
