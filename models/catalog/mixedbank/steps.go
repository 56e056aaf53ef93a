package mixedbank

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/cohort"
)

// step adds one feature of the whole bank to a simpler one.
type step struct {
	name string
	add  func(simple *cohort.Mixed, whole cohort.Mixed)
}

// featureSteps lead from cohortOf to the whole bank.
var featureSteps = []step{
	{"Add other loan books", func(b *cohort.Mixed, whole cohort.Mixed) { b.Books = booksWorth(whole, whole.Assets()) }},
	{"Add liquid assets", func(b *cohort.Mixed, whole cohort.Mixed) {
		b.Books, b.Liquid = booksWorth(whole, whole.Loans()+whole.Other), whole.Liquid
	}},
	{"Add other business", func(b *cohort.Mixed, whole cohort.Mixed) { b.Books, b.Other = whole.Books, whole.Other }},
	{"Add classes of debt", func(b *cohort.Mixed, whole cohort.Mixed) { b.Debts = whole.Debts }},
	{"Add audits", func(b *cohort.Mixed, whole cohort.Mixed) { b.AuditsPerYear = whole.AuditsPerYear }},
	{"Add trigger", func(b *cohort.Mixed, whole cohort.Mixed) { b.Trigger = whole.Trigger }},
	{"Add resolution cost", func(b *cohort.Mixed, whole cohort.Mixed) { b.Cost = whole.Cost }},
}

// booksWorth returns a bank's books, scaled to a total.
func booksWorth(bank cohort.Mixed, total float64) []cohort.Book {
	books := slices.Clone(bank.Books)
	for i := range books {
		if total != bank.Loans() {
			books[i].Amount = total * (books[i].Amount / bank.Loans())
		}
	}
	return books
}

// cohortOf returns the cohort bank with the same assets and debt: it has only the first book, and only the largest class of debt.
func cohortOf(whole cohort.Mixed) (bank cohort.Mixed, book int) {
	bank = whole
	bank.Books = slices.Clone(whole.Books)
	bank.Debts = make([]float64, len(whole.Debts))
	book = slices.IndexFunc(whole.Books, func(b cohort.Book) bool { return b.Amount > 0 })
	for i := range bank.Books {
		bank.Books[i].Amount = 0
	}
	bank.Books[book].Amount = whole.Assets()
	bank.Debts[slices.Index(whole.Debts, slices.Max(whole.Debts))] = whole.Owed()
	bank.Liquid, bank.Other = 0, 0
	bank.AuditsPerYear = 0
	bank.Trigger, bank.Cost = 0, 0
	return bank, book
}

func list(key string, entries []float64) calc.Pair {
	texts := make([]string, len(entries))
	for i, x := range entries {
		texts[i] = number.Exact(x)
	}
	return calc.Pair{Key: key, Value: strings.Join(texts, ",")}
}

// featuresOf returns the query that sets all that the steps change.
func featuresOf(bank cohort.Mixed) string {
	var amounts []float64
	for _, book := range bank.Books {
		amounts = append(amounts, book.Amount)
	}
	parts := []string{
		calc.JoinQuery([]calc.Pair{list("amount", amounts), {Key: "business_share"}, {Key: "capital_ratio"}}),
		calc.Assign("liquid", bank.Liquid), calc.Assign("other_business", bank.Other),
		calc.Assign("audits_per_year", float64(bank.AuditsPerYear)), calc.Assign("trigger", bank.Trigger), calc.Assign("resolution_cost", bank.Cost),
	}
	for j, class := range classes {
		parts = append(parts, calc.Assign(class.key, bank.Debts[j]))
	}
	return strings.Join(parts, "&")
}

func drawSteps(in calc.Values) ([]calc.Plot, error) {
	whole, err := bankOf(in)
	if err != nil {
		return nil, err
	}
	if whole.Loans() == 0 {
		return nil, calc.Refuse("amount", "must have an entry above 0 for this figure: a cohort bank needs loans")
	}
	bank, book := cohortOf(whole)
	cases := []calc.Case{{Name: "Cohort bank (book " + number.Exact(float64(book+1)) + ")", Set: featuresOf(bank)}}
	for _, s := range featureSteps {
		s.add(&bank, whole)
		if set := featuresOf(bank); set != cases[len(cases)-1].Set { // the bank has this feature
			cases = append(cases, calc.Case{Name: s.name, Set: set})
		}
	}
	for _, c := range cases {
		if _, err := in.WithQuery(c.Set); err != nil { // a sum of amounts may be out of their range
			return nil, err
		}
	}
	risk := calc.CaseBars("pd", "Step", cases)
	spread := calc.CaseBars("junior_spread", "Step", cases)
	if len(cases) == 1 {
		risk.Remark = "Your bank is the cohort bank: it has none of the other features."
	}
	return calc.Plots(calc.Titled("Default probability", risk), calc.Titled("Spread of the lowest class of debt", spread))
}
