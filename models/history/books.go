package history

import (
	"math"
	"slices"
)

// Steps is a rule for the return across a change in the accounts. The accounts
// change in quarterly steps, and such a step is no gain or loss on the assets.
type Steps int

// The rules. V(E, L, r) is the assets that Merton's formula implies.
const (
	// Keep takes ln V[t] − ln V[t−1], steps and all, as Vassalou and Xing (2004) do.
	Keep Steps = iota
	// Scale divides each V by the book value of the assets: Duan, Sun and Wang (2012).
	Scale
	// Hold ends each return at the liabilities with which it began: ln V(E[t], L[t−1], r[t]) − ln V[t−1].
	Hold
)

// Books is a series with the book value of its assets, and with a rule for the steps in its accounts.
type Books struct {
	Series
	Steps       Steps
	TotalAssets []float64 // the book value at each row; only Scale needs it
}

// Slice returns the books of the rows from i up to but not including j.
func (b Books) Slice(i, j int) Books {
	b.Series = b.Series.Slice(i, j)
	if b.TotalAssets != nil {
		b.TotalAssets = b.TotalAssets[i:j]
	}
	return b
}

// Changes returns the number of rows at which the liabilities change.
func (s Series) Changes() (n int) {
	for i := 1; i < len(s.Rows); i++ {
		if s.Rows[i].Liabilities != s.Rows[i-1].Liabilities {
			n++
		}
	}
	return n
}

// Suited returns the rule that suits the books: Scale if the liabilities change
// and every row has total assets, Hold if they change on at most a fifth of the
// rows, and otherwise Keep.
func (b Books) Suited() Steps {
	switch {
	case !b.hasChange():
		return Keep
	case b.hasTotalAssets():
		return Scale
	case 5*b.Changes() <= len(b.Rows):
		return Hold
	}
	return Keep
}

// hasChange reports whether the liabilities change at any row.
func (s Series) hasChange() bool {
	for i := 1; i < len(s.Rows); i++ {
		if s.Rows[i].Liabilities != s.Rows[0].Liabilities {
			return true
		}
	}
	return false
}

// hasTotalAssets reports whether every row has them.
func (b Books) hasTotalAssets() bool {
	// One missing value makes the sum NaN. WebAssembly is slow at loops, so each turn adds four.
	sum, rest := 0.0, b.TotalAssets
	for ; len(rest) >= 4; rest = rest[4:] {
		sum += rest[0] + rest[1] + rest[2] + rest[3]
	}
	return b.TotalAssets != nil && !math.IsNaN(sum) && !slices.ContainsFunc(rest, math.IsNaN)
}

// Shares returns each return's share of the variance under an estimate of these
// books, by the row at which the return ends. It has nothing to do with shares of stock.
func (b Books) Shares(e Estimate) []float64 {
	logs := make([]float64, len(b.Rows))
	return b.shares(b.logs(e, logs))
}

// logs fills in the logs of an estimate's assets, shifted so that their differences are the returns under the books' rule.
func (b Books) logs(e Estimate, logs []float64) []float64 {
	shift := 0.0
	for i, assets := range e.Assets {
		switch {
		case b.Steps == Scale:
			shift = -math.Log(b.TotalAssets[i])
		case b.Steps == Hold && i > 0 && b.Rows[i].Liabilities != b.Rows[i-1].Liabilities:
			held := b.firm(i, 0, e.Vol)
			held.Face = b.Rows[i-1].Liabilities
			shift += math.Log(held.ImpliedAssets(b.Rows[i].Equity) / assets)
		}
		logs[i] = math.Log(assets) + shift
	}
	return logs
}

// shares returns each return's share of the variance. It overwrites the logs of the assets with the result.
func (s Series) shares(logs []float64) []float64 {
	growth := s.growth(logs)
	shares, sum := logs, 0.0
	for i := len(logs) - 1; i > 0; i-- { // backwards, since a return needs the log before it
		residual, dt := s.residual(logs, growth, i)
		shares[i] = residual * residual / dt
		sum += shares[i]
	}
	shares[0] = 0
	if sum > 0 {
		for i := range shares {
			shares[i] /= sum
		}
	}
	return shares
}

// LargestReturn finds the return that adds most to the estimated variance.
// It returns the row at which that return ends, and its share of the variance.
func (b Books) LargestReturn(e Estimate) (row int, share float64) {
	for i, own := range b.Shares(e) {
		if own >= share {
			row, share = i, own
		}
	}
	return row, share
}
