package components

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
)

const eventsExample = "2008-09-15 Lehman fails; 2009-03-09 Low point"

// eventsField returns the field for events, if the figure has a chart through time.
func (p *Page) eventsField() g.Node {
	events, unread := p.View.Events()
	hasDates := false
	var hints []string
	for i := range p.Figure.Charts {
		first, last, isDated := p.Figure.Charts[i].Dates()
		if !isDated {
			continue
		}
		hasDates = true
		hint := eventsOutside(events, first, last)
		if hint != "" && !slices.Contains(hints, hint) {
			hints = append(hints, hint)
		}
	}
	if !hasDates || p.Bare() {
		return nil
	}
	// The limit keeps the link within link.MaxLength, in any script.
	field := widget.TextField(action.TypeEvents.Source(), p.View.Marks, h.Placeholder(eventsExample), h.MaxLength("1200"))
	return h.Div(h.ID("events"), widget.Labelled("Events to mark (optional)", field), widget.Problem(eventsProblem(unread)), widget.Hint(strings.Join(hints, " ")))
}

// eventsOutside names the events that lie outside a chart's dates, if any do.
func eventsOutside(events []calc.Mark, first, last float64) string {
	var names []string
	for _, event := range events {
		if *event.X < first || *event.X > last {
			names = append(names, event.Label)
		}
	}
	if names == nil {
		return ""
	}
	return "The chart from " + calc.Date.Show(first) + " to " + calc.Date.Show(last) + " leaves out the events outside these dates: " + inQuotes(names) + "."
}

// eventsProblem names the entries that cannot be read, if there are any, and says how to write one.
func eventsProblem(unread []string) string {
	if unread == nil {
		return ""
	}
	return inQuotes(unread) + " cannot be read. Write a date as year-month-day, and then a name of at most " + strconv.Itoa(link.MaxEventName) +
		" characters. Put a semicolon between events: " + eventsExample + "."
}

func inQuotes(texts []string) string { return "“" + strings.Join(texts, "”, “") + "”" }
