package chart

import (
	"math"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// extent is the interval that some numbers cover.
type extent struct {
	lo, hi float64
	any    bool
}

func (e *extent) add(values ...float64) {
	for _, x := range values {
		switch {
		case e.any && e.lo <= x && x <= e.hi: // nearly always
		case math.IsNaN(x) || math.IsInf(x, 0):
		case !e.any:
			*e = extent{x, x, true}
		default:
			e.lo, e.hi = min(e.lo, x), max(e.hi, x)
		}
	}
}

// anchored returns the extent with zero in it, unless that would flatten it.
func (e extent) anchored() extent {
	startsNearZero := e.lo > 0 && e.lo < e.hi/3
	endsNearZero := e.hi < 0 && e.hi > e.lo/3
	if startsNearZero || endsNearZero {
		e.add(0)
	}
	return e
}

// scale maps the decimals along an axis to the numbers drawn, which are in the
// axis's unit and, if very large or small, in a power of ten.
type scale struct {
	calc.Axis
	factor       float64
	power        int
	lo, hi, step float64 // round ends and the distance between ticks, as drawn
	data         extent  // as drawn
}

// negligible is the size below which the numbers of an axis count as zero: their power of ten would overflow.
const negligible = 1e-280

// newScale returns a scale that covers an extent with about the given number of ticks.
func newScale(axis calc.Axis, e extent, ticks float64) scale {
	s := scale{Axis: axis, factor: math.Pow10(axis.Unit.Power())}
	if axis.Min != nil {
		e.lo, e.hi = *axis.Min, max(e.hi, *axis.Min)
	}
	if axis.Max != nil {
		e.lo, e.hi = min(e.lo, *axis.Max), *axis.Max
	}
	size := max(math.Abs(e.lo), math.Abs(e.hi)) * s.factor
	switch {
	case axis.Unit == calc.Date || axis.Log || axis.Categories != nil || size < negligible:
	case size >= 1e6:
		s.power = int(math.Log10(size)/3) * 3 // millions, billions, and so on
	case size < 1e-3:
		s.power = int(math.Floor(math.Log10(size)))
	}
	s.factor /= math.Pow10(s.power)
	s.data = extent{e.lo * s.factor, e.hi * s.factor, e.any}
	lo, hi := s.data.lo, s.data.hi
	switch {
	case size < negligible:
		lo, hi = 0, 1
	case hi-lo <= 1e-9*math.Abs(hi): // a constant
		lo, hi = lo-math.Abs(lo)/10, hi+math.Abs(hi)/10
	}
	s.step = roundStep((hi - lo) / ticks)
	if axis.Unit == calc.Count && s.power == 0 {
		s.step = max(s.step, 1)
	}
	const slack = 1e-6 // of a step, so that a rounding error adds no tick
	s.lo = number.Round(math.Floor(lo/s.step+slack)*s.step, 13)
	s.hi = number.Round(math.Ceil(hi/s.step-slack)*s.step, 13)
	if axis.Unit == calc.Date && s.data.lo < s.data.hi { // it ends at its data
		s.lo, s.hi = s.data.lo, s.data.hi
	}
	return s
}

// roundStep returns the 1, 2 or 5 times a power of ten that is nearest to x.
func roundStep(x float64) float64 {
	decade := math.Pow10(int(math.Floor(math.Log10(x))))
	// The limits lie near the geometric means of neighbouring steps.
	switch {
	case x < 1.4*decade:
		return decade
	case x < 3.1*decade:
		return 2 * decade
	case x < 7*decade:
		return 5 * decade
	}
	return 10 * decade
}

// at returns x as drawn. What a logarithmic axis cannot show is a gap.
func (s scale) at(x float64) float64 {
	if s.Log && x <= calc.Tiny {
		return math.NaN()
	}
	return x * s.factor
}

// between returns the distance of two numbers as drawn, as a share of the axis. A gap is infinitely far from all.
func (s scale) between(a, b float64) float64 {
	share := math.Abs(a-b) / (s.hi - s.lo)
	if s.Log {
		share = math.Abs(math.Log(a/b)) / math.Log(s.data.hi/max(s.data.lo, s.data.hi*1e-12))
	}
	if math.IsNaN(share) {
		return math.Inf(1)
	}
	return share
}

var superscript = strings.NewReplacer("-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// title returns the axis's name with its unit. Amounts may be in thousands already, so "millions" alone would mislead.
func (s scale) title() string {
	unit := s.Unit.Sign()
	powerNames := map[int]string{6: "× 1 million", 9: "× 1 billion", 12: "× 1 trillion"}
	if word, ok := powerNames[s.power]; ok && unit == "" {
		unit = word
	} else if s.power != 0 {
		unit = strings.TrimSpace("×10" + superscript.Replace(strconv.Itoa(s.power)) + " " + unit)
	}
	return withUnit(s.Name, unit)
}

func withUnit(name, unit string) string {
	if unit == "" || strings.EqualFold(name, unit) {
		return name
	}
	return name + " (" + unit + ")"
}
