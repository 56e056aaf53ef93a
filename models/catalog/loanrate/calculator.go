// Package loanrate declares the calculator loan-rate: “The fair loan rate”.
package loanrate

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/borrowing"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/mertonfirm"
	"bankrisk/models/loanrate"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("loan-rate", declare)

func declare() *calc.Calculator {
	// Both inputs are central here, so they are not folded away.
	drift := mertonfirm.DriftInput()
	drift.Default, drift.Unset = "0.1", ""
	drift.Rare = false
	recovery := mertonfirm.RecoveryInput()
	recovery.Rare = false
	return &calc.Calculator{
		Title: "The fair loan rate", Authors: cite.CapinskiZastawniak,
		Question: "What rate should a lender charge a firm, and what can each investor expect to earn?",
		Words:    "loan pricing credit rationing debt capacity", Next: []string{"merton", "binomial"},
		Sources: []calc.Work{cite.CapinskiZastawniak2016, cite.Merton1974},
		Inputs: []calc.Input{
			field.Assets(),
			borrowing.EquityInput("50"),
			field.Vol("Asset volatility", "The yearly volatility of the assets, not of the shares.", "0.3"),
			field.Rate("0.05"),
			field.Maturity("Time until the loan is due, in one payment.", "1"),
			drift,
			recovery,
		},
		Outputs: []calc.Output{
			{Key: "loan_rate", Label: "Loan rate", Symbol: "k_D", Help: "Per year, continuously compounded.", Unit: calc.Percent, Headline: true},
			{Key: "face", Label: "Face value", Symbol: "F", Help: "The lowest face value at which the loan is worth the sum that is lent.", Unit: calc.Money, Headline: true},
			{Key: "equity_return", Label: "Expected return on equity", Symbol: "μ_E", Help: "Real-world, up to maturity, on what shareholders pay in.", Unit: calc.Percent, Headline: true},
			{Key: "debt_return", Label: "Expected return on debt", Symbol: "μ_D", Help: "Real-world, up to maturity.", Unit: calc.Percent, Headline: true},
			{Key: "asset_return", Label: "Expected return on assets", Symbol: "μ_V", Help: "Real-world, up to maturity.", Unit: calc.Percent},
			{Key: "annual_loan_rate", Label: "Loan rate, compounded yearly", Symbol: "K_D", Help: "The effective annual rate of the same loan.", Unit: calc.Percent},
			{Key: "spread", Label: "Credit spread", Help: "The loan rate less the riskless rate.", Unit: calc.BP},
			{Key: "pd", Label: "Default probability", Help: "At maturity.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
			{Key: "real_pd", Label: "Real-world default probability", Help: "With assets that earn their expected return.", Unit: calc.Percent, Probability: true},
			{Key: "debt_capacity", Label: "Debt capacity", Help: "The most that the firm can borrow, at any face value.", Unit: calc.Money},
			{Key: "default_cost", Label: "Cost of default", Help: "Present value. Shareholders bear this cost: their shares are worth that much less than they pay in.", Unit: calc.Money},
		},
		Presets: []calc.Preset{
			{Name: "A fair loan (Examples 1.8 and 1.9)"},
			{Name: "Half recovered in default", Query: "recovery=0.5"},
			{Name: "Near debt capacity", Query: "equity=33&recovery=0.5"},
		},
		Figures: []calc.Figure{
			{
				ID: "returns", Title: "Expected returns against the equity ratio", Draw: drawReturns,
				Caption: "The first plot has full recovery. The second has partial recovery, and its curves end at the debt capacity.",
				After:   cite.After(cite.CapinskiZastawniak, "", "It is the first plot.", "Figure 1.1"),
			},
			{
				ID: "capacity", Title: "Loan value against face value", Draw: drawCapacity,
				Exempt:  "the value of a loan at face values that are not agreed",
				Caption: "A higher face value makes default likelier. If default is costly, the loan's value peaks and then falls.",
			},
		},
		Own:       []string{"assets", "equity", "vol"},
		Explore:   calc.Exploration{Output: "loan_rate", X: "vol", Y: "equity"},
		Published: published(),
		Eval:      eval,
	}
}

func borrowerOf(in calc.Values) (loanrate.Borrower, error) {
	b := loanrate.Borrower{
		Assets: in.Float("assets"), Vol: in.Float("vol"), Rate: in.Float("rate"), Maturity: in.Float("maturity"), Cost: 1 - in.Float("recovery"),
	}
	if limit := loanrate.MaxSD / math.Sqrt(b.Maturity); b.Vol > limit {
		return b, calc.Refuse("vol", "must be at most %s at this maturity, or the face value grows too large to represent", calc.Percent.Brief(limit))
	}
	return b, nil
}

func eval(in calc.Values, out *calc.Result) error {
	borrower, err := borrowerOf(in)
	if err != nil {
		return err
	}
	if err = borrowing.CheckEquity(in); err != nil {
		return err
	}
	if in.Float("equity") == 0 {
		return calc.Refuse("equity", "must be above zero: no face value makes a risky loan worth all the assets")
	}
	capacity, _ := borrower.Capacity()
	loan, err := borrower.Borrow(in.Float("equity"))
	if err != nil {
		return calc.Refuse("equity", "must be at least %s: with a recovery of %s the debt capacity is %s, and no face value raises more",
			calc.Money.Brief(borrower.Assets-capacity), calc.Percent.Brief(in.Float("recovery")), calc.Money.Brief(capacity))
	}
	firm := loan.Firm
	risky := borrower.Vol > 0
	returns := loan.Returns(in.Float("drift"))
	out.Set("face", firm.Face)
	out.Set("loan_rate", loan.Rate())
	borrowing.SetAnnual(out, "annual_loan_rate", loan.Rate(), false)
	out.Set("asset_return", returns.Assets)
	out.Set("equity_return", returns.Equity)
	out.Set("debt_return", returns.Debt)
	out.Set("debt_capacity", capacity)
	out.Tail("spread", firm.Spread(), risky)
	out.Tail("pd", firm.DefaultProbability(), risky)
	out.Tail("real_pd", firm.RealDefaultProbability(in.Float("drift")), risky)
	out.Tail("default_cost", firm.BankruptcyCost(), risky && firm.Cost > 0)
	return nil
}
