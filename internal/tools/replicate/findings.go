package replicate

import (
	"slices"

	"bankrisk/internal/calc"
)

// The tests of conclusions. Each takes numbers at the same points.

func newFinding(points Points, all []Numbers) Finding {
	f := Finding{Evidence: []string{points.Line}}
	for _, numbers := range all {
		f.Evidence = append(f.Evidence, numbers.Line())
	}
	return f
}

// count adds a case that bears the conclusion out if its sign is positive.
func (f *Finding) count(sign int) {
	if sign > 0 {
		f.For++
	} else if sign < 0 {
		f.Against++
	}
}

// Rise tests that each list of numbers rises from point to point.
func Rise(points Points, all ...Numbers) Finding { return move(1, points, all) }

// Fall tests that each list of numbers falls from point to point.
func Fall(points Points, all ...Numbers) Finding { return move(-1, points, all) }

func move(sign int, points Points, all []Numbers) Finding {
	f := newFinding(points, all)
	for _, numbers := range all {
		for i := 1; i < len(numbers.Values); i++ {
			f.count(sign * compare(numbers.Values[i], numbers.Values[i-1]))
		}
	}
	return f
}

// Stay tests that numbers are the same at all points.
func Stay(points Points, numbers Numbers) Finding {
	f := newFinding(points, []Numbers{numbers})
	if slices.ContainsFunc(numbers.Values, func(v calc.Value) bool { return compare(v, numbers.Values[0]) != 0 }) {
		f.Against++
	} else {
		f.For++
	}
	return f
}

// Descend tests that at every point each list of numbers is above the next.
func Descend(points Points, all ...Numbers) Finding {
	f := newFinding(points, all)
	for k := 1; k < len(all); k++ {
		for i := range all[k].Values {
			f.count(compare(all[k-1].Values[i], all[k].Values[i]))
		}
	}
	return f
}

// Concave tests that numbers at evenly spaced points rise by less and less.
func Concave(points Points, numbers Numbers) Finding { return bend(1, points, numbers) }

// Convex tests that they rise by more and more.
func Convex(points Points, numbers Numbers) Finding { return bend(-1, points, numbers) }

func bend(sign int, points Points, numbers Numbers) Finding {
	f, v := newFinding(points, []Numbers{numbers}), numbers.Values
	for i := 1; i < len(v)-1; i++ {
		chord := calc.Value{Number: (v[i-1].Number + v[i+1].Number) / 2, SE: max(v[i-1].SE, v[i+1].SE)}
		f.count(sign * compare(v[i], chord))
	}
	return f
}

// Each tests a statement about the value at each point, given with the point's index.
func Each(points Points, numbers Numbers, holds func(point int, v calc.Value) bool) Finding {
	f := newFinding(points, []Numbers{numbers})
	for i, v := range numbers.Values {
		if holds(i, v) {
			f.For++
		} else {
			f.Against++
		}
	}
	return f
}

// Within tests that all numbers lie in an interval.
func Within(points Points, numbers Numbers, lo, hi float64) Finding {
	return Each(points, numbers, func(_ int, v calc.Value) bool { return v.Number >= lo && v.Number <= hi })
}

// All joins the findings on the parts of a conclusion. A part that nothing bears out counts against it.
func All(parts ...Finding) Finding {
	var f Finding
	points := ""
	for _, part := range parts {
		f.For, f.Against = f.For+part.For, f.Against+part.Against
		if part.For == 0 {
			f.Against++
		}
		if part.Evidence[0] != points {
			points = part.Evidence[0]
			f.Evidence = append(f.Evidence, points)
		}
		f.Evidence = append(f.Evidence, part.Evidence[1:]...)
	}
	return f
}
