package history

import (
	"math"
	"slices"
	"sync"

	"bankrisk/models/merton"
)

// In units of its discounted liabilities, every row of every bank is the same firm.
// So the log of the assets is one smooth function of two numbers: the log of the equity, and the log of the standard deviation σ√T.
// Their plane is cut into tiles. On each, a polynomial through Chebyshev points gives the function to rounding.
const (
	tileWidth   = 0.25 // along the log of the equity
	equityTerms = 10   // of the polynomial in that direction

	tileHeight = 0.125 // along the log of the standard deviation
	sdTerms    = 12

	mostTiles = 2000 // that are remembered, at a kilobyte each
)

// tile has a polynomial in the equity's place for each power of the standard deviation's place.
type tile [sdTerms]polynomial

// tiles holds those that have been computed, by their column and row.
var tiles = struct {
	sync.Mutex
	known map[[2]int]*tile
}{known: map[[2]int]*tile{}}

// locate returns the number of the step of some size in which x lies, and its place there, from −1 to 1.
func locate(x, size float64) (step int, place float64) {
	whole := math.Floor(x / size)
	return int(whole), 2*(x/size-whole) - 1
}

// position is the inverse of locate.
func position(step int, place, size float64) float64 { return (float64(step) + (place+1)/2) * size }

func tileAt(column, row int) *tile {
	tiles.Lock()
	defer tiles.Unlock()
	key := [2]int{column, row}
	t := tiles.known[key]
	if t == nil {
		if len(tiles.known) == mostTiles {
			clear(tiles.known)
		}
		t = newTile(column, row)
		tiles.known[key] = t
	}
	return t
}

func newTile(column, row int) *tile {
	t := &tile{}
	equityPlaces, sdPlaces := chebyshevPoints(equityTerms), chebyshevPoints(sdTerms)

	// Invert Merton's formula at each point, and interpolate along the equity.
	for j, sdPlace := range sdPlaces {
		firm := merton.Firm{Face: 1, Maturity: 1, Vol: math.Exp(position(row, sdPlace, tileHeight))}
		for i, equityPlace := range slices.Backward(equityPlaces) { // each result is the next one's guess, which is best too high
			equity := math.Exp(position(column, equityPlace, tileWidth))
			firm.Assets = firm.ImpliedAssets(equity)
			t[j][i] = math.Log(firm.Assets)
		}
		interpolate(t[j][:], equityPlaces)
	}

	// Interpolate each factor along the standard deviation.
	for i := range equityTerms {
		var factors [sdTerms]float64
		for j := range t {
			factors[j] = t[j][i]
		}
		interpolate(factors[:], sdPlaces)
		for j := range t {
			t[j][i] = factors[j]
		}
	}
	return t
}

// set makes p the log of the assets along a column of tiles, at one standard deviation.
func (p *polynomial) set(column int, logSD float64) {
	row, y := locate(logSD, tileHeight)
	t := tileAt(column, row)
	for i := range equityTerms { // the sum of t[j][i]·yʲ, written out for speed
		low := t[0][i] + y*(t[1][i]+y*(t[2][i]+y*(t[3][i]+y*(t[4][i]+y*t[5][i]))))
		high := t[6][i] + y*(t[7][i]+y*(t[8][i]+y*(t[9][i]+y*(t[10][i]+y*t[11][i]))))
		p[i] = low + y*y*y*y*y*y*high
	}
}
