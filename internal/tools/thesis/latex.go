package thesis

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/tex"
)

const (
	// mostFloatingRows is the number of rows that fit a page. A longer table may break across pages.
	mostFloatingRows = 35

	// headingWidth is the number of characters after which a heading of numbers starts a new line.
	headingWidth = 8

	// lineWidth is the number of characters, in the smallest type that is used, that fit a line of the class article.
	lineWidth = 92
)

// LaTeX returns some tables for the package booktabs. A long one needs the package longtable too.
func LaTeX(tables ...calc.Exhibit) string {
	packages := "booktabs"
	var b strings.Builder
	for _, t := range tables {
		b.WriteString("\n")
		if len(t.Rows) > mostFloatingRows {
			packages = "booktabs,longtable"
		}
		writeTable(&b, t)
	}
	needs := `% Needs \usepackage{` + packages + "}"
	if strings.ContainsFunc(b.String(), func(character rune) bool { return unicode.IsLetter(character) && character > unicode.MaxASCII }) {
		needs += ` and \usepackage[T1]{fontenc}`
	}
	if strings.ContainsFunc(b.String(), isBeyondLatin) {
		needs += "\n% Some names have letters that pdfLaTeX lacks. Use XeLaTeX or LuaLaTeX, with a font that has them."
	}
	return needs + b.String()
}

// isBeyondLatin reports whether a letter lies after Unicode's block Latin Extended-A.
func isBeyondLatin(character rune) bool { return unicode.IsLetter(character) && character > 0x17f }

func writeTable(b *strings.Builder, t calc.Exhibit) {
	size, kinds := fit(t)
	columns := "@{}" + strings.Join(kinds, "") + "@{}"
	caption := `\caption{` + tex.Escape(t.Title) + `}\label{tab:` + t.ID + "}"
	notes := `{\footnotesize\raggedright ` + tex.Escape(strings.Join(t.Notes, " ")) + `\par}`
	head := "  \\toprule\n" + headingLine(t) + "  \\midrule\n"
	var body strings.Builder
	for place, row := range t.Rows {
		cells := make([]string, len(row))
		for i, entry := range row {
			cells[i] = tex.Escape(entry.Text)
			if strings.HasPrefix(kinds[i], "p") {
				cells[i] = `\rightskip=0pt plus 1fil\relax ` + cells[i] // ragged right, without the package array
			}
		}
		if t.HasTotal && place > 0 && place == len(t.Rows)-1 {
			body.WriteString("  \\midrule\n")
		}
		body.WriteString(line(cells))
	}
	body.WriteString("  \\bottomrule\n")

	if len(t.Rows) > mostFloatingRows {
		fmt.Fprintf(b, "{%s\n\\begin{longtable}{%s}\n  %s \\\\\n%s  \\endfirsthead\n%s  \\endhead\n%s\\end{longtable}}\n%s\n", size, columns, caption, head, head, &body, notes)
		return
	}
	fmt.Fprintf(b, "\\begin{table}[htbp]\n\\centering\n%s\n\\smallskip\n{%s\n\\begin{tabular}{%s}\n%s%s\\end{tabular}\\par}\n\\smallskip\n%s\n\\end{table}\n",
		caption, size, columns, head, &body, notes)
}

func line(cells []string) string { return "  " + strings.Join(cells, " & ") + ` \\` + "\n" }

func headingLine(t calc.Exhibit) string {
	cells := make([]string, len(t.Headings))
	for i, heading := range t.Headings {
		cells[i] = tex.Escape(heading)
		lines := wrap(heading)
		if len(lines) == 1 || !HoldsNumbers(t, i) {
			continue
		}
		for k := range lines {
			lines[k] = tex.Escape(lines[k])
		}
		cells[i] = `\begin{tabular}[b]{@{}r@{}}` + strings.Join(lines, `\\`) + `\end{tabular}`
	}
	return line(cells)
}

// wrap breaks a heading between its words.
func wrap(heading string) []string {
	lines := []string{""}
	for word := range strings.FieldsSeq(heading) {
		last := &lines[len(lines)-1]
		if *last != "" && utf8.RuneCountInString(*last+" "+word) > headingWidth {
			lines = append(lines, word)
		} else {
			*last = strings.TrimSpace(*last + " " + word)
		}
	}
	return lines
}

// fit returns the commands for the size of type in which a table fits a line, and the kinds of its columns.
// If it does not fit in the smallest, its columns of text are narrowed, and their cells wrap.
func fit(t calc.Exhibit) (size string, kinds []string) {
	const gap, narrowestText, pointsPerCharacter = 2, 12, 3.75
	widths := widthsOf(t)
	var all, text int
	for i, width := range widths {
		all += width + gap
		if width > narrowestText && !HoldsNumbers(t, i) {
			text += width
		}
	}
	switch {
	case all <= 62:
		size = `\small`
	case all <= 76:
		size = `\footnotesize\setlength{\tabcolsep}{4pt}`
	default:
		size = `\scriptsize\setlength{\tabcolsep}{3pt}`
	}
	for i, width := range widths {
		switch {
		case HoldsNumbers(t, i):
			kinds = append(kinds, "r")
		case all <= lineWidth || width <= narrowestText:
			kinds = append(kinds, "l")
		default:
			narrowed := max(width*(text-(all-lineWidth))/text, narrowestText)
			kinds = append(kinds, fmt.Sprintf("p{%.0fpt}", pointsPerCharacter*float64(narrowed)))
		}
	}
	return size, kinds
}

// widthsOf returns those of a table's columns, in characters.
func widthsOf(t calc.Exhibit) []int {
	widths := make([]int, len(t.Headings))
	for i, heading := range t.Headings {
		lines := []string{heading}
		if HoldsNumbers(t, i) {
			lines = wrap(heading)
		}
		for _, row := range t.Rows {
			lines = append(lines, row[i].Text)
		}
		for _, text := range lines {
			widths[i] = max(widths[i], utf8.RuneCountInString(text))
		}
	}
	return widths
}
