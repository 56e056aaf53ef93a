// Package thesis writes the parts of a calc.Appendix as a thesis takes them: its tables for LaTeX, Word and Excel, and its method with the references.
package thesis

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/citation"
)

// Text returns an entry of words.
func Text(text string) calc.Entry { return calc.Entry{Text: text} }

// Count returns the entry of a whole number.
func Count(n int) calc.Entry { return Number(float64(n), 0) }

// Number returns the entry of a number with some decimals. That of NaN is a dash.
func Number(x float64, decimals int) calc.Entry {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return calc.Entry{Text: noValue}
	}
	return calc.Entry{Text: Fixed(x, decimals), IsNumber: true, Number: x, Decimals: decimals}
}

const noValue = "–"

// Fixed writes a number with some decimals, with commas between its thousands and a true minus sign.
func Fixed(x float64, decimals int) string {
	digits := strconv.FormatFloat(math.Abs(x), 'f', decimals, 64)
	whole, _, _ := strings.Cut(digits, ".")
	for at := len(whole) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	if x < 0 && strings.Trim(digits, "0.") != "" {
		return "−" + digits
	}
	return digits
}

// Counted writes a number of things: "1 bank", "1,200 banks". The noun must take an s.
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Fixed(float64(n), 0) + " " + noun
}

// DecimalsFor returns the decimals that give a number of some size about three digits.
func DecimalsFor(size float64) int {
	const usual, most = 2, 8
	if size == 0 || math.IsNaN(size) {
		return usual
	}
	return min(max(2-int(math.Floor(math.Log10(math.Abs(size)))), 0), most)
}

// HoldsNumbers reports whether a column of a table is aligned to the right.
func HoldsNumbers(t calc.Exhibit, column int) bool {
	return !slices.ContainsFunc(t.Rows, func(row []calc.Entry) bool {
		return !row[column].IsNumber && row[column].Text != noValue && row[column].Text != ""
	})
}

// References returns a line for each of some works, in the order of their authors.
func References(works []calc.Work) []string {
	works = slices.Clone(works)
	slices.SortFunc(works, func(a, b calc.Work) int {
		return cmp.Or(slices.Compare(a.Authors, b.Authors), cmp.Compare(a.Year, b.Year))
	})
	lines := make([]string, len(works))
	for i, work := range works {
		lines[i] = citation.Text(work)
	}
	return slices.Compact(lines)
}

// MethodText returns a paragraph on the method, and below it the works that it cites.
func MethodText(paragraph string, works []calc.Work) string {
	if works == nil {
		return paragraph
	}
	return paragraph + "\n\nReferences\n" + strings.Join(References(works), "\n")
}

// Credited returns an appendix in which each table has a last note that names the program.
func Credited(a *calc.Appendix, calculator, version string) *calc.Appendix {
	credited := *a
	credited.Tables = slices.Clone(a.Tables)
	for i := range credited.Tables {
		t := &credited.Tables[i]
		t.Notes = append(slices.Clip(t.Notes), "Computed with Bank Risk Lab "+version+", calculator "+calculator+".")
	}
	return &credited
}

// ForPrint returns an appendix's tables without its listings, which can fill many pages.
func ForPrint(a *calc.Appendix) []calc.Exhibit {
	return slices.DeleteFunc(slices.Clone(a.Tables), func(t calc.Exhibit) bool { return t.IsListing })
}

func warningLines(a *calc.Appendix) (lines []string) {
	for _, warning := range a.Warnings {
		lines = append(lines, "Warning: "+warning)
	}
	return lines
}
