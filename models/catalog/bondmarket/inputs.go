package bondmarket

import (
	"slices"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/curves"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/layers"
)

const curveFile = "curve_file"

// describesBonds holds unless the quotes are the first example's, which have only a date, a class, a duration and a spread.
var describesBonds = calc.AnyOf(calc.Given(calc.KeyFile), calc.When("example", "banks"))

func inputs() []calc.Input {
	file := quoteFile.Inputs("Quotes", "Each row is one quote, with its date and class. It also needs a duration and a spread, or else a price, a coupon and a maturity.", "class=Rank,spread=4")
	file[0].Preview = func(in calc.Values) calc.Preview {
		read, _ := fileOf(in)
		return read.Preview(in)
	}
	example := calc.Input{
		Key: "example", Label: "Simulated example", Help: "What is shown until you load a file.", Kind: calc.Choice, Default: "quotes", Rare: true, When: calc.Empty(calc.KeyFile),
		Options: []calc.Option{{Value: "quotes", Label: "A year of daily spreads"}, {Value: "banks", Label: "Three years of six banks' prices"}},
	}
	return slices.Concat(file, []calc.Input{example}, priceInputs(), sampleInputs(), analysisInputs(), bankInputs())
}

// priceInputs are those for a file that has prices in place of spreads.
func priceInputs() []calc.Input {
	frequency := field.Optional(field.Frequency(), "from a column of that name")
	frequency.Slider = calc.Slider{}
	all := slices.Concat([]calc.Input{
		curves.FileInput(curveFile, "the typed curve, if one is needed"),
		curves.DateInput("settlement", "Date of the prices", "For a list of bonds without a column of dates.", "from the file, or from a curve of one day"),
		frequency, curves.DayCountInput(),
		{
			Key: "curve", Label: "Riskless curve", Help: "For a file of prices: one rate, or one for each tenor.", Unset: "from the table",
			Kind: calc.List, MaxLen: 360, Unit: calc.Percent, Range: calc.Closed(-0.2, 1), When: calc.Empty(curveFile),
		},
		{
			Key: "tenors", Label: "Tenors of the curve", Help: "Shortest first.", Unset: "a flat curve",
			Kind: calc.List, MaxLen: 360, Unit: calc.Years, Range: calc.Closed(0, 100), When: calc.Empty(curveFile),
		},
		curves.CompoundingInput(),
	}, curves.KindInputs(curveFile), curves.TableInputs(curveFile))
	for i := range all {
		in := &all[i]
		in.Rare = !slices.Contains([]string{curveFile, "settlement", "compounding"}, in.Key)
		in.When = calc.AllOf(calc.Given(calc.KeyFile), in.When)
	}
	return append(all, calc.Input{
		Key: "horizon", Label: "Price callable bonds to", Kind: calc.Choice, Default: "call", Rare: true, When: describesBonds,
		Help:    "The market uses the call date for Tier 2 bonds, SNP bonds, and bonds whose coupon resets. For other callable bonds it uses the date with the lower yield.",
		Options: []calc.Option{{Value: "call", Label: "The call, as the market does"}, {Value: "maturity", Label: "Maturity"}},
	})
}

var priceKeys = sync.OnceValue(func() (keys []string) {
	for _, in := range priceInputs() {
		keys = append(keys, in.Key)
	}
	return keys
})

func classOptions() (options []calc.Option) {
	for _, layer := range layers.All {
		options = append(options, calc.Option{Value: layer.Key, Label: layer.Label})
	}
	return options
}

// sampleInputs say which quotes count, and as what.
func sampleInputs() []calc.Input {
	return []calc.Input{
		{
			Key: "class", Label: "Class of all bonds", Help: "For a file that does not give each bond's class.", Kind: calc.Choice, Default: "column", Rare: true, When: calc.Given(calc.KeyFile),
			Options: append([]calc.Option{{Value: "column", Label: "As a column says"}}, classOptions()...),
		},
		{
			Key: "classes", Label: "Names of classes", Kind: calc.Text, Unset: "the usual names", Rare: true,
			Help: "What your file's other names mean, as in Junior=tier2,HoldCo=snp,Covered=none.",
		},
		{
			Key: "banks_only", Label: "Banks only", Kind: calc.Switch, Default: "false", When: describesBonds,
			Help: "Keeps the issuers that have an SNP or a senior preferred bond in the file. Banks outside the EU often have neither.",
		},
		{
			Key: "keep", Label: "Keep only", Kind: calc.Text, MaxLen: 5000, Unset: "all quotes",
			Help: "Conditions on any columns, as in " + keepExample + ". Put | between alternatives, and write != to exclude a value.",
		},
		{Key: "from", Label: "First date", Help: "As 2021-03-31, 2021-03 or 2021.", Kind: calc.Text, Unset: "the first quote", Rare: true},
		{Key: "until", Label: "Last date", Help: "As 2021-03-31, 2021-03 or 2021: to the end of that day, month or year.", Kind: calc.Text, Unset: "the last quote", Rare: true},
	}
}

func analysisInputs() []calc.Input {
	duration := func(key, label, value string) calc.Input {
		return calc.Input{
			Key: key, Label: label, Help: "The daily means use only quotes within this band of durations, so that they compare similar bonds.",
			Unit: calc.Years, Default: value, Range: calc.Closed(0, 100), Slider: calc.Slider{Max: 10, Step: 0.25},
		}
	}
	return []calc.Input{
		duration("min_duration", "Shortest duration", "4"), duration("max_duration", "Longest duration", "5"),
		{
			Key: "regress", Label: "Class to study", Kind: calc.Choice, Default: "snp", Options: classOptions(),
			Help: "The regression uses the quotes of this class, of all durations. Its callable bonds are compared with its non-callable (bullet) bonds.",
		},
		{
			Key: "controls", Label: "Controls", Kind: calc.Text, Unset: "duration alone, as in the thesis", Rare: true,
			Help: "Further columns for the regression, with commas between them: for example callable, floating, issuer or date.",
		},
		{
			Key: "split", Label: "Split the means by", Help: "Any column, such as issuer, sector or callable.", Kind: calc.Text,
			Unset: "the groups, or else the issuers", Rare: true, When: calc.Never(), InFigures: true,
		},
		{
			Key: "groups", Label: "Groups of issuers", Kind: calc.Text, MaxLen: 5000, Unset: "as a column says", Rare: true,
			Help: "Your own, as in " + groupsExample + ". A star stands for any text.",
		},
		{
			Key: "years_to_call", Label: "Years to the call", Help: "Used for the break-even extra spread. Keep it near the band of durations.",
			Unit: calc.Years, Default: "4", Range: calc.Closed(0.01, 50), Slider: calc.Slider{Min: 1, Max: 10, Step: 0.25}, Rare: true, When: describesBonds,
		},
		{
			Key: "repurchase_premium", Label: "Repurchase premium", Help: "What the bank pays once, above par, to buy a bullet back. It gives the break-even extra spread. The thesis has 38 bp.",
			Unit: calc.BP, Default: "0.0038", Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 0.02, Step: 0.0001}, Rare: true, When: describesBonds,
		},
	}
}

// bankInputs are those of the bail-in model.
func bankInputs() []calc.Input {
	bank := layers.Inputs()
	for i := range bank {
		in := &bank[i]
		in.Rare = !slices.Contains([]string{"vol", "equity", "convention"}, in.Key)
		switch in.Key {
		case "maturity":
			in.Help, in.Range.Max = "The maturity of the model's bonds. Keep it near the band of durations.", 15
		case "senior", "rate": // the thesis's spreads depend on neither
			in.When = layers.Resolves
		}
	}
	return bank
}
