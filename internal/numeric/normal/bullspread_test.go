package normal

import (
	"testing"

	"bankrisk/internal/numeric/near"
)

func TestBullSpread(t *testing.T) {
	for _, tc := range []struct{ mean, sd, want float64 }{
		{75, 0.2, Call(75, 70, 0.2) - Call(75, 80, 0.2)},
		{10, 0.1, Call(10, 70, 0.1) - Call(10, 80, 0.1)},
		{75, 30, Capped(75, 80, 30) - Capped(75, 70, 30)},
		{1e20, 0.2, 10},
		{75, 0, 5},
	} {
		if got := BullSpread(tc.mean, 70, 80, tc.sd); !near.Within(got/tc.want, 1, 1e-9) {
			t.Errorf("mean %v, sd %v: got %v, want %v", tc.mean, tc.sd, got, tc.want)
		}
	}
}
