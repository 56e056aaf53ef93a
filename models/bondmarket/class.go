package bondmarket

import (
	"slices"
	"strings"
	"unicode"

	"bankrisk/internal/data/vocabulary"
	"bankrisk/models/bailin"
)

var classes = map[string]bailin.Layer{"tier2": bailin.Tier2, "snp": bailin.SNP, "senior": bailin.Senior}

// classFillers say nothing of a bond's rank.
var classFillers = strings.Fields("bond bonds note notes debt capital unsecured unsec callable bullet frn fixed floating")

// ClassKey returns a class's name without case, punctuation or words such as "bonds".
func ClassKey(name string) string {
	name = strings.ReplaceAll(strings.ToLower(name), "å", "a") // as when its ring is a separate mark
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	words = slices.DeleteFunc(words, func(word string) bool { return slices.Contains(classFillers, word) })
	return strings.Join(words, "")
}

// IsPreferred reports whether the name of a senior class says that it is the preferred one, which only a bank has.
func IsPreferred(name string) bool {
	key := ClassKey(name)
	return key == "sp" || strings.Contains(key, "pref")
}

// ParseClass returns the class that a name such as "Sr Non-Preferred" stands for, and whether it is known.
func ParseClass(name string) (class bailin.Layer, ok bool) {
	class, ok = classes[vocabulary.Choice("class", ClassKey(name))]
	return class, ok
}
