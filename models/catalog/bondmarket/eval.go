package bondmarket

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/models/bailin"
	"bankrisk/models/bondmarket"
	"bankrisk/models/catalog/internal/layers"
	"bankrisk/models/catalog/internal/source"
)

// market is the quotes of the chosen dates, beside the model's bank.
type market struct {
	in     calc.Values
	file   *quotesRead
	quotes []bondmarket.Quote
	daily  [len(layers.All)]bondmarket.Series
	bank   bailin.Bank
}

func newMarket(in calc.Values) (m market, err error) {
	m.in = in
	shortest, longest := in.Float("min_duration"), in.Float("max_duration")
	if longest < shortest {
		return m, in.RefuseAgainst("max_duration", calc.BeAtLeast, "min_duration", ", or the band of durations is empty")
	}
	if m.bank, err = layers.QuarterlyBank(in); err != nil {
		return m, err
	}
	if m.file, err = read(in); err != nil {
		return m, err
	}
	if m.quotes, err = periodOf(in, m.file.quotes); err != nil {
		return m, err
	}
	for l := range m.daily {
		m.daily[l] = bondmarket.DailyMeans(m.quotes, bailin.Layer(l), shortest, longest)
	}
	return m, nil
}

// periodOf returns the quotes from the first date until the last, both included.
func periodOf(in calc.Values, all []bondmarket.Quote) ([]bondmarket.Quote, error) {
	quotes := all
	for _, key := range []string{"from", "until"} {
		if in.Text(key) == "" {
			continue
		}
		opens, closes, err := source.Period(in, key)
		if err != nil {
			return nil, err
		}
		first, last := quotes[0].Day, quotes[len(quotes)-1].Day
		start := func(day float64) int {
			i, _ := slices.BinarySearchFunc(quotes, math.Floor(day), func(q bondmarket.Quote, day float64) int { return int(q.Day - day) })
			return i
		}
		if key == "from" {
			quotes = quotes[start(opens):]
		} else {
			quotes = quotes[:start(closes+1)]
		}
		if len(quotes) == 0 {
			return nil, calc.Refuse(key, "leaves no quotes: they run from %s to %s", cells.FormatDate(first), cells.FormatDate(last))
		}
	}
	return quotes, nil
}

func (m market) model(vol float64) bailin.Prices {
	m.bank.Vol = vol
	return layers.Prices(m.in, m.bank)
}

func (m market) ratio() bondmarket.Series {
	return m.daily[bailin.SNP].Ratio(m.daily[bailin.Senior])
}

// regressed returns the quotes of the class to regress.
func (m market) regressed() []bondmarket.Quote {
	class := m.in.Text("regress")
	return slices.DeleteFunc(slices.Clone(m.quotes), func(q bondmarket.Quote) bool { return layers.All[q.Class].Key != class })
}

const (
	noRatio   = "no day has both an SNP and a positive senior spread within the band of durations"
	noLine    = "a regression needs at least three quotes of the chosen class, with different durations"
	triggered = "the model's bank is below its trigger, where spreads do not rise steadily with volatility"
)

func eval(in calc.Values, out *calc.Result) error {
	m, err := newMarket(in)
	if err != nil {
		return err
	}
	source.Note(in, m.file.table, out)
	out.Override(overridden(in, m.file.table)...)
	out.Notes = append(out.Notes, m.file.remarks.Notes...)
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
	m.setRegression(out)
	return nil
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
	} else if vol, ok := bondmarket.Model(m.model).ImpliedVol(class, daily.Mean()); ok {
		out.Set(implied, vol)
	} else {
		out.OmitBecause(calc.Messagef("no volatility from %s to %s gives this spread", calc.Percent.Brief(bondmarket.MinVol), calc.Percent.Brief(bondmarket.MaxVol)), implied)
	}
}

func (m market) setRegression(out *calc.Result) {
	keys := []string{"slope", "slope_se", "intercept", "intercept_se", "residual_se", "r_squared", "adjusted_r_squared", "f_statistic"}
	if !out.Wants(keys...) && !out.Wants("observations") {
		return
	}
	r, ok := bondmarket.Regress(m.regressed())
	if out.Set("observations", float64(r.Observations)); !ok {
		out.Omit(noLine, keys...)
		return
	}
	for i, x := range []float64{r.Slope, r.SlopeSE, r.Intercept, r.InterceptSE, r.ResidualSE, r.R2, r.AdjustedR2, r.F} {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			out.Omit("the quotes lie exactly on a line, with no scatter to compare with", keys[i])
		} else {
			out.Set(keys[i], x)
		}
	}
}
