package thesis

import (
	"html"
	"slices"
	"strings"

	"bankrisk/internal/calc"
)

// HTML returns some tables as a document that Word opens, or takes from the clipboard.
// Each cell has its own style, since a word processor may drop a style sheet.
func HTML(tables ...calc.Exhibit) string {
	const rule, thinRule = "1pt solid black;", "0.5pt solid black;"
	var b strings.Builder
	b.WriteString("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>Tables</title></head><body>\n")
	for _, t := range tables {
		aligns := make([]string, len(t.Headings))
		for i := range aligns {
			aligns[i] = "left"
			if HoldsNumbers(t, i) {
				aligns[i] = "right"
			}
		}
		writeRow := func(tag, style string, texts []string) {
			b.WriteString("<tr>")
			for i, text := range texts {
				b.WriteString("<" + tag + ` align="` + aligns[i] + `" style="padding:1pt 4pt;font-size:9pt;` + style + `">` + html.EscapeString(text) + "</" + tag + ">")
			}
			b.WriteString("</tr>\n")
		}
		b.WriteString("<p><b>" + html.EscapeString(t.Title) + "</b></p>\n<table width=\"100%\" cellspacing=\"0\" cellpadding=\"3\" style=\"border-collapse:collapse\">\n<thead>")
		writeRow("th", "vertical-align:bottom;border-top:"+rule+"border-bottom:"+thinRule, t.Headings)
		b.WriteString("</thead>\n<tbody>\n")
		for i, row := range t.Rows {
			style := ""
			if i == len(t.Rows)-1 {
				style = "border-bottom:" + rule
			}
			if i == len(t.Rows)-1 && t.HasTotal {
				style += "border-top:" + thinRule
			}
			writeRow("td", style, textsOf(row))
		}
		b.WriteString("</tbody></table>\n<p style=\"font-size:8pt\">" + html.EscapeString(strings.Join(t.Notes, " ")) + "</p>\n")
	}
	b.WriteString("</body></html>\n")
	return b.String()
}

// Cells returns a table's headings and rows as they are printed.
func Cells(t calc.Exhibit) [][]string {
	rows := [][]string{slices.Clone(t.Headings)}
	for _, row := range t.Rows {
		rows = append(rows, textsOf(row))
	}
	return rows
}

func textsOf(row []calc.Entry) []string {
	texts := make([]string, len(row))
	for i, entry := range row {
		texts[i] = entry.Text
	}
	return texts
}
