package catalog

import (
	"math"
	"strings"

	"bankrisk/internal/calc"
)

// propertyTrends holds each model's known monotonicities. "vol: +equity -debt"
// says that as vol rises, equity does not fall and debt does not rise. A trend
// that follows "key=value:" holds only at that value.
var propertyTrends = map[string][]string{
	"merton": {
		"assets: -pd -spread +equity +debt", "face: +pd +spread -equity", "vol: +equity", "recovery=1: vol: -debt +spread",
		"payout: +pd -debt", "recovery: +debt -default_cost", "drift: -real_pd",
	},
	"merton-fit": {"equity_vol: +vol -assets", "payout=0: face: -vol", "recovery: -spread"},
	"loan-rate":  {"equity: -loan_rate -face -pd", "recovery: -loan_rate +debt_capacity", "recovery=1: vol: +loan_rate", "drift: +equity_return +debt_return"},
	"binomial":   {"equity: -face -loan_rate -pd", "up_probability: +equity_return +debt_return -real_pd"},
	"black-cox":  {"assets: -pd +equity", "face: +pd -equity", "barrier: +pd +barrier_pd -equity +debt", "barrier_growth: -pd +equity"},
	"leland":     {"coupon: +barrier +pd -equity", "tax: +firm_value +debt_capacity", "bankruptcy_cost: -firm_value -coupon", "horizon: +pd"},
	"cohort-bank": {
		"leverage: +pd +spread -equity", "debt_face: +pd +spread -equity", "payout: +pd +spread", "shock: +bank_assets",
		"vol: +loan_yield", "ltv: +loan_yield", "bailout_probability: +guarantee",
	},
	"cohort-fit":     {"stress: +stressed_pd +stressed_spread -stressed_equity"},
	"perpetual-bank": {"convention=par: leverage: +pd +spread -defaults_to_failure", "horizon: +pd", "ltv: +loan_coupon +borrower_pd", "vol: +loan_coupon"},
	"compare":        {"leverage: +cohort_pd +cohort_spread", "frictions=false: leverage: +perpetual_pd +perpetual_spread", "horizon: +perpetual_pd"},
	"risk-shifting": {
		"assets: -pd -insurance +equity -equilibrium_vol", "vol: +insurance +borrower_equity -bank_assets -shift_threshold",
		"debt_face: +pd -equity +best_vol", "max_vol: +shifted_insurance", "stress: +stressed_insurance",
	},
	"loan-portfolio": {"assets_1: -pd +equity +bank_assets", "debt_face: +pd +insurance -equity", "correlation: +equity +insurance +pooled_vol", "vol_1: -bank_assets"},
	"bubble-bank": {
		"discount: +capital_ratio -pd -expected_capital", "loan_rate: -capital_ratio +bubble_discount", "deposit_rate: +capital_ratio",
		"min_capital_ratio: -pd -loans", "confidence: +basel_capital_ratio +basel_discount",
	},
	"vasicek":       {"pd: +var +expected_shortfall", "confidence: +var +expected_shortfall", "correlation: +expected_shortfall +loss_sd", "loss: +distribution"},
	"irb":           {"pd: -correlation +stressed_pd", "lgd: +risk_weight", "maturity: +risk_weight"},
	"mrel":          {"pillar2: +low_limit +snp_to_issue", "buffers: +high_limit", "countercyclical: -high_limit", "own_funds: -snp_to_issue", "weights_1: +rwa +requirement"},
	"bail-in":       {"equity: -pd", "trigger: +pd", "resolution_cost: +tier2_spread +snp_spread +senior_spread", "tier2: -snp_spread -senior_loss_chance"},
	"z-spread":      {"price: -z_spread -yield +duration", "spread: -price", "curve_1: -z_spread"},
	"callable":      {"repurchase_premium: +call_value +discounted_call_value", "years_to_call: -call_value", "spread: +break_even_spread"},
	"bond-market":   {"resolution_cost: +snp_model_spread -snp_implied_vol"},
	"price-history": {"shares: +equity"},
}

// checkTrend raises an input by a few steps of its slider, for one trend a case.
func (p *propertyCase) checkTrend(i int) {
	trends := propertyTrends[p.in.Calculator().ID]
	if len(trends) == 0 {
		return
	}
	parts := strings.Split(trends[i%len(trends)], ": ")
	if key, value, conditional := strings.Cut(parts[0], "="); conditional {
		if parts = parts[1:]; p.in.Written(key) != value {
			return
		}
	}
	x, err := p.in.Variable(parts[0])
	if err != nil {
		p.fault("%v", err)
		return
	}
	raised, err := p.in.With(x.Key, x.Value+3*x.Slider.Step)
	if err != nil || !x.Given {
		return
	}
	for _, effect := range strings.Fields(parts[1]) {
		key := effect[1:]
		result, err := raised.Evaluate(calc.Request{Outputs: []string{key}})
		if err != nil {
			return
		}
		before, after := p.term(key), result.Values[key]
		low, high := before, after
		if effect[0] == '-' {
			low, high = after, before
		}
		slack := 1e-6*math.Abs(low.Number) + 4*(low.SE+high.SE) + propertyFloor(key)
		if low.Missing+high.Missing == "" && !low.Bound && low.Number > high.Number+slack {
			p.fault("as %s rises to %v, %s goes from %+v to %+v", x.Key, x.Value+3*x.Slider.Step, key, before, after)
		}
	}
}
