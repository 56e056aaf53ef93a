// Package finding has what the reading of files has found: a kind, a table, a bank, dates and what was done.
// A finding's sentence is made from those, and no code reads the sentence.
package finding

import (
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/vocabulary"
)

// Kind says what was found.
type Kind int

// Findings that leave a table out. The other tables are still read.
const (
	LeftOutByUser Kind = iota + 1
	HiddenSheet
	HoldsNothing // Detail says what it seems to hold
	Unreadable   // Detail says why
	LacksItem    // it has numbers for the banks in Detail, and nothing says of what
	LacksDates   // of its Item
	LacksRows    // Detail says what is wrong with the first
	LacksPlace   // the user has named the row, column or name in Detail, which it does not have
)

// Questions. Two readings would give different results, so there is none until the user has answered.
const (
	WhichColumn    Kind = iota + 100 // of the Choices is the Role
	NoSuchColumn                     // Detail, which the user has given for the Role
	WhichDateOrder                   // the Choices say what the Cell is under each
	MixedDates                       // the Cell has one order, and Detail another
	OrderMisfit                      // the Cell does not have the order in Detail, which the user has given
	WhichMark                        // the Choices say what the Cell is under each
	WhichUnit                        // of the Item; Detail says why it is in doubt
	UnlikeItem                       // the numbers under Cell.Heading cannot be the Item, for the reason in Detail
	HoldsReturns                     // Count of the Total prices are negative, and they swing
	NegativePrices                   // Count of the Total, first the Cell
	TooManyBad                       // Count of the Total cells of the Item cannot be used, first the Cell
	SplitRows                        // Count of the Total rows have a separator within a cell, first on Cell.Line
	WhichSeries                      // the Choices give different values of the Item on the day First
	TablesDisagree                   // with Other, on the Item of the Bank on the day First
)

// Warnings and notes on what was read.
const (
	Garbled          Kind = iota + 200 // Message says so
	OptionNotApplied                   // the table shows that the option in Role, with the value in Detail, is not for it
	ChoicesDropped                     // the user's choices were for other headings
	UnnamedCells                       // the rows have more cells than the header; Detail says which are unnamed
	DaysFrom1960                       // the Cell is the day First
	OrderByCalendar                    // the Cell is the day First
	MidQuotes                          // Count prices have CRSP's minus
	RowsSkipped                        // Count, for the reason in Detail, first on Cell.Line
	CellsSkipped                       // Count of the Item, first the Cell
	Undated
	Midnights          // the late times of the banks in Detail belong to the next day
	PricesUnderName    // the name in Detail does not speak of prices, but the table holds them
	TakenAsBook        // a column Equity
	SparsePrices       // are left out of a table of accounts
	ItemInDoubt        // like UnlikeItem, but the column is used
	ItemNotUsed        // like UnlikeItem, and the column is left out
	UnitInDoubt        // of a rate
	UnitOverridden     // the user's unit for the Item replaces the one in Detail, which the table states
	RatesPerPeriod     // they are multiplied by Count
	TenorChosen        // Detail names it
	DerivedLiabilities // of Count banks
	DebtAsLiabilities  // of Count banks
	DebtTooSmall       // of Count banks
	DailyShares        // they hold without a lag
	OwnAccounts        // they stand beside the prices, and so hold without a lag
	UnusedLinks
	RepeatedPrice  // of the Bank on the day First
	RepeatedDate   // the Item of the Bank has two values on the day First; the later row counts
	LaterTable     // the Item of the Bank differs from that in Other on the day First; this table counts
	SurerElsewhere // the table Other has the Item under a surer heading
	LacksBank      // nothing says whose its accounts are
	NoSuchSeries   // Detail, which the user has named
	OtherTenors    // Detail names those that serve before or after the chosen one's dates
)

// Warnings and notes on how the tables fit together.
const (
	Matched       Kind = iota + 300 // Count of the Total banks have found accounts, by the names in Detail
	LacksAccounts                   // Count banks, in Detail
	LacksPrices
	SharedAccounts
	OtherFirm        // the banks in Detail share a name with some accounts, and differ in a stronger id
	ReusedTicker     // the banks in Detail have a ticker that a later firm has too
	IndexDates       // all quotes are dated on the days in Detail, and nothing says whether those start a period
	SingleRate       // of the day First
	OnlyPair         // the Bank has the accounts in Detail, since there are no others
	NamesNothing     // Detail, in the option Role
	AmountsAsWritten // in these four, Ratio is the median bank's equity over its debt, or 0
	AmountsInOnes
	AmountsInScale // Detail names it
	ScaleAssumed   // Detail names it, and the Items name none
	OddLeverage    // Ratio, under the user's units
)

// Findings on the series of the Bank. Where a split has a Ratio, that is the new number of shares over the old one.
const (
	Padded           Kind = iota + 400 // its last Count prices are equal, from the day First to Last
	FlatRun                            // so are Count prices within the series
	Hundredfold                        // Count prices from First to Last are about Ratio times the others
	RawSplit                           // the price shows it on the day First, and the count does not
	AdjustedSplit                      // a column dates it on First; only the count shows it, on Last
	OpenSplit                          // the same, but there are no accounts after it
	LateSplit                          // a column dates it on First, after the last price
	LikelySplit                        // the price on First and the count on Last may show one
	CountJump                          // by the Ratio, on the day First
	PriceJump                          // likewise
	ValueJump                          // likewise, of a market value
	Pence                              // its Item is in hundredths of the currency; Detail is the name under which the table says so
	FarAboveBook                       // its market value is Ratio times the book equity
	FarAboveOthers                     // its equity over its liabilities is Ratio times the median bank's
	FarAboveDebt                       // its price times its count is Ratio times its liabilities
	FarBelow                           // once divided by 100 as the user says, its equity is Ratio of its liabilities
	TwoCurrencies                      // those of its prices are in Detail, and those of its accounts in Other
	Yearly                             // Worldscope's accounts stand on the rows of the year that they close
	Classes                            // of shares, in Detail
	ClassChange                        // the Class joins or leaves the sum on the day First
	OneClass                           // its market value is CSMAR's Dsmvtll
	SplitAdjusted                      // Datastream's adjusted price is multiplied by its raw count
	DividendAdjusted                   // its price is, and is multiplied by a count
	LittleDebt                         // its short and long debt are under half of its liabilities
	OddShares                          // its count cannot be the shares outstanding, for the reason in Detail
	MoreJumps                          // Count further ones are not listed
	IdleAnswer                         // the user's, in Detail, fits no finding
)

// Repair says what becomes of the data.
type Repair int

// The outcomes.
const (
	NoRepair Repair = iota // there is none
	Offered                // the user can ask for it
	Made
)

// Answer is what the user says of a finding.
type Answer int

// The answers.
const (
	Unanswered Answer = iota
	Accepted          // make the repair
	Rejected          // the data is right as it is
)

// Finding is one thing that was found. Its Kind says which of the other fields it has.
type Finding struct {
	Kind         Kind
	Table, Other string // names of tables; empty where there is only one
	Bank         string
	Item         vocabulary.Item
	Role         string // "bank", "date", the key of an item, or that of an option
	First, Last  int    // days
	Count, Total int
	Ratio        float64
	Items        []vocabulary.Item
	Cell         Cell
	Detail       string
	Choices      []Choice
	EmptyAtLeft  int // columns of the table, which the option columns does not count
	Message      calc.Message

	// Of a bank's series:
	Class       string // of shares, if the bank has several
	Undated     bool   // its days are rows, from 1
	Repair      Repair
	Factor      float64 // that the repair of a split takes
	Guess       float64 // that which the data suggests; the user may have given another
	Answer      Answer
	From, Until int // see Touches
}

// Cell is one cell of a table.
type Cell struct {
	Text, Heading string
	Line, Column  int // from 1
}

func (c Cell) String() string {
	return calc.Quote(c.Text) + " (" + calc.Quote(c.Heading) + ", line " + strconv.Itoa(c.Line) + ")"
}

// Choice is one answer to a question.
type Choice struct {
	Value, Label string
	Column       int    // from 1, if it is one
	Table        string // if it is in another table than the question's
}

// LeavesOut reports whether the table is not read.
func (f Finding) LeavesOut() bool { return f.Kind < WhichColumn }

// Asks reports whether the finding is a question.
func (f Finding) Asks() bool { return f.Kind >= WhichColumn && f.Kind < Garbled }

// Warns reports whether the results may mislead, or lack something that the user has meant to give.
func (f Finding) Warns() bool {
	switch f.Kind {
	case LeftOutByUser, HiddenSheet, HoldsNothing, UnnamedCells, DaysFrom1960, OrderByCalendar, MidQuotes, PricesUnderName,
		TakenAsBook, SparsePrices, ItemNotUsed, RatesPerPeriod, TenorChosen, DerivedLiabilities, DailyShares, OwnAccounts, SurerElsewhere, UnusedLinks,
		Matched, LacksPrices, AmountsAsWritten, AmountsInOnes, AmountsInScale:
		return false
	default:
		return f.Answer != Rejected
	}
}

// Touches reports whether a finding on a bank's series bears on the rows from one day to another.
// One about a single return has an Until that is the day before its From.
func (f Finding) Touches(first, last int) bool { return f.From <= last && f.Until >= first }

// ItemName names an item in a message: by its key on the command line, and by its label on a page.
func ItemName(item vocabulary.Item) calc.Message {
	return calc.Either(item.Key(), calc.Say("“"+item.Label()+"”"))
}

// RoleName is ItemName for "bank", "date" and "time" too.
func RoleName(role string) calc.Message {
	return calc.Either(role, calc.Say("“"+RoleLabel(role)+"”"))
}

// RoleLabel returns a role's name on a page.
func RoleLabel(role string) string {
	if item, isItem := vocabulary.ItemOf(role); isItem {
		return item.Label()
	}
	return map[string]string{"bank": "Bank", "date": "Date", "time": "Time in years"}[role]
}
