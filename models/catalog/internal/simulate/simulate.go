// Package simulate draws the paths of a firm's assets that figures show.
package simulate

import (
	"math"
	"math/rand/v2"

	"bankrisk/internal/calc"
)

// SeedInput returns the input of a simulation's seed.
func SeedInput(value string) calc.Input {
	return calc.Input{
		Key: "seed", Label: "Random seed", Help: "Chooses the simulated paths in the figure.", When: calc.Never(), InFigures: true,
		Unit: calc.Count, Default: value, Range: calc.Closed(0, 1e9), Slider: calc.Slider{Min: 1, Max: 50, Step: 1}, Rare: true,
	}
}

// LogPath simulates the risk-neutral log growth of assets at the times, which start at 0.
// Each stream is another path from the same seed.
func LogPath(in calc.Values, stream int, times []float64) []float64 {
	random := rand.New(rand.NewPCG(uint64(in.Float("seed")), uint64(stream)))
	vol, rate := in.Float("vol"), in.Float("rate")
	drift := rate - vol*vol/2
	path := make([]float64, len(times))
	for i := 1; i < len(times); i++ {
		dt := times[i] - times[i-1]
		path[i] = path[i-1] + drift*dt + vol*math.Sqrt(dt)*random.NormFloat64()
	}
	return path
}
