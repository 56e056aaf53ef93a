package checkup

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
	"bankrisk/models/catalog/internal/layers"
	"bankrisk/models/catalog/internal/onebank"
	"bankrisk/models/depositinsurance"
	"bankrisk/models/merton"
)

// Working gives the outline of the method, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{{
		ID: "bank", Title: "One bank, by its shares and by its accounts",
		Query: "equity=6&equity_vol=0.5&liabilities=92&assets=100&loss=5&cash=12&insured=35&uninsured=40",
		Vary:  []string{"equity_vol=45%:65%:2%", "loss=2:7:0.5", "rate=3%,3.5%"}, Ask: []string{"distance", "merton_pd", "premium", "run_equity"},
		Text: "A bank's shares are worth {equity} in all, and their volatility is {equity_vol} a year. Its liabilities are {liabilities}, " +
			"of which {insured} are insured deposits and {uninsured} are uninsured deposits. Its book assets are {assets}, with cash of {cash}. " +
			"A loss of {loss} is not yet in the books. Use the calculator “One bank in every model”.",
	}},
}

func write(s *steps.Sheet) {
	bank := onebank.Of(s.Outline())
	s.Heading("Merton's model, over one year")
	writeMerton(s, bank)

	s.Heading("A bank of loans, over five years")
	s.FromModel("cohort_pd", "PD_C", "Fit the cohort bank to the equity and its volatility. Simulate its loans, and find the chance that they are worth less than its debt after five years.")
	s.FromModel("cohort_merton_pd", "PD_M", "For comparison, fit Merton's model over the same five years.")

	s.Heading("Deposit insurance")
	writePremium(s, bank)
	s.Heading("A run")
	writeRun(s, bank)
	s.Heading("Bail-in")
	writeSpreads(s, bank)
}

// leastVol is the lowest volatility of the assets by which the steps divide.
const leastVol = 1e-6

func writeMerton(s *steps.Sheet, bank onebank.Bank) {
	firm, err := merton.Firm{Face: bank.Liabilities.Value, Rate: bank.Rate.Value, Maturity: 1}.Fit(bank.Equity.Value, bank.EquityVol.Value)
	if s.HasNumbers("distance") && err == nil && firm.Vol >= leastVol {
		s.Value("fitted_assets", "V", calc.Money, "Equity is a call option on the assets, whose strike is the liabilities. A search finds the assets that give the observed equity and its volatility.",
			calc.Value{Number: firm.Assets})
		s.Value("fitted_vol", "σ", calc.Percent, "The same search gives the assets' volatility.", calc.Value{Number: firm.Vol})
		s.Result("distance", "DD", "The distance to default says how far the expected logarithm of the final assets lies above that of the liabilities, in standard deviations.",
			"(ln(fitted_assets/liabilities) + rate - fitted_vol^2/2)/fitted_vol")
	} else {
		s.FromModel("distance", "DD", "Fit Merton's model to the equity and its volatility, and find the distance to default.")
	}
	s.Derived("merton_pd", "PD", "Look up the risk-neutral default probability in the normal distribution.", "Phi(-distance)")
}

func writePremium(s *steps.Sheet, bank onebank.Bank) {
	insured, err := depositinsurance.Bank{Liabilities: bank.Liabilities.Value, Maturity: 1}.Fit(bank.Equity.Value, bank.EquityVol.Value, depositinsurance.UsualForbearance)
	if !s.HasNumbers("premium") || err != nil || insured.Vol < leastVol {
		s.FromModel("premium", "g", "The fair premium is the value of a put on the assets, per unit of liabilities.")
		return
	}
	s.Value("insured_assets", "V_I", calc.Money, "The bank is closed only below 97 % of its liabilities. Fit the assets again with that strike, and with liabilities that grow at the riskless rate.",
		calc.Value{Number: insured.Assets})
	s.Value("insured_vol", "σ_I", calc.Percent, "That fit gives this volatility.", calc.Value{Number: insured.Vol})
	s.Step("insured_distance", "d_I", calc.Plain, "The insurer pays if the assets end below all the liabilities. Find the distance to that point.",
		"(ln(insured_assets/liabilities) - insured_vol^2/2)/insured_vol")
	s.Result("premium", "g", "The fair premium is the value of a put on the assets, per unit of liabilities.",
		"Phi(-insured_distance) - insured_assets/liabilities*Phi(-insured_distance - insured_vol)")
}

func writeRun(s *steps.Sheet, bank onebank.Bank) {
	if !s.HasNumbers("state", "run_equity") {
		s.Say("The run test asks whether the bank stays solvent if its uninsured depositors leave. It cannot be made with these inputs. The results say what it needs.")
		return
	}
	s.Symbol("assets", "A")
	s.Symbol("loss", "L")
	s.Symbol("cash", "C")
	s.Neutral("franchise", 0)
	s.Neutral("fire_sale", 0)
	marked := "assets - liabilities"
	if bank.Loss.Given {
		marked += " - loss"
	}
	if s.In.HasOutput("shift_loss") {
		s.FromModel("shift_loss", "L_S", "Value the assets again after the shift in rates. They lose this much.")
		marked += " - shift_loss"
	}
	s.Step("marked_equity", "M", calc.Money, "Mark the assets to market, and subtract the liabilities.", marked)
	s.Step("calm_equity", "E_0", calc.Money, "Without a run, the bank also has the franchise on all its deposits.", "marked_equity + franchise*(insured + uninsured)")
	s.Step("sale_loss", "S", calc.Money, "In a full run, the bank pays out its cash and then sells assets at a discount. It loses this much on the sale.", "(uninsured - cash)*fire_sale/(1 - fire_sale)").
		Or("uninsured <= cash", "The cash covers a full run, so the bank loses nothing on a sale.", "0")
	s.Result("run_equity", "E_1", "After a full run, only the insured deposits still have a franchise.", "marked_equity + franchise*insured - sale_loss")
	s.FromModel("state", "", "The bank is insolvent if E₀ is negative. It is fragile if only E₁ is negative. Otherwise it survives a full run.")
	if s.HasNumbers("run_threshold") {
		s.FromModel("run_threshold", "x*", "Equity falls as the run grows. It reaches zero when this share of the uninsured deposits has left.")
	}
	s.Derived("cash_cover", "k", "The cash covers this share of the uninsured deposits.", "cash/uninsured")
}

func writeSpreads(s *steps.Sheet, bank onebank.Bank) {
	if bank.Bonds() == 0 {
		s.Say("The bank has no Tier 2, SNP or senior bonds, so there are no spreads to find.")
		return
	}
	if bank.Equity.Given && bank.Liabilities.Given {
		s.Step("equity_share", "e", calc.Percent, "Express the equity as a share of equity plus liabilities. Each class of bonds is scaled in the same way.", "equity/(equity + liabilities)")
	}
	s.Say("The assets get the volatility of Merton's fit. A quarterly audit resolves the bank once its equity is gone, and the assets that are left after the resolution cost are paid out by rank. " +
		"Numerical integration gives each class's expected loss over five years.")
	subscripts := [...]string{"T2", "SNP", "S"}
	for l, layer := range layers.All {
		if s.In.Or(layer.Key, 0) > 0 {
			s.FromModel(layer.Key+"_spread", "s_"+subscripts[l], layer.Label+" bonds sell at par with this spread.")
		}
	}
}
