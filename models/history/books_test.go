package history

import (
	"math"
	"math/rand/v2"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/normal"
	"bankrisk/models/merton"
)

// borrower simulates a bank that borrows 3 % more each quarter, and buys assets with the money.
func borrower(seed uint64, n int, vol float64) Books {
	random, b := rand.New(rand.NewPCG(seed, 2)), Books{Series: Series{Maturity: 1}}
	firm, book := merton.Firm{Assets: 112, Face: 100, Vol: vol, Rate: 0.02, Maturity: 1}, 110.0
	for i := range n + 1 {
		if i%63 == 62 {
			firm.Assets, book, firm.Face = firm.Assets+0.03*firm.Face, book+0.03*firm.Face, 1.03*firm.Face
		}
		b.Rows, b.TotalAssets = append(b.Rows, Observation{float64(i) / 252, firm.Equity(), firm.Face, firm.Rate}), append(b.TotalAssets, book)
		firm.Assets *= math.Exp(0.02/252 + vol*random.NormFloat64()/math.Sqrt(252))
	}
	return b
}

func TestScaleAndHoldRecoverTheVolatilityAndKeepDoesNot(t *testing.T) {
	const vol = 0.03
	b := borrower(1, 1260, vol)
	for name, method := range map[string]func(Books) (Estimate, error){"iterative": Books.Iterative, "mle": Books.MaximumLikelihood} {
		for _, b.Steps = range []Steps{Keep, Scale, Hold} {
			e, err := method(b)
			if off := math.Abs(e.Vol/vol - 1); err != nil || b.Steps == Keep && !(off >= 0.5) || b.Steps != Keep && !(off <= 0.05) {
				t.Errorf("%s under rule %d: volatility %v, %v", name, b.Steps, e.Vol, err)
			}
		}
	}
}

// writtenOut returns the variance of the returns, each inverted by itself, and the likelihood at the best drift.
func writtenOut(b Books, vol float64) (variance, likelihood float64) {
	var returns []float64
	sum, n := 0.0, float64(len(b.Rows)-1)
	for i := 1; i < len(b.Rows); i++ {
		start, end := b.firm(i-1, 0, vol), b.firm(i, 0, vol)
		if b.Steps == Hold {
			end.Face = start.Face
		}
		end.Assets = end.ImpliedAssets(b.Rows[i].Equity)
		r := math.Log(end.Assets / start.ImpliedAssets(b.Rows[i-1].Equity))
		if b.Steps == Scale {
			r -= math.Log(b.TotalAssets[i] / b.TotalAssets[i-1])
		}
		returns, sum = append(returns, r), sum+r
		likelihood -= math.Log(vol*end.Assets) + normal.LogCDF(end.Distance()+vol)
	}
	for _, r := range returns {
		variance += (r - sum/n) * (r - sum/n) * 252 / n
	}
	return variance, likelihood - n*variance/(2*vol*vol)
}

func TestEachRuleSolvesItsEquationsWrittenOut(t *testing.T) {
	b := borrower(2, 250, 0.12)
	for _, b.Steps = range []Steps{Keep, Scale, Hold} {
		iterative, _ := b.Iterative()
		variance, _ := writtenOut(b, iterative.Vol)
		near.Relative(t, "volatility", b.Steps, iterative.Vol, math.Sqrt(variance), 1e-8)

		mle, _ := b.MaximumLikelihood()
		at := func(h float64) float64 { _, l := writtenOut(b, mle.Vol+h); return l }
		const h = 1e-4
		near.Absolute(t, "distance to the maximum", b.Steps, h*(at(h)-at(-h))/(2*(2*at(0)-at(h)-at(-h))), 0, 1e-6)

		if _, share := b.LargestReturn(mle); !(share <= 0.07) {
			t.Errorf("rule %d: the largest return has the share %v", b.Steps, share)
		}
	}
}

func TestSuited(t *testing.T) {
	b := borrower(3, 130, 0.03)
	plain, busy := Books{Series: b.Series}, Books{Series: borrower(3, 130, 0.03).Series}
	for i := range busy.Rows {
		busy.Rows[i].Liabilities += float64(i / 4)
	}
	for name, tc := range map[string]struct {
		books Books
		want  Steps
	}{"no change": {b.Slice(0, 50), Keep}, "total assets": {b, Scale}, "rare steps": {plain, Hold}, "many steps": {busy, Keep}} {
		if got := tc.books.Suited(); got != tc.want {
			t.Errorf("%s: got rule %d, want %d", name, got, tc.want)
		}
	}
}

func TestWindowsAgreeWithSingleFitsAndPlainIteration(t *testing.T) {
	b := borrower(4, 500, 0.08)
	for _, b.Steps = range []Steps{Keep, Scale, Hold} {
		for _, likelihood := range []bool{false, true} {
			rolling := b.Rolling()
			for end := 60; end <= 500; end += 55 {
				start := max(end-250, 0)
				part := b.Slice(start, end)
				want, _ := part.Iterative()
				if likelihood {
					want, _ = part.MaximumLikelihood()
				} else {
					near.Relative(t, "plain iteration", end, part.PlainIteration(1e-10), want.Vol, 1e-8)
				}
				got, err := rolling.Fit(start, end, b.Steps, likelihood)
				if row, _ := part.LargestReturn(want); err != nil || got.Largest != start+row {
					t.Fatalf("%+v, %v", got, err)
				}
				near.Relative(t, "volatility", end, got.Vol, want.Vol, 1e-8)
				near.Relative(t, "assets", end, got.Assets, want.Assets[end-start-1], 1e-9)
				near.Absolute(t, "drift", end, got.Growth+got.Vol*got.Vol/2, want.Drift, 1e-8)
				near.Relative(t, "equity volatility", end, rolling.EquityVol(start, end), part.EquityVol(), 1e-12)
			}
		}
	}
}

func BenchmarkWindows(b *testing.B) {
	books := borrower(5, 2520, 0.04)
	b.Run("rolling", func(b *testing.B) {
		for b.Loop() {
			for rolling, end := books.Rolling(), 252; end <= 2520; end += 21 {
				_, _ = rolling.Fit(end-252, end, Scale, false)
			}
		}
	})
	books.Steps = Scale
	b.Run("plain", func(b *testing.B) {
		for b.Loop() {
			for end := 252; end <= 2520; end += 21 {
				books.Slice(end-252, end).PlainIteration(1e-9)
			}
		}
	})
}
