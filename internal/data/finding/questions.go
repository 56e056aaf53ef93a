package finding

import (
	"fmt"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/vocabulary"
)

// Refusal returns a question, or the reason why a table is left out, as the refusal of the option that settles it.
func (f Finding) Refusal() *calc.FieldError {
	if f.LeavesOut() {
		return calc.NewRefusal(calc.KeyFile, f.Table, "%s", f.lack())
	}
	subject := calc.Say("the file")
	if f.Table != "" {
		subject = calc.Say(calc.Quote(f.Table))
	}
	return calc.NewRefusal(f.option(), "", "must settle how to read %s. %s", subject, f.Sentences().WithoutStop()).
		OnPage(subject, "needs your answer. %s", f.Sentences().WithoutStop())
}

// option returns the key of the option that answers a question.
func (f Finding) option() string {
	switch f.Kind {
	case WhichDateOrder, MixedDates, OrderMisfit:
		return calc.KeyDateOrder
	case WhichMark:
		return calc.KeyDecimal
	case WhichUnit:
		return calc.KeyUnits
	default:
		return calc.KeyColumns
	}
}

// question returns what is in doubt, and what the user can do about it. Neither has a full stop at its end.
func (f Finding) question() (facts, remedy calc.Message) {
	item, choose := ItemName(f.Item), calc.Say("Choose the right one")
	switch f.Kind {
	case WhichColumn:
		remedy = calc.Either("Say which, as in columns="+f.Role+"="+f.answer(f.Choices[0]), calc.Say("Choose one"))
		return calc.Messagef("The column for %s could be %s", RoleName(f.Role), f.listChoices()), remedy
	case NoSuchColumn:
		return calc.Messagef("The column for %s is given as “%s”, but there is no such column", RoleName(f.Role), calc.Quote(f.Detail)),
			calc.Messagef("The columns are %s", f.listChoices())
	case WhichDateOrder:
		return calc.Messagef("The date %s could be %s", f.Cell, f.listChoices()), f.setOption(calc.KeyDateOrder)
	case MixedDates:
		return calc.Messagef("It mixes two orders of dates: %s and %s", f.Cell, f.Detail), calc.Say("Write all its dates in one way")
	case OrderMisfit:
		return calc.Messagef("The order %s does not fit the date %s", calc.InputValue(calc.KeyDateOrder, f.Detail), f.Cell),
			calc.Messagef("Correct the date, or change %s", calc.InputName(calc.KeyDateOrder))
	case WhichMark:
		return calc.Messagef("The number %s could be %s", f.Cell, f.listChoices()), f.setOption(calc.KeyDecimal)
	case WhichUnit:
		return calc.Messagef("The unit of %s is not clear: %s", f.heading(), f.Detail), f.setUnit()
	case UnlikeItem:
		insist := calc.Either(fmt.Sprintf("Say which column is %s. To use this one anyway, set columns=%[1]s=%s", f.Item.Key(), f.answer(f.Choices[0])),
			calc.Say("Choose the right column, or choose this one to use it anyway"))
		return calc.Messagef("The column %s does not look like %s: %s", f.heading(), item, f.Detail), insist
	case HoldsReturns:
		return calc.Messagef("The column %s holds returns or changes: %d of its %d numbers are negative", f.heading(), f.Count, f.Total),
			calc.Say("The fit needs the share price or the market value itself")
	case NegativePrices:
		return calc.Messagef("It has %d negative prices among %d, such as %s", f.Count, f.Total, f.Cell),
			calc.Say("If a minus marks the mean of bid and ask, as in CRSP, head the column PRC")
	case TooManyBad:
		return calc.Messagef("The column for %s has too many cells that cannot be used: %d of its %d filled cells. For example, %s %s", item, f.Count, f.Total, f.Cell, f.Detail),
			calc.Either("Correct the file, or give "+f.Item.Key()+" another column or none", calc.Say("Correct the file, or choose another column"))
	case SplitRows:
		return calc.Messagef("It has more cells than headings in %d of %d rows, first on line %d, and a number or a name may have been cut in two", f.Count, f.Total, f.Cell.Line),
			calc.Say("Put quotes around cells that hold the separator")
	case WhichSeries:
		remedy = calc.Either(fmt.Sprintf("Say which, as in columns=%s=%s, or leave a file out", f.Item.Key(), calc.Quote(f.Choices[0].Value)), choose)
		return calc.Messagef("There are several values of %s on %s, which differ: %s", item, calendar.Format(f.First), f.listChoices()), remedy
	default:
		order := calc.Either("Leave one file out, or give the preferred file last", calc.Say("Choose which table to use"))
		if f.Bank != "" {
			item = calc.Messagef("%s of %s", item, calc.Quote(f.Bank))
		}
		return calc.Messagef("It disagrees with %s on %s, first on %s", calc.Quote(f.Other), item, calendar.Format(f.First)), order
	}
}

// answer returns a choice as the option columns takes it.
func (f Finding) answer(c Choice) string {
	if c.Column > 0 {
		return strconv.Itoa(c.Column - f.EmptyAtLeft)
	}
	return calc.Quote(c.Value)
}

func (f Finding) listChoices() string {
	const most = 12
	var labels []string
	for _, c := range f.Choices[:min(len(f.Choices), most)] {
		labels = append(labels, c.Label)
	}
	if len(f.Choices) > most {
		labels = append(labels, strconv.Itoa(len(f.Choices)-most)+" more")
	}
	if f.Kind == NoSuchColumn {
		return calc.Enumerate(labels, "and")
	}
	return calc.Enumerate(labels, "or")
}

// setOption tells the user to give an option the value of one of the choices.
func (f Finding) setOption(key string) calc.Message {
	var values []calc.Message
	for _, c := range f.Choices {
		values = append(values, calc.InputValue(key, c.Value))
	}
	return calc.Messagef("Set %s to %s", calc.InputName(key), calc.JoinMessages(values, " or "))
}

func (f Finding) setUnit() calc.Message {
	choose, role := calc.Messagef("Choose the unit of %s", ItemName(f.Item)), f.Item.Key()
	switch {
	case f.Item == vocabulary.Rate:
		return calc.Either("Set units to rate=% or rate=decimal", choose)
	case f.Role != "" && f.Item.IsBalance():
		role = f.Role + "." + vocabulary.Liabilities.Key() // which holds for the whole balance sheet
	case f.Role != "":
		role = f.Role + "." + role
	}
	return calc.Either("Set units to "+role+"=ones, or put thousands, millions or billions in place of ones", choose)
}
