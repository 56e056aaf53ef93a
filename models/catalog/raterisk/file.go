package raterisk

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/wire"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/onebank"
	"bankrisk/models/raterisk"
)

// Package positions reads the file, and fills the lists from it.

func fill() *calc.Fill {
	return &calc.Fill{
		Key: calc.KeyFile, Title: "Read the positions from a file", Replaces: true, Targets: append(slices.Clone(lists), onebank.KeyRemarks),
		Help: []string{
			"The table may have a row for each position: its amount, its term, and its side. Without a column of sides, liabilities have a minus.",
			"Or it may have a row for each bucket, with a column of assets and one of liabilities. A bucket such as “3-12m” has its midpoint as its term.",
		},
	}
}

func fileInputs() []calc.Input {
	file := calc.Input{
		Key: calc.KeyFile, Label: "Positions", Help: "One bank's table of positions or buckets. It replaces the four lists.", Unset: "the lists",
		Kind: calc.File, Use: calc.ForFilling,
	}
	options := append([]calc.Input{
		{
			Key: "bucket_terms", Label: "Terms of open buckets", Kind: calc.Text, Unset: "every bucket must have an end",
			Help: "In years, for a bucket without a midpoint: 20, or for several, over 15y=20; no maturity=2.5.",
		},
		{Key: "table", Label: "Sheet", Help: "Its name, in a workbook with several tables of positions.", Kind: calc.Text, Unset: "the only one", Rare: true},
	}, field.ReadingOptions("amount=Balance,term=3", calc.Condition{})...)
	return slices.Concat([]calc.Input{file}, field.ForFilling(calc.KeyFile, options...), []calc.Input{onebank.RemarksInput()})
}

// hasLongTable reports whether a file is loaded that has more terms than the lists can hold. Its extract is then the whole table.
func hasLongTable(in calc.Values) bool {
	extract := in.File(calc.KeyFile)
	return extract != nil && len(extract.Bytes) > 0
}

func longTable(in calc.Values) (raterisk.Bank, error) {
	extract := in.File(calc.KeyFile)
	return calc.Remember(extract, "bank", "", func() (b raterisk.Bank, err error) {
		err = wire.Read(extract.Bytes, &b)
		return b, err
	})
}

func noteFile(in calc.Values, out *calc.Result) {
	onebank.NoteRemarks(in, out)
	switch {
	case hasLongTable(in):
		out.Override(lists...)
	case in.Origin("assets") == calc.Assumed || in.Origin("liabilities") == calc.Assumed:
		out.Warnf("The file is not loaded, so these results rest on the bands in the lists. Load it again to get results from its exact terms.")
	}
}
