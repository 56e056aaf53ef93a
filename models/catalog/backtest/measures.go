package backtest

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/scores"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/models/backtest"
)

// ownMeasure is an output of the panel that says something about risk.
type ownMeasure struct {
	key, name string // without a name, its heading is too common to say what the column is
	direction scores.Direction
	isDefault bool
}

var ownMeasures = []ownMeasure{
	{"leverage", "Leverage", scores.HigherIsRiskier, true},
	{"distance", "Distance to default", scores.LowerIsRiskier, true},
	{"pd", "Default probability", scores.HigherIsRiskier, true},
	{"real_distance", "Real-world distance", scores.LowerIsRiskier, true},
	{"cri_distance", "Distance without drift", scores.LowerIsRiskier, true},
	{"linear_distance", "Linear distance", scores.LowerIsRiskier, true},
	{"naive_distance", "Naive distance", scores.LowerIsRiskier, true},
	{"cohort_pd", "Cohort probability", scores.HigherIsRiskier, true},
	{"cohort_merton_pd", "Merton's 5-year probability", scores.HigherIsRiskier, true},
	{"premium", "Deposit premium", scores.HigherIsRiskier, true},
	{"srisk", "SRISK", scores.HigherIsRiskier, true},
	{"equity_vol", "Equity volatility", scores.HigherIsRiskier, false},
	{"vol", "", scores.HigherIsRiskier, false},
	{"beta", "", scores.HigherIsRiskier, false},
}

// ownMeasureOf returns the one with a label. It is zero for any other column.
func ownMeasureOf(label string) ownMeasure {
	i := slices.IndexFunc(ownMeasures, func(own ownMeasure) bool { return vocabulary.Normal(own.key) == vocabulary.Normal(label) })
	if i < 0 {
		return ownMeasure{}
	}
	return ownMeasures[i]
}

// mostMeasures is the number that one run judges.
const mostMeasures = 30

// measure is a column that is judged, and what has come of that.
type measure struct {
	label, name string // as the user writes it, and for people
	direction   scores.Direction
	values      []float64
	ranking     backtest.Ranking

	area                 backtest.Area
	gain, gainSE         float64
	sameMonth, topDecile float64
	deciles              [10]backtest.Decile

	monthly         []float64 // the rank correlation with the spreads in each month
	rankCorrelation float64
}

// askedMeasures returns those of the input, or else the panel's.
func askedMeasures(in calc.Values) ([]scores.Measure, error) {
	asked := scores.ParseMeasures(in.Text(scores.KeyMeasures))
	if len(asked) > mostMeasures {
		return nil, calc.Refuse(scores.KeyMeasures, "names %d columns, and may name at most %d", len(asked), mostMeasures)
	}
	for i, m := range asked {
		if slices.ContainsFunc(asked[:i], func(other scores.Measure) bool { return strings.EqualFold(other.Label, m.Label) }) {
			return nil, calc.Refuse(scores.KeyMeasures, "names %s twice; name each column once", calc.Quote(m.Label))
		}
		asked[i].Direction = cmp.Or(m.Direction, ownMeasureOf(m.Label).direction, scores.HigherIsRiskier)
	}
	if asked != nil {
		return asked, nil
	}
	for _, own := range ownMeasures {
		if own.isDefault {
			asked = append(asked, scores.Measure{Label: own.key, Direction: own.direction})
		}
	}
	return asked, nil
}

func namesMeasures(in calc.Values) bool {
	return scores.ParseMeasures(in.Text(scores.KeyMeasures)) != nil
}

// readMeasures reads the scores that some inputs ask for. With a refusal, the file may still be there.
func readMeasures(in calc.Values) (f *scoresFile, asked []scores.Measure, err error) {
	upload, err := uploadOf(in, calc.KeyFile)
	if err != nil {
		return nil, nil, err
	}
	choices, err := choicesOf(in)
	if err != nil {
		return nil, nil, err
	}
	asked, err = askedMeasures(in)
	if err != nil {
		return nil, nil, err
	}
	wanted := layout.Scores{Flag: strings.TrimSpace(in.Text("failed")), Sole: asked[0].Label}
	for _, m := range asked {
		wanted.Labels = append(wanted.Labels, m.Label)
	}
	f, err = readScores(in, calc.KeyFile, upload, choices, wanted)
	return f, asked, err
}

// chooseMeasures gives the analysis those that are asked for. Of the panel's own, it leaves out any that the table lacks or that never varies.
func (a *analysis) chooseMeasures(asked []scores.Measure) error {
	f, areNamed := a.scores, namesMeasures(a.in)
	if f.hasOneKind() && (!areNamed || len(asked) > 1) {
		return calc.Refuse(scores.KeyMeasures, "must give one name, since %s has a column for each bank or date, and so one measure. Put a minus before the name if lower is riskier", calc.Quote(f.name))
	}
	var unusable []string
	for _, m := range asked {
		column, headings := f.Column(m.Label, false), f.columnsOf(m.Label)
		switch {
		case len(headings) > 1:
			return calc.Refuse(scores.KeyMeasures, "cannot tell which column of %s is %s: it could be %s. Give them different headings", calc.Quote(f.name), calc.Quote(m.Label), calc.Quoted(headings, 4))
		case column == nil && areNamed:
			return calc.Refuse(scores.KeyMeasures, "names %s, which is not a column of %s; its numbers are under %s", calc.Quote(m.Label), calc.Quote(f.name), f.numbers())
		case column == nil:
		case !areNamed && !varies(column.Values, nil):
			unusable = append(unusable, m.Label)
		default:
			a.addMeasure(m, column.Values)
		}
	}
	if unusable != nil {
		a.notef("Columns that are not judged, since they are empty or never vary: %s.", calc.Quoted(unusable, mostMeasures))
	}
	switch {
	case a.measures == nil && unusable != nil:
		return calc.Refuse(scores.KeyMeasures, "must name a column that varies, and %s is empty or has one value only. The numbers are under %s", calc.Quoted(unusable, 4), f.numbers())
	case a.measures == nil:
		return calc.Refuse(scores.KeyMeasures, "must name the columns to judge, since %s has none of the panel's measures. Its numbers are under %s", calc.Quote(f.name), f.numbers())
	case !areNamed && a.baseline().label != "leverage":
		a.warnf("The table has no leverage to compare with, so the baseline is %s.", a.baseline().name)
	}
	return a.chooseFocus()
}

// numbers lists the labels of the table's numbers for a message.
func (f *scoresFile) numbers() string {
	return cmp.Or(calc.Quoted(f.read.Numbers, 25), "no heading")
}

func (a *analysis) addMeasure(m scores.Measure, values []float64) {
	own := ownMeasureOf(m.Label)
	name := cmp.Or(own.name, m.Label)
	if own.direction != scores.Unstated && own.direction != m.Direction {
		name = m.Label // it is not what the panel calls so
		a.warnf("For %s, %s, as you have said. In the panel's own column of that name it is the other way round.", calc.Quote(m.Label), directionText(m.Direction))
	}
	if slices.ContainsFunc(a.measures, func(other *measure) bool { return other.name == name }) {
		name = m.Label
	}
	a.measures = append(a.measures, &measure{label: m.Label, name: name, direction: m.Direction, values: values, rankCorrelation: math.NaN()})
}

func directionText(d scores.Direction) string {
	if d == scores.LowerIsRiskier {
		return "lower is riskier"
	}
	return "higher is riskier"
}

func (a *analysis) chooseFocus() error {
	a.focus = a.measures[min(1, len(a.measures)-1)]
	chosen := scores.ParseMeasures(a.in.Text(scores.KeyFocus))
	if chosen == nil {
		return nil
	}
	var labels []string
	for _, m := range a.measures {
		if len(chosen) == 1 && strings.EqualFold(m.label, chosen[0].Label) {
			a.focus = m
			return nil
		}
		labels = append(labels, m.label)
	}
	return calc.Refuse(scores.KeyFocus, "must be one of the measures that are judged: %s", calc.Quoted(labels, mostMeasures))
}

// varies reports whether some values differ, among the rows that count. If counts is nil, all rows do.
func varies(values []float64, counts []bool) bool {
	first := math.NaN()
	for row, x := range values {
		switch {
		case math.IsNaN(x) || counts != nil && !counts[row]:
		case math.IsNaN(first):
			first = x
		case x != first:
			return true
		}
	}
	return false
}

// rank sorts a measure, once for as long as its file is read in the same way.
func (f *scoresFile) rank(m *measure) backtest.Ranking {
	ranking, _ := calc.Remember(&f.rankings, m.label, directionText(m.direction), func() (backtest.Ranking, error) {
		if m.direction == scores.HigherIsRiskier {
			return backtest.Rank(m.values), nil
		}
		risk := make([]float64, len(m.values))
		for row, x := range m.values {
			risk[row] = -x
		}
		return backtest.Rank(risk), nil
	})
	return ranking
}
