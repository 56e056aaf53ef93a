package history

import (
	"math"
	"slices"
	"sync"

	"bankrisk/models/merton"
)

// In units of its discounted liabilities every row of every bank is the same firm,
// so the log of the assets is one smooth function of the logs of the equity and of
// the standard deviation. On a tile of this size, a polynomial through Chebyshev
// points gives it to rounding.
const (
	tileWidth, equityTerms = 0.25, 10  // along the log of the equity
	tileHeight, sdTerms    = 0.125, 12 // along the log of the standard deviation
	mostTiles              = 2000      // that are remembered, at a kilobyte each
)

// polynomial has the factors of the powers of a place in a tile, from −1 to 1.
type polynomial [equityTerms]float64

// at is written out, since a loop costs WebAssembly more than its arithmetic.
func (p *polynomial) at(x float64) float64 {
	square := x * x
	return p[0] + square*(p[2]+square*(p[4]+square*(p[6]+square*p[8]))) + x*(p[1]+square*(p[3]+square*(p[5]+square*(p[7]+square*p[9]))))
}

// set makes p the log of the assets along a column of tiles, at one standard deviation.
func (p *polynomial) set(column int, logSD float64) {
	row, y := locate(logSD, tileHeight)
	t := tileAt(column, row)
	for i := range equityTerms {
		low := t[0][i] + y*(t[1][i]+y*(t[2][i]+y*(t[3][i]+y*(t[4][i]+y*t[5][i]))))
		high := t[6][i] + y*(t[7][i]+y*(t[8][i]+y*(t[9][i]+y*(t[10][i]+y*t[11][i]))))
		p[i] = low + y*y*y*y*y*y*high
	}
}

// tile has a polynomial in the equity's place for each power of the standard deviation's.
type tile [sdTerms]polynomial

var tiles = struct {
	sync.Mutex
	known map[[2]int]*tile
}{known: map[[2]int]*tile{}}

// locate returns the number of the step of some size in which x lies, and its place there.
func locate(x, size float64) (step int, place float64) {
	whole := math.Floor(x / size)
	return int(whole), 2*(x/size-whole) - 1
}

func tileAt(column, row int) *tile {
	tiles.Lock()
	defer tiles.Unlock()
	key := [2]int{column, row}
	if tiles.known[key] == nil {
		if len(tiles.known) == mostTiles {
			clear(tiles.known)
		}
		tiles.known[key] = newTile(column, row)
	}
	return tiles.known[key]
}

func newTile(column, row int) *tile {
	t, across, up := &tile{}, chebyshevPoints(equityTerms), chebyshevPoints(sdTerms)
	for j, y := range up {
		firm := merton.Firm{Face: 1, Maturity: 1, Vol: math.Exp((float64(row) + (y+1)/2) * tileHeight)}
		for i, x := range slices.Backward(across) { // each is the next one's guess, and best above it
			firm.Assets = firm.ImpliedAssets(math.Exp((float64(column) + (x+1)/2) * tileWidth))
			t[j][i] = math.Log(firm.Assets)
		}
		interpolate(t[j][:], across)
	}
	for i := range across {
		var factors [sdTerms]float64
		for j := range t {
			factors[j] = t[j][i]
		}
		interpolate(factors[:], up)
		for j := range t {
			t[j][i] = factors[j]
		}
	}
	return t
}

func chebyshevPoints(n int) []float64 {
	points := make([]float64, n)
	for i := range points {
		points[i] = -math.Cos(math.Pi * (float64(i) + 0.5) / float64(n))
	}
	return points
}

// interpolate turns the values at some rising points into the factors of the
// polynomial through them, by the method of Björck and Pereyra (1970).
func interpolate(values, points []float64) {
	last := len(values) - 1
	for k := range last {
		for i := last; i > k; i-- {
			values[i] = (values[i] - values[i-1]) / (points[i] - points[i-k-1])
		}
	}
	for k := last - 1; k >= 0; k-- {
		for i := k; i < last; i++ {
			values[i] -= points[k] * values[i+1]
		}
	}
}

// inverter finds the assets behind a fixed set of equities, at one volatility
// after another. The unit of money is the discounted face value of the debt.
type inverter struct {
	columns []int        // of the tiles in which the equities lie
	curves  []polynomial // for each of them, at the last volatility
	points  []point
}

type point struct {
	curve int
	place float64
}

// reset makes the inverter one for other equities, given as their logs. It keeps its room.
func (v *inverter) reset(logEquities []float64) {
	columns, points, curve := v.columns[:0], resized(v.points, len(logEquities)), 0
	for i, x := range logEquities {
		column, place := locate(x, tileWidth)
		if i == 0 || column != columns[curve] {
			if curve = slices.Index(columns, column); curve < 0 {
				curve, columns = len(columns), append(columns, column)
			}
		}
		points[i] = point{curve, place}
	}
	v.columns, v.curves, v.points = columns, resized(v.curves, len(columns)), points
}

// invert sets the log of each equity's assets, where that log has the standard deviation sd.
func (v *inverter) invert(logs []float64, sd float64) {
	logSD := math.Log(sd)
	curves := v.curves
	for c, column := range v.columns {
		curves[c].set(column, logSD)
	}
	for i, p := range v.points {
		logs[i] = curves[p.curve].at(p.place)
	}
}

// resized returns a slice of n elements of any value, in the room of s if that is enough.
func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
