// Package sector simulates the files of a sector of banks, for examples, tests and benchmarks.
package sector

import (
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"strconv"
	"time"

	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/numeric/normal"
)

// Files are tables in CSV, with amounts in one unit.
type Files struct{ Prices, Accounts, Rates []byte }

const (
	firstMonday = 12786 // 2005-01-03
	dt          = 1.0 / 252

	// DaysPerYear counts the weekdays.
	DaysPerYear = 261
)

func dayOf(i int) int { return firstMonday + i/5*7 + i%5 }

// Sector is some years of a market. The fourth year of every ten is a crisis.
type Sector struct {
	// LeastEquity is the share of the liabilities below which a bank's equity makes it fail.
	LeastEquity float64

	random *rand.Rand
	years  int

	// For each weekday:
	stress, common, rates, index []float64
	endsMonth                    []bool
}

// New returns a sector that starts in 2005, and ends with a year.
func New(years int) *Sector {
	s := &Sector{LeastEquity: 0.008, random: rand.New(rand.NewPCG(2008, 9)), years: years}
	index := 1000.0
	for i := 0; i < years*DaysPerYear && calendar.MonthOf(dayOf(i))/12 < 2005+years; i++ {
		year := math.Mod(float64(i)/DaysPerYear, 10)
		stress := math.Exp(-(year - 3.8) * (year - 3.8) / 0.35)
		common := s.random.NormFloat64()*math.Sqrt(dt) + dt*(0.25-1.6*stress)
		index *= math.Exp(0.12 * (1 + 1.5*stress) * common)
		s.stress = append(s.stress, stress)
		s.common = append(s.common, common)
		s.index = append(s.index, index)
		s.rates = append(s.rates, 0.005+0.035*normal.CDF(2*(3.3-year))+0.03*normal.CDF(year-9))
		s.endsMonth = append(s.endsMonth, calendar.MonthOf(dayOf(i)) != calendar.MonthOf(dayOf(i+1)))
	}
	return s
}

// Bank is one bank's history.
type Bank struct {
	Name     string
	Accounts []Accounts
	Days     []Day // up to its failure

	HasFailed bool
	FailedOn  int
}

// Accounts are those of a quarter's last day.
type Accounts struct {
	Date                             time.Time
	Liabilities, ShortDebt, LongDebt float64
}

// Day is a bank on a weekday.
type Day struct {
	Date                int
	EndsMonth           bool
	Equity, Liabilities float64

	// What no outsider sees:
	Cover float64 // the log of the assets over the liabilities
	Vol   float64 // of the assets
}

// Banks simulates one bank after another. Equity is a call on the assets, as in Merton's model.
func (s *Sector) Banks(names []string) iter.Seq[Bank] {
	return func(yield func(Bank) bool) {
		for _, name := range names {
			if !yield(s.bank(name)) {
				return
			}
		}
	}
}

func (s *Sector) bank(name string) Bank {
	b := Bank{Name: name, Days: make([]Day, 0, len(s.stress))}
	random := s.random
	debt := 2e4 * math.Exp(random.NormFloat64())
	vol := 0.018 + 0.014*random.Float64()
	exposure := 0.7 + 1.1*random.Float64()
	usual := 0.09 + 0.07*random.Float64()
	short := 0.1 + 0.15*random.Float64()
	long := 0.05 + 0.1*random.Float64()
	for quarter := -1; quarter < 4*s.years; quarter++ {
		owed := debt * math.Exp(0.012*float64(quarter)+0.006*random.NormFloat64())
		b.Accounts = append(b.Accounts, Accounts{cells.DateOf(firstMonday-2).AddDate(0, 3*quarter, -1), owed, short * owed, long * owed})
	}
	cover := usual // which managers steer back
	for i, stress := range s.stress {
		now := vol * (1 + exposure*stress)
		cover += now*(0.7*s.common[i]+0.7*math.Sqrt(dt)*random.NormFloat64()) + 0.5*(1-stress)*(usual-cover)*dt
		equity := normal.Call(math.Exp(cover), 1, 1.3*now)
		if equity < s.LeastEquity {
			b.HasFailed, b.FailedOn = true, dayOf(i)
			break
		}
		growth := math.Exp(0.048 * float64(i) / DaysPerYear)
		b.Days = append(b.Days, Day{Date: dayOf(i), EndsMonth: s.endsMonth[i], Equity: equity * debt * growth, Liabilities: debt * growth, Cover: cover, Vol: now})
	}
	return b
}

// Simulate returns the files of a new sector: daily market values, quarterly accounts, and rates with a market index.
func Simulate(banks []string, years int) Files {
	s := New(years)
	f := Files{[]byte("bank,date,equity\n"), []byte("bank,date,total_assets,liabilities,short_debt,long_debt\n"), []byte("date,rate (%),market\n")}
	dates := make([]string, len(s.rates))
	for i, rate := range s.rates {
		dates[i] = calendar.Format(dayOf(i))
		f.Rates = fmt.Appendf(f.Rates, "%s,%.2f,%.2f\n", dates[i], 100*rate, s.index[i])
	}
	for b := range s.Banks(banks) {
		for _, a := range b.Accounts {
			f.Accounts = fmt.Appendf(f.Accounts, "%s,%s,%.1f,%.1f,%.1f,%.1f\n", b.Name, a.Date.Format(time.DateOnly), 1.09*a.Liabilities, a.Liabilities, a.ShortDebt, a.LongDebt)
		}
		for i, day := range b.Days {
			f.Prices = append(f.Prices, b.Name+","+dates[i]+","...)
			f.Prices = append(strconv.AppendFloat(f.Prices, day.Equity, 'f', 2, 64), '\n')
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
