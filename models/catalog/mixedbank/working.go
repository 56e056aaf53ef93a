package mixedbank

import (
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
	"bankrisk/models/cohort"
)

// Working gives the outline of the method, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{{
		ID: "books", Title: "A bank with mortgages and business loans", Query: "audits_per_year=1",
		Vary: []string{"amount_2=22:31:1", "book_correlation=0.4:0.9:0.05", "rate=1%,1.5%"}, Ask: []string{"capital_ratio", "asset_vol", "pd"},
		Text: "A bank has mortgages worth {amount_1}, business loans worth {amount_2}, liquid assets of {liquid} and other business worth {other_business}. " +
			"The common factors of its books and of its other business have a correlation of {book_correlation}. " +
			"A supervisor audits it once a year for {horizon}, and closes it if its assets are below its debt. Use the calculator “A bank with several loan books”. " +
			"Where two values are listed below, they describe the borrowers and loans of the two books, the mortgages first.",
	}},
}

func write(s *steps.Sheet) {
	bank, err := bankOf(s.Outline())
	if err != nil {
		s.Say("The model refuses these inputs.")
		return
	}
	for _, key := range []string{"liquid", "other_business", "trigger", "resolution_cost"} {
		s.Neutral(key, 0)
	}
	writeAssets(s, bank)
	writeDebt(s)
	writeClosure(s)
	writeClasses(s, bank)

	s.Heading("The claims on the bank")
	s.Symbol("ltv", "LTV")
	s.Symbol("all_lost", "ℓ")
	s.FromModel("debt_spread", "s", "Treat all the debt as one class, which loses the share ℓ, and find its spread in the same way.").DefinedAs("-ln(1 - Mean(all_lost))/horizon")
	s.FromModel("debt", "D_M", "The debt's market value is what is owed, less the expected losses.").DefinedAs("owed*(1 - Mean(all_lost))")
	s.FromModel("default_cost", "BC", "The paths also give the present value of the assets that closure destroys.")
	hasEquity := s.Results["equity"].Number > 1e-6*bank.Assets()
	s.DerivedIf(hasEquity, "equity", "E", "Shareholders own the rest of the assets.", "assets - debt - default_cost")
}

func writeAssets(s *steps.Sheet, bank cohort.Mixed) {
	var amounts, vols []float64
	for _, book := range bank.Books {
		amounts = append(amounts, book.Amount)
		vols = append(vols, bookVol(bank, book))
	}
	s.Heading("The assets")
	s.Say("Each book is the loans of a cohort bank, scaled to its value A today. That value moves with the common factor of the book's borrowers. The cohort model gives its volatility v exactly.")
	t := s.Table("Loan books", "Do the same for every book.", strconv.Itoa(len(amounts)), 0)
	t.Values("book_value", "A", "Value today", calc.Money, amounts)
	t.Values("book_vol", "v", "Volatility of the book", calc.Percent, vols)
	t.Column("at_risk", "e", "Money at risk", calc.Money, "A book's money at risk is its value times the volatility of that value.", "book_value*book_vol")
	s.Result("assets", "P_0", "Add up the loan books and any other assets.", "liquid + other_business + sum(book_value)")
	s.Step("other_risk", "e_X", calc.Money, "The other business has this money at risk.", "other_business*other_vol")
	s.Step("joint_risk", "e_J", calc.Money, "If all factors moved together, the risks would add up.", "other_risk + sum(at_risk)")
	s.Step("separate_risk", "e_I", calc.Money, "If they were independent, the squares of the risks would add up.", "sqrt(other_risk^2 + sum(at_risk^2))")
	s.DerivedIf(s.Results["asset_vol"].Number > 1e-100, "asset_vol", "σ_P", "The correlation between the factors weighs those two cases, and gives the volatility of the assets.",
		"sqrt(book_correlation*joint_risk^2 + (1 - book_correlation)*separate_risk^2)/assets")
}

// bookVol returns the volatility of one book's value today. It needs no simulation.
func bookVol(bank cohort.Mixed, book cohort.Book) float64 {
	if book.Amount == 0 {
		return 0
	}
	bank.Books, bank.Liquid, bank.Other = []cohort.Book{book}, 0, 0
	vol, _ := bank.AssetVol() // the model has accepted this book as a part of the bank
	return vol
}

// rank returns the subscript of the class with an index.
func rank(index int) string { return "_" + strconv.Itoa(index+1) }

func writeDebt(s *steps.Sheet) {
	s.Heading("The debt and the chance of closure")
	if s.In.Has("capital_ratio") {
		s.Symbol("capital_ratio", "k")
		s.Gives("capital_ratio", "capital_ratio")
		s.Step("owed", "D", calc.Money, "The capital ratio sets the debt. All its classes are scaled by one factor.", "(1 - capital_ratio)*assets")
		return
	}
	sum := ""
	for j, class := range classes {
		s.Symbol(class.key, "D"+rank(j))
		s.Neutral(class.key, 0)
		if j > 0 {
			sum += " + "
		}
		sum += class.key
	}
	s.Step("owed", "D", calc.Money, "Add up the classes of debt.", sum)
	s.Result("capital_ratio", "k", "The capital ratio is the share of the assets that is not owed.", "(assets - owed)/assets")
}

func writeClosure(s *steps.Sheet) {
	s.Symbol("closure", "τ")
	s.Step("barrier", "B", calc.Money, "An audit closes the bank if the present value of its assets is below this level.", "owed/(1 - trigger)")
	s.Say("Simulate paths of the correlated factors. On each path, value the assets at every audit, and find the first audit τ at which the capital ratio is below zero, or below the trigger if there is one.")
	s.FromModel("pd", "PD", "The paths give the risk-neutral chance that the bank is closed by the horizon.").DefinedAs("Prob(closure <= horizon)")
}

// writeClasses starts with the class that takes the first losses.
func writeClasses(s *steps.Sheet, bank cohort.Mixed) {
	s.Heading("The classes of debt")
	s.Say("At closure, the assets less any resolution cost are paid out by rank. Each class loses the share ℓ that is not paid. A bank that is never closed pays in full.")
	isLowest := true
	for j := len(classes) - 1; j >= 0; j-- {
		if bank.Debts[j] == 0 {
			continue
		}
		class := classes[j]
		lost, loss, spread := class.key+"_lost", class.key+"_loss", class.key+"_spread"
		s.Symbol(lost, "ℓ"+rank(j))
		s.FromModel(loss, "EL"+rank(j), class.label+" have this expected loss.").DefinedAs("Mean(" + lost + ")")
		s.DerivedIf(s.Results[loss].Number < 0.999, spread, "s"+rank(j), "Their spread is the extra yearly yield that makes up for that loss.", "-ln(1 - "+loss+")/horizon")
		if isLowest {
			s.Gives("junior_spread", spread)
		}
		isLowest = false
	}
}
