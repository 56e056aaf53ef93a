package cohort

import (
	"math"
)

// auditedBook holds a book's loans as each audit finds them.
type auditedBook []auditedLoans

// auditedLoans gives the present value of a book at one audit, as a multiple of its value today.
type auditedLoans struct {
	portfolio
	spans []dateSpan // over which each loan's collateral has moved
	slope []float64  // of each loan's Brownian increment by z
}

// dateSpan runs between two of the dates, given by their places.
type dateSpan struct{ from, to int32 }

type auditKey struct {
	datesKey
	lender  Bank
	density float64
}

var sharedAudits = cache[auditKey, auditedBook]{build: newAuditedBook}

// bytes allows for a table for every loan, up to their limit.
func (all auditedBook) bytes() int {
	loans := 0
	for _, audit := range all {
		loans += len(audit.portfolio)
	}
	return 80*loans + 3000*min(loans, maxTables)
}

// maxTables limits the tables of one book. With frequent audits its loans have more distinct terms
// than that. Their standard deviations are then rounded to a 512th of the largest, up as often as down.
const maxTables = 512

func newAuditedBook(key auditKey) auditedBook {
	d := sharedDates.get(key.datesKey)
	k, _ := key.lender.open() // Mixed has opened it before
	unit := k.sd(k.LoanMaturity) / maxTables
	if len(d.audits)*k.Cohorts <= maxTables {
		unit *= 1e-9 // merges only terms that differ by rounding
	}
	tables := map[float64]*table{}
	tableOf := func(l *loan) *table {
		sd := k.sd(0) + unit*math.Round((k.sd(l.left)-k.sd(0))/unit)
		if tables[sd] == nil {
			tables[sd] = new(newTable(sd, key.density))
		}
		return tables[sd]
	}
	all := make(auditedBook, len(d.audits))
	for i, place := range d.audits {
		all[i] = k.audited(d, place, tableOf)
	}
	return all
}

// audited lays out the loans that have been made by the date with the given place.
func (k *loanBook) audited(d *dates, place int, tableOf func(*loan) *table) auditedLoans {
	c := k.calendar()
	c.horizon = d.times[place]
	loans, n := c.loans(), 0
	a := auditedLoans{make(portfolio, len(loans)), make([]dateSpan, len(loans)), make([]float64, len(loans))}
	for chain := range chains(loans) {
		weight := k.promised(chain) * exp(-k.Rate*c.horizon) / k.Assets
		for i := range chain {
			l := &chain[i]
			k.setLink(&a.portfolio[n], l, tableOf(l), weight)
			from, to := d.place(float64(l.from)*c.gap()), min(place, d.place(float64(l.to)*c.gap()))
			a.spans[n], a.slope[n] = dateSpan{int32(from), int32(to)}, d.slope[to]-d.slope[from]
			n++
		}
	}
	return a
}
