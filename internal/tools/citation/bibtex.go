package citation

import (
	"strings"

	"bankrisk/internal/calc"
)

// BibTeX returns an entry for the calculator, and one for each of its sources.
func (u Use) BibTeX() string {
	own := append(fields(u.work()), field{"note", u.note()}, field{"url", inAddress(u.Address)})
	entries := []string{entry(u.work(), own)}
	for _, w := range u.Calculator.Sources {
		entries = append(entries, entry(w, fields(w)))
	}
	return strings.Join(entries, "\n")
}

// field is one of an entry, with its value in TeX.
type field struct{ name, value string }

// placeFields names the field that holds a work's In.
var placeFields = map[calc.WorkKind]string{calc.Article: "journal", calc.Book: "publisher", calc.MastersThesis: "school", calc.OtherWork: "howpublished"}

func fields(w calc.Work) []field {
	authors := make([]string, len(w.Authors))
	for i, author := range w.Authors {
		authors[i] = inTeX(author)
		if !strings.Contains(author, ",") { // an institution has no surname
			authors[i] = "{" + authors[i] + "}"
		}
	}
	return []field{
		{"author", strings.Join(authors, " and ")},
		{"title", "{" + inTeX(w.Title) + "}"}, // the braces keep its capitals
		{placeFields[w.Kind], inTeX(w.In)},
		{"volume", w.Volume}, {"number", w.Number}, {"pages", inTeX(w.Pages)}, {"year", w.Year},
	}
}

func entry(w calc.Work, all []field) string {
	var b strings.Builder
	b.WriteString("@" + string(w.Kind) + "{" + w.Key + ",\n")
	for _, f := range all {
		if f.value != "" {
			b.WriteString("  " + f.name + " = {" + f.value + "},\n")
		}
	}
	return b.String() + "}\n"
}

// inTeX writes a text in ASCII, which BibTeX needs in order to sort and shorten names.
var inTeX = strings.NewReplacer("&", `\&`, "%", `\%`, "_", `\_`, "#", `\#`, "–", "--", "ø", `{\o}`, "ń", `{\'n}`).Replace

// inAddress keeps an address from ending its field.
var inAddress = strings.NewReplacer("{", "%7B", "}", "%7D", `\`, "%5C").Replace
