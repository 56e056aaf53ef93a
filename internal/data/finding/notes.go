package finding

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/number"
)

// Note returns the finding's sentences, after the name of its table if it has one. One on a bank's series starts with the bank.
func (f Finding) Note() calc.Note {
	note := calc.NewNote("%s", f.Sentences())
	if f.Table != "" {
		note = calc.NewNote("%s: %s", calc.Quote(f.Table), f.Sentences())
	}
	if isOfBank := f.Kind.Title() != ""; isOfBank && f.Bank != "" {
		note = calc.NewNote("%s: %s", calc.Quote(f.Bank), note.Message())
	}
	note.Warning = f.Warns()
	return note
}

// Notes returns the Note of each finding.
func Notes(findings []Finding) []calc.Note {
	var notes []calc.Note
	for _, f := range findings {
		notes = append(notes, f.Note())
	}
	return notes
}

// Sentences says what was found and done. It does not name the finding's own table.
func (f Finding) Sentences() calc.Message {
	switch {
	case f.Kind == LeftOutByUser:
		return calc.Say("Left out, as you chose.")
	case f.LeavesOut():
		return calc.Messagef("Left out: it %s.", f.lack())
	case f.Asks():
		facts, remedy := f.question()
		return calc.Messagef("%s. %s.", facts, remedy)
	case f.Kind < Undated:
		return f.onCells()
	case f.Kind < Matched:
		return f.onSeries()
	case f.Kind < Padded:
		return f.onSet()
	default:
		return f.onBank()
	}
}

// lack completes a sentence whose subject is a table that is left out.
func (f Finding) lack() calc.Message {
	switch f.Kind {
	case HiddenSheet:
		return calc.Say("is a hidden sheet")
	case HoldsNothing:
		if f.Detail == "" {
			return calc.Say("has no prices, accounts or rates under known headings")
		}
		return calc.Messagef("seems to hold %s", f.Detail)
	case LacksItem:
		remedy := calc.Either("If they are market values or share prices, set wide to equity or close. For another item, name the file after it, or use a recipe",
			calc.Say("Choose the item under “The whole table is”, or click the head of a column"))
		return calc.Messagef("has numbers for %s, but nothing says what they are. %s", f.Detail, remedy)
	case LacksDates:
		return calc.Messagef("has %s, but no dates", ItemName(f.Item))
	case LacksRows:
		return calc.Messagef("has no row that can be used%s", f.Detail)
	case LacksPlace:
		return calc.Messagef("has no %s", f.Detail)
	default:
		return calc.Say(f.Detail)
	}
}

func (f Finding) heading() string { return calc.Quote(f.Cell.Heading) }

// onCells writes the findings on how a table's cells were read.
func (f Finding) onCells() calc.Message {
	switch f.Kind {
	case OptionNotApplied:
		return calc.Messagef("The table does not fit %s, so that setting is ignored for this table.", calc.InputSetTo(f.Role, f.Detail))
	case ChoicesDropped:
		return calc.Say("Your choices were made for a table with other headings. The choices that depend on the headings do not apply.")
	case UnnamedCells:
		return calc.Messagef("The rows have one more cell than the header. Their %s cell is taken to have no heading.", f.Detail)
	case DaysFrom1960:
		return calc.Messagef("%s counts days from 1960, as Stata and SAS do: %s is %s.", f.heading(), f.Cell.Text, calendar.Format(f.First))
	case OrderByCalendar:
		return calc.Messagef("%s is read as %s. Only that order of dates gives a market's calendar.", f.Cell, calendar.Format(f.First))
	case MidQuotes:
		return calc.Messagef("In CRSP a negative %s is the mean of bid and ask, on a day without a trade. The minus sign is dropped. Such rows: %d.", f.heading(), f.Count)
	case RowsSkipped:
		if f.Cell.Line == 0 {
			return calc.Messagef("Rows %s are skipped: %d.", f.Detail, f.Count)
		}
		return calc.Messagef("Rows %s are skipped: %d. The first is on line %d.", f.Detail, f.Count, f.Cell.Line)
	case CellsSkipped:
		return calc.Messagef("Cells of %s that count as empty: %d. The first, %s, %s.", ItemName(f.Item), f.Count, f.Cell, f.Detail)
	default:
		return f.Message
	}
}

// onSeries writes the findings on what a table's numbers mean.
func (f Finding) onSeries() calc.Message {
	item, date := ItemName(f.Item), calendar.Format(f.First)
	switch f.Kind {
	case Undated:
		return calc.Say("Its accounts have no date, so they hold on all dates. Earlier results may then use figures that were not yet known.")
	case Midnights:
		remedy := calc.Either(`set "keep_times": true in a recipe`, calc.Say("choose “Keep the dates as written”"))
		return calc.Messagef("Times from 13:00 UTC are taken as the next day's midnight for %s, since they fall on Sundays and never on Fridays. "+
			"If that market trades from Sunday to Thursday, %s.", f.Detail, remedy)
	case PricesUnderName:
		return calc.Messagef("It is called %s, but its numbers move as prices do. They are read as %s.", calc.Quote(f.Detail), item)
	case TakenAsBook:
		return calc.Say("“Equity” is read as the book value, since there are market values or prices beside it.")
	case SparsePrices:
		return calc.Messagef("Its %s is not used, since other tables have prices for far more dates.", item)
	case ItemInDoubt:
		return calc.Messagef("%s is used as %s, though %s.", f.heading(), item, f.Detail)
	case ItemNotUsed:
		return calc.Messagef("%s is not used as %s: %s.", f.heading(), item, f.Detail)
	case UnitInDoubt:
		return calc.Messagef("Check the unit of %s: %s. If it is in per cent, %s.", f.heading(), f.Detail, SetPercent)
	case UnitOverridden:
		return calc.Messagef("It states %s in %s, but the unit that you chose is used.", item, f.Detail)
	case RatesPerPeriod:
		return calc.Messagef("In Kenneth French's files %s is for the time between two rows. It is multiplied by %d.", f.heading(), f.Count)
	case TenorChosen:
		return calc.Messagef("Of several rates, %s is used: its tenor is the nearest to %s.", calc.Quote(f.Detail), calc.InputCalled("maturity", "the maturity"))
	case DerivedLiabilities:
		return calc.Messagef("Where liabilities are not given, they are total assets less book equity. Banks: %s.", f.Detail)
	case DebtAsLiabilities:
		return calc.Messagef("Debt is used as the liabilities of %s. Check that it includes the deposits: “total debt” on finance sites leaves them out.", f.Detail)
	case DebtTooSmall:
		return calc.Messagef("Debt is under half of the total assets of %s, so it cannot be used as the liabilities.", f.Detail)
	case DailyShares:
		return calc.Say("It has a number of shares for every day or week, so each number holds from its own date, without the lag of accounts.")
	case OwnAccounts:
		return calc.Say("Its accounts stand beside its prices, so they hold from their own date. To apply the lag, put the accounts in a separate table.")
	case UnusedLinks:
		return calc.Say("It lists ids of banks, but no bank needs it to find its accounts.")
	case SurerElsewhere:
		return calc.Messagef("Its %s is not used where %s has the same item under a clearer heading.", item, calc.Quote(f.Other))
	case LacksBank:
		remedy := calc.Either("Name the file after its bank, or put it into the bank's folder", calc.Say("Choose the bank under “The bank is”"))
		return calc.Messagef("Its accounts are not used, since nothing says which bank's they are. %s.", remedy)
	case NoSuchSeries:
		return calc.Messagef("It has no series %s, so that choice has no effect.", calc.Quote(f.Detail))
	case OtherTenors:
		return calc.Messagef("Before or after the dates of the main rate, other rates are used: %s. A change of tenor makes the rate jump.", f.Detail)
	case RepeatedPrice:
		return calc.Messagef("Its prices differ in %s on one date, first on %s; such days count as having no price.", item, date)
	case RepeatedDate:
		return calc.Messagef("Its rows differ in %s on one date, first on %s; the later row is used.", item, date)
	default:
		return calc.Messagef("It differs from %s in %s, first on %s. The values in %s are used.", calc.Quote(f.Other), item, date, calc.Quote(f.Table))
	}
}

// onSet writes the findings on how the tables fit together.
func (f Finding) onSet() calc.Message {
	leverage := ""
	if f.Ratio > 0 {
		leverage = " At its start, the median bank's equity is " + calc.Percent.Brief(number.Round(f.Ratio, 2)) + " of its debt."
	}
	switch f.Kind {
	case Matched:
		return calc.Messagef("Banks matched with their accounts: %d of %d, by %s.", f.Count, f.Total, f.Detail)
	case LacksAccounts:
		return calc.Messagef("Banks with prices and no accounts: %s. %s.", f.Detail, PairingAdvice)
	case LacksPrices:
		return calc.Messagef("Banks with accounts and no prices: %s.", f.Detail)
	case SharedAccounts:
		return calc.Messagef("Several series of prices have the accounts of %s. If they are classes of shares, each is only a part of the equity. "+
			"To have them added up, pair each with those accounts under %s; each needs its own market value or number of shares.", f.Detail, calc.InputName("names"))
	case ReusedTicker:
		return calc.Messagef("The ticker of %s passes to a later firm with another id. Accounts that have no id but the ticker go to the later firm only. "+
			"If the two are one bank, pair the earlier one with those accounts.", f.Detail)
	case IndexDates:
		remedy := calc.Either("Set index_dates to start if it does, and to own if it does not", calc.Say("Choose below"))
		return calc.Messagef("All quotes of the market index are dated on %s. Yahoo gives the last level of each period, but with the date on which the period starts. Does this file do so too? "+
			"%s. Until then there is no beta and no SRISK.", f.Detail, remedy)
	case SingleRate:
		return calc.Messagef("There is only one rate, of %s. It holds on all dates.", calendar.Format(f.First))
	case OtherFirm:
		return calc.Messagef("Some accounts have the name or the ticker of %s, but differ in a stronger id, such as the CUSIP. They are taken to be another firm's.", f.Detail)
	case OnlyPair:
		return calc.Messagef("%s has the accounts of %s, since there are no other accounts. Check that the two names mean the same bank.", calc.Quote(f.Bank), calc.Quote(f.Detail))
	case NamesNothing:
		return calc.Messagef("In %s, %s fits no table or bank, and has no effect.", calc.InputName(f.Role), f.Detail)
	case AmountsAsWritten:
		return calc.Messagef("Amounts are as the files have them.%s", leverage)
	case AmountsInOnes:
		return calc.Messagef("Amounts are converted to ones.%s", leverage)
	case AmountsInScale:
		return calc.Messagef("Amounts are in %s, as the files have them.%s", f.Detail, leverage)
	case ScaleAssumed:
		var names []calc.Message
		for _, item := range f.Items {
			names = append(names, ItemName(item))
		}
		return calc.Messagef("Amounts are in %s. No scale is named for %s, but the banks' equity and debt are comparable only if that scale is the same.%s",
			f.Detail, calc.JoinMessages(names, " and "), leverage)
	default:
		return calc.Messagef("The median bank's equity is %s times its debt: check the units.", number.Display(f.Ratio, 2))
	}
}

// PairingAdvice says how banks that are not matched can get their accounts.
var PairingAdvice = calc.Either("Pair their names under names, as in BAC=Bank of America, or add a table that links their ids, or choose the files' columns of ids, as in columns accounts.bank=ticker",
	calc.Say("Choose each bank's accounts under “Which banks have data”, or add a table that links their ids"))

// SetPercent tells the user to have the rates read in per cent.
var SetPercent = calc.Either("set units to rate=%", calc.Say("choose “%” as the unit of “Riskless rate”"))
