package bankfiles

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"

	"bankrisk/internal/data/cells"
	"bankrisk/models/catalog/internal/onebank"
)

func example() (name string, text []byte) { return "simulated-bankfind.csv", Simulate(120, 16) }

var (
	trees     = strings.Fields("Alder Aspen Birch Cedar Elm Fir Hazel Juniper Larch Linden Maple Oak Pine Rowan Spruce Willow")
	landmarks = strings.Fields("Creek Falls Harbor Hill Lake Plains Ridge River Valley")
	kinds     = []string{"Bank", "Savings Bank", "Trust Company", "National Bank", "State Bank"}
)

// Simulate returns a download from the FDIC's BankFind with all of onebank.BankFindFields, of banks that do not exist.
// Its last quarter ends 2023. Rates rise by three points in 2022, and the bonds held to maturity lose.
func Simulate(banks, quarters int) []byte {
	random := rand.New(rand.NewPCG(2023, 3))
	text := []byte(strings.Join(onebank.BankFindFields(), ",") + "\n")
	for i := range banks {
		b := newSimulated(i, random)
		for back := quarters - 1; back >= 0; back-- {
			text = b.appendRow(text, back, random)
		}
	}
	return text
}

// simulated is a bank. Its shares are of its assets, or of its deposits.
type simulated struct {
	opening                                         string // the cells before the date
	assets, capital, cash, deposits, held, bondTerm float64
	uninsured, foreign                              float64
	buckets                                         []float64 // they add up to 1
}

func newSimulated(i int, random *rand.Rand) *simulated {
	between := func(lo, hi float64) float64 { return lo + (hi-lo)*random.Float64() }
	tree := trees[i%len(trees)]
	landmark := landmarks[i/len(trees)%len(landmarks)]
	kind := kinds[i/7%len(kinds)]
	b := &simulated{
		opening: fmt.Sprintf("%d,Simulated %s %s %s,%s %s,ZZ,", 900001+i, tree, landmark, kind, tree, landmark),
		assets:  math.Exp(between(12, 18.5)), capital: between(0.06, 0.12), cash: between(0.03, 0.14), deposits: between(0.72, 0.85),
		held: 0.55 * math.Pow(random.Float64(), 2), bondTerm: between(4, 9), uninsured: between(0.15, 0.85), foreign: max(0, between(-0.5, 0.05)),
	}
	total := 0.0
	for _, bucket := range onebank.Buckets {
		weight := random.ExpFloat64() / (1 + bucket.Term/4)
		b.buckets = append(b.buckets, weight)
		total += weight
	}
	for k := range b.buckets {
		b.buckets[k] /= total
	}
	return b
}

// appendRow appends the accounts of a quarter that lies some quarters before the last, and lets the bank grow.
func (b *simulated) appendRow(text []byte, back int, random *rand.Rand) []byte {
	const lastMonth, otherAssets = 2023*12 + 11, 0.05
	month := lastMonth - 3*back
	rise := 0.03 * min(max(float64(8-back)/4, 0), 1)
	b.assets *= 1 + 0.01 + 0.015*random.NormFloat64()
	b.capital = min(max(b.capital+0.002*random.NormFloat64(), 0.05), 0.14)
	b.uninsured = min(max(b.uninsured+0.01*random.NormFloat64(), 0.05), 0.9)

	assets := math.Round(b.assets)
	equity, deposits, held := math.Round(b.capital*assets), b.deposits*assets, b.held*assets
	amounts := []float64{
		assets, assets - equity, equity, deposits, b.uninsured * deposits, b.foreign * deposits, b.cash * assets, held, held * math.Exp(-rise*b.bondTerm), 0.95 * equity,
	}
	for _, share := range b.buckets {
		amounts = append(amounts, share*(1-b.cash-otherAssets)*assets)
	}
	text = cells.DateOf(cells.MonthEnd(month/12, month%12+1)).AppendFormat(append(text, b.opening...), "20060102")
	for _, x := range amounts {
		text = strconv.AppendInt(append(text, ','), int64(math.Round(x)), 10)
	}
	return append(text, '\n')
}
