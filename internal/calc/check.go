package calc

// The keys of the inputs that say what is done about flaws in a bank's series.
const (
	KeyRepair  = "repair"  // auto or none
	KeyAnswers = "answers" // "ALDR split 2019-06-03=yes,BRCH padding=no"
)

// Check is something that was found in a bank's series, as a page shows it.
type Check struct {
	Bank, Class, Title string // Class is that of shares, if the bank has several
	Status             string // what became of it, in a word or two
	IsRepaired         bool
	Note               Note

	Subject string // under which KeyAnswers has its answer; empty if it takes none
	ForAll  string // the same for all banks; empty if it is about one bank's dates
	Accept  string // the label of the answer yes; empty if there is no repair
	Reject  string // and of the answer no
	Factor  string // of a split, which the user may change; or empty

	Sketch *Sketch // nil until it is drawn
}

// Sketch is a bank's series without and with a repair.
type Sketch struct {
	Quantity      string
	Before, After []Dot // After is nil if there is no repair
	IsRepaired    bool  // the results use After
	Undated       bool  // the days are rows
	First, Last   int   // the days that the finding is about; both are 0 if it is about all
}

// Dot is a number on a day.
type Dot struct {
	Day   int
	Value float64
}
