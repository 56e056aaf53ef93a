package chart

// page is what a saved picture has beside its chart. static/js/charts/save.js sets it.
type page struct {
	Title, Note, Footnote string
	Measure               string // stands in the legend for a series without a name
	Diverging             bool   // the field's colours part at zero
}

// DrawForPrint returns the drawing of a saved picture, which has no cursor. The note stands under it, before its Footnote.
func (c *Chart) DrawForPrint(title, note string) *Drawing {
	printed := *c
	printed.Marks = nil
	for _, m := range c.Marks {
		if !m.Current || m.InPrint {
			m.Current = false
			printed.Marks = append(printed.Marks, m)
		}
	}
	measure, _ := c.Measure()
	isDiverging := c.Field != nil && c.Field.Diverging
	return printed.draw(&Light, &page{Title: title, Note: note, Footnote: c.Footnote, Measure: measure.Name, Diverging: isDiverging})
}
