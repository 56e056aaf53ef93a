package compare

import (
	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/cohorts"
)

var figures = []calc.Figure{
	{
		ID: "pd", Title: "Default probability in both models", Draw: surfaces("pd", "Default probability"),
		Caption: "Both banks have the same borrowers and the same leverage. The two plots have the same scale.",
		After: []calc.Original{
			cite.Original(cite.HaugFinstad, "convention=thesis", "Figure 5.1", "Figure 5.2"),
			cite.Original(cite.HaugFinstad, "convention=thesis&frictions=true", "Figure 5.3"),
		},
	},
	{
		ID: "spread", Title: "Credit spread in both models", Draw: surfaces("spread", "Credit spread"),
		Caption: "The two plots have the same scale. Switch the convention to see how much of the gap in the thesis comes from its definitions.",
		After: []calc.Original{
			cite.Original(cite.HaugFinstad, "convention=thesis", "Figure 5.4", "Figure 5.5"),
			cite.Original(cite.HaugFinstad, "convention=thesis&frictions=true", "Figure 5.6"),
		},
	},
	{
		ID: "difference", Title: "Where the models differ", Draw: drawDifferences,
		Caption: "Each plot shows the cohort bank's value minus the perpetual bank's. Above zero, the cohort model finds more risk.",
	},
	{
		ID: "tables", Title: "The thesis's five borrowers", Draw: drawTables,
		Caption: "The rows are the thesis's five pairs of volatility and loan-to-value ratio. All other inputs, and the convention, are yours.",
		After:   cite.After(cite.HaugFinstad, "convention=thesis", "The thesis prints decimals: its 0.32 is 3,200 bp.", "Table 5.1", "Table 5.2"),
	},
	{
		ID: "borrower", Title: "One borrower under both models' rules", Draw: drawBorrower,
		Exempt: "a simulated path",
		Caption: "Both plots use the same random returns. A cohort loan can default only at maturity, and any spare collateral is released when the loan is renewed. " +
			"A perpetual loan defaults as soon as the assets fall to the threshold. Until then, all their gains stay as collateral. Change the seed for another borrower.",
		Unfolds: []string{"seed"},
		After:   cite.After(cite.HaugFinstad, "convention=thesis", "The thesis shows one rising and one falling path, but does not give their numbers. Our path is a different one.", "Figure 6.3", "Figure 6.4"),
	},
}

func surfaces(output, name string) func(calc.Values) ([]calc.Plot, error) {
	return func(in calc.Values) ([]calc.Plot, error) {
		both := []calc.Plot{
			cohorts.Surface("Cohort bank (Nagel and Purnanandam)", "cohort_"+output),
			cohorts.Surface("Perpetual bank (Atreya and others)", "perpetual_"+output),
		}
		for _, p := range both {
			p.Field.Shared = true
			p.Field.Z.Name = name
		}
		if output == "spread" && isThesis(in) {
			both[0].Remark = unlikeSpreads
		}
		return both, nil
	}
}

const unlikeSpreads = "As in the thesis, the cohort bank's “spread” is its expected loss over the whole horizon, not a rate per year."

func drawDifferences(calc.Values) ([]calc.Plot, error) {
	both := []calc.Plot{cohorts.Surface("Default probability", "pd_difference"), cohorts.Surface("Credit spread", "spread_difference")}
	for _, p := range both {
		p.Field.Diverging = true
		p.Field.Z.Name = "Difference"
	}
	return both, nil
}

func drawTables(in calc.Values) ([]calc.Plot, error) {
	vols, ltvs := calc.Varied{Key: "vol"}, calc.Varied{Key: "ltv"}
	for _, row := range cohorts.ThesisRows {
		vols.Values = append(vols.Values, row.Vol)
		ltvs.Values = append(ltvs.Values, row.LTV)
	}
	models := []struct{ name, prefix, set string }{
		{"Cohort", "cohort_", "frictions=false"}, {"Perpetual", "perpetual_", "frictions=false"}, {"Perpetual, frictions", "perpetual_", "frictions=true"},
	}
	table := func(output string, unit calc.Unit) *calc.Table {
		t := &calc.Table{
			Columns: []calc.Axis{{Name: "Volatility", Unit: calc.Percent}, {Name: "Loan-to-value", Unit: calc.Percent}},
			Sources: make([]calc.Source, 2),
		}
		for _, model := range models {
			t.Columns = append(t.Columns, calc.Axis{Name: model.name, Unit: unit})
			t.Sources = append(t.Sources, calc.Source{Output: model.prefix + output, Set: model.set, Varied: []calc.Varied{vols, ltvs}})
		}
		return t
	}
	pds, spreads := table("pd", calc.Percent), table("spread", calc.BP)
	for _, row := range cohorts.ThesisRows {
		pd := []calc.Value{calc.Cell(row.Vol), calc.Cell(row.LTV)}
		spread := []calc.Value{pd[0], pd[1]}
		for _, model := range models {
			at, err := in.WithQuery(calc.Assign("vol", row.Vol) + "&" + calc.Assign("ltv", row.LTV) + "&" + model.set)
			if err != nil {
				return nil, err
			}
			pdKey, spreadKey := model.prefix+"pd", model.prefix+"spread"
			result, err := at.Evaluate(calc.Request{Outputs: []string{pdKey, spreadKey}})
			if err != nil {
				return nil, err
			}
			pd = append(pd, result.Values[pdKey])
			spread = append(spread, result.Values[spreadKey])
		}
		pds.Rows = append(pds.Rows, pd)
		spreads.Rows = append(spreads.Rows, spread)
	}
	second := calc.Plot{Title: "Credit spread", Table: spreads}
	if isThesis(in) {
		second.Remark = unlikeSpreads
	}
	return calc.Plots(calc.Plot{Title: "Default probability", Table: pds}, second)
}
