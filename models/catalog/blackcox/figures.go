package blackcox

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/simulate"
)

const (
	drawnPaths = 12
	pathSteps  = 250 // the barrier is checked after each
)

func drawPaths(in calc.Values) ([]calc.Plot, error) {
	f, err := firm(in)
	if err != nil {
		return nil, err
	}
	times := calc.Linspace(0, f.Maturity, pathSteps+1)
	var series []calc.Series
	stops := calc.Series{Name: "Default", Style: calc.Dots}
	for stream := range drawnPaths {
		path := calc.Series{Name: "Repaid", Style: calc.Thin, Muted: true}
		for i, x := range simulate.LogPath(in, stream, times) {
			assets := f.Assets * math.Exp(x-in.Float("payout")*times[i])
			barrier := f.BarrierAt(times[i])
			touched := barrier > 0 && assets <= barrier
			if touched && i > 0 {
				assets = barrier
			}
			path.X = times[:i+1]
			path.Y = append(path.Y, assets)
			endsShort := i == len(times)-1 && assets < f.Face
			if touched || endsShort {
				path.Name, path.Muted = stops.Name, false
				stops.X = append(stops.X, times[i])
				stops.Y = append(stops.Y, assets)
				break
			}
		}
		series = append(series, path)
	}
	return calc.Plots(calc.Plot{
		X: calc.Axis{Name: "Time", Unit: calc.Years}, Y: calc.Axis{Name: "Assets", Unit: calc.Money},
		Series: append(series, stops, calc.Trace("Barrier", calc.Line, times, f.BarrierAt)),
		Marks:  []calc.Mark{calc.At("Face value", f.Maturity, f.Face)},
	})
}

// besideMerton returns a Draw function that plots both models along an input.
func besideMerton(key string) func(calc.Values) ([]calc.Plot, error) {
	return func(in calc.Values) ([]calc.Plot, error) {
		x := calc.Span{Key: key, N: 80}
		if key == "barrier" {
			x.To = in.Float("face")
		}
		beside := func(title, output string) calc.Plot {
			plain := calc.Curve("Merton", x, "merton_"+output, "")
			plain.Style = calc.Dashed
			return calc.Plot{Title: title, Series: []calc.Series{calc.Curve("Black and Cox", x, output, ""), plain}}
		}
		return calc.Plots(beside("Credit spread", "spread"), beside("Default probability", "pd"))
	}
}
