// Package citation writes references to a calculator and to its sources, as text and as BibTeX.
package citation

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"bankrisk/internal/calc"
)

// Use says which copy of a calculator was used, and when.
type Use struct {
	Calculator *calc.Calculator
	Version    string
	Address    string // of its page; empty for the command line
	Day        time.Time
}

const product = "Bank Risk Lab"

// work returns the calculator as a work. Its year is that of the use, as for any web page.
func (u Use) work() calc.Work {
	c := u.Calculator
	return calc.Work{
		Key: "bankrisk-" + c.ID, Kind: calc.OtherWork, Authors: []string{product}, Year: strconv.Itoa(u.Day.Year()),
		Title: c.Title, In: "Calculator " + c.ID + ", version " + u.Version,
	}
}

func (u Use) note() string { return "Used on " + u.Day.Format("2 January 2006") }

// Text returns a line for the calculator, and one for each of its sources.
func (u Use) Text() string {
	lines := []string{strings.TrimSpace(Text(u.work()) + " " + u.note() + ". " + u.Address)}
	for _, w := range u.Calculator.Sources {
		lines = append(lines, Text(w))
	}
	return strings.Join(lines, "\n") + "\n"
}

// Text returns a reference for a list in the author-year style.
func Text(w calc.Work) string {
	names := make([]string, len(w.Authors))
	for i, author := range w.Authors {
		names[i] = withInitials(author)
	}
	title := w.Title
	if !strings.HasSuffix(title, "?") {
		title += "."
	}
	return calc.Enumerate(names, "and") + " (" + cmp.Or(w.Year, "undated") + "). " + title + " " + place(w) + "."
}

// place says where a work has appeared.
func place(w calc.Work) string {
	text := w.In
	if w.Kind == calc.MastersThesis {
		text = "Master's thesis, " + text
	}
	if w.Volume != "" {
		text += ", " + w.Volume
	}
	if w.Number != "" {
		text += "(" + w.Number + ")"
	}
	if w.Pages != "" {
		text += ", " + w.Pages
	}
	return text
}

// withInitials turns "Persson, Svein-Arne" into "Persson, S.-A.".
func withInitials(author string) string {
	surname, given, isPerson := strings.Cut(author, ", ")
	if !isPerson {
		return author
	}
	var initials []string
	for name := range strings.FieldsSeq(given) {
		parts := strings.Split(name, "-")
		for i, part := range parts {
			parts[i] = string([]rune(part)[0]) + "."
		}
		initials = append(initials, strings.Join(parts, "-"))
	}
	return surname + ", " + strings.Join(initials, " ")
}
