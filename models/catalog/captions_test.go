package catalog

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
)

// shown is a figure as it is drawn at some inputs.
type shown struct {
	in    calc.Values
	plots []calc.Plot
}

func (s shown) curves(plot int) []curve      { return curvesOf(s.plots[plot]) }
func (s shown) curve(plot, series int) curve { return curveOf(s.plots[plot].Series[series]) }

// ordered reports whether each of a plot's first curves is nowhere above the one before it.
func (s shown) ordered(plot, count int) bool {
	for i := 1; i < count; i++ {
		if !s.curve(plot, i).under(s.curve(plot, i-1)) {
			return false
		}
	}
	return true
}

func (c curve) flat() bool { return c.neverFalls() && c.neverRises() }

// where returns the points whose x passes a test.
func (c curve) where(keep func(x float64) bool) (kept curve) {
	for i, x := range c.x {
		if keep(x) {
			kept.x, kept.y, kept.se = append(kept.x, x), append(kept.y, c.y[i]), append(kept.se, c.se[i])
		}
	}
	return kept
}

// describing lists the figures whose captions say only what is drawn, or how, and claim no shape.
var describing = strings.Fields(`
	checkup/stack checkup/shares checkup/assumptions checkup/peers checkup/quarters bank-run/assumptions
	rate-risk/ladder rate-risk/shocks bank-run/balance bank-run/map
	cohort-bank/timeline cohort-bank/payoffs cohort-bank/distribution perpetual-bank/surfaces perpetual-bank/no-frictions perpetual-bank/life
	compare/pd compare/spread compare/difference compare/tables compare/borrower mixed-bank/steps loan-portfolio/equity bubble-bank/zones
	risk-shifting/stress mrel/stack mrel/assets bail-in/waterfall bail-in/paths bail-in/sampling coco/parts z-spread/shift z-spread/flows callable/cost
	backtest/curves backtest/deciles backtest/before backtest/horizon backtest/spreads
	bond-market/spreads bond-market/ratio bond-market/implied bond-market/regression
	bond-market/lines bond-market/groups bond-market/calls bond-market/counts bond-market/curve z-spread/curve binomial/tree binomial/returns loan-rate/returns black-cox/paths
	merton-fit/risk cohort-fit/stress price-history/assets price-history/distance price-history/volatility
	panel/sector panel/map panel/models panel/bank`)

// captionClaims has what each other caption claims, as a test of its figure.
var captionClaims = map[string]func(shown) bool{
	"rate-risk/shift": func(s shown) bool {
		nearZero := func(x float64) bool { return math.Abs(x) < 0.011 }
		exact, line := s.curve(0, 0).where(nearZero), s.curve(0, 1)
		slope := func(c curve) float64 { return (c.last() - c.first()) / (c.x[len(c.x)-1] - c.x[0]) }
		return near.Within(slope(exact), slope(line), 0.05*math.Abs(slope(line))+0.01*math.Abs(line.first()))
	},
	"bank-run/run": func(s shown) bool {
		return s.curve(0, 0).neverRises() && s.curve(0, 0).under(s.curve(0, len(s.plots[0].Series)-1))
	},
	"deposit-insurance/premium": func(s shown) bool {
		values := curveOf(calc.Series{X: s.plots[0].Field.Values, Y: s.plots[0].Field.Values}).y
		slices.Sort(values)
		return values[len(values)/4] < 0.01*values[len(values)-1]
	},
	"deposit-insurance/forbearance": func(s shown) bool { return s.curve(0, 0).neverRises() && s.curve(1, 0).neverFalls() },
	"cohort-bank/surfaces": func(s shown) bool {
		return every(rowsOf(s.plots[0].Field), func(c curve) bool { return c.first() > 0.4 || c.last() > c.first() })
	},
	"cohort-bank/merton": func(s shown) bool {
		return s.curve(0, 1).last() < s.curve(0, 0).last() && s.curve(2, 0).last() < s.curve(2, 0).first()
	},
	"cohort-bank/maturity": func(s shown) bool { return s.in.Has("debt_face") || s.curve(0, 0).last() > s.curve(0, 0).first() },
	"perpetual-bank/optimal-leverage": func(s shown) bool {
		rows := rowsOf(s.plots[0].Field)
		lowest, highest := rows[0], rows[len(rows)-1]
		return slices.Min(lowest.y) > 0.999 && highest.first() > 0.99 && highest.last() < 0.9
	},
	"perpetual-bank/leverage": func(s shown) bool {
		return s.curve(1, 0).neverFalls() && (s.in.Float("tax") == 0 || s.curve(0, 0).top() > s.curve(0, 0).first())
	},
	"mixed-bank/mix": func(s shown) bool {
		mixes := columnsOf(s.plots[0].Field)
		return mixes[len(mixes)/2].last() > mixes[len(mixes)/2].first()
	},
	"mixed-bank/capital": func(s shown) bool {
		slices.Reverse(s.plots[0].Series)
		return s.ordered(0, len(s.plots[0].Series))
	},
	"mixed-bank/years":         func(s shown) bool { return s.ordered(0, len(s.plots[0].Series)) },
	"risk-shifting/hump":       func(s shown) bool { return every(s.curves(1), curve.neverFalls) && s.curve(0, 2).peaks() },
	"risk-shifting/risk":       func(s shown) bool { return s.ordered(1, 2) && s.curve(0, 0).first() < s.curve(0, 1).first() },
	"risk-shifting/volatility": func(s shown) bool { return every(s.curves(0), curve.neverRises) && s.ordered(1, 3) },
	"risk-shifting/payoffs": func(s shown) bool {
		equity := s.curve(0, 2)
		return equity.neverFalls() && equity.last() == equity.y[len(equity.y)-2]
	},
	"loan-portfolio/correlation": func(s shown) bool {
		first, second := s.curve(0, 0), s.curve(0, 1)
		bothGamble := first.last() > 2*slices.Min(first.y) && second.last() > 2*slices.Min(second.y)
		return !bothGamble || s.curve(1, 0).last() == s.curve(1, 0).top()
	},
	"loan-portfolio/distress": func(s shown) bool { return s.curve(0, 1).first() > s.curve(0, 1).last() },
	"bubble-bank/objective":   func(s shown) bool { return s.curve(0, 0).under(s.curve(0, 1)) && s.curve(0, 1).neverFalls() },
	"bubble-bank/capital": func(s shown) bool {
		return every(append(s.curves(0), s.curves(1)...), func(c curve) bool { return c.peaks() || c.flat() })
	},
	"bubble-bank/default": func(s shown) bool { return s.curve(0, 0).under(s.curve(0, 1)) },
	"vasicek/density": func(s shown) bool {
		density := s.curve(0, 0)
		return density.x[slices.Index(density.y, density.top())] < s.in.Float("pd") && s.curve(1, 0).neverRises()
	},
	"vasicek/correlation": func(s shown) bool { return s.curve(0, 0).last() > s.curve(0, 0).first() },
	"irb/risk-weights": func(s shown) bool {
		return every(s.curves(0), func(c curve) bool {
			last := len(c.y) - 1
			return (c.y[1]-c.y[0])/(c.x[1]-c.x[0]) > (c.y[last]-c.y[last-1])/(c.x[last]-c.x[last-1]) && (c.x[last] < 0.9 || c.peaks())
		})
	},
	"bail-in/volatility": func(s shown) bool { return every(s.curves(0), curve.neverFalls) && s.ordered(0, 3) },
	"bail-in/maturity": func(s shown) bool {
		return s.in.Float("trigger") > 0.05 || every(s.curves(0), func(c curve) bool { return c.first() <= 0.2*c.top() })
	},
	"bail-in/mrel":   func(s shown) bool { return s.curve(0, 0).flat() && every(s.curves(0), curve.neverRises) },
	"bail-in/equity": func(s shown) bool { return every(s.curves(0), curve.neverRises) },
	"coco/share": func(s shown) bool {
		return s.curve(1, 0).neverRises() && s.curve(1, 0).first() > 3*s.curve(1, 0).last()
	},
	"coco/absorption": func(s shown) bool {
		return s.curve(0, 1).under(s.curve(0, 0)) && s.curve(0, 0).under(s.curve(0, 2))
	},
	"callable/value": func(s shown) bool { return s.curve(0, 0).neverRises() || s.curve(0, 0).neverFalls() },
	"merton/payoffs": func(s shown) bool { return s.curve(0, 0).y[1] == 0 && s.curve(0, 0).x[1] == s.in.Float("face") },
	"merton/term-structure": func(s shown) bool {
		return s.in.Float("assets") <= s.in.Float("face") || s.curve(1, 0).first() < 0.2*s.curve(1, 0).top()
	},
	"loan-rate/capacity": func(s shown) bool { return s.in.Float("recovery") == 1 || s.curve(0, 0).peaks() },
	"black-cox/term-structure": func(s shown) bool {
		return s.curve(0, 0).under(s.curve(0, 1)) && s.ordered(1, 2)
	},
	"black-cox/barrier": func(s shown) bool {
		return near.Within(s.curve(1, 0).first(), s.curve(1, 1).first(), 1e-3) && s.curve(0, 0).last() < s.curve(0, 0).first()
	},
	"leland/value": func(s shown) bool { return s.curve(0, 0).peaks() },
	"leland/claims": func(s shown) bool {
		if s.in.Bool("protected") {
			return s.curve(0, 1).neverFalls()
		}
		return s.curve(0, 1).peaks()
	},
	"merton-fit/fit": func(s shown) bool { return s.curve(1, 0).neverFalls() },
	"cohort-fit/risk": func(s shown) bool {
		cohort, merton := s.curve(0, 0), s.curve(0, 1)
		return cohort.first()/merton.first() > cohort.last()/merton.last()
	},
}

func TestCaptionsHoldUnderEveryPreset(t *testing.T) {
	for _, c := range All() {
		for _, figure := range c.Figures {
			name := c.ID + "/" + figure.ID
			holds := captionClaims[name]
			if (holds == nil) != slices.Contains(describing, name) {
				t.Errorf("%s needs either a test of its caption, or a place among the captions that only describe", name)
			}
			if holds == nil {
				continue
			}
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				for _, preset := range c.Presets {
					in := parse(t, c, preset.Query)
					plots, err := drawn(t, in, figure.ID)
					if _, refused := errors.AsType[*calc.FieldError](err); refused && preset.Query != "" {
						continue // the page says why in the figure's place
					}
					if err != nil || !holds(shown{in, plots}) {
						t.Errorf("%s: the figure does not bear out %q (%v)", preset.Name, figure.Caption, err)
						for _, p := range plots {
							for _, series := range p.Series {
								t.Logf("%s, %s: %.3g at %.3g", p.Title, series.Name, series.Y, series.X)
							}
						}
					}
				}
			})
		}
	}
}
