package finding

import (
	"cmp"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
)

// story is the sentences of a finding on a bank's series.
type story struct {
	facts string
	done  string // if the repair is made
	doubt string // if it is not
}

// onBank writes a finding on a bank's series.
func (f Finding) onBank() calc.Message {
	s := f.story()
	text := s.facts
	if f.Class != "" {
		text = "In the class " + calc.Quote(f.Class) + ": " + text
	}
	switch {
	case f.Answer == Rejected:
		text += " As you chose, the data is used as it is."
	case f.Repair == Made && f.Factor != f.Guess:
		text += " " + s.done + " You have set the factor to " + brief(f.Factor) + ", where the data suggests " + brief(f.Guess) + "."
	case f.Repair == Made && f.Answer == Accepted:
		text += " " + s.done + " You have confirmed this."
	case f.Repair == Made:
		text += " " + s.done
	case s.doubt != "":
		text += " " + s.doubt
	}
	return calc.Say(text)
}

func (f Finding) when(day int) string {
	if f.Undated {
		return "row " + strconv.Itoa(day)
	}
	return calendar.Format(day)
}

// span writes the days from First to Last.
func (f Finding) span() string {
	if f.First == f.Last {
		return "on " + f.when(f.First)
	}
	return "from " + f.when(f.First) + " to " + f.when(f.Last)
}

// noun returns what the finding's prices are called.
func (f Finding) noun() string {
	if f.Item == vocabulary.Equity {
		return "market value"
	}
	return "price"
}

func (f Finding) story() story {
	switch f.Kind {
	case Padded:
		return story{
			"The last " + strconv.Itoa(f.Count) + " " + f.noun() + "s are equal, " + f.span() + ", as after a delisting.",
			"The series ends with the first of them.", "They are kept, and make the volatility too low.",
		}
	case FlatRun:
		return story{
			"The " + f.noun() + " is the same on " + strconv.Itoa(f.Count) + " rows, " + f.span() + ".",
			"Only the first of them is used.", "If the shares were not traded then, the volatility may be wrong.",
		}
	case Hundredfold:
		size, verb := "100 times", "divided"
		if f.Ratio < 1 {
			size, verb = "a hundredth of", "multiplied"
		}
		return story{
			"The " + f.noun() + " " + f.span() + " is about " + size + " its level on the rows before and after.",
			"It is " + verb + " by 100.", "It is kept. If it is in another unit, such as pence, the results are wrong.",
		}
	case RawSplit, AdjustedSplit, OpenSplit, LateSplit, LikelySplit:
		return f.splitStory()
	case CountJump, PriceJump, ValueJump:
		return f.jumpStory()
	case Pence, FarAboveBook, FarAboveOthers, FarAboveDebt, FarBelow, TwoCurrencies:
		return f.unitStory()
	case OddShares:
		return story{facts: "Check its number of shares: " + f.Detail + "."}
	case MoreJumps:
		return story{facts: "The series has " + strconv.Itoa(f.Count) + " more jumps, which are not listed. Check that its columns are the right ones."}
	case IdleAnswer:
		return story{facts: "Your answer “" + calc.Quote(f.Detail) + "” fits nothing that was found, and has no effect."}
	default:
		return f.sourceStory()
	}
}

// SplitName writes the factor of a split as "4-for-1" or "1-for-10".
func SplitName(factor float64) string {
	if factor < 1 {
		return "1-for-" + brief(1/factor)
	}
	return brief(factor) + "-for-1"
}

func brief(x float64) string { return calc.Plain.Brief(number.Round(x, 3)) }

// change writes a ratio as "falls by 40 %" or "rises 3-fold".
func change(ratio float64) string {
	switch {
	case ratio >= 2:
		return "rises " + brief(ratio) + "-fold"
	case ratio > 1:
		return "rises by " + calc.Percent.Brief(number.Round(ratio-1, 2))
	case ratio < 0.05:
		return "falls " + brief(1/ratio) + "-fold"
	}
	return "falls by " + calc.Percent.Brief(number.Round(1-ratio, 2))
}

func (f Finding) splitStory() story {
	split, day := "a "+SplitName(f.Guess)+" split", f.when(f.First)
	const restated = "The earlier numbers of shares are restated."
	switch f.Kind {
	case RawSplit:
		count := "does not"
		done := "That number is taken to be the one after the split, and the earlier prices are restated."
		switch {
		case f.Last != 0:
			count = "changes on " + f.when(f.Last)
			done = "The earlier number of shares is multiplied from the day of the split."
		case f.Until > f.First:
			count = "is dated before the split"
			done = "That number is multiplied from the day of the split."
		}
		return story{"The price shows " + split + " on " + day + ", and the number of shares " + count + ".", done, "It is not repaired, so the market value jumps."}
	case AdjustedSplit:
		return story{
			"The prices are adjusted for " + split + " on " + day + ", and the number of shares changes on " + f.when(f.Last) + ".",
			restated, "Unless the earlier numbers of shares are restated, the earlier market values are wrong.",
		}
	case LateSplit:
		return story{
			"There is " + split + " on " + day + ", after the last price.",
			restated, "If the prices are adjusted for it, and the numbers of shares are not, all market values are wrong.",
		}
	case OpenSplit:
		return story{
			"The prices are adjusted for " + split + " on " + day + ", which is later than the last number of shares.",
			restated, "If the numbers of shares are not restated for it, all market values are wrong.",
		}
	default:
		return story{
			"The number of shares " + change(f.Ratio) + " on " + f.when(f.Last) + ", and the price moves the other way on " + day + ".",
			"That is taken as a " + SplitName(f.Factor) + " split on the day on which the price moves.", "Nothing is changed. If that is one split, the market value is wrong in between.",
		}
	}
}

func (f Finding) jumpStory() story {
	moves := " " + change(f.Ratio) + " on " + f.when(f.First) + "."
	done := "That is taken as a " + SplitName(f.Factor) + " split."
	switch f.Kind {
	case CountJump:
		return story{"The number of shares" + moves, done, "Nothing is changed, since banks do issue shares and buy them back. If it was a split, the earlier market values are wrong."}
	case PriceJump:
		return story{"The price" + moves, done, "Nothing is changed, since that can be real. If it was a split, the results are wrong."}
	default:
		return story{facts: "The market value" + moves, doubt: "Nothing is changed, since that can be real. If it comes from a split, correct the file."}
	}
}

func (f Finding) unitStory() story {
	causes := "Check whether the price is in pence, or the accounts are in another scale."
	switch f.Kind {
	case Pence:
		return story{
			"The " + f.noun() + " is in " + cmp.Or(f.Detail, "pence") + ", a hundredth of the currency.",
			"It is divided by 100.", "It is not divided by 100, so the market value is too high.",
		}
	case FarAboveBook:
		return story{facts: "The market value is " + brief(f.Ratio) + " times the book equity.", doubt: causes}
	case FarBelow:
		return story{facts: "With its price divided by 100, equity is only " + calc.Percent.Brief(number.Round(f.Ratio, 2)) + " of the liabilities.", doubt: "Check that the price is in pence."}
	case FarAboveDebt:
		return story{facts: "The market value is " + brief(f.Ratio) + " times the liabilities, which is far too much for a bank.", doubt: causes}
	case FarAboveOthers:
		return story{facts: "Equity over liabilities is " + brief(f.Ratio) + " times the median bank's.", doubt: causes}
	default:
		return story{facts: "The currencies differ: " + f.Currencies() + ".", doubt: "There is no result. Convert all to one currency."}
	}
}

// Currencies says in a clause which ones a finding TwoCurrencies is about.
func (f Finding) Currencies() string {
	switch {
	case f.Other == "":
		return "the prices are in " + f.Detail
	case f.Detail == "":
		return "the accounts are in " + f.Other
	}
	return "the prices are in " + f.Detail + ", and the accounts in " + f.Other
}

// sourceStory writes what follows from the kind of series that a vendor gives.
func (f Finding) sourceStory() story {
	switch f.Kind {
	case Yearly:
		return story{
			"Worldscope gives a year's closing accounts on all rows of that year.",
			"Each figure is dated by its last row, and holds after the lag of accounts.", "The dates are not changed, so the results use figures that were not yet known.",
		}
	case Classes:
		return story{
			"The series " + f.Detail + " are classes of one company's shares.", "Their market values are added up.",
			"They are not added up, since they do not each have their own market value or number of shares. The equity may be wrong.",
		}
	case ClassChange:
		return story{facts: "Its prices start or end on " + f.when(f.First) + ", so the sum of the classes jumps there.", doubt: "If the class existed on the other days too, the results are wrong."}
	case OneClass:
		return story{facts: "CSMAR's Dsmvtll may count the A shares only.", doubt: "If the bank has H or B shares too, its equity is too low: use Dsmvtl3."}
	case SplitAdjusted:
		return story{
			facts: "Datastream's price P is adjusted for later splits, and its number of shares NOSH is not.",
			doubt: "Price times shares is wrong before each split: use MV or MVC, or the unadjusted price UP.",
		}
	case DividendAdjusted:
		return story{
			facts: "The price seems to be adjusted for dividends, as yfinance's Close is by default.",
			doubt: "Earlier market values, which are this price times the number of shares, are then too low. Use the price as it was quoted: in yfinance, turn the automatic adjustment off.",
		}
	default:
		return story{
			facts: "Short-term and long-term debt are under half of the liabilities.",
			doubt: "They seem to leave out the deposits, as Compustat's do, so KMV's default point is far too low. Use all liabilities.",
		}
	}
}
