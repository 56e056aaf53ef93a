package onebank

import (
	"slices"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/runs"
)

// WholeID is that of the calculator whose inputs are the whole bank.
const WholeID = "checkup"

// The keys of the inputs that say where a bank was read from.
const (
	KeyFiles   = "files"
	KeyShares  = "shares"
	KeyTicker  = "ticker"
	KeySource  = "source"
	KeyRemarks = "file_remarks"
)

// MaxPositions is the most that a Book may have.
const MaxPositions = 40

// Defining holds the keys of the figures that make a bank the one it is.
var Defining = []string{"equity", "equity_vol", "liabilities", "assets", "loss", "cash", "insured", "uninsured"}

// Facts holds the keys of all inputs that are about the bank, and are no assumptions.
var Facts = slices.Concat([]string{"name"}, Defining, []string{"tier2", "snp", "senior", "duration", "positions", "position_terms", "funding", "funding_terms", "tier1"})

// Declare returns the inputs of the whole bank.
func Declare() []calc.Input {
	market := func(in calc.Input) calc.Input {
		in.Unset = "the models that need it are left out"
		return in
	}
	bonds := func(key, label, help string, top float64) calc.Input {
		return field.Optional(field.Balance(key, label, "", help, "", top), "the bank has none")
	}
	return slices.Concat([]calc.Input{
		{Key: "name", Label: "Bank, date and unit", Help: "The report's heading.", Kind: calc.Text, Unset: "the report names no bank"},
		market(field.Amount("equity", "Equity", "E", "Market value: share price times the number of shares.", "12", 30)),
		market(field.EquityVol("0.3")),
		market(field.Amount("liabilities", "Liabilities", "B", "All of them, deposits included, in the same unit as equity.", "92", 200)),
		field.When(calc.AllOf(calc.Given("equity"), calc.Given("equity_vol"), calc.Given("liabilities")), field.Rate("0.03")),
	}, declareRun(), []calc.Input{
		bonds("tier2", "Tier 2 bonds", "Subordinated debt.", 10), bonds("snp", "SNP bonds", "Senior non-preferred.", 10), bonds("senior", "Senior bonds", "Unsecured.", 50),
	}, declareShift(), declareRecord())
}

// runIsGiven returns the condition that the run has all that it needs, apart from one input.
func runIsGiven(except string) calc.Condition {
	var given []calc.Condition
	for _, key := range []string{"assets", "liabilities", "cash", "insured", "uninsured"} {
		if key != except {
			given = append(given, calc.Given(key))
		}
	}
	if except != "loss" {
		given = append(given, calc.AnyOf(calc.Given("loss"), calc.Unless("shift", "0")))
	}
	return calc.AllOf(given...)
}

func declareRun() []calc.Input {
	inputs := []calc.Input{
		field.Amount("assets", "Book assets", "", "At book value, cash included.", "", 200), runs.Loss(""), runs.Cash(""), runs.Insured(""), runs.Uninsured(""),
	}
	for i := range inputs {
		in := &inputs[i]
		in.Unset = "the run test is left out"
		in.When = runIsGiven(in.Key)
		in.InFigures = in.Key != "cash"
		if in.Key == "insured" || in.Key == "uninsured" { // with the bonds, they must fit into the liabilities
			in.When = calc.AnyOf(in.When, calc.Given("tier2"), calc.Given("snp"), calc.Given("senior"))
		}
	}
	return append(inputs, field.When(runIsGiven(""), runs.Franchise("0.05")), field.When(runIsGiven(""), runs.FireSale()))
}

func declareShift() []calc.Input {
	shift := field.Shift("0")
	shift.Help = "In percentage points. The resulting loss on the assets is added to the loss not in the books."
	shift.When = runIsGiven("loss")
	shifted := calc.AllOf(runIsGiven(""), calc.Unless("shift", "0"))
	duration := calc.Input{
		Key: "duration", Label: "Duration of the assets", Help: "The duration of the assets other than cash. It gives the loss from the shift.", Unset: "a shift in rates needs the table of assets by term",
		Unit: calc.Years, Range: calc.Closed(0, 100), Slider: calc.Slider{Max: 15, Step: 0.25}, When: calc.AllOf(shifted, calc.Empty("positions")),
	}
	positions := []calc.Input{field.Amounts("positions", "Asset", "", MaxPositions), field.Terms("position_terms", "Asset", "", MaxPositions)}
	for i := range positions {
		in := &positions[i]
		in.Unset, in.Rare, in.When = "a shift needs the duration", true, shifted
	}
	return slices.Concat([]calc.Input{shift, duration}, positions)
}

// declareRecord returns the inputs that no model of checkup reads.
func declareRecord() []calc.Input {
	kept := []calc.Input{
		field.Amounts("funding", "Liability", "", MaxPositions), field.Terms("funding_terms", "Liability", "", MaxPositions), field.Tier1(),
		{Key: KeySource, Label: "Source", Help: "The files from which the bank was read.", Kind: calc.Text, MaxLen: 2000},
		RemarksInput(),
		{Key: calc.KeyEnteredFor, Label: "Entered for", Help: "Which figures were entered for another bank or date.", Kind: calc.Text, MaxLen: 6000},
	}
	for i := range kept {
		in := &kept[i]
		in.Use, in.Unset, in.When = calc.ForRecord, "none", calc.Never()
	}
	files := calc.Input{
		Key: KeyFiles, Label: "Files", Help: "Accounts, such as a download from the FDIC's BankFind, and perhaps share prices and rates.", Unset: "the figures as entered",
		Kind: calc.File, Many: true, Use: calc.ForFilling,
	}
	options := slices.Concat([]calc.Input{
		{Key: calc.KeyBank, Label: "Bank", Help: "Its name or its certificate number.", Kind: calc.Text, Unset: "the files' only one"},
		{Key: calc.KeyDate, Label: "Date", Help: "The last accounts and prices on or before it count.", Kind: calc.Text, Unit: calc.Date, Unset: "the latest"},
		{
			Key: KeyShares, Label: "Shares outstanding", Help: "Their full number, such as 59.2 million. Times the share price, they give the equity.",
			Unset: "as in the files", Range: calc.Closed(1e-9, 1e15),
		},
		{Key: KeyTicker, Label: "Name among the prices", Help: "If the files have the prices of several banks.", Kind: calc.Text, Unset: "the bank's own name"},
	}, field.ReadingOptions("close=Adj Close,date=1", calc.Condition{}), field.RepairOptions(calc.Condition{}))
	return slices.Concat([]calc.Input{files}, field.ForFilling(KeyFiles, options...), kept)
}

// whole is as much of checkup as it takes to read a carried bank. That calculator imports the others, so they cannot import it.
var whole = sync.OnceValue(func() *calc.Calculator { return &calc.Calculator{ID: WholeID, Inputs: Declare()} })

// keyed is a bank's figure with the key of its input.
type keyed struct {
	key    string
	figure *Figure
}

func (b *Bank) figures() []keyed {
	return []keyed{
		{"equity", &b.Equity}, {"equity_vol", &b.EquityVol}, {"liabilities", &b.Liabilities}, {"rate", &b.Rate}, {"assets", &b.Assets}, {"loss", &b.Loss},
		{"cash", &b.Cash}, {"insured", &b.Insured}, {"uninsured", &b.Uninsured}, {"franchise", &b.Franchise}, {"fire_sale", &b.FireSale},
		{"tier2", &b.Tier2}, {"snp", &b.SNP}, {"senior", &b.Senior}, {"shift", &b.Shift}, {"duration", &b.Duration}, {"tier1", &b.Tier1},
	}
}

// Of returns the bank that the inputs of Declare describe.
func Of(in calc.Values) Bank {
	b := Bank{Name: inputOf(in, "name"), Positions: bookOf(in, "positions", "position_terms"), Funding: bookOf(in, "funding", "funding_terms")}
	for _, k := range b.figures() {
		*k.figure = figureOf(in, k.key)
	}
	for i := range in.Calculator().Inputs {
		input := &in.Calculator().Inputs[i]
		if (input.Use == calc.ForFilling || input.Use == calc.ForRecord && input.Kind == calc.Text) && in.Has(input.Key) {
			b.Record = append(b.Record, inputOf(in, input.Key))
		}
	}
	return b
}

// Blank returns the bank of which nothing is known, with the usual assumptions.
func Blank() Bank {
	usual := Of(whole().Defaults())
	return Bank{Name: usual.Name, Rate: usual.Rate, Shift: usual.Shift, Franchise: usual.Franchise, FireSale: usual.FireSale}
}

// Inputs is the inverse of Of. A missing figure is listed as empty if a default would otherwise stand in for it.
func (b Bank) Inputs() Inputs {
	b.Name.Key = "name"
	inputs := Inputs{b.Name}
	for _, k := range b.figures() {
		inputs = append(inputs, k.figure.As(k.key))
	}
	inputs = slices.Concat(inputs, b.Positions.As("positions", "position_terms"), b.Funding.As("funding", "funding_terms"), b.Record)
	return slices.DeleteFunc(inputs, func(in Input) bool { return in.Value == "" && whole().Input(in.Key).Default == "" })
}

// text returns the value of KeyCarried: the query of the bank's own link.
func (b Bank) text() string { return link.Join(link.View{}, b.Inputs().linked()) }

// parse is the inverse of text.
func parse(query string) (Bank, error) {
	_, linked := link.Split(query)
	origins, refusal := linked.Origins(whole())
	if refusal != nil {
		return Bank{}, refusal
	}
	var inputs Inputs
	for _, p := range linked.Pairs {
		inputs = append(inputs, Input{p, origins[p.Key]})
	}
	in, err := inputs.Values(whole())
	return Of(in), err
}
