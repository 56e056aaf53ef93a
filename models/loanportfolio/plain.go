package loanportfolio

import (
	"math"
	"math/rand/v2"
)

// Simulate values the bank by plain Monte Carlo on two or more paths, as Peleg
// and Raviv do. It is a check on Value, and the baseline for its speed.
func (b Bank) Simulate(count int, random *rand.Rand) Claims {
	k, sd := b.book()
	shocks := make([]float64, len(sd))
	loading := k.loading()
	var sums, squares [claimCount]float64
	for range count {
		for i := range shocks {
			shocks[i] = random.NormFloat64()
		}
		common := loading * k.deviate(shocks)
		var assets, failed float64
		for i, e := range shocks {
			assets += min(grown(k.forward[i], sd[i], common+e), k.face[i])
		}
		if assets < k.debt {
			failed = 1
		}
		debt := min(assets, k.debt)
		for j, x := range [...]float64{assets, assets - debt, debt, failed, k.debt - debt} { // as in Claims.all
			sums[j] += x
			squares[j] += x * x
		}
	}
	var c Claims
	n := float64(count)
	for j, e := range c.all() {
		e.Value = sums[j] / n
		e.SE = math.Sqrt(max(0, squares[j]/n-e.Value*e.Value) / (n - 1))
	}
	return b.today(k, c)
}
