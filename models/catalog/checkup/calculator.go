// Package checkup declares the calculator checkup: “One bank in every model”. It has no mathematics of its own.
package checkup

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/layers"
	"bankrisk/models/catalog/internal/onebank"
	"bankrisk/models/catalog/internal/runs"
	"bankrisk/models/catalog/internal/svb"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("checkup", declare)

const atSVB = "name=SVB Financial Group on 8 March 2023, in millions of dollars&" + svb.Shares + "&rate=0.0518&" + svb.Books + "&tier2=91&snp=0&senior=3279"

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "One bank in every model", Authors: "Merton; Nagel and Purnanandam; Ronn and Verma; Jiang and others; Kalland-Olsen and Reiersen",
		Question: "How risky is this bank?",
		Words:    "checkup report analyst summary SVB distance to default FDIC BankFind call report", Next: []string{"price-history", "rate-risk", "panel"},
		Sources: []calc.Work{cite.Merton1974, cite.NagelPurnanandam2019, cite.RonnVerma1986, cite.Jiang2023, cite.KallandOlsenReiersen2021},
		Inputs:  onebank.Declare(),
		Outputs: declareOutputs(),
		Presets: []calc.Preset{
			{Name: "From the share price alone"},
			{
				Name: "SVB on the eve of its run", Query: atSVB, NotFiled: "insured,tier2",
				Filed:   svb.BooksFiled + " " + svb.SharesFiled + " The rate is that day's one-year Treasury yield.",
				Assumed: svb.BooksAssumed + " Its junior subordinated debentures count as Tier 2. The franchise and the discount are ours; without a fire sale it just survives a full run.",
			},
			{
				Name:  "A simulated European bank",
				Query: "name=A simulated bank&equity=9&equity_vol=0.28&liabilities=92&assets=100&loss=1.5&cash=12&insured=35&uninsured=25&tier2=2&snp=4&senior=12&rate=0.02",
			},
		},
		Figures: figures,
		Profile: &calc.Profile{Facts: onebank.Facts, Defining: onebank.Defining, Onward: onward},
		Fill:    fill(),
		Own:     []string{"equity", "equity_vol", "liabilities"},
		Explore: calc.Exploration{Output: "merton_pd", X: "equity_vol", Y: "equity"},
		Eval:    eval,
	}
}

func declareOutputs() []calc.Output {
	chance := func(key, label, help string) calc.Output {
		return calc.Output{Key: key, Label: label, Help: help, Unit: calc.Percent, Probability: true, RiskNeutral: true, Slow: true}
	}
	shiftLoss := calc.Output{
		Key: "shift_loss", Label: "Loss from the shift", Help: "The loss on the assets. The run test adds it to the loss not in the books.",
		Unit: calc.Money, Sum: true, When: calc.Unless("shift", "0"), Appended: true,
	}
	return slices.Concat([]calc.Output{
		{Key: "distance", Label: "Distance to default, 1 year", Help: "From Merton's model, in standard deviations.", Headline: true},
		{Key: "merton_pd", Label: "Default probability, 1 year", Help: "From Merton's model.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Headline: true},
		chance("cohort_pd", "Default probability, 5 years", "From the cohort model."),
		chance("cohort_merton_pd", "Merton's default probability, 5 years", "Over five years, from the same equity and volatility."),
		{Key: "premium", Label: "Fair deposit premium", Help: "Per unit insured, for a year.", Unit: calc.BP, Headline: true},
		runs.State(), runs.Threshold(),
	}, runs.Margins(), []calc.Output{shiftLoss}, layers.Each(calc.Output{Key: "_spread", Label: " spread", Help: "Of a five-year bond.", Unit: calc.BP}))
}

func onward(in calc.Values) *calc.Onward { return onebank.Onward(onebank.Of(in), onebank.WholeID) }

func eval(in calc.Values, out *calc.Result) error {
	bank := onebank.Of(in)
	if err := checkShift(in, bank); err != nil {
		return err
	}
	warn(in, out, bank)
	for _, p := range parts {
		if err := p.consult(bank, out); err != nil {
			return err
		}
	}
	setShiftLoss(in, out, bank)
	if out.ForPage {
		out.Report = report(in, bank)
	}
	return nil
}

func checkShift(in calc.Values, bank onebank.Bank) error {
	switch {
	case in.Has("positions") && !in.Has("position_terms"):
		return calc.Refuse("position_terms", "must be given with %s", calc.InputName("positions"))
	case in.Has("position_terms") && !in.Has("positions"):
		return calc.Refuse("positions", "must be given with %s", calc.InputName("position_terms"))
	case bank.Shift.Value != 0 && !bank.HasTerms():
		return calc.Refuse("duration", "must be given with %s, as the bank has no assets by term", calc.InputName("shift"))
	}
	return nil
}

// setShiftLoss gives the loss as a part of the run test, and so only beside it.
func setShiftLoss(in calc.Values, out *calc.Result, bank onebank.Bank) {
	if !in.HasOutput("shift_loss") && out.Outputs == nil {
		return
	}
	if _, err := bank.Run(); err != nil {
		out.OmitBecause(reasonOf(err), "shift_loss")
		return
	}
	out.Set("shift_loss", bank.ShiftLoss().Value)
}
