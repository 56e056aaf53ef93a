package calc

// Work is a source that a calculator cites.
type Work struct {
	Key     string   // for BibTeX, such as "merton1974"
	Kind    WorkKind // BibTeX's type of entry
	Authors []string // each as "Surname, Given names"; without a comma, an institution
	Year    string   // empty if it is undated
	Title   string

	In                    string // the journal, the publisher, the school or the series
	Volume, Number, Pages string
}

// WorkKind is the type of a Work.
type WorkKind string

// The kinds.
const (
	Article       WorkKind = "article"
	Book          WorkKind = "book"
	MastersThesis WorkKind = "mastersthesis"
	OtherWork     WorkKind = "misc"
)
