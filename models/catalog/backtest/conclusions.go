package backtest

import (
	"fmt"
	"math"

	"bankrisk/internal/tools/thesis"
)

// interval is the half width of a 95 % interval, in standard errors.
const interval = 1.96

func (m *measure) beatsBaseline() bool { return m.gain-interval*m.gainSE > 0 }

// isBackwards reports whether a measure does worse than chance, as it does with the wrong sign.
func (m *measure) isBackwards() bool { return m.area.AUC < 0.5 }

// countBetter returns the number of measures that beat the baseline. It is NaN if there are no intervals.
func (a *analysis) countBetter() (better float64) {
	if math.IsNaN(a.baseline().area.SE()) {
		return math.NaN()
	}
	for _, m := range a.measures {
		if m.beatsBaseline() {
			better++
		}
	}
	return better
}

// conclusions returns a sentence on the baseline, and one for each other measure that says whether it is better.
func (a *analysis) conclusions() []string {
	sentences := []string{a.baselineSentence()}
	for _, m := range a.measures[1:] {
		if a.isJudged {
			sentences = append(sentences, a.gainSentence(m))
		} else {
			sentences = append(sentences, a.spreadSentence(m))
		}
	}
	return sentences
}

func (a *analysis) baselineSentence() string {
	m := a.baseline()
	if !a.isJudged {
		return fmt.Sprintf("The baseline is “%s”: its mean rank correlation with the spreads is %s.", m.name, thesis.Number(m.rankCorrelation, 3).Text)
	}
	within := ""
	if se := m.area.SE(); se > 0 {
		within = fmt.Sprintf(" (95 %% interval: %.3f to %.3f)", max(m.area.AUC-interval*se, 0), min(m.area.AUC+interval*se, 1))
	}
	return fmt.Sprintf("The baseline is “%s”: its area under the ROC curve is %.3f%s, where a random ranking has 0.5.", m.name, m.area.AUC, within)
}

func (a *analysis) gainSentence(m *measure) string {
	low, high := m.gain-interval*m.gainSE, m.gain+interval*m.gainSE
	decimals := 3
	for decimals < 6 && min(math.Abs(low), math.Abs(high)) < math.Pow10(-decimals)/2 && m.gainSE > 0 { // no end may read as zero
		decimals++
	}
	areas := fmt.Sprintf("its area is %.*f against %.*f", decimals, m.area.AUC, decimals, a.baseline().area.AUC)
	verdict := "does not clearly beat"
	switch {
	case math.IsNaN(m.gainSE):
		return fmt.Sprintf("The sample has too few banks to say whether “%s” beats the baseline: %s, with no interval.", m.name, areas)
	case m.gain == 0 && m.gainSE == 0:
		return fmt.Sprintf("“%s” does not beat the baseline: both separate the rows equally, with an area of %.3f.", m.name, m.area.AUC)
	case m.beatsBaseline():
		verdict = "beats"
	case high < 0:
		verdict = "does worse than"
	}
	return fmt.Sprintf("“%s” %s the baseline: %s, a difference of %s (95 %% interval: %s to %s).", m.name, verdict, areas,
		thesis.Fixed(m.gain, decimals), thesis.Fixed(low, decimals), thesis.Fixed(high, decimals))
}

// spreadSentence compares the months that both measures have. It gives no interval, since one month's correlation is much like the last one's.
func (a *analysis) spreadSentence(m *measure) string {
	const rounding = 1e-12 // two rankings may have one correlation but for this
	var own, baseline []float64
	ahead := 0
	for month, correlation := range m.monthly {
		other := a.baseline().monthly[month]
		if math.IsNaN(correlation + other) {
			continue
		}
		own = append(own, correlation)
		baseline = append(baseline, other)
		if correlation > other+rounding {
			ahead++
		}
	}
	ownMean, months := meanOf(own)
	baselineMean, _ := meanOf(baseline)
	verdict := "as closely as"
	switch {
	case months == 0:
		return fmt.Sprintf("“%s” cannot be compared with the baseline: in no month do both have a rank correlation with the spreads.", m.name)
	case ownMean > baselineMean+rounding:
		verdict = "more closely than"
	case ownMean < baselineMean-rounding:
		verdict = "less closely than"
	}
	return fmt.Sprintf("On average, “%s” follows the spreads %s the baseline: its rank correlation is %s against %s, and it is ahead in %d of %s.",
		m.name, verdict, thesis.Fixed(ownMean, 3), thesis.Fixed(baselineMean, 3), ahead, thesis.Counted(months, "month"))
}

// fewerMonthsSentences names each measure whose mean rank correlation lacks some of the months.
func (a *analysis) fewerMonthsSentences() (sentences []string) {
	for _, m := range a.measures {
		if _, months := meanOf(m.monthly); months < a.spreads.months {
			sentences = append(sentences, fmt.Sprintf("“%s” has a rank correlation in only %d of the %s, since in the others it is the same for all banks.",
				m.name, months, thesis.Counted(a.spreads.months, "month")))
		}
	}
	return sentences
}
