package bondmarket

import (
	"slices"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/models/bailin"
	"bankrisk/models/bondmarket"
	"bankrisk/models/catalog/internal/layers"
	"bankrisk/models/catalog/internal/source"
)

// market is the chosen quotes, beside the model's bank.
type market struct {
	*sample
	in    calc.Values
	daily [len(layers.All)]bondmarket.Series
	bank  bailin.Bank
}

func newMarket(in calc.Values) (m market, err error) {
	m.in = in
	if in.Float("max_duration") < in.Float("min_duration") {
		return m, in.RefuseAgainst("max_duration", calc.BeAtLeast, "min_duration", ", or the band of durations is empty")
	}
	m.bank, err = layers.QuarterlyBank(in)
	if err != nil {
		return m, err
	}
	m.sample, err = sampleOf(in)
	if err != nil {
		return m, err
	}
	for class, part := range m.byClass {
		m.daily[class] = m.dailyMeans(part, bailin.Layer(class))
	}
	return m, nil
}

// dailyMeans returns those of some quotes of a class, within the band of durations.
func (m market) dailyMeans(part subset, class bailin.Layer) bondmarket.Series {
	return bondmarket.DailyMeans(part.quotes, class, m.in.Float("min_duration"), m.in.Float("max_duration"))
}

// countInBand returns how many of some quotes lie within the band of durations.
func (m market) countInBand(part subset) (n int) {
	shortest, longest := m.in.Float("min_duration"), m.in.Float("max_duration")
	for _, q := range part.quotes {
		if shortest <= q.Duration && q.Duration <= longest {
			n++
		}
	}
	return n
}

// fewQuotes is the number below which a mean deserves a word of caution.
const fewQuotes = 5

// noteBand says how many quotes the means of a user's file rest on.
func (m market) noteBand(out *calc.Result) {
	var counts []string
	isThin := false
	for class, layer := range layers.All {
		n := m.countInBand(m.byClass[class])
		counts = append(counts, strconv.Itoa(n)+" "+layer.Noun)
		isThin = isThin || n > 0 && n < fewQuotes
	}
	if !isThin {
		out.Notef("The means rest on the %s within the band of durations: %s.", m.rowsAre(), calc.Enumerate(counts, "and"))
		return
	}
	out.Warnf("Some means rest on very few %s within the band of durations: %s.%s", m.rowsAre(), calc.Enumerate(counts, "and"),
		calc.Advise(" For more, widen the band with %s and %s.", calc.InputName("min_duration"), calc.InputName("max_duration")))
}

// chosenClass returns the one that is regressed, and whose callable bonds are compared with its bullets.
func (m market) chosenClass() bailin.Layer {
	return bailin.Layer(slices.Index(layers.Keys("", ""), m.in.Text("regress")))
}

// classAndBand is the title of a plot of the chosen class's daily means.
func (m market) classAndBand() string {
	return layers.All[m.chosenClass()].Label + ", " + calc.Plain.Brief(m.in.Float("min_duration")) + " to " + calc.Years.Brief(m.in.Float("max_duration"))
}

// givesFurtherOutputs reports whether to set the outputs that the first example does not have.
func (m market) givesFurtherOutputs(out *calc.Result) bool {
	return m.in.Holds(describesBonds) || len(out.Outputs) > 0
}

func (m market) model(vol float64) bailin.Prices {
	m.bank.Vol = vol
	return layers.Prices(m.in, m.bank)
}

func (m market) ratio() bondmarket.Series {
	return m.daily[bailin.SNP].Ratio(m.daily[bailin.Senior])
}

const (
	noRatio   = "no day has both an SNP and a positive senior spread within the band of durations"
	triggered = "the model's bank is below its trigger, where spreads do not rise steadily with volatility"
)

func eval(in calc.Values, out *calc.Result) error {
	m, err := newMarket(in)
	if err != nil {
		return err
	}
	source.Note(in, m.table, out)
	out.Override(overridden(in, m.listing)...)
	out.Notes = slices.Concat(out.Notes, m.listing.remarks.Notes, m.remarks.Notes)
	if !source.IsExample(in) {
		m.noteBand(out)
	}
	for l := range m.daily {
		m.setClass(out, bailin.Layer(l))
	}
	if ratio := m.ratio(); len(ratio.Days) == 0 {
		out.Omit(noRatio, "snp_senior_ratio")
	} else {
		out.Set("snp_senior_ratio", ratio.Mean())
	}
	if keys := layers.Keys("", "_model_spread"); out.Wants(keys...) {
		prices := m.model(m.bank.Vol)
		for l, key := range keys {
			layers.SetSpread(out, key, m.bank, prices, bailin.Layer(l))
		}
		layers.Note(in, out, m.bank, prices)
	}
	if m.givesFurtherOutputs(out) {
		m.setCalls(out)
	}
	return m.setRegression(out)
}

func (m market) setClass(out *calc.Result, class bailin.Layer) {
	layer, daily := layers.All[class], m.daily[class]
	implied := layer.Key + "_implied_vol"
	if len(daily.Days) == 0 {
		out.Omit("there is no "+layer.Noun+" quote within the band of durations", layer.Key+"_spread", layer.Key+"_latest", implied)
		return
	}
	out.Set(layer.Key+"_spread", daily.Mean())
	out.Set(layer.Key+"_latest", daily.Values[len(daily.Values)-1])
	if !out.Wants(implied) {
		return
	}
	if m.bank.Trigger > m.bank.Equity {
		out.Omit(triggered, implied)
		return
	}
	if vol, ok := bondmarket.Model(m.model).ImpliedVol(class, daily.Mean()); ok {
		out.Set(implied, vol)
	} else {
		out.OmitBecause(calc.Messagef("no volatility from %s to %s gives this spread", calc.Percent.Brief(bondmarket.MinVol), calc.Percent.Brief(bondmarket.MaxVol)), implied)
	}
}
