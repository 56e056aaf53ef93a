package field

import (
	"strings"

	"bankrisk/internal/calc"
)

// ReadingOptions declares the inputs that table.OptionsOf reads. They have an effect when there is a file to read.
func ReadingOptions(sampleColumns string, when calc.Condition) []calc.Input {
	options := []calc.Input{
		{
			Key: calc.KeyColumns, Label: "Columns", Kind: calc.Text, Unset: "found by name or content", Rare: true,
			Help: "Which column is which, by heading or position, as in " + sampleColumns + ".",
		},
		{
			Key: calc.KeyUnits, Label: "Units of columns", Kind: calc.Text, Unset: "as the cells or headings say", Rare: true,
			Help: "For columns whose numbers have no unit. Write a column's role, then =%, =bp or =decimal. For amounts, write =thousands, =millions or =billions.",
		},
		{
			Key: calc.KeyDateOrder, Label: "Order of dates", Help: "How to read dates such as 03/04/2021 or 19389.", Kind: calc.Choice, Default: "auto", Rare: true,
			Options: calc.DateOrders,
		},
		{
			Key: calc.KeyDecimal, Label: "Decimal mark", Help: "How to read numbers such as 1,234.", Kind: calc.Choice, Default: "auto", Rare: true,
			Options: calc.DecimalMarks,
		},
		{
			Key: calc.KeyEncoding, Label: "Encoding", Kind: calc.Text, Unset: "UTF-8 or UTF-16, or else Windows-1252", Rare: true,
			Help: "The file's text encoding. Use any name that browsers know, such as gbk or windows-1250.",
		},
	}
	for i := range options {
		options[i].When = when
	}
	return options
}

// RepairOptions declares the inputs that repair.PolicyOf reads.
func RepairOptions(when calc.Condition) []calc.Input {
	return []calc.Input{
		{
			Key: calc.KeyRepair, Label: "Repairs", Help: "Whether to correct share splits, prices in pence, wrong units and repeated last prices.", Kind: calc.Choice, Default: "auto", Rare: true, When: when,
			Options: []calc.Option{{Value: "auto", Label: "Make the clear ones"}, {Value: "none", Label: "None: only warn"}},
		},
		{
			Key: calc.KeyAnswers, Label: "Answers to findings", Kind: calc.Text, MaxLen: 20_000, Unset: "the general setting for repairs decides", Rare: true, When: when,
			Help: "Accept or refuse single repairs, as in ALDR split 2019-06-03=yes,BRCH padding=no.",
		},
	}
}

// ForFilling returns some inputs as the options of the calc.Fill whose File input has a key.
// They lose their defaults, which mean the same as no value, so that a link without files lists none of them.
func ForFilling(key string, options ...calc.Input) []calc.Input {
	for i := range options {
		in := &options[i]
		in.Use, in.When = calc.ForFilling, calc.Given(key)
		if in.Kind == calc.Choice {
			in.Default, in.Unset = "", strings.ToLower(in.Options[0].Label)
		}
	}
	return options
}
