// Package bankfiles fills the inputs of checkup from files: a regulator's download or other accounts, share prices and rates.
package bankfiles

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/number"
	"bankrisk/internal/state/wire"
	"bankrisk/internal/tools/fill"
	"bankrisk/models/catalog/internal/onebank"
	dates "bankrisk/models/catalog/internal/source"
)

// Reader is that of checkup.
var Reader = fill.Reader{Read: read, Find: find, Example: example}

// filler takes one bank from the register.
type filler struct {
	in       calc.Values
	register *register
	chosen   *bank
	day      int // the last that counts

	statement statement     // it has no sources if the bank has no accounts
	prices    *dataset.Bank // nil if none are used
	priceDay  int           // of the last price, or observe.Always
	unit      unit

	bank    onebank.Bank
	sources []string // sentences
	remarks remarks
}

func read(in calc.Values, tables []fill.Table) fill.Answer {
	r, err := load(in, tables)
	answer := fill.Answer{Readings: r.readings}
	if err != nil {
		return answer.Refused(onebank.KeyFiles, err)
	}
	answer.Choice = &fill.Choice{Banks: len(r.banks)}
	f := &filler{in: in, register: r, day: observe.Forever, priceDay: observe.Always, statement: statement{day: observe.Always}}
	f.chosen, err = r.choose(in)
	if err != nil {
		return answer.Refused(onebank.KeyFiles, err)
	}
	answer.Choice.Chosen = f.chosen.listed()
	for _, day := range slices.Backward(f.chosen.days()) {
		if day != observe.Always {
			answer.Choice.Dates = append(answer.Choice.Dates, calendar.Format(day))
		}
	}
	err = f.fill()
	if err == nil {
		answer.Extract, err = wire.Append(nil, new(f.sample()))
	}
	if err != nil {
		return answer.Refused(onebank.KeyFiles, err)
	}
	if f.statement.day != observe.Always {
		answer.Choice.InUse = calendar.Format(f.statement.day)
	}
	answer.Choice.Unit = strings.TrimPrefix(f.unit.phrase(), ", in ")
	answer.Values = f.values()
	return answer
}

func (f *filler) fill() error {
	if f.in.Has(calc.KeyDate) {
		_, last, err := dates.Period(f.in, calc.KeyDate)
		if err != nil {
			return calc.NewRefusal(calc.KeyDate, f.in.Text(calc.KeyDate), "must be a date written year first, such as 2022-12-31, or a quarter such as 2022Q4")
		}
		f.day = int(last)
	}
	if err := f.fillAccounts(); err != nil {
		return err
	}
	if err := f.fillMarket(); err != nil {
		return err
	}
	f.fillRate()
	f.checkAge()
	f.checkEntered()
	return nil
}

// fillAccounts takes the last ones on or before the day.
func (f *filler) fillAccounts() error {
	all := f.chosen.days()
	if len(all) == 0 {
		f.remarks.notef("liabilities", "The files have no accounts of this bank.")
		return nil
	}
	if all[0] > f.day {
		return calc.NewRefusal(calc.KeyDate, f.in.Text(calc.KeyDate), "is before the bank's first filing in the files, which is of %s. Its last is of %s",
			calendar.Format(all[0]), calendar.Format(all[len(all)-1]))
	}
	all = slices.DeleteFunc(all, func(day int) bool { return day > f.day })
	s := f.lastStatement(all)
	if s.otherCurrency != "" {
		return calc.Refuse(onebank.KeyFiles, "must have the bank's accounts in one currency, but those of %s are in %s and in %s", calendar.Format(s.day), s.unit.currency, s.otherCurrency)
	}
	f.statement = s
	f.unit = s.unit
	f.bank = s.filing().Under(onebank.Bank{})
	f.bank.Tier1 = positive(s.amounts[tier1])
	f.bank.Tier2 = filed(s.amounts[tier2Bonds])
	f.bank.SNP = filed(s.amounts[snpBonds])
	f.bank.Senior = filed(s.amounts[seniorBonds])
	if s.hasMarketEquity() {
		f.bank.Equity = positive(s.amounts[plainEquity])
		f.bank.EquityVol = positive(s.amounts[equityVol])
	}
	f.remarks.check(s)
	f.splitDeposits()
	isPartial := f.bank.Positions.Rows != nil && s.lackingBuckets() != nil
	if isPartial && f.isEntered("duration") {
		f.bank.Positions = onebank.Book{}
	} else if isPartial {
		f.remarks.checkBuckets(s)
	}
	f.sources = append(f.sources, f.describeAccounts())
	return nil
}

// lastStatement returns that of the last of some days. If it has no balance sheet, its figures are added to the last one that has.
func (f *filler) lastStatement(days []int) statement {
	last, _ := f.chosen.statementOn(days[len(days)-1])
	if last.hasBalanceSheet() {
		return last
	}
	for _, day := range slices.Backward(days) {
		if s, _ := f.chosen.statementOn(day); s.hasBalanceSheet() && day != observe.Always {
			for _, r := range f.chosen.rowsOn(last.day) {
				s.take(r)
			}
			f.remarks.warnf("", "The figures of %s have no balance sheet, so they are set beside that of %s.", calendar.Format(last.day), calendar.Format(day))
			return s
		}
	}
	return last
}

func (f *filler) isEntered(key string) bool { return f.in.Has(key) && f.in.Origin(key) == calc.Entered }

// splitDeposits keeps the filed total of the deposits when the user has entered one of its two parts.
// It never changes filed uninsured deposits for that, and warns instead.
func (f *filler) splitDeposits() {
	s := f.statement
	runnable := s.uninsured()
	switch {
	case f.isEntered("uninsured") && f.isEntered("insured"):
		return
	case f.isEntered("uninsured"):
		runnable = f.in.Float("uninsured")
		f.bank.Insured = filed(s.insuredBeside(runnable))
		if s.has(deposits) || s.has(insured) && s.has(uninsured) {
			f.bank.Insured.Origin = calc.Assumed
		}
	case f.isEntered("insured") && !f.bank.Uninsured.Given:
		f.bank.Uninsured = filed(s.amounts[deposits] - f.in.Float("insured"))
		f.bank.Uninsured.Origin = calc.Assumed
	case f.isEntered("insured") && s.has(deposits):
		if total := f.in.Float("insured") + runnable; math.Abs(total-s.amounts[deposits]) > leeway*s.amounts[deposits] {
			f.remarks.warnf("uninsured", "With the insured deposits that you entered, the deposits add up to %s, where the files have %s. The other debt takes up the difference.",
				amount(total), amount(s.amounts[deposits]))
		}
	}
	if runnable > s.amounts[deposits] {
		f.remarks.warnf("insured", "The accounts do not add up: the uninsured deposits (%s) are above all deposits (%s), so the insured ones are not known. Enter both yourself.",
			amount(runnable), amount(s.amounts[deposits]))
	}
}

func (f *filler) describeAccounts() string {
	s := f.statement
	var names []string
	for _, from := range s.sources {
		names = append(names, from.name)
	}
	text := "Accounts: " + calc.Quoted(names, 3)
	if s.day != observe.Always {
		text += ", for " + calendar.Format(s.day)
	}
	text += s.unit.phrase() + "."
	if s.maker() == byFDIC {
		text += " The fields are those of the FDIC's BankFind. All deposits that are not uninsured count as insured."
	}
	if !s.has(loss) && f.bank.Loss.Given {
		text += " The loss is only that on the securities held to maturity."
	}
	if f.bank.Positions.Rows != nil {
		text += " The assets by term are the filed repricing buckets, at terms that we assume."
	}
	return text
}

// checkAge warns of accounts that are much older than the date that was asked for, or than the prices.
func (f *filler) checkAge() {
	const usual = 6 // months
	filedOn, now := f.statement.day, f.priceDay
	if f.in.Has(calc.KeyDate) {
		now = f.day
	}
	if filedOn == observe.Always || calendar.AddMonths(filedOn, usual) >= now {
		return
	}
	f.remarks = append(f.remarks, onebank.Remark{
		Warning: f.statement.maker() != byUser || calendar.AddMonths(filedOn, dataset.ShelfLife) < now,
		Text:    fmt.Sprintf("The bank's last accounts up to %s are of %s.", calendar.Format(now), calendar.Format(filedOn)),
	})
}

// checkEntered says which of the user's own figures stand in place of the files', and in which unit they must be.
func (f *filler) checkEntered() {
	var replaced []string
	for _, in := range f.bank.Inputs() {
		input := f.in.Calculator().Input(in.Key)
		isFiled := in.Value != "" && in.Origin == calc.FromFile
		if isFiled && input.Kind == calc.Number && f.isEntered(in.Key) {
			value, _ := number.Parse(in.Value) // it was written from a number
			replaced = append(replaced, input.Label+", "+shown(value, input.Unit))
		}
	}
	if replaced != nil {
		f.remarks.notef("", "Entered figures take the place of these from the files: %s.", strings.Join(replaced, "; "))
	}
	if phrase := f.unit.phrase(); phrase != "" {
		f.remarks.notef("", "All amounts are%s, also those that you enter.", strings.TrimPrefix(phrase, ","))
	}
}

// sample returns the other banks' accounts of the same day, and the bank's own of all days.
func (f *filler) sample() onebank.Sample {
	sample := onebank.Sample{Day: f.statement.day}
	filingOf := func(s statement) onebank.Filing {
		filing := s.filing()
		if s.lackingBuckets() != nil && f.isEntered("duration") {
			filing.Positions = onebank.Book{}
		}
		return filing
	}
	for _, b := range f.register.banks {
		if s, found := b.statementOn(f.statement.day); found && b != f.chosen {
			sample.Peers = append(sample.Peers, filingOf(s))
		}
	}
	for _, day := range f.chosen.days() {
		if day != observe.Always {
			s, _ := f.chosen.statementOn(day)
			sample.Quarters = append(sample.Quarters, filingOf(s))
		}
	}
	return sample
}

func (f *filler) heading() string {
	const longest = 300
	text := f.chosen.label()
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	if day := max(f.statement.day, f.priceDay); day != observe.Always {
		text += " on " + calendar.Format(day)
	}
	return text + f.unit.phrase()
}

func (f *filler) values() []fill.Value {
	text := func(key, value string) onebank.Input {
		return onebank.Input{Pair: calc.Pair{Key: key, Value: value}, Origin: calc.FromFile}
	}
	all := slices.Concat(f.remarks, f.register.remarksFor(f.chosen, f.prices))
	f.bank.Name = text("name", f.heading())
	f.bank.Record = onebank.Inputs{text(onebank.KeySource, strings.Join(f.sources, " ")), text(onebank.KeyRemarks, onebank.WriteRemarks(all))}
	var values []fill.Value
	for _, in := range f.bank.Inputs() {
		if in.Value != "" {
			values = append(values, fill.Value(in))
		}
	}
	return values
}
