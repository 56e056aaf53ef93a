// Command outside uses the catalog as a program in another module can: it gets the types
// of internal/calc from catalog.Lookup, and cannot import them. It compiles against the
// last release, and must go on compiling and printing the same. Add to it, but change no line.
package main

import (
	"errors"
	"fmt"
	"log"
	"slices"

	"bankrisk/models/catalog"
)

func main() {
	declaration()
	values()
	results()
	refusals()
	figures()
}

// is compiles only if its arguments have the type T.
func is[T any](...T) {}

// canCompare compiles only if its arguments work with == and as the keys of a map.
func canCompare[T comparable](...T) {}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func declaration() {
	c := must(catalog.Lookup("merton"))
	is[string](c.ID, c.Title, c.Authors, c.Group, c.Question, c.Words, c.GroupBy, c.Explore.Output, c.Explore.X, c.Explore.Y)
	is[[]string](c.Next, c.Own)
	is[bool](c.Tabular == nil, c.Eval == nil)
	for _, in := range c.Inputs {
		is[string](in.Key, in.Label, in.Symbol, in.Help, in.Default, in.Unset, in.Row, in.InsteadOf, in.Allowed(), in.When.Key)
		is[string](string(in.Unit), in.Unit.Sign(), in.Unit.Brief(1), in.Unit.Show(1))
		is[int](int(in.Kind), in.MaxLen, in.Unit.Power())
		is[float64](in.Range.Min, in.Range.Max, in.Slider.Min, in.Slider.Max, in.Slider.Step, in.SliderAround(1).Max)
		is[bool](in.Many, in.Rare, in.Range.OpenMin, in.Range.OpenMax, in.Range.Contains(0), in.Preview == nil)
		is[[]string](in.When.Is)
		canCompare(in.Range)
		canCompare(in.Slider)
		for _, option := range in.Options {
			is[string](option.Value, option.Label)
		}
	}
	for _, o := range c.Outputs {
		is[string](o.Key, o.Label, o.Symbol, o.Help, o.Each, o.Needs, o.MeanBy, o.When.Key, string(o.Unit))
		is[bool](o.Headline, o.Slow, o.Probability, o.Sum)
		is[int](int(o.Kind), len(o.Options))
		is[[]string](o.Categories())
	}
	for _, preset := range c.Presets {
		is[string](preset.Name, preset.Query, preset.Filed, preset.Assumed)
		canCompare(preset)
		must(c.Parse(preset.Query))
	}
	for _, claim := range c.Published {
		is[string](claim.Paper, claim.Table, claim.Item, claim.Query, claim.Output, claim.Differs, string(claim.Unit))
		is[float64](claim.Published, claim.Tolerance)
		is[bool](claim.Proposition, claim.Compute == nil)
	}
	fmt.Println("declared:", c.ID, c.Input("vol").Kind, c.Input("vol").Unit, c.Input("none") == nil, slices.Contains(catalog.All(), c))

	study := must(catalog.Lookup("panel")).Tabular
	fmt.Println("study:", study.Group, study.Main, study.Names)
}

func values() {
	c := must(catalog.Lookup("merton"))
	in := must(must(c.Defaults().WithQuery("vol=30%")).With("assets", 150))
	is[bool](in.Calculator() == c, in.Holds(c.Inputs[0].When))
	is[func(string) int](in.Int)
	is[func(string) string](in.Text)
	is[func(string) bool](in.Bool)
	is[func(string) []float64](in.List)
	is[[]string](in.Quick())
	is[string](in.Pairs()[0].Key, in.Pairs()[0].Value, in.Outputs()[0].Key, must(in.Output("pd")).Label, in.Variables()[0].Key)
	variable := must(in.Variable("vol"))
	fmt.Println("values:", in.Float("assets"), in.Written("vol"), in.Has("junior_face"), in.Or("junior_face", -1), variable.Value, variable.Given)
	fmt.Println("round trip:", must(c.Parse(in.Query())).Query() == in.Query())
}

// zero returns the zero value of a function's parameter, whose type this program cannot name.
func zero[A, R any](func(A) (R, error)) (argument A) { return argument }

func results() {
	in := must(must(catalog.Lookup("merton")).Parse("assets=120&face=100&vol=0.2&rate=0.05&maturity=1"))
	request := zero(in.Evaluate)
	request.Outputs, request.Draft, request.Partial = []string{"pd", "equity"}, false, nil
	result := must(in.Evaluate(request))
	pd := result.Values["pd"]
	output := must(in.Output("pd"))
	digits, sign := output.Labelled(pd).Digits(output.Unit)
	is[string](pd.Text, pd.Missing, pd.Written(), pd.Show(output.Unit), pd.ShowError(output.Unit))
	is[float64](pd.SE)
	is[bool](pd.Bound, result.Wants("pd"), result.Draft)
	canCompare(pd)
	fmt.Printf("result: %.6f %s %s, %d outputs\n", pd.Number, digits, sign, len(result.Values))

	checkup := must(catalog.Lookup("checkup")).Defaults()
	whole := must(checkup.Evaluate(zero(checkup.Evaluate)))
	for _, note := range whole.Notes {
		is[string](note.Text, note.Line())
		is[bool](note.Warning)
		canCompare(note)
	}
	for _, verdict := range whole.Verdicts {
		link := verdict.Link
		is[string](verdict.Model, verdict.Horizon, verdict.Assumption, link.Label, link.Calculator, link.Query, link.Table)
		is[[]string](verdict.Outputs, link.Outputs)
		whole.Links = append(whole.Links, link)
	}
	fmt.Println("notes and verdicts:", len(whole.Notes) > 0, len(whole.Verdicts) > 0)
}

// as is errors.As for the type of a slice's elements.
func as[E error](err error, _ []E) (E, bool) { return errors.AsType[E](err) }

func refusals() {
	c := must(catalog.Lookup("coco"))
	pairs := c.Defaults().Pairs()[:1]
	pairs[0].Key, pairs[0].Value = "share_price", "-1"
	_, refused := c.Defaults().Apply(pairs)
	is[string](refused[0].Problem, refused[0].Error())
	fmt.Println("refused at once:", refused[0].Key, refused[0].Value)

	in := must(c.Parse("share_price=40&trigger_price=50"))
	_, err := in.Evaluate(zero(in.Evaluate))
	refusal, ok := as(err, refused)
	fmt.Println("refused by the model:", ok, refusal.Key, refusal.Value, refusal.Problem != "")

	_, err = catalog.Lookup("mertn")
	fmt.Println("unknown:", err)
}

func figures() {
	c := must(catalog.Lookup("merton"))
	in, figure := c.Defaults(), c.Figure("term-structure")
	is[string](figure.ID, figure.Title, figure.Caption, c.Figures[0].ID)
	plot := must(in.Plan(figure))[0]
	is[string](plot.Title, plot.X.Name, plot.X.Key, string(plot.Y.Unit))
	is[bool](plot.Field == nil, plot.Table == nil, len(plot.Marks) > 0, in.Describe(&plot) == nil)
	series := plot.Series[0]
	is[[]float64](series.X, series.Y, series.SE)
	is[[]string](series.Notes, series.Labels)
	is[[]bool](series.Bounds)

	span, none := zero(in.Complete), zero(in.Complete)
	span.Key, span.From, span.To, span.N = "vol", 0.1, 0.3, 3
	grid := in.Grid(must(in.Complete(span)), none, zero(in.Evaluate))
	fmt.Println("grid:", grid.XKey, in.Points(span), grid.Len(), must(grid.Evaluate(2)).Values["pd"].Missing == "")
}
