package panel

import (
	"context"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/tools/study"
)

// eval gives each output's median over the banks, in the last period.
func eval(in calc.Values, out *calc.Result) error {
	files, err := filesOf(in)
	if err != nil {
		return err
	}
	if files.IsExample {
		out.Notef(study.Simulated)
	}
	ctx, crew := context.Background(), &study.Local{In: in}
	data, err := study.Load(ctx, crew, in, files)
	if err != nil {
		return err
	}
	ask := study.RowsAsked{LastOnly: true}
	for _, o := range outputs {
		if out.Wants(o.Key) {
			ask.Outputs = append(ask.Outputs, o.Key)
		}
	}
	results, err := study.Whole(ctx, crew, in.Calculator().Tabular, data, ask)
	if err != nil {
		return err
	}
	periods, account := results.Periods(), results.Account(data.Banks)
	if barred := repair.Barred(account.Findings); periods == nil && barred != nil {
		return calc.Refuse(pricesKey, "gives no bank a result. %s", barred.Advised().Message().WithoutStop())
	}
	if periods == nil {
		return calc.Refuse("min_rows", "is more than any bank's window has; lower it%s", widenWindow)
	}
	lastPeriod := periods[len(periods)-1]
	for i, key := range ask.Outputs {
		out.Values[key] = results.Median(lastPeriod, i)
	}
	if !files.IsExample {
		notes := slices.Concat(data.Set.Notes(), data.Plan.Notes, account.FindingNotes())
		warnings := slices.DeleteFunc(notes, func(note calc.Note) bool { return !note.Warning })
		out.Notes = append(out.Notes, warnings...)
	}
	out.Notef("Each result is the median over all banks in the period that ends on %s.%s",
		calendar.Format(lastPeriod), calc.Either(" For all banks and dates, run: bankrisk panel", nil))
	return nil
}

// widenWindow ends a refusal of min_rows.
var widenWindow = calc.Advise(", or %s", calc.Either("widen the window", calc.Messagef("raise %s", calc.InputName("window"))))

// filesOf returns the tables among the inputs, or else the example's.
func filesOf(in calc.Values) (files study.Files, err error) {
	var texts []study.Text
	var holders []*calc.Upload // for each text, the file that remembers how it was read
	for _, key := range []string{pricesKey, accountsKey, ratesKey} {
		if upload := in.File(key); upload != nil {
			texts = append(texts, study.Text{Name: upload.Name, Role: study.RoleOf(key), Bytes: upload.Bytes})
			holders = append(holders, upload)
		} else if in.Has(key) {
			return files, calc.Refuse(key, "is not loaded, as a link holds no file")
		}
	}
	files.IsExample = in.File(pricesKey) == nil
	if files.IsExample {
		if texts != nil {
			return files, calc.Refuse(pricesKey, "must be given with the other files")
		}
		texts = example()
		holders = slices.Repeat([]*calc.Upload{exampleHolder}, len(texts))
	}
	files.Tables, files.Limits = study.TablesOf(texts), study.Natively
	for i := range files.Tables {
		files.Tables[i].Memo, _ = calc.Remember(holders[i], "panel "+texts[i].Name, "", func() (*study.Memo, error) { return &study.Memo{}, nil })
	}
	return files, nil
}

// exampleHolder remembers the example as it was read.
var exampleHolder = &calc.Upload{}
