package calc

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Quote makes a user's text fit for one line of a message. It cuts a long text short,
// and puts quotation marks around one that is empty or has characters that need escaping.
func Quote(text string) string {
	const longest = 60 // characters
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	quoted := strconv.Quote(text)
	hasEscapes := len(quoted) != len(text)+len(`""`)
	if text == "" || hasEscapes {
		return quoted
	}
	return text
}

// Enumerate joins one text or more for a sentence: "a, b and c", with the conjunction "and".
func Enumerate(texts []string, conjunction string) string {
	last := len(texts) - 1
	if last == 0 {
		return texts[0]
	}
	return strings.Join(texts[:last], ", ") + " " + conjunction + " " + texts[last]
}

// CountRows writes a number of rows: "1 row", "2 rows".
func CountRows(n int) string {
	if n == 1 {
		return "1 row"
	}
	return strconv.Itoa(n) + " rows"
}

// Quoted lists the first few of a user's texts for a message.
func Quoted(texts []string, most int) string {
	var items []string
	for _, text := range texts[:min(len(texts), most)] {
		items = append(items, Quote(text))
	}
	if len(texts) > most {
		items = append(items, fmt.Sprintf("and %d more", len(texts)-most))
	}
	return strings.Join(items, ", ")
}

// Nearest returns the known word that is closest to word.
func Nearest(word string, known []string) string {
	// A word that is cut short, or runs on, is further off than one wrong letter, and nearer than two.
	const editCost, prefixCost = 2, 3
	word = strings.ToLower(Quote(word))
	best, bestCost := "", 0
	for _, candidate := range known {
		cost := editCost * levenshtein.ComputeDistance(word, candidate)
		if strings.HasPrefix(word, candidate) || strings.HasPrefix(candidate, word) {
			cost = min(cost, prefixCost)
		}
		if best == "" || cost < bestCost {
			best, bestCost = candidate, cost
		}
	}
	return best
}
