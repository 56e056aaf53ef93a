// Package sector simulates the files of a sector of banks, for examples, tests and benchmarks.
package sector

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/numeric/normal"
)

// Files are tables in CSV, with amounts in one unit.
type Files struct{ Prices, Accounts, Rates []byte }

const (
	firstMonday = 12786 // 2005-01-03
	daysPerYear = 261   // weekdays
	dt          = 1.0 / 252
)

func date(i int) string { return cells.FormatDate(float64(firstMonday + i/5*7 + i%5)) }

// Simulate returns some years of daily market values, quarterly accounts, and rates with a
// market index. The fourth year of every ten is a crisis. A bank whose equity is all but gone fails.
func Simulate(banks []string, years int) Files {
	random, days := rand.New(rand.NewPCG(2008, 9)), years*daysPerYear
	for date(days-1) >= strconv.Itoa(2005+years) { // it ends with a year
		days--
	}
	f := Files{[]byte("bank,date,equity\n"), []byte("bank,date,total_assets,liabilities,short_debt,long_debt\n"), []byte("date,rate (%),market\n")}
	dates, stress, rates, common := make([]string, days), make([]float64, days), make([]float64, days), make([]float64, days)
	index := 1000.0
	for i := range days {
		year := math.Mod(float64(i)/daysPerYear, 10)
		dates[i], stress[i], rates[i] = date(i), math.Exp(-(year-3.8)*(year-3.8)/0.35), 0.005+0.035*normal.CDF(2*(3.3-year))+0.03*normal.CDF(year-9)
		common[i] = random.NormFloat64()*math.Sqrt(dt) + dt*(0.25-1.6*stress[i])
		index *= math.Exp(0.12 * (1 + 1.5*stress[i]) * common[i])
		f.Rates = fmt.Appendf(f.Rates, "%s,%.2f,%.2f\n", dates[i], 100*rates[i], index)
	}
	for _, name := range banks {
		debt, vol, exposure := 2e4*math.Exp(random.NormFloat64()), 0.018+0.014*random.Float64(), 0.7+1.1*random.Float64()
		usual, short, long := 0.09+0.07*random.Float64(), 0.1+0.15*random.Float64(), 0.05+0.1*random.Float64()
		cover := usual // the log of the assets over the liabilities, which managers steer back
		for quarter := -1; quarter < 4*years; quarter++ {
			end := cells.DateOf(firstMonday-2).AddDate(0, 3*quarter, -1)
			owed := debt * math.Exp(0.012*float64(quarter)+0.006*random.NormFloat64())
			f.Accounts = fmt.Appendf(f.Accounts, "%s,%s,%.1f,%.1f,%.1f,%.1f\n", name, end.Format("2006-01-02"), 1.09*owed, owed, short*owed, long*owed)
		}
		for i := range days {
			now := vol * (1 + exposure*stress[i])
			cover += now*(0.7*common[i]+0.7*math.Sqrt(dt)*random.NormFloat64()) + 0.5*(1-stress[i])*(usual-cover)*dt
			equity := normal.Call(math.Exp(cover), 1, 1.3*now)
			if equity < 0.008 {
				break
			}
			f.Prices = append(append(append(append(f.Prices, name...), ','), dates[i]...), ',')
			f.Prices = append(strconv.AppendFloat(f.Prices, equity*debt*math.Exp(0.048*float64(i)/daysPerYear), 'f', 2, 64), '\n')
		}
	}
	return f
}

// Names returns those of n banks.
func Names(n int) (names []string) {
	for i := range n {
		names = append(names, fmt.Sprintf("Bank %05d", i+1))
	}
	return names
}
