package calctest

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// drawer draws the inputs of the property test.
type drawer struct{ *rand.Rand }

// query draws one case. Inputs drawn all over their ranges at once are mostly
// refused, so most cases are a preset with some sliders moved and one or two
// inputs sent far away.
func (d drawer) query(c *calc.Calculator) string {
	preset := c.Presets[d.IntN(len(c.Presets))].Query
	start, _ := c.Defaults().Apply(calc.SplitQuery(preset))
	farInputs := d.oneOf(0, 1, 1, 1, 2, math.Inf(1)) // on average
	farShare := min(1, farInputs/float64(len(c.Inputs)))
	movedShare := d.oneOf(0.1, 0.2, 0.7)
	lengths := map[string]int{} // of the tables whose length is drawn; 0 keeps it

	pairs := start.Pairs()
	for _, in := range c.Inputs {
		table := in.Key
		if in.Row != "" {
			table = "row " + in.Row
		}
		if _, drawn := lengths[table]; in.Kind == calc.List && !drawn {
			lengths[table] = d.length(in.MaxLen)
		}
		far := d.Float64() < farShare
		length := lengths[table]
		if !far && length == 0 && d.Float64() > movedShare {
			continue // it keeps the preset's value
		}
		if !start.Has(in.Key) && d.IntN(2) == 0 {
			continue // it stays empty
		}
		if in.Kind == calc.List && length == 0 {
			length = max(1, len(start.List(in.Key)))
		}
		if value := d.value(in, far, length); value != "" {
			pairs = append(pairs, calc.Pair{Key: in.Key, Value: value})
		}
	}
	return calc.JoinQuery(pairs)
}

// oneOf draws one of some numbers, each with the same chance.
func (d drawer) oneOf(numbers ...float64) float64 { return numbers[d.IntN(len(numbers))] }

// length draws a table's number of rows: one, a few, or any. Three times in four it returns 0, which keeps the preset's.
func (d drawer) length(most int) int {
	few := min(most, 2+d.IntN(3))
	anyLength := 1 + d.IntN(most)
	lengths := [12]int{1, few, anyLength}
	return lengths[d.IntN(len(lengths))]
}

// value returns "" for texts and files, which have fuzz targets of their own.
func (d drawer) value(in calc.Input, far bool, length int) string {
	switch in.Kind {
	case calc.Number:
		return number.Exact(d.number(in, far))
	case calc.List:
		entries := make([]string, length)
		for i := range entries {
			entries[i] = number.Exact(d.number(in, far))
		}
		return strings.Join(entries, ",")
	case calc.Choice:
		return in.Options[d.IntN(len(in.Options))].Value
	case calc.Switch:
		return []string{"false", "true"}[d.IntN(2)]
	default:
		return ""
	}
}

// number draws a position of the input's slider. If far is set or there is no slider,
// it draws from the whole range, and mostly at or near its ends.
func (d drawer) number(in calc.Input, far bool) float64 {
	lo, hi := in.Range.Min, in.Range.Max
	if in.Range.OpenMin {
		lo = math.Nextafter(lo, hi)
	}
	if in.Range.OpenMax {
		hi = math.Nextafter(hi, lo)
	}
	if in.Unit == calc.Count {
		lo, hi = math.Ceil(lo), math.Floor(hi)
	}

	var x float64
	if s := in.Slider; !far && s != (calc.Slider{}) {
		steps := math.Round(d.Float64() * (s.Max - s.Min) / s.Step)
		x = number.Round(s.Min+s.Step*steps, 12)
	} else {
		near := (hi - lo) * math.Pow(10, -18*d.Float64())
		anywhere := number.Round(lo+d.Float64()*(hi-lo), 4)
		x = d.oneOf(lo, hi, 0, lo+near, hi-near, anywhere, anywhere)
	}
	if in.Unit == calc.Count {
		x = float64(int64(math.Round(x))) // never -0
	}
	return min(max(x, lo), hi)
}

// AnyInputs draws inputs from all over a calculator's ranges, as its property test does.
func AnyInputs(t testing.TB, d calc.Declaration, random *rand.Rand) calc.Values {
	t.Helper()
	return Inputs(t, d, drawer{random}.query(d.Get()))
}
