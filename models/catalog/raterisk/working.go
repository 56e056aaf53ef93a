package raterisk

import (
	"fmt"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
	"bankrisk/models/raterisk"
)

// Working gives the worked steps, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{
		{
			ID: "duration", Title: "The duration gap and the change in equity", Query: "assets=800&asset_terms=6&liabilities=720&liability_terms=2&shift=0.01&yield=0.08",
			Vary: []string{"asset_terms_1=4:8:0.5", "liabilities_1=680:760:20", "shift=0.5%:2%:0.5%", "liability_terms_1=2,2.5"}, Ask: []string{"duration_gap", "linear_change"},
			Text: "A bank's assets are worth {assets_1}, and have a Macaulay duration of {asset_terms_1}. Its liabilities are worth {liabilities_1}, and have a Macaulay duration of {liability_terms_1}. " +
				"Both yield {yield}, compounded once a year. All rates now change: each has {shift} added to it. Use the duration gap, and leave out convexity.",
		},
		{
			ID: "income", Title: "The repricing gap and the change in income", Query: "assets=30,70&asset_terms=0.5,5&liabilities=60,32&liability_terms=0.25,3",
			Vary: []string{"assets_1=20:45:5", "liabilities_1=50:58:2", "shift=0.5%:3%:0.5%", "assets_2=70,120"}, Ask: []string{"repricing_gap", "gap_income", "income_change"},
			Text: "A bank has loans of {assets_1} that reprice in {asset_terms_1}, and bonds of {assets_2} that reprice in {asset_terms_2}. " +
				"It has deposits of {liabilities_1} that reprice in {liability_terms_1}, and other debt of {liabilities_2} that reprices in {liability_terms_2}. " +
				"All rates change today: each has {shift} added to it. Look one year ahead. The textbook's estimate applies the new rates for the whole year. " +
				"The change in a year's income applies them only after each position reprices.",
		},
	},
}

// side names the lists of one side of the balance sheet.
type side struct {
	amounts, terms string
	count          int
}

func write(s *steps.Sheet) {
	s.Neutral("yield", 0)
	s.Symbol("shift", "δ")
	s.Symbol("parallel", "R_P")
	s.Symbol("short", "R_S")
	s.Symbol("long", "R_L")
	s.Symbol("tier1", "K")
	s.Heading("The duration gap")
	assets, liabilities := writeSides(s)
	writeDurationGap(s, assets, liabilities)
	writeEquity(s, assets, liabilities)
	writeIncome(s, assets, liabilities)
	writeShocks(s, assets, liabilities)
}

// writeSides returns the typed lists, or adds the tables of a file that has too many terms for them.
func writeSides(s *steps.Sheet) (assets, liabilities side) {
	if hasLongTable(s.In) {
		b, err := longTable(s.Fixed(lists...))
		if err != nil {
			panic(err) // Eval has read the same table
		}
		return writeBook(s, "Assets", "a", "t_A", b.Assets), writeBook(s, "Liabilities", "ℓ", "t_L", b.Liabilities)
	}
	s.Symbol("assets", "a")
	s.Symbol("asset_terms", "t_A")
	s.Symbol("liabilities", "ℓ")
	s.Symbol("liability_terms", "t_L")
	return side{"assets", "asset_terms", len(s.In.List("assets"))}, side{"liabilities", "liability_terms", len(s.In.List("liabilities"))}
}

func writeBook(s *steps.Sheet, title, amountSymbol, termSymbol string, book raterisk.Book) side {
	if len(book) == 0 {
		book = raterisk.Book{{}} // a table needs a row
	}
	var amounts, terms []float64
	for _, p := range book {
		amounts = append(amounts, p.Amount)
		terms = append(terms, p.Term)
	}
	name := strings.ToLower(title)
	read := side{name + "_read", name + "_terms_read", len(book)}
	t := s.Table(title, "The file has these "+name+".", strconv.Itoa(len(book)), 0)
	t.Known(read.amounts, amountSymbol, "Amount", calc.Money, amounts)
	t.Known(read.terms, termSymbol, "Term", calc.Years, terms)
	return read
}

func (d side) total() string    { return "sum(" + d.amounts + ")" }
func (d side) exposure() string { return "sum(" + d.amounts + "*" + d.terms + ")" }
func (d side) loss() string     { return "sum(" + d.amounts + "*(1 - exp(-shift*" + d.terms + ")))" }

func (d side) repricing() string { return "sum(" + d.amounts + "*(" + d.terms + " <= 1))" }
func (d side) weighted() string {
	return "sum(" + d.amounts + "*(" + d.terms + " <= 1)*(1 - " + d.terms + "))"
}

func writeDurationGap(s *steps.Sheet, assets, liabilities side) {
	s.Step("total_assets", "A", calc.Money, "Add up the assets.", assets.total())
	s.Step("total_liabilities", "L", calc.Money, "Add up the liabilities.", liabilities.total())
	s.Require("total_assets > 1e-200*(1 + total_liabilities)", "The assets must add up to more than zero.")
	s.Result("asset_duration", "D_A", "The duration of the assets is the mean of their terms, weighted by their amounts.", assets.exposure()+"/total_assets")
	s.Step("liability_duration", "D_L", calc.Years, "Find the duration of the liabilities in the same way.", liabilities.exposure()+"/total_liabilities").
		Or("total_liabilities == 0", "", "0")
	s.Result("duration_gap", "DG", "The duration gap is the difference of the two. The liabilities count in proportion to their size.",
		"asset_duration - total_liabilities/total_assets*liability_duration")
}

func writeEquity(s *steps.Sheet, assets, liabilities side) {
	const linear = "-duration_gap*total_assets*shift/(1 + yield)"
	s.Heading("The change in equity")
	s.Result("linear_change", "ΔE_lin", "The textbook's estimate is a straight line in the shift. It divides by 1 + y, which turns Macaulay durations into modified durations.", linear).
		Or("yield == 0", "The textbook's estimate is a straight line in the shift. It takes the terms as modified durations.", linear)
	s.Result("asset_loss", "X_A", "To include convexity, discount each asset by the shift over its term, and add up the losses. A gain is negative.", assets.loss())
	s.Step("liability_loss", "X_L", calc.Money, "Do the same for the liabilities.", liabilities.loss())
	s.Result("equity_change", "ΔE", "Equity gains what the liabilities lose in value, and loses what the assets lose.", "liability_loss - asset_loss")
	s.Step("difference", "C", calc.Money, "The two answers differ by this much. The textbook's estimate leaves out convexity, and it shifts a yield that compounds once a year, not continuously.",
		"equity_change - linear_change").
		Or("yield == 0", "The two answers differ by this much, because the textbook's estimate leaves out convexity.", "equity_change - linear_change")
}

func writeIncome(s *steps.Sheet, assets, liabilities side) {
	nothingReprices := fmt.Sprintf("sum(%s <= 1) + sum(%s <= 1) == 0", assets.terms, liabilities.terms)
	step := func(key, symbol, sentence, text string) {
		s.Step(key, symbol, calc.Money, sentence, text).Or(nothingReprices, "", "0")
	}
	s.Heading("The change in a year's income")
	s.When(nothingReprices, func() {
		s.Say("No position reprices within one year. So there is no repricing gap, and the year's income does not change.")
	})
	step("repricing_assets", "RSA", "Add up the rate-sensitive assets, which reprice within one year. A condition in brackets counts as 1 if it holds, and otherwise as 0.", assets.repricing())
	step("repricing_liabilities", "RSL", "Add up the rate-sensitive liabilities.", liabilities.repricing())
	s.Result("repricing_gap", "G", "The repricing gap is their difference.", "repricing_assets - repricing_liabilities")
	s.Result("gap_income", "ΔI_gap", "The textbook's estimate gives that gap the new rate for the whole year.", "repricing_gap*shift")
	step("weighted_assets", "H_A", "But an asset has the new rate only after it reprices. So weight each by the rest of the year.", assets.weighted())
	step("weighted_liabilities", "H_L", "Weight the liabilities in the same way.", liabilities.weighted())
	s.Result("income_change", "ΔI", "The change in income is the shift times the difference.", "shift*(weighted_assets - weighted_liabilities)")
}

func writeShocks(s *steps.Sheet, assets, liabilities side) {
	// entry returns the formula of a row, in a table that has the assets first.
	entry := func(ofAssets, ofLiabilities string) string {
		return fmt.Sprintf("if(i <= %d, %s[i], %s[i - %[1]d])", assets.count, ofAssets, ofLiabilities)
	}
	s.Heading("Basel's six shocks")
	t := s.Table("Positions", "Find both shocks for every position. The assets come first, and then the liabilities with a minus.", strconv.Itoa(assets.count+liabilities.count), 0)
	t.Column("position", "x", "Amount", calc.Money, "", entry(assets.amounts, "-"+liabilities.amounts))
	t.Column("term", "t", "Term", calc.Years, "", entry(assets.terms, liabilities.terms))
	t.Column("short_shock", "δ_S", "Short-rate shock", calc.Percent, "The short-rate shock falls with a position's term.", "short*exp(-term/4)")
	t.Column("long_shock", "δ_L", "Long-rate shock", calc.Percent, "The long-rate shock rises with that term.", "long*(1 - exp(-term/4))")
	change := func(exponent string) string { return "sum(position*(exp(" + exponent + "*term) - 1))" }
	s.Result("parallel_up", "ΔE_1", "Under each shock, revalue all positions and add up their changes. In the first, all rates rise by the parallel shock.", change("-parallel"))
	s.Result("parallel_down", "ΔE_2", "In the second, all rates fall by as much.", change("parallel"))
	s.Result("steepener", "ΔE_3", "In the steepener, short rates fall and long rates rise.", change("-(0.9*long_shock - 0.65*short_shock)"))
	s.Result("flattener", "ΔE_4", "In the flattener, short rates rise and long rates fall.", change("-(0.8*short_shock - 0.6*long_shock)"))
	s.Result("short_up", "ΔE_5", "In the fifth, rates rise by the short-rate shock.", change("-short_shock"))
	s.Result("short_down", "ΔE_6", "In the sixth, they fall by as much.", change("short_shock"))
	s.Result("worst_loss", "W", "Take the worst of the six losses, or 0 if none is a loss.", "-min(0, parallel_up, parallel_down, steepener, flattener, short_up, short_down)")
	s.Result("outlier", "", "Is the bank an outlier? It is one if that loss is above 15 % of its Tier 1 capital.", fmt.Sprint("worst_loss > ", raterisk.OutlierShare, "*tier1")).
		Or("!given(tier1)", "", "none")
}
