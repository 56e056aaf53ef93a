package root

import (
	"errors"
	"math"
	"testing"

	"bankrisk/internal/numeric/near"
)

func TestFind(t *testing.T) {
	for name, tc := range map[string]struct {
		f          func(float64) float64
		a, b, want float64
	}{
		"smooth":   {func(x float64) float64 { return x*x - 2 }, 0, 9, math.Sqrt2},
		"flat":     {func(x float64) float64 { return math.Pow(x-1, 9) }, -3, 9, 1},
		"jump":     {func(x float64) float64 { return math.Copysign(1, x-0.3) }, 0, 1, 0.3},
		"infinite": {math.Log, 0, 50, 1},
	} {
		if got, err := Find(tc.f, tc.a, tc.b, 0); err != nil || !near.Within(got, tc.want, 1e-14) {
			t.Errorf("%s: got %v, %v, want %v", name, got, err, tc.want)
		}
	}
	if _, err := Find(math.Exp, 0, 1, 0); !errors.Is(err, ErrNoBracket) {
		t.Errorf("without a sign change got %v", err)
	}
}

func TestMaximize(t *testing.T) {
	if got := Maximize(math.Sin, 0, 3, 1e-9); !near.Within(got, math.Pi/2, 1e-7) {
		t.Errorf("got %v", got)
	}
}
