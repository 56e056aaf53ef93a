package riskshifting

import (
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
)

// Working gives the worked steps, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{
		{
			ID: "shifting", Title: "Risk shifting and the bank's chance of default", Query: "vol=0.1",
			Vary: []string{"assets=68:73:0.5", "debt_face=70:76:0.5", "loan_face=78:82:2", "rate=1%,2%"}, Ask: []string{"hump_threshold", "equilibrium_vol", "pd", "shifted_pd"},
			Text: "A bank's only asset is a loan of {loan_face}, and it owes its depositors {debt_face}. Both are face values, due in {maturity}. " +
				"The borrower's assets have fallen to {assets}, and their volatility is {vol} a year. The borrower may raise the volatility without limit, but only if the bank's shareholders gain too. " +
				"The riskless rate is {rate}, compounded continuously. Use the model of Peleg and Raviv. " +
				"Below a certain value of the borrower's assets, the bank's equity gains from some volatility. The default probabilities are the bank's.",
		},
		{
			ID: "claims", Title: "The claims on a bank with one loan", Query: "debt_face=72",
			Vary: []string{"assets=78:90:1", "vol=18%:30%:1%", "rate=1%,1.5%"}, Ask: []string{"bank_assets", "equity", "insurance"},
			Text: "A bank's only asset is a loan of {loan_face}, and it owes its depositors {debt_face}. Both are face values, due in {maturity}. " +
				"The borrower's assets are worth {assets}, and their volatility stays at {vol} a year. The riskless rate is {rate}, compounded continuously. " +
				"Use the model of Dermine and Lajeri, and give the deposit insurance as a share of the deposits' face value.",
		},
	},
}

// stage is the bank before shifting, after it, or under stress. All three have the same formulas.
type stage struct {
	prefix      string // of the keys of its steps and outputs
	mark        string // of its symbols
	assets, vol string // the names of the borrower's assets and their volatility

	// If the condition isUnchanged holds, its steps only repeat those of the stage whose prefix is earlier. A page then leaves them out.
	isUnchanged, earlier string
}

func write(s *steps.Sheet) {
	s.Symbol("max_vol", "σ_cap")
	s.Symbol("stress", "ℓ")
	s.Require("debt_face < loan_face*(1 - 2e-14)", "The deposits must be less than the loan.")
	s.Require("vol > 0", "The formulas divide by the volatility, which must be above zero.")
	writeChoice(s)

	s.Heading("At the initial volatility")
	initial := stage{assets: "assets", vol: "vol"}
	initial.writeRisk(s)
	initial.writeClaims(s)

	s.Heading("After shifting: at the equilibrium volatility")
	shifted := stage{prefix: "shifted_", mark: "*", assets: "assets", vol: "equilibrium_vol", isUnchanged: "equilibrium_vol == vol"}
	s.When(shifted.isUnchanged, func() {
		s.Say("The volatility does not change, so all the results after shifting are the same as before.")
	})
	shifted.writeRisk(s)
	shifted.writeClaims(s)

	writeStress(s)
}

func writeChoice(s *steps.Sheet) {
	s.Heading("The choice of risk")
	s.Result("hump_threshold", "V*", "The bank's equity is a call at the deposits' face value, less a call at the loan's face value. It gains from some risk only if the borrower's assets are below this threshold.",
		"sqrt(debt_face*loan_face)*exp(-rate*maturity)")
	s.Result("shift_threshold", "V**", "Below this second threshold, the bank wants more risk than was agreed.", "hump_threshold*exp(-vol^2*maturity/2)")
	s.Gives("best_vol", "best_vol")
	s.Gives("equilibrium_vol", "equilibrium_vol")
	writeBestVol(s, "best_vol", "σ_max", "assets")
	writeEquilibrium(s, "equilibrium_vol", "σ*", "best_vol")
}

func writeBestVol(s *steps.Sheet, key, symbol, assets string) {
	s.Step(key, symbol, calc.Percent, "Find the volatility at which the bank's equity is highest.", "sqrt(2*ln(hump_threshold/"+assets+")/maturity)").
		Or(assets+" >= hump_threshold", "Any risk lowers the bank's equity, so the bank would like none.", "0").
		Or(assets+" > hump_threshold*(1 - 2e-14)", "The assets are at the threshold, to within rounding, so the bank would like no risk.", "0")
}

func writeEquilibrium(s *steps.Sheet, key, symbol, best string) {
	const sentence = "The borrower agrees to any rise in volatility, but never to a fall. So the bank gets its best volatility if that is the higher one"
	s.Step(key, symbol, calc.Percent, sentence+".", "max(vol, "+best+")").
		Or("given(max_vol)", sentence+", as far as the cap allows.", "max(vol, min("+best+", max_vol))")
}

func writeStress(s *steps.Sheet) {
	s.Heading("The stress test")
	s.When("stress == 0", func() { s.Say("The assets do not fall, so the results under stress are those after shifting.") })
	s.When("stress > 0", func() {
		s.Step("stressed_assets", "V′", calc.Money, "Lower the borrower's assets by the stress. The bank and the borrower then choose the risk again.", "assets*(1 - stress)")
		writeBestVol(s, "stressed_best_vol", "σ′_max", "stressed_assets")
		writeEquilibrium(s, "stressed_vol", "σ′", "stressed_best_vol")
	})
	stressed := stage{prefix: "stressed_", mark: "′", assets: "stressed_assets", vol: "stressed_vol", isUnchanged: "stress == 0", earlier: "shifted_"}
	stressed.writeRisk(s)
}

func (st stage) writeRisk(s *steps.Sheet) {
	st.step(s, "bank_distance", "d_B", "The bank fails if the borrower's assets end below the deposits' face value. Find the distance to that level, which is d₂ of the Black–Scholes formula.",
		distanceTo("debt_face"))
	st.result(s, "pd", "PD", "Look up the risk-neutral chance that the bank fails.", "Phi(-@bank_distance)")
	st.result(s, "insurance", "I", "Deposit insurance is a put on the borrower's assets, with the deposits as its strike. Value it per unit of deposits.",
		"exp(-rate*maturity)*@pd - ASSETS/debt_face*Phi(-@bank_distance - VOL*sqrt(maturity))")
}

func (st stage) writeClaims(s *steps.Sheet) {
	st.step(s, "loan_distance", "d_C", "Find the borrower's own distance to default, from the loan's face value.", distanceTo("loan_face"))
	st.result(s, "bank_assets", "A", "The loan pays its face value, or the borrower's assets if they are less.", debtOf("loan_face", "@loan_distance"))
	st.result(s, "debt", "D", "Without insurance, the deposits are valued in the same way, at their own face value.", debtOf("debt_face", "@bank_distance"))
	st.result(s, "borrower_equity", "E_C", "The borrower's equity is a call on its assets, with the loan as its strike.", callAt("loan_face", "@loan_distance"))
	st.result(s, "equity", "E_B", "The bank's equity is its loan less its deposits.", "@bank_assets - @debt").
		Or(st.fill("@bank_distance < -4"), "The bank's equity is too small to be found as its loan less its deposits. So value it as a call at the deposits' face value, less the borrower's equity.",
			st.fill(callAt("debt_face", "@bank_distance")+" - @borrower_equity"))
}

// distanceTo returns the formula of d₂ at a strike. Like those below, it is for stage.fill.
func distanceTo(face string) string {
	return "(ln(ASSETS/" + face + ") + (rate - VOL^2/2)*maturity)/(VOL*sqrt(maturity))"
}

func debtOf(face, distance string) string {
	return face + "*exp(-rate*maturity)*Phi(" + distance + ") + ASSETS*Phi(-" + distance + " - VOL*sqrt(maturity))"
}

func callAt(face, distance string) string {
	return "ASSETS*Phi(" + distance + " + VOL*sqrt(maturity)) - " + face + "*exp(-rate*maturity)*Phi(" + distance + ")"
}

// fill puts the stage's names into a formula. An @ marks the name of one of its own steps.
func (st stage) fill(text string) string {
	return strings.NewReplacer("@", st.prefix, "ASSETS", st.assets, "VOL", st.vol).Replace(text)
}

// marked returns a symbol with the stage's mark, which stands before any subscript.
func (st stage) marked(symbol string) string {
	base, subscript, hasSubscript := strings.Cut(symbol, "_")
	if !hasSubscript {
		return base + st.mark
	}
	return base + st.mark + "_" + subscript
}

func (st stage) step(s *steps.Sheet, key, symbol, sentence, text string) {
	st.hideIfUnchanged(s.Step(st.prefix+key, st.marked(symbol), calc.Plain, sentence, st.fill(text)), key)
}

func (st stage) result(s *steps.Sheet, output, symbol, sentence, text string) *steps.Step {
	step := s.Result(st.prefix+output, st.marked(symbol), sentence, st.fill(text))
	st.hideIfUnchanged(step, output)
	return step
}

func (st stage) hideIfUnchanged(step *steps.Step, key string) {
	if st.isUnchanged != "" {
		step.Or(st.isUnchanged, "", st.earlier+key)
	}
}
