// Package leland declares the calculator leland: “Optimal capital structure”.
package leland

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/friction"
	"bankrisk/models/leland"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("leland", declare)

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "Optimal capital structure", Authors: "Leland (1994)",
		Question: "How much should a firm borrow, when debt saves tax but bankruptcy is costly?",
		Words:    "optimal capital structure tax shield endogenous default protected debt covenant net worth", Next: []string{"perpetual-bank", "black-cox"},
		Sources: []calc.Work{cite.Leland1994},
		Inputs: []calc.Input{
			field.Assets(),
			field.Vol("Asset volatility", "The yearly volatility of the assets, not of the shares.", "0.2"),
			friction.RateInput("0.06"),
			friction.TaxInput("0.35"),
			friction.CostInput("0.5"),
			{
				Key: "coupon", Label: "Coupon", Symbol: "C", Help: "The sum paid to creditors each year, for ever.", Unset: "the optimal coupon",
				Unit: calc.Money, Range: calc.Closed(0, 1e18), Slider: calc.Slider{Max: 12, Step: 0.05},
			},
			{
				Key: "protected", Label: "Protected debt", Kind: calc.Switch, Default: "false",
				Help: "A covenant forces default when the assets fall to the debt's value at issue.",
			},
			friction.HorizonInput(),
		},
		Outputs: append([]calc.Output{
			{Key: "leverage", Label: "Leverage", Help: "Debt as a share of firm value.", Unit: calc.Percent, Headline: true},
			{Key: "spread", Label: "Credit spread", Help: "The coupon divided by the debt's value, less the riskless rate.", Unit: calc.BP, Headline: true},
			{Key: "coupon", Label: "Coupon", Symbol: "C", Help: "The sum paid each year. It is the optimal coupon, unless you enter one.", Unit: calc.Money, Headline: true},
			{Key: "barrier", Label: "Default barrier", Symbol: "V_B", Help: "The firm defaults when the assets fall to it. Shareholders choose it, unless the debt is protected.", Unit: calc.Money, Headline: true},
			{Key: "pd", Label: "Default probability", Help: "Within the horizon.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
			{Key: "debt_capacity", Label: "Debt capacity", Help: "The most that the firm can borrow, at any coupon.", Unit: calc.Money},
		}, friction.Outputs()...),
		Presets: []calc.Preset{
			{Name: "Industrial firm"},
			{Name: "Too much debt", Query: "coupon=10"},
			{Name: "Bank-like assets", Query: "vol=0.04&rate=0.02&tax=0.24&bankruptcy_cost=0.22"},
			{Name: "Debt protected by a covenant", Query: "protected=true"},
		},
		Figures: []calc.Figure{
			{
				ID: "value", Title: "Value and spread against leverage", Draw: drawValue,
				Caption: "At low leverage, more debt raises the firm's value through the tax benefit. At high leverage, the cost of bankruptcy outweighs that benefit.",
			},
			{
				ID: "claims", Title: "Claims against the coupon", Draw: drawClaims,
				Caption: "Past the debt capacity a higher coupon lowers the value of unprotected debt, since it brings default closer. Protected debt gains value up to the highest coupon that is allowed.",
			},
		},
		Own:     []string{"assets", "vol"},
		Explore: calc.Exploration{Output: "leverage", X: "vol", Y: "bankruptcy_cost"},
		Eval:    eval,
	}
}

// contract is the kind of debt: a leland.Firm's own, or leland.Protected.
type contract interface {
	MaxCoupon() float64
	Allows(coupon float64) bool
	WithCoupon(coupon float64) leland.Funding
	Optimal() leland.Funding
	DebtCapacity() float64
}

func contractOf(in calc.Values, firm leland.Firm) contract {
	if in.Bool("protected") {
		return leland.Protected(firm)
	}
	return firm
}

// refuseCoupon says which coupons a contract allows, and why it allows no higher one.
func refuseCoupon(debt contract) error {
	limit := calc.Money.Brief(debt.MaxCoupon())
	protected, isProtected := debt.(leland.Protected)
	switch {
	case !isProtected:
		return calc.Refuse("coupon", "must be below %s: from there the default barrier is already crossed, and shareholders stop paying at once", limit)
	case protected.Riskless():
		return calc.Refuse("coupon", "must be from 0 to below %s: from there protected debt is worth all the assets, so the covenant is broken at once", limit)
	default:
		return calc.Refuse("coupon", "must be from 0 to %s for protected debt: at a higher coupon, shareholders would default before the covenant forces them to", calc.Money.Brief(highestCoupon(debt)))
	}
}

// highestCoupon returns MaxCoupon rounded down to the digits of a message, so that the user can enter it.
func highestCoupon(debt contract) float64 {
	const digits = 6
	limit := debt.MaxCoupon()
	rounded := number.Round(limit, digits)
	if debt.Allows(rounded) {
		return rounded
	}
	return rounded - number.LastPlace(limit, digits)
}

func firmOf(in calc.Values) (leland.Firm, error) {
	return leland.Firm{
		Assets: in.Float("assets"), Vol: in.Float("vol"), Rate: in.Float("rate"), Tax: in.Float("tax"), Cost: in.Float("bankruptcy_cost"),
	}, friction.Check(in)
}

func eval(in calc.Values, out *calc.Result) error {
	firm, err := firmOf(in)
	if err != nil {
		return err
	}
	debt := contractOf(in, firm)
	out.Set("debt_capacity", debt.DebtCapacity())
	var f leland.Funding
	switch {
	case !debt.Allows(in.Float("coupon")):
		return refuseCoupon(debt)
	case in.Has("coupon"):
		f = debt.WithCoupon(in.Float("coupon"))
	case firm.Tax == 0:
		advice := calc.Advise("; %s", calc.Either("enter a coupon", calc.Messagef("fill in %s", calc.InputName("coupon"))))
		out.OmitBecause(calc.Messagef("there is no optimum without tax, since debt then adds no value%s", advice),
			"leverage", "spread", "coupon", "barrier", "pd", "firm_value", "debt", "equity", "tax_benefit", "default_cost")
		return nil
	default:
		f = debt.Optimal()
	}
	borrows := in.Or("coupon", 1) > 0
	out.Tail("coupon", in.Or("coupon", f.Coupon), borrows)
	out.Tail("barrier", f.Barrier, borrows)
	out.Tail("debt", f.Debt, borrows)
	out.Tail("leverage", f.Leverage(), borrows)
	out.Tail("spread", f.Spread, borrows && (firm.Cost > 0 || !in.Bool("protected")))
	out.Tail("pd", firm.DefaultProbability(f, in.Float("horizon")), borrows)
	out.Tail("tax_benefit", f.TaxBenefit, borrows && firm.Tax > 0)
	out.Tail("default_cost", f.BankruptcyCost, borrows && firm.Cost > 0)
	out.Set("equity", f.Equity)
	out.Set("firm_value", f.Value())
	return nil
}
