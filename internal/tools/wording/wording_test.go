package wording

import (
	"errors"
	"testing"

	"bankrisk/internal/calc"
)

var toy = &calc.Calculator{
	ID: "toy",
	Inputs: []calc.Input{
		{Key: "share_price", Label: "Share price", Unit: calc.Money, Default: "100", Range: calc.Closed(0, 1000)},
		{Key: "trigger_price", Label: "Trigger price", Unit: calc.Money, Default: "50", Range: calc.Closed(0, 1000)},
		{Key: "vol", Label: "Volatility", Unit: calc.Percent, Default: "0.2", Range: calc.Closed(0, 5)},
		{Key: "rules", Label: "Rules", Kind: calc.Choice, Default: "old", Options: []calc.Option{{Value: "old", Label: "Basel II"}, {Value: "new", Label: "Basel III"}}},
		{Key: "rates", Label: "Rate", Kind: calc.List, Unit: calc.Percent, Default: "0.01,0.02", Range: calc.Closed(0, 1), MaxLen: 3},
	},
	Outputs: []calc.Output{{Key: "pd", Label: "Default probability"}, {Key: "loss", Label: "Loss", Each: "rates"}},
	Eval: func(in calc.Values, _ *calc.Result) error {
		if in.Float("trigger_price") >= in.Float("share_price") {
			return in.RefuseAgainst("trigger_price", calc.BeBelow, "share_price", ", or the trigger is hit")
		}
		if in.Float("vol")*in.Float("share_price") > 100 {
			return calc.Refuse("vol", "must be lower at this price%s", calc.Advise("; or set %s to %s", calc.InputName("rules"), calc.InputValue("rules", "new")))
		}
		return nil
	},
}

func refusalAt(t *testing.T, query string) (calc.Values, *calc.FieldError) {
	t.Helper()
	in, err := toy.Parse(query)
	if err == nil {
		_, err = in.Evaluate(calc.Request{})
	}
	refusal, ok := errors.AsType[*calc.FieldError](err)
	if !ok {
		t.Fatalf("%s: got %v, want a refusal", query, err)
	}
	return in, refusal
}

func TestAPageHasLabelsWhereTheCommandLineHasKeys(t *testing.T) {
	for _, tc := range []struct {
		message    calc.Message
		keys, page string
	}{
		{calc.InputSetTo("vol", "0.25"), "vol=0.25", "“Volatility” at 25 %"},
		{calc.InputSetTo("rules", "new"), "rules=new", "“Rules” set to “Basel III”"},
		{calc.InputSetTo("rates", "0.01,0.5"), "rates=0.01,0.5", "“Rate” set to 1 %, 50 %"},
		{calc.InputSetTo("rates_2", "0.5"), "rates_2=0.5", "“Rate 2” at 50 %"},
		{calc.InputSetTo(calc.KeyDateOrder, "dmy"), "date_order=dmy", "“Order of dates” set to “Day first”"},
		{calc.Messagef("%s and %s", calc.OutputName("pd"), calc.OutputName("loss_2")), "pd and loss_2", "“Default probability” and “Loss 2”"},
		{calc.Either("vol=1", calc.InputName("vol")), "vol=1", "“Volatility”"},
	} {
		if keys, page := tc.message.String(), (Page{Calc: toy}).Text(tc.message); keys != tc.keys || page != tc.page {
			t.Errorf("got %q and %q, want %q and %q", keys, page, tc.keys, tc.page)
		}
	}
}

func TestRefusals(t *testing.T) {
	fixed := func(keys ...string) Page { return Page{Calc: toy, Fixed: keys} }
	hidden := func(keys ...string) Page { return Page{Calc: toy, Fixed: keys, Hidden: keys} }
	for _, tc := range []struct {
		page        Page
		query, want string
	}{
		{fixed(), "vol=9", "“Volatility” (900 %) must be a number from 0 % to 500 %"},
		{Page{Calc: toy, AsWritten: true}, "vol=9", "“Volatility” (“9”) must be a number from 0 % to 500 %; for 9 % write 9% or 0.09"},
		{fixed(), "rules=none", "“Rules” (“none”) must be one of “Basel II”, “Basel III”"},
		{fixed(), "voll=1", "“voll” (“1”) is not an input of this calculator; did you mean “vol”, the key of “Volatility”?"},
		{fixed(), "vol=2", "“Volatility” (200 %) must be lower at this price; or set “Rules” to “Basel III”"},
		{fixed("rules"), "vol=2", "“Volatility” (200 %) must be lower at this price"},
		{fixed("vol"), "vol=2", "these values give no results with the inputs that are fixed on this page"},
		{fixed(), "share_price=40", "“Trigger price” (50) must be below “Share price” (40), or the trigger is hit"},
		{fixed("trigger_price"), "share_price=40", "“Share price” (40) must stay above “Trigger price”, which is 50, or the trigger is hit"},
		{hidden("trigger_price"), "share_price=40", "“Share price” (40) must be higher, or the trigger is hit"},
		{hidden("share_price"), "trigger_price=120", "“Trigger price” (120) must be lower, or the trigger is hit"},
	} {
		_, refusal := refusalAt(t, tc.query)
		if got := tc.page.Error(refusal); got != tc.want {
			t.Errorf("%s, fixed %v:\ngot  %s\nwant %s", tc.query, tc.page.Fixed, got, tc.want)
		}
	}
}

func TestAnEmbedBlamesWhatItsUserHasChanged(t *testing.T) {
	page := Page{Calc: toy, Fixed: []string{"vol"}}
	in, refusal := refusalAt(t, "share_price=600")
	const want = "“Share price” (600) gives no results with the inputs that are fixed on this page; move it back towards 100"
	if got := page.Error(page.Blame(refusal, in, toy.Defaults())[0]); got != want {
		t.Errorf("got %s", got)
	}
	if got := page.Blame(refusal, in, calc.Values{}); got != nil {
		t.Errorf("before any results the user is not at fault, but got %v", got)
	}
}

func TestBorrowedMessagesReferOnlyToSharedInputs(t *testing.T) {
	borrower := Page{Calc: &calc.Calculator{Inputs: []calc.Input{
		{Key: "sigma", Label: "Sigma", Unit: calc.Percent}, {Key: "basel", Label: "Basel", Kind: calc.Choice, Options: toy.Input("rules").Options},
	}}}
	_, refusal := refusalAt(t, "vol=2")
	for _, tc := range []struct {
		shared     map[string]string
		keys, page string
	}{
		{nil, "vol must be lower at this price", "“Volatility” (200 %) must be lower at this price"},
		{map[string]string{"vol": "sigma"}, "sigma must be lower at this price", "“Sigma” (200 %) must be lower at this price"},
		{map[string]string{"rules": "basel"}, "vol must be lower at this price; or set rules to new", "“Volatility” (200 %) must be lower at this price; or set “Basel” to “Basel III”"},
	} {
		got := Borrowing{From: toy, Shared: tc.shared}.Message(calc.MessageOf(refusal))
		if got.String() != tc.keys || borrower.Text(got) != tc.page {
			t.Errorf("sharing %v: got %q and %q", tc.shared, got, borrower.Text(got))
		}
	}
}
