package history

import (
	"testing"

	"bankrisk/internal/numeric/near"
)

func TestEvenWindowsAgreeWithPlainIteration(t *testing.T) {
	for _, vol := range []float64{0.01, 0.04, 0.15} {
		b := borrower(6, 900, vol)
		for _, b.Steps = range []Steps{Scale, Hold, Keep} {
			rolling, quick := b.Rolling(), 0
			for end := 250; end <= 900; end += 21 {
				start := end - 250
				near.Relative(t, "equity volatility", end, rolling.EvenEquityVol(start, end, 252), rolling.EquityVol(start, end), 1e-12)
				got, found := rolling.FitEven(start, end, b.Steps, 252)
				want, err := rolling.Fit(start, end, b.Steps, false)
				if err != nil {
					t.Fatal(err)
				}
				if !found {
					continue
				}
				quick++
				near.Relative(t, "volatility", end, got.Vol, b.Slice(start, end).PlainIteration(1e-12), 1e-9)
				near.Relative(t, "assets", end, got.Assets, want.Assets, 1e-9)
				near.Absolute(t, "growth", end, got.Growth, want.Growth, 1e-9)
				if !(want.Share <= 1.05*mostShare) {
					t.Errorf("a return has the share %v in the window up to row %d", want.Share, end)
				}
			}
			// Under Keep the steps in the accounts may be large returns.
			if b.Steps != Keep && quick < 25 {
				t.Errorf("only %d windows were interpolated at the volatility %v under rule %d", quick, vol, b.Steps)
			}
		}
	}
}

func TestEvenWindowsMayComeInAnyOrder(t *testing.T) {
	b := borrower(7, 900, 0.03)
	rolling := b.Rolling()
	for k, w := range [][2]int{{0, 250}, {600, 900}, {300, 400}, {310, 900}, {0, 900}, {850, 900}} {
		got, found := rolling.FitEven(w[0], w[1], Hold, 252)
		want, err := rolling.Fit(w[0], w[1], Hold, false)
		if err != nil || k > 0 && w[1]-w[0] >= 100 && !found {
			t.Fatalf("rows %v: %v, %v", w, found, err)
		}
		if found {
			near.Relative(t, "volatility", w, got.Vol, want.Vol, 2e-9)
		}
	}
}

func TestAJumpIsLeftToFitAndSpoilsNoLaterWindow(t *testing.T) {
	b := borrower(8, 700, 0.02)
	for i := range 300 {
		b.Rows[i].Equity *= 1e30
	}
	rolling := b.Rolling()
	for end := 250; end <= 700; end += 21 {
		start := end - 250
		near.Relative(t, "equity volatility", end, rolling.EvenEquityVol(start, end, 252), rolling.EquityVol(start, end), 1e-11)
		got, found := rolling.FitEven(start, end, Hold, 252)
		want, _ := rolling.Fit(start, end, Hold, false)
		if hasJump := start < 300 && end > 300; hasJump && found {
			t.Errorf("the window up to row %d was interpolated", end)
		}
		if found {
			near.Relative(t, "volatility", end, got.Vol, want.Vol, 2e-9)
		}
	}
}
