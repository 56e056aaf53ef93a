// Package cite names the papers that several calculators cite.
package cite

// The papers.
const (
	NagelPurnanandam = "Nagel and Purnanandam (2019)"
)

// The papers that several calculators cite, by their short names and in full.
// The papers.
const (
	HaugFinstad          = "Haug and Finstad (2019)"
	OsadchiySidorov      = "Osadchiy and Sidorov (2019)"
	CapinskiZastawniak   = "Capiński and Zastawniak (2016)"
	KallandOlsenReiersen = "Kalland-Olsen and Reiersen (2021)"
	PelegRaviv           = "Peleg and Raviv"
)
