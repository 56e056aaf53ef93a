// Package cite names the works that the calculators cite.
package cite

import "bankrisk/internal/calc"

// The papers that several calculators name in their texts, by author and year.
const (
	NagelPurnanandam     = "Nagel and Purnanandam (2019)"
	HaugFinstad          = "Haug and Finstad (2019)"
	OsadchiySidorov      = "Osadchiy and Sidorov (2019)"
	CapinskiZastawniak   = "Capiński and Zastawniak (2016)"
	KallandOlsenReiersen = "Kalland-Olsen and Reiersen (2021)"
	PelegRaviv           = "Peleg and Raviv"
)

// Original returns some of a paper's figures or tables, with the query of their inputs.
func Original(paper, query string, names ...string) calc.Original {
	return calc.Original{Paper: paper, Query: query, Names: names}
}

// After returns the originals of a figure that has only one. The remark may be empty.
func After(paper, query, remark string, names ...string) []calc.Original {
	return []calc.Original{{Paper: paper, Query: query, Names: names, Remark: remark}}
}
