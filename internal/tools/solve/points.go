package solve

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// scanPoints returns the rising values at which a search first tries a variable.
// They reach to both ends of its range.
func scanPoints(in calc.Values, variable calc.Variable) ([]float64, error) {
	span, err := in.Complete(calc.Over(variable.Key))
	if err != nil {
		return nil, err
	}
	if variable.Unit != calc.Money {
		return withValueNow(sliderPoints(variable, span), variable), nil
	}
	amounts := otherAmounts(in, variable.Key)
	if len(amounts) == 0 {
		amounts = []float64{span.To}
	}
	return withValueNow(amountPoints(variable.Range, slices.Min(amounts), slices.Max(amounts)), variable), nil
}

// sliderPoints lie close together over the slider's span, and ever wider apart beyond it.
func sliderPoints(variable calc.Variable, span calc.Span) []float64 {
	step := (span.To - span.From) / float64(span.N-1)
	inset := 1e-9 * step
	if variable.Unit == calc.Count {
		inset, step = 1, max(step, 1)
	}
	lo, hi := ends(variable.Range, inset)

	points := calc.Linspace(span.From, span.To, span.N)
	for _, reach := range widening(max(hi-span.To, span.From-lo) / step) {
		points = append(points, span.From-reach*step, span.To+reach*step)
	}
	if lo > 0 { // towards zero, a positive quantity acts by its order of magnitude
		for _, ratio := range widening(span.From / lo) {
			points = append(points, span.From/ratio)
		}
	}
	// A point just inside an end shows a peak in the first or last cell.
	points = append(points, lo+step/100, hi-step/100)
	for i, x := range points {
		switch {
		case variable.Unit == calc.Count:
			points[i] = math.Round(x)
		case math.Abs(x) < 1e-12*step && lo < 0:
			points[i] = 0
		}
	}
	return between(lo, hi, points)
}

// amountPoints are multiples of the other amounts, so that a search for an
// amount takes the same course in every unit of money.
func amountPoints(valid calc.Range, smallest, largest float64) []float64 {
	const (
		evenSteps = 32 // in the largest amount; sums and differences of amounts lie among them
		beyond    = 32 // the factor by which the geometric steps pass the amounts: a bank's leverage
	)
	step := largest / evenSteps
	evenFrom, evenTo := 3*step, 1.5*largest
	bottom, top := min(smallest, step)/beyond, evenTo*beyond
	bottom = max(bottom, 1e-16*largest) // anything less is lost in a sum with the largest
	lo, hi := ends(valid, 1e-9*bottom)

	sizes := geometric(bottom, evenFrom)
	for i := 3; i < evenSteps*3/2; i++ {
		sizes = append(sizes, float64(i)*step)
	}
	sizes = append(sizes, geometric(evenTo, top)...)
	sizes = append(sizes, top)
	for _, ratio := range widening(hi / top) {
		sizes = append(sizes, top*ratio)
	}
	if lo > 0 {
		for _, ratio := range widening(bottom / lo) {
			sizes = append(sizes, bottom/ratio)
		}
	}

	points := []float64{0}
	for _, size := range sizes {
		points = append(points, -size, size)
	}
	return between(lo, hi, points)
}

// geometric returns numbers in a constant ratio, starting at from and ending
// short of to. The ratio is about 1.5, unless that would take too many.
func geometric(from, to float64) []float64 {
	const most = 40
	numbers := make([]float64, min(most, int(math.Ceil(math.Log(to/from)/math.Log(1.5)))))
	for i := range numbers {
		numbers[i] = from * math.Pow(to/from, float64(i)/float64(len(numbers)))
	}
	return numbers
}

// widening returns numbers from above 1 to below limit. They grow ever faster:
// two dozen span eighteen orders of magnitude.
func widening(limit float64) []float64 {
	var all []float64
	for x, factor := 1.5, 1.5; x < limit; x, factor = x*factor, factor*1.12 {
		all = append(all, x)
	}
	return all
}

// ends returns the lowest and highest values to try. An open end is moved in by inset.
func ends(valid calc.Range, inset float64) (lo, hi float64) {
	lo, hi = valid.Min, valid.Max
	if valid.OpenMin {
		lo = max(lo+inset, math.Nextafter(lo, hi))
	}
	if valid.OpenMax {
		hi = min(hi-inset, math.Nextafter(hi, lo))
	}
	return lo, hi
}

// between returns lo, hi and the points between them: rising, distinct and as short decimals.
func between(lo, hi float64, points []float64) []float64 {
	kept := []float64{lo, hi}
	for _, x := range points {
		if short := number.Round(x, 12); lo < short && short < hi {
			kept = append(kept, short)
		}
	}
	slices.Sort(kept)
	return slices.Compact(kept)
}

// withValueNow adds the variable's present value, so that a result which the
// user sees is never missed. A near twin of a point would hide a peak beside them, and is left out.
func withValueNow(points []float64, variable calc.Variable) []float64 {
	i, known := slices.BinarySearch(points, variable.Value)
	if !variable.Given || known || i == 0 || i == len(points) {
		return points
	}
	left, right := variable.Value-points[i-1], points[i]-variable.Value
	if min(left, right) < (left+right)/1000 {
		return points
	}
	return slices.Insert(points, i, variable.Value)
}
