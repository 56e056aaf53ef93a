package loanportfolio

import (
	"math"
	"slices"

	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/qmc"
)

// sample holds one value for each path, scramble after scramble.
type sample []float64

// summary returns the mean of values that lie in [0, most] and whose true mean is
// at most ceiling. If a few paths carry the whole mean, their spread says little
// about the error: rare is then set, and the error reaches to a safe bound.
func (s sample) summary(scrambles int, most, ceiling float64) (e Estimate, rare bool) {
	const enough = 25 // effective paths
	size := len(s) / scrambles
	largest := slices.Max(s)
	means := make([]float64, scrambles)
	var sum, squares float64
	for i, x := range s {
		means[i/size] += x / float64(size)
		scaled := x / largest // so that its square does not underflow
		sum += scaled
		squares += scaled * scaled
	}
	e.Value, e.SE = qmc.MeanError(means)
	if sum*sum >= enough*squares {
		return e, false
	}
	// Allow three standard errors, and five more paths with the highest possible value.
	bound := min(ceiling, e.Value+3*e.SE+5*most/float64(len(s)))
	return Estimate{Value: min(e.Value, bound), SE: bound / 2}, true
}

// boundIf returns a rare summary as the bound that it stands for.
func (e Estimate) boundIf(rare bool) Estimate {
	if rare {
		return Estimate{Value: 2 * e.SE, Bound: true}
	}
	return e
}

// ceilings returns upper bounds that need no simulation. They treat each loan as
// a bank of its own with a proportional share of the debt.
func (k book) ceilings(sd []float64, insurer bool) (chance, payoff float64) {
	for i, face := range k.face {
		_, d2 := normal.D(k.forward[i], face*k.debt, sd[i])
		if insurer {
			chance += normal.CDF(-d2)
			payoff += normal.Put(k.forward[i], face*k.debt, sd[i])
		} else {
			chance += normal.CDF(d2)
			payoff += normal.BullSpread(k.forward[i], face*k.debt, face, sd[i])
		}
	}
	return min(chance, 1), payoff
}

// estimate simulates the smaller of equity and insurance, and takes the other claims from it.
func (k book) estimate(sd []float64, all paths) Claims {
	assets := k.assets(sd)
	w := k.walker(sd, assets > k.debt)
	var chances, amounts sample
	for _, scramble := range all {
		for path := range slices.Chunk(scramble, len(sd)) {
			chance, amount := w.walk(path, nil)
			chances = append(chances, chance)
			amounts = append(amounts, amount)
		}
	}
	most := 1 - k.debt
	if w.insurer {
		most = k.debt
	}
	maxChance, maxAmount := k.ceilings(sd, w.insurer)
	chance, rareChance := chances.summary(len(all), 1, maxChance)
	side, rareSide := amounts.summary(len(all), most, maxAmount)
	chance.Value = min(chance.Value, 1)

	// By put–call parity, equity less insurance equals the assets less the debt's face value.
	lesser := min(assets, k.debt)
	side.Value = min(side.Value, lesser)
	other := Estimate{Value: math.Abs(assets-k.debt) + side.Value, SE: side.SE}
	c := Claims{Assets: Estimate{Value: assets}, Debt: Estimate{Value: lesser - side.Value, SE: side.SE}}
	if c.Debt.Value < 3*side.SE {
		c.Debt = Estimate{Value: min(lesser, c.Debt.Value+3*side.SE), Bound: true}
	}
	if w.insurer {
		c.PD = chance.boundIf(rareChance)
		c.Insurance = side.boundIf(rareSide)
		c.Equity = other
	} else {
		c.PD = Estimate{Value: 1 - chance.Value, SE: chance.SE}
		c.Insurance = other
		c.Equity = side.boundIf(rareSide)
	}
	return c
}
