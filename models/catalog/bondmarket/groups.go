package bondmarket

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/models/bailin"
	"bankrisk/models/bondmarket"
	"bankrisk/models/catalog/internal/layers"
)

const (
	mostRows   = 12
	mostLines  = 6
	mostGroups = 2000
)

// group is the quotes of one issuer, or of any other level by which the means are split.
type group struct {
	name           string
	quotes, inBand int
	daily          [len(layers.All)]bondmarket.Series
	distance       float64 // the sum of its quotes' distances from their class's line; NaN if a class has no line
}

// splitter returns what the means are split by: the user's choice, or else the groups, or else the issuers. It is nil if there is none of those.
func (m market) splitter() (*attribute, error) {
	name := strings.TrimSpace(m.in.Text("split"))
	if name == "" && m.in.Has("groups") {
		name = "group"
	}
	if name == "" {
		return cmp.Or(m.attribute("group"), m.attribute("issuer")), nil
	}
	meant, err := m.named(m.in, "split", name)
	if err != nil {
		return nil, err
	}
	return meant[0], nil
}

// groups returns those that have a quote, with the most quotes within the band first.
func (m market) groups(a *attribute) []group {
	groups := make([]group, len(a.levels))
	for class, whole := range m.byClass {
		line, hasLine := bondmarket.Regress(whole.quotes)
		for level, part := range whole.by(a) {
			g := &groups[level]
			g.name, g.daily[class] = a.levels[level], m.dailyMeans(part, bailin.Layer(class))
			for _, q := range part.quotes {
				g.quotes++
				g.distance += q.Spread - line.At(q.Duration)
				if !hasLine {
					g.distance = math.NaN()
				}
			}
			g.inBand += m.countInBand(part)
		}
	}
	groups = slices.DeleteFunc(groups, func(g group) bool { return g.quotes == 0 })
	slices.SortFunc(groups, func(a, b group) int { return cmp.Or(b.inBand-a.inBand, b.quotes-a.quotes, cmp.Compare(a.name, b.name)) })
	return groups
}

func (m market) drawGroups() ([]calc.Plot, error) {
	a, err := m.splitter()
	switch {
	case err != nil:
		return nil, err
	case a == nil:
		return m.absent("who issued a bond")
	case a.countLevels(m.allRows()) > mostGroups:
		return nil, calc.Refuse("split", "must name a column with at most %d different values, but %s has more", mostGroups, calc.Quote(a.name))
	}
	groups := m.groups(a)
	plots := []calc.Plot{groupMeans(groups)}
	if m.first < m.last {
		plots = append(plots, m.groupLines(groups))
	}
	return append(plots, groupTable(a.name, groups)), nil
}

// shownOf says that a chart has only the first of all groups, if it does.
func shownOf(shown, all int) string {
	if shown == all {
		return ""
	}
	return fmt.Sprintf("These are the %d of %d with the most quotes within the band. The table has all.", shown, all)
}

func groupMeans(all []group) calc.Plot {
	p := calc.Plot{Title: "Mean spreads", X: spreads}
	shown := slices.DeleteFunc(slices.Clone(all[:min(len(all), mostRows)]), func(g group) bool { return g.inBand == 0 })
	if len(shown) == 0 {
		p.Absent = "No quote lies within the band of durations."
		return p
	}
	slices.Reverse(shown) // the first category is drawn at the bottom
	for _, g := range shown {
		p.Y.Categories = append(p.Y.Categories, calc.Quote(g.name))
	}
	for class, layer := range layers.All {
		dots := calc.Series{Name: layer.Label, Style: calc.Dots}
		for i, g := range shown {
			if g.daily[class].Days != nil {
				dots.X = append(dots.X, g.daily[class].Mean())
				dots.Y = append(dots.Y, float64(i))
			}
		}
		if dots.X != nil {
			p.Series = append(p.Series, dots)
		}
	}
	p.Remark = shownOf(len(shown), len(all))
	return p
}

func (m market) groupLines(all []group) calc.Plot {
	class := m.chosenClass()
	p := calc.Plot{Title: m.classAndBand(), X: dates, Y: spreads}
	for _, g := range all {
		if g.daily[class].Days != nil && len(p.Series) < mostLines {
			p.Series = append(p.Series, lineOf(calc.Quote(g.name), g.daily[class]))
		}
	}
	if p.Series == nil {
		p.Absent = "No quote of this class lies within the band of durations."
	}
	if len(p.Series) == mostLines {
		p.Remark = shownOf(mostLines, len(all))
	}
	return p
}

func groupTable(name string, groups []group) calc.Plot {
	t := &calc.Table{Columns: []calc.Axis{{Name: name}, {Name: "Quotes", Unit: calc.Count}, {Name: "In the band", Unit: calc.Count}}}
	for _, layer := range layers.All {
		t.Columns = append(t.Columns, calc.Axis{Name: layer.Label, Unit: calc.BP})
	}
	t.Columns = append(t.Columns, calc.Axis{Name: "SNP/senior"}, calc.Axis{Name: "Above the lines", Unit: calc.BP})
	for _, g := range groups {
		row := []calc.Value{{Text: g.name}, calc.Cell(float64(g.quotes)), calc.Cell(float64(g.inBand))}
		for _, daily := range g.daily {
			row = append(row, meanCell(daily))
		}
		distance := calc.Cell(g.distance / float64(g.quotes))
		if math.IsNaN(g.distance) {
			distance = calc.Value{Missing: "a class has too few quotes for a line"}
		}
		t.Rows = append(t.Rows, append(row, meanCell(g.daily[bailin.SNP].Ratio(g.daily[bailin.Senior])), distance))
	}
	return calc.Plot{
		Title: "All means", Table: t,
		Remark: "The last column takes the quotes of all durations. It is their mean distance from their own class's fitted line.",
	}
}
