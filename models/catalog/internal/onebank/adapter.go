package onebank

import (
	"fmt"
	"slices"
	"strings"

	"bankrisk/internal/calc"
)

// KeyCarried is that of the input in which a calculator holds the whole bank, as it was when it came.
const KeyCarried = "carried"

// maxCarried is its greatest length. Escaped once more, it still fits a link.
const maxCarried = 12_000

// Adapter joins the bank to one calculator.
type Adapter struct {
	ID, Label string
	Facts     []string // its inputs that are about the bank

	assumptions []string                 // its other inputs that the bank has
	reads       []string                 // the whole bank's inputs that it depends on
	note        func(Bank, *calc.Result) // on how its inputs follow from the bank; it may be nil
	take        func(Bank) (Inputs, error)
	handBack    func(*Bank, edits)
	remark      func(edits) []string // on what handBack does beyond copying; it may be nil
	needsWhole  bool                 // its own inputs do not make a bank
}

// Adapters lists them in the order in which a page offers them.
func Adapters() []*Adapter {
	return []*Adapter{&RateRisk, &BankRun, &MertonFit, &CohortFit, &DepositInsurance, &BailIn}
}

// Take returns the calculator's inputs for a bank, or else an Obstacle.
func (a *Adapter) Take(b Bank) (Inputs, error) {
	inputs, err := a.take(b)
	for i := range inputs {
		inputs[i].Origin = abroad(inputs[i].Origin)
	}
	return slices.DeleteFunc(inputs, func(in Input) bool { return in.Value == "" }), err
}

// Link returns the link that opens the calculator on a bank, or else an Obstacle.
func (a *Adapter) Link(b Bank) (calc.Link, error) {
	inputs, err := a.Take(b)
	if err != nil {
		return calc.Link{Label: a.Label, Calculator: a.ID}, err
	}
	carried := Input{calc.Pair{Key: KeyCarried, Value: b.text()}, calc.Entered}
	return append(inputs, carried).linkTo(a.ID, a.Label), nil
}

// Carried returns the bank as it came to the calculator, or a Blank one if none did.
func Carried(in calc.Values) (Bank, error) {
	if !in.Has(KeyCarried) {
		return Blank(), nil
	}
	return parse(in.Text(KeyCarried))
}

// HandBack returns the bank with what the user has changed in the calculator.
func (a *Adapter) HandBack(in calc.Values) (Bank, error) {
	b, err := Carried(in)
	if err != nil {
		return b, err
	}
	a.handBack(&b, a.editsOf(in, b))
	if preset, isReal := in.RealPreset(); isReal {
		b.Name = Input{calc.Pair{Key: "name", Value: preset.Name}, calc.FromPreset}
		b.addSource(preset.Filed+" We assume: "+preset.Assumed, calc.FromPreset)
	}
	return b, nil
}

func (a *Adapter) editsOf(in calc.Values, carried Bank) edits {
	e := edits{in: in}
	if in.Has(KeyCarried) {
		e.taken, _ = a.Take(carried) // if the link was made by hand, all its values count as changes
	}
	return e
}

// edits is a calculator's inputs, beside those that it took from the bank.
type edits struct {
	in    calc.Values
	taken Inputs
}

// changed reports whether the user has changed any of some inputs, or entered a value that was not their own before.
func (e edits) changed(keys ...string) bool {
	return slices.ContainsFunc(keys, func(key string) bool {
		before := e.taken.find(key)
		return e.in.Written(key) != before.Value || e.in.Has(key) && e.in.Origin(key).IsOwn() && !before.Origin.IsOwn()
	})
}

func (e edits) figure(key string) Figure {
	f := figureOf(e.in, key)
	f.Origin = abroad(f.Origin)
	return f
}

func (e edits) book(amounts, terms string) Book {
	book := bookOf(e.in, amounts, terms)
	book.AmountsOrigin = abroad(book.AmountsOrigin)
	book.TermsOrigin = abroad(book.TermsOrigin)
	return book
}

// update gives a figure the value of an input, if that has changed.
func (e edits) update(f *Figure, key string) {
	if e.changed(key) {
		*f = e.figure(key)
	}
}

// Join makes a declaration one that takes the bank and hands it back.
func (a *Adapter) Join(c *calc.Calculator) *calc.Calculator {
	c.Inputs = append(c.Inputs, calc.Input{
		Key: KeyCarried, Label: "The whole bank", Help: "As it came from the report.", Kind: calc.Text, MaxLen: maxCarried, Use: calc.ForRecord, Unset: "none", When: calc.Never(),
	})
	c.Profile = &calc.Profile{Facts: a.Facts, Carried: KeyCarried, Onward: a.onward}
	eval := c.Eval
	c.Eval = func(in calc.Values, out *calc.Result) error {
		if !out.Draft && in.Has(KeyCarried) {
			a.noteBank(in, out)
		}
		return eval(in, out)
	}
	return c
}

func (a *Adapter) onward(in calc.Values) *calc.Onward {
	if !in.Has(KeyCarried) && (a.needsWhole || in.Untouched()) {
		return nil
	}
	b, err := a.HandBack(in)
	if err != nil {
		return &calc.Onward{Remarks: []string{"The link is damaged, so the rest of the bank is lost. Open the report, and come here again."}}
	}
	onward := Onward(b, a.ID)
	if behind := a.staysBehind(in); behind != nil {
		onward.Remarks = append(onward.Remarks, "These settings stay here, as the report uses each model's usual ones: "+calc.Enumerate(behind, "and")+".")
	}
	before, _ := Carried(in) // HandBack has read it
	if a.remark != nil {
		onward.Remarks = append(onward.Remarks, a.remark(a.editsOf(in, before))...)
	}
	if ratio := b.Assets.Value / before.Assets.Value; before.Assets.Given && (ratio < 0.8 || ratio > 1.25) {
		onward.Remarks = append(onward.Remarks, fmt.Sprintf("The bank came with assets of %s, and now has %s. Its figures that are not on this page stay as they were.",
			calc.ShowAmount(before.Assets.Value), calc.ShowAmount(b.Assets.Value)))
	}
	return onward
}

// staysBehind returns the labels of the inputs that the user has changed, and that the bank does not have.
func (a *Adapter) staysBehind(in calc.Values) (labels []string) {
	for _, input := range in.Calculator().Inputs {
		isTheBanks := slices.Contains(a.Facts, input.Key) || slices.Contains(a.assumptions, input.Key)
		if input.Use == calc.ForModel && !isTheBanks && in.Unusual(input.Key) && in.Origin(input.Key) != calc.Assumed {
			labels = append(labels, "“"+input.Label+"”")
		}
	}
	return labels
}

// Onward returns the ways from the calculator with an id to all the others.
func Onward(b Bank, from string) *calc.Onward {
	onward := &calc.Onward{Name: b.Heading()}
	if from != WholeID {
		onward.Ways = []calc.Way{{Link: b.Inputs().linkTo(WholeID, "The report")}}
	}
	for _, a := range Adapters() {
		if a.ID == from {
			continue
		}
		target, err := a.Link(b)
		way := calc.Way{Link: target}
		if err != nil {
			way.Lacks = err.Error()
		}
		onward.Ways = append(onward.Ways, way)
	}
	return onward
}

// Heading returns the bank's name. An example's name says so if the user has changed the bank.
func (b Bank) Heading() string {
	if b.Name.Value != "" && b.Name.Origin.IsExample() && b.hasOwnFigure() {
		return "Your changes to the example “" + b.Name.Value + "”"
	}
	return b.Name.Value
}

// HasOwnName reports whether the user or their files have named the bank.
func (b Bank) HasOwnName() bool { return b.Name.Value != "" && b.Name.Origin.IsOwn() }

func (b Bank) hasOwnFigure() bool {
	return slices.ContainsFunc(b.Inputs(), func(in Input) bool { return slices.Contains(Facts, in.Key) && in.Value != "" && in.Origin.IsOwn() })
}

// addSource adds a sentence to the bank's input KeySource, unless that has it.
func (b *Bank) addSource(sentence string, origin calc.Origin) {
	source := b.Record.find(KeySource)
	if strings.Contains(source.Value, sentence) {
		return
	}
	text := strings.TrimSpace(source.Value + " " + sentence)
	b.Record = slices.DeleteFunc(slices.Clone(b.Record), func(in Input) bool { return in.Key == KeySource })
	b.Record = append(b.Record, Input{calc.Pair{Key: KeySource, Value: text}, origin})
}
