package mrel

import (
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
)

// Working gives the worked steps, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{{
		ID: "cap", Title: "The cap on subordination, and the debt to issue", Query: "amounts=20,50,30&weights=0,0.35,1",
		Vary: []string{"amounts_2=40:70:5", "amounts_3=10:40:5", "pillar2=1%:2.5%:0.5%", "own_funds=15%:19%:1%"}, Ask: []string{"rwa", "low_limit", "requirement", "snp_to_issue"},
		Text: "A bank holds government bonds of {amounts_1}, mortgages of {amounts_2} and business loans of {amounts_3}. Their risk weights are {weights_1}, {weights_2} and {weights_3}. " +
			"As shares of its risk-weighted assets, Pillar 1 is {pillar1}, Pillar 2 is {pillar2}, the combined buffers are {buffers}, and its own funds are {own_funds}. " +
			"It has no senior non-preferred (SNP) debt yet. The cap's formula counts both pillars twice and the buffers once, which gives a share of risk-weighted assets. " +
			"The authority asks the bank to subordinate the greater of the formula's amount and 8 % of total assets. " +
			"That amount is the cap on subordination. All own funds count towards it, and SNP debt must fill the rest.",
	}},
}

func write(s *steps.Sheet) {
	s.Symbol("amounts", "A")
	s.Symbol("weights", "w")
	s.Symbol("own_funds", "k")
	s.Symbol("issued", "S")
	s.Neutral("issued", 0)
	s.Require("sum(amounts) > 0", "The bank must have some assets.")
	s.Require("countercyclical <= buffers", "The countercyclical buffer must be a part of the combined buffers.")
	writeAssets(s)
	writeLowLimit(s)
	writeHighLimit(s)
}

func writeAssets(s *steps.Sheet) {
	s.Heading("Risk-weighted assets")
	classes := len(s.In.List("amounts"))
	t := s.Table("Asset classes", "Do the same for every class.", strconv.Itoa(classes), 0)
	t.Column("weighted", "W", "Risk-weighted amount", calc.Money, "Multiply the amount in a class of assets by its risk weight.", "weights[i]*amounts[i]")
	for i := range classes {
		s.Gives(calc.Nth("weighted", i), "weighted["+strconv.Itoa(i+1)+"]")
	}
	s.Result("rwa", "RWA", "Add up the risk-weighted amounts.", "sum(weighted)")
	s.Result("total_assets", "TA", "Add up the amounts without their weights.", "sum(amounts)")
	s.Result("risk_weight", "RW", "The ratio of the two sums is the average risk weight.", "rwa/total_assets")
}

func writeLowLimit(s *steps.Sheet) {
	s.Heading("The cap on subordination")
	s.Result("low_limit", "m_low", "Both pillars count twice: once to absorb losses, and once to recapitalise the bank. Here the buffers count once.",
		"2*pillar1 + 2*pillar2 + buffers")
	s.Step("low_amount", "L", calc.Money, "That result is a share of the risk-weighted assets. Turn it into an amount.", "low_limit*rwa")
	s.Result("floor", "F", "The cap's other term is 8 % of total assets.", "0.08*total_assets")
	s.Result("floor_binds", "", "Is 8 % of total assets the greater term?", "floor > low_amount").
		Or("!(abs(floor - low_amount) >= 1e-14*(floor + low_amount))", "Is 8 % of total assets the greater term? The two terms are equal.", "0")
	s.Result("requirement", "Cap", "The cap is the greater of the two terms.", "max(low_amount, floor)")

	s.Heading("Senior non-preferred debt")
	s.Step("own_amount", "K", calc.Money, "The bank's own funds count towards the cap. Turn them into an amount too.", "own_funds*rwa")
	s.Result("snp_to_issue", "SNP", "If the authority asks for all of the cap, new senior non-preferred debt must fill any gap.", "max(0, requirement - own_amount - issued)")
}

func writeHighLimit(s *steps.Sheet) {
	s.Heading("With buffers counted twice")
	s.Result("high_limit", "m_high", "Now count the buffers a second time, except for the countercyclical one.", "low_limit + buffers - countercyclical")
	s.Result("high_requirement", "Cap_high", "Find the cap again, with that share.", "max(high_limit*rwa, floor)")
	s.Result("high_snp_to_issue", "SNP_high", "Find the gap to that cap.", "max(0, high_requirement - own_amount - issued)")
}
