package bondmarket

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/table"
	"bankrisk/models/bailin"
	"bankrisk/models/bondmarket"
	"bankrisk/models/catalog/internal/layers"
	"bankrisk/models/catalog/internal/source"
)

var quoteFile = source.File{
	Roles: func(in calc.Values) []table.Role {
		return slices.Concat([]table.Role{{Key: "date", Label: "Date", Quantity: "date", Kind: table.Date, Required: true}}, classRole(in), []table.Role{
			{Key: "duration", Label: "Duration", Quantity: "duration", Unit: calc.Years, Required: true},
			{Key: "spread", Label: "Spread", Quantity: "quoted_spread", Unit: calc.BP, Required: true},
		})
	},
	Needs: calc.Messagef("this calculator needs a row for each quote of a bond, with its date and class, and its duration and spread or its price, coupon and maturity%s",
		calc.Advise("%s", calc.Either("; the input class serves for a list of one class", calc.Messagef(". If all bonds are of one class, set %s", calc.InputName("class"))))),
	Example: sync.OnceValue(func() *calc.Upload {
		text := []byte("date,class,duration,spread (bp)\n")
		for _, q := range bondmarket.Simulate(rand.New(rand.NewPCG(2021, 1))) {
			text = fmt.Appendf(text, "%s,%s,%.2f,%.1f\n", cells.FormatDate(q.Day), layers.All[q.Class].Label, q.Duration, 1e4*q.Spread)
		}
		return &calc.Upload{Name: "simulated-quotes.csv", Bytes: text}
	}),
}

// classRole returns the role of the classes, unless the user gives one for all rows.
func classRole(in calc.Values) []table.Role {
	if in.Text("class") != "column" && !source.IsExample(in) {
		return nil
	}
	return []table.Role{{Key: "class", Label: "Class", Quantity: "class", Kind: table.Text, Required: true}}
}

// quotesRead is what a file holds, and what its reader should know.
type quotesRead struct {
	table   *table.Table
	quotes  []bondmarket.Quote // by day
	remarks calc.Result        // only its notes

	days, durations, spreads []float64    // of the rows
	curves                   *calc.Upload // keeps its address, which is part of the key, from being used again
}

func read(in calc.Values) (*quotesRead, error) {
	file, priced := fileOf(in)
	t, err := file.Read(in)
	if err != nil {
		return nil, err
	}
	classes := in.Text("classes")
	if source.IsExample(in) {
		classes = ""
	}
	key := fmt.Sprintf("%p %p %q %s", t, in.File(curveFile), classes, in.Text("class"))
	for _, input := range in.Calculator().Inputs {
		if priced && (input.Key == calc.KeyDateOrder || slices.Contains(priceKeys(), input.Key)) {
			key += "&" + in.Written(input.Key)
		}
	}
	return calc.Remember(file.Upload(in), "quotes", key, func() (f *quotesRead, err error) {
		if f = (&quotesRead{table: t, curves: in.File(curveFile)}); priced {
			err = f.fromPrices(in)
		} else {
			f.days, f.durations, f.spreads, err = t.Column("date").Values, t.Column("duration").Values, t.Column("spread").Values, f.checkUnits()
		}
		if err != nil {
			return f, err // f keeps t's address, the key, from being used again
		}
		return f, f.classify(classes, in.Text("class"))
	})
}

// checkUnits refuses bare spreads that may be in % or bp, and says how it read the others.
func (f *quotesRead) checkUnits() error {
	t, spread, duration := f.table, f.table.Column("spread"), f.table.Column("duration")
	var bare []float64
	largest := 0
	for row, x := range spread.Values {
		if x == 0 || strings.ContainsAny(t.Cell(row, spread.Index), "%％pP") { // %, pct, percent, bp
			continue
		}
		if bare = append(bare, x); len(bare) == 1 || math.Abs(x) > math.Abs(spread.Values[largest]) {
			largest = row
		}
	}
	stated := len(bare) == 0 || spread.Scale.By != ""
	example := calc.Quote(t.Cell(largest, spread.Index))
	switch typical := medianSize(spread.Values); {
	case !stated && (medianSize(bare) > 0.05 || math.Abs(spread.Values[largest]) >= 1):
		return calc.NewRefusal(calc.KeyUnits, "", "must be spread=bp, spread=%% or spread=decimal for this file: it does not say in what unit %s on line %d is", example, t.Line(largest)).
			OnPage(t.UnitSubject(spread), "is not clear: %s on line %d could be in bp, in per cent or a decimal. Choose the unit beside %s in the file's preview",
				example, t.Line(largest), spread.Name())
	case !stated:
		remedy := calc.Either("set the units to spread=% or spread=bp", calc.Messagef("choose their unit beside %s in the file's preview", spread.Name()))
		f.remarks.Notef("Spreads that name no unit are read as decimals, so that %s is %s. If they are not, %s.", example, calc.BP.Brief(spread.Values[largest]), remedy)
	case typical > 0.2 || typical < 2e-4:
		f.remarks.Warnf("The typical spread is %s, which is unusual for a bank's bonds. Check the unit of the spreads.", calc.BP.Brief(typical))
	}
	if typical := medianSize(duration.Values); typical > 25 {
		f.remarks.Warnf("The typical duration is %s. Check that durations are not in months or days.", calc.Years.Brief(typical))
	}
	return nil
}

func medianSize(values []float64) float64 {
	sizes := make([]float64, len(values))
	for i, x := range values {
		sizes[i] = math.Abs(x)
	}
	slices.Sort(sizes)
	return sizes[len(sizes)/2]
}

// What a name of a class may stand for, beside a layer.
const (
	leftOut bailin.Layer = -1 - iota
	unknown
)

// typed is an example of what to type for the input "classes".
func typed(text string) calc.Message { return calc.InputValue("classes", text) }

// classesOf reads the input "classes" into a map by bondmarket.ClassKey.
func classesOf(text string) (map[string]bailin.Layer, error) {
	chosen := map[string]bailin.Layer{}
	for pair := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		name, meaning, _ := strings.Cut(pair, "=")
		class, ok := bondmarket.ParseClass(meaning)
		if bondmarket.ClassKey(meaning) == "none" {
			class, ok = leftOut, true
		}
		if !ok {
			return nil, calc.Refuse("classes", "must be pairs such as %s, with commas between them, and each meaning one of %s, %s, %s, %s",
				typed("Junior=tier2"), typed("tier2"), typed("snp"), typed("senior"), typed("none"))
		}
		chosen[bondmarket.ClassKey(name)] = class
	}
	return chosen, nil
}

// classify turns the rows into quotes, and says which names it took for what.
func (f *quotesRead) classify(classes, ofAll string) error {
	chosen, err := classesOf(classes)
	if err != nil {
		return err
	}
	t := f.table
	column, days, durations, spreads := t.Column("class"), f.days, f.durations, f.spreads
	seen, names, counts := map[string]bailin.Layer{}, map[bailin.Layer][]string{}, map[bailin.Layer]int{}
	for row := range t.Len() {
		name := ofAll
		if column != nil {
			name = t.Cell(row, column.Index)
		}
		class, ok := seen[name]
		if !ok {
			if class, ok = chosen[bondmarket.ClassKey(name)]; !ok {
				if class, ok = bondmarket.ParseClass(name); !ok {
					class = unknown
				}
			}
			seen[name], names[class] = class, append(names[class], name)
		}
		if counts[class]++; class < 0 || math.IsNaN(spreads[row]) {
			continue
		}
		if durations[row] < 0 || durations[row] > 1e5 || math.Abs(spreads[row]) > 1e5 {
			return calc.Refuse(calc.KeyFile, "has a negative or impossibly large duration, or an impossibly large spread, on line %d", t.Line(row))
		}
		f.quotes = append(f.quotes, bondmarket.Quote{Day: math.Floor(days[row]), Class: class, Duration: durations[row], Spread: spreads[row]})
	}
	if len(f.quotes) == 0 {
		return calc.Refuse("classes", "must say which names mean %s, %s or %s, as in %s; the file has %s",
			typed("tier2"), typed("snp"), typed("senior"), typed("Junior=tier2"), calc.Quoted(slices.Concat(names[unknown], names[leftOut]), 8))
	}
	// The full order makes the results the same to the last bit, however the rows were sorted.
	slices.SortFunc(f.quotes, func(a, b bondmarket.Quote) int {
		return cmp.Or(cmp.Compare(a.Day, b.Day), cmp.Compare(a.Duration, b.Duration), cmp.Compare(a.Spread, b.Spread))
	})
	f.noteClasses(names, counts)
	return nil
}

func (f *quotesRead) noteClasses(names map[bailin.Layer][]string, counts map[bailin.Layer]int) {
	for l, layer := range layers.All {
		others := slices.DeleteFunc(names[bailin.Layer(l)], func(name string) bool { return bondmarket.ClassKey(name) == layer.Key })
		if len(others) > 0 {
			f.remarks.Notef("Counted as %s: %s.", layer.Noun, calc.Quoted(others, 8))
		}
	}
	if n := counts[leftOut]; n > 0 {
		f.remarks.Notef("Left out as you asked, %d of the quotes: %s.", n, calc.Quoted(names[leftOut], 8))
	}
	if n := counts[unknown]; n > 0 {
		f.remarks.Warnf("Skipped %d of the quotes, whose class is not known as Tier 2, SNP or senior: %s.%s", n, calc.Quoted(names[unknown], 8),
			calc.Advise(" Say what each means under %s, as in %s.", calc.InputName("classes"), typed("Junior=tier2,Covered=none")))
	}
}
