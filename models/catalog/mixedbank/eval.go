package mixedbank

import (
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/catalog/internal/cohorts"
	"bankrisk/models/cohort"
)

// claimKeys are the outputs that need the losses at closure.
var claimKeys = func() []string {
	keys := []string{"debt_spread", "junior_spread", "debt", "equity", "default_cost"}
	for _, class := range classes {
		keys = append(keys, class.key+"_spread", class.key+"_loss", class.key+"_loss_chance")
	}
	return keys
}()

func eval(in calc.Values, out *calc.Result) error {
	bank, err := bankOf(in)
	if err != nil {
		return err
	}
	if err := setExact(out, bank); err != nil {
		return err
	}
	addNotes(in, out, bank)
	withClaims := out.Wants(claimKeys...)
	if !withClaims && !out.Wants("pd", "last_year_pd") {
		return nil
	}
	value := bank.Risk
	if withClaims {
		value = bank.Value
	}
	v, err := value(cohorts.Sampling(in, out))
	if err != nil {
		return refusal(in, bank, err)
	}
	cohorts.SetEstimate(out, "pd", v.PD, !v.Certain)
	cohorts.SetEstimate(out, "last_year_pd", v.LastYearPD, !v.Certain)
	if withClaims {
		setClaims(out, bank, v)
	}
	return nil
}

func setExact(out *calc.Result, bank cohort.Mixed) error {
	out.Set("assets", bank.Assets())
	out.Set("capital_ratio", capitalRatio(bank))
	for i, book := range bank.Books {
		key := calc.Nth("loan_yield", i)
		if !out.Wants(key) {
			continue
		}
		if book.Amount == 0 {
			out.Omit("the book is empty", key)
			continue
		}
		yield, err := bank.Lender(i).LoanYield()
		if err != nil {
			return err
		}
		out.Set(key, yield)
	}
	if !out.Wants("asset_vol") {
		return nil
	}
	vol, err := bank.AssetVol()
	out.Set("asset_vol", vol)
	return err
}

func capitalRatio(bank cohort.Mixed) float64 {
	return tie.Difference(bank.Assets(), bank.Owed()) / bank.Assets()
}

func setClaims(out *calc.Result, bank cohort.Mixed, v cohort.MixedValuation) {
	risky := !v.Certain
	cohorts.SetEstimate(out, "debt", v.Debt, false)
	cohorts.SetEstimate(out, "equity", v.Equity, risky)
	cohorts.SetEstimate(out, "default_cost", v.DefaultCost, risky && bank.Cost > 0)
	setSpread(out, "debt_spread", v.AllDebt, risky)
	var lost, allButLost []string
	for j, class := range classes {
		spread, loss, chance := class.key+"_spread", class.key+"_loss", class.key+"_loss_chance"
		if bank.Debts[j] == 0 {
			if out.Outputs != nil { // they exist only if they are asked for by their keys
				out.Omit("the bank has none of this class of debt", spread, loss, chance)
			}
			continue
		}
		own := v.Classes[j]
		setSpread(out, spread, own, risky)
		setSpread(out, "junior_spread", own, risky) // the last class stays
		cohorts.SetEstimate(out, loss, own.Loss, risky && !own.Safe)
		cohorts.SetEstimate(out, chance, own.LossChance, risky && !own.Safe)
		switch {
		case own.Lost:
			lost = append(lost, class.label)
		case math.IsNaN(own.Spread.Value):
			allButLost = append(allButLost, class.label)
		}
	}
	if lost != nil {
		out.Notef("Lost for certain: %s. The bank is closed on every path, and nothing is left for that rank. No spread makes up for that.", strings.Join(lost, ", "))
	}
	if allButLost != nil {
		out.Notef("Lost on nearly every path: %s. Too few paths pay anything for a spread to be estimated.", strings.Join(allButLost, ", "))
	}
}

func setSpread(out *calc.Result, key string, class cohort.Class, risky bool) {
	switch {
	case class.Lost:
		out.Omit("this debt is lost for certain, so no spread makes up for it", key)
	case math.IsNaN(class.Spread.Value):
		out.Omit("too few paths pay anything on this debt for its spread to be estimated", key)
	default:
		cohorts.SetEstimate(out, key, class.Spread, risky && !class.Safe)
	}
}

func addNotes(in calc.Values, out *calc.Result, bank cohort.Mixed) {
	if tie.Below(bank.Assets(), bank.Barrier()) {
		out.Warnf("The bank would fail an audit today: its capital ratio is %s, and the trigger is %s. The model has no audit today, so the bank has until the first one to recover.",
			calc.Percent.Show(capitalRatio(bank)), calc.Percent.Brief(bank.Trigger))
	}
	if out.Draft {
		return
	}
	if usesBusinessShare(in) {
		var amounts []float64
		for _, book := range bank.Books {
			amounts = append(amounts, book.Amount)
		}
		out.Notef("%s changes the books' amounts to %s.%s", calc.InputName("business_share"), listed(amounts), adviseEmptying("business_share"))
	}
	if in.Has("capital_ratio") {
		owed := slices.DeleteFunc(slices.Clone(bank.Debts), func(debt float64) bool { return debt == 0 })
		out.Notef("%s changes the classes of debt to %s, in order of rank.%s", calc.InputName("capital_ratio"), listed(owed), adviseEmptying("capital_ratio"))
	}
	if origin := in.Origin("amount"); origin == calc.FromDefault || origin == calc.FromPreset {
		out.Notef("This model is our own, and is unpublished. The example is an illustration: it is not calibrated to any bank.")
	} else {
		out.Notef("This model is our own, and is unpublished.")
	}
}

func adviseEmptying(key string) calc.Message {
	return calc.Advise("%s", calc.Either(" Leave it out to use the amounts as given.",
		calc.Messagef(" To use the amounts as you entered them, empty %s under “More inputs”.", calc.InputName(key))))
}

func listed(amounts []float64) string {
	texts := make([]string, len(amounts))
	for i, amount := range amounts {
		texts[i] = calc.Money.Brief(amount)
	}
	return strings.Join(texts, "; ")
}
