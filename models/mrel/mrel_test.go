package mrel

import (
	"fmt"
	"testing"

	"bankrisk/internal/numeric/near"
)

func Example() {
	bank := Bank{
		Exposures: []Exposure{{25, 0}, {40, 0.25}, {10, 0.7}, {25, 1}},
		Pillar1:   0.08, Pillar2: 0.01, Buffers: 0.04, Countercyclical: 0.01, OwnFunds: 0.15,
	}
	_, rwa := bank.Assets()
	fmt.Printf("RWA %.0f, limits %.2f and %.2f, to issue %.2f\n", rwa, bank.LowLimit(), bank.HighLimit(), bank.Shortfall(bank.LowLimit()))
	// Output: RWA 42, limits 0.22 and 0.25, to issue 2.94
}

func TestShortfall(t *testing.T) {
	for _, tc := range []struct{ weight, ownFunds, want float64 }{
		{0.5, 0.1, 5}, // the limit binds
		{0.2, 0.1, 6}, // the floor binds
		{0, 0.1, 8},
		{0.5, 0.3, 0},
	} {
		b := Bank{Exposures: []Exposure{{100, tc.weight}}, OwnFunds: tc.ownFunds}
		if b.Issued = b.Shortfall(0.2); !near.Within(b.Issued, tc.want, 1e-12) || b.Shortfall(0.2) != 0 {
			t.Errorf("%+v: shortfall %v, and %v once that is issued", tc, b.Issued, b.Shortfall(0.2))
		}
	}
}
