package backtest

import (
	"math"

	"bankrisk/internal/numeric/rank"
)

// Decile is a tenth of each month's rows. Rows that are tied across its edge count in proportion.
type Decile struct{ Rows, Failing float64 }

// Deciles returns the ten, from the riskiest.
func (r Ranked) Deciles() (deciles [10]Decile) {
	s := r.rows
	months := s.countBy(s.Month, s.Months)
	for tie := range r.monthlyTies() {
		// In tenths of a row, the edges of the deciles are whole numbers.
		width := months[tie.month].Rows()
		from := 10 * tie.riskier.Rows()
		to := from + 10*tie.own.Rows()
		for decile := from / width; decile*width < to; decile++ {
			inside := float64(min(to, (decile+1)*width) - max(from, decile*width))
			deciles[decile].Rows += inside / 10
			deciles[decile].Failing += float64(tie.own.Failing) * inside / float64(to-from)
		}
	}
	return deciles
}

// FewestBanks is the number of banks that a month needs for its rank correlation.
const FewestBanks = 5

// RankCorrelations returns, for each month, Spearman's correlation between a measure and the spreads.
// Both rankings must have the rows for which quoted is true, and only those count. The rows of one bank must stand together.
// A month has NaN if it has fewer than FewestBanks, or if all its rows are tied by either ranking.
func (p Panel) RankCorrelations(measure, spreads Ranking, quoted []bool) []float64 {
	monthOf := make([]int32, len(quoted))
	banks, lastBank := make([]int, p.Months), make([]int32, p.Months)
	for row, isQuoted := range quoted {
		monthOf[row] = -1
		if !isQuoted {
			continue
		}
		month := p.Month[row]
		monthOf[row] = month
		if banks[month] == 0 || lastBank[month] != p.Bank[row] {
			banks[month]++
			lastBank[month] = p.Bank[row]
		}
	}

	x, y := measure.order.Within(monthOf, p.Months), spreads.order.Within(monthOf, p.Months)
	sums := make([]rank.Correlation, p.Months)
	for row, month := range monthOf {
		if month >= 0 {
			sums[month].Add(x[row], y[row])
		}
	}
	correlations := make([]float64, p.Months)
	for month := range correlations {
		correlations[month] = math.NaN()
		if banks[month] >= FewestBanks {
			correlations[month] = sums[month].Value()
		}
	}
	return correlations
}
