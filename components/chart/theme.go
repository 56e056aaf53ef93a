package chart

// Theme holds the colours of a chart.
type Theme struct {
	Paper, Ink, Soft, Rule, Muted string
	Series                        []string
}

// The series' colours are those of Okabe and Ito (2008), which colour-blind
// readers can tell apart, shaded to stand out from the paper.
var (
	Light = Theme{
		Paper: "#ffffff", Ink: "#1c2430", Soft: "#4f5b6b", Rule: "#e1e5ea", Muted: "#8a94a1",
		Series: []string{"#0072b2", "#d55e00", "#009e73", "#b8608f", "#c48500", "#3d9bd1", "#1c2430", "#8c6d31"},
	}
	Dark = Theme{
		Paper: "#14181e", Ink: "#e8ebef", Soft: "#aeb7c3", Rule: "#2f3742", Muted: "#7d8896",
		Series: []string{"#56b4e9", "#f08a3c", "#2fc79b", "#dd92bb", "#f0e442", "#8f9cf5", "#e8ebef", "#c9a66b"},
	}
)

// Colour scales of fields: viridis (van der Walt and Smith 2015) less its darkest end, and one that parts at zero.
var (
	sequential = []string{"#482878", "#3e4989", "#31688e", "#26828e", "#1f9e89", "#35b779", "#6ece58", "#b5de2b", "#fde725"}
	diverging  = []string{"#08508a", "#5fa3d0", "#d6d3cc", "#ee9a56", "#a84300"}
	zones      = []string{"#d9dde3", "#b5d9f0", "#f6cfa8", "#b7e4d3", "#ebcbdd"}
)

const (
	fontFamily = "system-ui, Segoe UI, Roboto, Helvetica Neue, Arial, sans-serif" // no quotes: ECharts would not escape them in SVG
	fontSize   = 13
	marker     = "#e4002b" // the current inputs: in neither scale
)

// onPaper returns the Light colour for each of the theme's that differs.
func (t Theme) onPaper() map[string]string {
	all := func(t Theme) []string { return append([]string{t.Paper, t.Ink, t.Soft, t.Rule, t.Muted}, t.Series...) }
	light := all(Light)
	changes := map[string]string{}
	for i, colour := range all(t) {
		if colour != light[i] {
			changes[colour] = light[i]
		}
	}
	return changes
}
