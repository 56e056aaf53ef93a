package bondmarket

import (
	"bankrisk/internal/calc"
	"bankrisk/models/bailin"
	"bankrisk/models/bond"
	"bankrisk/models/bondmarket"
	"bankrisk/models/catalog/internal/layers"
)

const noCalls = "the file does not say which bonds are callable"

// callComparison holds the daily means of one class's callable bonds and of its bullets, within the band of durations.
type callComparison struct {
	callable, bullet   bondmarket.Series
	callables, bullets int // the numbers of their quotes
}

func (c callComparison) premium() bondmarket.Series { return c.callable.Less(c.bullet) }

// compareCalls needs a file that says which bonds are callable.
func (m market) compareCalls(class bailin.Layer) (c callComparison) {
	callable := m.attribute("callable")
	for level, part := range m.byClass[class].by(callable) {
		if callable.levels[level] == yes {
			c.callable, c.callables = m.dailyMeans(part, class), m.countInBand(part)
		} else {
			c.bullet, c.bullets = m.dailyMeans(part, class), m.countInBand(part)
		}
	}
	return c
}

// callValue returns what the calculator callable gives, without discounting: the extra spread at which a callable bond costs as much as a bullet.
func (m market) callValue() float64 {
	return bond.Call{Years: m.in.Float("years_to_call"), Premium: m.in.Float("repurchase_premium"), Frequency: 1}.Value()
}

func (m market) noPair() string {
	return "no day has both a callable and a bullet " + layers.All[m.chosenClass()].Noun + " bond within the band of durations"
}

func (m market) setCalls(out *calc.Result) {
	out.Set("call_value", m.callValue())
	if !out.Wants("callable_premium") {
		return
	}
	if m.attribute("callable") == nil {
		out.Omit(noCalls, "callable_premium")
		return
	}
	c := m.compareCalls(m.chosenClass())
	premium := c.premium()
	if premium.Days == nil {
		out.Omit(m.noPair(), "callable_premium")
		return
	}
	out.Set("callable_premium", premium.Mean())
	if min(c.callables, c.bullets) < fewQuotes {
		out.Warnf("%s rests on very few %s within the band of durations: %d callable and %d bullet.", calc.OutputName("callable_premium"), m.rowsAre(), c.callables, c.bullets)
	}
}

func (m market) drawCalls() ([]calc.Plot, error) {
	if m.attribute("callable") == nil {
		return m.absent("whether a bond is callable")
	}
	c, label := m.compareCalls(m.chosenClass()), m.classAndBand()
	levels := calc.Plot{Title: label, X: dates, Y: spreads, Series: []calc.Series{lineOf("Callable", c.callable), lineOf("Bullet", c.bullet)}}
	gap := calc.Plot{
		Title: label, X: dates, Y: calc.Axis{Name: "Callable minus bullet spread", Unit: calc.BP},
		Series: []calc.Series{lineOf("", c.premium())}, Marks: []calc.Mark{calc.AtY("Break-even", m.callValue())},
	}
	if c.premium().Days == nil {
		return calc.Plots(calc.Plot{Title: gap.Title, Absent: "There is nothing to compare: " + m.noPair() + "."}, m.callTable())
	}
	if m.first == m.last {
		return calc.Plots(m.callBars(c), m.callTable())
	}
	return calc.Plots(gap, levels, m.callTable())
}

// callBars compares the spreads of a list that has one day.
func (m market) callBars(c callComparison) calc.Plot {
	bullet := c.bullet.Mean()
	return calc.Plot{
		Title: m.classAndBand(), X: calc.Axis{Categories: []string{"Bullet", "Callable", "Callable at break-even"}}, Y: spreads,
		Series: []calc.Series{{Style: calc.Bars, X: []float64{0, 1, 2}, Y: []float64{bullet, c.callable.Mean(), bullet + m.callValue()}}},
	}
}

func (m market) callTable() calc.Plot {
	t := &calc.Table{Columns: []calc.Axis{
		{Name: "Class"}, {Name: "Callable quotes", Unit: calc.Count}, {Name: "Bullet quotes", Unit: calc.Count},
		{Name: "Callable", Unit: calc.BP}, {Name: "Bullet", Unit: calc.BP}, {Name: "Difference", Unit: calc.BP}, {Name: "Break-even", Unit: calc.BP},
	}}
	for class, layer := range layers.All {
		c := m.compareCalls(bailin.Layer(class))
		t.Rows = append(t.Rows, []calc.Value{
			{Text: layer.Label}, calc.Cell(float64(c.callables)), calc.Cell(float64(c.bullets)),
			meanCell(c.callable), meanCell(c.bullet), meanCell(c.premium()), calc.Cell(m.callValue()),
		})
	}
	return calc.Plot{Title: "Means by class", Table: t, Remark: "The difference is the mean over the days that have both kinds of bond."}
}
