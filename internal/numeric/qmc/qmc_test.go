package qmc

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/normal"
)

func TestEveryCoordinateIsStratified(t *testing.T) {
	const n, dims = 256, 170
	if got := len(allDirections()); got != 161 {
		t.Errorf("%d Sobol coordinates, want 161", got)
	}
	points := Normals(n, dims, 1, 0)
	for d := range dims {
		var seen [n]bool
		for i := range n {
			seen[int(n*normal.CDF(points[i*dims+d]))] = true
		}
		if slices.Contains(seen[:], false) {
			t.Errorf("coordinate %d leaves an interval empty", d)
		}
	}
}

func TestSeedsAndScramblesDiffer(t *testing.T) {
	first := Normals(8, 2, 1, 0)
	if !slices.Equal(first, Normals(8, 2, 1, 0)) || slices.Equal(first, Normals(8, 2, 2, 0)) || slices.Equal(first, Normals(8, 2, 1, 1)) {
		t.Error("the points must depend on the seed, the scramble and nothing else")
	}
}

// The integrand is a lognormal variable of mean 1 to which later coordinates add less.
func TestErrorsAreSmallAndHonest(t *testing.T) {
	const n, dims, seeds = 256, 50, 100
	covered, squares, variance := 0, 0.0, 0.0
	for d := range dims {
		variance += math.Pow(0.2/float64(d+1), 2)
	}
	for seed := range uint64(seeds) {
		estimates := make([]float64, 8)
		for s := range estimates {
			for point := range slices.Chunk(Normals(n, dims, seed, s), dims) {
				x := -variance / 2
				for d, z := range point {
					x += 0.2 / float64(d+1) * z
				}
				estimates[s] += math.Exp(x) / n
			}
		}
		mean, se := MeanError(estimates)
		squares += (mean - 1) * (mean - 1) / seeds
		if math.Abs(mean-1) < 1.96*se {
			covered++
		}
	}
	if plain := math.Expm1(variance) / (8 * n); covered < 88 || !(squares <= plain/30) {
		t.Errorf("%d of %d intervals cover; squared error %g against %g of plain sampling", covered, seeds, squares, plain)
	}
}

func TestStudentRatio(t *testing.T) {
	for _, freedom := range []float64{1, 2, 3, 7, 15, 100} {
		want := distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(0.975) / normal.Quantile(0.975)
		if got := studentRatio(freedom); !near.Within(got/want, 1, 0.002) {
			t.Errorf("studentRatio(%g) = %g, want %g", freedom, got, want)
		}
	}
}
