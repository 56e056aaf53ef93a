package mixedbank

import (
	"errors"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cohorts"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/cohort"
)

// shared returns one of the loan terms that cohort-bank has too.
func shared(key string) calc.Input {
	all := cohorts.LoanInputs(true)
	return all[slices.IndexFunc(all, func(in calc.Input) bool { return in.Key == key })]
}

// bookInputs returns the lists, which have an entry for each loan book.
func bookInputs() []calc.Input {
	column := func(in calc.Input, label, help, example string) calc.Input {
		in.Label = label
		in.Help = help
		in.Default = example
		in.Rare = false
		in.Kind = calc.List
		in.Row = "Loan book"
		in.MaxLen = cohort.MaxBooks
		in.OneForAll = in.Key != "amount"
		return in
	}
	return []calc.Input{
		column(field.Balance("amount", "", "", "", "", 100), "Amount", "The book's market value today. In the example, book 1 is mortgages and book 2 is business loans.", "50,25"),
		column(cohorts.VolInput(), "Volatility", "The yearly volatility of a borrower's assets.", "0.12,0.2"),
		column(cohorts.LTVInput(), "Loan-to-value", "The amount of a new loan, as a share of the borrower's assets.", "0.7,0.66"),
		column(shared("correlation"), "Correlation", "The correlation between the assets of any two borrowers in the book.", "0.6,0.5"),
		column(shared("loan_maturity"), "Maturity", "The term of each loan. The bank lends each repayment again.", "10,5"),
		column(cohorts.ShockInput(), "Past shock", "The log change in the oldest cohort's collateral. It changes the book's risk, not its value today.", "0"),
	}
}

func inputs() []calc.Input {
	hasOther, hasBooks := calc.Unless("other_business", "0"), calc.AtLeast(2, "amount")
	assets := []calc.Input{
		{
			Key: "book_correlation", Label: "Correlation between books", Symbol: "κ", Help: "The correlation between the common factors of any two books. The other business has the same correlation with each book.",
			Default: "0.6", Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 1, Step: 0.01}, When: calc.AnyOf(hasBooks, hasOther),
		},
		field.Balance("liquid", "Liquid assets", "C", "Cash and other assets without risk.", "20", 50),
		field.Balance("other_business", "Other business", "X", "The value today of fees and other income. Unlike a loan, its value has no upper limit.", "5", 30),
	}
	var debts []calc.Input
	for _, class := range classes {
		debt := field.Balance(class.key, class.label, "", class.help, class.example, 100)
		switch class.key { // the smaller classes have shorter sliders
		case "senior":
			debt.Slider.Max = 40
		case "snp":
			debt.Slider = calc.Slider{Max: 15, Step: 0.1}
		case "tier2":
			debt.Slider = calc.Slider{Max: 10, Step: 0.1}
		}
		debts = append(debts, debt)
	}

	horizon := cohorts.HorizonInput()
	horizon.Help = "The period in which the bank can be closed. A bank that is still open at the horizon pays all its debt."
	payout := shared("payout")
	payout.Help = "The share of the bank's assets that is paid to shareholders each year."
	depreciation := shared("depreciation")
	depreciation.Help = "The yearly rate at which the borrowers' assets lose value."
	rate := field.Rare(field.Rate("0.01"))
	rate.Help = "The yearly rate, continuously compounded. Assets and debt both earn it, so it has little effect on the risk."
	return slices.Concat(bookInputs(), assets, debts, []calc.Input{
		{
			Key: "audits_per_year", Label: "Audits per year", Symbol: "m", Help: "How often solvency is tested. With 0, it is tested only at the horizon.",
			Unit: calc.Count, Default: "4", Range: calc.Closed(0, 365), Slider: calc.Slider{Max: 12, Step: 1},
		},
		{
			Key: "trigger", Label: "Closure trigger", Symbol: "c", Help: "An audit closes the bank if its capital ratio is below this level.",
			Unit: calc.Percent, Default: "0", Range: calc.Closed(0, 0.99), Slider: calc.Slider{Max: 0.08, Step: 0.001},
		},
		field.Share("resolution_cost", "Resolution cost", "α", "The share of the assets that is lost when the bank is closed.", "0.02", 0.2),
		horizon,
		{
			Key: "business_share", Label: "Share of business loans", Help: "Book 2's share of all loans. It overrides the amounts, and keeps their total.",
			Unit: calc.Percent, Unset: "set by the amounts", Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 1, Step: 0.01}, When: hasBooks, Rare: true,
		},
		{
			Key: "capital_ratio", Label: "Capital ratio", Help: "The assets minus the debt, as a share of the assets. A value here scales all classes of debt by one factor.",
			Unit: calc.Percent, Unset: "set by the debts", Range: calc.Closed(-1, 0.99), Slider: calc.Slider{Min: 0.02, Max: 0.2, Step: 0.001}, Rare: true,
		},
		{
			Key: "other_vol", Label: "Volatility of other business", Symbol: "σ_X", Help: "The yearly volatility of the value of the other business.",
			Unit: calc.Percent, Default: "0.25", Range: calc.Closed(0, 2), Slider: calc.Slider{Max: 0.8, Step: 0.01}, When: hasOther, Rare: true,
		},
		rate, depreciation, payout, shared("cohorts"), cohorts.SeedInput(),
	})
}

// businessBook is the index of the book that the input business_share is about.
const businessBook = 1

// bankOf returns the bank, or the refusal of an input.
func bankOf(in calc.Values) (cohort.Mixed, error) {
	bank := cohort.Mixed{
		Liquid: in.Float("liquid"), Other: in.Float("other_business"), OtherVol: in.Float("other_vol"), BookCorrelation: in.Float("book_correlation"),
		AuditsPerYear: in.Int("audits_per_year"), Trigger: in.Float("trigger"), Cost: in.Float("resolution_cost"),
		Rate: in.Float("rate"), Depreciation: in.Float("depreciation"), Payout: in.Float("payout"), Horizon: in.Float("horizon"), Cohorts: in.Int("cohorts"),
	}
	vols := in.Column("vol")
	ltvs := in.Column("ltv")
	correlations := in.Column("correlation")
	maturities := in.Column("loan_maturity")
	shocks := in.Column("shock")
	for i, amount := range in.Column("amount") {
		bank.Books = append(bank.Books, cohort.Book{
			Amount: amount, Vol: vols[i], LTV: ltvs[i], Correlation: correlations[i], LoanMaturity: maturities[i], Shock: shocks[i],
		})
	}
	for _, class := range classes {
		bank.Debts = append(bank.Debts, in.Float(class.key))
	}
	if err := checkAmounts(in); err != nil {
		return bank, err
	}
	if usesBusinessShare(in) {
		shareOut(&bank, in.Float("business_share"))
	}
	if owed := bank.Owed(); in.Has("capital_ratio") && owed > 0 && bank.Assets() > 0 {
		for j := range bank.Debts {
			bank.Debts[j] *= (1 - in.Float("capital_ratio")) * bank.Assets() / owed
		}
	}
	return bank, refusal(in, bank, bank.Check())
}

// leastAmount keeps the ratios of amounts within the range of numbers.
const leastAmount = 1e-30

func checkAmounts(in calc.Values) error {
	for _, input := range in.Calculator().Inputs {
		if input.Unit != calc.Money {
			continue
		}
		amounts := append(in.List(input.Key), in.Float(input.Key))
		if slices.ContainsFunc(amounts, func(x float64) bool { return x > 0 && x < leastAmount }) {
			return calc.Refuse(input.Key, "must be 0, or at least %g", leastAmount)
		}
	}
	return nil
}

func usesBusinessShare(in calc.Values) bool {
	return in.Has("business_share") && !in.Idle("business_share")
}

// shareOut gives the business book a share of all loans. The other books share the rest as they did, or equally if they were empty.
func shareOut(bank *cohort.Mixed, share float64) {
	total := bank.Loans()
	bank.Books[businessBook].Amount = 0
	others := bank.Loans()
	for i := range bank.Books {
		part := 1 / float64(len(bank.Books)-1)
		if others > 0 {
			part = bank.Books[i].Amount / others
		}
		bank.Books[i].Amount = total * (1 - share) * part
	}
	bank.Books[businessBook].Amount = total * share
}

// refusal names the input behind an error of the model.
func refusal(in calc.Values, bank cohort.Mixed, err error) error {
	if book, ok := errors.AsType[*cohort.BookError](err); ok {
		return bookRefusal(bank.Lender(book.Book), book)
	}
	switch {
	case errors.Is(err, cohort.ErrNoAssets):
		return calc.Refuse("amount", "must have an entry above 0, unless %s or %s is above 0: the bank has no assets", calc.InputName("liquid"), calc.InputName("other_business"))
	case errors.Is(err, cohort.ErrNoDebt):
		return calc.Refuse("deposits", "must be above 0, unless another class of debt is: the bank has no debt, so it cannot default")
	case errors.Is(err, cohort.ErrAudits) && bank.Audits() > cohort.MaxAudits:
		return calc.Refuse("audits_per_year", "must be lower%s: there would be %d audits, and the limit is %d",
			calc.Advise(", or %s shorter", calc.InputName("horizon")), bank.Audits(), cohort.MaxAudits)
	case errors.Is(err, cohort.ErrAudits):
		return calc.Refuse("audits_per_year", "must be lower%s%s: the audits would value %d loans in all, and the limit is %d",
			calc.Advise(", or %s shorter", calc.InputName("horizon")), calc.Advise(", or %s fewer", calc.InputName("cohorts")), bank.LoanAudits(), cohort.MaxLoanAudits)
	case errors.Is(err, cohort.ErrKnifeEdge):
		return calc.Refuse(debtKey(in), "must be a little higher or lower: the assets have almost no risk and end at the level of closure, so rounding would decide")
	}
	return err
}

// debtKey returns an input that changes the size of the debt.
func debtKey(in calc.Values) string {
	if in.Has("capital_ratio") {
		return "capital_ratio"
	}
	return "deposits"
}

func bookRefusal(lender cohort.Bank, err *cohort.BookError) error {
	book := err.Book + 1
	switch {
	case errors.Is(err, cohort.ErrLTV):
		return calc.Refuse("ltv", "must be below %s in book %d: only that share of its collateral is left at maturity, so no larger loan can break even",
			calc.Percent.Brief(lender.MaxLTV()), book)
	case errors.Is(err, cohort.ErrLoans):
		return calc.Refuse("loan_maturity", "must be longer in book %d%s%s: the book would make %d loans, and the limit is %d", book,
			calc.Advise(", or %s fewer", calc.InputName("cohorts")), calc.Advise(", or %s shorter", calc.InputName("horizon")), lender.Loans(), cohort.MaxLoans)
	}
	return calc.Refuse("vol", "must be lower in book %d: its loans' yield would compound to more than 1e130 times the amount lent", book)
}
