package bondmarket

import (
	"fmt"
	"math"
	"math/rand/v2"
	"sync"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/models/bailin"
	"bankrisk/models/bond"
	"bankrisk/models/bondmarket"
	"bankrisk/models/catalog/internal/layers"
)

// example returns the simulated file that the input example chooses.
func example(in calc.Values) *calc.Upload {
	if in.Text("example") == "banks" {
		return simulatedBonds()
	}
	return simulatedQuotes()
}

// exampleInputs returns those with which an example is read and priced. Of the user's, only the horizon counts.
func exampleInputs(in calc.Values) calc.Values {
	own, _ := in.Calculator().Parse("example=" + in.Text("example") + "&horizon=" + in.Text("horizon")) // both are valid
	if in.Text("example") == "banks" {
		return own.WithFile(curveFile, simulatedCurves())
	}
	return own
}

var simulatedQuotes = sync.OnceValue(func() *calc.Upload {
	text := []byte("date,class,duration,spread (bp)\n")
	for _, q := range bondmarket.Simulate(rand.New(rand.NewPCG(2021, 1))) {
		text = fmt.Appendf(text, "%s,%s,%.2f,%.1f\n", cells.FormatDate(q.Day), layers.All[q.Class].Label, q.Duration, 1e4*q.Spread)
	}
	return &calc.Upload{Name: "simulated-quotes.csv", Bytes: text}
})

// The second example has the ends of 36 months, from January 2022.
const exampleMonths = 36

func monthEnd(month int) time.Time {
	return time.Date(2022, time.Month(month+2), 0, 0, 0, 0, 0, time.UTC)
}

// exampleCurve rises from about 1 % to 3 % in the first two years. Its rates are whole hundredths of a per cent.
func exampleCurve(month int) bond.Curve {
	c := bond.Curve{Tenors: []float64{0.25, 1, 3, 5, 10}}
	level := 0.01 + 0.02*min(1, float64(month)/24)
	for _, tenor := range c.Tenors {
		rate := level + 0.006*(1-math.Exp(-tenor/4))
		c.Rates = append(c.Rates, math.Round(1e4*rate)/1e4)
	}
	return c
}

var simulatedCurves = sync.OnceValue(func() *calc.Upload {
	text := []byte("Simulated zero rates\ndate,3M,1Y,3Y,5Y,10Y\n")
	for month := range exampleMonths {
		text = append(text, monthEnd(month).Format(time.DateOnly)...)
		for _, rate := range exampleCurve(month).Rates {
			text = fmt.Appendf(text, ",%.2f", 100*rate)
		}
		text = append(text, '\n')
	}
	return &calc.Upload{Name: "simulated-curves.csv", Bytes: text}
})

// madeUpIssuer pays a multiple of each class's usual spread.
type madeUpIssuer struct {
	name, group, sector string
	multiple            float64
}

var madeUpIssuers = []madeUpIssuer{
	{"Alder Bank", "Large banks", "Banks", 0.9}, {"Birch Bank", "Large banks", "Banks", 0.95},
	{"Cedar Bank", "Regional banks", "Banks", 1.05}, {"Dogwood Bank", "Regional banks", "Banks", 1.08},
	{"Elm Bank", "Regional banks", "Banks", 1.1}, {"Fir Bank", "Regional banks", "Banks", 1.15},
	{"Hazel Power", "Other firms", "Utilities", 1.7},
}

// programme is a kind of bond that an issuer sells at even intervals.
type programme struct {
	class           bailin.Layer
	rank            string
	every           int // months
	years, lifetime int // until it is expected to be repaid, and until its maturity
}

var (
	bankProgrammes = []programme{
		{bailin.Tier2, "Tier 2", 18, 5, 10}, {bailin.SNP, "Senior non-preferred", 12, 6, 7},
		{bailin.SNP, "Senior non-preferred", 12, 6, 6}, {bailin.Senior, "Senior preferred", 15, 6, 6},
	}
	firmProgrammes = []programme{{bailin.Senior, "Senior unsecured", 9, 7, 7}}
)

// madeUpBond is one bond of the second example.
type madeUpBond struct {
	madeUpIssuer
	programme
	id     string
	issued time.Time
	floats bool
	own    float64 // its lasting part of the spread's logarithm
}

func madeUpBonds(random *rand.Rand) []madeUpBond {
	var bonds []madeUpBond
	for _, issuer := range madeUpIssuers {
		programmes := bankProgrammes
		if issuer.sector != "Banks" {
			programmes = firmProgrammes
		}
		for _, p := range programmes {
			for month := -12*p.years + random.IntN(p.every); month < exampleMonths; month += p.every {
				bonds = append(bonds, madeUpBond{
					madeUpIssuer: issuer, programme: p, id: fmt.Sprintf("SIM%03d", len(bonds)+1),
					issued: monthEnd(month).AddDate(0, 0, -16), floats: random.IntN(2) == 0, own: 0.03 * random.NormFloat64(),
				})
			}
		}
	}
	return bonds
}

// spread rises with the years that are left, and follows the market. A callable SNP bond pays a premium that grows from 1 to 12 bp.
func (b madeUpBond) spread(years, market float64, month int) float64 {
	intercepts := [...]float64{bailin.Tier2: 0.009, bailin.SNP: 0.004, bailin.Senior: 0.002}
	slopes := [...]float64{bailin.Tier2: 0.0018, bailin.SNP: 0.001, bailin.Senior: 0.0006}
	spread := (intercepts[b.class] + slopes[b.class]*years) * b.multiple * math.Exp(market+b.own)
	if b.class == bailin.SNP && b.lifetime > b.years {
		spread += 0.0001 + 0.0011*float64(month)/(exampleMonths-1)
	}
	return spread
}

// appendQuote adds the bond's row for a month, if it is issued and has over half a year left.
func (b madeUpBond) appendQuote(text []byte, month int, market float64) []byte {
	day := monthEnd(month)
	end := b.issued.AddDate(b.years, 0, 0)
	curve := exampleCurve(month)
	if b.issued.After(day) || end.Before(day.AddDate(0, 6, 0)) {
		return text
	}
	margin := math.Round(1e4*b.spread(float64(b.years), 0, 0)) / 1e4
	terms := bond.Dated{Schedule: bond.Schedule{Maturity: end, Frequency: 1}, Coupon: 0.02 + margin}
	kind, marginCell, callCell := "Fixed", "", ""
	if b.lifetime > b.years {
		kind, callCell = "Fixed to floating", end.Format(time.DateOnly)
	}
	if b.floats {
		terms.Frequency, terms.Coupon = 4, curve.Rates[0]+margin
		kind, marginCell = "Floating", fmt.Sprintf("%.0f", 1e4*margin)
	}
	s, _ := terms.On(day) // its end is still to come
	if b.floats {
		s = s.Floating(curve, margin)
	}
	return fmt.Appendf(text, "%s,%s,%s,%s,%s,%s,%s,%.2f,%s,%d,%s,%s,%.3f\n", day.Format(time.DateOnly), b.id, b.name, b.group, b.sector, b.rank,
		kind, 100*terms.Coupon, marginCell, terms.Frequency, b.issued.AddDate(b.lifetime, 0, 0).Format(time.DateOnly), callCell, s.Price(curve, b.spread(s.Maturity(), market, month)))
}

var simulatedBonds = sync.OnceValue(func() *calc.Upload {
	random := rand.New(rand.NewPCG(2022, 1))
	bonds, market := madeUpBonds(random), 0.0
	text := []byte("Date,Bond,Issuer,Group,Sector,Class,Coupon type,Coupon (%),Margin (bp),Frequency,Maturity,Call date,Price\n")
	for month := range exampleMonths {
		market = 0.85*market + 0.06*random.NormFloat64()
		for _, b := range bonds {
			text = b.appendQuote(text, month, market+0.01*random.NormFloat64())
		}
	}
	return &calc.Upload{Name: "simulated-bonds.csv", Bytes: text}
})
