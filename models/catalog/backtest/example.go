package backtest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/scores"
	"bankrisk/internal/data/sector"
	"bankrisk/internal/numeric/normal"
	"bankrisk/models/measures"
	"bankrisk/models/merton"
)

// The example is the panel's simulated sector, with more banks and an earlier closure, so that it has enough failures for a test.
const exampleBanks, exampleYears, closingEquity = 120, 6, 0.02

const unfairAdvantage = "The data is a simulated sector, with simulated failures and spreads. " +
	"Merton's model generated it, so the distance to default has an unfair advantage here. It says nothing about real banks."

// example returns the example's files, by the keys of their inputs.
var example = sync.OnceValue(func() map[string]*calc.Upload {
	table := []byte("bank,date,leverage,distance,naive_distance\n")
	events, spreads := []byte("bank,date\n"), []byte("bank,date,Spread (bp)\n")
	random := rand.New(rand.NewPCG(2009, 3))
	simulated := sector.New(exampleYears)
	simulated.LeastEquity = closingEquity
	for bank := range simulated.Banks(sector.Names(exampleBanks)) {
		premium := 0.3 * random.NormFloat64() // the bank's own, for liquidity and size
		for _, end := range monthEnds(bank.Days) {
			day := bank.Days[end]
			row := bank.Name + "," + calendar.Format(day.Date)
			table = appendScores(append(table, row...), bank.Days[end-sector.DaysPerYear:end+1])
			loss := 0.6 * normal.CDF(-day.Cover/(3*day.Vol)) / 5
			spreads = fmt.Appendf(spreads, "%s,%.1f\n", row, (20+1e4*loss)*math.Exp(premium+0.2*random.NormFloat64()))
		}
		if bank.HasFailed {
			events = fmt.Appendf(events, "%s,%s\n", bank.Name, calendar.Format(bank.FailedOn))
		}
	}
	return map[string]*calc.Upload{
		calc.KeyFile:      {Name: "simulated-scores.csv", Bytes: table},
		scores.KeyEvents:  {Name: "simulated-failures.csv", Bytes: events},
		scores.KeySpreads: {Name: "simulated-spreads.csv", Bytes: spreads},
	}
})

// monthEnds returns the places of the days that are a month's last weekday, and have a year of days before them.
func monthEnds(days []sector.Day) (ends []int) {
	for i := sector.DaysPerYear; i < len(days); i++ {
		if days[i].EndsMonth {
			ends = append(ends, i)
		}
	}
	return ends
}

// appendScores appends the measures at the last of a year's days.
func appendScores(row []byte, year []sector.Day) []byte {
	var squares float64
	for i := 1; i < len(year); i++ {
		change := math.Log(year[i].Equity / year[i-1].Equity)
		squares += change * change
	}
	last, equityVol := year[len(year)-1], math.Sqrt(squares)
	row = fmt.Appendf(row, ",%.4f,", last.Liabilities/(last.Liabilities+last.Equity))
	firm, err := merton.Firm{Face: last.Liabilities, Maturity: 1}.Fit(last.Equity, equityVol)
	if err == nil {
		row = fmt.Appendf(row, "%.3f", firm.Distance())
	}
	return fmt.Appendf(row, ",%.3f\n", measures.NaiveDistance(last.Equity, equityVol, last.Liabilities, last.Equity/year[0].Equity-1, 1))
}

func isExample(in calc.Values) bool { return !in.Has(calc.KeyFile) && in.File(calc.KeyFile) == nil }
