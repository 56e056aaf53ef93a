package form

import (
	"slices"
	"strings"
	"unicode"

	"bankrisk/internal/calc"
)

// readList is Read for a field that holds a whole list.
func (r Reader) readList(text string, unit calc.Unit) (written string, doubt Doubt) {
	text = strings.Trim(text, " ;\t")
	entries := splitList(text)
	if entries == nil {
		readings := []string{strings.ReplaceAll(text, ",", "."), strings.ReplaceAll(text, ",", "; ")}
		return strings.ReplaceAll(text, ",", ";"), Doubt{"could be one number or two; choose one", readings}
	}
	numbers := make([]string, len(entries))
	ways := [][]string{slices.Clone(entries), slices.Clone(entries)} // each with all the doubtful entries read alike
	for i, entry := range entries {
		var own Doubt
		numbers[i], own = r.Read(entry, unit)
		for way, reading := range own.Readings {
			ways[way][i] = reading
			doubt.Problem = own.Problem
		}
	}
	if doubt.Problem != "" {
		doubt.Readings = []string{strings.Join(ways[0], "; "), strings.Join(ways[1], "; ")}
	}
	return strings.Join(numbers, ","), doubt
}

// splitList parts a list at its semicolons; failing those, at its spaces; failing those, at its commas.
// It returns nil if a lone comma may be a decimal mark.
func splitList(text string) []string {
	entries := strings.Split(text, ";")
	if len(entries) == 1 {
		entries = joinUnits(strings.Fields(text))
	}
	if len(entries) <= 1 {
		if strings.Count(text, ",") == 1 && !strings.ContainsAny(text, ".%") {
			return nil
		}
		return strings.Split(text, ",")
	}
	for i, entry := range entries {
		entries[i] = strings.TrimSuffix(strings.TrimSpace(entry), ",")
	}
	return entries
}

// joinUnits joins each word that has no digit, such as "years", to the number before it.
func joinUnits(words []string) []string {
	var entries []string
	for _, word := range words {
		if entries != nil && !strings.ContainsFunc(word, unicode.IsDigit) {
			entries[len(entries)-1] += " " + word
		} else {
			entries = append(entries, word)
		}
	}
	return entries
}
