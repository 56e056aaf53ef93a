package cohort

import (
	"math"
	"math/rand/v2"

	"bankrisk/internal/numeric/normal"
)

// plainLoan is a loan at one audit. Its value is discount·Capped(collateral·exp(common·increment), face, sd).
type plainLoan struct {
	dateSpan
	first                    bool
	collateral, sd, discount float64
}

// plainBook is a risky book, with its loans at each audit.
type plainBook struct {
	riskyBook
	face   float64
	audits [][]plainLoan
}

func newPlainBook(b riskyBook, d *dates) plainBook {
	p := plainBook{riskyBook: b, face: math.Exp(b.Sheet.LoanYield * b.LoanMaturity)}
	collateral, c := math.Exp((b.Rate-b.Depreciation)*b.LoanMaturity)/b.LTV, b.calendar()
	for _, place := range d.audits {
		c.horizon = d.times[place]
		var loans []plainLoan
		for _, l := range c.loans() {
			span := dateSpan{int32(d.place(float64(l.from) * c.gap())), int32(d.place(min(float64(l.to)*c.gap(), c.horizon)))}
			loans = append(loans, plainLoan{span, l.first, collateral * math.Exp(b.drifted(&l)), b.sd(l.left), math.Exp(-b.Rate * l.left)})
		}
		p.audits = append(p.audits, loans)
	}
	return p
}

// worth returns the book's value at an audit, on a path of its factor.
func (p *plainBook) worth(audit int, factor []float64) float64 {
	var sum, cohort float64
	for _, l := range p.audits[audit] {
		if l.first {
			sum, cohort = sum+cohort, 1
		}
		cohort *= l.discount * normal.Capped(l.collateral*math.Exp(p.common*(factor[l.to]-factor[l.from])), p.face, l.sd)
	}
	return p.amount * (sum + cohort) / float64(p.Cohorts) / p.Assets
}

// walk draws pseudo-random paths. It hands visit the date and the present value of the assets of each path that is closed.
func (k *mixedBooks) walk(paths int, seed uint64, visit func(time, assets float64)) {
	d, random := sharedDates.get(k.datesKey()), rand.New(rand.NewPCG(seed, 0))
	var books []plainBook
	for _, b := range k.risky {
		books = append(books, newPlainBook(b, d))
	}
	factors := make([][]float64, len(books)+1)
	for f := range factors {
		factors[f] = make([]float64, len(d.times))
	}
	common, own := math.Sqrt(k.BookCorrelation), math.Sqrt(1-k.BookCorrelation)
	for range paths {
		for i := 1; i < len(d.times); i++ {
			sd, shared := math.Sqrt(d.times[i]-d.times[i-1]), common*random.NormFloat64()
			for _, factor := range factors {
				factor[i] = factor[i-1] + sd*(shared+own*random.NormFloat64())
			}
		}
		for audit, place := range d.audits {
			time := d.times[place]
			assets := k.riskless + k.other*math.Exp(k.OtherVol*(factors[len(books)][place]-k.OtherVol*time/2))
			for b := range books {
				assets += math.Exp(-k.Rate*time) * books[b].worth(audit, factors[b])
			}
			assets *= math.Exp(-k.Payout * time)
			if assets < k.Barrier() {
				visit(time, assets)
				break
			}
		}
	}
}

// Simulate values the bank by plain Monte Carlo: independent paths, the closed form
// for every loan, and a count of closures. It is the cross-check of Value, and its baseline for speed.
func (m Mixed) Simulate(paths int, seed uint64) (MixedValuation, error) {
	k, err := m.open()
	if err != nil {
		return MixedValuation{}, err
	}
	var closures, late, costs, gains moments
	all := len(m.Debts) // the place of their sum
	losses, hits := make([]moments, all+1), make([]moments, all+1)
	lose := func(class int, share float64) {
		if share > 0 {
			losses[class].add(min(share, 1))
			hits[class].add(1)
		}
	}
	k.walk(paths, seed, func(time, assets float64) {
		closures.add(1)
		if time > m.Horizon*(1+sameTime)-1 {
			late.add(1)
		}
		payout := (1 - m.Cost) * assets
		for j, debt := range m.Debts {
			if debt > 0 {
				lose(j, (m.owedAhead(j+1)-payout)/debt)
			}
		}
		lose(all, 1-payout/m.Owed())
		costs.add(m.Cost * assets)
		gains.add(max(m.Owed()-payout, 0) - m.Cost*assets)
	})
	classOf := func(class int) Class {
		loss := losses[class].mean(paths)
		return Class{Loss: loss, LossChance: hits[class].mean(paths), Spread: m.spread(loss, loss.affine(1, -1))}
	}
	v := MixedValuation{
		PD: closures.mean(paths), LastYearPD: late.mean(paths), AllDebt: classOf(all),
		DefaultCost: costs.mean(paths), Equity: gains.mean(paths).affine(m.Assets()-m.Owed(), 1),
	}
	v.Debt = v.AllDebt.Loss.affine(m.Owed(), -m.Owed())
	for j := range m.Debts {
		v.Classes = append(v.Classes, classOf(j))
	}
	return v, nil
}
