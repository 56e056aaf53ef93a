package finding

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// traits are what the findings of one kind on a bank's series have in common.
type traits struct {
	topic   string // in the user's answers
	title   string
	accept  string // the label of its repair
	isDated bool   // a bank may have several, each on its own day First
}

// The topics that other packages name.
const (
	SplitTopic = "split"
	CountTopic = "count"
	PenceTopic = "pence"
	scaleTopic = "scale" // of a market value that is too high or too low, with its price divided by 100
)

// wasSplit stands for the label that names the split's factor.
const wasSplit = "It was a split"

var traitsOf = map[Kind]traits{
	Padded:           {"padding", "Last price repeated", "End the series there", false},
	FlatRun:          {"run", "Price does not change", "Leave the repeats out", true},
	Hundredfold:      {"hundredfold", "Price off by a factor of 100", "Correct the unit", true},
	RawSplit:         {SplitTopic, "Split", wasSplit, true},
	AdjustedSplit:    {SplitTopic, "Split", "Restate the shares", true},
	OpenSplit:        {SplitTopic, "Split after the last accounts", "Restate the shares", true},
	LateSplit:        {SplitTopic, "Split after the last price", "Restate the shares", true},
	LikelySplit:      {SplitTopic, "Possible split", wasSplit, true},
	CountJump:        {CountTopic, "Jump in the number of shares", wasSplit, true},
	PriceJump:        {SplitTopic, "Jump in the price", wasSplit, true},
	ValueJump:        {"jump", "Jump in the market value", "", true},
	Pence:            {PenceTopic, "Price in pence", "Divide it by 100", false},
	FarAboveBook:     {PenceTopic, "Market value far above book equity", "It is in pence: divide it by 100", false},
	FarAboveOthers:   {PenceTopic, "Equity far above the other banks'", "It is in pence: divide it by 100", false},
	FarAboveDebt:     {PenceTopic, "Market value above the liabilities", "It is in pence: divide it by 100", false},
	FarBelow:         {scaleTopic, "Market value very low after the division by 100", "", false},
	TwoCurrencies:    {"currency", "Different currencies", "", false},
	Yearly:           {"yearly", "Accounts dated too early", "Date each figure by its last row", false},
	Classes:          {"classes", "Classes of shares", "Add them up", false},
	ClassChange:      {"listing", "A class of shares starts or ends", "", true},
	OneClass:         {"a-shares", "Perhaps one class of shares only", "", false},
	SplitAdjusted:    {"adjusted", "Price adjusted for splits", "", false},
	DividendAdjusted: {"dividends", "Price adjusted for dividends", "", false},
	LittleDebt:       {"debt", "Debt without deposits", "", false},
	OddShares:        {"shares", "Doubtful number of shares", "", false},
	MoreJumps:        {title: "More jumps"},
	IdleAnswer:       {title: "Answer without effect"},
	RepeatedPrice:    {title: "Two prices for one day"},
	RepeatedDate:     {title: "Two rows for one date"},
	LaterTable:       {title: "Tables that differ"},
}

// Topics returns those that an answer can have, in the order of the alphabet.
func Topics() []string {
	topics := []string{scaleTopic}
	for _, s := range traitsOf {
		topics = append(topics, s.topic)
	}
	slices.Sort(topics)
	return slices.Compact(topics)[1:] // without the empty one
}

// Topic returns the word under which the user answers the finding, or "".
func (f Finding) Topic() string {
	if f.Kind != Pence && f.Repair == NoRepair && traitsOf[f.Kind].topic == PenceTopic {
		return scaleTopic
	}
	return traitsOf[f.Kind].topic
}

// Title names the kind of a finding on a bank's series.
func (k Kind) Title() string { return traitsOf[k].title }

// Rank orders the kinds by how likely the results are wrong, the likeliest first. The kinds that one answer turns into each other share theirs.
func (k Kind) Rank() int {
	switch {
	case traitsOf[k].topic == PenceTopic || k == FarBelow || k == TwoCurrencies || k == IdleAnswer:
		return 0
	case k == PriceJump || k == ValueJump || k == CountJump || k == FlatRun || k == MoreJumps:
		return 3
	case k.IsGeneral():
		return 2
	}
	return 1
}

// IsDated reports whether a bank can have several findings of the kind, each on its own day.
func (k Kind) IsDated() bool { return traitsOf[k].isDated }

// IsGeneral reports whether the kind follows from a table, so that many banks have the same sentence.
func (k Kind) IsGeneral() bool {
	return slices.Contains([]Kind{Pence, Yearly, OneClass, SplitAdjusted, DividendAdjusted, LittleDebt}, k)
}

// Subject returns what stands before the equals sign of the finding's answer: "ALDR split 2019-06-03". It is "" if it takes none.
func (f Finding) Subject() string {
	if f.Topic() == "" {
		return ""
	}
	words := append(strings.FieldsFunc(f.Bank, func(r rune) bool { return strings.ContainsRune(" ,='\"", r) }), f.Topic())
	if f.Kind.IsDated() {
		words = append(words, strings.TrimPrefix(f.when(f.First), "row "))
	}
	return strings.Join(words, " ")
}

// Remark returns the sentences of a finding on a bank's series, as they stand beside a result.
func (f Finding) Remark() calc.Note {
	f.Bank = ""
	return f.Note()
}

// RowNote is Remark for a row of results. It names no file, so that the table is the same wherever the files are.
func (f Finding) RowNote() calc.Note {
	if f.Kind == LaterTable {
		return calc.NewWarning("Two tables differ in %s, first on %s. The one that takes precedence is used.", ItemName(f.Item), f.when(f.First))
	}
	f.Table = ""
	return f.Remark()
}

// Advised returns the Note of a finding on a bank's series. On the command line it also says how to answer.
func (f Finding) Advised() calc.Note {
	purpose, answer := "", "yes"
	switch {
	case f.Answer != Unanswered:
	case f.Repair == Made:
		purpose, answer = "To undo that", "no"
	case f.Repair == Offered && f.Topic() == PenceTopic:
		purpose = "To divide it by 100"
	case f.Repair == Offered && f.Factor != 0:
		purpose = "For a " + SplitName(f.Factor) + " split"
	case f.Repair == Offered:
		purpose = "To repair it"
	case f.Kind == TwoCurrencies:
		purpose, answer = "If the tables are wrong about that", "no"
	}
	if purpose == "" {
		return f.Note()
	}
	note := calc.NewNote("%s%s", f.Note().Message(), calc.Either(" "+purpose+", set answers='"+f.Subject()+"="+answer+"'.", nil))
	note.Warning = f.Warns()
	return note
}

// Check returns a finding on a bank's series as a page shows it.
func (f Finding) Check() calc.Check {
	s := traitsOf[f.Kind]
	c := calc.Check{Bank: f.Bank, Title: s.title, Status: f.status(), IsRepaired: f.Repair == Made, Note: f.Remark(), Subject: f.Subject(), Reject: "The data is right"}
	c.Class = f.Class
	if s.isDated || f.Kind == Padded {
		c.Title += ", " + f.when(f.First)
	}
	if f.Kind.IsGeneral() && f.Kind != Pence && f.Bank != "" {
		c.ForAll = f.Topic()
	}
	if f.Repair != NoRepair {
		c.Accept, c.Reject = s.accept, "Keep the data as it is"
	}
	if f.Kind == TwoCurrencies {
		c.Reject = "They are in one currency"
	}
	if c.Accept == wasSplit {
		c.Accept = "It was a " + SplitName(f.Guess) + " split"
	}
	if f.Factor != 0 {
		c.Factor = strconv.FormatFloat(number.Round(f.Factor, 6), 'f', -1, 64)
	}
	return c
}

func (f Finding) status() string {
	switch {
	case f.Answer == Rejected:
		return "Kept, as you chose"
	case f.Repair == Made && f.Answer == Accepted:
		return "Repaired, as you chose"
	case f.Repair == Made:
		return "Repaired"
	case f.Kind == TwoCurrencies:
		return "No result"
	}
	return "Check it"
}

// ByDay orders the findings on one bank: first those about all of its rows, and then the others by their day.
func ByDay(a, b Finding) int {
	day := func(f Finding) int {
		if f.Kind.IsDated() || f.Kind == Padded {
			return f.First
		}
		return -1 << 30
	}
	return cmp.Or(cmp.Compare(day(a), day(b)), cmp.Compare(a.Kind, b.Kind))
}
