package bondmarket

import (
	"slices"
	"strings"
	"unicode"

	"bankrisk/models/bailin"
)

// classNames holds the usual names of each class, as ClassKey writes them.
// "Senior subordinated" and "junior subordinated" are left out: their rank varies.
var classNames = map[bailin.Layer][]string{
	bailin.Tier2: strings.Fields("tier2 t2 tierii tiertwo lt2 lowertier2 sub subordinated subordinatedtier2 tier2subordinated subordinatedt2 ansvarlig ansvarliglan"),
	bailin.SNP: strings.Fields("snp snpf nps seniornonpreferred srnonpreferred snrnonpreferred seniornonpref srnonpref seniornp nonpreferred nonpreferredsenior " +
		"seniornonpreferredsnp tier3 t3 tieriii snpt3 seniorbailin bailinsenior etterstiltsenior senioretterstilt"),
	bailin.Senior: strings.Fields("senior sr snr sen sp seniorpreferred srpreferred snrpreferred seniorpref srpref preferredsenior seniorusikret"),
}

// classFillers say nothing of a bond's rank.
var classFillers = strings.Fields("bond bonds note notes debt capital unsecured unsec callable bullet frn fixed floating")

// ClassKey returns a class's name without case, punctuation or words such as "bonds".
func ClassKey(name string) string {
	name = strings.ReplaceAll(strings.ToLower(name), "å", "a") // as when its ring is a separate mark
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return slices.Contains(classFillers, word) }), "")
}

// ParseClass returns the class that a name such as "Sr Non-Preferred" stands for, and whether it is known.
func ParseClass(name string) (class bailin.Layer, ok bool) {
	key := ClassKey(name)
	for class, names := range classNames {
		if slices.Contains(names, key) {
			return class, true
		}
	}
	return 0, false
}
